//! When an RLM W14 answers `NA`: the notes and appendices of TDE6643. The rows say which apply to them.

use barco_catalog::{Verb, dynamic::Command};

use super::{
    Projector, Refused, Row, Words, actions::WARPS, power::Phase, read::BLACK_LEVELS, require,
};

const ANALOG_INPUTS: [&str; 3] = ["VGA", "YUV1", "RGBHV"];
const DIGITAL_INPUTS: [&str; 3] = ["HDMI", "HDBaseT", "SDI"];
/// Appendix 2.
const NO_LETTERBOX: [&str; 9] = [
    "640X480_75HZ",
    "640X480_85HZ",
    "800X600_75HZ",
    "800X600_85HZ",
    "1024X768_75HZ",
    "1024X768_85HZ",
    "1280X1024_75HZ",
    "1280X1024_85HZ",
    "1400X1050_75HZ",
];

/// The state as it would be after a command.
struct Proposal<'a> {
    projector: &'a Projector,
    row: &'a Row,
    /// What a write would make of `row`.
    new: Option<Words>,
}

impl Projector {
    pub(super) fn check_conditions(&self, command: &Command, row: &Row) -> Result<(), Refused> {
        let operation = command.operation();
        if operation.conditions.is_empty() {
            return Ok(());
        }
        let proposal = Proposal { projector: self, row, new: self.new_value(command, row)? };
        require(operation.conditions.iter().all(|c| proposal.meets(c.note, operation.verb())))
    }
}

impl Proposal<'_> {
    fn meets(&self, note: u8, verb: Verb) -> bool {
        let Projector { power, signal, .. } = self.projector;
        let writes = |word: &str| self.new.as_ref().is_some_and(|new| *new == [word]);
        match note {
            1 => power.phase() != Phase::Off,
            2 => power.is_lit() && *signal,
            3 => self.is("picture.mute", &["off"]),
            // The table has no such inputs, but three reserved numbers where they would be.
            4 => self.is("input.sel", &["5", "6", "7"]),
            5 if writes("letterbox") => {
                let signal = self.word("signal").to_uppercase();
                !NO_LETTERBOX.iter().any(|format| signal.starts_with(format))
            }
            5 | 6 => {
                self.new.is_none()
                    || !(self.is("aspect", &["native"]) && self.is("zoom", &["zoom"]))
            }
            7 => self.is("input.sel", &ANALOG_INPUTS),
            8 => !self.is("color.space", &["custom"]),
            10 => self.is("pip", &["on"]),
            11 => power.phase() != Phase::Cooling,
            12 => self.is("eco.net.pow", &["off"]),
            14 => self.is("int.ptrn", &["off"]),
            18 => {
                verb != Verb::Get
                    || BLACK_LEVELS.iter().all(|key| self.word(key) == self.word(BLACK_LEVELS[0]))
            }
            19 => self.is("input.sel", &["stereo-DVI"]),
            // The rest rule out values, and it must always be possible to take a correction away.
            _ if self.new.is_none() || writes("0") => true,
            15 => self.size("h.keystone") + self.size("v.keystone") <= 350,
            17 => self.size(&self.row.name().replace("black-level-", "")) > 0,
            0 if self.row.name() == "pip-input" => self.pip_pair_is_allowed(),
            0 => self.corrections_go_together(),
            // Notes 9 and 16 are in the rows' ranges.
            _ => true,
        }
    }

    /// Appendix 1.
    fn pip_pair_is_allowed(&self) -> bool {
        let pair = |main, inset| self.is("input.sel", main) && self.is("pip.sel", inset);
        pair(&DIGITAL_INPUTS, &ANALOG_INPUTS) || pair(&ANALOG_INPUTS, &DIGITAL_INPUTS)
    }

    /// Appendix 3.
    fn corrections_go_together(&self) -> bool {
        let any = |keys: &[&str]| keys.iter().any(|key| self.size(key) > 0);
        let [keystone, rotation, pincushion, corners] = WARPS.map(|kind| {
            let mut rows = self.projector.model.entries().map(|entry| entry.name);
            rows.any(|name| name.contains(kind) && self.size(name) > 0)
        });
        let blanking = any(&["blank.top", "blank.btm", "blank.left", "blank.right"]);
        let blend_down = any(&["scen.wht.top", "scen.wht.btm"]);
        let blend_across = any(&["scen.wht.left", "scen.wht.right"]);
        let black_level = any(&["scen.blk.top", "scen.blk.btm", "scen.blk.left", "scen.blk.right"]);

        let the_rest = corners || blanking || blend_down || blend_across || black_level;
        let exclusive = [keystone, rotation, pincushion, the_rest];
        exclusive.iter().filter(|&&in_use| in_use).count() <= 1
            && !(black_level && (corners || (blend_down && blend_across)))
    }

    fn word(&self, key: &str) -> String {
        let Some(row) = Row::named(self.projector.model, key) else { return String::new() };
        match &self.new {
            Some(new) if row.name() == self.row.name() => new.concat(),
            _ => self.projector.settings.get(&row).concat(),
        }
    }

    fn is(&self, key: &str, any_of: &[&str]) -> bool {
        any_of.contains(&self.word(key).as_str())
    }

    /// A number without its sign.
    fn size(&self, key: &str) -> u64 {
        self.word(key).parse().map_or(0, i64::unsigned_abs)
    }
}

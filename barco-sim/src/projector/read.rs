//! Reads. Most rows give what was written; those here follow from the rest of the state.

use barco_catalog::{Family, Verb, shape::Shape};

use super::{Projector, Refused, Row, Words, on_off, power::Phase, require, start, words};

pub(super) const BLACK_LEVELS: [&str; 3] = ["scen.red", "scen.green", "scen.blue"];

impl Projector {
    pub(super) fn read(&self, row: &Row) -> Result<Words, Refused> {
        let (settings, power) = (&self.settings, &self.power);
        let (name, family) = (row.name(), self.model.family());
        if name == "status" {
            return Ok(self.status(row));
        }
        if row.verb != Verb::Get {
            return Ok(settings.get(row));
        }
        // Note 13: in standby only the version of the MCU can be read.
        if (name, family, power.phase()) == ("software-version", Family::RlmW, Phase::Off) {
            return Ok(words(settings.get(row).concat().split('-').take(1)));
        }
        if let Some(stored) = settings.stored(row) {
            return Ok(stored);
        }
        let dual = || !settings.is("lamp-mode", "single");
        Ok(match (name, family) {
            ("power", _) => on_off(power.is_switched_on()),
            ("lamp", _) | ("lamp-status", Family::RlmW) => on_off(power.is_lit()),
            ("lamp2-status", _) => on_off(power.is_lit() && dual()),
            ("lamp-status", _) => {
                words(if dual() { ["dual", "both"] } else { ["single", "lamp1"] })
            }
            ("standby" | "sleep", _) => on_off(!power.awake),
            ("error-code", Family::Pgwu) => words([match power.phase() {
                Phase::On => "normal",
                Phase::Warming => "warming",
                _ => "standby",
            }]),
            ("address", _) => words([self.address]),
            ("baud-rate", _) => words([self.baud.unwrap_or(self.model.default_baud())]),

            ("slow-shutter" | "shutter-position", _) => settings.get_named("shutter"),
            ("active-input", _) => settings.get_named("input"),
            ("pip-active-input", _) if settings.is("pip", "on") => settings.get_named("pip-input"),
            ("soft-edge-black-level", Family::RlmW) => settings.get_named(BLACK_LEVELS[0]),
            ("button-macro", _) if row.arguments.len() == 2 => self.button_macros(row)?,
            (_, Family::Pgwu) if name == "about" || name.ends_with("-info") => self.summary(row)?,

            ("pip-layout-path", _) => {
                words([format!("/layouts/{}", settings.get_named("pip-layout").concat())])
            }
            ("adjustment-limits", _) => self.adjustment_limits(row)?,

            // These models name their files by path, and no row lists them or reads one.
            ("active-file", Family::Events) => settings.get(row),
            ("file" | "file-list" | "active-file", _) => self.files.read(row, self.signal)?,
            ("lcd" | "lcd-text", _) => self.display.read(row, settings)?,
            (_, Family::Rlm) if name.starts_with("pip-") => self.layouts.read(row)?,
            _ => settings.get(row),
        })
    }

    /// A record whose fields are, for the most part, other rows.
    fn summary(&self, row: &Row) -> Result<Words, Refused> {
        let Shape::Record(fields) = row.shape() else { return Err(Refused) };
        let values = fields.iter().map(|field| {
            let name = field.name.replace('_', "-");
            let Some(mut other) = Row::named(self.model, &name) else {
                return Ok(start::named(self.model, &name, &field.shape));
            };
            other.arguments =
                words(other.operation(Verb::Get).map_or(&[][..], |get| get.default_arguments));
            self.read(&other)
        });
        Ok(values.collect::<Result<Vec<_>, _>>()?.concat())
    }

    /// The value, the lowest, the highest and the step of the setting that the argument names.
    fn adjustment_limits(&self, row: &Row) -> Result<Words, Refused> {
        let setting = Row::named(self.model, &row.arguments.concat()).ok_or(Refused)?;
        let value = self.settings.get(&setting);
        Ok(match setting.number() {
            Some(number) => {
                let (lowest, highest) = number.range(self.model);
                words([setting.code(&value).ok_or(Refused)?, lowest, highest, number.step])
            }
            // The plate of the contrast enhancement, which has a position only between its ends.
            None => words([value.get(1).map_or("0", String::as_str), "0", "65535", "1"]),
        })
    }

    fn button_macros(&self, row: &Row) -> Result<Words, Refused> {
        let button = |at: usize| row.arguments[at].parse::<u8>().map_err(|_| Refused);
        let buttons = button(0)?..=button(1)?;
        require(!buttons.is_empty())?;
        let one = |button| self.settings.get(&Row { arguments: words([button]), ..row.clone() });
        Ok(buttons.flat_map(one).collect())
    }
}

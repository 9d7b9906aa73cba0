//! What `run` does.

use barco_catalog::{Family, Verb};

use super::{Projector, Refused, Words, words};

/// What the names of the rows of each kind of warp contain.
pub(super) const WARPS: [&str; 4] = ["keystone", "rotation", "pincushion", "-corner-"];

/// An RLM remembers this many lamps (R5976884 page 88). The same bound serves for the other models.
const MOST_PAST_LAMPS: usize = 20;

impl Projector {
    /// Actions that are not named here, such as lens moves and keys, leave no trace but in the history.
    pub(super) fn run(&mut self, name: &str, arguments: Words) -> Result<(), Refused> {
        let model = self.model;
        match name {
            "factory-reset" => self.settings.forget(|name, _| {
                let set = model.entry(name).and_then(|entry| entry.operation(model, Verb::Set));
                set.is_some_and(|set| !set.disruptive)
            }),
            "lamp-reset" => self.change_lamp(words(arguments.first())),
            "lamp2-reset" => self.settings.put_named("lamp2-hours", words([0])),
            "warp-reset" => {
                self.settings.forget(|name, _| WARPS.iter().any(|warp| name.contains(warp)))
            }
            "blanking-reset" | "soft-edge-reset" | "plgc-reset" => {
                let group = name.trim_end_matches("reset");
                self.settings.forget(|name, own| name.starts_with(group) && *own == arguments);
            }
            "lcd-clear" => self.display.clear(&mut self.settings),
            "macro" => self.settings.put_named("last-macro", arguments),
            "wireless-secure" => self.settings.put_named("wireless-security", arguments),
            "pip-save-layout-as" => self.settings.put_named("pip-layout", arguments),
            "file-load" if model.family() == Family::Events && arguments.is_empty() => {}
            "file-load" if model.family() == Family::Events => {
                self.settings.put_named("active-file", arguments);
            }
            _ if name.starts_with("file-") => self.files.run(name, &arguments)?,
            _ => {}
        }
        Ok(())
    }

    fn change_lamp(&mut self, serial_number: Words) {
        if !serial_number.is_empty() {
            let old =
                ["lamp-serial-number", "lamp-hours"].map(|name| self.settings.get_named(name));
            let mut history = [old.concat(), self.settings.get_named("lamp-history")].concat();
            history.truncate(old.len() * MOST_PAST_LAMPS);
            self.settings.put_named("lamp-history", history);
            self.settings.put_named("lamp-serial-number", serial_number);
        }
        self.settings.put_named("lamp-hours", words([0]));
    }
}

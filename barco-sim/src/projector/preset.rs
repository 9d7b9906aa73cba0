//! Looking at the state and changing it, without the wire.

use barco_catalog::{
    Family, Verb,
    dynamic::{Command, CommandError, Value},
};

use super::{Projector, Row, power::Phase, words};

/// Splits `max contrast`. A plain name is a `get`.
fn verb_and_name(name: &str) -> (Verb, &str) {
    match name.split_once(' ') {
        Some(("min", name)) => (Verb::Min, name),
        Some(("max", name)) => (Verb::Max, name),
        _ => (Verb::Get, name),
    }
}

impl Projector {
    pub fn value(&self, name: &str, arguments: &[&str]) -> Option<Value> {
        let (verb, name) = verb_and_name(name);
        match Command::with_any_name(self.model, verb, name, arguments) {
            Ok(read) => {
                let value = self.read(&Row::of(&read)).ok()?;
                read.read_reply(&read.write_reply(&value).ok()?).ok()
            }
            Err(CommandError::UnknownVerb { verb: Verb::Get, .. }) => {
                let row = Row { arguments: words(arguments), ..Row::named(self.model, name)? };
                let all = [row.arguments.clone(), self.read(&row).ok()?].concat();
                Some(Command::with_any_name(self.model, Verb::Set, name, &all).ok()?.value())
            }
            Err(_) => None,
        }
    }

    pub fn preset(
        &mut self,
        name: &str,
        arguments: &[&str],
        given: &[&str],
    ) -> Result<(), CommandError> {
        let (model, (verb, name)) = (self.model, verb_and_name(name));
        let (row, value) = match Command::with_any_name(model, verb, name, arguments) {
            Err(CommandError::UnknownVerb { verb: Verb::Get, .. }) => {
                let set =
                    Command::with_any_name(model, Verb::Set, name, &[arguments, given].concat())?;
                (Row::of(&set), set.value().words())
            }
            read => {
                let read = read?;
                let data = read.write_reply(given)?;
                // The usual spelling, unless it stands for other bytes, as `16` does for the two bytes of `0x0010`.
                let usual = read.read_reply(&data).map(|value| value.words()).ok();
                let usual = usual.filter(|usual| read.write_reply(usual).as_ref() == Ok(&data));
                (Row::of(&read), usual.unwrap_or_else(|| words(given)))
            }
        };

        let on = value == ["on"];
        match row.name() {
            _ if verb != Verb::Get => self.settings.put(&row, value),
            "status" => self.preset_status(&row, value),
            "power" | "lamp" => self.power.enter(if on { Phase::On } else { Phase::Off }),
            "standby" | "sleep" if on => self.power.cut(),
            "active-file" if model.family() == Family::Events => self.keep(&row, value),
            "file" | "file-list" | "active-file" => self.files.preset(&row, &value),
            "pip-layout-list" => self.layouts.stored.keep_only(&value),
            "pip-layout" if !row.arguments.is_empty() => {
                self.layouts.stored.put(&row.arguments.concat(), &value.concat());
            }
            "pip-focus" if model.family() == Family::Rlm => self.layouts.focus_on(&value.concat()),
            // These are kept elsewhere. What does not fit there is what the row then answers.
            "address" | "baud-rate" | "standby" | "sleep" | "slow-shutter" | "shutter-position"
            | "lcd-text"
                if !value.is_empty() && self.set(&row, value.clone()).is_ok() => {}
            _ => self.keep(&row, value),
        }
        Ok(())
    }
}

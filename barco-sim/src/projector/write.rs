//! Writes and steps.

use barco_catalog::{
    Dialect, Family, Head, Verb,
    dynamic::{Command, Value},
    shape::Shape,
};

use super::{Projector, Refused, Row, Words, read::BLACK_LEVELS, words};

impl Projector {
    /// Returns the value of the reply, which most writes lack.
    pub(super) fn write(&mut self, command: &Command, row: &Row) -> Result<Words, Refused> {
        let name = row.name();
        if self.model.family() == Family::Rlm && name.starts_with("pip-") {
            self.layouts.write(command, row, self.new_value(command, row)?)?;
            self.settings.forget(|name, _| name.starts_with("pip-"));
        } else if let Some(value) = self.new_value(command, row)? {
            self.settings.admit(row, &value)?;
            self.set(row, value)?;
        } else {
            self.run(name, command.arguments().words())?;
        }

        let operation = command.operation();
        let replies = match self.model.dialect() {
            Dialect::Binary => command.request().reply_prefix().is_some(),
            Dialect::Op => {
                operation.verb() != Verb::Run && matches!(operation.head(), Head::Fixed(_))
            }
        };
        if replies { self.read(row) } else { Ok(Words::new()) }
    }

    /// The value that a `set` or a step asks for.
    pub(super) fn new_value(&self, command: &Command, row: &Row) -> Result<Option<Words>, Refused> {
        let steps = match command.arguments().field("steps") {
            Some(&Value::Number(steps)) => steps,
            _ => 1,
        };
        Ok(Some(match command.operation().verb() {
            Verb::Set => command.value().words(),
            Verb::Inc => self.settings.stepped(row, self.read(row)?, steps),
            Verb::Dec => self.settings.stepped(row, self.read(row)?, -steps),
            _ => return Ok(None),
        }))
    }

    pub(super) fn set(&mut self, row: &Row, mut value: Words) -> Result<(), Refused> {
        let first = value.first().map_or("", String::as_str);
        match row.name() {
            "power" | "lamp" => self.switch(first == "on")?,
            "standby" | "sleep" if first == "on" => {
                self.switch(false)?;
                self.power.awake = false;
            }
            "standby" | "sleep" => self.power.awake = true,
            "address" => self.address = first.parse().map_err(|_| Refused)?,
            "baud-rate" if self.baud.is_some() => self.baud = first.parse().ok(),
            "file" => self.files.write(&row.arguments.concat(), first)?,
            "lcd-text" => self.display.write(&row.arguments, first, &mut self.settings)?,
            "color-temperature-file" => self.settings.put_named("color-temperature", value),
            "dark-time" if self.model.family() == Family::Events => {
                self.keep(row, words([first; 2]))
            }
            "slow-shutter" | "shutter-position" => self.settings.put_named("shutter", value),
            name => {
                if name.starts_with("digital-zoom") && matches!(row.shape(), Shape::Record(_)) {
                    // Decimals that are left out are zero, not the old ones.
                    value.resize(2, "0".into());
                } else if name == "orientation" && first.starts_with("auto-") {
                    value = words([format!("{first}-table")]);
                }
                self.keep(row, self.completed(row, value));
            }
        }
        Ok(())
    }

    /// Where a read gives more than a write takes, such as the MAC address, the rest stays as it was.
    fn completed(&self, row: &Row, value: Words) -> Words {
        let get = Command::with_any_name(self.model, Verb::Get, row.name(), &row.arguments);
        let (Ok(get), Shape::Record(_) | Shape::Choice(_)) = (get, row.shape()) else {
            return value;
        };
        // A variant has fields of its own, and keeps none of another's.
        let writes_variant =
            row.operation(Verb::Set).is_some_and(|set| matches!(set.value, Shape::Choice(_)));
        if writes_variant && matches!(row.shape(), Shape::Record(_)) {
            return value;
        }
        let old = self.settings.get(row);
        let joined = |count| [&value[..count], old.get(count..).unwrap_or_default()].concat();
        let mut candidates = (1..=value.len()).rev().map(joined);
        candidates.find(|words| get.write_reply(words).is_ok()).unwrap_or(old)
    }

    /// Stores a value, also in the rows that are other views of it.
    pub(super) fn keep(&mut self, row: &Row, value: Words) {
        let settings = &mut self.settings;
        match (row.name(), self.model.family(), &value[..]) {
            ("soft-edge-black-level", Family::RlmW, _) => {
                return BLACK_LEVELS.iter().for_each(|key| settings.put_named(key, value.clone()));
            }
            ("input" | "input-mode", Family::Rlm, _) => {}
            ("input-mode", _, [slot, ..]) => settings.put_named("input", words([slot])),
            ("input", _, [slot]) => {
                let mode = settings.get_named("input-mode");
                settings
                    .put_named("input-mode", words([slot].into_iter().chain(mode.iter().skip(1))));
            }
            _ => {}
        }
        settings.put(row, value);
    }
}

//! One projector's state, and what each command does to it.

mod actions;
mod answer;
mod conditions;
mod display;
mod files;
mod layouts;
mod power;
mod preset;
mod read;
mod row;
mod settings;
mod shelf;
mod start;
mod status;
mod write;

use std::{collections::VecDeque, time::Duration};

use barco_catalog::{Model, dynamic::Command};

pub(crate) use self::{answer::Answer, start::type_name};
use self::{
    display::Display, files::Files, layouts::Layouts, power::Power, row::Row, settings::Settings,
};
use crate::Fault;

const MOST_REMEMBERED: usize = 10_000;
const LONGEST_REMEMBERED: usize = 256;

/// A value, as on the command line. The catalog turns these into bytes and back.
type Words = Vec<String>;

/// The projector would answer with a NACK or `NA`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Refused;

fn words<T: ToString>(items: impl IntoIterator<Item = T>) -> Words {
    items.into_iter().map(|item| item.to_string()).collect()
}

fn on_off(on: bool) -> Words {
    words([if on { "on" } else { "off" }])
}

fn require(condition: bool) -> Result<(), Refused> {
    if condition { Ok(()) } else { Err(Refused) }
}

#[derive(Debug)]
pub(crate) struct Projector {
    pub model: Model,
    pub address: u8,
    /// The rate that it is paced at, if any.
    pub baud: Option<u32>,
    pub latency: Duration,
    pub signal: bool,
    pub power: Power,
    pub faults: VecDeque<Fault>,
    pub history: VecDeque<String>,
    settings: Settings,
    files: Files,
    layouts: Layouts,
    display: Display,
}

impl Projector {
    pub fn new(model: Model) -> Self {
        Self {
            model,
            address: 1,
            baud: None,
            latency: Duration::ZERO,
            signal: true,
            power: Power::new(),
            faults: VecDeque::new(),
            history: VecDeque::new(),
            settings: Settings::new(model),
            files: Files::new(model),
            layouts: Layouts::new(),
            display: Display::new(),
        }
    }

    /// Returns the data of the reply, which is empty if there is none.
    fn carry_out(&mut self, command: &Command) -> Result<Vec<u8>, Refused> {
        let row = Row::of(command);
        self.check_conditions(command, &row)?;
        let reply = if command.operation().verb().is_read() {
            self.read(&row)?
        } else {
            self.write(command, &row)?
        };
        let data = command.write_reply(&reply).map_err(|_| Refused)?;

        if self.history.len() == MOST_REMEMBERED {
            self.history.pop_front();
        }
        self.history.push_back(command.to_string().chars().take(LONGEST_REMEMBERED).collect());
        Ok(data)
    }
}

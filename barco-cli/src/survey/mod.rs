//! A survey: every read of a model's table, and what one projector made of each. `docs/survey.md` describes it.

mod answers;
mod outcome;
mod privacy;
mod reader;
mod reads;
mod record;

use barco_catalog::Model;
use barco_projector::{Member, Target};
use toml::Table;

pub use self::{
    outcome::Outcome,
    reader::{Reader, Step},
    record::{LEFT_OUT, REPLACED, Record},
};
use self::{
    privacy::{Class, Secrets},
    reader::Exchange,
};

const HEADING: &str = "\
# What one projector answered to `barco survey`. Serial numbers, names and network addresses are replaced, in the bytes
# too, and files' contents are left out.
";
const SIMULATED: &str = "# THIS IS A SIMULATOR, not a projector. It confirms nothing.\n";

/// What is known so far.
#[derive(Debug)]
pub struct Survey {
    pub model: Model,
    pub is_simulated: bool,
    pub is_complete: bool,
    /// How many reads the table has.
    pub total: usize,
    /// The reads that need a name, where the projector gave none.
    pub unsent: Vec<String>,
    address: Option<u8>,
    exchanges: Vec<Exchange>,
    secrets: Secrets,
}

impl Survey {
    /// An empty one, for the steps of `reader`, which was opened on `member`.
    pub fn new(member: &Member, reader: &Reader) -> Self {
        Self {
            model: reader.projector.model(),
            is_simulated: matches!(member.target, Target::Sim(_)),
            is_complete: false,
            total: reader.reads.len(),
            unsent: Vec::new(),
            address: reader.projector.address(),
            exchanges: Vec::new(),
            secrets: Secrets::default(),
        }
    }

    pub fn add(&mut self, step: Step) {
        match step {
            Step::Read(exchange) => {
                if privacy::class(&exchange.command) == Class::Private {
                    for answer in &exchange.answers {
                        self.secrets.learn(&exchange.command, &answer.data);
                    }
                }
                self.exchanges.push(exchange);
            }
            Step::Unsent(read) => self.unsent.push(read),
            Step::Finished => self.is_complete = true,
        }
    }

    /// How many reads have been sent.
    pub fn sent(&self) -> usize {
        self.exchanges.len()
    }

    /// They are made afresh, as a later reply may have shown something in an earlier one to be private.
    pub fn records(&self) -> Vec<Record> {
        self.exchanges.iter().filter_map(|exchange| self.record(exchange)).collect()
    }

    fn record(&self, exchange: &Exchange) -> Option<Record> {
        Record::new(exchange, self.address, &self.secrets)
    }

    /// The firmware's version, if the projector told it.
    pub fn firmware(&self) -> Option<String> {
        self.exchanges.iter().find_map(|exchange| {
            let words = match exchange.command.entry().name {
                "software-version" => self.record(exchange)?.value?,
                "about" => {
                    let about = exchange.command.read_reply(&exchange.answers.last()?.data).ok()?;
                    about.field("firmware")?.words()
                }
                _ => return None,
            };
            Some(words.join("."))
        })
    }

    pub fn to_toml(&self) -> String {
        let mut file = Table::new();
        file.insert("model".into(), self.model.name().into());
        file.insert("firmware".into(), self.firmware().as_deref().unwrap_or("unknown").into());
        file.insert("barco".into(), env!("CARGO_PKG_VERSION").into());
        file.insert("complete".into(), self.is_complete.into());
        if self.is_simulated {
            file.insert("simulated".into(), true.into());
        }
        let exchanges: Vec<_> = self.records().iter().map(Record::to_toml).collect();
        file.insert("exchange".into(), exchanges.into());
        format!("{}{HEADING}{file}", if self.is_simulated { SIMULATED } else { "" })
    }
}

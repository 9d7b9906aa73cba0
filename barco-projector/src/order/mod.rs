//! The command line's words, read once for the shell, URLs and OSC addresses.

mod error;
mod outcome;
mod parse;
mod preset;
mod resolved;
mod sign;

use std::collections::BTreeMap;

use barco_catalog::{
    Model, Verb,
    data::Shutter,
    dynamic::Command,
    everyday::{self, Task},
};
pub use error::OrderError;
pub use outcome::Outcome;
use parse::shown;
pub use preset::Presets;
#[cfg(feature = "files")]
pub(crate) use preset::{PresetTable, Step};
pub use resolved::{Resolved, Work};

use crate::{Options, Projector, inputs, suggest::closest};

/// What a projector is told in the command line's words. It fits any model, and never touches a local file.
///
/// | Words | |
/// |---|---|
/// | `status` | |
/// | `power on`, `power off` | |
/// | `shutter open`, `shutter close`, `shutter toggle` | |
/// | `input`, `input NAME` | NAME may be one of [`Options::inputs`] |
/// | `lens shift up`, `lens zoom in`, `lens focus near` and so on | May end in `steps N` or `--steps N` |
/// | `get`, `min`, `max`, `set` or `run`, then `NAME [ARG]...` | A file's contents are `hex:` and their digits |
/// | `inc` or `dec`, then `NAME [ARG]...` | May end in `steps N` or `--steps N` |
/// | `preset`, `preset NAME` | Lists or recalls the presets of a member of a `Venue` |
///
/// ```no_run
/// use barco_projector::{Order, Projector};
///
/// let order = Order::parse("set/contrast/48".split('/'))?;
/// let outcome = order.run(&mut Projector::open("192.0.2.10")?)?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Order {
    kind: Kind,
    steps: u16,
    until_done: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Kind {
    Status,
    Task(Task<()>),
    ToggleShutter,
    Input(String),
    /// With no name, it lists them.
    Preset(Option<String>),
    Row {
        verb: Verb,
        name: String,
        words: Vec<String>,
    },
}

impl Order {
    /// Whether it only reads.
    pub fn is_read(&self) -> bool {
        match self.kind {
            Kind::Status | Kind::Preset(None) => true,
            Kind::Row { verb, .. } => verb.is_read(),
            _ => false,
        }
    }

    /// How many times its command is sent.
    pub fn steps(&self) -> u16 {
        self.steps
    }

    /// The same order, with its command sent as [`Command::until_done`] has it.
    #[must_use]
    pub fn until_done(self) -> Self {
        Self { until_done: true, ..self }
    }

    /// The command that it would send to `model`, with the input names of `options`.
    ///
    /// Some orders have no one command, and none of them is disruptive: `status`, which is several reads, `preset`, and
    /// `shutter toggle`, which depends on where the shutter is and is never safe to repeat.
    pub fn command(&self, model: Model, options: &Options) -> Result<Option<Command>, OrderError> {
        Ok(self.resolve(model, options)?.command().cloned())
    }

    /// Carries it out. A disruptive command is sent like any other: look at [`command`](Self::command) first.
    pub fn run(&self, projector: &mut Projector) -> Result<Outcome, OrderError> {
        self.resolve(projector.model(), &projector.options)?.run(projector)
    }

    /// The answer, if it needs no projector.
    #[doc(hidden)]
    pub fn answer_from(&self, options: &Options) -> Option<Outcome> {
        (self.kind == Kind::Preset(None)).then(|| options.presets.list())
    }

    /// What it comes to on `model`, with the inputs and the presets of `options`.
    #[doc(hidden)]
    pub fn resolve(&self, model: Model, options: &Options) -> Result<Resolved, OrderError> {
        let waiting = |it: Command| if self.until_done { it.until_done() } else { it };
        let work = match &self.kind {
            Kind::Status => Work::Status,
            Kind::ToggleShutter => {
                let to = |position| Task::set_shutter(position).command(model).map(waiting);
                let (open, close) = (to(Shutter::Open)?, to(Shutter::Closed)?);
                Task::shutter().begin(model)?;
                Work::Toggle { open, close }
            }
            Kind::Task(task) => Work::Send(waiting(task.command(model)?)),
            Kind::Input(name) => Work::Send(waiting(select(model, name, &options.inputs)?)),
            Kind::Preset(None) => Work::ListPresets,
            Kind::Preset(Some(name)) => return options.presets.resolve(name, model, options),
            Kind::Row { verb, name, words } => {
                if *verb == Verb::Set {
                    sign::check(model, name, words)?;
                }
                Work::Send(waiting(Command::new(model, *verb, name, words)?))
            }
        };
        Ok(Resolved { model, work, steps: self.steps })
    }
}

fn select(
    model: Model,
    name: &str,
    named: &BTreeMap<String, String>,
) -> Result<Command, OrderError> {
    let input = inputs::resolve(named, name);
    sign::check(model, "input", &[input.into()])?;
    everyday::input_command(model, input).map_err(|error| {
        match closest(name, named.keys().map(String::as_str)).filter(|_| input == name) {
            Some(close) => OrderError::words(error, format!("did you mean `{close}`?")),
            None => error.into(),
        }
    })
}

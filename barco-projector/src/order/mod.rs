//! The command line's words, read once for the shell, URLs and OSC addresses.

mod error;
mod outcome;
mod parse;
mod sign;

use std::collections::BTreeMap;

use barco_catalog::{
    Model, Verb,
    data::Shutter,
    dynamic::{Command, CommandError, Value},
};
pub use error::OrderError;
pub use outcome::Outcome;

use crate::{Action, Lens, Options, Projector, inputs, suggest::closest};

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
    Power(bool),
    Shutter(Shutter),
    ToggleShutter,
    Input(String),
    Lens(Lens),
    Row { verb: Verb, name: String, words: Vec<String> },
}

impl Order {
    /// Whether it only reads.
    pub fn is_read(&self) -> bool {
        match self.kind {
            Kind::Status => true,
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
    /// Two orders have no one command, and neither is disruptive: `status`, which is several reads, and
    /// `shutter toggle`, which depends on where the shutter is and is never safe to repeat.
    pub fn command(&self, model: Model, options: &Options) -> Result<Option<Command>, OrderError> {
        self.command_with(model, &options.inputs)
    }

    /// Carries it out. A disruptive command is sent like any other: look at [`command`](Self::command) first.
    pub fn run(&self, projector: &mut Projector) -> Result<Outcome, OrderError> {
        let command = match self.command_with(projector.model(), &projector.inputs)? {
            Some(command) => command,
            None if self.kind == Kind::Status => return Ok(Outcome::Status(projector.status()?)),
            None => self.waiting(opposite_shutter(projector)?),
        };
        let mut reply = Value::Nothing;
        for steps_made in 0..self.steps {
            let answer = projector.execute(&command);
            reply = answer.map_err(|error| OrderError::Failed { error, steps_made })?;
        }
        Ok(Outcome::Reply(command, reply))
    }

    fn command_with(
        &self,
        model: Model,
        inputs: &BTreeMap<String, String>,
    ) -> Result<Option<Command>, OrderError> {
        let command = match &self.kind {
            Kind::Status => return Ok(None),
            Kind::ToggleShutter => return Ok(shutter_commands(model).map(|_| None)?),
            Kind::Power(on) => Action::Power(*on).command(model)?,
            Kind::Shutter(position) => Action::Shutter(*position).command(model)?,
            Kind::Lens(step) => Action::Lens(*step).command(model)?,
            Kind::Input(name) => select(model, name, inputs)?,
            Kind::Row { verb: Verb::Set, name, words } => {
                sign::check(model, name, words)?;
                Command::new(model, Verb::Set, name, words)?
            }
            Kind::Row { verb, name, words } => Command::new(model, *verb, name, words)?,
        };
        Ok(Some(self.waiting(command)))
    }

    fn waiting(&self, command: Command) -> Command {
        if self.until_done { command.until_done() } else { command }
    }
}

fn select(
    model: Model,
    name: &str,
    named: &BTreeMap<String, String>,
) -> Result<Command, OrderError> {
    let input = inputs::resolve(named, name);
    sign::check(model, "input", &[input.into()])?;
    Action::Input(input).command(model).map_err(|error| {
        match closest(name, named.keys().map(String::as_str)).filter(|_| input == name) {
            Some(close) => OrderError::words(error, format!("did you mean `{close}`?")),
            None => error.into(),
        }
    })
}

/// The commands that read, open and close the shutter, or the picture mute that stands for it.
fn shutter_commands(model: Model) -> Result<[Command; 3], CommandError> {
    let open = Action::Shutter(Shutter::Open).command(model)?;
    let read = Command::new(model, Verb::Get, open.entry().name, &[""; 0])?;
    Ok([read, open, Action::Shutter(Shutter::Closed).command(model)?])
}

fn opposite_shutter(projector: &mut Projector) -> Result<Command, OrderError> {
    let [read, open, close] = shutter_commands(projector.model())?;
    match projector.execute(&read)? {
        position if position == open.value() => Ok(close),
        position if position == close.value() => Ok(open),
        _ => Err(OrderError::ShutterUndetermined),
    }
}

//! An order for one model. Whoever checks, queues or sends it has no more use for its words.

use barco_catalog::{Model, data::ShutterPosition, dynamic::Command};

use super::{OrderError, Outcome};
use crate::Projector;

#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct Resolved {
    pub model: Model,
    pub work: Work,
    /// How many times its command is sent.
    pub steps: u16,
}

#[doc(hidden)]
#[derive(Clone, Debug)]
pub enum Work {
    Status,
    Send(Command),
    /// Reads where the shutter is, and sends the other.
    Toggle {
        open: Command,
        close: Command,
    },
}

impl Resolved {
    /// The one command that it sends, if that is known beforehand.
    pub fn command(&self) -> Option<&Command> {
        if let Work::Send(command) = &self.work { Some(command) } else { None }
    }

    /// Whether a second time would do no more than the first.
    pub fn is_repeatable(&self) -> bool {
        match &self.work {
            Work::Status => true,
            Work::Send(command) => command.operation().is_repeatable() && self.steps == 1,
            Work::Toggle { .. } => false,
        }
    }

    /// Makes all its steps.
    pub fn run(&self, projector: &mut Projector) -> Result<Outcome, OrderError> {
        let mut outcome = self.step(projector, 0)?;
        for steps_made in 1..self.steps {
            outcome = self.step(projector, steps_made)?;
        }
        Ok(outcome)
    }

    /// Makes the step that follows `steps_made`.
    pub fn step(&self, projector: &mut Projector, steps_made: u16) -> Result<Outcome, OrderError> {
        projector.channel.route.is_cue = match &self.work {
            Work::Status => false,
            Work::Send(command) => !command.operation().verb().is_read(),
            Work::Toggle { .. } => true,
        };
        let outcome = self.send(projector, steps_made);
        projector.channel.route.is_cue = false;
        outcome
    }

    fn send(&self, projector: &mut Projector, steps_made: u16) -> Result<Outcome, OrderError> {
        let command = match &self.work {
            Work::Status => return Ok(Outcome::Status(projector.status()?)),
            Work::Send(command) => command,
            Work::Toggle { open, close } => match projector.shutter()? {
                ShutterPosition::Open => close,
                ShutterPosition::Closed => open,
                _ => return Err(OrderError::ShutterUndetermined),
            },
        };
        let reply = projector.carry_out(command);
        let reply = reply.map_err(|error| OrderError::Failed { error, steps_made })?;
        Ok(Outcome::Reply(command.clone(), reply))
    }
}

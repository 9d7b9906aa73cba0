//! An order for one model. Whoever checks, queues or sends it has no more use for its words.

use barco_catalog::{Model, data::ShutterPosition, dynamic::Command};

use super::{OrderError, Outcome};
use crate::Projector;

#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct Resolved {
    pub model: Model,
    pub work: Work,
    /// How many times its command is sent, or how many commands a preset sends.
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
    ListPresets,
    /// Each order with its words.
    Preset {
        name: String,
        orders: Vec<(String, Resolved)>,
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
            Work::Status | Work::ListPresets => true,
            Work::Preset { orders, .. } => orders.iter().all(|(_, it)| it.is_repeatable()),
            Work::Send(command) => command.operation().is_repeatable() && self.steps == 1,
            Work::Toggle { .. } => false,
        }
    }

    /// The order that the step after `steps_made` belongs to: itself, or one of a preset's with its words.
    pub fn order_at(&self, mut steps_made: u16) -> (Option<&str>, &Self) {
        let Work::Preset { orders, .. } = &self.work else { return (None, self) };
        for (words, order) in orders {
            match steps_made.checked_sub(order.steps) {
                Some(rest) => steps_made = rest,
                None => return (Some(words), order),
            }
        }
        (None, self)
    }

    /// The command of each of its orders that has one.
    pub fn commands(&self) -> Vec<&Command> {
        match &self.work {
            Work::Preset { orders, .. } => {
                orders.iter().filter_map(|(_, it)| it.command()).collect()
            }
            _ => Vec::from_iter(self.command()),
        }
    }

    /// Makes all its steps.
    pub fn run(&self, projector: &mut Projector) -> Result<Outcome, OrderError> {
        if let Work::Preset { name, orders } = &self.work {
            for (words, order) in orders {
                let ended = |cause| OrderError::PresetEnded {
                    order: words.clone(),
                    cause: Box::new(cause),
                };
                order.run(projector).map_err(ended)?;
            }
            return Ok(Outcome::Preset(name.clone()));
        }
        let mut outcome = self.step(projector, 0)?;
        for steps_made in 1..self.steps {
            outcome = self.step(projector, steps_made)?;
        }
        Ok(outcome)
    }

    /// Makes the step that follows `steps_made`. Those of a preset are made by [`order_at`](Self::order_at).
    pub fn step(&self, projector: &mut Projector, steps_made: u16) -> Result<Outcome, OrderError> {
        projector.channel.route.is_cue = match &self.work {
            Work::Status | Work::ListPresets => false,
            Work::Send(command) => !command.operation().verb().is_read(),
            _ => true,
        };
        let outcome = self.send(projector, steps_made);
        projector.channel.route.is_cue = false;
        outcome
    }

    fn send(&self, projector: &mut Projector, steps_made: u16) -> Result<Outcome, OrderError> {
        let command = match &self.work {
            Work::Status => return Ok(Outcome::Status(projector.status()?)),
            Work::ListPresets => return Ok(projector.options.presets.list()),
            Work::Preset { .. } => return self.run(projector),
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

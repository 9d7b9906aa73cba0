//! A task under way.

use barco_codec::{
    Buffer, Error, Request,
    field::{FieldError, Reader, Text},
};

use super::{Faults, Power, State};
use crate::{
    Dialect, Model, Verb,
    data::{Data, Scalar, SecondsAsHours, ShutterPosition},
    task_table::{Purpose, Reply, Table, TaskOp, TaskOps, TaskTable},
};

/// A [`Task`](super::Task) under way on one model. It takes one request or two.
///
/// Until it [is done](Self::is_done), send its [`request`](Self::request), and tell it that the projector has
/// [`answered`](Self::answered) or [`refused`](Self::refused).
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Progress {
    pub(super) model: Model,
    table: &'static TaskOps,
    /// What is to be sent, or was sent last.
    pub(super) op: &'static TaskOp,
    pub(super) value: u8,
    done: bool,
    /// The number that was read last.
    pub(super) number: u32,
    state: State,
}

impl Progress {
    pub(super) fn new<E>(
        model: Model,
        table: Table,
        purpose: Purpose,
        value: u8,
    ) -> Result<Self, Error<E>> {
        let (table, mut error) = (table(model.family()), Error::Unsupported);
        for op in table.of(model, purpose) {
            if op.takes(value) {
                let state = State { power: Power::Off, faults: Faults::Unknown };
                return Ok(Self { model, table, op, value, done: false, number: 0, state });
            }
            error = Error::Invalid(FieldError::OutOfRange);
        }
        Err(error)
    }

    /// Whether there is nothing more to send.
    pub fn is_done(&self) -> bool {
        self.done
    }

    /// Writes the next request to `buffer`, which must be empty. In the `op` protocol, its body is the line after `op`.
    pub fn request<'b>(&self, buffer: &'b mut impl Buffer) -> Result<Request<'b>, FieldError> {
        self.op.request(self.table.heads, self.model.dialect(), self.value, buffer)
    }

    /// Takes the data of the reply, or the value of an `op` reply. After an error it is as it was before.
    pub fn answered(&mut self, data: &[u8]) -> Result<(), FieldError> {
        match (self.op.purpose, self.op.reply) {
            (_, reply) if reply.is_text() => {}
            (purpose, Reply::Nothing) => self.check_write(purpose.verb(), data)?,
            (Purpose::Power, _) => return self.take_power(data),
            // The power state has been read, and is worth having without them.
            (Purpose::Faults, _) => {
                let unreadable = State { faults: Faults::Unreadable, ..self.state };
                self.state = self.with_faults(data).unwrap_or(unreadable);
            }
            (Purpose::LampHours, _) | (_, Reply::Short) => self.number = self.read_number(data)?,
            _ => self.number = byte(self.read_number(data)?).ok_or(FieldError::OutOfRange)?.into(),
        }
        self.done = true;
        Ok(())
    }

    /// Takes a refusal, and returns whether the task goes on or ends well without that answer.
    #[must_use]
    pub fn refused(&mut self) -> bool {
        match self.op.purpose {
            Purpose::Faults => {
                self.done = true;
                true
            }
            _ => self.op.purpose == Purpose::Input && self.follow_up(),
        }
    }

    /// The text in the reply to [`Task::serial_number`](super::Task::serial_number).
    pub fn text<'r>(&self, data: &'r [u8]) -> Result<Text<'r>, FieldError> {
        let mut reader = Reader::new(data);
        let text = match self.op.reply {
            _ if self.model.dialect() == Dialect::Op => return Ok(Text(data)),
            Reply::CText => reader.c_string(),
            Reply::PascalText => reader.pascal_string()?,
            Reply::AnyText => reader.any_string()?,
            Reply::FixedText => Reader::new(reader.bytes(self.op.code.into())?).c_string(),
            _ => return Err(FieldError::BadText),
        };
        reader.finish().map(|()| text)
    }

    /// Moves on to the second request, if the model has one.
    pub(super) fn follow_up(&mut self) -> bool {
        let purpose = match self.op.purpose {
            Purpose::Power => Purpose::Faults,
            Purpose::Input => Purpose::InputOtherwise,
            _ => return false,
        };
        self.table.of(self.model, purpose).next().map(|op| self.op = op).is_some()
    }

    fn check_write(&self, verb: Verb, data: &[u8]) -> Result<(), FieldError> {
        match self.model.dialect() {
            Dialect::Op => verb.check_op_reply(data),
            Dialect::Binary => Ok(()),
        }
    }

    fn task_table(&self) -> Result<&'static TaskTable, FieldError> {
        self.model.family().task_table().ok_or(FieldError::OutOfRange)
    }

    fn with_faults(&self, data: &[u8]) -> Result<State, FieldError> {
        let (harmless, power) = (self.task_table()?.harmless, self.state.power);
        if self.op.reply == Reply::Counts {
            return Ok(State { power, faults: counts(data)? });
        }
        let code = self.read_number(data)?;
        Ok(match byte(code).and_then(|code| harmless(code, power)) {
            Some(power) => State { power, faults: Faults::Clear },
            None => State { power: Power::Fault, faults: Faults::Code(code) },
        })
    }

    fn take_power(&mut self, data: &[u8]) -> Result<(), FieldError> {
        let table = self.task_table()?;
        self.state.power = match self.read_number(data) {
            Err(FieldError::OutOfRange) => Power::Fault,
            number => byte(number?).map_or(Power::Fault, table.power),
        };
        let is_well = table.faults_only_in_fault && self.state.power != Power::Fault;
        if is_well {
            self.state.faults = Faults::Clear;
        }
        self.done = is_well || !self.follow_up();
        Ok(())
    }

    pub(super) fn read_number(&self, data: &[u8]) -> Result<u32, FieldError> {
        let mut reader = Reader::new(data);
        let number = match self.op.reply {
            _ if self.model.dialect() == Dialect::Op => return u32::read_text(data),
            Reply::Short => u16::read(&mut reader)?.into(),
            Reply::Word => u32::read(&mut reader)?,
            Reply::Seconds => SecondsAsHours::from_wire(u32::read(&mut reader)?),
            _ => u8::read(&mut reader)?.into(),
        };
        reader.finish().map(|()| number)
    }

    pub(super) fn state(&self) -> State {
        self.state
    }

    pub(super) fn position(&self) -> ShutterPosition {
        match (self.op.reply, self.number as u8) {
            (Reply::Muted, 0) => ShutterPosition::Open,
            (Reply::Muted, 1) => ShutterPosition::Closed,
            (Reply::Muted | Reply::OpenOrClosed, code @ 2..) => ShutterPosition::Other(code),
            (_, code) => ShutterPosition::from_wire(code),
        }
    }
}

fn byte(number: u32) -> Option<u8> {
    number.try_into().ok()
}

fn counts(data: &[u8]) -> Result<Faults, FieldError> {
    let mut reader = Reader::new(data);
    let (_notifications, warnings, errors) = <(u32, u32, u32)>::read(&mut reader)?;
    reader.finish()?;
    Ok(if warnings | errors == 0 { Faults::Clear } else { Faults::Counts { warnings, errors } })
}

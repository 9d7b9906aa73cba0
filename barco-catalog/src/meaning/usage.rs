//! An operation, cut down to what an everyday task needs of it.
//!
//! Firmware for any model links over a hundred of these, so each is 10 bytes, where an [`Operation`](crate::Operation) and
//! its shapes take hundreds.

use barco_codec::{Buffer, Expect, Request, field::FieldError, frame::ANSWER_PREFIX};

use crate::{Dialect, Model, Verb, data::Data};

/// What an operation is used for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) enum Purpose {
    Power,
    Faults,
    Shutter,
    Input,
    /// The input, from a projector that refuses the usual read.
    InputOtherwise,
    Contrast,
    Brightness,
    LampHours,
    SerialNumber,
    SetPower,
    SetShutter,
    SetInput,
    SetContrast,
    SetBrightness,
    Shift,
    Zoom,
    Focus,
}

impl Purpose {
    pub const fn verb(self) -> Verb {
        match self {
            Self::SetPower
            | Self::SetShutter
            | Self::SetInput
            | Self::SetContrast
            | Self::SetBrightness => Verb::Set,
            Self::Shift | Self::Zoom | Self::Focus => Verb::Run,
            _ => Verb::Get,
        }
    }
}

/// What a request is made of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) enum Sends {
    /// The head, which says the value too.
    Whole,
    /// The head, and no value.
    Head,
    /// The head and a byte.
    Code,
    /// The answer prefix, the head and a byte.
    PrefixedCode,
}

/// What a reply is made of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) enum Reply {
    Nothing,
    Byte,
    /// A shutter's position, on a model that has no code for one that is undetermined.
    OpenOrClosed,
    /// Whether the picture is muted, which stands in for a shutter's position.
    Muted,
    Word,
    Seconds,
    /// Notifications, warnings and errors, a word each.
    Counts,
    CText,
    PascalText,
    AnyText,
    /// Text of [`Usage::code`] characters.
    FixedText,
}

/// A family's usages, and their command bytes in one run.
#[derive(Clone, Copy)]
pub(crate) struct Usages {
    pub list: &'static [Usage],
    pub heads: &'static [u8],
}

/// One operation, for some models and a run of values.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) struct Usage {
    /// The row's name.
    #[cfg(feature = "alloc")]
    pub name: &'static str,
    /// Where its command bytes start and end in [`Usages::heads`].
    pub head: (u8, u8),
    /// A bit for each model, modulo 16. A family's models are numbered in a run, and are no more than that.
    pub models: u16,
    pub purpose: Purpose,
    pub sends: Sends,
    pub reply: Reply,
    /// The task's values that it is for, which are 0 in a task that has none.
    pub lowest: u8,
    pub highest: u8,
    /// The row's own code for `lowest`. The others count up from it.
    pub code: u8,
}

impl Usage {
    /// Whether it is for `model`, which must be of its family.
    pub fn is_for(&self, model: Model) -> bool {
        self.models >> (model as u8 % 16) & 1 == 1
    }

    pub fn takes(&self, value: u8) -> bool {
        self.lowest <= value && value <= self.highest
    }

    pub fn code_for(&self, value: u8) -> u8 {
        self.code.wrapping_add(value.wrapping_sub(self.lowest))
    }

    pub fn request<'b>(
        &self,
        heads: &[u8],
        dialect: Dialect,
        value: u8,
        out: &'b mut impl Buffer,
    ) -> Result<Request<'b>, FieldError> {
        let (verb, code) = (self.purpose.verb(), self.code_for(value));
        if self.sends == Sends::PrefixedCode {
            out.put(ANSWER_PREFIX)?;
        }
        let (start, end) = self.head;
        out.put(heads.get(start.into()..end.into()).ok_or(FieldError::OutOfRange)?)?;
        if dialect == Dialect::Op && self.sends != Sends::Whole {
            out.put(verb.operator().as_bytes())?;
        }
        match (self.sends, dialect) {
            (Sends::Whole | Sends::Head, _) => {}
            (_, Dialect::Binary) => u8::write(code, out)?,
            (_, Dialect::Op) => u8::write_text(code, out)?,
        }
        let body = out.bytes();
        let expect = match (verb, self.sends) {
            (Verb::Get, _) => Expect::Reply(body.len()),
            (_, Sends::PrefixedCode) => Expect::MaybeWriteResult,
            _ => Expect::Ack,
        };
        let mut request = Request::new(body, expect);
        request.repeatable = verb != Verb::Run;
        Ok(request)
    }
}

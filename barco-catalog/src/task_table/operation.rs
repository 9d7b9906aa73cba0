//! An operation, cut down to what an everyday task needs of it.
//!
//! Firmware for any model links over a hundred of these, so each is 10 bytes, where an [`Operation`](crate::Operation) and
//! its shapes take hundreds.

use barco_codec::{Buffer, Expect, Request, field::FieldError, frame::ANSWER_PREFIX};

use crate::{Dialect, Family, Model, Verb, data::Data};

macro_rules! purposes {
    ($($(#[$doc:meta])* $purpose:ident $verb:ident $row:literal,)*) => {
        /// What an operation is used for.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        pub(crate) enum Purpose { $($(#[$doc])* $purpose,)* }

        impl Purpose {
            pub const fn verb(self) -> Verb {
                match self { $(Self::$purpose => Verb::$verb,)* }
            }

            /// The row to name in telling that a model lacks it.
            #[cfg(feature = "alloc")]
            pub const fn usual_row(self) -> &'static str {
                match self { $(Self::$purpose => $row,)* }
            }
        }
    };
}

purposes! {
    Power          Get "status",
    Faults         Get "status",
    Shutter        Get "shutter",
    Input          Get "input",
    /// The input, from a projector that refuses the usual read.
    InputOtherwise Get "input",
    Contrast       Get "contrast",
    Brightness     Get "brightness",
    LampHours      Get "lamp-hours",
    SerialNumber   Get "serial-number",
    SetPower       Set "power",
    SetShutter     Set "shutter",
    SetInput       Set "input",
    SetContrast    Set "contrast",
    SetBrightness  Set "brightness",
    Shift          Run "lens-shift",
    Zoom           Run "lens-zoom",
    Focus          Run "lens-focus",
    /// From here on, they are in a family's second table.
    Freeze          Get "freeze",
    PictureMute     Get "picture-mute",
    AudioMute       Get "audio-mute",
    Lamp1Lit        Get "lamp-status",
    Lamp2Lit        Get "lamp2-status",
    DualLamps       Get "lamp-mode",
    WarningHours    Get "lamp-warning-hours",
    MaxHours        Get "lamp-max-hours",
    Width           Get "active-pixels",
    Height          Get "active-lines",
    Signal          Get "signal",
    SoftwareVersion Get "software-version",
    LampPart        Get "lamp-article-number",
    SetFreeze       Set "freeze",
    SetPictureMute  Set "picture-mute",
    SetAudioMute    Set "audio-mute",
    Louder          Inc "volume",
    Quieter         Dec "volume",
}

/// One of each family's two tables. Firmware links the second only if it has a task that names it.
pub(crate) type Table = fn(Family) -> &'static TaskOps;

impl Purpose {
    #[inline(always)]
    pub const fn table(self) -> Table {
        if (self as u8) < Self::Freeze as u8 { Family::everyday_ops } else { Family::detail_ops }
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
    /// Two bytes.
    Short,
    Word,
    Seconds,
    /// Notifications, warnings and errors, a word each.
    Counts,
    CText,
    PascalText,
    AnyText,
    /// Text of [`TaskOp::code`] characters.
    FixedText,
}

impl Reply {
    pub fn is_text(self) -> bool {
        matches!(self, Self::CText | Self::PascalText | Self::AnyText | Self::FixedText)
    }
}

/// A family's operations, and their command bytes in one run.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) struct TaskOps {
    pub list: &'static [TaskOp],
    pub heads: &'static [u8],
}

impl TaskOps {
    pub const NONE: Self = Self { list: &[], heads: &[] };

    /// The operations of `model` for `purpose`.
    pub fn of(
        &self,
        model: Model,
        purpose: Purpose,
    ) -> impl Iterator<Item = &'static TaskOp> + use<> {
        self.list.iter().filter(move |op| op.purpose == purpose && op.is_for(model))
    }
}

/// One operation, for some models and a run of values.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) struct TaskOp {
    #[cfg(feature = "alloc")]
    pub row: crate::position::Position,
    /// Where its command bytes start and end in [`TaskOps::heads`].
    pub head: (u8, u8),
    /// A bit for each model, modulo 16. A family's models are numbered in a run, and are no more than that.
    pub models: u16,
    pub purpose: Purpose,
    pub sends: Sends,
    pub reply: Reply,
    /// The task's values that it is for, which are 0 in a task that has none.
    pub lowest: u8,
    pub highest: u8,
    /// The row's own code for `lowest`. The others count up from it. In the read of a flag, it is the flag's bits.
    pub code: u8,
}

impl TaskOp {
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
        request.repeatable = matches!(verb, Verb::Get | Verb::Set);
        Ok(request)
    }
}

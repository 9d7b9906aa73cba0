//! The part of an operation that is needed to send it. It is all that firmware links.

use core::fmt;

use barco_codec::{Expect, Millis, Request, Switch, field::FieldError};

use crate::{Models, name_rule::NameRule};

/// What can be done with a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Verb {
    /// Read the value.
    Get,
    /// Write the value.
    Set,
    /// Step the value up.
    Inc,
    /// Step the value down.
    Dec,
    /// Read the lowest value that the projector takes.
    Min,
    /// Read the highest value that the projector takes.
    Max,
    /// Carry out an action.
    Run,
}

impl Verb {
    /// Every verb.
    pub const ALL: &[Self] =
        &[Self::Get, Self::Set, Self::Inc, Self::Dec, Self::Min, Self::Max, Self::Run];

    /// Its word on the command line.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Get => "get",
            Self::Set => "set",
            Self::Inc => "inc",
            Self::Dec => "dec",
            Self::Min => "min",
            Self::Max => "max",
            Self::Run => "run",
        }
    }

    /// The verb with this word.
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|verb| verb.name() == name)
    }

    /// Whether it changes nothing in the projector.
    pub const fn is_read(self) -> bool {
        matches!(self, Self::Get | Self::Min | Self::Max)
    }

    /// What follows the key in an `op` line, up to the value, with its spaces: `" = "`.
    #[doc(hidden)]
    pub const fn operator(self) -> &'static str {
        match self {
            Self::Get => " ?",
            Self::Set => " = ",
            Self::Inc => " +",
            Self::Dec => " -",
            Self::Min | Self::Max | Self::Run => "",
        }
    }

    /// An `op` write is answered with the new value, if with any. Anything else may be a damaged `NA`, and is no success.
    #[inline(always)]
    pub(crate) fn check_op_reply(self, value: &[u8]) -> Result<(), FieldError> {
        match (self, value) {
            (_, [] | [b'0'..=b'9' | b'+' | b'-', ..]) => Ok(()),
            (Self::Set | Self::Inc | Self::Dec, _) => Err(FieldError::BadText),
            _ => Ok(()),
        }
    }
}

impl fmt::Display for Verb {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// An operation's command bytes, or its `op` key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Head {
    /// These bytes, and then the data.
    Fixed(&'static [u8]),
    /// Each value has a whole command of its own, as freeze on is `27 23` and freeze off is `26 23`.
    PerValue(&'static [(u8, &'static [u8])]),
}

impl Head {
    /// Every sequence that a request can begin with.
    pub fn forms(self) -> impl Iterator<Item = &'static [u8]> {
        let (fixed, per_value) = match self {
            Self::Fixed(bytes) => (Some(bytes), &[][..]),
            Self::PerValue(forms) => (None, forms),
        };
        fixed.into_iter().chain(per_value.iter().map(|&(_, bytes)| bytes))
    }

    #[inline(always)]
    pub(crate) fn bytes_for(self, value: Option<u8>) -> Option<&'static [u8]> {
        match self {
            Self::Fixed(bytes) => Some(bytes),
            Self::PerValue(forms) => {
                forms.iter().find(|(code, _)| Some(*code) == value).map(|&(_, bytes)| bytes)
            }
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) enum Replies {
    Never,
    Always,
    Sometimes,
    /// When the first data byte has this bit set.
    IfFlag(u8),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) enum Switches {
    Nothing,
    Address,
    Baud,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) struct Spec {
    pub verb: Verb,
    pub head: Head,
    pub models: Models,
    /// Narrower ranges of the value that it writes: `(models, lowest, highest)`.
    pub ranges: &'static [(u64, i64, i64)],
    pub replies: Replies,
    /// How many of the request's bytes the reply repeats, if not all.
    pub echo: Option<u8>,
    pub repeatable: bool,
    pub patience_seconds: u8,
    pub switches: Switches,
    pub names: Option<NameRule>,
}

impl Spec {
    pub const fn new(verb: Verb, head: Head, models: Models) -> Self {
        Self {
            verb,
            head,
            models,
            ranges: &[],
            replies: if verb.is_read() { Replies::Always } else { Replies::Never },
            echo: None,
            repeatable: verb.is_read() || matches!(verb, Verb::Set),
            patience_seconds: 0,
            switches: Switches::Nothing,
            names: None,
        }
    }

    pub fn patience(&self) -> Millis {
        Millis(u32::from(self.patience_seconds) * 1000)
    }

    /// How to treat `body`, which is this operation's command bytes and its data.
    // Inlined, like its callers, so that a constant spec folds away in firmware.
    #[inline(always)]
    pub fn request<'a>(&self, body: &'a [u8]) -> Request<'a> {
        let data = match self.head {
            Head::Fixed(head) => body.get(head.len()..).unwrap_or_default(),
            Head::PerValue(_) => &[],
        };
        let echo = self.echo.map_or(body.len(), usize::from);
        let expect = match (self.replies, data) {
            (Replies::Always, _) => Expect::Reply(echo),
            (Replies::IfFlag(flag), [flags, ..]) if flags & flag != 0 => Expect::Reply(echo),
            (Replies::Sometimes, _) => Expect::MaybeReply(echo),
            (Replies::Never | Replies::IfFlag(_), _) => Expect::Ack,
        };
        let mut request = Request::new(body, expect);
        request.repeatable = self.repeatable;
        request.patience = self.patience();
        request.switch = match (self.switches, data) {
            (Switches::Address, &[address]) => Some(Switch::Address(address)),
            (Switches::Baud, [digits @ .., 0]) => {
                let decimal = |sum: u32, digit: &u8| sum.wrapping_mul(10) + u32::from(digit & 0x0f);
                Some(Switch::Baud(digits.iter().fold(0, decimal)))
            }
            _ => None,
        };
        request
    }
}

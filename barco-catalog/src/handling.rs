//! What a row means to the programs above the catalog, which keep no lists of rows.
//!
//! A row declares it in brackets after its name, and a topic for all its rows. Whatever is not declared follows from the
//! row's kind, and errs on the safe side: a value is not replaced, an action asks first, and text is not published.

use crate::{
    Entry, Model, Operation, Section, Verb,
    shape::{Field, Naming, Shape},
};

/// What a row declares.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Handling {
    pub(crate) section: Section,
    pub role: Role,
    /// The rows that may have to be off, or the projector refuses to write this one.
    pub blocked_by: &'static [&'static str],
    asks: Option<bool>,
    privacy: Option<Privacy>,
    turn: Turn,
}

/// The part that a row plays, beyond holding a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Role {
    Plain,
    /// Its numbers are amounts, on which no other setting depends.
    Level,
    /// It switches the projector or its lamp.
    Power,
    /// It selects the input, whose number is the first byte of its value.
    Input,
    /// A read is refused while there is no signal.
    SignalFormat,
    /// A read gives the image file in use, which has a name of its own while there is no signal.
    ActiveFile,
    /// Its values are files, whose names this other row lists.
    Files(&'static str),
    /// It makes the projector report when each write is done, and so is part of the protocol.
    EndOfProcess,
}

/// Who may see a row's values.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Privacy {
    /// It tells which unit or part this is, so its digits are private wherever they turn up.
    SerialNumber,
    /// It may hold a key, so it is for the owner's shell alone.
    Secret,
    /// It may be shown to the projector's controllers, but not published.
    Private,
    /// It is public, even if it looks like an IP address.
    Version,
    /// It is the same in every unit of a kind, describes the signal, or is only numbers.
    Public,
}

/// When a restore writes a row, in order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Turn {
    /// The picture settings belong to the selected layout, window and input.
    Layout,
    Window,
    Input,
    /// It decides what other settings mean, or whether they can be written.
    Early,
    Usual,
    /// Other writes would change it, as a gain switches a color preset to custom.
    Late,
    /// From here on, each stops other writes, or shows the picture, which should be ready by then.
    Pattern,
    Freeze,
    Mute,
    Shutter,
}

/// The words that a row or a topic can declare.
impl Handling {
    pub(crate) const DEFAULT: Self = Self {
        section: Section::System,
        role: Role::Plain,
        blocked_by: &[],
        asks: None,
        privacy: None,
        turn: Turn::Usual,
    };

    pub(crate) const fn section(self, section: Section) -> Self {
        Self { section, ..self }
    }

    pub(crate) const fn is(self, role: Role) -> Self {
        Self { role, ..self }
    }

    pub(crate) const fn privacy(self, privacy: Privacy) -> Self {
        Self { privacy: Some(privacy), ..self }
    }

    pub(crate) const fn restore(self, turn: Turn) -> Self {
        Self { turn, ..self }
    }

    pub(crate) const fn blocked_by(self, blocked_by: &'static [&'static str]) -> Self {
        Self { blocked_by, ..self }
    }

    pub(crate) const fn asks(self) -> Self {
        Self { asks: Some(true), ..self }
    }

    pub(crate) const fn routine(self) -> Self {
        Self { asks: Some(false), ..self }
    }
}

#[doc(hidden)]
impl Entry {
    /// Whether a newer value may replace one that is waiting to be written, even past other levels.
    pub fn is_level(&self, model: Model) -> bool {
        let is_stepped = self.operation(model, Verb::Inc).is_some();
        let is_amount = |set: &Operation| set.is_repeatable() && is_amounts(&set.value);
        (self.handling.role == Role::Level || (self.handling.role == Role::Plain && is_stepped))
            && self.operation(model, Verb::Set).is_some_and(is_amount)
    }

    /// Whether a slip on a control for it costs too much to go unconfirmed: it may put the picture out, wipe an
    /// alignment, or cut off a remote control or a desk. Unlike [`Operation::disruptive`], it needs no `--yes`.
    pub fn asks_first(&self) -> bool {
        let is_action = |it: &Operation| match it.verb() {
            Verb::Set => !it.is_repeatable(),
            verb => verb == Verb::Run,
        };
        let by_kind = || self.handling.role == Role::Power || self.operations.iter().any(is_action);
        self.handling.asks.unwrap_or_else(by_kind)
    }

    /// Why only the owner's shell may send `operation`, if that is so. No controller may, and no preset.
    #[cfg(feature = "alloc")]
    pub fn why_withheld(&self, operation: &Operation) -> Option<&'static str> {
        match operation {
            _ if operation.disruptive => Some("is disruptive"),
            // A transfer would also hold the line for seconds.
            _ if operation.value.is_contents() => Some("moves a file"),
            _ if self.privacy() == Privacy::Secret => Some("may tell a network's key"),
            _ => None,
        }
    }

    /// Who may see its values.
    pub fn privacy(&self) -> Privacy {
        let is_public = self.operations.iter().all(|it| it.value.is_numbers());
        self.handling.privacy.unwrap_or(if is_public { Privacy::Public } else { Privacy::Private })
    }

    /// When a restore writes it, if it does. Files are the one disruptive thing that it writes.
    pub fn restore_turn(&self, model: Model) -> Option<Turn> {
        let (_, set) = self.operation(model, Verb::Get).zip(self.operation(model, Verb::Set))?;
        match (self.handling.role, self.handling.section) {
            (Role::Files(_), _) => Some(self.handling.turn),
            (Role::Power, _) => None,
            _ if set.disruptive || self.privacy() == Privacy::Secret => None,
            (Role::Input, _) => Some(Turn::Input),
            (_, Section::Pattern) => Some(Turn::Pattern),
            _ => Some(self.handling.turn),
        }
    }
}

fn is_amounts(shape: &Shape) -> bool {
    match shape {
        Shape::Number(number) => number.naming == Naming::Open,
        Shape::Record(fields) => fields.iter().all(|field| is_amounts(&field.shape)),
        Shape::Optional(shape) | Shape::After(_, shape) => is_amounts(shape),
        shape => matches!(shape, Shape::Reserved(_) | Shape::Float),
    }
}

#[doc(hidden)]
impl Shape {
    /// Whether it holds no text, no address and no bytes of unknown meaning.
    pub fn is_numbers(&self) -> bool {
        !self.has(|part| !matches!(part, Self::Nothing | Self::Float | Self::Number(_)))
    }

    /// Whether any of its smallest parts is `wanted`.
    pub fn has(&self, wanted: fn(&Self) -> bool) -> bool {
        let any = |fields: &[Field]| fields.iter().any(|field| field.shape.has(wanted));
        match *self {
            Self::Record(fields) => any(fields),
            Self::Choice(variants) => variants.iter().any(|variant| any(variant.fields)),
            Self::Either(one, other) => one.has(wanted) || other.has(wanted),
            Self::Optional(shape)
            | Self::Many(shape)
            | Self::After(_, shape)
            | Self::MaybeAfter(_, shape) => shape.has(wanted),
            _ => wanted(self),
        }
    }
}

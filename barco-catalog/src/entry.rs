//! Rows as data, for finding them by name and describing them.

use core::fmt;

use crate::{
    Dialect, Head, Model, Models, Section, Verb,
    handling::Handling,
    name_rule::NameRule,
    shape::{Field, Shape},
    spec::{Replies, Spec, Switches},
};

/// The rows of one family about one subject.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Topic {
    /// The subject.
    pub title: &'static str,
    /// The rows.
    pub entries: &'static [Entry],
}

/// A row: one setting with all its operations, or one action.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Entry {
    /// Its kebab-case name, which is the same in every family for the same thing.
    pub name: &'static str,
    /// The name of its const, in its family's module: `CONTRAST`.
    pub rust_name: &'static str,
    /// Its operations, on all models.
    pub operations: &'static [Operation],
    #[doc(hidden)]
    pub handling: Handling,
    pub(crate) docs: &'static str,
}

impl Entry {
    /// What it is, in one line.
    pub fn description(&self) -> &'static str {
        self.docs.lines().next().unwrap_or_default().trim()
    }

    /// The lines of whatever else is worth knowing: traps, firmware versions, doubts about the source.
    pub fn notes(&self) -> impl Iterator<Item = &'static str> {
        self.docs.lines().skip(1).map(str::trim).filter(|line| !line.is_empty())
    }

    /// What it is about, in the terms that all families share.
    pub const fn section(&self) -> Section {
        self.handling.section
    }

    /// The operations that `model` has.
    pub fn operations_on(&self, model: Model) -> impl Iterator<Item = &'static Operation> + use<> {
        self.operations.iter().filter(move |operation| operation.models().contains(model))
    }

    /// The operation for `verb`, if `model` has it.
    pub fn operation(&self, model: Model, verb: Verb) -> Option<&'static Operation> {
        self.operations_on(model).find(|operation| operation.verb() == verb)
    }

    /// Its keys in the `op` protocol, with repeats. A row of the binary protocol has none.
    pub fn keys(&self) -> impl Iterator<Item = &'static str> + use<> {
        let speaks_op = |op: &&Operation| op.models().iter().any(|m| m.dialect() == Dialect::Op);
        let forms = self.operations.iter().filter(speaks_op).flat_map(|op| op.head().forms());
        forms.filter_map(|form| str::from_utf8(form).ok()?.split(' ').next())
    }
}

/// One verb of one row.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Operation {
    /// The data that follows the command bytes, before any value.
    pub arguments: &'static [Field],
    /// What `set` writes, or what another verb's reply holds.
    pub value: Shape,
    /// Words that stand in for the arguments when none are given.
    pub default_arguments: &'static [&'static str],
    /// It resets, deletes or overwrites something, or changes how the projector is reached.
    pub disruptive: bool,
    /// The manual marks it as reserved, so the projector may not have it.
    pub reserved: bool,
    /// When the projector refuses it.
    pub conditions: &'static [Condition],
    /// The manual, or other source, that gives it.
    pub source: &'static str,
    /// Where in the source.
    pub place: Place,
    pub(crate) spec: Spec,
    first_hand: Models,
    second_hand: Models,
}

impl Operation {
    /// What it does.
    pub const fn verb(&self) -> Verb {
        self.spec.verb
    }

    /// Its command bytes.
    pub const fn head(&self) -> Head {
        self.spec.head
    }

    /// The models that have it.
    pub const fn models(&self) -> Models {
        self.spec.models
    }

    /// Whether carrying it out twice is the same as once.
    pub const fn is_repeatable(&self) -> bool {
        self.spec.repeatable
    }

    /// How many of the request's bytes its reply repeats, if not all.
    pub const fn echoed_bytes(&self) -> Option<u8> {
        self.spec.echo
    }

    /// How well it is known for `model`, if that model has it.
    pub const fn evidence(&self, model: Model) -> Option<Evidence> {
        if !self.models().contains(model) {
            None
        } else if self.first_hand.contains(model) {
            Some(Evidence::Manual)
        } else if self.second_hand.contains(model) {
            Some(Evidence::Field)
        } else {
            Some(Evidence::Inferred)
        }
    }
}

/// The options that a row can give after an operation's bytes, or for all its operations after `where`.
impl Operation {
    pub(crate) const fn new(
        verb: Verb,
        head: Head,
        arguments: &'static [Field],
        value: Shape,
        basis: Basis,
    ) -> Self {
        let mut spec = Spec::new(verb, head, Models(0));
        if matches!(verb, Verb::Run) && !matches!(value, Shape::Nothing) {
            spec.replies = Replies::Always;
        }
        let operation = Self {
            arguments,
            value,
            default_arguments: &[],
            disruptive: false,
            reserved: false,
            conditions: &[],
            source: "",
            place: Place::Unseen,
            spec,
            first_hand: Models(0),
            second_hand: Models(0),
        };
        operation.on(basis)
    }

    /// Another basis than the file's.
    pub(crate) const fn on(mut self, basis: Basis) -> Self {
        self.source = basis.source;
        self.first_hand = Models(basis.manual);
        self.second_hand = Models(basis.field);
        self.spec.models = Models(basis.manual | basis.field | basis.inferred);
        self
    }

    /// Of the basis's models, only these have it.
    pub(crate) const fn only(mut self, models: u64) -> Self {
        self.spec.models.0 &= models;
        self
    }

    /// Its bytes follow from the row's other operations.
    pub(crate) const fn inferred(mut self) -> Self {
        (self.first_hand, self.second_hand) = (Models(0), Models(0));
        self
    }

    pub(crate) const fn page(mut self, page: u16) -> Self {
        self.place = Place::Page(page);
        self
    }

    pub(crate) const fn item(mut self, item: &'static str) -> Self {
        self.place = Place::Item(item);
        self
    }

    /// Narrower ranges of the value on some models: `(models, lowest, highest)`.
    pub(crate) const fn ranges(mut self, ranges: &'static [(u64, i64, i64)]) -> Self {
        if let Shape::Number(number) = &mut self.value {
            number.per_model = ranges;
        }
        if matches!(self.verb(), Verb::Set) {
            self.spec.ranges = ranges;
        }
        self
    }

    pub(crate) const fn defaults(mut self, words: &'static [&'static str]) -> Self {
        self.default_arguments = words;
        self
    }

    pub(crate) const fn conditions(mut self, conditions: &'static [Condition]) -> Self {
        self.conditions = conditions;
        self
    }

    pub(crate) const fn names(mut self, rule: NameRule) -> Self {
        self.spec.names = Some(rule);
        self
    }

    pub(crate) const fn reserved(mut self) -> Self {
        self.reserved = true;
        self
    }

    /// Marks a write as disruptive, and so never to be sent twice. It leaves a read alone.
    pub(crate) const fn disruptive(mut self) -> Self {
        self.disruptive = !self.verb().is_read();
        self.spec.repeatable = self.verb().is_read();
        self
    }

    /// An action that is safe to repeat. Reads and `set` are, without saying so.
    pub(crate) const fn repeatable(mut self) -> Self {
        self.spec.repeatable = true;
        self
    }

    /// A `set` that is not safe to repeat.
    pub(crate) const fn once(mut self) -> Self {
        self.spec.repeatable = false;
        self
    }

    /// The reply repeats only the first `count` bytes of the request.
    pub(crate) const fn echo(mut self, count: u8) -> Self {
        self.spec.echo = Some(count);
        self
    }

    /// The ACK may be the only answer.
    pub(crate) const fn may_not_reply(mut self) -> Self {
        self.spec.replies = Replies::Sometimes;
        self
    }

    /// A write that replies with its value when its first data byte has this bit set.
    pub(crate) const fn replies_if(mut self, flag: u8) -> Self {
        self.spec.replies = Replies::IfFlag(flag);
        self
    }

    /// What follows the ACK may take this long.
    pub(crate) const fn seconds(mut self, seconds: u8) -> Self {
        self.spec.patience_seconds = seconds;
        self
    }

    pub(crate) const fn switches_address(mut self) -> Self {
        self.spec.switches = Switches::Address;
        self.disruptive()
    }

    pub(crate) const fn switches_baud(mut self) -> Self {
        self.spec.switches = Switches::Baud;
        self.disruptive()
    }
}

/// A source, and which models it speaks for and how directly.
#[derive(Clone, Copy)]
pub(crate) struct Basis {
    pub source: &'static str,
    pub manual: u64,
    pub field: u64,
    pub inferred: u64,
}

/// How well a command is known for a model.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Evidence {
    /// From that model's manual.
    Manual,
    /// Second-hand, for that model.
    Field,
    /// From a sibling's manual, or from another operation of the same setting.
    Inferred,
}

impl fmt::Display for Evidence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Manual => "manual",
            Self::Field => "field",
            Self::Inferred => "inferred",
        })
    }
}

/// Where a source gives a command.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Place {
    /// On this page.
    Page(u16),
    /// Under this number, in a source without page numbers.
    Item(&'static str),
    /// The source was seen only second-hand, without its pages.
    Unseen,
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Page(page) => write!(f, "page {page}"),
            Self::Item(item) => write!(f, "item {item}"),
            Self::Unseen => f.write_str("page not seen"),
        }
    }
}

/// Something that must hold, or the projector answers `NA`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Condition {
    /// The number of the manual's note, or 0 for a rule from an appendix.
    pub note: u8,
    /// The rule, in words.
    pub text: &'static str,
}

/// A command that a source names but that has no row, and so cannot be called.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Omission {
    /// What the source calls it.
    pub title: &'static str,
    /// The models that lack it here.
    pub models: Models,
    /// The source that names it.
    pub source: &'static str,
    /// Where.
    pub place: Place,
    /// Why it has no row.
    pub reason: &'static str,
}

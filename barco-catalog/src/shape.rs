//! Layouts of data, for programs that meet a row at run time. Each comes from a type in [`data`](crate::data).

use barco_codec::field::Order;

use crate::{Model, Models};

/// The layout of some data.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Shape {
    /// No data.
    Nothing,
    /// A number, which may have names or stand for flags.
    Number(Number),
    /// The four bytes of an `f32`.
    Float,
    /// Text.
    Text(TextForm),
    /// A baud rate as a C string of digits: one of these.
    BaudRate(&'static [u32]),
    /// A padded file name with its NUL.
    FileName,
    /// The same, in which `?` stands for any character.
    FilePattern,
    /// Four bytes of an IP address or mask.
    Ipv4,
    /// Six bytes of a MAC address.
    Mac,
    /// A file's contents, to the end of the frame.
    Contents,
    /// A length byte, and then a file's contents.
    CountedContents,
    /// Bytes that mean nothing. They are sent as zeros.
    Reserved(usize),
    /// Fields, in order.
    Record(&'static [Field]),
    /// Bytes that pick a variant, and then its fields.
    Choice(&'static [Variant]),
    /// The one of two layouts that takes exactly the rest of the data.
    Either(&'static Shape, &'static Shape),
    /// Data that may be left off the end.
    Optional(&'static Shape),
    /// Data that repeats to the end.
    Many(&'static Shape),
    /// These bytes, which have no words, and then the data.
    After(&'static [u8], &'static Shape),
    /// Data at the end of a reply, which some projectors put these bytes before.
    MaybeAfter(&'static [u8], &'static Shape),
}

impl Shape {
    /// The code of the value called `name`. Rows use it while they compile.
    pub(crate) const fn code_of(&self, name: &str) -> u8 {
        if let Self::Number(Number { mut names, .. }) = *self {
            while let [(candidate, code), rest @ ..] = names {
                if candidate.as_bytes().eq_ignore_ascii_case(name.as_bytes()) {
                    return *code as u8;
                }
                names = rest;
            }
        }
        panic!("the row's value has no such name")
    }

    pub(crate) const fn in_unit(mut self, unit: Option<&'static str>) -> Self {
        if let (Self::Number(number), Some(_)) = (&mut self, unit) {
            number.unit = unit;
        }
        self
    }
}

// The derive cannot follow a recursive type.
#[cfg(feature = "defmt")]
impl defmt::Format for Shape {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::Debug2Format(self).format(f);
    }
}

/// A named part of a record, or an argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Field {
    /// Its name.
    pub name: &'static str,
    /// Its layout.
    pub shape: Shape,
}

/// One of the forms of a [`Shape::Choice`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Variant {
    /// Its name.
    pub name: &'static str,
    /// The bytes that pick it.
    pub tag: &'static [u8],
    /// What follows them.
    pub fields: &'static [Field],
}

/// How text is laid out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum TextForm {
    /// Characters and a NUL. A request may have at most this many characters.
    C(usize),
    /// A length byte and characters.
    Pascal,
    /// One or the other, depending on the projector.
    PascalOrC,
    /// A length byte and exactly this many digits.
    Digits(usize),
    /// Exactly this many characters.
    Fixed(usize),
}

/// How many bytes a number takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Width {
    /// Always this many.
    Bytes(usize),
    /// One or two, depending on the projector.
    OneOrTwo,
}

/// What a number's names stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Naming {
    /// Any value in range can be sent, named or not.
    Open,
    /// Only named values can be sent.
    Closed,
    /// Each name is a bit. Those in this mask apply when they are clear.
    Flags(i64),
}

/// The layout and the meaning of a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Number {
    /// Its size.
    pub width: Width,
    /// Whether it is two's complement.
    pub signed: bool,
    /// The order of its bytes.
    pub order: Order,
    /// It must be a multiple of this.
    pub step: i64,
    /// Zero is allowed although it is below the range.
    pub or_zero: bool,
    /// The wire carries this many for each one of the value: 3600 where seconds are read as hours.
    pub scale: i64,
    /// Its unit, if the source states one.
    pub unit: Option<&'static str>,
    /// The values or bits that have names.
    pub names: &'static [(&'static str, i64)],
    /// What the names stand for.
    pub naming: Naming,
    /// The only bits that count in a reply, if not all do.
    pub mask: Option<u8>,
    pub(crate) lowest: i64,
    pub(crate) highest: i64,
    pub(crate) per_model: &'static [(u64, i64, i64)],
}

impl Number {
    pub(crate) const fn new(bytes: usize, lowest: i64, highest: i64) -> Self {
        Self {
            width: Width::Bytes(bytes),
            signed: lowest < 0,
            order: Order::BigEndian,
            step: 1,
            or_zero: false,
            scale: 1,
            unit: None,
            names: &[],
            naming: Naming::Open,
            mask: None,
            lowest,
            highest,
            per_model: &[],
        }
    }

    /// The lowest and the highest value on `model`. Where the source gives no range, that is whatever fits.
    pub fn range(&self, model: Model) -> (i64, i64) {
        let own = self.per_model.iter().find(|(models, ..)| Models(*models).contains(model));
        own.map_or((self.lowest, self.highest), |&(_, lowest, highest)| (lowest, highest))
    }

    /// Whether `value` can be sent to `model`.
    pub fn allows(&self, model: Model, value: i64) -> bool {
        let (lowest, highest) = self.range(model);
        let named = match self.naming {
            Naming::Open => true,
            Naming::Closed => self.name_of(value).is_some(),
            Naming::Flags(_) => self.names.iter().fold(value, |rest, (_, bit)| rest & !bit) == 0,
        };
        let in_range = (lowest..=highest).contains(&value) || (self.or_zero && value == 0);
        named && in_range && value % self.step == 0
    }

    /// The name of `value`, if it has one.
    pub fn name_of(&self, value: i64) -> Option<&'static str> {
        self.names.iter().find(|(_, code)| *code == value).map(|(name, _)| *name)
    }
}

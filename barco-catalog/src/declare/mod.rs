//! The macros that the catalog is written in. `docs/adding-a-command.md` is their manual.

#[macro_use]
mod prefixed;
#[macro_use]
mod rows;
#[macro_use]
mod samples;
#[macro_use]
mod values;

/// Everything that a file of rows names.
#[allow(unused_imports)]
pub(crate) mod prelude {
    pub(crate) use crate::{
        Condition, Models, Omission, Place, Topic,
        data::*,
        entry::Basis,
        model::bits::*,
        name_rule::NameRule,
        row::{Frames, Lines},
    };
}

/// The kind of data for `u8`, or for `u8 [0..=63]`.
macro_rules! kind {
    ($type:ty) => { $type };
    ($type:ty [$lowest:literal ..= $highest:literal]) => { $crate::data::In<$type, { $lowest }, { $highest }> };
}

/// The shape for a kind with an optional unit: `u16 [0..=800] as "pixels"`.
macro_rules! shape {
    ($type:ty $([$($range:tt)*])? $(as $unit:literal)?) => {
        <kind!($type $([$($range)*])?) as $crate::data::Data>::SHAPE.in_unit([$(Some($unit),)? None][0])
    };
}

/// The shapes for `name: kind, ...`.
macro_rules! fields {
    ($($name:ident: $type:ty $([$($range:tt)*])? $(as $unit:literal)?),* $(,)?) => {
        &[$($crate::shape::Field { name: stringify!($name), shape: shape!($type $([$($range)*])? $(as $unit)?) }),*]
    };
}

//! Sample inputs for each kind of data, and its outputs as values. The macros add the kinds that they declare.

use alloc::{format, string::ToString, vec::Vec};

use super::Dice;
use crate::{data::*, dynamic::Value};

pub(crate) trait Sample: Data {
    /// Chooses an input, and adds the words that a person would type for it to `dice`.
    fn input(dice: &mut Dice) -> Self::Input<'static>;

    /// What a read by name should give in place of `output`.
    fn value(output: Self::Output<'_>) -> Value;
}

/// The Rust value of a [`Scalar`].
pub(crate) trait ToValue: Copy {
    fn to_value(self) -> Value;
}

macro_rules! integers {
    ($($type:ty),*) => {$(
        impl ToValue for $type {
            fn to_value(self) -> Value {
                Value::Number(self.into())
            }
        }
    )*};
}

integers!(u8, i8, u16, i16, u32, i32);

impl ToValue for bool {
    fn to_value(self) -> Value {
        Value::Name(if self { "on" } else { "off" })
    }
}

impl<S: Scalar<Value: ToValue>> Sample for S {
    fn input(dice: &mut Dice) -> S::Value {
        let wire = |number: i64| S::Wire::try_from(number * S::NUMBER.scale).ok();
        let input = S::from_wire(wire(dice.number(&S::NUMBER, |n| wire(n).is_some())).unwrap());
        dice.words.push(match input.to_value() {
            // In decimal, it could be taken for a name.
            Value::Number(code @ 0..) if !S::NUMBER.names.is_empty() => format!("{code:#x}"),
            value => value.to_string(),
        });
        input
    }

    fn value(output: S::Value) -> Value {
        output.to_value()
    }
}

/// Implements [`Sample`] for kinds whose input is one word, from valid and doubtful inputs.
macro_rules! one_word {
    ($([$($generics:tt)*] $kind:ty: $valid:expr, $doubtful:expr, $word:expr, $value:expr;)*) => {$(
        impl<$($generics)*> Sample for $kind {
            fn input(dice: &mut Dice) -> Self::Input<'static> {
                let input = dice.choose_or::<Self::Input<'static>>(&$valid, &$doubtful);
                dice.words.push($word(input).words().concat());
                input
            }

            fn value(output: Self::Output<'_>) -> Value {
                $value(output)
            }
        }
    )*};
}

one_word! {
    [const N: usize] CText<N>: ["a", "A b", repeated("x", N)], ["", "é", "a\0", repeated("x", N + 1)], shown, text;
    [] PascalText: ["a", "A b", repeated("x", 255)], ["", "é", repeated("x", 256)], shown, text;
    [] AnyText: ["a", "A b", repeated("x", 255)], ["", "é", repeated("x", 256)], shown, text;
    [const N: usize] Digits<N>: [repeated("7", N)], ["", repeated("x", N), repeated("7", N + 1)], shown, text;
    [const N: usize] FixedText<N>: [repeated("x", N)], ["", repeated("\r", N), repeated("x", N + 1)], shown, text;
    [] char: ['A', '~'], ['é', '\0'], shown, shown;
    [const N: u32] BaudRate<N>: [N, 9600, 115_200], [0, 75, 4800, 9601], shown, text;
    [] FileName: ["ntsc.c01", "My pal.S99"], ["nt*", "ntsc", "a.c64"], shown, shown;
    [] FilePattern: ["ntsc.c01", "nt*", "*.c??"], ["", "ntsc"], shown, shown;
    [] Contents: [&[0xfe, 0, 0x80], &[1; 300]], [&[]], contents, contents;
    [] CountedContents: [&[0xfe, 0, 0x80], &[1; 255]], [&[], &[1; 256]], contents, contents;
    [] Ipv4Addr: [Ipv4Addr::new(192, 0, 2, 10), Ipv4Addr::BROADCAST], [Ipv4Addr::UNSPECIFIED], shown, shown;
    [] Float: [Float([0xbf, 0xc0, 0, 0])], [], Value::Float, Value::Float;
    [] Mac: [Mac([2, 0, 0xab, 0, 0, 1])], [], shown, shown;
    [const N: u16] OneOrTwo<N>: [0, 63, 64, 255, N], [256, u16::MAX], u16::to_value, u16::to_value;
}

fn repeated(text: &str, count: usize) -> &'static str {
    text.repeat(count).leak()
}

fn shown(value: impl ToString) -> Value {
    Value::Text(value.to_string())
}

fn text(text: Text<'_>) -> Value {
    Value::Text(text.chars().collect())
}

fn contents(bytes: &[u8]) -> Value {
    Value::Contents(bytes.into())
}

/// A record without its absent fields.
pub(crate) fn record(fields: &[(&'static str, Value)]) -> Value {
    Value::Record(fields.iter().filter(|(_, value)| *value != Value::Nothing).cloned().collect())
}

impl Sample for () {
    fn input(_: &mut Dice) {}

    fn value((): ()) -> Value {
        Value::Nothing
    }
}

impl<const COUNT: usize> Sample for Reserved<COUNT> {
    fn input(_: &mut Dice) {}

    fn value((): ()) -> Value {
        Value::Nothing
    }
}

impl<D: Sample> Sample for Option<D> {
    fn input(dice: &mut Dice) -> Self::Input<'static> {
        dice.choose(&[true, false]).then(|| D::input(dice))
    }

    fn value(output: Self::Output<'_>) -> Value {
        output.map_or(Value::Nothing, D::value)
    }
}

impl<S: Sample, L: Sample> Sample for Either<S, L> {
    fn input(dice: &mut Dice) -> Self::Input<'static> {
        match dice.choose(&[true, false]) {
            true => Either::Short(S::input(dice)),
            false => Either::Long(L::input(dice)),
        }
    }

    fn value(output: Self::Output<'_>) -> Value {
        match output {
            Either::Short(short) => S::value(short),
            Either::Long(long) => L::value(long),
        }
    }
}

impl<D: Sample> Sample for Many<D> {
    fn input(dice: &mut Dice) -> Self::Input<'static> {
        (0..dice.choose(&[1, 3])).map(|_| D::input(dice)).collect::<Vec<_>>().leak()
    }

    fn value(output: Self::Output<'_>) -> Value {
        Value::List(output.iter().map(D::value).collect())
    }
}

macro_rules! tuples {
    ($(($($part:ident $at:tt),*))*) => {$(
        impl<$($part: Sample),*> Sample for ($($part,)*) {
            fn input(dice: &mut Dice) -> Self::Input<'static> {
                ($($part::input(dice),)*)
            }

            fn value(output: Self::Output<'_>) -> Value {
                record(&[$((stringify!($at), $part::value(output.$at))),*])
            }
        }
    )*};
}

tuples!((A 0, B 1) (A 0, B 1, C 2) (A 0, B 1, C 2, D 3) (A 0, B 1, C 2, D 3, E 4));

//! Kinds that are one number.

use core::{fmt, marker::PhantomData};

use barco_codec::{
    Buffer,
    field::{FieldError, Integer, Order, Reader, Text},
};

use super::{Data, sealed::Sealed};
use crate::shape::{Naming, Number, Shape, TextForm, Width};

/// A kind of [`Data`] that is one number on the wire.
pub trait Scalar: Sealed + 'static {
    /// Its Rust value.
    type Value: Copy + fmt::Debug + PartialEq;
    /// Its number on the wire.
    type Wire: Integer;

    /// Its layout and meaning.
    const NUMBER: Number;

    /// The number for `value`.
    fn to_wire(value: Self::Value) -> Self::Wire;

    /// The value of `wire`.
    fn from_wire(wire: Self::Wire) -> Self::Value;

    /// Whether `wire` may be sent.
    fn allows(_wire: Self::Wire) -> bool {
        true
    }
}

fn checked<S: Scalar>(value: S::Value) -> Result<S::Wire, FieldError> {
    Some(S::to_wire(value)).filter(|&wire| S::allows(wire)).ok_or(FieldError::OutOfRange)
}

impl<S: Scalar> Data for S {
    type Input<'a> = S::Value;
    type Output<'a> = S::Value;

    const SHAPE: Shape = Shape::Number(S::NUMBER);

    fn write(input: S::Value, out: &mut impl Buffer) -> Result<(), FieldError> {
        Ok(checked::<S>(input)?.put(const { S::NUMBER.order }, out)?)
    }

    fn read(reader: &mut Reader<'_>) -> Result<S::Value, FieldError> {
        reader.number(const { S::NUMBER.order }).map(S::from_wire)
    }

    fn write_text(input: S::Value, out: &mut impl Buffer) -> Result<(), FieldError> {
        let number: i64 = checked::<S>(input)?.into();
        if number < 0 {
            out.put(b"-")?;
        }
        put_decimal(number.unsigned_abs() as u32, out)
    }

    fn read_text(text: &[u8]) -> Result<S::Value, FieldError> {
        let wire = parse_decimal(text)?.try_into().map_err(|_| FieldError::OutOfRange)?;
        Ok(S::from_wire(wire))
    }

    fn selector(input: S::Value) -> Option<u8> {
        u8::try_from(S::to_wire(input).into()).ok()
    }

    fn last_number(input: S::Value) -> Option<i64> {
        Some(S::to_wire(input).into() / const { S::NUMBER.scale })
    }
}

// By subtraction: a Cortex-M0 cannot divide, and the routine that does it can panic.
pub(super) fn put_decimal(mut number: u32, out: &mut impl Buffer) -> Result<(), FieldError> {
    let mut begun = false;
    for exponent in (0..10).rev() {
        let (power, mut digit) = ((0..exponent).fold(1, |power: u32, _| power * 10), b'0');
        while number >= power {
            (number, digit) = (number - power, digit + 1);
        }
        begun |= digit != b'0' || exponent == 0;
        if begun {
            out.put(&[digit])?;
        }
    }
    Ok(())
}

/// The number in an `op` reply, where a unit may follow it: `123 HRS`.
pub(crate) fn parse_decimal(text: &[u8]) -> Result<i64, FieldError> {
    let (negative, mut rest) = match text {
        [sign @ (b'-' | b'+'), rest @ ..] => (*sign == b'-', rest.trim_ascii_start()),
        _ => (false, text),
    };
    let (mut number, mut has_digits) = (0u32, false);
    while let [digit @ b'0'..=b'9', after @ ..] = rest {
        // `checked_mul` would link a 64-bit multiplication.
        if number > u32::MAX / 10 {
            return Err(FieldError::OutOfRange);
        }
        number = (number * 10).checked_add((digit - b'0').into()).ok_or(FieldError::OutOfRange)?;
        (has_digits, rest) = (true, after);
    }
    let is_unit = rest.iter().all(|byte| byte.is_ascii_alphabetic() || matches!(byte, b' ' | b'%'));
    if !has_digits || !is_unit {
        return Err(FieldError::BadText);
    }
    let number = i64::from(number);
    Ok(if negative { -number } else { number })
}

macro_rules! integers {
    ($($type:ident),*) => {$(
        impl Sealed for $type {}

        impl Scalar for $type {
            type Value = Self;
            type Wire = Self;

            const NUMBER: Number = Number::new(size_of::<Self>(), Self::MIN as i64, Self::MAX as i64);

            fn to_wire(value: Self) -> Self {
                value
            }

            fn from_wire(wire: Self) -> Self {
                wire
            }
        }
    )*};
}

integers!(u8, i8, u16, i16, u32, i32);

impl Sealed for bool {}

impl Scalar for bool {
    type Value = Self;
    type Wire = u8;

    const NUMBER: Number =
        Number { names: &[("off", 0), ("on", 1)], naming: Naming::Closed, ..u8::NUMBER };

    fn to_wire(value: Self) -> u8 {
        value.into()
    }

    fn from_wire(wire: u8) -> Self {
        wire != 0
    }
}

/// Declares a kind that is another with a different layout or different limits.
macro_rules! adapter {
    ($(#[$doc:meta])* $name:ident<S $(, const $param:ident $(= $default:literal)?)*>
        = $number:expr, allows $allows:expr) => {
        $(#[$doc])*
        #[derive(Debug)]
        pub struct $name<S $(, const $param: i64 $(= $default)?)*>(PhantomData<S>);

        impl<S $(, const $param: i64)*> Sealed for $name<S $(, $param)*> {}

        impl<S: Scalar $(, const $param: i64)*> Scalar for $name<S $(, $param)*> {
            type Value = S::Value;
            type Wire = S::Wire;

            const NUMBER: Number = $number;

            fn to_wire(value: S::Value) -> S::Wire {
                S::to_wire(value)
            }

            fn from_wire(wire: S::Wire) -> S::Value {
                S::from_wire(wire)
            }

            #[inline]
            fn allows(wire: S::Wire) -> bool {
                $allows(wire, Into::<i64>::into(wire))
            }
        }
    };
}

adapter! {
    /// An `S` from `LOWEST` to `HIGHEST`, and a multiple of `STEP`.
    In<S, const LOWEST, const HIGHEST, const STEP = 1> = {
        assert!(S::NUMBER.lowest <= LOWEST && LOWEST <= HIGHEST && HIGHEST <= S::NUMBER.highest);
        Number { lowest: LOWEST, highest: HIGHEST, step: STEP, ..S::NUMBER }
    },
    allows |wire, number| S::allows(wire) && (LOWEST..=HIGHEST).contains(&number) && number % STEP == 0
}

adapter! {
    /// An `S`, or zero although that is below its range.
    OrZero<S> = Number { or_zero: true, ..S::NUMBER },
    allows |wire, number| number == 0 || S::allows(wire)
}

adapter! {
    /// One of the named values of `S`, or any other number.
    OrAny<S> = Number { naming: Naming::Open, ..S::NUMBER },
    allows |_, _| true
}

adapter! {
    /// An `S` with its low byte first.
    Le<S> = Number { order: Order::LittleEndian, ..S::NUMBER },
    allows |wire, _| S::allows(wire)
}

/// An `S` of one byte, in which only the bits of `MASK` count.
#[derive(Debug)]
pub struct Masked<S, const MASK: u8>(PhantomData<S>);

impl<S, const MASK: u8> Sealed for Masked<S, MASK> {}

impl<S: Scalar<Wire = u8>, const MASK: u8> Scalar for Masked<S, MASK> {
    type Value = S::Value;
    type Wire = u8;

    const NUMBER: Number = Number { mask: Some(MASK), ..S::NUMBER };

    fn to_wire(value: S::Value) -> u8 {
        S::to_wire(value)
    }

    fn from_wire(wire: u8) -> S::Value {
        S::from_wire(wire & MASK)
    }

    fn allows(wire: u8) -> bool {
        S::allows(wire)
    }
}

/// A `u8` that is sent as a C string of digits, where a name belongs.
#[derive(Debug)]
pub enum NumberAsText {}

impl Sealed for NumberAsText {}

impl Data for NumberAsText {
    type Input<'a> = u8;
    type Output<'a> = Text<'a>;

    const SHAPE: Shape = Shape::Text(TextForm::C(3));

    fn write(number: u8, out: &mut impl Buffer) -> Result<(), FieldError> {
        put_decimal(number.into(), out)?;
        Ok(out.put(&[0])?)
    }

    fn read<'a>(reader: &mut Reader<'a>) -> Result<Text<'a>, FieldError> {
        Ok(reader.c_string())
    }
}

/// Seconds on the wire, as a `u32` of whole hours.
#[derive(Debug)]
pub enum SecondsAsHours {}

impl Sealed for SecondsAsHours {}

impl Scalar for SecondsAsHours {
    type Value = u32;
    type Wire = u32;

    const NUMBER: Number =
        Number { scale: 3600, unit: Some("hours"), ..Number::new(4, 0, u32::MAX as i64 / 3600) };

    fn to_wire(hours: u32) -> u32 {
        hours.saturating_mul(3600)
    }

    fn from_wire(seconds: u32) -> u32 {
        // Long division, as a Cortex-M0 would link 200 bytes for `/`.
        (0..=20)
            .rev()
            .fold((0, seconds), |(hours, rest), bit| match rest.checked_sub(3600 << bit) {
                Some(rest) => (hours | 1 << bit, rest),
                None => (hours, rest),
            })
            .0
    }
}

/// A `u16` up to `HIGHEST` that is one byte on some projectors and two on others.
///
/// Either width is read, and the narrower that fits is written. `barco-projector` first reads which one is wanted.
#[derive(Debug)]
pub enum OneOrTwo<const HIGHEST: u16 = { u16::MAX }> {}

impl<const HIGHEST: u16> Sealed for OneOrTwo<HIGHEST> {}

impl<const HIGHEST: u16> Data for OneOrTwo<HIGHEST> {
    type Input<'a> = u16;
    type Output<'a> = u16;

    const SHAPE: Shape =
        Shape::Number(Number { width: Width::OneOrTwo, ..Number::new(2, 0, HIGHEST as i64) });

    fn write(input: u16, out: &mut impl Buffer) -> Result<(), FieldError> {
        match u8::try_from(input) {
            _ if input > HIGHEST => Err(FieldError::OutOfRange),
            Ok(narrow) => u8::write(narrow, out),
            Err(_) => u16::write(input, out),
        }
    }

    fn read(reader: &mut Reader<'_>) -> Result<u16, FieldError> {
        u16::read(reader).or_else(|_| u8::read(reader).map(u16::from))
    }

    fn last_number(input: u16) -> Option<i64> {
        Some(input.into())
    }
}

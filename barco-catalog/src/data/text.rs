//! Kinds that are text, addresses or files.

use core::{fmt, net::Ipv4Addr};

use barco_codec::{
    Buffer,
    field::{FieldError, FileName, Reader, Text, put_c_string, put_pascal_string, put_text},
};

use super::{Data, number::put_decimal, sealed::Sealed};
use crate::shape::{Shape, TextForm};

/// Declares a kind from its two Rust types, its shape, the bodies of `write` and `read`, and after `+` any more.
macro_rules! kinds {
    ($(
        $(#[$doc:meta])* $name:ident $(<const $param:ident: $param_type:ty $(= $default:literal)?>)?
        ($input_type:ty => $output_type:ty) = $shape:expr;
        write($input:ident, $out:ident) $write:block
        read($reader:ident) $read:block
        $(+ { $($more:item)* })?
    )*) => {$(
        $(#[$doc])*
        #[derive(Debug)]
        pub enum $name $(<const $param: $param_type $(= $default)?>)? {}

        impl $(<const $param: $param_type>)? Sealed for $name $(<$param>)? {}

        impl $(<const $param: $param_type>)? Data for $name $(<$param>)? {
            type Input<'a> = $input_type;
            type Output<'a> = $output_type;

            const SHAPE: Shape = $shape;

            fn write($input: Self::Input<'_>, $out: &mut impl Buffer) -> Result<(), FieldError> $write

            fn read<'a>($reader: &mut Reader<'a>) -> Result<Self::Output<'a>, FieldError> $read

            $($($more)*)?
        }
    )*};
}

kinds! {
    /// A C string. A request may have at most `LONGEST` characters. In an `op` reply, the rest of the line.
    CText<const LONGEST: usize = 255> (&'a str => Text<'a>) = Shape::Text(TextForm::C(LONGEST));
    write(text, out) {
        if text.len() > LONGEST { Err(FieldError::TooLong) } else { put_c_string(text, out) }
    }
    read(reader) { Ok(reader.c_string()) }
    + {
        fn read_text(text: &[u8]) -> Result<Text<'_>, FieldError> {
            Ok(Text(text))
        }
    }

    /// A Pascal string.
    PascalText (&'a str => Text<'a>) = Shape::Text(TextForm::Pascal);
    write(text, out) { put_pascal_string(text, out) }
    read(reader) { reader.pascal_string() }

    /// A Pascal or a C string, whichever the projector sends.
    AnyText (&'a str => Text<'a>) = Shape::Text(TextForm::PascalOrC);
    write(text, out) { put_pascal_string(text, out) }
    read(reader) { reader.any_string() }

    /// A Pascal string of exactly `COUNT` digits.
    Digits<const COUNT: usize> (&'a str => Text<'a>) = Shape::Text(TextForm::Digits(COUNT));
    write(text, out) {
        let fits = text.len() == COUNT && text.bytes().all(|byte| byte.is_ascii_digit());
        if fits { put_pascal_string(text, out) } else { Err(FieldError::BadText) }
    }
    read(reader) { reader.pascal_string() }

    /// Exactly `COUNT` characters, with no length and no terminator.
    FixedText<const COUNT: usize> (&'a str => Text<'a>) = Shape::Text(TextForm::Fixed(COUNT));
    write(text, out) {
        if text.len() == COUNT { put_text(text, out) } else { Err(FieldError::BadText) }
    }
    read(reader) { Ok(Reader::new(reader.bytes(COUNT)?).c_string()) }

    /// A standard baud rate from `SLOWEST` to 115200. A projector that is given another silently takes 9600.
    BaudRate<const SLOWEST: u32> (u32 => Text<'a>) = Shape::BaudRate(rates_from(SLOWEST));
    write(rate, out) {
        if !const { rates_from(SLOWEST) }.contains(&rate) {
            return Err(FieldError::OutOfRange);
        }
        put_decimal(rate, out)?;
        Ok(out.put(&[0])?)
    }
    read(reader) { Ok(reader.c_string()) }

    /// A [`FileName`] that may have wildcards: `nt*`.
    FilePattern (&'a str => FileName) = Shape::FilePattern;
    write(pattern, out) { Ok(FileName::pattern(pattern)?.put(out)?) }
    read(reader) { reader.file_name() }

    /// A file's contents, to the end of the frame.
    Contents (&'a [u8] => &'a [u8]) = Shape::Contents;
    write(bytes, out) { Ok(out.put(bytes)?) }
    read(reader) { Ok(reader.rest()) }

    /// A file's contents after a length byte, so at most 255 bytes.
    CountedContents (&'a [u8] => &'a [u8]) = Shape::CountedContents;
    write(bytes, out) {
        out.put(&[u8::try_from(bytes.len()).map_err(|_| FieldError::TooLong)?])?;
        Ok(out.put(bytes)?)
    }
    read(reader) { reader.counted() }
}

const fn rates_from(slowest: u32) -> &'static [u32] {
    let mut rates: &[u32] =
        &[75, 150, 300, 600, 1200, 2400, 4800, 9600, 19_200, 38_400, 57_600, 115_200];
    while let [first, rest @ ..] = rates
        && *first < slowest
    {
        rates = rest;
    }
    rates
}

impl Sealed for FileName {}

impl Data for FileName {
    type Input<'a> = &'a str;
    type Output<'a> = Self;

    const SHAPE: Shape = Shape::FileName;

    fn write(name: &str, out: &mut impl Buffer) -> Result<(), FieldError> {
        Ok(Self::new(name)?.put(out)?)
    }

    fn read(reader: &mut Reader<'_>) -> Result<Self, FieldError> {
        reader.file_name()
    }
}

impl Sealed for Ipv4Addr {}

impl Data for Ipv4Addr {
    type Input<'a> = Self;
    type Output<'a> = Self;

    const SHAPE: Shape = Shape::Ipv4;

    fn write(address: Self, out: &mut impl Buffer) -> Result<(), FieldError> {
        u32::write(address.to_bits(), out)
    }

    fn read(reader: &mut Reader<'_>) -> Result<Self, FieldError> {
        u32::read(reader).map(Self::from_bits)
    }

    fn write_text(address: Self, out: &mut impl Buffer) -> Result<(), FieldError> {
        let [first, rest @ ..] = address.octets();
        put_decimal(first.into(), out)?;
        rest.into_iter().try_for_each(|octet| {
            out.put(b".")?;
            put_decimal(octet.into(), out)
        })
    }

    // `str::parse` refuses the leading zeros that firmware likes to pad with.
    fn read_text(text: &[u8]) -> Result<Self, FieldError> {
        let mut parts = text.split(|&byte| byte == b'.');
        let mut octet = || u8::read_text(parts.next().unwrap_or_default().trim_ascii());
        let address = Self::new(octet()?, octet()?, octet()?, octet()?);
        parts.next().map_or(Ok(address), |_| Err(FieldError::Trailing))
    }
}

/// A MAC address.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Mac(pub [u8; 6]);

impl fmt::Display for Mac {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [first, rest @ ..] = self.0;
        write!(f, "{first:02x}")?;
        rest.iter().try_for_each(|byte| write!(f, ":{byte:02x}"))
    }
}

impl Sealed for Mac {}

impl Data for Mac {
    type Input<'a> = Self;
    type Output<'a> = Self;

    const SHAPE: Shape = Shape::Mac;

    fn write(address: Self, out: &mut impl Buffer) -> Result<(), FieldError> {
        Ok(out.put(&address.0)?)
    }

    fn read(reader: &mut Reader<'_>) -> Result<Self, FieldError> {
        reader.bytes(6)?.try_into().map(Self).map_err(|_| FieldError::Truncated)
    }
}

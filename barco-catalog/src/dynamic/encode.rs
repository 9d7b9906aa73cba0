//! From words to bytes, with every check that a request must pass.

use alloc::{string::ToString, vec::Vec};

use barco_codec::{
    Buffer, Growing,
    field::{FieldError, FileName, Order, put_c_string, put_pascal_string, put_text},
};

use super::Problem;
use crate::{
    Dialect, Model,
    data::{CountedContents, Data, Ipv4Addr},
    model::same_word,
    name::{code, integer, means},
    shape::{Field, Naming, Number, Shape, TextForm, Width},
};

/// Takes words from the front of a list, and collects their bytes.
#[derive(Clone)]
pub(super) struct Encoder<'w> {
    model: Model,
    words: &'w [&'w str],
    out: Growing,
    /// A reply may hold an empty list, and numbers that a request may not.
    is_reply: bool,
}

impl<'w> Encoder<'w> {
    pub fn request(model: Model, words: &'w [&'w str]) -> Self {
        Self { model, words, out: Growing::default(), is_reply: false }
    }

    pub fn reply(model: Model, words: &'w [&'w str]) -> Self {
        Self { is_reply: true, ..Self::request(model, words) }
    }

    pub fn finish(self) -> Result<Vec<u8>, Problem> {
        match self.words.first() {
            Some(word) => Err(Problem::Extra { word: word.to_string() }),
            None => Ok(self.out.bytes().into()),
        }
    }

    pub fn fields(&mut self, fields: &[Field]) -> Result<(), Problem> {
        fields.iter().try_for_each(|field| self.value(field.name, &field.shape))
    }

    pub fn value(&mut self, field: &'static str, shape: &Shape) -> Result<(), Problem> {
        match *shape {
            Shape::Nothing => Ok(()),
            Shape::Record(fields) => self.fields(fields),
            Shape::Optional(_) if self.words.is_empty() => Ok(()),
            Shape::Optional(shape) | Shape::MaybeAfter(_, shape) => self.value(field, shape),
            Shape::After(prefix, shape) => {
                self.out.put(prefix).map_err(|_| Problem::TooLong)?;
                self.value(field, shape)
            }
            Shape::Many(shape) => {
                if !self.is_reply {
                    self.value(field, shape)?;
                }
                while !self.words.is_empty() {
                    self.value(field, shape)?;
                }
                Ok(())
            }
            Shape::Either(short, long) => {
                let mut trial = self.clone();
                match trial.value(field, short) {
                    Ok(()) if trial.words.is_empty() => *self = trial,
                    Err(problem) if self.words.len() < long.fewest_words() => return Err(problem),
                    _ => self.value(field, long)?,
                }
                Ok(())
            }
            Shape::Reserved(count) => {
                (0..count).try_for_each(|_| self.out.put(&[0])).map_err(|_| Problem::TooLong)
            }
            _ => self.word(field, shape),
        }
    }

    /// Encodes a shape that begins with a word of its own.
    fn word(&mut self, field: &'static str, shape: &Shape) -> Result<(), Problem> {
        let model = self.model;
        let Some(&word) = self.words.split_off_first() else {
            return Err(Problem::Missing { field, expected: shape.describe(model) });
        };
        let fields = self.leaf(word, shape).map_err(|error| {
            let (word, expected) = (word.to_string(), shape.describe(model));
            match error {
                FieldError::OutOfRange => Problem::OutOfRange { field, word, expected },
                FieldError::TooLong if shape.is_contents() => Problem::TooLong,
                _ => Problem::Invalid { field, word, expected, choices: shape.names() },
            }
        })?;
        self.fields(fields)
    }

    /// Appends the bytes for `word`, and returns the fields that must follow it.
    fn leaf(&mut self, word: &str, shape: &Shape) -> Result<&'static [Field], FieldError> {
        let out = &mut self.out;
        match *shape {
            Shape::Number(ref number) => self.number(word, number)?,
            // A projector's own strings, such as its XML, are not held to printable ASCII.
            Shape::Text(TextForm::C(_))
                if self.is_reply
                    && self.model.dialect() == Dialect::Binary
                    && !word.contains('\0') =>
            {
                out.put(word.as_bytes())?;
                out.put(&[0])?;
            }
            Shape::Float => {
                let float: f32 = word.parse().map_err(|_| FieldError::BadText)?;
                out.put(&float.to_be_bytes())?;
            }
            Shape::Text(form) => text(word, form, self.is_reply, out)?,
            Shape::BaudRate(rates) => {
                let rate: u32 = word.parse().map_err(|_| FieldError::BadText)?;
                if !rates.contains(&rate) {
                    return Err(FieldError::OutOfRange);
                }
                put_c_string(&rate.to_string(), out)?;
            }
            Shape::FileName => FileName::new(word)?.put(out)?,
            Shape::FilePattern => FileName::pattern(word)?.put(out)?,
            Shape::Ipv4 => Ipv4Addr::write(word.parse().map_err(|_| FieldError::BadText)?, out)?,
            Shape::Mac => {
                let bytes = hex(&word.replace([':', '-'], "")).filter(|bytes| bytes.len() == 6);
                out.put(&bytes.ok_or(FieldError::BadText)?)?;
            }
            Shape::Contents => out.put(&contents(word)?)?,
            Shape::CountedContents => CountedContents::write(&contents(word)?, out)?,
            Shape::Choice(variants) => {
                let variant = variants.iter().find(|variant| means(word, variant.name));
                let variant = variant.ok_or(FieldError::BadText)?;
                out.put(variant.tag)?;
                return Ok(variant.fields);
            }
            _ => return Err(FieldError::BadText),
        }
        Ok(&[])
    }

    fn number(&mut self, word: &str, number: &Number) -> Result<(), FieldError> {
        let value = match number.naming {
            Naming::Flags(inverted) if integer(word).is_none() => {
                // `set soft-edge off` means the same whether that is a switch or has further flags.
                let has_on = code("on", number).is_some();
                let is_none = |flag| same_word(flag, "none") || (has_on && means(word, "off"));
                let mut flags = word.split([',', '+']).filter(|&flag| !is_none(flag));
                flags
                    .try_fold(0, |bits, flag| Some(bits | code(flag, number)?))
                    .map(|b| b ^ inverted)
            }
            _ => code(word, number),
        };
        let value = value.ok_or(FieldError::BadText)?;
        let count = match number.width {
            Width::Bytes(count) => count,
            // Four hex digits ask for two bytes, so that every frame has words.
            Width::OneOrTwo if value > 0xff || (word.starts_with("0x") && word.len() == 6) => 2,
            Width::OneOrTwo => 1,
        };
        let wire = value.saturating_mul(number.scale);
        let spare = wire >> (8 * count - usize::from(number.signed));
        let fits = spare == 0 || (number.signed && spare == -1);
        if !fits || !(self.is_reply || number.allows(self.model, value)) {
            return Err(FieldError::OutOfRange);
        }
        Ok(match number.order {
            Order::BigEndian => self.out.put(&wire.to_be_bytes()[8 - count..]),
            Order::LittleEndian => self.out.put(&wire.to_le_bytes()[..count]),
        }?)
    }
}

fn text(
    word: &str,
    form: TextForm,
    is_reply: bool,
    out: &mut impl Buffer,
) -> Result<(), FieldError> {
    let digits = word.bytes().all(|byte| byte.is_ascii_digit());
    match form {
        TextForm::C(longest) if is_reply || word.len() <= longest => put_c_string(word, out),
        TextForm::Pascal | TextForm::PascalOrC => put_pascal_string(word, out),
        TextForm::Digits(count) if word.len() == count && digits => put_pascal_string(word, out),
        TextForm::Fixed(count) if word.len() == count => put_text(word, out),
        _ => Err(FieldError::BadText),
    }
}

fn contents(word: &str) -> Result<Vec<u8>, FieldError> {
    word.strip_prefix("hex:").and_then(hex).ok_or(FieldError::BadText)
}

fn hex(digits: &str) -> Option<Vec<u8>> {
    let (pairs, []) = digits.as_bytes().as_chunks() else { return None };
    let digit = |byte: u8| char::from(byte).to_digit(16);
    pairs.iter().map(|&[high, low]| Some((digit(high)? << 4 | digit(low)?) as u8)).collect()
}

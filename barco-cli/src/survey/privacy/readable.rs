//! Replacing what is private in a reply, field by field, so that it still reads and keeps its layout.

use barco_catalog::shape::{Field, Shape, TextForm, Width};
use barco_codec::field::Reader;

use super::{Secrets, X, xml};

/// From the ranges that are set aside for documents and for local use.
const ADDRESS: [u8; 4] = [192, 0, 2, 1];
const MAC: [u8; 6] = [2, 0, 0, 0, 0, 1];

pub fn binary(
    shape: &Shape,
    hides_numbers: bool,
    data: &[u8],
    secrets: &Secrets,
) -> Option<Vec<u8>> {
    let mut copier = Copier { reader: Reader::new(data), out: Vec::new(), hides_numbers, secrets };
    copier.copy(shape)?;
    copier.reader.finish().ok().map(|()| copier.out)
}

pub fn op(shape: &Shape, text: &[u8]) -> Vec<u8> {
    match shape {
        Shape::Ipv4 => std::net::Ipv4Addr::from(ADDRESS).to_string().into(),
        Shape::Number(_) => b"0".into(),
        _ => vec![X; text.len()],
    }
}

/// Its extension is a slot's number, and its padding is layout.
pub fn file_name(name: &[u8]) -> Vec<u8> {
    let dot = name.iter().rposition(|&byte| byte == b'.').unwrap_or(name.len());
    let padding = name[..dot].iter().rev().take_while(|&&byte| byte == b' ').count();
    [&vec![X; dot - padding], &name[dot - padding..]].concat()
}

#[derive(Clone)]
struct Copier<'a> {
    reader: Reader<'a>,
    out: Vec<u8>,
    hides_numbers: bool,
    secrets: &'a Secrets,
}

impl<'a> Copier<'a> {
    fn copy(&mut self, shape: &Shape) -> Option<()> {
        let rest = self.reader.remaining();
        match *shape {
            Shape::Nothing => {}
            Shape::Number(number) => {
                let count = match number.width {
                    Width::Bytes(count) => count,
                    _ => rest.len().clamp(1, 2),
                };
                let bytes = self.reader.bytes(count).ok()?;
                self.number(bytes, self.hides_numbers && number.names.is_empty());
            }
            Shape::Float => self.reader.bytes(4).map(|bytes| self.number(bytes, false)).ok()?,
            Shape::Text(form) => self.text(form)?,
            Shape::FileName | Shape::FilePattern => {
                self.reader.file_name().ok()?;
                self.out.extend(file_name(self.since(rest)));
            }
            Shape::Ipv4 => self.replace(&ADDRESS)?,
            Shape::Mac => self.replace(&MAC)?,
            // Nobody knows what they hold.
            Shape::Reserved(count) => self.replace(&vec![0; count])?,
            Shape::Contents => _ = self.reader.rest(),
            Shape::CountedContents => self.reader.counted().map(|_| self.out.push(0)).ok()?,
            Shape::Record(fields) => self.fields(fields)?,
            Shape::Choice(variants) => match variants.iter().find(|v| self.reader.skip(v.tag)) {
                Some(variant) => {
                    self.out.extend(variant.tag);
                    self.fields(variant.fields)?;
                }
                None => self.out.extend(self.reader.bytes(1).ok()?),
            },
            Shape::Either(short, long) => {
                let fits = self.trial(short).filter(Self::is_done);
                *self = fits.or_else(|| self.trial(long))?;
            }
            Shape::Optional(_) if rest.is_empty() => {}
            Shape::Optional(shape) => self.copy(shape)?,
            Shape::After(prefix, shape) => {
                self.reader.skip(prefix).then(|| self.out.extend(prefix))?;
                self.copy(shape)?;
            }
            Shape::MaybeAfter(prefix, shape) => {
                let fits = self.trial(shape).filter(Self::is_done);
                *self = fits.or_else(|| self.trial(&Shape::After(prefix, shape)))?;
            }
            Shape::Many(shape) => {
                while !self.is_done() {
                    self.copy(shape)?;
                }
            }
            _ => return None,
        }
        Some(())
    }

    fn fields(&mut self, fields: &[Field]) -> Option<()> {
        fields.iter().try_for_each(|field| self.copy(&field.shape))
    }

    fn number(&mut self, bytes: &[u8], is_private: bool) {
        let hides = is_private || self.secrets.are_among_numbers(bytes);
        self.out.extend(bytes.iter().map(|&byte| if hides { 0 } else { byte }));
    }

    fn text(&mut self, form: TextForm) -> Option<()> {
        let rest = self.reader.remaining();
        let text = match form {
            TextForm::C(_) => self.reader.c_string().0,
            TextForm::Pascal | TextForm::Digits(_) => self.reader.pascal_string().ok()?.0,
            TextForm::PascalOrC => self.reader.any_string().ok()?.0,
            TextForm::Fixed(count) => self.reader.bytes(count).ok()?,
            _ => return None,
        };
        let field = self.since(rest);
        let has_count = !field.is_empty() && field.as_ptr() != text.as_ptr();
        let (count, field) = field.split_at(has_count.into());
        let markup = xml::without_values(text).map(|markup| self.secrets.hidden_in(&markup));
        let (markup, filler) = (
            markup.unwrap_or_default(),
            if matches!(form, TextForm::Digits(_)) { b'0' } else { X },
        );
        self.out.extend(count.iter().chain(&markup));
        // What follows a NUL in the field may be left from a longer text.
        self.out.extend(
            field.iter().skip(markup.len()).map(|&byte| if byte == 0 { 0 } else { filler }),
        );
        Some(())
    }

    fn replace(&mut self, bytes: &[u8]) -> Option<()> {
        self.reader.bytes(bytes.len()).map(|_| self.out.extend(bytes)).ok()
    }

    fn trial(&self, shape: &Shape) -> Option<Self> {
        let mut trial = self.clone();
        trial.copy(shape).map(|()| trial)
    }

    fn is_done(&self) -> bool {
        self.reader.remaining().is_empty()
    }

    /// What has been read since `rest` remained.
    fn since(&self, rest: &'a [u8]) -> &'a [u8] {
        &rest[..rest.len() - self.reader.remaining().len()]
    }
}

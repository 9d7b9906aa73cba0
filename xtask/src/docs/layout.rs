//! A field's layout on the wire, in words.

use barco_catalog::{
    Dialect, Family, Model,
    shape::{Field, Naming, Number, Shape, TextForm, Width},
};
use barco_codec::field::Order;

use super::markdown::{self, code, group, join};
use crate::{Error, wire::hex};

/// Describes the fields of operations that `models` have.
pub struct Layout<'a> {
    pub family: Family,
    pub models: &'a [Model],
}

impl Layout<'_> {
    /// A phrase, and then a nested list if `shape` has parts.
    pub fn describe(&self, shape: &Shape) -> Result<String, Error> {
        Ok(match *shape {
            Shape::Number(ref number) => self.number(number),
            Shape::Text(_) if self.is_op() => "text".into(),
            Shape::Ipv4 if self.is_op() => "an IPv4 address, with dots".into(),
            Shape::Text(TextForm::C(longest @ ..255)) => {
                format!("C string of up to {longest} characters")
            }
            Shape::Text(TextForm::C(_)) => "C string".into(),
            Shape::Text(TextForm::Pascal) => "Pascal string".into(),
            Shape::Text(TextForm::PascalOrC) => "Pascal or C string".into(),
            Shape::Text(TextForm::Digits(count)) => format!("Pascal string of {count} digits"),
            Shape::Text(TextForm::Fixed(count)) => format!("{} of ASCII", bytes(count)),
            Shape::BaudRate(rates) => format!("C string of digits: {}", join(rates, ", ")),
            Shape::Float => "4 bytes, a float, taken to be high byte first".into(),
            Shape::FileName => "file name".into(),
            Shape::FilePattern => "file name, in which `?` is any character".into(),
            Shape::Ipv4 => "4 bytes, an IPv4 address".into(),
            Shape::Mac => "6 bytes, a MAC address".into(),
            Shape::Contents => "the contents, to the end of the data".into(),
            Shape::CountedContents => "a length byte, then the contents".into(),
            Shape::Reserved(count) => format!("{} with no meaning, sent as zero", bytes(count)),
            Shape::Record(fields) => format!("in order:{}", self.fields(fields)?),
            Shape::Choice(variants) => {
                let variants = variants.iter().map(|variant| {
                    let name = format!("{} {}", code(hex(variant.tag)), variant.name);
                    Ok(match variant.fields {
                        [] => name,
                        fields => format!("{name}, then:{}", self.fields(fields)?),
                    })
                });
                format!("one of:{}", nest(variants)?)
            }
            Shape::Either(short, long) => {
                format!("one of, by length:{}", nest([short, long].map(|one| self.describe(one)))?)
            }
            Shape::Optional(shape) => format!("optional; {}", self.describe(shape)?),
            Shape::Many(shape) => format!("repeats to the end; {}", self.describe(shape)?),
            Shape::After(prefix, Shape::Nothing) => format!("always {}", code(hex(prefix))),
            Shape::After(prefix, shape) => {
                format!("{}, then {}", code(hex(prefix)), self.describe(shape)?)
            }
            Shape::MaybeAfter(prefix, shape) => {
                format!("perhaps {}, then {}", code(hex(prefix)), self.describe(shape)?)
            }
            _ => return Err(format!("the docs have no words for {shape:?}").into()),
        })
    }

    /// Neighbours with the same layout share a line.
    fn fields(&self, fields: &[Field]) -> Result<String, Error> {
        nest(fields.chunk_by(|one, next| one.shape == next.shape).map(|run| {
            let names = join(run.iter().map(|field| format!("*{}*", field.name)), ", ");
            let each = if run.len() > 1 { ", each" } else { "" };
            Ok(format!("{names}{each}: {}", self.describe(&run[0].shape)?))
        }))
    }

    fn number(&self, number: &Number) -> String {
        let names = number.names.iter().map(|&(name, value)| {
            let when_clear = matches!(number.naming, Naming::Flags(mask) if mask & value != 0);
            let having: Vec<_> =
                self.models.iter().copied().filter(|&model| number.allows(model, value)).collect();
            let remark = match having.len() {
                _ if when_clear => " (when the bit is clear)".into(),
                0 => " (not in a request)".into(),
                count if count == self.models.len() => String::new(),
                _ => format!(" ({})", markdown::models(self.family, &having)),
            };
            format!("{} {name}{remark}", code(self.on_wire(number, value)))
        });
        let names = join(names, ", ");
        let values = match number.naming {
            Naming::Flags(_) => format!("bit masks {names}"),
            Naming::Open if !names.is_empty() => {
                format!("{names}, or {}", self.ranges(number).unwrap_or("another number".into()))
            }
            Naming::Open => self.ranges(number).unwrap_or_default(),
            _ => names,
        };
        let unit = match (number.unit, number.scale) {
            (Some("hours"), 3600) => "in seconds, which `barco` shows as hours".into(),
            (Some(unit), 1) => format!("in {unit}"),
            (None, 1) => String::new(),
            (unit, scale) => format!("{scale} for each of the value's {}", unit.unwrap_or("units")),
        };
        let width = match (self.is_op(), &values[..]) {
            (true, "") => "a number".into(),
            (true, _) => String::new(),
            (false, _) => width(number),
        };
        let mask = number.mask.map(|mask| format!("only the bits of {} count", code(hex(&[mask]))));
        join([width, mask.unwrap_or_default(), values, unit], "; ")
    }

    /// `None` if every model takes whatever fits.
    fn ranges(&self, number: &Number) -> Option<String> {
        let bits = 8 * size(number);
        let fits = match number.signed {
            true => (-(1 << (bits - 1)), (1 << (bits - 1)) - 1),
            false => (0, (1 << bits) - 1),
        };
        let groups = group(self.models.iter().copied(), |&model| number.range(model));
        let is_whole = |&(range, _): &((i64, i64), _)| {
            range == fits || range == (fits.0 / number.scale, fits.1 / number.scale)
        };
        if number.step == 1 && groups.iter().all(is_whole) {
            return None;
        }
        let ranges = groups.iter().map(|((lowest, highest), models)| match groups.len() {
            1 if lowest == highest => format!("always {lowest}"),
            1 => format!("{lowest} to {highest}"),
            _ => format!("{lowest} to {highest} on {}", markdown::titles(models)),
        });
        let zero = if number.or_zero { "0, or " } else { "" };
        let step = (number.step > 1).then(|| format!(" in steps of {}", number.step));
        Some(format!("{zero}{}{}", join(ranges, "; "), step.unwrap_or_default()))
    }

    /// A code as it is sent, before escaping.
    fn on_wire(&self, number: &Number, value: i64) -> String {
        match (self.is_op(), number.order) {
            (true, _) => value.to_string(),
            (false, Order::BigEndian) => hex(&value.to_be_bytes()[8 - size(number)..]),
            (false, Order::LittleEndian) => hex(&value.to_le_bytes()[..size(number)]),
        }
    }

    fn is_op(&self) -> bool {
        self.models.iter().any(|model| model.dialect() == Dialect::Op)
    }
}

/// The most bytes that it takes.
fn size(number: &Number) -> usize {
    if let Width::Bytes(count) = number.width { count } else { 2 }
}

fn width(number: &Number) -> String {
    let count =
        if let Width::Bytes(count) = number.width { bytes(count) } else { "1 or 2 bytes".into() };
    let order = match (size(number), number.order) {
        (1, _) => "",
        (_, Order::BigEndian) => "high first",
        (_, Order::LittleEndian) => "**low first**",
    };
    join([count.as_str(), order, if number.signed { "signed" } else { "" }], ", ")
}

fn bytes(count: usize) -> String {
    format!("{count} byte{}", if count == 1 { "" } else { "s" })
}

/// `items` as a list that is one level deeper than the text before it.
fn nest(items: impl IntoIterator<Item = Result<String, Error>>) -> Result<String, Error> {
    items.into_iter().map(|item| Ok(format!("\n- {}", item?).replace('\n', "\n  "))).collect()
}

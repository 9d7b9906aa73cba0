//! Shapes and operations in words, for help, errors and docs.

use alloc::{
    format,
    string::{String, ToString},
    vec::Vec,
};

use super::decode;
use crate::{
    Model, Operation, Verb,
    shape::{Field, Naming, Number, Shape, TextForm},
};

impl Shape {
    /// The values that it takes on `model`: `0 to 64`, or `off, on`.
    pub fn describe(&self, model: Model) -> String {
        let fields = |fields: &[Field]| {
            let shown = fields.iter().filter(|field| !matches!(field.shape, Self::Reserved(_)));
            join(shown.map(|f| format!("{} ({})", f.name, f.shape.describe(model))), ", ")
        };
        match *self {
            Self::Nothing | Self::Reserved(_) => "nothing".into(),
            Self::Number(ref number) => number.describe(model),
            Self::Text(TextForm::C(longest @ ..255)) => {
                format!("up to {longest} ASCII characters")
            }
            Self::Text(TextForm::Digits(count)) => format!("{count} digits"),
            Self::Text(TextForm::Fixed(1)) => "one ASCII character".into(),
            Self::Text(TextForm::Fixed(count)) => format!("{count} ASCII characters"),
            Self::Text(_) => "ASCII text".into(),
            Self::BaudRate(rates) => join(rates.iter(), ", "),
            Self::FileName => "a file name like ntsc.c01".into(),
            Self::FilePattern => "a file name or a pattern like nt*.c??".into(),
            Self::Float => "a number with a fraction".into(),
            Self::Ipv4 => "an IPv4 address".into(),
            Self::Mac => "a MAC address".into(),
            Self::Contents => "a file's contents".into(),
            Self::CountedContents => "a file's contents, up to 255 bytes".into(),
            Self::Record(own) => fields(own),
            Self::Choice(variants) => {
                let separator = if variants.iter().all(|variant| variant.fields.is_empty()) {
                    ", "
                } else {
                    "; "
                };
                let variants = variants.iter().map(|variant| match variant.fields {
                    [] => variant.name.into(),
                    own => format!("{} with {}", variant.name, fields(own)),
                });
                join(variants, separator)
            }
            Self::Either(short, long) => {
                format!("{}; or {}", short.describe(model), long.describe(model))
            }
            Self::Optional(shape) => format!("optional: {}", shape.describe(model)),
            Self::Many(shape) => format!("a list of: {}", shape.describe(model)),
            Self::After(_, shape) | Self::MaybeAfter(_, shape) => shape.describe(model),
        }
    }

    /// The names that its first word can be.
    pub fn names(&self) -> Vec<&'static str> {
        match *self {
            Self::Number(number) => number.names.iter().map(|(name, _)| *name).collect(),
            Self::Choice(variants) => variants.iter().map(|variant| variant.name).collect(),
            Self::Record([first, ..]) => first.shape.names(),
            Self::Optional(shape) | Self::Many(shape) | Self::Either(shape, _) => shape.names(),
            Self::After(_, shape) | Self::MaybeAfter(_, shape) => shape.names(),
            _ => Vec::new(),
        }
    }

    /// Words for some value that is valid on `model`. Numbers are the allowed ones nearest to zero.
    pub fn example(&self, model: Model) -> Vec<String> {
        let fields = |fields: &[Field]| -> Vec<String> {
            fields.iter().flat_map(|field| field.shape.example(model)).collect()
        };
        let word = match *self {
            Self::Nothing | Self::Reserved(_) | Self::Optional(_) => return Vec::new(),
            Self::Record(own) => return fields(own),
            Self::Many(shape) | Self::Either(shape, _) => return shape.example(model),
            Self::After(_, shape) | Self::MaybeAfter(_, shape) => return shape.example(model),
            Self::Choice(variants) => {
                let first = variants.iter().take(1);
                return first
                    .flat_map(|v| [[v.name.into()].into(), fields(v.fields)].concat())
                    .collect();
            }
            Self::Number(ref number) => {
                let (lowest, highest) = number.range(model);
                let mut named = number.names.iter().map(|&(_, code)| code);
                let named = named.find(|&code| number.allows(model, code));
                decode::name(number, named.unwrap_or(0.clamp(lowest, highest))).to_string()
            }
            Self::Text(TextForm::Digits(count)) => "0".repeat(count),
            Self::Text(TextForm::Fixed(count)) => "A".repeat(count),
            Self::Text(_) => "test".into(),
            Self::BaudRate(_) => "9600".into(),
            Self::FileName | Self::FilePattern => "ntsc.c01".into(),
            Self::Float => "0.0".into(),
            Self::Ipv4 => "192.0.2.10".into(),
            Self::Mac => "02:00:00:00:00:01".into(),
            Self::Contents | Self::CountedContents => "hex:00".into(),
        };
        [word].into()
    }

    /// Whether it is a file's contents.
    pub const fn is_contents(&self) -> bool {
        matches!(self, Self::Contents | Self::CountedContents)
    }

    pub(super) fn fewest_words(&self) -> usize {
        match *self {
            Self::Nothing | Self::Reserved(_) | Self::Optional(_) => 0,
            Self::Record(fields) => fields.iter().map(|field| field.shape.fewest_words()).sum(),
            Self::Many(shape) | Self::Either(shape, _) => shape.fewest_words(),
            Self::After(_, shape) | Self::MaybeAfter(_, shape) => shape.fewest_words(),
            _ => 1,
        }
    }

    fn usage(&self, name: &str) -> Vec<String> {
        let inner = |shape: &Self| shape.usage(name).join(" ");
        let word = match *self {
            Self::Nothing | Self::Reserved(_) => return Vec::new(),
            Self::Record(fields) => return usage(fields),
            Self::After(_, shape) | Self::MaybeAfter(_, shape) => return shape.usage(name),
            Self::Optional(shape) => format!("[{}]", inner(shape)),
            Self::Many(shape) => format!("{}...", inner(shape)),
            Self::Either(short, long) => format!("({} | {})", inner(short), inner(long)),
            Self::Choice(variants) if variants.iter().any(|v| !v.fields.is_empty()) => {
                format!("{} [FIELDS]", name.to_uppercase())
            }
            Self::Contents | Self::CountedContents => "PATH".into(),
            _ => name.to_uppercase(),
        };
        [word].into()
    }
}

impl Number {
    fn describe(&self, model: Model) -> String {
        let allowed = self.names.iter().filter(|&&(_, code)| self.allows(model, code));
        let names = join(allowed.map(|(name, _)| name), ", ");
        let (lowest, highest) = self.range(model);
        let mut range = format!("{lowest} to {highest}");
        if self.or_zero {
            range = format!("0, or {range}");
        }
        if self.step > 1 {
            range = format!("{range} in steps of {}", self.step);
        }
        if let Some(unit) = self.unit {
            range = format!("{range} {unit}");
        }
        match self.naming {
            Naming::Closed => names,
            Naming::Flags(_) => format!("any of {names}"),
            Naming::Open if names.is_empty() => range,
            Naming::Open => format!("{names}, or {range}"),
        }
    }
}

impl Operation {
    /// The words that follow the row's name, as placeholders: `[LAMP] VALUE`.
    pub fn usage(&self) -> String {
        let mut words = usage(self.arguments);
        if !self.default_arguments.is_empty() {
            words = [format!("[{}]", words.join(" "))].into();
        }
        words.extend(self.written().usage("value"));
        words.join(" ")
    }

    /// Words that can follow the row's name on `model`.
    pub fn example(&self, model: Model) -> Vec<String> {
        [Shape::Record(self.arguments).example(model), self.written().example(model)].concat()
    }

    /// The value, if the request carries it.
    pub(super) fn written(&self) -> &Shape {
        if self.verb() == Verb::Set { &self.value } else { &Shape::Nothing }
    }
}

fn usage(fields: &[Field]) -> Vec<String> {
    fields.iter().flat_map(|field| field.shape.usage(field.name)).collect()
}

fn join(parts: impl Iterator<Item = impl ToString>, separator: &str) -> String {
    parts.map(|part| part.to_string()).collect::<Vec<_>>().join(separator)
}

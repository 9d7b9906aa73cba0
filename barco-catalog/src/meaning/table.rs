//! Works out a family's [`Usage`]s from its rows while the crate compiles, so that no byte or range stands twice.

use super::{Purpose, Reply, Sends, Usage};
use crate::{
    Entry, Head, Models, Operation, Verb,
    shape::{Naming, Number, Shape, TextForm, Width},
};

/// A family's usages. Each line is a method of [`Table`], and the rows that it takes.
macro_rules! usages {
    ($($method:ident $($row:ident),+;)+) => {{
        const TABLE: $crate::meaning::Table = $crate::meaning::Table::EMPTY$(.$method($($row.entry()),+))+;
        const { &TABLE.finish::<{ TABLE.count }>() }
    }};
}

pub(crate) struct Table {
    usages: [Usage; 48],
    pub count: usize,
}

/// What a row can be to a family.
impl Table {
    pub const fn power(self, row: &Entry) -> Self {
        self.named(Purpose::SetPower, row, &["off", "on"])
    }

    /// Switching on means the lamp. It goes behind the answer prefix, as from the controllers that are known to work.
    pub const fn power_by_lamp(self, row: &Entry) -> Self {
        let mut table = self.power(row);
        table.usages[table.count - 1].sends = Sends::PrefixedCode;
        table
    }

    pub const fn state(self, row: &Entry) -> Self {
        self.read(Purpose::Power, row)
    }

    pub const fn faults(self, row: &Entry) -> Self {
        self.read(Purpose::Faults, row)
    }

    pub const fn shutter(self, row: &Entry) -> Self {
        let mut table = self.read(Purpose::Shutter, row);
        if number(&operation(row, Verb::Get).value).names.len() == 2 {
            table.usages[table.count - 1].reply = Reply::OpenOrClosed;
        }
        table.named(Purpose::SetShutter, row, &["closed", "open"])
    }

    pub const fn shutter_by_mute(self, row: &Entry) -> Self {
        let mut table = self.read(Purpose::Shutter, row);
        table.usages[table.count - 1].reply = Reply::Muted;
        table.named(Purpose::SetShutter, row, &["on", "off"])
    }

    pub const fn input(self, row: &Entry) -> Self {
        self.read(Purpose::Input, row).input_unread(row)
    }

    /// An input that can be selected, but not read back.
    pub const fn input_unread(self, row: &Entry) -> Self {
        self.numbered(Purpose::SetInput, row)
    }

    pub const fn input_otherwise(self, row: &Entry) -> Self {
        self.read(Purpose::InputOtherwise, row)
    }

    pub const fn lens(self, shift: &Entry, zoom: &Entry, focus: &Entry) -> Self {
        self.named(Purpose::Shift, shift, &["up", "down", "left", "right"])
            .named(Purpose::Zoom, zoom, &["in", "out"])
            .named(Purpose::Focus, focus, &["near", "far"])
    }

    pub const fn contrast(self, row: &Entry) -> Self {
        self.read(Purpose::Contrast, row).numbered(Purpose::SetContrast, row)
    }

    pub const fn brightness(self, row: &Entry) -> Self {
        self.read(Purpose::Brightness, row).numbered(Purpose::SetBrightness, row)
    }

    pub const fn serial_number(self, row: &Entry) -> Self {
        self.read(Purpose::SerialNumber, row)
    }

    pub const fn first_lamp(self, row: &Entry) -> Self {
        self.lamp(row, 1)
    }

    pub const fn second_lamp(self, row: &Entry) -> Self {
        self.lamp(row, 2)
    }
}

impl Table {
    pub const EMPTY: Self = Self { usages: [BLANK; 48], count: 0 };

    pub const fn finish<const COUNT: usize>(&self) -> [Usage; COUNT] {
        *self.usages.first_chunk().unwrap()
    }

    const fn read(self, purpose: Purpose, row: &Entry) -> Self {
        self.push(usage(purpose, row))
    }

    const fn lamp(self, row: &Entry, lamp: u8) -> Self {
        let sends =
            if operation(row, Verb::Get).arguments.is_empty() { Sends::Head } else { Sends::Code };
        self.push(Usage { sends, ..usage(Purpose::LampHours, row) }.with(lamp, lamp, lamp))
    }

    /// A write whose values 0, 1 and so on are the row's `names`, however the row numbers them.
    const fn named(mut self, purpose: Purpose, row: &Entry, names: &[&str]) -> Self {
        let operation = operation(row, purpose.verb());
        let shape = if let [only] = operation.arguments { &only.shape } else { &operation.value };
        let mut value = 0;
        while value < names.len() {
            let code = shape.code_of(names[value]);
            let mut usage = usage(purpose, row).with(value as u8, value as u8, code);
            if let Head::PerValue(mut forms) = operation.head() {
                while forms[0].0 != code {
                    forms = forms.split_at(1).1;
                }
                (usage.head, usage.sends) = (forms[0].1, Sends::Whole);
            }
            (self, value) = (self.push(usage), value + 1);
        }
        self
    }

    /// A write whose values are the row's own numbers, as far as each model takes them.
    const fn numbered(mut self, purpose: Purpose, row: &Entry) -> Self {
        let (number, mut usage) = (number(&operation(row, Verb::Set).value), usage(purpose, row));
        assert!(matches!(number.width, Width::Bytes(1)) && !number.signed && number.step == 1);
        let (mut names, mut ranges) = (number.names, number.per_model);
        if let Naming::Closed = number.naming {
            assert!(ranges.is_empty());
            while let [(_, code), rest @ ..] = names {
                if number.lowest <= *code && *code <= number.highest {
                    self = self.push(usage.between(*code, *code));
                }
                names = rest;
            }
            return self;
        }
        while let [(models, lowest, highest), rest @ ..] = ranges {
            let models = usage.models & fold(*models & operation(row, Verb::Set).models().0);
            self = self.push(Usage { models, ..usage }.between(*lowest, *highest));
            (usage.models, ranges) = (usage.models & !models, rest);
        }
        self.push(usage.between(number.lowest, number.highest))
    }

    /// Adds `new`, or lengthens the last usage if `new` carries on from it.
    const fn push(mut self, new: Usage) -> Self {
        if let Some(last) = self.usages.split_at_mut(self.count).0.last_mut()
            && last.purpose as u8 == new.purpose as u8
            && last.models == new.models
            && matches!((last.sends, new.sends), (Sends::Code, Sends::Code))
            && new.lowest.wrapping_sub(last.highest) == 1
            && new.code.wrapping_sub(last.code) == new.lowest - last.lowest
        {
            last.highest = new.highest;
        } else if new.models != 0 {
            self.usages[self.count] = new;
            self.count += 1;
        }
        self
    }
}

impl Usage {
    const fn with(self, lowest: u8, highest: u8, code: u8) -> Self {
        Self { lowest, highest, code, ..self }
    }

    const fn between(self, lowest: i64, highest: i64) -> Self {
        self.with(lowest as u8, highest as u8, lowest as u8)
    }
}

/// The names that a row gives to its values, and the models that have the row.
pub(crate) struct Names(pub Models, pub &'static [(&'static str, i64)]);

impl Names {
    pub const fn of(row: &Entry) -> Self {
        let operation = &row.operations[0];
        Self(operation.models(), number(&operation.value).names)
    }
}

const BLANK: Usage = Usage {
    #[cfg(feature = "alloc")]
    name: "",
    head: &[],
    models: 0,
    purpose: Purpose::Power,
    sends: Sends::Code,
    reply: Reply::Nothing,
    lowest: 0,
    highest: 0,
    code: 0,
};

const fn usage(purpose: Purpose, row: &Entry) -> Usage {
    let operation = operation(row, purpose.verb());
    assert!(!operation.disruptive);
    let usage = Usage {
        #[cfg(feature = "alloc")]
        name: row.name,
        head: if let Head::Fixed(head) = operation.head() { head } else { &[] },
        models: fold(operation.models().0),
        purpose,
        ..BLANK
    };
    if !purpose.verb().is_read() {
        return usage;
    }
    let (reply, code) = match operation.value {
        Shape::Number(Number { width: Width::Bytes(1), .. }) => (Reply::Byte, 0),
        Shape::Number(Number { width: Width::Bytes(4), scale: 1, .. }) => (Reply::Word, 0),
        Shape::Number(Number { width: Width::Bytes(4), scale: 3600, .. }) => (Reply::Seconds, 0),
        Shape::Record([_, _, _]) => (Reply::Counts, 0),
        Shape::Text(TextForm::C(_)) => (Reply::CText, 0),
        Shape::Text(TextForm::Pascal) => (Reply::PascalText, 0),
        Shape::Text(TextForm::PascalOrC) => (Reply::AnyText, 0),
        Shape::Text(TextForm::Fixed(count)) => (Reply::FixedText, count as u8),
        _ => panic!("an everyday task cannot read such a reply"),
    };
    Usage { sends: Sends::Head, reply, code, ..usage }
}

const fn operation(row: &Entry, verb: Verb) -> &'static Operation {
    let mut operations = row.operations;
    while let [operation, rest @ ..] = operations {
        if operation.verb() as u8 == verb as u8 {
            return operation;
        }
        operations = rest;
    }
    panic!("the row lacks a verb that this use of it needs")
}

const fn number(shape: &Shape) -> &Number {
    let Shape::Number(number) = shape else { panic!("the row's value is no number") };
    number
}

/// A set of one family's models, as [`Usage::models`] holds it.
const fn fold(models: u64) -> u16 {
    (models | models >> 16 | models >> 32 | models >> 48) as u16
}

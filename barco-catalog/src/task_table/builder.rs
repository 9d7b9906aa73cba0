//! Works out a family's [`TaskOp`]s from its rows while the crate compiles, so that no byte or range stands twice.

use super::{
    Purpose, Reply, Sends, TaskOp,
    from_row::{BLANK, fold, number, operation},
};
use crate::{
    Head, Verb,
    position::Position,
    shape::{Naming, Shape, Width},
};

/// A family's operations. Each line is a method of [`Builder`], perhaps a purpose, and the rows that it takes.
macro_rules! task_ops {
    ($($method:ident $(($purpose:ident))? $($row:ident),+;)+) => {{
        const TABLE: $crate::task_table::Builder = $crate::task_table::Builder::EMPTY
            $(.$method($($crate::task_table::Purpose::$purpose,)? $($row.position),+))+;
        $crate::task_table::TaskOps {
            list: const { &TABLE.list::<{ TABLE.count }>() },
            heads: const { &TABLE.heads::<{ TABLE.head_bytes }>() },
        }
    }};
}

pub(crate) struct Builder {
    ops: [TaskOp; 48],
    pub count: usize,
    heads: [u8; 255],
    pub head_bytes: usize,
}

/// What a row can be to a family.
impl Builder {
    /// A write of `off` as 0 and `on` as 1.
    pub const fn switch(self, purpose: Purpose, row: Position) -> Self {
        self.named(purpose, row, &["off", "on"])
    }

    /// Switching on means the lamp. It goes behind the answer prefix, as from the controllers that are known to work.
    pub const fn power_by_lamp(self, row: Position) -> Self {
        let mut table = self.switch(Purpose::SetPower, row);
        table.ops[table.count - 1].sends = Sends::PrefixedCode;
        table
    }

    pub const fn shutter(self, row: Position) -> Self {
        let mut table = self.read(Purpose::Shutter, row);
        if number(&operation(row, Verb::Get).value).names.len() == 2 {
            table.ops[table.count - 1].reply = Reply::OpenOrClosed;
        }
        table.named(Purpose::SetShutter, row, &["closed", "open"])
    }

    pub const fn shutter_by_mute(self, row: Position) -> Self {
        let mut table = self.read(Purpose::Shutter, row);
        table.ops[table.count - 1].reply = Reply::Muted;
        table.named(Purpose::SetShutter, row, &["on", "off"])
    }

    pub const fn input(self, row: Position) -> Self {
        self.read(Purpose::Input, row).numbered(Purpose::SetInput, row)
    }

    pub const fn lens(self, shift: Position, zoom: Position, focus: Position) -> Self {
        self.named(Purpose::Shift, shift, &["up", "down", "left", "right"])
            .named(Purpose::Zoom, zoom, &["in", "out"])
            .named(Purpose::Focus, focus, &["near", "far"])
    }

    pub const fn contrast(self, row: Position) -> Self {
        self.read(Purpose::Contrast, row).numbered(Purpose::SetContrast, row)
    }

    pub const fn brightness(self, row: Position) -> Self {
        self.read(Purpose::Brightness, row).numbered(Purpose::SetBrightness, row)
    }

    pub const fn volume(self, row: Position) -> Self {
        self.read(Purpose::Louder, row).read(Purpose::Quieter, row)
    }

    /// A read of a row that is on or off.
    pub const fn on_or_off(self, purpose: Purpose, row: Position) -> Self {
        self.flag(purpose, row, "on")
    }

    /// The status, for the models that tell these in no row above it.
    pub const fn status_flags(self, row: Position) -> Self {
        self.flag(Purpose::Freeze, row, "freeze").flag(Purpose::PictureMute, row, "picture-mute")
    }

    pub const fn lit_lamps(self, row: Position) -> Self {
        self.flag(Purpose::Lamp1Lit, row, "lamp1").flag(Purpose::Lamp2Lit, row, "lamp2")
    }

    pub const fn lamp_mode(self, row: Position) -> Self {
        self.flag(Purpose::DualLamps, row, "dual")
    }

    /// A read that takes the number of a lamp.
    pub const fn of_first_lamp(mut self, purpose: Purpose, row: Position) -> Self {
        let op = self.op(purpose, row);
        self.push(TaskOp { sends: Sends::Code, ..op }.with(0, 0, 1))
    }

    pub const fn size(self, width: Position, height: Position) -> Self {
        self.read(Purpose::Width, width).read(Purpose::Height, height)
    }

    pub const fn first_lamp(self, row: Position) -> Self {
        self.lamp(row, 1)
    }

    pub const fn second_lamp(self, row: Position) -> Self {
        self.lamp(row, 2)
    }
}

impl Builder {
    pub const EMPTY: Self = Self { ops: [BLANK; 48], count: 0, heads: [0; 255], head_bytes: 0 };

    pub const fn list<const COUNT: usize>(&self) -> [TaskOp; COUNT] {
        *self.ops.first_chunk().unwrap()
    }

    pub const fn heads<const COUNT: usize>(&self) -> [u8; COUNT] {
        *self.heads.first_chunk().unwrap()
    }

    /// Where `head` is among the heads, to which it is added if need be.
    const fn place(&mut self, head: &[u8]) -> (u8, u8) {
        let (mut start, mut matched) = (0, 0);
        while matched < head.len() {
            if start + matched == self.head_bytes {
                self.heads[self.head_bytes] = head[matched];
                self.head_bytes += 1;
            }
            match self.heads[start + matched] == head[matched] {
                true => matched += 1,
                false => (start, matched) = (start + 1, 0),
            }
        }
        (start as u8, (start + matched) as u8)
    }

    /// The operation of `row` for `purpose`, with no value.
    const fn op(&mut self, purpose: Purpose, row: Position) -> TaskOp {
        let head = match operation(row, purpose.verb()).head() {
            Head::Fixed(head) => self.place(head),
            Head::PerValue(_) => BLANK.head,
        };
        TaskOp { head, ..TaskOp::of(purpose, row) }
    }

    /// A read, or anything else that takes no value.
    pub const fn read(mut self, purpose: Purpose, row: Position) -> Self {
        let op = self.op(purpose, row);
        self.push(op)
    }

    /// A read of whether the reply's last byte has the bits that are called `name`.
    const fn flag(mut self, purpose: Purpose, row: Position, name: &str) -> Self {
        let bits = match &operation(row, Verb::Get).value {
            Shape::Record([.., last]) => last.shape.code_of(name),
            shape => shape.code_of(name),
        };
        let op = self.op(purpose, row);
        self.push(op.with(0, 0, bits))
    }

    const fn lamp(mut self, row: Position, lamp: u8) -> Self {
        let sends =
            if operation(row, Verb::Get).arguments.is_empty() { Sends::Head } else { Sends::Code };
        let op = self.op(Purpose::LampHours, row);
        self.push(TaskOp { sends, ..op }.with(lamp, lamp, lamp))
    }

    /// A write whose values 0, 1 and so on are the row's `names`, however the row numbers them.
    const fn named(mut self, purpose: Purpose, row: Position, names: &[&str]) -> Self {
        let operation = operation(row, purpose.verb());
        let shape = if let [only] = operation.arguments { &only.shape } else { &operation.value };
        let mut value = 0;
        while value < names.len() {
            let code = shape.code_of(names[value]);
            let mut op = self.op(purpose, row).with(value as u8, value as u8, code);
            if let Head::PerValue(mut forms) = operation.head() {
                while forms[0].0 != code {
                    forms = forms.split_at(1).1;
                }
                (op.head, op.sends) = (self.place(forms[0].1), Sends::Whole);
            }
            (self, value) = (self.push(op), value + 1);
        }
        self
    }

    /// A write whose values are the row's own numbers, as far as each model takes them.
    pub const fn numbered(mut self, purpose: Purpose, row: Position) -> Self {
        let (number, mut op) = (number(&operation(row, Verb::Set).value), self.op(purpose, row));
        assert!(matches!(number.width, Width::Bytes(1)) && !number.signed && number.step == 1);
        let (mut names, mut ranges) = (number.names, number.per_model);
        if let Naming::Closed = number.naming {
            assert!(ranges.is_empty());
            while let [(_, code), rest @ ..] = names {
                if number.lowest <= *code && *code <= number.highest {
                    self = self.push(op.between(*code, *code));
                }
                names = rest;
            }
            return self;
        }
        while let [(models, lowest, highest), rest @ ..] = ranges {
            let models = op.models & fold(*models & operation(row, Verb::Set).models().0);
            self = self.push(TaskOp { models, ..op }.between(*lowest, *highest));
            (op.models, ranges) = (op.models & !models, rest);
        }
        self.push(op.between(number.lowest, number.highest))
    }

    /// Adds `new`, or lengthens the last operation if `new` carries on from it.
    const fn push(mut self, new: TaskOp) -> Self {
        if let Some(last) = self.ops.split_at_mut(self.count).0.last_mut()
            && last.purpose as u8 == new.purpose as u8
            && last.models == new.models
            && matches!((last.sends, new.sends), (Sends::Code, Sends::Code))
            && new.lowest.wrapping_sub(last.highest) == 1
            && new.code.wrapping_sub(last.code) == new.lowest - last.lowest
        {
            last.highest = new.highest;
        } else if new.models != 0 {
            self.ops[self.count] = new;
            self.count += 1;
        }
        self
    }
}

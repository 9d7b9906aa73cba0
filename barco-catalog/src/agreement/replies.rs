//! Sample replies, from a shape alone.

use alloc::{format, vec::Vec};

use barco_codec::field::Order;

use super::Dice;
use crate::{
    data::Scalar,
    shape::{Field, Number, Shape, TextForm, Width},
};

/// The data of a reply: whole, cut short, and with a byte too many.
pub(super) fn frames(shape: &Shape, dice: &mut Dice) -> Vec<Vec<u8>> {
    let whole = data(shape, dice);
    let short = whole[..whole.len().saturating_sub(1)].into();
    // That byte would be an unknown variant: by name it is told as a number, which a Rust enum cannot hold.
    let long =
        (!matches!(shape, Shape::Many(Shape::Choice(_)))).then(|| [&whole[..], &[0]].concat());
    long.into_iter().chain([short, whole]).collect()
}

/// The value of an `op` reply, and some that are damaged or absent.
pub(super) fn lines(shape: &Shape, dice: &mut Dice) -> Vec<Vec<u8>> {
    let value = match shape {
        Shape::Number(number) => format!("{}", code(number, dice)),
        Shape::Ipv4 => dice.choose(&["192.0.2.1", "192.000.002.001", "192.0.2"]).into(),
        _ => "v1.2 A".into(),
    };
    [format!("{value} HRS"), format!("{value}#"), "N#".into(), "".into(), value]
        .map(Vec::from)
        .into()
}

pub(super) fn data(shape: &Shape, dice: &mut Dice) -> Vec<u8> {
    let text = |dice: &mut Dice| dice.choose(&[&b"DVI 1"[..], b"", b"\x1b\xe9"]);
    let counted = |bytes: &[u8]| [&[bytes.len() as u8], bytes].concat();
    match *shape {
        Shape::Nothing => Vec::new(),
        Shape::Number(number) => {
            let wire = code(&number, dice) * number.scale;
            let count = match number.width {
                Width::Bytes(count) => count,
                Width::OneOrTwo => dice.choose(&[1, 2]),
            };
            match number.order {
                Order::BigEndian => wire.to_be_bytes()[8 - count..].into(),
                Order::LittleEndian => wire.to_le_bytes()[..count].into(),
            }
        }
        Shape::Text(TextForm::Fixed(count)) => [b'A'].repeat(count),
        Shape::Text(TextForm::PascalOrC) if dice.choose(&[true, false]) => {
            [text(dice), &[0]].concat()
        }
        Shape::Text(TextForm::C(_)) | Shape::BaudRate(_) => [text(dice), &[0]].concat(),
        Shape::Text(_) | Shape::CountedContents => counted(text(dice)),
        Shape::Contents => text(dice).into(),
        Shape::FileName | Shape::FilePattern => b"ntsc    .c01\0".into(),
        Shape::Float => [0xbf, 0xc0, 0, 0].into(),
        Shape::Ipv4 => [192, 0, 2, 1].into(),
        Shape::Mac => [2, 0, 0xab, 0, 0, 1].into(),
        Shape::Reserved(count) => [0xaa].repeat(count),
        Shape::Record(own) => fields(own, dice),
        Shape::Choice(variants) => {
            let variant = dice.choose(variants);
            [variant.tag, &fields(variant.fields, dice)].concat()
        }
        Shape::Either(short, long) => data(dice.choose(&[short, long]), dice),
        Shape::Optional(shape) => data(dice.choose(&[shape, &Shape::Nothing]), dice),
        Shape::After(prefix, shape) => [prefix, &data(shape, dice)].concat(),
        Shape::MaybeAfter(prefix, shape) => {
            [dice.choose(&[prefix, &[]]), &data(shape, dice)].concat()
        }
        Shape::Many(shape) => {
            (0..dice.choose(&[0, 1, 3])).flat_map(|_| data(shape, dice)).collect()
        }
    }
}

fn fields(fields: &[Field], dice: &mut Dice) -> Vec<u8> {
    fields.iter().flat_map(|field| data(&field.shape, dice)).collect()
}

/// A number that its Rust type can hold, in range or not. By name any number can be told, but a `bool` has two.
fn code(number: &Number, dice: &mut Dice) -> i64 {
    let bits = match number.width {
        _ if number.names == bool::NUMBER.names => 1,
        Width::Bytes(count) => 8 * count,
        Width::OneOrTwo => 16,
    };
    let lowest = if number.signed { -1 << (bits - 1) } else { 0 };
    dice.number(number, |code| (lowest..lowest + (1 << bits)).contains(&(code * number.scale)))
}

//! Turns typed answers into lines.

use core::{fmt, marker::PhantomData};

use crate::{
    grammar::{Header, MAX_PARAMETER},
    input::Input,
    line::{Line, Writer},
    values::{Health, Lamp, Mute, Power, Refusal, Resolution, Signal},
};

const MAX_LAMPS: usize = 8;
/// As many as fit the list's 95 bytes.
const MAX_INPUTS: usize = 32;

/// Makes the reply to one request, from an answer of type `T`. It borrows nothing, so it can be kept until you know.
pub struct Reply<T: ?Sized> {
    pub(crate) header: Header,
    answer: PhantomData<fn(&T)>,
}

impl<T: ?Sized> Reply<T> {
    pub(crate) fn to(header: Header) -> Self {
        Self { header, answer: PhantomData }
    }

    /// Says why there is no answer.
    pub fn refuse(self, why: Refusal) -> Line {
        self.with(&[b'E', b'R', b'R', b'0' + why as u8])
    }

    pub(crate) fn with(self, parameter: &[u8]) -> Line {
        Line::reply(self.header, |line| line.put(parameter))
    }
}

impl Reply<()> {
    /// Says `OK`: the command is accepted, though it may not be done yet.
    pub fn accept(self) -> Line {
        self.with(b"OK")
    }
}

impl Reply<bool> {
    /// Says yes or no.
    pub fn answer(self, yes: bool) -> Line {
        self.with(&[b'0' + u8::from(yes)])
    }
}

impl Reply<u32> {
    /// Gives a number of hours, held to 99999.
    pub fn answer(self, hours: u32) -> Line {
        Line::reply(self.header, |line| line.number(hours))
    }
}

impl Reply<Power> {
    /// Gives the state of power.
    pub fn answer(self, power: Power) -> Line {
        self.with(&[b'0' + power as u8])
    }
}

impl Reply<Option<Mute>> {
    /// Says what is muted, if anything.
    pub fn answer(self, muted: Option<Mute>) -> Line {
        self.with(&muted.map_or(*b"30", |muted| [b'0' + muted as u8, b'1']))
    }
}

impl Reply<Health> {
    /// Says how each part is doing.
    pub fn answer(self, health: Health) -> Line {
        let Health { fan, lamp, temperature, cover, filter, other } = health;
        self.with(&[fan, lamp, temperature, cover, filter, other].map(|part| b'0' + part as u8))
    }
}

impl Reply<Input> {
    /// Gives the input. A Class 1 query gets `ERR3` if that class cannot name it.
    pub fn answer(self, input: Input) -> Line {
        Reply::<[Input]>::to(self.header).answer([input])
    }
}

impl Reply<[Input]> {
    /// Lists the first 32 of the inputs that the query's class can name. With none, it says `ERR3`.
    pub fn answer(self, inputs: impl IntoIterator<Item = Input>) -> Line {
        let inputs = inputs.into_iter().filter(|input| input.is_in(self.header.class));
        self.list(inputs.take(MAX_INPUTS), Refusal::Unavailable, |line, input| {
            line.put(&input.code());
        })
    }
}

impl Reply<[Lamp]> {
    /// Lists the first 8 lamps, with their hours held to 99999. With none, it says `ERR1`.
    pub fn answer(self, lamps: impl IntoIterator<Item = Lamp>) -> Line {
        self.list(lamps.into_iter().take(MAX_LAMPS), Refusal::Unsupported, |line, lamp| {
            line.number(lamp.hours);
            line.put(&[b' ', b'0' + u8::from(lamp.lit)]);
        })
    }
}

impl<T> Reply<[T]> {
    fn list(
        self,
        mut items: impl Iterator<Item = T>,
        if_empty: Refusal,
        write: impl Fn(&mut Writer, T),
    ) -> Line {
        let Some(first) = items.next() else { return self.refuse(if_empty) };
        Line::reply(self.header, |line| {
            write(line, first);
            for item in items {
                line.put(b" ");
                write(line, item);
            }
        })
    }
}

impl Reply<Resolution> {
    /// Gives the size.
    pub fn answer(self, size: Resolution) -> Line {
        Line::reply(self.header, |line| {
            line.number(size.width.into());
            line.put(b"x");
            line.number(size.height.into());
        })
    }
}

impl Reply<Signal> {
    /// Says what is being received.
    pub fn answer(self, signal: Signal) -> Line {
        match signal {
            Signal::Absent => self.with(b"-"),
            Signal::Unknown => self.with(b"*"),
            Signal::Present(size) => Reply::<Resolution>::to(self.header).answer(size),
        }
    }
}

impl Reply<str> {
    /// Gives any text, made to fit. Give `""` where there is nothing to tell.
    ///
    /// - It is cut to the request's limit, between two characters.
    /// - A control character or a line break becomes a space.
    /// - `%` and `=`, at which controllers split replies, become `_`. So does what is not ASCII, in an ASCII field.
    /// - A text that a controller would take for `OK` or an error gets a `_` in front.
    pub fn answer(self, text: &str) -> Line {
        let (mut room, is_utf8) = match &self.header.name {
            b"NAME" => (64, true),
            b"INNM" => (MAX_PARAMETER, true),
            b"RLMP" | b"RFIL" => (MAX_PARAMETER, false),
            _ => (32, false),
        };
        let safe = text.chars().map(|character| match character {
            '\0'..' ' | '\x7f'..='\u{9f}' | '\u{2028}' | '\u{2029}' => ' ',
            '%' | '=' => '_',
            _ if is_utf8 || character.is_ascii() => character,
            _ => '_',
        });
        let guard = looks_like_an_outcome(safe.clone()).then_some('_');
        Line::reply(self.header, |line| {
            for character in guard.into_iter().chain(safe) {
                let Some(left) = room.checked_sub(character.len_utf8()) else { break };
                room = left;
                line.put(character.encode_utf8(&mut [0; 4]).as_bytes());
            }
        })
    }
}

/// Controllers may trim a reply, ignore its case, and read no further than an error's code.
fn looks_like_an_outcome(text: impl Iterator<Item = char>) -> bool {
    let mut text = text.skip_while(|c| c.is_whitespace()).map(|c| c.to_ascii_uppercase());
    match (text.next(), text.next()) {
        (Some('O'), Some('K')) => text.all(char::is_whitespace),
        (Some('E'), Some('R')) => {
            matches!((text.next(), text.next()), (Some('R'), Some('0'..='9' | 'A')))
        }
        _ => false,
    }
}

// A derive would ask the same of `T`, which is never stored.
impl<T: ?Sized> Copy for Reply<T> {}

impl<T: ?Sized> Clone for Reply<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: ?Sized> Eq for Reply<T> {}

impl<T: ?Sized> PartialEq for Reply<T> {
    fn eq(&self, other: &Self) -> bool {
        self.header == other.header
    }
}

impl<T: ?Sized> fmt::Debug for Reply<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "%{}{}", char::from(self.header.class), self.header.name.escape_ascii())
    }
}

#[cfg(feature = "defmt")]
impl<T: ?Sized> defmt::Format for Reply<T> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "%{=char}{=[u8]:a}", char::from(self.header.class), &self.header.name[..]);
    }
}

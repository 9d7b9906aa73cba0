//! What the private replies held, in case it turns up in a public one.

use std::collections::{BTreeSet, HashSet};

use barco_catalog::{dynamic::Command, handling::Privacy, shape::Shape};

use super::{X, addresses, is_printable};

/// Shorter text would be found everywhere, and longer text is a document.
const LENGTHS: std::ops::RangeInclusive<usize> = 4..=64;
/// It bounds the time that a projector with endless lists can cost. Its serial number comes first.
const MOST: usize = 2000;
/// A shorter run of a serial number's digits may be a year or a resolution.
const FEWEST_DIGITS: usize = 5;
/// A smaller number may be a lamp's hours, even if the serial number is the same behind its zeros.
const SMALLEST: u32 = 100_000;

#[derive(Debug, Default)]
pub struct Secrets {
    texts: BTreeSet<Vec<u8>>,
    /// Serial numbers and addresses, as 32-bit numbers.
    numbers: HashSet<u32>,
    /// Any four bytes in a row of a private reply.
    fragments: HashSet<Vec<u8>>,
}

impl Secrets {
    /// `data` came in answer to `command`, which is private.
    pub fn learn(&mut self, command: &Command, data: &[u8]) {
        let texts = data.split(|byte| !is_printable(byte)).map(<[u8]>::trim_ascii);
        let texts = texts.filter(|text| LENGTHS.contains(&text.len()));
        self.texts.extend(texts.take(MOST.saturating_sub(self.texts.len())).map(Vec::from));

        let (entry, start) = (command.entry(), &data[..data.len().min(*LENGTHS.end())]);
        let says_something =
            |four: &&[u8]| four.iter().filter(|&&b| b != 0 && b != 0xff).count() > 1;
        let fragments = start.windows(4).filter(says_something);
        self.fragments.extend(fragments.clone().map(Vec::from));
        if entry.privacy() == Privacy::SerialNumber {
            self.learn_digits(start);
        }
        match command.read_reply(data) {
            Ok(value) => {
                let words = value.words();
                let found = words.iter().filter_map(|w| addresses::ipv4(w).or(addresses::mac(w)));
                found.take(*LENGTHS.end()).for_each(|address| self.learn_address(&address));
            }
            // Its addresses may begin anywhere.
            Err(_) if command.operation().value.has(|part| *part == Shape::Ipv4) => {
                fragments.for_each(|four| self.learn_address(four));
            }
            Err(_) => {}
        }
    }

    fn learn_digits(&mut self, text: &[u8]) {
        let runs = text.split(|byte| !byte.is_ascii_digit());
        for run in runs.filter(|run| run.len() >= FEWEST_DIGITS) {
            self.texts.insert(run.into());
            if let Ok(number) = String::from_utf8_lossy(run).parse() {
                self.learn_number(number);
            }
        }
    }

    fn learn_address(&mut self, address: &[u8]) {
        // A mask, or an address that is not set, is the same everywhere.
        if matches!(address, [0 | 255, _, _, _]) || address.iter().all(|&byte| byte == 0) {
            return;
        }
        self.texts.extend(addresses::spellings(address));
        if let Some(&four) = address.last_chunk() {
            self.learn_number(u32::from_be_bytes(four));
        }
    }

    fn learn_number(&mut self, number: u32) {
        if number >= SMALLEST {
            self.numbers.insert(number);
            self.texts.insert(number.to_string().into());
        }
    }

    /// `text` without the secrets, or anything that has the shape of an address.
    pub fn hidden_in(&self, text: &[u8]) -> Vec<u8> {
        self.hidden(text, |word| addresses::is_hex(word) || addresses::ipv4(word).is_some())
    }

    /// The same, but that four numbers with dots between them stay, unless they are one of the unit's addresses.
    pub fn hidden_in_version(&self, text: &[u8]) -> Vec<u8> {
        self.hidden(text, addresses::is_hex)
    }

    fn hidden(&self, data: &[u8], is_address: fn(&str) -> bool) -> Vec<u8> {
        let mut out = data.to_vec();
        for at in 0..data.len() {
            let starts = |lengths: std::ops::RangeInclusive<usize>| {
                lengths.map_while(move |length| data.get(at..at + length))
            };
            let known = starts(LENGTHS)
                .take_while(|start| self.begins_with(start))
                .filter(|start| self.texts.contains(*start));
            let shaped = starts(addresses::LENGTHS)
                .take_while(|start| start.iter().all(addresses::may_have))
                .filter(|start| str::from_utf8(start).is_ok_and(is_address));
            for secret in known.chain(shaped) {
                out[at..at + secret.len()].fill(X);
            }
        }
        out
    }

    fn begins_with(&self, start: &[u8]) -> bool {
        self.texts.range(start.to_vec()..).next().is_some_and(|text| text.starts_with(start))
    }

    /// Whether four bytes in a row, in either order, are a serial number or one of the unit's addresses.
    pub fn are_among_numbers(&self, data: &[u8]) -> bool {
        let numbers = data.windows(4).filter_map(|four| four.try_into().ok());
        numbers.map(u32::from_be_bytes).any(|number| {
            let is_swapped = number >= SMALLEST && self.numbers.contains(&number.swap_bytes());
            is_swapped || self.numbers.contains(&number)
        })
    }

    /// Whether bytes of an unknown layout have four from a private reply, or four that could be some host's address.
    pub fn may_be_in(&self, data: &[u8]) -> bool {
        let is_suspect = |four: &[u8]| {
            matches!(four, [10, ..] | [1..=223, _, _, 1..=255] | [1..=223, 1..=255, 1..=255, _])
                || matches!(four, [172, 16..=31, ..] | [192, 168, ..] | [169, 254, ..])
                || self.fragments.contains(four)
        };
        self.are_among_numbers(data) || data.windows(4).any(is_suspect)
    }
}

//! What the private replies held, in case it turns up in a public one.

use std::collections::{BTreeSet, HashSet};

use super::{X, is_printable};

/// Shorter text would be found everywhere, and longer text is a document.
const LENGTHS: std::ops::RangeInclusive<usize> = 4..=64;
/// It bounds the time that a projector with endless lists can cost. Its serial number comes first.
const MOST: usize = 2000;

#[derive(Debug, Default)]
pub struct Secrets {
    texts: BTreeSet<Vec<u8>>,
    /// Four bytes each, of what may be an IP or a MAC address.
    addresses: HashSet<Vec<u8>>,
}

impl Secrets {
    pub fn learn(&mut self, data: &[u8]) {
        let texts = data.split(|byte| !is_printable(byte)).map(<[u8]>::trim_ascii);
        let texts = texts.filter(|text| LENGTHS.contains(&text.len()));
        self.texts.extend(texts.take(MOST - self.texts.len()).map(Vec::from));
        let says_something =
            |four: &&[u8]| four.iter().filter(|&&b| b != 0 && b != 0xff).count() > 1;
        self.addresses
            .extend(data.windows(4).take(*LENGTHS.end()).filter(says_something).map(Vec::from));
    }

    pub fn hidden_in(&self, data: &[u8]) -> Vec<u8> {
        let mut out = data.to_vec();
        for at in 0..data.len() {
            let starts = LENGTHS.map_while(|length| data.get(at..at + length));
            for secret in starts.take_while(|start| self.begins_with(start)) {
                if self.texts.contains(secret) {
                    out[at..at + secret.len()].fill(X);
                }
            }
        }
        out
    }

    fn begins_with(&self, start: &[u8]) -> bool {
        self.texts.range(start.to_vec()..).next().is_some_and(|text| text.starts_with(start))
    }

    /// Whether it has bytes from a private reply, or ones that begin as the addresses of a local network do.
    pub fn may_hold_address(&self, data: &[u8]) -> bool {
        data.windows(4).any(|four| {
            matches!(four, [10, ..] | [172, 16..=31, ..] | [192, 168, ..] | [169, 254, ..])
                || self.addresses.contains(four)
        })
    }
}

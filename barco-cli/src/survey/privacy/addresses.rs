//! How network addresses are written.

use std::{net::Ipv6Addr, ops::RangeInclusive};

/// From `1.2.3.4` to the longest IPv6 address.
pub const LENGTHS: RangeInclusive<usize> = 7..=39;

pub fn may_have(byte: &u8) -> bool {
    byte.is_ascii_hexdigit() || b".:-".contains(byte)
}

/// The bytes of an IPv4 address, which may be padded with zeros.
pub fn ipv4(text: &str) -> Option<Vec<u8>> {
    let bytes = groups(text, '.', 4, 1..=3)?.into_iter();
    bytes.map(|byte| byte.parse::<u8>().ok()).collect()
}

/// The bytes of a MAC address.
pub fn mac(text: &str) -> Option<Vec<u8>> {
    let bytes = groups(text, ':', 6, 1..=2).or_else(|| groups(text, '-', 6, 2..=2))?.into_iter();
    bytes.map(|byte| u8::from_str_radix(byte, 16).ok()).collect()
}

/// Whether it is a MAC or an IPv6 address, neither of which looks like a version.
pub fn is_hex(text: &str) -> bool {
    mac(text).is_some() || groups(text, '.', 3, 4..=4).is_some() || text.parse::<Ipv6Addr>().is_ok()
}

fn groups(text: &str, mark: char, count: usize, width: RangeInclusive<usize>) -> Option<Vec<&str>> {
    let fits =
        |group: &str| width.contains(&group.len()) && group.bytes().all(|b| b.is_ascii_hexdigit());
    let groups = text.split(mark);
    (groups.clone().all(fits) && groups.clone().count() == count).then(|| groups.collect())
}

/// The usual ways to write one address, many of which would not be known by their shape.
pub fn spellings(address: &[u8]) -> Vec<Vec<u8>> {
    let digits: [fn(&u8) -> String; 4] =
        [u8::to_string, |b| format!("{b:03}"), |b| format!("{b:02x}"), |b| format!("{b:02X}")];
    let mut all = vec![address.to_vec()];
    for digits in digits {
        let parts: Vec<_> = address.iter().map(digits).collect();
        let texts = ["", ".", ":", "-", "_", ",", " "].map(|mark| parts.join(mark));
        // A shorter one, such as `10001`, may well be an honest number.
        all.extend(texts.into_iter().filter(|text| text.len() >= 7).map(String::into_bytes));
    }
    all
}

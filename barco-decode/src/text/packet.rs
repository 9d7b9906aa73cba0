//! The headers of a pasted packet, whose addresses and checksums may hold `fe` and `ff`. Nothing names its kind of link.

use std::ops::Range;

const TCP: u8 = 6;
const UDP: u8 = 17;

/// Where the payload is, if `head` is the start of a TCP or UDP packet. The range is empty until `head` tells.
pub(super) fn payload(head: &[u8]) -> Option<Range<usize>> {
    let link = match *head {
        [0x45, _, _, _, _, _, 0 | 0x40, 0, _, TCP | UDP, ..]
        | [0x60, _, _, _, _, _, TCP | UDP, 64 | 128 | 255, ..] => 0,
        // Loopback on Windows and macOS, Ethernet, and the two versions of Linux's `any`.
        [2, 0, 0, 0, 0x45, ..] => 4,
        [_, _, _, _, _, _, _, _, _, _, _, _, 8, 0, 0x45, ..]
        | [_, _, _, _, _, _, _, _, _, _, _, _, 0x86, 0xdd, 0x60, ..] => 14,
        [0, 0..=4, _, _, 0, 6, _, _, _, _, _, _, _, _, 8, 0, ..] => 16,
        [8, 0, 0, 0, 0, 0, _, _, _, _, 0..=4, 6, ..] => 20,
        _ => return None,
    };
    let told = || {
        let ip = head.get(link..)?;
        let word = |at| Some(usize::from(u16::from_be_bytes(*ip.get(at..)?.first_chunk()?)));
        let (header, protocol, length) = match ip.first()? >> 4 {
            6 => (40, *ip.get(6)?, 40 + word(4)?),
            _ => (4 * usize::from(ip[0] & 0xf), *ip.get(9)?, word(2)?),
        };
        let transport =
            if protocol == TCP { 4 * usize::from(ip.get(header + 12)? >> 4) } else { 8 };
        // A network card that splits packets itself leaves the length at 0.
        Some(link + header + transport..if length == 0 { usize::MAX } else { link + length })
    };
    Some(told().unwrap_or_default())
}

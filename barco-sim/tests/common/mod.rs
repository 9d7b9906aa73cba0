#![allow(dead_code, reason = "no one test file uses all of this")]

use std::time::{Duration, Instant};

use barco_codec::{Link, Millis};
use barco_sim::{SimLink, Simulator};

pub const ACK: &str = "fe 01 00 06 07 ff";
pub const NACK: &str = "fe 01 00 15 16 ff";
pub const GET_CONTRAST: &str = "fe 01 21 01 23 ff";
/// Longer than any test, for a state that must not pass by itself.
pub const AN_HOUR: Duration = Duration::from_secs(3600);
/// How long something that must happen may take on a loaded machine.
pub const PATIENCE: Duration = Duration::from_secs(60);

pub fn bytes(hex: &str) -> Vec<u8> {
    hex.split_whitespace().map(|byte| u8::from_str_radix(byte, 16).unwrap()).collect()
}

pub fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect::<Vec<_>>().join(" ")
}

/// Everything that has come so far.
pub fn drain(link: &mut SimLink) -> Vec<u8> {
    let (mut all, mut chunk) = (Vec::new(), [0; 256]);
    while let count @ 1.. = link.read(&mut chunk, Millis(0)).unwrap() {
        all.extend(&chunk[..count]);
    }
    all
}

/// Waits for this many bytes.
pub fn take(link: &mut impl Link<Error = std::io::Error>, count: usize) -> Vec<u8> {
    let (mut all, mut filled, start) = (vec![0; count], 0, Instant::now());
    while filled < count {
        assert!(start.elapsed() < PATIENCE, "only `{}` came", hex(&all[..filled]));
        filled += link.read(&mut all[filled..], Millis(1000)).unwrap();
    }
    all
}

/// Sends bytes, and returns those that come back at once.
pub fn exchange(simulator: &Simulator, request: &[u8]) -> Vec<u8> {
    let mut link = simulator.link();
    link.write(request).unwrap();
    drain(&mut link)
}

/// [`exchange`], in hex.
pub fn send(simulator: &Simulator, request: &str) -> String {
    hex(&exchange(simulator, &bytes(request)))
}

pub fn acked(reply: &str) -> String {
    format!("{ACK} {reply}")
}

/// A row's value, as it displays.
pub fn shown(simulator: &Simulator, name: &str, arguments: &[&str]) -> String {
    simulator.value(name, arguments).unwrap_or_else(|| panic!("no value for {name}")).to_string()
}

/// Frames a body for address 1 as R5975236 revision 08 page 17 says, without the crates under test.
pub fn framed(body: &[u8]) -> Vec<u8> {
    let checksum = body.iter().fold(1, |sum: u8, byte| sum.wrapping_add(*byte));
    let escaped = body.iter().chain([&checksum]).flat_map(|&byte| match byte {
        0x80 | 0xfe | 0xff => vec![0x80, byte - 0x80],
        _ => vec![byte],
    });
    [0xfe, 0x01].into_iter().chain(escaped).chain([0xff]).collect()
}

/// Sends a write, and says whether it got an ACK and not a NACK.
pub fn accepts(simulator: &Simulator, body: &[u8]) -> bool {
    let answer = hex(&exchange(simulator, &framed(body)));
    assert!(answer == ACK || answer == NACK, "{answer}");
    answer == ACK
}

/// Checks that a read gets an ACK and then this reply.
#[track_caller]
pub fn assert_reply(simulator: &Simulator, body: &[u8], reply: &[u8]) {
    assert_eq!(hex(&exchange(simulator, &framed(body))), acked(&hex(&framed(reply))));
}

#[track_caller]
pub fn wait_until(mut condition: impl FnMut() -> bool) {
    let start = Instant::now();
    while !condition() {
        assert!(start.elapsed() < PATIENCE, "it never happened");
        std::thread::sleep(Duration::from_millis(1));
    }
}

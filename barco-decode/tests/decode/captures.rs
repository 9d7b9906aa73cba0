//! Capture files. Those in `captures/` are dumpcap's, of `barco get` and `barco sim`, some converted by editcap.

use barco_catalog::Model;
use barco_decode::explain;
use etherparse::{PacketBuilder, VlanId};
use proptest::{prelude::*, test_runner::RngSeed};

use crate::{decode, findings, words};

const ETHERNET: &[u8] = include_bytes!("captures/ethernet.pcapng");
const GET: &[u8] = b"\xfe\x01\x21\x01\x23\xff";
const ANSWER: &[u8] = b"\xfe\x01\x00\x06\x07\xff\xfe\x01\x21\x01\x30\x53\xff";
const EXCHANGE: [&str; 3] = ["get contrast", "Ack", "contrast = 48"];

/// One end of a connection to port 4001: its client's port, whether it is the client, and its first sequence number.
#[derive(Clone, Copy)]
struct End(u16, bool, u32);

const CLIENT: End = End(50_000, true, 1000);
/// Its numbers wrap in its first answer.
const SERVER: End = End(50_000, false, u32::MAX - 8);

impl End {
    /// An Ethernet packet with a VLAN tag and padding, which has `bytes` from position `at`. Position -1 is the SYN.
    fn packet(self, at: i32, bytes: &[u8], acknowledged: Option<u32>) -> Vec<u8> {
        let mut ends = [([192, 0, 2, 254], self.0), ([192, 0, 2, 255], 4001)];
        ends.rotate_left(usize::from(!self.1));
        let link = PacketBuilder::ethernet2([0xfe; 6], [0xff; 6]).single_vlan(VlanId::ZERO);
        let tcp = link.ipv4(ends[0].0, ends[1].0, 64).tcp(
            ends[0].1,
            ends[1].1,
            self.2.wrapping_add_signed(at),
            0xfeff,
        );
        let tcp = if at < 0 { tcp.syn() } else { tcp };
        let mut packet = Vec::new();
        acknowledged
            .into_iter()
            .fold(tcp, |tcp, number| tcp.ack(number))
            .write(&mut packet, bytes)
            .unwrap();
        [packet, vec![0xfe; 4]].concat()
    }

    fn sends(self, at: i32, bytes: &[u8]) -> Vec<u8> {
        self.packet(at, bytes, None)
    }
}

fn opening() -> Vec<Vec<u8>> {
    vec![CLIENT.sends(-1, b""), SERVER.packet(-1, b"", Some(CLIENT.2))]
}

/// A big-endian pcap file.
fn pcap(link: u32, packets: impl IntoIterator<Item = Vec<u8>>) -> Vec<u8> {
    let header = [0xa1b2_c3d4, 0x0002_0004, 0, 0, 1 << 18, link].map(u32::to_be_bytes).concat();
    let record = |packet: Vec<u8>| {
        [[0, 0, packet.len() as u32, packet.len() as u32].map(u32::to_be_bytes).concat(), packet]
            .concat()
    };
    header.into_iter().chain(packets.into_iter().flat_map(record)).collect()
}

fn after_opening(packets: &[Vec<u8>]) -> Vec<String> {
    findings(&pcap(1, [&opening(), packets].concat())[..], Model::Rlm).map(|f| words(&f)).collect()
}

#[test]
fn wiresharks_files_are_read() {
    let any = [&include_bytes!("captures/any.pcap")[..], include_bytes!("captures/any-v2.pcap")];
    for file in [ETHERNET, any[0], any[1], include_bytes!("captures/raw-ip.pcap")] {
        assert_eq!(decode(file), ["get contrast", "Ack", "contrast = 128"]);
    }
    let events =
        Vec::from_iter(explain(&include_bytes!("captures/ipv6-op.pcap")[..], None).flatten());
    assert_eq!(
        Vec::from_iter(events.iter().map(|event| words(&event.finding))),
        ["get brightness", "Echo", "brightness = 100"]
    );
    assert_eq!(events[1].connection.unwrap().server.to_string(), "[::1]:4002");
}

#[test]
fn loopback_is_read_and_an_unknown_link_is_named() {
    let packets = [CLIENT.sends(0, GET), SERVER.sends(0, ANSWER)];
    for (link, family) in [(0, [2, 0, 0, 0]), (108, [0, 0, 0, 2])] {
        assert_eq!(
            decode(pcap(link, packets.iter().map(|p| [&family, &p[18..]].concat()))),
            EXCHANGE
        );
    }
    assert_eq!(decode(pcap(220, packets)), ["packets of link type 220, which is not read: 2"]);
}

#[test]
fn a_file_that_is_cut_anywhere_gives_what_it_has() {
    let whole = decode(ETHERNET);
    for length in (12..ETHERNET.len()).filter(|length| length % 4 != 0) {
        let mut found = decode(&ETHERNET[..length]);
        assert!(found.pop().unwrap().starts_with("the capture file is cut short after packet"));
        assert!(whole.starts_with(&found) && (length + 80 < ETHERNET.len() || found == whole));
    }
}

#[test]
fn the_bytes_beside_a_gap_are_not_corrected() {
    let snapped = decode(include_bytes!("captures/snapped.pcap"));
    assert_eq!(
        snapped,
        ["get contrast", "Ack", "the capture lacks 5 of the bytes that 127.0.0.1:4001 sent"]
    );

    // Joined, they would be `set contrast` with a wrong checksum, and the second part alone lacks only its start.
    let found = after_opening(&[
        CLIENT.sends(0, &[GET, b"\xfe\x01\x20"].concat()),
        CLIENT.sends(14, b"\x01\x65\x66\xff"),
        SERVER.packet(0, &ANSWER[..6], Some(CLIENT.2 + 18)),
    ]);
    let note = "the capture lacks 5 of the bytes that 192.0.2.254:50000 sent";
    assert_eq!(found, ["get contrast", "noise fe 01 20", note, "noise 01 65 66 ff", "Ack"]);

    // The capture begins in one frame and ends in another.
    let middle = CLIENT.sends(0, &[b"\x01\x65\x66\xff", GET, b"\xfe\x01\x65"].concat());
    assert_eq!(decode(pcap(1, [middle, SERVER.sends(0, ANSWER)])), EXCHANGE);
}

#[test]
fn a_wrong_frame_in_a_whole_stream_is_corrected() {
    let error = "! checksum is 64, expected 66 => fe 01 65 66 ff";
    assert_eq!(after_opening(&[CLIENT.sends(0, b"\xfe\x01\x65\x64\xff")]), [error]);
    let nack = SERVER.sends(0, b"\xfe\x01\x00\x15\x16\xff");
    assert_eq!(
        after_opening(&[CLIENT.sends(0, b"\xfe\x01\x65"), CLIENT.sends(3, b"\x64\xff"), nack]),
        [error, "Nack"]
    );
    assert!(after_opening(&[CLIENT.sends(0, b"FE 01 65 66 FF")])[0].starts_with("! sent as text"));
}

#[test]
fn connections_are_kept_apart_even_on_the_same_ports() {
    let (other, later, web) = (End(50_001, true, 7), End(50_000, true, 500), End(50_002, true, 7));
    let found = after_opening(&[
        CLIENT.sends(0, &GET[..3]),
        other.sends(0, b"\xfe\x01\x65"),
        web.sends(0, b"\x16\x03\x01\xfe\x01\x65\x64\xff\x9a\x13"),
        CLIENT.sends(3, &GET[3..]),
        other.sends(3, b"\x66\xff"),
        later.sends(-1, b""),
        later.sends(0, b"\xfe\x01\x66\x67\xff"),
    ]);
    assert_eq!(
        found,
        [
            "get contrast",
            "set power on",
            "set power off",
            "connections with no frame and no op line: 1"
        ]
    );
}

#[test]
fn neither_connections_nor_early_segments_pile_up() {
    // If they were kept until the end of the file, so would these notes be.
    let early = (1..3000).map(|at| CLIENT.sends(6 * at + 6, GET));
    let last = End(9, true, 0).sends(0, b"\xfe\x01\x66\x67\xff");
    let found =
        decode(pcap(1, [CLIENT.sends(0, GET)].into_iter().chain(early).chain([last.clone()])));
    assert!(found[1].starts_with("the capture lacks 6") && found.len() == 3002);
    assert_eq!(found[3001], "set power off");

    let scan = (10..20_000).map(|port| End(port, true, 0).sends(-1, b""));
    let waiting = [CLIENT.sends(0, GET), CLIENT.sends(12, GET)];
    let found = decode(pcap(1, waiting.into_iter().chain(scan).chain([last])));
    assert_eq!(found[2..], ["get contrast", "set power off"]);
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(43_680), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn segments_may_come_in_any_order_again_and_overlapping(
        parts in prop::collection::vec(0..6usize, 13)
            .prop_map(|extra| Vec::from_iter(extra.iter().enumerate().map(|(at, n)| at..13.min(at + n + 1))))
            .prop_shuffle(),
    ) {
        let answer = parts.into_iter().map(|part| SERVER.sends(part.start as i32, &ANSWER[part]));
        let packets = Vec::from_iter([CLIENT.sends(0, GET)].into_iter().chain(answer).chain([CLIENT.sends(0, GET)]));
        prop_assert_eq!(after_opening(&packets), EXCHANGE);
    }

    #[test]
    fn a_damaged_file_is_read_to_its_end(damage in prop::collection::vec((0..ETHERNET.len(), any::<u8>()), 1..8)) {
        let mut file = ETHERNET.to_vec();
        damage.into_iter().for_each(|(at, byte)| file[at] = byte);
        prop_assert!(explain(&file[..], None).all(|event| event.is_ok()));
    }
}

#[test]
fn a_capture_in_another_format_is_named_and_not_corrected() {
    for head in [&b"\x1f\x8b\x08\x00"[..], b"snoop\0\0\0"] {
        let found = decode([head, b"\xfe\x01\x65\x64\xff"].concat());
        assert!(
            matches!(&found[..], [only] if only.ends_with("plain pcap or pcapng")),
            "{found:?}"
        );
    }
}

//! The packets of a pcap or pcapng file.

use std::io::{self, BufRead};

use pcap_parser::{
    Block, Linktype, PcapHeader, nom, parse_block_be, parse_block_le, parse_pcap_frame,
    parse_pcap_frame_be, parse_pcap_frame_modified, parse_pcap_header, traits::PcapNGPacketBlock,
};

/// Wireshark writes no longer packet than 256 KiB, so a length far above that is damage.
const LONGEST_RECORD: usize = 16 << 20;
const MOST_INTERFACES: usize = 1 << 16;
/// How captures begin that are not read: gzip, zstd, LZ4, snoop and Network Monitor. Their headers are no frames.
const FOREIGN: [&[u8]; 5] =
    [b"\x1f\x8b\x08", b"\x28\xb5\x2f\xfd", b"\x04\x22\x4d\x18", b"snoop\0\0\0", b"GMBU"];

/// Whether a file that begins with `head` is a capture. `None` if only more bytes can tell.
pub(crate) fn begins(head: &[u8]) -> Option<bool> {
    const PCAP: [u32; 3] = [0xa1b2_c3d4, 0xa1b2_3c4d, 0xa1b2_cd34];
    let may_be =
        |magic: [u8; 4], at: usize| magic.iter().zip(head.iter().skip(at)).all(|(a, b)| a == b);
    let in_either_order =
        |magic: u32, at| may_be(magic.to_le_bytes(), at) || may_be(magic.to_be_bytes(), at);
    if PCAP.iter().any(|&magic| in_either_order(magic, 0)) {
        return (head.len() >= 4).then_some(true);
    }
    if let Some(magic) = FOREIGN.iter().find(|magic| magic.iter().zip(head).all(|(a, b)| a == b)) {
        return (head.len() >= magic.len()).then_some(true);
    }
    // A pcapng file begins with line endings, so its mark of byte order must be there too.
    if in_either_order(0x0a0d_0d0a, 0) && in_either_order(0x1a2b_3c4d, 8) {
        (head.len() >= 12).then_some(true)
    } else {
        Some(false)
    }
}

#[derive(Default)]
pub(super) struct File {
    bytes: Vec<u8>,
    /// How many of `bytes` have been read.
    read: usize,
    header: Option<PcapHeader>,
    is_big_endian: bool,
    /// The link and the snapshot length of each interface of a pcapng section.
    interfaces: Vec<(Linktype, usize)>,
}

pub(super) enum Record<'a> {
    Packet(Linktype, &'a [u8]),
    Other,
    Foreign,
    Incomplete,
    Damaged,
}

impl File {
    /// Returns whether there was more.
    pub fn read_more(&mut self, input: &mut impl BufRead) -> io::Result<bool> {
        self.bytes.drain(..std::mem::take(&mut self.read));
        let count = input.fill_buf().inspect(|bytes| self.bytes.extend(*bytes))?.len();
        input.consume(count);
        Ok(count > 0)
    }

    pub fn is_between_records(&self) -> bool {
        self.read == self.bytes.len()
    }

    pub fn next_record(&mut self) -> Record<'_> {
        let rest = &self.bytes[self.read..];
        let parsed = match &self.header {
            Some(header) => {
                let parse = match (header.is_modified_format(), header.is_bigendian()) {
                    (true, _) => parse_pcap_frame_modified,
                    (_, true) => parse_pcap_frame_be,
                    _ => parse_pcap_frame,
                };
                // The upper bits say how long a checksum ends each packet.
                let link = Linktype(header.network.0 & 0xffff);
                parse(rest).map(|(rest, packet)| (rest, Record::Packet(link, packet.data)))
            }
            None if FOREIGN.iter().any(|magic| rest.starts_with(magic)) => return Record::Foreign,
            None if self.interfaces.is_empty()
                && rest.len() >= 4
                && begins(&rest[..4]) == Some(true) =>
            {
                parse_pcap_header(rest).map(|(rest, header)| {
                    self.header = Some(header);
                    (rest, Record::Other)
                })
            }
            None => {
                let parse = if self.is_big_endian { parse_block_be } else { parse_block_le };
                parse(rest).map(|(rest, block)| {
                    (rest, record(&block, &mut self.interfaces, &mut self.is_big_endian))
                })
            }
        };
        match parsed {
            Ok((after, record)) => {
                self.read += rest.len() - after.len();
                record
            }
            Err(nom::Err::Incomplete(_)) if rest.len() < LONGEST_RECORD => Record::Incomplete,
            Err(_) => Record::Damaged,
        }
    }
}

fn record<'a>(
    block: &Block<'a>,
    interfaces: &mut Vec<(Linktype, usize)>,
    is_big_endian: &mut bool,
) -> Record<'a> {
    let (interface, padded, length) = match block {
        Block::EnhancedPacket(packet) => {
            (packet.if_id as usize, packet.data, packet.packet_data().len())
        }
        Block::SimplePacket(packet) => (0, packet.data, packet.packet_data().len()),
        Block::SectionHeader(section) => {
            (*interfaces, *is_big_endian) = (Vec::new(), section.big_endian());
            return Record::Other;
        }
        Block::InterfaceDescription(interface) if interfaces.len() < MOST_INTERFACES => {
            interfaces.push((interface.linktype, interface.snaplen as usize));
            return Record::Other;
        }
        _ => return Record::Other,
    };
    match interfaces.get(interface) {
        // A simple block does not say how much of it is padding.
        Some(&(link, most @ 1..)) if matches!(block, Block::SimplePacket(_)) => {
            Record::Packet(link, &padded[..length.min(most)])
        }
        Some(&(link, _)) => Record::Packet(link, &padded[..length]),
        None => Record::Damaged,
    }
}

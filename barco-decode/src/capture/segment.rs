//! The TCP segment in a packet.

use std::net::{IpAddr, SocketAddr};

use etherparse::{EtherType, IpNumber, LaxNetSlice, LaxSlicedPacket, TcpSlice, TransportSlice};
use pcap_parser::Linktype;

pub(super) struct Segment<'a> {
    pub from: SocketAddr,
    pub to: SocketAddr,
    pub tcp: TcpSlice<'a>,
    /// How many bytes after its payload the capture has left out.
    pub snapped: usize,
}

/// Why a packet that may have been a projector's is passed over.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Unreadable {
    Link(Linktype),
    Headers,
}

/// `None` for other protocols than TCP.
pub(super) fn segment(link: Linktype, packet: &[u8]) -> Result<Option<Segment<'_>>, Unreadable> {
    let after = |length| packet.get(length..).ok_or(Unreadable::Headers);
    let typed = |at: usize, length| {
        after(length).map(|rest| {
            LaxSlicedPacket::from_ether_type(
                EtherType(u16::from_be_bytes([packet[at], packet[at + 1]])),
                rest,
            )
        })
    };
    let sliced = match link {
        Linktype::ETHERNET => Some(typed(12, 14)?),
        Linktype::LINUX_SLL => Some(typed(14, 16)?),
        Linktype::LINUX_SLL2 => Some(typed(0, 20)?),
        // Systems number the address families differently, and IP gives its own version.
        Linktype::NULL | Linktype::LOOP => LaxSlicedPacket::from_ip(after(4)?).ok(),
        Linktype::RAW | Linktype::IPV4 | Linktype::IPV6 => LaxSlicedPacket::from_ip(packet).ok(),
        _ => return Err(Unreadable::Link(link)),
    };
    let Some(LaxSlicedPacket { net: Some(net), transport, .. }) = sliced else { return Ok(None) };
    let (from, to, length, extensions): (IpAddr, IpAddr, usize, usize) = match &net {
        LaxNetSlice::Ipv4(ip) => {
            let (header, auth) =
                (ip.header(), ip.extensions().auth.map_or(0, |auth| auth.slice().len()));
            (
                header.source_addr().into(),
                header.destination_addr().into(),
                header.total_len().into(),
                header.slice().len() + auth,
            )
        }
        LaxNetSlice::Ipv6(ip) => {
            let header = ip.header();
            (
                header.source_addr().into(),
                header.destination_addr().into(),
                header.payload_length().into(),
                ip.extensions().slice().len(),
            )
        }
        _ => return Ok(None),
    };
    match transport {
        Some(TransportSlice::Tcp(tcp)) => {
            let snapped = length.saturating_sub(extensions + tcp.slice().len());
            let (from, to) =
                ((from, tcp.source_port()).into(), (to, tcp.destination_port()).into());
            Ok(Some(Segment { from, to, tcp, snapped }))
        }
        _ if net.ip_payload_ref().is_some_and(|ip| ip.ip_number == IpNumber::TCP) => {
            Err(Unreadable::Headers)
        }
        _ => Ok(None),
    }
}

//! Discovery as on page 11 of MED20080612, aimed at loopback.

use std::{net::UdpSocket, thread, time::Duration};

use barco_net::{Found, discover_at};

#[test]
fn answers_are_merged_and_belong_to_their_sender() {
    let projector = UdpSocket::bind("127.0.0.1:0").unwrap();
    let address = projector.local_addr().unwrap();
    let answering = thread::spawn(move || {
        let mut question = [0; 8];
        let (length, asker) = projector.recv_from(&mut question).unwrap();
        assert_eq!(question[..length], [0x3f]);
        let answer =
            b"hostname=left\0ip-address=192.0.2.10\0mac-address=00:01:02:db:ff:89\0type=FLM\0";
        for datagram in [&b"\xff\x00noise"[..], answer, answer, &[b'x'; 9000]] {
            projector.send_to(datagram, asker).unwrap();
        }
    });
    let found = discover_at(address, Duration::from_secs(2)).unwrap();
    answering.join().unwrap();

    assert_eq!(found.len(), 1);
    assert_eq!(found[0].address, address.ip());
    assert_eq!((found[0].get("hostname"), found[0].get("type")), (Some("left"), Some("FLM")));
}

#[test]
fn fields_may_be_missing_unknown_or_unended() {
    let found =
        Found::parse([127, 0, 0, 1].into(), b"serial=a=b\0junk\0\0hostname=caf\xe9").unwrap();
    assert_eq!(
        (found.get("serial"), found.get("hostname"), found.get("type")),
        (Some("a=b"), Some("caf\u{e9}"), None)
    );
    assert_eq!(Found::parse(found.address, b"?"), None);
}

#[test]
fn nobody_there_is_an_empty_list() {
    assert_eq!(discover_at(([127, 0, 0, 1], 1).into(), Duration::ZERO).unwrap(), []);
}

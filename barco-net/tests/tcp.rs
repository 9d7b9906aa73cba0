//! The link on loopback, with bytes from MED20080612.

use std::{
    error::Error as _,
    io::{ErrorKind, Read, Write},
    net::{TcpListener, TcpStream},
    sync::mpsc,
    thread::{self, JoinHandle},
    time::Duration,
};

use barco_catalog::events;
use barco_codec::{Error, Link, Loss, Millis, Timeouts};
use barco_net::{Client, Endpoint};

const ASK_TYPE: &[u8] = b"\xfe\x00\x6b\x6b\xff";
const TYPE: &[u8] = b"\xfe\x00\x00\x06\x06\xff\xfe\x00\x6bBARCO FLM H18\x00\xa2\xff";
const ACK: &[u8] = b"\xfe\x00\x00\x06\x06\xff";
const STEP: &[u8] = b"\xfe\x00\x01\x01\xff";

fn serve(projector: impl FnOnce(TcpListener) + Send + 'static) -> (Client, JoinHandle<()>) {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let target = listener.local_addr().unwrap().to_string();
    let projector = thread::spawn(move || projector(listener));
    (barco_net::connect(&target).unwrap(), projector)
}

/// Takes the next connection, and checks its first request.
fn accept(listener: &TcpListener, expected: &[u8]) -> TcpStream {
    let (mut stream, _) = listener.accept().unwrap();
    let mut request = vec![0; expected.len()];
    stream.read_exact(&mut request).unwrap();
    assert_eq!(request, expected);
    stream
}

#[test]
fn one_call_gives_a_client_at_address_0() {
    let (mut client, projector) =
        serve(|listener| accept(&listener, ASK_TYPE).write_all(TYPE).unwrap());
    assert_eq!(client.call(events::TYPE.get()).unwrap(), "BARCO FLM H18");
    projector.join().unwrap();
}

#[test]
fn after_a_time_out_the_next_call_has_a_new_connection() {
    let (mut client, projector) = serve(|listener| {
        let _silent = accept(&listener, ASK_TYPE);
        accept(&listener, STEP).write_all(ACK).unwrap();
    });
    client.session.timeouts = Timeouts::all(Millis(50));
    assert!(matches!(client.call(events::TYPE.get()), Err(Error::NoAnswer(Loss::Silence(_)))));
    client.session.timeouts = Timeouts::DEFAULT;
    client.call(events::CONTRAST.inc()).unwrap();
    projector.join().unwrap();
}

#[test]
fn a_connection_closed_while_idle_does_not_cost_the_next_step() {
    let (closed, was_closed) = mpsc::channel();
    let (mut client, projector) = serve(move |listener| {
        accept(&listener, ASK_TYPE).write_all(TYPE).unwrap();
        closed.send(()).unwrap();
        accept(&listener, STEP).write_all(ACK).unwrap();
    });
    client.call(events::TYPE.get()).unwrap();
    was_closed.recv().unwrap();
    client.call(events::CONTRAST.inc()).unwrap();
    projector.join().unwrap();
}

#[test]
fn a_hang_up_repeats_a_read_but_never_a_step() {
    let (mut client, projector) = serve(|listener| {
        drop(accept(&listener, STEP));
        drop(accept(&listener, ASK_TYPE));
        accept(&listener, ASK_TYPE).write_all(TYPE).unwrap();
    });
    assert!(matches!(
        client.call(events::CONTRAST.inc()),
        Err(Error::OutcomeUnknown(Loss::Link(_)))
    ));
    assert_eq!(client.call(events::TYPE.get()).unwrap(), "BARCO FLM H18");
    projector.join().unwrap();
}

#[test]
fn an_endless_frame_ends_by_the_deadline() {
    let (mut client, projector) = serve(|listener| {
        let mut stream = accept(&listener, ASK_TYPE);
        stream.write_all(b"\xfe\x00\x6b").unwrap();
        while stream.write_all(&[b'x'; 4096]).is_ok() {}
    });
    let error = client.call(events::TYPE.get()).unwrap_err();
    assert!(
        matches!(error, Error::NoAnswer(Loss::Damaged(barco_codec::Damage::TooLong))),
        "{error}"
    );
    projector.join().unwrap();
}

#[test]
fn a_closed_port_is_an_error_at_once() {
    assert_eq!(barco_net::connect("127.0.0.1:1").unwrap_err().kind(), ErrorKind::ConnectionRefused);
}

#[test]
fn endpoints_are_hosts_with_optional_ports() {
    let parse =
        |text: &str| text.parse::<Endpoint>().ok().map(|endpoint| (endpoint.host, endpoint.port));
    assert_eq!(parse("Left.Stage"), Some(("left.stage".into(), None)));
    assert_eq!(parse("192.0.2.10:43728"), Some(("192.0.2.10".into(), Some(43728))));
    assert_eq!(parse("::1"), Some(("::1".into(), None)));
    assert_eq!(parse("[::1]:5"), Some(("::1".into(), Some(5))));
    for wrong in [
        "",
        ":80",
        "host:",
        "host:0",
        "host:70000",
        "a b",
        "192.0.210",
        "192.0.2.300",
        "192.0.2.010",
    ] {
        assert_eq!(parse(wrong), None, "{wrong}");
    }
}

#[test]
fn reads_that_time_out_lose_no_later_byte_and_hide_no_hang_up() {
    for timeout in [Millis(0), Millis(10)] {
        let (mut client, projector) =
            serve(|listener| accept(&listener, ASK_TYPE).write_all(TYPE).unwrap());
        let (mut heard, mut buffer) = (Vec::new(), [0; 5]);
        for _ in 0..5 {
            assert_eq!(client.link.read(&mut buffer, timeout).unwrap(), 0);
        }
        client.link.write(ASK_TYPE).unwrap();
        projector.join().unwrap();
        let end = loop {
            match client.link.read(&mut buffer, timeout) {
                Ok(count) => heard.extend_from_slice(&buffer[..count]),
                Err(error) => break error.kind(),
            }
        };
        assert_eq!((&heard[..], end), (TYPE, ErrorKind::UnexpectedEof));
    }
}

#[cfg(unix)]
#[test]
fn writing_to_a_closed_connection_raises_no_signal() {
    use std::sync::{Arc, atomic::Ordering};
    let raised = Arc::default();
    signal_hook::flag::register(signal_hook::consts::SIGPIPE, Arc::clone(&raised)).unwrap();
    let (mut client, projector) = serve(|listener| drop(listener.accept()));
    projector.join().unwrap();
    while !client.link.write(STEP).is_err_and(|error| error.kind() == ErrorKind::BrokenPipe) {}
    assert!(!raised.load(Ordering::SeqCst));
}

#[test]
fn a_failed_look_up_keeps_its_cause() {
    let mut endpoint: Endpoint = "127.0.0.1".parse().unwrap();
    // This fails before any resolver is asked.
    endpoint.host = "\0".into();
    let error = endpoint.resolve(1, Duration::from_secs(60)).unwrap_err();
    assert_eq!((error.kind(), error.to_string()), (ErrorKind::NotFound, "no such host".into()));
    assert!(error.source().is_some());
}

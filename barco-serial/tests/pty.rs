//! The link on a pseudo-terminal, with bytes from R5975236 revision 03.
#![cfg(target_os = "linux")]

use std::{
    io::{ErrorKind, Read, Write},
    sync::mpsc,
    thread::{self, JoinHandle},
    time::Duration,
};

use barco_catalog::lcd;
use barco_codec::{
    Binary, Client, Error, Expect, Inline, Link, Loss, Millis, Request, Switch, Timeouts,
};
use barco_serial::SerialLink;
use rustix::thread::{CapabilitySet, capabilities, set_capabilities};
use serialport::{DataBits, Parity, SerialPort, StopBits, TTYPort};

const ACK: &[u8] = b"\xfe\x01\x00\x06\x07\xff";

/// The projector's end, the path of ours, and a handle on ours that keeps the pair alive.
fn pty() -> (TTYPort, String, TTYPort) {
    let (mut projector, ours) = TTYPort::pair().unwrap();
    projector.set_timeout(Duration::from_secs(30)).unwrap();
    (projector, ours.name().unwrap(), ours)
}

fn answer(mut port: TTYPort, script: &'static [(&[u8], &[u8])]) -> JoinHandle<TTYPort> {
    thread::spawn(move || {
        for (expected, answer) in script {
            let mut request = vec![0; expected.len()];
            port.read_exact(&mut request).unwrap();
            assert_eq!(request, *expected);
            port.write_all(answer).unwrap();
        }
        port
    })
}

#[test]
fn one_call_gives_a_client_at_address_1_in_8n1() {
    let (projector, path, ours) = pty();
    let projector = answer(projector, &[(b"\xfe\x01\x65\x66\xff", ACK)]);
    let mut client = barco_serial::open(&path, 4800).unwrap();
    client.call(lcd::POWER.set(true)).unwrap();
    let _open = projector.join().unwrap();

    assert_eq!(ours.baud_rate().unwrap(), 4800);
    let framing = (ours.data_bits().unwrap(), ours.parity().unwrap(), ours.stop_bits().unwrap());
    assert_eq!(framing, (DataBits::Eight, Parity::None, StopBits::One));
}

#[test]
fn addresses_take_turns_on_one_link() {
    let (projector, path, _ours) = pty();
    let projector = answer(
        projector,
        &[
            (b"\xfe\x01\x21\x01\x23\xff", b"\xfe\x01\x00\x06\x07\xff\xfe\x01\x21\x01\x30\x53\xff"),
            (b"\xfe\x02\x21\x01\x24\xff", b"\xfe\x02\x00\x06\x08\xff\xfe\x02\x21\x01\x20\x44\xff"),
        ],
    );
    let mut link = SerialLink::new(&path, 9600);
    let read = |address| {
        Client::new(&mut link, Binary::<Inline<16>>::new(address))
            .call(lcd::CONTRAST.get())
            .unwrap()
    };
    assert_eq!([1, 2].map(read), [0x30, 0x20]);
    projector.join().unwrap();
}

#[test]
fn input_from_before_a_request_is_not_its_answer() {
    let (mut projector, path, ours) = pty();
    let mut client =
        barco_serial::open(&path, 9600).unwrap().with_timeouts(Timeouts::all(Millis(50)));
    projector.write_all(ACK).unwrap();
    while ours.bytes_to_read().unwrap() < 6 {
        thread::yield_now();
    }
    assert!(matches!(client.call(lcd::POWER.set(true)), Err(Error::NoAnswer(Loss::Silence(_)))));
}

#[test]
fn a_new_baud_rate_is_taken_after_the_ack() {
    let (projector, path, ours) = pty();
    // R5975236 revision 08, page 99.
    let projector = answer(projector, &[(b"\xfe\x01\x752400\x00\x3c\xff", ACK)]);
    let mut client = barco_serial::open(&path, 9600).unwrap();
    let mut request = Request::new(b"\x752400\x00", Expect::Ack);
    request.switch = Some(Switch::Baud(2400));
    client.send(request).unwrap();
    let _open = projector.join().unwrap();

    assert_eq!(ours.baud_rate().unwrap(), 9600);
    client.link.prepare().unwrap();
    assert_eq!(ours.baud_rate().unwrap(), 2400);
}

#[test]
fn missing_and_busy_ports_are_told_apart() {
    let (_projector, path, _ours) = pty();
    assert_eq!(
        barco_serial::open("/dev/no-such-port", 9600).unwrap_err().kind(),
        ErrorKind::NotFound
    );

    let mut first = barco_serial::open(&path, 9600).unwrap();
    assert_eq!(barco_serial::open(&path, 9600).unwrap_err().kind(), ErrorKind::ResourceBusy);
    first.link.close();
    barco_serial::open(&path, 9600).unwrap();
}

#[test]
fn an_unplugged_adapter_is_a_link_error_and_is_opened_again_when_it_is_back() {
    let folder = tempfile::tempdir().unwrap();
    let adapter = folder.path().join("adapter");
    let (unplugged, path, ours) = pty();
    let (projector, new_path, _new_ours) = pty();
    std::os::unix::fs::symlink(path, &adapter).unwrap();
    let mut client = barco_serial::open(adapter.to_str().unwrap(), 9600).unwrap();

    std::fs::remove_file(&adapter).unwrap();
    drop((unplugged, ours));
    assert!(matches!(client.call(lcd::POWER.set(true)), Err(Error::NoAnswer(Loss::Link(_)))));

    std::os::unix::fs::symlink(new_path, &adapter).unwrap();
    let projector = answer(projector, &[(b"\xfe\x01\x65\x66\xff", ACK)]);
    client.call(lcd::POWER.set(true)).unwrap();
    projector.join().unwrap();
}

#[test]
fn a_path_that_is_no_serial_port_says_what_it_is() {
    let (folder, file) = (tempfile::tempdir().unwrap(), tempfile::NamedTempFile::new().unwrap());
    for (path, what) in [
        (folder.path().to_str().unwrap(), "a folder"),
        (file.path().to_str().unwrap(), "a file"),
        ("/dev/null", "some other device"),
    ] {
        let error = barco_serial::open(path, 9600).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::InvalidInput);
        assert_eq!(error.to_string(), format!("it is {what}, not a serial port"));
    }
}

#[test]
fn a_read_with_no_time_takes_what_is_there() {
    let (mut projector, path, ours) = pty();
    let (mut link, mut buffer) = (barco_serial::open(&path, 9600).unwrap().link, [0; 64]);
    assert_eq!(link.read(&mut buffer, Millis(0)).unwrap(), 0);
    projector.write_all(ACK).unwrap();
    while ours.bytes_to_read().unwrap() < 6 {
        thread::yield_now();
    }
    assert_eq!(link.read(&mut buffer, Millis(0)).unwrap(), 6);
}

#[test]
fn a_pseudo_terminal_is_given_no_claim_that_would_outlive_a_killed_program() {
    // Root may open a terminal that is claimed. This thread gives that right up.
    let mut rights = capabilities(None).unwrap();
    rights.effective.remove(CapabilitySet::SYS_ADMIN);
    set_capabilities(None, rights).unwrap();

    let (_projector, path, _ours) = pty();
    let _held = barco_serial::open(&path, 9600).unwrap();
    let flags = rustix::fs::OFlags::RDWR | rustix::fs::OFlags::NOCTTY;
    rustix::fs::open(&path, flags, rustix::fs::Mode::empty()).unwrap();

    // Nor does a program that finds it in use leave one.
    assert_eq!(barco_serial::open(&path, 9600).unwrap_err().kind(), ErrorKind::ResourceBusy);
    rustix::fs::open(&path, flags, rustix::fs::Mode::empty()).unwrap();
}

#[test]
fn a_read_ends_although_another_program_takes_the_bytes() {
    let (mut projector, path, _ours) = pty();
    let mut link = barco_serial::open(&path, 9600).unwrap().link;
    let flags = rustix::fs::OFlags::RDONLY | rustix::fs::OFlags::NOCTTY;
    let cat = rustix::fs::open(&path, flags, rustix::fs::Mode::empty()).unwrap();
    thread::spawn(move || std::io::copy(&mut std::fs::File::from(cat), &mut std::io::sink()));

    let (sender, reads) = mpsc::sync_channel(0);
    thread::spawn(move || while sender.send(link.read(&mut [0; 64], Millis(2))).is_ok() {});
    // Which of the two gets a byte is a race.
    for _ in 0..500 {
        projector.write_all(b"x").unwrap();
        reads.recv_timeout(Duration::from_secs(30)).expect("the read hangs").unwrap();
    }
}

/// A pseudo-terminal's far end holds this much. The rest waits on our side, as it would in a driver.
const FAR_END: usize = 4096;

/// How many bytes come ahead of the next request.
fn bytes_ahead(link: &mut SerialLink, projector: TTYPort) -> usize {
    let count = thread::spawn(move || {
        let mut bytes = std::io::BufReader::new(projector).bytes();
        (bytes.position(|byte| byte.unwrap() == b'!').unwrap(), bytes)
    });
    link.prepare().unwrap();
    link.write(b"!").unwrap();
    count.join().unwrap().0
}

#[test]
fn a_reset_discards_what_has_not_left_and_a_close_does_not() {
    for (end, all_arrives) in [(SerialLink::close as fn(&mut _), true), (SerialLink::reset, false)]
    {
        let (projector, path, _ours) = pty();
        let mut link = barco_serial::open(&path, 9600).unwrap().link;
        link.write(&[0; 2 * FAR_END]).unwrap();
        end(&mut link);
        assert_eq!(bytes_ahead(&mut link, projector) > FAR_END, all_arrives);
    }
}

#[test]
fn a_write_that_stalls_leaves_nothing_to_be_sent_later() {
    let (projector, path, _ours) = pty();
    let mut link = barco_serial::open(&path, 4_000_000).unwrap().link;
    assert_eq!(link.write(&vec![0; 32 * FAR_END]).unwrap_err().kind(), ErrorKind::TimedOut);
    assert!(bytes_ahead(&mut link, projector) <= FAR_END);
}

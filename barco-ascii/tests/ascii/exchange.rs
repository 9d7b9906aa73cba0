//! Which lines answer a request, and how long they may take.

use barco_ascii::{
    Request,
    rlm_w::{Focus, HORIZONTAL_KEYSTONE, LAMP_HOURS, LENS_FOCUS},
};
use barco_codec::{Damage, Error, Loss, Millis, field::FieldError};

use crate::*;

const LIMIT: Millis = Millis(10_000);

#[test]
fn the_manuals_exchanges_work_with_and_without_their_echo() {
    let exchanges = [
        ("bright ?", "OP BRIGHT = 100", "100"),
        ("bright +", "OP BRIGHT = 101", "101"),
        ("bright -", "OP BRIGHT = 126", "126"),
        ("bright = 127", "OP BRIGHT = 127", "127"),
        ("auto.img", "OP AUTO.IMG", ""),
    ];
    let mut client = client();
    for (body, reply, value) in exchanges {
        let line = format!("op {body}\r");
        for echo in [&line, ""] {
            client.link.expect(line.as_bytes()).answer(format!("{echo}{reply}\r").as_bytes());
            assert_eq!(client.send(Request::new(body.as_bytes()).unwrap()), Ok(value.as_bytes()));
        }
    }
}

#[test]
fn the_echo_of_a_set_is_not_its_reply() {
    let line = b"op bright = 127\r";
    let mut client = client();
    client.link.expect(line).answer(line);
    assert_eq!(client.call(BRIGHTNESS.set(127)), Err(Error::NoAnswer(Loss::Unfinished(LIMIT))));
    assert_recovers(&mut client);
}

#[test]
fn endings_spacing_and_units_vary() {
    let mut client = client();
    for reply in [
        "OP LAMP1.HOURS = 123 HRS\r",
        "OP LAMP1.HOURS=123\n",
        "op lamp1.hours ?\r\r\n  OP  LAMP1.HOURS =   0123  \r\n",
        // A UART with a short queue loses the end of the echo while it sends.
        "op lamOP LAMP1.HOURS = 123\r",
    ] {
        client.link.expect(b"op lamp1.hours ?\r").answer(reply.as_bytes());
        assert_eq!(client.call(LAMP_HOURS.get()), Ok(123), "{reply:?}");
    }
}

#[test]
fn numbers_are_written_and_read_in_decimal() {
    let mut client = client();
    for value in [-350, -1, 0, 9, 10, 100, 305] {
        let reply = format!("OP H.KEYSTONE = {value}\r");
        client
            .link
            .expect(format!("op h.keystone = {value}\r").as_bytes())
            .answer(reply.as_bytes());
        client.link.expect(b"op h.keystone ?\r").answer(reply.as_bytes());
        assert_eq!(client.call(HORIZONTAL_KEYSTONE.set(value)), Ok(()));
        assert_eq!(client.call(HORIZONTAL_KEYSTONE.get()), Ok(value));
    }
}

#[test]
fn a_value_that_is_not_the_number_asked_for_is_unreadable() {
    let mut client = client();
    for (value, outcome) in [
        ("4294967295", Ok(u32::MAX)),
        ("4294967296", Err(FieldError::OutOfRange)),
        ("42949672950", Err(FieldError::OutOfRange)),
        ("-1", Err(FieldError::OutOfRange)),
        ("1.5", Err(FieldError::BadText)),
        ("HRS", Err(FieldError::BadText)),
        ("", Err(FieldError::BadText)),
    ] {
        client
            .link
            .expect(b"op lamp1.hours ?\r")
            .answer(format!("OP LAMP1.HOURS = {value}\r").as_bytes());
        assert_eq!(client.call(LAMP_HOURS.get()), outcome.map_err(Error::Unreadable));
    }
}

#[test]
fn a_value_out_of_range_is_not_sent() {
    let mut client = client();
    assert_eq!(client.call(BRIGHTNESS.set(201)), Err(Error::Invalid(FieldError::OutOfRange)));
    assert_in_step(&mut client);
}

#[test]
fn na_is_a_refusal() {
    let mut client = client();
    for reply in ["OP BRIGHT = NA\r", "OP BRIGHT =NA \r", "OP BRIGHT NA\r"] {
        client.link.expect(GET_BRIGHT).answer(reply.as_bytes());
        assert_eq!(client.call(BRIGHTNESS.get()), Err(Error::Refused));
    }
    assert_in_step(&mut client);
}

#[test]
fn a_complaint_is_a_refusal_unless_a_reply_follows() {
    let mut client = client();
    let complaints: [&[u8]; 7] = [
        b"*Illegal format#\r",
        b"Illegal format\r",
        b" ILLEGAL FORMAT \r",
        b"op brIllegal format\r",
        b"Unknown Command\r",
        b"*unknown command#\r",
        b"NA\r",
    ];
    for complaint in complaints {
        client.link.expect(GET_BRIGHT).answer(complaint).after(100, BRIGHT_101);
        assert_eq!(client.call(BRIGHTNESS.get()), Ok(101));
        client.link.expect(GET_BRIGHT).answer(GET_BRIGHT).answer(complaint);
        assert_eq!(client.call(BRIGHTNESS.get()), Err(Error::Refused));
        assert_recovers(&mut client);
    }
    assert_eq!(client.link.elapsed, 7 * (100 + 500));
}

#[test]
fn a_reply_counts_only_if_it_names_the_key() {
    let mut client = client();
    client
        .link
        .expect(b"op pip ?\r")
        .answer(b"OP PIP.SEL = 2\rOP PI = 3\rOP PIP.POS = NA\rOP PIP = 1\r");
    assert_eq!(client.send(Request::new(b"pip ?").unwrap()), Ok(&b"1"[..]));
}

#[test]
fn a_motors_reply_may_have_no_value_but_a_reads_may_not() {
    let mut client = client();
    for reply in [&b"OP FOCUS\r"[..], b"OP FOCUS +\r"] {
        client.link.expect(b"op focus +\r").answer(reply);
        assert_eq!(client.call(LENS_FOCUS.run_with(Focus::Near)), Ok(()));
    }
    client.link.expect(GET_BRIGHT).answer(b"OP BRIGHT\r");
    assert_eq!(
        client.call(BRIGHTNESS.get()),
        Err(Error::NoAnswer(Loss::Damaged(Damage::TooShort)))
    );
    assert_recovers(&mut client);
}

#[test]
fn nothing_that_trickles_in_extends_the_deadline_even_as_the_clock_wraps() {
    for (bytes, loss) in [
        (&b""[..], Loss::Silence(LIMIT)),
        (b"\r", Loss::Noise(LIMIT)),
        (b"OP CONTRAST = 7\r", Loss::Noise(LIMIT)),
        (GET_BRIGHT, Loss::Unfinished(LIMIT)),
    ] {
        let mut client = client();
        client.link.epoch = u32::MAX - 5000;
        client.link.expect(GET_BRIGHT).trickle(60_000, bytes);
        assert_eq!(client.call(BRIGHTNESS.get()), Err(Error::NoAnswer(loss)));
        assert_eq!(client.link.elapsed, LIMIT.0);
        assert_recovers(&mut client);
    }
}

#[test]
fn after_noise_a_cr_goes_first_and_only_once() {
    let mut client = Client::new(Script::default(), Ascii::after_noise());
    client.link.expect(b"\r").answer(b"*Illegal format#\r");
    assert_in_step(&mut client);
    assert_in_step(&mut client);
}

#[test]
fn a_complaint_before_the_echo_is_about_an_earlier_line() {
    let mut client = client();
    client.link.expect(INC_BRIGHT).answer(b"*Illegal format#\r").answer(INC_BRIGHT);
    assert_eq!(client.call(BRIGHTNESS.inc()), Err(Error::OutcomeUnknown(Loss::Unfinished(LIMIT))));
    assert_recovers(&mut client);
}

#[test]
fn a_key_with_capitals_is_sent_as_printed_and_its_echo_is_not_its_reply() {
    for body in ["CS_cust_Rx = 640", "CS_CUST_RX = 640"] {
        let (request, line) = (Request::new(body.as_bytes()).unwrap(), format!("op {body}\r"));
        let mut client = client();
        client
            .link
            .expect(line.as_bytes())
            .answer(line.as_bytes())
            .answer(b"OP CS_CUST_RX = 639\r");
        assert_eq!(client.send(request), Ok(&b"639"[..]));
        client.link.expect(line.as_bytes()).answer(line.as_bytes());
        assert_eq!(client.send(request), Err(Error::OutcomeUnknown(Loss::Unfinished(LIMIT))));
    }
}

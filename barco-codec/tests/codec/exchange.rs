//! Which frames answer a request, and how long they may take.

use barco_codec::{Error, Expect, Loss, Millis, Request, Switch, Timeouts};

use crate::manual::*;

const DONE: Result<&[u8], Error<crate::support::script::Broken>> = Ok(&[]);
// R5976884 page 13.
const END_OF_PROCESS: &[u8] = b"\xfe\x01\x00\x01\x02\xff";
const ACK_FROM_2: &[u8] = b"\xfe\x02\x00\x06\x08\xff";

#[test]
fn a_write_ends_at_its_ack() {
    let mut client = client();
    client.link.expect(SET_CONTRAST_48).after(7, ACK);
    assert_eq!(client.send(Request::new(&[0x20, 0x01, 0x30], Expect::Ack)), DONE);
    assert_eq!(client.link.elapsed, 7);
    assert_in_step(&mut client);
}

#[test]
fn an_answer_may_be_split_anywhere() {
    let answer = [b"\0\0", ACK, CONTRAST_32].concat();
    let mut client = client();
    for (first, second) in (0..=answer.len()).map(|at| answer.split_at(at)) {
        client.link.expect(GET_CONTRAST).answer(first).after(5, second);
        assert_eq!(client.send(READ), Ok(&[32][..]));
    }
}

#[test]
fn a_reply_whose_ack_is_missing_is_accepted() {
    let mut client = client();
    client.link.expect(GET_CONTRAST).answer(CONTRAST_32);
    assert_eq!(client.send(READ), Ok(&[32][..]));
    assert_in_step(&mut client);
}

#[test]
fn a_nack_is_a_refusal() {
    let mut client = client();
    client.link.expect(GET_CONTRAST).answer(NACK).expect(INC_CONTRAST).answer(NACK);
    assert_eq!(client.send(READ), Err(Error::Refused));
    assert_eq!(client.send(STEP), Err(Error::Refused));
    assert_in_step(&mut client);
}

#[test]
fn a_reply_may_equal_its_request() {
    let mut client = client();
    client.link.expect(GET_TYPE).answer(ACK).answer(GET_TYPE);
    assert_eq!(client.send(Request::read(&[0x6b])), DONE);
    assert_in_step(&mut client);
}

#[test]
fn a_reply_need_not_repeat_all_of_its_request() {
    let mut client = client();
    client.link.expect(GET_CONTRAST).answer(ACK).answer(b"\xfe\x01\x21\x07\x29\xff");
    assert_eq!(client.send(Request::new(&[0x21, 0x01], Expect::Reply(1))), Ok(&[7][..]));
}

#[test]
fn an_echo_before_the_answer_is_passed_over() {
    let mut client = client();
    client.link.expect(GET_CONTRAST).answer(GET_CONTRAST).after(100, ACK).after(5000, CONTRAST_32);
    assert_eq!(client.send(READ), Ok(&[32][..]));
}

#[test]
fn an_echo_alone_is_reported_early() {
    let mut client = client();
    client.link.expect(GET_CONTRAST).answer(GET_CONTRAST);
    assert_eq!(client.send(READ), Err(Error::NoAnswer(Loss::Echo)));
    assert_eq!(client.link.elapsed, 500);
    assert_recovers(&mut client);
}

#[test]
fn other_addresses_other_commands_and_unasked_frames_are_passed_over() {
    let from_2 = [ACK_FROM_2, b"\xfe\x02\x00\x15\x17\xff\xfe\x02\x21\x01\x30\x54\xff"].concat();
    let mut client = client();
    client.link.expect(GET_CONTRAST).answer(&from_2).answer(END_OF_PROCESS).answer(ACK);
    client.link.answer(END_OF_PROCESS).answer(SERIAL).answer(&from_2).answer(CONTRAST_32);
    assert_eq!(client.send(READ), Ok(&[32][..]));

    client.link.expect(INC_CONTRAST).answer(ACK_FROM_2).answer(END_OF_PROCESS);
    assert_eq!(client.send(STEP), Err(Error::OutcomeUnknown(Loss::Noise(Millis(3000)))));
    assert_recovers(&mut client);
}

#[test]
fn an_end_of_process_before_the_ack_belongs_to_an_earlier_write() {
    let mut client = client();
    client.link.expect(INC_CONTRAST).answer(END_OF_PROCESS).answer(ACK).after(900, END_OF_PROCESS);
    assert_eq!(client.send(Request::new(&[0x01], Expect::EndOfProcess)), DONE);
    assert_eq!(client.link.elapsed, 900);
    assert_in_step(&mut client);
}

#[test]
fn the_answer_prefix_brings_a_writes_result() {
    // MED20080612 page 12, whose table has 00 03 and whose example has 00 02.
    let results: [(&[u8], _); 4] = [
        (b"\xfe\x00\x00\x03\x01\x04\xff", DONE),
        (b"\xfe\x00\x00\x02\x01\x03\xff", DONE),
        (b"\xfe\x00\x00\x03\x00\x03\xff", Err(Error::Refused)),
        (b"\xfe\x00\x00\x02\x00\x02\xff", Err(Error::Refused)),
    ];
    let mut client = client();
    client.session.protocol.address = 0;
    for (result, outcome) in results {
        client.link.expect(b"\xfe\x00\x00\x03\x02\x20\x02\x27\xff");
        client.link.answer(b"\xfe\x00\x00\x06\x06\xff").after(4000, result);
        assert_eq!(
            client.send(Request::new(b"\x00\x03\x02\x20\x02", Expect::WriteResult)),
            outcome
        );
    }
}

#[test]
fn an_optional_reply_is_taken_if_it_comes() {
    let request = Request::new(&[0x21, 0x01], Expect::MaybeReply(2));
    let mut client = client();
    client
        .link
        .expect(GET_CONTRAST)
        .answer(ACK)
        .answer(CONTRAST_32)
        .expect(GET_CONTRAST)
        .answer(ACK);
    assert_eq!(client.send(request), Ok(&[32][..]));
    assert_eq!(client.send(request), DONE);
    assert_eq!(client.link.elapsed, 3000);
    assert_recovers(&mut client);
}

fn switching(body: &[u8], switch: Switch) -> Request<'_> {
    let mut request = Request::new(body, Expect::Ack);
    request.switch = Some(switch);
    request
}

#[test]
fn a_new_address_is_used_only_after_its_ack_from_the_old_one() {
    // Page 404.
    let (wire, request) =
        (b"\xfe\x01\x6d\x20\x8e\xff", switching(b"\x6d\x20", Switch::Address(0x20)));
    let mut client = client();
    client.link.expect(wire).answer(NACK).expect(wire).fail();
    assert_eq!(client.send(request), Err(Error::Refused));
    assert!(matches!(client.send(request), Err(Error::OutcomeUnknown(_))));
    assert_recovers(&mut client);

    client.link.expect(wire).answer(ACK);
    client.link.expect(b"\xfe\x20\x01\x21\xff").answer(b"\xfe\x20\x00\x06\x26\xff");
    assert_eq!(client.send(request), DONE);
    assert_eq!(client.send(STEP), DONE);
}

#[test]
fn a_new_baud_rate_is_used_only_after_its_ack() {
    let (wire, request) =
        (b"\xfe\x01\x7519200\0\x72\xff", switching(b"\x7519200\0", Switch::Baud(19_200)));
    let mut client = client();
    client.link.baud = 9600;
    client.link.expect(wire).expect(GET_TYPE).answer(TYPE).expect(wire).answer(ACK);
    assert!(matches!(client.send(request), Err(Error::OutcomeUnknown(_))));
    assert_eq!(client.link.baud, 9600);
    assert_eq!(client.send(request), DONE);
    assert_eq!(client.link.baud, 19_200);
    assert_in_step(&mut client);
}

#[test]
fn the_ack_gets_three_seconds_and_the_reply_ten_even_as_the_clock_wraps() {
    for epoch in [0, u32::MAX - 1000, u32::MAX - 9000, u32::MAX] {
        let mut client = client();
        client.link.epoch = epoch;
        client.link.expect(GET_CONTRAST);
        assert_eq!(client.send(READ), Err(Error::NoAnswer(Loss::Silence(Millis(3000)))));
        assert_eq!(client.link.elapsed, 3000);
        assert_recovers(&mut client);

        client.link.expect(GET_CONTRAST).after(2000, ACK);
        assert_eq!(client.send(READ), Err(Error::NoAnswer(Loss::Unfinished(Millis(10_000)))));
        assert_eq!(client.link.elapsed, 15_000);
        assert_recovers(&mut client);
    }
}

#[test]
fn a_slow_request_gets_longer_unless_one_time_out_is_set_for_all() {
    let mut slow = READ;
    slow.patience = Millis(60_000);
    let mut client = client();
    client.link.expect(GET_CONTRAST).answer(ACK).after(59_000, CONTRAST_32);
    assert_eq!(client.send(slow), Ok(&[32][..]));

    let mut client = client.with_timeouts(Timeouts::all(Millis(500)));
    client.link.expect(GET_CONTRAST).answer(ACK);
    assert_eq!(client.send(slow), Err(Error::NoAnswer(Loss::Unfinished(Millis(500)))));
}

#[test]
fn deadlines_allow_for_the_baud_rate() {
    // 2,052 bytes take 68.4 s at 300 baud.
    let body = [0x01; 2048];
    let mut client = client();
    client.link.baud = 300;
    client.link.expect(&[&b"\xfe\x01"[..], &body, b"\x01\xff"].concat()).after(71_000, ACK);
    assert_eq!(client.send(Request::new(&body, Expect::Ack)), DONE);
}

#[test]
fn trickling_bytes_do_not_extend_a_deadline() {
    for (bytes, loss, deadline) in [
        (&b"\0"[..], Loss::Noise(Millis(3000)), 3000),
        (ACK_FROM_2, Loss::Noise(Millis(3000)), 3000),
        (ACK, Loss::Unfinished(Millis(10_000)), 10_000),
    ] {
        let mut client = client();
        client.link.expect(GET_CONTRAST).trickle(60_000, bytes);
        assert_eq!(client.send(READ), Err(Error::NoAnswer(loss)));
        assert_eq!(client.link.elapsed, deadline);
        assert_recovers(&mut client);
    }
}

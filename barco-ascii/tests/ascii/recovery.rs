//! What is sent after something has gone wrong, and that the next call is right.

use barco_ascii::{Request, rlm_w};
use barco_codec::{
    Damage, Error, Loss, Millis, Pace,
    exchange::{Exchange, Step},
};

use crate::{support::script::Broken, *};

const SILENCE: Loss<Broken> = Loss::Silence(Millis(10_000));

/// A client whose step has just timed out.
fn adrift() -> Scripted {
    let mut client = client();
    client.link.expect(INC_BRIGHT);
    assert_eq!(client.call(BRIGHTNESS.inc()), Err(Error::OutcomeUnknown(SILENCE)));
    client
}

#[test]
fn a_late_reply_about_the_same_key_is_not_taken_for_the_next() {
    for late in [BRIGHT_101, b"OP BRIGHT = NA\r"] {
        let mut client = adrift();
        client.link.expect(GET_STATUS).answer(late).answer(STATUS);
        assert_in_step(&mut client);
    }
}

#[test]
fn a_lost_read_of_the_status_is_followed_by_the_other_probe() {
    let mut client = client();
    client.link.expect(GET_STATUS);
    assert_eq!(client.call(rlm_w::STATUS.get()), Err(Error::NoAnswer(SILENCE)));
    client.link.expect(GET_BRIGHT).answer(b"OP STATUS = 1\r").answer(BRIGHT_100);
    client.link.expect(GET_STATUS).answer(STATUS);
    assert_eq!(client.call(rlm_w::STATUS.get()), Ok(rlm_w::Status::On));
}

#[test]
fn a_late_reply_to_a_probe_does_not_pass_for_the_next_probes() {
    let mut client = adrift();
    client.link.expect(GET_STATUS);
    assert_eq!(client.call(BRIGHTNESS.inc()), Err(Error::NoAnswer(SILENCE)));

    client.link.expect(GET_STATUS).answer(b"OP STATUS = 1\r").after(10, b"OP STATUS = 1\r");
    client.link.expect(GET_BRIGHT).after(20, BRIGHT_101).expect(GET_STATUS).after(30, STATUS);
    assert_eq!(client.call(rlm_w::STATUS.get()), Ok(rlm_w::Status::On));
}

#[test]
fn na_answers_a_probe_as_well_as_a_value_does() {
    let mut client = adrift();
    client.link.expect(GET_STATUS).answer(b"OP STATUS = NA\r");
    assert_in_step(&mut client);
    assert_eq!(client.link.elapsed, 10_000);
}

#[test]
fn probes_that_are_not_understood_cost_one_time_out_and_the_call_goes_ahead() {
    let mut client = adrift();
    for _ in 0..2 {
        client.link.expect(GET_STATUS).answer(b"Unknown Command\r");
    }
    client.link.after(5000, BRIGHT_101);
    assert_in_step(&mut client);
    assert_eq!(client.link.elapsed, 20_000);
}

#[test]
fn an_endless_line_ends_in_an_error() {
    let mut client = client();
    client.link.expect(GET_BRIGHT).answer(b"OP BRIGHT = ").trickle(9000, &[b'1'; 100]);
    assert_eq!(client.call(BRIGHTNESS.get()), Err(Error::NoAnswer(Loss::Damaged(Damage::TooLong))));
    assert_recovers(&mut client);
}

#[test]
fn a_reply_that_never_ends_is_not_a_value() {
    let mut client = client();
    client.link.expect(GET_BRIGHT).answer(b"OP BRIGHT = 1");
    assert_eq!(client.call(BRIGHTNESS.get()), Err(Error::NoAnswer(Loss::Noise(Millis(10_000)))));
    assert_recovers(&mut client);
}

#[test]
fn after_a_link_failure_a_set_is_sent_again_and_a_step_is_not() {
    let set = b"op bright = 101\r";
    let mut client = client();
    client.link.expect(set).fail().expect(GET_STATUS).answer(STATUS).expect(set).answer(BRIGHT_101);
    assert_eq!(client.call(BRIGHTNESS.set(101)), Ok(()));

    client.link.expect(INC_BRIGHT).fail();
    assert_eq!(client.call(BRIGHTNESS.inc()), Err(Error::OutcomeUnknown(Loss::Link(Broken))));
    assert_recovers(&mut client);
}

#[test]
fn a_line_whose_write_failed_is_spoiled_before_the_next() {
    let mut client = client();
    client.link.failing_writes = 1;
    assert_eq!(client.call(BRIGHTNESS.inc()), Err(Error::OutcomeUnknown(Loss::Link(Broken))));
    client.link.expect(b"#\r");
    assert_recovers(&mut client);
}

#[test]
fn a_line_whose_second_write_failed_is_spoiled_too() {
    let mut client = client();
    let request = Request::new(b"h.keystone = 10").unwrap();
    let (mut exchange, mut out) =
        (Exchange::new(&mut client.session, request, Pace::INSTANT), [0; 16]);
    assert_eq!(exchange.poll(Millis(0), &mut out), Step::Prepare);
    assert_eq!(exchange.poll(Millis(0), &mut out), Step::Send(16));
    exchange.sent(16);
    assert_eq!(exchange.poll(Millis(0), &mut out), Step::Send(3));
    // Had the `1` gone out, sending the `10` again would set 110.
    assert!(!exchange.link_failed());
    client.link.expect(b"#\r");
    assert_recovers(&mut client);
}

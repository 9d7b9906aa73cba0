//! What is sent after something has gone wrong, and that the next call is right.

use barco_codec::{Damage, Error, Loss, Millis, Request};

use crate::{manual::*, support::script::Broken};

const SILENCE: Loss<Broken> = Loss::Silence(Millis(3000));

/// A client whose read of the contrast has just timed out.
fn adrift() -> Scripted {
    let mut client = client();
    client.link.expect(GET_CONTRAST);
    assert_eq!(client.send(READ), Err(Error::NoAnswer(SILENCE)));
    assert!(!client.session.is_in_step());
    client
}

#[test]
fn a_late_reply_is_not_taken_for_the_next_request() {
    let mut client = adrift();
    client.link.expect(GET_TYPE).answer(ACK).answer(CONTRAST_32).answer(ACK).answer(TYPE);
    assert_in_step(&mut client);
}

#[test]
fn a_late_ack_does_not_confirm_the_next_step() {
    let mut client = adrift();
    client.link.expect(GET_TYPE).answer(ACK).after(1, ACK).after(2, TYPE);
    client.link.expect(INC_CONTRAST).after(3, NACK);
    assert_eq!(client.send(STEP), Err(Error::Refused));
}

#[test]
fn a_late_nack_does_not_refuse_the_next_request() {
    let mut client = adrift();
    client.link.expect(GET_TYPE).answer(NACK).after(10, ACK).after(10, TYPE);
    client.link.expect(GET_TYPE).after(20, ACK).after(20, TYPE);
    client.link.expect(GET_SERIAL).after(30, ACK).after(30, SERIAL);
    assert_in_step(&mut client);
}

#[test]
fn a_lost_read_of_the_type_is_followed_by_the_other_probe() {
    let mut client = client();
    client.link.expect(GET_TYPE);
    assert_eq!(client.send(Request::read(&[0x6b])), Err(Error::NoAnswer(SILENCE)));
    client.link.expect(GET_SERIAL).answer(ACK).answer(TYPE).after(10, ACK).after(10, SERIAL);
    assert_in_step(&mut client);
    assert_eq!(client.link.elapsed, 3010);
}

#[test]
fn a_late_reply_to_a_probe_does_not_pass_for_the_next_probes() {
    let mut client = adrift();
    client.link.expect(GET_TYPE);
    // The step never went out, so its outcome is known.
    assert_eq!(client.send(STEP), Err(Error::NoAnswer(SILENCE)));

    client.link.expect(GET_TYPE).answer(ACK).answer(TYPE).after(10, ACK).after(10, TYPE);
    client.link.expect(GET_SERIAL).after(20, ACK).after(20, SERIAL);
    client.link.expect(INC_CONTRAST).after(30, NACK);
    assert_eq!(client.send(STEP), Err(Error::Refused));
    assert_in_step(&mut client);
}

#[test]
fn refused_probes_cost_one_time_out_and_the_call_goes_ahead() {
    let mut client = adrift();
    client.link.expect(GET_TYPE).answer(NACK).expect(GET_TYPE).answer(NACK).after(2000, NACK);
    assert_in_step(&mut client);
    assert_eq!(client.link.elapsed, 6000);
    assert_in_step(&mut client);
}

#[test]
fn on_a_projectors_own_port_a_new_connection_replaces_the_probe() {
    let mut client = adrift();
    client.session.protocol.probes = None;
    assert_eq!(client.link.resets, 1);
    assert_in_step(&mut client);
    assert_eq!(client.link.resets, 1);
}

#[test]
fn a_damaged_reply_is_reported_early_unless_a_sound_one_follows() {
    let damaged = b"\xfe\x01\x21\x01\x31\x53\xff";
    let mut client = client();
    client.link.expect(GET_CONTRAST).answer(ACK).answer(damaged);
    let damage = Damage::Checksum { received: 0x53, expected: 0x54 };
    assert_eq!(client.send(READ), Err(Error::NoAnswer(Loss::Damaged(damage))));
    assert_eq!(client.link.elapsed, 500);
    assert_recovers(&mut client);

    client.link.expect(GET_CONTRAST).answer(damaged).after(400, CONTRAST_32);
    assert_eq!(client.send(READ), Ok(&[32][..]));
}

#[test]
fn a_damaged_ack_leaves_a_steps_outcome_unknown() {
    let mut client = client();
    client.link.expect(INC_CONTRAST).answer(b"\xfe\x01\x00\x16\x07\xff");
    assert!(matches!(client.send(STEP), Err(Error::OutcomeUnknown(Loss::Damaged(_)))));
    assert_recovers(&mut client);
}

#[test]
fn an_endless_frame_ends_in_an_error() {
    let mut client = client();
    client
        .link
        .expect(GET_CONTRAST)
        .answer(ACK)
        .answer(b"\xfe\x01\x21\x01")
        .trickle(1200, &[b'a'; 5000]);
    assert_eq!(client.send(READ), Err(Error::NoAnswer(Loss::Damaged(Damage::TooLong))));
    assert_eq!(client.link.elapsed, 500);
    assert_recovers(&mut client);
}

#[test]
fn half_of_an_old_frame_does_not_join_the_next_answer() {
    let mut client = client();
    client.session.protocol.probes = None;
    client.link.expect(GET_CONTRAST).answer(&CONTRAST_32[..4]);
    assert_eq!(client.send(READ), Err(Error::NoAnswer(Loss::Noise(Millis(3000)))));
    client.link.expect(GET_CONTRAST).answer(&CONTRAST_32[4..]).answer(CONTRAST_48);
    assert_eq!(client.send(READ), Ok(&[48][..]));
}

#[test]
fn a_read_is_sent_again_after_a_link_failure_but_only_once() {
    let mut client = client();
    client.link.expect(GET_CONTRAST).fail();
    assert_recovers(&mut client);
    assert_eq!(client.link.resets, 1);

    client
        .link
        .expect(GET_CONTRAST)
        .fail()
        .expect(GET_TYPE)
        .answer(TYPE)
        .expect(GET_CONTRAST)
        .fail();
    assert_eq!(client.send(READ), Err(Error::NoAnswer(Loss::Link(Broken))));
    assert_recovers(&mut client);
}

#[test]
fn a_step_is_never_sent_twice() {
    let mut client = client();
    client.link.expect(INC_CONTRAST);
    assert_eq!(client.send(STEP), Err(Error::OutcomeUnknown(SILENCE)));
    assert_recovers(&mut client);

    client.link.expect(INC_CONTRAST).fail();
    assert_eq!(client.send(STEP), Err(Error::OutcomeUnknown(Loss::Link(Broken))));
    assert_recovers(&mut client);

    client.link.failing_writes = 1;
    assert_eq!(client.send(STEP), Err(Error::OutcomeUnknown(Loss::Link(Broken))));
    assert_recovers(&mut client);
}

#[test]
fn a_step_that_could_not_be_sent_has_a_known_outcome() {
    let mut client = client();
    client.link.unreachable = true;
    assert_eq!(client.send(STEP), Err(Error::NoAnswer(Loss::Link(Broken))));
    client.link.unreachable = false;
    assert_in_step(&mut client);
}

//! `AnyClient`. The frames are those of `fixtures/`, which `xtask` replays through it in full.

use barco_ascii::{
    AnyClient, Missing, Model,
    data::ShutterPosition,
    everyday::{Power, Task},
};
use barco_catalog::{events, rlm, rlm_w};
use barco_codec::{
    Binary, Error, Inline, Loss, Millis, Pace, Timeouts,
    exchange::{OwnedExchange, Step},
    field::FieldError,
};

use crate::support::{
    script::Script,
    stream::{Peer, at_every_poll, finish, link, poll_and_drop},
};

const ACK: &[u8] = b"\xfe\x01\x00\x06\x07\xff";
const GET_SHUTTER: &[u8] = b"\xfe\x01\x21\x42\x64\xff";
const SHUTTER_OPEN: &[u8] = b"\xfe\x01\x21\x42\x01\x65\xff";

fn client(model: Model) -> AnyClient<Script> {
    AnyClient::new(Script::default(), model)
}

#[test]
fn what_the_model_lacks_is_refused_and_nothing_is_sent() {
    let mut hdx = client(Model::Hdx);
    assert_eq!(hdx.call(rlm::POWER.set(true)), Err(Error::Unsupported));
    assert_eq!(hdx.call(rlm_w::POWER.set(true)), Err(Error::Unsupported));
    assert_eq!(hdx.call(events::XLM_LAMP_HOURS.get()), Err(Error::Unsupported));
    assert_eq!(hdx.call(events::CONTRAST.set(101)), Err(Error::Invalid(FieldError::OutOfRange)));
    assert_eq!(hdx.set_contrast(101), Err(Error::Invalid(FieldError::OutOfRange)));
    assert_eq!(client(Model::Dp2k).contrast(), Err(Error::Unsupported));
}

#[test]
fn a_typed_call_goes_out_in_the_models_protocol() {
    let mut projector = client(Model::Rlm);
    projector.link_mut().expect(b"\xfe\x01\x65\x66\xff").answer(ACK);
    assert_eq!(projector.call(rlm::POWER.set(true)), Ok(()));

    let mut projector = client(Model::RlmW14).after_noise();
    projector.link_mut().expect(b"\r").expect(crate::GET_BRIGHT).answer(crate::BRIGHT_100);
    assert_eq!(projector.call(rlm_w::BRIGHTNESS.get()), Ok(100));
}

#[test]
fn a_dp2k_is_probed_with_a_read_that_it_has() {
    let mut projector = client(Model::Dp2k);
    projector.link_mut().expect(GET_SHUTTER);
    assert!(matches!(projector.shutter(), Err(Error::NoAnswer(_))));

    let link = projector.link_mut();
    let lost_at = link.elapsed;
    link.expect(b"\xfe\x01\x76\x9a\x11\xff").answer(ACK).answer(b"\xfe\x01\x76\x9a\x01\x12\xff");
    link.expect(GET_SHUTTER).answer(ACK).answer(SHUTTER_OPEN);
    assert_eq!(projector.shutter(), Ok(ShutterPosition::Open));
    assert_eq!(projector.into_link().elapsed, lost_at);
}

#[test]
fn silence_lasts_as_long_as_the_models_protocol_says() {
    let mut timeouts = Timeouts::DEFAULT;
    (timeouts.ack, timeouts.reply) = (Millis(100), Millis(700));
    for (model, request, limit) in
        [(Model::Rlm, &b"\xfe\x01\x67\x68\xff"[..], 100), (Model::RlmW14, crate::GET_STATUS, 700)]
    {
        let mut projector = client(model).with_timeouts(timeouts);
        projector.link_mut().expect(request);
        assert_eq!(projector.power(), Err(Error::NoAnswer(Loss::Silence(Millis(limit)))));
    }
}

#[test]
fn a_refused_or_unreadable_value_costs_only_its_field_of_the_status() {
    let mut projector = client(Model::RlmW14);
    let link = projector.link_mut();
    link.expect(crate::GET_STATUS).answer(crate::STATUS);
    link.expect(b"op picture.mute ?\r").answer(b"OP PICTURE.MUTE = NA\r");
    link.expect(b"op input.sel ?\r").answer(b"OP INPUT.SEL = 1\r");
    link.expect(b"op lamp1.hours ?\r").answer(b"OP LAMP1.HOURS = 123:45\r");
    link.expect(b"op lamp2.hours ?\r").answer(b"OP LAMP2.HOURS = 385\r");
    let status = projector.status().unwrap();
    assert_eq!(status.state.map(|state| state.power), Ok(Power::On));
    assert_eq!((status.shutter, status.input), (Err(Missing::Refused), Ok(1)));
    assert_eq!(status.lamp_hours, [Err(Missing::Unreadable), Ok(385)]);

    projector.link_mut().expect(crate::GET_STATUS);
    assert!(matches!(projector.status(), Err(Error::NoAnswer(_))));
}

/// An RLM that is on, with its shutter open, or an RLM W14 that is on.
#[derive(Default)]
struct Either(Vec<u8>);

impl Peer for Either {
    fn hear(&mut self, byte: u8) -> Vec<u8> {
        self.0.push(byte);
        let answers: [(&[u8], &[&[u8]]); 5] = [
            (b"\xfe\x01\x67\x68\xff", &[ACK, b"\xfe\x01\x67\x23\x8b\xff"]),
            (b"\xfe\x01\x6b\x6c\xff", &[ACK, b"\xfe\x01\x6b\x00\x6c\xff"]),
            (GET_SHUTTER, &[ACK, SHUTTER_OPEN]),
            (crate::GET_STATUS, &[crate::STATUS]),
            (crate::GET_BRIGHT, &[crate::BRIGHT_100]),
        ];
        let answer = answers.iter().find(|(request, _)| self.0.ends_with(request));
        answer.map(|(_, frames)| frames.concat()).unwrap_or_default()
    }
}

#[test]
fn async_calls_speak_both_protocols() {
    for model in [Model::Rlm, Model::RlmW14] {
        let mut projector = AnyClient::new(link::<Either>(3, 5), model);
        assert_eq!(finish(projector.power_async()), Ok(Power::On));
        assert_eq!(finish(projector.call_async(events::LAMP.set(true))), Err(Error::Unsupported));
    }
}

#[test]
fn an_async_call_may_be_dropped_anywhere() {
    at_every_poll::<Either>(|link, polls| {
        let mut projector = AnyClient::new(link, Model::Rlm);
        let ended = poll_and_drop(polls, projector.power_async()).is_some();
        assert_eq!(finish(projector.shutter_async()), Ok(ShutterPosition::Open));
        ended
    });
}

#[test]
fn a_power_state_displays_as_the_program_prints_it() {
    let states = [Power::Off, Power::Warming, Power::On, Power::Cooling, Power::Fault];
    assert_eq!(states.map(|power| power.to_string()), ["off", "warming", "on", "cooling", "fault"]);
}

#[test]
fn a_superloop_performs_a_task_on_an_exchange_that_it_keeps() {
    let (task, mut binary) = (Task::shutter(), Binary::<Inline<32>>::new(1));
    binary.probes = Some(Model::Dp2k.probes());
    let mut exchange = OwnedExchange::new(binary);
    let mut progress = task.on::<()>(Model::Dp2k).unwrap();
    let mut buffer = Inline::<32>::default();
    exchange.start(progress.request(&mut buffer).unwrap(), Pace::INSTANT).unwrap();

    let (mut out, mut sent) = ([0; 2], Vec::new());
    loop {
        match exchange.poll(Millis(0), &mut out) {
            Step::Prepare => {}
            Step::Send(count) => {
                sent.extend_from_slice(&out[..count]);
                exchange.sent(count);
            }
            Step::Listen(_) => exchange.receive(&[ACK, SHUTTER_OPEN].concat(), Millis(0)),
            Step::Done => break,
        }
    }
    progress.answered(exchange.finish::<()>(None).unwrap()).unwrap();
    assert_eq!(sent, GET_SHUTTER);
    assert!(progress.is_done());
    assert_eq!(task.output(&progress), ShutterPosition::Open);
}

//! PJLink's commands, as orders.

use barco_pjlink::{Input, Line, Mute, Refusal, Request, Step};
use barco_projector::{Power, Verb};

use super::{inputs::Inputs, responder::Responder};

/// The reply, if `request` is a command.
pub async fn carry_out(responder: &Responder<'_>, request: Request) -> Option<Line> {
    let (outcome, reply) = match request {
        Request::SetPower(on, reply) => (power(responder, on).await, reply),
        Request::SetInput(input, reply) => (select(responder, input).await, reply),
        Request::SetMute(what, on, reply) => (mute(responder, what, on).await, reply),
        Request::SetFreeze(on, reply) => (switch(responder, "freeze", on).await, reply),
        Request::StepSpeaker(step, reply) => {
            let verb = if step == Step::Up { "inc" } else { "dec" };
            (responder.order(&[verb, "volume"]).await, reply)
        }
        Request::StepMicrophone(_, reply) => (Err(Refusal::Unsupported), reply),
        _ => return None,
    };
    Some(outcome.map_or_else(|why| reply.refuse(why), |()| reply.accept()))
}

fn on_or_off(on: bool) -> &'static str {
    if on { "on" } else { "off" }
}

async fn switch(responder: &Responder<'_>, row: &str, on: bool) -> Result<(), Refusal> {
    responder.order(&["set", row, on_or_off(on)]).await
}

/// It is sent even if the projector seems to be there already, as the latest poll may be behind.
async fn power(responder: &Responder<'_>, on: bool) -> Result<(), Refusal> {
    let outcome = responder.order(&["power", on_or_off(on)]).await;
    if outcome != Err(Refusal::Unavailable) {
        return outcome;
    }
    match (on, responder.status().await?.power) {
        (true, Some(Power::On | Power::Warming)) | (false, Some(Power::Off | Power::Cooling)) => {
            Ok(())
        }
        _ => outcome,
    }
}

async fn select(responder: &Responder<'_>, input: Input) -> Result<(), Refusal> {
    let inputs = Inputs::of(Some(responder.model().await?), &responder.station.member.options);
    match &inputs.find(input).ok_or(Refusal::OutOfRange)?.value {
        Some(value) => responder.order(&["input", &value.to_string()]).await,
        None => responder.running().await.map(drop),
    }
}

async fn mute(responder: &Responder<'_>, what: Mute, on: bool) -> Result<(), Refusal> {
    let has_sound = responder.has(Verb::Set, "audio-mute").await?;
    match what {
        Mute::Audio if has_sound => switch(responder, "audio-mute", on).await,
        Mute::Audio => Err(Refusal::OutOfRange),
        _ => {
            mute_picture(responder, on).await?;
            if what == Mute::Both && has_sound {
                // Its manual has the command, but this unit may have no amplifier.
                let _ = switch(responder, "audio-mute", on).await;
            }
            Ok(())
        }
    }
}

/// On the older models the shutter is an option. A unit that is on and does not tell where it is has none.
async fn mute_picture(responder: &Responder<'_>, on: bool) -> Result<(), Refusal> {
    let outcome = responder.order(&["shutter", if on { "close" } else { "open" }]).await;
    let lacks_shutter = outcome == Err(Refusal::Unavailable)
        && responder.running().await?.shutter.is_none()
        && responder.has(Verb::Set, "picture-mute").await?;
    if lacks_shutter { switch(responder, "picture-mute", on).await } else { outcome }
}

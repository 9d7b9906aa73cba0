//! PJLink's commands, as orders.

use barco_pjlink::{Input, Line, Mute, Refusal, Request, Step};
use barco_projector::{Power, Verb};

use super::{asker::Asker, inputs::Inputs};

/// The reply, if `request` is a command.
pub async fn carry_out(asker: &Asker<'_>, request: Request) -> Option<Line> {
    let (outcome, reply) = match request {
        Request::SetPower(on, reply) => (power(asker, on).await, reply),
        Request::SetInput(input, reply) => (select(asker, input).await, reply),
        Request::SetMute(what, on, reply) => (mute(asker, what, on).await, reply),
        Request::SetFreeze(on, reply) => (switch(asker, "freeze", on).await, reply),
        Request::StepSpeaker(step, reply) => {
            let verb = if step == Step::Up { "inc" } else { "dec" };
            (asker.order(&[verb, "volume"]).await, reply)
        }
        Request::StepMicrophone(_, reply) => (Err(Refusal::Unsupported), reply),
        _ => return None,
    };
    Some(outcome.map_or_else(|why| reply.refuse(why), |()| reply.accept()))
}

fn on_or_off(on: bool) -> &'static str {
    if on { "on" } else { "off" }
}

async fn switch(asker: &Asker<'_>, row: &str, on: bool) -> Result<(), Refusal> {
    asker.order(&["set", row, on_or_off(on)]).await
}

/// It is sent even if the projector seems to be there already, as the latest poll may be behind.
async fn power(asker: &Asker<'_>, on: bool) -> Result<(), Refusal> {
    let outcome = asker.order(&["power", on_or_off(on)]).await;
    if outcome != Err(Refusal::Unavailable) {
        return outcome;
    }
    match (on, asker.status().await?.power) {
        (true, Some(Power::On | Power::Warming)) | (false, Some(Power::Off | Power::Cooling)) => {
            Ok(())
        }
        _ => outcome,
    }
}

async fn select(asker: &Asker<'_>, input: Input) -> Result<(), Refusal> {
    let inputs = Inputs::of(Some(asker.model().await?), &asker.station.member.options);
    match &inputs.find(input).ok_or(Refusal::OutOfRange)?.value {
        Some(value) => asker.order(&["input", &value.to_string()]).await,
        None => asker.running().await.map(drop),
    }
}

async fn mute(asker: &Asker<'_>, what: Mute, on: bool) -> Result<(), Refusal> {
    let has_sound = asker.has(Verb::Set, "audio-mute").await?;
    match what {
        Mute::Audio if has_sound => switch(asker, "audio-mute", on).await,
        Mute::Audio => Err(Refusal::OutOfRange),
        _ => {
            mute_picture(asker, on).await?;
            if what == Mute::Both && has_sound {
                // Its manual has the command, but this unit may have no amplifier.
                let _ = switch(asker, "audio-mute", on).await;
            }
            Ok(())
        }
    }
}

/// On the older models the shutter is an option. A unit that is on and does not tell where it is has none.
async fn mute_picture(asker: &Asker<'_>, on: bool) -> Result<(), Refusal> {
    let outcome = asker.order(&["shutter", if on { "close" } else { "open" }]).await;
    let lacks_shutter = outcome == Err(Refusal::Unavailable)
        && asker.running().await?.shutter.is_none()
        && asker.has(Verb::Set, "picture-mute").await?;
    if lacks_shutter { switch(asker, "picture-mute", on).await } else { outcome }
}

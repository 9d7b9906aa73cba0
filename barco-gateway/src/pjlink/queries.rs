//! PJLink's queries, from what is known. Where nothing is, the reply is an error or the form for "none".

use barco_catalog::everyday;
use barco_pjlink::{self as pjlink, Input, Lamp, Line, Mute, Refusal, Request, Resolution, Signal};
use barco_projector::{Power, Value, Verb};

use super::{health::health, inputs::Inputs, responder::Responder};

type Answer<T> = Result<T, Refusal>;

pub async fn answer(responder: &Responder<'_>, request: Request) -> Line {
    try_answer(responder, request).await.unwrap_or_else(|why| request.refuse(why))
}

async fn try_answer(responder: &Responder<'_>, request: Request) -> Answer<Line> {
    Ok(match request {
        Request::Power(reply) => reply.answer(power(responder).await?),
        Request::Input(reply) => reply.answer(input(responder).await?),
        Request::Mute(reply) => reply.answer(mute(responder).await?),
        Request::Freeze(reply) => reply.answer(is_frozen(responder).await?),
        Request::Health(reply) => reply.answer(health(responder.status().await)?),
        Request::Lamps(reply) => reply.answer(lamps(responder).await?),
        Request::Signal(reply) => reply.answer(signal(responder).await?),
        Request::SoftwareVersion(reply) => {
            reply.answer(&text(responder, "software-version").await?)
        }
        Request::LampParts(reply) => reply.answer(&text(responder, "lamp-article-number").await?),
        Request::SerialNumber(reply) => reply
            .answer(&responder.last_told(|status| status.serial_number).await.unwrap_or_default()),
        // These are answered in any state, or Home Assistant does not load.
        Request::Name(reply) => reply.answer(responder.station.name()),
        Request::Maker(reply) => reply.answer("Barco"),
        Request::Product(reply) => {
            reply.answer(responder.model().await.map_or("", |model| model.title()))
        }
        Request::Info(reply) => reply.answer(concat!("barco gateway ", env!("CARGO_PKG_VERSION"))),
        Request::Inputs(reply) => reply.answer(inputs(responder).await.codes()),
        Request::InputName(input, reply) => {
            reply.answer(&inputs(responder).await.find(input).ok_or(Refusal::OutOfRange)?.name)
        }
        // No model counts these hours, or names the part.
        Request::FilterHours(reply) => reply.answer(0),
        Request::FilterParts(reply) => reply.answer(""),
        // No model tells its panel's size, and PJLink has no form for "unknown".
        Request::RecommendedResolution(_) => return Err(Refusal::Unavailable),
        _ => return Err(Refusal::Unsupported),
    })
}

async fn power(responder: &Responder<'_>) -> Answer<pjlink::Power> {
    let power = responder.status().await?.power.ok_or(Refusal::Unavailable)?;
    let promised = responder
        .promises
        .open(|it| if let Request::SetPower(on, _) = it { Some(on) } else { None });
    match power {
        Power::Off | Power::Cooling if promised == Some(true) => Ok(pjlink::Power::Warming),
        Power::On | Power::Warming if promised == Some(false) => Ok(pjlink::Power::Cooling),
        Power::Off => Ok(pjlink::Power::Standby),
        Power::Warming => Ok(pjlink::Power::Warming),
        Power::On => Ok(pjlink::Power::On),
        Power::Cooling => Ok(pjlink::Power::Cooling),
        _ => Err(Refusal::Failure),
    }
}

async fn inputs(responder: &Responder<'_>) -> Inputs {
    Inputs::of(responder.model().await.ok(), &responder.station.member.options)
}

async fn input(responder: &Responder<'_>) -> Answer<Input> {
    let status = responder.running().await?;
    if let Some(input) = responder
        .promises
        .open(|it| if let Request::SetInput(input, _) = it { Some(input) } else { None })
    {
        return Ok(input);
    }
    let input = match status.input {
        // Home Assistant shows a projector as off if this is refused.
        None if status.power == Some(Power::Warming) => {
            responder.last_told(|last| last.input).await
        }
        input => input,
    };
    inputs(responder).await.code_of(input.as_ref()).ok_or(Refusal::Unavailable)
}

async fn mute(responder: &Responder<'_>) -> Answer<Option<Mute>> {
    let status = responder.status().await?;
    let shutter = match status.shutter {
        None if status.power == Some(Power::Warming) => {
            responder.last_told(|last| last.shutter).await
        }
        shutter => shutter,
    };
    let promised = responder.promises.open(|command| match command {
        Request::SetMute(Mute::Video | Mute::Both, on, _) => Some(on),
        _ => None,
    });
    let is_dark = match (promised, shutter) {
        (Some(on), _) => on,
        (_, Some(position)) if position.is("closed") => true,
        (_, Some(position)) if position.is("open") => false,
        (_, Some(_)) => return Err(Refusal::Unavailable),
        (_, None) => responder.switch("picture-mute").await?.ok_or(Refusal::Unavailable)?,
    };
    let is_silent = match responder.has(Verb::Set, "audio-mute").await? {
        true => responder.switch("audio-mute").await.ok().flatten(),
        false => None,
    };
    Ok(match (is_dark, is_silent) {
        (true, Some(false)) => Some(Mute::Video),
        (true, _) => Some(Mute::Both),
        (false, Some(true)) => Some(Mute::Audio),
        (false, _) => None,
    })
}

async fn is_frozen(responder: &Responder<'_>) -> Answer<bool> {
    if !responder.has(Verb::Set, "freeze").await? {
        return Err(Refusal::Unsupported);
    }
    responder.switch("freeze").await?.ok_or(Refusal::Unavailable)
}

async fn lamps(responder: &Responder<'_>) -> Answer<Vec<Lamp>> {
    let status = responder.status().await?;
    let is_on = match status.power {
        Some(Power::Fault) => return Err(Refusal::Failure),
        power => power.ok_or(Refusal::Unavailable)? == Power::On,
    };
    let hours = match everyday::lamps(status.model) {
        0 => Some(vec![0]),
        _ => {
            responder
                .last_told(|last| Some(last.lamp_hours).filter(|hours| !hours.is_empty()))
                .await
        }
    };
    let hours = hours.ok_or(Refusal::Unavailable)?;
    let mut lamps = Vec::new();
    for (number, &own) in (1..).zip(&hours) {
        lamps.push(Lamp {
            hours: own,
            lit: is_on && (hours.len() == 1 || is_lit(responder, number).await?),
        });
    }
    Ok(lamps)
}

/// For one of two lamps, of a projector that is on. If the model cannot tell them apart, both count as lit.
async fn is_lit(responder: &Responder<'_>, lamp: u8) -> Answer<bool> {
    let has_own_row = lamp == 2 && responder.has(Verb::Get, "lamp2-status").await?;
    let state = responder.read(if has_own_row { "lamp2-status" } else { "lamp-status" }).await?;
    Ok(state.is_none_or(|state| match state.field("active") {
        Some(active) => active.is("both") || active.is(&format!("lamp{lamp}")),
        None => state.is("on"),
    }))
}

async fn signal(responder: &Responder<'_>) -> Answer<Signal> {
    let status = responder.running().await?;
    let size = if responder.has(Verb::Get, "signal").await? {
        match responder.read("signal").await? {
            Some(format) => size_in(&format.to_string()),
            // Once it is on, it refuses only for want of a signal.
            None if status.power == Some(Power::On) => return Ok(Signal::Absent),
            None => return Err(Refusal::Unavailable),
        }
    } else {
        let size = |value| {
            if let Some(Value::Number(size @ 1..)) = value {
                u16::try_from(size).ok()
            } else {
                None
            }
        };
        size(responder.read("active-pixels").await?)
            .zip(size(responder.read("active-lines").await?))
    };
    Ok(size
        .map_or(Signal::Unknown, |(width, height)| Signal::Present(Resolution { width, height })))
}

/// The size in a text such as `1920x1080@60`.
fn size_in(format: &str) -> Option<(u16, u16)> {
    let is_gap = |c: char| !c.is_ascii_digit();
    format.match_indices(['x', 'X']).find_map(|(at, _)| {
        let width = format[..at].trim_end().rsplit(is_gap).next()?.parse().ok()?;
        Some((width, format[at + 1..].trim_start().split(is_gap).next()?.parse().ok()?))
    })
}

/// A row's text, or nothing if the model has no such row.
async fn text(responder: &Responder<'_>, row: &str) -> Answer<String> {
    if !responder.has(Verb::Get, row).await? {
        return Ok(String::new());
    }
    Ok(responder.read(row).await?.ok_or(Refusal::Unavailable)?.words().join(" "))
}

#[cfg(test)]
mod tests {
    use super::size_in;

    #[test]
    fn a_size_is_found_only_where_one_is_written() {
        assert_eq!(size_in("XGA 1024 x 768@60"), Some((1024, 768)));
        assert_eq!([size_in("1080p60"), size_in("WUXGA"), size_in("99999x1")], [None; 3]);
    }
}

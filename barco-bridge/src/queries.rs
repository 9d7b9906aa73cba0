//! PJLink's queries, from what is known. Where nothing is, the reply is an error or the form for "none".

use core::{fmt::Write, time::Duration};

use barco_ascii::{
    Model, Status,
    data::ShutterPosition,
    everyday::{self, Change, Detail, Power},
};
use barco_pjlink::{
    self as pjlink, Input, Lamp, Line, Mute, Refusal, Reply, Request, Resolution, Signal,
};
use heapless::{String, Vec};

use crate::{Bridge, Labels, inputs};

type Answer<T> = Result<T, Refusal>;

impl Bridge {
    pub(crate) fn tell(
        &self,
        request: Request,
        labels: &Labels<'_>,
        now: Duration,
    ) -> Answer<Line> {
        let text = |detail, text| match self.known_model().map(|_| self.tells(detail))? {
            true => self.detail(detail, now)?.map(|_| text).ok_or(Refusal::Unavailable),
            false => Ok(""),
        };
        Ok(match request {
            Request::Power(reply) => reply.answer(self.power()?),
            Request::Input(reply) => self.input(reply, labels)?,
            Request::Mute(reply) => reply.answer(self.mute(now)?),
            Request::Freeze(reply) if self.offers(Change::Freeze(true))? => {
                reply.answer(self.detail(Detail::Freeze, now)?.ok_or(Refusal::Unavailable)? == 1)
            }
            Request::Health(reply) => reply.answer(self.health(now)?),
            Request::Lamps(reply) => reply.answer(self.lamps(now)?),
            Request::Signal(reply) => reply.answer(self.signal(now)?),
            Request::SoftwareVersion(reply) => {
                reply.answer(text(Detail::SoftwareVersion, &self.details.software_version)?)
            }
            Request::LampParts(reply) => {
                reply.answer(text(Detail::LampPart, &self.details.lamp_part)?)
            }
            // These are answered in any state, or Home Assistant does not load.
            Request::SerialNumber(reply) => reply.answer(&self.details.serial_number),
            Request::Name(reply) => reply.answer(labels.name),
            Request::Maker(reply) => reply.answer("Barco"),
            Request::Product(reply) => reply.answer(self.model().map_or("", Model::title)),
            Request::Info(reply) => reply.answer(labels.info),
            Request::Inputs(reply) => {
                reply.answer(inputs::listed(self.model(), labels).map(|it| it.code))
            }
            Request::InputName(code, reply) => {
                let listed = inputs::find(self.model(), labels, code).ok_or(Refusal::OutOfRange)?;
                let mut numbered = String::<9>::new();
                let _ = write!(numbered, "Input {}", listed.number.unwrap_or_default());
                reply.answer(listed.name.unwrap_or(&numbered))
            }
            // No model counts these hours, or names the part.
            Request::FilterHours(reply) => reply.answer(0),
            Request::FilterParts(reply) => reply.answer(""),
            // No model tells its panel's size, and PJLink has no form for "unknown".
            Request::RecommendedResolution(_) => return Err(Refusal::Unavailable),
            _ => return Err(Refusal::Unsupported),
        })
    }

    pub(crate) fn known_model(&self) -> Answer<Model> {
        self.model().ok_or_else(|| self.status().err().map_or(Refusal::Unavailable, Refusal::from))
    }

    /// Fails in standby.
    pub(crate) fn running(&self) -> Answer<Status> {
        let status = self.status()?;
        if self.power() == Ok(pjlink::Power::Standby) {
            Err(Refusal::Unavailable)
        } else {
            Ok(status)
        }
    }

    fn is_warming(&self) -> bool {
        self.power() == Ok(pjlink::Power::Warming)
    }

    fn power(&self) -> Answer<pjlink::Power> {
        let power = self.status()?.state.or(Err(Refusal::Unavailable))?.power;
        let promised = self.promised(|it| if let Change::Power(on) = it { Some(on) } else { None });
        match (promised, power) {
            (Some(true), Power::Off | Power::Cooling) => Ok(pjlink::Power::Warming),
            (Some(false), Power::On | Power::Warming) => Ok(pjlink::Power::Cooling),
            (_, Power::Off) => Ok(pjlink::Power::Standby),
            (_, Power::Warming) => Ok(pjlink::Power::Warming),
            (_, Power::On) => Ok(pjlink::Power::On),
            (_, Power::Cooling) => Ok(pjlink::Power::Cooling),
            _ => Err(Refusal::Failure),
        }
    }

    /// Outside standby it is never refused, or Home Assistant would show the projector as off.
    fn input(&self, reply: Reply<Input>, labels: &Labels<'_>) -> Answer<Line> {
        let told = self.running()?.input.ok();
        let promised =
            self.promised(|it| if let Change::Input(input) = it { Some(input) } else { None });
        let number = promised.or(told).or(self.last_told.input.ok().filter(|_| self.is_warming()));
        let listed = inputs::listed(self.model(), labels).find(|listed| listed.number == number);
        // Class 1 cannot name every input.
        let line = listed
            .map(|it| reply.answer(it.code))
            .filter(|it| *it != reply.refuse(Refusal::Unavailable));
        Ok(line.unwrap_or_else(|| reply.answer(inputs::UNKNOWN.code)))
    }

    fn mute(&self, now: Duration) -> Answer<Option<Mute>> {
        let told = self.status()?.shutter.ok();
        let promised =
            self.promised(|it| if let Change::Shutter(to) = it { Some(to) } else { None });
        let is_warming = self.is_warming();
        let is_dark = match promised.or(told).or(self.last_told.shutter.ok().filter(|_| is_warming))
        {
            Some(ShutterPosition::Closed) => true,
            Some(ShutterPosition::Open) => false,
            Some(_) => return Err(Refusal::Unavailable),
            None => match self.detail(Detail::PictureMute, now) {
                Ok(Some(muted)) => muted == 1,
                // Nothing has been muted, as far as is known, and a refusal would be taken for "off".
                _ if is_warming || !self.offers(Change::Shutter(ShutterPosition::Open))? => false,
                unknown => return unknown.and(Err(Refusal::Unavailable)),
            },
        };
        Ok(match (is_dark, self.detail(Detail::AudioMute, now)) {
            (true, Ok(Some(0))) => Some(Mute::Video),
            (true, _) => Some(Mute::Both),
            (false, Ok(Some(1))) => Some(Mute::Audio),
            (false, _) => None,
        })
    }

    fn lamps(&self, now: Duration) -> Answer<Vec<Lamp, 2>> {
        let is_on = match self.status()?.state.or(Err(Refusal::Unavailable))?.power {
            Power::Fault => return Err(Refusal::Failure),
            power => power == Power::On,
        };
        let hours = match everyday::lamps(self.known_model()?) {
            0 => [Some(0), None],
            _ => self.last_told.lamp_hours.map(Result::ok),
        };
        let mut lamps = Vec::new();
        for (hours, detail) in
            hours.into_iter().map_while(|it| it).zip([Detail::Lamp1Lit, Detail::Lamp2Lit])
        {
            // If the model cannot tell them apart, both count as lit.
            let _ = lamps.push(Lamp { hours, lit: is_on && self.detail(detail, now)? != Some(0) });
        }
        if lamps.is_empty() { Err(Refusal::Unavailable) } else { Ok(lamps) }
    }

    fn signal(&self, now: Duration) -> Answer<Signal> {
        self.running()?;
        let size = if self.tells(Detail::Signal) {
            match self.detail(Detail::Signal, now)? {
                Some(size) => [size >> 16, size],
                // Once it is on, it refuses only for want of a signal.
                None if self.power_shown() == Some(Power::On) => return Ok(Signal::Absent),
                None => return Err(Refusal::Unavailable),
            }
        } else {
            [self.detail(Detail::Width, now)?, self.detail(Detail::Height, now)?]
                .map(Option::unwrap_or_default)
        };
        Ok(match size.map(|pixels| pixels as u16) {
            [0, _] | [_, 0] => Signal::Unknown,
            [width, height] => Signal::Present(Resolution { width, height }),
        })
    }
}

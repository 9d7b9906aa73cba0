//! What is known beyond the status: reads that only some queries need.

use core::{fmt::Write, time::Duration};

use barco_ascii::{
    Model,
    everyday::{Change, Detail, Lamps, Power, Reading},
};
use barco_pjlink::{Refusal, Request};
use heapless::String;

use crate::{Bridge, Trouble};

/// A detail that is younger than this is not read again.
const FRESH: Duration = Duration::from_secs(1);
/// One that is older than this is not told.
const STALE: Duration = Duration::from_secs(15);

#[derive(Clone, Debug, Default)]
pub(crate) struct Details {
    /// By [`Detail`], with the time of each. A text's number is 0, and a signal's is its size.
    numbers: [Option<(Result<u32, Trouble>, Duration)>; Detail::ALL.len()],
    /// As much of each as PJLink takes.
    pub serial_number: String<32>,
    pub software_version: String<32>,
    pub lamp_part: String<128>,
    /// What a host has worked out, which then counts in place of the lamps' details.
    pub has_lamp_warning: Option<bool>,
}

impl Details {
    fn get(&self, detail: Detail) -> Option<(Result<u32, Trouble>, Duration)> {
        *self.numbers.get(detail as usize)?
    }

    fn set(&mut self, detail: Detail, number: Option<(Result<u32, Trouble>, Duration)>) {
        self.numbers.get_mut(detail as usize).into_iter().for_each(|slot| *slot = number);
    }

    /// `at` is `None` if the write is in doubt.
    pub fn note_write(&mut self, change: Change, at: Option<Duration>) {
        if let Some((detail, on)) = switch(change) {
            self.set(detail, at.map(|at| (Ok(on.into()), at)));
        }
    }

    /// Forgets what is known only because it was written before `time`.
    pub fn forget_writes(&mut self, model: Model, time: Duration) {
        for &detail in Detail::ALL.iter().filter(|it| !it.task().is_offered_by(model)) {
            self.set(detail, self.get(detail).filter(|&(_, at)| at >= time));
        }
    }

    fn keep(&mut self, detail: Detail, reading: Reading<'_>) -> u32 {
        match (detail, reading) {
            (_, Reading::Number(number)) => return number,
            (Detail::Signal, Reading::Text(text)) => {
                return size_in(text.0)
                    .map_or(0, |[width, height]| u32::from(width) << 16 | u32::from(height));
            }
            (Detail::SerialNumber, _) => self.serial_number = text(reading),
            (Detail::SoftwareVersion, _) => self.software_version = text(reading),
            _ => self.lamp_part = text(reading),
        }
        0
    }
}

impl Bridge {
    /// Whether `detail` should be read now: the projector answers, its model tells it, it means something in this
    /// state, and it has not been read just now.
    pub fn is_due(&self, detail: Detail, now: Duration) -> bool {
        let is_fresh =
            self.details.get(detail).is_some_and(|(_, at)| now.saturating_sub(at) < FRESH);
        let is_moot = match detail {
            Detail::Lamp1Lit | Detail::Lamp2Lit | Detail::DualLamps => {
                self.power_shown() != Some(Power::On)
            }
            Detail::Signal | Detail::Width | Detail::Height => {
                self.power_shown() == Some(Power::Off)
            }
            _ => false,
        };
        self.status().is_ok() && self.tells(detail) && !is_fresh && !is_moot
    }

    /// The details that the answer to `request` rests on.
    pub fn details_for(&self, request: Request) -> &'static [Detail] {
        let has_shutter = self.status().is_ok_and(|status| status.shutter.is_ok());
        match request {
            Request::Mute(_) if has_shutter => &[Detail::AudioMute],
            Request::Mute(_) => &[Detail::PictureMute, Detail::AudioMute],
            Request::Freeze(_) => &[Detail::Freeze],
            Request::SoftwareVersion(_) => &[Detail::SoftwareVersion],
            Request::LampParts(_) => &[Detail::LampPart],
            Request::Lamps(_) => &[Detail::Lamp1Lit, Detail::Lamp2Lit],
            Request::Health(_) if self.details.has_lamp_warning.is_none() => &Lamps::ALL,
            Request::Signal(_) => &[Detail::Signal, Detail::Width, Detail::Height],
            _ => &[],
        }
    }

    /// Takes the data of the reply to the read of `detail`, which `began` then.
    pub fn note_detail(&mut self, detail: Detail, reply: Result<&[u8], Trouble>, began: Duration) {
        let is_overtaken = self.details.get(detail).is_some_and(|(_, at)| at > began);
        let is_excused = reply == Err(Trouble::Silent) && self.strikes_until(began).is_some();
        if let Some(model) = self.model().filter(|_| !is_overtaken && !is_excused) {
            let reading =
                reply.and_then(|data| detail.reading(model, data).or(Err(Trouble::Unreadable)));
            let number = reading.map(|reading| self.details.keep(detail, reading));
            self.details.set(detail, Some((number, began)));
        }
    }

    /// For a host whose polls read it.
    #[doc(hidden)]
    pub fn note_serial_number(&mut self, serial_number: &str) {
        self.details.serial_number = cut(serial_number.chars());
    }

    /// For a host whose polls work them out, with a limit of its own.
    #[doc(hidden)]
    pub fn note_lamp_warning(&mut self, has_one: bool) {
        self.details.has_lamp_warning = Some(has_one);
    }

    /// Whether an earlier read of `detail` can stand in for one that is slow.
    #[doc(hidden)]
    pub fn remembers(&self, detail: Detail, now: Duration) -> bool {
        self.detail(detail, now).is_ok()
    }

    pub(crate) fn tells(&self, detail: Detail) -> bool {
        self.model().is_some_and(|model| detail.task().is_offered_by(model))
    }

    /// It is `None` if the model cannot tell it, or the projector refuses to.
    pub(crate) fn detail(&self, detail: Detail, now: Duration) -> Result<Option<u32>, Refusal> {
        self.status()?;
        let promised = self.promised(|change| switch(change).filter(|(own, _)| *own == detail));
        match (promised, self.details.get(detail)) {
            (Some((_, on)), _) => Ok(Some(on.into())),
            (_, known) if !self.tells(detail) => Ok(known.and_then(|(number, _)| number.ok())),
            (_, Some((number, at))) if now.saturating_sub(at) < STALE => match number {
                Err(Trouble::Refused) => Ok(None),
                number => Ok(Some(number?)),
            },
            _ => Err(Refusal::Unavailable),
        }
    }
}

/// The detail that `change` switches on or off.
fn switch(change: Change) -> Option<(Detail, bool)> {
    match change {
        Change::Freeze(on) => Some((Detail::Freeze, on)),
        Change::PictureMute(on) => Some((Detail::PictureMute, on)),
        Change::AudioMute(on) => Some((Detail::AudioMute, on)),
        _ => None,
    }
}

fn text<const N: usize>(reading: Reading<'_>) -> String<N> {
    let mut version = String::new();
    match reading {
        Reading::Text(text) => return cut(text.chars()),
        Reading::Version(major, minor) => _ = write!(version, "{major} {minor}"),
        Reading::Number(_) => {}
    }
    version
}

/// PJLink takes only ASCII in these texts, and counts characters.
fn cut<const N: usize>(text: impl Iterator<Item = char>) -> String<N> {
    text.map(|it| if it.is_ascii() { it } else { '_' }).take(N).collect()
}

/// The size in a text such as `1920x1080@60`.
fn size_in(format: &[u8]) -> Option<[u16; 2]> {
    let (format, is_gap) = (str::from_utf8(format).ok()?, |c: char| !c.is_ascii_digit());
    format.match_indices(['x', 'X']).find_map(|(at, _)| {
        let width = format.get(..at)?.trim_end().rsplit(is_gap).next()?.parse().ok()?;
        Some([width, format.get(at + 1..)?.trim_start().split(is_gap).next()?.parse().ok()?])
    })
}

#[cfg(test)]
mod tests {
    use super::size_in;

    #[test]
    fn a_size_is_found_only_where_one_is_written() {
        assert_eq!(size_in(b"XGA 1024 x 768@60"), Some([1024, 768]));
        assert_eq!([size_in(b"1080p60"), size_in(b"WUXGA"), size_in(b"99999x1")], [None; 3]);
    }
}

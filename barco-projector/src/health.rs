//! The reads behind a status's warnings.

use std::time::{Duration, Instant};

use barco_catalog::everyday::{Detail, Lamps, Reading, Warning};

use crate::{Error, Power, Projector, Status, error::unless_refused};

/// Polls read the lamps this seldom, to keep a slow line free.
const REST: Duration = Duration::from_secs(10);

/// What a projector last said of its lamps.
#[derive(Debug, Default)]
pub(crate) struct Health {
    lamps: Lamps,
    /// For the replies that could not be read.
    notes: Vec<String>,
    /// When, and whether it was on then.
    read: Option<(Instant, bool)>,
}

impl Health {
    /// Adds the warnings to `status`, which has just been read from `projector`.
    pub fn complete(
        &mut self,
        mut status: Status,
        projector: &mut Projector,
        now: Instant,
    ) -> Status {
        let (is_on, hours) =
            (status.power == Some(Power::On), status.typed.lamp_hours.map(Result::ok));
        if self.read.is_none_or(|(at, was_on)| now - at >= REST || was_on != is_on) {
            self.read = Some((now, is_on));
            match read(projector, is_on, hours[0].is_some()) {
                Ok(told) => (self.lamps, self.notes) = told,
                // The older readings stay, and the next poll tells whether it is still there.
                Err(error) => self.notes = vec![format!("cannot read the lamps: {error}")],
            }
        }
        status.warnings = self.lamps.warnings(is_on, hours, projector.options.lamp_limit).collect();
        status.notes.extend(self.notes.iter().cloned());
        status
    }
}

fn read(
    projector: &mut Projector,
    is_on: bool,
    has_hours: bool,
) -> Result<(Lamps, Vec<String>), Error> {
    let (model, mut lamps, mut notes) = (projector.model(), Lamps::default(), Vec::new());
    let mut needs_limit = has_hours && projector.options.lamp_limit.is_none();
    for detail in Lamps::ALL.into_iter().filter(|it| it.task().is_offered_by(model)) {
        let is_limit = matches!(detail, Detail::WarningHours | Detail::MaxHours);
        let is_wanted = if is_limit { needs_limit } else { is_on };
        if !is_wanted {
            continue;
        }
        match unless_refused(projector.ask(detail))?.map(|data| detail.reading(model, data)) {
            Some(Ok(Reading::Number(number))) => {
                lamps.note(detail, Some(number));
                needs_limit &= !is_limit || number == 0;
            }
            Some(_) => notes.push(projector.note(detail.task().command(model)?)),
            None => {}
        }
    }
    let is_one_out =
        lamps.warnings(is_on, [None; 2], None).any(|it| matches!(it, Warning::LampOut(_)));
    // It may have been switched off between the reads.
    if is_one_out && projector.power()? != Power::On {
        lamps.note(Detail::Lamp1Lit, None);
        lamps.note(Detail::Lamp2Lit, None);
    }
    Ok((lamps, notes))
}

//! How jobs end, and what becomes of them when the link fails.

use std::io;

use barco_catalog::Model;
use barco_codec::{Error, Loss};

use super::Scheduler;
use crate::line::{
    greeting::closed_at_once,
    job::Stage,
    port::{may_pass, retry_pause},
};

impl Scheduler {
    pub(super) fn end(&mut self, at: usize, link_error: Option<io::Error>) {
        let (now, job) = (self.port.now(), &self.jobs[at]);
        let unit = &mut self.units[job.unit];
        let mut outcome = match link_error {
            Some(error) if !job.has_begun() => Err(Error::NoAnswer(Loss::Link(error))),
            _ => unit.finish(link_error),
        };
        let may_be_striking =
            !job.is_poll() && job.route.timeouts.patient && !unit.strike_left(now).is_zero();
        let is_in_time = job.route.send_by.is_none_or(|by| now < by);
        let may_go_again = !job.was_sent || (job.request.borrowed().repeatable && is_in_time);
        outcome = match outcome {
            // The noise is a neighbour's answer.
            Err(Error::NoAnswer(Loss::Silence(_) | Loss::Noise(_)))
                if may_be_striking && may_go_again =>
            {
                self.jobs[at].stage = Stage::Queued;
                return;
            }
            Err(Error::NoAnswer(loss)) if job.was_sent && !job.is_read() => {
                Err(Error::OutcomeUnknown(loss))
            }
            outcome => outcome,
        };
        if job.route.lights_lamp && outcome.is_ok() {
            unit.strikes_until = Some(now + Model::LONGEST_STRIKE.into());
        }
        let job = self.jobs.remove(at);
        self.expect_more(&job, now);
        let others_were_heard = job.listening().is_some_and(|it| it.others_were_heard);
        match &mut outcome {
            Err(Error::NoAnswer(loss) | Error::OutcomeUnknown(loss)) => {
                match (&*loss, self.port.cause_of_silence()) {
                    (Loss::Link(_) | Loss::Echo, _) => {}
                    (_, Some(cause)) => *loss = Loss::Link(cause),
                    (&Loss::Noise(limit), _) if others_were_heard => *loss = Loss::Silence(limit),
                    _ => {}
                }
            }
            _ => self.port.note_answer(),
        }
        match (&outcome, job.listening()) {
            (Err(Error::OutcomeUnknown(_)), Some(listening)) if self.port.is_tcp => {
                self.report_when_settled(job.ticket, outcome, listening.end_of_turn);
            }
            _ => self.finished.push((job.ticket, outcome)),
        }

        let unit = &self.units[job.unit];
        self.wants_reset |= job.has_begun() && !unit.session_is_in_step() && !others_were_heard;
        if !self.is_listening() {
            self.port.tracer.flush();
            if std::mem::take(&mut self.wants_reset) {
                self.port.reset();
            }
        }
    }

    /// The port could not be opened at `baud`. That holds for all who wait for it, so they need not each find out.
    pub(super) fn cannot_open(&mut self, baud: Option<u32>, error: &io::Error) {
        let now = self.port.now();
        for at in (0..self.jobs.len()).rev() {
            let job = &mut self.jobs[at];
            if job.listening().is_some() || (job.route.baud != baud && !self.port.is_tcp) {
                continue;
            }
            if !may_pass(error) || !job.blocked.renew(now, job.route.retry_time(), retry_pause) {
                self.end(at, Some(copy(error)));
            }
        }
    }

    /// The link failed under those who were listened for. Each is sent again only if that is safe.
    pub(super) fn link_broke(&mut self, error: io::Error) {
        self.drop_link(error, self.port.turned_us_away());
    }

    pub(super) fn drop_link(&mut self, error: io::Error, turned_away: bool) {
        let (nothing_got_through, mut must_wait) = (self.port.is_taken(), false);
        self.port.reset();
        for at in (0..self.jobs.len()).rev() {
            let job = &mut self.jobs[at];
            let unit = &mut self.units[job.unit];
            if job.listening().is_none() {
                continue;
            } else if nothing_got_through {
                (job.stage, job.was_sent) = (Stage::Queued, false);
                self.line_is_ended = false;
                if job.began_in_step {
                    unit.forget();
                }
            } else if unit.exchange.link_failed() {
                (job.stage, job.link_error) = (Stage::Ready, Some(copy(&error)));
            } else if turned_away
                && matches!(unit.finish(Some(copy(&error))), Err(Error::NoAnswer(_)))
            {
                (job.stage, job.link_error) = (Stage::Queued, Some(closed_at_once()));
                must_wait = true;
            } else {
                self.end(at, Some(if turned_away { closed_at_once() } else { copy(&error) }));
            }
        }
        if nothing_got_through {
            self.cannot_open(None, &error);
        } else if must_wait {
            self.cannot_open(None, &closed_at_once());
        }
    }
}

fn copy(error: &io::Error) -> io::Error {
    match error.raw_os_error() {
        Some(code) => io::Error::from_raw_os_error(code),
        None => io::Error::new(error.kind(), error.to_string()),
    }
}

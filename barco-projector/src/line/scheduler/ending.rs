//! How jobs end, and what becomes of them when the link fails.

use std::io;

use barco_codec::{Error, Loss};

use super::Scheduler;
use crate::line::{
    greeting::closed_at_once,
    job::Stage,
    port::{may_pass, retry_pause},
};

impl Scheduler {
    pub(super) fn end(&mut self, at: usize, link_error: Option<io::Error>) {
        let job = self.jobs.remove(at);
        if !job.is_read() {
            self.defer_reads();
        }
        let unit = &self.units[job.unit];
        let others_were_heard = job.listening().is_some_and(|it| it.others_were_heard);
        let mut outcome = match link_error {
            Some(error) if !job.has_begun() => Err(Error::NoAnswer(Loss::Link(error))),
            _ => unit.finish(link_error),
        };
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
        self.finished.push((job.ticket, outcome));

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
            if !may_pass(error) || !job.blocked.renew(now, job.route.connect_timeout, retry_pause) {
                self.end(at, Some(copy(error)));
            }
        }
    }

    /// The link failed under those who were listened for. Each is sent again only if that is safe.
    pub(super) fn link_broke(&mut self, error: io::Error) {
        let nothing_got_through = self.port.is_taken();
        let (turned_away, mut must_wait) = (self.port.turned_us_away(), false);
        self.port.reset();
        for at in (0..self.jobs.len()).rev() {
            let job = &mut self.jobs[at];
            let unit = &mut self.units[job.unit];
            if job.listening().is_none() {
                continue;
            } else if nothing_got_through {
                job.stage = Stage::Queued;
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

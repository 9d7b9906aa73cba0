//! A job's turn.

use std::{
    io::{self, ErrorKind},
    time::Duration,
};

use barco_catalog::Model;
use barco_codec::{Error, exchange::Step};

use super::{CHUNK, Scheduler};
use crate::line::{
    Recipient, Route,
    job::{Job, Listening, Stage},
    wire::end_of_turn,
};

impl Scheduler {
    pub(super) fn send(&mut self, at: usize) {
        let job = &self.jobs[at];
        let (baud, is_poll) = (job.route.baud, job.is_poll());
        let own_port = self.is_own_port(&job.route);
        if own_port && !job.has_begun() && !self.units[job.unit].is_in_step() && self.port.is_open()
        {
            // Only a new connection shakes off a late answer here.
            return self.link_broke(ErrorKind::ConnectionAborted.into());
        }
        // Preparing drops unread input, which those who are still listened for must not lose.
        if !(self.is_listening() && self.port.hears(baud))
            && let Err(error) = self.open(baud, !is_poll)
        {
            return self.cannot_open(baud, &error);
        }
        let now = self.port.now();
        if self.jobs[at].has_expired(now) || !self.begin(at, own_port) {
            return;
        }
        self.note_turn(at, now);
        let job = &self.jobs[at];
        let unit = &mut self.units[job.unit];
        // A probe, or whatever else is safe to repeat, is sent again instead, in case the projector is deaf as well.
        if !is_poll && job.route.timeouts.patient && (own_port || unit.session_is_in_step()) {
            let any_time = job.route.model.filter(|model| model.strikes_in_silence());
            let left = if job.request.borrowed().repeatable {
                Duration::ZERO
            } else {
                unit.strike_left(now)
            };
            let silence = any_time.map_or(left.into(), |_| Model::LONGEST_STRIKE);
            let timeouts = &mut unit.exchange.session.timeouts;
            (timeouts.ack, timeouts.reply) =
                (timeouts.ack.max(silence), timeouts.reply.max(silence));
        }
        let sent = self.transmit(at);
        let job = &mut self.jobs[at];
        let exchange = &mut self.units[job.unit].exchange;
        // The wait for its first sign of life has begun, and the later ones are as usual.
        exchange.session.timeouts = job.route.timeouts;
        job.was_sent |= exchange.was_sent();
        if let Err(error) = sent {
            self.link_broke(error);
        }
    }

    pub(super) fn open(&mut self, baud: Option<u32>, for_a_write: bool) -> io::Result<()> {
        self.port.prepare(baud)?;
        self.burst = None;
        if self.is_sharing || self.breaks.is_closed() {
            self.breaks.opened(self.port.now(), for_a_write);
        }
        Ok(())
    }

    /// Whether this is a projector's own network port. A baud rate means a serial line, even one that is reached by TCP.
    fn is_own_port(&self, route: &Route) -> bool {
        let has_one = route.model.is_some_and(|model| model.tcp_port().is_some());
        self.port.is_tcp
            && !self.is_chain
            && has_one
            && (route.recipient, route.baud) == (Recipient::Binary(0), None)
    }

    /// Starts the job's exchange, unless it has begun. Returns whether there is something to send.
    fn begin(&mut self, at: usize, own_port: bool) -> bool {
        let job = &mut self.jobs[at];
        if job.has_begun() {
            return true;
        }
        let (unit, route) = (&mut self.units[job.unit], &job.route);
        job.began_in_step = unit.session_is_in_step();
        let pace = self.port.pace(route.baud);
        if let Err(error) = unit.start(route, job.request.borrowed(), own_port, pace) {
            self.finished.push((self.jobs.remove(at).ticket, Err(Error::Invalid(error))));
            return false;
        }
        if !self.line_is_ended || route.model.is_none() {
            unit.end_line_first();
        }
        true
    }

    fn transmit(&mut self, at: usize) -> io::Result<()> {
        let is_alone = !self.is_listening();
        let Job { route, unit, stage, .. } = &mut self.jobs[at];
        let unit = &mut self.units[*unit];
        if is_alone || route.trace.is_some() {
            self.port.tracer.follow(route.trace.as_ref(), route.recipient.dialect());
        }
        self.line_is_ended = route.recipient == Recipient::Op;

        let (mut chunk, mut sent) = ([0; CHUNK], 0);
        loop {
            let now = self.port.now();
            let (step, deadline) = unit.poll(now, &mut chunk);
            // Set before the write, as one that fails or panics may have sent some of it.
            *stage = Stage::Listening(Listening {
                end_of_turn: end_of_turn(now, self.port.pace(route.baud), sent),
                deadline,
                is_acknowledged: false,
                others_were_heard: false,
            });
            match step {
                // The port has just been prepared.
                Step::Prepare => {}
                Step::Send(count) => {
                    self.port.write(&chunk[..count])?;
                    unit.exchange.sent(count);
                    sent += count;
                }
                Step::Listen(_) | Step::Done => return Ok(()),
            }
        }
    }
}

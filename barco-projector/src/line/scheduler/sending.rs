//! A job's turn.

use std::io::{self, ErrorKind};

use barco_catalog::Dialect;
use barco_codec::{Error, Millis, exchange::Step};

use super::{CHUNK, Scheduler};
use crate::line::{
    Route,
    job::{Job, Listening, Stage},
    wire::Span,
};

impl Scheduler {
    pub(super) fn send(&mut self, at: usize) {
        let job = &self.jobs[at];
        let (baud, is_read) = (job.call.route.baud, job.call.is_read());
        let own_port = self.is_own_port(&job.call.route);
        if own_port && !job.has_begun() && !self.units[job.unit].is_in_step() && self.port.is_open()
        {
            // Only a new connection shakes off a late answer here.
            return self.link_broke(ErrorKind::ConnectionAborted.into());
        }
        // Preparing drops unread input, which those who are still listened for must not lose.
        if !(self.is_listening() && self.port.hears(baud))
            && let Err(error) = self.open(baud, !is_read)
        {
            return self.cannot_open(baud, &error);
        }
        if self.jobs[at].has_expired() || !self.begin(at, own_port) {
            return;
        }
        if let Err(error) = self.transmit(at) {
            self.link_broke(error);
        }
    }

    pub(super) fn open(&mut self, baud: Option<u32>, for_a_write: bool) -> io::Result<()> {
        self.port.prepare(baud)?;
        self.burst = None;
        if self.is_sharing || self.breaks.is_closed() {
            self.breaks.opened(for_a_write);
        }
        Ok(())
    }

    /// Whether this is a projector's own network port. A baud rate means a serial line, even one that is reached by TCP.
    fn is_own_port(&self, route: &Route) -> bool {
        let has_one = route.model.is_some_and(|model| model.tcp_port().is_some());
        self.port.is_tcp
            && !self.is_chain
            && has_one
            && (route.address, route.baud) == (Some(0), None)
    }

    /// Starts the job's exchange, unless it has begun. Returns whether there is something to send.
    fn begin(&mut self, at: usize, own_port: bool) -> bool {
        let job = &mut self.jobs[at];
        if job.has_begun() {
            return true;
        }
        let (unit, route) = (&mut self.units[job.unit], &job.call.route);
        job.began_in_step = unit.session_is_in_step();
        if let Err(error) = unit.start(&job.call, own_port, self.port.pace(route.baud)) {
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
        let Job { call, unit, stage, .. } = &mut self.jobs[at];
        let (unit, route) = (&mut self.units[*unit], &call.route);
        if is_alone || route.trace.is_some() {
            self.port.tracer.follow(route.trace.as_ref(), route.dialect());
        }
        self.line_is_ended = route.dialect() == Dialect::Op;

        let (mut chunk, mut sent) = ([0; CHUNK], 0);
        loop {
            let now = self.port.now();
            let step = unit.poll(now, &mut chunk);
            let limit = if let Step::Listen(limit) = step { limit } else { Millis(0) };
            // Set before the write, as one that fails or panics may have sent some of it.
            *stage = Stage::Listening(Listening {
                turn: Span::turn(now, self.port.pace(route.baud), sent),
                deadline: Span::new(now, limit),
                is_acknowledged: false,
                others_were_heard: false,
            });
            match step {
                // The port has just been prepared.
                Step::Prepare => {}
                Step::Send(count) => {
                    self.port.write(&chunk[..count])?;
                    unit.sent(count);
                    sent += count;
                }
                Step::Listen(_) | Step::Done => return Ok(()),
            }
        }
    }
}

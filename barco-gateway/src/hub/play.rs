//! Sending a projector's cues, one after another.

use std::{
    panic::{AssertUnwindSafe, catch_unwind},
    sync::{Arc, MutexGuard},
    time::Instant,
};

use barco_projector::Outcome;

use super::{
    cue::{Cue, Failure, Why},
    offer::{Effect, Kind},
    queue::Job,
    station::{Desk, Route, Station},
};
use crate::lock;

impl Station {
    /// Sets a thread to the waiting cues, unless one is at it. If the model is not known, it has that asked for.
    pub(super) fn play_or_detect(self: &Arc<Self>, mut desk: MutexGuard<'_, Desk>) {
        if desk.route.is_none() {
            self.poll_wanted.notify_one();
        } else if !desk.is_playing {
            // Taken at once, so that an idle projector gets the first of a stream of values too.
            let mut next = desk.next();
            drop(desk);
            let station = self.clone();
            self.shared.players.spawn_blocking(move || {
                while let Some((job, route)) = next {
                    station.play(job, &route);
                    next = lock(&station.desk).next();
                }
                if station.shared.release {
                    station.line.release();
                }
            });
        }
    }

    fn play(&self, job: Job, route: &Route) {
        let outcome = catch_unwind(AssertUnwindSafe(|| self.send(&job.cue, route)));
        let broken = |_| Err(Failure::new(Why::Failed, "the gateway itself failed"));
        let Some(fate) = outcome.unwrap_or_else(broken).transpose() else {
            return self.log(&job.cue, "left out, as the projector had it under another name");
        };
        let twins = self.shared.twins.of(&route.identity);
        match &fate {
            Ok(Outcome::Reply(command, reply)) => {
                for twin in twins.iter().filter(|twin| twin.model() == Some(command.model())) {
                    twin.learn(|knowledge| knowledge.note_reply(command, reply));
                }
            }
            Err(failure) if failure.why == Why::Unanswered => {
                self.learn(|knowledge| knowledge.note_silence(failure));
            }
            _ => {}
        }
        let is_news = match &fate {
            Ok(_) => !job.cue.order.is_read() || self.knowledge().report.state.is_err(),
            Err(failure) => failure.why == Why::Unanswered,
        };
        self.finish(job, fate.map(Arc::new));
        if is_news {
            twins.iter().for_each(|twin| twin.poll_wanted.notify_one());
        }
    }

    fn send(&self, cue: &Cue, route: &Route) -> Result<Option<Outcome>, Failure> {
        if Instant::now() > cue.deadline {
            return Err(cue.too_late());
        }
        let mut projector = self.line.projector(&route.options)?;
        // Again, as the model may not have been known when the cue came.
        let effect = Effect::of(cue, projector.model(), &route.options)?;
        if effect.kind == Kind::Step && !cue.claim(&route.identity) {
            return Ok(None);
        }
        projector.send_by(Some(cue.deadline));
        Ok(Some(cue.order.run(&mut projector)?))
    }
}

impl Desk {
    fn next(&mut self) -> Option<(Job, Arc<Route>)> {
        let next = self.route.clone().and_then(|route| Some((self.queue.pop()?, route)));
        self.is_playing = next.is_some();
        next
    }
}

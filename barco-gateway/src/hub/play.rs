//! Sending a projector's cues, one after another.

use std::{
    panic::{AssertUnwindSafe, catch_unwind},
    sync::{Arc, MutexGuard},
};

use barco_projector::Outcome;

use super::{
    cue::{Failure, FailureKind},
    offer::resolve,
    queue::Job,
    station::{Player, Route, Station},
};
use crate::lock;

impl Station {
    /// Sets a thread to the waiting cues, unless one is at it. If the model is not known, it has that asked for.
    pub(super) fn play_or_detect(self: &Arc<Self>, mut player: MutexGuard<'_, Player>) {
        if player.route.is_none() {
            self.poll_wanted.notify_one();
        } else if !player.is_playing {
            // Taken at once, so that an idle projector gets the first of a stream of values too.
            let mut next = player.next();
            drop(player);
            let station = self.clone();
            self.shared.players.spawn_blocking(move || {
                while let Some((job, route)) = next {
                    station.play(job, &route);
                    next = lock(&station.player).next();
                }
                if station.shared.release {
                    station.line.release();
                }
            });
        }
    }

    fn play(&self, job: Job, route: &Route) {
        let outcome = catch_unwind(AssertUnwindSafe(|| self.send(&job, route)));
        let broken = |_| Err(Failure::new(FailureKind::Failed, "the gateway itself failed"));
        let Some(result) = outcome.unwrap_or_else(broken).transpose() else {
            return self.log(&job.cue, "left out, as the projector had it under another name");
        };
        let twins = self.twins();
        match &result {
            Ok(Outcome::Reply(command, reply)) => {
                for twin in twins.iter().filter(|twin| twin.model() == Some(command.model())) {
                    twin.learn(|knowledge| knowledge.note_reply(command, reply));
                }
            }
            Err(failure) if failure.kind == FailureKind::Unanswered => {
                self.learn(|knowledge| knowledge.note_silence(failure));
            }
            _ => {}
        }
        let is_news = match &result {
            Ok(_) => !job.cue.order.is_read() || self.knowledge().report.state.is_err(),
            Err(failure) => failure.kind == FailureKind::Unanswered,
        };
        self.finish(job, result.map(Arc::new));
        if is_news {
            twins.iter().for_each(|twin| twin.poll_wanted.notify_one());
        }
    }

    fn send(&self, job: &Job, route: &Route) -> Result<Option<Outcome>, Failure> {
        let cue = &job.cue;
        if self.clock().now() > cue.deadline {
            return Err(cue.too_late());
        }
        let mut projector = self.line.projector(&route.options)?;
        let resolved = match job.resolved.as_ref().filter(|it| it.model == projector.model()) {
            Some(resolved) => resolved,
            // The model has been detected since the cue came.
            None => &resolve(cue, projector.model(), &route.options)?,
        };
        if !resolved.is_repeatable() && !cue.claim(self.name(), &route.identity) {
            return Ok(None);
        }
        projector.send_by(Some(cue.deadline));
        Ok(Some(resolved.run(&mut projector)?))
    }
}

impl Player {
    fn next(&mut self) -> Option<(Job, Arc<Route>)> {
        let next = self.route.clone().and_then(|route| Some((self.queue.pop()?, route)));
        self.is_playing = next.is_some();
        next
    }
}

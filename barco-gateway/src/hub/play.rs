//! Sending a projector's cues, one after another.

use std::{
    panic::{AssertUnwindSafe, catch_unwind},
    sync::{Arc, Mutex, Once, Weak, atomic::Ordering::SeqCst},
    time::Duration,
};

use barco_catalog::handling::Role;
use barco_projector::{Outcome, Resolved, Value, Work};

use super::{
    cue::{Cue, Failure, FailureKind},
    knowledge::Knowledge,
    offer::{may_leave_picture, resolve},
    queue::{Job, Queue},
    station::{Route, Shared, Station, stopping},
};
use crate::lock;

/// A projector that takes longer than this over a cue has been silent.
const SLOW: Duration = Duration::from_secs(1);

/// The one queue of a projector, under however many names.
#[derive(Default)]
pub(super) struct Player(Mutex<State>);

#[derive(Default)]
struct State {
    queue: Queue,
    /// What a thread is at, if one is.
    playing: Option<(Weak<Station>, Arc<Cue>)>,
    /// The number of the newest write that has been played.
    newest_write: Option<u64>,
    /// The number of the newest blackout that has come. No earlier preset undoes it.
    newest_blackout: Option<u64>,
}

impl Player {
    /// Queues `jobs`, and sets a thread to them unless one is at it.
    pub fn add(self: &Arc<Self>, jobs: impl IntoIterator<Item = Job>, shared: &Arc<Shared>) {
        let mut state = lock(&self.0);
        for job in jobs {
            state.newest_blackout =
                state.newest_blackout.max(job.is_blackout().then_some(job.cue.number));
            if let Some(station) = job.station.upgrade() {
                station.push(&mut state.queue, job);
            }
        }
        // Taken at once, so that an idle projector gets the first of a stream of values too.
        if state.playing.is_none()
            && let Some(first) = state.next()
        {
            drop(state);
            self.clone().start(first, shared.clone());
        }
    }

    pub fn remove(&self, unwanted: impl Fn(&Job) -> bool) -> Vec<Job> {
        lock(&self.0).queue.remove(unwanted)
    }

    /// Whether a write has been played that came after `cue`.
    pub fn has_passed(&self, cue: &Cue) -> bool {
        lock(&self.0).newest_write > Some(cue.number)
    }

    pub fn is_busy(&self) -> bool {
        lock(&self.0).playing.is_some()
    }

    /// Logs the cue that is on its way, as nobody will hear what comes of it.
    pub fn abandon(&self) {
        if let Some((station, cue)) = lock(&self.0).playing.take() {
            station
                .upgrade()
                .inspect(|it| it.log(&cue, "outcome unknown: the gateway is stopping"));
        }
    }

    fn start(self: Arc<Self>, mut job: Job, shared: Arc<Shared>) {
        shared.cue_workers.clone().run(move || {
            while let Some(station) = job.station.upgrade() {
                let rest = station.play(job);
                let mut state = lock(&self.0);
                rest.into_iter().for_each(|rest| state.queue.resume(rest));
                let next = state.next();
                drop(state);
                match next {
                    // A stream of cues must not keep one of too few threads.
                    Some(next) if shared.cue_workers.are_short() => {
                        return self.start(next, shared);
                    }
                    Some(next) => job = next,
                    None if shared.release => return station.line.release(),
                    None => return,
                }
            }
        });
    }
}

impl State {
    fn next(&mut self) -> Option<Job> {
        let next = self.queue.pop();
        self.playing = next.as_ref().map(|job| (job.station.clone(), job.cue.clone()));
        let write = next.as_ref().filter(|job| !job.cue.order.is_read());
        self.newest_write = self.newest_write.max(write.map(|job| job.cue.number));
        next
    }
}

impl Station {
    /// Plays one step of `job`, and returns it if it has more.
    fn play(self: &Arc<Self>, mut job: Job) -> Option<Job> {
        let began = self.clock().now();
        let outcome = catch_unwind(AssertUnwindSafe(|| self.send(&mut job)));
        let broken = |_| Err(Failure::new(FailureKind::Failed, "the gateway itself failed"));
        let Some(result) = outcome.unwrap_or_else(broken).transpose() else {
            self.log(&job.cue, "left out, as the projector had it under another name");
            return None;
        };
        let is_unanswered = result.as_ref().is_err_and(|it| it.kind == FailureKind::Unanswered);
        let is_write = !job.cue.order.is_read();
        let was_slow = self.clock().now() - began > SLOW;
        self.tell_twins(|knowledge| {
            if was_slow {
                knowledge.bridge.note_wait(knowledge.now());
            }
            match (&result, job.order().and_then(|(_, order)| order.command())) {
                (Ok(Outcome::Reply(command, reply)), _) => knowledge.note_cue(command, Ok(reply)),
                (Err(failure), Some(command))
                    if failure.is_outcome_unknown || failure.kind == FailureKind::Refused =>
                {
                    knowledge.note_cue(command, Err(failure.into()));
                }
                _ => {}
            }
        });
        if let (Err(failure), true) = (&result, is_unanswered) {
            self.learn(|knowledge| knowledge.note_silence(failure));
        }
        let result = match (result, &job.resolved) {
            (Ok(_), Some(resolved)) if job.steps_made + 1 < resolved.steps => {
                job.steps_made += 1;
                return Some(job);
            }
            (Ok(_), Some(Resolved { work: Work::Preset { name, .. }, .. })) => {
                Ok(Outcome::Preset(name.clone()))
            }
            (result, _) => result,
        };
        let is_news = is_unanswered || is_write || self.knowledge().report.state.is_err();
        self.finish(job, result.map(Arc::new));
        if is_news {
            self.twins().iter().for_each(|twin| twin.poll_wanted.notify_one());
        }
        None
    }

    fn tell_twins(self: &Arc<Self>, change: impl Fn(&mut Knowledge)) {
        self.twins().iter().for_each(|twin| twin.learn(&change));
    }

    fn send(self: &Arc<Self>, job: &mut Job) -> Result<Option<Outcome>, Failure> {
        if self.shared.is_over.load(SeqCst) {
            return Err(stopping());
        }
        let cue = &job.cue;
        let is_in_time = self.clock().now() < self.knowledge().deadline(cue.received);
        let route = self.route().filter(|_| is_in_time).ok_or_else(|| cue.too_late())?;
        let Route { options, identity, player } = &*route;
        let mut projector = self.line.projector(options)?;
        let resolved = match job.resolved.take().filter(|it| it.model == projector.model()) {
            Some(resolved) => job.resolved.insert(resolved),
            // The model has been detected since the cue came.
            None => job.resolved.insert(resolve(cue, projector.model(), options)?),
        };
        if !resolved.is_repeatable() && !cue.claim(self.name(), identity) {
            return Ok(None);
        }
        let (words, resolved) = resolved.order_at(job.steps_made);
        if let Some(words) = words.filter(|_| may_leave_picture(resolved, false))
            && lock(&player.0).newest_blackout > Some(cue.number)
        {
            self.log(cue, format_args!("`{words}` is left out, as a blackout has come since"));
            return Ok(Some(Outcome::Preset(String::new())));
        }
        if let Some(command) =
            resolved.command().filter(|it| it.entry().handling.role == Role::Power)
            && !cue.order.is_read()
        {
            // Before it leaves, as a poll may see its effect before this thread sees its answer.
            let switched = (!command.lights_lamp()).then(|| self.clock().now());
            self.tell_twins(|it| it.news.switched = switched);
        }
        if let Some(command) = resolved.command().filter(|it| it.lights_lamp()).cloned() {
            let (station, player, once) = (self.clone(), player.clone(), Once::new());
            projector.when_accepted(move || {
                once.call_once(|| {
                    station.tell_twins(|it| it.note_cue(&command, Ok(&Value::Nothing)))
                });
                !lock(&player.0).queue.is_empty() || station.reading.available_permits() == 0
            });
        }
        projector.send_by_clock(Some(self.last_chance(cue.received)));
        Ok(Some(resolved.step(&mut projector, job.steps_made)?))
    }
}

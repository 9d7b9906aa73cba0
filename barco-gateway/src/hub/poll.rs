//! Asking each projector for its status, again and again.

use std::{
    collections::HashMap,
    future::pending,
    panic::{AssertUnwindSafe, catch_unwind},
    sync::{Arc, atomic::Ordering::SeqCst},
    time::{Duration, Instant},
};

use barco_bridge::{Detail, Trouble};
use barco_projector::{Poller, Projector, Watch};
use tokio::{
    runtime::Handle,
    sync::{Semaphore, oneshot},
};

use super::{
    cue::{Cue, Failure, FailureKind},
    knowledge::Knowledge,
    station::{Route, Station},
};
use crate::{lock, time::before, vitals::Vitals};

/// The first polls are this far apart, so that the later ones do not come all at once either.
const SPREAD: Duration = Duration::from_millis(1);
/// However long the interval, a poll comes this soon after a write.
const SOON: Duration = Duration::from_secs(1);
/// After each failure the pause doubles, up to this or the interval.
const LONGEST_BACKOFF: Duration = Duration::from_secs(4);
/// How long each request of a poll waits, unless a time-out was given. A reply's usual 10 s would hide a dead projector.
const PATIENCE: Duration = Duration::from_secs(3);
/// How long a poll keeps the others on its line from starting.
const TURN: Duration = Duration::from_millis(500);
/// A state is an error when this many polls should have ended since, with time for one to fail besides.
const MISSED_POLLS: u32 = 4;
/// A poll that took longer than this says nothing of how long the next will.
const SLOWEST_POLL: Duration = Duration::from_secs(15);
/// Longer intervals are cut to this, so that adding one to the clock cannot overflow.
const LONGEST_INTERVAL: Duration = Duration::from_secs(365 * 24 * 3600);

pub fn start(
    stations: &[Arc<Station>],
    pollers: &Handle,
    interval: Duration,
    vitals: &Arc<Vitals>,
) {
    let mut turns = HashMap::new();
    for (index, station) in (0..).zip(stations) {
        let turn = turns.entry(station.line.id()).or_insert_with(|| Arc::new(Semaphore::new(1)));
        station.line.set_sharing(station.shared.release);
        let mut watch = Watch::default();
        watch.interval = interval.clamp(SPREAD, LONGEST_INTERVAL);
        (watch.longest_backoff, watch.release) = (LONGEST_BACKOFF, station.shared.release);
        let (station, vitals, turn) = (station.clone(), vitals.clone(), turn.clone());
        pollers.spawn(async move {
            let (_vital, due) = (vitals.guard("polls"), station.clock().now() + SPREAD * index);
            station.keep_polling(watch, turn, due).await;
        });
    }
}

impl Station {
    /// Polls on one line take a `turn`. Otherwise a cue that reads would wait for an exchange of each.
    async fn keep_polling(self: Arc<Self>, watch: Watch, turn: Arc<Semaphore>, mut due: Instant) {
        let new_poller = || Poller::new(&self.line, &self.member.options, watch);
        let (mut poller, clock) = (new_poller(), self.clock());
        loop {
            if before(clock, due, self.poll_wanted.notified()).await.is_some() {
                // Cues wait for the model. Otherwise the projector gets a moment to do as it was told.
                due = due.min(clock.now() + if poller.is_in_touch() { SOON } else { SOON / 10 });
                before(clock, due, pending::<()>()).await;
            }
            if self.shared.is_closed.load(SeqCst) {
                return;
            }
            let (began, polled) = (clock.now(), self.poll_in_turn(poller, &turn));
            poller = self.expiring_meanwhile(polled).await.unwrap_or_else(|| {
                let failure = Failure::new(FailureKind::Failed, "the gateway itself failed");
                self.learn(|it| it.note_poll(began, Err(failure)));
                new_poller()
            });
            let (now, mut knowledge) = (clock.now(), self.knowledge());
            let round = watch.interval + SLOWEST_POLL.min(now - began);
            knowledge.good_until = Some(now + MISSED_POLLS * round + self.patience());
            let pause = poller.pause(knowledge.report.state.as_ref().map_or(None, |it| it.power));
            // Counted from the last one's due time, which keeps the polls spread.
            due = (due + pause).max(now + pause / 10);
        }
    }

    /// Runs `poll`, and tells those who listen if the state grows too old before it ends.
    async fn expiring_meanwhile<T>(&self, poll: impl Future<Output = T>) -> T {
        let mut poll = std::pin::pin!(poll);
        loop {
            self.learn(Knowledge::expire);
            if let Some(done) = before(self.clock(), self.clock().now() + SOON, &mut poll).await {
                return done;
            }
        }
    }

    /// The poller is lost if it panics.
    async fn poll_in_turn(self: &Arc<Self>, poller: Poller, turn: &Semaphore) -> Option<Poller> {
        // Cues wait for a projector to be opened, and one that is failing would use up a whole turn.
        let turn = if poller.is_in_touch() { turn.acquire().await.ok() } else { None };
        let (station, (sender, mut polled)) = (self.clone(), oneshot::channel());
        self.shared.poll_workers.run(move || {
            let _ = catch_unwind(AssertUnwindSafe(|| drop(sender.send(station.poll(poller)))));
        });
        let early = before(self.clock(), self.clock().now() + TURN, &mut polled).await;
        drop(turn);
        match early {
            Some(poller) => poller.ok(),
            None => polled.await.ok(),
        }
    }

    fn poll(self: &Arc<Self>, mut poller: Poller) -> Poller {
        let began = self.clock().now();
        let state = poller.poll(|projector| self.opened(projector)).map_err(Failure::from);
        let is_in_touch = poller.is_in_touch();
        match (&state, &mut poller.projector) {
            // It was in doubt under another name.
            (_, Some(projector)) if is_in_touch && self.route().is_none() => self.opened(projector),
            (Err(failure), _) if !is_in_touch && self.knowledge().strikes_until().is_none() => {
                self.twins().iter().for_each(|twin| twin.doubt_model(began, failure));
            }
            _ => {}
        }
        self.learn(|knowledge| {
            knowledge.good_until = None;
            knowledge.note_poll(began, state);
        });
        poller
    }

    /// Holds back its cues, unless its model was given. Another may be there when it answers again, to which the same
    /// bytes mean other things.
    fn doubt_model(&self, since: Instant, failure: &Failure) {
        if self.member.options.model.is_some() {
            return;
        }
        let mut intake = lock(&self.intake);
        let jobs = self.take_jobs(&mut intake, |_| true);
        intake.route = None;
        for job in jobs {
            // Those that came later get another try.
            match job.cue.received <= since || job.steps_made > 0 {
                true => self.finish(job, Err(failure.clone())),
                false => self.push(&mut intake.unrouted, job),
            }
        }
    }

    /// Reads those of `details` that are due. That goes on if the caller stops waiting.
    pub async fn read_details(self: &Arc<Self>, details: &'static [Detail]) {
        let turn = self.reading.clone().acquire_owned().await;
        let (station, (done, is_done)) = (self.clone(), oneshot::channel::<()>());
        self.shared.poll_workers.run(move || {
            details.iter().for_each(|&detail| _ = station.read_detail(detail));
            drop((turn, done));
        });
        let _ = is_done.await;
    }

    fn read_detail(&self, detail: Detail) -> Option<()> {
        let began = self.knowledge().now();
        let route = self.route().filter(|_| self.knowledge().bridge.is_due(detail, began))?;
        let mut projector =
            self.line.projector(&route.options.clone().timeout(self.patience())).ok()?;
        let reply = projector.ask(detail).map_err(|error| Trouble::from(&error.into()));
        self.knowledge().bridge.note_detail(detail, reply, began);
        Some(())
    }

    fn patience(&self) -> Duration {
        self.member.options.timeout.unwrap_or(PATIENCE).min(LONGEST_INTERVAL)
    }

    /// Notes what was detected, lets the cues go, and gives the polls their own time-out.
    fn opened(self: &Arc<Self>, projector: &mut Projector) {
        let mut options = self.member.options.clone().model(projector.model());
        (options.address, options.baud) = (projector.address(), projector.baud());
        if let Ok(polled) = self.line.projector(&options.clone().timeout(self.patience())) {
            *projector = polled;
        }
        let identity = projector.identity();
        self.learn(|knowledge| knowledge.bridge.note_model(projector.model()));

        // Held throughout, so that two names that are opened at once get one player.
        let mut aliases = lock(&self.shared.aliases);
        aliases.note(self.name(), &identity, Arc::downgrade(self));
        let twins = aliases.of(self.name()).iter().filter_map(|(_, twin)| twin.upgrade()?.route());
        let shared = twins
            .filter(|route| route.identity == identity)
            .map(|route| route.player.clone())
            .next();
        let player = shared.unwrap_or_default();

        let mut intake = lock(&self.intake);
        let was_routed = intake.route.as_ref().is_some_and(|it| Arc::ptr_eq(&it.player, &player));
        let mut jobs = if was_routed { Vec::new() } else { self.take_jobs(&mut intake, |_| true) };
        intake.route = Some(Route { options, identity, player: player.clone() }.into());
        // Those that came under another name meanwhile must not overtake them.
        for job in
            jobs.extract_if(.., |job| !job.cue.order.is_read() && player.has_passed(&job.cue))
        {
            self.finish(job, Err(Cue::overtaken()));
        }
        if !jobs.is_empty() {
            jobs.extend(player.remove(|job| job.steps_made == 0));
            jobs.sort_by_key(|job| job.cue.number);
            player.add(jobs, &self.shared);
        }
    }
}

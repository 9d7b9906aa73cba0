//! Asking each projector for its status, again and again.

use std::{
    collections::HashMap,
    future::pending,
    sync::Arc,
    time::{Duration, Instant},
};

use barco_projector::{Poller, Projector, Target, Watch};
use tokio::{runtime::Handle, sync::Semaphore, task::spawn_blocking};

use super::{
    cue::{Failure, FailureKind},
    station::{Route, Station},
};
use crate::{lock, time::before};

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
/// Longer intervals are cut to this, so that adding one to the clock cannot overflow.
const LONGEST_INTERVAL: Duration = Duration::from_secs(365 * 24 * 3600);

pub fn start(stations: &[Arc<Station>], pollers: &Handle, interval: Duration) {
    let mut turns = HashMap::new();
    for (index, station) in (0..).zip(stations) {
        let (target, model) = (&station.member.target, station.member.options.model);
        let line = (target.canonical(model), matches!(target, Target::Sim(_)).then_some(index));
        let turn = turns.entry(line).or_insert_with(|| Arc::new(Semaphore::new(1))).clone();
        station.line.set_sharing(station.shared.release);
        let mut watch = Watch::default();
        watch.interval = interval.clamp(SPREAD, LONGEST_INTERVAL);
        (watch.longest_backoff, watch.release) = (LONGEST_BACKOFF, station.shared.release);
        pollers.spawn(station.clone().keep_polling(
            watch,
            turn,
            station.clock().now() + SPREAD * index,
        ));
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
            if lock(&self.player).is_closed {
                return;
            }
            // Cues wait for a projector to be opened, and one that is failing would use up a whole turn.
            let turn = if poller.is_in_touch() { turn.acquire().await.ok() } else { None };
            let station = self.clone();
            let mut work = spawn_blocking(move || station.poll(poller));
            let early = before(clock, clock.now() + TURN, &mut work).await;
            drop(turn);
            let done = match early {
                Some(done) => done,
                None => work.await,
            };
            poller = done.unwrap_or_else(|_| {
                let failure = Failure::new(FailureKind::Failed, "the gateway itself failed");
                self.learn(|it| it.note_poll(clock.now(), Err(failure)));
                new_poller()
            });
            let pause =
                poller.pause(self.knowledge().report.state.as_ref().map_or(None, |it| it.power));
            // Counted from the last one's due time, which keeps the polls spread.
            due = (due + pause).max(clock.now() + pause / 10);
        }
    }

    fn poll(self: &Arc<Self>, mut poller: Poller) -> Poller {
        let began = self.clock().now();
        let state = poller.poll(|projector| self.opened(projector)).map_err(Failure::from);
        if let (Err(failure), None) = (&state, &poller.projector) {
            lock(&self.player).route = None;
            // Those that came later get another try.
            self.drop_cues(|cue| cue.received <= began, |_| failure.clone());
        }
        self.learn(|knowledge| knowledge.note_poll(began, state));
        poller
    }

    /// Notes what was detected, lets the cues go, and gives the polls their own time-out.
    fn opened(self: &Arc<Self>, projector: &mut Projector) {
        let mut options = self.member.options.clone().model(projector.model());
        (options.address, options.baud) = (projector.address(), projector.baud());
        let patience = options.timeout.unwrap_or(PATIENCE);
        if let Ok(polled) = self.line.projector(&options.clone().timeout(patience)) {
            *projector = polled;
        }
        let route = Route { options, identity: projector.identity() };
        lock(&self.shared.aliases).note(self.name(), &route.identity, Arc::downgrade(self));
        self.knowledge().model = Some(projector.model());
        let mut player = lock(&self.player);
        player.route = Some(route.into());
        if !player.queue.is_empty() {
            self.play_or_detect(player);
        }
    }
}

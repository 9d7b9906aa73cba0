//! Asking each projector for its status, again and again.

use std::{collections::HashMap, sync::Arc, time::Duration};

use barco_projector::{Error, Power, Projector, Status, Target};
use tokio::{
    runtime::Handle,
    sync::Semaphore,
    task::spawn_blocking,
    time::{Instant, sleep_until, timeout, timeout_at},
};

use super::{
    cue::{Failure, Why},
    station::{Route, Station},
};
use crate::lock;

/// The first polls are this far apart, so that the later ones do not come all at once either.
const SPREAD: Duration = Duration::from_millis(1);
/// However long the interval, a poll comes this soon after a write, and while the lamp warms or cools.
const SOON: Duration = Duration::from_secs(1);
/// After each failure the pause doubles, up to this or the interval.
const LONGEST_BACKOFF: Duration = Duration::from_secs(4);
/// How long each request of a poll waits, unless a time-out was given. A reply's usual 10 s would hide a dead projector.
const PATIENCE: Duration = Duration::from_secs(3);
/// How long a poll keeps the others on its line from starting.
const TURN: Duration = Duration::from_millis(500);
/// A projector that was silent for this long may have been swapped, so a detected model is detected again.
const SWAP_TIME: Duration = Duration::from_secs(30);
/// Longer intervals are cut to this, so that adding one to the clock cannot overflow.
const LONGEST_INTERVAL: Duration = Duration::from_secs(365 * 24 * 3600);

pub fn start(stations: &[Arc<Station>], pollers: &Handle, interval: Duration) {
    let (mut turns, now) = (HashMap::new(), Instant::now());
    for (index, station) in (0..).zip(stations) {
        let (target, model) = (&station.member.target, station.member.options.model);
        let line = (target.canonical(model), matches!(target, Target::Sim(_)).then_some(index));
        let turn = turns.entry(line).or_insert_with(|| Arc::new(Semaphore::new(1))).clone();
        station.line.set_sharing(station.shared.release);
        let poller =
            Poller { station: station.clone(), turn, projector: None, failing_since: None };
        pollers.spawn(poller.run(now + SPREAD * index, interval.clamp(SPREAD, LONGEST_INTERVAL)));
    }
}

struct Poller {
    station: Arc<Station>,
    /// Polls on one line take turns. Otherwise a cue that reads would wait for an exchange of each.
    turn: Arc<Semaphore>,
    projector: Option<Projector>,
    failing_since: Option<Instant>,
}

impl Poller {
    async fn run(mut self, mut due: Instant, interval: Duration) {
        let mut pause = interval;
        loop {
            if timeout_at(due, self.station.poll_wanted.notified()).await.is_ok() {
                // Cues wait for the model. Otherwise the projector gets a moment to do as it was told.
                let is_urgent = self.projector.is_none() || self.failing_since.is_some();
                due = due.min(Instant::now() + if is_urgent { SOON / 10 } else { SOON });
                sleep_until(due).await;
            }
            if lock(&self.station.desk).is_closed {
                return;
            }
            self.poll().await;
            pause = match self.station.knowledge().report.state.as_ref().map(|status| status.power)
            {
                Ok(Some(Power::Warming | Power::Cooling)) => interval.min(SOON),
                Ok(_) => interval,
                Err(_) => (2 * pause).min(LONGEST_BACKOFF).max(interval),
            };
            // Counted from the last one's due time, which keeps the polls spread.
            due = (due + pause).max(Instant::now() + pause / 10);
        }
    }

    async fn poll(&mut self) {
        let is_swapped = self.failing_since.is_some_and(|since| since.elapsed() > SWAP_TIME);
        if is_swapped && self.station.member.options.model.is_none() {
            (self.projector, lock(&self.station.desk).route) = (None, None);
        }
        // Cues wait for a projector to be opened, and one that is failing would use up a whole turn.
        let takes_turns = self.projector.is_some() && self.failing_since.is_none();
        let turn = if takes_turns { self.turn.acquire().await.ok() } else { None };

        let (station, mut projector) = (self.station.clone(), self.projector.take());
        let mut work = spawn_blocking(move || (station.poll(&mut projector), projector));
        let early = timeout(TURN, &mut work).await;
        drop(turn);
        let done = match early {
            Ok(done) => done,
            Err(_) => work.await,
        };
        let has_answered;
        (has_answered, self.projector) = done.unwrap_or_else(|_| {
            let failure = Failure::new(Why::Failed, "the gateway itself failed");
            self.station.learn(|it| it.note_poll(std::time::Instant::now(), Err(failure)));
            (false, None)
        });
        self.failing_since = self.failing_since.or(Some(Instant::now())).filter(|_| !has_answered);
    }
}

impl Station {
    /// Returns whether the projector answered.
    fn poll(self: &Arc<Self>, projector: &mut Option<Projector>) -> bool {
        let began = std::time::Instant::now();
        let state = self.status(projector).map_err(Failure::from);
        if self.shared.release {
            self.line.release();
        }
        if let (Err(failure), None) = (&state, projector) {
            // Those that came later get another try.
            self.drop_cues(|cue| cue.received <= began, |_| failure.clone());
        }
        let has_answered = !state.as_ref().is_err_and(|failure| failure.why != Why::Refused);
        self.learn(|knowledge| knowledge.note_poll(began, state));
        has_answered
    }

    fn status(self: &Arc<Self>, projector: &mut Option<Projector>) -> Result<Status, Error> {
        match projector {
            Some(projector) => projector.status(),
            None => projector.insert(self.open()?).status(),
        }
    }

    /// Detects what the options leave out, lets the cues go, and returns the projector to poll.
    fn open(self: &Arc<Self>) -> Result<Projector, Error> {
        let projector = self.line.projector(&self.member.options)?;
        let mut options = self.member.options.clone().model(projector.model());
        (options.address, options.baud) = (projector.address(), projector.baud());
        let polled =
            self.line.projector(&options.clone().timeout(options.timeout.unwrap_or(PATIENCE)))?;
        let route = Route { options, identity: projector.identity() };
        self.shared.twins.note(self, route.identity.clone());
        self.knowledge().model = Some(projector.model());
        let mut desk = lock(&self.desk);
        desk.route = Some(route.into());
        if !desk.queue.is_empty() {
            self.play_or_detect(desk);
        }
        Ok(polled)
    }
}

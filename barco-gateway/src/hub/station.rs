//! One projector that is served, under one name.

use std::{
    fmt::Display,
    pin::pin,
    sync::{
        Arc, Mutex, MutexGuard, Weak,
        atomic::{AtomicBool, Ordering::SeqCst},
    },
    time::{Duration, Instant},
};

use barco_projector::{Aliases, Clock, Identity, Line, Member, Model, Options, Target};
use tokio::sync::{Notify, Semaphore, broadcast, oneshot, watch};

use super::{
    cue::{Cue, CueResult, Failure, FailureKind},
    knowledge::Knowledge,
    offer::resolve,
    play::Player,
    queue::{Job, Pushed, Queue},
    report::Report,
    tally::Tally,
};
use crate::{Service, lock, log::Log, time::before, workers::Workers};

/// For this long after the start, a read of the state waits for the first poll.
const FIRST_WAIT: Duration = Duration::from_millis(1500);

/// What all stations have in common.
pub(super) struct Shared {
    pub log: Arc<Log>,
    pub clock: Clock,
    pub changes: broadcast::Sender<Arc<Report>>,
    pub cue_workers: Arc<Workers>,
    pub poll_workers: Arc<Workers>,
    /// No more cues are taken.
    pub is_closed: AtomicBool,
    /// No more cues are sent.
    pub is_over: AtomicBool,
    pub release: bool,
    pub aliases: Mutex<Aliases<Weak<Station>>>,
}

pub struct Station {
    pub member: Member,
    pub tally: Tally,
    pub(super) line: Line,
    pub(super) shared: Arc<Shared>,
    pub(super) intake: Mutex<Intake>,
    /// Asks for a poll sooner than usual.
    pub(super) poll_wanted: Notify,
    /// Held while details are read, so that a slow projector gets no heap of them.
    pub(super) reading: Arc<Semaphore>,
    knowledge: Mutex<Knowledge>,
    is_polled: watch::Sender<bool>,
    started: Instant,
}

/// Where its cues go. It is locked before its player.
#[derive(Default)]
pub(super) struct Intake {
    /// `None` while it is not known which projector, of which model, is there.
    pub route: Option<Arc<Route>>,
    /// The cues that wait for that.
    pub unrouted: Queue,
}

/// How to reach the projector with nothing left to detect.
pub(super) struct Route {
    pub options: Options,
    pub identity: Identity,
    /// It is the same under every name of the projector.
    pub player: Arc<Player>,
}

impl Station {
    pub(super) fn new(member: Member, line: Line, shared: Arc<Shared>) -> Self {
        let simulated = if let Target::Sim(model) = member.target { Some(model) } else { None };
        Self {
            knowledge: Knowledge::new(
                &member.name,
                member.options.model.or(simulated),
                &shared.clock,
            )
            .into(),
            started: shared.clock.now(),
            member,
            tally: Tally::default(),
            line,
            shared,
            intake: Mutex::default(),
            poll_wanted: Notify::new(),
            reading: Semaphore::new(1).into(),
            is_polled: watch::Sender::new(false),
        }
    }

    pub fn name(&self) -> &str {
        &self.member.name
    }

    pub fn clock(&self) -> &Clock {
        &self.shared.clock
    }

    pub fn model(&self) -> Option<Model> {
        self.knowledge().bridge.model()
    }

    pub fn knowledge(&self) -> MutexGuard<'_, Knowledge> {
        lock(&self.knowledge)
    }

    /// Every station that is the same projector, this one too.
    pub(super) fn twins(self: &Arc<Self>) -> Vec<Arc<Self>> {
        let aliases = lock(&self.shared.aliases);
        let others = aliases.of(self.name()).iter().filter(|(name, _)| name != self.name());
        others.filter_map(|(_, station)| station.upgrade()).chain([self.clone()]).collect()
    }

    /// The latest state, and its age.
    pub async fn latest(&self) -> (Arc<Report>, Option<Duration>) {
        if !*self.is_polled.borrow() {
            let mut is_polled = self.is_polled.subscribe();
            before(self.clock(), self.started + FIRST_WAIT, is_polled.wait_for(|&it| it)).await;
        }
        self.learn(Knowledge::expire);
        let knowledge = self.knowledge();
        (knowledge.report.clone(), knowledge.age())
    }

    /// Whether it answers by `until`. One that was silent is polled now.
    pub async fn is_reachable(&self, until: Instant) -> bool {
        let mut changes = self.is_polled.subscribe();
        self.learn(Knowledge::expire);
        while !self.knowledge().bridge.is_reachable() {
            self.poll_wanted.notify_one();
            if before(self.clock(), until, changes.changed()).await.is_none() {
                return false;
            }
        }
        true
    }

    /// Changes what is known, and tells those who listen if that shows.
    pub(super) fn learn(&self, change: impl FnOnce(&mut Knowledge)) {
        let mut knowledge = self.knowledge();
        let before = knowledge.report.clone();
        change(&mut knowledge);
        if Arc::ptr_eq(&before, &knowledge.report) {
            return;
        }
        // Under the lock, so that changes arrive in their order.
        let _ = self.shared.changes.send(knowledge.report.clone());
        self.is_polled.send_replace(true);
        let (log, name) = (&self.shared.log, self.name());
        match (&before.state, &knowledge.report.state) {
            (_, Err(failure)) => log.note(format_args!("{name}: {failure}")),
            (Err(failure), _) if failure.kind != FailureKind::NotYetPolled => {
                log.note(format_args!("{name}: answers again"));
            }
            _ => {}
        }
        if let Ok(status) = &knowledge.report.clone().state {
            knowledge
                .news
                .lines(status)
                .iter()
                .for_each(|it| log.note(format_args!("{name}: {it}")));
        }
    }

    /// Queues `cue`. It is played whether or not the ticket is kept.
    pub fn submit(self: &Arc<Self>, cue: &Arc<Cue>) -> Ticket {
        let (waiter, result) = oneshot::channel();
        let resolved = self.model().map(|model| resolve(cue, model, &self.member.options));
        match (cue.order.answer_from(&self.member.options), resolved.transpose()) {
            (Some(answer), _) => drop(waiter.send(Ok(answer.into()))),
            (_, Ok(resolved)) => {
                let mut job = Job::new(cue.clone(), Arc::downgrade(self), resolved);
                job.waiters.push(waiter);
                self.enqueue(job);
            }
            (_, Err(failure)) => self.turn_away(cue, [waiter], failure),
        }
        Ticket { station: self.clone(), received: cue.received, result }
    }

    fn enqueue(self: &Arc<Self>, job: Job) {
        if self.shared.is_closed.load(SeqCst) {
            return self.turn_away(&job.cue, job.waiters, stopping());
        }
        let mut intake = lock(&self.intake);
        match &intake.route {
            Some(route) => route.player.add([job], &self.shared),
            None => {
                self.push(&mut intake.unrouted, job);
                self.poll_wanted.notify_one();
            }
        }
    }

    pub(super) fn push(&self, queue: &mut Queue, job: Job) {
        match queue.push(job) {
            Pushed::Added => {}
            Pushed::Replaced(newer, older) => {
                older
                    .station
                    .upgrade()
                    .inspect(|it| it.log(&older.cue, "replaced by a newer value"));
                // No connection waits for an OSC value, so nothing would bound the number of its waiters.
                if older.cue.sender.service != Service::Osc {
                    newer.waiters.extend(older.waiters.into_iter().filter(|it| !it.is_closed()));
                }
            }
            Pushed::Full(job) => {
                let failure =
                    Failure::new(FailureKind::Busy, "too many cues are waiting for this projector");
                self.turn_away(&job.cue, job.waiters, failure);
            }
        }
    }

    fn turn_away(
        &self,
        cue: &Cue,
        waiters: impl IntoIterator<Item = oneshot::Sender<CueResult>>,
        failure: Failure,
    ) {
        self.tally.note(Some(&failure));
        self.shared.log.refusal(cue.sender, format_args!("{} {cue}: {failure}", self.name()));
        waiters.into_iter().for_each(|waiter| drop(waiter.send(Err(failure.clone()))));
    }

    pub fn log(&self, cue: &Cue, outcome: impl Display) {
        self.shared.log.note(format_args!("{} {} {cue}: {outcome}", cue.sender, self.name()));
    }

    pub(super) fn finish(&self, job: Job, result: CueResult) {
        let result = result.map_err(|failure| match job.order() {
            Some((Some(words), _)) => {
                Failure { message: format!("the preset ended at `{words}`: {failure}"), ..failure }
            }
            _ => failure.after(job.steps_made),
        });
        self.tally.note(result.as_ref().err());
        match &result {
            Ok(_) => self.log(&job.cue, "ok"),
            Err(failure) => self.log(&job.cue, failure),
        }
        job.waiters.into_iter().for_each(|waiter| drop(waiter.send(result.clone())));
    }

    pub(super) fn route(&self) -> Option<Arc<Route>> {
        lock(&self.intake).route.clone()
    }

    /// Takes out its waiting cues that are `chosen`.
    pub(super) fn take_jobs(&self, intake: &mut Intake, chosen: impl Fn(&Cue) -> bool) -> Vec<Job> {
        let is_chosen = |job: &Job| std::ptr::eq(job.station.as_ptr(), self) && chosen(&job.cue);
        match &intake.route {
            Some(route) => route.player.remove(is_chosen),
            None => intake.unrouted.remove(is_chosen),
        }
    }

    /// Ends its waiting cues that are `chosen`, unsent.
    pub(super) fn drop_cues(&self, chosen: impl Fn(&Cue) -> bool, why: impl Fn(&Cue) -> Failure) {
        let dropped = self.take_jobs(&mut lock(&self.intake), chosen);
        for job in dropped {
            let failure = why(&job.cue);
            self.finish(job, Err(failure));
        }
    }

    pub(super) fn is_busy(&self) -> bool {
        let intake = lock(&self.intake);
        intake.route.as_ref().map_or(!intake.unrouted.is_empty(), |route| route.player.is_busy())
    }

    /// The latest that a cue which was `received` then may yet be sent.
    pub(super) fn last_chance(&self, received: Instant) -> Instant {
        let knowledge = self.knowledge();
        knowledge.deadline(received).max(knowledge.strikes_until().unwrap_or(received))
    }
}

pub(super) fn stopping() -> Failure {
    Failure::new(FailureKind::Late, "the gateway is stopping")
}

/// The way to learn what came of a cue at one projector.
pub struct Ticket {
    pub station: Arc<Station>,
    received: Instant,
    result: oneshot::Receiver<CueResult>,
}

impl Ticket {
    /// It is `None` if the projector had the cue under another name, or a newer OSC value took its place.
    pub async fn result(self) -> Option<CueResult> {
        let (station, mut result) = (&self.station, pin!(self.result));
        let last_chance = || station.last_chance(self.received);
        while station.clock().now() < last_chance() {
            if let Some(result) = before(station.clock(), last_chance(), &mut result).await {
                return result.ok();
            }
        }
        // The cue before it may take much longer yet.
        station.drop_cues(|cue| cue.received <= self.received, Cue::too_late);
        result.await.ok()
    }
}

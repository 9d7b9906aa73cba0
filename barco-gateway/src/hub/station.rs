//! One projector that is served.

use std::{
    fmt::Display,
    pin::pin,
    sync::{Arc, Mutex, MutexGuard},
    time::{Duration, Instant},
};

use barco_projector::{Identity, Line, Member, Model, Options, Target};
use tokio::{
    runtime::Handle,
    sync::{Notify, broadcast, oneshot, watch},
    time::timeout_at,
};

use super::{
    cue::{Cue, Failure, Fate, Why},
    knowledge::Knowledge,
    offer::Effect,
    queue::{Job, Pushed, Queue},
    report::Report,
    twins::Twins,
};
use crate::{Service, lock, log::Log};

/// For this long after the start, a read of the state waits for the first poll.
const FIRST_WAIT: Duration = Duration::from_millis(1500);

/// What all stations have in common.
pub(super) struct Shared {
    pub log: Arc<Log>,
    pub changes: broadcast::Sender<Arc<Report>>,
    pub players: Handle,
    pub release: bool,
    pub twins: Twins,
}

pub struct Station {
    pub member: Member,
    pub(super) line: Line,
    pub(super) shared: Arc<Shared>,
    pub(super) desk: Mutex<Desk>,
    /// Asks for a poll sooner than usual.
    pub(super) poll_wanted: Notify,
    knowledge: Mutex<Knowledge>,
    is_polled: watch::Sender<bool>,
    started: Instant,
}

/// The cues, and whether they can be played.
#[derive(Default)]
pub(super) struct Desk {
    pub queue: Queue,
    /// `None` until the model is known.
    pub route: Option<Arc<Route>>,
    pub is_playing: bool,
    pub is_closed: bool,
}

/// How to reach the projector with nothing left to detect.
pub(super) struct Route {
    pub options: Options,
    pub identity: Identity,
}

impl Station {
    pub(super) fn new(member: Member, line: Line, shared: Arc<Shared>) -> Self {
        let simulated = if let Target::Sim(model) = member.target { Some(model) } else { None };
        Self {
            knowledge: Knowledge::new(&member.name, member.options.model.or(simulated)).into(),
            member,
            line,
            shared,
            desk: Mutex::default(),
            poll_wanted: Notify::new(),
            is_polled: watch::Sender::new(false),
            started: Instant::now(),
        }
    }

    pub fn name(&self) -> &str {
        &self.member.name
    }

    pub fn model(&self) -> Option<Model> {
        self.knowledge().model
    }

    pub fn knowledge(&self) -> MutexGuard<'_, Knowledge> {
        lock(&self.knowledge)
    }

    /// The latest state, and its age.
    pub async fn latest(&self) -> (Arc<Report>, Option<Duration>) {
        if !*self.is_polled.borrow() {
            let mut is_polled = self.is_polled.subscribe();
            let _ =
                timeout_at((self.started + FIRST_WAIT).into(), is_polled.wait_for(|&it| it)).await;
        }
        let knowledge = self.knowledge();
        (knowledge.report.clone(), knowledge.age())
    }

    /// Has a projector that was silent polled now, and tells whether it has answered by `until`.
    pub async fn answers_again(&self, until: Instant) -> bool {
        let mut changes = self.is_polled.subscribe();
        self.poll_wanted.notify_one();
        while self.knowledge().report.state.is_err() {
            if timeout_at(until.into(), changes.changed()).await.is_err() {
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
            (Err(failure), _) if failure.why != Why::NotYetPolled => {
                log.note(format_args!("{name}: answers again"));
            }
            _ => {}
        }
    }

    /// Queues `cue`. It is played whether or not the ticket is kept.
    pub fn submit(self: &Arc<Self>, cue: &Arc<Cue>) -> Ticket {
        let (waiter, fate) = oneshot::channel();
        let effect = match self.model() {
            Some(model) => Effect::of(cue, model, &self.member.options),
            None => Ok(Effect::on_unknown_model(cue)),
        };
        match effect {
            Ok(effect) => self.enqueue(Job { cue: cue.clone(), effect, waiters: vec![waiter] }),
            Err(failure) => self.turn_away(cue, [waiter], failure),
        }
        Ticket { station: self.clone(), deadline: cue.deadline, fate }
    }

    fn enqueue(self: &Arc<Self>, job: Job) {
        let mut desk = lock(&self.desk);
        if desk.is_closed {
            return self.turn_away(&job.cue, job.waiters, stopping());
        }
        match desk.queue.push(job) {
            Pushed::Added => self.play_or_detect(desk),
            Pushed::Replaced(newer, older) => {
                self.log(&older.cue, "replaced by a newer value");
                // No connection waits for an OSC value, so nothing would bound the number of its waiters.
                if older.cue.sender.service != Service::Osc {
                    newer.waiters.extend(older.waiters.into_iter().filter(|it| !it.is_closed()));
                }
            }
            Pushed::Full(job) => {
                let failure =
                    Failure::new(Why::Busy, "too many cues are waiting for this projector");
                self.turn_away(&job.cue, job.waiters, failure);
            }
        }
    }

    fn turn_away(
        &self,
        cue: &Cue,
        waiters: impl IntoIterator<Item = oneshot::Sender<Fate>>,
        failure: Failure,
    ) {
        if cue.is_logged {
            self.shared.log.refusal(cue.sender, format_args!("{} {cue}: {failure}", self.name()));
        }
        waiters.into_iter().for_each(|waiter| drop(waiter.send(Err(failure.clone()))));
    }

    pub fn log(&self, cue: &Cue, outcome: impl Display) {
        if cue.is_logged {
            self.shared.log.note(format_args!("{} {} {cue}: {outcome}", cue.sender, self.name()));
        }
    }

    pub(super) fn finish(&self, job: Job, fate: Fate) {
        match &fate {
            Ok(_) => self.log(&job.cue, "ok"),
            Err(failure) => self.log(&job.cue, failure),
        }
        job.waiters.into_iter().for_each(|waiter| drop(waiter.send(fate.clone())));
    }

    /// Ends the waiting cues that are `chosen`, unsent.
    pub(super) fn drop_cues(&self, chosen: impl Fn(&Cue) -> bool, why: impl Fn(&Cue) -> Failure) {
        let dropped = lock(&self.desk).queue.remove(chosen);
        for job in dropped {
            let failure = why(&job.cue);
            self.finish(job, Err(failure));
        }
    }

    pub(super) fn close(&self) {
        lock(&self.desk).is_closed = true;
    }

    pub(super) fn is_busy(&self) -> bool {
        let desk = lock(&self.desk);
        desk.is_playing || !desk.queue.is_empty()
    }

    pub(super) fn abandon(&self) {
        self.drop_cues(|_| true, |_| stopping());
        self.line.release();
    }
}

fn stopping() -> Failure {
    Failure::new(Why::Late, "the gateway is stopping")
}

/// The way to learn what came of a cue at one projector.
pub struct Ticket {
    pub station: Arc<Station>,
    deadline: Instant,
    fate: oneshot::Receiver<Fate>,
}

impl Ticket {
    /// It is `None` if the projector had the cue under another name, or a newer OSC value took its place.
    pub async fn fate(self) -> Option<Fate> {
        let mut fate = pin!(self.fate);
        if let Ok(fate) = timeout_at(self.deadline.into(), &mut fate).await {
            return fate.ok();
        }
        // The cue before it may take much longer yet.
        let now = Instant::now();
        self.station.drop_cues(|cue| cue.deadline <= now, Cue::too_late);
        fate.await.ok()
    }
}

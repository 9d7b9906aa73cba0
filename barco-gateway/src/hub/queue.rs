//! The cues that wait for one projector.
//!
//! A controller's cues keep their order, and controllers take turns, so one that floods delays only itself. Its reads
//! count as a controller of their own, which its writes may pass. A cue with steps takes a turn for each. A blackout
//! does not wait for the end of a preset.

use std::{
    collections::VecDeque,
    sync::{Arc, Weak},
};

use barco_projector::{Resolved, Work};
use tokio::sync::oneshot;

use super::{
    cue::{Cue, CueResult},
    offer::{Effect, EffectKind, may_leave_picture},
    station::Station,
};

/// The most reads, and the most writes, that one controller may have waiting.
const MOST_EACH: usize = 64;
const MOST: usize = 256;

pub struct Job {
    pub cue: Arc<Cue>,
    /// The name that it was sent to.
    pub station: Weak<Station>,
    pub steps_made: u16,
    /// `None` if the model was not known when it came.
    pub resolved: Option<Resolved>,
    effect: Effect,
    /// Its own sender, and those of the values that it replaced.
    pub waiters: Vec<oneshot::Sender<CueResult>>,
}

impl Job {
    pub fn new(cue: Arc<Cue>, station: Weak<Station>, resolved: Option<Resolved>) -> Self {
        Self {
            effect: Effect::of(&cue, resolved.as_ref()),
            cue,
            station,
            steps_made: 0,
            resolved,
            waiters: Vec::new(),
        }
    }

    /// The order that its next step belongs to, and its words if it is one of a preset's.
    pub fn order(&self) -> Option<(Option<&str>, &Resolved)> {
        Some(self.resolved.as_ref()?.order_at(self.steps_made))
    }

    pub fn is_blackout(&self) -> bool {
        self.resolved.as_ref().is_some_and(|it| may_leave_picture(it, true))
    }

    fn is_preset(&self) -> bool {
        matches!(self.resolved, Some(Resolved { work: Work::Preset { .. }, .. }))
    }

    fn is_read(&self) -> bool {
        self.effect.kind == EffectKind::Read
    }

    fn shares_turns_with(&self, other: &Self) -> bool {
        self.cue.sender.is_same_controller(other.cue.sender) && self.is_read() == other.is_read()
    }

    fn has_setting_of(&self, other: &Self) -> bool {
        self.effect.setting.is_some() && self.effect.setting == other.effect.setting
    }

    fn must_follow(&self, earlier: &Self) -> bool {
        let is_related =
            self.cue.sender.is_same_controller(earlier.cue.sender) || self.has_setting_of(earlier);
        self.shares_turns_with(earlier) || (is_related && !earlier.is_read())
    }
}

#[derive(Default)]
pub struct Queue {
    /// In the order of playing, each with the round of turns that it belongs to.
    jobs: VecDeque<(u64, Job)>,
    round: u64,
    /// Those that have made some of their steps.
    under_way: VecDeque<Job>,
    has_just_stepped: bool,
}

pub enum Pushed<'a> {
    Added,
    /// The new job, and the older value whose place it took.
    Replaced(&'a mut Job, Job),
    Full(Job),
}

impl Queue {
    pub fn push(&mut self, job: Job) -> Pushed<'_> {
        if let Some(at) = self.outdated_by(&job) {
            let place = &mut self.jobs[at].1;
            let older = std::mem::replace(place, job);
            return Pushed::Replaced(place, older);
        }
        let own = || self.jobs.iter().filter(|(_, other)| job.shares_turns_with(other));
        if self.jobs.len() >= MOST || own().count() >= MOST_EACH {
            return Pushed::Full(job);
        }
        let round = own().next_back().map_or(self.round, |(round, _)| round + 1);
        let first = self.jobs.iter().rposition(|(_, other)| job.must_follow(other));
        let mut places = first.map_or(0, |at| at + 1)..self.jobs.len();
        let at = places.find(|&at| self.jobs[at].0 > round).unwrap_or(self.jobs.len());
        self.jobs.insert(at, (round, job));
        Pushed::Added
    }

    /// The waiting value of the same setting, unless something that may depend on it waits behind it.
    fn outdated_by(&self, job: &Job) -> Option<usize> {
        let may_pass = |other: &Job| {
            let are_levels = [job, other].iter().all(|it| it.effect.kind == EffectKind::Level);
            other.is_read() || (are_levels && !job.has_setting_of(other))
        };
        let is_value =
            |job: &Job| matches!(job.effect.kind, EffectKind::Level | EffectKind::Choice);
        let at = self.jobs.iter().rposition(|(_, other)| !may_pass(other))?;
        let older = &self.jobs[at].1;
        (is_value(job) && is_value(older) && job.has_setting_of(older)).then_some(at)
    }

    /// Takes back a job that has more steps to make.
    pub fn resume(&mut self, job: Job) {
        self.under_way.push_back(job);
        self.has_just_stepped = true;
    }

    pub fn pop(&mut self) -> Option<Job> {
        let may_go = |&at: &usize| {
            let (job, mut ahead) = (&self.jobs[at].1, self.jobs.range(..at));
            if job.is_blackout() && self.under_way.iter().any(Job::is_preset) {
                return !ahead.any(|(_, other)| job.has_setting_of(other));
            }
            let is_own = |other: &Job| job.cue.sender.is_same_controller(other.cue.sender);
            !self.under_way.iter().any(is_own) && !ahead.any(|(_, other)| job.must_follow(other))
        };
        let is_its_turn = self.has_just_stepped || self.under_way.is_empty();
        let next = (0..self.jobs.len()).find(may_go).filter(|_| is_its_turn);
        self.has_just_stepped = false;
        let Some((round, job)) = next.and_then(|at| self.jobs.remove(at)) else {
            return self.under_way.pop_front();
        };
        self.round = self.round.max(round);
        Some(job)
    }

    pub fn remove(&mut self, unwanted: impl Fn(&Job) -> bool) -> Vec<Job> {
        let (waiting, begun): (VecDeque<_>, VecDeque<_>);
        (waiting, self.jobs) = self.jobs.drain(..).partition(|(_, job)| unwanted(job));
        (begun, self.under_way) = self.under_way.drain(..).partition(&unwanted);
        begun.into_iter().chain(waiting.into_iter().map(|(_, job)| job)).collect()
    }

    pub fn is_empty(&self) -> bool {
        self.jobs.is_empty() && self.under_way.is_empty()
    }
}

#[cfg(test)]
mod tests {
    use std::time::Instant;

    use barco_projector::{Model, Options};

    use super::*;
    use crate::{Service, hub::offer::resolve, service::Sender};

    /// `2:` before an order gives it another sender.
    fn job(order: &str) -> Job {
        let (host, order) = order.split_once(':').unwrap_or(("1", order));
        let sender = Sender::new(Service::Osc, ([192, 0, 2, host.parse().unwrap()], 1).into());
        let words = order.split(' ').map(Into::into).collect();
        let cue = Cue::new(words, sender, Instant::now()).unwrap();
        let resolved = resolve(&cue, Model::Slm, &Options::new()).unwrap();
        Job::new(cue.into(), Weak::new(), Some(resolved))
    }

    fn played(orders: &str) -> String {
        let mut queue = Queue::default();
        orders.split(", ").for_each(|order| drop(queue.push(job(order))));
        let played: Vec<_> =
            std::iter::from_fn(|| queue.pop()).map(|job| job.cue.to_string()).collect();
        played.join(", ")
    }

    #[test]
    fn each_fader_keeps_only_its_newest_value() {
        assert_eq!(
            played(
                "set contrast 1, set brightness 2, get tint, set contrast 3, 2:set brightness 4"
            ),
            "set contrast 3, set brightness 4, get tint"
        );
        assert_eq!(
            played("shutter close, shutter open, input 1, input 2"),
            "shutter open, input 2"
        );
    }

    #[test]
    fn a_value_that_another_cue_may_depend_on_is_kept() {
        for orders in [
            "shutter close, input 2, shutter open",
            "shutter close, set contrast 2, shutter open",
            "input 1, set contrast 1, input 2, set contrast 2",
            "set contrast 1, set pip-input 2, set contrast 2",
            "set input-mode 1 1, set input-mode 2 1, set input-mode 1",
            "set contrast 1, inc contrast, set contrast 3",
            "inc contrast, inc contrast, shutter toggle, shutter toggle",
        ] {
            assert_eq!(played(orders), orders);
        }
    }

    #[test]
    fn a_cue_waits_for_one_of_a_flood() {
        assert_eq!(
            played("inc tint, inc tint, inc tint, 2:shutter close"),
            "inc tint, shutter close, inc tint, inc tint"
        );
        assert_eq!(
            played("get tint, get tint, shutter close"),
            "get tint, shutter close, get tint"
        );
    }

    #[test]
    fn another_controller_gets_between_two_steps_and_their_own_does_not() {
        let mut queue = Queue::default();
        for order in ["input 2", "2:shutter close", "2:inc tint"] {
            queue.push(job(order));
        }
        let (mut steps, mut played) = (Some(job("lens zoom in steps 3")), Vec::new());
        while let Some(mut job) = steps.take().or_else(|| queue.pop()) {
            played.push(job.cue.words[0].clone());
            job.steps_made += 1;
            if job.steps_made < job.cue.order.steps() {
                queue.resume(job);
            }
        }
        assert_eq!(played, ["lens", "shutter", "lens", "inc", "lens", "input"]);
    }

    #[test]
    fn the_last_word_on_a_setting_stays_the_last() {
        assert_eq!(
            played("inc tint, inc tint, shutter toggle, inc tint, 2:shutter close"),
            "inc tint, inc tint, shutter toggle, shutter close, inc tint"
        );
        assert_eq!(played("inc tint, inc tint, get tint"), "inc tint, inc tint, get tint");
    }

    #[test]
    fn it_is_bounded_for_each_controller_and_for_all() {
        let mut queue = Queue::default();
        let mut added = |host: u8| {
            let order = format!("{host}:inc tint");
            (0..100).filter(|_| matches!(queue.push(job(&order)), Pushed::Added)).count()
        };
        assert_eq!([1, 2, 3, 4, 5].map(&mut added), [64, 64, 64, 64, 0]);
    }
}

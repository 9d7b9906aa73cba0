//! Many projectors at once.

use std::{
    collections::HashMap,
    ops::ControlFlow,
    panic::resume_unwind,
    sync::{Condvar, Mutex, PoisonError},
    thread,
    time::{Duration, Instant},
};

use crate::{Error, Line, Options, Projector, Status, Target};

/// The most lines in use at once, which fits under the usual limit of 1,024 open files.
const MOST_AT_ONCE: usize = 1000;
/// Ample for a call, and small enough to have a thousand of.
const STACK: usize = 512 * 1024;

/// One projector of a [`Group`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Member {
    /// What to call it.
    pub name: String,
    /// Where it is.
    pub target: Target,
    /// How to reach it.
    pub options: Options,
}

impl Member {
    /// A member from its parts.
    pub fn new(name: &str, target: Target, options: Options) -> Self {
        Self { name: name.into(), target, options }
    }
}

/// Projectors that are called together. Each line gets a thread, and the projectors on one line take turns.
///
/// ```no_run
/// use barco_projector::{Group, Member, Options};
///
/// let mut stage = Group::new([
///     Member::new("left", "192.0.2.10".parse()?, Options::new()),
///     Member::new("right", "192.0.2.11".parse()?, Options::new()),
/// ])?;
/// for outcome in stage.each(|_, projector| projector.close_shutter()) {
///     outcome?;
/// }
/// # Ok::<(), barco_projector::Error>(())
/// ```
#[derive(Debug)]
pub struct Group {
    members: Vec<Member>,
    chains: Vec<Chain>,
}

#[derive(Debug)]
struct Chain {
    line: Line,
    seats: Vec<Seat>,
}

#[derive(Debug)]
struct Seat {
    index: usize,
    /// Kept from its first successful opening, so that its model is detected once.
    projector: Option<Projector>,
}

impl Seat {
    fn open(&mut self, line: &Line, members: &[Member]) -> Result<&mut Projector, Error> {
        Ok(match &mut self.projector {
            Some(projector) => projector,
            empty => empty.insert(line.projector(&members[self.index].options)?),
        })
    }
}

/// How [`Group::watch`] polls.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Watch {
    /// The pause between two polls of a projector. At first 1 s.
    pub interval: Duration,
    /// After each failure the pause doubles, up to this. At first 10 s.
    pub longest_backoff: Duration,
    /// Whether to close the connection between polls, so that other programs can get in.
    pub release: bool,
}

impl Default for Watch {
    fn default() -> Self {
        let (interval, longest_backoff) = (Duration::from_secs(1), Duration::from_secs(10));
        Self { interval, longest_backoff, release: false }
    }
}

impl Group {
    /// A group of `members`. Nothing is opened yet.
    pub fn new(members: impl IntoIterator<Item = Member>) -> Result<Self, Error> {
        let members: Vec<Member> = members.into_iter().collect();
        let mut chains: Vec<Chain> = Vec::new();
        let mut chain_at = HashMap::new();
        for (index, Member { target, options, .. }) in members.iter().enumerate() {
            // Each simulated projector has a line to itself.
            let own = matches!(target, Target::Sim(_)).then_some(index);
            let at =
                *chain_at.entry((target.canonical(options.model), own)).or_insert(chains.len());
            if at == chains.len() {
                chains.push(Chain { line: Line::new(target, options)?, seats: Vec::new() });
            }
            chains[at].seats.push(Seat { index, projector: None });
        }
        Ok(Self { members, chains })
    }

    /// The members, in the order given.
    pub fn members(&self) -> &[Member] {
        &self.members
    }

    /// Runs `job` on every projector, and returns the outcomes in the members' order.
    ///
    /// A projector that cannot be opened has that error as its outcome, and holds up only its own line.
    pub fn each<T: Send, E: From<Error> + Send>(
        &mut self,
        job: impl Fn(&Member, &mut Projector) -> Result<T, E> + Sync,
    ) -> Vec<Result<T, E>> {
        self.each_of(|_| true, job)
    }

    /// As [`each`](Self::each), for the members whose indexes are `chosen`.
    pub fn each_of<T: Send, E: From<Error> + Send>(
        &mut self,
        chosen: impl Fn(usize) -> bool + Sync,
        job: impl Fn(&Member, &mut Projector) -> Result<T, E> + Sync,
    ) -> Vec<Result<T, E>> {
        let Self { members, chains } = self;
        let crowded = chains.len() > MOST_AT_ONCE;
        let outcomes = in_parallel(chains, MOST_AT_ONCE, |Chain { line, seats }| {
            let run = |seat: &mut Seat| {
                let member = &members[seat.index];
                (seat.index, seat.open(line, members).map_err(E::from).and_then(|p| job(member, p)))
            };
            let outcomes: Vec<_> =
                seats.iter_mut().filter(|seat| chosen(seat.index)).map(run).collect();
            if crowded {
                line.release();
            }
            outcomes
        });
        let mut outcomes: Vec<_> = outcomes.into_iter().flatten().collect();
        outcomes.sort_by_key(|(index, _)| *index);
        outcomes.into_iter().map(|(_, outcome)| outcome).collect()
    }

    /// Polls every projector's status until `report` breaks. It is given the member's index and each poll's outcome.
    ///
    /// A projector that fails is polled less and less often, and as usual again once it answers.
    pub fn watch(
        &mut self,
        watch: Watch,
        report: impl Fn(usize, Result<Status, Error>) -> ControlFlow<()> + Sync,
    ) {
        let Self { members, chains } = self;
        let (stopped, stopping) = (Mutex::new(false), Condvar::new());
        let stopped = || stopped.lock().unwrap_or_else(PoisonError::into_inner);
        in_parallel(chains, usize::MAX, |Chain { line, seats }| {
            let mut schedule = vec![(Instant::now(), Duration::ZERO); seats.len()];
            let left = |(last, pause): (Instant, Duration)| pause.saturating_sub(last.elapsed());
            while let Some(next) = (0..seats.len()).min_by_key(|&at| {
                // Of those that are due, the one that has waited longest goes first.
                (left(schedule[at]), schedule[at].0)
            }) {
                let waited =
                    stopping.wait_timeout_while(stopped(), left(schedule[next]), |stop| !*stop);
                if waited.map_or(true, |(stop, _)| *stop) {
                    break;
                }
                let status = seats[next].open(line, members).and_then(Projector::status);
                if watch.release {
                    line.release();
                }
                let backoff = schedule[next].1.saturating_mul(2).min(watch.longest_backoff);
                let pause =
                    if status.is_ok() { watch.interval } else { backoff.max(watch.interval) };
                schedule[next] = (Instant::now(), pause);
                if report(seats[next].index, status).is_break() {
                    *stopped() = true;
                    stopping.notify_all();
                }
            }
        });
    }
}

/// Runs `work` on each chain, on up to `most` threads, this one among them. The results are in no order.
fn in_parallel<T: Send>(
    chains: &mut [Chain],
    most: usize,
    work: impl Fn(&mut Chain) -> T + Sync,
) -> Vec<T> {
    let helpers = chains.len().min(most).saturating_sub(1);
    let queue = Mutex::new(chains.iter_mut());
    let next = || queue.lock().unwrap_or_else(PoisonError::into_inner).next();
    let drain = || std::iter::from_fn(next).map(&work).collect::<Vec<T>>();
    thread::scope(|scope| {
        // If the system grants fewer threads, those that it did grant do the rest.
        let spawn = |_| thread::Builder::new().stack_size(STACK).spawn_scoped(scope, drain).ok();
        let threads: Vec<_> = (0..helpers).map_while(spawn).collect();
        let mut results = drain();
        for thread in threads {
            results.extend(thread.join().unwrap_or_else(|panic| resume_unwind(panic)));
        }
        results
    })
}

//! Many projectors at once.

use std::{
    collections::{HashMap, hash_map::Entry},
    panic::resume_unwind,
    sync::{Mutex, PoisonError},
    thread,
};

use crate::{Error, Line, Options, Projector, Target};

/// The most projectors called at once, which fits under the usual limit of 1,024 open files.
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

/// Projectors that are called together. Each gets a thread, and those at one target share a [`Line`].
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
    pub(crate) members: Vec<Member>,
    /// One for each member.
    pub(crate) connections: Vec<Connection>,
    lines: usize,
}

#[derive(Debug)]
pub(crate) struct Connection {
    pub line: Line,
    /// Kept from its first successful opening, so that its model is detected once.
    pub projector: Option<Projector>,
}

impl Connection {
    fn open(&mut self, member: &Member) -> Result<&mut Projector, Error> {
        Ok(match &mut self.projector {
            Some(projector) => projector,
            empty => empty.insert(self.line.projector(&member.options)?),
        })
    }
}

impl Group {
    /// A group of `members`. Nothing is opened yet.
    pub fn new(members: impl IntoIterator<Item = Member>) -> Result<Self, Error> {
        let members: Vec<Member> = members.into_iter().collect();
        let (mut lines, mut connections) = (HashMap::new(), Vec::new());
        for (index, Member { target, options, .. }) in members.iter().enumerate() {
            // Each simulated projector has a line to itself.
            let own = matches!(target, Target::Sim(_)).then_some(index);
            let line = match lines.entry((target.canonical(options.model), own)) {
                Entry::Occupied(line) => line.into_mut(),
                Entry::Vacant(place) => place.insert(Line::new(target, options)?),
            };
            connections.push(Connection { line: line.clone(), projector: None });
        }
        Ok(Self { members, connections, lines: lines.len() })
    }

    /// The members, in the order given.
    pub fn members(&self) -> &[Member] {
        &self.members
    }

    /// The line of each member, in the same order, for opening projectors of your own on them.
    pub fn lines(&self) -> impl Iterator<Item = &Line> {
        self.connections.iter().map(|connection| &connection.line)
    }

    /// Runs `job` on every projector at once, and returns the outcomes in the members' order.
    ///
    /// A projector that cannot be opened has that error as its outcome. One that is dead or slow costs the others on its
    /// line one turn.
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
        let crowded = self.lines > MOST_AT_ONCE;
        let all = self.members.iter().zip(&mut self.connections).enumerate();
        let called: Vec<_> = all.filter(|(index, _)| chosen(*index)).collect();
        let (threads, queue) = (called.len().min(MOST_AT_ONCE), Mutex::new(called.into_iter()));
        let next = || queue.lock().unwrap_or_else(PoisonError::into_inner).next();
        let run = |(index, (member, connection)): (usize, (&Member, &mut Connection))| {
            let outcome = connection.open(member).map_err(E::from).and_then(|it| job(member, it));
            if crowded {
                connection.line.release();
            }
            (index, outcome)
        };
        let shares = on_threads(threads, || std::iter::from_fn(next).map(run).collect::<Vec<_>>());
        let mut outcomes: Vec<_> = shares.into_iter().flatten().collect();
        outcomes.sort_by_key(|(index, _)| *index);
        outcomes.into_iter().map(|(_, outcome)| outcome).collect()
    }
}

/// Runs `work` on `count` threads, this one among them, or on as many as the system grants.
pub(crate) fn on_threads<T: Send>(count: usize, work: impl Fn() -> T + Sync) -> Vec<T> {
    thread::scope(|scope| {
        let spawn = |_| thread::Builder::new().stack_size(STACK).spawn_scoped(scope, &work).ok();
        let threads: Vec<_> = (1..count).map_while(spawn).collect();
        let own = work();
        let others = threads.into_iter().map(|it| it.join().unwrap_or_else(|p| resume_unwind(p)));
        others.chain([own]).collect()
    })
}

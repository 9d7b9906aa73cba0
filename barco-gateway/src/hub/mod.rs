//! What the protocols share: the projectors by name, what is known of them, and the way to them.
//!
//! Each projector is a [`Station`]. A task polls it ([`poll`]) into its [`knowledge`]. A [`Cue`] waits in its
//! [`queue`] for a thread that plays it ([`play`]). No projector has a thread while nothing is asked of it.

mod cue;
mod knowledge;
mod news;
mod offer;
mod play;
mod poll;
mod queue;
mod report;
mod spellings;
mod station;
mod tally;

use std::{
    collections::HashMap,
    io::Write,
    sync::{Arc, atomic::Ordering::SeqCst},
    thread,
    time::{Duration, Instant},
};

pub use barco_bridge::LIFE;
use barco_projector::{Clock, Group};
use tokio::{runtime::Handle, sync::broadcast};

use self::station::{Shared, stopping};
pub use self::{
    cue::{Cue, Failure, FailureKind},
    report::Report,
    spellings::Spellings,
    station::Station,
};
use crate::{Error, Settings, log::Log, vitals::Vitals, workers::Workers};

/// How many changes a reader may fall behind before it must start again from the whole state.
const MOST_CHANGES: usize = 4096;
/// How long a call to a projector that is under way may hold up the end.
const LAST_WAIT: Duration = Duration::from_millis(500);

pub struct Hub {
    pub log: Arc<Log>,
    pub clock: Clock,
    pub vitals: Arc<Vitals>,
    shared: Arc<Shared>,
    /// In the order given.
    pub stations: Vec<Arc<Station>>,
    /// What each name stands for, a projector's too.
    members: HashMap<String, Vec<Arc<Station>>>,
    spellings: Spellings,
    changes: broadcast::Sender<Arc<Report>>,
}

impl Hub {
    pub fn new(
        projectors: &Group,
        settings: &Settings,
        log: impl Write + Send + 'static,
    ) -> Result<Self, Error> {
        let (changes, vitals) = (broadcast::Sender::new(MOST_CHANGES), Arc::<Vitals>::default());
        let log = Arc::new(Log::new(log, vitals.clone()).map_err(Error::System)?);
        let workers = |name, linger| Workers::new(name, linger, &vitals).map_err(Error::System);
        let clock = projectors.members().iter().find_map(|it| it.options.clock.clone());
        let clock = clock.unwrap_or_default();
        let shared = Arc::new(Shared {
            clock: clock.clone(),
            log: log.clone(),
            changes: changes.clone(),
            // Cues have threads of their own, which stay for the next cue. Those for polls soon go, as a burst makes many.
            cue_workers: workers("cues", Duration::from_secs(10))?,
            poll_workers: workers("polls", Duration::from_millis(50))?,
            is_closed: false.into(),
            is_over: false.into(),
            release: settings.release,
            aliases: Default::default(),
        });
        let mut hub = Self {
            log,
            clock,
            vitals,
            shared: shared.clone(),
            stations: Vec::new(),
            members: HashMap::new(),
            spellings: Spellings::default(),
            changes,
        };
        for (member, line) in projectors.members().iter().zip(projectors.lines()) {
            let station = Arc::new(Station::new(member.clone(), line.clone(), shared.clone()));
            hub.name(&member.name, vec![station.clone()])?;
            hub.stations.push(station);
        }
        for (group, names) in settings.groups.iter().filter(|(_, names)| !names.is_empty()) {
            let find = |name: &String| {
                hub.station(name).cloned().ok_or_else(|| Error::UnknownName(name.clone()))
            };
            hub.name(group, names.iter().map(find).collect::<Result<_, _>>()?)?;
        }
        Ok(hub)
    }

    fn name(&mut self, name: &str, members: Vec<Arc<Station>>) -> Result<(), Error> {
        self.spellings.add(name);
        self.members
            .insert(name.into(), members)
            .map_or(Ok(()), |_| Err(Error::NameTaken(name.into())))
    }

    /// The projector with this name.
    pub fn station(&self, name: &str) -> Option<&Arc<Station>> {
        self.members(name)?.first().filter(|station| station.name() == name)
    }

    /// The projectors that a name stands for. There is at least one.
    pub fn members(&self, name: &str) -> Option<&[Arc<Station>]> {
        self.members.get(name).map(Vec::as_slice)
    }

    /// As [`members`](Self::members), for a name that a controller sent, in whichever case.
    pub fn members_asked(&self, name: &str) -> Option<&[Arc<Station>]> {
        self.members(self.spellings.resolve(name))
    }

    /// The names of all projectors and groups, in no order.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.members.keys().map(String::as_str)
    }

    /// Each change of a projector's state from now on.
    pub fn changes(&self) -> broadcast::Receiver<Arc<Report>> {
        self.changes.subscribe()
    }

    pub fn start_polling(&self, pollers: &Handle, interval: Duration) {
        poll::start(&self.stations, pollers, interval, &self.vitals);
    }

    /// Takes no more cues, gives those that wait `grace` to go out, and lets go of the lines.
    pub fn close(&self, grace: Duration) {
        self.shared.is_closed.store(true, SeqCst);
        let wait = |longest| {
            let started = Instant::now();
            while self.stations.iter().any(|it| it.is_busy()) && started.elapsed() < longest {
                thread::sleep(Duration::from_millis(5));
            }
        };
        wait(grace);
        self.shared.is_over.store(true, SeqCst);
        self.stations.iter().for_each(|station| station.drop_cues(|_| true, |_| stopping()));
        wait(LAST_WAIT);
        for station in &self.stations {
            station.route().inspect(|route| route.player.abandon());
            station.line.release();
        }
    }
}

impl Drop for Hub {
    fn drop(&mut self) {
        self.shared.cue_workers.close();
        self.shared.poll_workers.close();
    }
}

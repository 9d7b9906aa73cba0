//! A link that projectors take turns on.

use std::{
    collections::HashSet,
    fmt, io,
    sync::{Arc, Mutex, MutexGuard, PoisonError},
    thread,
    time::{Duration, Instant},
};

use barco_catalog::{Dialect, Model};
use barco_codec::{Link, Millis, Pace, frame::STOP};
use barco_net::TcpLink;
use barco_serial::SerialLink;

use crate::{Error, Options, Projector, Target};

/// A projector's address, if its protocol has them, and its baud rate.
type Place = (Option<u8>, Option<u32>);
type AnyLink = Box<dyn Link<Error = io::Error> + Send>;

/// A serial port, a TCP connection or another link, shared by the projectors on it. They take turns, from any thread.
///
/// ```no_run
/// use barco_projector::{Line, Options};
///
/// let line = Line::new(&"/dev/ttyUSB0".parse()?, &Options::new())?;
/// for address in 1..=3 {
///     line.projector(&Options::new().address(address))?.power_on()?;
/// }
/// # Ok::<(), barco_projector::Error>(())
/// ```
#[derive(Clone)]
pub struct Line(Arc<Shared>);

struct Shared {
    name: String,
    target: Option<Target>,
    /// Makes the link, when it is first needed and after it has been let go.
    make: Option<Box<dyn Fn() -> AnyLink + Send + Sync>>,
    link: Mutex<Option<AnyLink>>,
    /// Projectors that still owed an answer when whatever had asked them was dropped.
    owing: Mutex<HashSet<Place>>,
}

impl Line {
    /// The line at `target`. Nothing is opened until a projector needs it. Of the options, the model picks the default
    /// TCP port, and the time-out limits connecting.
    pub fn new(target: &Target, options: &Options) -> Result<Self, Error> {
        let target = target.with_port(options.model);
        let timeout = options.timeout;
        let make: Box<dyn Fn() -> AnyLink + Send + Sync> = match target.clone() {
            // Every turn sets its own baud rate before the port is opened.
            Target::Serial(path) => Box::new(move || Box::new(SerialLink::new(&path, 0))),
            Target::Tcp(endpoint) => Box::new(move || {
                let mut link = TcpLink::new(endpoint.clone());
                link.connect_timeout = timeout.unwrap_or(link.connect_timeout);
                Box::new(link)
            }),
            #[cfg(feature = "sim")]
            Target::Sim(model) => {
                let address = options.address.unwrap_or(1);
                let simulator = barco_sim::Simulator::new(model).at_address(address);
                Box::new(move || Box::new(simulator.link()))
            }
            #[cfg(not(feature = "sim"))]
            Target::Sim(_) => {
                let reason = "it needs the `sim` feature of barco-projector".into();
                return Err(Error::BadTarget { target: target.to_string(), reason });
            }
        };
        let name = target.to_string();
        let (link, owing) = Default::default();
        Ok(Self(Arc::new(Shared { name, target: Some(target), make: Some(make), link, owing })))
    }

    /// A line on a link of your own. Errors call it `name`.
    pub fn from_link(name: &str, link: impl Link<Error = io::Error> + Send + 'static) -> Self {
        let link = Mutex::new(Some(Box::new(link) as AnyLink));
        Self(Arc::new(Shared {
            name: name.into(),
            target: None,
            make: None,
            link,
            owing: Mutex::default(),
        }))
    }

    /// A projector on this line. If the options name no model it is asked now; otherwise nothing is sent yet.
    pub fn projector(&self, options: &Options) -> Result<Projector, Error> {
        Projector::on_line(self, options)
    }

    /// Closes the port or the connection, so that another program can have it. The next call opens it again.
    pub fn release(&self) {
        let mut link = self.lock();
        match (&self.0.make, &mut *link) {
            (None, Some(own)) => own.reset(),
            _ => *link = None,
        }
    }

    pub(crate) fn name(&self) -> &str {
        &self.0.name
    }

    pub(crate) fn is_tcp(&self) -> bool {
        matches!(self.0.target, Some(Target::Tcp(_)))
    }

    pub(crate) fn is_serial(&self) -> bool {
        matches!(self.0.target, Some(Target::Serial(_)))
    }

    /// The rate that was given, or else on a serial port the model's.
    pub(crate) fn baud_for(&self, model: Model, options: &Options) -> Option<u32> {
        options.baud.or(self.is_serial().then(|| model.default_baud()))
    }

    pub(crate) fn simulated_model(&self) -> Option<Model> {
        if let Some(Target::Sim(model)) = self.0.target { Some(model) } else { None }
    }

    pub(crate) fn owing(&self) -> MutexGuard<'_, HashSet<Place>> {
        self.0.owing.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Waits for the line, and holds it until the turn is dropped.
    pub(crate) fn turn<'a>(&'a self, manner: &'a mut Manner) -> Turn<'a> {
        manner.keep_gap();
        let mut link = self.lock();
        if let (None, Some(make)) = (&*link, &self.0.make) {
            *link = Some(make());
        }
        Turn { name: &self.0.name, link, manner, untraced: (Direction::Sent, Vec::new()) }
    }

    fn lock(&self) -> MutexGuard<'_, Option<AnyLink>> {
        // A panic in someone's trace leaves the link as fit as any abandoned call does.
        self.0.link.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl fmt::Debug for Line {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Line").field(&self.0.name).finish()
    }
}

/// Which way bytes went.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// To the projector.
    Sent,
    /// From it.
    Received,
}

/// A function that sees the traffic, a frame or a line at a time.
#[derive(Clone)]
pub struct Trace(Arc<TraceFn>);

type TraceFn = dyn Fn(&str, Direction, &[u8]) + Send + Sync;

impl Trace {
    /// `see` is given the line's name, the direction and the bytes.
    pub fn new(see: impl Fn(&str, Direction, &[u8]) + Send + Sync + 'static) -> Self {
        Self(Arc::new(see))
    }
}

impl fmt::Debug for Trace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Trace")
    }
}

/// How one projector wants the line used.
#[derive(Debug)]
pub(crate) struct Manner {
    pub dialect: Dialect,
    pub baud: Option<u32>,
    gap: Option<Duration>,
    last_traffic: Option<Instant>,
    trace: Option<Trace>,
}

impl Manner {
    pub fn new(dialect: Dialect, baud: Option<u32>, options: &Options) -> Self {
        Self { dialect, baud, gap: options.gap, last_traffic: None, trace: options.trace.clone() }
    }

    fn keep_gap(&self) {
        if let (Some(gap), Some(last)) = (self.gap, self.last_traffic) {
            thread::sleep(gap.saturating_sub(last.elapsed()));
        }
    }
}

/// The line, while one projector has it.
pub(crate) struct Turn<'a> {
    name: &'a str,
    link: MutexGuard<'a, Option<AnyLink>>,
    manner: &'a mut Manner,
    untraced: (Direction, Vec<u8>),
}

impl Turn<'_> {
    fn link(&mut self) -> io::Result<&mut AnyLink> {
        self.link.as_mut().ok_or(io::ErrorKind::NotConnected.into())
    }

    fn note(&mut self, direction: Direction, bytes: &[u8]) {
        const LONGEST_TRACE: usize = 4096;
        if self.manner.gap.is_some() {
            self.manner.last_traffic = Some(Instant::now());
        }
        if self.manner.trace.is_none() || bytes.is_empty() {
            return;
        }
        if self.untraced.0 != direction {
            self.flush_trace();
            self.untraced.0 = direction;
        }
        let end = if self.manner.dialect == Dialect::Op { b'\n' } else { STOP };
        for &byte in bytes {
            self.untraced.1.push(byte);
            if byte == end || self.untraced.1.len() == LONGEST_TRACE {
                self.flush_trace();
            }
        }
    }

    fn flush_trace(&mut self) {
        let (direction, bytes) = &mut self.untraced;
        if let (Some(Trace(see)), [_, ..]) = (&self.manner.trace, &bytes[..]) {
            see(self.name, *direction, bytes);
        }
        bytes.clear();
    }
}

impl Drop for Turn<'_> {
    fn drop(&mut self) {
        self.flush_trace();
    }
}

impl Link for Turn<'_> {
    type Error = io::Error;

    fn now(&mut self) -> Millis {
        self.link().map_or(Millis(0), |link| link.now())
    }

    fn prepare(&mut self) -> io::Result<()> {
        self.manner.keep_gap();
        if let Some(baud) = self.manner.baud {
            self.link()?.set_baud(baud);
        }
        self.link()?.prepare()
    }

    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.link()?.write(bytes)?;
        self.note(Direction::Sent, bytes);
        self.flush_trace();
        Ok(())
    }

    fn read(&mut self, buffer: &mut [u8], timeout: Millis) -> io::Result<usize> {
        let count = self.link()?.read(buffer, timeout)?;
        self.note(Direction::Received, buffer.get(..count).unwrap_or_default());
        Ok(count)
    }

    fn reset(&mut self) {
        if let Ok(link) = self.link() {
            link.reset();
        }
    }

    fn pace(&self) -> Pace {
        let own = self.link.as_ref().map(|link| link.pace());
        self.manner.baud.map(Pace::baud).or(own).unwrap_or(Pace::INSTANT)
    }

    fn set_baud(&mut self, rate: u32) {
        self.manner.baud = Some(rate);
    }
}

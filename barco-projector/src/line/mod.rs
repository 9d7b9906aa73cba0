//! A link that projectors share.
//!
//! Calls go in a [`queue`], and whichever of their threads is free runs the [`scheduler`] for them all. That gives each
//! [`unit`](mod@unit) a short turn on the [`port`], and goes on listening for those whose turn is over.

mod cinema_port;
mod greeting;
mod job;
mod port;
mod queue;
mod release;
mod request;
mod scheduler;
#[cfg(all(test, feature = "sim"))]
mod tests;
mod time;
mod unit;
mod wire;

use std::{fmt, io, sync::Arc};

use barco_catalog::Model;
use barco_codec::Link;
use barco_net::TcpLink;
use barco_serial::SerialLink;

use self::{cinema_port::CinemaPort, port::MakeLink, queue::Queue, scheduler::Scheduler};
pub(crate) use self::{
    greeting::TELNET,
    port::Port,
    request::{Expired, Recipient, Route, WhenAccepted},
};
use crate::{Error, Options, Projector, Target};

/// A serial port, a TCP connection or another link, shared by the projectors on it. Any thread may call any of them.
///
/// A projector has the line to itself for a turn of 0.2 s at most. If it has not begun to answer by then, the next call
/// goes out, and the first is still listened for until its own deadline. Writes go before reads that are waiting,
/// but a stream of them lets one read through ten times a second.
///
/// ```no_run
/// use barco_projector::{Line, Model, Options};
///
/// let line = Line::new(&"/dev/ttyUSB0".parse()?, &Options::new())?;
/// let mut left = line.projector(&Options::new().model(Model::Slm).address(1))?;
/// let mut right = line.projector(&Options::new().model(Model::Slm).address(2))?;
///
/// // If the left one is dead, its poll takes 3 s to fail, and the cue does not wait for that.
/// let poll = std::thread::spawn(move || left.status());
/// right.close_shutter()?;
/// # Ok::<(), barco_projector::Error>(())
/// ```
#[derive(Clone)]
pub struct Line(Arc<Shared>);

struct Shared {
    name: String,
    target: Option<Target>,
    cinema_port: Option<CinemaPort>,
    queue: Queue,
}

impl Line {
    /// The line at `target`. Nothing is opened until a projector needs it. Of the options, the model picks the default
    /// TCP port, and the time-out limits connecting. With neither a port nor a model, 43728 is tried if 43680 refuses.
    pub fn new(target: &Target, options: &Options) -> Result<Self, Error> {
        let cinema_port = CinemaPort::for_line(target, options.model);
        let (target, second) = (target.with_port(options.model), cinema_port.clone());
        let (timeout, is_default) = (options.connect_timeout(), options.timeout.is_none());
        let make: MakeLink = match target.clone() {
            // Every call sets its own baud rate before the port is opened.
            Target::Serial(path) => Box::new(move || Box::new(SerialLink::new(&path, 0))),
            Target::Tcp(endpoint) => Box::new(move || {
                let mut link = second
                    .as_ref()
                    .map_or_else(|| TcpLink::new(endpoint.clone()), CinemaPort::link);
                (link.connect_timeout, link.waits_for_name_servers) = (timeout, is_default);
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
        let port = Port::at(&target, make, options.clock.clone().unwrap_or_default());
        Ok(Self::on_port(target.to_string(), port, Some(target), cinema_port))
    }

    /// A line on a link of your own. Errors call it `name`. Time-outs and pauses run on the link's clock.
    pub fn from_link(name: &str, link: impl Link<Error = io::Error> + Send + 'static) -> Self {
        Self::on_port(name.into(), Port::on_link(name, Box::new(link)), None, None)
    }

    fn on_port(
        name: String,
        port: Port,
        target: Option<Target>,
        cinema_port: Option<CinemaPort>,
    ) -> Self {
        Self(Arc::new(Shared {
            name,
            target,
            cinema_port,
            queue: Queue::new(Scheduler::new(port)),
        }))
    }

    /// A projector on this line. If the options name no model it is asked now; otherwise nothing is sent yet.
    ///
    /// There may be several for one address, such as one that polls and one for cues. Their calls never overlap.
    pub fn projector(&self, options: &Options) -> Result<Projector, Error> {
        Projector::on_line(self, options)
    }

    /// Closes the port or the connection as soon as no call is under way, so that another program can have it. The next
    /// call opens it again.
    pub fn release(&self) {
        self.0.queue.release();
    }

    /// Lets other programs in within a second, however busy the line is with reads: it lets go of the port for a moment
    /// about twice a second, even while it listens for a silent projector. Writes are never held back or cut short.
    pub fn set_sharing(&self, sharing: bool) {
        self.0.queue.set_sharing(sharing);
    }

    pub(crate) fn name(&self) -> &str {
        self.cinema_port().map_or(&self.0.name, |port| &port.name)
    }

    /// Whether it was given no port, and has found that of cinema series 2.
    pub(crate) fn has_found_cinema(&self) -> bool {
        self.cinema_port().is_some()
    }

    fn cinema_port(&self) -> Option<&CinemaPort> {
        self.0.cinema_port.as_ref().filter(|port| port.is_chosen())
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

    pub(crate) fn target(&self) -> Option<&Target> {
        self.cinema_port().map(|port| &port.target).or(self.0.target.as_ref())
    }

    /// Tells this line from any other that exists.
    #[doc(hidden)]
    pub fn id(&self) -> usize {
        Arc::as_ptr(&self.0).addr()
    }

    pub(crate) fn queue(&self) -> &Queue {
        &self.0.queue
    }
}

impl fmt::Debug for Line {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Line").field(&self.0.name).finish()
    }
}

//! OSC over UDP: `/NAME/WORD/...`, with further words as arguments.

mod names;
mod packet;
mod replies;
mod words;

use std::{future::poll_fn, net::SocketAddr, sync::Arc, time::Instant};

use barco_projector::Outcome;
use rosc::OscMessage;
use tokio::{io::ReadBuf, net::UdpSocket, task::yield_now};

use self::{names::Names, replies::Replies};
use crate::{
    Service,
    access::{Access, Rate},
    arrival::{Arrivals, Pulse},
    hub::{Cue, Failure, FailureKind, Hub},
    service::Sender,
};

const MESSAGES_A_SECOND: u32 = 5000;
/// A message to a group counts once more for each this many projectors.
const PROJECTORS_A_MESSAGE: usize = 10;

struct Server {
    hub: Arc<Hub>,
    access: Arc<Access>,
    rate: Rate,
    names: Names,
    replies: Arc<Replies>,
}

/// A datagram's sender, where answers go, and when it came.
#[derive(Clone, Copy)]
struct Origin {
    sender: Sender,
    source: SocketAddr,
    received: Instant,
}

pub async fn serve(
    socket: UdpSocket,
    hub: Arc<Hub>,
    access: Arc<Access>,
    feedback: Option<SocketAddr>,
) {
    let _vital = hub.vitals.guard("OSC");
    let mut arrivals = Arrivals::new(&Pulse::start(&hub.clock));
    let replies = Arc::new(Replies { socket, feedback });
    tokio::spawn(replies.clone().feed_back(hub.clone()));
    let (rate, names) = (Rate::new(MESSAGES_A_SECOND), Names::new(&hub));
    let (server, mut buffer) =
        (Server { hub: hub.clone(), access, rate, names, replies }, vec![0; 1 << 16]);
    loop {
        // Also so that the runtime never makes a socket that has more seem empty.
        yield_now().await;
        let (socket, mut datagram) = (&server.replies.socket, ReadBuf::new(&mut buffer));
        let next = poll_fn(|context| arrivals.time(socket.poll_recv_from(context, &mut datagram)));
        // An error is about an earlier answer that nobody took.
        let (Ok(source), received) = next.await else { continue };
        let sender = Sender::new(Service::Osc, source);
        let origin = Origin { sender, source, received };
        match server.admit(datagram.filled(), sender) {
            Ok(messages) => {
                for message in messages {
                    server.take(&message, origin);
                    // The tasks that answer get their turn, or a burst would heap them up.
                    yield_now().await;
                }
            }
            Err(why) => server.hub.log.refusal(sender, why),
        }
    }
}

/// Whether answers that go to `feedback` would come back to the listener at `own`, and be taken for cues.
pub fn would_hear_itself(own: SocketAddr, feedback: SocketAddr) -> bool {
    let is_this_machine = || std::net::UdpSocket::bind((feedback.ip(), 0)).is_ok();
    let is_any = own.ip().is_unspecified() || feedback.ip().is_unspecified();
    own.port() == feedback.port() && (own.ip() == feedback.ip() || (is_any && is_this_machine()))
}

/// The name, and the words after it.
fn split(address: &str) -> (&str, Vec<&str>) {
    let mut words = address.split('/').filter(|word| !word.is_empty());
    (words.next().unwrap_or_default(), words.collect())
}

impl Server {
    /// A bundle is taken whole or not at all, and each of its messages counts towards the limit.
    fn admit(&self, datagram: &[u8], sender: Sender) -> Result<Vec<OscMessage>, String> {
        let count = |messages| match (0..messages).all(|_| self.rate.admits(sender)) {
            true => Ok(()),
            false => Err("there are too many messages"),
        };
        if !self.access.allows(sender) {
            return Err("this address is not allowed".into());
        }
        count(1)?;
        let messages = packet::messages(datagram)?;
        let weight =
            |it: &OscMessage| 1 + self.names.reach(split(&it.addr).0) / PROJECTORS_A_MESSAGE;
        count(messages.iter().map(weight).sum::<usize>().saturating_sub(1))?;
        Ok(messages)
    }

    fn take(&self, message: &OscMessage, origin: Origin) {
        let (name, path) = split(&message.addr);
        // Answering an error with an error could go on for ever.
        if path != ["error"]
            && let Err(failure) = self.play(name, &path, message, origin)
        {
            self.hub.log.refusal(origin.sender, format_args!("{}: {failure}", message.addr));
            self.replies.error(origin.source, name, &message.addr, &failure);
        }
    }

    fn play(
        &self,
        name: &str,
        path: &[&str],
        message: &OscMessage,
        origin: Origin,
    ) -> Result<(), Failure> {
        let Origin { sender, source, received } = origin;
        let members = self.names.members(name);
        if members.is_empty() {
            return Err(Failure::new(
                FailureKind::BadWords,
                "no such projector or group is served",
            ));
        }
        let Some(words) = words::read(path, &message.args, &members)? else { return Ok(()) };
        let cue = Arc::new(Cue::new(words, sender, received)?);
        let asked = Arc::new((message.addr.clone(), path.join("/")));
        for station in members {
            let ticket = (!cue.is_status()).then(|| station.submit(&cue));
            let (replies, asked) = (self.replies.clone(), asked.clone());
            tokio::spawn(async move {
                let result = match ticket {
                    Some(ticket) => ticket.result().await,
                    None => {
                        let (report, _) = station.latest().await;
                        // For a controller that has restarted, and has missed the changes.
                        replies.state(&report);
                        Some(report.state.clone().map(|it| Outcome::Status(it).into()))
                    }
                };
                let ((address, path), name) = (&*asked, station.name());
                match result {
                    Some(Ok(outcome)) => replies.outcome(source, name, path, &outcome),
                    Some(Err(failure)) => replies.error(source, name, address, &failure),
                    None => {}
                }
            });
        }
        Ok(())
    }
}

//! OSC over UDP: `/NAME/WORD/...`, with further words as arguments.

mod names;
mod packet;
mod replies;
mod words;

use std::{net::SocketAddr, sync::Arc, time::Instant};

use rosc::OscMessage;
use tokio::{net::UdpSocket, task::yield_now};

use self::{names::Names, replies::Replies};
use crate::{
    Service,
    access::{Access, Rate},
    hub::{Cue, Failure, Hub, Why},
    service::Sender,
};

const MESSAGES_A_SECOND: u32 = 5000;

struct Server {
    hub: Arc<Hub>,
    names: Names,
    replies: Arc<Replies>,
}

pub async fn serve(
    socket: UdpSocket,
    hub: Arc<Hub>,
    access: Arc<Access>,
    feedback: Option<SocketAddr>,
) {
    let replies = Arc::new(Replies { socket, feedback });
    tokio::spawn(replies.clone().feed_back(hub.clone()));
    let server = Server { names: Names::new(&hub), hub, replies };
    let (rate, mut buffer) = (Rate::new(MESSAGES_A_SECOND), vec![0; 1 << 16]);
    loop {
        // An error is about an earlier answer that nobody took.
        let Ok((length, source)) = server.replies.socket.recv_from(&mut buffer).await else {
            yield_now().await;
            continue;
        };
        let sender = Sender::new(Service::Osc, source);
        let messages = match (access.allows(sender), &buffer[..length]) {
            (false, _) => Err("this address is not allowed"),
            _ if !rate.admits(sender) => Err("there are too many messages"),
            (_, datagram) => packet::messages(datagram),
        };
        // Each counts, or a bundle would be a way round the limit. It is taken whole or not at all.
        match messages.and_then(|all| {
            let is_in_time = all.iter().skip(1).all(|_| rate.admits(sender));
            is_in_time.then_some(all).ok_or("there are too many messages")
        }) {
            Ok(messages) => messages.into_iter().for_each(|it| server.take(it, sender, source)),
            Err(why) => server.hub.log.refusal(sender, why),
        }
    }
}

impl Server {
    fn take(&self, message: OscMessage, sender: Sender, source: SocketAddr) {
        let mut path = message.addr.split('/').skip(1).filter(|word| !word.is_empty());
        let (name, path) = (path.next().unwrap_or_default(), Vec::from_iter(path));
        // Answering an error with an error could go on for ever.
        if path == ["error"] {
            return;
        }
        if let Err(failure) = self.play(name, &path, &message, sender, source) {
            self.hub.log.refusal(sender, format_args!("{}: {failure}", message.addr));
            self.replies.error(source, name, &message.addr, &failure);
        }
    }

    fn play(
        &self,
        name: &str,
        path: &[&str],
        message: &OscMessage,
        sender: Sender,
        source: SocketAddr,
    ) -> Result<(), Failure> {
        let members = self.names.members(name);
        if members.is_empty() {
            return Err(Failure::new(
                Why::BadWords,
                "no projector or group of this name is served",
            ));
        }
        let Some(words) = words::read(path, &message.args, &members)? else { return Ok(()) };
        let cue = Arc::new(Cue::new(words, sender, Instant::now())?);
        let (asked, path) = (Arc::<str>::from(&message.addr[..]), Arc::<str>::from(path.join("/")));
        for station in members {
            let ticket = (!cue.is_status()).then(|| station.submit(&cue));
            let (replies, asked, path) = (self.replies.clone(), asked.clone(), path.clone());
            tokio::spawn(async move {
                let outcome = match ticket {
                    Some(ticket) => ticket
                        .fate()
                        .await?
                        .map(|it| replies.outcome(source, station.name(), &path, &it)),
                    None => {
                        let (report, _) = station.latest().await;
                        report
                            .state
                            .as_ref()
                            .map(|it| replies.status(source, station.name(), it))
                            .map_err(Clone::clone)
                    }
                };
                outcome
                    .map_err(|failure| replies.error(source, station.name(), &asked, &failure))
                    .ok()
            });
        }
        Ok(())
    }
}

//! PJLink: a listener for each projector, and the conversation with each controller.

mod responder;

use std::{sync::Arc, time::Duration};

use barco_bridge::PATIENCE;
use barco_pjlink::{Connection, Event, IDLE_TIMEOUT, Line, Refusal};
use futures_util::FutureExt;
use socket2::SockRef;
use tokio::{
    io::{self, AsyncReadExt, AsyncWriteExt},
    net::{TcpListener, tcp::OwnedWriteHalf},
    task::yield_now,
    time::sleep,
};

use self::responder::Responder;
use crate::{
    Service,
    access::{Access, Permit, Permits, Rate, accept},
    arrival::{Arrivals, Pulse, TimedReader},
    hub::{Hub, Station},
    lock,
    service::Sender,
};

/// The connections to all projectors together: this many, and [`CONNECTIONS_EACH`] for each projector.
const CONNECTIONS: usize = 256;
const CONNECTIONS_EACH: usize = 4;
const LINES_A_SECOND: u32 = 1000;
/// The pause before a wrong password is answered. It leaves `ERRA` within the 2 s that controllers wait.
const DENIAL_PAUSE: Duration = Duration::from_secs(1);
/// How a browser begins, when a page makes it send lines to this port.
const HTTP_METHODS: [&[u8]; 4] = [b"GET ", b"HEAD ", b"OPTIONS ", b"POST "];

struct Server {
    hub: Arc<Hub>,
    access: Arc<Access>,
    rate: Rate,
    permits: Arc<Permits>,
    pulse: Pulse,
}

pub async fn serve(
    listeners: Vec<(TcpListener, Arc<Station>)>,
    hub: Arc<Hub>,
    access: Arc<Access>,
) {
    let permits = Permits::new(CONNECTIONS + CONNECTIONS_EACH * listeners.len(), IDLE_TIMEOUT);
    let (rate, pulse) = (Rate::new(LINES_A_SECOND), Pulse::start(&hub.clock));
    let server = Arc::new(Server { hub, access, rate, permits, pulse });
    for (listener, station) in listeners {
        tokio::spawn(listen(listener, station, server.clone()));
    }
}

async fn listen(listener: TcpListener, station: Arc<Station>, server: Arc<Server>) {
    let (_vital, mut arrivals) = (server.hub.vitals.guard("PJLink"), Arrivals::new(&server.pulse));
    loop {
        let (stream, sender, connected) =
            accept(&listener, Service::Pjlink, &mut arrivals, &server.permits).await;
        if !server.access.allows(sender) {
            server.hub.log.refusal(sender, "this address is not allowed");
        } else if let Some(permit) = server.permits.take(sender) {
            let (server, station) = (server.clone(), station.clone());
            let (reader, writer) = stream.into_split();
            let reader = TimedReader::new(reader, &server.pulse, connected);
            tokio::spawn(async move {
                let session = Session {
                    reader,
                    writer,
                    sender,
                    permit: &permit,
                    station,
                    server,
                    complaint: None,
                };
                permit.hold(session.converse()).await;
            });
        } else {
            server.hub.log.refusal(sender, "there are too many connections");
        }
    }
}

struct Session<'a> {
    reader: TimedReader,
    writer: OwnedWriteHalf,
    sender: Sender,
    permit: &'a Permit,
    station: Arc<Station>,
    server: Arc<Server>,
    complaint: Option<&'static str>,
}

impl Session<'_> {
    /// Closes the connection when it returns, and logs why if the controller is to blame.
    async fn converse(mut self) {
        if !self.station.is_reachable(self.station.clock().now() + PATIENCE).await {
            self.reset();
        } else if let Err(why) = self.answer_all().await {
            self.server.hub.log.refusal(self.sender, why);
        }
    }

    async fn answer_all(&mut self) -> Result<(), &'static str> {
        let (mut connection, greeting) = match &self.server.access.pjlink_password {
            Some(password) => {
                let mut random = [0; 20];
                getrandom::fill(&mut random).map_err(|_| "the system gave no random numbers")?;
                Connection::with_password(password, random)
            }
            None => Connection::without_password(),
        };
        self.send(greeting).await;

        let mut is_admitted = self.server.access.pjlink_password.is_none();
        let (mut buffer, mut is_first, mut last) = ([0; 1024], true, b'\r');
        while let Ok(count @ 1..) = self.reader.read(&mut buffer).await {
            let (mut bytes, received) = (&buffer[..count], *lock(&self.reader.received));
            if std::mem::take(&mut is_first) && HTTP_METHODS.iter().any(|it| bytes.starts_with(it))
            {
                return Err("this port takes PJLink, and no request from a page");
            }
            let is_bare_lf = |&byte: &u8| {
                !b"\r\n\0".contains(&std::mem::replace(&mut last, byte)) && byte == b'\n'
            };
            if bytes.iter().copied().filter(is_bare_lf).count() > 0 {
                self.complain("a line ends in LF, and PJLink's end in CR");
            }
            while !bytes.is_empty() {
                if !is_admitted && !self.server.access.may_guess(self.sender).await {
                    return Err("there were too many wrong passwords");
                }
                let Some(event) = connection.feed(&mut bytes) else { break };
                let is_in_time = self.server.rate.admits(self.sender);
                let line = match event {
                    Event::Denied(line) => return self.deny(line).await,
                    Event::TooLong => return Err("a line is too long"),
                    Event::Request(request) if !is_in_time => request.refuse(Refusal::Unavailable),
                    Event::Request(request) => {
                        Responder::new(&self.station, self.sender, received).answer(request).await
                    }
                    Event::Send(line) => line,
                    _ if is_in_time => {
                        self.complain("a line is no PJLink command");
                        continue;
                    }
                    _ => return Err("there are too many lines"),
                };
                // Anything else is a step of the handshake.
                if line.as_bytes().starts_with(b"%") {
                    is_admitted = true;
                    self.permit.touch();
                }
                self.send(line).await;
                if !is_in_time {
                    return Err("there are too many lines");
                }
            }
            yield_now().await;
        }
        Ok(())
    }

    /// Home Assistant takes only a reset for "unavailable". It never loads a projector that answers with errors.
    fn reset(mut self) {
        let stream = SockRef::from(self.writer.as_ref());
        let _ = stream.set_linger(Some(Duration::ZERO));
        // It would end the connection in the ordinary way first.
        self.writer.forget();
        // A controller that only polls would fill the log all night.
        if let Some(Ok(1..)) = self.reader.read(&mut [0]).now_or_never() {
            let why =
                format_args!("{}: not sent, as the projector does not answer", self.station.name());
            self.server.hub.log.refusal(self.sender, why);
        }
    }

    /// Logs why a line gets no reply, unless the last one had the same fault.
    fn complain(&mut self, why: &'static str) {
        if self.complaint.replace(why) != Some(why) {
            self.server.hub.log.refusal(self.sender, why);
        }
    }

    /// A failure is ignored, as the lines of a controller that has gone are still carried out.
    async fn send(&mut self, line: Line) {
        let _ = self.writer.write_all(line.as_bytes()).await;
    }

    async fn deny(&mut self, line: Line) -> Result<(), &'static str> {
        self.server.access.note_wrong_guess(self.sender);
        self.server.hub.log.refusal(self.sender, "the password is wrong");
        sleep(DENIAL_PAUSE).await;
        self.send(line).await;
        // It is for the controller to close.
        let _ = io::copy(&mut (&mut self.reader).take(4096), &mut io::sink()).await;
        Ok(())
    }
}

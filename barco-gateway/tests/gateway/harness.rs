//! A gateway on free ports, and bare clients that share no code with it.

use std::{
    io::{self, BufRead, BufReader, Read, Write},
    net::{SocketAddr, TcpStream, UdpSocket},
    sync::{Arc, Mutex},
    thread,
    time::{Duration, Instant},
};

use barco_gateway::{Gateway, Service, Settings};
use barco_projector::{Clock, Group, Member, Model, Options};
use barco_sim::{Line, Server, Simulator};
use rosc::{OscMessage, OscPacket, OscType};
use serde_json::Value as Json;

/// Only a failing test waits this long.
const PATIENCE: Duration = Duration::from_secs(60);
/// With this interval there is no poll after the first, unless something asks for one.
pub const NEVER: Duration = Duration::from_secs(3600);

pub fn any_port() -> SocketAddr {
    ([127, 0, 0, 1], 0).into()
}

#[track_caller]
pub fn eventually(what: &str, mut is_so: impl FnMut() -> bool) {
    let started = Instant::now();
    while !is_so() {
        assert!(started.elapsed() < PATIENCE, "gave up waiting until {what}");
        thread::sleep(Duration::from_millis(10));
    }
}

pub fn serve(simulator: &Simulator) -> Server {
    Line::from(simulator.clone()).serve_tcp(any_port()).unwrap()
}

pub fn member(name: &str, server: &Server, model: Model) -> Member {
    Member::new(name, server.target().parse().unwrap(), Options::new().model(model))
}

/// What `simulator` has been told to do.
pub fn writes(simulator: &Simulator) -> Vec<String> {
    simulator.history().into_iter().filter(|command| !command.starts_with("get ")).collect()
}

#[derive(Clone, Default)]
pub struct Log(Arc<Mutex<Vec<u8>>>);

impl Log {
    pub fn text(&self) -> String {
        String::from_utf8(self.0.lock().unwrap().clone()).unwrap()
    }
}

impl Write for Log {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.lock().unwrap().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// All three protocols, with every projector in the group `stage`.
pub struct Rig {
    pub gateway: Gateway,
    pub servers: Vec<Server>,
    pub clock: Clock,
    pub log: Log,
}

impl Rig {
    /// One projector, `left`.
    pub fn of(model: Model) -> (Self, Simulator) {
        let simulator = Simulator::new(model);
        (Self::new(&[&simulator], |_| {}), simulator)
    }

    /// `left` and then `right`. It returns once they have been polled.
    pub fn new(simulators: &[&Simulator], change: impl FnOnce(&mut Settings)) -> Self {
        let servers: Vec<_> = simulators.iter().copied().map(serve).collect();
        let all = ["left", "right"].into_iter().zip(&servers).zip(simulators);
        let members = all.map(|((name, server), it)| member(name, server, it.model())).collect();
        let mut rig = Self::with_members(members, change);
        rig.servers = servers;
        eventually("all are polled", || {
            let answer =
                rig.http().send("GET /api/status", &["Authorization: Bearer JBMIAProjectorLink"]);
            !answer.body.contains("no answer yet")
        });
        rig
    }

    pub fn with_members(mut members: Vec<Member>, change: impl FnOnce(&mut Settings)) -> Self {
        let names: Vec<_> = members.iter().map(|member| member.name.clone()).collect();
        let mut settings = Settings::default();
        (settings.http, settings.osc) = (any_port(), Some(any_port()));
        settings.pjlink = names.iter().map(|name| (name.clone(), any_port())).collect();
        (settings.groups, settings.interval) =
            (vec![("stage".into(), names)], Duration::from_millis(100));
        change(&mut settings);
        let (log, clock) = (Log::default(), Clock::turnable());
        members.iter_mut().for_each(|it| it.options.clock = Some(clock.clone()));
        let gateway =
            Gateway::start(&Group::new(members).unwrap(), &settings, log.clone()).unwrap();
        Self { gateway, servers: Vec::new(), clock, log }
    }

    pub fn address(&self, service: Service) -> SocketAddr {
        self.gateway.listeners().iter().find(|it| it.service == service).unwrap().address
    }

    pub fn log(&self) -> String {
        self.log.text()
    }

    /// As [`eventually`], with the gateway's clock running twenty times as fast.
    #[track_caller]
    pub fn in_time(&self, what: &str, mut is_so: impl FnMut() -> bool) {
        eventually(what, || {
            self.clock.turn(Duration::from_millis(200));
            is_so()
        });
    }

    #[track_caller]
    pub fn logs(&self, text: &str) {
        eventually(&format!("the log has {text:?}"), || self.log().contains(text));
    }

    pub fn connect(&self, service: Service) -> Client {
        let stream = TcpStream::connect(self.address(service)).unwrap();
        stream.set_read_timeout(Some(PATIENCE)).unwrap();
        Client(BufReader::new(stream))
    }

    pub fn http(&self) -> Client {
        self.connect(Service::Http)
    }

    /// Sends `METHOD PATH` on a new connection.
    pub fn call(&self, request: &str) -> Answer {
        self.http().send(request, &[])
    }

    /// The state of `left`.
    pub fn state(&self) -> Json {
        self.call("GET /api/status").json()[0].take()
    }

    /// A connection to `left` that has been greeted.
    pub fn pjlink(&self) -> Client {
        let mut client = self.connect(Service::Pjlink);
        assert_eq!(client.until(b'\r'), "PJLINK 0");
        client
    }

    pub fn osc(&self) -> Osc {
        let osc = Osc::new();
        osc.0.connect(self.address(Service::Osc)).unwrap();
        osc
    }
}

pub struct Client(BufReader<TcpStream>);

pub struct Answer {
    pub status: u16,
    /// In lower case.
    pub headers: String,
    pub body: String,
}

impl Answer {
    pub fn json(&self) -> Json {
        self.body.parse().unwrap()
    }
}

impl Client {
    /// A failure shows when the answer is read.
    pub fn write(&mut self, bytes: impl AsRef<[u8]>) {
        let _ = self.0.get_mut().write_all(bytes.as_ref());
    }

    /// It is empty once the connection is closed.
    pub fn until(&mut self, end: u8) -> String {
        let mut line = Vec::new();
        if let Err(error) = self.0.read_until(end, &mut line) {
            assert!(!matches!(error.kind(), io::ErrorKind::WouldBlock | io::ErrorKind::TimedOut));
        }
        String::from_utf8(line).unwrap().trim_end_matches(['\r', '\n']).into()
    }

    pub fn request(&mut self, request: &str, headers: &[&str]) {
        let has_host = headers.iter().any(|header| header.starts_with("Host:"));
        let all = headers.iter().chain((!has_host).then_some(&"Host: localhost:4368"));
        let headers: String = all.map(|header| format!("{header}\r\n")).collect();
        self.write(format!("{request} HTTP/1.1\r\n{headers}\r\n"));
    }

    pub fn answer(&mut self) -> Answer {
        let status = self.until(b'\n').split(' ').nth(1).expect("an answer").parse().unwrap();
        let lines = std::iter::repeat_with(|| self.until(b'\n').to_lowercase());
        let headers: Vec<_> = lines.take_while(|line| !line.is_empty()).collect();
        let length =
            headers.iter().find_map(|it| it.strip_prefix("content-length: ")?.parse().ok());
        let mut body = vec![0; length.unwrap_or(0)];
        self.0.read_exact(&mut body).unwrap();
        Answer { status, headers: headers.join("\n"), body: String::from_utf8(body).unwrap() }
    }

    pub fn send(&mut self, request: &str, headers: &[&str]) -> Answer {
        self.request(request, headers);
        self.answer()
    }

    /// The next server-sent event.
    pub fn event(&mut self) -> Json {
        let started = Instant::now();
        loop {
            if let Some(data) = self.until(b'\n').strip_prefix("data: ") {
                return data.parse().unwrap();
            }
            assert!(started.elapsed() < PATIENCE, "no event came");
        }
    }

    /// The reply to a PJLink line.
    pub fn ask(&mut self, line: &str) -> String {
        self.write(format!("{line}\r"));
        self.until(b'\r')
    }

    /// Each line of `script` is a PJLink command, ` -> `, and the parameter of its reply.
    #[track_caller]
    pub fn converse(&mut self, script: &str) {
        for (command, reply) in script.lines().filter_map(|line| line.trim().split_once(" ->")) {
            assert_eq!(
                self.ask(command),
                format!("{}={}", &command[..6], reply.trim()),
                "{command}"
            );
        }
    }
}

pub struct Osc(pub UdpSocket);

impl Osc {
    pub fn new() -> Self {
        let socket = UdpSocket::bind(any_port()).unwrap();
        socket.set_read_timeout(Some(PATIENCE)).unwrap();
        Self(socket)
    }

    pub fn message(address: &str, args: &[OscType]) -> OscPacket {
        OscPacket::Message(OscMessage { addr: address.into(), args: args.into() })
    }

    pub fn send_packet(&self, packet: &OscPacket) {
        self.0.send(&rosc::encoder::encode(packet).unwrap()).unwrap();
    }

    pub fn send(&self, address: &str, args: &[OscType]) {
        self.send_packet(&Self::message(address, args));
    }

    pub fn receive(&self) -> OscPacket {
        let mut buffer = [0; 2048];
        let length = self.0.recv(&mut buffer).unwrap();
        rosc::decoder::decode_udp(&buffer[..length]).unwrap().1
    }

    /// Returns once all that it sent before is in the gateway's queues.
    pub fn arrive(&self) {
        self.send("/left/status", &[]);
        self.receive();
    }

    /// Returns once all that it sent to `left` before has been played.
    pub fn settle(&self) {
        self.send("/left/get/brightness", &[]);
        while !matches!(self.receive(), OscPacket::Message(it) if it.addr == "/left/get/brightness")
        {
        }
    }
}

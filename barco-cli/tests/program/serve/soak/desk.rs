//! One projector's three controllers. Each sets something of its own, so a write tells whose it is.

use std::{
    net::{TcpStream, UdpSocket},
    sync::{
        Mutex,
        atomic::{AtomicU32, Ordering::SeqCst},
    },
    time::{Duration, Instant},
};

use serde_json::Value;

use super::ledger::{Cue, Fate, LIFE};
use crate::serve::{http, pjlink};

pub struct Desk {
    /// The projector is also served as `NAME-twin`.
    pub name: String,
    pub cues: Mutex<Vec<Cue>>,
    web: String,
    link: String,
    osc: UdpSocket,
    count: AtomicU32,
}

impl Desk {
    pub fn new(name: String, [web, link, osc]: [&str; 3]) -> Self {
        let socket = UdpSocket::bind("127.0.0.1:0").unwrap();
        socket.connect(osc).unwrap();
        let (cues, count) = Default::default();
        Self { name, cues, web: web.into(), link: link.into(), osc: socket, count }
    }

    pub fn state(&self) -> Value {
        http(&self.web, &format!("GET /api/{}/status", self.name)).1[0].take()
    }

    /// A level that no recent cue has had. None is the start of another.
    fn level(&self) -> u32 {
        10 + self.count.fetch_add(1, SeqCst) % 90
    }

    fn note(&self, controller: &'static str, words: &[&str], sent: Instant, fate: Fate) {
        let words = words.iter().map(|words| words.to_string()).collect();
        self.cues.lock().unwrap().push(Cue { controller, words, sent, fate });
    }

    /// Returns whether it was done. `words` are the simulator's for `order`.
    pub fn post(&self, order: &str, words: &[&str], life: Duration) -> bool {
        let (sent, path) = (Instant::now(), order.replace(' ', "/"));
        let (status, answer) = http(&self.web, &format!("POST /api/{}/{path}", self.name));
        let by = Instant::now().min(sent + life);
        let fate = match status {
            200 => Fate::Done(by),
            _ if answer[0]["outcome"] == "unknown" => Fate::Open(by),
            _ => Fate::Failed,
        };
        self.note("HTTP", words, sent, fate);
        status == 200
    }

    pub fn post_level(&self) -> bool {
        let order = format!("set brightness {}", self.level());
        self.post(&order, &[&order], LIFE)
    }

    /// `OK` is also the reply to a command that is still on its way.
    pub fn pjlink_mute(&self, life: Duration) {
        let (sent, command) = (Instant::now(), format!("%1AVMT 1{}", self.level() % 2));
        let reply = pjlink(TcpStream::connect(&self.link).unwrap(), &command);
        let is_ok = reply.last().is_some_and(|reply| reply.ends_with("=OK"));
        let by = if is_ok { sent + life } else { Instant::now().min(sent + life) };
        self.note("PJLink", SHUTTER, sent, Fate::Open(by));
    }

    /// `name` is empty, or `-twin`.
    pub fn osc(&self, name: &str, order: &str, words: &str) {
        let mut message = format!("/{}{name}/{}", self.name, order.replace(' ', "/")).into_bytes();
        message.resize(message.len() / 4 * 4 + 4, 0);
        let sent = Instant::now();
        self.osc.send(&[&message[..], b",\0\0\0"].concat()).unwrap();
        self.note("OSC", &[words], sent, Fate::Open(sent + LIFE));
    }

    /// With a queue for each name, the last of these would pass the others.
    pub fn osc_under_both_names(&self) {
        for name in ["", "", "", "-twin"] {
            let order = format!("set contrast {}", self.level());
            self.osc(name, &order, &order);
            // It keeps the next level from replacing this one.
            self.osc(name, "inc contrast", "inc contrast");
        }
    }
}

pub const SHUTTER: &[&str] = &["set shutter", "set picture-mute"];

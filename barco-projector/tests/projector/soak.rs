//! Many calls on links that misbehave. No call may return another call's answer, no step may be sent twice, and the link
//! must always recover.

use std::{
    collections::VecDeque,
    io,
    sync::{Arc, Mutex},
    time::Duration,
};

use barco_codec::{Decoder, Frame, Inline, Link, Millis};
use barco_projector::{Command, Error, Line, Model, Options, Projector, Value, Verb};
use barco_sim::{Fault, Simulator};
use fastrand::Rng;

use crate::{serve, writes};

/// What the projector did with a request.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Did {
    Told(u8),
    Accepted,
    Refused,
}

/// A projector and its wire in virtual time. It is not the simulator: every read gets a new value, and writes are
/// refused at random, so that one call's answer cannot pass for another's.
#[derive(Default)]
struct World {
    now: u64,
    random: Rng,
    op: bool,
    calm: bool,
    /// In order, as a projector answers in order.
    wire: VecDeque<(u64, Vec<u8>)>,
    /// An earlier reply, with its request, to turn up again before the answer to a different one.
    stale: Option<(Vec<u8>, Vec<u8>)>,
    log: Vec<(Vec<u8>, Did)>,
    counter: u8,
}

impl World {
    fn hear(&mut self, bytes: &[u8]) {
        let request = if self.op {
            bytes.strip_prefix(b"op ").unwrap().strip_suffix(b"\r").unwrap().to_vec()
        } else {
            Decoder::<Inline<16>>::new().feed(&mut &bytes[..]).unwrap().unwrap().body.to_vec()
        };
        let is_read = if self.op {
            request.ends_with(b"?")
        } else {
            matches!(request[0], 0x21 | 0x67 | 0x6b)
        };
        let is_probe = matches!(&request[..], [0x67 | 0x6b] | b"status ?" | b"bright ?");
        self.counter = (self.counter + 1) % 200;
        let did = match self.random.u8(..5) {
            0 if self.op || !is_probe => Did::Refused,
            _ if is_read => Did::Told(self.counter),
            _ => Did::Accepted,
        };
        let mut parts =
            if self.op { op_answer(&request, did) } else { binary_answer(1, &request, did) };
        let reply = is_read
            .then(|| parts.last().unwrap().clone())
            .filter(|_| did != Did::Refused && !is_probe);
        if !self.calm {
            self.spoil(&request, &mut parts);
        }
        let mut due = self.wire.back().map_or(self.now, |(due, _)| self.now.max(*due));
        for part in parts {
            due += match self.random.u8(..20) {
                0 if !self.calm => self.random.u64(..25_000),
                _ => self.random.u64(..20),
            };
            self.wire.push_back((due, part));
        }
        self.stale = reply.map(|reply| (self.subject(&request), reply)).or(self.stale.take());
        self.log.push((request, did));
    }

    /// What a reply repeats of its request.
    fn subject(&self, request: &[u8]) -> Vec<u8> {
        if self.op {
            request.split(|&byte| byte == b' ').next().unwrap().into()
        } else {
            request.into()
        }
    }

    /// Every fault but those that `docs/protocols.md` lists as undetectable.
    fn spoil(&mut self, request: &[u8], parts: &mut Vec<Vec<u8>>) {
        let at = self.random.usize(..parts.len());
        let cut = self.random.usize(..parts[at].len());
        match self.random.u8(..30) {
            0 => parts.clear(),
            1 => drop(parts.remove(at)),
            2 => parts[at].truncate(if self.op { cut.min(4) } else { cut }),
            3 => {
                let tail = parts[at].split_off(cut);
                parts.insert(at + 1, tail);
            }
            4 => *parts = vec![parts.concat().repeat(2)],
            5 if self.op => parts[at][cut] = b'#',
            5 => parts[at][cut] ^= 1 << self.random.u8(..7),
            6 => {
                parts.insert(at, (0..cut).map(|_| self.random.u8(..0xfe)).chain(*b"\r\n").collect())
            }
            7 => {
                let stale =
                    self.stale.clone().filter(|(subject, _)| *subject != self.subject(request));
                parts.splice(..0, stale.map(|(_, reply)| reply));
            }
            _ => {}
        }
    }
}

pub fn binary_answer(address: u8, request: &[u8], did: Did) -> Vec<Vec<u8>> {
    let frame = |body: &[u8]| Frame::new(address, body).encode(&mut [0; 32]).unwrap().to_vec();
    match did {
        Did::Told(value) => vec![frame(&[0x00, 0x06]), frame(&[request, &[value]].concat())],
        Did::Accepted => vec![frame(&[0x00, 0x06])],
        Did::Refused => vec![frame(&[0x00, 0x15])],
    }
}

fn op_answer(request: &[u8], did: Did) -> Vec<Vec<u8>> {
    let request = String::from_utf8_lossy(request);
    let key = request.split(' ').next().unwrap().to_uppercase();
    let value = match did {
        Did::Told(value) => value.to_string(),
        Did::Accepted => "0".into(),
        Did::Refused => "NA".into(),
    };
    vec![format!("op {request}\r\n").into(), format!("OP {key} = {value}\r\n").into()]
}

struct VirtualLink(Arc<Mutex<World>>);

impl Link for VirtualLink {
    type Error = io::Error;

    fn now(&mut self) -> Millis {
        Millis(self.0.lock().unwrap().now as u32)
    }

    fn prepare(&mut self) -> io::Result<()> {
        let World { wire, now, .. } = &mut *self.0.lock().unwrap();
        wire.retain(|(due, _)| due > now);
        Ok(())
    }

    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.0.lock().unwrap().hear(bytes);
        Ok(())
    }

    fn read(&mut self, buffer: &mut [u8], timeout: Millis) -> io::Result<usize> {
        let World { wire, now, .. } = &mut *self.0.lock().unwrap();
        let deadline = *now + u64::from(timeout.0);
        let arrives = wire.front().is_some_and(|(due, _)| *due <= deadline);
        let (due, bytes) = if arrives { wire.pop_front().unwrap() } else { (deadline, Vec::new()) };
        *now = due.max(*now);
        buffer[..bytes.len()].copy_from_slice(&bytes);
        Ok(bytes.len())
    }
}

fn commands(model: Model) -> [Command; 5] {
    let calls: [(_, _, &[&str]); 5] = [
        (Verb::Get, "contrast", &[]),
        (Verb::Get, "brightness", &[]),
        (Verb::Set, "contrast", &["9"]),
        (Verb::Inc, "contrast", &[]),
        (Verb::Dec, "brightness", &[]),
    ];
    calls.map(|(verb, name, words)| Command::new(model, verb, name, words).unwrap())
}

fn soak(model: Model, calls: usize) {
    // The clock wraps early in the run.
    let now = u64::from(u32::MAX) - 1_000_000;
    let world =
        World { now, random: Rng::with_seed(7), op: model == Model::RlmW14, ..World::default() };
    let world = Arc::new(Mutex::new(world));
    let line = Line::from_link("soak", VirtualLink(world.clone()));
    let mut projector = line.projector(&Options::new().model(model)).unwrap();
    let (commands, mut random, mut lost) = (commands(model), Rng::with_seed(8), 0);

    for call in 0..calls {
        let calm = call % 20 == 19;
        {
            let mut world = world.lock().unwrap();
            world.calm = calm;
            if let (true, Some(&(last, _))) = (calm, world.wire.back()) {
                world.now = world.now.max(last);
            }
        }
        let command = random.choice(&commands).unwrap();
        let outcome = projector.execute(command);

        let log = std::mem::take(&mut world.lock().unwrap().log);
        let times_sent = log.iter().filter(|(request, _)| request == command.body()).count();
        let is_step = !command.operation().is_repeatable();
        assert!(!is_step || times_sent <= 1, "call {call}: a step was sent twice");
        let did = log.last().filter(|(request, _)| request == command.body()).map(|(_, did)| *did);
        match (outcome, did) {
            (Ok(value), Some(Did::Told(told))) => {
                assert_eq!(value, Value::Number(told.into()), "call {call}")
            }
            (Ok(_), Some(Did::Accepted)) | (Err(Error::Refused(_)), Some(Did::Refused)) => {}
            (Err(Error::OutcomeUnknown(..)), Some(_)) if is_step && !calm => lost += 1,
            (Err(Error::NoAnswer(..)), _) if !(calm || is_step && times_sent > 0) => lost += 1,
            (Err(Error::Unreadable(..)), Some(_)) if !calm => lost += 1,
            (outcome, did) => {
                panic!("call {call}, {command}: {outcome:?}, but the projector {did:?}")
            }
        }
    }
    assert!(
        (calls / 20..calls / 2).contains(&lost),
        "{lost} calls failed: the faults are too few or too many"
    );
}

#[test]
fn fifty_thousand_binary_calls_in_virtual_time() {
    soak(Model::Rlm, 50_000);
}

#[test]
fn fifty_thousand_op_calls_in_virtual_time() {
    soak(Model::RlmW14, 50_000);
}

fn soak_for_real(simulator: &Simulator, target: &str) {
    let timeout = Duration::from_millis(100);
    let mut projector =
        Projector::open_with(target, &Options::new().model(simulator.model()).timeout(timeout))
            .unwrap();
    let [read, _, _, _, step] = commands(simulator.model());
    let faults = [
        Fault::Split,
        Fault::Delay(timeout * 2),
        Fault::Corrupt,
        Fault::Drop,
        Fault::Duplicate,
        Fault::HangUp,
    ];
    let (mut random, mut certain, mut possible) = (Rng::with_seed(9), 0, 0);

    for round in 0..60 {
        let value = round.to_string();
        simulator.store("contrast", &[], &[&value]).unwrap();
        if round % 2 == 0 {
            simulator.inject(faults[round / 2 % faults.len()]);
        }
        if random.bool() {
            let outcome = projector.execute(&step);
            certain += usize::from(outcome.is_ok());
            possible += usize::from(matches!(outcome, Ok(_) | Err(Error::OutcomeUnknown(..))));
        }
        // A busy machine can make any one call late, so recovery gets several tries.
        let answer =
            (0..50).find_map(|_| projector.execute(&read).ok()).expect("the link did not recover");
        assert_eq!(answer.to_string(), value, "{target}");
    }
    assert!((certain..=possible).contains(&writes(simulator).len()), "{target}");
}

#[test]
fn over_sockets() {
    for model in [Model::Flm, Model::Rlm, Model::RlmW14] {
        let simulator = Simulator::new(model);
        soak_for_real(&simulator, &serve([simulator.clone()]).target());
    }
}

#[cfg(target_os = "linux")]
#[test]
fn over_pseudo_terminals() {
    for model in [Model::Rlm, Model::RlmW14] {
        let simulator = Simulator::new(model);
        soak_for_real(
            &simulator,
            &barco_sim::Line::from(simulator.clone()).serve_pty().unwrap().target(),
        );
    }
}

//! Commands and polls from several threads, on a chain whose projectors are dead, slow and late, and talk over each
//! other. No call may return another's answer, no step may be sent twice, and the line must recover.

use std::{
    collections::{BTreeMap, HashMap},
    io,
    sync::{Arc, Mutex},
    thread,
};

use barco_codec::{Decoder, Frame, Inline, Link, Millis};
use barco_projector::{Command, Error, Line, Model, Options, Projector, Value, Verb};
use fastrand::Rng;

use crate::soak::{Did, binary_answer};

const HEALTHY: u8 = 1;
const SLOW: u8 = 2;
const DEAD: u8 = 3;
/// These take any time up to far past the time-out, or never answer.
const LATE: [u8; 2] = [4, 5];
/// Each thread has a row of its own, so that its requests can be told from the others'.
const THREADS: [(&str, &[Verb]); 4] = [
    ("contrast", &[Verb::Get]),
    ("brightness", &[Verb::Get]),
    ("saturation", &[Verb::Inc, Verb::Dec]),
    ("gamma", &[Verb::Inc, Verb::Get]),
];
const CALLS: usize = 2500;

/// The chain in virtual time, with a byte to the millisecond.
#[derive(Default)]
struct World {
    now: u64,
    random: Rng,
    calm: bool,
    wire: BTreeMap<u64, u8>,
    /// By address, when its last answer ends, as a projector answers in order.
    busy_until: HashMap<u8, u64>,
    /// By address and request, what was done with it.
    log: HashMap<(u8, Vec<u8>), Vec<Did>>,
    counter: u8,
    overlaps: usize,
}

impl World {
    fn hear(&mut self, Frame { address, body }: Frame<'_>) {
        self.counter = (self.counter + 1) % 200;
        let did = match body[0] {
            0x67 | 0x6b => Did::Told(self.counter),
            _ if !self.calm && self.random.u8(..5) == 0 => Did::Refused,
            0x21 => Did::Told(self.counter),
            _ => Did::Accepted,
        };
        self.log.entry((address, body.into())).or_default().push(did);
        let latency = match (address, self.random.u8(..10)) {
            _ if self.calm || address == HEALTHY => self.random.u64(1..20),
            (SLOW, _) => self.random.u64(1900..2100),
            (DEAD, _) | (_, 0) => return,
            (_, 1) => self.random.u64(3000..15_000),
            _ => self.random.u64(150..400),
        };
        let busy_until = self.busy_until.entry(address).or_default();
        *busy_until = (*busy_until).max(self.now + latency);
        for byte in binary_answer(address, body, did).concat() {
            *busy_until += 1;
            // What two senders make of a byte might keep a checksum, which nothing can detect. This does not.
            if self.wire.insert(*busy_until, byte).is_some() {
                self.wire.insert(*busy_until, 0x80);
                self.overlaps += 1;
            }
        }
    }
}

struct VirtualLink(Arc<Mutex<World>>);

impl Link for VirtualLink {
    type Error = io::Error;

    fn now(&mut self) -> Millis {
        Millis(self.0.lock().unwrap().now as u32)
    }

    fn prepare(&mut self) -> io::Result<()> {
        let World { wire, now, .. } = &mut *self.0.lock().unwrap();
        wire.retain(|due, _| due > now);
        Ok(())
    }

    fn write(&mut self, mut bytes: &[u8]) -> io::Result<()> {
        self.0
            .lock()
            .unwrap()
            .hear(Decoder::<Inline<16>>::new().feed(&mut bytes).unwrap().unwrap());
        Ok(())
    }

    fn read(&mut self, buffer: &mut [u8], timeout: Millis) -> io::Result<usize> {
        let World { wire, now, .. } = &mut *self.0.lock().unwrap();
        *now += u64::from(timeout.0);
        let later = wire.split_off(&(*now + 1));
        let due = std::mem::replace(wire, later);
        Ok(buffer.iter_mut().zip(due.into_values()).map(|(slot, byte)| *slot = byte).count())
    }
}

/// Makes one call, checks it against what the projector did, and returns whether it was answered.
fn call(projector: &mut Projector, command: &Command, world: &Mutex<World>) -> bool {
    let outcome = projector.execute(command);
    let key = (projector.address().unwrap(), command.body().to_vec());
    let did = world.lock().unwrap().log.remove(&key).unwrap_or_default();
    let is_step = !command.operation().is_repeatable();
    // A read that gave way to a write has been sent again, and only the last answer counts.
    match (outcome, if is_step { &did[..] } else { &did[did.len().saturating_sub(1)..] }) {
        (Ok(value), &[Did::Told(told)]) if value == Value::Number(told.into()) => true,
        (Ok(_), [Did::Accepted]) | (Err(Error::Refused(_)), [Did::Refused]) => true,
        (Err(Error::OutcomeUnknown(..)), [_]) if is_step => false,
        (Err(Error::NoAnswer(..)), []) => false,
        (Err(Error::NoAnswer(..)), [_]) if !is_step => false,
        (outcome, did) => panic!("{command} at {}: {outcome:?}, but the projector {did:?}", key.0),
    }
}

#[test]
fn ten_thousand_calls_from_four_threads_in_virtual_time() {
    // The clock wraps early in the run.
    let now = u64::from(u32::MAX) - 100_000;
    let world = Arc::new(Mutex::new(World { now, random: Rng::with_seed(7), ..World::default() }));
    let line = Line::from_link("soak", VirtualLink(world.clone()));
    let open =
        |address| line.projector(&Options::new().model(Model::Rlm).address(address)).unwrap();
    let open_all = || [HEALTHY, SLOW, DEAD, LATE[0], LATE[1]].map(open);
    let command = |verb, name| Command::new(Model::Rlm, verb, name, &[""; 0]).unwrap();

    let answered: usize = thread::scope(|scope| {
        let run = |seed: u64, (name, verbs): (&'static str, &[Verb])| {
            let (mut projectors, mut random) = (open_all(), Rng::with_seed(seed));
            let mut one = || {
                let command = command(*random.choice(verbs).unwrap(), name);
                call(&mut projectors[random.usize(..5)], &command, &world)
            };
            (0..CALLS).filter(|_| one()).count()
        };
        let threads: Vec<_> =
            (0..).zip(THREADS).map(|(seed, own)| scope.spawn(move || run(seed, own))).collect();
        threads.into_iter().map(|thread| thread.join().unwrap()).sum()
    });
    let all = CALLS * THREADS.len();
    assert!((all / 2..all * 4 / 5).contains(&answered), "{answered} calls were answered");

    {
        let mut world = world.lock().unwrap();
        assert!(world.overlaps > 0, "no two answers ever overlapped");
        (world.calm, world.now) = (true, world.now + 60_000);
    }
    for mut projector in open_all() {
        assert!(call(&mut projector, &command(Verb::Get, "contrast"), &world));
    }
}

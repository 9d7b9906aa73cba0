//! Whose turn comes when, in virtual time.

use std::{
    collections::BTreeMap,
    io,
    sync::{Arc, Mutex},
    time::{Duration, Instant},
};

use barco_catalog::Model;
use barco_codec::{
    Decoder, Error, Expect, Frame, Inline, Link, Loss, Millis, Pace, Request, Timeouts, frame::ACK,
};

use super::Scheduler;
use crate::line::{
    Expired, Port, Recipient, Route,
    request::{Outcome, OwnedRequest},
};

const STEP: Request<'_> = Request::new(&[0x22, 0x01], Expect::Ack);
const READ: Request<'_> = Request::read(&[0x21, 0x01]);

/// A chain on which a byte takes a millisecond, as it nearly does at 9600 baud.
#[derive(Default)]
struct World {
    now: u32,
    /// By address, how long a projector takes to answer and how long its replies' data is. The others are dead.
    live: BTreeMap<u8, (u32, usize)>,
    loses_a_reply: bool,
    /// Another program has the port until then.
    taken_until: u32,
    /// When the port was let go of.
    resets: Vec<u32>,
    wire: BTreeMap<u32, u8>,
    /// When each request left, and for whom.
    sent: Vec<(u32, u8)>,
}

struct VirtualLink(Arc<Mutex<World>>);

impl Link for VirtualLink {
    type Error = io::Error;

    fn now(&mut self) -> Millis {
        Millis(self.0.lock().unwrap().now)
    }

    fn prepare(&mut self) -> io::Result<()> {
        let World { wire, now, taken_until, .. } = &mut *self.0.lock().unwrap();
        wire.retain(|due, _| due > now);
        if now < taken_until { Err(io::ErrorKind::ResourceBusy.into()) } else { Ok(()) }
    }

    fn reset(&mut self) {
        let World { resets, now, .. } = &mut *self.0.lock().unwrap();
        resets.push(*now);
    }

    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        let (world, mut decoder) = (&mut *self.0.lock().unwrap(), Decoder::<Inline<16>>::new());
        let Frame { address, body } = decoder.feed(&mut &*bytes).unwrap().unwrap();
        world.sent.push((world.now, address));
        let Some(&(latency, length)) = world.live.get(&address) else { return Ok(()) };
        let encode =
            |body: &[u8]| Frame::new(address, body).encode(&mut [0; 999]).unwrap().to_vec();
        let mut answer = encode(ACK);
        if body != STEP.body && !std::mem::take(&mut world.loses_a_reply) {
            answer.extend(encode(&[body, &vec![address; length]].concat()));
        }
        for (due, byte) in (world.now + bytes.len() as u32 + latency..).zip(answer) {
            world.wire.entry(due).and_modify(|other| *other = 0x80).or_insert(byte);
        }
        Ok(())
    }

    fn read(&mut self, buffer: &mut [u8], timeout: Millis) -> io::Result<usize> {
        let World { wire, now, .. } = &mut *self.0.lock().unwrap();
        let Some(next) = wire.first_entry().filter(|next| *next.key() <= *now + timeout.0) else {
            *now += timeout.0;
            return Ok(0);
        };
        (*now, buffer[0]) = ((*now).max(*next.key()), next.remove());
        Ok(1)
    }

    fn pace(&self) -> Pace {
        Pace::baud(9600)
    }
}

struct Chain {
    world: Arc<Mutex<World>>,
    scheduler: Scheduler,
    calls: u64,
    outcomes: BTreeMap<u64, Outcome>,
}

impl Chain {
    fn new(live: &[(u8, (u32, usize))]) -> Self {
        let live = live.iter().copied().collect();
        let world = Arc::new(Mutex::new(World { live, ..World::default() }));
        let mut scheduler =
            Scheduler::new(Port::on_link("chain", Box::new(VirtualLink(world.clone()))));
        scheduler.is_chain = true;
        Self { world, scheduler, calls: 0, outcomes: BTreeMap::new() }
    }

    fn call_with(&mut self, address: u8, request: Request<'_>, adjust: impl Fn(&mut Route)) {
        let mut route = Route {
            recipient: Recipient::Binary(address),
            baud: None,
            model: Some(Model::Rlm),
            timeouts: Timeouts::DEFAULT,
            connect_timeout: Duration::from_secs(3),
            connects_once: false,
            gap: None,
            trace: None,
            send_by: None,
            is_cue: false,
            lights_lamp: false,
            when_accepted: None,
        };
        adjust(&mut route);
        self.calls += 1;
        self.scheduler.admit(self.calls, route, OwnedRequest::new(request));
    }

    fn call(&mut self, addresses: &[u8], request: Request<'_>) {
        addresses.iter().for_each(|&address| self.call_with(address, request, |_| {}));
    }

    fn step(&mut self) {
        let rest = self.scheduler.step().unwrap_or_default();
        self.world.lock().unwrap().now += Millis::from(rest).0;
        self.outcomes.extend(self.scheduler.finished.drain(..));
    }

    /// The outcomes, in the order of the calls.
    fn finish(&mut self) -> Vec<Outcome> {
        while !self.scheduler.is_idle() {
            self.step();
        }
        std::mem::take(&mut self.outcomes).into_values().collect()
    }

    /// The times and the addresses of the requests since it was last asked.
    fn sent(&self) -> (Vec<u32>, Vec<u8>) {
        self.world.lock().unwrap().sent.drain(..).unzip()
    }
}

const QUICK: (u32, usize) = (5, 1);

#[test]
fn a_dead_projector_costs_the_others_a_quarter_of_a_second_at_most() {
    let mut chain = Chain::new(&[(3, QUICK)]);
    chain.call(&[1, 2, 3], STEP);
    let outcomes = chain.finish();
    let (times, addresses) = chain.sent();
    assert_eq!(addresses, [1, 2, 3]);
    assert!((170..=250).contains(&times[1]) && times[2] - times[1] <= 250, "{times:?}");
    // The live one's answer is no noise.
    assert!(
        outcomes[..2].iter().all(|o| matches!(o, Err(Error::OutcomeUnknown(Loss::Silence(_)))))
    );
    assert!(outcomes[2].is_ok());

    // Now that they are known to be dead, they cost nothing.
    chain.call(&[1, 2, 3], STEP);
    chain.finish();
    assert_eq!(chain.sent().1[0], 3);
}

#[test]
fn a_slow_projector_gets_its_step_once_and_costs_no_more_than_a_dead_one() {
    let mut chain = Chain::new(&[(1, (2000, 1)), (2, QUICK)]);
    chain.call(&[1, 2], STEP);
    assert!(chain.finish().iter().all(Result::is_ok));
    let (times, addresses) = chain.sent();
    assert!(addresses == [1, 2] && times[1] <= 250, "{times:?} {addresses:?}");
}

#[test]
fn on_a_healthy_chain_each_request_leaves_as_the_last_answer_ends() {
    let mut chain = Chain::new(&[(1, QUICK), (2, QUICK), (3, QUICK)]);
    chain.call(&[1, 2, 3], READ);
    let data: Vec<_> = chain.finish().into_iter().map(|outcome| outcome.unwrap().data).collect();
    assert_eq!(data, [[1], [2], [3]]);
    assert_eq!(chain.sent().0, [0, 23, 46]);
}

#[test]
fn a_write_goes_before_the_reads_that_wait() {
    let mut chain = Chain::new(&[(1, QUICK), (2, QUICK), (3, QUICK), (4, QUICK)]);
    chain.call(&[1, 2, 3], READ);
    chain.step();
    chain.call(&[4], STEP);
    assert!(chain.finish().iter().all(Result::is_ok));
    assert_eq!(chain.sent().1, [1, 4, 2, 3]);
}

#[test]
fn a_projector_has_one_request_under_way_at_a_time() {
    let mut chain = Chain::new(&[(1, (2000, 1)), (2, QUICK)]);
    chain.call(&[1, 1, 2], READ);
    assert!(chain.finish().iter().all(Result::is_ok));
    let (times, addresses) = chain.sent();
    assert!(addresses == [1, 2, 1] && times[2] > 2000, "{times:?} {addresses:?}");
}

#[test]
fn a_read_whose_reply_is_lost_gives_way_to_a_write_and_is_sent_again() {
    let mut chain = Chain::new(&[(1, QUICK)]);
    chain.call(&[1], READ);
    chain.finish();
    chain.world.lock().unwrap().loses_a_reply = true;
    chain.call(&[1], READ);
    chain.step();
    chain.call(&[1], STEP);
    assert!(chain.finish().iter().all(Result::is_ok));
    let [_, lost, _probe, step, _again] = chain.sent().0[..] else { panic!() };
    assert!((170..250).contains(&(step - lost)), "{lost} {step}");
}

#[test]
fn a_projector_that_is_always_slow_is_not_hurried_for_a_write() {
    let mut chain = Chain::new(&[(1, (2000, 1))]);
    for _ in 0..2 {
        chain.call(&[1], READ);
        chain.step();
        chain.call(&[1], STEP);
        assert!(chain.finish().iter().all(Result::is_ok));
        assert_eq!(chain.sent().1, [1, 1]);
    }
}

#[test]
fn a_stream_of_writes_lets_a_read_through_after_a_tenth_of_a_second() {
    let mut chain = Chain::new(&[(1, QUICK), (2, QUICK)]);
    chain.call(&[1], READ);
    while chain.scheduler.has(1) {
        chain.call(&[2], STEP);
        while chain.scheduler.has(chain.calls) {
            chain.step();
        }
        // The line is free, and the next write is not there yet.
        chain.scheduler.step();
    }
    let (times, addresses) = chain.sent();
    let read = times[addresses.iter().position(|&address| address == 1).unwrap()];
    assert!((100..120).contains(&read), "{read}");
}

#[test]
fn a_gap_holds_back_its_own_projector_alone() {
    let mut chain = Chain::new(&[(1, QUICK), (2, QUICK)]);
    for address in [1, 1, 2] {
        chain.call_with(address, STEP, |route| route.gap = Some(Duration::from_millis(500)));
    }
    assert!(chain.finish().iter().all(Result::is_ok));
    assert_eq!(chain.sent(), (vec![0, 16, 517], vec![1, 2, 1]));
}

#[test]
fn a_port_in_use_is_tried_again_until_the_time_for_connecting_is_over() {
    let mut chain = Chain::new(&[(1, QUICK)]);
    chain.world.lock().unwrap().taken_until = 4000;
    chain.call(&[1], STEP);
    assert!(matches!(chain.finish()[..], [Err(Error::NoAnswer(Loss::Link(_)))]));
    assert!((3000..=3100).contains(&chain.world.lock().unwrap().now));
    chain.call(&[1], STEP);
    assert!(chain.finish()[0].is_ok());
    assert!(matches!(chain.sent().0[..], [4000..=4100]));
}

#[test]
fn a_break_in_a_shared_port_holds_back_reads_and_not_writes() {
    let mut chain = Chain::new(&[(1, QUICK), (2, QUICK)]);
    chain.scheduler.is_sharing = true;
    chain.call(&[1; 17], READ);
    chain.finish();
    assert_eq!(chain.world.lock().unwrap().resets, [368]);
    assert_eq!(chain.sent().0[15..], [345, 368 + 400]);

    chain.call(&[1; 9], READ);
    while !chain.scheduler.breaks.is_closed() {
        chain.step();
    }
    let now = chain.world.lock().unwrap().now;
    chain.sent();
    chain.call(&[2], STEP);
    chain.step();
    assert_eq!(chain.sent(), (vec![now], vec![2]));
}

#[test]
fn a_reply_that_outlasts_its_turn_is_not_talked_over() {
    let mut chain = Chain::new(&[(1, (5, 900)), (2, QUICK)]);
    chain.call(&[1, 2], READ);
    let lengths: Vec<_> = chain.finish().into_iter().map(|it| it.unwrap().data.len()).collect();
    assert_eq!(lengths, [900, 1]);
}

#[test]
fn endless_noise_does_not_hold_up_a_cue() {
    let mut chain = Chain::new(&[]);
    chain.world.lock().unwrap().wire.extend((1..9000).map(|due| (due, 0x55)));
    chain.call(&[1, 2], STEP);
    let outcomes = chain.finish();
    assert!(chain.sent().0[1] <= 250);
    assert!(outcomes.iter().all(|o| matches!(o, Err(Error::OutcomeUnknown(Loss::Noise(_))))));
}

#[test]
fn answers_that_overlap_are_lost_and_the_line_recovers() {
    let mut chain = Chain::new(&[(1, (187, 1)), (2, QUICK)]);
    chain.call(&[1, 2], STEP);
    assert!(chain.finish().iter().all(|o| matches!(o, Err(Error::OutcomeUnknown(_)))));
    chain.world.lock().unwrap().live.insert(1, QUICK);
    chain.call(&[1, 2], READ);
    let data: Vec<_> = chain.finish().into_iter().map(|outcome| outcome.unwrap().data).collect();
    assert_eq!(data, [[1], [2]]);
}

#[test]
fn a_cue_whose_time_passes_while_it_waits_is_not_sent() {
    let mut chain = Chain::new(&[(1, (2000, 1))]);
    for seconds in [3600, 1, 3600] {
        let send_by = Instant::now() + Duration::from_secs(seconds);
        chain.call_with(1, STEP, |route| route.send_by = Some(send_by));
    }
    let [Ok(_), Err(Error::NoAnswer(Loss::Link(error))), Ok(_)] = &chain.finish()[..] else {
        panic!()
    };
    assert!(error.get_ref().unwrap().is::<Expired>());
    assert_eq!(chain.sent().1, [1, 1]);
}

#[test]
fn nothing_gets_between_a_cues_read_and_its_write() {
    let mut chain = Chain::new(&[(1, QUICK), (2, QUICK)]);
    chain.call(&[3, 4, 5], READ);
    chain.call_with(1, READ, |route| route.is_cue = true);
    chain.call(&[2], STEP);
    while chain.scheduler.has(4) {
        chain.step();
    }
    chain.scheduler.step();
    chain.call(&[1], STEP);
    chain.finish();
    assert_eq!(chain.sent().1, [1, 1, 2, 3, 4, 5]);
}

#[test]
fn polls_of_dead_projectors_take_turns_with_those_of_live_ones() {
    let mut chain = Chain::new(&[(9, QUICK)]);
    chain.call(&[1, 2, 3], READ);
    chain.finish();
    chain.sent();
    chain.call(&[1, 2, 3, 9, 9], READ);
    chain.finish();
    assert_eq!(chain.sent().1, [1, 9, 2, 9, 3]);
}

#[test]
fn a_cue_waits_for_a_lamp_that_strikes_whether_the_projector_is_slow_or_deaf() {
    for is_deaf in [false, true] {
        let mut chain = Chain::new(&[(1, QUICK)]);
        chain.call_with(1, STEP, |route| route.lights_lamp = true);
        chain.finish();
        chain.world.lock().unwrap().live.insert(1, (8000, 1));
        if is_deaf {
            chain.world.lock().unwrap().live.clear();
            chain.call(&[1], READ);
        }
        chain.step();
        chain.call(&[1], STEP);
        while chain.world.lock().unwrap().now < 8000 {
            chain.step();
        }
        chain.world.lock().unwrap().live.insert(1, QUICK);
        assert!(chain.finish().last().unwrap().is_ok(), "{is_deaf}");
    }
}

#[test]
fn a_setting_that_a_striking_lamp_has_swallowed_is_sent_again_though_a_neighbour_talks() {
    let mut chain = Chain::new(&[(1, QUICK), (2, QUICK)]);
    chain.call_with(1, STEP, |route| route.lights_lamp = true);
    chain.finish();
    chain.world.lock().unwrap().live.remove(&1);
    let mut setting = STEP;
    setting.repeatable = true;
    chain.call(&[1], setting);
    while chain.world.lock().unwrap().now < 8000 {
        if chain.scheduler.jobs.len() < 2 {
            chain.call(&[2], READ);
        }
        chain.step();
    }
    chain.world.lock().unwrap().live.insert(1, QUICK);
    assert!(chain.finish()[0].is_ok());
    assert!(chain.world.lock().unwrap().now < 12_000);
}

#[test]
fn a_dp2k_is_waited_for_though_another_program_has_switched_it_on() {
    for (model, is_waited_for) in [(Model::Dp2k, true), (Model::Rlm, false)] {
        let mut chain = Chain::new(&[(1, (8000, 1))]);
        chain.call_with(1, STEP, |route| route.model = Some(model));
        assert_eq!(chain.finish()[0].is_ok(), is_waited_for);
    }
}

#[test]
fn a_lost_write_is_not_reported_until_it_has_left_or_its_connection_is_dropped() {
    for neighbour_is_live in [false, true] {
        let mut chain = Chain::new(&[]);
        chain.scheduler.port.is_tcp = true;
        chain.call(&[1], STEP);
        while chain.world.lock().unwrap().now < 2000 {
            chain.step();
        }
        chain.world.lock().unwrap().live.extend(neighbour_is_live.then_some((2, QUICK)));
        chain.call(&[2], READ);
        while chain.scheduler.has(1) {
            chain.step();
        }
        assert_eq!(chain.world.lock().unwrap().resets.is_empty(), neighbour_is_live);
    }
}

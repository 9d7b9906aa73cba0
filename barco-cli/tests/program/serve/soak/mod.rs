//! The gateway as a whole, by all three protocols, while its projectors go silent, answer late, restart and are swapped.
//! `cargo xtask ci soak` runs it. It takes real time, and `SOAK_SEED` gives it another course.

mod bay;
mod desk;
mod ledger;

use std::{
    env, thread,
    time::{Duration, Instant},
};

use barco_sim::{Fault, Model};
use fastrand::Rng;
use rustix::process::{Pid, Signal, kill_process};

use self::{
    bay::{Bay, Condition, POWER_ON, STRIKE},
    desk::{Desk, SHUTTER},
    ledger::{LIFE, SLACK, discrepancies},
};
use super::listener;
use crate::harness::{Sandbox, eventually};

/// The first two are detected, and are swapped for each other.
const MODELS: [Model; 5] = [Model::Rlm, Model::Hdx, Model::Slm, Model::RlmW14, Model::Flm];
const EPISODES: [fn(&Stage, &mut Rng); 7] = [
    Stage::all_is_well,
    Stage::goes_silent,
    Stage::answers_late,
    Stage::restarts,
    Stage::is_swapped,
    Stage::moves_its_lens,
    Stage::strikes,
];
const ROUNDS: usize = 3;
/// Four polls and the wait for one more, after which a state must be an error.
const OLDEST_STATE: Duration = Duration::from_secs(8);

struct Stage {
    bay: Bay,
    desk: Desk,
    is_detected: bool,
}

#[test]
#[ignore = "takes a minute"]
fn cues_are_played_in_time_or_never_and_no_state_is_stale() {
    let seed = env::var("SOAK_SEED").map_or(1, |seed| seed.parse().unwrap());
    let (mut rng, start) = (Rng::with_seed(seed), Instant::now());
    let models = MODELS.repeat(3);
    let bays = Vec::from_iter(models.iter().copied().map(Bay::new));
    let is_detected = |index: usize| index % MODELS.len() < 2;
    let entries = bays.iter().enumerate().map(|(index, bay)| {
        let model = if is_detected(index) { "#" } else { "" };
        let rest = format!("target = '{}'\n{model}model = '{}'", bay.address, models[index]);
        format!("[projectors.p{index}]\n{rest}\npjlink = '127.0.0.1:0'\n[projectors.p{index}-twin]\n{rest}\n")
    });
    let sandbox = Sandbox::new();
    sandbox.write("barco.toml", String::from_iter(entries));
    let mut gateway = sandbox.start("--json serve --listen 127.0.0.1:0 --osc 127.0.0.1:0");
    let addresses = Vec::from_iter((0..bays.len() + 2).map(|_| listener(&mut gateway).1));
    let stages = Vec::from_iter(bays.into_iter().enumerate().map(|(index, bay)| {
        let addresses = [0, index + 1, addresses.len() - 1].map(|at| &*addresses[at]);
        Stage {
            bay,
            desk: Desk::new(format!("p{index}"), addresses),
            is_detected: is_detected(index),
        }
    }));

    // Each episode comes to each model at least once.
    let mut deck = EPISODES;
    rng.shuffle(&mut deck);
    for_all(&stages, &mut rng, |index, stage, rng| {
        for round in 0..ROUNDS {
            stage.works();
            deck[(index / MODELS.len() * ROUNDS + round + index % MODELS.len()) % deck.len()](
                stage, rng,
            );
        }
        stage.works();
        // After a slow poll, a state may grow older.
        stage.is_busy_for(2 * SLACK, rng);
    });

    let signal = |signal| kill_process(Pid::from_child(&gateway.child), signal).unwrap();
    signal(Signal::STOP);
    thread::scope(|scope| {
        scope.spawn(|| {
            thread::sleep(OLDEST_STATE + 2 * SLACK);
            signal(Signal::CONT);
        });
        for_all(&stages, &mut rng, |_, stage, rng| {
            stage.is_busy_for(Duration::from_millis(500), rng);
            stage.works();
        });
    });

    signal(Signal::TERM);
    let log = gateway.finish().exits(0).stderr;
    for Stage { bay, desk, .. } in &stages {
        let found = discrepancies(&desk.cues.lock().unwrap(), &bay.unit().writes, start);
        let own = log.lines().filter(|line| line.split([' ', ':', '-']).any(|it| it == desk.name));
        let own = Vec::from_iter(own).join("\n");
        assert!(found.is_empty(), "{own}\n{}, seed {seed}: {found:#?}", desk.name);
        for protocol in ["http", "pjlink", "osc"] {
            let is_dropped = |line: &str| line.contains(protocol) && line.ends_with("was dropped");
            assert!(
                own.lines().any(is_dropped),
                "{own}\nno cue by {protocol} is logged as dropped"
            );
        }
    }
}

fn for_all(stages: &[Stage], rng: &mut Rng, play: impl Fn(usize, &Stage, &mut Rng) + Sync) {
    thread::scope(|scope| {
        for (index, stage) in stages.iter().enumerate() {
            let (mut rng, play) = (rng.fork(), &play);
            let thread = thread::Builder::new().name(stage.desk.name.clone());
            thread.spawn_scoped(scope, move || play(index, stage, &mut rng)).unwrap();
        }
    });
}

impl Stage {
    fn model(&self) -> Model {
        self.bay.unit().simulator.model()
    }

    /// Waits until it is shown as it is, and takes a cue.
    fn works(&self) {
        eventually("it works again", || {
            thread::sleep(Duration::from_millis(200));
            let state = self.desk.state();
            let is_shown = state["power"] == "on" && state["model"] == self.model().name();
            (is_shown && self.desk.post_level()).then_some(())
        });
    }

    /// All three controllers send cues, and the state is watched. It returns when all have their answers.
    fn is_busy_for(&self, time: Duration, rng: &mut Rng) {
        let (desk, until) = (&self.desk, Instant::now() + time);
        let jobs: [&(dyn Fn() + Sync); 4] = [
            &|| _ = desk.post_level(),
            &|| desk.pjlink_mute(LIFE),
            &|| desk.osc_under_both_names(),
            &|| self.check_state(),
        ];
        thread::scope(|scope| {
            for job in jobs {
                let mut rng = rng.fork();
                scope.spawn(move || {
                    while Instant::now() < until {
                        job();
                        thread::sleep(Duration::from_millis(rng.u64(300..1500)));
                    }
                });
            }
        });
    }

    fn check_state(&self) {
        let state = self.desk.state();
        if state["error"].is_null() {
            let age = Duration::from_secs_f64(state["age"].as_f64().unwrap());
            let silence = self.bay.unit().last_heard.elapsed();
            assert!(silence < age.min(OLDEST_STATE) + SLACK, "{silence:?}: {state}");
        }
    }

    fn is_busy_while(&self, condition: Condition, seconds: u64, rng: &mut Rng) {
        thread::scope(|scope| {
            let begins = Duration::from_millis(rng.u64(..1000));
            scope.spawn(move || {
                thread::sleep(begins);
                self.bay.unit().condition = condition;
                thread::sleep(Duration::from_secs(seconds));
                self.bay.unit().condition = Condition::Well;
            });
            self.is_busy_for(Duration::from_secs(seconds + 2), rng);
        });
    }

    fn all_is_well(&self, rng: &mut Rng) {
        self.is_busy_for(LIFE, rng);
    }

    fn goes_silent(&self, rng: &mut Rng) {
        self.is_busy_while(Condition::Deaf, rng.u64(7..13), rng);
    }

    fn answers_late(&self, rng: &mut Rng) {
        for _ in 0..2 {
            let delay = Fault::Delay(Duration::from_millis(rng.u64(500..7000)));
            self.bay.unit().simulator.inject(delay);
            self.is_busy_for(LIFE, rng);
        }
    }

    fn restarts(&self, rng: &mut Rng) {
        self.is_busy_while(Condition::Down, rng.u64(1..10), rng);
    }

    fn is_swapped(&self, rng: &mut Rng) {
        let other = if self.model() == MODELS[0] { MODELS[1] } else { MODELS[0] };
        let model = if self.is_detected { other } else { self.model() };
        self.bay.unit().condition = Condition::Down;
        self.bay.unit().swap_for(model);
        self.is_busy_while(Condition::Down, rng.u64(5..8), rng);
    }

    fn moves_its_lens(&self, _: &mut Rng) {
        let steps = || self.bay.unit().writes.iter().filter(|it| it.1.contains("zoom")).count();
        let simulator = self.bay.unit().simulator.clone().with_latency(Duration::from_millis(30));
        let before = steps();
        self.desk.osc("", "lens zoom in steps 100", "run lens-zoom in");
        eventually("the lens moves", || (steps() > before).then_some(()));
        assert!(self.desk.post_level());
        let passed = steps() - before;
        assert!(passed < 50, "a cue waited for {passed} steps");
        drop(simulator.with_latency(Duration::ZERO));
        // Its controller's next cue would wait for it.
        thread::sleep(LIFE);
    }

    fn strikes(&self, _: &mut Rng) {
        assert!(self.desk.post("power off", &["set power off", "set lamp off"], LIFE));
        eventually("it is off", || {
            thread::sleep(Duration::from_millis(200));
            (self.desk.state()["power"] == "off").then_some(())
        });
        let began = Instant::now();
        thread::scope(|scope| {
            let on = scope.spawn(|| self.desk.post("power on", POWER_ON, LIFE));
            let open = scope.spawn(|| {
                // A poll has failed by then.
                thread::sleep(LIFE);
                self.desk.post("shutter open", SHUTTER, STRIKE)
            });
            thread::sleep(SLACK);
            while began.elapsed() < STRIKE - SLACK {
                let state = self.desk.state();
                assert_eq!(state["power"], "warming", "{state}");
                thread::sleep(Duration::from_millis(500));
            }
            assert!(on.join().unwrap() && open.join().unwrap());
        });
        // Until then, a cue may rightly wait for longer.
        thread::sleep(Duration::from(Model::LONGEST_STRIKE).saturating_sub(began.elapsed()));
    }
}

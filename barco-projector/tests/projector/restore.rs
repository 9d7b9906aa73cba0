//! A restore that meets a slow signal, a projector that falls silent, or writes that move other settings.

use std::{
    cell::Cell,
    io,
    sync::OnceLock,
    time::{Duration, Instant},
};

use barco_projector::{
    Error, Line, Link, Millis, Model, Options, Projector, Restore, Restored, Value,
};
use barco_sim::{SimLink, Simulator};

use crate::{
    SHORT,
    backup::{names, settings},
    writes,
};

/// A link that shows each request to a function, and loses it unless that lets it pass.
struct Watched<F>(SimLink, F);

impl<F: Fn(&[u8]) -> bool> Link for Watched<F> {
    type Error = io::Error;

    fn now(&mut self) -> Millis {
        self.0.now()
    }

    fn prepare(&mut self) -> io::Result<()> {
        self.0.prepare()
    }

    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        if self.1(bytes) { self.0.write(bytes) } else { Ok(()) }
    }

    fn read(&mut self, buffer: &mut [u8], timeout: Millis) -> io::Result<usize> {
        self.0.read(buffer, timeout)
    }
}

fn watched(simulator: &Simulator, passes: impl Fn(&[u8]) -> bool + Send + 'static) -> Projector {
    let options = Options::new().model(simulator.model()).timeout(Duration::from_secs(1));
    Line::from_link("sim", Watched(simulator.link(), passes)).projector(&options).unwrap()
}

/// After its input is changed, it has no signal for this long.
fn locking_in(time: Duration, simulator: &Simulator) -> Projector {
    let (changed, unit) = (OnceLock::new(), simulator.clone());
    watched(simulator, move |_| {
        if !writes(&unit).is_empty() {
            unit.set_signal(changed.get_or_init(Instant::now).elapsed() >= time);
        }
        true
    })
}

#[test]
fn settings_take_on_an_input_whose_signal_needs_two_seconds() {
    let simulator = Simulator::new(Model::RlmW14);
    let backup = settings("rlm-w14", "contrast = 7\nbrightness = 8\ninput = 'SDI'");
    let restored = backup.restore(&mut locking_in(Duration::from_secs(2), &simulator)).unwrap();
    assert_eq!(names(&restored.changed), ["input", "contrast", "brightness"]);
    assert!(restored.failed.is_empty() && !restored.no_signal, "{restored:?}");
}

#[test]
fn nothing_is_written_to_the_image_file_that_stands_in_for_a_signal() {
    let simulator = Simulator::new(Model::Slm);
    let (lock, started) = (Duration::from_millis(600), Instant::now());
    let backup = settings("slm", "contrast = 7\ninput = 3");
    backup.restore(&mut locking_in(lock, &simulator)).unwrap();
    assert!(started.elapsed() >= lock);
    assert_eq!(writes(&simulator), ["set input 3", "set contrast 7"]);
}

#[test]
fn the_wait_for_a_signal_ends_and_the_rest_is_restored() {
    let simulator = Simulator::new(Model::RlmW14);
    let mut projector = locking_in(Duration::MAX, &simulator);
    let backup = settings("rlm-w14", "contrast = 7\nlanguage = 'French'\ninput = 'SDI'");
    let (restored, ended) = Restore::new(&backup, &mut projector).unwrap().signal_wait(SHORT).run();
    assert!(ended.is_ok() && restored.no_signal, "{restored:?}");
    assert_eq!(names(&restored.changed), ["input", "language"]);
    assert_eq!(names(&restored.failed), ["contrast"]);
}

/// An SLM that gives no answer to the reads of these picture settings.
fn deaf_to(codes: &'static [u8], simulator: &Simulator) -> Projector {
    watched(
        simulator,
        |bytes| !matches!(bytes, [0xfe, 0x01, 0x21, code, ..] if codes.contains(code)),
    )
}

#[test]
fn a_setting_that_gets_no_answer_is_passed_over() {
    let simulator = Simulator::new(Model::Slm);
    let (backup, mut projector) =
        (settings("slm", "contrast = 7\nbrightness = 8"), deaf_to(&[1], &simulator));
    let (restored, ended) = Restore::new(&backup, &mut projector).unwrap().run();
    assert!(matches!(ended, Err(Error::NoAnswer(..))), "{ended:?}");
    assert_eq!(restored.unreached, ["contrast"]);
    assert_eq!(simulator.value("brightness", &[]), Some(Value::Number(8)));
}

#[test]
fn three_settings_in_a_row_that_get_no_answer_end_it() {
    let simulator = Simulator::new(Model::Slm);
    let backup = settings("slm", "contrast = 7\nbrightness = 8\nsaturation = 9\nbalance = 3");
    let mut projector = deaf_to(&[1, 2, 3], &simulator);
    let (restored, _) = Restore::new(&backup, &mut projector).unwrap().run();
    assert_eq!(restored.unreached, ["contrast", "brightness", "saturation", "balance"]);
    assert_eq!(writes(&simulator), [""; 0]);
}

/// Restores `lines` but for the rows in `left_out`, to a unit where each write of `cause` also stores `effect`.
fn with_side_effect(
    simulator: &Simulator,
    lines: &str,
    left_out: &[&str],
    cause: &'static str,
    effect: [&'static str; 2],
) -> Restored {
    let (unit, seen) = (simulator.clone(), Cell::new(0));
    let mut projector = watched(simulator, move |_| {
        let count = writes(&unit).iter().filter(|write| write.starts_with(cause)).count();
        if seen.replace(count) < count {
            unit.store(effect[0], &[], &[effect[1]]).unwrap();
        }
        true
    });
    let mut backup = settings(simulator.model().name(), lines);
    backup.retain(|entry, _| !left_out.contains(&entry.name));
    backup.restore(&mut projector).unwrap()
}

#[test]
fn a_setting_that_is_left_out_is_put_back_if_a_write_moves_it() {
    // A W14 tells its phase only on an analog input.
    for (row, input) in [("brightness", "HDMI"), ("phase", "VGA")] {
        let simulator = Simulator::new(Model::RlmW14);
        simulator.store(row, &[], &["30"]).unwrap();
        let lines = format!("input = '{input}'\ncontrast = 7\n{row} = 8");
        let restored = with_side_effect(&simulator, &lines, &[row], "set contrast", [row, "20"]);
        assert_eq!(names(&restored.changed).last(), Some(&"contrast"));
        assert_eq!(simulator.value(row, &[]), Some(Value::Number(30)));
    }
}

#[test]
fn a_new_input_keeps_its_own_value_of_what_is_left_out() {
    let simulator = Simulator::new(Model::Slm);
    let lines = "input = 3\ncontrast = 7\nbrightness = 8";
    with_side_effect(&simulator, lines, &["brightness"], "set input", ["brightness", "99"]);
    assert_eq!(writes(&simulator), ["set input 3", "set contrast 7"]);
}

#[test]
fn an_input_that_a_layout_moves_is_put_back_before_the_picture_is_written() {
    let simulator = Simulator::new(Model::Hdx);
    simulator.store("input", &[], &["2"]).unwrap();
    let lines = "pip-layout = 'show'\ninput = 3\ncontrast = 7";
    with_side_effect(&simulator, lines, &["input"], "set pip-layout", ["input", "4"]);
    assert_eq!(writes(&simulator)[1..], ["set input 2", "set contrast 7"]);
}

#[test]
fn a_shutter_that_is_left_out_and_closes_meanwhile_stays_closed() {
    let simulator = Simulator::new(Model::Slm);
    simulator.store("shutter", &[], &["open"]).unwrap();
    let lines = "contrast = 7\nshutter = 'open'";
    with_side_effect(&simulator, lines, &["shutter"], "set contrast", ["shutter", "closed"]);
    assert_eq!(writes(&simulator), ["set contrast 7"]);
}

#[test]
fn of_two_settings_that_cannot_both_hold_the_one_that_is_left_out_wins() {
    let simulator = Simulator::new(Model::RlmW14);
    let before = simulator.value("soft-edge-black-level-red", &[]);
    let mut backup =
        settings("rlm-w14", "soft-edge-black-level = 9\nsoft-edge-black-level-red = 9");
    backup.retain(|_, name| name == "soft-edge-black-level");
    let restored = backup.restore(&mut watched(&simulator, |_| true)).unwrap();
    assert_eq!(names(&restored.failed), ["soft-edge-black-level"]);
    assert_eq!(simulator.value("soft-edge-black-level-red", &[]), before);
}

#[test]
fn a_setting_that_gets_no_answer_can_be_left_out() {
    let simulator = Simulator::new(Model::Slm);
    let mut backup = settings("slm", "contrast = 7\nbrightness = 8");
    backup.retain(|_, name| name != "contrast");
    let restored = backup.restore(&mut deaf_to(&[1], &simulator)).unwrap();
    assert_eq!(names(&restored.changed), ["brightness"]);
}

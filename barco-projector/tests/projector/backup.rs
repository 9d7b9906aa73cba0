use std::{
    fs,
    time::{Duration, SystemTime},
};

use barco_catalog::shape::Shape;
use barco_projector::{
    Backup, Difference, Error, FileError, Model, Options, Projector, Trace, Value, Verb,
};
use barco_sim::{Fault, Simulator};

use crate::{SHORT, attach, attach_with, writes};

pub fn load(text: impl AsRef<[u8]>) -> Result<Backup, FileError> {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("backup.toml"), text).unwrap();
    Backup::load(folder.path().join("backup.toml"))
}

pub fn settings(model: &str, lines: &str) -> Backup {
    load(format!("format = 1\nmodel = '{model}'\n[settings]\n{lines}")).unwrap()
}

fn send(projector: &mut Projector, line: &str) {
    let words: Vec<&str> = line.split(' ').collect();
    let command =
        projector.command(Verb::from_name(words[0]).unwrap(), words[1], &words[2..]).unwrap();
    projector.execute(&command).unwrap();
}

pub fn names(differences: &[Difference]) -> Vec<&str> {
    differences.iter().map(|difference| difference.name.as_str()).collect()
}

/// Gives every plain setting a random value, as far as the projector lets it.
fn scramble(projector: &mut Projector, random: &mut fastrand::Rng) {
    let model = projector.model();
    for entry in
        model.entries().filter(|entry| !["power", "lamp", "standby", "sleep"].contains(&entry.name))
    {
        let Some(set) = entry.operation(model, Verb::Set).filter(|set| !set.disruptive) else {
            continue;
        };
        let Shape::Number(number) = set.value else { continue };
        let (lowest, highest) = number.range(model);
        let value = match random.choice(number.names) {
            Some((name, _)) => name.to_string(),
            None if random.bool() => random.i64(lowest..=highest).to_string(),
            None => "0".into(),
        };
        let mut words = Shape::Record(set.arguments).example(model);
        words.push(value);
        if let Ok(command) = barco_projector::Command::new(model, Verb::Set, entry.name, &words) {
            assert!(matches!(
                projector.execute(&command),
                Ok(_) | Err(Error::Refused(_) | Error::BadRequest(_))
            ));
        }
    }
}

#[test]
fn every_model_comes_back_from_any_state_through_a_file() {
    let folder = tempfile::tempdir().unwrap();
    let mut random = fastrand::Rng::with_seed(1);
    // The W14's settings depend on each other, so it gets more turns.
    for &model in Model::ALL.iter().chain(&[Model::RlmW14; 30]) {
        let path = folder.path().join(model.name());
        let mut projector = attach(&Simulator::new(model));
        scramble(&mut projector, &mut random);
        let backup = Backup::take(&mut projector).unwrap();
        backup.save(&path).unwrap();
        assert!(backup.count() > 0, "{model}");
        assert_eq!(Backup::load(&path).unwrap().count(), backup.count(), "{model}");

        scramble(&mut projector, &mut random);
        let restored = Backup::load(&path).unwrap().restore(&mut projector).unwrap();
        // With PiP off, a W14's main input can leave it a PiP input that cannot be selected beside that one.
        let failed = names(&restored.failed);
        assert!(
            failed.is_empty() || (model == Model::RlmW14 && failed == ["pip-input"]),
            "{model}: {failed:?}"
        );
        assert_eq!(names(&backup.compare(&mut projector).unwrap()), failed, "{model}");
    }
}

#[test]
fn format_1_opens_whole_and_only_what_differs_is_written() {
    let backup = load(include_str!("../data/format-1.toml")).unwrap();
    assert_eq!((backup.model(), backup.count(), backup.unread().len()), (Model::Slm, 9, 1));

    let simulator = Simulator::new(Model::Slm).in_standby();
    simulator.store("brightness", &[], &["32"]).unwrap();
    simulator.store("input", &[], &["1"]).unwrap();
    assert!(backup.restore(&mut attach(&simulator)).unwrap().failed.is_empty());
    assert_eq!(
        writes(&simulator),
        [
            "set file camera1.c05 hex:5622371953",
            "set input 3",
            "set contrast 48",
            "set balance -21",
            "set orientation front-ceiling",
            "set logo-position 7 9",
            "set soft-edge-size left 100",
            "set color-temperature 9300K",
        ]
    );
}

#[test]
fn custom_files_and_layouts_come_back() {
    for (model, damage) in
        [(Model::Slm, "run file-delete *"), (Model::Rlm, "set pip-layout mine hex:02")]
    {
        let mut projector = attach(&Simulator::new(model));
        if model == Model::Rlm {
            send(&mut projector, "set pip-layout mine hex:01");
        }
        let backup = Backup::take(&mut projector).unwrap();
        send(&mut projector, damage);
        let restored = backup.restore(&mut projector).unwrap();
        assert!(
            !restored.changed.is_empty() && restored.failed.is_empty(),
            "{model}: {restored:?}"
        );
    }
}

#[test]
fn a_w14_gets_its_writes_in_an_order_that_it_accepts() {
    let simulator = Simulator::new(Model::RlmW14);
    let mut projector = attach(&simulator);
    send(&mut projector, "set vertical-keystone 200");
    send(&mut projector, "set picture-mute on");
    let backup = settings(
        "rlm-w14",
        "horizontal-keystone = 300\nvertical-keystone = 0\npicture-mute = true\ninput = 'SDI'",
    );

    assert_eq!(names(&backup.restore(&mut projector).unwrap().failed), [""; 0]);
    assert_eq!(simulator.value("horizontal-keystone", &[]), Some(Value::Number(300)));
    assert_eq!(simulator.value("active-input", &[]), Some(Value::Name("SDI")));
    assert_eq!(simulator.value("picture-mute", &[]), Some(Value::Name("on")));
}

#[test]
fn what_does_not_take_is_listed() {
    let mut standby = attach(&Simulator::new(Model::RlmW14).in_standby());
    let restored =
        settings("rlm-w14", "contrast = 7\nlanguage = 'French'").restore(&mut standby).unwrap();
    assert_eq!(
        (names(&restored.changed), names(&restored.failed)),
        (vec!["language"], vec!["contrast"])
    );

    let mut sibling = attach(&Simulator::new(Model::Bd8100));
    assert_eq!(
        names(&settings("bg8100", "contrast = 200").restore(&mut sibling).unwrap().failed),
        ["contrast"]
    );
}

#[test]
fn a_refused_read_is_noted() {
    let backup = Backup::take(&mut attach(&Simulator::new(Model::RlmW14))).unwrap();
    assert!(
        backup
            .unread()
            .iter()
            .any(|(name, reason)| name == "pip-position" && reason.contains("refused"))
    );
}

#[test]
fn another_familys_backup_sends_nothing() {
    let simulator = Simulator::new(Model::Pgwu);
    let outcome = settings("slm", "input = 1").restore(&mut attach(&simulator));
    assert!(matches!(outcome, Err(Error::ForeignBackup { .. })));
    assert_eq!(simulator.history(), [""; 0]);
}

#[test]
fn the_whole_file_is_checked() {
    let header = "format = 1\nmodel = 'slm'\n[settings]\ncontrast = 1\n";
    for (text, line, message) in [
        ("format = 2\nmodel = 'slm'\nnew = 1".into(), 1, "newer"),
        ("[projectors.left]".into(), 1, "not a backup"),
        (format!("{header}brightnes = 1"), 5, "no command `brightnes`"),
        (format!("{header}brightness = 256"), 5, "out of range"),
        (format!("{header}Contrast = 2"), 5, "twice"),
        (format!("{header}network = 'dhcp'"), 5, "never restored"),
        (format!("{header}address = 2"), 5, "never restored"),
        (format!("{header}power = 'off'"), 5, "never restored"),
        (format!("{header}[files]\n'a.c01' = 'hex:0'"), 6, "cannot be"),
        (format!("{header}[setings]"), 5, "unknown key"),
    ] {
        let error = load(text).unwrap_err();
        assert!(error.line == Some(line) && error.message.contains(message), "{error}");
    }
}

#[test]
fn a_picture_that_was_unmuted_for_a_write_is_muted_again_if_the_write_is_lost() {
    let simulator = Simulator::new(Model::RlmW14);
    simulator.store("picture-mute", &[], &["on"]).unwrap();
    let spoiler = simulator.clone();
    let trace = Trace::new(move |_, _, bytes| {
        if String::from_utf8_lossy(bytes).contains("OP PICTURE.MUTE = 0") {
            spoiler.inject(Fault::Drop);
        }
    });
    let mut projector = attach_with(&simulator, Options::new().timeout(SHORT).trace(trace));

    let outcome = settings("rlm-w14", "input = 'SDI'").restore(&mut projector);
    assert!(matches!(outcome, Err(Error::NoAnswer(..))), "{outcome:?}");
    assert_eq!(simulator.value("picture-mute", &[]), Some(Value::Name("on")));
}

#[test]
fn a_backup_says_when_and_of_which_unit_it_was_taken_in_comments_alone() {
    let simulator = Simulator::new(Model::Slm);
    simulator.store("serial-number", &[], &["7654321"]).unwrap();
    let (folder, before) = (tempfile::tempdir().unwrap(), SystemTime::now());
    let path = folder.path().join("backup.toml");
    Backup::take(&mut attach(&simulator)).unwrap().save(&path).unwrap();

    let backup = Backup::load(&path).unwrap();
    assert_eq!(backup.serial_number(), Some("7654321"));
    let second = Duration::from_secs(1);
    assert!((before - second..=SystemTime::now()).contains(&backup.taken().unwrap()));

    let text = fs::read_to_string(path).unwrap();
    let bare: Vec<_> = text.lines().filter(|line| !line.starts_with('#')).collect();
    let bare = load(bare.join("\n")).unwrap();
    assert_eq!((bare.taken(), bare.serial_number()), (None, None));
    assert_eq!(bare, backup);
}

#[test]
fn a_peripherals_source_comes_back() {
    let simulator = Simulator::new(Model::Bd5000);
    let mut projector = attach(&simulator);
    projector.select_input("12").unwrap();
    let backup = Backup::take(&mut projector).unwrap();
    projector.select_input("1").unwrap();
    assert_eq!(names(&backup.restore(&mut projector).unwrap().changed), ["input"]);
    assert_eq!(simulator.value("input", &[]), Some(Value::Number(12)));
}

#[test]
fn a_preset_may_spell_a_row_as_another_family_does() {
    let simulator = Simulator::new(Model::Slm);
    let preset = settings("slm", "keystone = 5\nsoft-edge-left = 9");
    preset.restore(&mut attach(&simulator)).unwrap();
    assert_eq!(writes(&simulator), ["set horizontal-keystone 5", "set soft-edge-size left 9"]);
}

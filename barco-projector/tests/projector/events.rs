//! Backups of the HDX and the XLM.

use std::path::Path;

use barco_projector::{Backup, Error, Model, Projector, Verb};
use barco_sim::Simulator;

use crate::{attach, writes};

fn set(projector: &mut Projector, line: &str) {
    let words: Vec<&str> = line.split(' ').collect();
    projector.execute(&projector.command(Verb::Set, words[0], &words[1..]).unwrap()).unwrap();
}

/// A backup of `model` after these settings, as it is read from its file, and the text of that.
fn backup_after(model: Model, lines: &[&str]) -> (Backup, String) {
    let mut projector = attach(&Simulator::new(model));
    lines.iter().for_each(|line| set(&mut projector, line));
    saved(&mut projector)
}

fn saved(projector: &mut Projector) -> (Backup, String) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("backup.toml");
    Backup::take(projector).unwrap().save(&path).unwrap();
    (Backup::load(&path).unwrap(), std::fs::read_to_string(path).unwrap())
}

#[test]
fn settings_of_every_form_come_back_after_the_layout_and_the_window_that_they_belong_to() {
    let hdx = [
        "pip-layout Show",
        "pip-focus PiP",
        "input 2",
        "customer-id Left",
        "input-lock manual 599400",
        "standby-timer 600",
        "contrast-enhancement between 300",
        "red-offset -5",
        "custom-green-x 2650",
        "aspect-ratio Custom",
        "soft-edge on,white-lines",
        "soft-edge-size left 400",
        "warp values 3",
        "dark-time 650",
        "language Dutch",
        "pip-window 1 2 640 480",
    ];
    let xlm =
        ["pip-layout Show", "interlaced on", "color-key 1 2 3 4 blue equal", "picture-mute on"];
    for (model, lines) in [(Model::Hdx, &hdx[..]), (Model::Xlm, &xlm)] {
        let (backup, _) = backup_after(model, lines);
        assert_eq!(backup.unread(), [], "{model}");
        let simulator = Simulator::new(model);
        assert!(backup.restore(&mut attach(&simulator)).unwrap().failed.is_empty(), "{model}");
        assert_eq!(
            writes(&simulator),
            Vec::from_iter(lines.iter().map(|line| format!("set {line}")))
        );
    }
}

#[test]
fn how_an_hdx_is_reached_is_noted_and_never_restored_and_its_wireless_key_is_not_even_noted() {
    let mut projector = attach(&Simulator::new(Model::Hdx));
    for line in ["dmx-address 101", "wireless-name Stage", "wireless on", "serial-standard RS-232"]
    {
        set(&mut projector, line);
    }
    let secure = projector.command(Verb::Run, "wireless-secure", &["WPA", "sesame"]).unwrap();
    projector.execute(&secure).unwrap();
    let (backup, text) = saved(&mut projector);
    assert!(text.contains("Stage") && !text.contains("sesame"), "{text}");

    let other = Simulator::new(Model::Hdx);
    backup.restore(&mut attach(&other)).unwrap();
    assert_eq!(writes(&other), [""; 0]);
}

#[test]
fn a_backup_that_lacks_most_settings_restores_its_own_and_leaves_the_rest() {
    for (model, count) in [(Model::Hdx, 13), (Model::Xlm, 11)] {
        let name = format!("tests/data/{}-few-rows.toml", model.name());
        let backup = Backup::load(Path::new(env!("CARGO_MANIFEST_DIR")).join(name)).unwrap();
        assert_eq!(backup.count(), count);

        let simulator = Simulator::new(model);
        simulator.store("brightness", &[], &["7"]).unwrap();
        simulator.store("blanking-top", &[], &["7"]).unwrap();
        assert!(backup.restore(&mut attach(&simulator)).unwrap().failed.is_empty());
        assert_eq!(writes(&simulator), ["set brightness 128"], "{model}");
    }
}

#[test]
fn an_hdxs_neutral_gains_do_not_black_out_an_xlm() {
    let xlm = Simulator::new(Model::Xlm);
    let outcome = backup_after(Model::Hdx, &["red-gain 0"]).0.restore(&mut attach(&xlm));
    assert!(matches!(outcome, Err(Error::ForeignBackup { .. })), "{outcome:?}");
    assert_eq!(xlm.history(), [""; 0]);
}

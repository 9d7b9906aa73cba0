//! Whatever is saved to one path, and in whatever order, nothing is lost.

use std::{collections::BTreeSet, fs, path::Path};

use barco_projector::{Backup, Model};
use barco_sim::Simulator;

use crate::attach;

/// What a file holds but for its values and its time: each setting's name and each other line, with whose it is.
fn holdings(path: &Path) -> BTreeSet<String> {
    let text = fs::read_to_string(path).unwrap();
    let whose = |line: &&str| line.starts_with("model") || line.starts_with("# Serial");
    let whose: String = text.lines().filter(whose).collect();
    let lines = text.lines().filter(|line| {
        !(line.starts_with("# Taken") || line.ends_with("refused to tell\"") || *line == "[unread]")
    });
    lines.map(|line| format!("{whose}: {}", line.split(" = ").next().unwrap())).collect()
}

#[test]
fn no_sequence_of_backups_and_edits_loses_anything() {
    let take = |model, change: fn(&Simulator)| {
        let simulator = Simulator::new(model);
        change(&simulator);
        Backup::take(&mut attach(&simulator)).unwrap()
    };
    let backups = [
        take(Model::RlmW14, |_| {}),
        take(Model::RlmW14, |unit| unit.set_signal(false)),
        take(Model::RlmW14, |unit| unit.store("power", &[], &["off"]).unwrap()),
        take(Model::RlmW14, |unit| unit.store("input", &[], &["VGA"]).unwrap()),
        take(Model::RlmW14, |unit| unit.store("pip", &[], &["on"]).unwrap()),
        take(Model::RlmW14, |unit| unit.store("serial-number", &[], &["2"]).unwrap()),
        take(Model::Slm, |_| {}),
        take(Model::Slm, |unit| unit.store("file-list", &[], &["camera.c05"]).unwrap()),
    ];
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..10 {
        let folder = tempfile::tempdir().unwrap();
        let (path, mut ever) = (folder.path().join("left.toml"), BTreeSet::new());
        for step in 0..12 {
            let kept = backups[random.usize(..backups.len())].save_and_report(&path).unwrap();
            assert!(kept.is_none_or(|kept| Backup::kept_beside(&path).contains(&kept.path)));
            if random.u8(..4) == 0 {
                let remark = ["# a remark", "no TOML"][random.usize(..2)];
                let text = fs::read_to_string(&path).unwrap();
                fs::write(&path, format!("{text}{remark} {step}\n")).unwrap();
            }
            ever.extend(holdings(&path));
        }
        let files = fs::read_dir(folder.path()).unwrap().map(|entry| entry.unwrap().path());
        let left: BTreeSet<_> = files.flat_map(|path| holdings(&path)).collect();
        assert_eq!(ever.difference(&left).next(), None);
    }
}

#[test]
fn a_file_that_comes_back_again_and_again_is_kept_once() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("left.toml");
    for model in [Model::Rlm, Model::Flm].repeat(3) {
        Backup::take(&mut attach(&Simulator::new(model))).unwrap().save(&path).unwrap();
    }
    assert_eq!(Backup::kept_beside(&path).len(), 2);
}

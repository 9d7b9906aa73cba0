//! The most memory that a file can cost. Each is read by a process of its own, as the peak is the process's.
#![cfg(target_os = "linux")]

use std::{env, fmt::Write, fs, process::Command};

use barco_projector::{Backup, Venue};

/// The variable that tells the test to read one file.
const FILE: &str = "BARCO_TEST_FILE";
const LARGEST: usize = 16 << 20;

/// `item` up to `count` times or until the file is full, with its number in place of an `@`.
fn file(head: &str, item: &str, count: usize, tail: &str) -> String {
    let mut text = String::from(head);
    for number in 0..count {
        if text.len() + item.len() + 16 > LARGEST {
            break;
        }
        match item.split_once('@') {
            Some((before, after)) => write!(text, "{before}{number:x}{after}").unwrap(),
            None => text += item,
        }
    }
    text + tail
}

/// What a new process makes of the file: how much is in it, or the error.
#[track_caller]
fn in_bounds(name: &str, text: String) -> String {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(name);
    fs::write(&path, text).unwrap();
    let mut again = Command::new(env::current_exe().unwrap());
    let output = again.arg("--nocapture").env(FILE, path).output().unwrap();
    let report = String::from_utf8(output.stderr).unwrap();
    assert!(output.status.success(), "{report}");
    report
}

fn load(path: &str) {
    let count = match path.ends_with("barco.toml") {
        true => Venue::load(path).map(|venue| venue.names().count()),
        false => Backup::load(path).map(|backup| backup.count()),
    };
    eprint!("{}", count.map_or_else(|error| error.message, |count| count.to_string()));
    let status = fs::read_to_string("/proc/self/status").unwrap();
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")).unwrap();
    let kib: usize = peak.trim_end_matches("kB").trim().parse().unwrap();
    assert!(kib < 256 << 10, "{} MiB", kib >> 10);
}

#[test]
fn every_file_is_read_or_refused_in_under_256_mib() {
    if let Ok(path) = env::var(FILE) {
        return load(&path);
    }
    let is_refused = |text| in_bounds("barco.toml", text).contains("too many values");
    // The costliest kinds, just within the limit and just over it. Long text fills the rest of the file.
    let dotted = format!("@{}=1\n", ".a".repeat(60));
    for (head, item, most) in [("", &*dotted, 4395), ("list=[", "1,", 799_990)] {
        for (count, is_over) in [(most, false), (most + 10, true)] {
            let dense = file(head, item, count, "]");
            let text = format!("text=\"\\n{}\"\n{dense}", "x".repeat(LARGEST - dense.len() - 16));
            assert_eq!(is_refused(text), is_over);
        }
    }
    assert!(is_refused(file("", "=", usize::MAX, "")));

    // Twice the projectors that the largest venues are meant to have.
    let unit = "[projectors.unit-@]\ntarget = '192.0.2.10'\nmodel = 'hdx'\naddress = 1\n\
                baud = 9600\ntimeout = 2.5\ngap = 0.1\ninputs = { laptop = 1, camera = 2 }\n";
    assert_eq!(in_bounds("barco.toml", file("", unit, 20_000, "")), "20000");

    let contents = format!("'@.xml' = 'hex:{}'\n", "5a".repeat(8000));
    let files = file("format = 1\nmodel = 'rlm'\n[files]\n", &contents, 1000, "");
    assert_eq!(in_bounds("backup.toml", files), "1000");
}

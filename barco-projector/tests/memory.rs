//! The most memory that a file can cost. It has a process to itself, as the peak is the process's.
#![cfg(target_os = "linux")]

use std::{fmt::Write, fs};

use barco_projector::{Backup, FileError, Venue};

const BACKUP: &str = "format = 1\nmodel = 'slm'\n";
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

#[track_caller]
fn in_bounds<T>(text: String, load: fn(std::path::PathBuf) -> T) -> T {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("file.toml");
    fs::write(&path, text).unwrap();
    let outcome = load(path);
    let status = fs::read_to_string("/proc/self/status").unwrap();
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")).unwrap();
    let kib: usize = peak.trim_end_matches("kB").trim().parse().unwrap();
    assert!(kib < 256 << 10, "{} MiB", kib >> 10);
    outcome
}

#[test]
fn every_file_is_read_or_refused_in_under_256_mib() {
    let too_many = |error: FileError| assert!(error.message.contains("too many values"), "{error}");
    let list = format!("{BACKUP}[settings]\nlogo-position = [");
    too_many(in_bounds(file(&list, "1,", usize::MAX, "]"), Backup::load).unwrap_err());
    too_many(in_bounds(file("", "@.a.a.a.a.a.a.a=1\n", 100_000, ""), Venue::load).unwrap_err());

    let unit = "[projectors.unit-@]\ntarget = '192.0.2.10'\nmodel = 'hdx'\naddress = 1\n\
                baud = 9600\ntimeout = 2.5\ngap = 0.1\ninputs = { laptop = 1, camera = 2 }\n";
    let venue = in_bounds(file("", unit, 10_000, ""), Venue::load);
    assert_eq!(venue.unwrap().projectors().count(), 10_000);

    // Close to the most that is read.
    let head = "projectors.p.target = 'sim:rlm'\n[groups]\n";
    let groups = in_bounds(file(head, "g@=['p']\n", 220_000, ""), Venue::load);
    assert_eq!(groups.unwrap().groups().count(), 220_000);
}

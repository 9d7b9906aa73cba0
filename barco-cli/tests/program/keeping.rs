//! Writing a file never costs anything that the new one lacks.

use barco_sim::Model;

use crate::{backup::left, harness::Sandbox};

/// Runs a line that must keep the old file, and returns the note on it and the kept file's contents.
#[track_caller]
fn keeping(sandbox: &Sandbox, line: &str) -> (String, String) {
    let outcome = sandbox.run(&format!("{line} --json")).exits(0);
    let kept = outcome.objects()[0]["kept"].as_str().expect("nothing was kept").to_owned();
    assert!(outcome.stderr.ends_with(&format!(", and is kept as {kept}\n")), "{outcome}");
    (outcome.stderr, sandbox.read(&kept))
}

#[test]
fn the_full_backup_outlives_any_number_of_partial_ones() {
    let (sandbox, projector, _server) = left(Model::RlmW14);
    sandbox.run("-t left backup show.toml").exits(0);
    let full = sandbox.read("show.toml");
    assert!(full.contains("\ncontrast = 1"), "{full}");

    projector.set_signal(false);
    assert_eq!(keeping(&sandbox, "-t left backup show.toml").1, full);
    projector.store("power", &[], &["off"]).unwrap();
    keeping(&sandbox, "-t left backup show.toml");
    let names = sandbox.list("");
    for _ in 0..3 {
        assert_eq!(sandbox.run("-t left backup show.toml").exits(0).stderr, "");
    }
    assert_eq!(sandbox.list(""), names);
    assert_eq!(names.iter().filter(|name| sandbox.read(name) == full).count(), 1);
}

#[test]
fn a_backup_that_only_has_newer_values_replaces_the_old_one() {
    let (sandbox, projector, _server) = left(Model::Slm);
    sandbox.run("-t left backup show.toml").exits(0);
    // An editor's line ends and byte-order mark are nothing to lose.
    sandbox
        .write("show.toml", format!("\u{feff}{}", sandbox.read("show.toml").replace('\n', "\r\n")));
    projector.store("contrast", &[], &["7"]).unwrap();
    assert_eq!(sandbox.run("-t left backup show.toml").exits(0).stderr, "");
    assert!(sandbox.read("show.toml").contains("\ncontrast = 7\n"));
    assert_eq!(sandbox.list(""), ["barco.toml", "show.toml"]);
}

#[test]
fn a_file_with_anything_else_in_it_is_kept_and_the_user_is_told_why() {
    let sandbox = Sandbox::new();
    let backup_of = |model| {
        sandbox.run(&format!("-t sim:{model} backup {model}.toml")).exits(0);
        sandbox.read(&format!("{model}.toml"))
    };
    let own = backup_of("hdx");
    for (old, why) in [
        (backup_of("slm"), "is of another model"),
        ("Call the venue about the lamp.".into(), "is not a backup"),
        ("format = 2\nmodel = 'hdx'".into(), "is not a backup that can be restored"),
        (own.replace("# Serial number: ", "# Serial number: 9"), "is of another projector"),
        (own.replace("[settings]", "[settings] # for the matinee"), "has comments of its own"),
        (format!("{own}[unread]\nnote = 'ask about the lens'"), "has `note`"),
    ] {
        sandbox.write("show.toml", &old);
        let (note, kept) = keeping(&sandbox, "-t sim:hdx backup show.toml");
        assert!(note.contains(why), "{note}");
        assert_eq!(kept, old);
    }
}

#[test]
fn the_venue_stays_where_it_is() {
    let (sandbox, _projector, _server) = left(Model::Rlm);
    let venue = sandbox.read("barco.toml");
    sandbox.run("-t left backup barco.toml").exits(2);
    assert_eq!(sandbox.read("barco.toml"), venue);
}

#[test]
fn a_file_from_the_projector_keeps_a_local_one_that_differs() {
    let (sandbox, line) = (Sandbox::new(), "-t sim:slm get file ntsc.c01 local.c01");
    sandbox.write("local.c01", "the old one");
    assert_eq!(keeping(&sandbox, line).1, "the old one");
    assert_eq!(sandbox.run(line).to_string(), "");
    assert_eq!(sandbox.list("").len(), 2);
}

#[test]
fn programs_that_write_one_file_at_once_lose_none_of_the_backups() {
    let (sandbox, models) = (Sandbox::new(), ["slm", "rlm", "flm", "hdx", "pgwu", "bd5000"]);
    let running = models.map(|model| sandbox.start(&format!("-t sim:{model} backup show.toml")));
    for mut program in running {
        program.finish().exits(0);
    }
    let files: Vec<_> = sandbox.list("").iter().map(|name| sandbox.read(name)).collect();
    assert_eq!(files.len(), models.len());
    for model in models {
        assert!(files.iter().any(|text| text.contains(&format!("model = \"{model}\""))), "{model}");
    }
}

#[test]
fn what_a_killed_program_left_is_cleared_and_what_a_live_one_holds_is_not() {
    let sandbox = Sandbox::new();
    sandbox.write(".barco-1-0.tmp", "half a backup");
    sandbox.write(".barco-monday.toml.lock", "");
    let live = [".barco-2-0.tmp", ".barco-right.toml.lock"];
    let held = live.map(|name| std::fs::File::create(sandbox.path(name)).unwrap());
    held.iter().for_each(|file| file.lock().unwrap());
    sandbox.run("-t sim:rlm backup tuesday.toml").exits(0);
    assert_eq!(sandbox.list(""), [live[0], live[1], "tuesday.toml"]);
}

#[test]
fn a_read_only_file_is_an_error_even_for_root() {
    let sandbox = Sandbox::new();
    sandbox.write("show.toml", "the old one");
    let mut permissions = sandbox.path("show.toml").metadata().unwrap().permissions();
    permissions.set_readonly(true);
    std::fs::set_permissions(sandbox.path("show.toml"), permissions).unwrap();

    let refused = sandbox.run("-t sim:rlm backup show.toml").exits(1);
    assert_eq!(refused.stderr, "error: cannot write show.toml: the file is read-only\n");
    assert_eq!(sandbox.read("show.toml"), "the old one");
    assert_eq!(sandbox.list(""), ["show.toml"]);
}

#[cfg(unix)]
mod on_unix {
    use std::{
        fs::{self, Permissions},
        os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink},
        process::{Command, Stdio},
    };

    use super::{Sandbox, keeping};
    use crate::harness::{Outcome, Running};

    /// `$0` is the program.
    fn shell(sandbox: &Sandbox, script: &str) -> Outcome {
        let mut command = Command::new("/bin/sh");
        command.args(["-c", script, env!("CARGO_BIN_EXE_barco")]).current_dir(sandbox.path(""));
        command.env_clear().stdout(Stdio::piped()).stderr(Stdio::piped());
        Running::start(command).finish()
    }

    #[test]
    fn a_link_is_followed_even_if_it_dangles() {
        let sandbox = Sandbox::new();
        fs::create_dir(sandbox.path("disk")).unwrap();
        symlink("disk/real.toml", sandbox.path("show.toml")).unwrap();
        sandbox.run("-t sim:rlm backup show.toml").exits(0);
        let first = sandbox.read("disk/real.toml");

        assert_eq!(keeping(&sandbox, "-t sim:flm backup show.toml").1, first);
        assert!(sandbox.path("show.toml").is_symlink());
        assert_eq!(sandbox.list("disk").len(), 2);

        symlink("circle.toml", sandbox.path("circle.toml")).unwrap();
        sandbox.run("-t sim:rlm backup circle.toml").exits(1);
    }

    #[test]
    fn the_owner_and_the_permissions_stay() {
        let sandbox = Sandbox::new();
        let path = sandbox.path("show.toml");
        sandbox.run("-t sim:rlm backup show.toml").exits(0);
        fs::set_permissions(&path, Permissions::from_mode(0o640)).unwrap();
        // Only root can give it away. For others, the test is of the permissions.
        let _ = chown(&path, Some(1234), Some(1234));
        let look = || path.metadata().map(|file| (file.uid(), file.gid(), file.mode())).unwrap();
        let before = look();
        sandbox.run("-t sim:rlm backup show.toml").exits(0);
        assert_eq!(look(), before);
    }

    #[cfg(target_os = "linux")]
    #[test]
    fn the_acl_stays_and_none_is_inherited() {
        use rustix::fs::{XattrFlags, getxattr, setxattr};
        const ACCESS: &str = "system.posix_acl_access";
        // The version, and then tag, rights and id: the owner and one named user may write, the group may do nothing.
        let (user, nobody) = (rustix::process::getuid().as_raw(), u32::MAX);
        let entries =
            [(1, 6, nobody), (2, 6, user), (4, 0, nobody), (16, 6, nobody), (32, 0, nobody)];
        let words = entries.into_iter().flat_map(|(tag, rights, id)| [tag | rights << 16, id]);
        let acl: Vec<u8> = [2].into_iter().chain(words).flat_map(u32::to_le_bytes).collect();

        for (holder, kind) in [("show.toml", ACCESS), ("", "system.posix_acl_default")] {
            let sandbox = Sandbox::new();
            let path = sandbox.path("show.toml");
            sandbox.run("-t sim:rlm backup show.toml").exits(0);
            setxattr(sandbox.path(holder), kind, &acl, XattrFlags::empty()).unwrap();
            let look = || {
                let mut found = [0; 64];
                let length = getxattr(&path, ACCESS, &mut found);
                (length, found, path.metadata().unwrap().mode())
            };
            let before = look();
            assert_eq!(sandbox.run("-t sim:rlm backup show.toml").exits(0).stderr, "");
            assert_eq!(look(), before, "{kind}");
        }
    }

    #[test]
    fn standard_output_is_appended_to_and_gets_the_backup_alone() {
        let sandbox = Sandbox::new();
        sandbox.write("log", "# yesterday\n");
        shell(&sandbox, "$0 -t sim:rlm backup /dev/stdout >> log").exits(0);
        assert!(sandbox.read("log").starts_with("# yesterday\n# `barco restore`"));
        assert_eq!(sandbox.run("-t sim:rlm restore log").to_string(), "nothing differs\n");
    }

    #[test]
    fn a_disk_that_takes_no_more_leaves_the_old_file_whole_and_no_other() {
        let sandbox = Sandbox::new();
        sandbox.write("old", "the old one");
        for verb in ["backup", "get file ntsc.c01"] {
            let script = format!("trap '' XFSZ; ulimit -f 0; $0 -t sim:slm {verb} old");
            let failed = shell(&sandbox, &script).exits(1);
            assert!(failed.stderr.starts_with("error: cannot write old: "), "{failed}");
            assert_eq!(sandbox.read("old"), "the old one");
            assert_eq!(sandbox.list(""), ["old"]);
        }
    }
}

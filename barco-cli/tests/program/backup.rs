//! `backup` and `restore`, on simulated projectors that outlive each run of the program.

use barco_sim::{Model, Server, Simulator, Value};
use insta::assert_snapshot;
use serde_json::json;

use crate::harness::{Link, Peer, Running, Sandbox, serve};

/// A projector called `left`.
pub fn left(model: Model) -> (Sandbox, Simulator, Server) {
    let (sandbox, projector) = (Sandbox::new(), Simulator::new(model));
    let server = serve([&projector]);
    let (target, model) = (server.target(), model.name());
    let entry =
        format!("projectors.left = {{ target = '{target}', model = '{model}', timeout = 60 }}");
    sandbox.write("barco.toml", entry);
    (sandbox, projector, server)
}

fn writes(projector: &Simulator) -> Vec<String> {
    projector.history().into_iter().filter(|command| !command.starts_with("get ")).collect()
}

#[test]
fn a_restore_writes_only_what_differs_and_a_dry_run_nothing() {
    let (sandbox, projector, _server) = left(Model::Bd5000);
    let mut transcript =
        sandbox.transcript("-t left backup show.toml\n-t left backup show.toml --json");
    let file = sandbox.read("show.toml");
    let time = file.lines().find_map(|line| line.strip_prefix("# Taken: ")).unwrap();
    transcript += &format!("{}\n", file.replace(time, "TIME"));
    let before = projector.value("contrast", &[]).unwrap();
    projector.store("contrast", &[], &["7"]).unwrap();

    transcript += &sandbox.transcript(
        "-t left restore show.toml --dry-run
        -t left restore show.toml --dry-run --json",
    );
    assert_eq!(writes(&projector), [""; 0]);
    transcript += &sandbox.transcript("-t left restore show.toml\n-t left restore show.toml");
    assert_eq!(writes(&projector), [format!("set contrast {before}")]);

    projector.store("contrast", &[], &["7"]).unwrap();
    transcript += &sandbox.transcript("-t left restore show.toml --json");
    assert_snapshot!(transcript);
}

#[test]
fn every_models_backup_restores_to_it_unchanged() {
    let sandbox = Sandbox::new();
    for model in Model::ALL.iter().map(|model| model.name()) {
        let saved = sandbox.run(&format!("-t sim:{model} backup {model}.toml")).exits(0);
        let restored = sandbox.run(&format!("-t sim:{model} restore {model}.toml"));
        assert_eq!(restored.stderr, saved.stderr);
        assert_eq!(saved.stderr.is_empty(), !["hdx", "pgwu"].contains(&model), "{saved}");
        assert_eq!(restored.exits(0).stdout, "nothing differs\n", "{model}");
    }
}

#[test]
fn overwriting_a_file_in_the_projector_takes_yes() {
    let (sandbox, projector, _server) = left(Model::Slm);
    sandbox.write(
        "show.toml",
        "format = 1\nmodel = 'slm'\nfiles.'show.c07' = 'hex:5622'\nsettings.contrast = 7",
    );
    let refused = sandbox.run("-t left restore show.toml").exits(2);
    assert_eq!(writes(&projector), [""; 0]);
    let restored = sandbox.run("-t left restore show.toml --yes").exits(0);
    assert_eq!(projector.value("file", &["show.c07"]), Some(Value::Contents(vec![0x56, 0x22])));
    assert_snapshot!(format!("{refused}\n{restored}"));
}

#[test]
fn what_did_not_take_is_listed() {
    let (sandbox, projector, _server) = left(Model::RlmW14);
    projector.set_signal(false);
    sandbox.write(
        "show.toml",
        "format = 1\nmodel = 'RLM W14'\n[settings]\ncontrast = 7\nlang = 'French'",
    );
    assert_snapshot!(
        sandbox.transcript("-t left restore show.toml\n-t left restore show.toml --json")
    );
}

#[test]
fn a_group_has_a_folder_with_a_file_for_each() {
    let sandbox = Sandbox::new();
    let saved = sandbox.run("-t sim:rlm -t sim:pgwu backup venue").exits(0);
    assert!(sandbox.read("venue/sim-rlm.toml").contains("model = \"rlm\""), "{saved}");
    sandbox.write("venue/sim-pgwu.toml", "format = 1\nmodel = 'pgwu'\nsettings.contrast = 7");
    let restored = sandbox.run("-t sim:rlm -t sim:pgwu restore venue").exits(0);
    assert_snapshot!(restored);
}

#[test]
fn a_failed_backup_leaves_the_old_file_whole() {
    let (sandbox, silent) = (Sandbox::new(), Peer::new(Link::Tcp));
    sandbox.write("show.toml", "the old one");
    sandbox.run(&format!("-t {} -m rlm --timeout 0.2 backup show.toml", silent.target)).exits(4);
    assert_eq!(sandbox.read("show.toml"), "the old one");
}

#[test]
fn a_file_that_is_wrong_anywhere_sends_nothing() {
    let reports = [
        "format = 1\nmodel = 'slm'\n[settings]\ncontrast = 7",
        "format = 2\nmodel = 'rlm'\nnovelty = true",
        "format = 1\nmodel = 'rlm'\n[settings]\ncontrast = 7\nbrigthness = 7",
        "format = 1\nmodel = 'rlm'\n[settings]\ncontrast = 7\nbrightness = 999",
        "format = 1\nmodel = 'rlm'\n[settings]\ncontrast = 7\norientation = 'front-celing'",
        "format = 1\nmodel = 'rlm'\n[settings]\ncontrast = 7\npower = 'off'",
        "[projectors.left]\ntarget = 'sim:rlm'",
    ]
    .map(|text| {
        let sandbox = Sandbox::new();
        sandbox.write("show.toml", text);
        Peer::new(Link::Tcp).answer(&sandbox, "-m rlm restore show.toml --yes", "").exits(2).stderr
    });
    assert_snapshot!(reports.join("\n"));
}

#[test]
fn a_unit_without_a_backup_has_its_own_error_and_the_others_are_restored() {
    let (sandbox, projector, _server) = left(Model::Rlm);
    let dead = Peer::new(Link::Tcp);
    let more = format!(
        "projectors.dead = {{ target = '{}', model = 'rlm', timeout = 0.2 }}
        groups.all = ['dead', 'left']",
        dead.target
    );
    sandbox.write("barco.toml", sandbox.read("barco.toml") + "\n" + &more);
    sandbox.run("-t all backup venue").exits(1);
    let before = projector.value("contrast", &[]).unwrap();
    projector.store("contrast", &[], &["7"]).unwrap();

    let restored = sandbox.run("-t all restore venue").exits(1);
    assert_eq!(restored.stdout, format!("left: contrast: 7 -> {before}\n"));
    assert!(restored.stderr.starts_with("error: dead: there is no backup venue"), "{restored}");

    sandbox.write("venue/dead.toml", "damaged");
    let objects = sandbox.run("-t all restore venue --json").exits(1).objects();
    assert!(objects[0]["error"].as_str().unwrap().contains("dead.toml:1"), "{objects:?}");
    assert_eq!(objects[1], json!({ "target": "left", "changed": [], "failed": [] }));
}

#[test]
fn restoring_a_backup_from_standby_tells_what_it_lacks_and_where_a_fuller_one_is() {
    let (sandbox, projector, _server) = left(Model::RlmW14);
    sandbox.run("-t left backup show.toml").exits(0);
    assert_eq!(sandbox.run("-t left restore show.toml").to_string(), "nothing differs\n");

    projector.store("power", &[], &["off"]).unwrap();
    let saved = &sandbox.run("-t left backup show.toml --json").exits(0).objects()[0];
    let (unread, kept) = (saved["unread"].as_array().unwrap().len(), &saved["kept"]);
    let restored = sandbox.run("-t left restore show.toml").exits(0);
    assert_eq!(restored.stdout, "nothing differs\n");
    assert!(restored.stderr.contains(&format!("lacks {unread} of the settings")), "{restored}");
    assert!(restored.stderr.contains(&format!("{} is fuller", kept.as_str().unwrap())));
}

#[test]
fn a_setting_that_is_appended_to_a_backup_gets_a_note_whichever_table_is_last() {
    let sandbox = Sandbox::new();
    for table in ["reference", "unread", "files"] {
        sandbox.write("show.toml", format!("format = 1\nmodel = 'slm'\n[{table}]\ncontrast = 40"));
        assert_eq!(
            sandbox.run("-t sim:slm restore show.toml").to_string(),
            format!(
                "nothing differs\n! note: show.toml:4: `contrast` is not restored, as it is under \
                 [{table}]; move the line under [settings]\n"
            )
        );
    }
}

#[test]
fn a_name_with_a_dot_needs_no_quotes() {
    let (sandbox, projector, _server) = left(Model::RlmW14);
    sandbox.write("show.toml", "format = 1\nmodel = 'rlm-w14'\n[settings]\nh.keystone = 20");
    sandbox.run("-t left restore show.toml").exits(0);
    assert_eq!(writes(&projector), ["set horizontal-keystone 20"]);
}

#[test]
fn a_restore_that_breaks_off_tells_what_it_changed_and_what_it_did_not_reach() {
    let sandbox = Sandbox::new();
    sandbox.write("show.toml", "format = 1\nmodel = 'slm'\n[settings]\ncontrast = 7\ninput = 3");
    let script = "> fe 01 32 33 ff < ACK fe 01 32 03 36 ff
                  > fe 01 21 01 23 ff < ACK fe 01 21 01 30 53 ff > fe 01 20 01 07 29 ff < ACK
                  > fe 01 32 33 ff";
    let line = "-m slm -a 1 --timeout 3 restore show.toml";
    let outcome = Peer::new(Link::Tcp).answer(&sandbox, line, script).exits(4);
    assert_eq!(outcome.stdout, "contrast: 48 -> 7\nnot reached: input\n");
}

#[test]
fn a_folder_has_no_name_that_windows_takes_for_a_device() {
    let sandbox = Sandbox::new();
    let names = ["COM3", "aux", "nul.left", "LPT1", "com10"];
    let entries = names.map(|name| format!("projectors.'{name}'.target = 'sim:rlm'\n"));
    sandbox.write("barco.toml", format!("{}groups.all = {names:?}", entries.concat()));
    sandbox.run("-t all backup venue").exits(0);
    assert_eq!(
        sandbox.list("venue"),
        ["COM3+.toml", "LPT1+.toml", "aux+.toml", "com10.toml", "nul+.left.toml"]
    );
    sandbox.run("-t all restore venue").exits(0);
}

#[cfg(unix)]
#[test]
fn a_folder_with_a_devices_name_in_it_restores() {
    let sandbox = Sandbox::new();
    sandbox.write("barco.toml", "projectors.aux.target = 'sim:rlm'\ngroups.all = ['aux']");
    sandbox.write("venue/aux.toml", "format = 1\nmodel = 'rlm'\nsettings.contrast = 7");
    assert!(sandbox.run("-t all restore venue").exits(0).stdout.ends_with("-> 7\n"));
}

/// Like [`left`], with a backup of another unit in `twin.toml`.
fn twin(model: Model, lines: &str) -> (Sandbox, Simulator, Server) {
    let (sandbox, projector, server) = left(model);
    let head = format!("# Serial number: 42\nformat = 1\nmodel = '{}'", model.name());
    sandbox.write("twin.toml", format!("{head}\n[settings]\n{lines}"));
    (sandbox, projector, server)
}

const SLM: &str = "contrast = 7\nbrightness = 8\ninput = 3\nphase = 9\nshutter = 'closed'
    'soft-edge-size left' = 100\n'soft-edge-size right' = 101\n[files]\n'show.c07' = 'hex:5622'";

#[test]
fn only_and_except_take_sections_settings_and_files() {
    let (sandbox, _projector, _server) = twin(Model::Slm, SLM);
    let chosen = |flags: &[&str]| {
        let mut command = sandbox.command("-t left restore twin.toml --dry-run --json");
        command.args(flags);
        let objects = Running::start(command).finish().exits(0).objects();
        let differences = objects[0]["differences"].as_array().unwrap().iter();
        Vec::from_iter(differences.map(|it| it["name"].as_str().unwrap())).join(", ")
    };
    assert_eq!(chosen(&["--only", "picture,shutter"]), "contrast, brightness, shutter");
    assert_eq!(chosen(&["--only", "Picture", "--except", "contrast"]), "brightness");
    assert_eq!(chosen(&["--only", "input"]), "file show.c07, input, phase");
    assert_eq!(chosen(&["--only", "input", "--except", "file"]), "input, phase");
    assert_eq!(chosen(&["--only=blend", "--except=soft-edge-size left"]), "soft-edge-size right");
    assert_eq!(chosen(&["--except=input,blend", "--except=picture,network"]), "shutter");
}

#[test]
fn a_name_that_chooses_nothing_is_an_error_and_nothing_is_sent() {
    let (sandbox, projector, _server) = twin(Model::RlmW14, "contrast = 7");
    for (flags, words) in [
        ("--only pictrue", "did you mean `picture`?"),
        ("--except blend,contrst --dry-run", "did you mean `contrast`?"),
        ("--except shutter", "`shutter` is no section, and no setting"),
        ("--only=", "the sections are power, lamp"),
        ("--only ip-address", "`ip-address` is never restored"),
        ("--only contrast --except picture", "none of the chosen settings"),
    ] {
        let outcome = sandbox.run(&format!("-t left restore twin.toml {flags}")).exits(2);
        assert!(outcome.stderr.contains(words), "{outcome}");
    }
    assert_eq!(projector.history(), [""; 0]);
}

#[test]
fn in_a_mixed_group_a_name_need_only_fit_one_backup() {
    let sandbox = Sandbox::new();
    sandbox.write("venue/sim-slm.toml", "format = 1\nmodel = 'slm'\nsettings.volume = 7");
    let line = "-t sim:slm -t sim:pgwu restore venue --only volume";
    assert!(sandbox.run(line).exits(1).stdout.ends_with("-> 7\n"));
    sandbox.write("venue/sim-pgwu.toml", "format = 1\nmodel = 'pgwu'\nsettings.contrast = 7");
    let restored = sandbox.run(line).exits(0).stdout;
    assert!(restored.ends_with("-> 7\nsim:pgwu: the backup has none of the chosen settings\n"));
}

#[test]
fn a_picture_goes_to_the_input_in_use_with_notes_on_that_and_on_the_other_unit() {
    let (sandbox, projector, _server) = twin(Model::Slm, SLM);
    assert_snapshot!(sandbox.transcript(
        "-t left restore twin.toml --only picture --dry-run
        -t left restore twin.toml --only picture
        -t left restore twin.toml --only picture --json"
    ));
    assert_eq!(writes(&projector), ["set contrast 7", "set brightness 8"]);
}

#[test]
fn a_mute_that_is_left_out_is_on_again_after_the_write_that_it_blocks() {
    let (sandbox, projector, _server) = twin(Model::RlmW14, "input = 'SDI'\npicture-mute = 'off'");
    projector.store("picture-mute", &[], &["on"]).unwrap();
    sandbox.run("-t left restore twin.toml --except power").exits(0);
    assert_eq!(projector.value("input", &[]).unwrap().to_string(), "SDI");
    assert_eq!(projector.value("picture-mute", &[]).unwrap().to_string(), "on");
}

#[test]
fn alignment_that_cannot_be_carried_is_noted_if_it_is_chosen() {
    let sandbox = Sandbox::new();
    let saved = sandbox.run("-t sim:hdx backup show.toml").exits(0).stderr;
    assert!(saved.contains("cannot carry some of the HDX's alignment: rotation, warp-"), "{saved}");
    assert_eq!(sandbox.run("-t sim:hdx restore show.toml --only geometry").exits(0).stderr, saved);
    assert_eq!(sandbox.run("-t sim:hdx restore show.toml --only picture").exits(0).stderr, "");
}

#[cfg(unix)]
#[test]
fn a_terminal_shows_what_another_units_backup_would_change_and_asks() {
    use std::io::Write;

    use crate::harness::{Pty, Stream};

    let (sandbox, projector, _server) = twin(Model::Slm, SLM);
    let run = |flags: &str, typed: Option<&str>| {
        let Pty { mut master, slave, .. } = Pty::open();
        let mut command = sandbox.command(&format!("-t left restore twin.toml {flags}"));
        command.stdin(slave.try_clone().unwrap()).stderr(slave.try_clone().unwrap());
        let mut screen = Stream::new(Some(master.try_clone().unwrap()));
        let mut program = Running::start(command);
        if let Some(typed) = typed {
            let question = screen.until("[y/N] ");
            assert!(question.contains("serial number 42, and this projector is 1234567"));
            assert!(question.contains("left: file show.c07: unknown -> 2 bytes"), "{question}");
            assert!(question.contains("left: contrast: ") && !question.contains("shutter"));
            master.write_all(typed.as_bytes()).unwrap();
        }
        program.finish()
    };
    run("--only file,contrast", Some("n\n")).exits(2);
    assert_eq!(writes(&projector), [""; 0]);
    run("--only file,contrast", Some("y\n")).exits(0);
    assert_eq!(run("--only file,contrast", None).exits(0).stdout, "nothing differs\n");
    run("--only brightness --yes", None).exits(0);
    sandbox.write("twin.toml", sandbox.read("twin.toml").replace(": 42", ": 1234567"));
    run("--only phase", None).exits(0);
    assert_eq!(writes(&projector)[1..], ["set contrast 7", "set brightness 8", "set phase 9"]);
}

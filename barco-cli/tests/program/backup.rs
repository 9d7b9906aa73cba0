//! `backup` and `restore`, on simulated projectors that outlive each run of the program.

use barco_sim::{Model, Server, Simulator, Value};
use insta::assert_snapshot;

use crate::harness::{Link, Peer, Sandbox, serve};

/// A projector called `left`.
fn left(model: Model) -> (Sandbox, Simulator, Server) {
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
    transcript += &format!("{}\n", sandbox.read("show.toml"));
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
        sandbox.run(&format!("-t sim:{model} backup {model}.toml")).exits(0);
        let restored = sandbox.run(&format!("-t sim:{model} restore {model}.toml"));
        assert_eq!(restored.to_string(), "nothing differs\n", "{model}");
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
fn a_backup_costs_neither_a_fuller_one_nor_the_venue() {
    let (sandbox, projector, _server) = left(Model::RlmW14);
    sandbox.run("-t left backup show.toml").exits(0);
    let (full, venue) = (sandbox.read("show.toml"), sandbox.read("barco.toml"));

    projector.set_signal(false);
    sandbox.run("-t left backup show.toml").exits(0);
    assert_ne!(sandbox.read("show.toml"), full);
    assert_eq!(sandbox.read("show.old.toml"), full);

    sandbox.run("-t left backup barco.toml").exits(2);
    assert_eq!(sandbox.read("barco.toml"), venue);
}

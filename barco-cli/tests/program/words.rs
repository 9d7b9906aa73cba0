//! Models, verbs and values as people say them.

use barco_sim::{Model, Simulator};

use crate::harness::{Link, Peer, Sandbox, serve};

#[test]
fn the_name_on_the_chassis_works_wherever_a_model_is_asked_for() {
    let sandbox = Sandbox::new();
    let listed = sandbox.run("models").stdout;
    for (name, model) in [
        ("RLM R6+", "rlm"),
        ("rlm-g5", "rlm"),
        ("hdx-w20", "hdx"),
        ("DP2K-20C", "dp2k"),
        ("PGWU-61B", "pgwu"),
        ("BarcoData 8100", "bd8100"),
    ] {
        sandbox
            .write("barco.toml", format!("projectors.a = {{ target = 'COM3', model = '{name}' }}"));
        for options in [format!("-m '{name}'"), format!("-t 'sim:{name}'"), "-t a".into()] {
            let rows = sandbox.run(&format!("{options} --json describe input")).objects();
            let rows = rows
                .into_iter()
                .chain(sandbox.run(&format!("{options} --json describe shutter")).objects());
            let models: Vec<_> = rows.map(|row| row["models"][0].clone()).collect();
            assert!(!models.is_empty() && models.iter().all(|own| own == model), "{options}");
        }
        assert!(
            listed.to_lowercase().contains(&name.to_lowercase().replace("rlm-", "rlm ")),
            "{name}"
        );
    }
    let mut simulator = sandbox.start("sim 'FLM HD18' --listen 127.0.0.1:0");
    let line = format!("-t {} --timeout 60 --json status", simulator.stdout.line());
    assert_eq!(sandbox.run(&line).objects()[0]["model"], "flm");
}

#[test]
fn an_unsupported_projector_is_told_why_and_given_no_look_alike() {
    let sandbox = Sandbox::new();
    sandbox.write("barco.toml", "projectors.a = { target = 'COM3', model = 'HDX 4K' }");
    for line in [
        "-m udx commands",
        "-t sim:udx status",
        "sim xdl",
        "BARCO_MODEL=udm commands",
        "-t a status",
    ] {
        let told = sandbox.run(line).exits(2).stderr;
        assert!(told.contains("speaks Pulse") && !told.contains("did you mean"), "{told}");
    }
    for name in ["rlm-w5", "rlm-w16", "pgwu-62b", "bd801", "hdr", "f32"] {
        let told = sandbox.run(&format!("-m {name} commands")).exits(2).stderr;
        assert!(told.contains("`barco models` lists them"), "{told}");
    }
    let script = "> fe 01 6b 6c ff < ACK fe 01 6b 'HDX 4K' 00 ef ff";
    let told = Peer::new(Link::Tcp).answer(&sandbox, "-a 1 status", script).exits(2).stderr;
    assert!(told.contains("speaks Pulse") && !told.contains("--model"), "{told}");
}

#[test]
fn toggles_steps_rates_and_times_work() {
    let projector = Simulator::new(Model::Rlm);
    let server = serve([&projector]);
    let options = format!("-t {} -m rlm --baud 115k2 --timeout 60s", server.target());
    let run = |words| Sandbox::new().run(&format!("{options} {words}"));
    run("shutter toggle").exits(0);
    run("inc contrast --steps 2").exits(0);
    assert!(run("set contrast +5").exits(2).stderr.contains("`inc contrast --steps 5`"));
    assert_eq!(
        projector.history(),
        ["get shutter", "set shutter closed", "inc contrast", "inc contrast"]
    );
}

#[test]
fn a_bare_complaint_is_a_refusal() {
    let script = "> 'op bright ?' CR < 'Illegal format' CR";
    let line = "-m rlm-w14 --timeout 2 get brightness";
    Peer::new(Link::Tcp).answer(&Sandbox::new(), line, script).exits(3);
}

#[test]
fn other_controllers_words_get_ours() {
    for (words, ours) in [
        ("on", "power on"),
        ("off", "power off"),
        ("mute", "shutter close"),
        ("blank", "shutter close"),
        ("encode unmute", "shutter open"),
        ("power status", "status"),
        ("zoom in", "lens zoom in"),
        ("contrast 48", "set contrast 48"),
        ("commands douser", "shutter"),
    ] {
        let told = Sandbox::new().run(&format!("-t sim:rlm {words}")).exits(2).stderr;
        assert!(told.contains(&format!("did you mean `{ours}`?")), "{words}: {told}");
        assert!(!told.contains("backup"), "{words}: {told}");
    }
}

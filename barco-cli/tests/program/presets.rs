//! Presets, in the shell and in `barco.toml`.

use barco_sim::{Model, Simulator};

use crate::harness::{Sandbox, serve};

#[test]
fn each_projector_gets_its_own_preset_up_to_the_first_failure() {
    let simulators = [Model::Slm, Model::RlmW14].map(Simulator::new);
    let ([left, right], sandbox) = (simulators.each_ref().map(|it| serve([it])), Sandbox::new());
    let file = format!(
        "presets.film = [\"input 'old laptop'\", 'set contrast 48', 'shutter open']
         groups.stage = ['left', 'right']
         projectors.left = {{ target = '{}', model = 'slm', inputs.'old laptop' = 2 }}
         projectors.right = {{ target = '{}', model = 'rlm-w14', presets.film = ['shutter close', 'input SDI', 'shutter open'] }}",
        left.target(),
        right.target()
    );
    sandbox.write("barco.toml", file);
    let outcome = sandbox.run("-t stage preset Film").exits(1);
    assert_eq!(outcome.stdout, "left: ok\n");
    assert!(
        outcome.stderr.starts_with("error: right: the preset ended at `input SDI`: "),
        "{outcome}"
    );
    let writes = simulators
        .map(|it| Vec::from_iter(it.history().into_iter().filter(|it| !it.starts_with("get "))));
    assert_eq!(writes[0], ["set input 2", "set contrast 48", "set shutter open"]);
    assert_eq!(writes[1], ["set picture-mute on"]);
}

#[test]
fn presets_are_listed_encoded_and_checked() {
    let sandbox = Sandbox::new();
    sandbox.write("barco.toml", "[presets]\nfilm = ['set contrast 48', 'shutter open']\nday = [\n'power on',\n'set contrst 1']");
    let mut transcript = sandbox.transcript(
        "-t 127.0.0.1:1 preset
         --json -t sim:rlm preset
         --json -t sim:rlm preset film
         -t sim:rlm encode preset film
         -t sim:rlm --trace preset day
         -t sim:rlm preset flim",
    );
    for orders in [
        "'get contrast'",
        "'preset film'",
        "'shutter opne'",
        "'power on --wait'",
        "'raw 65'",
        "'input \"HDMI'",
        "'set contrast 999'",
        "'run factory-reset'",
        "'lens zoom in steps 101'",
        "48",
        "",
    ] {
        sandbox.write(
            "barco.toml",
            format!("[projectors.left]\ntarget = 'sim:rlm-w14'\npresets.film = [\n{orders}]"),
        );
        transcript += &format!("{orders}\n{}\n", sandbox.run("-t left status").exits(2));
    }
    insta::assert_snapshot!(transcript);
}

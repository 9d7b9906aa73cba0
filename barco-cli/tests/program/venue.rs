//! Names and groups from `barco.toml`.

use barco_sim::{Model, Simulator};
use insta::assert_snapshot;

use crate::harness::{Link, Peer, Sandbox, serve};

const VENUE: &str = r#"[projectors.left]
target = "sim:rlm"

[projectors.right]
target = "sim:RLM W14"

[projectors.booth]
target = "sim:dp2k"

[groups]
stage = ["right", "left"]
"#;

fn venue(text: impl AsRef<[u8]>) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("barco.toml", text);
    sandbox
}

#[test]
fn results_come_in_the_order_given_and_mixed_ones_exit_1() {
    assert_snapshot!(venue(VENUE).transcript(
        "-t stage -t booth status
        -t booth -t stage status --json
        -t left get contrast --json
        BARCO_TARGET=stage shutter close
        -t stage -t booth get contrast
        -t stage -t booth get contrast --json
        -t stage set contrast 999
        -t stgae encode power on"
    ));
}

#[test]
fn a_dead_member_has_its_own_row() {
    let dead = Peer::new(Link::Tcp);
    let entry =
        format!("[projectors.dead]\ntarget = '{}'\nmodel = 'flm'\ntimeout = 0.2\n", dead.target);
    let transcript = venue(entry + VENUE).transcript(
        "-t left -t dead -t right status
        -t dead -t left power off --json",
    );
    assert_snapshot!(transcript.replace(&dead.target, "TARGET"));
}

#[test]
fn a_slow_link_holds_up_no_other() {
    let (mut slow, mut quick) = (Peer::new(Link::Tcp), Peer::new(Link::Tcp));
    let sandbox = Sandbox::new();
    let line =
        format!("-t {} -t {} -m rlm --timeout 600 get contrast --json", slow.target, quick.target);
    let mut program = sandbox.start(&line);
    quick.play(&mut program, "> fe 01 21 01 23 ff < ACK fe 01 21 01 02 25 ff");
    slow.play(&mut program, "> fe 01 21 01 23 ff < ACK fe 01 21 01 01 24 ff");
    let results = program.finish().exits(0).objects();
    assert_eq!([&results[0]["value"], &results[1]["value"]], [1, 2]);
}

#[test]
fn a_projector_named_twice_gets_one_step() {
    let projector = Simulator::new(Model::Rlm);
    let server = serve([&projector]);
    let target = server.target();
    let sandbox = venue(format!(
        "projectors.one = {{ target = '{target}', model = 'rlm' }}\ngroups.all = ['one', 'one']"
    ));
    sandbox.run("-t all -t one --timeout 60 inc contrast").exits(0);
    assert_eq!(projector.history(), ["inc contrast"]);
}

/// Elsewhere, the configuration folder is not `XDG_CONFIG_HOME`.
#[cfg(target_os = "linux")]
#[test]
fn the_file_is_the_given_one_or_else_here_or_else_in_the_configuration_folder() {
    let sandbox = Sandbox::new();
    for (file, model, option) in [
        ("../config/barco/barco.toml", "rlm", ""),
        ("barco.toml", "slm", ""),
        ("other.toml", "flm", "--config other.toml"),
    ] {
        sandbox.write(file, format!("projectors.left.target = 'sim:{model}'"));
        let rows = sandbox.run(&format!("-t left {option} --json describe type")).objects();
        assert_eq!(rows[0]["models"], serde_json::json!([model]));
    }
}

#[test]
fn the_file_reads_the_same_however_it_was_saved() {
    let windows = format!("\u{feff}{}", VENUE.replace('\n', "\r\n"));
    let utf16 = |unit: fn(u16) -> [u8; 2]| windows.encode_utf16().flat_map(unit).collect();
    let expected = venue(VENUE).run("-t stage encode power on").exits(0).stdout;
    for saved in [windows.clone().into_bytes(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)] {
        assert_eq!(venue(saved).run("-t stage encode power on").to_string(), expected);
    }
}

#[test]
fn a_mistake_is_reported_with_its_line_and_a_fix() {
    let mistakes = [
        VENUE.replacen("target", "traget", 1).into_bytes(),
        VENUE.replace("\n\n[groups]", "\nmodel = \"dp2j\"\n[groups]").into_bytes(),
        VENUE.replace("\"left\"]", "\"lfet\"]").into_bytes(),
        VENUE.replace("\"sim:rlm\"", "“sim:rlm”").into_bytes(),
        [VENUE.as_bytes(), b"# B\xfchne\n"].concat(),
        vec![b'\n'; (16 << 20) + 1],
    ];
    let reports = mistakes.map(|text| venue(text).run("-t left encode power on").exits(2).stderr);
    assert_snapshot!(reports.join("\n"));
}

#[test]
fn a_mistake_does_not_block_a_target_that_is_no_name() {
    venue("nonsense").run("-t sim:rlm status").exits(0);
}

#[test]
fn one_model_option_does_not_overrule_the_file_for_several_targets() {
    let (rlm, pgwu) = (Simulator::new(Model::Rlm), Simulator::new(Model::Pgwu));
    let servers = [serve([&rlm]), serve([&pgwu])];
    let [one, other] = [servers[0].target(), servers[1].target()];
    let sandbox = venue(format!("projectors.b = {{ target = '{other}', model = 'pgwu' }}"));
    sandbox.run(&format!("-t {one} -t b -m rlm --timeout 60 input 1")).exits(0);
    assert_eq!([rlm.history(), pgwu.history()], [["set input BNC"], ["set input VGA"]]);
}

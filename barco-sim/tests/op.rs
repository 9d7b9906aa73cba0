//! The RLM W14: its syntax, notes and appendices, from TDE6643.

mod common;

use barco_sim::{Fault, Model, Simulator};
use common::*;

fn w14() -> Simulator {
    Simulator::new(Model::RlmW14).with_warm_up(AN_HOUR).with_cool_down(AN_HOUR)
}

/// The reply to `op LINE`, without the echo before it and its ending.
fn ask(sim: &Simulator, line: &str) -> String {
    let request = format!("op {line}\r");
    let answer = String::from_utf8(exchange(sim, request.as_bytes())).unwrap();
    let reply = answer.strip_prefix(&request).and_then(|reply| reply.strip_suffix("\r\n"));
    reply.unwrap_or_else(|| panic!("{answer:?}")).into()
}

/// Sends each line in turn. Those marked `!` must get `NA`, and the others must not.
#[track_caller]
fn script(sim: &Simulator, lines: &str) {
    for line in lines.split("; ") {
        let reply = ask(sim, line.trim_start_matches('!'));
        assert_eq!(reply.ends_with(" = NA"), line.starts_with('!'), "{line} in `{lines}`: {reply}");
    }
}

#[test]
fn replies_are_those_of_the_manuals_examples() {
    let sim = w14();
    for (line, reply) in [
        ("bright ?", "OP BRIGHT = 100"),
        ("bright +", "OP BRIGHT = 101"),
        ("bright = 127", "OP BRIGHT = 127"),
        ("bright -", "OP BRIGHT = 126"),
        ("auto.img", "OP AUTO.IMG"),
        ("model ?", "OP MODEL = RLM W14"),
        ("CS_cust_Rx = 007", "OP CS_CUST_RX = 7"),
        ("h.keystone=+35", "OP H.KEYSTONE = 35"),
        ("focus +", "OP FOCUS +"),
        ("net.ipaddr = 192.0.2.7", "OP NET.IPADDR = 192.0.2.7"),
        ("bright = 201", "OP BRIGHT = NA"),
        ("nonsense ?", "OP NONSENSE = NA"),
    ] {
        assert_eq!(ask(&sim, line), reply);
    }
}

#[test]
fn what_is_not_a_line_is_only_echoed() {
    let sim = w14();
    assert_eq!(send(&sim, "fe 01 6b 6c ff"), "fe 01 6b 6c ff");
    let overlong = format!("op bright = {}1\r", "0".repeat(1000));
    for noise in ["\r", "op bri#\r", &overlong] {
        assert_eq!(exchange(&sim, noise.as_bytes()), noise.as_bytes());
    }
    assert!(sim.history().is_empty());
}

#[test]
fn status_goes_through_warming_and_cooling() {
    let sim = w14();
    assert_eq!(ask(&sim, "status ?"), "OP STATUS = 2");
    assert_eq!(ask(&sim, "power.off"), "OP POWER.OFF");
    assert_eq!(ask(&sim, "status ?"), "OP STATUS = 3");
    script(&sim, "!lamps = 0; !bright ?");

    let sim = w14().in_standby();
    assert_eq!(ask(&sim, "status ?"), "OP STATUS = 0");
    script(&sim, "power.on; input.sel ?; !bright ?");
    assert_eq!(ask(&sim, "status ?"), "OP STATUS = 1");
    sim.store("status", &[], &["fault"]).unwrap();
    assert_eq!(ask(&sim, "status ?"), "OP STATUS = 4");
}

#[test]
fn standby_and_a_missing_signal_rule_out_their_keys() {
    let sim = w14().in_standby();
    script(&sim, "!input.sel ?; !focus +; !bright ?; lamp1.hours ?; auto.powon = 1");
    assert_eq!(ask(&sim, "sw.ver ?"), "OP SW.VER = MD09");
    let sim = w14();
    sim.set_signal(false);
    script(&sim, "!bright = 1; !auto.img; input.sel = 1");
    assert_eq!(ask(&sim, "sw.ver ?"), "OP SW.VER = MD09-GD08");
}

#[test]
fn each_note_refuses_while_its_condition_fails() {
    for lines in [
        "picture.mute = 1; !input.sel = 1; picture.mute = 0; input.sel = 1",
        "!saturat ?; !tint = 1; !vid.std ?",
        "zoom = 2; !aspect = 7; zoom = 1; aspect = 7; !zoom = 2; zoom ?",
        "!h.phase ?; input.sel = 2; h.phase ?",
        "color.space = 3; !color.temp = 1; color.space = 0; color.temp = 1",
        "!pip.sel = 0",
        "!pip.pos = 1; pip = 1; pip.pos = 1",
        "proj.ctrl ?; eco.net.pow = 1; !proj.ctrl ?",
        "int.ptrn = 2; !text.mode = 0; int.ptrn = 0; text.mode = 0",
        "h.keystone = -200; !v.keystone = 151; v.keystone = 150; !v.keystone +; !h.keystone -; v.keystone -",
        "!scen.wht.top = 199; scen.wht.top = 200; scen.wht.top = 0",
        "!scen.blk.top = 8; scen.wht.top = 200; !scen.blk.btm = 8; !scen.blk.top = 4; scen.blk.top = 8",
        "scen.all = 5; scen.all ?; scen.red +; !scen.all ?; scen.all = 9; scen.all ?",
        "!3dsync.dly ?; input.sel = 9; 3dsync.dly = -32000",
    ] {
        script(&w14(), lines);
    }
}

#[test]
fn letterbox_is_refused_for_the_formats_of_appendix_2() {
    let sim = w14();
    script(&sim, "aspect = 6; aspect = 1");
    sim.store("signal", &[], &["1024x768_75Hz_XGA"]).unwrap();
    script(&sim, "!aspect = 6; aspect = 3");
}

#[test]
fn one_of_main_and_inset_must_be_digital_and_the_other_analog() {
    let sim = w14();
    script(
        &sim,
        "!pip.sel = 2; !pip.sel = 9; pip.sel = 4; input.sel = 2; !pip.sel = 5; pip.sel = 9",
    );
    assert_eq!(ask(&sim, "pip.src ?"), "OP PIP.SRC = 0");
    script(&sim, "pip = 1");
    assert_eq!(ask(&sim, "pip.src ?"), "OP PIP.SRC = 9");
}

#[test]
fn only_the_corrections_of_appendix_3_go_together() {
    for lines in [
        "h.keystone = 1; !warp.rotat = 1; !warp.tlc.x +; !blank.top = 1; !scen.wht.top = 200; blank.top = 0",
        "warp.pinbrl = 1; !v.keystone = 1; warp.reset; v.keystone = 1",
        "blank.left = 1; !warp.rotat = 1; blank.rst; warp.rotat = 1",
        "warp.brc.y = 1; blank.top = 1; scen.wht.top = 200; scen.wht.left = 200; !scen.blk.top = 8",
        "scen.wht.top = 200; scen.blk.top = 8; blank.top = 1; !warp.tlc.x = 1; !scen.wht.left = 200",
        "scen.wht.top = 200; !h.keystone = 1; scen.reset; h.keystone = 1",
    ] {
        script(&w14(), lines);
    }
}

#[test]
fn steps_pass_over_the_gaps_in_a_range() {
    let sim = w14();
    assert_eq!(ask(&sim, "scen.wht.left +"), "OP SCEN.WHT.LEFT = 200");
    assert_eq!(ask(&sim, "scen.blk.left +"), "OP SCEN.BLK.LEFT = 4");
    assert_eq!(ask(&sim, "scen.wht.left -"), "OP SCEN.WHT.LEFT = 0");
}

#[test]
fn every_setting_that_can_be_read_at_first_can_be_written_back() {
    let sim = w14();
    let keys = Model::RlmW14.entries().filter(|entry| {
        [barco_catalog::Verb::Get, barco_catalog::Verb::Set]
            .iter()
            .all(|&verb| entry.operation(Model::RlmW14, verb).is_some())
    });
    let replies =
        keys.filter_map(|entry| entry.keys().next()).map(|key| ask(&sim, &format!("{key} ?")));
    let backup: Vec<_> = replies.filter(|reply| !reply.ends_with(" = NA")).collect();
    assert!(backup.len() > 90, "{}", backup.len());
    for reply in backup {
        assert_eq!(ask(&sim, &reply["OP ".len()..].to_lowercase()), reply);
    }
}

#[test]
fn resets_clear_their_own_values() {
    let sim = w14();
    script(&sim, "bright = 3; net.dhcp = 1; lamp2.reset; fact.reset");
    let replies =
        ["bright ?", "net.dhcp ?", "lamp1.hours ?", "lamp2.hours ?"].map(|line| ask(&sim, line));
    assert_eq!(
        replies,
        ["OP BRIGHT = 100", "OP NET.DHCP = 1", "OP LAMP1.HOURS = 420", "OP LAMP2.HOURS = 0"]
    );
}

#[test]
fn faults_spare_the_echo() {
    let sim = w14();
    sim.inject(Fault::Drop);
    sim.inject(Fault::Corrupt);
    assert_eq!(exchange(&sim, b"op bright +\r"), b"op bright +\r");
    assert_eq!(ask(&sim, "bright +"), "OP #RIGHT = 102");
}

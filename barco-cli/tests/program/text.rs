//! A projector's text, on the screen and through a backup.

use barco_sim::{Model, Simulator};

use crate::harness::{Link, Peer, Sandbox, serve};

#[test]
fn text_is_utf_8_where_it_can_be_and_otherwise_latin_1() {
    for reply in ["c2 b0 43 00 ac", "b0 43 00 ea"] {
        let script = format!("> fe 01 f5 01 f7 ff < ACK fe 01 f5 01 {reply} ff");
        let line = "-m hdx -a 1 get customer-id";
        assert_eq!(Peer::new(Link::Tcp).answer(&Sandbox::new(), line, &script).to_string(), "°C\n");
    }
}

#[test]
fn decode_shows_the_text_of_an_op_line_as_it_is() {
    let outcome = Sandbox::new().run("-m rlm-w14 --json decode 'op model ?' 'OP MODEL = 25 °C €'");
    assert!(outcome.stdout.contains("25 °C €"), "{outcome}");
}

#[test]
fn xml_keeps_its_lines_and_cannot_drive_the_terminal() {
    let hdx = Simulator::new(Model::Hdx);
    let server = serve([&hdx]);
    let printed = |text| {
        hdx.store("temperatures", &[], &[text]).unwrap();
        Sandbox::new()
            .run(&format!("-t {} -m hdx --timeout 60 get temperatures", server.target()))
            .stdout
    };
    assert_eq!(
        printed("<a>\r\n\t<b>°C\x1b[2J\r\u{9b}</b>\n</a>\n"),
        "<a>\n\t<b>°C\\x1b[2J\\x0d\\x9b</b>\n</a>\n"
    );
    assert_eq!(printed("no\nxml"), "no\\x0axml\n");
}

#[test]
fn a_simulated_hdx_answers_as_its_clients_expect() {
    let printed = |words: &str| Sandbox::new().run(&format!("-t sim:hdx {words}")).stdout;
    for row in ["temperatures", "fan-speeds", "voltages", "notifications"] {
        assert!(printed(&format!("get {row}")).starts_with("<?xml version="), "{row}");
    }
    assert!(printed("raw f5 01").ends_with("53 49 4d 55 4c 41 54 4f 52 00\n"));
    assert!(!printed("raw f5 01").contains("09"));
}

#[test]
fn a_stored_layout_is_restored_and_backed_up_whatever_its_name() {
    let (rlm, sandbox) = (Simulator::new(Model::Rlm), Sandbox::new());
    let server = serve([&rlm]);
    let run =
        |words| sandbox.run(&format!("-t {} -m rlm --timeout 60 -y {words}", server.target()));
    sandbox.write("old.toml", "format = 1\nmodel = 'rlm'\n[layouts]\n'50%' = 'hex:c2b0b0'\n");
    run("restore old.toml").exits(0);
    run("backup new.toml").exits(0);
    assert!(sandbox.read("new.toml").contains("\"50%\" = \"hex:c2b0b0\""));
    run("run pip-save-layout-as 60%").exits(2);
}

//! What each verb prints, plain and as JSON.

use std::io::Write;

use barco_catalog::Model;
use insta::assert_snapshot;

use crate::harness::{Running, Sandbox};

fn transcript(lines: &str) -> String {
    Sandbox::new().transcript(lines)
}

/// Each line as it is, and then with `--json`.
fn both_ways(lines: &str) -> String {
    let lines = lines.lines().map(str::trim).filter(|line| !line.is_empty());
    transcript(&lines.map(|line| format!("{line}\n{line} --json\n")).collect::<String>())
}

#[test]
fn help_lists_the_verbs_and_options() {
    assert_snapshot!(transcript("--help"));
}

#[test]
fn every_verb_has_help() {
    let sandbox = Sandbox::new();
    let help = sandbox.run("--help").stdout;
    let verbs = help.lines().skip_while(|line| *line != "Verbs:").skip(1);
    let verbs = verbs.map_while(|line| line.split_whitespace().next()).filter(|v| *v != "help");
    let own_part = |verb| {
        let help = sandbox.run(&format!("{verb} -h")).exits(0).stdout;
        format!("$ barco {verb} -h\n{}", help.split("Options for every verb").next().unwrap())
    };
    assert_snapshot!(verbs.map(own_part).collect::<String>());
}

#[test]
fn models_are_listed() {
    // A right count becomes `N`, so that a new row changes no snapshot.
    let mut listed = both_ways("models");
    for count in Model::ALL.iter().map(|model| model.entries().count()) {
        listed = listed.replacen(&format!("  {count:<10}"), "  N         ", 1);
        listed = listed.replacen(&format!("\"commands\":{count},"), "\"commands\":N,", 1);
    }
    assert_snapshot!(listed);
}

#[test]
fn commands_are_listed_and_searched() {
    let all = Sandbox::new().run("-m dp commands").exits(0).stdout;
    assert_eq!(all.lines().count(), Model::Dp.entries().count());
    assert_snapshot!(both_ways(
        "-m dp commands lens-
        commands freeze
        -m rlm-w14 commands H.KEY
        commands frezee"
    ));
}

#[test]
fn a_search_prefers_the_beginnings_of_words() {
    let names = |word| {
        let rows = Sandbox::new().run(&format!("-m slm --json commands {word}")).objects();
        rows.iter().map(|row| row["name"].as_str().unwrap().to_owned()).collect::<Vec<_>>()
    };
    let lamp = names("lamp");
    assert!(
        lamp.contains(&"lamp-hours".into()) && !lamp.contains(&"clamp-edge".into()),
        "{lamp:?}"
    );
    assert_eq!(names("stone"), ["horizontal-keystone"]);
}

#[test]
fn a_command_is_described() {
    assert_snapshot!(both_ways(
        "-m bd8100 describe contrast
        -m rlm-w14 describe input.sel
        -m slm describe network
        describe factory-reset"
    ));
}

#[test]
fn a_long_choice_is_described_on_several_lines() {
    assert_snapshot!(transcript(
        "-m slm describe test-pattern
        -m slm describe lcd
        -m slm describe key
        -m rlm describe pip-add-window"
    ));
}

#[test]
fn everyday_verbs_print_their_results() {
    assert_snapshot!(both_ways(
        "-t sim:rlm status
        -t sim:rlm-w14 status
        -t sim:flm power off
        -t sim:rlm power on --wait
        -t sim:pgwu shutter close
        -t sim:rlm-w14 input
        -t sim:rlm-w14 input hdbaset
        -t sim:slm lens shift LEFT --steps 3"
    ));
}

#[test]
fn catalog_verbs_print_their_results() {
    assert_snapshot!(both_ways(
        "-t sim:rlm get contrast
        -t sim:rlm set contrast 0x30
        -t sim:rlm inc contrast
        -t sim:rlm-w14 dec contrast
        -t sim:rlm min contrast
        -t sim:rlm max contrast
        -t sim:slm run key enter
        -t sim:slm get status
        -t sim:slm get panel-size
        -t sim:slm get file-list
        -t sim:rlm raw 21 01
        -t sim:rlm-w14 raw 'op bright ?'"
    ));
}

#[test]
fn trace_shows_the_bytes_each_way() {
    assert_snapshot!(transcript(
        "-t sim:rlm --trace get contrast
        -t sim:rlm-w14 --trace get contrast"
    ));
}

#[test]
fn encode_writes_every_notation() {
    for (notation, expected) in [
        ("hex", "fe 00 23 42 00 65 ff"),
        ("plain", "FE0023420065FF"),
        ("crestron", r"\xFE\x00\x23\x42\x00\x65\xFF"),
        ("amx", r#""$FE,$00,$23,$42,$00,$65,$FF""#),
        ("watchout", "$FE$00$23$42$00$65$FF"),
        ("percent", "%FE%00%23%42%00%65%FF"),
        ("medialon", "!FE!00!23!42!00!65!FF"),
        ("millumin", "[HEX_FE][HEX_00][HEX_23][HEX_42][HEX_00][HEX_65][HEX_FF]"),
        ("c", "0xfe, 0x00, 0x23, 0x42, 0x00, 0x65, 0xff"),
    ] {
        let line = format!("-m flm -a 0 encode --as {notation} shutter close");
        assert_eq!(Sandbox::new().run(&line).to_string(), format!("{expected}\n"));
    }
}

#[test]
fn encode_prints_what_would_be_sent_and_never_asks() {
    assert_snapshot!(both_ways(
        "-m bd8100 encode set contrast 48
        -m rlm-w14 encode set bright 127 --as crestron
        -m flm encode power on
        -m rlm encode power on --wait
        -m rlm encode lens zoom in --steps 2
        -m dp -a 0 encode status
        -m pgwu -a 0 encode run factory-reset
        encode raw 20 24 80
        encode power on"
    ));
}

#[test]
fn decode_explains_its_arguments() {
    assert_snapshot!(both_ways(
        "-m bd8100 decode fe 01 21 01 23 ff fe 01 00 06 07 ff fe 01 21 01 30 53 ff
        -m rlm-w14 decode 'op bright ?' 'OP BRIGHT = 100'
        decode fe 01 31 01 33 ff
        decode $FE,$00,$65,$64,$FF"
    ));
}

#[test]
fn decode_reads_a_file_or_standard_input_alike() {
    let (sandbox, frame) = (Sandbox::new(), [0xfe, 0x01, 0x65, 0x66, 0xff]);
    let expected = "{\"kind\":\"request\",\"address\":1,\"call\":[\"set\",\"power\",\"on\"]}\n";
    sandbox.write("capture", frame);
    assert_eq!(sandbox.run("-m rlm --json decode --file capture").to_string(), expected);

    let mut command = sandbox.command("-m rlm --json decode");
    command.stdin(std::process::Stdio::piped());
    let mut program = Running::start(command);
    program.child.stdin.take().unwrap().write_all(&frame).unwrap();
    assert_eq!(program.finish().to_string(), expected);

    sandbox.run("decode").exits(5);
    sandbox.run("decode --file missing").exits(2);
}

#[test]
fn a_slip_gets_a_suggestion() {
    assert_snapshot!(transcript(
        "stauts
        -t sim:rlm power of
        -t sim:rml status
        -m rlm-w41 commands
        -t sim:rlm get contrst
        -t sim:rlm get volume
        -t sim:rlm set orientation front-celing
        -t sim:rlm-w14 input HMDI
        describe brigthness
        -m rlm encode --as creston power on"
    ));
}

#[test]
fn bad_usage_is_explained() {
    assert_snapshot!(transcript(
        "status
        -t sim:rlm -a 256 status
        -t sim:rlm --timeout 0 status
        -t sim:rlm lens zoom in --steps 0
        BARCO_MODEL=rml commands"
    ));
}

#[test]
fn options_go_anywhere_and_values_may_be_negative() {
    for line in [
        "-m lcd-dlp -a 1 encode set balance -21",
        "encode set balance -21 -m lcd-dlp -a 1",
        "encode -m 'LCD DLP' set --address=1 balance -21 --as hex",
        "encode set -mlcddlp balance -- -21",
        "BARCO_MODEL=lcd-dlp encode set balance -21",
        "BARCO_MODEL=rlm encode set balance -21 -m lcd-dlp",
        "BARCO_TARGET=sim:lcd-dlp encode set balance -21",
        "BARCO_TARGET=sim:rlm encode set balance -21 -t sim:lcd-dlp",
    ] {
        assert_eq!(Sandbox::new().run(line).to_string(), "fe 01 20 0a eb 16 ff\n", "{line}");
    }
}

#[test]
fn targets_before_and_after_the_verb_all_count() {
    let line = "BARCO_TARGET=sim:dp -t sim:rlm get -tsim:iq shutter --target=sim:slm -yt sim:flm";
    let printed = Sandbox::new().run(line).exits(0).stdout;
    assert_eq!(printed, "sim:rlm: open\nsim:iq: open\nsim:slm: open\nsim:flm: open\n");
}

#[test]
fn completions_hold_the_catalogs_names() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = Sandbox::new().run(&format!("completions {shell}")).exits(0).stdout;
        for name in ["lamp-hours", "pip-add-window", "dry-run"] {
            assert!(script.contains(name), "{shell} lacks {name}");
        }
        assert!(!script.contains("$FE"), "{shell} would take a notation's example for a variable");
    }
}

#[test]
fn a_closed_pipe_is_no_error() {
    for line in ["commands", "completions bash", "-t sim:rlm status", "decode fe 01 65 66 ff"] {
        let (sandbox, (_, writer)) = (Sandbox::new(), std::io::pipe().unwrap());
        let mut command = sandbox.command(line);
        command.stdout(writer);
        assert_eq!(Running::start(command).finish().to_string(), "", "{line}");
    }
}

#[test]
fn a_negative_value_may_be_in_hex() {
    let outcome = Sandbox::new().run("-m lcd-dlp encode set balance -0x15").exits(0);
    assert_eq!(outcome.stdout, "fe 01 20 0a eb 16 ff\n");
}

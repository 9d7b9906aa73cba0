//! `survey`, on simulators and on a projector that answers as the catalog does not expect.

use std::{
    collections::HashSet,
    io::{BufRead, BufReader, Write},
    net::TcpListener,
    thread,
};

use barco_sim::{Model, Simulator};
use insta::assert_snapshot;
use serde_json::{Value, json};

use crate::{
    backup::left,
    harness::{Link, Peer, Sandbox, eventually},
};

const ACK: &[u8] = &[0x00, 0x06];
const NACK: &[u8] = &[0x00, 0x15];

fn file(sandbox: &Sandbox) -> Value {
    toml::from_str(&sandbox.read("unit.toml")).unwrap()
}

fn exchange<'a>(file: &'a Value, name: &str) -> &'a Value {
    file["exchange"].as_array().unwrap().iter().find(|one| one["name"] == name).expect(name)
}

fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect::<Vec<_>>().join(" ")
}

fn frame(body: &[u8]) -> Vec<u8> {
    let sum = body.iter().fold(0u8, |sum, byte| sum.wrapping_add(*byte));
    let escaped = |&byte: &u8| match byte {
        0x80 | 0xfe | 0xff => vec![0x80, byte - 0x80],
        _ => vec![byte],
    };
    [0xfe, 0].into_iter().chain(body.iter().chain([&sum]).flat_map(escaped)).chain([0xff]).collect()
}

/// The target of a projector on loopback that is given each request up to its `end`, and returns its answer.
fn projector(end: u8, mut answer: impl FnMut(&[u8]) -> Vec<u8> + Send + 'static) -> String {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let target = listener.local_addr().unwrap().to_string();
    thread::spawn(move || {
        for mut stream in listener.incoming().flatten() {
            for mut request in
                BufReader::new(stream.try_clone().unwrap()).split(end).map_while(Result::ok)
            {
                request.push(end);
                let _ = stream.write_all(&answer(&request));
            }
        }
    });
    target
}

/// It answers each of these requests with an ACK and its reply, or if that is empty not at all. It refuses the rest.
fn replying(replies: &[(&[u8], &[u8])]) -> String {
    let answer = |reply: &[u8]| {
        if reply.is_empty() { Vec::new() } else { [frame(ACK), frame(reply)].concat() }
    };
    let answers: Vec<_> =
        replies.iter().map(|(request, reply)| (frame(request), answer(reply))).collect();
    projector(0xff, move |request| {
        answers
            .iter()
            .find(|(own, _)| own == request)
            .map_or(frame(NACK), |(_, answer)| answer.clone())
    })
}

#[track_caller]
fn assert_has_none(text: &str, secrets: &[&[u8]]) {
    for secret in secrets {
        let (as_text, as_hex) = (String::from_utf8_lossy(secret), hex(secret));
        assert!(!text.contains(&*as_text) && !text.contains(&as_hex), "{as_text} is in {text}");
    }
}

#[test]
fn it_sends_every_read_of_the_table_and_nothing_else() {
    for model in [Model::Slm, Model::Rlm, Model::Hdx, Model::Xlm, Model::Pgwu, Model::Dp2k] {
        let (sandbox, projector, _server) = left(model);
        let summary = sandbox.run("-t left survey unit.toml --json").exits(0).objects().remove(0);
        let history = projector.history();
        let is_read =
            |line: &String| ["get ", "min ", "max "].iter().any(|verb| line.starts_with(verb));
        assert!(history.iter().all(is_read), "{model}: {history:?}");
        assert_eq!(summary["answered"], history.len(), "{model}");

        let file = file(&sandbox);
        let calls = file["exchange"].as_array().unwrap().iter().map(|one| &one["call"]);
        let mut covered: HashSet<_> =
            calls.map(|call| format!("{} {}", call[0], call[1]).replace('"', "")).collect();
        let unsent = summary["unsent"].as_array().unwrap();
        let by_path = [json!("get file-permissions"), json!("get profile-entry-count")];
        assert!(unsent.iter().all(|read| by_path.contains(read)), "{model}: {unsent:?}");
        covered.extend(unsent.iter().map(|read| read.as_str().unwrap().to_owned()));
        let table = model.entries().flat_map(|entry| {
            let reads = entry.operations_on(model).filter(|op| op.verb().is_read());
            reads.map(|op| format!("{} {}", op.verb(), entry.name))
        });
        assert_eq!(covered, table.collect(), "{model}");
        if model == Model::Rlm {
            assert_eq!(exchange(&file, "get lamp-hours 2")["outcome"], "answered");
        }
    }
}

#[test]
fn it_sums_up_and_shows_the_bytes_of_our_mistakes() {
    let target = replying(&[
        (&[0x60], b"\x60\x042.01"),
        (&[0x21, 0x01], &[0x21, 0x01, 200]),
        (&[0x21, 0x02], &[0x21, 0x02, 0x00, 0x20]),
        (&[0x21, 0x06], &[0x21, 0x20]),
        (&[0x21, 0x05], &[]),
    ]);
    let (sandbox, line) =
        (Sandbox::new(), format!("-t {target} -m bd5000 -a 0 --timeout 2 survey unit.toml"));
    assert_snapshot!(sandbox.run(&line).exits(0));

    let file = file(&sandbox);
    assert_eq!(
        [&file["model"], &file["firmware"], &file["complete"]],
        [&json!("bd5000"), &json!("2.01"), &json!(true)]
    );
    assert_eq!(
        *exchange(&file, "get brightness"),
        json!({
            "name": "get brightness", "model": "bd5000", "address": 0, "call": ["get", "brightness"],
            "request": "fe 00 21 02 23 ff", "answers": ["fe 00 00 06 06 ff", "fe 00 21 02 00 20 43 ff"],
            "source": "survey", "outcome": "unreadable",
        })
    );
    assert_eq!(exchange(&file, "get sharpness")["outcome"], "silent");
}

#[test]
fn what_is_private_is_replaced_wherever_it_is_and_the_checksums_are_right() {
    let target = replying(&[
        (&[0x61], b"\x61\x079876543"),
        (&[0x6b], b"\x6bHDX W20 9876543\0"),
        (&[0xf5, 0x01], b"\xf5\x01Opera House\0"),
        (
            &[0x11, 0x01],
            &[
                0x11, 0x01, 0, 198, 51, 100, 77, 255, 255, 255, 0, 198, 51, 100, 9, 0, 4, 165, 17,
                34, 51,
            ],
        ),
        // One byte too many, so that it cannot be read.
        (
            &[0x11, 0x06],
            &[
                0x11, 0x06, 1, 203, 0, 113, 55, 255, 255, 255, 0, 203, 0, 113, 9, 0, 4, 165, 68,
                85, 102, 1,
            ],
        ),
        (&[0x11, 0x08], b"\x11\x08\x01hunter22\0"),
        (
            &[0x11, 0x09],
            b"\x11\x09<?xml version=\"1.0\"?><aps><ap ssid='Foyer'>Crew</ap><!-- Stage --></aps>\0",
        ),
        (
            &[0x81, 0x05, 0x01],
            b"\x81\x05\x01<?xml version=\"1.0\"?><note>from <Management></note>\0",
        ),
        // Rows of numbers that answer with something else.
        (&[0x62], b"\x62Backstage\0"),
        (&[0xf0, 0x01], &[0xf0, 0x01, 0, 198, 51, 100, 77]),
        (&[0x21, 0x01], &[0x21, 0x01, 0, 0, 192, 168, 7, 44]),
    ]);
    let sandbox = Sandbox::new();
    let outcome =
        sandbox.run(&format!("-t {target} -m hdx --timeout 60 survey unit.toml")).exits(0);
    let texts = [
        "9876543",
        "Opera",
        "hunter",
        "Foyer",
        "Crew",
        "Stage",
        "Management",
        "Backstage",
        "198.51",
        "127.0.0.1",
    ];
    let bytes: [&[u8]; 6] =
        [&[198, 51, 100], &[203, 0, 113], &[17, 34, 51], &[68, 85, 102], &[192, 168], b"11:22:33"];
    assert_has_none(
        &(sandbox.read("unit.toml") + &outcome.to_string()),
        &[&texts.map(str::as_bytes), &bytes[..]].concat(),
    );

    let file = file(&sandbox);
    assert_eq!(exchange(&file, "get serial-number")["answers"][1], hex(&frame(b"\x61\x07xxxxxxx")));
    assert_eq!(exchange(&file, "get type")["value"], json!(["HDX W20 xxxxxxx"]));
    assert_eq!(
        exchange(&file, "get access-points")["value"][0],
        "<?xml version=\"1.0\"?><aps><ap ssid='xxxxx'>xxxx</ap>xxxx xxxxx xxx</aps>"
    );
    assert_eq!(exchange(&file, "get wireless-network")["outcome"], "unreadable");
}

#[test]
fn files_lose_their_names_and_their_contents() {
    for (model, name) in [(Model::Slm, "tosca.c05"), (Model::Rlm, "tosca.xml")] {
        let (sandbox, projector, _server) = left(model);
        projector.store("file-list", &[], &[name]).unwrap();
        projector.store("file", &[name], &["hex:c0ffee"]).unwrap();
        sandbox.run("-t left survey unit.toml").exits(0);
        assert!(projector.history().contains(&format!("get file {name}")), "{model}");
        assert_has_none(
            &sandbox.read("unit.toml"),
            &[b"tosca", b"c0ffee", &[0xc0, 0x80, 0x7f, 0xee]],
        );
    }
}

#[test]
fn op_lines_are_made_safe_too() {
    let target = projector(b'\r', |request| {
        let key =
            String::from_utf8_lossy(request).split(' ').nth(1).unwrap_or_default().to_uppercase();
        let value = match key.as_str() {
            "SER.NO" => "9876543",
            "SW.VER" => "MD09 9876543",
            "NET.IPADDR" => "198.51.100.77",
            "NET.GATEWAY" => "gate.example",
            "LAMP1.HOURS" => "123:45",
            "PROJ.RUNTIME" | "CONTRAST" => "9876543",
            "SIGNAL" => "1080p 203.0.113.6",
            "LAMP2.HOURS" => "203.0.113.5",
            _ => "NA",
        };
        [request, format!("Welcome to Opera\r\nOP {key} = {value}\r\n").as_bytes()].concat()
    });
    let sandbox = Sandbox::new();
    let outcome =
        sandbox.run(&format!("-t {target} -m rlm-w14 --timeout 60 survey unit.toml")).exits(0);
    let secrets = ["9876543", "198.51", "gate.example", "203.0", "Opera"].map(str::as_bytes);
    assert_has_none(&(sandbox.read("unit.toml") + &outcome.stdout), &secrets);
    assert!(outcome.stdout.contains(&hex(b"OP LAMP1.HOURS = 123:45")), "{outcome}");
    assert_eq!(file(&sandbox)["firmware"], "MD09 xxxxxxx");
}

#[test]
fn a_survey_that_stops_at_the_type_already_knows_what_to_hide_in_it() {
    let mut is_dead = false;
    let target = projector(0xff, move |request| {
        let reply: &[u8] = match request[2..] {
            _ if is_dead => return Vec::new(),
            [0x6b, ..] => b"\x6bHDX W20 Opera one\0",
            [0xf5, 0x01, ..] => b"\xf5\x01Opera one\0",
            _ => return frame(NACK),
        };
        is_dead = reply[0] == 0x6b;
        [frame(ACK), frame(reply)].concat()
    });
    let sandbox = Sandbox::new();
    sandbox.run(&format!("-t {target} -m hdx --timeout 1 survey unit.toml")).exits(4);
    assert_eq!(exchange(&file(&sandbox), "get type")["value"], json!(["HDX W20 xxxxxxxxx"]));
}

/// It refuses three reads, and then answers no more.
fn dying() -> String {
    let mut left = 0..3;
    projector(0xff, move |_| left.next().map(|_| frame(NACK)).unwrap_or_default())
}

#[test]
fn a_survey_that_is_killed_or_loses_its_projector_keeps_what_it_has() {
    let has_three = |sandbox: &Sandbox| {
        let file = file(sandbox);
        file["complete"] == false && file["exchange"].as_array().unwrap().len() == 3
    };
    let sandbox = Sandbox::new();
    let program = sandbox.start(&format!("-t {} -m flm --timeout 60 survey unit.toml", dying()));
    eventually("the file", || {
        (sandbox.path("unit.toml").exists() && has_three(&sandbox)).then_some(())
    });
    drop(program);
    assert!(has_three(&sandbox));

    let sandbox = Sandbox::new();
    let lost = sandbox.run(&format!("-t {} -m flm --timeout 1 survey unit.toml", dying())).exits(4);
    assert!(has_three(&sandbox) && lost.stderr.contains("unit.toml has 3 of the"), "{lost}");
    assert!(lost.stderr.contains("check the cable"), "{lost}");
    assert!(!lost.stderr.contains("try -a") && !lost.stderr.contains("barco scan"), "{lost}");
}

#[cfg(unix)]
#[test]
fn ctrl_c_saves_the_file_and_leaves_no_other() {
    use std::os::unix::process::ExitStatusExt;

    use rustix::process::{Pid, Signal, kill_process};

    let sandbox = Sandbox::new();
    let mut program =
        sandbox.start(&format!("-t {} -m flm --timeout 60 survey unit.toml", dying()));
    eventually("the file", || sandbox.path("unit.toml").exists().then_some(()));
    kill_process(Pid::from_child(&program.child), Signal::INT).unwrap();
    let outcome = program.finish();
    assert_eq!(outcome.status.signal(), Some(Signal::INT.as_raw()), "{outcome}");
    assert!(outcome.stderr.starts_with("note: unit.toml has "), "{outcome}");
    assert_eq!(sandbox.list(""), ["unit.toml"]);
}

#[cfg(unix)]
#[test]
fn under_nohup_it_outlives_a_hang_up() {
    use rustix::process::{Pid, Signal, kill_process};

    let sandbox = Sandbox::new();
    let slow = Simulator::new(Model::Bd5000).with_latency(std::time::Duration::from_millis(150));
    let server = crate::harness::serve([&slow]);
    let line = format!("-t {} -m bd5000 --timeout 60 survey unit.toml", server.target());
    let mut program = sandbox.start_under(&["nohup"], &line);
    eventually("the file", || sandbox.path("unit.toml").exists().then_some(()));
    kill_process(Pid::from_child(&program.child), Signal::HUP).unwrap();
    assert_eq!(program.finish().exits(0).stderr, "");
}

#[test]
fn an_old_file_is_kept_once_and_is_left_alone_if_nothing_answers() {
    let (sandbox, silent) = (Sandbox::new(), Peer::new(Link::Tcp));
    sandbox.write("unit.toml", "the old one");
    sandbox.run(&format!("-t {} -m dp --timeout 0.2 survey unit.toml", silent.target)).exits(4);
    assert_eq!(sandbox.read("unit.toml"), "the old one");

    // Slow enough to be saved more than once.
    let slow = Simulator::new(Model::Bd5000).with_latency(std::time::Duration::from_millis(150));
    let server = crate::harness::serve([&slow]);
    let line = format!("-t {} -m bd5000 --timeout 60 survey unit.toml --json", server.target());
    let summary = sandbox.run(&line).exits(0).objects().remove(0);
    assert_eq!(sandbox.read(summary["kept"].as_str().unwrap()), "the old one");
    assert_eq!(sandbox.list("").len(), 2);
}

#[test]
fn a_survey_of_a_simulator_says_so_and_one_of_a_group_is_refused() {
    let sandbox = Sandbox::new();
    assert!(sandbox.run("-t sim:pgwu survey unit.toml").exits(0).stdout.contains("of a simulator"));
    assert_eq!(
        (&file(&sandbox)["simulated"], &file(&sandbox)["firmware"]),
        (&json!(true), &json!("2.10"))
    );
    sandbox.run("-t sim:rlm -t sim:flm survey unit.toml").exits(2);
}

//! `serve`: its arguments, what it prints, and how it ends. barco-gateway's own tests cover the protocols.

#[cfg(target_os = "linux")]
mod kernel;
mod meaning;
#[cfg(target_os = "linux")]
mod namespace;
#[cfg(unix)]
mod soak;

use std::{
    io::{BufRead, BufReader, Read, Write},
    net::{TcpListener, TcpStream},
};

use serde_json::{Value, json};

use crate::harness::{Running, Sandbox};

const VENUE: &str = "
    projectors.left = { target = 'sim:rlm' }
    projectors.right = { target = 'sim:hdx' }
    projectors.foyer = { target = 'sim:bd8100', pjlink = '127.0.0.1:0' }
    groups.stage = ['left', 'right']
    groups.house = ['stage', 'foyer']
";

fn venue() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("barco.toml", VENUE);
    sandbox
}

/// The next line that `--json` prints, less its address, and that address.
fn listener(running: &mut Running) -> (Value, String) {
    let mut line: Value = running.stdout.line().parse().unwrap();
    let address = line.as_object_mut().unwrap().remove("address").unwrap();
    (line, address.as_str().unwrap().into())
}

/// The status and the body of the answer to `METHOD PATH`.
fn http_on(mut stream: TcpStream, request: &str, headers: &str) -> (u16, Value) {
    let mut answer = String::new();
    stream.write_all(format!("{request} HTTP/1.0\r\n{headers}\r\n").as_bytes()).unwrap();
    stream.read_to_string(&mut answer).unwrap();
    (answer[9..12].parse().unwrap(), answer.split_once("\r\n\r\n").unwrap().1.parse().unwrap())
}

fn http(address: &str, request: &str) -> (u16, Value) {
    http_on(TcpStream::connect(address).unwrap(), request, "")
}

/// The greeting and the reply to `command`, as far as they come.
fn pjlink(mut stream: TcpStream, command: &str) -> Vec<String> {
    let _ = stream.write_all(format!("{command}\r").as_bytes());
    let lines = BufReader::new(stream).split(b'\r').map_while(Result::ok).take(2);
    lines.map(|line| String::from_utf8(line).unwrap()).collect()
}

fn targets((status, list): (u16, Value)) -> String {
    assert_eq!(status, 200, "{list}");
    let names = list.as_array().unwrap().iter().map(|object| object["target"].as_str().unwrap());
    names.collect::<Vec<_>>().join(" ")
}

#[test]
fn without_a_target_it_serves_the_whole_file_and_says_where() {
    let sandbox = venue();
    let mut running = sandbox.start("--json serve --listen 127.0.0.1:0 --osc 127.0.0.1:0");
    let [web, link, osc] = [(); 3].map(|()| listener(&mut running));
    assert_eq!(web.0, json!({ "service": "http" }));
    assert_eq!(link.0, json!({ "service": "pjlink", "target": "foyer" }));
    assert_eq!(osc.0, json!({ "service": "osc" }));
    assert_eq!(targets(http(&web.1, "GET /api/status")), "left right foyer");
    assert_eq!(targets(http(&web.1, "POST /api/house/shutter/close")), "left right foyer");
    assert_eq!(pjlink(TcpStream::connect(link.1).unwrap(), "%1AVMT ?"), ["PJLINK 0", "%1AVMT=31"]);
}

#[test]
fn with_targets_no_other_name_can_be_reached() {
    let sandbox = venue();
    let mut running =
        sandbox.start("--json -t stage -t sim:slm -t sim:slm serve --listen 127.0.0.1:0");
    let (_, web) = listener(&mut running);
    assert_eq!(targets(http(&web, "GET /api/status")), "left right sim:slm sim:slm-2");
    assert_eq!(targets(http(&web, "GET /api/stage/get/contrast")), "left right");
    for name in ["foyer", "house", "sim:rlm"] {
        assert_eq!(http(&web, &format!("GET /api/{name}/status")).0, 404);
    }
}

#[test]
fn an_answer_is_a_list_of_what_json_prints() {
    let sandbox = venue();
    let mut running = sandbox.start("--json serve --listen 127.0.0.1:0");
    let (_, web) = listener(&mut running);
    for words in
        ["house get contrast", "stage set contrast 48", "left power on", "left set contrast 9999"]
    {
        let printed = sandbox.run(&format!("--json -t {words}")).objects();
        assert_eq!(http(&web, &format!("POST /api/{}", words.replace(' ', "/"))).1, json!(printed));
    }
}

#[test]
fn what_keeps_it_from_starting_is_explained() {
    let taken = TcpListener::bind("127.0.0.1:0").unwrap();
    let in_use = format!("-t sim:rlm serve --listen {}", taken.local_addr().unwrap());
    for (line, exit, words) in [
        ("serve --listen 127.0.0.1:0", 2, "there is no projector to serve"),
        ("-t sim:rlm serve --allow everyone", 2, "like 192.0.2.0/24"),
        ("-t sim:rlm serve --pjlink left", 2, "give an IP address"),
        (
            "BARCO_PASSWORD=se-cret -t sim:rlm serve --listen 127.0.0.1:0 --pjlink 127.0.0.1:0",
            2,
            "letters and digits",
        ),
        ("-t sim:rlm serve --osc 127.0.0.1:9000 --osc-feedback 127.0.0.1:9000", 2, "come back"),
        (&in_use, 4, "cannot listen for http on 127.0.0.1:"),
    ] {
        let outcome = Sandbox::new().run(line).exits(exit);
        assert!(outcome.stderr.contains(words) && !outcome.stderr.contains("se-cret"), "{outcome}");
        assert_eq!(outcome.stdout, "");
    }
}

#[cfg(unix)]
#[test]
fn too_few_files_are_found_at_the_start() {
    let targets = String::from_iter((1..=10).map(|port| format!("-t 127.0.0.1:{port} ")));
    let limited = ["sh", "-c", r#"ulimit -n 64 && exec "$0" "$@""#];
    let line = format!("{targets} serve --listen 127.0.0.1:0");
    let outcome = Sandbox::new().start_under(&limited, &line).finish().exits(2);
    assert!(outcome.stderr.contains("need 74 open files, and the limit is 64"), "{outcome}");
}

#[cfg(unix)]
#[test]
fn sigterm_sighup_and_ctrl_c_end_it_cleanly_with_its_log_written() {
    use rustix::process::{Pid, Signal, kill_process};

    // Elsewhere, SIGHUP is caught only on a terminal.
    let hang_up = cfg!(target_os = "linux").then_some(Signal::HUP);
    for signal in [Signal::TERM, Signal::INT].into_iter().chain(hang_up) {
        let sandbox = Sandbox::new();
        let mut running = sandbox.start("-t sim:rlm serve --listen 127.0.0.1:0");
        let line = running.stdout.line();
        let web = line.strip_prefix("http    http://").unwrap().trim_end_matches('/');
        let mut page = TcpStream::connect(web).unwrap();
        page.write_all(b"GET /api/events HTTP/1.1\r\nHost: localhost\r\n\r\n").unwrap();
        assert_eq!(http(web, "POST /api/sim:rlm/shutter/close").0, 200);
        kill_process(Pid::from_child(&running.child), signal).unwrap();
        let outcome = running.finish().exits(0);
        assert!(outcome.stderr.ends_with(" sim:rlm shutter close: ok\n"), "{outcome}");
    }
}

//! The rules of who gets in that need addresses beyond loopback. `cargo xtask ci admission` runs these in a network
//! namespace, whose only interface is its own loopback, with 192.0.2.0/24 and 198.51.100.0/24 on it.

use std::{
    fs,
    net::{SocketAddr, TcpStream, UdpSocket},
    time::Duration,
};

use socket2::{Domain, Socket, Type};

use super::{http_on, listener, pjlink};
use crate::harness::Sandbox;

const FRIEND: &str = "192.0.2.7";
const STRANGER: &str = "198.51.100.7";
const CLOSE: &str = "POST /api/sim:hdx/shutter/close";

/// Fails unless nothing can leave this machine.
pub fn isolated() -> Sandbox {
    let interfaces = fs::read_to_string("/proc/net/route").unwrap();
    let has_no_route = interfaces.lines().skip(1).all(|route| route.starts_with("lo\t"));
    assert!(has_no_route && UdpSocket::bind((STRANGER, 0)).is_ok(), "run it by `cargo xtask ci`");
    Sandbox::new()
}

/// To the port of `listener` at 192.0.2.1.
fn address(listener: &str) -> SocketAddr {
    ([192, 0, 2, 1], listener.parse::<SocketAddr>().unwrap().port()).into()
}

fn connect(from: &str, listener: &str) -> TcpStream {
    let socket = Socket::new(Domain::IPV4, Type::STREAM, None).unwrap();
    socket.bind(&SocketAddr::new(from.parse().unwrap(), 0).into()).unwrap();
    socket.connect(&address(listener).into()).unwrap();
    socket.set_read_timeout(Some(Duration::from_secs(60))).unwrap();
    socket.into()
}

#[test]
#[ignore = "needs a network namespace"]
fn a_listener_beyond_loopback_needs_a_password_or_allow() {
    for (line, hint) in [
        ("serve --listen 192.0.2.1:0", "BARCO_PASSWORD"),
        ("serve --listen 0.0.0.0:0", "BARCO_PASSWORD"),
        ("serve --listen [::]:0", "BARCO_PASSWORD"),
        ("BARCO_PASSWORD= serve --listen 192.0.2.1:0", "BARCO_PASSWORD"),
        ("serve --pjlink 192.0.2.1", "BARCO_PASSWORD"),
        ("-t sim:rlm serve --pjlink 127.255.255.255", "pjlink on 128.0.0.0:4352"),
        ("serve --osc 192.0.2.1:0", "OSC has no password"),
        ("BARCO_PASSWORD=secret serve --osc 192.0.2.1:0", "OSC has no password"),
    ] {
        let outcome = isolated().run(&format!("-t sim:hdx {line}")).exits(2);
        assert!(outcome.stderr.contains(hint) && outcome.stdout.is_empty(), "{line}: {outcome}");
    }
    let sandbox = isolated();
    sandbox.write("barco.toml", "projectors.left = { target = 'sim:rlm', pjlink = '192.0.2.1' }");
    sandbox.run("serve").exits(2);
}

#[test]
#[ignore = "needs a network namespace"]
fn allow_admits_only_its_networks() {
    // An IPv6 socket sees an IPv4 sender under another form of its address.
    for any in ["0.0.0.0:0", "[::]:0"] {
        let sandbox = isolated();
        let line = format!(
            "--json -t sim:hdx serve --listen {any} --pjlink {any} --osc {any} --allow 192.0.2.0/24"
        );
        let mut running = sandbox.start(&line);
        let [web, link, osc] = [(); 3].map(|()| listener(&mut running).1);

        assert_eq!(http_on(connect(STRANGER, &web), CLOSE, "").0, 403);
        assert_eq!(pjlink(connect(STRANGER, &link), "%1AVMT 31"), [""; 0]);
        let [stranger, friend] = [STRANGER, FRIEND].map(|from| UdpSocket::bind((from, 0)).unwrap());
        stranger.send_to(b"/sim:hdx/shutter/close\0\0,\0\0\0", address(&osc)).unwrap();
        friend.send_to(b"/sim:hdx/get/shutter\0\0\0\0,\0\0\0", address(&osc)).unwrap();
        let mut reply = [0; 64];
        friend.set_read_timeout(Some(Duration::from_secs(60))).unwrap();
        let length = friend.recv(&mut reply).unwrap();
        assert!(reply[..length].ends_with(b"open\0\0\0\0"));

        assert_eq!(http_on(connect(FRIEND, &web), CLOSE, "").0, 200);
        assert_eq!(pjlink(connect(FRIEND, &link), "%1AVMT ?"), ["PJLINK 0", "%1AVMT=31"]);
    }
}

#[test]
#[ignore = "needs a network namespace"]
fn a_password_admits_any_address_and_one_that_guesses_slows_no_other() {
    let sandbox = isolated();
    let mut running = sandbox.start(
        "BARCO_PASSWORD=secret --json -t sim:hdx serve --listen 192.0.2.1:0 --pjlink 192.0.2.1:0",
    );
    let [web, link] = [(); 2].map(|()| listener(&mut running).1);
    let status = |from, password| {
        http_on(connect(from, &web), CLOSE, &format!("Authorization: Bearer {password}\r\n")).0
    };
    assert_eq!(status(STRANGER, "secret"), 200);
    assert_eq!(pjlink(connect(STRANGER, &link), "%1AVMT 30")[1], "PJLINK ERRA");
    std::thread::scope(|scope| {
        let guesses: Vec<_> = (0..40).map(|_| scope.spawn(|| status(STRANGER, "guess"))).collect();
        (0..20).for_each(|_| assert_eq!(status(FRIEND, "secret"), 200));
        assert!(guesses.into_iter().any(|guess| guess.join().unwrap() == 429));
    });
}

#[test]
#[ignore = "needs a network namespace"]
fn with_both_a_sender_must_pass_both() {
    let sandbox = isolated();
    let mut running = sandbox.start(
        "BARCO_PASSWORD=secret --json -t sim:hdx serve --listen 192.0.2.1:0 --allow 192.0.2.7",
    );
    let (web, right) = (listener(&mut running).1, "Authorization: Bearer secret\r\n");
    let tries = [("192.0.2.8", right), (FRIEND, ""), (FRIEND, right)];
    assert_eq!(
        tries.map(|(from, header)| http_on(connect(from, &web), CLOSE, header).0),
        [403, 401, 200]
    );
}

#[test]
#[ignore = "needs a network namespace"]
fn each_projector_has_the_following_address_on_the_usual_port() {
    let sandbox = isolated();
    let mut running = sandbox.start("--json -t sim:rlm -t sim:hdx serve --pjlink 127.0.0.1");
    let addresses = [(); 3].map(|()| listener(&mut running).1);
    assert_eq!(addresses, ["127.0.0.1:4368", "127.0.0.1:4352", "127.0.0.2:4352"]);
    assert_eq!(pjlink(TcpStream::connect(&addresses[2]).unwrap(), "%1NAME ?")[1], "%1NAME=sim:hdx");
}

#[test]
#[ignore = "needs a network namespace"]
fn an_address_that_the_machine_lacks_is_an_error_that_says_how_to_add_it() {
    let line = "BARCO_PASSWORD=secret -t sim:rlm serve --listen 127.0.0.1:0 --pjlink";
    let outcome = isolated().run(&format!("{line} 203.0.113.9")).exits(4);
    assert!(outcome.stderr.contains("ip address add 203.0.113.9 dev"), "{outcome}");
    let outcome = isolated().run(&format!("-t sim:hdx {line} 0.0.0.0")).exits(2);
    assert!(outcome.stderr.contains("no address follows 0.0.0.0"), "{outcome}");
}

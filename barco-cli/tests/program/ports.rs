//! TCP ports with a meaning. Linux has all of 127.0.0.0/8 on loopback, so each test has a host of its own.

use std::net::{Ipv4Addr, SocketAddr, TcpListener};

use barco_sim::{Line, Model, Simulator};
use socket2::{Domain, Socket, Type};

use crate::harness::Sandbox;

/// A process id has 22 bits at most, which leaves two for the test.
fn host(test: u32) -> Ipv4Addr {
    Ipv4Addr::from_bits(127 << 24 | test << 22 | std::process::id())
}

/// Holds the port, and refuses connections.
fn refusing(host: Ipv4Addr, port: u16) -> Socket {
    let socket = Socket::new(Domain::IPV4, Type::STREAM, None).unwrap();
    socket.bind(&SocketAddr::from((host, port)).into()).unwrap();
    socket
}

#[test]
fn with_no_port_and_no_model_a_dp2k_is_found_on_its_own_port() {
    let (sandbox, host) = (Sandbox::new(), host(1));
    let (_usual, cinema) = (refusing(host, 43_680), refusing(host, 43_728));
    let nobody = sandbox.run(&format!("-t {host} --timeout 0.2 status")).exits(4);
    assert!(nobody.stderr.contains(&format!("{host}:43680: connection refused")), "{nobody}");
    drop(cinema);

    let _server =
        Line::new([Simulator::new(Model::Dp2k)]).serve_tcp((host, 43_728).into()).unwrap();
    let status = |words| sandbox.run(&format!("-t {host} {words} status")).exits(0).stdout;
    assert_eq!(status(""), status("-m dp2k"));
    // Bytes that are meant for another port or another model stay away from it.
    for given in [format!("{host}:43680"), format!("{host} -m flm")] {
        let outcome = sandbox.run(&format!("-t {given} --timeout 0.2 status")).exits(4);
        assert!(outcome.stderr.contains("connection refused"), "{outcome}");
    }
}

#[test]
fn a_model_with_no_known_port_says_so() {
    let host = host(2);
    let _usual = refusing(host, 43_680);
    let outcome =
        Sandbox::new().run(&format!("-t {host} -m rlm-w14 --timeout 0.2 status")).exits(4);
    assert!(outcome.stderr.contains("no network port is known for the RLM W14"), "{outcome}");
    assert!(!outcome.stderr.contains("other controller"), "{outcome}");
}

#[test]
fn silence_on_an_itachs_command_port_names_its_serial_port() {
    let host = host(3);
    let _silent = TcpListener::bind((host, 4998)).unwrap();
    let outcome = Sandbox::new().run(&format!("-t {host}:4998 --timeout 0.2 status")).exits(4);
    assert!(outcome.stderr.contains(&format!("try -t {host}:4999")), "{outcome}");
}

//! TCP and discovery, on loopback.

mod common;

use std::{
    io::{Read, Write},
    net::{Ipv4Addr, Shutdown, SocketAddr, TcpStream, UdpSocket},
    time::{Duration, Instant},
};

use barco_sim::{Fault, Line, Model, Server, Simulator};
use common::*;

const POWER_ON: &str = "fe 01 65 66 ff";

fn any_port() -> SocketAddr {
    (Ipv4Addr::LOCALHOST, 0).into()
}

fn serve(line: impl Into<Line>) -> Server {
    line.into().serve_tcp(any_port()).unwrap()
}

fn connect(server: &Server) -> TcpStream {
    let stream = TcpStream::connect(server.target()).unwrap();
    stream.set_read_timeout(Some(PATIENCE)).unwrap();
    stream
}

/// Sends `request`, closes the sending side, and returns all that comes.
fn converse(server: &Server, request: &[u8]) -> String {
    let (mut stream, mut answer) = (connect(server), Vec::new());
    stream.write_all(request).unwrap();
    stream.shutdown(Shutdown::Write).unwrap();
    stream.read_to_end(&mut answer).unwrap();
    hex(&answer)
}

#[test]
fn only_a_network_model_on_its_own_answers_at_address_0() {
    let both = bytes("fe 00 65 65 ff fe 01 65 66 ff");
    assert_eq!(converse(&serve(Simulator::new(Model::Flm)), &both), "fe 00 00 06 06 ff");
    assert_eq!(converse(&serve(Simulator::new(Model::Rlm)), &both), ACK);
    let chain = Line::new([1, 2].map(|address| Simulator::new(Model::Flm).at_address(address)));
    assert_eq!(converse(&serve(chain), &both), ACK);
}

#[test]
fn a_hang_up_closes_one_connection_and_the_state_outlives_it() {
    let sim = Simulator::new(Model::Bd8100);
    let server = serve(sim.clone());
    sim.inject(Fault::HangUp);
    let mut stream = connect(&server);
    stream.write_all(&bytes("fe 01 20 01 30 52 ff")).unwrap();
    assert_eq!(stream.read(&mut [0; 8]).unwrap(), 0);
    assert_eq!(converse(&server, &bytes(GET_CONTRAST)), acked("fe 01 21 01 30 53 ff"));
    assert_eq!(server.connections(), 2);
}

#[test]
fn a_late_answer_stays_on_its_own_connection() {
    let sim = Simulator::new(Model::Rlm);
    let server = serve(sim.clone());
    sim.inject(Fault::Delay(AN_HOUR));
    let mut waiting = connect(&server);
    waiting.write_all(&bytes(GET_CONTRAST)).unwrap();
    wait_until(|| !sim.history().is_empty());
    assert_eq!(converse(&server, &bytes(POWER_ON)), ACK);
}

#[test]
fn dropping_a_server_closes_its_connections() {
    let server = serve(Simulator::new(Model::Rlm));
    let mut stream = connect(&server);
    wait_until(|| server.connections() == 1);
    drop(server);
    assert_eq!(stream.read(&mut [0; 8]).unwrap(), 0);
}

#[test]
fn a_paced_line_is_never_faster_than_its_baud_rate() {
    let server = serve(Simulator::new(Model::Rlm).with_baud(9600));
    let start = Instant::now();
    assert_eq!(converse(&server, &bytes(POWER_ON).repeat(20)), [ACK; 20].join(" "));
    // The first request and twenty ACKs are 125 bytes.
    assert!(start.elapsed() >= Duration::from_millis(130));
}

#[test]
fn more_requests_than_fit_in_the_queue_are_all_answered() {
    let server = serve(Simulator::new(Model::Bd5000).with_latency(Duration::from_millis(5)));
    assert_eq!(converse(&server, &bytes(POWER_ON).repeat(2000)), [ACK; 2000].join(" "));
}

#[test]
fn the_request_after_an_endless_frame_is_answered() {
    let request = [vec![0xfe], vec![0x41; 3 << 20], bytes(POWER_ON)].concat();
    assert_eq!(converse(&serve(Simulator::new(Model::Rlm)), &request), ACK);
}

#[test]
fn a_client_that_never_reads_is_held_back_and_holds_up_no_other() {
    let sim = Simulator::new(Model::Rlm);
    sim.store("file", &["big"], &[&format!("hex:{}", "41".repeat(50_000))]).unwrap();
    let server = serve(sim.clone());
    let mut flooder = connect(&server);
    flooder.write_all(&framed(b"\xbfbig\0").repeat(2000)).unwrap();
    wait_until(|| !sim.history().is_empty());

    // Each of these gives the flooder at least one turn, which is far more than it needs to be read to its end.
    (0..300).for_each(|_| assert_eq!(converse(&server, &bytes(POWER_ON)), ACK));
    let answered = sim.history().iter().filter(|command| *command == "get file big").count();
    assert!(answered < 1000, "{answered}");
}

#[test]
fn slow_projectors_wait_side_by_side() {
    // One after another they would outlast the patience. Many more would pass macOS's limit on open files.
    let slow = || Simulator::new(Model::Rlm).with_latency(Duration::from_secs(2));
    let (servers, start): (Vec<_>, _) = ((0..50).map(|_| serve(slow())).collect(), Instant::now());
    let mut streams: Vec<_> = servers.iter().map(connect).collect();
    streams.iter_mut().for_each(|stream| stream.write_all(&bytes(POWER_ON)).unwrap());
    for stream in &mut streams {
        let mut ack = [0; 6];
        stream.read_exact(&mut ack).unwrap();
        assert_eq!(hex(&ack), ACK);
    }
    assert!((Duration::from_secs(2)..PATIENCE).contains(&start.elapsed()));
}

#[test]
fn servers_share_a_discovery_port_for_as_long_as_they_run() {
    let [flm, dp] = [Model::Flm, Model::Dp].map(|model| serve(Simulator::new(model)));
    let port = flm.answer_discovery(any_port()).unwrap();
    assert_eq!(dp.answer_discovery(port).unwrap(), port);

    let asker = UdpSocket::bind(any_port()).unwrap();
    asker.set_read_timeout(Some(PATIENCE)).unwrap();
    let ask = |answers: usize| {
        asker.send_to(b"??", port).unwrap();
        asker.send_to(b"\x3f", port).unwrap();
        let mut buffer = [0; 256];
        let mut receive = || asker.recv(&mut buffer).map(|n| String::from_utf8(buffer[..n].into()));
        let mut answers: Vec<_> = (0..answers).map(|_| receive().unwrap().unwrap()).collect();
        answers.sort();
        answers
    };
    let start = |model: &str, server: &Server| {
        let port = server.target().parse::<SocketAddr>().unwrap().port();
        format!("hostname={model}-{port}\0ip-address=127.0.0.1\0mac-address=02:00:00:00:")
    };

    let answers = ask(2);
    assert!(
        answers[0].starts_with(&start("dp", &dp)) && !answers[0].contains("type="),
        "{answers:?}"
    );
    assert!(answers[1].starts_with(&start("flm", &flm)), "{answers:?}");
    assert!(answers[1].ends_with("\0type=BARCO FLM H18\0"), "{answers:?}");

    drop(flm);
    assert_eq!([ask(1), ask(1)].concat(), [answers[0].clone(), answers[0].clone()]);
}

#[test]
fn barco_net_discovers_a_simulator_whose_type_gives_its_port() {
    for (model, name, tcp_port) in
        [(Model::Clm, "BARCO CLM R10+", 43_680), (Model::Dp2k, "DP2K", 43_728)]
    {
        let server = serve(Simulator::new(model));
        let port = server.answer_discovery(any_port()).unwrap();
        wait_until(|| {
            let found = barco_net::discover_at(port, Duration::from_millis(100)).unwrap();
            found.iter().any(|found| found.get("type") == Some(name))
        });
        assert_eq!(Model::from_name(name).and_then(Model::tcp_port), Some(tcp_port));
    }
}

//! Past a limit comes a refusal, and another client's cue still gets through.

use std::{io, sync::mpsc, time::Instant};

use barco_gateway::{Gateway, Service, Settings};
use barco_projector::{Group, Model};
use barco_sim::Simulator;

use crate::harness::{Osc, Rig, any_port, eventually, member, serve, writes};

/// Each protocol still takes a cue.
fn check_cues(rig: &Rig, left: &Simulator) {
    assert_eq!(rig.call("POST /api/left/input/2").status, 200);
    rig.pjlink().converse("%1AVMT 31 -> OK");
    eventually("OSC gets through", || {
        rig.osc().send("/left/set/contrast", &[9.into()]);
        writes(left).len() > 2
    });
    assert_eq!(writes(left)[..3], ["set input 2", "set shutter closed", "set contrast 9"]);
}

#[test]
fn what_is_too_long_is_refused() {
    let (rig, left) = Rig::of(Model::Hdx);
    let long = |length| "a".repeat(length);
    assert_eq!(rig.call(&format!("GET /api/left/get/{}", long(2048))).status, 414);
    assert_eq!(rig.http().send("POST /api/left/power/off", &["Content-Length: 16385"]).status, 413);
    let mut endless = rig.http();
    endless.write(format!("GET / HTTP/1.1\r\nX: {}", long(16 * 1024 - 19)));
    assert_eq!(endless.answer().status, 431);
    assert_eq!(rig.pjlink().ask(&long(232)), "");
    rig.osc().send("/left/power/off", &[long(1024).into()]);
    rig.logs("a message is too long");
    check_cues(&rig, &left);
}

#[test]
fn a_chunked_body_has_the_same_limit() {
    let (rig, left) = Rig::of(Model::Hdx);
    let half = format!("2000\r\n{}\r\n", "a".repeat(0x2000));
    for (input, end, status) in [(2, "0\r\n\r\n", 200), (3, "1\r\na", 413), (4, "?\r\n", 400)] {
        let mut client = rig.http();
        client.request(&format!("POST /api/left/input/{input}"), &["Transfer-Encoding: chunked"]);
        client.write(format!("{half}{half}{end}"));
        assert_eq!(client.answer().status, status);
    }
    assert_eq!(writes(&left), ["set input 2"]);
}

#[test]
fn garbage_is_no_cue() {
    let (rig, left) = Rig::of(Model::Hdx);
    let osc = rig.osc();
    for seed in 1..200u32 {
        let next = |state: &u32| Some(state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223));
        let garbage: Vec<u8> =
            std::iter::successors(Some(seed), next).map(|it| (it >> 24) as u8).take(300).collect();
        rig.http().write(&garbage);
        rig.pjlink().write(&garbage);
        osc.0.send(&garbage).unwrap();
    }
    check_cues(&rig, &left);
}

/// In one test, so that they do not need their files at the same time.
#[test]
#[cfg_attr(
    target_os = "macos",
    ignore = "it needs more than the 256 files that a shell allows there"
)]
fn connections_are_bounded_and_idle_ones_make_way() {
    let (rig, left) = Rig::of(Model::Hdx);
    let mut half_open: Vec<_> = (0..270).map(|_| rig.pjlink()).collect();
    assert_eq!(half_open[0].ask("%1CLSS ?"), "");
    check_cues(&rig, &left);
    drop(half_open);

    let mut working = Vec::new();
    loop {
        let mut client = rig.connect(Service::Pjlink);
        if client.until(b'\r').is_empty() {
            break;
        }
        client.converse("%1CLSS ? -> 2");
        working.push(client);
        assert!(working.len() <= 260);
    }
    rig.logs("there are too many connections");
    drop(working);

    let stream = || {
        Some(rig.http())
            .and_then(|mut it| (it.send("GET /api/events", &[]).status == 200).then_some(it))
    };
    let stalled: Vec<_> = std::iter::from_fn(stream).take(200).collect();
    assert_eq!(stalled.len(), 128);
    assert_eq!(rig.call("POST /api/left/shutter/open").status, 200);
}

#[test]
fn a_flood_of_datagrams_is_cut_off_and_others_are_still_heard() {
    let (rig, left) = Rig::of(Model::Hdx);
    let (flooder, started) = (rig.osc(), Instant::now());
    let ignored = vec![Osc::message("/left/error", &[]); 400];
    let bundle =
        rosc::OscPacket::Bundle(rosc::OscBundle { timetag: (0, 1).into(), content: ignored });
    let datagram = rosc::encoder::encode(&bundle).unwrap();
    while !rig.log().contains("there are too many messages") {
        let _ = flooder.0.send(&datagram);
        assert!(started.elapsed().as_secs() < 60);
    }
    check_cues(&rig, &left);
}

#[test]
fn a_flood_of_lines_ends_its_connection_alone() {
    let (rig, left) = Rig::of(Model::Hdx);
    let mut flooder = rig.pjlink();
    flooder.write("?\r".repeat(100_000));
    assert_eq!(flooder.until(b'\r'), "");
    rig.logs("there are too many lines");
    check_cues(&rig, &left);
}

#[test]
fn a_log_that_nobody_reads_holds_up_no_cue() {
    struct Stalled(mpsc::Receiver<()>);
    impl io::Write for Stalled {
        fn write(&mut self, _: &[u8]) -> io::Result<usize> {
            self.0.recv().map(|()| 0).map_err(io::Error::other)
        }
        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }

    let (left, (_open, stalled)) = (Simulator::new(Model::Hdx), mpsc::channel());
    let (server, mut settings) = (serve(&left), Settings::default());
    (settings.http, settings.osc) = (any_port(), Some(any_port()));
    let projectors = Group::new([member("left", &server, Model::Hdx)]).unwrap();
    let gateway = Gateway::start(&projectors, &settings, Stalled(stalled)).unwrap();
    let osc = Osc::new();
    osc.0.connect(gateway.listeners()[1].address).unwrap();
    // More lines than the log keeps.
    for _ in 0..170 {
        (0..50).for_each(|_| osc.send("/left/set/contrast", &[1.into()]));
        osc.settle();
    }
    osc.send("/left/shutter/close", &[]);
    osc.settle();
    assert_eq!(writes(&left).last().unwrap(), "set shutter closed");
}

#[test]
fn a_flood_of_requests_gets_429_on_its_connection_alone() {
    let (rig, left) = Rig::of(Model::Hdx);
    let (mut flooder, started) = (rig.http(), Instant::now());
    let mut served = 0;
    // A loaded machine may not get past the limit, and must then have kept to it.
    while served < 6000 {
        (0..50).for_each(|_| flooder.request("GET /nothing", &[]));
        let statuses: Vec<_> = (0..50).map(|_| flooder.answer().status).collect();
        served += statuses.iter().filter(|&&status| status == 404).count() as u128;
        assert!(served <= 2001 + started.elapsed().as_millis());
        if statuses.contains(&429) {
            break;
        }
    }
    check_cues(&rig, &left);
}

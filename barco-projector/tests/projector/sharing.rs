//! Ports that other programs use too, and serial servers.

use std::{
    io::{self, ErrorKind, Read, Write},
    net::{Shutdown, TcpListener, TcpStream},
    sync::{Arc, Mutex},
    thread,
    time::{Duration, Instant},
};

use barco_projector::{
    Clock, Error, Lens, Line, Link, Loss, Millis, Model, Options, Projector, Trace,
};
use barco_sim::{SimLink, Simulator};

use crate::{SHORT, serve, writes};

/// For when nothing should time out, however busy the machine is.
const AMPLE: Duration = Duration::from_secs(30);

/// A server that gives each connection, with its number, to `answer`.
fn server(answer: impl Fn(usize, TcpStream) + Send + 'static) -> String {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let target = listener.local_addr().unwrap().to_string();
    thread::spawn(move || {
        listener.incoming().flatten().enumerate().for_each(|(n, s)| answer(n, s))
    });
    target
}

fn relay(client: &TcpStream, to: &str) {
    let projector = TcpStream::connect(to).unwrap();
    thread::scope(|scope| {
        scope.spawn(|| io::copy(&mut &projector, &mut &*client));
        let _ = io::copy(&mut &*client, &mut &projector);
        let _ = projector.shutdown(Shutdown::Both);
    });
}

fn link_error(error: &Error) -> &io::Error {
    let Some(Loss::Link(error)) = error.loss() else { panic!("{error:?}") };
    error
}

/// Fails to open a number of times before it works.
struct Reluctant(SimLink, ErrorKind, usize);

impl Link for Reluctant {
    type Error = io::Error;

    fn now(&mut self) -> Millis {
        self.0.now()
    }

    fn prepare(&mut self) -> io::Result<()> {
        self.2 = self.2.saturating_sub(1);
        if self.2 > 0 { Err(self.1.into()) } else { self.0.prepare() }
    }

    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.0.write(bytes)
    }

    fn read(&mut self, buffer: &mut [u8], timeout: Millis) -> io::Result<usize> {
        self.0.read(buffer, timeout)
    }
}

fn reluctant(simulator: &Simulator, kind: ErrorKind, tries: usize, limit: Duration) -> Projector {
    let line = Line::from_link("port", Reluctant(simulator.link(), kind, tries));
    line.projector(&Options::new().model(simulator.model()).timeout(limit)).unwrap()
}

#[test]
fn a_busy_port_and_a_refused_connection_are_tried_again_and_a_missing_port_is_not() {
    let simulator = Simulator::new(Model::Slm);
    for kind in [ErrorKind::ResourceBusy, ErrorKind::ConnectionRefused] {
        reluctant(&simulator, kind, 5, AMPLE).move_lens(Lens::ZoomIn).unwrap();
        let error =
            reluctant(&simulator, kind, usize::MAX, SHORT).move_lens(Lens::ZoomIn).unwrap_err();
        assert!(matches!(error, Error::NoAnswer(..)) && link_error(&error).kind() == kind);
    }
    let missing = reluctant(&simulator, ErrorKind::NotFound, 2, AMPLE).move_lens(Lens::ZoomIn);
    assert_eq!(link_error(&missing.unwrap_err()).kind(), ErrorKind::NotFound);
    assert_eq!(writes(&simulator).len(), 2);
}

#[test]
fn a_cue_that_waits_for_the_port_past_its_time_is_dropped() {
    let simulator = Simulator::new(Model::Slm);
    let mut projector = reluctant(&simulator, ErrorKind::ResourceBusy, 10, AMPLE);
    projector.send_by(Some(Instant::now() + Duration::from_millis(20)));
    assert!(matches!(projector.close_shutter(), Err(Error::TooLate(_))));
    projector.send_by(None);
    projector.open_shutter().unwrap();
    assert_eq!(writes(&simulator), ["set shutter open"]);
}

#[test]
fn a_time_out_ends_when_another_thread_turns_the_clock() {
    let (clock, hour) = (Clock::turnable(), Duration::from_secs(3600));
    let mut options = Options::new().model(Model::Rlm).timeout(hour);
    options.clock = Some(clock.clone());
    let target = server(move |_, mut client| {
        // Again and again, as the time-out may not have begun when the request arrives.
        client.set_read_timeout(Some(Duration::from_millis(10))).unwrap();
        while !matches!(client.read(&mut [0; 64]), Ok(0)) {
            clock.turn(hour);
        }
    });
    let error = Projector::open_with(&target, &options).unwrap().close_shutter().unwrap_err();
    assert!(matches!(error.loss(), Some(Loss::Silence(_))), "{error}");
}

#[test]
fn a_step_that_a_taken_server_turned_away_is_sent_once_it_is_free() {
    for (model, turned_away) in [(Model::Rlm, 3), (Model::RlmW14, 3), (Model::Rlm, usize::MAX)] {
        let simulator = Simulator::new(model);
        let projector = serve([simulator.clone()]);
        let target = server(move |number, mut client| match number < turned_away {
            true => drop(client.write_all(b"Port already in use\r\n")),
            false => relay(&client, &projector.target()),
        });
        let options =
            Options::new().model(model).timeout(if turned_away == 3 { AMPLE } else { SHORT * 5 });
        let outcome = Projector::open_with(&target, &options).unwrap().move_lens(Lens::ZoomIn);
        match outcome {
            Ok(()) => assert_eq!((turned_away, simulator.history().len()), (3, 1)),
            Err(error) => {
                assert!(turned_away > 3 && matches!(error, Error::NoAnswer(..)), "{error}");
                assert!(error.to_string().ends_with("another client has its port"), "{error}");
            }
        }
    }
}

#[test]
fn a_server_that_closes_without_a_word_is_tried_again_with_what_is_safe_to_repeat() {
    let simulator = Simulator::new(Model::Rlm);
    let projector = serve([simulator.clone()]);
    let target = server(move |number, mut client| match number {
        ..6 => drop(client.read(&mut [0; 64])),
        _ => relay(&client, &projector.target()),
    });
    let options = Options::new().model(Model::Rlm).timeout(AMPLE);
    let open = || Projector::open_with(&target, &options).unwrap();
    let error = open().move_lens(Lens::ZoomIn).unwrap_err();
    assert!(matches!(error, Error::OutcomeUnknown(..)), "{error}");
    assert!(error.to_string().ends_with("as if another client had the port"), "{error}");
    open().close_shutter().unwrap();
    assert_eq!(writes(&simulator), ["set shutter closed"]);
}

/// How ser2net 4.3 opens a telnet connection. `ff fe 01 ff` is also a frame, too short, from address 1.
const NEGOTIATION: &[u8] =
    b"\xff\xfb\x03\xff\xfd\x03\xff\xfb\x01\xff\xfe\x01\xff\xfd\x00\xff\xfb\x00";

#[test]
fn a_server_in_telnet_mode_is_named_as_the_cause() {
    let target = server(|_, mut client| {
        let _ = client.write_all(NEGOTIATION).and_then(|()| client.read_to_end(&mut Vec::new()));
    });
    let options = Options::new().address(1).timeout(SHORT * 5);
    let with_model = Projector::open_with(&target, &options.clone().model(Model::Rlm));
    let line = Line::new(&target.parse().unwrap(), &options).unwrap();
    let errors = [
        with_model.unwrap().close_shutter().unwrap_err(),
        Projector::open_with(&target, &options).unwrap_err(),
        line.scan(&options, |_| {}).unwrap_err(),
    ];
    for error in errors {
        assert!(error.to_string().ends_with("the serial server is in telnet mode"), "{error}");
    }
}

#[test]
fn an_op_line_does_not_run_on_from_another_programs_frame() {
    let simulator = Simulator::new(Model::RlmW14);
    let projector = serve([simulator.clone()]);
    // A server keeps one serial line through all its connections.
    let target = server(move |_, client| {
        let mut line = TcpStream::connect(projector.target()).unwrap();
        line.write_all(b"\xfe\x01\x6b\x6c\xff").unwrap();
        thread::scope(|scope| {
            scope.spawn(|| io::copy(&mut &line, &mut &client));
            let _ = io::copy(&mut &client, &mut &line);
        });
    });
    let options = Options::new().model(Model::RlmW14);
    Projector::open_with(&target, &options).unwrap().move_lens(Lens::ZoomIn).unwrap();
    assert_eq!(writes(&simulator).len(), 1);
}

#[test]
fn two_names_for_one_projector_have_one_identity() {
    let server = serve([Simulator::new(Model::Flm)]);
    let identity =
        |target: &str, options| Projector::open_with(target, &options).unwrap().identity();
    let named = identity(&server.target(), Options::new().model(Model::Flm));
    assert_eq!(named, identity(&server.target(), Options::new()));
    assert_ne!(named, identity(&server.target(), Options::new().model(Model::Flm).address(1)));
    let simulated = [(); 2].map(|()| Projector::open("sim:flm").unwrap());
    assert_ne!(simulated[0].identity(), simulated[1].identity());
}

#[test]
fn a_dead_projector_on_a_chain_is_not_asked_in_the_op_protocol() {
    let server = serve([1, 2].map(|address| Simulator::new(Model::Rlm).at_address(address)));
    let line = Line::new(&server.target().parse().unwrap(), &Options::new()).unwrap();
    line.projector(&Options::new().address(1)).unwrap();
    let sent = Arc::new(Mutex::new(Vec::<u8>::new()));
    let record = sent.clone();
    let trace = Trace::new(move |_, _, bytes| record.lock().unwrap().extend(bytes));
    line.projector(&Options::new().address(3).timeout(SHORT).trace(trace)).unwrap_err();
    assert_eq!(*sent.lock().unwrap(), b"\xfe\x03\x6b\x6e\xff");
}

#[test]
fn a_trace_that_panics_leaves_the_line_fit() {
    let simulator = Simulator::new(Model::Rlm);
    let (line, options) =
        (Line::from_link("sim", simulator.link()), Options::new().model(Model::Rlm));
    let mut doomed =
        line.projector(&options.clone().trace(Trace::new(|_, _, _| panic!()))).unwrap();
    assert!(thread::spawn(move || doomed.move_lens(Lens::ZoomIn)).join().is_err());
    line.projector(&options).unwrap().close_shutter().unwrap();
    assert_eq!(writes(&simulator).len(), 2);
}

#[cfg(target_os = "linux")]
#[test]
fn a_line_that_shares_its_port_lets_a_cue_in_while_it_listens_for_a_dead_projector() {
    let live = Simulator::new(Model::Slm).at_address(2);
    let server = barco_sim::Line::from(live.clone()).serve_pty().unwrap();
    let watcher = Line::new(&server.target().parse().unwrap(), &Options::new()).unwrap();
    watcher.set_sharing(true);
    let (has_sent, sent) = std::sync::mpsc::channel();
    let trace = Trace::new(move |_, _, _| _ = has_sent.send(()));
    let options = Options::new().model(Model::Slm);
    let mut dead = watcher.projector(&options.clone().timeout(AMPLE * 4).trace(trace)).unwrap();
    let poll = thread::spawn(move || dead.status());

    sent.recv().unwrap();
    let mut cue =
        Projector::open_with(&server.target(), &options.address(2).timeout(AMPLE)).unwrap();
    cue.close_shutter().unwrap();
    assert_eq!(writes(&live), ["set shutter closed"]);
    assert!(!poll.is_finished());
}

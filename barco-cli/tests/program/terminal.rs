//! What only happens on a terminal: the question, the spinner, the bar and the live table.

use std::{
    fs::File,
    io::Write,
    os::unix::process::ExitStatusExt,
    process::Command,
    sync::{Arc, atomic::AtomicBool},
};

use barco_sim::{Model, Simulator};
use rustix::{
    process::{Pid, Signal, kill_process},
    termios::{Winsize, tcgetattr, tcsetwinsize},
};

use crate::harness::{Link, Peer, Pty, Running, Sandbox, Stream, serve};

const CLEAR_LINE: &str = "\x1b[2K";

struct Terminal {
    program: Running,
    screen: Stream,
    keyboard: File,
}

impl Terminal {
    fn start(mut command: Command) -> Self {
        let Pty { master, slave, .. } = Pty::open();
        tcsetwinsize(&slave, Winsize { ws_row: 24, ws_col: 100, ws_xpixel: 0, ws_ypixel: 0 })
            .unwrap();
        let end = || slave.try_clone().unwrap();
        command.env("TERM", "xterm").stdin(end()).stdout(end()).stderr(end());
        let screen = Stream::new(Some(master.try_clone().unwrap()));
        Self { program: Running::start(command), screen, keyboard: master }
    }

    fn on(peer: &Peer, sandbox: &Sandbox, line: &str) -> Self {
        Self::start(sandbox.command(&format!("-t {} {line}", peer.target)))
    }
}

#[test]
fn a_disruptive_command_is_sent_only_if_the_answer_is_yes() {
    let reset = "> fe 00 31 31 ff < fe 00 00 06 06 ff";
    for (typed, script, status) in
        [("Y\n", reset, 0), ("n\n", "", 2), ("\n", "", 2), ("\x04", "", 2)]
    {
        let (sandbox, mut peer) = (Sandbox::new(), Peer::new(Link::Tcp));
        let mut terminal = Terminal::on(&peer, &sandbox, "-m pgwu --timeout 60 run factory-reset");
        let question = terminal.screen.until("[y/N] ");
        assert!(question.contains(&format!("{}: run factory-reset", peer.target)), "{question}");
        terminal.keyboard.write_all(typed.as_bytes()).unwrap();
        peer.play(&mut terminal.program, script);
        peer.finish(&mut terminal.program).exits(status);
    }
}

#[test]
fn the_spinner_makes_way_for_other_lines_and_is_wiped() {
    let (sandbox, mut peer) = (Sandbox::new(), Peer::new(Link::TcpAtZero));
    let line = "-m flm --timeout 60 --trace set lamp on --wait";
    let mut terminal = Terminal::on(&peer, &sandbox, line);
    peer.play(&mut terminal.program, "> fe 01 00 03 02 76 1a 01 97 ff");
    terminal.screen.until("> fe 00");
    terminal.screen.until("waiting");
    peer.play(&mut terminal.program, "< ACK fe 01 00 03 01 05 ff");
    let before = terminal.screen.until("< fe 00 00 06");
    assert!(before.ends_with(&format!("{CLEAR_LINE}< fe 00 00 06")), "{before:?}");
    let rest = terminal.screen.rest();
    assert!(rest.ends_with(CLEAR_LINE), "{rest:?}");
    terminal.program.finish().exits(0);
}

#[test]
fn waiting_for_power_shows_each_projectors_state() {
    let (sandbox, mut peer) = (Sandbox::new(), Peer::new(Link::Tcp));
    let mut terminal = Terminal::on(&peer, &sandbox, "-m rlm-w14 --timeout 60 power on --wait");
    terminal.screen.until(&format!("{}: no answer yet", peer.target));
    let warming = "> 'op power.on' CR < 'OP POWER.ON' CR > 'op status ?' CR < 'OP STATUS = 1' CR";
    peer.play(&mut terminal.program, warming);
    terminal.screen.until(&format!("{}: warming", peer.target));
}

#[test]
fn scan_shows_a_bar() {
    let (sandbox, peer) = (Sandbox::new(), Peer::new(Link::Pty));
    let mut terminal = Terminal::on(&peer, &sandbox, "scan --baud 9600");
    terminal.screen.until("9600 baud");
    terminal.screen.until("/261");
}

#[test]
fn watch_redraws_its_table_in_colour() {
    let (sandbox, projector) = (Sandbox::new(), Simulator::new(Model::RlmW14));
    let server = serve([&projector]);
    let line = format!("-t {} -m rlm-w14 --timeout 60 watch --interval 0.01", server.target());
    let mut terminal = Terminal::start(sandbox.command(&line));
    terminal.screen.until("LAMP HOURS");
    terminal.screen.until("\x1b[32mon\x1b[0m");
    projector.store("status", &[], &["fault"]).unwrap();
    let redrawn = terminal.screen.until("\x1b[31mfault\x1b[0m");
    assert!(redrawn.contains(CLEAR_LINE), "{redrawn:?}");
}

#[test]
fn no_color_leaves_the_table_plain() {
    let sandbox = Sandbox::new();
    let mut command = sandbox.command("-t sim:dp watch");
    command.env("NO_COLOR", "1");
    let drawn = Terminal::start(command).screen.until("open");
    assert!(drawn.ends_with("sim:dp  DP     on     open"), "{drawn:?}");
}

#[test]
fn ctrl_c_leaves_the_terminal_as_it_was() {
    // A test run in the background ignores the signal, and so would its children, unless it has a handler.
    let always = Arc::new(AtomicBool::new(true));
    signal_hook::flag::register_conditional_default(Signal::INT.as_raw(), always).unwrap();

    let sandbox = Sandbox::new();
    let mut terminal = Terminal::start(sandbox.command("-t sim:dp watch"));
    let mut drawn = terminal.screen.until("open") + &terminal.screen.until("\n");
    let modes = |terminal: &File| tcgetattr(terminal).unwrap().local_modes;
    assert_eq!(modes(&terminal.keyboard), modes(&Pty::open().master));

    kill_process(Pid::from_child(&terminal.program.child), Signal::INT).unwrap();
    assert_eq!(terminal.program.finish().status.signal(), Some(Signal::INT.as_raw()));
    drawn += &terminal.screen.rest();
    // Hiding the cursor and the alternate screen both start like this.
    assert!(!drawn.contains("\x1b[?") && drawn.ends_with('\n'), "{drawn:?}");
}

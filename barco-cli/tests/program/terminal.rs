//! What only happens on a terminal: the question, the spinner and the bar.

use std::{fs::File, io::Write, process::Command};

use rustix::termios::{Winsize, tcsetwinsize};

use crate::harness::{Link, Peer, Pty, Running, Sandbox, Stream};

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
    terminal.screen.until(&format!("{}: switching", peer.target));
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

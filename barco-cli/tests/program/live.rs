//! `watch` on a terminal, as a terminal emulator shows it.

use std::{
    io::{Read, Write},
    os::unix::process::ExitStatusExt,
    process::{Command, Stdio},
    sync::{Arc, Mutex},
    thread,
};

use barco_sim::{Model, Simulator};
use rustix::{
    process::{Pid, Signal, kill_process},
    termios::{LocalModes, Winsize, tcgetattr, tcsetwinsize},
};
use vt100::{Color, Parser, Screen};

use crate::harness::{Link, Peer, Pty, Running, Sandbox, eventually, serve};

const PROMPT: &str = "$ barco watch";
const ONE_DP: [&str; 3] = [
    "TARGET  MODEL  POWER  SHUTTER  INPUT  LAMP HOURS  FAULTS",
    "sim:dp  DP     on     open     -      -           -",
    "1 on  (q quits)",
];

struct Emulator {
    program: Running,
    pty: Pty,
    parser: Arc<Mutex<Parser>>,
}

impl Emulator {
    fn start(command: Command, height: u16) -> Self {
        Self::start_with(command, height, |_| {})
    }

    fn start_with(mut command: Command, height: u16, adjust: fn(&mut Command)) -> Self {
        let (pty, parser) = (Pty::open(), Arc::new(Mutex::new(Parser::default())));
        set_size(&pty, &parser, height, 100);
        parser.lock().unwrap().process(PROMPT.as_bytes());
        let (mut master, fed) = (pty.master.try_clone().unwrap(), Arc::clone(&parser));
        thread::spawn(move || {
            let mut buffer = [0; 4096];
            while let Ok(count @ 1..) = master.read(&mut buffer) {
                fed.lock().unwrap().process(&buffer[..count]);
            }
        });
        let end = || pty.slave.try_clone().unwrap();
        adjust(command.env("TERM", "xterm").stdin(end()).stdout(end()).stderr(end()));
        Self { program: Running::start(command), pty, parser }
    }

    fn press(&mut self, keys: &str) {
        self.pty.master.write_all(keys.as_bytes()).unwrap();
    }

    fn signal(&self, signal: Signal) {
        kill_process(Pid::from_child(&self.program.child), signal).unwrap();
    }

    #[track_caller]
    fn wait_for(&self, what: &str, holds: impl Fn(&Screen, &[&str]) -> bool) -> Screen {
        let mut last = String::new();
        eventually(what, || {
            let screen = self.parser.lock().unwrap().screen().clone();
            let text = screen.contents();
            if text != last {
                // A failing test shows these.
                println!("{text}\n");
                last.clone_from(&text);
            }
            holds(&screen, &text.lines().collect::<Vec<_>>()).then_some(screen)
        })
    }

    /// Waits until the screen has these lines and no others, each from its start.
    #[track_caller]
    fn shows(&self, starts: &[&str]) -> Screen {
        self.wait_for(&format!("{starts:#?}"), |_, lines| {
            lines.len() == starts.len() && lines.iter().zip(starts).all(|(it, s)| it.starts_with(s))
        })
    }

    #[track_caller]
    fn is_put_back(&self) {
        self.wait_for("the shell's screen", |screen, lines| {
            lines == [PROMPT] && !screen.alternate_screen() && !screen.hide_cursor()
        });
        let modes = |pty: &Pty| {
            let settings = tcgetattr(&pty.slave).unwrap();
            (settings.input_modes, settings.output_modes, settings.local_modes)
        };
        let fresh = modes(&Pty::open());
        eventually("the shell's modes", || (modes(&self.pty) == fresh).then_some(()));
    }
}

fn set_size(pty: &Pty, parser: &Mutex<Parser>, ws_row: u16, ws_col: u16) {
    let [rows, columns] = [ws_row, ws_col].map(|count| count.try_into().unwrap());
    parser.lock().unwrap().screen_mut().set_size(rows, columns);
    tcsetwinsize(&pty.slave, Winsize { ws_row, ws_col, ws_xpixel: 0, ws_ypixel: 0 }).unwrap();
}

/// Watches `p1` to `p7`, which are well, and then those of `more`.
fn venue(sandbox: &Sandbox, more: &[(&str, &str)]) -> Command {
    let well = (1..=7).map(|number| (format!("p{number}"), "sim:dp"));
    let all: Vec<_> =
        well.chain(more.iter().map(|&(name, target)| (name.into(), target))).collect();
    let entry =
        |(name, target): &(String, &str)| format!("projectors.{name}.target = '{target}'\n");
    sandbox.write("barco.toml", all.iter().map(entry).collect::<String>());
    let targets: String = all.iter().map(|(name, _)| format!("-t {name} ")).collect();
    sandbox.command(&format!("--config barco.toml {targets} -m dp --timeout 600 watch"))
}

#[test]
fn a_change_is_drawn_in_place_and_in_colour() {
    let (sandbox, projector) = (Sandbox::new(), Simulator::new(Model::RlmW14));
    let server = serve([&projector]);
    let line = format!("-t {} -m rlm-w14 --timeout 60 watch --interval 0.01", server.target());
    let terminal = Emulator::start(sandbox.command(&line), 24);
    let power = |sums| {
        let screen = terminal.shows(&["TARGET", &server.target(), sums]);
        screen.cell(1, screen.contents().find("POWER").unwrap() as u16).unwrap().fgcolor()
    };
    assert_eq!(power("1 on"), Color::Idx(2));
    projector.store("status", &[], &["fault"]).unwrap();
    assert_eq!(power("1 in trouble"), Color::Idx(1));
}

#[test]
fn no_color_leaves_the_table_plain() {
    let sandbox = Sandbox::new();
    let mut command = sandbox.command("-t sim:dp watch");
    command.env("NO_COLOR", "1");
    let screen = Emulator::start(command, 24).shows(&ONE_DP);
    let power = screen.cell(1, 15).unwrap();
    assert_eq!((power.contents(), power.fgcolor()), ("o", Color::Default));
}

#[test]
fn too_many_rows_scroll_with_trouble_and_silence_first() {
    let (sandbox, silent) = (Sandbox::new(), Peer::new(Link::Tcp));
    let command = venue(&sandbox, &[("mute", &silent.target), ("gone", "./no-port")]);
    let mut terminal = Emulator::start(command, 5);
    let sums = "1-3 of 9: 1 in trouble, 1 not yet answered, 7 on  (arrows scroll, q quits)";
    let screen = terminal.shows(&["TARGET", "gone", "mute", "p1", sums]);
    assert!(screen.contents().lines().nth(2).unwrap().ends_with("not yet answered"));

    let (down, up, page_down, home, end) = ("\x1b[B", "\x1b[A", "\x1b[6~", "\x1b[H", "\x1b[F");
    for (keys, shown) in [
        (down, ["TARGET", "mute", "p1", "p2", "2-4 of 9"]),
        (page_down, ["TARGET", "p3", "p4", "p5", "5-7 of 9"]),
        (end, ["TARGET", "p5", "p6", "p7", "7-9 of 9"]),
        (&[down, down, up].concat(), ["TARGET", "p4", "p5", "p6", "6-8 of 9"]),
        (home, ["TARGET", "gone", "mute", "p1", "1-3 of 9"]),
    ] {
        terminal.press(keys);
        terminal.shows(&shown);
    }
}

#[test]
fn enter_and_a_resize_leave_no_stale_rows() {
    let sandbox = Sandbox::new();
    let mut terminal = Emulator::start(venue(&sandbox, &[]), 4);
    terminal.shows(&["TARGET", "p1", "p2", "1-2 of 7: 7 on"]);
    terminal.press("\r\r\rxyz\rj");
    terminal.shows(&["TARGET", "p2", "p3", "2-3 of 7: 7 on"]);

    set_size(&terminal.pty, &terminal.parser, 24, 100);
    terminal.shows(&["TARGET", "p1", "p2", "p3", "p4", "p5", "p6", "p7", "7 on"]);
    set_size(&terminal.pty, &terminal.parser, 3, 20);
    terminal.shows(&["TARGET  MODEL  P...", "p1      DP     o...", "1-1 of 7: 7 on  ..."]);
}

#[test]
fn with_no_keyboard_an_echo_is_wiped() {
    let sandbox = Sandbox::new();
    let no_input = |command: &mut Command| _ = command.stdin(Stdio::null());
    let terminal = Emulator::start_with(sandbox.command("-t sim:dp watch"), 24, no_input);
    let is_clean = |_: &Screen, lines: &[&str]| lines == [ONE_DP[0], ONE_DP[1], "1 on"];
    terminal.wait_for("the table", is_clean);
    terminal.parser.lock().unwrap().process(b"\r\ntyped");
    terminal.wait_for("the table again", is_clean);
}

#[test]
fn q_ends_it_even_in_the_middle_of_a_time_out() {
    let (sandbox, silent) = (Sandbox::new(), Peer::new(Link::Tcp));
    let line = format!("-t {} -m dp --timeout 600 watch", silent.target);
    let mut terminal = Emulator::start(sandbox.command(&line), 24);
    terminal.shows(&["TARGET", &silent.target, "1 not yet answered"]);
    terminal.press("q");
    terminal.program.finish().exits(0);
    terminal.is_put_back();
}

#[test]
fn a_signal_ends_it_with_the_terminal_put_back() {
    for signal in [Signal::INT, Signal::TERM, Signal::HUP] {
        let sandbox = Sandbox::new();
        let mut terminal = Emulator::start(sandbox.command("-t sim:dp watch"), 24);
        terminal.shows(&ONE_DP);
        // With this, the terminal makes signals of Ctrl-C and Ctrl-Z.
        assert!(tcgetattr(&terminal.pty.slave).unwrap().local_modes.contains(LocalModes::ISIG));
        terminal.signal(signal);
        assert_eq!(terminal.program.finish().status.signal(), Some(signal.as_raw()));
        terminal.is_put_back();
    }
}

#[test]
fn the_shell_has_its_terminal_while_the_program_is_stopped() {
    use rustix::process::{WaitOptions, waitpid};
    let sandbox = Sandbox::new();
    let mut terminal = Emulator::start(sandbox.command("-t sim:dp watch"), 24);
    terminal.shows(&ONE_DP);
    terminal.signal(Signal::TSTP);
    terminal.is_put_back();
    waitpid(Some(Pid::from_child(&terminal.program.child)), WaitOptions::UNTRACED).unwrap();
    terminal.signal(Signal::CONT);
    terminal.shows(&ONE_DP);
    terminal.press("q");
    terminal.program.finish().exits(0);
}

#[test]
fn a_trace_or_a_dumb_terminal_gets_lines() {
    let sandbox = Sandbox::new();
    let dumb = |command: &mut Command| _ = command.env("TERM", "dumb");
    for terminal in [
        Emulator::start(sandbox.command("-t sim:dp --trace watch --interval 600"), 24),
        Emulator::start_with(sandbox.command("-t sim:dp watch"), 24, dumb),
    ] {
        terminal.wait_for("a line", |screen, _| screen.contents().contains("Z sim:dp: power on"));
    }
}

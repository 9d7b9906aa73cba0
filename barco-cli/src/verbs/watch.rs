//! `watch`: a live table on a terminal, and a line for each change elsewhere.
//!
//! The table is redrawn in place, with no alternate screen and no hidden cursor. So however the program ends, even by a
//! signal, the terminal is left as it was.

use std::{
    env,
    io::{self, IsTerminal, Write},
    ops::ControlFlow,
    sync::mpsc::{self, Receiver, RecvTimeoutError},
    thread,
    time::{Duration, SystemTime},
};

use barco_projector::{Status, Watch};
use console::{Term, truncate_str};

use crate::{
    args::Globals,
    failure::{Exit, Failure},
    output::{print, table, targeted},
    summary::{HEADING, LABELS, cells, is_troubled, report, row},
    system, targets,
    text::escaped,
};

/// How often to look for a closed pipe, and the least time between two redraws.
const TICK: Duration = Duration::from_millis(100);

type Poll = Result<Status, Failure>;

pub fn run(interval: Duration, release: bool, globals: &Globals) -> Result<Exit, Failure> {
    let mut group = targets::group(globals)?;
    let names: Vec<String> = group.members().iter().map(|member| member.name.clone()).collect();
    let mut watch = Watch::default();
    (watch.interval, watch.release) = (interval, release);

    // Bounded, so that a reader who stalls holds up the polling rather than filling the memory.
    let (sender, polls) = mpsc::sync_channel(names.len());
    // Not joined: a projector may be in the middle of a time-out when the output closes.
    thread::spawn(move || {
        group.watch(watch, |index, status| {
            match sender.send((index, status.map_err(Failure::from))) {
                Ok(()) => ControlFlow::Continue(()),
                Err(_) => ControlFlow::Break(()),
            }
        });
    });

    let live = io::stdout().is_terminal() && !globals.json;
    let mut latest: Vec<Option<Poll>> = vec![None; names.len()];
    let mut screen = Screen::default();
    while !system::output_is_closed() {
        for (index, poll) in next_polls(&polls, names.len())? {
            if !live && latest[index].as_ref() != Some(&poll) {
                print(change(&names[index], &poll, globals.json))?;
            }
            latest[index] = Some(poll);
        }
        if live {
            screen.draw(&names, &latest)?;
            thread::sleep(TICK);
        }
    }
    Ok(Exit::Done)
}

/// Whatever has come in, after waiting a moment for the first.
fn next_polls<T>(polls: &Receiver<T>, most: usize) -> Result<Vec<T>, Failure> {
    match polls.recv_timeout(TICK) {
        Ok(first) => Ok([first].into_iter().chain(polls.try_iter().take(most)).collect()),
        Err(RecvTimeoutError::Timeout) => Ok(Vec::new()),
        Err(RecvTimeoutError::Disconnected) => {
            Err(Failure::new(Exit::Other, "the polling stopped"))
        }
    }
}

fn change(name: &str, poll: &Poll, json: bool) -> String {
    let now = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_secs();
    if json {
        let fields = poll.as_ref().map(|status| report(status).json);
        let mut object = targeted(name, fields.as_ref().map_err(|failure| *failure));
        object["time"] = now.into();
        return object.to_string();
    }
    let state = match poll {
        Ok(status) => {
            // The model and the serial number do not change.
            let told = LABELS.into_iter().zip(cells(status)).skip(2);
            told.filter_map(|(label, cell)| Some(format!("{label} {}", cell?)))
                .collect::<Vec<_>>()
                .join("; ")
        }
        Err(failure) => format!("error: {}", failure.message),
    };
    format!(
        "{:02}:{:02}:{:02}Z {}: {state}",
        now / 3600 % 24,
        now / 60 % 60,
        now % 60,
        escaped(name)
    )
}

/// The lines that are on the terminal.
#[derive(Default)]
struct Screen(Vec<String>);

impl Screen {
    fn draw(&mut self, names: &[String], latest: &[Option<Poll>]) -> io::Result<()> {
        let colour = env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
        let mut terminal = Term::buffered_stdout();
        let (height, width) = terminal.size();

        let mut shown: Vec<_> = names.iter().zip(latest).collect();
        // The cursor cannot go back above the top of the screen. Of too many rows, those in trouble are shown.
        let room = usize::from(height).saturating_sub(3).max(1);
        if shown.len() > room {
            shown.sort_by_key(|(_, poll)| !poll.as_ref().is_some_and(is_troubled));
        }
        let hidden = shown.drain(room.min(shown.len())..).count();
        let rows = shown.into_iter().map(|(name, poll)| row(name, poll.as_ref(), colour));
        let without_serial = |mut cells: Vec<String>| {
            cells.remove(2);
            cells
        };
        let text =
            table([HEADING.map(Into::into).into()].into_iter().chain(rows).map(without_serial));
        let mut lines: Vec<String> = text
            .lines()
            .map(|line| truncate_str(line, usize::from(width).max(4) - 1, "...").into())
            .collect();
        lines.extend((hidden > 0).then(|| format!("and {hidden} more")));

        if lines != self.0 {
            terminal.clear_last_lines(self.0.len())?;
            writeln!(terminal, "{}", lines.join("\n"))?;
            self.0 = lines;
        }
        terminal.flush()
    }
}

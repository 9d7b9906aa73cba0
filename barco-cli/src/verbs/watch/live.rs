//! The live table's loop.

use std::{
    sync::mpsc::{Receiver, RecvTimeoutError},
    thread,
    time::Duration,
};

use barco_projector::{Group, Watch};
use console::Term;

use super::{
    keys::{self, Key},
    polls::{Polls, TICK},
    screen::{Screen, has_colour, has_keyboard},
    view::View,
};
use crate::{
    failure::{Exit, Failure},
    signals::Signals,
    system,
};

/// Returns when the user quits, or the terminal has gone.
pub fn show(group: Group, watch: Watch) -> Result<(), Failure> {
    let signals = Signals::hold()?;
    // Before the polling, which may take every thread that the system allows.
    let keys = has_keyboard().then(keys::listen).and_then(Result::ok);
    let mut screen = Screen::enter(keys.is_some())?;
    let mut polls = Polls::start(group, watch)?;
    let mut view = View::new(has_colour(), keys.is_some());
    let mut is_stale = true;

    loop {
        if signals.are_waiting() {
            drop(screen);
            signals.obey()?;
            (screen, is_stale) = (Screen::enter(keys.is_some())?, true);
        }
        if system::output_is_closed() {
            return Ok(());
        }
        polls.update(Duration::ZERO, |_, _| {
            is_stale = true;
            Ok(())
        })?;
        is_stale |= view.resize(Term::stdout().size());
        if is_stale {
            screen.draw(&view.lines(&polls.projectors))?;
        }

        let pressed = next_keys(keys.as_ref())?;
        is_stale = !pressed.is_empty();
        for key in pressed {
            match key {
                Key::Quit => return Ok(()),
                Key::Scroll(by) => view.scroll(by, polls.projectors.len()),
                Key::Redraw => {}
            }
        }
    }
}

/// Whatever was pressed, after waiting a tick for the first.
fn next_keys(keys: Option<&Receiver<Key>>) -> Result<Vec<Key>, Failure> {
    let Some(keys) = keys else {
        thread::sleep(TICK);
        // The terminal still echoes, and may have done so over the table.
        return Ok(vec![Key::Redraw]);
    };
    match keys.recv_timeout(TICK) {
        Ok(first) => Ok([first].into_iter().chain(keys.try_iter().take(256)).collect()),
        Err(RecvTimeoutError::Timeout) => Ok(Vec::new()),
        Err(RecvTimeoutError::Disconnected) => {
            Err(Failure::new(Exit::Other, "the keyboard cannot be read"))
        }
    }
}

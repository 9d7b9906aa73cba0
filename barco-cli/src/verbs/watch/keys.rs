//! What the user asks of the live table.

use std::{
    io,
    sync::mpsc::{self, Receiver},
    thread,
};

use crossterm::event::{self, Event, KeyCode, KeyEventKind, KeyModifiers};

use super::view::Scroll;

pub enum Key {
    Quit,
    Scroll(Scroll),
    /// Any other key, or a new size.
    Redraw,
}

/// Reads on a thread of its own, as crossterm blocks on half an escape sequence. It ends if the keyboard fails.
pub fn listen() -> io::Result<Receiver<Key>> {
    let (sender, keys) = mpsc::sync_channel(64);
    thread::Builder::new().spawn(move || {
        while event::read().is_ok_and(|event| sender.send(meaning(&event)).is_ok()) {}
    })?;
    Ok(keys)
}

fn meaning(event: &Event) -> Key {
    // Windows tells of a key's release too.
    let key = match event {
        Event::Key(key) if key.kind != KeyEventKind::Release => key,
        _ => return Key::Redraw,
    };
    match key.code {
        KeyCode::Char('q' | 'Q') => Key::Quit,
        // This is a key on Windows, and a signal elsewhere.
        KeyCode::Char('c') if key.modifiers.contains(KeyModifiers::CONTROL) => Key::Quit,
        KeyCode::Up | KeyCode::Char('k') => Key::Scroll(Scroll::Rows(-1)),
        KeyCode::Down | KeyCode::Char('j') => Key::Scroll(Scroll::Rows(1)),
        KeyCode::PageUp | KeyCode::Char('b') => Key::Scroll(Scroll::Pages(-1)),
        KeyCode::PageDown | KeyCode::Char(' ') => Key::Scroll(Scroll::Pages(1)),
        KeyCode::Home | KeyCode::Char('g') => Key::Scroll(Scroll::Rows(isize::MIN)),
        KeyCode::End | KeyCode::Char('G') => Key::Scroll(Scroll::Rows(isize::MAX)),
        _ => Key::Redraw,
    }
}

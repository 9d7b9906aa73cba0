//! Expected bytes are those of the PJLink specification, version 2.00: its worked examples, and the forms in section 4.

mod commands;
mod lines;
mod passwords;
mod texts;

use barco_pjlink::{Connection, Event, Line, Request};

fn events(connection: &mut Connection, mut bytes: &[u8]) -> Vec<Event> {
    std::iter::from_fn(|| connection.feed(&mut bytes)).collect()
}

/// The events on a new connection without a password.
fn read(bytes: impl AsRef<[u8]>) -> Vec<Event> {
    events(&mut Connection::without_password().0, bytes.as_ref())
}

fn request(command: &str) -> Request {
    match read(format!("{command}\r"))[..] {
        [Event::Request(request)] => request,
        ref other => panic!("{command} gave {other:?}"),
    }
}

fn text(line: &Line) -> &str {
    str::from_utf8(line.as_bytes()).unwrap()
}

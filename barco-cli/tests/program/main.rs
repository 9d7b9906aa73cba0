//! The built program, as its users meet it: through arguments, files, sockets and terminals.

mod backup;
mod detection;
mod failures;
mod finding;
mod harness;
mod output;
mod spreadsheet;
mod targets;
#[cfg(unix)]
mod terminal;
mod venue;
mod watch;
mod wire;
mod words;

//! The built program, as its users meet it: through arguments, files, sockets and terminals.

mod backup;
mod chain;
mod detection;
mod failures;
mod finding;
mod harness;
mod health;
mod keeping;
#[cfg(unix)]
mod live;
mod output;
mod pasted;
#[cfg(target_os = "linux")]
mod ports;
mod presets;
#[cfg(target_os = "linux")]
mod ser2net;
mod serve;
mod spreadsheet;
mod survey;
mod targets;
#[cfg(unix)]
mod terminal;
mod text;
mod venue;
mod watch;
mod wire;
mod words;

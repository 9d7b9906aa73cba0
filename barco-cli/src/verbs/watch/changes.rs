//! A dated line for each change.

use std::time::{Duration, Instant, SystemTime};

use barco_projector::{Group, Watch};

use super::polls::{Poll, Polls, TICK};
use crate::{
    failure::Failure,
    output::{note, print, targeted},
    summary::{LABELS, UNANSWERED, cells, report},
    system,
    text::escaped,
};

/// A projector that has had no line by now gets a note, as its time-out may be far off.
const PATIENCE: Duration = Duration::from_secs(5);

/// Returns when the output is closed.
pub fn print_all(group: Group, watch: Watch, json: bool) -> Result<(), Failure> {
    let mut polls = Polls::start(group, watch)?;
    let mut notes_due = Some(Instant::now() + PATIENCE);
    while !system::output_is_closed() {
        polls.update(TICK, |name, poll| {
            let now = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default();
            print(if json { object(now, name, poll) } else { line(now, name, poll) })
        })?;
        if notes_due.take_if(|due| *due <= Instant::now()).is_some() {
            for silent in polls.projectors.iter().filter(|projector| projector.latest.is_none()) {
                note(format_args!("note: {} has {UNANSWERED}", escaped(&silent.name)));
            }
        }
    }
    Ok(())
}

fn object(unix_time: Duration, name: &str, poll: &Poll) -> String {
    let fields = poll.as_ref().map(|status| report(status).json);
    let mut object = targeted(name, fields.as_ref().map_err(|failure| *failure));
    object["time"] = unix_time.as_secs().into();
    object.to_string()
}

fn line(unix_time: Duration, name: &str, poll: &Poll) -> String {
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
    let date = humantime::format_rfc3339_seconds(SystemTime::UNIX_EPOCH + unix_time);
    format!("{date} {}: {state}", escaped(name))
}

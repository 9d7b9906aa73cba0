//! The log. A thread of its own writes it, so that a reader who stalls holds up no cue.

use std::{
    collections::HashMap,
    fmt::Display,
    hash::BuildHasher,
    io::{self, Write},
    sync::{
        Arc, Mutex,
        atomic::{AtomicU64, Ordering::Relaxed},
        mpsc::{self, SyncSender},
    },
    thread,
    time::{Duration, Instant, SystemTime},
};

use crate::{Service, access::Limiter, lock, service::Sender, vitals::Vitals};

/// The lines that may wait to be written: several cues to a thousand projectors.
const BACKLOG: usize = 8192;
/// The most characters in a line, as its words may come from anyone.
const LONGEST: usize = 500;
/// An OSC sender's mistake is logged again only after it has not made it for this long.
const REPEAT_TIME: Duration = Duration::from_secs(60);
const MOST_MISTAKES: usize = 4096;

enum Item {
    Line(SystemTime, String),
    /// Dropped once all before it is written.
    Mark(SyncSender<()>),
}

pub struct Log {
    items: SyncSender<Item>,
    lost: Arc<AtomicU64>,
    refusals: Limiter<()>,
    /// When each mistake that has been logged was last made, by its hash.
    mistakes: Mutex<HashMap<u64, Instant>>,
}

impl Log {
    pub fn new(mut output: impl Write + Send + 'static, vitals: Arc<Vitals>) -> io::Result<Self> {
        let (items, waiting) = mpsc::sync_channel(BACKLOG);
        let lost = Arc::new(AtomicU64::new(0));
        let log = Self {
            items,
            lost: lost.clone(),
            refusals: Limiter::new(20, 200),
            mistakes: Mutex::default(),
        };
        thread::Builder::new().name("log".into()).spawn(move || {
            let _vital = vitals.guard("log");
            for item in waiting {
                let mut text = match &item {
                    Item::Line(time, line) => stamped(*time, line),
                    Item::Mark(_) => String::new(),
                };
                if let count @ 1.. = lost.swap(0, Relaxed) {
                    text += &stamped(SystemTime::now(), &format!("lines left out: {count}"));
                }
                // There is nowhere else to complain, and the show goes on.
                let _ = output.write_all(text.as_bytes()).and_then(|()| output.flush());
                if let Item::Mark(written) = item {
                    let _ = written.try_send(());
                }
            }
        })?;
        Ok(log)
    }

    pub fn note(&self, line: impl Display) {
        let mut line = line.to_string();
        if let Some((end, _)) = line.char_indices().nth(LONGEST) {
            line = format!("{}...", &line[..end]);
        }
        if self.items.try_send(Item::Line(SystemTime::now(), line)).is_err() {
            self.lost.fetch_add(1, Relaxed);
        }
    }

    /// Notes a request that reached no projector's queue. A flood of these must not fill a disk, or crowd out the cues.
    pub fn refusal(&self, sender: Sender, why: impl Display) {
        let (why, now, mut mistakes) = (why.to_string(), Instant::now(), lock(&self.mistakes));
        let key = mistakes.hasher().hash_one((sender.address.ip(), &why));
        // Media servers stream their own addresses to every output.
        if let Some(last) = mistakes.get_mut(&key).filter(|last| now - **last < REPEAT_TIME) {
            *last = now;
        } else if self.refusals.take(()) {
            self.note(format_args!("{sender} {why}"));
            mistakes.retain(|_, last| now - *last < REPEAT_TIME);
            if sender.service == Service::Osc && mistakes.len() < MOST_MISTAKES {
                mistakes.insert(key, now);
            }
        } else {
            self.lost.fetch_add(1, Relaxed);
        }
    }

    /// Waits until all is written, for `longest` at most.
    pub fn flush(&self, longest: Duration) {
        let (mark, written) = mpsc::sync_channel(1);
        if self.items.try_send(Item::Mark(mark)).is_ok() {
            let _ = written.recv_timeout(longest);
        }
    }
}

/// One line, whatever `text` holds.
fn stamped(time: SystemTime, text: &str) -> String {
    let time = humantime::format_rfc3339_millis(time.max(SystemTime::UNIX_EPOCH));
    let mut line = format!("{time} ");
    for character in text.chars() {
        match character {
            // Line breaks, and the marks that turn the direction of writing.
            '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => {
                line.extend(character.escape_unicode())
            }
            _ if character.is_control() => line += &format!("\\x{:02x}", u32::from(character)),
            _ => line.push(character),
        }
    }
    line + "\n"
}

//! The cues that were sent to one projector, held against what it carried out.

use std::time::{Duration, Instant};

/// How long a cue may wait to be sent.
pub const LIFE: Duration = Duration::from_secs(5);
/// What a busy machine may add to any time.
pub const SLACK: Duration = Duration::from_millis(1500);

#[derive(Debug)]
pub struct Cue {
    /// One controller's cues must keep their order.
    pub controller: &'static str,
    /// Any of these is in the simulator's words for it.
    pub words: Vec<String>,
    pub sent: Instant,
    pub fate: Fate,
}

/// What its sender was told.
#[derive(Debug)]
pub enum Fate {
    /// It has been carried out by then.
    Done(Instant),
    /// It may be carried out until then.
    Open(Instant),
    Failed,
}

impl Cue {
    fn explains(&self, (at, write): &(Instant, String)) -> bool {
        let is_in_time = match self.fate {
            Fate::Done(by) | Fate::Open(by) => (self.sent..=by + SLACK).contains(at),
            Fate::Failed => false,
        };
        is_in_time && self.words.iter().any(|words| write.starts_with(words))
    }
}

/// Each write that was late, reported as failed, out of order or never asked for, and each cue that is missing.
pub fn discrepancies(cues: &[Cue], writes: &[(Instant, String)], start: Instant) -> Vec<String> {
    let (mut found, mut played) = (Vec::new(), Vec::<usize>::new());
    for write in writes {
        let is_in_order = |at: usize| {
            !played.iter().any(|&other| other > at && cues[other].controller == cues[at].controller)
        };
        match (0..cues.len()).find(|&at| cues[at].explains(write) && is_in_order(at)) {
            Some(at) => played.push(at),
            None => found.push(format!("no cue explains `{}` at {:.1?}", write.1, write.0 - start)),
        }
    }
    for cue in cues.iter().filter(|cue| matches!(cue.fate, Fate::Done(_))) {
        if !writes.iter().any(|write| cue.explains(write)) {
            found.push(format!("{:?} at {:.1?} never came in time", cue.words, cue.sent - start));
        }
    }
    found
}

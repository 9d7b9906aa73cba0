//! Putting a backup back.

mod difference;
mod left_out;
mod order;
mod signal;
mod write;

use std::time::Duration;

use barco_catalog::handling::{Role, Turn};

pub use self::difference::Difference;
use self::{
    difference::difference,
    left_out::LeftOut,
    order::{in_order, selects, turn},
    signal::SignalWait,
};
use super::{Backup, Setting, files_table};
use crate::{Error, Projector};

/// A later write may undo an earlier one, so each gets a second chance.
const MOST_WRITES: u8 = 2;
/// If this many settings in a row get no answer, the projector is taken to have gone.
const MOST_LOSSES: u8 = 3;

/// What a restore did.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Restored {
    /// What was written and read back right, each with its value from before. If the restore broke off, it also has
    /// what was accepted and not yet read back.
    pub changed: Vec<Difference>,
    /// What is not known to be right: refused, not kept, not possible on this model, or not readable.
    pub failed: Vec<Difference>,
    /// The settings that got no answer, and those whose turn never came.
    pub unreached: Vec<String>,
    /// The input was changed, and no signal came in time.
    pub no_signal: bool,
}

impl Backup {
    /// Reads the projector, and returns what differs, in the order in which it would be written.
    ///
    /// A backup of another family is refused.
    pub fn compare(&self, projector: &mut Projector) -> Result<Vec<Difference>, Error> {
        let settings = in_order(self, projector.model())?.into_iter();
        settings.filter_map(|setting| difference(projector, setting).transpose()).collect()
    }

    /// Writes what differs, and reads it back. Power, address, baud rate and network settings are never touched. Files
    /// are overwritten, and none is deleted.
    ///
    /// Projectors refuse some writes until others have been made, so it goes round until a round changes nothing. After
    /// a change of input it waits up to 15 s for a signal. To learn what was done before an error, use [`Restore`].
    pub fn restore(&self, projector: &mut Projector) -> Result<Restored, Error> {
        let (restored, ended) = Restore::new(self, projector)?.run();
        ended.map(|()| restored)
    }
}

/// [`Backup::restore`] in steps, for a program that asks before it overwrites files, or reports on a restore that fails.
#[derive(Debug)]
pub struct Restore<'a> {
    projector: &'a mut Projector,
    items: Vec<Pending<'a>>,
    signal: SignalWait,
    left_out: LeftOut,
}

#[derive(Debug)]
struct Pending<'a> {
    setting: &'a Setting,
    state: State,
    writes: u8,
    /// What it was like before the first write that was accepted.
    before: Option<Difference>,
}

#[derive(Debug)]
enum State {
    Untried,
    /// It got no answer, and is left alone from then on.
    Lost,
    Written,
    Right,
    Wrong(Box<Difference>),
}

impl<'a> Restore<'a> {
    /// Nothing is sent yet. A backup of another family is refused.
    pub fn new(backup: &'a Backup, projector: &'a mut Projector) -> Result<Self, Error> {
        let item = |setting| Pending { setting, state: State::Untried, writes: 0, before: None };
        let items = in_order(backup, projector.model())?.into_iter().map(item).collect();
        Ok(Self { projector, items, signal: SignalWait::new(), left_out: LeftOut::new(backup) })
    }

    /// Sets how long it waits for a signal after it changes the input. Defaults to 15 s.
    #[must_use]
    pub fn signal_wait(mut self, limit: Duration) -> Self {
        self.signal.limit = limit;
        self
    }

    /// Reads the projector's files and layouts, and returns those that would be written. No other write is disruptive.
    pub fn files(&mut self) -> Result<Vec<Difference>, Error> {
        let files = self.items.iter().filter(|item| files_table(item.setting.entry).is_some());
        files.filter_map(|item| difference(self.projector, item.setting).transpose()).collect()
    }

    /// Does all that it can, and returns what it did, with the first error if there was one.
    ///
    /// A setting that gets no answer is passed over. Three in a row end the restore, and so does the input.
    pub fn run(mut self) -> (Restored, Result<(), Error>) {
        let (mut ended, mut losses, mut progress) = (Ok(()), 0, true);
        while progress && losses < MOST_LOSSES {
            progress = false;
            for item in self.items.iter_mut().filter(|item| !matches!(item.state, State::Lost)) {
                match item.advance(self.projector, &mut self.signal, &mut self.left_out) {
                    Ok(()) => losses = 0,
                    Err(error) => {
                        // With the input unknown, the rest might overwrite another input's settings.
                        losses = if item.is_input() { MOST_LOSSES } else { losses + 1 };
                        item.state = State::Lost;
                        ended = ended.and(Err(error));
                    }
                }
                progress |= matches!(item.state, State::Written);
                if losses == MOST_LOSSES {
                    break;
                }
            }
            ended = ended.and(self.left_out.put_back(self.projector).map(drop));
        }
        let mut restored = Restored { no_signal: self.signal.in_vain, ..Restored::default() };
        for Pending { setting, state, before, .. } in self.items {
            match state {
                State::Untried | State::Lost => restored.unreached.push(setting.label()),
                State::Written | State::Right => restored.changed.extend(before),
                State::Wrong(difference) => restored.failed.push(*difference),
            }
        }
        restored.failed.extend(self.left_out.failed);
        (restored, ended)
    }
}

impl Pending<'_> {
    fn is_input(&self) -> bool {
        self.setting.entry.handling.role == Role::Input
    }

    /// Reads the setting, and writes it if it differs.
    fn advance(
        &mut self,
        projector: &mut Projector,
        signal: &mut SignalWait,
        left_out: &mut LeftOut,
    ) -> Result<(), Error> {
        let model = projector.model();
        if !self.is_input() {
            signal.settle(projector)?;
        }
        // The picture is ready before it is shown, and before a mute stops the writes.
        if turn(self.setting, model) >= Turn::Pattern {
            left_out.put_back(projector)?;
        }
        self.state = loop {
            let Some(difference) = difference(projector, self.setting)? else { break State::Right };
            // What was accepted and cannot be read back gains nothing from a second write.
            let most = if difference.current.is_some() { MOST_WRITES } else { 1 };
            let Some(command) = difference.write.as_ref().ok().filter(|_| self.writes < most)
            else {
                break State::Wrong(difference.into());
            };
            left_out.before_write(projector)?;
            if write::accepts(projector, command)? {
                self.writes += 1;
                self.before.get_or_insert(difference);
                if selects(self.setting, model) {
                    left_out.after_selecting(self.setting, model);
                    // A layout may bring its own input. If that is left out, the rest must not go to it.
                    if left_out.put_back(projector)? || self.is_input() {
                        signal.start();
                    }
                }
                break State::Written;
            }
            if !signal.explains_refusal(projector)? {
                break State::Wrong(difference.into());
            }
        };
        Ok(())
    }
}

//! Keeping the settings that are left out as they were. Other writes can move them, as a gain switches a color preset.

use std::mem;

use barco_catalog::handling::Turn;

use super::{
    MOST_LOSSES,
    difference::{Difference, difference},
    order::{selects, turn},
    write,
};
use crate::{
    Error, Model, Projector,
    files::backup::{Backup, Setting, files_table, read},
};

impl Backup {
    /// The layout, the window and the input, where they are left out and the projector has another.
    #[doc(hidden)]
    pub fn left_out_selectors(&self, projector: &mut Projector) -> Vec<Difference> {
        let selectors = self.left_out.iter().filter(|setting| selects(setting, self.model));
        selectors.filter_map(|setting| difference(projector, setting).ok()?).collect()
    }
}

#[derive(Debug, Default)]
pub(super) struct LeftOut {
    unread: Vec<Setting>,
    refused: Vec<Setting>,
    /// Each has the projector's value in place of the backup's.
    held: Vec<Setting>,
    may_have_moved: bool,
    /// Those that moved, and could not be put back.
    pub failed: Vec<Difference>,
}

impl LeftOut {
    pub fn new(backup: &Backup) -> Self {
        // If a shutter or a mute moves meanwhile, that is somebody's cue, and must stand.
        let can_move = |it: &&Setting| {
            files_table(it.entry).is_none() && turn(it, backup.model) < Turn::Pattern
        };
        let unread = backup.left_out.iter().filter(can_move).cloned().collect();
        Self { unread, ..Self::default() }
    }

    /// Reads those that are not known yet. One that gets no answer is passed over: that may be why it is left out.
    pub fn before_write(&mut self, projector: &mut Projector) -> Result<(), Error> {
        let mut losses = 0;
        while let Some(setting) = self.unread.pop() {
            let Ok(get) = setting.get(projector.model()) else { continue };
            let value = read(projector, &get);
            losses =
                if value.as_ref().is_err_and(|it| it.loss().is_some()) { losses + 1 } else { 0 };
            match value {
                Ok(value) => self.held.push(Setting { value: value.words(), ..setting }),
                Err(error) if losses == MOST_LOSSES => return Err(error),
                Err(Error::Refused(_)) => self.refused.push(setting),
                Err(_) => {}
            }
        }
        self.held.sort_by_key(|setting| turn(setting, projector.model()));
        self.may_have_moved = true;
        Ok(())
    }

    /// `selector` was written, so what depends on it is now another input's or window's, and must be read again.
    pub fn after_selecting(&mut self, selector: &Setting, model: Model) {
        let is_window = turn(selector, model) == Turn::Window;
        let last_kept = if is_window { Turn::Window } else { Turn::Input };
        self.unread.extend(self.held.extract_if(.., |it| turn(it, model) > last_kept));
        self.unread.append(&mut self.refused);
    }

    /// Writes back those that have moved, and returns whether there were any.
    pub fn put_back(&mut self, projector: &mut Projector) -> Result<bool, Error> {
        if !mem::take(&mut self.may_have_moved) {
            return Ok(false);
        }
        let mut any = false;
        self.failed.clear();
        for setting in &self.held {
            // What cannot be read any more is not known to have moved.
            let moved = difference(projector, setting)?.filter(|it| it.current.is_some());
            let Some(Difference { write, .. }) = moved else { continue };
            if let Ok(command) = write {
                any |= write::accepts(projector, &command)?;
            }
            self.failed.extend(difference(projector, setting)?);
        }
        Ok(any)
    }
}

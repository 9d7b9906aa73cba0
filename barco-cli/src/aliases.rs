//! A projector that goes by two names must not get a step twice.

use std::sync::{Mutex, PoisonError};

use barco_projector::{Aliases, Member, Projector};

use crate::{output::note, text::escaped};

/// The projectors that have been called. Whichever name gets to one first is the one that it is called by.
#[derive(Debug, Default)]
pub struct Called(Mutex<Aliases>);

impl Called {
    /// Whether `member` is the first name for its projector.
    pub fn is_first(&self, member: &Member, projector: &Projector) -> bool {
        let identity = projector.identity();
        self.0.lock().unwrap_or_else(PoisonError::into_inner).note(&member.name, &identity, ())
    }

    /// Leaves one outcome for each projector, under the name that comes first in `members`.
    pub fn merge<T>(self, members: &[Member], mut outcomes: Vec<T>) -> (Vec<Member>, Vec<T>) {
        let aliases = self.0.into_inner().unwrap_or_else(PoisonError::into_inner);
        let index = |name: &String| members.iter().position(|member| member.name == *name);
        let mut is_kept = vec![true; members.len()];
        for (at, member) in members.iter().enumerate() {
            let names @ [_, _, ..] = aliases.of(&member.name) else { continue };
            let indexes: Vec<_> = names.iter().filter_map(|(name, _)| index(name)).collect();
            match indexes.iter().min() {
                Some(&first) if first != at => {
                    let (alias, first) = (escaped(&member.name), escaped(&members[first].name));
                    note(format_args!("note: `{alias}` is `{first}`, and is called once"));
                    is_kept[at] = false;
                }
                _ => outcomes.swap(at, indexes[0]),
            }
        }
        let all = members.iter().cloned().zip(outcomes).zip(is_kept);
        all.filter_map(|(row, is_kept)| is_kept.then_some(row)).unzip()
    }
}

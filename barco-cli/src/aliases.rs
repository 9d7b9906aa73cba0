//! A projector that goes by two names must not get a step twice.

use std::{
    collections::HashMap,
    sync::{Mutex, PoisonError},
};

use barco_projector::{Identity, Member, Projector};

use crate::{output::note, text::escaped};

/// The names under which each projector has been reached, in that order. Only a projector that is open can tell
/// its address, and nobody should wait for one that is not, so whichever name gets there first is the one called.
#[derive(Debug, Default)]
pub struct Aliases(Mutex<HashMap<Identity, Vec<String>>>);

impl Aliases {
    /// Whether `member` is the first name for its projector.
    pub fn is_first(&self, member: &Member, projector: &Projector) -> bool {
        let identity = projector.identity();
        let mut reached = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let names = reached.entry(identity).or_default();
        if !names.contains(&member.name) {
            names.push(member.name.clone());
        }
        names[0] == member.name
    }

    /// Leaves one outcome for each projector, under the name that comes first in `members`.
    pub fn merge<T>(self, members: &[Member], mut outcomes: Vec<T>) -> (Vec<Member>, Vec<T>) {
        let index = |name: &String| members.iter().position(|member| member.name == *name);
        let mut first_of = vec![None; members.len()];
        let reached = self.0.into_inner().unwrap_or_else(PoisonError::into_inner);
        for names in reached.values().filter(|names| names.len() > 1) {
            let indexes: Vec<_> = names.iter().filter_map(index).collect();
            let Some(&first) = indexes.iter().min() else { continue };
            outcomes.swap(first, indexes[0]);
            indexes.iter().filter(|&&at| at != first).for_each(|&at| first_of[at] = Some(first));
        }
        let keep = |((member, outcome), first): ((&Member, T), Option<usize>)| {
            let Some(first) = first else { return Some((member.clone(), outcome)) };
            let (alias, first) = (escaped(&member.name), escaped(&members[first].name));
            note(format_args!("note: `{alias}` is `{first}`, and is called once"));
            None
        };
        members.iter().zip(outcomes).zip(first_of).filter_map(keep).unzip()
    }
}

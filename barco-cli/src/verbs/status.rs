//! `status`: a list for one projector, and a table for several.

use crate::{
    args::{Globals, OrderArgs},
    failure::{Exit, Failure},
    output::{print, table},
    summary::{HEADING, row},
    targets,
};

pub fn run(globals: &Globals) -> Result<Exit, Failure> {
    let mut group = targets::group(globals)?;
    if globals.json || group.members().len() == 1 {
        return super::call::send(&OrderArgs::Status, &mut group, globals);
    }
    let outcomes = group.each(|_, projector| Ok::<_, Failure>(projector.status()?));
    let rows =
        group.members().iter().zip(&outcomes).map(|(member, o)| row(&member.name, Some(o), false));
    print(table([HEADING.map(Into::into).into()].into_iter().chain(rows)))?;
    Ok(Exit::of_all(
        outcomes.iter().map(|outcome| outcome.as_ref().map_or_else(|f| f.exit, |_| Exit::Done)),
    ))
}

//! `status`: a list for one projector, and a table for several or for a spreadsheet.

use std::io::{self, Write};

use crate::{
    args::{Globals, OrderArgs},
    failure::{Exit, Failure},
    output::{print, table},
    spreadsheet,
    summary::{HEADING, row},
    targets,
};

pub fn run(csv: bool, globals: &Globals) -> Result<Exit, Failure> {
    if csv && globals.json {
        return Err(Failure::usage("give --csv or --json, not both"));
    }
    let mut group = targets::group(globals)?;
    if !csv && (globals.json || group.members().len() == 1) {
        return super::call::send(&OrderArgs::Status { csv }, &mut group, globals);
    }
    let outcomes = group.each(|_, projector| Ok::<_, Failure>(projector.status()?));
    if csv {
        io::stdout().write_all(&spreadsheet::statuses(group.members(), &outcomes)?)?;
    } else {
        let rows = group
            .members()
            .iter()
            .zip(&outcomes)
            .map(|(member, o)| row(&member.name, Some(o), false));
        print(table([HEADING.map(Into::into).into()].into_iter().chain(rows)))?;
    }
    Ok(Exit::of_all(
        outcomes.iter().map(|outcome| outcome.as_ref().map_or_else(|f| f.exit, |_| Exit::Done)),
    ))
}

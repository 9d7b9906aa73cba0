//! `decode`: finds its input, and leaves the rest to [`explain`].

use std::{
    fs::File,
    io::{self, BufWriter, IsTerminal, Read, Write},
    path::Path,
};

use crate::{
    args::Globals,
    explain::explain,
    failure::{Exit, Failure},
    output::note,
    targets,
};

pub fn run(text: &[String], file: Option<&Path>, globals: &Globals) -> Result<Exit, Failure> {
    let model = targets::offline(globals)?.0.model;
    let input: Box<dyn Read> = match file.filter(|path| *path != Path::new("-")) {
        Some(path) => {
            let unreadable =
                |error| Failure::usage(format_args!("cannot read {}: {error}", path.display()));
            Box::new(File::open(path).map_err(unreadable)?)
        }
        None if !text.is_empty() && text != ["-"] => {
            // Quoted arguments that are whole `op` lines stay lines; other words run together.
            let whole_lines = text.iter().all(|word| word.to_lowercase().starts_with("op "));
            Box::new(io::Cursor::new(text.join(if whole_lines { "\n" } else { " " })))
        }
        None => {
            if io::stdin().is_terminal() {
                note(
                    "paste frames or op lines, and end with Ctrl-D (on Windows, Ctrl-Z and Enter)",
                );
            }
            Box::new(io::stdin().lock())
        }
    };
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    let summary = explain(input, model, globals.json, &mut out)?;
    out.flush()?;
    match (summary.frames, summary.errors) {
        (0, 0) => Err(Failure::new(Exit::Unreadable, "the input holds no frame and no op line")),
        (_, 0) => Ok(Exit::Done),
        _ => Ok(Exit::Unreadable),
    }
}

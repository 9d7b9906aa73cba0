//! `cargo xtask docs`: the pages of `docs/catalog/` and the ends of the rows' rustdoc, from the catalog and the fixtures.

use std::{
    collections::BTreeMap,
    fs, io,
    path::{Path, PathBuf},
};

use barco_catalog::Family;

use crate::{Error, at, captures, check, fixtures};

mod errata;
mod family;
mod index;
mod layout;
mod markdown;
mod omissions;
mod row;
mod rustdoc;
mod totals;

const FOLDER: &str = "docs/catalog";
const FAMILIES: &str = "barco-catalog/src/families";

type Pages = BTreeMap<PathBuf, String>;

/// Checks the fixtures of the workspace at `root`, writes its pages, and removes pages that are no longer made.
pub fn write(root: &Path) -> Result<(), Error> {
    let (pages, folder) = (pages(root)?, root.join(FOLDER));
    for folder in pages.keys().filter_map(|path| path.parent()) {
        fs::create_dir_all(folder).map_err(at(folder))?;
    }
    for path in stale(&folder, &pages)? {
        fs::remove_file(&path).map_err(at(&path))?;
    }
    pages.iter().try_for_each(|(path, text)| fs::write(path, text).map_err(at(path)))
}

/// Checks the fixtures of the workspace at `root`, and fails if [`write()`] would change anything.
pub fn check(root: &Path) -> Result<(), Error> {
    let pages = pages(root)?;
    let stale = stale(&root.join(FOLDER), &pages)?.into_iter().map(|path| (path, "is stale"));
    let changed = pages.iter().filter_map(|(path, text)| match fs::read(path) {
        Ok(bytes) if bytes == text.as_bytes() => None,
        Ok(_) => Some((path.clone(), "differs")),
        Err(_) => Some((path.clone(), "is missing or unreadable")),
    });
    let line = |(path, fault): (PathBuf, &str)| {
        format!("\n  {} {fault}", path.strip_prefix(root).unwrap_or(&path).display())
    };
    match changed.chain(stale).map(line).collect::<String>() {
        lines if lines.is_empty() => Ok(()),
        lines => Err(format!("the docs are out of date; run `cargo xtask docs`:{lines}").into()),
    }
}

fn pages(root: &Path) -> Result<Pages, Error> {
    let mut fixtures = fixtures::read(&root.join("fixtures"))?;
    check::all(&fixtures)?;
    omissions::check(Family::ALL.iter().flat_map(|family| family.omissions()))?;
    let captures = captures::read(&root.join("fixtures/captured"))?;
    captures::replay_all(&captures)?;
    fixtures.extend(captures::quoted(&captures));
    let confirmed = captures::confirmed(&captures)?;

    let path = |name: &str| root.join(FOLDER).join(format!("{name}.md"));
    let mut pages = Pages::from([
        (path("README"), index::page(&fixtures, &captures, &confirmed)?),
        (path("errata"), errata::page(&fixtures, &root.join("fixtures/errata/text.toml"))?),
    ]);
    for &family in Family::ALL {
        pages.insert(path(family.name()), family::page(family, &fixtures, &confirmed)?);
        let module = root.join(FAMILIES).join(family.name().replace('-', "_"));
        pages.insert(module.join("summaries.rs"), rustdoc::file(family));
    }
    Ok(pages)
}

/// The Markdown files in `folder` that are not among `pages`. Other files, such as an editor's, are not ours to judge.
fn stale(folder: &Path, pages: &Pages) -> Result<Vec<PathBuf>, Error> {
    let entries = match fs::read_dir(folder) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(Vec::new()),
        entries => entries.map_err(at(folder))?,
    };
    let paths = entries.map(|entry| entry.map(|entry| entry.path()).map_err(at(folder)));
    let mut paths = paths.collect::<Result<Vec<_>, _>>()?;
    paths.retain(|path| path.extension() == Some("md".as_ref()) && !pages.contains_key(path));
    paths.sort();
    Ok(paths)
}

//! Every check that `cargo test --workspace` does not make.

mod completions;
mod ignored;
mod interop;
mod page;
mod platforms;
mod skip;

use std::{path::Path, process::Command, thread, time::Instant};

pub(crate) use self::skip::skip;
use crate::{
    Error, bridge,
    cargo::{cargo, libraries},
    docs, firmware, package,
    process::run,
    windows,
};

type Step = fn(&Path) -> Result<(), Error>;

const STEPS: &[(&str, Step)] = &[
    ("fmt", format),
    ("docs", docs::check),
    ("check", |root| run(&mut cargo(root, "check --quiet --locked --workspace"))),
    ("clippy", clippy),
    ("rustdoc", rustdoc),
    ("features", features),
    ("examples", examples),
    ("completions", completions::check),
    ("serial-server", ignored::serial_server),
    ("admission", ignored::admission),
    ("kernel", ignored::kernel),
    ("soak", ignored::soak),
    ("page", page::check),
    ("interop", interop::check),
    ("firmware-lint", firmware::lint),
    ("firmware", firmware::check),
    ("bridge", bridge::check),
    ("platforms", platforms::check),
    ("windows", windows::check),
    ("package", package::check),
];

/// These build in folders of their own, so they run beside the others, which often wait or use one core.
const ASIDE: [&str; 4] = ["firmware-lint", "firmware", "platforms", "windows"];

/// Runs the steps called `names`, or all of them if there are none. One that fails does not stop the rest.
pub fn check(root: &Path, names: &[&str]) -> Result<(), Error> {
    let known = Vec::from_iter(STEPS.iter().map(|(name, _)| *name));
    if let Some(name) = names.iter().find(|name| !known.contains(name)) {
        return Err(format!("`{name}` is not one of the steps: {}", known.join(", ")).into());
    }

    let chosen = STEPS.iter().filter(|(name, _)| names.is_empty() || names.contains(name));
    let (aside, rest) = chosen.partition(|(name, _)| ASIDE.contains(name));
    let failures = |steps: Vec<&(&'static str, Step)>| {
        Vec::from_iter(steps.into_iter().filter(|it| !passes(root, it)).map(|(name, _)| *name))
    };
    let failed = thread::scope(|scope| {
        let aside = scope.spawn(|| failures(aside));
        [failures(rest), aside.join().unwrap_or(vec!["a step that panicked"])].concat()
    });
    if failed.is_empty() { Ok(()) } else { Err(format!("failed: {}", failed.join(", ")).into()) }
}

fn passes(root: &Path, (name, step): &(&str, Step)) -> bool {
    println!("== {name}");
    let (started, outcome) = (Instant::now(), step(root));
    match &outcome {
        Ok(()) => println!("== {name}: done in {} s", started.elapsed().as_secs()),
        Err(error) => println!("== {name}: FAILED: {error}"),
    }
    outcome.is_ok()
}

fn format(root: &Path) -> Result<(), Error> {
    run(&mut cargo(root, "fmt --all --check"))?;
    run(&mut cargo(&root.join("fuzz"), "fmt --check"))
}

fn clippy(root: &Path) -> Result<(), Error> {
    let words = "clippy --quiet --locked --workspace --all-targets --all-features -- -D warnings";
    run(&mut cargo(root, words))?;
    run(cargo(&root.join("fuzz"), words).env("CARGO_TARGET_DIR", root.join("target")))
}

fn rustdoc(root: &Path) -> Result<(), Error> {
    let words = "doc --quiet --locked --workspace --no-deps --all-features";
    run(cargo(root, words).env("RUSTDOCFLAGS", "-D warnings"))
}

/// Each library alone, with no features, with each one, and with all.
fn features(root: &Path) -> Result<(), Error> {
    for library in libraries(root)? {
        let mut sets = vec![String::new()];
        sets.extend(library.features.keys().cloned());
        if library.features.len() > 1 {
            sets.push(sets[1..].join(","));
        }
        for set in &sets {
            let arguments = ["-p", &library.name, "--features", set, "--", "-D", "warnings"];
            run(cargo(root, "clippy --quiet --locked --no-default-features").args(arguments))?;
        }
        println!("{}: feature sets: {}", library.name, sets.len());
    }
    Ok(())
}

/// With no arguments, no example reaches beyond this machine.
fn examples(root: &Path) -> Result<(), Error> {
    let target = root.join("target");
    run(cargo(root, "build --quiet --locked --workspace --examples --target-dir").arg(&target))?;
    for library in libraries(root)? {
        let examples: Vec<_> = library.targets("example").collect();
        if examples.is_empty() {
            return Err(format!("{} has no example", library.name).into());
        }
        for example in examples {
            println!("-- {} {example}", library.name);
            run(&mut Command::new(target.join("debug/examples").join(example)))?;
        }
    }
    Ok(())
}

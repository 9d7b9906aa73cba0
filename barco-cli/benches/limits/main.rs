//! Each piece of work beside the limit that it is measured against. `docs/performance.md` has the figures.

#[cfg(unix)]
mod chain;
mod codec;
mod links;
mod program;

fn main() {
    divan::main();
}

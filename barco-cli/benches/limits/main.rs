//! Each piece of work beside the limit that it is measured against. `docs/performance.md` has the figures.

#[cfg(unix)]
mod chain;
mod codec;
#[cfg(target_os = "linux")]
mod gateway;
mod links;
mod program;

fn main() {
    divan::main();
}

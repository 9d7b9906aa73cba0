//! Gives the linker the board's memory map and scripts.

use std::{env, fs, path::Path};

fn main() {
    let is_pico = env::var_os("CARGO_FEATURE_PICO").is_some();
    let out = env::var("OUT_DIR").unwrap();
    let map = if is_pico { "memory/pico.x" } else { "memory/qemu.x" };
    fs::copy(map, Path::new(&out).join("memory.x")).unwrap();
    println!("cargo::rerun-if-changed={map}");
    println!("cargo::rustc-link-search={out}");
    println!("cargo::rustc-link-arg=--nmagic");
    println!("cargo::rustc-link-arg=-Tlink.x");
    if is_pico {
        println!("cargo::rustc-link-arg=-Tlink-rp.x");
    }
}

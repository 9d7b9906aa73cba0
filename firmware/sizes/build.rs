//! Names the linker script of cortex-m-rt.

fn main() {
    println!("cargo::rustc-link-arg=-Tlink.x");
    println!("cargo::rerun-if-changed=../memory.x");
}

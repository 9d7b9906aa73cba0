//! `cargo xtask`.

use std::{env, process::ExitCode};

use xtask::{docs, firmware, root};

const USAGE: &str = "\
usage: cargo xtask TASK

  docs             check the fixtures against the catalog, then write docs/catalog/
  docs --check     the same, but fail if docs/catalog/ would change
  firmware         build for a Cortex-M0, check the sizes, and run firmware/ in QEMU against the simulator
  firmware --lint  run rustfmt and clippy on firmware/";

fn main() -> ExitCode {
    let arguments: Vec<_> = env::args_os().skip(1).collect();
    let words: Vec<_> = arguments.iter().map(|word| word.to_str().unwrap_or_default()).collect();
    let outcome = match words[..] {
        ["docs"] => docs::write(root()),
        ["docs", "--check"] => docs::check(root()),
        ["firmware"] => firmware::check(root()),
        ["firmware", "--lint"] => firmware::lint(root()),
        ["help" | "--help" | "-h"] => {
            println!("{USAGE}");
            Ok(())
        }
        _ => {
            eprintln!("{USAGE}");
            return ExitCode::from(2);
        }
    };
    if let Err(error) = outcome {
        eprintln!("error: {error}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}

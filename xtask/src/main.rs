//! `cargo xtask`.

use std::{env, process::ExitCode};

use xtask::{bridge, ci, docs, firmware, package, root, semver, windows};

const USAGE: &str = "\
usage: cargo xtask TASK

  bridge           build the PJLink bridge as target/bridge.uf2, and test it in QEMU
      [--model MODEL] [--address N] [--baud RATE] [--name NAME]
      [--no-password]  otherwise it is BARCO_PASSWORD, or one that is made up
  bridge --serial PORT --listen 127.0.0.1:PORT [--model MODEL]...
                   run it in QEMU on a serial port, until Ctrl-C
  ci [STEP...]     run every check but the tests, or only the named steps
  docs             check the fixtures against the catalog, then write docs/catalog/
  docs --check     the same, but fail if docs/catalog/ would change
  firmware         build for a Cortex-M0, check the sizes, and run firmware/ in QEMU against the simulator
  firmware --lint  run rustfmt and clippy on firmware/
  package          package the crates, and use them from outside the checkout
  semver           run cargo-semver-checks on the libraries, against the last release
  windows          build barco.exe, and run it under Wine against the simulator";

fn main() -> ExitCode {
    let arguments: Vec<_> = env::args_os().skip(1).collect();
    let words: Vec<_> = arguments.iter().map(|word| word.to_str().unwrap_or_default()).collect();
    let outcome = match words[..] {
        ["ci", ref steps @ ..] => ci::check(root(), steps),
        ["docs"] => docs::write(root()),
        ["docs", "--check"] => docs::check(root()),
        ["firmware"] => firmware::check(root()),
        ["firmware", "--lint"] => firmware::lint(root()),
        ["package"] => package::check(root()),
        ["semver"] => semver::check(root()),
        ["windows"] => windows::check(root()),
        ["help"] | [.., "--help" | "-h"] => {
            println!("{USAGE}");
            Ok(())
        }
        ["bridge", ref options @ ..] => bridge::task(root(), options),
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

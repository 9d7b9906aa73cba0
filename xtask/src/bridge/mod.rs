//! The bridge in `firmware/bridge`: builds it for the board and for QEMU, and tests or runs the latter.

mod bench;
mod emulator;
mod hardships;
mod script;
mod settings;
mod uf2;

use std::{
    fs,
    net::SocketAddrV4,
    path::{Path, PathBuf},
    thread,
};

use self::{emulator::Emulator, settings::Settings};
use crate::{
    Error, at,
    cargo::{build_barco, cargo},
    firmware::{Toolchain, find_qemu},
    process::run,
};

const FOLDER: &str = "firmware/bridge";
const UF2: &str = "target/bridge.uf2";

/// `cargo xtask bridge`, with its options.
pub fn task(root: &Path, words: &[&str]) -> Result<(), Error> {
    let (mut settings, mut serial, mut listen, mut is_open) = (Settings::new()?, None, None, false);
    let mut words = words.iter().copied();
    while let Some(option) = words.next() {
        let mut value = || words.next().ok_or(format!("{option} needs a value"));
        match option {
            "--no-password" => is_open = true,
            "--serial" => serial = Some(value()?),
            "--listen" => listen = Some(value()?),
            "--model" | "--address" | "--baud" | "--name" => {
                settings.set(option, value()?).map_err(|error| format!("{option}: {error}"))?;
            }
            _ => return Err(format!("`{option}` is no option: see `cargo xtask help`").into()),
        }
    }
    if is_open && settings.password.is_some() {
        return Err("--no-password is given, and so is BARCO_PASSWORD".into());
    }
    match (serial, listen) {
        (Some(serial), Some(listen)) => serve(root, &settings, serial, listen),
        (None, None) => {
            let made_up = (!is_open && settings.password.is_none())
                .then(settings::made_up_password)
                .transpose()?;
            settings.password = settings.password.or(made_up.clone());
            build_for_board(root, &settings, UF2)?;
            made_up.inspect(|password| println!("its PJLink password is {password}"));
            test(root)
        }
        _ => Err("--serial and --listen go together".into()),
    }
}

/// Lints and builds both images, and tests the one for QEMU.
pub fn check(root: &Path) -> Result<(), Error> {
    let folder = root.join(FOLDER);
    run(&mut cargo(&folder, "fmt --check"))?;
    for board in ["pico", "qemu"] {
        let mut clippy = Toolchain::find(root)?.clippy(&folder)?;
        run(clippy.env("BARCO_BRIDGE", "").args(["--features", board, "--", "-D", "warnings"]))?;
    }
    // Not in the place of an image that someone has built to use.
    build_for_board(root, &Settings::default(), "target/firmware/check.uf2")?;
    test(root)
}

fn build(root: &Path, board: &str, settings: &str) -> Result<PathBuf, Error> {
    let toolchain = Toolchain::find(root)?;
    let mut build = toolchain.cargo("build", &root.join(FOLDER));
    // An error would show the command, and with it the password.
    let status =
        build.env("BARCO_BRIDGE", settings).args(["--release", "--features", board]).status()?;
    status
        .success()
        .then(|| toolchain.images().join(board))
        .ok_or(format!("the build for {board} failed").into())
}

fn build_for_board(root: &Path, settings: &Settings, name: &str) -> Result<(), Error> {
    let image = uf2::convert(&fs::read(build(root, "pico", &settings.text())?)?)?;
    fs::write(root.join(name), image.file).map_err(at(Path::new(name)))?;
    println!("{name} is for a W5500-EVB-Pico: {settings}");
    println!("it takes {} bytes of flash, and {} of RAM beside the stack", image.flash, image.ram);
    Ok(())
}

fn serve(root: &Path, settings: &Settings, serial: &str, listen: &str) -> Result<(), Error> {
    let address =
        listen.parse().ok().filter(|it: &SocketAddrV4| it.ip().is_loopback() && it.port() != 0);
    let address = address.ok_or("--listen takes a port on loopback, such as 127.0.0.1:4352")?;
    let port = fs::canonicalize(serial).map_err(at(Path::new(serial)))?;
    if port.is_file() {
        return Err(format!("{serial} is a file, and no serial port").into());
    }
    find_qemu()?;
    let line = format!("serial,path={}", port.display().to_string().replace(',', ",,"));
    let mut emulator = Emulator::start(&build(root, "qemu", "")?, settings, &line, address)?;
    println!("pjlink  {address}  {settings}");
    Err(format!("QEMU has ended with {}", emulator.wait()?).into())
}

/// All at once, as they mostly wait.
fn test(root: &Path) -> Result<(), Error> {
    find_qemu()?;
    let (image, barco) = (&build(root, "qemu", "")?, &build_barco(root)?.join("barco"));
    type Trial<'a> = Box<dyn Fn() -> Result<(), Error> + Sync + 'a>;
    let mut trials: Vec<(String, Trial)> = Vec::new();
    for (model, is_detected) in script::MODELS {
        let trial = move || script::compare(image, barco, model, is_detected);
        trials.push((format!("the same as the gateway, for the {model}"), Box::new(trial)));
    }
    trials.push(("hardships on both wires".into(), Box::new(|| hardships::endure(image))));
    trials.push(("pypjlink2".into(), Box::new(|| hardships::pypjlink(root, image))));

    let has_passed = |(name, trial): &(String, Trial)| {
        let outcome = trial();
        println!(
            "{name}: {}",
            outcome.as_ref().map_or_else(|it| format!("FAILED: {it}"), |()| "ok".into())
        );
        outcome.is_ok()
    };
    thread::scope(|scope| {
        let threads =
            Vec::from_iter(trials.iter().map(|trial| scope.spawn(move || has_passed(trial))));
        let all =
            threads.into_iter().all(|thread| thread.join().is_ok_and(|has_passed| has_passed));
        all.then_some(()).ok_or("the bridge has failed in QEMU".into())
    })
}

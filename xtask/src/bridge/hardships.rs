//! What the bridge must put up with: crowds, garbage and floods, and a real client.

use std::{
    io::{Read, Write},
    path::Path,
    process::Command,
    time::Duration,
};

use barco_sim::{Fault, Model, Simulator};

use super::{
    Settings,
    bench::{Cable, Controller, PATIENCE, Plug},
};
use crate::{
    Error,
    ci::skip,
    process::{poll, run},
};

pub fn endure(image: &Path) -> Result<(), Error> {
    let simulator = Simulator::new(Model::Slm);
    let cable = Cable::to(&simulator)?;
    let (_emulator, address) =
        cable.bridge(image, &Settings { model: Some(Model::Slm), ..Settings::default() })?;
    let mut own = Controller::connect(address)?;

    // Three more are served at once, and then fall silent without closing. A fifth gets no place until they have lost theirs.
    let mut others = [(); 3]
        .map(|()| Controller::connect(address))
        .into_iter()
        .collect::<Result<Vec<_>, _>>()?;
    others.iter_mut().try_for_each(|other| other.expect("%1POWR ?", "1"))?;
    if Controller::try_connect(address).is_ok() {
        return Err("a fifth controller is greeted".into());
    }

    // The write waits behind an answer that comes after the reply is due.
    simulator.inject(Fault::Delay(Duration::from_millis(2500)));
    own.expect("%1AVMT 11", "OK")?;
    own.expect("%1AVMT ?", "11")?;
    cable.set(Plug::Noisy);
    own.await_answer("%1POWR ?", "ERR4")?;
    cable.set(Plug::In);
    own.await_answer("%1POWR ?", "1")?;
    for other in &mut others {
        other.stream.get_ref().set_read_timeout(Some(Duration::from_secs(1)))?;
        let has_ended = poll(PATIENCE, || {
            own.expect("%1POWR ?", "1")?;
            Ok(other.stream.read(&mut [0]).ok())
        });
        has_ended?.ok_or("a silent controller keeps its place")?;
    }

    let mut browser = Controller::connect(address)?;
    let request = format!("POST /{} HTTP/1.1\r\n\r\n\r%1INPT 13\r", "a".repeat(150));
    browser.stream.get_ref().write_all(request.as_bytes())?;
    if let Ok(1..) = browser.stream.read(&mut [0]) {
        return Err("a web page's request is answered".into());
    }
    drop(browser);

    // A whole poll now takes longer than a write may wait.
    let slow = simulator.clone().with_latency(Duration::from_millis(1300));
    for (input, write) in [("14", "set input 4"), ("15", "set input 5"), ("16", "set input 6")] {
        own.expect(&format!("%1INPT {input}"), "OK")?;
        has_carried_out(&simulator, write)?;
    }
    drop(slow.with_latency(Duration::ZERO));

    let garbage =
        Vec::from_iter((0..50_000_u32).map(|at| (at.wrapping_mul(2_654_435_761) >> 24) as u8));
    // These never read their replies.
    let floods = [garbage, b"%1INST ?\r".repeat(5000), b"%2SVOL 0\r".repeat(5000)];
    let mut flooders = Vec::new();
    for bytes in floods {
        let flooder = Controller::connect(address)?;
        // It may be cut off.
        let _ = flooder.stream.get_ref().write_all(&bytes);
        flooders.push(flooder);
    }
    own.expect("%1INPT 12", "OK")?;
    has_carried_out(&simulator, "set input 2")
}

fn has_carried_out(simulator: &Simulator, write: &str) -> Result<(), Error> {
    let has_it = || Ok(simulator.history().contains(&write.into()).then_some(()));
    Ok(poll(PATIENCE, has_it)?.ok_or(format!("`{write}` is lost"))?)
}

pub fn pypjlink(root: &Path, image: &Path) -> Result<(), Error> {
    let python = root.join("target/interop/venv/bin/python");
    if !python.exists() {
        return skip("pypjlink2 is not installed: see docs/development.md");
    }
    for password in [None, Some("JBMIAProjectorLink")] {
        let simulator = Simulator::new(Model::Bd8100).in_standby();
        let settings = Settings {
            name: Some("Foyer".into()),
            password: password.map(Into::into),
            ..Settings::default()
        };
        let (_emulator, address) = Cable::to(&simulator)?.bridge(image, &settings)?;
        let greetings =
            [Controller::connect(address)?.greeting, Controller::connect(address)?.greeting];
        if password.is_some() && greetings[0] == greetings[1] {
            return Err(format!("the challenge is always {}", greetings[0]).into());
        }
        let mut script = Command::new(&python);
        run(script
            .arg(root.join("interop/tests/bridge.py"))
            .arg(address.port().to_string())
            .args(password))?;
        let writes =
            Vec::from_iter(simulator.history().into_iter().filter(|it| !it.starts_with("get ")));
        if writes != ["set power on", "set input 2", "set shutter closed"] {
            return Err(format!("the projector has carried out {writes:?}").into());
        }
    }
    Ok(())
}

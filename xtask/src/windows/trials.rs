//! What `barco.exe` must do. The simulators run in this process, so their state shows what really arrived.

use std::{fs, time::Duration};

use barco_sim::{Fault, Line, Model, Server, Simulator};

use super::wine::Wine;
use crate::Error;

type Trial = fn(&Wine) -> Result<(), Error>;

pub const ALL: [(&str, Trial); 7] = [
    ("both protocols over TCP", over_tcp),
    ("both protocols on a COM port", on_a_com_port),
    ("a time-out, and a slow answer", time_out),
    ("a group", group),
    ("backup and restore", backup_and_restore),
    ("watch", watch),
    ("ports that cannot be opened", closed_ports),
];

/// It is longer than a run may take, so a read that waits out its time although the answer has come fails the trial.
const LONG_TIMEOUT: &str = "--timeout 600";

fn over_tcp(wine: &Wine) -> Result<(), Error> {
    for model in [Model::Flm, Model::RlmW14] {
        let projector = Simulator::new(model);
        let server = on_tcp(&projector)?;
        read_and_write(wine, &server.target(), &projector)?;
        wine.expect(&format!("-t {} status", server.target()), 0, &[&model.to_string()])?;
    }
    Ok(())
}

fn on_a_com_port(wine: &Wine) -> Result<(), Error> {
    for (model, baud, com) in [(Model::Rlm, 9600, 40), (Model::RlmW14, 115_200, 41)] {
        // With a rate, it hears only a port that has been set to the same.
        let projector = Simulator::new(model).with_baud(baud);
        let _server = wine.plug_in(&projector.clone().into(), com)?;
        read_and_write(wine, &format!("COM{com}"), &projector)?;
        wine.expect(&format!("-t COM{com} status"), 0, &[&model.to_string()])?;
    }
    Ok(())
}

fn time_out(wine: &Wine) -> Result<(), Error> {
    let projector = Simulator::new(Model::Rlm);
    let (server, _port) = (on_tcp(&projector)?, wine.plug_in(&projector.clone().into(), 42)?);
    for target in [server.target(), "COM42".into()] {
        projector.store("contrast", &[], &["20"])?;
        projector.inject(Fault::Drop);
        let step = format!("-t {target} -m rlm --timeout 2 inc contrast");
        wine.expect(&step, 4, &["outcome unknown"])?;
        holds(&projector, "contrast", "21")?;

        // Many reads time out before this comes.
        projector.inject(Fault::Delay(Duration::from_secs(1)));
        wine.expect(&format!("-t {target} -m rlm {LONG_TIMEOUT} get contrast"), 0, &["21"])?;
    }
    Ok(())
}

fn group(wine: &Wine) -> Result<(), Error> {
    let (first, second) = (Simulator::new(Model::Rlm), Simulator::new(Model::Rlm).at_address(2));
    let networked = Simulator::new(Model::Flm);
    let _chain = wine.plug_in(&Line::new([first.clone(), second.clone()]), 43)?;
    let server = on_tcp(&networked)?;
    // Were the spellings taken for different lines, they would read each other's answers.
    let venue = format!(
        r"projectors.first = {{ target = 'COM43', model = 'rlm', timeout = 30 }}
        projectors.second = {{ target = '\\.\COM43', model = 'rlm', address = 2, timeout = 30 }}
        projectors.dead = {{ target = 'com43:', model = 'rlm', address = 3, timeout = 1 }}
        projectors.networked = {{ target = '{}', model = 'flm', timeout = 30 }}
        groups.all = ['dead', 'first', 'second', 'networked']",
        server.target()
    );
    fs::write(wine.path("group.toml"), venue.replace('\n', "\r\n"))?;
    let outcomes = ["dead: outcome unknown", "first: ok", "second: ok", "networked: ok"];
    wine.expect("--config group.toml -t all shutter close", 1, &outcomes)?;
    [first, second, networked].iter().try_for_each(|it| holds(it, "shutter", "closed"))
}

fn backup_and_restore(wine: &Wine) -> Result<(), Error> {
    let projectors = [Model::Rlm, Model::RlmW14].map(Simulator::new);
    let _port = wine.plug_in(&projectors[0].clone().into(), 44)?;
    let server = on_tcp(&projectors[1])?;
    // Windows takes `aux.toml` for a device.
    let venue = format!(
        "projectors.aux = {{ target = 'COM44', model = 'rlm' }}
        projectors.main = {{ target = '{}', model = 'rlm-w14' }}",
        server.target()
    );
    fs::write(wine.path("backup.toml"), venue)?;
    let both = format!("--config backup.toml -t aux -t main {LONG_TIMEOUT}");
    let store = |value| projectors.iter().try_for_each(|it| it.store("contrast", &[], &[value]));

    // The second backup has files to replace.
    for value in ["30", "31"] {
        store(value)?;
        wine.expect(&format!(r"{both} backup .\saved"), 0, &[])?;
    }
    store("7")?;
    wine.expect(&format!(r"{both} restore .\saved"), 0, &["contrast"])?;
    projectors.iter().try_for_each(|it| holds(it, "contrast", "31"))
}

fn watch(wine: &Wine) -> Result<(), Error> {
    let projector = Simulator::new(Model::Rlm);
    let _port = wine.plug_in(&projector.clone().into(), 45)?;
    let mut watch = wine.spawn(&format!("-t COM45 -m rlm {LONG_TIMEOUT} watch"))?;
    watch.prints("COM45: power on; shutter open")?;
    projector.store("shutter", &[], &["closed"])?;
    watch.prints("shutter closed")
}

fn closed_ports(wine: &Wine) -> Result<(), Error> {
    wine.deny(46)?;
    for (target, cause) in [
        ("COM46", "the port is in use"),
        (r"\\.\COM46", "the port is in use"),
        ("com46:", "the port is in use"),
        ("COM47", "no such port"),
        (r".\barco.exe", "it is a file, not a serial port"),
    ] {
        wine.expect(&format!("-t {target} -m rlm --timeout 1 shutter close"), 4, &[cause])?;
    }
    Ok(())
}

fn on_tcp(projector: &Simulator) -> Result<Server, Error> {
    Ok(Line::from(projector.clone()).serve_tcp(([127, 0, 0, 1], 0).into())?)
}

fn read_and_write(wine: &Wine, target: &str, projector: &Simulator) -> Result<(), Error> {
    let options = format!("-t {target} -m {} {LONG_TIMEOUT}", projector.model().name());
    projector.store("contrast", &[], &["37"])?;
    wine.expect(&format!("{options} --json get contrast"), 0, &[r#""value":37"#])?;
    wine.expect(&format!("{options} set contrast 48"), 0, &[])?;
    holds(projector, "contrast", "48")
}

fn holds(projector: &Simulator, name: &str, expected: &str) -> Result<(), Error> {
    match projector.value(name, &[]).map(|value| value.to_string()) {
        Some(value) if value == expected => Ok(()),
        value => {
            Err(format!("the {}'s {name} is {value:?}, not {expected}", projector.model()).into())
        }
    }
}

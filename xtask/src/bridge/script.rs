//! Holds the bridge and the gateway to the same answers, by `script.txt`.

use std::{
    io::{BufRead, BufReader},
    net::SocketAddrV4,
    path::Path,
    process::{Command, Stdio},
    thread,
    time::Duration,
};

use barco_catalog::everyday::Task;
use barco_sim::{Model, Simulator};

use super::{
    Settings,
    bench::{Cable, Controller, Plug},
};
use crate::{Error, process::Running};

/// One of each family, and whether it is left to be detected.
pub const MODELS: [(Model, bool); 7] = [
    (Model::Bd2100, true),
    (Model::Slm, false),
    (Model::Rlm, false),
    (Model::Xlm, false),
    (Model::Dp2k, false),
    (Model::Pgwu, true),
    (Model::RlmW14, true),
];
/// Every query but `NAME` and `INFO`.
const EVERYTHING: &str = "%1POWR ?,%1INPT ?,%1AVMT ?,%1ERST ?,%1LAMP ?,%1INST ?,%2INST ?,%1INF2 ?,%2INNM ?11,%2INNM ?31,\
    %2SNUM ?,%2SVER ?,%2IRES ?,%2RRES ?,%2FILT ?,%2RLMP ?,%2RFIL ?,%2FREZ ?";
/// A lamp changes when the script says so.
const NEVER: Duration = Duration::from_secs(3600);

struct Side {
    simulator: Simulator,
    cable: Cable,
    address: SocketAddrV4,
    controller: Controller,
}

pub fn compare(image: &Path, barco: &Path, model: Model, is_detected: bool) -> Result<(), Error> {
    let [first, second] = [(); 2]
        .map(|()| Simulator::new(model).in_standby().with_warm_up(NEVER).with_cool_down(NEVER));
    let (to_bridge, to_gateway) = (Cable::to(&first)?, Cable::to(&second)?);
    let settings = Settings { model: (!is_detected).then_some(model), ..Settings::default() };
    let (_emulator, bridge) = to_bridge.bridge(image, &settings)?;
    let (_gateway, gateway) = serve(barco, &to_gateway, settings.model)?;
    let side = |simulator, cable, address| {
        Controller::connect(address).map(|controller| Side {
            simulator,
            cable,
            address,
            controller,
        })
    };
    let mut sides = [side(first, to_bridge, bridge)?, side(second, to_gateway, gateway)?];

    let lines = (1..).zip(include_str!("script.txt").lines());
    for (number, line) in lines.filter(|(_, line)| !line.is_empty() && !line.starts_with('#')) {
        let outcome = match line {
            "pause" => {
                thread::sleep(Duration::from_secs(3));
                Ok(())
            }
            "everything" => EVERYTHING.split(',').try_for_each(|query| both(&mut sides, query)),
            _ => both(&mut sides, line),
        };
        outcome.map_err(|error| format!("line {number}: {error}"))?;
    }
    same("the writes and the settings", sides.map(|side| legacy(&side.simulator)))
}

fn serve(
    barco: &Path,
    cable: &Cable,
    model: Option<Model>,
) -> Result<(Running, SocketAddrV4), Error> {
    let mut command = Command::new(barco);
    command.args(["-t", &format!("127.0.0.1:{}", cable.port)]).env_clear();
    command.args(model.iter().flat_map(|model| ["-m", model.name()]));
    command.args(["-a", "1", "serve", "--listen", "127.0.0.1:0", "--pjlink", "127.0.0.1:0"]);
    let mut gateway = Running(command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn()?);
    let output = BufReader::new(gateway.0.stdout.take().ok_or("no output")?);
    let line = output.lines().nth(1).ok_or("the gateway does not start")??;
    Ok((gateway, line.split_whitespace().nth(1).unwrap_or_default().parse()?))
}

/// At the same time, as a lamp's warm-up does not wait.
fn both([bridge, gateway]: &mut [Side; 2], line: &str) -> Result<(), Error> {
    let play =
        |side: &mut Side, name| side.play(line).map_err(|error| format!("the {name}: {error}"));
    let [bridge, gateway] = thread::scope(|scope| {
        let other = scope.spawn(|| play(bridge, "bridge"));
        let gateway = play(gateway, "gateway");
        [other.join().unwrap(), gateway]
    });
    same(line, [bridge?, gateway?])
}

fn same(what: &str, [bridge, gateway]: [String; 2]) -> Result<(), Error> {
    let differs =
        || format!("{what}: the bridge has {bridge:?}, and the gateway {gateway:?}").into();
    (bridge == gateway).then_some(()).ok_or_else(differs)
}

/// What it has been told to do, and what it is left with.
fn legacy(simulator: &Simulator) -> String {
    let writes = simulator.history().into_iter().filter(|command| !command.starts_with("get "));
    let values = simulator.model().entries().filter_map(|row| simulator.value(row.name, &[]));
    Vec::from_iter(writes.chain(values.map(|value| value.to_string()))).join(", ")
}

impl Side {
    /// Returns the answer, if the script does not give it.
    fn play(&mut self, line: &str) -> Result<String, Error> {
        let Self { simulator, cable, address, controller } = self;
        match (line, line.split_once(" -> ")) {
            ("unplug", _) => cable.set(Plug::Out),
            ("plug", _) => cable.set(Plug::In),
            ("connect", _) => *controller = Controller::connect(*address)?,
            ("turned away", _) if Controller::try_connect(*address).is_ok() => {
                return Err("it greets".into());
            }
            ("turned away", _) => {}
            ("age", _) => match simulator.model() {
                Model::RlmW14 => simulator.store("lamp2-status", &[], &["off"])?,
                Model::Rlm => simulator.store("lamp-status", &[], &["dual", "lamp2"])?,
                Model::Slm | Model::Xlm => simulator.store("lamp-hours", &[], &["9999"])?,
                _ => {}
            },
            ("lamp on" | "lamp off", _) => {
                let row = Task::set_power(true).command(simulator.model())?.entry().name;
                simulator.store(row, &[], &[&line["lamp ".len()..]])?;
                // A model that is switched by its lamp is silent for as long as it thinks that it is warming.
                cable.set(Plug::In);
            }
            (_, Some((command, wanted))) => match command.strip_prefix("until ") {
                Some(query) => controller.await_answer(query, wanted)?,
                None => controller.expect(command, wanted)?,
            },
            (command, None) => return controller.ask(command),
        }
        Ok(String::new())
    }
}

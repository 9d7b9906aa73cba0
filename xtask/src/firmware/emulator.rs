//! Runs the program in QEMU, with its UART joined to a simulated projector of each family in turn.

use std::{
    fs::{self, File},
    path::Path,
    process::{Child, Command, ExitStatus, Stdio},
    time::Duration,
};

use barco_sim::{Line, Model, Simulator};
use defmt_decoder::Table;

use crate::{
    Error, at,
    process::{poll, probe},
};

pub const QEMU: &str = "qemu-system-arm";
const WARM_UP: Duration = Duration::from_secs(2);
const TIME_LIMIT: Duration = Duration::from_secs(90);
const LAMP_HOURS: &str = "1234";

/// Each model, and the writes that the program must make to it, in order.
const RUNS: [(Model, &str); 7] = [
    (Model::Bd8100, "power on, input 2, contrast 48, brightness 40, shutter open"),
    (Model::Slm, "power on, input 2, contrast 48, brightness 40, lens-zoom in, shutter open"),
    (Model::Rlm, "power on, input D15, contrast 48, brightness 40, lens-zoom in, shutter open"),
    (Model::Flm, "lamp on, input 2, contrast 48, brightness 40, lens-zoom in, shutter open"),
    (Model::Dp2k, "lamp on, lens-zoom in, shutter open"),
    (
        Model::Pgwu,
        "power on, input VGA, contrast 48, brightness 40, lens-zoom in, picture-mute off",
    ),
    (
        Model::RlmW14,
        "power on, input HDBaseT, contrast 48, brightness 40, lens-zoom in, picture-mute off",
    ),
];

pub fn find_qemu() -> Result<(), Error> {
    let missing = format!("{QEMU} is missing\n  install QEMU; on Debian, `apt-get install {QEMU}`");
    Ok(probe(QEMU, &["--version"]).map(drop).ok_or(missing)?)
}

/// Runs the one `image` against each model, and checks what it logs and what it leaves behind.
pub fn check(image: &Path) -> Result<(), Error> {
    for (model, writes) in RUNS {
        println!("\nrunning in QEMU, against a simulated {model} in standby");
        let writes: Vec<_> = writes.split(", ").collect();
        check_model(image, model, &writes).map_err(|error| format!("{model}: {error}"))?;
        println!("the {model} is left with {}", writes.join(", "));
    }
    Ok(())
}

fn check_model(image: &Path, model: Model, writes: &[&str]) -> Result<(), Error> {
    let projector = Simulator::new(model).in_standby().with_warm_up(WARM_UP);
    let hours = match model.entry("lamp-hours") {
        Some(_) => {
            let lamp: &[_] = if matches!(model, Model::Rlm | Model::Pgwu) { &["1"] } else { &[] };
            projector.store("lamp-hours", lamp, &[LAMP_HOURS])?;
            format!("lamp hours: Ok({LAMP_HOURS})")
        }
        None => "lamp hours: Err(Unsupported)".into(),
    };
    let log = run(image, &projector)?;
    for line in [&format!("model: {model}"), "power: Off", "power: On", "shutter: Ok(Open)", &hours]
    {
        if !log.iter().any(|logged| logged == line) {
            return Err(format!("the program never logged `{line}`").into());
        }
    }

    let history = projector.history();
    let made = history.iter().filter_map(|command| command.split_once(' '));
    let made = made.filter(|(verb, _)| *verb != "get");
    let made: Vec<_> = made.map(|(_, write)| write.trim_end_matches(" --wait")).collect();
    if made != writes {
        return Err(format!("the projector carried out {made:?}").into());
    }
    // A step of the lens leaves no value behind.
    let settings = writes.iter().filter(|write| !write.starts_with("lens-"));
    for (name, wanted) in settings.filter_map(|write| write.split_once(' ')) {
        let held = projector.value(name, &[]).map(|value| value.to_string());
        if held.as_deref() != Some(wanted) {
            return Err(format!("its {name} is left {held:?}, not {wanted}").into());
        }
    }
    Ok(())
}

/// Runs `image` to its end with `projector` on its UART, and returns its log.
fn run(image: &Path, projector: &Simulator) -> Result<Vec<String>, Error> {
    // Alone on a TCP server it would answer as on its own network port, at address 0. A neighbour makes it a chain.
    let neighbour =
        projector.model().tcp_port().map(|_| Simulator::new(projector.model()).at_address(2));
    let server = Line::new([projector.clone()].into_iter().chain(neighbour))
        .serve_tcp("127.0.0.1:0".parse()?)?;
    let semihosting = format!("enable=on,target=native,arg={}", projector.model().name());
    let log_path = image.with_extension("defmt");
    let qemu = Command::new(QEMU)
        .args(["-M", "microbit", "-display", "none", "-monitor", "none"])
        .args(["-serial", &format!("tcp:{},nodelay=on", server.target())])
        .args(["-semihosting-config", &semihosting, "-kernel"])
        .arg(image)
        .stdin(Stdio::null())
        .stdout(File::create(&log_path).map_err(at(&log_path))?)
        .spawn()?;
    let ending = wait(qemu)?;
    let log = decode(&fs::read(image)?, &fs::read(log_path)?)?;
    log.iter().for_each(|line| println!("  {line}"));
    match ending {
        Some(status) if status.success() => Ok(log),
        Some(status) => Err(format!("the program failed with {status}").into()),
        None => Err(format!("the program did not end within {TIME_LIMIT:?}").into()),
    }
}

/// How `qemu` ended, or `None` if it had to be stopped.
fn wait(mut qemu: Child) -> Result<Option<ExitStatus>, Error> {
    let status = poll(TIME_LIMIT, || Ok(qemu.try_wait()?))?;
    if status.is_none() {
        qemu.kill()?;
        qemu.wait()?;
    }
    Ok(status)
}

/// The messages in `log`, whose words are in `elf`.
fn decode(elf: &[u8], log: &[u8]) -> Result<Vec<String>, Error> {
    let table = Table::parse(elf)?.ok_or("the image has no defmt table")?;
    let mut decoder = table.new_stream_decoder();
    decoder.received(log);
    Ok(std::iter::from_fn(|| Some(decoder.decode().ok()?.display_message().to_string())).collect())
}

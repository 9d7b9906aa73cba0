//! Runs the program in QEMU, with its UART joined to a simulated projector.

use std::{
    fs::{self, File},
    path::Path,
    process::{Child, Command, ExitStatus, Stdio},
    thread,
    time::{Duration, Instant},
};

use barco_sim::{Line, Model, Simulator, Value};
use defmt_decoder::Table;

use super::toolchain::output;
use crate::{Error, at};

const QEMU: &str = "qemu-system-arm";
const WARM_UP: Duration = Duration::from_secs(5);
const TIME_LIMIT: Duration = Duration::from_secs(90);
const LAMP_HOURS: &str = "1234";

pub fn find() -> Result<(), Error> {
    let missing = format!("{QEMU} is missing\n  install QEMU; on Debian, `apt-get install {QEMU}`");
    Ok(output(QEMU, &["--version"]).map(drop).ok_or(missing)?)
}

/// Runs `image` against a W14 in standby, and checks what it logs and what it leaves behind.
pub fn check(image: &Path) -> Result<(), Error> {
    let projector = Simulator::new(Model::RlmW14).in_standby().with_warm_up(WARM_UP);
    projector.store("input", &[], &["HDMI"])?;
    projector.store("lamp-hours", &[], &[LAMP_HOURS])?;
    let server = Line::from(projector.clone()).serve_tcp("127.0.0.1:0".parse()?)?;

    println!("\nrunning in QEMU, against a simulated {} in standby", projector.model());
    let log_path = image.with_extension("defmt");
    let qemu = Command::new(QEMU)
        .args(["-M", "microbit", "-display", "none", "-monitor", "none"])
        .args(["-serial", &format!("tcp:{},nodelay=on", server.target())])
        .args(["-semihosting-config", "enable=on,target=native", "-kernel"])
        .arg(image)
        .stdin(Stdio::null())
        .stdout(File::create(&log_path).map_err(at(&log_path))?)
        .spawn()?;
    let ending = wait(qemu)?;
    let log = decode(&fs::read(image)?, &fs::read(log_path)?)?;
    log.iter().for_each(|line| println!("  {line}"));
    match ending {
        Some(status) if status.success() => {}
        Some(status) => return Err(format!("the program failed with {status}").into()),
        None => return Err(format!("the program did not end within {TIME_LIMIT:?}").into()),
    }

    for line in ["status: Warming", &format!("lamp hours: {LAMP_HOURS}")] {
        if !log.iter().any(|logged| logged == line) {
            return Err(format!("the program never logged `{line}`").into());
        }
    }
    let mut changes = projector.history();
    changes.retain(|command| !command.starts_with("get "));
    let state = ["status", "input"].map(|name| projector.value(name, &[]));
    if changes != ["set power on", "set input SDI"]
        || state != [Some(Value::Name("on")), Some(Value::Name("SDI"))]
    {
        return Err(format!("the projector carried out {changes:?}, and is left {state:?}").into());
    }
    println!("the projector is on, and shows SDI");
    Ok(())
}

/// How `qemu` ended, or `None` if it had to be stopped.
fn wait(mut qemu: Child) -> Result<Option<ExitStatus>, Error> {
    let start = Instant::now();
    while start.elapsed() < TIME_LIMIT {
        if let Some(status) = qemu.try_wait()? {
            return Ok(Some(status));
        }
        thread::sleep(Duration::from_millis(50));
    }
    qemu.kill()?;
    qemu.wait()?;
    Ok(None)
}

/// The messages in `log`, whose words are in `elf`.
fn decode(elf: &[u8], log: &[u8]) -> Result<Vec<String>, Error> {
    let table = Table::parse(elf)?.ok_or("the image has no defmt table")?;
    let mut decoder = table.new_stream_decoder();
    decoder.received(log);
    Ok(std::iter::from_fn(|| Some(decoder.decode().ok()?.display_message().to_string())).collect())
}

//! The built program, from start to exit.

use std::{
    fs,
    path::Path,
    process::{Command, Stdio},
};

use divan::Bencher;

const BARCO: &str = env!("CARGO_BIN_EXE_barco");

fn run(command: &mut Command) {
    assert!(command.stdout(Stdio::null()).status().unwrap().success());
}

#[divan::bench(args = ["baseline", "over TCP", "sim:rlm"], min_time = 3)]
fn get_contrast(bencher: Bencher, which: &str) {
    let mut command = Command::new(BARCO);
    command.args(["-m", "rlm", "get", "contrast", "-t"]);
    match which {
        "baseline" => {
            let empty = Path::new(env!("CARGO_TARGET_TMPDIR")).join("empty");
            fs::write(empty.with_extension("rs"), "fn main() {}").unwrap();
            run(Command::new("rustc")
                .arg("-O")
                .arg(empty.with_extension("rs"))
                .arg("-o")
                .arg(&empty));
            command = Command::new(empty);
        }
        "over TCP" => {
            let answer = b"\xfe\x01\x00\x06\x07\xff\xfe\x01\x21\x01\x30\x53\xff";
            command.arg(crate::links::answering(b"\xfe\x01\x21\x01\x23\xff", answer));
        }
        target => _ = command.arg(target),
    }
    bencher.bench_local(|| run(&mut command));
}

/// One projector is the baseline for a thousand. Each takes 500 ms to answer.
#[cfg(target_os = "linux")]
#[divan::bench(args = [1, 1000], sample_count = 5)]
fn group(bencher: Bencher, count: usize) {
    use std::{thread, time::Duration};

    use barco_sim::{Line, Model, Simulator};

    allow_all_files();
    let simulator = || Simulator::new(Model::Flm).with_latency(Duration::from_millis(500));
    let servers: Vec<_> = (0..count)
        .map(|_| Line::from(simulator()).serve_tcp(([127, 0, 0, 1], 0).into()).unwrap())
        .collect();

    // Both limits on open files are lowered, so that the program cannot raise its way out.
    let mut command = Command::new("sh");
    command.args([
        "-c",
        "ulimit -n 1024 && exec \"$@\"",
        "sh",
        BARCO,
        "-m",
        "flm",
        "get",
        "contrast",
    ]);
    command
        .args(servers.iter().flat_map(|server| ["-t".into(), server.target()]))
        .stdout(Stdio::null());
    bencher.bench_local(|| run(&mut command));

    let (mut child, mut peak) = (command.spawn().unwrap(), None);
    while child.try_wait().unwrap().is_none() {
        peak = peak_memory(child.id()).or(peak);
        thread::sleep(Duration::from_millis(2));
    }
    eprintln!("peak memory for {count}: {}", peak.unwrap_or_default());
}

#[cfg(target_os = "linux")]
pub fn allow_all_files() {
    use rustix::process::{Resource::Nofile, Rlimit, getrlimit, setrlimit};

    let maximum = getrlimit(Nofile).maximum;
    setrlimit(Nofile, Rlimit { current: maximum, maximum }).unwrap();
}

#[cfg(target_os = "linux")]
pub fn peak_memory(process: u32) -> Option<String> {
    let status = fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    status.lines().find_map(|line| Some(line.strip_prefix("VmHWM:")?.trim().to_owned()))
}

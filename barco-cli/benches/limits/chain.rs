//! A cue on a chain of three at 9600 baud, from the program's start until the last projector has it.

use std::{
    fs,
    path::Path,
    process::{Child, Command, Stdio},
    thread,
    time::Duration,
};

use barco_sim::{Line, Model, Simulator};
use divan::Bencher;

/// Ends the program, which still listens for the dead, once the time has been taken.
struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        self.0.kill().and_then(|()| self.0.wait()).unwrap();
    }
}

#[divan::bench(
    args = ["baseline", "two dead", "baseline, no models", "two dead, no models"],
    sample_count = 20,
    sample_size = 1
)]
fn shutter_close(bencher: Bencher, which: &str) {
    let file = Path::new(env!("CARGO_TARGET_TMPDIR")).join("chain.toml");
    let set_up = || {
        let unit = |address| Simulator::new(Model::Slm).at_address(address).with_baud(9600);
        let live: Vec<_> = (if which.contains("dead") { 3 } else { 1 }..=3).map(unit).collect();
        let server = Line::new(live.clone()).serve_pty().unwrap();
        let model = if which.contains("no models") { "" } else { "model = 'slm'" };
        let entry = |address| {
            let target = server.target();
            format!("[projectors.p{address}]\ntarget = '{target}'\naddress = {address}\n{model}\n")
        };
        fs::write(&file, [1, 2, 3].map(entry).concat()).unwrap();
        (live, server)
    };
    bencher.with_inputs(set_up).bench_local_refs(|(live, _)| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_barco"));
        command.args("-t p1 -t p2 -t p3 shutter close --config".split(' ')).arg(&file);
        let program = Running(command.stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap());
        while !live.iter().all(|unit| unit.history().contains(&"set shutter closed".into())) {
            thread::sleep(Duration::from_micros(200));
        }
        program
    });
}

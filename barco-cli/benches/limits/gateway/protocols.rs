//! A cue to one projector on TCP, by each way there is.

use std::{
    io::Write,
    process::{Command, Stdio},
    thread,
    time::Duration,
};

use divan::Bencher;

use super::{
    controller::{Controller, Sent, expect},
    serving::{Serving, connect},
    witness::{CUE, Witness, relay},
};

const ACK: &[u8] = b"\xfe\x01\x00\x06\x07\xff";

#[divan::bench(
    args = ["barco shutter close", "bare relay", "HTTP", "PJLink", "OSC"],
    sample_count = 300,
    sample_size = 1
)]
fn cue(bencher: Bencher, which: &str) {
    let witness = Witness::start();
    match which {
        "barco shutter close" => time(bencher, &witness, || {
            let mut command = Command::new(env!("CARGO_BIN_EXE_barco"));
            command.args(["-m", "rlm", "shutter", "close", "-t", &witness.target]);
            let mut program = command.stdout(Stdio::null()).spawn().unwrap();
            Sent::then(move || assert!(program.wait().unwrap().success()))
        }),
        "bare relay" => {
            let stream = connect(&relay(witness.target.clone(), |_| ()));
            time(bencher, &witness, || {
                (&stream).write_all(CUE).unwrap();
                Sent::then(|| expect(&stream, ACK))
            });
        }
        protocol => {
            let serving = Serving::start(&[(witness.target.clone(), 1)], 0, "1");
            let controller = Controller::new(&serving);
            time(bencher, &witness, || controller.cue(protocol));
        }
    }
}

fn time<'a>(bencher: Bencher, witness: &Witness, send: impl Fn() -> Sent<'a>) {
    // A show's cue finds every thread asleep.
    bencher.with_inputs(|| thread::sleep(Duration::from_millis(5))).bench_local_values(|()| {
        let sent = send();
        witness.wait_for_cue();
        sent
    });
}

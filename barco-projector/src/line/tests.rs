//! A serial adapter that no pseudo-terminal can stand in for.

use std::{io, time::Duration};

use barco_codec::{Link, Millis};
use barco_sim::{SimLink, Simulator};

use super::{Line, Port};
use crate::{Model, Options, Target};

/// It refuses the first two rates that a scan tries.
struct Adapter(SimLink, u32);

impl Link for Adapter {
    type Error = io::Error;

    fn now(&mut self) -> Millis {
        self.0.now()
    }

    fn set_baud(&mut self, rate: u32) {
        self.1 = rate;
    }

    fn prepare(&mut self) -> io::Result<()> {
        if [9600, 115_200].contains(&self.1) {
            Err(io::ErrorKind::Unsupported.into())
        } else {
            Ok(())
        }
    }

    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.0.write(bytes)
    }

    fn read(&mut self, buffer: &mut [u8], timeout: Millis) -> io::Result<usize> {
        self.0.read(buffer, timeout)
    }
}

#[test]
fn a_scan_passes_over_a_refused_rate_unless_it_was_asked_for() {
    let port = Port::on_link("COM3", Box::new(Adapter(Simulator::new(Model::Rlm).link(), 0)));
    let line = Line::on_port("COM3".into(), port, Some(Target::Serial("COM3".into())), None);
    let options = Options::new().address(1).timeout(Duration::from_millis(500));
    let found = line.scan(&options, |_| {}).unwrap();
    assert!(matches!(&found[..], [only] if only.baud == Some(38_400)), "{found:?}");
    assert!(line.scan(&options.baud(9600), |_| {}).is_err());
}

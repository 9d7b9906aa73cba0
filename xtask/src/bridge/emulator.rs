//! The image, running in QEMU on a network that leads nowhere else.

use std::{
    fs, io,
    net::SocketAddrV4,
    path::Path,
    process::{Command, ExitStatus, Stdio},
};

use tempfile::NamedTempFile;

use super::Settings;
use crate::{Error, firmware::QEMU, process::Running};

pub struct Emulator {
    qemu: Running,
    _loaded: NamedTempFile,
}

impl Emulator {
    /// `line` is QEMU's description of what is on the UART.
    pub fn start(
        image: &Path,
        settings: &Settings,
        line: &str,
        listen: SocketAddrV4,
    ) -> Result<Self, Error> {
        let (loaded, mut entropy) = (NamedTempFile::new()?, [0; 32]);
        getrandom::fill(&mut entropy).map_err(|error| error.to_string())?;
        fs::write(&loaded, [&entropy, settings.text().as_bytes(), b"\0"].concat())?;
        let qemu = Command::new(QEMU)
            .args(["-M", "mps2-an385", "-display", "none", "-monitor", "none", "-no-reboot"])
            .args(["-chardev", &format!("{line},id=line"), "-serial", "chardev:line"])
            .args(["-nic", &format!("user,model=lan9118,restrict=on,hostfwd=tcp:{listen}-:4352")])
            .args([
                "-device",
                &format!("loader,file={},addr=0x20300000,force-raw=on", loaded.path().display()),
            ])
            .arg("-kernel")
            .arg(image)
            .stdin(Stdio::null())
            .spawn()?;
        Ok(Self { qemu: Running(qemu), _loaded: loaded })
    }

    pub fn wait(&mut self) -> io::Result<ExitStatus> {
        self.qemu.0.wait()
    }
}

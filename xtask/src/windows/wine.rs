//! A Wine of its own, which shares no files or settings with the user's.

use std::{
    env,
    fs::{self, File},
    os::unix::fs::symlink,
    path::{Path, PathBuf},
    process::{Child, Command, Stdio},
    time::Duration,
};

use barco_sim::{Line, Server};
use tempfile::{NamedTempFile, TempDir};

use crate::{
    Error, at,
    process::{poll, read, run},
};

const LINKER: &str = "x86_64-w64-mingw32-gcc";
/// Rust's standard library needs this function, which Wine 8 lacks. An older one does the same job.
const RANDOM_DLL: &str = "EXPORTS\nProcessPrng = advapi32.SystemFunction036\n";
/// Only a run that hangs takes this long.
const TIME_LIMIT: Duration = Duration::from_secs(60);

/// Fails if Wine or the linker is missing.
pub fn version() -> Result<String, Error> {
    let ask = |tool| read(Command::new(tool).arg("--version").env("WINEDEBUG", "-all"));
    let hint = "on Debian 12, run `apt-get install wine wine64 gcc-mingw-w64-x86-64`";
    let version = ask(LINKER).and(ask("wine")).map_err(|error| format!("{error}\n  {hint}"))?;
    Ok(version.trim().into())
}

/// Dropping it ends its programs, and removes its files.
pub struct Wine(TempDir);

impl Wine {
    pub fn start(program: &Path) -> Result<Self, Error> {
        let wine = Self(tempfile::tempdir()?);
        fs::create_dir(wine.path("prefix"))?;
        fs::copy(program, wine.path("barco.exe")).map_err(at(program))?;
        fs::write(wine.path("random.def"), RANDOM_DLL)?;
        let link = "-shared -nostdlib -Wl,--entry=0 random.def -o bcryptprimitives.dll";
        run(wine.command(LINKER).args(link.split(' ')))?;

        // The server outlasts the gaps between programs, and still goes if this task is killed. It and Wine's services
        // would hold a pipe open, so they are given none.
        for (tool, argument) in [("wineserver", "-p60"), ("wine", "wineboot")] {
            let mut command = wine.command(tool);
            let status =
                command.arg(argument).stdout(Stdio::null()).stderr(Stdio::null()).status()?;
            if !status.success() {
                return Err(format!("{status} from `{tool} {argument}`").into());
            }
        }
        Ok(wine)
    }

    /// A file in the folder where the program runs.
    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// Serves `line` on the port with that number.
    pub fn plug_in(&self, line: &Line, com: u8) -> Result<Server, Error> {
        let server = line.serve_pty()?;
        symlink(server.target(), self.port(com))?;
        Ok(server)
    }

    /// Makes a port answer "access denied", as a busy one does on Windows. Wine lets any number of programs open a
    /// port, but gives that error for a folder.
    pub fn deny(&self, com: u8) -> Result<(), Error> {
        Ok(symlink(&self.0, self.port(com))?)
    }

    fn port(&self, com: u8) -> PathBuf {
        self.path(&format!("prefix/dosdevices/com{com}"))
    }

    /// Starts the program with the space-separated `words`.
    pub fn spawn(&self, words: &str) -> Result<Running, Error> {
        let output = NamedTempFile::new()?;
        let file = File::options().append(true).open(&output)?;
        let mut command = self.command("wine");
        command.arg("barco.exe").args(words.split(' ')).stdout(file.try_clone()?).stderr(file);
        Ok(Running { child: command.spawn()?, words: words.into(), output })
    }

    /// Runs the program, which must exit with `status`, having printed each of `texts`.
    pub fn expect(&self, words: &str, status: i32, texts: &[&str]) -> Result<(), Error> {
        let mut running = self.spawn(words)?;
        let exit = running.wait_for("its end", |it| Ok(it.child.try_wait()?))?;
        let output = running.output()?;
        if exit.code() == Some(status) && texts.iter().all(|text| output.contains(text)) {
            return Ok(());
        }
        let wanted = format!("status {status} and {texts:?}");
        Err(format!("`barco {words}` should give {wanted}, but gave {exit} and\n{output}").into())
    }

    fn command(&self, tool: &str) -> Command {
        let mut command = Command::new(tool);
        command.current_dir(&self.0).stdin(Stdio::null()).env_clear();
        command.envs(env::var_os("PATH").map(|path| ("PATH", path))).env("HOME", self.0.path());
        command.env("WINEPREFIX", self.path("prefix")).env("WINEDEBUG", "-all");
        // Or it would offer to download Mono and Gecko, and make desktop menus.
        command.env("WINEDLLOVERRIDES", "mscoree,mshtml,winemenubuilder.exe=");
        command
    }
}

impl Drop for Wine {
    fn drop(&mut self) {
        // Each prefix has its own server, so this reaches no other Wine.
        for order in ["--kill", "--wait"] {
            let _ = self.command("wineserver").arg(order).status();
        }
    }
}

/// The program while it runs. Dropping this ends it.
pub struct Running {
    child: Child,
    words: String,
    /// Standard output and standard error together.
    output: NamedTempFile,
}

impl Running {
    pub fn prints(&mut self, text: &str) -> Result<(), Error> {
        self.wait_for(text, |it| Ok(it.output()?.contains(text).then_some(())))
    }

    fn output(&self) -> Result<String, Error> {
        Ok(String::from_utf8_lossy(&fs::read(&self.output)?).into_owned())
    }

    fn wait_for<T>(
        &mut self,
        what: &str,
        look: impl Fn(&mut Self) -> Result<Option<T>, Error>,
    ) -> Result<T, Error> {
        if let Some(found) = poll(TIME_LIMIT, || look(self))? {
            return Ok(found);
        }
        Err(format!("`barco {}`: gave up on {what} after\n{}", self.words, self.output()?).into())
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.child.kill().and_then(|()| self.child.wait());
    }
}

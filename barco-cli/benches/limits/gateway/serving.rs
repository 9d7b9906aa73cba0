//! The built program, serving.

use std::{
    fs,
    io::{BufRead, BufReader, Read, Write},
    net::TcpStream,
    path::Path,
    process::{Child, Command, Stdio},
    thread,
    time::{Duration, Instant},
};

use serde_json::Value;

/// Past this, a benchmark fails rather than hangs.
pub const PATIENCE: Duration = Duration::from_secs(60);

/// The projectors are `p0`, `p1` and so on, and cues go to `p0`.
pub struct Serving {
    program: Child,
    pub http: String,
    pub pjlink: String,
    pub osc: String,
}

impl Serving {
    /// Each projector is an RLM, given as a target and an address on its line. The last `dead` of them do not
    /// answer. Returns once the others have been polled.
    pub fn start(projectors: &[(String, u8)], dead: usize, interval: &str) -> Self {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR"));
        // If the simulators' one thread falls behind, that shows as fewer polls rather than as silence.
        let timeout = format!("timeout = {}\n", PATIENCE.as_secs());
        let entry = |(index, (target, address)): (usize, &(String, u8))| {
            let rest = if index < projectors.len() - dead { &timeout } else { "" };
            format!(
                "[projectors.p{index}]\ntarget = '{target}'\naddress = {address}\nmodel = 'rlm'\n{rest}"
            )
        };
        let file = folder.join("gateway.toml");
        fs::write(&file, String::from_iter(projectors.iter().enumerate().map(entry))).unwrap();

        let mut command = Command::new(env!("CARGO_BIN_EXE_barco"));
        command.args(["--json", "serve", "--interval", interval, "--config"]).arg(file);
        command.args(["--listen", "--pjlink", "--osc"].map(|flag| [flag, "127.0.0.1:0"]).concat());
        command.env_remove("BARCO_PASSWORD").stdout(Stdio::piped());
        let log = fs::File::create(folder.join("gateway.log")).unwrap();
        let mut program = command.stderr(log).spawn().unwrap();

        let lines = BufReader::new(program.stdout.take().unwrap()).lines();
        let listeners: Vec<Value> = (lines.take(projectors.len() + 2))
            .map(|line| serde_json::from_str(&line.unwrap()).unwrap())
            .collect();
        let address = |key: &str, value: &str| {
            let listener = listeners.iter().find(|listener| listener[key] == value);
            listener.expect("see gateway.log")["address"].as_str().unwrap().to_owned()
        };
        let (http, osc) = (address("service", "http"), address("service", "osc"));
        let serving = Self { program, http, pjlink: address("target", "p0"), osc };

        let started = Instant::now();
        while answer(serving.request("GET", "status")).matches(r#""error":"#).count() > dead {
            assert!(started.elapsed() < PATIENCE, "a projector does not answer");
            thread::sleep(Duration::from_millis(200));
        }
        serving
    }

    /// Sends a request on a new connection.
    pub fn request(&self, method: &str, path: &str) -> TcpStream {
        let mut stream = connect(&self.http);
        let headers = format!("Host: {}\r\nConnection: close\r\n", self.http);
        let request = format!("{method} /api/{path} HTTP/1.1\r\n{headers}\r\n");
        stream.write_all(request.as_bytes()).unwrap();
        stream
    }

    pub fn process(&self) -> u32 {
        self.program.id()
    }
}

impl Drop for Serving {
    fn drop(&mut self) {
        self.program.kill().and_then(|()| self.program.wait()).unwrap();
    }
}

pub fn connect(address: &str) -> TcpStream {
    let stream = TcpStream::connect(address).unwrap();
    stream.set_nodelay(true).and_then(|()| stream.set_read_timeout(Some(PATIENCE))).unwrap();
    stream
}

/// The whole answer to a request, which must have succeeded.
pub fn answer(mut stream: TcpStream) -> String {
    let mut text = String::new();
    stream.read_to_string(&mut text).unwrap();
    assert!(text.starts_with("HTTP/1.1 200"), "{text}");
    text
}

//! A real serial-to-TCP server, in front of a simulator. `cargo xtask ci serial-server` runs these.

use std::{
    net::{TcpListener, TcpStream},
    process::{Command, Stdio},
};

use barco_sim::{Line, Model, Server, Simulator};

use crate::harness::{Running, Sandbox, eventually};

struct Ser2net {
    target: String,
    _program: Running,
    _line: Server,
}

impl Ser2net {
    /// `protocol` is `tcp`, or something on top of it.
    fn start(protocol: &str, projector: &Simulator) -> Self {
        let line = Line::from(projector.clone()).serve_pty().unwrap();
        let free = TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap();
        let configuration = format!(
            "connection: &line#  accepter: {protocol},127.0.0.1,{}#  connector: serialdev,{},9600n81,local",
            free.port(),
            line.target()
        );
        let mut command = Command::new("/usr/sbin/ser2net");
        command
            .args(["-n", "-u", "-Y", &configuration])
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        let program = Running::start(command);
        eventually("ser2net to listen", || TcpStream::connect(free).ok());
        Self { target: free.to_string(), _program: program, _line: line }
    }
}

#[test]
#[ignore = "needs ser2net"]
fn cues_in_quick_succession_each_arrive_once() {
    for model in [Model::Rlm, Model::RlmW14] {
        let projector = Simulator::new(model);
        let (server, sandbox) = (Ser2net::start("tcp", &projector), Sandbox::new());
        let line = format!("-t {} -m {} --timeout 60 inc contrast", server.target, model.name());
        for mut program in [(); 5].map(|()| sandbox.start(&line)) {
            program.finish().exits(0);
        }
        let steps = projector.history().into_iter().filter(|done| done == "inc contrast");
        assert_eq!(steps.count(), 5);
    }
}

#[test]
#[ignore = "needs ser2net"]
fn telnet_mode_is_named() {
    for protocol in ["telnet,tcp", "telnet(rfc2217),tcp"] {
        let server = Ser2net::start(protocol, &Simulator::new(Model::Rlm));
        let line = format!("-t {} -m rlm --timeout 3 get contrast", server.target);
        let outcome = Sandbox::new().run(&line).exits(4);
        assert!(
            outcome.stderr.contains("in telnet mode\n  set the server's port to raw"),
            "{outcome}"
        );
    }
}

#[test]
#[ignore = "needs ser2net"]
fn a_port_that_another_client_has_is_named() {
    let projector = Simulator::new(Model::Rlm);
    let (server, sandbox) = (Ser2net::start("tcp", &projector), Sandbox::new());
    let _holder = sandbox.start(&format!("-t {} -m rlm --timeout 60 watch", server.target));
    eventually("the first client", || projector.history().pop());
    let outcome =
        sandbox.run(&format!("-t {} -m rlm --timeout 2 inc contrast", server.target)).exits(4);
    assert!(outcome.stderr.contains("another client has its port"), "{outcome}");
    assert!(!outcome.stderr.contains("unknown"), "{outcome}");
}

//! What only the real kernel can show. `cargo xtask ci kernel` runs these in a network namespace.

use std::{fs, net::UdpSocket, process::Command, time::Duration};

use barco_sim::{Model, Server, Simulator};
use serde_json::Value;

use super::{http, listener, namespace::isolated};
use crate::harness::{eventually, serve};

/// While it lasts, connections to a port are made, but their bytes are lost.
struct Outage(u16);

impl Outage {
    fn begin(server: &Server) -> Self {
        let port = server.target().rsplit_once(':').unwrap().1.parse().unwrap();
        let rule = format!("tcp dport {port} tcp flags & psh == psh drop");
        nft(&format!(
            "table ip t{port} {{ chain c {{ type filter hook input priority 0; {rule}; }}; }}"
        ));
        Self(port)
    }

    /// Whether the kernel holds bytes for the port, on behalf of a living program or a dead one.
    fn has_bytes_waiting(&self) -> bool {
        fs::read_to_string("/proc/net/tcp").unwrap().lines().any(|socket| {
            let fields = Vec::from_iter(socket.split_whitespace());
            fields[2].ends_with(&format!(":{:04X}", self.0)) && !fields[4].starts_with("00000000:")
        })
    }

    /// Returns once all has arrived that ever will.
    fn end(self) {
        nft(&format!("delete table ip t{}", self.0));
        eventually("the kernel to send what it has", || (!self.has_bytes_waiting()).then_some(()));
    }
}

fn nft(script: &str) {
    assert!(Command::new("nft").arg(script).status().unwrap().success());
}

fn writes(simulator: &Simulator) -> Vec<String> {
    simulator.history().into_iter().filter(|command| !command.starts_with("get ")).collect()
}

#[test]
#[ignore = "needs a network namespace"]
fn a_cue_that_has_failed_does_not_arrive_when_the_network_is_back() {
    let (sandbox, simulator) = (isolated(), Simulator::new(Model::Slm));
    let server = serve([&simulator]);
    let line =
        format!("--json -t {} -m slm serve --listen 127.0.0.1:0 --interval 3600", server.target());
    let mut gateway = sandbox.start(&line);
    let (_, web) = listener(&mut gateway);
    let post = |order| http(&web, &format!("POST /api/{}/{order}", server.target()));
    assert_eq!(post("get/contrast").0, 200);

    let outage = Outage::begin(&server);
    let (status, answer) = post("power/off");
    assert_eq!((status, &answer[0]["outcome"]), (502, &"unknown".into()));
    outage.end();
    assert_eq!(post("shutter/close").0, 200);
    assert_eq!(writes(&simulator), ["set shutter closed"]);
}

#[test]
#[ignore = "needs a network namespace"]
fn nor_does_the_command_of_a_program_that_has_failed_or_been_killed() {
    for is_killed in [false, true] {
        let (sandbox, simulator) = (isolated(), Simulator::new(Model::Slm));
        let server = serve([&simulator]);
        let (outage, target) = (Outage::begin(&server), format!("-t {} -m slm", server.target()));
        let timeout = if is_killed { 60 } else { 1 };
        let mut program = sandbox.start(&format!("{target} --timeout {timeout} power off"));
        eventually("it to be sent", || outage.has_bytes_waiting().then_some(()));
        if is_killed {
            program.child.kill().unwrap();
        }
        assert_eq!(program.finish().status.code(), (!is_killed).then_some(4));
        outage.end();
        sandbox.run(&format!("{target} shutter close")).exits(0);
        assert_eq!(writes(&simulator), ["set shutter closed"]);
    }
}

#[test]
#[ignore = "needs a network namespace"]
fn a_shortage_of_threads_only_delays_the_gateway() {
    const TASKS: usize = 24;
    let slow = |_| Simulator::new(Model::Slm).with_latency(Duration::from_millis(20));
    let (sandbox, simulators) = (isolated(), Vec::from_iter((0..100).map(slow)));
    let servers = Vec::from_iter(simulators.iter().map(|simulator| serve([simulator])));
    let entries = servers.iter().enumerate().map(|(index, server)| {
        format!("projectors.p{index} = {{ target = '{}', model = 'slm' }}\n", server.target())
    });
    sandbox.write("barco.toml", String::from_iter(entries));

    // The limit does not bind root, and counts all tasks of a user in a namespace. Another user may not reach the checkout.
    let script = format!(
        "exec 3<\"$0\"; as='setpriv --reuid 65534'; $as true 2>&- || as=
         exec $as unshare --user prlimit --nproc={TASKS} /proc/self/fd/3 \"$@\""
    );
    let line = "--json --config barco.toml serve --listen 127.0.0.1:0 --osc 127.0.0.1:0";
    let mut gateway = sandbox.start_under(&["sh", "-c", &script], line);
    let [web, osc] = [(); 2].map(|()| listener(&mut gateway).1);
    let (desk, mut most_tasks) = (UdpSocket::bind("127.0.0.1:0").unwrap(), 0);
    let mut all_show = |key: &str, value: &str| {
        eventually(&format!("all to be {value}"), || {
            let tasks = fs::read_dir(format!("/proc/{}/task", gateway.child.id())).unwrap();
            most_tasks = most_tasks.max(tasks.count());
            let Value::Array(states) = http(&web, "GET /api/status").1 else { panic!() };
            states.iter().all(|state| state[key] == value).then_some(())
        });
    };

    all_show("shutter", "open");
    desk.send_to(b"/*/shutter/close\0\0\0\0,\0\0\0", &osc).unwrap();
    all_show("shutter", "closed");
    assert!(simulators.iter().all(|it| writes(it) == ["set shutter closed"]));
    // Only polls can tell this.
    simulators.iter().for_each(|it| it.store("power", &[], &["off"]).unwrap());
    all_show("power", "off");
    assert_eq!(most_tasks, TASKS);
}

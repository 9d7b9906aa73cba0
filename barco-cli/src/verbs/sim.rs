//! `sim`: serves simulated projectors until it is stopped.

use std::{
    io,
    net::{Ipv4Addr, SocketAddr},
    thread,
};

use barco_net::DISCOVERY_PORT;
use barco_sim::{Line, Server, Simulator};
use serde_json::json;

use crate::{
    args::{Globals, SimArgs},
    failure::{Exit, Failure},
    output::{note, print},
    system,
};

pub fn run(args: &SimArgs, globals: &Globals) -> Result<Exit, Failure> {
    system::allow_files(2 * usize::from(args.count));
    let line = || {
        let simulator = Simulator::new(args.simulated).at_address(globals.address.unwrap_or(1));
        Line::from(globals.baud.into_iter().fold(simulator, Simulator::with_baud))
    };
    let serve = |index| if args.pty { on_pty(line()) } else { on_tcp(line, args, index) };
    let servers: Vec<Server> = (0..args.count).map(serve).collect::<Result<_, _>>()?;

    // Before the targets are out, as whoever reads them may ask at once.
    let host = args.listen.map_or(Ipv4Addr::LOCALHOST.into(), |listen| listen.ip());
    let answer = |server: &Server| server.answer_discovery((host, DISCOVERY_PORT).into()).map(drop);
    let discoverable = if args.pty { Ok(()) } else { servers.iter().try_for_each(answer) };

    for target in servers.iter().map(Server::target) {
        print(if globals.json { json!({ "target": target }).to_string() } else { target })?;
    }
    if let Err(error) = discoverable {
        note(format_args!("note: `barco discover` will not find this simulator: {error}"));
    }
    loop {
        thread::park();
    }
}

fn on_tcp(line: impl Fn() -> Line, args: &SimArgs, index: u16) -> Result<Server, Failure> {
    let usual = (Ipv4Addr::LOCALHOST, args.simulated.tcp_port().unwrap_or(barco_net::PORT));
    let mut address = args.listen.unwrap_or(usual.into());
    if address.port() != 0 {
        let port = address.port().checked_add(index);
        address.set_port(port.ok_or_else(|| Failure::usage("the ports would go past 65535"))?);
    }
    let served = match line().serve_tcp(address) {
        // Nobody asked for that port in particular.
        Err(error) if error.kind() == io::ErrorKind::AddrInUse && args.listen.is_none() => {
            line().serve_tcp(SocketAddr::new(address.ip(), 0))
        }
        served => served,
    };
    served.map_err(|error| {
        Failure::new(Exit::NoAnswer, format_args!("cannot listen on {address}: {error}"))
            .hint("port 0 takes any that is free")
    })
}

#[cfg(unix)]
fn on_pty(line: Line) -> Result<Server, Failure> {
    line.serve_pty()
        .map_err(|error| Failure::new(Exit::NoAnswer, format_args!("no pseudo-terminal: {error}")))
}

#[cfg(not(unix))]
fn on_pty(_: Line) -> Result<Server, Failure> {
    Err(Failure::usage("this system has no pseudo-terminals")
        .hint("leave out --pty to serve on TCP"))
}

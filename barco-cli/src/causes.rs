//! The likely causes of a missing answer, as hints.

use std::io::{self, ErrorKind::*};

use barco_catalog::Dialect;
use barco_net::Endpoint;
use barco_projector::{Attempt, Loss, Target};

use crate::config;

pub const CUT_OFF: &str = "check the cable and the projector's power, and try again";
const NAME_SERVERS: &str = "check this machine's name servers, or give the projector's IP address";
const STRIKING: &str =
    "if it has just been switched on, its lamp may be striking: `power on --wait` waits for that";

pub fn of_loss(attempt: &Attempt, loss: &Loss<io::Error>) -> Vec<String> {
    match (wrong_port(attempt), loss) {
        (Some(hint), Loss::Link(error)) if error.kind() == ConnectionRefused => vec![hint],
        (Some(hint), Loss::Silence(_) | Loss::Noise(_)) => {
            [vec![hint], on_any_port(attempt, loss)].concat()
        }
        _ => on_any_port(attempt, loss),
    }
}

/// Why the TCP port is unlikely to lead to the projector.
fn wrong_port(Attempt { line, model, .. }: &Attempt) -> Option<String> {
    let Ok(Target::Tcp(Endpoint { port: Some(port), .. })) = line.parse() else { return None };
    let (host, _) = line.rsplit_once(':')?;
    match (port, model) {
        (4998, _) => Some(format!(
            "an iTach takes its own commands on 4998, and has its serial port on 4999: try -t {host}:4999"
        )),
        (barco_net::PORT, Some(model)) if model.tcp_port().is_none() => Some(format!(
            "no network port is known for the {model}: give its own or its serial server's, as -t {host}:PORT"
        )),
        _ => None,
    }
}

fn on_any_port(attempt: &Attempt, loss: &Loss<io::Error>) -> Vec<String> {
    let serial = matches!(attempt.line.parse(), Ok(Target::Serial(_)));
    match loss {
        Loss::Link(error) => {
            let host = attempt.line.rsplit_once(':').map_or(&*attempt.line, |(host, _)| host);
            let is_lost =
                matches!(error.kind(), NotFound | TimedOut | HostUnreachable | NetworkUnreachable);
            let unknown_name = (is_lost && !serial).then(|| config::lacks(host)).flatten();
            // A line passes on only an error's kind and text.
            if error.to_string().starts_with(barco_net::NO_NAME_SERVER) {
                return [NAME_SERVERS.into()].into_iter().chain(unknown_name).collect();
            }
            vec![unknown_name.unwrap_or_else(|| of_link(error, serial).into())]
        }
        Loss::Echo => {
            vec!["an RLM W echoes like this, and speaks another protocol: try -m rlm-w14".into()]
        }
        Loss::Damaged(_) => vec!["check the cable, or see the bytes with --trace".into()],
        Loss::Unfinished(_) => {
            vec![
                "it may be busy: try again, or allow longer with --timeout".into(),
                STRIKING.into(),
            ]
        }
        Loss::Silence(_) => {
            let other_address = other_address(attempt).filter(|_| !serial);
            other_address.into_iter().chain([search(attempt, serial), STRIKING.into()]).collect()
        }
        _ => vec![search(attempt, serial)],
    }
}

fn of_link(error: &io::Error, serial: bool) -> &'static str {
    match (error.kind(), serial) {
        (NotFound | InvalidInput, true) => "`barco ports` lists the serial ports",
        (NotFound, false) => "check the spelling",
        (ResourceBusy, true) => {
            "close the other program that has it open; `watch` and `serve` share it with --release"
        }
        (ResourceBusy, false) => {
            "disconnect the other client; `watch` and `serve` share the server with --release"
        }
        (InvalidData, false) => {
            "set the server's port to raw TCP, with neither telnet nor RFC 2217"
        }
        (Unsupported, true) => "use another rate with --baud, or another adapter",
        (PermissionDenied, true) => {
            "on Linux, your user must be in the port's group, usually dialout"
        }
        (ConnectionRefused, _) => {
            "check the port, and that no other controller holds the connection"
        }
        (TimedOut | HostUnreachable | NetworkUnreachable, false) => {
            "check the address; `barco discover` lists the projectors on this network"
        }
        _ => CUT_OFF,
    }
}

/// Over TCP, nothing tells a projector's own port from a serial server's.
fn other_address(attempt: &Attempt) -> Option<String> {
    let hint = match (attempt.address?, attempt.model) {
        // Detection tries both.
        (0, None) => return None,
        (0, _) => "behind a serial server, a projector usually has address 1: try -a 1",
        (1, _) => "on its own network port, a projector has address 0: try -a 0",
        _ => return None,
    };
    Some(hint.into())
}

fn search(Attempt { line, model, .. }: &Attempt, serial: bool) -> String {
    if serial {
        format!("try `barco scan -t {line}` to find its address and baud rate")
    } else if model.is_some_and(|model| model.dialect() == Dialect::Op) {
        "only the RLM W models speak the op protocol: leave out --model to try both".into()
    } else {
        format!("try `barco scan -t {line}` to find its address and protocol")
    }
}

#[cfg(test)]
mod tests {
    use barco_projector::{Line, Model, Options};

    use super::*;

    #[test]
    fn a_look_up_without_an_answer_blames_the_name_servers() {
        let options = Options::new().model(Model::Flm);
        let serial = Line::new(&"/no/such/port".parse().unwrap(), &options).unwrap();
        let error = serial.projector(&options).unwrap().close_shutter().unwrap_err();
        let mut attempt = error.attempt().unwrap().clone();
        attempt.line = "left.example:43680".into();

        let hints = |kind, text| of_loss(&attempt, &Loss::Link(io::Error::new(kind, text)));
        assert_eq!(hints(TimedOut, "no name server answered in time"), [NAME_SERVERS]);
        assert_eq!(hints(NotFound, "no such host"), ["check the spelling"]);
    }
}

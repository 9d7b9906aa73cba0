//! What goes back: to the sender, and to the feedback address if there is one.

use std::{net::SocketAddr, sync::Arc};

use barco_projector::{Outcome, Status, Value, Verb};
use rosc::{OscMessage, OscPacket, OscType, encoder::encode};
use socket2::SockRef;
use tokio::net::UdpSocket;

use super::names::spelled;
use crate::hub::{Failure, Hub, Report};

pub struct Replies {
    pub socket: UdpSocket,
    pub feedback: Option<SocketAddr>,
}

impl Replies {
    /// A read is answered on its own address. A write is not, as a fader's values would come back as a stream.
    pub fn outcome(&self, source: SocketAddr, name: &str, path: &str, outcome: &Outcome) {
        let (command, reply) = match outcome {
            Outcome::Reply(command, reply) => (command, reply),
            Outcome::Status(status) => {
                let values = fields(Some(status)).map(|(_, value)| value);
                return self.send(self.both(source), name, path, values.into());
            }
            Outcome::Presets(names) => {
                let names = names.iter().flat_map(|it| arguments(&Value::Text(it.clone())));
                return self.send(self.both(source), name, path, names.collect());
            }
            _ => return,
        };
        let verb = command.operation().verb();
        if verb.is_read() {
            self.send(self.both(source), name, path, arguments(reply));
        }
        // A control follows the address that it sets. The state has addresses of its own.
        let value = if verb == Verb::Get { reply.clone() } else { command.value() };
        if matches!(verb, Verb::Get | Verb::Set)
            && fields(None).iter().all(|(path, _)| *path != command.entry().name)
        {
            let words = ["set".into(), command.entry().name.into()]
                .into_iter()
                .chain(command.arguments().words());
            let path = words.map(|word: String| spelled(&word)).collect::<Vec<_>>().join("/");
            self.send(self.feedback, name, &path, arguments(&value));
        }
    }

    pub fn error(&self, source: SocketAddr, name: &str, asked: &str, failure: &Failure) {
        self.send(
            self.both(source),
            name,
            "error",
            vec![asked.into(), failure.message.as_str().into()],
        );
    }

    pub fn state(&self, report: &Report) {
        for (path, value) in fields(report.state.as_ref().ok()) {
            self.send(self.feedback, &report.name, path, vec![value]);
        }
    }

    /// Sends each change of state to the feedback address.
    pub async fn feed_back(self: Arc<Self>, hub: Arc<Hub>) {
        let _vital = hub.vitals.guard("OSC feedback");
        while self.feedback.is_some() {
            // It begins with the whole state, and again if it ever falls behind.
            let mut changes = hub.changes();
            for station in &hub.stations {
                let known = station.knowledge();
                known.age().inspect(|_| self.state(&known.report));
            }
            while let Ok(report) = changes.recv().await {
                self.state(&report);
            }
        }
    }

    fn both(&self, source: SocketAddr) -> impl Iterator<Item = SocketAddr> {
        [source].into_iter().chain(self.feedback.filter(|&feedback| feedback != source))
    }

    /// What cannot go at once is lost, as any datagram may be.
    fn send(
        &self,
        to: impl IntoIterator<Item = SocketAddr>,
        name: &str,
        path: &str,
        args: Vec<OscType>,
    ) {
        let message = OscMessage { addr: format!("/{}/{path}", spelled(name)), args };
        let Ok(datagram) = encode(&OscPacket::Message(message)) else { return };
        for address in to {
            let _ = SockRef::from(&self.socket).send_to(&datagram, &address.into());
        }
    }
}

/// The state, by the address that sets each part.
fn fields(status: Option<&Status>) -> [(&'static str, OscType); 3] {
    let told = |value: Option<&Value>| value.and_then(|value| arguments(value).pop());
    let power = status.and_then(|it| it.power).map(|power| power.to_string().into());
    let shutter = told(status.and_then(|it| it.shutter.as_ref()));
    let input = told(status.and_then(|it| it.input.as_ref()));
    [("power", power), ("shutter", shutter), ("input", input)]
        .map(|(path, value)| (path, value.unwrap_or_else(|| "unknown".into())))
}

fn arguments(value: &Value) -> Vec<OscType> {
    match value {
        Value::Nothing => Vec::new(),
        &Value::Number(number) => {
            vec![i32::try_from(number).map_or(OscType::Long(number), OscType::Int)]
        }
        Value::Record(fields) => fields.iter().flat_map(|(_, value)| arguments(value)).collect(),
        Value::List(items) => items.iter().flat_map(arguments).collect(),
        // This escapes a NUL, which would end the text early and make arguments of the rest.
        _ => vec![value.to_string().into()],
    }
}

//! An exchange as it may be published.

use barco_catalog::dynamic::Command;
use toml::{Table, Value as Toml};

use super::{
    answers::{Answer, Kind},
    outcome::Outcome,
    privacy::{self, Secrets},
    reader::{Exchange, on_the_wire},
};
use crate::notation::Notation;

// The notes that say that the bytes are not those that came. Stored files have these very words.
pub const REPLACED: &str = "What may be private is replaced.";
pub const LEFT_OUT: &str = "The reply is left out, as it may be private.";

#[derive(Debug)]
pub struct Record {
    pub command: Command,
    pub outcome: Outcome,
    pub request: String,
    pub answers: Vec<String>,
    pub value: Option<Vec<String>>,
    pub problem: Option<String>,
    /// How the answers differ from what came.
    pub note: Option<&'static str>,
    address: Option<u8>,
}

impl Record {
    /// It is `None` for a read by a name that cannot be replaced.
    pub fn new(exchange: &Exchange, address: Option<u8>, secrets: &Secrets) -> Option<Self> {
        let Exchange { command: sent, outcome, is_named, .. } = exchange;
        let command = if *is_named { privacy::nameless(sent)? } else { sent.clone() };
        let hex = |bytes: &[u8]| Notation::Hex.format(bytes);
        let (mut answers, mut note) = (Vec::new(), is_named.then_some(REPLACED));
        // With an ACK and no more, the reply is empty.
        let mut value = command.read_reply(&[]).ok().filter(|_| outcome.has_value());

        for Answer { head, data, tail, kind } in &exchange.answers {
            let safe = match kind {
                Kind::Protocol => Vec::new(),
                Kind::Reply if outcome.has_value() => {
                    let safe = privacy::readable(sent, data, secrets);
                    value = safe.as_ref().and_then(|data| command.read_reply(data).ok());
                    let Some(safe) = safe.filter(|_| value.is_some()) else {
                        note = Some(LEFT_OUT);
                        continue;
                    };
                    safe
                }
                // The client passed over it too.
                _ if outcome.has_value() => continue,
                Kind::Reply | Kind::Near => privacy::unreadable(sent, data, secrets),
                Kind::Damaged if head.len() > 1 => privacy::unreadable(sent, data, secrets),
                Kind::Stray | Kind::Damaged => privacy::blank(data),
            };
            if safe != *data {
                note = Some(REPLACED);
            }
            let head = match kind {
                // It may repeat the name.
                Kind::Reply | Kind::Near if *is_named => command.body().get(..head.len())?,
                _ => head,
            };
            let bytes = [head, &safe, tail].concat();
            let is_body = address.is_some() && *kind != Kind::Damaged;
            answers.push(if is_body { hex(&on_the_wire(address, &bytes)) } else { hex(&bytes) });
        }
        let request = hex(&on_the_wire(address, command.body()));
        let (value, problem) = (value.map(|value| value.words()), exchange.problem.clone());
        Some(Self { command, outcome: *outcome, request, answers, value, problem, note, address })
    }

    /// In the format of `fixtures/README.md`.
    pub fn to_toml(&self) -> Toml {
        let call = self.command.words();
        let keys: [(&str, Option<Toml>); 10] = [
            ("name", Some(call.join(" ").into())),
            ("model", Some(self.command.model().name().into())),
            ("address", self.address.map(Into::into)),
            ("call", Some(call.into())),
            ("request", Some(self.request.as_str().into())),
            ("answers", Some(self.answers.clone().into())),
            ("value", self.value.clone().map(Into::into)),
            ("source", Some("survey".into())),
            ("outcome", Some(self.outcome.name().into())),
            ("note", self.note.map(Into::into)),
        ];
        Table::from_iter(keys.into_iter().filter_map(|(key, value)| Some((key.into(), value?))))
            .into()
    }
}

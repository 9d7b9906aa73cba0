//! What `raw` is given.

use barco_catalog::{Dialect, Entry, Family, Model, Operation, dynamic::Command};
use barco_codec::frame::ANSWER_PREFIX;
use barco_decode::{RawError, read_raw};

use crate::{failure::Failure, notation::Notation, text::escaped};

/// The families whose commands grew out of one table, so that what one lacks may well be as the others have it.
const KIN: [Family; 4] = [Family::Lcd, Family::LcdDlp, Family::Rlm, Family::Events];

/// A frame's body, or an `op` line after its `op`.
#[derive(Debug)]
pub struct Raw {
    pub dialect: Dialect,
    pub body: Vec<u8>,
}

impl Raw {
    /// Reads `text` in any notation. The `model`, if it is known, helps to tell a command from a wrong frame.
    pub fn parse(text: &str, model: Option<Model>) -> Result<Self, Failure> {
        let (dialect, body) = read_raw(text, model).map_err(|error| failure(text, &error))?;
        Ok(Self { dialect, body })
    }

    /// The body as the catalog writes it, which has an `op` key in lower case.
    fn standard(&self) -> Vec<u8> {
        let mut body = self.body.clone();
        if self.dialect == Dialect::Op {
            body.iter_mut().take_while(|byte| **byte != b' ').for_each(u8::make_ascii_lowercase);
        }
        body
    }

    /// The `model`'s command that this is.
    pub fn command(&self, model: Model) -> Option<Command> {
        Command::recognize(model, &self.standard()).ok()
    }

    /// The disruptive row that these bytes begin like, on `model`, or on its kin if none of its own rows begins so.
    ///
    /// `31 01` selects an input elsewhere, and may well reset a PGWU. An iQ's table only leaves out the RLM's `6d`.
    pub fn disruptive_lookalike(&self, model: Model) -> Option<&'static str> {
        let body = self.standard();
        let body = body.strip_prefix(ANSWER_PREFIX).unwrap_or(&body);
        let begins = |op: &Operation| op.head().forms().any(|head| body.starts_with(head));
        let disrupts = |model: Model| {
            let has =
                |entry: &&Entry| entry.operations_on(model).any(|op| op.disruptive && begins(op));
            let is_harmless =
                || self.command(model).is_some_and(|known| !known.operation().disruptive);
            model.entries().find(has).filter(|_| !is_harmless()).map(|entry| entry.name)
        };
        // One `op` key may be the start of another, so there a row of the model's own proves nothing.
        let is_own = self.dialect == Dialect::Binary
            && model.entries().flat_map(|entry| entry.operations_on(model)).any(begins);
        let is_kin = |other: &Model| {
            other.family() == model.family()
                || [other, &model].iter().all(|one| KIN.contains(&one.family()))
        };
        let mut kin = Model::ALL.iter().copied().filter(|other| !is_own && is_kin(other));
        disrupts(model).or_else(|| kin.find_map(disrupts))
    }
}

fn failure(text: &str, error: &RawError) -> Failure {
    let raw = |body: &[u8]| format!("raw '{}'", Notation::Hex.format(body));
    let hint = match error {
        RawError::Framed { meant, .. } => {
            let failure = Failure::usage(format_args!(
                "that {}, and `raw` adds the framing itself",
                escaped(&error.to_string())
            ));
            let hints =
                meant.iter().map(|(address, body)| format!("use `-a {address} {}`", raw(body)));
            let usual =
                meant.is_empty().then(|| "give only the command and its data, like '21 01'".into());
            return hints.chain(usual).fold(failure, Failure::hint);
        }
        RawError::Ambiguous(bodies) => {
            Vec::from_iter(bodies.iter().map(|body| format!("use `{}`", raw(body)))).join(" or ")
        }
        RawError::NotOneLine => "write it like 'op bright ?' or 'op bright = 100'".into(),
        _ => "write two digits for each, like '21 01'".into(),
    };
    Failure::usage(format_args!("`{}` {error}", escaped(text))).hint(hint)
}

//! What `raw` is given.

use barco_ascii::{Line, Request};
use barco_catalog::{Dialect, Entry, Family, Model, Operation, dynamic::Command};
use barco_codec::{Buffer, Growing, frame::ANSWER_PREFIX};

use crate::{
    explain::{Attempt, attempt},
    failure::Failure,
    notation::Notation,
    paste::{self, Token},
    text::escaped,
};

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
        let not = |what| Failure::usage(format_args!("`{}` is not {what}", escaped(text)));
        let one_line = |lines: &[&[u8]]| {
            let raw = if let [line] = lines { Self::line(line) } else { None };
            raw.ok_or_else(|| {
                not("one op line").hint("write it like 'op bright ?' or 'op bright = 100'")
            })
        };
        let (mut lines, mut bytes) = (Vec::new(), Vec::new());
        paste::read(text.as_bytes(), &mut |token| match token {
            Token::Op(line) => lines.push(line.to_owned()),
            Token::Raw(byte) | Token::Byte(byte) => bytes.push(byte),
            Token::Unread(_, [first, ..]) => bytes.extend(first),
            _ => {}
        });
        // A line that needs no reading is sent as it is, whatever its value holds.
        let begins_with_op =
            text.trim_start().get(..2).is_some_and(|start| start.eq_ignore_ascii_case("op"));
        if begins_with_op && !paste::has_ending(text) && !text.contains("%20") {
            return one_line(&[text.as_bytes()]);
        }
        if begins_with_op || !lines.is_empty() {
            let is_alone = bytes.is_empty() && !text.trim().contains(['\r', '\n']);
            return one_line(&Vec::from_iter(
                lines.iter().filter(|_| is_alone).map(String::as_bytes),
            ));
        }

        let mut readings = paste::readings(text);
        if let [line @ .., b'\r'] | [line @ .., b'\r', b'\n'] = &bytes[..]
            && Line::parse(line).is_some()
        {
            return one_line(&[line]);
        }
        if let Some(attempt) =
            readings.iter().chain([&bytes]).find_map(|bytes| attempt(bytes, model))
        {
            return Err(whole_frame(attempt));
        }
        match readings.len() {
            0 => Err(not("bytes in hex").hint("write two digits for each, like '21 01'")),
            1 => Ok(Self { dialect: Dialect::Binary, body: readings.remove(0) }),
            _ => {
                let message = format_args!("`{}` can be read in more than one way", escaped(text));
                let hint = |bytes: &Vec<u8>| format!("use `raw '{}'`", Notation::Hex.format(bytes));
                Err(Failure::usage(message)
                    .hint(Vec::from_iter(readings.iter().map(hint)).join(" or ")))
            }
        }
    }

    fn line(text: &[u8]) -> Option<Self> {
        let mut body = <Growing>::default();
        Line::parse(text)?.write_body_keeping_case(&mut body).ok()?;
        Request::new(body.bytes()).ok()?;
        Some(Self { dialect: Dialect::Op, body: body.bytes().into() })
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

fn whole_frame(Attempt { error, meant }: Attempt) -> Failure {
    let failure = Failure::usage(match error {
        None => "that is a whole frame, and `raw` adds the framing itself".into(),
        Some(error) => format!(
            "that looks like a whole frame with a mistake ({error}), and `raw` adds the framing itself"
        ),
    });
    let right = |(address, body): &(u8, Vec<u8>)| {
        format!("use `-a {address} raw '{}'`", Notation::Hex.format(body))
    };
    match &meant[..] {
        [] => failure.hint("give only the command and its data, like '21 01'"),
        _ => meant.iter().map(right).fold(failure, Failure::hint),
    }
}

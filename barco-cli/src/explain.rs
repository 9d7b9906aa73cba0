//! Prints what barco-decode finds, for people and as JSON.

use std::{
    cell::RefCell,
    io::{self, Read, Write},
};

use barco_catalog::{Family, Model, dynamic::Value};
use barco_codec::field::Text;
use barco_decode::{Event, Finding, Meaning, Message, Mistake, Reply};
use serde_json::{Value as Json, json};

use crate::{notation::Notation, output::note};

/// The width of the first column: 11 bytes.
const WIDTH: usize = 32;

/// How much was found.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Summary {
    /// Sound frames and `op` lines.
    pub frames: u64,
    /// Wrong frames, unreadable replies, and text that stands where a byte should.
    pub errors: u64,
}

/// Says what the frames and `op` lines in `input` mean, flushing `out` before each read.
pub fn explain(
    input: impl Read,
    model: Option<Model>,
    json: bool,
    out: &mut impl Write,
) -> io::Result<Summary> {
    let (out, mut summary, mut connection) = (RefCell::new(out), Summary::default(), None);
    for event in barco_decode::explain(FlushFirst(input, &out), model) {
        let (event, out) = (event?, &mut *out.borrow_mut());
        match &event.finding {
            Finding::Frame { .. } | Finding::Line { .. } => summary.frames += 1,
            Finding::Mistake(_) => summary.errors += 1,
            Finding::Note(text) => {
                out.flush()?;
                note(format_args!("note: {text}"));
                continue;
            }
            _ => {}
        }
        // An `op` line has one meaning, even without a model.
        let is_named = model.is_some() || matches!(event.finding, Finding::Line { .. });
        if json {
            let spell = |code| format!("\\u{code:04x}");
            object(&event, is_named).map_or(Ok(()), |object| {
                writeln!(out, "{}", disarmed(object.to_string(), spell))
            })?;
            continue;
        }
        if let Some(ends) = event.connection.filter(|&ends| connection.replace(ends) != Some(ends))
        {
            writeln!(out, "# {} to {}", ends.client, ends.server)?;
        }
        let (mut column, mut mark, texts) = rows(&event.finding, is_named);
        for text in texts {
            let text = disarmed(text, |code| format!("\\x{code:02x}"));
            writeln!(out, "{column:0$}{mark:6}{text}", WIDTH + 2)?;
            (column, mark) = Default::default();
        }
    }
    out.into_inner().flush().map(|()| summary)
}

/// A live pipe may keep a read waiting, so all that is known is shown before it.
struct FlushFirst<'o, R, W>(R, &'o RefCell<W>);

impl<R: Read, W: Write> Read for FlushFirst<'_, R, W> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.1.borrow_mut().flush()?;
        self.0.read(buffer)
    }
}

/// The first column, the mark, and the text of each row.
fn rows(finding: &Finding, is_named: bool) -> (String, String, Vec<String>) {
    let (column, address, message) = match finding {
        Finding::Frame { wire, address, message, .. } => {
            (bytes_column(wire), format!(" {address}"), message)
        }
        Finding::Line { text, message, .. } => (text_column(text), String::new(), message),
        Finding::Mistake(Mistake { bytes, is_line, error, candidates, .. }) => {
            let label = if candidates.len() == 1 { "corrected" } else { "perhaps" };
            let offers = candidates.iter().map(|bytes| format!("{label}: {}", hex(bytes)));
            let column = if *is_line { text_column(bytes) } else { bytes_column(bytes) };
            return (column, "!".into(), [error.clone()].into_iter().chain(offers).collect());
        }
        Finding::Noise(bytes) => return (bytes_column(bytes), String::new(), vec!["noise".into()]),
        _ => return Default::default(),
    };
    let on = |text: String, models: &[Model]| {
        if is_named { text } else { format!("{text}  ({})", names(models)) }
    };
    let texts = match message {
        Message::Request(meanings) => {
            meanings.iter().map(|meaning| on(call(meaning), &meaning.models)).collect()
        }
        Message::Reply(replies) => {
            replies.iter().map(|reply| on(value(reply), &reply.models)).collect()
        }
        Message::UnknownRequest { raw, why, .. } => vec![format!("raw {raw}  ({why})")],
        Message::UnknownReply(raw) => vec![format!("reply {raw}")],
        Message::Ack => vec!["ACK".into()],
        Message::Nack if matches!(finding, Finding::Frame { .. }) => vec!["NACK".into()],
        Message::Nack | Message::WriteResult(false) => vec!["refused".into()],
        Message::WriteResult(true) => vec!["done".into()],
        _ => vec![kind(message).replace('-', " ")],
    };
    (column, format!("{}{address}", if kind(message) == "request" { '>' } else { '<' }), texts)
}

fn kind(message: &Message) -> &'static str {
    match message {
        Message::Request(_) | Message::UnknownRequest { .. } => "request",
        Message::Echo => "echo",
        Message::Ack => "ack",
        Message::Nack => "nack",
        Message::WriteResult(_) => "result",
        Message::EndOfProcess => "end-of-process",
        _ => "reply",
    }
}

/// `None` for noise.
fn object(event: &Event, is_named: bool) -> Option<Json> {
    let mut object = match &event.finding {
        Finding::Frame { address, message, .. } => {
            joined(json!({"kind": kind(message), "address": address}), details(message, is_named))
        }
        Finding::Line { message, .. } => {
            joined(json!({"kind": kind(message)}), details(message, is_named))
        }
        Finding::Mistake(Mistake { error, candidates, .. }) => {
            let offer = match &candidates[..] {
                [] => Json::Null,
                [one] => json!({"corrected": hex(one)}),
                _ => {
                    json!({"candidates": Vec::from_iter(candidates.iter().map(|bytes| hex(bytes)))})
                }
            };
            joined(json!({"kind": "error", "error": error}), offer)
        }
        _ => return None,
    };
    if let Some(ends) = event.connection {
        object = joined(object, json!({"client": ends.client, "server": ends.server}));
    }
    Some(object)
}

fn details(message: &Message, is_named: bool) -> Json {
    let mut each: Vec<(&[Model], Json)> = match message {
        Message::Request(meanings) => {
            meanings.iter().map(|m| (&m.models[..], json!({"call": m.command.words()}))).collect()
        }
        Message::Reply(replies) => replies
            .iter()
            .map(|r| (&r.models[..], json!({"name": r.name, "value": r.value})))
            .collect(),
        Message::UnknownRequest { raw, why, .. } => {
            return json!({"call": ["raw", raw], "note": why});
        }
        Message::UnknownReply(raw) => return json!({"name": "raw", "value": raw}),
        Message::WriteResult(success) => return json!({"success": success}),
        _ => return Json::Null,
    };
    if is_named && each.len() == 1 {
        return each.remove(0).1;
    }
    let meaning = |(models, rest): (&[Model], Json)| {
        joined(json!({"models": Vec::from_iter(models.iter().map(|model| model.name()))}), rest)
    };
    json!({"meanings": Json::from_iter(each.into_iter().map(meaning))})
}

/// One object with the keys of both.
fn joined(mut first: Json, second: Json) -> Json {
    if let (Json::Object(first), Json::Object(second)) = (&mut first, second) {
        first.extend(second);
    }
    first
}

/// Spells out the characters that could drive a terminal or reorder its text.
fn disarmed(text: String, spell: fn(u32) -> String) -> String {
    let is_armed =
        |c: char| c.is_control() || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    if !text.contains(is_armed) {
        return text;
    }
    text.chars().map(|c| if is_armed(c) { spell(c.into()) } else { c.into() }).collect()
}

fn hex(bytes: &[u8]) -> String {
    Notation::Hex.format(bytes)
}

fn bytes_column(bytes: &[u8]) -> String {
    match bytes {
        [.., checksum, stop] if 3 * bytes.len() > WIDTH + 1 => {
            format!("{} .. {checksum:02x} {stop:02x}", hex(&bytes[..8]))
        }
        _ => hex(bytes),
    }
}

fn text_column(text: &[u8]) -> String {
    let shown = Text(text.get(..=WIDTH).unwrap_or(text)).to_string();
    match shown.chars().count() {
        ..=WIDTH => shown,
        _ => shown.chars().take(WIDTH - 2).chain(['.', '.']).collect(),
    }
}

/// A call as it would be typed.
fn call(meaning: &Meaning) -> String {
    let quoted = |word: String| {
        if word.is_empty() || word.contains(' ') { format!("\"{word}\"") } else { word }
    };
    Vec::from_iter(meaning.command.words().into_iter().map(quoted)).join(" ")
}

fn value(Reply { name, value, .. }: &Reply) -> String {
    match value.to_string().replace('\n', ", ") {
        _ if *value == Value::Nothing => name.to_string(),
        shown if shown.is_empty() => format!("{name} is empty"),
        shown => format!("{name} = {shown}"),
    }
}

/// Names of models, with the 16 of the LCD family as one if all are there.
fn names(models: &[Model]) -> String {
    let lcd = models.iter().take_while(|model| model.family() == Family::Lcd).count();
    let all_lcd = lcd == Family::Lcd.models().count();
    let rest = models[if all_lcd { lcd } else { 0 }..].iter().map(|model| model.name());
    Vec::from_iter(all_lcd.then_some("bd*, bg*").into_iter().chain(rest)).join(", ")
}

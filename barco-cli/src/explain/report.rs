//! The output, for people and as JSON.

use std::{
    fmt::{self, Write as _},
    io,
};

use barco_catalog::{Family, Model, dynamic::Value};
use barco_codec::field::Text;
use serde_json::Value as Json;

use super::{
    Summary, hex,
    lookup::{Meaning, Reading},
    repair::Mistake,
};

/// The width of the first column: 11 bytes.
const WIDTH: usize = 32;

/// What a line of output is about.
#[derive(Clone, Copy)]
pub(super) enum Subject<'a> {
    /// `named` if its model is known.
    Frame {
        wire: &'a [u8],
        address: u8,
        named: bool,
    },
    Line(&'a [u8]),
}

/// What a sound frame or line says.
#[derive(Clone, Copy)]
pub(super) enum Message<'a> {
    Request(&'a [Meaning]),
    RawRequest { text: Raw<'a>, note: &'a str },
    Echo,
    Ack,
    Nack,
    Reply(&'a [Reading]),
    RawReply(Raw<'a>),
    Result { success: bool },
    EndOfProcess,
}

/// What the catalog has no name for.
#[derive(Clone, Copy)]
pub(super) enum Raw<'a> {
    Body(&'a [u8]),
    Line(&'a str),
}

impl fmt::Display for Raw<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            // In parts, because the hex of a whole body can be 3 MiB.
            Self::Body(body) => body.chunks(1024).enumerate().try_for_each(|(index, part)| {
                write!(f, "{}{}", if index > 0 { " " } else { "" }, hex(part))
            }),
            Self::Line(text) => f.write_str(text),
        }
    }
}

/// Collects output until it can be written.
pub(super) struct Printer {
    pub summary: Summary,
    json: bool,
    text: String,
}

impl Printer {
    pub fn new(json: bool) -> Self {
        Self { summary: Summary::default(), json, text: String::new() }
    }

    pub fn write_to(&mut self, out: &mut impl io::Write) -> io::Result<()> {
        out.write_all(self.text.as_bytes())?;
        self.text.clear();
        Ok(())
    }

    pub fn message(&mut self, subject: Subject<'_>, message: Message<'_>) {
        self.summary.frames += 1;
        if self.json { self.object(subject, message) } else { self.rows(subject, message) }
    }

    pub fn mistake(&mut self, bytes: &[u8], mistake: &Mistake) {
        self.error(&column(bytes), mistake);
    }

    pub fn line_mistake(&mut self, text: &[u8], mistake: &Mistake) {
        self.error(&line_column(text), mistake);
    }

    pub fn noise(&mut self, bytes: &[u8]) {
        if !self.json {
            self.row(&column(bytes), "", format_args!("noise"));
        }
    }

    fn error(&mut self, column: &str, Mistake { error, candidates }: &Mistake) {
        self.summary.errors += 1;
        if !self.json {
            self.row(column, "!", format_args!("{error}"));
            let label = if candidates.len() == 1 { "corrected" } else { "perhaps" };
            for candidate in candidates {
                self.row("", "", format_args!("{label}: {}", hex(candidate)));
            }
            return;
        }
        self.text.push_str(r#"{"kind":"error","error":"#);
        self.string(error);
        match &candidates[..] {
            [] => {}
            [corrected] => self.key("corrected").string(&hex(corrected)),
            _ => self.key("candidates").list(candidates, |out, bytes| out.string(&hex(bytes))),
        }
        self.text.push_str("}\n");
    }

    fn rows(&mut self, subject: Subject<'_>, message: Message<'_>) {
        let is_request = matches!(message, Message::Request(_) | Message::RawRequest { .. });
        let arrow = if is_request { '>' } else { '<' };
        let (mut column, mut mark, named) = match subject {
            Subject::Frame { wire, address, named } => {
                (column(wire), format!("{arrow} {address}"), named)
            }
            Subject::Line(text) => (line_column(text), arrow.into(), true),
        };
        let mut row = |meaning: fmt::Arguments<'_>, models: &[Model]| {
            match models {
                [_, ..] if !named => {
                    self.row(&column, &mark, format_args!("{meaning}  ({})", ModelList(models)));
                }
                _ => self.row(&column, &mark, meaning),
            }
            column.clear();
            mark.clear();
        };
        match message {
            Message::Request(meanings) => {
                for (meaning, models) in requests(meanings) {
                    row(format_args!("{}", Call(meaning)), &models);
                }
            }
            Message::Reply(readings) => {
                for (Reading { name, value, .. }, models) in replies(readings) {
                    match value.to_string().replace('\n', ", ") {
                        _ if *value == Value::Nothing => row(format_args!("{name}"), &models),
                        shown if shown.is_empty() => row(format_args!("{name} is empty"), &models),
                        shown => row(format_args!("{name} = {shown}"), &models),
                    }
                }
            }
            Message::RawRequest { text, note } => row(format_args!("raw {text}  ({note})"), &[]),
            Message::RawReply(text) => row(format_args!("reply {text}"), &[]),
            Message::Echo => row(format_args!("echo"), &[]),
            Message::Ack => row(format_args!("ACK"), &[]),
            Message::Nack if matches!(subject, Subject::Line(_)) => {
                row(format_args!("refused"), &[])
            }
            Message::Nack => row(format_args!("NACK"), &[]),
            Message::Result { success: true } => row(format_args!("done"), &[]),
            Message::Result { success: false } => row(format_args!("refused"), &[]),
            Message::EndOfProcess => row(format_args!("end of process"), &[]),
        }
    }

    fn row(&mut self, column: &str, mark: &str, meaning: fmt::Arguments<'_>) {
        for (cell, width) in [(column, WIDTH + 2), (mark, "> 255 ".len())] {
            self.text.push_str(cell);
            self.text.extend((cell.chars().count()..width).map(|_| ' '));
        }
        let start = self.text.len();
        let _ = self.text.write_fmt(meaning);
        self.disarm(start, |code| format!("\\x{code:02x}"));
        self.text.push('\n');
    }

    fn object(&mut self, subject: Subject<'_>, message: Message<'_>) {
        self.text.push_str(r#"{"kind":"#);
        self.string(match message {
            Message::Request(_) | Message::RawRequest { .. } => "request",
            Message::Echo => "echo",
            Message::Ack => "ack",
            Message::Nack => "nack",
            Message::Reply(_) | Message::RawReply(_) => "reply",
            Message::Result { .. } => "result",
            Message::EndOfProcess => "end-of-process",
        });
        if let Subject::Frame { address, .. } = subject {
            self.key("address").value(&address.into());
        }
        let named = !matches!(subject, Subject::Frame { named: false, .. });
        let call = |out: &mut Self, meaning: &Meaning| {
            out.key("call").list(&meaning.call, |out, word| out.string(word));
        };
        let reply = |out: &mut Self, reading: &Reading| {
            out.key("name").string(reading.name);
            out.key("value").value(&serde_json::json!(reading.value));
        };
        match message {
            Message::Request([meaning]) if named => call(self, meaning),
            Message::Request(meanings) => self.meanings(&requests(meanings), call),
            Message::Reply([reading]) if named => reply(self, reading),
            Message::Reply(readings) => self.meanings(&replies(readings), reply),
            Message::RawRequest { text, note } => {
                self.key("call").list(&[Raw::Line("raw"), text], |out, word| out.raw(*word));
                self.key("note").string(note);
            }
            Message::RawReply(text) => {
                self.key("name").string("raw");
                self.key("value").raw(text);
            }
            Message::Result { success } => self.key("success").value(&success.into()),
            Message::Echo | Message::Ack | Message::Nack | Message::EndOfProcess => {}
        }
        self.text.push_str("}\n");
    }

    fn meanings<T>(&mut self, meanings: &[(&T, Vec<Model>)], rest: impl Fn(&mut Self, &T)) {
        self.key("meanings").list(meanings, |out, (meaning, models)| {
            out.text.push_str(r#"{"models":"#);
            out.list(models, |out, model| out.string(model.name()));
            rest(out, meaning);
            out.text.push('}');
        });
    }

    // Objects are written piece by piece, because building each as a tree first would take most of the run.
    fn key(&mut self, key: &str) -> &mut Self {
        self.text.extend([",\"", key, "\":"]);
        self
    }

    fn list<T>(&mut self, items: &[T], item: impl Fn(&mut Self, &T)) {
        self.text.push('[');
        for (index, each) in items.iter().enumerate() {
            self.text.extend((index > 0).then_some(','));
            item(self, each);
        }
        self.text.push(']');
    }

    fn raw(&mut self, raw: Raw<'_>) {
        match raw {
            Raw::Body(_) => _ = write!(self.text, "\"{raw}\""),
            Raw::Line(text) => self.string(text),
        }
    }

    fn string(&mut self, text: &str) {
        if text.bytes().all(|byte| matches!(byte, b' '..=b'~') && !matches!(byte, b'"' | b'\\')) {
            self.text.extend(["\"", text, "\""]);
        } else {
            self.value(&text.into());
        }
    }

    fn value(&mut self, value: &Json) {
        let start = self.text.len();
        let _ = write!(self.text, "{value}");
        self.disarm(start, |code| format!("\\u{code:04x}"));
    }

    /// Spells out the characters since `start` that could drive a terminal or reorder its text.
    fn disarm(&mut self, start: usize, spell: fn(u32) -> String) {
        if self.text.as_bytes()[start..].iter().all(|byte| matches!(byte, b' '..=b'~')) {
            return;
        }
        for c in self.text.split_off(start).chars() {
            if c.is_control() || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}') {
                self.text.push_str(&spell(c.into()));
            } else {
                self.text.push(c);
            }
        }
    }
}

fn column(bytes: &[u8]) -> String {
    match bytes {
        [.., checksum, stop] if 3 * bytes.len() > WIDTH + 1 => {
            format!("{} .. {checksum:02x} {stop:02x}", hex(&bytes[..8]))
        }
        _ => hex(bytes),
    }
}

fn line_column(text: &[u8]) -> String {
    let shown = Text(text.get(..=WIDTH).unwrap_or(text)).to_string();
    match shown.chars().count() {
        ..=WIDTH => shown,
        _ => shown.chars().take(WIDTH - 2).chain(['.', '.']).collect(),
    }
}

fn requests(meanings: &[Meaning]) -> Vec<(&Meaning, Vec<Model>)> {
    merged(meanings, |meaning| &meaning.models, |one, other| one.call == other.call)
}

fn replies(readings: &[Reading]) -> Vec<(&Reading, Vec<Model>)> {
    merged(readings, |reading| &reading.models, |a, b| (a.name, &a.value) == (b.name, &b.value))
}

/// One of each kind of `items`, with the models of all that are the `same`.
fn merged<T>(
    items: &[T],
    models: fn(&T) -> &[Model],
    same: fn(&T, &T) -> bool,
) -> Vec<(&T, Vec<Model>)> {
    let mut merged: Vec<(&T, Vec<Model>)> = Vec::new();
    for item in items {
        match merged.iter_mut().find(|(first, _)| same(first, item)) {
            Some((_, all)) => all.extend(models(item)),
            None => merged.push((item, models(item).into())),
        }
    }
    merged.iter_mut().for_each(|(_, all)| all.sort_unstable());
    merged
}

/// A call as it would be typed.
struct Call<'a>(&'a Meaning);

impl fmt::Display for Call<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.call.iter().enumerate().try_for_each(|(index, word)| {
            let quote = if word.is_empty() || word.contains(' ') { "\"" } else { "" };
            [if index > 0 { " " } else { "" }, quote, word, quote]
                .iter()
                .try_for_each(|s| f.write_str(s))
        })
    }
}

/// Names of models, with the 16 of the LCD family as one if all are there.
struct ModelList<'a>(&'a [Model]);

impl fmt::Display for ModelList<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lcd = self.0.iter().take_while(|model| model.family() == Family::Lcd).count();
        let all_lcd = lcd == Family::Lcd.models().count();
        let rest = self.0[if all_lcd { lcd } else { 0 }..].iter().map(|model| model.name());
        let mut names = all_lcd.then_some("bd*, bg*").into_iter().chain(rest);
        f.write_str(names.next().unwrap_or_default())?;
        names.try_for_each(|name| write!(f, ", {name}"))
    }
}

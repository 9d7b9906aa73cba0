//! The `op` protocol, in which a request may come back as an echo before its reply.

use barco_ascii::{Line, Operator, is_complaint};
use barco_catalog::Dialect;
use barco_codec::{Buffer, Growing, field::Text};

use super::{Conversation, Marks, Pending};
use crate::{
    event::{Finding, Message, Mistake, Reply},
    explain::diagnosis::{Diagnosis, Excerpt},
    token::Direction,
    wire::LONGEST_OP_LINE,
};

impl Conversation {
    /// `text` has no line ending.
    pub fn line(&mut self, text: &[u8]) {
        if is_complaint(text) {
            self.settle_repeat(true);
            self.asked = None;
            return self.report(text, Message::Nack);
        }
        if text.len() > LONGEST_OP_LINE {
            return self.line_mistake(text, format!("line is longer than {LONGEST_OP_LINE} bytes"));
        }
        let Some((line, body)) = Line::parse(text).and_then(|line| Some((line, body(&line)?)))
        else {
            let error = "expected `op`, a key, and then `?`, `= VALUE`, `+`, `-` or nothing";
            return self.line_mistake(text, error.into());
        };

        let asked = self.asked.as_ref();
        let same_key = asked.is_some_and(|asked| line.has_key(key(&asked.body)));
        let repeats = asked.is_some_and(|asked| asked.body == body && !asked.arrived);
        let in_capitals = match line.operator {
            Operator::Get => false,
            Operator::Inc | Operator::Dec => line.is_reply && same_key,
            _ => line.is_reply,
        };
        let is_quoted = self.marks == Marks::Unproven && same_key && !self.asked_in_capitals;
        let is_reply = in_capitals && (is_quoted || self.direction != Some(Direction::ToProjector));
        if !is_reply && asked.is_none() && self.direction == Some(Direction::FromProjector) {
            self.distrust_marks();
        }
        self.settle_repeat(is_reply && same_key);
        match self.direction {
            _ if is_reply => self.reply(text, &line, &body, same_key),
            Some(Direction::FromProjector) => self.report(text, Message::Echo),
            _ if repeats && (self.direction.is_none() || self.marks == Marks::Unproven) => {
                self.repeat = Some(text.into())
            }
            _ => {
                self.asked = Some(Pending { body, arrived: false });
                self.asked_in_capitals = in_capitals;
                self.report_asked(text);
            }
        }
    }

    pub(super) fn settle_repeat(&mut self, is_echo: bool) {
        match self.repeat.take() {
            Some(text) if is_echo => self.report(&text, Message::Echo),
            Some(text) => self.report_asked(&text),
            None => {}
        }
    }

    fn report_asked(&mut self, text: &[u8]) {
        let Some(Pending { body, .. }) = &self.asked else { return };
        self.report(text, self.request(Dialect::Op, body, || format!("op {}", characters(body))));
    }

    fn reply(&mut self, text: &[u8], line: &Line<'_>, body: &[u8], was_asked: bool) {
        let asked = self.asked.take_if(|_| was_asked).map(|asked| asked.body);
        if line.is_refusal() {
            return self.report(text, Message::Nack);
        }
        // With no request to go by, it is read as the answer to a read, a write or an action of its key.
        let unasked = [&[key(body), b" ?"].concat(), body, key(body)].map(Vec::from);
        let mut found = asked.iter().chain(&unasked).map(|body| self.lookups.lines.request(body));
        let found = found.find(|found| !found.meanings.is_empty());
        let Some(meaning) = found.as_ref().and_then(|found| found.meanings.first()) else {
            return self.report(text, Message::UnknownReply(characters(text)));
        };
        let command = &meaning.command;
        match command.read_reply(line.value().unwrap_or_default().0) {
            Ok(value) => {
                let reply =
                    Reply { models: meaning.models.clone(), name: command.entry().name, value };
                self.report(text, Message::Reply(vec![reply]));
            }
            Err(error) => {
                self.line_mistake(
                    text,
                    format!("the reply to `{command}` cannot be read: {error}"),
                );
            }
        }
    }

    fn line_mistake(&mut self, text: &[u8], error: String) {
        self.finish();
        let mistake = Diagnosis::new(error).of(Excerpt::Certain(text));
        self.findings.push(Finding::Mistake(Mistake { is_line: true, ..mistake }));
    }

    fn report(&mut self, text: &[u8], message: Message) {
        self.findings.push(Finding::Line { text: text.into(), message });
    }
}

/// What follows `op`, in standard form.
fn body(line: &Line<'_>) -> Option<Vec<u8>> {
    let mut body = <Growing>::default();
    line.write_body(&mut body).ok().map(|()| body.bytes().into())
}

fn key(body: &[u8]) -> &[u8] {
    body.split(|&byte| byte == b' ').next().unwrap_or(body)
}

fn characters(bytes: &[u8]) -> String {
    Text(bytes).chars().collect()
}

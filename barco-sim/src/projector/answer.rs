//! From a request to the messages that answer it.

use std::time::Duration;

use barco_ascii::{Line, Operator};
use barco_catalog::{Completion, Family, Model, dynamic::Command};
use barco_codec::{
    Buffer, Growing,
    frame::{ACK, ANSWER_PREFIX, END_OF_PROCESS, NACK},
};

use super::{Projector, Refused};
use crate::Fault;

/// The bodies of frames, or whole lines.
#[derive(Debug)]
pub(crate) struct Answer {
    pub messages: Vec<Vec<u8>>,
    /// How long after the others the last one comes.
    pub last_after: Duration,
}

impl Answer {
    pub fn of(message: &[u8]) -> Self {
        Self { messages: vec![message.into()], last_after: Duration::ZERO }
    }

    fn ack_then(message: &[u8], last_after: Duration) -> Self {
        Self { messages: vec![ACK.into(), message.into()], last_after }
    }
}

impl Projector {
    pub fn answer_frame(&mut self, body: &[u8]) -> Answer {
        if self.must_refuse() {
            return Answer::of(NACK);
        }
        let takes_prefix = self.model.completion() == Some(Completion::AnswerPrefix);
        let after_prefix = body.strip_prefix(ANSWER_PREFIX).filter(|_| takes_prefix);
        let Ok(command) = Command::recognize(self.model, body).or_else(|error| {
            // The prefix is let pass before a read, which has a reply anyway.
            Command::recognize(self.model, after_prefix.ok_or(error)?)
        }) else {
            return Answer::of(NACK);
        };
        let name = command.entry().name;
        let outcome = self.carry_out(&command);
        let starts_lamp = matches!(name, "power" | "lamp") && outcome.is_ok();
        let done_after = if starts_lamp { self.power.warm_up_left() } else { Duration::ZERO };

        match (outcome, command.request().reply_prefix()) {
            (Ok(mut data), Some(echo)) => {
                if matches!(name, "type" | "customer-id") && self.model.family() == Family::Events {
                    // The catalog writes a Pascal string where it would read either. These send a C string.
                    data = [data.get(1..).unwrap_or_default(), &[0]].concat();
                }
                Answer::ack_then(&[echo, &data].concat(), Duration::ZERO)
            }
            (outcome, None) if after_prefix.is_some() => {
                Answer::ack_then(&[0x00, 0x03, outcome.is_ok().into()], done_after)
            }
            (Ok(_), None) if self.reports_end_of(&command) => {
                Answer::ack_then(END_OF_PROCESS, done_after)
            }
            (Ok(_), None) => Answer::of(ACK),
            (Err(Refused), _) => Answer::of(NACK),
        }
    }

    /// The fault stays in the queue until the answer is sent.
    fn must_refuse(&self) -> bool {
        self.faults.front() == Some(&Fault::Refuse)
    }

    fn reports_end_of(&self, command: &Command) -> bool {
        self.model.completion() == Some(Completion::EndOfProcess)
            && command.entry().name != "end-of-process"
            && command.request().switch.is_none()
            && self.settings.is("end-of-process", "on")
    }

    /// What does not have the form of an `op` line gets no answer.
    pub fn answer_line(&mut self, text: &[u8]) -> Option<Answer> {
        let line = Line::parse(text)?;
        let command = Command::recognize(self.model, &standard_form(&line)?).ok();
        let command = command.filter(|_| !self.must_refuse()).ok_or(Refused);
        let rest = match command.and_then(|command| Ok((self.carry_out(&command)?, command))) {
            Err(Refused) => b" = NA".into(),
            Ok((data, command)) => match line.operator {
                Operator::Execute => Vec::new(),
                // A motor has no value to tell.
                Operator::Inc if data.is_empty() => b" +".into(),
                Operator::Dec if data.is_empty() => b" -".into(),
                _ => {
                    let has_unit = self.model == Model::RlmW8
                        && matches!(command.entry().name, "lamp-hours" | "lamp2-hours");
                    [&b" = "[..], &data, if has_unit { b" HRS" } else { b"" }].concat()
                }
            },
        };
        Some(Answer::of(&[b"OP ", line.key.0, &rest, b"\r\n"].concat().to_ascii_uppercase()))
    }
}

/// The line as the catalog spells it. The manual also writes numbers as `+350` and `000`.
fn standard_form(line: &Line<'_>) -> Option<Vec<u8>> {
    let mut body = <Growing>::default();
    line.write_body(&mut body).ok()?;
    let value = line.value().unwrap_or_default().0;
    let number = str::from_utf8(value).ok().and_then(|text| text.parse::<i64>().ok());
    let value_again = number.map_or_else(|| value.into(), |number| number.to_string().into_bytes());
    Some([body.bytes().strip_suffix(value)?, &value_again].concat())
}

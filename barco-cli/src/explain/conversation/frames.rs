//! The binary protocol, in which nothing in a frame says which way it went.

use std::rc::Rc;

use barco_catalog::Dialect;
use barco_codec::{
    Frame,
    frame::{ACK, ANSWER_PREFIX, END_OF_PROCESS, ESCAPE, NACK},
};

use super::{Conversation, Marks, Pending};
use crate::explain::{
    lookup::{self, Reading},
    repair::{self, Mistake},
    report::{Message, Raw, Subject},
};
use crate::paste::Direction;

/// Each address may have a request waiting, so a long one is not kept. A reply to it is named on its own.
const LONGEST_PENDING: usize = 128;

/// What a frame is to the request before it.
enum Answer {
    Reply(Vec<Reading>),
    Unnamed,
    Unreadable(String),
    Echo,
}

impl Conversation {
    pub fn frame(&mut self, wire: &[u8], frame: Frame<'_>) {
        self.finish();
        let subject = Subject::Frame { wire, address: frame.address, named: self.model.is_some() };
        let (slot, body) = (usize::from(frame.address), frame.body);
        match self.direction {
            Some(Direction::ToProjector) if [ACK, NACK].contains(&body) => self.distrust_marks(),
            Some(Direction::ToProjector) if self.marks == Marks::Sound => {
                return self.request(subject, wire, frame);
            }
            Some(Direction::FromProjector) if self.by_address[slot].is_none() => {
                let found = self.frames.request(body);
                if !found.meanings.is_empty() && self.frames.reply(body, &found).is_empty() {
                    self.distrust_marks();
                }
            }
            _ => {}
        }
        if let Some(message) = self.signal(frame) {
            return self.printer.message(subject, message);
        }
        let Some(answer) = self.answer(frame) else { return self.request(subject, wire, frame) };
        match &answer {
            Answer::Echo => return self.printer.message(subject, Message::Echo),
            Answer::Reply(readings) => self.printer.message(subject, Message::Reply(readings)),
            Answer::Unnamed => self.printer.message(subject, Message::RawReply(Raw::Body(body))),
            Answer::Unreadable(error) => self.printer.mistake(wire, &Mistake::new(error)),
        }
        self.by_address[slot] = None;
    }

    /// The frames that are the same for every request.
    fn signal(&mut self, frame: Frame<'_>) -> Option<Message<'static>> {
        let pending = &mut self.by_address[usize::from(frame.address)];
        match frame.body {
            ACK => {
                pending.iter_mut().for_each(|pending| pending.arrived = true);
                Some(Message::Ack)
            }
            NACK => {
                *pending = None;
                Some(Message::Nack)
            }
            // It may belong to an earlier write than the pending request.
            END_OF_PROCESS => Some(Message::EndOfProcess),
            body => {
                let success = frame.write_result()?;
                let asked = pending.take_if(|pending| pending.body.starts_with(ANSWER_PREFIX));
                let is_result = asked.is_some() || self.frames.request(body).meanings.is_empty();
                is_result.then_some(Message::Result { success })
            }
        }
    }

    /// `None` if the frame is better taken for a request.
    fn answer(&mut self, Frame { address, body }: Frame<'_>) -> Option<Answer> {
        let is_marked = self.direction == Some(Direction::FromProjector);
        let pending = self.by_address[usize::from(address)].as_ref();
        let mut unreadable = None;
        if let Some(Pending { body: asked, found, arrived }) = pending {
            let mut readings = Vec::new();
            for meaning in &found.meanings {
                match lookup::read(&meaning.command, &meaning.models, body) {
                    Some(Ok(reading)) => readings.push(reading),
                    Some(Err(error)) => unreadable = Some(error),
                    None => {}
                }
            }
            // With no ACK, a frame that could be the next request is a reply only if it adds to this one.
            let extends = body.len() > asked.len() && body.starts_with(asked);
            if !readings.is_empty()
                && (*arrived
                    || is_marked
                    || extends
                    || self.frames.request(body).meanings.is_empty())
            {
                return Some(Answer::Reply(readings));
            }
            if is_marked && body == asked && !arrived {
                return Some(Answer::Echo);
            }
        }

        let found = self.frames.request(body);
        if !is_marked && !found.meanings.is_empty() {
            return None;
        }
        let follows = pending.is_some_and(|Pending { body: asked, found, arrived }| {
            *arrived && found.meanings.is_empty() && body != asked && body.starts_with(asked)
        });
        match (self.frames.reply(body, &found), unreadable) {
            (readings @ [_, ..], _) => Some(Answer::Reply(readings.into())),
            (_, Some(error)) if self.model.is_some() => Some(Answer::Unreadable(error)),
            (_, unreadable) => {
                (is_marked || follows || unreadable.is_some()).then_some(Answer::Unnamed)
            }
        }
    }

    fn request(&mut self, subject: Subject<'_>, wire: &[u8], Frame { address, body }: Frame<'_>) {
        let found = self.frames.request(body);
        if !found.meanings.is_empty() {
            self.printer.message(subject, Message::Request(&found.meanings));
        } else if self.model.is_some()
            && wire.contains(&ESCAPE)
            // `80 00` has the same sum whether it is one byte or two, so only the catalog shows this mistake.
            && let Some(mistake) = repair::by_checksum(wire, &mut self.frames)
        {
            self.printer.mistake(wire, &mistake);
        } else {
            let note = self.note(Dialect::Binary, body, &found);
            self.printer
                .message(subject, Message::RawRequest { text: Raw::Body(body), note: &note });
        }
        self.by_address[usize::from(address)] = (body.len() <= LONGEST_PENDING).then(|| Pending {
            body: body.into(),
            found: Rc::clone(&found),
            arrived: false,
        });
    }
}

//! The binary protocol, in which nothing in a frame says which way it went.

use barco_catalog::Dialect;
use barco_codec::{
    Frame,
    frame::{ACK, ANSWER_PREFIX, END_OF_PROCESS, ESCAPE, NACK},
};

use super::{Conversation, LONGEST_PENDING, Marks, Pending};
use crate::{
    event::{Finding, Message},
    explain::{
        diagnosis::{Diagnosis, Excerpt},
        lookup::{distinct_replies, read_reply},
        repair,
    },
    token::Direction,
    wire::hex,
};

impl Conversation {
    pub fn frame(&mut self, wire: Excerpt<'_>, frame: Frame<'_>) {
        self.finish();
        let Frame { address, body } = frame;
        let message = self.message(wire.bytes(), frame);
        self.findings.push(match message {
            Ok(message) => {
                Finding::Frame { wire: wire.bytes().into(), address, body: body.into(), message }
            }
            Err(diagnosis) => Finding::Mistake(diagnosis.of(wire)),
        });
    }

    fn message(&mut self, wire: &[u8], frame: Frame<'_>) -> Result<Message, Diagnosis> {
        let (lookup, body) = (&self.lookups.frames, frame.body);
        match self.direction {
            Some(Direction::ToProjector) if [ACK, NACK].contains(&body) => self.distrust_marks(),
            Some(Direction::ToProjector) if self.marks == Marks::Sound => {
                return self.ask(wire, frame);
            }
            Some(Direction::FromProjector)
                if !self.by_address.contains_key(&frame.address)
                    && lookup.is_request(body)
                    && lookup.replies(body).is_empty() =>
            {
                self.distrust_marks();
            }
            _ => {}
        }
        if let Some(message) = self.signal(frame) {
            return Ok(message);
        }
        let Some(answer) = self.answer(frame) else { return self.ask(wire, frame) };
        if !matches!(answer, Ok(Message::Echo)) {
            self.by_address.remove(&frame.address);
        }
        answer
    }

    /// The frames that are the same for every request.
    fn signal(&mut self, frame: Frame<'_>) -> Option<Message> {
        let pending = self.by_address.get_mut(&frame.address);
        match frame.body {
            ACK => {
                pending.into_iter().for_each(|pending| pending.arrived = true);
                Some(Message::Ack)
            }
            NACK => {
                self.by_address.remove(&frame.address);
                Some(Message::Nack)
            }
            // It may belong to an earlier write than the pending request.
            END_OF_PROCESS => Some(Message::EndOfProcess),
            body => {
                let success = frame.write_result()?;
                if pending.is_some_and(|pending| pending.body.starts_with(ANSWER_PREFIX)) {
                    self.by_address.remove(&frame.address);
                } else if self.lookups.frames.is_request(body) {
                    return None;
                }
                Some(Message::WriteResult(success))
            }
        }
    }

    /// `None` if the frame is better taken for a request.
    fn answer(&self, Frame { address, body }: Frame<'_>) -> Option<Result<Message, Diagnosis>> {
        let (lookup, is_marked) =
            (&self.lookups.frames, self.direction == Some(Direction::FromProjector));
        let (mut unreadable, mut follows) = (None, false);
        if let Some(Pending { body: asked, arrived }) = self.by_address.get(&address) {
            let (found, mut replies) = (lookup.request(asked), Vec::new());
            for read in
                found.meanings.iter().filter_map(|m| read_reply(&m.command, &m.models, body))
            {
                replies.extend(read.map_err(|error| unreadable = Some(error)));
            }
            // With no ACK, a frame that could be the next request is a reply only if it adds to this one.
            let extends = body.len() > asked.len() && body.starts_with(asked);
            if !replies.is_empty() && (*arrived || is_marked || extends || !lookup.is_request(body))
            {
                return Some(Ok(Message::Reply(distinct_replies(replies))));
            }
            if is_marked && body == asked && !arrived {
                return Some(Ok(Message::Echo));
            }
            follows = *arrived && extends && found.meanings.is_empty();
        }
        if !is_marked && lookup.is_request(body) {
            return None;
        }
        match (lookup.replies(body), unreadable) {
            (replies, _) if !replies.is_empty() => Some(Ok(Message::Reply(replies))),
            (_, Some(error)) if self.lookups.model.is_some() => Some(Err(Diagnosis::new(error))),
            (_, unreadable) => (is_marked || follows || unreadable.is_some())
                .then(|| Ok(Message::UnknownReply(hex(body)))),
        }
    }

    fn ask(
        &mut self,
        wire: &[u8],
        Frame { address, body }: Frame<'_>,
    ) -> Result<Message, Diagnosis> {
        self.by_address.remove(&address);
        self.by_address.extend(
            (body.len() <= LONGEST_PENDING)
                .then(|| (address, Pending { body: body.into(), arrived: false })),
        );
        // `80 00` has the same sum whether it is one byte or two, so only the catalog shows this mistake.
        let may_be_wrong = self.lookups.model.is_some()
            && wire.contains(&ESCAPE)
            && !self.lookups.frames.is_request(body);
        match may_be_wrong.then(|| repair::by_checksum(wire, &self.lookups.frames)).flatten() {
            Some(diagnosis) => Err(diagnosis),
            None => Ok(self.request(Dialect::Binary, body, || hex(body))),
        }
    }
}

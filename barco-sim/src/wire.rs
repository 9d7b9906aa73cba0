//! One client's conversation with the projectors of a line, with no I/O and no clock of its own.

use std::{
    collections::VecDeque,
    time::{Duration, Instant},
};

use barco_ascii::LineDecoder;
use barco_catalog::Dialect;
use barco_codec::{
    Capped, Damage, Decoder, Frame,
    frame::{ESCAPE, NACK, START, STOP},
};

use crate::{
    Fault, Simulator, fault,
    outbox::{Outbox, Sender, time_for},
    projector::{Answer, Projector},
    simulator::LONGEST_WAIT,
};

const LONGEST_LINE: usize = 256;
const SPLIT_GAP: Duration = Duration::from_millis(1);

#[derive(Debug)]
pub(crate) struct Wire {
    listeners: Vec<Listener>,
    /// The rate of the client's port, where it has one.
    pub client_baud: Option<u32>,
    inbox: VecDeque<u8>,
    pub outbox: Outbox,
    /// The unit that hangs up, and when it heard the request.
    hanging_up: Option<(usize, Instant)>,
}

/// One projector's end of the wire.
#[derive(Debug)]
struct Listener {
    /// Its place on the line.
    unit: usize,
    simulator: Simulator,
    /// It is reached by its own network port, and so at address 0.
    own_port: bool,
    frames: Decoder<Capped<Vec<u8>>>,
    lines: LineDecoder<Capped<Vec<u8>, LONGEST_LINE>>,
    /// The first two bytes after the last start byte. A damaged frame's address can be had only from these.
    opening: Vec<u8>,
    /// When the last byte so far has arrived whole.
    heard_at: Option<Instant>,
}

impl Wire {
    pub fn new(simulators: &[Simulator], over_tcp: bool) -> Self {
        let listener = |(unit, simulator): (usize, &Simulator)| Listener {
            unit,
            simulator: simulator.clone(),
            own_port: over_tcp && simulators.len() == 1 && simulator.model().tcp_port().is_some(),
            frames: Decoder::new(),
            lines: LineDecoder::new(),
            opening: Vec::new(),
            heard_at: None,
        };
        Self {
            listeners: simulators.iter().enumerate().map(listener).collect(),
            client_baud: None,
            inbox: VecDeque::new(),
            outbox: Outbox::default(),
            hanging_up: None,
        }
    }

    /// Takes bytes from the client, and carries out requests for as long as there is room for their answers.
    pub fn receive(&mut self, bytes: &[u8], now: Instant) {
        self.inbox.extend(bytes);
        while self.has_room() && !self.inbox.is_empty() {
            // No more than one request can end in such a piece.
            let end = self.inbox.iter().position(|&byte| matches!(byte, STOP | b'\r' | b'\n'));
            let length = end.map_or(self.inbox.len(), |end| end + 1);
            let piece: Vec<u8> = self.inbox.drain(..length).collect();
            let start = self.heard_at().map_or(now, |heard_at| heard_at.max(now));
            for listener in &mut self.listeners {
                if listener.hear(&piece, self.client_baud, start, &mut self.outbox) {
                    self.hanging_up = Some((listener.unit, start));
                }
            }
        }
    }

    /// Whether it can take another request.
    pub fn has_room(&self) -> bool {
        !(self.outbox.is_full() || self.hanging_up.is_some())
    }

    /// How many bytes have been received but not looked at.
    pub fn backlog(&self) -> usize {
        self.inbox.len()
    }

    /// When the bytes so far will have passed over a paced line.
    pub fn heard_at(&self) -> Option<Instant> {
        self.listeners.iter().filter_map(|listener| listener.heard_at).max()
    }

    /// Whether a projector has hung up, and all that went before has been sent. It says so once.
    pub fn take_hang_up(&mut self) -> bool {
        self.hanging_up.take_if(|&mut (unit, time)| !self.outbox.has_more(unit, time)).is_some()
    }

    /// Forgets the requests that were on their way.
    pub fn clear_inbox(&mut self) {
        self.inbox.clear();
    }
}

impl Listener {
    /// Hears a piece that begins to arrive at `start`. Returns whether the projector hangs up.
    fn hear(&mut self, piece: &[u8], baud: Option<u32>, start: Instant, out: &mut Outbox) -> bool {
        let simulator = self.simulator.clone();
        let projector = &mut *simulator.projector();
        if projector.baud.zip(baud).is_some_and(|(own, client)| own != client) {
            return false;
        }
        // The rate is read first, as a new one is acknowledged at the old one.
        let per_byte = projector.baud.map_or(Duration::ZERO, byte_time);
        let sender = Sender { unit: self.unit, per_byte, paced: projector.baud.is_some() };
        let heard_at = start + time_for(piece.len(), per_byte);
        self.heard_at = Some(heard_at);

        let answer = match projector.model.dialect() {
            Dialect::Binary => self.hear_frame(piece, projector),
            Dialect::Op => {
                out.push(piece, start + per_byte, sender);
                self.hear_line(piece, projector)
            }
        };
        let Some(answer) = answer else { return false };
        let fault = projector.faults.pop_front();
        send(answer, fault, heard_at + projector.latency, sender, out);
        fault == Some(Fault::HangUp)
    }

    fn hear_frame(&mut self, mut piece: &[u8], projector: &mut Projector) -> Option<Answer> {
        let start = piece.iter().rposition(|&byte| byte == START);
        if start.is_some() {
            self.opening.clear();
        }
        let inside = &piece[start.map_or(0, |start| start + 1)..];
        self.opening.extend(inside.iter().take(2 - self.opening.len()));

        let address = if self.own_port { 0 } else { projector.address };
        let mut answer = None;
        while let Some(frame) = self.frames.feed(&mut piece) {
            let is_own = || match self.opening[..] {
                [ESCAPE, low] => low | ESCAPE == address,
                _ => self.opening.first() == Some(&address),
            };
            answer = match frame {
                Ok(frame) if frame.address == address => Some(projector.answer_frame(frame.body)),
                Err(Damage::Checksum { .. }) if projector.model.tcp_port().is_some() => {
                    is_own().then(|| Answer::of(NACK))
                }
                _ => None,
            };
        }
        let mut answer = answer?;
        for message in &mut answer.messages {
            let frame = Frame::new(address, message);
            let mut room = vec![0; frame.max_encoded_len()];
            *message = frame.encode(&mut room).unwrap_or_default().to_vec();
        }
        Some(answer)
    }

    fn hear_line(&mut self, mut piece: &[u8], projector: &mut Projector) -> Option<Answer> {
        let mut answer = None;
        while let Some(line) = self.lines.feed(&mut piece) {
            answer = line.ok().and_then(|line| projector.answer_line(line));
        }
        answer
    }
}

/// A start bit, eight data bits and a stop bit.
fn byte_time(baud: u32) -> Duration {
    Duration::from_secs(10).checked_div(baud).unwrap_or_default()
}

fn send(
    answer: Answer,
    fault: Option<Fault>,
    mut at: Instant,
    mut sender: Sender,
    out: &mut Outbox,
) {
    let Answer { mut messages, last_after } = answer;
    let mut last = messages.pop().unwrap_or_default();
    let mut copies = 1;
    match fault {
        None | Some(Fault::Refuse) => {}
        Some(Fault::Split) => sender.per_byte = sender.per_byte.max(SPLIT_GAP),
        Some(Fault::Delay(delay)) => at += delay.min(LONGEST_WAIT),
        Some(Fault::Corrupt) => fault::corrupt(&mut last),
        Some(Fault::Drop | Fault::HangUp) => copies = 0,
        Some(Fault::Duplicate) => copies = 2,
    }
    for _ in 0..copies {
        out.push(&messages.concat(), at, sender);
        out.push(&last, at + last_after, sender);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Model;

    const GET_CONTRAST: &[u8] = &[0xfe, 0x01, 0x21, 0x01, 0x23, 0xff];
    const MS: Duration = Duration::from_millis(1);

    #[test]
    fn an_exchange_takes_its_wire_time_and_the_latency() {
        // At this rate a byte takes a millisecond.
        let simulator = Simulator::new(Model::Rlm).with_baud(10_000).with_latency(100 * MS);
        let (mut wire, start) = (Wire::new(&[simulator], false), Instant::now());
        wire.receive(GET_CONTRAST, start);
        assert_eq!(wire.outbox.next(), Some(start + 107 * MS));
        assert_eq!(wire.outbox.due(start + 118 * MS).len(), 12);
        assert_eq!(wire.outbox.due(start + 119 * MS).len(), 13);
    }

    #[test]
    fn requests_wait_while_answers_are_not_read() {
        let simulator = Simulator::new(Model::Rlm);
        let (mut wire, now) = (Wire::new(std::slice::from_ref(&simulator), false), Instant::now());
        wire.receive(&GET_CONTRAST.repeat(1000), now);
        assert!(simulator.history().len() < 500);
        while wire.backlog() > 0 {
            wire.outbox.discard_due(now);
            wire.receive(&[], now);
        }
        assert_eq!(simulator.history().len(), 1000);
    }
}

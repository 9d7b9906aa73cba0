//! One projector's end of a wire: it picks out its requests, and queues its answers with their faults.

use std::time::{Duration, Instant};

use barco_ascii::LineDecoder;
use barco_catalog::Dialect;
use barco_codec::{
    Damage, Decoder, Frame, Growing,
    frame::{ESCAPE, NACK, START},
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
pub(crate) struct Endpoint {
    /// Its place on the line.
    pub unit: usize,
    simulator: Simulator,
    /// It is reached by its own network port, and so at address 0.
    own_port: bool,
    frames: Decoder<Growing>,
    lines: LineDecoder<Growing<LONGEST_LINE>>,
    /// The first two bytes after the last start byte. A damaged frame's address can be had only from these.
    opening: Vec<u8>,
    /// When the last byte so far has arrived whole.
    pub heard_at: Option<Instant>,
}

impl Endpoint {
    pub fn new(unit: usize, simulator: &Simulator, own_port: bool) -> Self {
        Self {
            unit,
            simulator: simulator.clone(),
            own_port,
            frames: Decoder::new(),
            lines: LineDecoder::new(),
            opening: Vec::new(),
            heard_at: None,
        }
    }

    /// Hears a piece that begins to arrive at `start`. Returns whether the projector hangs up.
    pub fn hear(
        &mut self,
        piece: &[u8],
        baud: Option<u32>,
        start: Instant,
        out: &mut Outbox,
    ) -> bool {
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

//! One client's conversation with the projectors of a line, with no I/O and no clock of its own.

use std::{collections::VecDeque, time::Instant};

use barco_codec::frame::STOP;

use crate::{Simulator, endpoint::Endpoint, outbox::Outbox};

#[derive(Debug)]
pub(crate) struct Wire {
    endpoints: Vec<Endpoint>,
    /// The rate of the client's port, where it has one.
    pub client_baud: Option<u32>,
    inbox: VecDeque<u8>,
    pub outbox: Outbox,
    /// The unit that hangs up, and when it heard the request.
    hanging_up: Option<(usize, Instant)>,
}

impl Wire {
    pub fn new(simulators: &[Simulator], over_tcp: bool) -> Self {
        let endpoint = |(unit, simulator): (usize, &Simulator)| {
            let alone_on_tcp = over_tcp && simulators.len() == 1;
            Endpoint::new(unit, simulator, alone_on_tcp && simulator.model().tcp_port().is_some())
        };
        Self {
            endpoints: simulators.iter().enumerate().map(endpoint).collect(),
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
            for endpoint in &mut self.endpoints {
                if endpoint.hear(&piece, self.client_baud, start, &mut self.outbox) {
                    self.hanging_up = Some((endpoint.unit, start));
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
        self.endpoints.iter().filter_map(|endpoint| endpoint.heard_at).max()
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

#[cfg(test)]
mod tests {
    use std::time::Duration;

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

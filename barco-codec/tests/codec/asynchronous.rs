use barco_codec::{
    Binary, Client, Error, Expect, Inline, Loss, Millis, Request,
    link::{AsyncUart, UartError},
};
use embedded_io_async::{ErrorKind, ErrorType, Read, Write};

use crate::{
    manual::*,
    support::stream::{AsyncLink, Peer, Stream, at_every_poll, finish, link, poll_and_drop},
};

/// Its value must be escaped, so the frame can be cut between the two halves of a byte.
const SET_CONTRAST_128: &[u8] = b"\xfe\x01\x20\x01\x80\x00\xa2\xff";
const SET: Request = Request::new(&[0x20, 0x01, 0x80], Expect::Ack);

/// Its contrast is 32 at the first read and 48 after that, so a stale reply shows.
#[derive(Default)]
struct Projector {
    frame: Vec<u8>,
    reads: usize,
    writes: usize,
}

impl Peer for Projector {
    fn hear(&mut self, byte: u8) -> Vec<u8> {
        if byte == 0xfe {
            self.frame.clear();
        }
        self.frame.push(byte);
        match &self.frame[..] {
            GET_TYPE => [ACK, TYPE].concat(),
            GET_SERIAL => [ACK, SERIAL].concat(),
            GET_CONTRAST => {
                self.reads += 1;
                [ACK, if self.reads == 1 { CONTRAST_32 } else { CONTRAST_48 }].concat()
            }
            SET_CONTRAST_128 => {
                self.writes += 1;
                ACK.to_vec()
            }
            INC_CONTRAST => NACK.to_vec(),
            [0xfe, 0x01, .., 0xff] => panic!("nobody asked for {:02x?}", self.frame),
            _ => Vec::new(),
        }
    }
}

fn on(link: AsyncLink<Projector>) -> Client<AsyncLink<Projector>, Binary<Inline<32>>> {
    Client::new(link, Binary::new(1))
}

#[test]
fn a_dropped_reads_reply_is_not_taken_for_the_next() {
    at_every_poll(|link, polls| {
        let mut client = on(link);
        let ended = poll_and_drop(polls, client.send_async(READ)).is_some();
        let fresh = if client.link.io.peer.reads == 0 { 32 } else { 48 };
        assert_eq!(finish(client.send_async(READ)), Ok(&[fresh][..]));
        ended
    });
}

#[test]
fn a_dropped_write_happens_whole_or_not_at_all_and_its_ack_confirms_nothing_else() {
    at_every_poll(|link, polls| {
        let mut client = on(link);
        let ended = poll_and_drop(polls, client.send_async(SET)).is_some();
        let writes = client.link.io.peer.writes;
        assert_eq!(finish(client.send_async(STEP)), Err(Error::Refused));
        assert_eq!(client.link.io.peer.writes, writes);
        ended
    });
}

#[test]
fn a_call_can_be_dropped_while_it_gets_back_in_step() {
    at_every_poll(|link, polls| {
        let mut client = on(link);
        assert_eq!(poll_and_drop(3, client.send_async(SET)), None);
        let ended = poll_and_drop(polls, client.send_async(SET)).is_some();
        assert_eq!(finish(client.send_async(STEP)), Err(Error::Refused));
        assert_eq!(finish(client.send_async(READ)), Ok(&[32][..]));
        ended
    });
}

#[test]
fn silence_ends_at_the_deadline() {
    let mut client = on(link(100, 0));
    client.session.protocol.address = 2;
    let silence = Loss::Silence(Millis(3000));
    assert_eq!(finish(client.send_async(STEP)), Err(Error::OutcomeUnknown(silence)));
    client.session.protocol.address = 1;
    assert_eq!(finish(client.send_async(READ)), Ok(&[32][..]));
}

#[test]
fn a_stream_that_takes_nothing_is_stalled() {
    let stalled = Error::NoAnswer(Loss::Link(UartError::Stalled));
    assert_eq!(finish(on(link(0, 0)).send_async(READ)), Err(stalled));
}

/// Like embassy-rp's `BufferedUart`, it gives no more bytes after a framing error until a read has taken the error.
struct Latching {
    stream: Stream<Projector>,
    has_error: bool,
    /// The next answer begins with a framing error.
    will_have_error: bool,
}

impl ErrorType for Latching {
    type Error = ErrorKind;
}

impl Read for Latching {
    async fn read(&mut self, buffer: &mut [u8]) -> Result<usize, ErrorKind> {
        if std::mem::take(&mut self.has_error) {
            return Err(ErrorKind::Other);
        }
        Ok(self.stream.read(buffer).await.unwrap())
    }
}

impl Write for Latching {
    async fn write(&mut self, bytes: &[u8]) -> Result<usize, ErrorKind> {
        Ok(self.stream.write(bytes).await.unwrap())
    }

    async fn flush(&mut self) -> Result<(), ErrorKind> {
        self.has_error |= std::mem::take(&mut self.will_have_error);
        Ok(())
    }
}

#[test]
fn a_framing_error_costs_at_most_the_call_that_it_falls_in() {
    let AsyncUart { io: stream, delay, pace } = link(100, 0);
    let io = Latching { stream, has_error: true, will_have_error: false };
    let mut client = Client::new(AsyncUart::new(io, delay, pace), Binary::<Inline<32>>::new(1));
    assert_eq!(finish(client.send_async(READ)), Ok(&[32][..]));

    client.link.io.will_have_error = true;
    let framing = Loss::Link(UartError::Io(ErrorKind::Other));
    assert_eq!(finish(client.send_async(STEP)), Err(Error::OutcomeUnknown(framing)));
    assert_eq!(finish(client.send_async(READ)), Ok(&[48][..]));
}

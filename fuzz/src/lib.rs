//! What the targets share. Each reads a few bytes of settings and then its data, so that a seed is easy to write.

use std::slice::Chunks;

use barco_catalog::Model;
use barco_codec::{
    Error, Millis, Pace,
    exchange::{Exchange, Protocol, Session, Step},
};

/// The model that `byte` picks.
pub fn model(byte: u8) -> Model {
    Model::ALL[usize::from(byte) % Model::ALL.len()]
}

/// `bytes` in pieces of a length that `size` picks.
pub fn split(bytes: &[u8], size: u8) -> Chunks<'_, u8> {
    bytes.chunks(usize::from(size) + 1)
}

/// Whether `part` is somewhere in `bytes`.
pub fn contains(bytes: &[u8], part: &[u8]) -> bool {
    part.is_empty() || bytes.windows(part.len()).any(|window| window == part)
}

/// Runs one exchange in virtual time, against a projector that says `pieces` and then nothing. Returns the reply.
///
/// # Panics
/// If the exchange is late, goes round in circles, or sends a request twice.
pub fn exchange<P: Protocol>(
    session: &mut Session<P>,
    request: P::Request<'_>,
    wire: &[u8],
    pieces: &mut Chunks<'_, u8>,
) -> Option<Vec<u8>> {
    // Getting back in step takes at most four probes before the request.
    const MOST_TURNS: u32 = 5;
    // A turn waits for its ACK or echo and then for its reply, and has a second for the bytes.
    let longest_turn = 2 * session.timeouts.reply.0 + 1000;
    let (mut turns, mut deadline) = (0, 0);
    let mut exchange = Exchange::new(session, request, Pace::baud(9600));
    let (mut now, mut scratch, mut sent) = (0, [0; 8], Vec::<u8>::new());
    for _ in 0..pieces.len() + 100 {
        assert!(now <= deadline, "still waiting after {now} ms");
        match exchange.poll(Millis(now), &mut scratch) {
            Step::Prepare => {
                (turns, deadline) = (turns + 1, now + longest_turn);
                assert!(turns <= MOST_TURNS, "the probes go on");
            }
            Step::Send(count) => {
                sent.extend(&scratch[..count]);
                exchange.sent(count);
            }
            Step::Listen(longest) => match pieces.next() {
                Some(piece) => {
                    now += longest.0.min(100);
                    exchange.receive(piece, Millis(now));
                }
                None => now += longest.0,
            },
            Step::Done => {
                let times = sent.windows(wire.len()).filter(|window| *window == wire).count();
                assert!(times <= 1, "sent {times} times");
                let outcome = exchange.finish::<()>(None);
                if matches!(outcome, Ok(_) | Err(Error::Refused | Error::OutcomeUnknown(_))) {
                    assert_eq!(times, 1, "{outcome:?} for a request that was never sent");
                }
                return outcome.ok().map(<[u8]>::to_vec);
            }
        }
    }
    panic!("the exchange does not end");
}

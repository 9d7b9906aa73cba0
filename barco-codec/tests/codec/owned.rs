//! An exchange that is kept in a struct, and driven a pass at a time.

use barco_codec::{
    Binary, Error, Expect, Inline, Loss, Millis, Pace, Request,
    exchange::{OwnedExchange, Step},
    field::FieldError,
};

// Pages 157 to 159.
const GET_CONTRAST: &[u8] = b"\xfe\x01\x21\x01\x23\xff";
const ACK: &[u8] = b"\xfe\x01\x00\x06\x07\xff";
const CONTRAST_48: &[u8] = b"\xfe\x01\x21\x01\x30\x53\xff";
const GET_TYPE: &[u8] = b"\xfe\x01\x6b\x6c\xff";

type Kept = OwnedExchange<Binary<Inline<16>>>;

/// Starts a read whose bytes are gone by the time that it is sent.
fn reading_contrast() -> Kept {
    let mut exchange = Kept::new(Binary::new(1));
    let body = vec![0x21, 0x01];
    exchange.start(Request::read(&body), Pace::INSTANT).unwrap();
    exchange
}

/// Returns what was sent, and whether the request is over.
fn pass(exchange: &mut Kept, now: u32, heard: &[u8]) -> (Vec<u8>, bool) {
    exchange.receive(heard, Millis(now));
    let (mut sent, mut out) = (Vec::new(), [0; 2]);
    loop {
        match exchange.poll(Millis(now), &mut out) {
            Step::Prepare => {}
            Step::Send(count) => {
                sent.extend(&out[..count]);
                exchange.sent(count);
            }
            step => return (sent, step == Step::Done),
        }
    }
}

#[test]
fn it_outlives_the_request_that_it_was_given_and_can_move() {
    let mut exchange = reading_contrast();
    assert_eq!(pass(&mut exchange, 0, b""), (GET_CONTRAST.into(), false));
    let mut moved = Box::new(exchange);
    assert_eq!(pass(&mut moved, 5, ACK), (vec![], false));
    assert_eq!(pass(&mut moved, 9, CONTRAST_48), (vec![], true));

    // Whatever happens on the link afterwards, the outcome stands.
    assert_eq!(pass(&mut moved, 99_000, ACK), (vec![], true));
    assert!(!moved.link_failed());
    assert_eq!(moved.finish::<()>(None), Ok(&[48][..]));
}

#[test]
fn before_its_first_start_it_sends_nothing() {
    let mut exchange = Kept::new(Binary::new(1));
    assert_eq!(pass(&mut exchange, 0, ACK), (vec![], true));
    assert!(matches!(exchange.finish::<()>(None), Err(Error::NoAnswer(_))));
}

#[test]
fn the_answer_to_an_abandoned_request_is_not_the_next_ones() {
    let mut exchange = reading_contrast();
    pass(&mut exchange, 0, b"");
    exchange.start(Request::new(&[0x22, 0x01], Expect::Ack), Pace::INSTANT).unwrap();
    assert_eq!(pass(&mut exchange, 1, b""), (GET_TYPE.into(), false));
    assert_eq!(pass(&mut exchange, 2, &[ACK, CONTRAST_48].concat()), (vec![], false));
    assert_eq!(pass(&mut exchange, 20_000, b""), (vec![], true));
    let unsent = Error::NoAnswer(Loss::Unfinished(Millis(10_000)));
    assert_eq!(exchange.finish::<()>(None), Err(unsent));
}

#[test]
fn a_request_that_does_not_fit_leaves_the_one_under_way_alone() {
    let mut exchange = reading_contrast();
    pass(&mut exchange, 0, b"");
    assert_eq!(exchange.start(Request::read(&[0; 17]), Pace::INSTANT), Err(FieldError::TooLong));
    assert_eq!(pass(&mut exchange, 1, CONTRAST_48), (vec![], true));
    assert_eq!(exchange.finish::<()>(None), Ok(&[48][..]));
}

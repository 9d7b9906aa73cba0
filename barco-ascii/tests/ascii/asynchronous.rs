use barco_ascii::{Ascii, Client, Request, rlm_w::BRIGHTNESS};
use barco_codec::{Inline, Millis, Timeouts};

use crate::support::stream::{AsyncLink, Peer, at_every_poll, finish, link, poll_and_drop};

/// As careless as a projector could be: it takes the digits that a value begins with, whatever follows them.
///
/// Its reply to a read is the count of reads so far, so a stale one shows.
#[derive(Default)]
struct Projector {
    line: String,
    reads: u8,
    /// Every line that changed something.
    changes: Vec<String>,
}

impl Projector {
    fn reply(&mut self, line: &str) -> String {
        let change = match line.split_once('=') {
            Some((key, value)) => {
                let digits = value.trim().chars().take_while(char::is_ascii_digit);
                format!("{key}= {}", digits.collect::<String>())
            }
            None if line == "op status ?" => return "OP STATUS = 2".into(),
            None if line == "op bright ?" => {
                self.reads += 1;
                return format!("OP BRIGHT = {}", self.reads);
            }
            None if line.contains('#') => return "*Illegal format#".into(),
            None => line.into(),
        };
        self.changes.push(change.clone());
        change.to_uppercase()
    }
}

impl Peer for Projector {
    fn hear(&mut self, byte: u8) -> Vec<u8> {
        if byte != b'\r' {
            self.line.push(byte.into());
            return vec![byte];
        }
        let line = std::mem::take(&mut self.line);
        format!("\r\n{}\r\n", self.reply(&line)).into_bytes()
    }
}

type Async = Client<AsyncLink<Projector>, Ascii<Inline<64>>>;

/// Checks that the next read gets its own reply, and that the projector was told nothing but `allowed`, once.
fn assert_unharmed(mut client: Async, allowed: &str) {
    let reply = finish(client.call_async(BRIGHTNESS.get()));
    let Projector { reads, changes, .. } = client.link.io.peer;
    assert_eq!(reply, Ok(reads));
    assert!(changes.is_empty() || changes == [allowed], "{changes:?}");
}

#[test]
fn a_dropped_call_happens_whole_or_not_at_all_and_the_next_is_right() {
    // `auto.img` is the start of another key, `auto.imgadj`.
    for body in ["bright ?", "status ?", "bright = 127", "bright +", "auto.imgadj = 2", "auto.img"]
    {
        at_every_poll(|link, polls| {
            let (mut client, request) =
                (Async::new(link, Ascii::new()), Request::new(body.as_bytes()));
            let ended = poll_and_drop(polls, client.send_async(request.unwrap())).is_some();
            assert_unharmed(client, &format!("op {body}"));
            ended
        });
    }
}

#[test]
fn a_call_can_be_dropped_while_it_mends_the_last_ones_line() {
    for first_polls in [3, 13, 15, 17] {
        at_every_poll(|link, polls| {
            let mut client = Async::new(link, Ascii::new());
            assert_eq!(poll_and_drop(first_polls, client.call_async(BRIGHTNESS.set(127))), None);
            let ended = poll_and_drop(polls, client.call_async(BRIGHTNESS.get())).is_some();
            assert_unharmed(client, "op bright = 127");
            ended
        });
    }
}

#[test]
fn a_call_can_be_dropped_between_the_two_writes_of_a_long_line() {
    // A link is given 64 bytes at a time, so the first write ends in `= 1`.
    let body = format!("{} = 127", "k".repeat(57));
    for polls in 0..10 {
        let mut client =
            Async::new(link(2000, 0), Ascii::new()).with_timeouts(Timeouts::all(Millis(60_000)));
        let request = Request::new(body.as_bytes()).unwrap();
        assert_eq!(poll_and_drop(polls, client.send_async(request)), None);
        assert_unharmed(client, &format!("op {body}"));
    }
}

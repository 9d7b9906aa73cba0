use barco_pjlink::{Connection, Event};
use proptest::prelude::*;

use crate::{events, read, request, text};

fn power_on() -> Event {
    Event::Request(request("%1POWR 1"))
}

#[test]
fn the_greeting_without_a_password_is_pjlink_0() {
    assert_eq!(text(&Connection::without_password().1), "PJLINK 0\r");
}

#[test]
fn what_scripts_put_around_a_command_is_skipped() {
    let stream = "\r%1POWR 1\r\n%1powr 1  \r\0\0\n%1PoWr 1\r\r\n";
    assert_eq!(read(stream), [power_on(), power_on(), power_on()]);
}

#[test]
fn a_command_is_not_run_before_its_cr() {
    assert_eq!(read("%1POWR 1"), []);
    assert_eq!(read("%1POWR 1\n"), []);
}

#[test]
fn a_malformed_line_gets_no_reply_and_spares_the_next() {
    let long = format!("%1NAME {}", "x".repeat(129));
    let lines = "%1SOURCE?,%1LAMP?,%2SRCH,%1POWR=1,1POWR 1,%xPOWR 1,%1PO%R 1,x%1POWR 1,PJLINK 2";
    for line in lines.split(',').chain([&*long]) {
        assert_eq!(read(format!("{line}\r%1POWR 1\r")), [Event::Malformed, power_on()], "{line}");
    }
}

#[test]
fn the_longest_line_is_232_bytes() {
    let longest = format!("{}%1NAME {}", "0".repeat(96), "x".repeat(128));
    assert_eq!(longest.len() + 1, 232);
    assert!(matches!(read(format!("{longest}\r"))[..], [Event::Send(_)]));
    assert_eq!(read(format!("{longest}x")), [Event::TooLong]);
}

#[test]
fn the_end_of_a_long_line_is_never_a_command() {
    for length in 224..1000 {
        let stream = format!("{}%1POWR 0\r%1POWR 1\r", "x".repeat(length));
        assert_eq!(read(stream), [Event::TooLong, power_on()]);
    }
}

proptest! {
    #[test]
    fn any_split_gives_the_same_events(
        stream in "((%[12](POWR|INPT|NAME) [?0-3]{1,2}|[ -~]{0,300})[\r\n\0]{0,2}){0,10}",
        size in 1..40_usize,
    ) {
        let (mut connection, _) = Connection::without_password();
        let pieces = stream.as_bytes().chunks(size);
        let split: Vec<_> = pieces.flat_map(|piece| events(&mut connection, piece)).collect();
        prop_assert_eq!(split, read(stream));
    }
}

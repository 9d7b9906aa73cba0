//! The MD5 example is that of section 5. The SHA-256 one is from implementations that cite version 2.10.

use barco_pjlink::{Connection, Event, Password};

use crate::{events, read, request, text};

const PASSWORD: &str = "JBMIAProjectorLink";
const RANDOM: [u8; 20] =
    *b"\x49\x8e\x4a\x67\x3d\xb2\x5e\x10\xf6\x9c\x47\xa8\x5a\xdb\x24\xcf\x36\x18\x97\xe0";
const MD5: &str = "5d8409bc1c3fa39749434aa3a5c38682";
const SHA256: &str = "c14b279e603d8a5f17e849ba360f2dc5\
                      70ab129eac6924d4c129c9c4fcf45be42e1e776325a66db67e5b6eee50f2a692";

/// What is sent, greeting first, with `run` for each `%1POWR 1` that gets through.
fn transcript(stream: &str) -> String {
    let password = Password::new(PASSWORD).unwrap();
    let (mut connection, greeting) = Connection::with_password(&password, RANDOM);
    assert_eq!(text(&greeting), "PJLINK 1 498e4a67\r");
    let events = events(&mut connection, stream.as_bytes());
    let words = events.iter().map(|event| match event {
        Event::Request(run) if *run == request("%1POWR 1") => "run ".to_owned(),
        Event::Send(line) => text(line).to_owned(),
        Event::Denied(line) => format!("denied: {}", text(line)),
        other => format!("{other:?} "),
    });
    words.collect()
}

const DENIED: &str = "denied: PJLINK ERRA\r";
const CHALLENGE: &str = "PJLINK 2 3db25e10f69c47a85adb24cf361897e0\r";

#[test]
fn the_md5_example_gets_in_in_either_case() {
    assert_eq!(transcript(&format!("{MD5}%1POWR 1\r")), "run ");
    assert_eq!(transcript(&format!("{}%1POWR 1\r", MD5.to_uppercase())), "run ");
}

#[test]
fn the_sha256_example_gets_in() {
    assert_eq!(transcript(&format!("PJLINK 2\r{SHA256}%1POWR 1\r")), format!("{CHALLENGE}run "));
}

#[test]
fn md5_gets_in_after_sha256_was_offered() {
    assert_eq!(transcript(&format!("PJLINK 2\r{MD5}%1POWR 1\r")), format!("{CHALLENGE}run "));
}

#[test]
fn later_digests_may_be_absent_repeated_or_wrong() {
    let stream = [MD5, "", MD5, &"0".repeat(32), SHA256].map(|proof| format!("{proof}%1POWR 1\r"));
    assert_eq!(transcript(&stream.concat()), "run ".repeat(5));
}

#[test]
fn every_digit_of_a_proof_counts() {
    for proof in [MD5, SHA256] {
        for place in 0..proof.len() {
            let mut wrong = proof.to_owned();
            wrong
                .replace_range(place..=place, if &proof[place..=place] == "0" { "1" } else { "0" });
            let stream = format!("PJLINK 2\r{wrong}%1POWR 1\r");
            assert_eq!(transcript(&stream), format!("{CHALLENGE}{DENIED}"));
        }
    }
}

#[test]
fn a_connection_has_one_guess() {
    let wrong = "0".repeat(32);
    for first in ["%1POWR 1", "%1CLSS ?", "abc%1POWR 1", &wrong, &format!("{wrong}%1LAMP?")] {
        assert_eq!(transcript(&format!("{first}\r{MD5}%1POWR 1\r")), DENIED, "{first}");
    }
}

#[test]
fn noise_before_the_login_is_neither_a_guess_nor_a_way_in() {
    assert_eq!(transcript(&format!("hello\r{MD5}%1POWR 1\r")), "Malformed run ");
    assert_eq!(transcript("hello\r%1POWR 1\r"), format!("Malformed {DENIED}"));
}

#[test]
fn a_digest_is_skipped_where_there_is_no_password() {
    assert_eq!(read(format!("{MD5}%1POWR 1\r")), read("%1POWR 1\r"));
}

#[test]
fn a_password_is_1_to_32_letters_and_digits() {
    assert!(Password::new("7").is_ok() && Password::new(&"a".repeat(32)).is_ok());
    for text in ["", "two words", "é", &"a".repeat(33)] {
        assert!(Password::new(text).is_err(), "{text}");
    }
}

#[test]
fn debug_shows_no_secret() {
    let password = Password::new(PASSWORD).unwrap();
    let (connection, _) = Connection::with_password(&password, RANDOM);
    assert_eq!(format!("{password:?} {connection:?}"), "Password(..) Connection { .. }");
}

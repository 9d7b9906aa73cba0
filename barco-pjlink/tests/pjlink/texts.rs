use barco_pjlink::Request as R;
use proptest::prelude::*;

use crate::{request, text};

/// Each query for a text, its limit in bytes, and whether it is UTF-8.
const FIELDS: [(&str, usize, bool); 9] = [
    ("%1NAME ?", 64, true),
    ("%2INNM ?11", 128, true),
    ("%1INF1 ?", 32, false),
    ("%1INF2 ?", 32, false),
    ("%1INFO ?", 32, false),
    ("%2SNUM ?", 32, false),
    ("%2SVER ?", 32, false),
    ("%2RLMP ?", 128, false),
    ("%2RFIL ?", 128, false),
];

/// The parameter that answers `query` with `answer`.
fn sent(query: &str, answer: &str) -> String {
    let line = match request(query) {
        R::Name(reply) | R::InputName(_, reply) | R::Info(reply) => reply.answer(answer),
        R::Maker(reply) | R::Product(reply) | R::SerialNumber(reply) => reply.answer(answer),
        R::SoftwareVersion(reply) | R::LampParts(reply) | R::FilterParts(reply) => {
            reply.answer(answer)
        }
        other => panic!("{other:?} takes no text"),
    };
    let parameter = text(&line).strip_prefix(&format!("{}=", &query[..6])).unwrap();
    parameter.strip_suffix('\r').unwrap().to_owned()
}

#[test]
fn a_text_is_cut_at_its_fields_limit() {
    for (query, limit, _) in FIELDS {
        assert_eq!(sent(query, &"x".repeat(200)), "x".repeat(limit), "{query}");
    }
}

#[test]
fn a_name_is_cut_between_characters() {
    assert_eq!(sent("%1NAME ?", &"舞".repeat(30)), "舞".repeat(21));
}

#[test]
fn only_names_hold_more_than_ascii() {
    for (query, _, is_utf8) in FIELDS {
        assert_eq!(sent(query, "Bühne"), if is_utf8 { "Bühne" } else { "B_hne" }, "{query}");
    }
}

#[test]
fn a_text_cannot_add_a_reply() {
    assert_eq!(sent("%1NAME ?", "a\r%1POWR=0\n\0\u{2028}b"), "a _1POWR_0   b");
}

#[test]
fn a_text_cannot_pass_for_an_outcome() {
    for outcome in ["ERR3", "erra", "OK", "\rok "] {
        assert!(sent("%1NAME ?", outcome).starts_with('_'), "{outcome}");
    }
    for name in ["Oklahoma", "Error room", "ERR"] {
        assert_eq!(sent("%1NAME ?", name), name);
    }
}

proptest! {
    #[test]
    fn any_text_fits_its_field(answer in "(?s).{0,150}") {
        for (query, limit, is_utf8) in FIELDS {
            let sent = sent(query, &answer);
            prop_assert!(sent.len() <= limit && (is_utf8 || sent.is_ascii()));
            prop_assert!(!sent.contains(|c: char| c.is_control() || "%=".contains(c)));
        }
    }
}

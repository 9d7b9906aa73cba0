use barco_ascii::{Line, LineDecoder, Operator, Request};
use barco_codec::{
    Buffer, Damage, Error, Inline,
    field::{FieldError, Text},
};
use proptest::{collection::vec, prelude::*, sample::select};

use crate::{
    client,
    support::{cuts, pieces, seeded},
};

const ROOM: usize = 40;

fn split(pieces: &[&[u8]]) -> Vec<Result<Vec<u8>, Damage>> {
    let (mut decoder, mut lines) = (LineDecoder::<Inline<ROOM>>::new(), Vec::new());
    for &(mut piece) in pieces {
        lines.extend(std::iter::from_fn(|| Some(decoder.feed(&mut piece)?.map(<[u8]>::to_vec))));
    }
    lines
}

fn ending() -> impl Strategy<Value = &'static [u8]> {
    select(vec![&b"\r"[..], b"\n", b"\r\n", b"\r\r\n"])
}

fn garbage() -> impl Strategy<Value = Vec<u8>> {
    vec(prop_oneof![9 => any::<u8>(), 1 => select(&b"\r\nOP ="[..])], 0..200)
}

const KEY: &str = "[a-z][a-z0-9._]{0,11}";

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn a_request_reads_back_as_it_was_written(key in KEY, rest in r"| \?| \+| -| = -?[0-9]{1,5}") {
        let body = format!("{key}{rest}");
        let wire: Vec<_> = Request::new(body.as_bytes()).unwrap().bytes().collect();
        prop_assert_eq!(&wire, &format!("op {body}\r").into_bytes());

        let (text, mut again) = (split(&[&wire]).remove(0).unwrap(), Inline::<ROOM>::default());
        Line::parse(&text).unwrap().write_body(&mut again).unwrap();
        prop_assert_eq!(again.bytes(), body.as_bytes());
    }

    #[test]
    fn any_stream_in_any_pieces_gives_its_lines(garbage in garbage(), end in ending(), cuts in cuts()) {
        let stream = [&garbage, end].concat();
        let lines = stream.split(|byte| b"\r\n".contains(byte)).filter(|line| !line.is_empty());
        let expected: Vec<_> =
            lines.map(|line| if line.len() > ROOM { Err(Damage::TooLong) } else { Ok(line.to_vec()) }).collect();
        prop_assert_eq!(split(&pieces(&stream, &cuts)), expected);
    }

    #[test]
    fn a_reply_is_found_after_any_garbage(garbage in garbage(), end in ending(), cuts in cuts()) {
        let stream = [&garbage, end, b"OP BRIGHT = 100", end].concat();
        let mut client = client();
        pieces(&stream, &cuts).into_iter().fold(client.link.expect(b"op bright ?\r"), |link, piece| link.answer(piece));
        prop_assert_eq!(client.send(Request::new(b"bright ?").unwrap()), Ok(&b"100"[..]));
    }

    #[test]
    fn the_client_reads_a_reply_as_the_parser_does(
        text in r" {0,2}(OP|op|Op)[ \t]{0,2}(PIP|pip|PIP\.SEL|PI) {0,2}(|\?|\+|-|NA|x|= {0,2}(|NA|NAT|-7|1 HRS)) {0,2}",
    ) {
        let mut client = client();
        client.link.expect(b"op pip +\r").answer(text.as_bytes()).answer(b"\r");
        let heard = client.send(Request::new(b"pip +").unwrap());
        match Line::parse(text.as_bytes()).filter(|line| line.is_reply && line.has_key(b"pip")) {
            Some(line) if line.is_refusal() => prop_assert_eq!(heard, Err(Error::Refused)),
            Some(line) if line.operator != Operator::Get => {
                prop_assert_eq!(heard, Ok(line.value().unwrap_or_default().0));
            }
            _ => prop_assert!(matches!(heard, Err(Error::OutcomeUnknown(_)))),
        }
    }
}

#[test]
fn the_manuals_lines_are_read() {
    let cases = [
        ("op bright ? ", false, "bright", Operator::Get),
        ("op bright + ", false, "bright", Operator::Inc),
        ("op bright - ", false, "bright", Operator::Dec),
        ("op bright = 127 ", false, "bright", Operator::Equals(Text(b"127"))),
        ("OP BRIGHT = 127", true, "BRIGHT", Operator::Equals(Text(b"127"))),
        ("op CS_cust_Rx ?", false, "CS_cust_Rx", Operator::Get),
        ("OP AUTO.IMG", true, "AUTO.IMG", Operator::Execute),
    ];
    for (text, is_reply, key, operator) in cases {
        let line = Line::parse(text.as_bytes()).unwrap();
        assert_eq!(
            (line.is_reply, line.key.0, line.operator),
            (is_reply, key.as_bytes(), operator)
        );
    }
    for text in ["", "op", "op ", "opbright ?", "op = 1", "op bright 1", "op bright ? ?"] {
        assert_eq!(Line::parse(text.as_bytes()), None, "{text}");
    }
}

#[test]
fn a_line_may_fill_the_buffer_and_no_more() {
    let (fits, long) = ([b'a'; ROOM], [b'a'; ROOM + 1]);
    assert_eq!(split(&[&long, b"\r", &fits, b"\r"]), [Err(Damage::TooLong), Ok(fits.to_vec())]);
}

#[test]
fn a_body_cannot_add_a_line_or_pass_for_a_reply() {
    for body in [
        "bright = 1\rop fact.reset",
        "bright = 1\n",
        "bright ?\r",
        "name = OP NAME",
        " bright ?",
        "",
    ] {
        assert_eq!(Request::new(body.as_bytes()), Err(FieldError::BadText), "{body:?}");
    }
}

#[test]
fn only_a_get_is_repeatable_at_first() {
    let bodies = ["bright ?", "bright?", "bright +", "bright = ?", "auto.img"];
    let repeatable = bodies.map(|body| Request::new(body.as_bytes()).unwrap().repeatable);
    assert_eq!(repeatable, [true, true, false, false, false]);
}

#[test]
fn a_body_is_written_with_its_key_in_lower_case_or_as_it_came() {
    let line = Line::parse(b"op  CS_cust_Rx=640").unwrap();
    let (mut lower, mut kept) = (Inline::<ROOM>::default(), Inline::<ROOM>::default());
    line.write_body(&mut lower).unwrap();
    line.write_body_keeping_case(&mut kept).unwrap();
    assert_eq!([lower.bytes(), kept.bytes()], [b"cs_cust_rx = 640", b"CS_cust_Rx = 640"]);
}

#[test]
fn a_complaints_words_are_none_as_a_value_or_as_part_of_a_word() {
    for text in ["OP ERRCODE = Unknown Command", "op name = illegal format", "NAME", "Illegal", ""]
    {
        assert!(!barco_ascii::is_complaint(text.as_bytes()), "{text}");
    }
}

//! Pasted input, as `decode` and `raw` take it from their arguments.

use crate::harness::{Link, Peer, Sandbox, converse};

#[test]
fn decode_goes_by_the_model() {
    for (line, status, shown) in [
        ("-m slm decode '10:00:01 TX fe 01 65 66 ff'", 0, "set power on"),
        ("-m rlm-w14 decode op%20bright%20%3F%0D", 0, "get brightness"),
        ("-m rlm-w14 decode 'RX: Illegal format'", 0, "refused"),
        ("-m rlm-w8 decode 'fe 00 65 64 ff'", 5, "takes `op` lines"),
        ("-m rlm decode '#254#1#33#1#45P#255'", 0, "contrast = 45"),
        ("-m dp2k decode 'fe 00 e8 05 01 02 41 00 42 00 73 ff'", 0, "= A, B"),
    ] {
        let outcome = Sandbox::new().run(line).exits(status);
        assert!(outcome.stdout.contains(shown), "{line}: {outcome}");
    }
}

#[test]
fn raw_names_the_mistake_in_a_whole_frame_and_sends_nothing() {
    for (text, mistake, right) in [
        ("$FE,$00,$65,$64,$FF", "checksum is 64, expected 65", "-a 0 raw '65'"),
        ("fe 00 23 42 00 65 ff 0d", "a whole frame", "-a 0 raw '23 42 00'"),
        ("254,1,101,102,255", "a whole frame", "-a 1 raw '65'"),
        ("fe 01 65 66", "stop byte ff is missing", "-a 1 raw '65'"),
        ("01 65 66 ff", "start byte fe is missing", "-a 1 raw '65'"),
        ("c3 be 01 65 66 c3 bf", "UTF-8", "-a 1 raw '65'"),
        ("ef 01 65 66 ff", "must begin with fe", "-a 1 raw '65'"),
        ("ff 01 65 66 fe", "must begin with fe", "-a 1 raw '65'"),
        ("f e 01 65 66 f f", "must begin with fe", "only the command"),
        ("!fe[Unit,integer]!67@!ff", "no frame", "only the command"),
        ("01 65 66 0d", "end with ff", "-a 1 raw '65'"),
        ("ff 66 65 01 fe", "must begin with fe", "only the command"),
        ("0376 01 0145 0146 0377", "a whole frame", "-a 1 raw '65'"),
        ("21h 10", "more than one way", "raw '21 0a'"),
        ("32,1,48", "more than one way", "raw '20 01 30'"),
    ] {
        let line = format!("-m flm raw '{text}'");
        let outcome = Peer::new(Link::Tcp).answer(&Sandbox::new(), &line, "").exits(2);
        assert!(outcome.stderr.contains(mistake) && outcome.stderr.contains(right), "{outcome}");
    }
}

#[test]
fn raw_reads_what_decode_does() {
    let encode = |text| Sandbox::new().run(&format!("-a 1 encode raw '{text}'")).exits(0).stdout;
    for text in [
        "20 01 30",
        r#"b"\x20\x010""#,
        "20h 01h 30h",
        "#32#1#48",
        "{0x20, 0x1, 0x30}",
        "20-01-30",
        "TX: 20 01 30",
    ] {
        assert_eq!(encode(text), "fe 01 20 01 30 52 ff\n", "{text}");
    }
    assert_eq!(encode("99 01 ff"), "fe 01 99 01 80 7f 9a ff\n");
    let table = r"
        raw 'op status ?\r'      | > 'op status ?' CR < 'OP STATUS = 2' CR          | 2
        raw op%20status%20%3F%0D | > 'op status ?' CR < 'OP STATUS = 2' CR          | 2
        raw 'op CS_cust_Rx ?'    | > 'op CS_cust_Rx ?' CR < 'OP CS_cust_Rx = 64' CR | 64
    ";
    converse(Link::Tcp, "-m rlm-w14", table);
}

#[test]
fn raw_asks_before_what_is_disruptive_on_a_sibling() {
    for line in [
        "-m rlm-w12 raw 'op Fact.Reset'",
        "-m iq raw 6d 05",
        "-m iq raw 75 01",
        "-m rlm raw c1 2a 00",
    ] {
        let outcome = Peer::new(Link::Tcp).answer(&Sandbox::new(), line, "").exits(2);
        assert!(outcome.stderr.contains("is disruptive"), "{line}: {outcome}");
    }
}

//! Bad links and bad input: the right value, or a clear error with its exit status.

use insta::assert_snapshot;

use crate::harness::{LINKS, Link, Peer, Sandbox, converse, eventually};

#[test]
fn the_value_is_found_on_a_messy_line() {
    let noise = "
        get contrast | > fe 01 21 01 23 ff < 00 00 ff 'OK' ACK 80 ff fe 01 21 01 30 53 ff 00 | 48
    ";
    let split = "
        get contrast | > fe 01 21 01 23 ff < fe pause < 01 00 06 07 pause < ff fe 01 21
                     | pause < 01 80 pause < 7f 22 pause < ff | 255
    ";
    let restarted_frame = "
        get contrast | > fe 01 21 01 23 ff < ACK fe 01 21 01 07 fe 01 21 01 30 53 ff | 48
    ";
    let missing_ack = "
        get contrast | > fe 01 21 01 23 ff < fe 01 21 01 30 53 ff | 48
    ";
    let other_frames = "
        get contrast | > fe 01 21 01 23 ff < fe 02 00 15 17 ff fe 02 21 01 07 2b ff
                     | fe 01 00 01 02 ff ACK fe 01 21 02 07 2b ff fe 01 21 01 30 53 ff | 48
    ";
    let op = "
        get bright | > 'op bright ?' CR < ECHO CR LF 'OP CONTRAST = 7' LF
                   | 'OP BRI' pause < 'GHT  =10' pause < '0 ' CR LF | 100
    ";
    for &link in LINKS {
        converse(
            link,
            "-m lcd-dlp",
            &[noise, split, restarted_frame, missing_ack, other_frames].concat(),
        );
        converse(link, "-m rlm-w14", op);
    }
}

const BAD_ANSWERS: &str = "
    -m rlm get contrast        | > fe 01 21 01 23 ff < ACK fe 01 21 01 30 54 ff   | exit 5
    -m rlm get contrast        | > fe 01 21 01 23 ff < ACK fe 01 21 01 23 ff      | exit 5
    -m rlm get contrast        | > fe 01 21 01 23 ff < NACK                       | exit 3
    -m rlm get contrast --json | > fe 01 21 01 23 ff < NACK                       | exit 3
    -m rlm-w14 get bright      | > 'op bright ?' CR < 'OP BRIGHT = DIM' CR        | exit 5
    -m rlm-w14 input HDMI      | > 'op input.sel = 0' CR < 'OP INPUT.SEL = NA' CR | exit 3
";

/// Silence has a short time-out. Where something must be heard first, it is 2 s.
const NO_ANSWERS: &str = "
    -m rlm --timeout 0.2 get contrast   | > fe 01 21 01 23 ff                        | exit 4
    -m slm -a 0 --timeout 0.2 power on  | > fe 00 65 65 ff                           | exit 4
    -m rlm --timeout 0.2 inc contrast   | > fe 01 22 01 24 ff                        | exit 4
    -m rlm-w14 --timeout 0.2 power on   | > 'op power.on' CR                         | exit 4
    -m rlm --timeout 2 get contrast     | > fe 01 21 01 23 ff < fe 02 21 01 07 2b ff | exit 4
    -m rlm --timeout 2 get contrast     | > fe 01 21 01 23 ff < ACK                  | exit 4
    -m rlm-w14 --timeout 2 set bright 1 | > 'op bright = 1' CR < ECHO                | exit 4
    -m rlm power on                     | > fe 01 65 66 ff < ECHO                    | exit 4
";

#[test]
fn a_refusal_and_an_unreadable_answer_are_told_apart() {
    assert_snapshot!(converse(Link::Tcp, "", BAD_ANSWERS));
}

#[test]
fn no_answer_names_what_was_tried() {
    assert_snapshot!(converse(Link::Tcp, "", NO_ANSWERS));
}

#[cfg(unix)]
#[test]
fn errors_on_a_serial_line_name_its_baud_rate() {
    assert_snapshot!(converse(Link::Pty, "", &[BAD_ANSWERS, NO_ANSWERS].concat()));
}

#[test]
fn an_endless_frame_does_not_outlast_the_deadline() {
    for &link in LINKS {
        let (sandbox, mut peer) = (Sandbox::new(), Peer::new(link));
        let mut program =
            sandbox.start(&format!("-t {} -m rlm --timeout 2 get contrast", peer.target));
        peer.play(&mut program, "> fe 01 21 01 23 ff < ACK fe 01 21 01");
        eventually("the program to give up", || {
            peer.send(&mut program, &[0x30; 1 << 14]);
            program.has_ended().then_some(())
        });
        let outcome = peer.finish(&mut program);
        // It is unreadable if more than a frame holds arrives in time, and otherwise unanswered.
        assert!(matches!(outcome.status.code(), Some(4 | 5)), "{outcome}");
        assert_eq!(outcome.stdout, "");
    }
}

#[test]
fn after_a_hang_up_a_read_is_sent_again_and_a_step_is_not() {
    let table = "
        get contrast           | > fe 01 21 01 23 ff hang-up
                               | > fe 01 21 01 23 ff < ACK fe 01 21 01 30 53 ff | 48
        inc contrast           | > fe 01 01 02 ff hang-up                       | exit 4
        lens zoom in --steps 5 | > fe 01 f4 82 00 77 ff < ACK
                               | > fe 01 f4 82 00 77 ff hang-up                 | exit 4
    ";
    assert_snapshot!(converse(Link::TcpAtZero, "-m slm", table));
}

#[test]
fn behind_a_serial_server_a_late_answer_is_not_taken_for_the_new_one() {
    let table = "
        get contrast | > fe 01 21 01 23 ff hang-up
                     | > fe 01 67 68 ff < ACK fe 01 21 01 07 2a ff ACK fe 01 67 23 8b ff
                     | > fe 01 21 01 23 ff < ACK fe 01 21 01 30 53 ff | 48
    ";
    converse(Link::Tcp, "-m rlm", table);
}

#[cfg(unix)]
#[test]
fn an_unplugged_port_leaves_a_steps_outcome_unknown() {
    let table = "inc contrast | > fe 01 22 01 24 ff hang-up | exit 4";
    let transcript = converse(Link::Pty, "-m rlm", table);
    assert!(transcript.contains("outcome unknown for `inc contrast`"), "{transcript}");
}

#[cfg(unix)]
#[test]
fn a_busy_port_is_told_from_a_missing_one() {
    let (sandbox, mut peer) = (Sandbox::new(), Peer::new(Link::Pty));
    let mut holder = sandbox.start(&format!("-t {} -m rlm --timeout 60 power on", peer.target));
    peer.play(&mut holder, "> fe 01 65 66 ff");
    let busy = peer.answer(&sandbox, "-m rlm --timeout 0.2 power off", "").exits(4);
    let missing = sandbox.run("-t ./ttyUSB0 power off").exits(4);
    sandbox.write("notes.txt", "");
    let no_port = sandbox.run("-t ./notes.txt power off").exits(4);
    assert_snapshot!(format!("{busy}\n{missing}\n{no_port}"));
}

/// Other systems leave a connection to such a port unanswered.
#[cfg(target_os = "linux")]
#[test]
fn a_port_where_nobody_listens_is_no_link() {
    use socket2::{Domain, Socket, Type};
    let reserved = Socket::new(Domain::IPV4, Type::STREAM, None).unwrap();
    reserved.bind(&std::net::SocketAddr::from(([127, 0, 0, 1], 0)).into()).unwrap();
    let target = reserved.local_addr().unwrap().as_socket().unwrap().to_string();
    let outcome = Sandbox::new().run(&format!("-t {target} inc contrast -m rlm")).exits(4);
    assert_snapshot!(outcome.to_string().replace(&target, "TARGET"));
}

#[test]
fn a_bad_value_sends_nothing() {
    let table = "
        -m bd8100 set contrast 70                             |  | exit 2
        -m bd8100 set contrast -1 --json                      |  | exit 2
        -m bd8100 set contrast                                |  | exit 2
        -m bd8100 set contrast 1 2                            |  | exit 2
        -m bd8100 set lamp-hours 0                            |  | exit 2
        -m slm set baud-rate 9601 --yes                       |  | exit 2
        -m slm set programmable-blanking hole-circle 9999 0 1 |  | exit 2
        -m slm get file much-too-long.c01                     |  | exit 2
        -m rlm-w14 set scen.wht.top 199                       |  | exit 2
        -m rlm-w14 raw 21 01                                  |  | exit 2
        -m rlm raw 'op bright ?'                              |  | exit 2
        raw fe 01 65 66 ff                                    |  | exit 2
        raw 6g                                                |  | exit 2
        get contrst                                           |  | exit 2
    ";
    assert_snapshot!(converse(Link::Tcp, "", table));
}

#[test]
fn text_cannot_add_a_second_op_line() {
    for words in ["raw 'op bright ?\rop fact.reset'", "set net.ipaddr '192.0.2.1\rop fact.reset'"] {
        let line = format!("-m rlm-w14 --yes {words}");
        let outcome = Peer::new(Link::Tcp).answer(&Sandbox::new(), &line, "").exits(2);
        assert!(!outcome.stderr.contains('\r'), "{outcome}");
    }
}

#[test]
fn a_disruptive_command_is_sent_only_with_yes() {
    let table = "
        -m pgwu -a 1 run factory-reset        |  | exit 2
        -m pgwu -a 1 raw 31                   |  | exit 2
        -m pgwu -a 1 raw 31 01                |  | exit 2
        -m pgwu -a 1 run factory-reset --yes  | > fe 01 31 32 ff < ACK
        -m lcd-dlp set address 32             |  | exit 2
        -m lcd-dlp set address 32 -y          | > fe 01 6d 20 8e ff < ACK
        -m lcd-dlp set baud-rate 2400         |  | exit 2
        -m lcd-dlp set network dhcp           |  | exit 2
        -m lcd-dlp run file-delete nt*.c??    |  | exit 2
        -m lcd-dlp set file ntsc.c01 hex:5622 |  | exit 2
        -m rlm-w14 run lamp1.reset --json     |  | exit 2
        -m rlm-w14 set eco.net.pow 1          |  | exit 2
        -m rlm-w14 raw 'OP  Fact.Reset'       |  | exit 2
    ";
    assert_snapshot!(converse(Link::Tcp, "", table));
}

#[test]
fn control_characters_from_a_device_are_escaped() {
    let table = "
        -m rlm get type         | > fe 01 6b 6c ff < ACK fe 01 6b 07 1b '[2J' 07 0a 9b 11 ff
        -m rlm get type --json  | > fe 01 6b 6c ff < ACK fe 01 6b 03 1b 0a 9b 2f ff
        -m rlm-w14 raw 'op x ?' | > 'op x ?' CR < 'OP X = ' 1b '[2J' CR
    ";
    let shown = [r"\x1b[2J\x07\x0a\x9b", r#""value":"\u001b\n\u009b"}"#, r"\x1b[2J"];
    for (row, shown) in table.trim().lines().zip(shown) {
        let (line, script) = row.split_once('|').unwrap();
        let outcome = Peer::new(Link::Tcp).answer(&Sandbox::new(), line, script).exits(0);
        assert!(outcome.stdout.ends_with(&format!("{shown}\n")), "{outcome}");
    }
}

#[test]
fn an_inferred_write_is_pointed_out_and_an_inferred_read_is_not() {
    let table = "
        -m iq set contrast 32  | > fe 01 20 01 20 42 ff < ACK
        -m iq get contrast     | > fe 01 21 01 23 ff < ACK fe 01 21 01 20 43 ff | 32
        -m rlm set contrast 32 | > fe 01 20 01 20 42 ff < ACK
    ";
    assert_snapshot!(converse(Link::Tcp, "", table));
}

#[test]
fn an_unreadable_value_costs_only_its_field_of_the_status() {
    let script = "> 'op status ?' CR < 'OP STATUS = 2' CR > 'op ser.no ?' CR < 'OP SER.NO = 7' CR
        > 'op picture.mute ?' CR < 'OP PICTURE.MUTE = 0' CR > 'op input.sel ?' CR < 'OP INPUT.SEL = 0' CR
        > 'op lamp1.hours ?' CR < 'OP LAMP1.HOURS = 123:45' CR > 'op lamp1.stat ?' CR < 'OP LAMP1.STAT = 1' CR
        > 'op lamp2.stat ?' CR < 'OP LAMP2.STAT = 1' CR > 'op lamps ?' CR < 'OP LAMPS = 1' CR";
    let note = "cannot read the answer to `get lamp-hours`: \"123:45\"";
    let run = |line| Peer::new(Link::Tcp).answer(&Sandbox::new(), line, script).exits(0);

    let text = run("-m rlm-w14 status").stdout;
    assert!(text.contains("HDMI") && text.contains(note) && !text.contains("lamp hours"), "{text}");
    let status = &run("-m rlm-w14 status --json").objects()[0];
    assert_eq!((&status["power"], &status["input"]), (&"on".into(), &"HDMI".into()));
    assert_eq!(status["lamp_hours"], serde_json::json!([]));
    assert_eq!(status["notes"], serde_json::json!([note]));
}

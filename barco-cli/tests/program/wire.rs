//! Every model's everyday commands, and the awkward ones, over TCP and a pseudo-terminal.
//!
//! The bytes are model-transcribed from the sources that each table names, and none comes from the catalog. Where a
//! source prints no worked frame, the checksum follows its formula. A row with no script must send nothing.

use std::fs;

use crate::harness::{LINKS, Link, Peer, Sandbox, converse};

/// R5975236 revision 08, pages 55 and 56. R5976884 page 19 is the same.
const POWER: &str = "
    power on  | > fe 01 65 66 ff < ACK
    power off | > fe 01 66 67 ff < ACK
";

/// R5975236 revision 08, pages 125 to 128 and 157 to 159. Every other binary family with a picture is the same.
const PICTURE: &str = "
    get contrast      | > fe 01 21 01 23 ff < ACK fe 01 21 01 30 53 ff | 48
    set contrast 48   | > fe 01 20 01 30 52 ff < ACK
    get brightness    | > fe 01 21 02 24 ff < ACK fe 01 21 02 20 44 ff | 32
    set brightness 32 | > fe 01 20 02 20 43 ff < ACK
";

/// R5975236 revision 08, pages 59 to 62.
const INPUT: &str = "
    input 1 | > fe 01 31 01 33 ff < ACK
    input   | > fe 01 32 33 ff < ACK fe 01 32 03 36 ff | 3
";

/// R5975236 revision 08, pages 434 to 439.
const SHUTTER: &str = "
    shutter close | > fe 01 23 42 00 66 ff < ACK
    shutter open  | > fe 01 22 42 00 65 ff < ACK
    get shutter   | > fe 01 21 42 64 ff < ACK fe 01 21 42 01 65 ff | open
";

/// R5975236 revision 08, pages 222 and 223.
const FREEZE: &str = "
    set freeze on  | > fe 01 27 23 4b ff < ACK
    set freeze off | > fe 01 26 23 4a ff < ACK
";

/// R5975236 revision 08, pages 288 to 295.
const LENS: &str = "
    lens shift up    | > fe 01 f4 81 00 76 ff < ACK
    lens shift down  | > fe 01 f4 81 01 77 ff < ACK
    lens shift left  | > fe 01 f4 81 02 78 ff < ACK
    lens shift right | > fe 01 f4 81 03 79 ff < ACK
    lens zoom in     | > fe 01 f4 82 00 77 ff < ACK
    lens zoom out    | > fe 01 f4 82 01 78 ff < ACK
    lens focus near  | > fe 01 f4 83 00 78 ff < ACK
    lens focus far   | > fe 01 f4 83 01 79 ff < ACK
";

/// R5975236 revision 08, page 265.
const LAMP_HOURS: &str = "
    get lamp-hours | > fe 01 64 65 ff < ACK fe 01 64 00 00 00 64 c9 ff | 100
";

/// R5975236 revision 08, pages 53 and 400, with the reads above.
const STATUS: &str = "
    status | > fe 01 67 68 ff < ACK fe 01 67 0b 73 ff           | model *; serial number 0000001;
           | > fe 01 61 62 ff < ACK fe 01 61 07 '0000001' ba ff | power on;
           | > fe 01 21 42 64 ff < ACK fe 01 21 42 01 65 ff     | shutter open;
           | > fe 01 32 33 ff < ACK fe 01 32 03 36 ff           | input 3;
           | > fe 01 64 65 ff < ACK fe 01 64 00 00 00 64 c9 ff  | lamp hours 100;
";

/// Revision 03 has no lens commands.
const NO_LENS: &str = "lens zoom in | | exit 2\n";

/// Revision 03 leaves the BD5000 and the BD8000 out on pages 34, 104 and 139: no mute, freeze or shutter.
const OLDEST: &str = "
    shutter close |                                                    | exit 2
    set freeze on |                                                    | exit 2
    status        | > fe 01 67 68 ff < ACK fe 01 67 00 68 ff           | model *; serial number 0000001;
                  | > fe 01 61 62 ff < ACK fe 01 61 07 '0000001' ba ff | power off;
                  | > fe 01 32 33 ff < ACK fe 01 32 03 36 ff           | input 3;
                  | > fe 01 64 65 ff < ACK fe 01 64 00 00 00 64 c9 ff  | lamp hours 100
";

/// R5976884 pages 13 to 21, 46, 51 to 54 and 66. Shift up and zoom in are the reverse of R5975236's.
const RLM: &str = "
    shutter open        | > fe 01 20 42 01 64 ff < ACK
    shutter close       | > fe 01 20 42 00 63 ff < ACK
    input DVI           | > fe 01 38 05 3e ff < ACK
    set freeze on       | > fe 01 20 23 01 45 ff < ACK
    get freeze          | > fe 01 21 23 45 ff < ACK fe 01 21 23 00 45 ff          | off
    lens shift up       | > fe 01 f4 81 01 77 ff < ACK
    lens shift down     | > fe 01 f4 81 00 76 ff < ACK
    lens zoom in        | > fe 01 f4 82 01 78 ff < ACK
    lens focus near     | > fe 01 f4 83 00 78 ff < ACK
    inc contrast        | > fe 01 22 01 24 ff < ACK
    max contrast        | > fe 01 27 01 29 ff < ACK fe 01 27 01 64 8d ff          | 100
    get lamp-hours 2    | > fe 01 64 02 67 ff < ACK fe 01 64 02 00 00 01 00 68 ff | 256
    dec contrast --wait | > fe 01 00 01 01 03 ff < ACK
                        | > fe 01 23 01 25 ff < ACK fe 01 00 01 02 ff
    status              | > fe 01 67 68 ff < ACK fe 01 67 00 68 ff                | model *;
                        | > fe 01 61 62 ff < ACK fe 01 61 07 '1234567' d5 ff      | serial number 1234567;
                        | > fe 01 21 42 64 ff < ACK fe 01 21 42 00 64 ff          | power cooling;
                        | > fe 01 64 01 66 ff < ACK fe 01 64 01 00 00 00 64 ca ff | shutter closed;
                        | > fe 01 64 02 67 ff < ACK fe 01 64 02 00 00 01 00 68 ff | lamp hours 100, 256
";

/// MED20080612 pages 12 and 13: power is the lamp, behind the answer prefix.
const LAMP: &str = "
    power on  | > fe 01 00 03 02 76 1a 01 97 ff < ACK fe 01 00 03 01 05 ff
    power off | > fe 01 00 03 02 76 1a 00 96 ff < ACK fe 01 00 03 01 05 ff
    power on  | > fe 01 00 03 02 76 1a 01 97 ff < ACK fe 01 00 03 00 04 ff | exit 3
";

/// Second-hand from R5905447 and R5975236 revision 09: the lamp is bit 6. The lamp's hours follow, where there are any.
const EVENTS_STATUS: &str = "
    status | > fe 01 67 68 ff < ACK fe 01 67 41 a9 ff           | model *; serial number 0000001;
           | > fe 01 61 62 ff < ACK fe 01 61 07 '0000001' ba ff | power on;
           | > fe 01 21 42 64 ff < ACK fe 01 21 42 02 66 ff     | shutter undetermined;
           | > fe 01 32 33 ff < ACK fe 01 32 03 36 ff           | input 3;
";

/// Second-hand from TDE4313. Series 2 counts its errors, and series 1 does not.
const DP: &str = "
    status  | > fe 01 76 9a 11 ff < ACK fe 01 76 9a 01 12 ff | model DP; power on;
            | > fe 01 21 42 64 ff < ACK fe 01 21 42 00 64 ff | shutter closed
    input 1 |                                                | exit 2
";
const DP2K: &str = "
    status  | > fe 01 76 9a 11 ff < ACK fe 01 76 9a 00 11 ff           | model DP2K;
            | > fe 01 81 04 17 9d ff < ACK                             | power off;
            | fe 01 81 04 17 00 00 00 05 00 00 00 00 00 00 00 02 a4 ff | shutter closed;
            | > fe 01 21 42 64 ff < ACK fe 01 21 42 00 64 ff           | faults errors: 2
    input 1 |                                                          | exit 2
";

/// R5905746 pages 18 to 45. Mute and freeze are second-hand, from its revision 03. `31` would be a factory reset.
const PGWU: &str = "
    power on       | > fe 01 58 03 5c ff < ACK
    power off      | > fe 01 58 00 59 ff < ACK
    shutter close  | > fe 01 20 a9 01 cb ff < ACK
    shutter open   | > fe 01 20 a9 00 ca ff < ACK
    input 1        | > fe 01 33 01 35 ff < ACK
    input hdmi     | > fe 01 33 00 34 ff < ACK
    set freeze on  | > fe 01 20 ac 01 ce ff < ACK
    get lamp-hours | > fe 01 76 90 01 08 ff < ACK fe 01 76 90 01 00 00 00 64 6c ff  | 100
    status         | > fe 01 67 40 a8 ff < ACK fe 01 67 40 00 a8 ff                 | model PGWU;
                   | > fe 01 2a 07 a2 d4 ff < ACK fe 01 2a 07 a2 0f e3 ff           | serial number 1234567890;
                   | > fe 01 2a 08 a2 d5 ff < ACK fe 01 2a 08 a2 '1234567890' e2 ff | power warming;
                   | > fe 01 21 a9 cb ff < ACK fe 01 21 a9 01 cc ff                 | shutter closed;
                   | > fe 01 34 35 ff < ACK fe 01 34 02 37 ff                       | input DVI;
                   | > fe 01 76 90 01 08 ff < ACK fe 01 76 90 01 00 00 00 64 6c ff  | lamp hours 100; faults none
                   | > fe 01 76 89 01 01 ff < ACK fe 01 76 89 01 00 00 05 dc e2 ff  |
";

/// TDE6643: its examples, its table of motors, and items 0.1 to 0.3 and 7-10.
const OP: &str = "
    power on           | > 'op power.on' CR < ECHO 'OP POWER.ON' CR
    power off          | > 'op power.off' CR < ECHO 'OP POWER.OFF' CR
    shutter close      | > 'op picture.mute = 1' CR < ECHO 'OP PICTURE.MUTE = 1' CR
    shutter open       | > 'op picture.mute = 0' CR < ECHO 'OP PICTURE.MUTE = 0' CR
    input 1            | > 'op input.sel = 1' CR < ECHO 'OP INPUT.SEL = 1' CR
    lens shift up      | > 'op vert.offset +' CR < ECHO 'OP VERT.OFFSET' CR
    lens shift left    | > 'op horiz.offset -' CR < ECHO 'OP HORIZ.OFFSET' CR
    lens zoom in       | > 'op zoomio -' CR < ECHO 'OP ZOOMIO' CR
    lens focus near    | > 'op focus +' CR < ECHO 'OP FOCUS' CR
    get brightness     | > 'op bright ?' CR < ECHO 'OP BRIGHT = 100' CR             | 100
    inc bright         | > 'op bright +' CR < ECHO 'OP BRIGHT = 101' CR             | 101
    set brightness 127 | > 'op bright = 127' CR < ECHO 'OP BRIGHT = 127' CR
    get lamp-hours     | > 'op lamp1.hours ?' CR < 'OP LAMP1.HOURS = 123 HRS' CR LF | 123
";

/// TDE6643 items 0.5, 0.6, 1-1, 2-1, 7-2 and 7-11. Error code 0 is a fault.
const W14: &str = "
    input HDMI       | > 'op input.sel = 0' CR < ECHO 'OP INPUT.SEL = 0' CR
    get contrast     | > 'op contrast ?' CR < ECHO 'OP CONTRAST = 100' CR       | 100
    set contrast 200 | > 'op contrast = 200' CR < ECHO 'OP CONTRAST = 200' CR
    status           | > 'op status ?' CR < ECHO 'OP STATUS = 4' CR             | model RLM W14;
                     | > 'op errcode ?' CR < ECHO 'OP ERRCODE = 0' CR           | serial number W1234;
                     | > 'op ser.no ?' CR < ECHO 'OP SER.NO = W1234' CR         | power fault;
                     | > 'op picture.mute ?' CR < ECHO 'OP PICTURE.MUTE = 0' CR | shutter open;
                     | > 'op input.sel ?' CR < ECHO 'OP INPUT.SEL = 1' CR       | input HDBaseT;
                     | > 'op lamp1.hours ?' CR < ECHO 'OP LAMP1.HOURS = 12' CR  | lamp hours 12, 34;
                     | > 'op lamp2.hours ?' CR < ECHO 'OP LAMP2.HOURS = 34' CR  | faults inlet-too-hot
";

/// The W14's siblings, whose inputs have no known names.
const SIBLING: &str = "
    input HDMI |                                                          | exit 2
    status     | > 'op status ?' CR < ECHO 'OP STATUS = 1' CR             | model *; power warming;
               | > 'op picture.mute ?' CR < ECHO 'OP PICTURE.MUTE = 1' CR | shutter closed;
               | > 'op input.sel ?' CR < ECHO 'OP INPUT.SEL = 1' CR       | input 1;
               | > 'op lamp1.hours ?' CR < ECHO 'OP LAMP1.HOURS = 12' CR  |
";
const ONE_LAMP: &str = "| | lamp hours 12; faults none";
const W8_LAMPS: &str = "| > 'op lamp2.hours ?' CR < ECHO 'OP LAMP2.HOURS = 34 HRS' CR | lamp hours 12, 34; faults none";

/// R5975236 revision 08, page 275: the age from which it warns, in seconds. It follows a status.
const WORN: &str = "
    | > fe 01 76 8c 03 ff < ACK fe 01 76 8c 00 05 7e 40 c6 ff | warnings lamp1-worn
";

const R03: &[&str] = &[POWER, PICTURE, INPUT, LAMP_HOURS, SHUTTER, FREEZE, STATUS, NO_LENS];
const R08: &[&str] = &[POWER, PICTURE, INPUT, LAMP_HOURS, SHUTTER, FREEZE, STATUS, WORN, LENS];
const EVENTS: &[&str] = &[LAMP, PICTURE, INPUT, SHUTTER, FREEZE, LENS];
const XLM_HOURS: &str = "| > fe 01 64 65 ff < ACK fe 01 64 00 00 00 64 c9 ff | lamp hours 100;";
/// An HDX counts in seconds.
const HDX_HOURS: &str =
    " | > fe 01 76 90 07 ff < ACK fe 01 76 90 00 05 7e 40 ca ff | lamp hours 100";

/// Models, how they are reached over TCP, their default baud rate, and their tables.
fn models() -> Vec<(&'static str, Link, u32, String)> {
    let lcd = "bd2100 bd2100lc bd3000 bd3000lc bd3100 bd3100lc bd5100 bd5100lc bd8100 bd8100lc bg8100 bg8100lc";
    let oldest = [POWER, PICTURE, INPUT, LAMP_HOURS, OLDEST, NO_LENS].concat();
    let events = |hours| [EVENTS, &[EVENTS_STATUS, hours]].concat().concat();
    let groups = [
        (lcd, Link::Tcp, 9600, R03.concat()),
        ("bd5000 bd5000lc bd8000 bd8000lc", Link::Tcp, 9600, oldest),
        ("lcd-dlp", Link::Tcp, 9600, R08.concat()),
        ("slm", Link::TcpAtZero, 9600, R08.concat()),
        ("rlm iq", Link::Tcp, 9600, [POWER, PICTURE, RLM].concat()),
        ("flm", Link::TcpAtZero, 9600, events("")),
        ("clm", Link::TcpAtZero, 115_200, events("")),
        ("xlm", Link::TcpAtZero, 9600, events(XLM_HOURS) + WORN),
        ("hdx", Link::TcpAtZero, 9600, events(HDX_HOURS)),
        ("dp", Link::TcpAtZero, 9600, [LAMP, SHUTTER, LENS, DP].concat()),
        ("dp2k", Link::TcpAtZero, 9600, [LAMP, SHUTTER, LENS, DP2K].concat()),
        ("pgwu", Link::TcpAtZero, 9600, [PICTURE, LENS, PGWU].concat()),
        ("rlm-w6 rlm-w12", Link::Tcp, 38_400, [OP, SIBLING, ONE_LAMP].concat()),
        ("rlm-w8", Link::Tcp, 38_400, [OP, SIBLING, W8_LAMPS].concat()),
        ("rlm-w14", Link::Tcp, 115_200, [OP, W14].concat()),
        ("rls-w12", Link::Tcp, 115_200, [OP, SIBLING, ONE_LAMP].concat()),
    ];
    let each = |(names, link, baud, table): (&'static str, _, _, String)| {
        names.split(' ').map(move |name| (name, link, baud, table.clone()))
    };
    groups.into_iter().flat_map(each).collect()
}

#[test]
fn no_model_is_without_a_table() {
    let listed = Sandbox::new().run("models --json").objects();
    let mut listed: Vec<_> = listed.iter().map(|row| row["model"].as_str().unwrap()).collect();
    let mut tested: Vec<_> = models().into_iter().map(|(name, ..)| name).collect();
    listed.sort();
    tested.sort();
    assert_eq!(listed, tested);
}

#[test]
fn every_model_is_driven_over_tcp_at_its_default_address() {
    for (model, link, _, table) in models() {
        converse(link, &format!("-m {model}"), &table);
    }
}

#[cfg(unix)]
#[test]
fn every_model_is_driven_over_a_pseudo_terminal_at_its_default_baud_rate() {
    for (model, _, baud, table) in models() {
        let checking_the_rate = table.replace(" < ", &format!(" @ {baud} < "));
        converse(Link::Pty, &format!("-m {model}"), &checking_the_rate);
    }
}

#[test]
fn options_and_steps_reach_the_wire() {
    let table = "
        -a 32 --baud 2400 power on    | > fe 20 65 85 ff @ 2400 < fe 20 00 06 26 ff
        -a 0xfe power on              | > fe 80 7e 65 63 ff < fe 80 7e 00 06 04 ff
        set balance -21               | > fe 01 20 0a eb 16 ff < ACK
        set orientation front-ceiling | > fe 01 20 24 80 00 c5 ff < ACK
        get projector-hours           | > fe 01 62 63 ff < ACK fe 01 62 00 a4 cb 80 00 52 ff | 3000
        lens zoom in --steps 2        | > fe 01 f4 82 00 77 ff < ACK > fe 01 f4 82 00 77 ff < ACK
        raw 99 01                     | > fe 01 99 01 9b ff < ACK fe 01 99 01 07 a2 ff       | 99 01 07
    ";
    for &link in LINKS {
        converse(link, "-m lcd-dlp", table);
    }
}

#[test]
fn waiting_for_power_polls_until_the_projector_is_ready() {
    let table = "
        power on --wait | > 'op power.on' CR < ECHO 'OP POWER.ON' CR
                        | > 'op status ?' CR < ECHO 'OP STATUS = 1' CR
                        | > 'op status ?' CR < ECHO 'OP STATUS = 2' CR
    ";
    converse(Link::Tcp, "-m rlm-w14", table);
}

/// R5975236 revision 08, pages 70, 199, 246, 260, 334, 338 and 396, and R5976884 page 101.
#[test]
fn awkward_commands_have_the_manuals_bytes() {
    let reads = r#"
        file-list nt??????.??? | > fe 01 c0 'nt??????.???' 00 08 ff < ACK           | ntsc.s02;
                               | fe 01 c0 'ntsc    .s02' 00 'ntsc_rgb.c01' 00 40 ff | ntsc_rgb.c01
        network                | > fe 01 11 01 13 ff < ACK                          | kind=dhcp
                               | fe 01 11 01 01 96 9e c3 d6                         | address=150.158.195.214
                               | 80 7f 80 7f f8 00                                  | mask=255.255.248.0
                               | 96 9e c0 01                                        | gateway=150.158.192.1
                               | 00 01 02 db 80 7f 89 32 ff                         | mac=00:01:02:db:ff:89
        network                | > fe 01 11 01 13 ff < ACK fe 01 11 01 02 15 ff     | unknown
        lamp-history           | > fe 01 74 75 ff < ACK
                               | fe 01 74 '0655230' 00 e8 03                        | serial_number=0655230 hours=1000;
                               | '0655231' 00 64 00 8f ff                           | serial_number=0655231 hours=100
        lcd                    | > fe 01 7a 01 7c ff < ACK fe 01 7a 04 01           | kind=backlight on=on;
                               | 02 00 00 'hello world' 00                          | kind=text x=0 y=0 text="hello world";
                               | 03 01 01 00 00 e3 ff                               | kind=cursor x=1 y=1 on=off blink=off
    "#;
    let writes = "
        test-pattern purity                   | > fe 01 41 20 62 ff < ACK
        test-pattern hatch on                 | > fe 01 41 04 01 47 ff < ACK
        test-pattern leveling-fine blue 6 255 | > fe 01 41 25 03 06 80 7f 6f ff < ACK
        network dhcp                          | > fe 01 11 81 01 94 ff < ACK
    ";
    let address = "static 150.158.195.214 255.255.248.0 150.158.192.1
        | > fe 01 11 81 00 96 9e c3 d6 80 7f 80 7f f8 00 96 9e c0 01 4b ff < ACK";
    let figures = "hole-circle 350 250 200 solid-rectangle 300 200 400 300
        | > fe 01 e1 63 01 5e 00 fa 00 c8 52 01 2c 00 c8 01 90 01 2c 6b ff < ACK";
    let window = "BNC PrYPb 640 480 16 32 1
        | > fe 01 12 0c 01 04 02 80 00 01 e0 00 10 00 20 01 b8 ff < ACK";
    for &link in LINKS {
        converse(link, "-m lcd-dlp get", reads);
        converse(link, "-m lcd-dlp --yes set", writes);
        converse(link, "-m lcd-dlp --yes set network", address);
        converse(link, "-m lcd-dlp set programmable-blanking", figures);
        converse(link, "-m rlm run pip-add-window", window);
    }
}

/// R5975236 revision 08, pages 209 to 216. Page 211 misprints the checksum, which is 0a.
#[test]
fn a_files_contents_go_to_and_from_a_local_file() {
    let read = "> fe 01 bf 'ntsc    .c01' 00 ea ff
        < ACK fe 01 bf 'ntsc    .c01' 00 05 56 22 37 19 53 0a ff";
    let write = "> fe 01 be 'ntsc    .c01' 00 05 56 22 37 19 53 09 ff < ACK";
    for &link in LINKS {
        let (sandbox, mut peer) = (Sandbox::new(), Peer::new(link));
        peer.answer(&sandbox, "-m lcd-dlp get file ntsc.c01 saved", read).exits(0);
        assert_eq!(fs::read(sandbox.path("saved")).unwrap(), [0x56, 0x22, 0x37, 0x19, 0x53]);
        peer.answer(&sandbox, "-m lcd-dlp set file ntsc.c01 saved --yes", write).exits(0);
    }
}

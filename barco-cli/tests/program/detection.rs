//! Without `--model`, the program asks with reads alone. `power on` then shows what it made of the answer.
//!
//! Where silence must be waited out and an answer then heard, the one time-out is 2 s.

use insta::assert_snapshot;

use crate::harness::{LINKS, Link, converse};

/// MED20080612 page 5, and the second-hand type code of the XLM and R5905746 page 11.
#[test]
fn a_network_model_is_found_at_address_0() {
    let table = "
        power on       | > fe 00 6b 6b ff < fe 00 00 06 06 ff fe 00 6b 'BARCO FLM H18' 00 a2 ff
                       | > fe 00 00 03 02 76 1a 01 96 ff < fe 00 00 06 06 ff fe 00 00 03 01 04 ff
        get lamp-hours | > fe 00 6b 6b ff < fe 00 00 15 15 ff
                       | > fe 00 87 1b a2 ff < fe 00 00 06 06 ff fe 00 87 1b 04 a6 ff
                       | > fe 00 64 64 ff < fe 00 00 06 06 ff fe 00 64 00 00 00 64 c8 ff | 100
        power on       | > fe 00 6b 6b ff < fe 00 00 15 15 ff
                       | > fe 00 87 1b a2 ff < fe 00 00 15 15 ff
                       | > fe 00 2a 01 a2 cd ff < fe 00 00 06 06 ff fe 00 2a 01 a2 04 '1234567890'
                       | 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00
                       | 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 01 df ff
                       | > fe 00 58 03 5b ff < fe 00 00 06 06 ff
    ";
    converse(Link::Tcp, "", table);
}

/// R5975236 revision 08, page 403, and R5976884 page 14.
#[test]
fn a_pascal_string_names_the_model() {
    let table = "
        set contrast 65 | > fe 01 6b 6c ff @ 9600 < ACK fe 01 6b 0e 'BARCODATA 8100' e4 ff | exit 2
        input 1         | > fe 01 6b 6c ff < ACK fe 01 6b 0e 'BARCODATA 8100' e4 ff
                        | > fe 01 31 01 33 ff < ACK
        input 1         | > fe 01 6b 6c ff < ACK fe 01 6b 03 'RLM' 5a ff
                        | > fe 01 38 01 3a ff < ACK
    ";
    for &link in LINKS {
        let transcript = converse(link, if link == Link::Tcp { "-a 1" } else { "" }, table);
        assert!(transcript.contains("out of range on a BD8100 (0 to 64)"), "{transcript}");
    }
}

#[test]
fn address_1_is_tried_when_address_0_is_silent() {
    let table = "
        power on | > fe 00 6b 6b ff
                 | > fe 01 6b 6c ff < ACK fe 01 6b 02 'IQ' 08 ff
                 | > fe 01 65 66 ff < ACK
    ";
    converse(Link::Tcp, "--timeout 2", table);
}

#[test]
fn an_echo_of_the_frame_leads_straight_to_the_op_protocol() {
    let table = "
        power on | > fe 00 6b 6b ff < ECHO
                 | > CR 'op model ?' CR < ECHO 'OP MODEL = RLM W14' CR LF
                 | > 'op power.on' CR < ECHO 'OP POWER.ON' CR LF
    ";
    converse(Link::Tcp, "", table);
}

#[cfg(unix)]
#[test]
fn silence_on_a_serial_line_leads_to_the_op_protocol_at_each_of_its_rates() {
    let table = "
        power on | > fe 01 6b 6c ff @ 9600
                 | > CR 'op model ?' CR @ 115200
                 | > CR 'op model ?' CR @ 38400 < ECHO 'OP MODEL = RLM W8' CR LF
                 | > 'op power.on' CR @ 38400 < ECHO 'OP POWER.ON' CR LF
    ";
    converse(Link::Pty, "--timeout 2", table);
}

#[test]
fn no_model_is_guessed() {
    let table = "
        power on               | > fe 01 6b 6c ff < ACK fe 01 6b 07 'GALAXY' 1b 54 ff | exit 2
        power on               | > fe 01 6b 6c ff < NACK
                               | > fe 01 87 1b a3 ff < NACK
                               | > fe 01 2a 01 a2 ce ff < NACK                        | exit 2
        power on --timeout 0.2 | > fe 01 6b 6c ff > CR 'op model ?' CR                | exit 4
    ";
    assert_snapshot!(converse(Link::Tcp, "-a 1", table));
}

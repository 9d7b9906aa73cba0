use std::time::Duration;

use barco_codec::{
    Buffer, Inline, Millis, Pace,
    field::{
        FieldError::{self, *},
        FileName, Integer,
        Order::{BigEndian, LittleEndian},
        Reader, Text, put_c_string, put_pascal_string,
    },
};

fn written<E: Into<FieldError>>(
    write: impl FnOnce(&mut Inline<300>) -> Result<(), E>,
) -> Result<Vec<u8>, FieldError> {
    let mut out = Inline::default();
    write(&mut out).map(|()| out.bytes().to_vec()).map_err(E::into)
}

#[test]
fn numbers_go_in_either_order() {
    // MED20080612 page 4.
    for (order, bytes) in [(BigEndian, b"\x01\x20\x50\x30"), (LittleEndian, b"\x30\x50\x20\x01")] {
        assert_eq!(Reader::new(bytes).number(order), Ok(18_894_896u32));
        assert_eq!(written(|out| 18_894_896u32.put(order, out)).unwrap(), bytes);
    }
}

#[test]
fn negative_numbers_are_twos_complement() {
    assert_eq!(written(|out| (-21i16).put(BigEndian, out)).unwrap(), [0xff, 0xeb]);
    assert_eq!(Reader::new(&[0xeb]).number(BigEndian), Ok(-21i8));
}

#[test]
fn a_field_that_is_cut_short_takes_nothing() {
    let mut reader = Reader::new(b"\x05ab");
    assert_eq!(reader.number::<u32>(BigEndian), Err(Truncated));
    assert_eq!(reader.bytes(4), Err(Truncated));
    assert_eq!(reader.pascal_string(), Err(Truncated));
    assert!(!reader.skip(b"\x05abc"));
    assert_eq!((reader.remaining(), reader.finish()), (&b"\x05ab"[..], Err(Trailing)));
}

#[test]
fn strings_are_laid_out_as_on_pages_23_and_24() {
    assert_eq!(written(|out| put_pascal_string("hello world", out)).unwrap(), b"\x0bhello world");
    assert_eq!(written(|out| put_c_string("hello world", out)).unwrap(), b"hello world\0");

    let mut reader = Reader::new(b"\x0bhello worldhello world\0");
    assert_eq!(reader.pascal_string().unwrap(), "hello world");
    assert_eq!(reader.c_string(), "hello world");
    assert_eq!(reader.finish(), Ok(()));
}

#[test]
fn a_string_of_unknown_form_is_read_in_either() {
    let long = "a name whose length is itself a printable character";
    let long_pascal = written(|out| put_pascal_string(long, out)).unwrap();
    let cases: [(&[u8], _); 5] = [
        (b"\x0eBARCODATA 8100", "BARCODATA 8100"),
        (b"BARCO FLM H18\0", "BARCO FLM H18"),
        (&long_pascal, long),
        (b"\0", ""),
        (b"", ""),
    ];
    for (data, text) in cases {
        let mut reader = Reader::new(data);
        assert_eq!(reader.any_string().unwrap(), text);
        assert_eq!(reader.finish(), Ok(()));
    }
}

#[test]
fn text_that_a_string_cannot_hold_is_refused() {
    for text in ["a\0b", "a\rb", "é"] {
        assert_eq!(written(|out| put_c_string(text, out)), Err(BadText));
    }
    assert_eq!(written(|out| put_pascal_string(&"a".repeat(255), out)).unwrap().len(), 256);
    assert_eq!(written(|out| put_pascal_string(&"a".repeat(256), out)), Err(TooLong));
}

#[test]
fn a_devices_control_characters_are_shown_escaped() {
    assert_eq!(Text(b"\x1b[2J\x9b25\xb0").to_string(), r"\x1b[2J\x9b25°");
    assert_eq!(Text("25°\u{9b}\u{202e}".as_bytes()).to_string(), r"25°\x9b\u{202e}");
    // One byte that is not UTF-8 makes all of it Latin-1.
    assert_eq!(Text(b"\xc2\xb0\xb0"), "Â°°");
}

#[test]
fn file_names_are_padded_as_on_page_25() {
    let name = FileName::new("NTSC.c01").unwrap();
    assert_eq!(written(|out| name.put(out)).unwrap(), b"ntsc    .c01\0");
    assert_eq!(Reader::new(b"ntsc    .c01\0").file_name(), Ok(name));
    assert_eq!(
        (name.to_string(), name.slot(), name.is_custom()),
        ("ntsc.c01".into(), *b"c01", true)
    );
    assert!(!FileName::new("svga_60v.s97").unwrap().is_custom());
}

#[test]
fn file_names_outside_the_rules_are_refused() {
    let bases = ["", ".c01", " .c01", "ninechars.c01", "a+b.c01", "é.c01", "nt*.c01"];
    let extensions = ["ntsc", "ntsc.x01", "ntsc.c1", "ntsc.c001", "ntsc.c64", "ntsc.c0?"];
    for name in bases.into_iter().chain(extensions) {
        assert_eq!(FileName::new(name), Err(BadFileName), "{name}");
    }
    assert!(FileName::new("eight_ch.c63").is_ok());
    assert_eq!(Reader::new(b"ntsc.c01\0").file_name(), Err(BadFileName));
}

#[test]
fn wildcards_match_any_character_in_their_place() {
    let pattern = |text| FileName::pattern(text).unwrap();
    let name = FileName::new("svga_60v.s17").unwrap();
    assert_eq!(pattern("*").padded(), *b"????????.???");
    assert_eq!(pattern("sv*.s*").padded(), *b"sv??????.s??");
    assert!(pattern("svga_60v.s?7").matches(name));
    assert!(!pattern("svga_60v.c?7").matches(name));
    assert!(!pattern("svga.s17").matches(name));
}

#[test]
fn a_byte_takes_ten_bits_on_the_wire() {
    assert_eq!(Pace::baud(9600).time_for(960), Millis(1000));
    assert_eq!(Pace::baud(75).time_for(75), Millis(10_000));
    assert_eq!(Pace::INSTANT.time_for(1 << 20), Millis(0));
    assert!(Pace::baud(1).time_for(usize::MAX) > Millis(u32::MAX / 2));
}

#[test]
fn a_duration_is_never_rounded_down_to_nothing() {
    assert_eq!(Millis::from(Duration::from_nanos(1)), Millis(1));
    assert_eq!(Millis::from(Duration::MAX), Millis(u32::MAX));
}

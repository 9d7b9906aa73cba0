//! A backup as people and their editors save it. `barco.toml` goes through the same reader.

use crate::backup::load;

const BACKUP: &str = "format = 1\nmodel = \"slm\"\n\n[settings]\ncontrast = 48\nbalance = -21\n";

fn utf16(text: &str) -> Vec<u8> {
    format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect()
}

#[test]
fn it_reads_the_same_however_it_was_saved() {
    for bytes in [
        utf16(&BACKUP.replace('\n', "\r\n")),
        format!("\u{feff}{BACKUP}\u{1a}").into(),
        BACKUP.replace('\n', "\r").into(),
        BACKUP.replace('\n', " \t# für „Tosca“\n\t").into(),
        BACKUP.replace("48", "'48'").replace("contrast", "Contrast").into(),
    ] {
        assert_eq!(load(bytes), Ok(load(BACKUP).unwrap()));
    }
}

#[test]
fn what_cannot_be_read_is_refused_with_its_cause() {
    let with = |old, new| BACKUP.replace(old, new).into_bytes();
    for (bytes, line, cause) in [
        (format!("```toml\n{BACKUP}```").into(), 1, "code fence"),
        (format!("{{\\rtf1\\ansi {BACKUP}}}").into(), 1, "not plain text"),
        (b"PK\x03\x04\x14\x00\xe9".into(), 1, "not plain text"),
        (Vec::new(), 1, "it is empty"),
        (with("model = \"slm\"", ""), 1, "above the first table"),
        (with("contrast", "<<<<<<< HEAD\ncontrast"), 5, "conflict"),
        (with("-21", "–21"), 6, "plain hyphen"),
        (with("contrast", "contrast\u{200b}"), 5, "invisible"),
        (with("48", "48 // brighter"), 5, "comment"),
        (with("[settings]", "; picture\n[settings]"), 4, "comment"),
        (with("[settings]", "[einstellungen.bühne]"), 4, "in quotes"),
        (with("balance = -21", "contrast = 'it’s'"), 6, "one of the two"),
        ([BACKUP.as_bytes(), b"# f\xfcr"].concat(), 7, "legacy code page"),
        ([BACKUP.as_bytes(), &utf16("tint = 1")].concat(), 7, "partly UTF-16"),
        ([&utf16(BACKUP), &b"tint = 1\r\n"[..]].concat(), 7, "partly UTF-16"),
    ] {
        let error = load(bytes).unwrap_err();
        let said = format!("{error}; {}", error.fix.as_deref().unwrap_or_default());
        assert!(error.line == Some(line) && said.contains(cause), "{cause}: {said}");
    }
}

//! Text files, however an editor saved them.

use std::{fs::File, io::Read, path::Path};

use super::FileError;

pub const LARGEST: u64 = 16 << 20;
pub(super) const ZERO_BYTES: &str =
    "there are zero bytes here: the file is damaged, or partly UTF-16";
/// How rich text, zip (which Word and Excel use), their older format, PDF and gzip begin.
const DOCUMENTS: [&[u8]; 5] =
    [b"{\\rtf", b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"%PDF-", b"\x1f\x8b"];

/// Reads UTF-8 or UTF-16, with or without a byte-order mark, and with any line ends.
pub fn read_text(path: &Path) -> Result<String, FileError> {
    let too_large =
        || FileError::new(path, None, "the file is over 16 MiB").with_fix("is it the right file?");
    let io = |error| FileError::io(path, error);
    let file = File::open(path).map_err(io)?;
    if file.metadata().map_err(io)?.len() > LARGEST {
        return Err(too_large());
    }
    // A pipe or a device has no length to go by.
    let mut bytes = Vec::new();
    if file.take(LARGEST + 1).read_to_end(&mut bytes).map_err(io)? as u64 > LARGEST {
        return Err(too_large());
    }
    let text = decode(&bytes).map_err(|(before, what)| {
        let line = unix_lines(&before).matches('\n').count() + 1;
        FileError::new(path, Some(line), what).with_fix("save the file as UTF-8")
    })?;
    drop(bytes);
    // DOS ends a file with Ctrl-Z, and files that were joined have a byte-order mark each.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
    Ok(unix_lines(text).replace("\n\u{feff}", "\n"))
}

fn unix_lines(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}

/// The text, or else as much as could be read and what stopped it.
fn decode(bytes: &[u8]) -> Result<String, (String, String)> {
    // TOML begins with an ASCII character, whose other byte in UTF-16 is zero.
    let unit: fn([u8; 2]) -> u16 = match bytes {
        _ if DOCUMENTS.iter().any(|start| bytes.starts_with(start)) => {
            return Err((String::new(), "this is a document or an archive, not plain text".into()));
        }
        [0xff, 0xfe, 0, 0, ..] | [0, 0, ..] | [_, 0, 0, 0, ..] => {
            return Err((String::new(), "this is not UTF-8 or UTF-16 text".into()));
        }
        [0xff, 0xfe, ..] | [_, 0, ..] => u16::from_le_bytes,
        [0xfe, 0xff, ..] | [0, _, ..] => u16::from_be_bytes,
        _ => {
            let chunk = bytes.utf8_chunks().next();
            let (text, invalid) = chunk.map_or(("", &[][..]), |c| (c.valid(), c.invalid()));
            return invalid.first().map_or(Ok(text.into()), |byte| {
                let what = if bytes.contains(&0) {
                    ZERO_BYTES.into()
                } else {
                    format!("byte {byte:02x} is not UTF-8: the file is in a legacy code page")
                };
                Err((text.into(), what))
            });
        }
    };
    // What a shell appends in UTF-8 would pass for Chinese.
    let appended = bytes.windows(3).position(|three| three == b" = ");
    let (units, odd) = bytes[..appended.unwrap_or(bytes.len())].as_chunks();
    let mut text = String::new();
    let whole = char::decode_utf16(units.iter().copied().map(unit))
        .all(|c| c.map(|c| text.push(c)).is_ok());
    if appended.is_some() {
        Err((text, "the file is partly UTF-16, and partly not".into()))
    } else if whole && odd.is_empty() {
        Ok(text)
    } else {
        Err((text, "the UTF-16 text is damaged".into()))
    }
}

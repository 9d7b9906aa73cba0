//! Text files, however an editor saved them.

use std::{
    fs::{self, File},
    io::{self, Read, Write},
    path::Path,
    process,
    sync::atomic::{AtomicU32, Ordering},
};

use super::FileError;

pub(super) const LARGEST: u64 = 16 << 20;

/// Reads UTF-8 or UTF-16, with or without a byte-order mark, and with any line ends.
pub(super) fn read(path: &Path) -> Result<String, FileError> {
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
        [0xff, 0xfe, 0, 0, ..] | [0, 0, ..] | [_, 0, 0, 0, ..] => {
            return Err((String::new(), "this is not UTF-8 or UTF-16 text".into()));
        }
        [0xff, 0xfe, ..] | [_, 0, ..] => u16::from_le_bytes,
        [0xfe, 0xff, ..] | [0, _, ..] => u16::from_be_bytes,
        _ => {
            let chunk = bytes.utf8_chunks().next();
            let (text, invalid) = chunk.map_or(("", &[][..]), |c| (c.valid(), c.invalid()));
            return invalid.first().map_or(Ok(text.into()), |byte| {
                let what =
                    format!("byte {byte:02x} is not UTF-8: the file is in a legacy code page");
                Err((text.into(), what))
            });
        }
    };
    let (units, odd) = bytes.as_chunks();
    let mut text = String::new();
    let whole = char::decode_utf16(units.iter().copied().map(unit))
        .all(|c| c.map(|c| text.push(c)).is_ok());
    if whole && odd.is_empty() {
        Ok(text)
    } else {
        Err((text, "the UTF-16 text is damaged".into()))
    }
}

/// Replaces the file at `path` in one step, so that it is never left half written.
pub(super) fn replace(path: &Path, text: &str) -> io::Result<()> {
    static SERIAL: AtomicU32 = AtomicU32::new(0);
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.into());
    let old = fs::metadata(&path).ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        // Renaming would put a plain file in place of a device or a pipe.
        return fs::write(path, text);
    }
    let serial = SERIAL.fetch_add(1, Ordering::Relaxed);
    let draft = path.with_file_name(format!(".barco-{}-{serial}.tmp", process::id()));
    let mut file = File::create(&draft)?;
    let written = (|| {
        old.map_or(Ok(()), |old| file.set_permissions(old.permissions()))?;
        file.write_all(text.as_bytes())?;
        file.sync_all()?;
        drop(file);
        fs::rename(&draft, &path)
    })();
    written.inspect_err(|_| drop(fs::remove_file(&draft)))
}

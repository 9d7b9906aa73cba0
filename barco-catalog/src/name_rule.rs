//! What the manuals ask of the names of files and layouts in a request, beyond their form.

use barco_codec::field::{FileName, Reader};

/// Typed calls and commands by name are both held to this, by way of their bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) enum NameRule {
    // R5975236 revision 08, pages 25 and 194 to 215. Revision 03 says the same.
    Copy,
    Move,
    Rename,
    Delete,
    Write,
    // R5976884, section 1.5.
    /// One name, which contents may follow.
    RlmName,
    RlmNames,
    RlmPatterns,
    /// Paths in an HDX's folder of warps. The commands that take them might reach any of its files.
    WarpFiles,
}

/// Which of a request's names breaks a rule, and what it should be.
#[cfg_attr(not(feature = "alloc"), allow(dead_code, reason = "only errors by name tell it"))]
pub(crate) struct Breach {
    pub index: usize,
    pub expected: &'static str,
}

/// The slot of the file that is loaded when there is no signal.
const RESERVED: [u8; 3] = *b"c00";
const CUSTOM: &str = "a custom file, .c01 to .c63";

impl NameRule {
    /// Checks the `data` that follows a request's command bytes.
    pub fn check(self, data: &[u8]) -> Result<(), Breach> {
        let (mut reader, mut first_slot) = (Reader::new(data), None);
        let count = if matches!(self, Self::Write | Self::RlmName) { 1 } else { data.len() };
        for index in 0..count {
            if reader.remaining().is_empty() {
                break;
            }
            let expected = match self {
                Self::RlmName | Self::RlmNames | Self::RlmPatterns => {
                    self.text_should_be(reader.c_string().0)
                }
                Self::WarpFiles => warp_should_be(reader.c_string().0),
                _ => reader.file_name().map_or(Some(CUSTOM), |name| {
                    self.file_should_be(name, index, *first_slot.get_or_insert(name.slot()))
                }),
            };
            expected.map_or(Ok(()), |expected| Err(Breach { index, expected }))?;
        }
        Ok(())
    }

    fn file_should_be(
        self,
        name: FileName,
        index: usize,
        first_slot: [u8; 3],
    ) -> Option<&'static str> {
        match (self, name.slot()) {
            (Self::Copy, _) if index == 0 => None,
            // The projector lists the reserved file among the custom ones, so a backup has it and puts it back.
            (Self::Write, RESERVED) => None,
            (_, [b's', ..] | RESERVED) => Some(CUSTOM),
            (Self::Rename, slot) if slot != first_slot => Some("a name with the same extension"),
            _ => None,
        }
    }

    /// The manual has one list for text and one for file names, and its examples draw on both.
    fn text_should_be(self, name: &[u8]) -> Option<&'static str> {
        let (wildcards, expected): (&[u8], _) = match self {
            Self::RlmPatterns => {
                (b"?*", "letters, digits, spaces, + - / & @ # _ : ; . and wildcards")
            }
            _ => (b"", "letters, digits, spaces and + - / & @ # _ : ; ."),
        };
        let is_allowed = |byte: &u8| {
            byte.is_ascii_alphanumeric()
                || b" +-/&@#_:;.".contains(byte)
                || wildcards.contains(byte)
        };
        (name.trim_ascii().is_empty() || !name.iter().all(is_allowed)).then_some(expected)
    }
}

/// Whether the projector expands wildcards is not known, so none is sent.
fn warp_should_be(path: &[u8]) -> Option<&'static str> {
    let name = path.splitn(2, |&byte| byte == b'/').nth(1).unwrap_or_default();
    let is_folder = matches!(name, b"" | b"." | b"..");
    (is_folder || name.iter().any(|byte| b"/\\*?".contains(byte)))
        .then_some("one file's name, with no folder or wildcard")
}

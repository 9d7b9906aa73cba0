use core::fmt;

use super::{FieldError, Text};
use crate::{Buffer, Overflow};

/// The name of an image file in an LCD or DLP projector (R5975236 revision 08, page 25), or a pattern for such names.
///
/// On the wire the base is padded with spaces to eight characters. Here it is written and shown without them.
///
/// ```
/// use barco_codec::field::FileName;
///
/// let name = FileName::new("ntsc.c01")?;
/// assert_eq!(name.padded(), *b"ntsc    .c01");
/// assert!(FileName::pattern("nt*")?.matches(name));
/// # Ok::<(), barco_codec::field::FieldError>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct FileName {
    base: [u8; 8],
    extension: [u8; 3],
}

const WILDCARD: u8 = b'?';
const LAST_CUSTOM_SLOT: [u8; 3] = *b"c63";

impl FileName {
    /// One file's name: up to eight of `a-z 0-9 _ -` and space, a dot, `s` (standard) or `c` (custom), and two digits.
    ///
    /// Capitals are lowered, as the projector has none.
    pub fn new(name: &str) -> Result<Self, FieldError> {
        let name = Self::pattern(name)?;
        if name.padded().contains(&WILDCARD) { Err(FieldError::BadFileName) } else { Ok(name) }
    }

    /// A name in which `?` is any character and `*` is the rest of the base or the extension.
    ///
    /// A pattern that ends in `*` needs no extension.
    pub fn pattern(pattern: &str) -> Result<Self, FieldError> {
        let mut parts = pattern.as_bytes().splitn(2, |&byte| byte == b'.');
        let (base, extension) = match (parts.next(), parts.next()) {
            (Some(base), Some(extension)) if !base.trim_ascii().is_empty() => (base, extension),
            (Some(base @ [.., b'*']), None) => (base, &b"*"[..]),
            _ => return Err(FieldError::BadFileName),
        };
        let name = Self { base: pad(base)?, extension: pad(extension)? };
        let in_base = |b| matches!(b, b'a'..=b'z' | b'0'..=b'9' | b'_' | b'-' | b' ' | WILDCARD);
        let digit = |b| matches!(b, b'0'..=b'9' | WILDCARD);
        let [kind, tens, units] = name.extension;
        let past_the_slots = kind == b'c'
            && !name.extension.contains(&WILDCARD)
            && name.extension > LAST_CUSTOM_SLOT;
        let valid = name.base.into_iter().all(in_base)
            && matches!(kind, b's' | b'c' | WILDCARD)
            && digit(tens)
            && digit(units)
            && !past_the_slots;
        if valid { Ok(name) } else { Err(FieldError::BadFileName) }
    }

    /// Takes the twelve characters as a projector sent them, whatever they are.
    pub(super) fn from_padded(padded: &[u8]) -> Result<Self, FieldError> {
        match padded.split_first_chunk() {
            Some((&base, &[b'.', kind, tens, units])) => {
                Ok(Self { base, extension: [kind, tens, units] })
            }
            _ => Err(FieldError::BadFileName),
        }
    }

    /// The twelve characters that go on the wire.
    pub fn padded(self) -> [u8; 12] {
        let ([a, b, c, d, e, f, g, h], [x, y, z]) = (self.base, self.extension);
        [a, b, c, d, e, f, g, h, b'.', x, y, z]
    }

    /// The extension, which is the file's place in memory: no two files share one.
    pub fn slot(self) -> [u8; 3] {
        self.extension
    }

    /// Whether this is a user's file. Standard files are read-only.
    pub fn is_custom(self) -> bool {
        matches!(self.extension, [b'c', ..])
    }

    /// Whether this pattern covers `name`.
    pub fn matches(self, name: Self) -> bool {
        self.padded().into_iter().zip(name.padded()).all(|(own, b)| own == WILDCARD || own == b)
    }

    /// Appends the padded name and its NUL.
    pub fn put(self, out: &mut impl Buffer) -> Result<(), Overflow> {
        out.put(&self.padded())?;
        out.put(&[0])
    }
}

fn pad<const N: usize>(part: &[u8]) -> Result<[u8; N], FieldError> {
    let (part, filler) = match part {
        [start @ .., b'*'] => (start, WILDCARD),
        _ => (part, b' '),
    };
    if part.len() > N {
        return Err(FieldError::BadFileName);
    }
    Ok(core::array::from_fn(|at| part.get(at).map_or(filler, u8::to_ascii_lowercase)))
}

impl fmt::Display for FileName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}.{}", Text(self.base.trim_ascii_end()), Text(&self.extension))
    }
}

impl fmt::Debug for FileName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\"{self}\"")
    }
}

//! The password, and the check of a controller's proof that it has it.

use core::fmt;

use heapless::Vec;
use md5::{Digest, Md5};
use sha2::Sha256;
use subtle::ConstantTimeEq;

use crate::{
    grammar::Proof,
    line::{Line, hex},
};

const MAX_PASSWORD: usize = 32;

/// A projector's password. `Debug` does not show it.
#[derive(Clone)]
pub struct Password(Vec<u8, MAX_PASSWORD>);

impl Password {
    /// Takes 1 to 32 ASCII letters and digits, which is all that PJLink allows.
    pub fn new(text: &str) -> Result<Self, InvalidPassword> {
        let allowed = !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_alphanumeric());
        Vec::from_slice(text.as_bytes()).ok().filter(|_| allowed).map(Self).ok_or(InvalidPassword)
    }
}

impl fmt::Debug for Password {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Password").finish_non_exhaustive()
    }
}

/// The text is not 1 to 32 ASCII letters and digits.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct InvalidPassword;

impl fmt::Display for InvalidPassword {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a PJLink password is 1 to 32 ASCII letters and digits")
    }
}

impl core::error::Error for InvalidPassword {}

/// A password, and one connection's random number for each hash.
pub(crate) struct Challenge {
    password: Password,
    md5: [u8; 4],
    sha256: [u8; 16],
}

impl Challenge {
    pub fn new(password: Password, [a, b, c, d, sha256 @ ..]: [u8; 20]) -> Self {
        Self { password, md5: [a, b, c, d], sha256 }
    }

    pub fn md5_line(&self) -> Line {
        Line::handshake(b"1 ", &self.md5)
    }

    pub fn sha256_line(&self) -> Line {
        Line::handshake(b"2 ", &self.sha256)
    }

    pub fn is_met_by(&self, proof: &Proof) -> bool {
        match proof {
            Proof::Md5(digest) => self.hashes_to::<Md5>(self.md5.into_iter(), digest),
            Proof::Sha256 { random, digest } => {
                let mixed = self.sha256.iter().zip(random).map(|(ours, theirs)| ours ^ theirs);
                self.hashes_to::<Sha256>(mixed, digest)
            }
        }
    }

    /// Both hashes are of a random number's hex text, then the password.
    fn hashes_to<H: Digest>(&self, random: impl Iterator<Item = u8>, digest: &[u8]) -> bool {
        let mut hash = H::new();
        for byte in random.flat_map(hex).chain(self.password.0.iter().copied()) {
            hash.update([byte]);
        }
        hash.finalize().as_slice().ct_eq(digest).into()
    }
}

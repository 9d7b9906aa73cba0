//! The one place where a guess at what was meant can become a correction.

use crate::event::Mistake;

/// Some bytes of the input.
#[derive(Clone, Copy)]
pub(crate) enum Excerpt<'a> {
    /// Each was read for certain, and none can be missing between them.
    Certain(&'a [u8]),
    Doubtful(&'a [u8]),
}

impl<'a> Excerpt<'a> {
    /// For text that gave no bytes.
    pub const NOTHING: Self = Self::Certain(&[]);

    pub fn bytes(self) -> &'a [u8] {
        let (Self::Certain(bytes) | Self::Doubtful(bytes)) = self;
        bytes
    }
}

/// What is wrong with some bytes, and what they would have been meant as if they were read rightly.
pub(crate) struct Diagnosis {
    pub error: String,
    pub(super) guesses: Vec<Vec<u8>>,
}

impl Diagnosis {
    pub fn new(error: impl Into<String>) -> Self {
        Self { error: error.into(), guesses: Vec::new() }
    }

    /// The mistake in `excerpt`. A missing correction costs little, and an invented one gets sent to a projector.
    pub fn of(self, excerpt: Excerpt<'_>) -> Mistake {
        let candidates = match excerpt {
            Excerpt::Certain(_) => self.guesses,
            Excerpt::Doubtful(_) => Vec::new(),
        };
        Mistake { bytes: excerpt.bytes().into(), is_line: false, error: self.error, candidates }
    }
}

//! Asking a projector for its model.

use barco_codec::{
    Buffer, Inline,
    field::{Reader, Text},
};

use crate::{Dialect, Family, Model};

type Codes = &'static [(u8, Model)];

/// Reads for models that refuse to tell their name, and the first byte of the reply that stands for each.
const TYPE_CODES: [(&[u8], Codes); 2] = [
    (&[0x87, 0x1b], &[(3, Model::Dp), (4, Model::Xlm)]),
    (&[0x2a, 0x01, 0xa2], &[(4, Model::Pgwu)]),
];

/// Asks a projector for its model, in one protocol, with reads that harm no model. It does no I/O.
///
/// Send each [`read`](Self::read), and give the reply to [`answered`](Self::answered), until that gives a model.
///
/// ```
/// use barco_catalog::{Dialect, Model, everyday::Detection};
///
/// let mut detection = Detection::new(Dialect::Binary);
/// assert_eq!(detection.read(), Some(&[0x6b][..]));
/// assert_eq!(detection.answered(Some(b"\x0eBARCODATA 8100")), Some(Model::Bd8100));
/// ```
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Detection {
    dialect: Dialect,
    step: Step,
}

#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
enum Step {
    Name,
    /// One of [`TYPE_CODES`], or none if it is past them.
    Code(usize),
}

impl Detection {
    /// It has asked nothing yet.
    pub const fn new(dialect: Dialect) -> Self {
        Self { dialect, step: Step::Name }
    }

    /// The read that asks for a projector's name, with which it begins.
    #[doc(hidden)]
    pub const fn first_read(dialect: Dialect) -> &'static [u8] {
        match dialect {
            Dialect::Binary => &[0x6b],
            Dialect::Op => b"model ?",
        }
    }

    /// The body of the next read, or its line after `op`. It is `None` once the projector has turned out to be of no known
    /// model.
    pub fn read(&self) -> Option<&'static [u8]> {
        match self.step {
            Step::Name => Some(Self::first_read(self.dialect)),
            Step::Code(at) => TYPE_CODES.get(at).map(|(body, _)| *body),
        }
    }

    /// What the projector calls itself, if `data`, the reply to this read, says so.
    #[doc(hidden)]
    pub fn name<'r>(&self, data: &'r [u8]) -> Option<Text<'r>> {
        match (self.step, self.dialect) {
            (Step::Name, Dialect::Binary) => Reader::new(data).any_string().ok(),
            (Step::Name, Dialect::Op) => Some(Text(data)),
            _ => None,
        }
    }

    /// Takes the data of the reply, or `None` for a refusal, and gives the model if that tells it.
    pub fn answered(&mut self, data: Option<&[u8]>) -> Option<Model> {
        let (model, next) = match (self.step, data) {
            (Step::Name, None) if self.dialect == Dialect::Binary => (None, 0),
            (Step::Name, _) => {
                let model = data.and_then(|data| Model::of_type(self.name(data)?.0));
                (model.filter(|model| model.dialect() == self.dialect), TYPE_CODES.len())
            }
            (Step::Code(at), _) => {
                let (mut codes, code) =
                    (TYPE_CODES.get(at)?.1.iter(), data.and_then(<[u8]>::first));
                (codes.find(|(own, _)| Some(own) == code).map(|&(_, model)| model), at + 1)
            }
        };
        self.step = Step::Code(next);
        model
    }
}

impl Model {
    /// The model that calls itself `name`. One that is merely close gives `None`: a sibling may give the same bytes another
    /// meaning.
    #[doc(hidden)]
    pub fn of_type(name: &[u8]) -> Option<Self> {
        const LONGEST_KNOWN: usize = 40;
        let mut letters = Inline::<255>::default();
        for letter in name.iter().filter(|byte| byte.is_ascii_alphanumeric()) {
            letters.put(&[letter.to_ascii_uppercase()]).ok()?;
        }
        let name = str::from_utf8(letters.bytes()).ok()?;
        let name = name.strip_prefix("BARCO").unwrap_or(name);
        if Self::why_unsupported(name).is_some() {
            return None;
        }
        let mut starts =
            (1..=LONGEST_KNOWN).rev().filter_map(|length| name.split_at_checked(length));
        let (model, start, rest) =
            starts.find_map(|(start, rest)| Some((Self::from_name(start)?, start, rest)))?;
        let is_certain = match model {
            // Both series of cinema projectors begin so.
            Self::Dp => start != "DP",
            // So may the later Galaxies, which no manual of ours covers.
            Self::LcdDlp if start == "GALAXY" => false,
            _ if rest.is_empty() => true,
            // Wherever it stands in the name, this marks the HDX that speaks Pulse.
            Self::Hdx => !rest.contains("4K"),
            // An RLM W speaks the other protocol.
            Self::Rlm => start != "RLM" || !rest.starts_with('W'),
            // Only a number tells these from CRT projectors.
            Self::LcdDlp => start.trim_end_matches("LC").ends_with("00"),
            _ => !matches!(model.family(), Family::Lcd | Family::Pgwu | Family::RlmW),
        };
        is_certain.then_some(model)
    }
}

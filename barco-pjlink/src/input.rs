//! PJLink's names for a projector's inputs.

/// The kind of signal that an input takes.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum InputKind {
    /// Analogue RGB, such as VGA.
    Rgb = 1,
    /// Analogue video.
    Video,
    /// Such as DVI, HDMI and SDI.
    Digital,
    /// Such as a USB stick.
    Storage,
    /// A stream from the network.
    Network,
    /// A picture that the projector makes. Class 2 only.
    Internal,
}

/// An input: its kind, and its number among those of that kind. `32` on the wire is the second digital one.
///
/// Class 1 has only the numbers 1 to 9, and nothing [`Internal`](InputKind::Internal). Keep to those if you can.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Input {
    kind: InputKind,
    number: u8,
}

impl Input {
    /// The input, if `number` is from 1 to 35. On the wire, 10 to 35 are `A` to `Z`.
    pub const fn new(kind: InputKind, number: u8) -> Option<Self> {
        if matches!(number, 1..=35) { Some(Self { kind, number }) } else { None }
    }

    /// Its kind.
    pub const fn kind(self) -> InputKind {
        self.kind
    }

    /// Its number, from 1 to 35.
    pub const fn number(self) -> u8 {
        self.number
    }

    /// Whether a command with the class digit `class` can name it.
    pub(crate) fn is_in(self, class: u8) -> bool {
        class != b'1' || (self.kind != InputKind::Internal && self.number <= 9)
    }

    pub(crate) fn from_code(code: &[u8], class: u8) -> Option<Self> {
        use InputKind::{Digital, Internal, Network, Rgb, Storage, Video};

        let &[kind, number] = code else { return None };
        let kinds = [Rgb, Video, Digital, Storage, Network, Internal];
        let kind = kinds.into_iter().find(|&known| b'0' + known as u8 == kind)?;
        let number = char::from(number).to_digit(36)?;
        Self::new(kind, number as u8).filter(|input| input.is_in(class))
    }

    pub(crate) fn code(self) -> [u8; 2] {
        let number = if self.number <= 9 { b'0' + self.number } else { b'A' + self.number - 10 };
        [b'0' + self.kind as u8, number]
    }
}

//! The models, and what differs between them apart from their rows.

use core::fmt;

use barco_codec::Millis;

macro_rules! models {
    ($($variant:ident $bit:ident $name:literal $title:literal $family:ident,)*) => {
        /// A model, or a series whose models share one command table.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        #[non_exhaustive]
        pub enum Model {
            $(#[doc = concat!($title, ": `", $name, "`.")] $variant,)*
        }

        impl Model {
            /// Every model, whether or not its family's feature is on.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// Its name on the command line: `rlm-w14`.
            pub const fn name(self) -> &'static str {
                match self { $(Self::$variant => $name,)* }
            }

            /// Its name in prose: `RLM W14`. This is what it displays as.
            pub const fn title(self) -> &'static str {
                match self { $(Self::$variant => $title,)* }
            }

            /// The family whose rows it uses.
            pub const fn family(self) -> Family {
                match self { $(Self::$variant => Family::$family,)* }
            }
        }

        /// A bit for each model, so that rows can say `BD2100 | BD3000`.
        #[allow(dead_code)]
        pub(crate) mod bits {
            $(pub const $bit: u64 = 1 << super::Model::$variant as u8;)*
        }
    };
}

models! {
    Bd2100   BD2100   "bd2100"   "BD2100"   Lcd,
    Bd2100Lc BD2100LC "bd2100lc" "BD2100LC" Lcd,
    Bd3000   BD3000   "bd3000"   "BD3000"   Lcd,
    Bd3000Lc BD3000LC "bd3000lc" "BD3000LC" Lcd,
    Bd3100   BD3100   "bd3100"   "BD3100"   Lcd,
    Bd3100Lc BD3100LC "bd3100lc" "BD3100LC" Lcd,
    Bd5000   BD5000   "bd5000"   "BD5000"   Lcd,
    Bd5000Lc BD5000LC "bd5000lc" "BD5000LC" Lcd,
    Bd5100   BD5100   "bd5100"   "BD5100"   Lcd,
    Bd5100Lc BD5100LC "bd5100lc" "BD5100LC" Lcd,
    Bd8000   BD8000   "bd8000"   "BD8000"   Lcd,
    Bd8000Lc BD8000LC "bd8000lc" "BD8000LC" Lcd,
    Bd8100   BD8100   "bd8100"   "BD8100"   Lcd,
    Bd8100Lc BD8100LC "bd8100lc" "BD8100LC" Lcd,
    Bg8100   BG8100   "bg8100"   "BG8100"   Lcd,
    Bg8100Lc BG8100LC "bg8100lc" "BG8100LC" Lcd,
    LcdDlp   LCD_DLP  "lcd-dlp"  "LCD-DLP"  LcdDlp,
    Slm      SLM      "slm"      "SLM"      LcdDlp,
    Rlm      RLM      "rlm"      "RLM"      Rlm,
    Iq       IQ       "iq"       "iQ"       Rlm,
    Flm      FLM      "flm"      "FLM"      Events,
    Clm      CLM      "clm"      "CLM"      Events,
    Xlm      XLM      "xlm"      "XLM"      Events,
    Hdx      HDX      "hdx"      "HDX"      Events,
    Dp       DP       "dp"       "DP"       Cinema,
    Dp2k     DP2K     "dp2k"     "DP2K"     Cinema,
    Pgwu     PGWU     "pgwu"     "PGWU"     Pgwu,
    RlmW6    RLM_W6   "rlm-w6"   "RLM W6"   RlmW,
    RlmW8    RLM_W8   "rlm-w8"   "RLM W8"   RlmW,
    RlmW12   RLM_W12  "rlm-w12"  "RLM W12"  RlmW,
    RlmW14   RLM_W14  "rlm-w14"  "RLM W14"  RlmW,
    RlsW12   RLS_W12  "rls-w12"  "RLS W12"  RlmW,
}

impl Model {
    /// The protocol that it speaks.
    pub const fn dialect(self) -> Dialect {
        match self.family() {
            Family::RlmW => Dialect::Op,
            _ => Dialect::Binary,
        }
    }

    /// The baud rate to try first. Where no source gives the factory setting, this is 9600, or a sibling's rate.
    pub const fn default_baud(self) -> u32 {
        match self {
            Self::Clm | Self::RlmW14 | Self::RlsW12 => 115_200,
            Self::RlmW6 | Self::RlmW8 | Self::RlmW12 => 38_400,
            _ => 9_600,
        }
    }

    /// The TCP port of its own network interface, where one is documented.
    pub const fn tcp_port(self) -> Option<u16> {
        match (self, self.family()) {
            (Self::Dp2k, _) => Some(43_728),
            (Self::Slm | Self::RlsW12, _) | (_, Family::Events | Family::Cinema | Family::Pgwu) => {
                Some(43_680)
            }
            _ => None,
        }
    }

    /// Its address unless told otherwise: 0 on its own network port, and 1 on a serial line, even one behind a server.
    pub const fn default_address(self, over_tcp: bool) -> u8 {
        if over_tcp && self.tcp_port().is_some() { 0 } else { 1 }
    }

    /// How it can be asked to say when a write is done.
    pub const fn completion(self) -> Option<Completion> {
        match (self, self.family()) {
            (Self::Slm, _) | (_, Family::Events | Family::Cinema) => Some(Completion::AnswerPrefix),
            (_, Family::Rlm) => Some(Completion::EndOfProcess),
            _ => None,
        }
    }

    /// For how long after it has accepted `power on` it may still say "off". It is zero if it tells that it is warming.
    #[doc(hidden)]
    pub const fn warm_up(self) -> Millis {
        Millis(match self.family() {
            Family::RlmW | Family::Pgwu => 0,
            Family::Events => 60_000,
            _ => 15_000,
        })
    }

    /// For how long after it has accepted `power on` any model may be silent, while its lamp strikes.
    #[doc(hidden)]
    pub const LONGEST_STRIKE: Millis = Millis(15_000);

    /// Whether it is known to do that, so that a command allows for it whoever has switched it on.
    #[doc(hidden)]
    pub const fn strikes_in_silence(self) -> bool {
        matches!(self.family(), Family::Cinema)
    }

    /// Whether it tells that it is cooling. The others say "off" at once.
    #[doc(hidden)]
    pub const fn tells_cooling(self) -> bool {
        matches!(self.family(), Family::Rlm | Family::RlmW)
    }

    /// Two harmless reads from its table, for getting back in step after a time-out.
    pub const fn probes(self) -> &'static [&'static [u8]; 2] {
        match (self, self.family()) {
            (Self::Flm | Self::Clm, _) | (_, Family::Rlm) => &[&[0x67], &[0x6b]],
            (_, Family::Lcd | Family::LcdDlp | Family::Events) => &[&[0x67], &[0x61]],
            (_, Family::Cinema) => &[&[0x76, 0x9a], &[0x21, 0x42]],
            (_, Family::Pgwu) => &[&[0x67, 0x40], &[0x2a, 0x08, 0xa2]],
            (_, Family::RlmW) => &[b"status ?", b"bright ?"],
        }
    }
}

impl fmt::Display for Model {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.title())
    }
}

/// Whether two names are the same but for case and separators.
pub(crate) fn same_word(one: &str, other: &str) -> bool {
    fn letters(word: &str) -> impl Iterator<Item = u8> {
        word.bytes().filter(|byte| !b" -_/".contains(byte)).map(|byte| byte.to_ascii_lowercase())
    }
    letters(one).eq(letters(other))
}

/// A set of models.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Models(pub(crate) u64);

impl Models {
    /// Whether `model` is in the set.
    pub const fn contains(self, model: Model) -> bool {
        self.0 >> model as u8 & 1 == 1
    }

    /// Its members.
    pub fn iter(self) -> impl Iterator<Item = Model> {
        Model::ALL.iter().copied().filter(move |&model| self.contains(model))
    }
}

/// Models that share a module of rows. Each is a cargo feature.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Family {
    /// The BarcoData and BarcoGraphics models of R5975236 revision 03.
    Lcd,
    /// The models of R5975236 revision 08, with the SLM.
    LcdDlp,
    /// RLM G5, R6+ and H5, and iQ.
    Rlm,
    /// FLM, CLM, XLM and HDX.
    Events,
    /// Digital cinema, series 1 and 2.
    Cinema,
    /// PGWU-61B.
    Pgwu,
    /// RLM W and RLS W, which speak the `op` protocol.
    RlmW,
}

impl Family {
    /// Every family.
    pub const ALL: &[Self] =
        &[Self::Lcd, Self::LcdDlp, Self::Rlm, Self::Events, Self::Cinema, Self::Pgwu, Self::RlmW];

    /// The name of its cargo feature.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Lcd => "lcd",
            Self::LcdDlp => "lcd-dlp",
            Self::Rlm => "rlm",
            Self::Events => "events",
            Self::Cinema => "cinema",
            Self::Pgwu => "pgwu",
            Self::RlmW => "rlm-w",
        }
    }

    /// Its models.
    pub fn models(self) -> impl Iterator<Item = Model> {
        Model::ALL.iter().copied().filter(move |model| model.family() == self)
    }
}

/// The two protocols.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Dialect {
    /// Frames: `fe`, address, body, checksum, `ff`.
    Binary,
    /// Lines: `op bright = 100`.
    Op,
}

/// A way of learning that a write has been carried out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Completion {
    /// `00 03 02` before a write asks for its result.
    AnswerPrefix,
    /// Once the `end-of-process` row is set, a `00 01` frame follows each write.
    EndOfProcess,
}

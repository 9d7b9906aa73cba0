//! The ways in which show controllers write bytes.

/// How to write bytes for another tool.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Notation {
    /// `fe 00`: Isadora, Packet Sender
    #[default]
    Hex,
    /// `FE00`: Companion's hex action
    Plain,
    /// `\xFE\x00`: Crestron SIMPL, Q-SYS Lua, Python
    Crestron,
    /// `"$FE,$00"`: AMX NetLinx
    Amx,
    /// `$FE$00`: Watchout
    Watchout,
    /// `%FE%00`: Extron SIS, Companion's older action
    Percent,
    /// `!FE!00`: Medialon
    Medialon,
    /// `[HEX_FE][HEX_00]`: Millumin
    Millumin,
    /// `0xfe, 0x00`: source code
    C,
}

impl Notation {
    /// `bytes`, ready to paste.
    pub fn format(self, bytes: &[u8]) -> String {
        const LOWER: &[u8; 16] = b"0123456789abcdef";
        const UPPER: &[u8; 16] = b"0123456789ABCDEF";
        let (before, digits, after, between) = match self {
            Self::Hex => ("", LOWER, "", " "),
            Self::Plain => ("", UPPER, "", ""),
            Self::Crestron => ("\\x", UPPER, "", ""),
            Self::Amx => ("$", UPPER, "", ","),
            Self::Watchout => ("$", UPPER, "", ""),
            Self::Percent => ("%", UPPER, "", ""),
            Self::Medialon => ("!", UPPER, "", ""),
            Self::Millumin => ("[HEX_", UPPER, "]", ""),
            Self::C => ("0x", LOWER, "", ", "),
        };
        let mut text = String::with_capacity(3 * bytes.len());
        for (index, byte) in bytes.iter().enumerate() {
            text.extend([if index == 0 { "" } else { between }, before]);
            text.extend([byte >> 4, byte & 0xf].map(|half| char::from(digits[usize::from(half)])));
            text.push_str(after);
        }
        if self == Self::Amx { format!("\"{text}\"") } else { text }
    }
}

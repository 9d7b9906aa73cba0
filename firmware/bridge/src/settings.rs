//! What one bridge is set up for.

use barco_ascii::Model;
use barco_pjlink::Password;

pub struct Settings {
    /// `None` to detect it.
    pub model: Option<Model>,
    pub address: u8,
    pub baud: u32,
    pub name: &'static str,
    pub password: Option<Password>,
}

impl Settings {
    /// Reads them from five lines, in the order above. The model's and the password's may be empty.
    pub fn parse(text: &'static str) -> Option<Self> {
        let mut lines = text.split('\n');
        Some(Self {
            model: unless_empty(lines.next()?, str::parse)?,
            address: lines.next()?.parse().ok()?,
            baud: lines.next()?.parse().ok()?,
            name: lines.next()?,
            password: unless_empty(lines.next()?, Password::new)?,
        })
    }
}

/// It is `None` if the line is wrong, and `Some(None)` if it is empty.
fn unless_empty<T, E>(line: &str, parse: impl Fn(&str) -> Result<T, E>) -> Option<Option<T>> {
    (!line.is_empty()).then(|| parse(line)).transpose().ok()
}

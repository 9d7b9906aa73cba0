//! Divides a line into numbers and what surrounds them.

use std::sync::LazyLock;

use regex_automata::{meta::Regex, util::syntax};

use super::vocabulary::{direction, is_hex, is_quote};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    /// Hex digits after a mark of this length.
    Hex(usize),
    /// Digits that are marked as decimal.
    Decimal,
    /// Digits with no mark.
    Bare,
    /// Numbers with one of `:-./` between them: bytes, or a time, a date or an address.
    Joined,
    /// A number that most likely counts something.
    Count,
    /// Says what the next number is, or which way it went.
    Label,
    /// May stand for a byte, or make one out of two numbers.
    Sign,
    Word,
    /// Says nothing.
    Filler,
}

/// At each place, the first that matches is taken, in either case. Other punctuation is a [gap](Lexeme::gap). A row need not say
/// when it applies: every notation reads every line, and the checksum chooses.
const PATTERNS: &[(Kind, &str)] = &[
    (Kind::Word, r"b?'[a-z0-9]'|(?-i:had)\b"),
    (Kind::Decimal, r"chr[$bw]?\(\d{1,3}\)"),
    (
        Kind::Filler,
        r#"</?t[dhr]>|b['"]|(byte|c?char|chr[bw]?|cbyte|u(int)?8(_t)?|unsigned|string|nbsp)\b\$?"#,
    ),
    (Kind::Filler, r"[0-9a-f:]*::[0-9a-f:]*|0x[0-9a-f]{4,}:\s"), // Addresses
    (Kind::Joined, r"[0-9a-f]+([:./-][0-9a-f]+)+(,\d{3}[ \]])?"),
    (Kind::Count, r"-?(\d+|0[0-9a-f]+):(\s|$)|\[\d+\] |fd=\d+"),
    (Kind::Count, r"\d+ ?(bytes?|octets|chars|ms|baud)\b"),
    (
        Kind::Count,
        r"(len|length|size|count|from|to|port|packet|seq|id|pid|line|page)[ =:#]+\d+\b([.:]\d+)*",
    ),
    (Kind::Count, r"[}\]]\)?, *\d+, *\d+\)"), // The offset and length after an array
    (Kind::Count, r"(command|cmd|data)( byte)? \d(  |\t)"),
    (Kind::Hex(2), r"(0x|&h)(([0-9a-f]{2})+|[0-9a-f])(_?u8|u\b)?"),
    (Kind::Hex(2), r"\\x(([0-9a-f]{2})+|[0-9a-f])"),
    (Kind::Hex(1), r"[$%!]([0-9a-f]{2})+|\$[0-9a-f]|[xh][0-9a-f]{2}"),
    (Kind::Hex(3), r"16#[0-9a-f]{1,2}"),
    (Kind::Hex(4), r"(hex_|\\u00)[0-9a-f]{2}"),
    (Kind::Hex(1), r"0[0-9a-f]{2}h"),
    (Kind::Hex(0), r"([0-9a-f]{2}|\d)h"),
    (Kind::Label, r"(projector|start|addr(ess)?|command|cmd|data|checksum|stop)\b(\[\d*\])?"),
    (Kind::Label, r"([a-z_][\w.]{0,40})(\(|\[\d*\])|[<>]{1,3}[-\]:]* "), // write( and b[0] and arrows
    (Kind::Sign, r"[?*@^~$%+]|\.\.|,\s*,|\([g-z][a-z ]*\)"),
    (Kind::Word, r"\}\w+\{|\]\w+\[|>\w+<"), // Characters, as in {FE}1{00}
    (Kind::Bare, r"[-#]\d+\b|\w+|[\x80-\xff]+"),
];

pub(super) fn regex(patterns: &[&str]) -> Regex {
    let syntax = syntax::Config::new().case_insensitive(true).unicode(false).utf8(false);
    Regex::builder().syntax(syntax).build_many(patterns).expect("the patterns are constants")
}

#[derive(Clone, Copy)]
pub(super) struct Lexeme<'a> {
    pub kind: Kind,
    pub text: &'a str,
    /// The punctuation since the last lexeme, if that is a number and nothing else is between them.
    pub gap: Option<&'a str>,
}

impl<'a> Lexeme<'a> {
    pub fn new(kind: Kind, text: &'a str) -> Self {
        Self { kind, text, gap: None }
    }

    /// Whether it has a mark of any kind, also one that may be a parameter's, as in `#1`.
    pub fn is_decorated(&self) -> bool {
        self.is_marked() || self.text.starts_with('#')
    }

    pub fn is_marked(&self) -> bool {
        matches!(self.kind, Kind::Hex(_) | Kind::Decimal)
    }

    pub fn is_number(&self) -> bool {
        self.is_marked() || matches!(self.kind, Kind::Bare | Kind::Joined)
    }
}

pub(super) fn lexemes(line: &str) -> Vec<Lexeme<'_>> {
    static ALL: LazyLock<Regex> =
        LazyLock::new(|| regex(&Vec::from_iter(PATTERNS.iter().map(|row| row.1))));
    let (mut lexemes, mut end) = (Vec::<Lexeme<'_>>::new(), 0);
    for found in ALL.find_iter(line) {
        let (mut start, text) = (found.start(), &line[found.range()]);
        let mut kind = match PATTERNS[found.pattern()].0 {
            Kind::Bare if is_hex(text.trim_start_matches(['-', '#'])) => Kind::Bare,
            Kind::Bare if direction(&format!("{text} ")).is_some() => Kind::Label,
            Kind::Bare if text.chars().all(is_quote) => Kind::Filler,
            Kind::Bare if !text.contains(char::is_alphanumeric) => Kind::Sign,
            Kind::Bare => Kind::Word,
            kind => kind,
        };
        // The `xfe` of `xfer` is no number, and neither is the `\x01` of `\x01ef`.
        let is_glued = start == end && text.starts_with(|c: char| c.is_ascii_alphanumeric());
        let is_unmarked = !Lexeme::new(kind, text).is_marked();
        if let Some(last) = lexemes.pop_if(|last| {
            is_glued
                && is_unmarked
                && last.is_number()
                && last.text.ends_with(char::is_alphanumeric)
        }) {
            (kind, start) = (Kind::Word, start - last.text.len());
        }
        let follows_number = end > 0 && lexemes.last().is_some_and(Lexeme::is_number);
        let gap = line.get(end..start).filter(|_| follows_number).map(str::trim);
        end = if kind == Kind::Filler { 0 } else { found.end() };
        lexemes.extend((end > 0).then(|| Lexeme { kind, text: &line[start..end], gap }));
    }
    lexemes
}

/// How the numbers of a list have been written so far. Whatever breaks the habit may be an operator, a placeholder or a
/// note, as in `30|31`, `30 ## 52` and `30 (48)`.
pub(super) struct Habit<'a> {
    first: Lexeme<'a>,
    gap: Option<&'a str>,
}

impl<'a> Habit<'a> {
    pub fn of(first: Lexeme<'a>) -> Self {
        Self { first, gap: None }
    }

    pub fn is_broken_by(&mut self, number: &Lexeme<'a>) -> bool {
        let is_apart = number.gap.is_some_and(|gap| gap != *self.gap.get_or_insert(gap));
        is_apart
            || (number.is_decorated() && !self.first.is_decorated())
            || (number.kind == Kind::Joined && self.first.kind != Kind::Joined)
            // A digit has been dropped, or taken for a character.
            || (number.text.starts_with('\\') && number.text.len() == 3)
    }
}

/// `line` up to its comment, unless that has a frame of its own.
pub(super) fn without_comment(line: &str) -> &str {
    static COMMENT: LazyLock<Regex> =
        LazyLock::new(|| regex(&[r"[\s,;](//|# |-- |' ).*|/\*[^*]*\*/\s*$| \([^()]*\)\s*$"]));
    static FRAME: LazyLock<Regex> = LazyLock::new(|| regex(&["fe.*ff|254.*255"]));
    let (code, comment) =
        line.split_at(COMMENT.find(line).map_or(line.len(), |found| found.start()));
    if comment.is_empty() || FRAME.is_match(comment) || code.ends_with("Chr") {
        line
    } else {
        code.trim_end()
    }
}

//! A file's TOML, made ready for the parser.

use std::path::Path;

use toml_parser::lexer::TokenKind;

use super::{FileError, read_text};

/// `tests/memory.rs` shows that the worst files of this many [words](words_in) are read in under 256 MiB.
const MOST_WORDS: usize = 800_000;

/// TOML that is known to fit in memory once it is parsed.
///
/// The parser spends as much on a comment, a blank line or an indent as on a value, so those are taken out.
pub struct Compact {
    toml: String,
    /// Each offset in `toml` before which lines were taken out, and how many.
    gaps: Vec<(u32, u32)>,
}

impl Compact {
    pub fn read(path: &Path) -> Result<Self, FileError> {
        Self::new(path, read_text(path)?)
    }

    pub fn new(path: &Path, text: String) -> Result<Self, FileError> {
        Self::without_layout(&text).ok_or_else(|| {
            let message =
                format_args!("the file has too many values: the limit is {MOST_WORDS} words");
            FileError::new(path, None, message).with_fix("is it the right file?")
        })
    }

    /// It gives up as soon as there is too much.
    fn without_layout(text: &str) -> Option<Self> {
        use TokenKind::*;
        let needs_no_space =
            |kind| matches!(kind, Newline | Equals | Comma | LeftCurlyBracket | RightCurlyBracket);
        let mut source = Self { toml: String::new(), gaps: Vec::new() };
        let (mut previous, mut space, mut blank_lines, mut words) = (Newline, false, 0, 0);
        for token in toml_parser::Source::new(text).lex() {
            let (kind, part) = (token.kind(), &text[token.span().start()..token.span().end()]);
            match kind {
                Whitespace => space = true,
                Newline if previous == Newline => blank_lines += 1,
                // A control character is a sign of damage, which the parser reports.
                Comment if !part.contains(|c: char| c.is_ascii_control() && c != '\t') => {}
                Eof => {}
                _ => {
                    if blank_lines > 0 {
                        source.gaps.push((u32::try_from(source.toml.len()).ok()?, blank_lines));
                    }
                    if space && !needs_no_space(previous) && !needs_no_space(kind) {
                        source.toml.push(' ');
                        words += 1;
                    }
                    source.toml.push_str(part);
                    words += words_in(kind, previous);
                    (previous, space, blank_lines) = (kind, false, 0);
                    if words > MOST_WORDS {
                        return None;
                    }
                }
            }
        }
        Some(source)
    }

    pub fn toml(&self) -> &str {
        &self.toml
    }

    /// The number, in the file, of the line that has this offset.
    pub fn line_number(&self, offset: usize) -> usize {
        let kept = self.toml.bytes().take(offset).filter(|&byte| byte == b'\n').count();
        let gaps = self.gaps.iter().take_while(|&&(at, _)| at as usize <= offset);
        1 + kept + gaps.map(|&(_, lines)| lines as usize).sum::<usize>()
    }

    /// The line that has this offset, without its comment.
    pub fn line_around(&self, offset: usize) -> &str {
        let start = self.toml.get(..offset).and_then(|before| before.rfind('\n'));
        self.toml[start.map_or(0, |at| at + 1)..].lines().next().unwrap_or_default()
    }
}

/// A name or a value is one word, together with the sign after it. So is any other sign. What may begin a table or a
/// list counts as two more.
fn words_in(token: TokenKind, previous: TokenKind) -> usize {
    use TokenKind::*;
    let is_word = |kind: TokenKind| kind == Atom || kind.encoding().is_some();
    let opens = matches!(token, LeftSquareBracket | LeftCurlyBracket | Dot);
    usize::from(is_word(token) || !is_word(previous)) + 2 * usize::from(opens)
}

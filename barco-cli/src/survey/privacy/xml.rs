//! XML with its layout and none of its values.

use xmlparser::{ElementEnd, StrSpan, Token, Tokenizer};

use super::X;

/// The same length, with only the declaration, the tags, the attributes' names and the white space left.
///
/// It is `None` unless `text` declares itself and is well formed, as a name in angle brackets is no tag.
pub fn without_values(text: &[u8]) -> Option<Vec<u8>> {
    let xml = str::from_utf8(text).ok().filter(|xml| xml.starts_with("<?xml"))?;
    let hidden = |&byte: &u8| if byte.is_ascii_whitespace() { byte } else { X };
    let (mut out, mut open) = (text.iter().map(hidden).collect::<Vec<u8>>(), Vec::new());
    let show =
        |out: &mut [u8], span: StrSpan<'_>| out[span.range()].copy_from_slice(span.as_bytes());
    for token in Tokenizer::from(xml) {
        match token.ok()? {
            Token::Declaration { span, .. } => show(&mut out, span),
            Token::ElementStart { prefix, local, span } => {
                open.push((prefix.as_str(), local.as_str()));
                show(&mut out, span);
            }
            Token::Attribute { value, span, .. } => {
                show(&mut out, span);
                out[value.range()].fill(X);
            }
            Token::ElementEnd { end, span } => {
                match end {
                    ElementEnd::Open => {}
                    ElementEnd::Empty => _ = open.pop(),
                    ElementEnd::Close(prefix, local) => {
                        open.pop_if(|name| *name == (prefix.as_str(), local.as_str()))?;
                    }
                }
                show(&mut out, span);
            }
            _ => {}
        }
    }
    open.is_empty().then_some(out)
}

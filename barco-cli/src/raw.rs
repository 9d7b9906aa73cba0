//! What `raw` is given.

use barco_ascii::{Line, Request};
use barco_catalog::{Dialect, Model, Operation};
use barco_codec::{Buffer, Capped, Decoder, frame::ANSWER_PREFIX};

use crate::{failure::Failure, text::escaped};

/// A frame's body, or an `op` line after its `op`.
#[derive(Debug)]
pub struct Raw {
    pub dialect: Dialect,
    pub body: Vec<u8>,
}

impl Raw {
    /// The disruptive row that these bytes begin like. `31 01` selects an input elsewhere, and may well reset a PGWU.
    pub fn disruptive_lookalike(&self, model: Model) -> Option<&'static str> {
        let body = self.body.strip_prefix(ANSWER_PREFIX).unwrap_or(&self.body);
        let begins =
            |op: &Operation| op.disruptive && op.head().forms().any(|head| body.starts_with(head));
        model.entries().find(|entry| entry.operations_on(model).any(begins)).map(|entry| entry.name)
    }

    pub fn parse(text: &str) -> Result<Self, Failure> {
        let not = |what| Failure::usage(format_args!("`{}` is not {what}", escaped(text)));
        if text.trim_start().get(..2).is_some_and(|start| start.eq_ignore_ascii_case("op")) {
            let mut body = Capped::<Vec<u8>>::default();
            let line =
                Line::parse(text.as_bytes()).filter(|line| line.write_body(&mut body).is_ok());
            return match line.map(|_| Request::new(body.bytes())) {
                Some(Ok(_)) => Ok(Self { dialect: Dialect::Op, body: body.bytes().into() }),
                _ => {
                    Err(not("one op line").hint("write it like 'op bright ?' or 'op bright = 100'"))
                }
            };
        }
        let body = hex(text).filter(|body| !body.is_empty());
        let body = body
            .ok_or_else(|| not("bytes in hex").hint("write two digits for each, like '21 01'"))?;
        if let (Some(Ok(frame)), [0xfe, .., 0xff]) =
            (Decoder::<Capped<Vec<u8>>>::new().feed(&mut &body[..]), &body[..])
        {
            let inner = crate::notation::Notation::default().format(frame.body);
            let failure =
                Failure::usage("that is a whole frame, and `raw` adds the framing itself");
            return Err(failure.hint(format_args!("use `-a {} raw '{inner}'`", frame.address)));
        }
        Ok(Self { dialect: Dialect::Binary, body })
    }
}

/// Pairs of hex digits, with any notation's marks between them.
fn hex(text: &str) -> Option<Vec<u8>> {
    let text =
        text.to_ascii_lowercase().replace("[hex_", " ").replace("\\x", " ").replace("0x", " ");
    let mut bytes = Vec::new();
    for token in text.split(|c: char| c.is_whitespace() || ",:$%!\"]".contains(c)) {
        let (pairs, []) = token.as_bytes().as_chunks() else { return None };
        for &[high, low] in pairs {
            bytes.push((char::from(high).to_digit(16)? << 4 | char::from(low).to_digit(16)?) as u8);
        }
    }
    Some(bytes)
}

//! Builds a request, and reads a projector's answer from a stream of bytes. It needs no projector.

use barco_ascii::{Inline, Line, LineDecoder, Request, field::FieldError};

fn main() -> Result<(), FieldError> {
    let request: Vec<u8> = Request::new(b"bright ?")?.bytes().collect();
    println!("send {}", request.escape_ascii());

    // The projector echoes the request, and then replies as in TDE6643.
    let mut input = &b"op bright ?\r\nOP BRIGHT = 100\r\n"[..];
    let mut decoder = LineDecoder::<Inline<64>>::new();
    while let Some(Ok(text)) = decoder.feed(&mut input) {
        match Line::parse(text) {
            Some(line) if line.is_reply => {
                println!("{} is {}", line.key, line.value().unwrap_or_default());
            }
            _ => println!("not a reply: {}", text.escape_ascii()),
        }
    }
    Ok(())
}

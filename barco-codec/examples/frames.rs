//! Builds a request, and reads a projector's answer from a stream of bytes. It needs no projector.

use barco_codec::{Decoder, Frame, Inline, Overflow, frame::ACK};

fn main() -> Result<(), Overflow> {
    let read_contrast = Frame::new(1, &[0x21, 0x01]);
    println!("send {:02x?}", read_contrast.encode(&mut [0; 16])?);

    // The answer on page 158 of R5975236 revision 08, after some noise and in two pieces.
    let pieces: [&[u8]; 2] = [b"\0\0\xfe\x01\x00\x06\x07\xff\xfe\x01", b"\x21\x01\x30\x53\xff"];
    let mut decoder = Decoder::<Inline<32>>::new();
    for mut piece in pieces {
        while let Some(frame) = decoder.feed(&mut piece) {
            match frame.map(|frame| frame.body) {
                Ok(ACK) => println!("acknowledged"),
                Ok([0x21, 0x01, contrast]) => println!("the contrast is {contrast}"),
                Ok(body) => println!("something else: {body:02x?}"),
                Err(damage) => println!("a damaged frame: {damage}"),
            }
        }
    }
    Ok(())
}

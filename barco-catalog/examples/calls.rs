//! Prints the frames for a few typed calls, as firmware would build them.

use barco_catalog::{data::Orientation, lcd_dlp};
use barco_codec::{Buffer, Frame, Inline, field::FieldError};

fn main() -> Result<(), FieldError> {
    let mut bodies: [Inline<32>; 3] = Default::default();
    lcd_dlp::POWER.set(true).write_body(&mut bodies[0])?;
    lcd_dlp::ORIENTATION.set(Orientation::FrontCeiling).write_body(&mut bodies[1])?;
    lcd_dlp::FILE_LOAD.run_with("test.c05").write_body(&mut bodies[2])?;
    for body in bodies {
        println!("{:02x?}", Frame::new(1, body.bytes()).encode(&mut [0; 72])?);
    }
    Ok(())
}

//! Serves a simulated projector, and closes its shutter by HTTP.

use std::{
    error::Error,
    io::{self, Write},
    net::TcpStream,
};

use barco_gateway::{Gateway, Settings};
use barco_projector::{Group, Member, Options};

fn main() -> Result<(), Box<dyn Error>> {
    let projectors = Group::new([Member::new("left", "sim:rlm".parse()?, Options::new())])?;
    let mut settings = Settings::default();
    settings.http.set_port(0);
    let gateway = Gateway::start(&projectors, &settings, io::stderr())?;

    let mut stream = TcpStream::connect(gateway.listeners()[0].address)?;
    stream.write_all(b"POST /api/left/shutter/close HTTP/1.0\r\n\r\n")?;
    io::copy(&mut stream, &mut io::stdout())?;
    Ok(())
}

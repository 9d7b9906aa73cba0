//! A small projector with a password, and a controller's bytes for it to answer.

use barco_pjlink::{
    Connection, Event, InvalidPassword, Lamp, Line, Mute, Password, Power, Refusal, Request,
};

/// The reads from a socket, which need not end where lines do.
const READS: [&[u8]; 3] = [
    b"5d8409bc1c3fa39749434aa3a5c38682%1POWR 1\r%1PO",
    b"WR ?\r%1AVMT 31\r%1AVMT ?\r",
    b"%1LAMP ?\r\n%1NAME ?\r\n%2SVOL 1\r\n",
];

#[derive(Default)]
struct Projector {
    lit: bool,
    shutter_closed: bool,
}

impl Projector {
    fn answer(&mut self, request: Request) -> Line {
        match request {
            Request::SetPower(on, reply) => {
                self.lit = on;
                reply.accept()
            }
            Request::SetMute(Mute::Audio, _, reply) => reply.refuse(Refusal::OutOfRange),
            Request::SetMute(_, on, reply) => {
                self.shutter_closed = on;
                reply.accept()
            }
            Request::Power(reply) => {
                reply.answer(if self.lit { Power::On } else { Power::Standby })
            }
            Request::Mute(reply) => reply.answer(self.shutter_closed.then_some(Mute::Both)),
            Request::Lamps(reply) => reply.answer([Lamp { hours: 420, lit: self.lit }]),
            Request::Name(reply) => reply.answer("Foyer"),
            _ => request.refuse(Refusal::Unsupported),
        }
    }
}

fn main() -> Result<(), InvalidPassword> {
    // Fixed only so that the digest above fits. A real projector draws all 20 afresh for each connection.
    let mut random = [0; 20];
    random[..4].copy_from_slice(&[0x49, 0x8e, 0x4a, 0x67]);

    let password = Password::new("JBMIAProjectorLink")?;
    let (mut connection, greeting) = Connection::with_password(&password, random);
    println!("send {greeting:?}");

    let mut projector = Projector::default();
    for mut read in READS {
        while let Some(event) = connection.feed(&mut read) {
            let line = match event {
                Event::Request(request) => projector.answer(request),
                Event::Send(line) | Event::Denied(line) => line,
                _ => continue,
            };
            println!("send {line:?}");
        }
    }
    Ok(())
}

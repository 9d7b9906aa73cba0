//! `shutter close` for `p0`, by each protocol.

use std::{
    io::{Read, Write},
    net::{TcpStream, UdpSocket},
};

use super::serving::{Serving, answer, connect};

pub const PROTOCOLS: [&str; 3] = ["HTTP", "PJLink", "OSC"];

/// HTTP connects for each cue, as curl does. PJLink stays connected, as Companion does.
pub struct Controller<'a> {
    serving: &'a Serving,
    pjlink: TcpStream,
    osc: UdpSocket,
}

/// Dropping it takes the reply, which is not part of the time.
pub struct Sent<'a>(Option<Box<dyn FnOnce() + 'a>>);

impl<'a> Controller<'a> {
    pub fn new(serving: &'a Serving) -> Self {
        let (pjlink, osc) = (connect(&serving.pjlink), UdpSocket::bind("127.0.0.1:0").unwrap());
        expect(&pjlink, b"PJLINK 0\r");
        osc.connect(&serving.osc).unwrap();
        Self { serving, pjlink, osc }
    }

    pub fn cue(&self, protocol: &str) -> Sent<'_> {
        match protocol {
            "HTTP" => {
                let stream = self.serving.request("POST", "p0/shutter/close");
                Sent::then(|| drop(answer(stream)))
            }
            "PJLink" => {
                (&self.pjlink).write_all(b"%1AVMT 11\r").unwrap();
                Sent::then(|| expect(&self.pjlink, b"%1AVMT=OK\r"))
            }
            _ => {
                self.osc.send(b"/p0/shutter/close\0\0\0,\0\0\0").unwrap();
                Sent(None)
            }
        }
    }
}

impl<'a> Sent<'a> {
    pub fn then(finish: impl FnOnce() + 'a) -> Self {
        Self(Some(Box::new(finish)))
    }
}

impl Drop for Sent<'_> {
    fn drop(&mut self) {
        if let Some(finish) = self.0.take() {
            finish();
        }
    }
}

pub fn expect(mut stream: &TcpStream, bytes: &[u8]) {
    let mut heard = vec![0; bytes.len()];
    stream.read_exact(&mut heard).unwrap();
    assert_eq!(heard, bytes);
}

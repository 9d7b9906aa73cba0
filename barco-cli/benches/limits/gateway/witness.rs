//! An RLM that tells when a cue's bytes have reached it.

use std::{
    io::{Read, Write},
    net::{Shutdown, TcpListener, TcpStream},
    sync::mpsc::{Receiver, channel},
    thread,
};

use barco_sim::{Line, Model, Server, Simulator};

use super::serving::PATIENCE;

/// `shutter close`, at address 1.
pub const CUE: &[u8] = b"\xfe\x01\x20\x42\x00\x63\xff";

pub struct Witness {
    pub target: String,
    arrivals: Receiver<()>,
    _server: Server,
}

impl Witness {
    pub fn start() -> Self {
        let (simulator, (arrived, arrivals)) = (Simulator::new(Model::Rlm), channel());
        let server = serve(&simulator);
        let target = relay(server.target(), move |bytes| {
            if bytes.ends_with(CUE) {
                arrived.send(()).unwrap();
            }
        });
        Self { target, arrivals, _server: server }
    }

    pub fn wait_for_cue(&self) {
        self.arrivals.recv_timeout(PATIENCE).unwrap();
    }
}

pub fn serve(simulator: &Simulator) -> Server {
    Line::from(simulator.clone()).serve_tcp(([127, 0, 0, 1], 0).into()).unwrap()
}

/// Copies bytes to `target` and back, and shows `look` those on their way there. Returns its own address.
pub fn relay(target: String, look: impl Fn(&[u8]) + Clone + Send + 'static) -> String {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = listener.local_addr().unwrap().to_string();
    thread::spawn(move || {
        for near in listener.incoming().map(Result::unwrap) {
            let (far, look) = (TcpStream::connect(&target).unwrap(), look.clone());
            let back = (far.try_clone().unwrap(), near.try_clone().unwrap());
            thread::spawn(move || copy(near, far, look));
            thread::spawn(move || copy(back.0, back.1, |_| ()));
        }
    });
    address
}

fn copy(mut from: TcpStream, mut to: TcpStream, look: impl Fn(&[u8])) {
    let (mut buffer, _) = ([0; 512], to.set_nodelay(true));
    while let Ok(length @ 1..) = from.read(&mut buffer) {
        look(&buffer[..length]);
        if to.write_all(&buffer[..length]).is_err() {
            break;
        }
    }
    let _ = to.shutdown(Shutdown::Write);
}

//! Calls, against the time that their bytes take.

use std::{
    io::{Read, Write},
    net::{TcpListener, TcpStream},
    thread,
};

use barco_projector::{Model, Options, Projector, events};
use divan::Bencher;

const REQUEST: &[u8] = b"\xfe\x00\x21\x01\x22\xff";
const ANSWER: &[u8] = b"\xfe\x00\x00\x06\x06\xff\xfe\x00\x21\x01\x30\x52\xff";

/// A server that does as little as it can, so that it hides none of the client's time.
pub fn answering(request: &'static [u8], answer: &'static [u8]) -> String {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let target = listener.local_addr().unwrap().to_string();
    thread::spawn(move || {
        for mut stream in listener.incoming().map(Result::unwrap) {
            stream.set_nodelay(true).unwrap();
            let mut heard = vec![0; request.len()];
            while stream.read_exact(&mut heard).is_ok() && heard == request {
                stream.write_all(answer).unwrap();
            }
        }
    });
    target
}

#[divan::bench(args = ["baseline", "barco-net", "Projector"], min_time = 3, sample_size = 100)]
fn read_over_tcp(bencher: Bencher, which: &str) {
    let target = answering(REQUEST, ANSWER);
    match which {
        "baseline" => {
            let (mut stream, mut answer) = (TcpStream::connect(target).unwrap(), [0; ANSWER.len()]);
            stream.set_nodelay(true).unwrap();
            bencher.bench_local(|| {
                stream.write_all(REQUEST).and_then(|()| stream.read_exact(&mut answer)).unwrap()
            });
        }
        "barco-net" => {
            let mut client = barco_net::connect(&target).unwrap();
            bencher.bench_local(|| client.call(events::CONTRAST.get()).unwrap());
        }
        _ => {
            let mut projector =
                Projector::open_with(&target, &Options::new().model(Model::Xlm)).unwrap();
            bencher.bench_local(|| projector.get(events::CONTRAST).unwrap());
        }
    }
}

#[cfg(unix)]
#[divan::bench(args = ["baseline", "Projector"], sample_count = 3)]
fn two_hundred_reads_at_9600_baud(bencher: Bencher, which: &str) {
    const READS: u32 = 200;
    let simulator = barco_sim::Simulator::new(Model::Rlm).with_baud(9600);
    simulator.store("contrast", &[], &["48"]).unwrap();
    let server = barco_sim::Line::from(simulator).serve_pty().unwrap();
    let mut projector =
        Projector::open_with(&server.target(), &Options::new().model(Model::Rlm)).unwrap();
    let bits = 10 * (REQUEST.len() + ANSWER.len()) as u32 * READS;
    bencher.bench_local(|| match which {
        "baseline" => thread::sleep(std::time::Duration::from_secs(1) * bits / 9600),
        _ => (0..READS)
            .for_each(|_| assert_eq!(projector.get(barco_projector::rlm::CONTRAST).unwrap(), 48)),
    });
}

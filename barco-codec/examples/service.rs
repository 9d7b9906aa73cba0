//! A tokio service that owns the connection to a projector's network port, and survives losing it.
//!
//! The projector here is scripted, on loopback, and hangs up twice.

use std::{io, net::SocketAddr, time::Duration};

use barco_codec::{
    Binary, Client, Error, Expect, Inline, Loss, Millis, Pace, Request,
    link::{AsyncUart, Clocked, UartError},
};
use embedded_hal_async::delay::DelayNs;
use embedded_io_adapters::tokio_1::FromTokio;
use tokio::{
    io::{AsyncReadExt, AsyncWriteExt},
    net::{TcpListener, TcpStream},
    sync::{mpsc, oneshot},
    time::{Instant, sleep, timeout},
};

const READ_CONTRAST: Request = Request::read(&[0x21, 0x01]);
const STEP_CONTRAST: Request = Request::new(&[0x22, 0x01], Expect::Ack);

type Outcome = Result<Vec<u8>, Error<UartError<io::Error>>>;
type Job = (Request<'static>, oneshot::Sender<Outcome>);
type Connection<C> = Client<AsyncUart<FromTokio<TcpStream>, Clocked<Sleep, C>>, Binary<Inline<64>>>;

struct Sleep;

impl DelayNs for Sleep {
    async fn delay_ns(&mut self, nanoseconds: u32) {
        sleep(Duration::from_nanos(nanoseconds.into())).await;
    }
}

async fn connect(address: SocketAddr) -> io::Result<Connection<impl FnMut() -> Millis>> {
    let stream = timeout(Duration::from_secs(3), TcpStream::connect(address)).await??;
    stream.set_nodelay(true)?;
    let start = Instant::now();
    let link = AsyncUart::new(FromTokio::new(stream), Sleep, Pace::INSTANT)
        .with_clock(move || Millis::reading(start.elapsed()));
    Ok(Client::new(link, Binary::new(0)))
}

/// Takes one request at a time, until every sender is gone. It connects when there is something to send.
async fn serve(address: SocketAddr, mut jobs: mpsc::Receiver<Job>) {
    let mut kept = None;
    while let Some((request, caller)) = jobs.recv().await {
        let outcome = loop {
            let is_new = kept.is_none();
            let mut client = match kept.take() {
                Some(client) => client,
                None => match connect(address).await {
                    Ok(client) => client,
                    Err(error) => break Err(Error::NoAnswer(Loss::Link(UartError::Io(error)))),
                },
            };
            let outcome = client.send_async(request).await.map(Vec::from);
            // A connection that still owes an answer is dropped, and the late answer with it.
            kept = client.session.is_in_step().then_some(client);
            match outcome {
                // An old connection may have died unnoticed. `NoAnswer` says that a second try is safe, whereas
                // `OutcomeUnknown` is for the caller to settle.
                Err(Error::NoAnswer(_)) if !is_new && kept.is_none() => {}
                outcome => break outcome,
            }
        };
        // The caller may have stopped waiting.
        let _ = caller.send(outcome);
    }
}

/// What any task with a sender can do.
async fn ask(service: &mpsc::Sender<Job>, request: Request<'static>) -> Outcome {
    let (caller, outcome) = oneshot::channel();
    service.send((request, caller)).await.expect("the service outlives its senders");
    outcome.await.expect("the service answers every job")
}

/// Three connections. It closes the first while idle, and the second in place of an ACK.
async fn projector(listener: TcpListener) -> io::Result<()> {
    const READ: &[u8] = b"\xfe\x00\x21\x01\x22\xff";
    const STEP: &[u8] = b"\xfe\x00\x22\x01\x23\xff";
    const IS_48: &[u8] = b"\xfe\x00\x00\x06\x06\xff\xfe\x00\x21\x01\x30\x52\xff";
    const IS_49: &[u8] = b"\xfe\x00\x00\x06\x06\xff\xfe\x00\x21\x01\x31\x53\xff";
    for script in [&[(READ, IS_48)][..], &[(READ, IS_48), (STEP, b"")], &[(READ, IS_49)]] {
        let (mut stream, _) = listener.accept().await?;
        for (expected, answer) in script {
            let mut request = vec![0; expected.len()];
            stream.read_exact(&mut request).await?;
            assert_eq!(request, *expected);
            stream.write_all(answer).await?;
        }
    }
    Ok(())
}

async fn run() -> io::Result<Vec<String>> {
    let listener = TcpListener::bind("127.0.0.1:0").await?;
    let (service, jobs) = mpsc::channel(16);
    tokio::spawn(serve(listener.local_addr()?, jobs));
    let projector = tokio::spawn(projector(listener));

    let mut log = Vec::new();
    for request in [READ_CONTRAST, READ_CONTRAST, STEP_CONTRAST, READ_CONTRAST] {
        log.push(match ask(&service, request).await {
            Ok(data) => format!("{data:?}"),
            Err(error) => error.to_string(),
        });
    }
    projector.await??;
    Ok(log)
}

#[tokio::main(flavor = "current_thread")]
async fn main() -> io::Result<()> {
    println!("{}", run().await?.join("\n"));
    Ok(())
}

#[tokio::test]
async fn a_read_is_repeated_on_a_new_connection_and_a_step_is_not() {
    let log = run().await.unwrap();
    assert_eq!(log, ["[48]", "[48]", "outcome unknown: the stream has ended", "[49]"]);
}

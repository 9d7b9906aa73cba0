//! The async client under tokio, talking to a scripted projector on loopback.

use std::{error::Error, io, time::Duration};

use barco_codec::{Binary, Client, Expect, Inline, Pace, Request, link::AsyncUart};
use embedded_hal_async::delay::DelayNs;
use embedded_io_adapters::tokio_1::FromTokio;
use tokio::{
    io::{AsyncReadExt, AsyncWriteExt},
    net::{TcpListener, TcpStream},
};

type Outcome<T> = Result<T, Box<dyn Error + Send + Sync>>;

struct Sleep;

impl DelayNs for Sleep {
    async fn delay_ns(&mut self, nanoseconds: u32) {
        tokio::time::sleep(Duration::from_nanos(nanoseconds.into())).await;
    }
}

/// Sets the contrast and reads it back. With `barco-catalog`, these would be typed calls to `call_async`.
async fn set_and_read_contrast(stream: TcpStream) -> Outcome<Vec<u8>> {
    stream.set_nodelay(true)?;
    let link = AsyncUart::new(FromTokio::new(stream), Sleep, Pace::INSTANT);
    let mut client = Client::new(link, Binary::<Inline<64>>::new(1));

    client.send_async(Request::new(&[0x20, 0x01, 48], Expect::Ack)).await?;
    Ok(client.send_async(Request::read(&[0x21, 0x01])).await?.to_vec())
}

/// Plays the exchanges on pages 157 to 159 of R5975236 revision 08.
async fn projector(listener: TcpListener) -> io::Result<()> {
    const SCRIPT: [(&[u8], &[u8]); 2] = [
        (b"\xfe\x01\x20\x01\x30\x52\xff", b"\xfe\x01\x00\x06\x07\xff"),
        (b"\xfe\x01\x21\x01\x23\xff", b"\xfe\x01\x00\x06\x07\xff\xfe\x01\x21\x01\x30\x53\xff"),
    ];
    let (mut stream, _) = listener.accept().await?;
    for (expected, answer) in SCRIPT {
        let mut request = vec![0; expected.len()];
        stream.read_exact(&mut request).await?;
        assert_eq!(request, expected);
        stream.write_all(answer).await?;
    }
    Ok(())
}

async fn run() -> Outcome<Vec<u8>> {
    let listener = TcpListener::bind("127.0.0.1:0").await?;
    let stream = TcpStream::connect(listener.local_addr()?).await?;
    let client = tokio::spawn(set_and_read_contrast(stream));
    projector(listener).await?;
    client.await?
}

#[tokio::main(flavor = "current_thread")]
async fn main() -> Outcome<()> {
    println!("the contrast is {:?}", run().await?);
    Ok(())
}

#[tokio::test]
async fn contrast_is_set_and_read_back() {
    assert_eq!(run().await.unwrap(), [48]);
}

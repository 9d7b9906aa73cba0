//! Explains the file that is named, or else a line of a log.

use std::{env, fs::File, io, io::Read};

use barco_decode::{Finding, Message, explain};

fn main() -> io::Result<()> {
    let input: Box<dyn Read> = match env::args_os().nth(1) {
        Some(path) => Box::new(File::open(path)?),
        None => Box::new(&b"10:00:01 TX fe 01 65 66 ff  fe 01 66 66 ff"[..]),
    };
    for event in explain(input, None) {
        match event?.finding {
            Finding::Frame { message, .. } | Finding::Line { message, .. } => match message {
                Message::Request(meanings) => println!("{:?}", meanings[0].command.words()),
                answer => println!("{answer:?}"),
            },
            other => println!("{other:02x?}"),
        }
    }
    Ok(())
}

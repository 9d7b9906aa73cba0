//! Finds the protocol, the baud rate and the addresses on a line, with reads alone.

use std::{collections::BTreeSet, io, time::Duration};

use barco_ascii::LineDecoder;
use barco_catalog::{Dialect, Model, everyday::Detection};
use barco_codec::{Decoder, Frame, Inline, Loss, Pace};

use crate::{
    Error, Line, Options,
    channel::Channel,
    detect::ask_model,
    line::{Port, Recipient},
};

const TYPE: &[u8] = Detection::first_read(Dialect::Binary);

/// The likeliest first.
const RATES: [u32; 12] =
    [9600, 115_200, 38_400, 19_200, 57_600, 4800, 2400, 1200, 600, 300, 150, 75];
/// Below this, trying all addresses on the off chance would take minutes.
const SLOWEST_SWEPT: u32 = 1200;
const LIKELY_ADDRESSES: [u8; 5] = [1, 0, 2, 3, 4];
/// How long each address has the line to itself. A slower answer is still heard, as it carries its address.
const SLOT: Duration = Duration::from_millis(25);
/// How long to listen after the last request of a round.
const LINGER: Duration = Duration::from_millis(500);

/// A projector that a scan found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Sighting {
    /// The baud rate. Over TCP it is the server's business, and not known.
    pub baud: Option<u32>,
    /// The address, or `None` for the `op` protocol.
    pub address: Option<u8>,
    /// The model, if the projector names a known one.
    pub model: Option<Model>,
}

/// How far a scan has come.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct ScanProgress {
    /// The baud rate being tried.
    pub baud: Option<u32>,
    /// Addresses tried so far, over all rates.
    pub done: usize,
    /// Addresses to try at most. It drops once the baud rate is found.
    pub total: usize,
}

impl Line {
    /// Finds the projectors on this line, in order of address. A baud rate or an address in the options narrows the
    /// search, and a time-out says how long to listen for slow answers.
    ///
    /// It tries the likely addresses at every rate, then all the others, and stops after the first rate with an answer.
    /// It passes over a rate that the adapter refuses.
    pub fn scan(
        &self,
        options: &Options,
        progress: impl FnMut(ScanProgress),
    ) -> Result<Vec<Sighting>, Error> {
        let rates = match options.baud {
            None if self.is_serial() => RATES.map(Some).to_vec(),
            given => vec![given],
        };
        let (likely, others): (Vec<u8>, Vec<u8>) = match options.address {
            Some(address) => (vec![address], Vec::new()),
            None => (
                LIKELY_ADDRESSES.into(),
                (0..=255).filter(|a| !LIKELY_ADDRESSES.contains(a)).collect(),
            ),
        };
        let swept: Vec<_> = rates
            .iter()
            .filter(|rate| options.baud.is_some() || rate.is_none_or(|rate| rate >= SLOWEST_SWEPT))
            .collect();
        let total = rates.len() * likely.len() + swept.len() * (likely.len() + others.len());
        let state = ScanProgress { baud: None, done: 0, total };
        let mut scan = Scan { line: self, options, state, progress };

        for &baud in &rates {
            let mut addresses = scan.addresses(baud, &likely)?;
            if !addresses.is_empty() {
                scan.state.total = scan.state.done + others.len();
                addresses.extend(scan.addresses(baud, &others)?);
                return Ok(scan.identify(baud, addresses));
            }
            if scan.speaks_op(baud)? {
                let mut channel = Channel::new(self, Recipient::Op, baud, options);
                let model = ask_model(&mut channel, options).ok();
                return Ok(vec![Sighting { baud, address: None, model }]);
            }
        }
        for &baud in swept {
            // The likely ones again: a projector that was too slow just now has the whole sweep to answer in.
            let addresses = scan.addresses(baud, &[&likely[..], &others].concat())?;
            if !addresses.is_empty() {
                return Ok(scan.identify(baud, addresses));
            }
        }
        match self.queue().alone(|port| port.cause_of_silence()) {
            Some(cause) => {
                Err(no_link(&Channel::new(self, Recipient::Binary(1), None, options), cause))
            }
            None => Ok(Vec::new()),
        }
    }
}

struct Scan<'a, F> {
    line: &'a Line,
    options: &'a Options,
    state: ScanProgress,
    progress: F,
}

impl<F: FnMut(ScanProgress)> Scan<'_, F> {
    /// Those of `addresses` that answer a type read, even with a refusal.
    fn addresses(&mut self, baud: Option<u32>, addresses: &[u8]) -> Result<BTreeSet<u8>, Error> {
        let (mut decoder, mut heard) = (Decoder::<Inline<260>>::new(), BTreeSet::new());
        let mut hear = |mut bytes: &[u8]| {
            while let Some(frame) = decoder.feed(&mut bytes) {
                // Our own request, echoed, is nobody's answer.
                heard.extend(frame.ok().filter(|frame| frame.body != TYPE).map(|f| f.address));
            }
        };
        let linger = self.linger();
        let Self { line, options, state, progress } = self;
        let done = state.done;
        with_port(
            &Channel::new(line, Recipient::Binary(1), baud, options),
            options,
            |port, pace| {
                state.done = done;
                for &address in addresses {
                    let mut frame = [0; 8];
                    port.write(Frame::new(address, TYPE).encode(&mut frame).unwrap_or_default())?;
                    listen(port, pace, SLOT.min(linger), linger, &mut hear)?;
                    (state.baud, state.done) = (baud, state.done + 1);
                    progress(*state);
                }
                if addresses.is_empty() {
                    Ok(())
                } else {
                    listen(port, pace, linger, linger, &mut hear)
                }
            },
        )?;
        state.done = done + addresses.len();
        Ok(heard)
    }

    fn speaks_op(&self, baud: Option<u32>) -> Result<bool, Error> {
        let (mut decoder, mut heard) = (LineDecoder::<Inline<260>>::new(), false);
        let channel = Channel::new(self.line, Recipient::Op, baud, self.options);
        with_port(&channel, self.options, |port, pace| {
            port.write(&[b"\rop ", Detection::first_read(Dialect::Op), b"\r"].concat())?;
            listen(port, pace, self.linger(), self.linger(), &mut |mut bytes| {
                while let Some(line) = decoder.feed(&mut bytes) {
                    heard |=
                        line.ok().and_then(barco_ascii::Line::parse).is_some_and(|l| l.is_reply);
                }
            })
        })?;
        Ok(heard)
    }

    fn identify(&self, baud: Option<u32>, addresses: BTreeSet<u8>) -> Vec<Sighting> {
        let sighting = |address| {
            let mut channel =
                Channel::new(self.line, Recipient::Binary(address), baud, self.options);
            Sighting {
                baud,
                address: Some(address),
                model: ask_model(&mut channel, self.options).ok(),
            }
        };
        addresses.into_iter().map(sighting).collect()
    }

    fn linger(&self) -> Duration {
        self.options.timeout.unwrap_or(LINGER)
    }
}

/// Runs `work` with the port to itself. Nobody can be at a rate that the adapter refuses, unless it was the one asked for.
fn with_port(
    channel: &Channel,
    options: &Options,
    mut work: impl FnMut(&mut Port, Pace) -> io::Result<()>,
) -> Result<(), Error> {
    let outcome = channel
        .line()
        .queue()
        .alone(|port| port.when_free(&channel.route, |port| work(port, port.pace(channel.baud()))));
    match outcome {
        Err(error) if error.kind() == io::ErrorKind::Unsupported && options.baud.is_none() => {
            Ok(())
        }
        outcome => outcome.map_err(|error| no_link(channel, error)),
    }
}

fn no_link(channel: &Channel, error: io::Error) -> Error {
    Error::NoAnswer(channel.attempt(None, "scan".into()), Loss::Link(error))
}

/// Listens until the line has been quiet for `quiet`, or for twice `longest` if it never is.
fn listen(
    port: &mut Port,
    pace: Pace,
    quiet: Duration,
    longest: Duration,
    hear: &mut impl FnMut(&[u8]),
) -> io::Result<()> {
    /// A request, and the first byte of its answer.
    const BYTES_IN_FLIGHT: usize = 8;
    let on_wire = Duration::from(pace.time_for(BYTES_IN_FLIGHT));
    let quiet = quiet.saturating_add(on_wire);
    let longest = longest.saturating_add(on_wire).saturating_mul(2);
    let (started, mut buffer) = (port.now(), [0; 256]);
    let mut last_heard = started;
    loop {
        let now = port.now();
        if now - last_heard >= quiet || now - started >= longest {
            return Ok(());
        }
        if let bytes @ [_, ..] = port.read(&mut buffer, quiet - (now - last_heard))? {
            hear(bytes);
            last_heard = port.now();
        }
    }
}

//! What a serial-to-TCP server says of its own accord, ahead of any projector's bytes.

use std::io::{self, ErrorKind};

/// Telnet's "interpret as command". Negotiation is this, a verb and an option.
const IAC: u8 = 0xff;
const WILL: u8 = 0xfb;
const DO: u8 = 0xfd;
const DONT: u8 = 0xfe;
/// Room for a dozen such triples, and a sentence.
const LONGEST: usize = 96;

/// The first bytes since a connection was last made or emptied.
#[derive(Default)]
pub(super) struct Greeting(Vec<u8>);

impl Greeting {
    pub fn clear(&mut self) {
        self.0.clear();
    }

    pub fn hear(&mut self, bytes: &[u8]) {
        self.0.extend(bytes.iter().take(LONGEST - self.0.len()));
    }

    pub fn is_telnet(&self) -> bool {
        // `ff fe 01` alone may be the end of one frame and the start of the next.
        self.negotiation().any(|&[_, verb, _]| verb == WILL || verb == DO)
    }

    /// The error, if the server says that another client has its port. It has then passed nothing on.
    pub fn port_is_taken(&self) -> Option<io::Error> {
        const IN_USE: &[u8] = b"already in use";
        let words = self.0[3 * self.negotiation().count()..].trim_ascii_start();
        // ser2net says "Port already in use" or "Port's device already in use".
        let taken = words.starts_with(b"Port") && words.windows(IN_USE.len()).any(|w| w == IN_USE);
        let reason = "the serial server says that another client has its port";
        taken.then(|| io::Error::new(ErrorKind::ResourceBusy, reason))
    }

    fn negotiation(&self) -> impl Iterator<Item = &[u8; 3]> {
        self.0.as_chunks().0.iter().take_while(|triple| matches!(triple, [IAC, WILL..=DONT, _]))
    }
}

/// The kind of error for a server in telnet mode.
pub(crate) const TELNET: ErrorKind = ErrorKind::InvalidData;

/// Telnet takes the `ff` that ends every frame for a command of its own.
pub(super) fn telnet_error() -> io::Error {
    io::Error::new(TELNET, "the serial server is in telnet mode")
}

/// Some servers take a second connection only to close it.
pub(super) fn closed_at_once() -> io::Error {
    let reason = "the connection was closed without an answer, as if another client had the port";
    io::Error::new(ErrorKind::ResourceBusy, reason)
}

//! One controller's connection, from the greeting on.

use core::fmt;

use crate::{
    grammar,
    line::Line,
    password::{Challenge, Password},
    request::Request,
    splitter::{Splitter, TooLong},
};

/// What a controller's line calls for.
#[derive(Debug, Clone, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Event {
    /// Answer this, within 2 s.
    Request(Request),
    /// Send this: the class, a step of the handshake, or the refusal of an unknown command or a bad parameter.
    Send(Line),
    /// The password is wrong or missing. Send this, after a pause of 2 s to slow guessing. The connection ignores all
    /// that follows.
    Denied(Line),
    /// The line is not a command, and gets no reply.
    Malformed,
    /// The line has passed [`MAX_LINE`](crate::MAX_LINE), and gets no reply. Close, or go on and it is skipped to its CR.
    TooLong,
}

/// The projector's side of one TCP connection.
pub struct Connection {
    splitter: Splitter,
    access: Access,
}

enum Access {
    Granted,
    Challenged(Challenge),
    Denied,
}

impl Connection {
    /// A connection that admits anyone, and the greeting to send at once.
    pub fn without_password() -> (Self, Line) {
        (Self::new(Access::Granted), Line::handshake(b"0", &[]))
    }

    /// A connection that takes `password` by MD5 or SHA-256, and the greeting to send at once.
    ///
    /// `random` must be unpredictable, and new for each connection. Its first 4 bytes are the challenge for MD5, and the
    /// rest that for SHA-256.
    pub fn with_password(password: &Password, random: [u8; 20]) -> (Self, Line) {
        let challenge = Challenge::new(password.clone(), random);
        let greeting = challenge.md5_line();
        (Self::new(Access::Challenged(challenge)), greeting)
    }

    fn new(access: Access) -> Self {
        Self { splitter: Splitter::default(), access }
    }

    /// Takes bytes off the front of `input` until there is an event. `None` means that it has taken them all.
    ///
    /// Replies must go out in the order of their commands, so deal with each event before you call again.
    pub fn feed(&mut self, input: &mut &[u8]) -> Option<Event> {
        if let Access::Denied = self.access {
            *input = &[];
            return None;
        }
        Some(match self.splitter.feed(input)? {
            Ok(line) => self.access.read(line),
            Err(TooLong) => Event::TooLong,
        })
    }
}

impl Access {
    fn read(&mut self, line: &[u8]) -> Event {
        // Only the first proof is checked. Some controllers repeat it, and some repeat another connection's.
        let (proof, command) = grammar::proof(line);
        if let Self::Challenged(challenge) = self {
            match proof {
                Some(proof) if challenge.is_met_by(&proof) => *self = Self::Granted,
                None if grammar::asks_for_sha256(line) => {
                    return Event::Send(challenge.sha256_line());
                }
                None if !grammar::ends_in_command(line) => return Event::Malformed,
                // A wrong proof counts whatever follows it, or one connection could make many guesses.
                _ => {
                    *self = Self::Denied;
                    return Event::Denied(Line::handshake(b"ERRA", &[]));
                }
            }
        }
        let Some((header, parameter)) = grammar::command(command) else { return Event::Malformed };
        Request::read(header, parameter).map_or_else(Event::Send, Event::Request)
    }
}

// The buffer may hold a digest, from which the password can be guessed.
impl fmt::Debug for Connection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Connection").finish_non_exhaustive()
    }
}

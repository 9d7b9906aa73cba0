//! What every kind of input is turned into before it is explained.

/// A byte, and whether the input leaves any doubt that it is this one, and that it comes straight after the last.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Byte {
    Certain(u8),
    Doubtful(u8),
}

impl Byte {
    pub fn value(self) -> u8 {
        let (Self::Certain(value) | Self::Doubtful(value)) = self;
        value
    }

    pub fn doubted_if(self, has_doubt: bool) -> Self {
        if has_doubt { Self::Doubtful(self.value()) } else { self }
    }
}

/// Which way a frame or a line went.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    ToProjector,
    FromProjector,
}

#[derive(Clone)]
pub(crate) enum Token {
    /// A line of text has been read, whatever it held.
    Text,
    Byte(Byte),
    /// An `op` line that was written as text, without its ending.
    Op(String),
    /// Which way the line says that its bytes went.
    Mark(Direction),
    /// Why some text is no byte. It spoils the frame that it is in.
    Unread(String),
    /// The number of a line that holds sound frames in more than one notation, and those frames.
    Rivals(u64, Box<[Vec<u8>]>),
    /// A line of text has ended. The rows of a dump have no such end.
    EndOfLine,
}

impl Token {
    pub fn byte(&self) -> Option<Byte> {
        if let Self::Byte(byte) = self { Some(*byte) } else { None }
    }
}

/// Where tokens go.
pub(crate) type Sink<'s> = dyn FnMut(Token) + 's;

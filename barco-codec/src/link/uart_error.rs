use core::fmt;

/// How a UART link fails. `E` is the driver's error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum UartError<E> {
    /// The driver reported an error.
    Io(E),
    /// The stream has ended.
    Closed,
    /// The driver takes no more bytes.
    Stalled,
}

impl<E: fmt::Display> fmt::Display for UartError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Io(error) => error.fmt(f),
            Self::Closed => f.write_str("the stream has ended"),
            Self::Stalled => f.write_str("the link takes no more bytes"),
        }
    }
}

impl<E: fmt::Debug + fmt::Display> core::error::Error for UartError<E> {}

/// The most reads spent on dropping old input, so that endless noise cannot hold up a request.
pub(super) const MOST_STALE_READS: usize = 256;

use std::{collections::BTreeMap, time::Duration};

use barco_catalog::Model;
use barco_codec::Timeouts;

use crate::{Clock, Presets, Trace};

/// How to reach a projector. Whatever is left out is detected, or is the model's default.
///
/// ```
/// use barco_projector::{Model, Options};
///
/// let options = Options::new().model(Model::Bd8100).address(3).baud(4800);
/// assert_eq!(options.address, Some(3));
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
#[must_use]
pub struct Options {
    /// The model. Without it, the projector is asked.
    pub model: Option<Model>,
    /// The address: by default 0 on a projector's own network port, and otherwise 1.
    pub address: Option<u8>,
    /// The baud rate of the serial line, also of one behind a serial-to-TCP server.
    pub baud: Option<u32>,
    /// One limit in place of all the defaults: 3 s to connect, 3 s for an ACK, 10 s for a reply, and the longer ones.
    pub timeout: Option<Duration>,
    /// The least pause between an answer and the next request, for a unit that needs one.
    pub gap: Option<Duration>,
    /// Sees every frame and line.
    pub trace: Option<Trace>,
    /// Your own names for its inputs, such as `laptop` for `HDMI`. They go before the model's.
    pub inputs: BTreeMap<String, String>,
    /// The hours at which a lamp counts as worn, in place of the projector's own limit.
    pub lamp_limit: Option<u32>,
    #[doc(hidden)]
    pub presets: Presets,
    /// A port that is in use, or a connection that is refused, is not tried again.
    pub(crate) connects_once: bool,
    /// What a line that is made with these options keeps time by. It is no stable interface.
    #[doc(hidden)]
    pub clock: Option<Clock>,
}

macro_rules! setters {
    ($($field:ident: $type:ty),*) => {$(
        #[doc = concat!("Sets [`", stringify!($field), "`](field@Self::", stringify!($field), ").")]
        pub fn $field(self, $field: $type) -> Self {
            Self { $field: Some($field), ..self }
        }
    )*};
}

impl Options {
    /// No options.
    pub fn new() -> Self {
        Self::default()
    }

    setters!(model: Model, address: u8, baud: u32, timeout: Duration, gap: Duration, trace: Trace, lamp_limit: u32);

    /// Adds a name to [`inputs`](field@Self::inputs).
    pub fn input(mut self, name: &str, input: &str) -> Self {
        self.inputs.insert(name.into(), input.into());
        self
    }

    /// These options, with `other`'s for those that are left out.
    pub fn or(self, other: &Self) -> Self {
        Self {
            model: self.model.or(other.model),
            address: self.address.or(other.address),
            baud: self.baud.or(other.baud),
            timeout: self.timeout.or(other.timeout),
            gap: self.gap.or(other.gap),
            trace: self.trace.or_else(|| other.trace.clone()),
            lamp_limit: self.lamp_limit.or(other.lamp_limit),
            presets: self.presets.or(&other.presets),
            connects_once: self.connects_once,
            inputs: other.inputs.clone().into_iter().chain(self.inputs).collect(),
            clock: self.clock.or_else(|| other.clock.clone()),
        }
    }

    pub(crate) fn connect_timeout(&self) -> Duration {
        self.timeout.unwrap_or(Duration::from_secs(3))
    }

    pub(crate) fn timeouts(&self) -> Timeouts {
        self.timeout.map_or(Timeouts::DEFAULT, |limit| Timeouts::all(limit.into()))
    }
}

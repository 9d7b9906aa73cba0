use std::{fmt, str::FromStr};

use barco_catalog::Model;
use barco_net::Endpoint;

use crate::Error;

/// Where a projector is, parsed from `/dev/ttyUSB0`, `COM3`, `HOST`, `HOST:PORT` or `sim:MODEL`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Target {
    /// A serial port.
    Serial(String),
    /// A projector's network port, or a serial-to-TCP server.
    Tcp(Endpoint),
    /// A simulated projector inside this process, switched on. Opening it takes the `sim` feature.
    Sim(Model),
}

impl Target {
    /// The same place in one spelling: with the port that `model` listens on, and with links to a device followed.
    #[must_use]
    pub fn canonical(&self, model: Option<Model>) -> Self {
        match self {
            Self::Serial(path) if is_com_port(path) => Self::Serial(path.to_ascii_uppercase()),
            Self::Serial(path) => {
                let device = std::fs::canonicalize(path).ok();
                Self::Serial(device.map_or(path.clone(), |device| device.display().to_string()))
            }
            _ => self.with_port(model),
        }
    }

    pub(crate) fn with_port(&self, model: Option<Model>) -> Self {
        let mut target = self.clone();
        if let Self::Tcp(endpoint) = &mut target {
            endpoint.port.get_or_insert(model.and_then(Model::tcp_port).unwrap_or(barco_net::PORT));
        }
        target
    }
}

fn is_com_port(text: &str) -> bool {
    text.split_at_checked(3).is_some_and(|(com, number)| {
        com.eq_ignore_ascii_case("COM") && number.parse::<u16>().is_ok()
    })
}

impl FromStr for Target {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let bad = |reason: &dyn fmt::Display| Error::BadTarget {
            target: text.into(),
            reason: reason.to_string(),
        };
        let text = text.trim();
        if let Some((_, name)) = text.split_once(':').filter(|(s, _)| s.eq_ignore_ascii_case("sim"))
        {
            Model::from_name(name).map(Self::Sim).ok_or_else(|| bad(&"there is no such model"))
        } else if text.contains("://") {
            Err(bad(&"give HOST or HOST:PORT, with nothing before it"))
        } else if text.contains(['/', '\\']) || is_com_port(text) {
            Ok(Self::Serial(text.into()))
        } else {
            text.parse().map(Self::Tcp).map_err(|error| bad(&error))
        }
    }
}

impl fmt::Display for Target {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Serial(path) => f.write_str(path),
            Self::Tcp(endpoint) => endpoint.fmt(f),
            Self::Sim(model) => write!(f, "sim:{}", model.name()),
        }
    }
}

use std::{fmt, fs, str::FromStr};

use barco_catalog::Model;
use barco_net::Endpoint;
use barco_serial::com_name;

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
    /// The same place in one spelling: with the port that `model` listens on, a COM port's plain name, and links to a
    /// device followed.
    #[must_use]
    pub fn canonical(&self, model: Option<Model>) -> Self {
        match self {
            Self::Serial(path) => {
                let device = || Some(fs::canonicalize(path).ok()?.display().to_string());
                Self::Serial(com_name(path).or_else(device).unwrap_or_else(|| path.clone()))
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
            Model::from_name(name).map(Self::Sim).ok_or_else(|| {
                match Model::why_unsupported(name) {
                    Some(why) => bad(&format_args!("that projector is not supported: {why}")),
                    None => bad(&"there is no such model"),
                }
            })
        } else if text.contains("://") {
            Err(bad(&"give HOST or HOST:PORT, with nothing before it"))
        } else if text.contains(['/', '\\']) || com_name(text).is_some() {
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_of_a_com_port_is_one_line() {
        let canonical = |text: &str| text.parse::<Target>().unwrap().canonical(None);
        for text in ["COM10", "com10", "COM10:", r"\\.\COM10", r"\\?\com10", "//./COM10"] {
            assert_eq!(canonical(text), Target::Serial("COM10".into()), "{text}");
        }
        assert!(matches!(canonical("com10:4001"), Target::Tcp(_)));
    }
}

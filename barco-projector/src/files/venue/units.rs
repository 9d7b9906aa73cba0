//! Rates and times as people write them. This is shared with `barco-cli`, and is no stable interface.

use std::time::Duration;

/// A baud rate above 0, from `115200`, `115k2`, `115.2k` or `115k`.
#[doc(hidden)]
pub fn parse_baud(text: &str) -> Option<u32> {
    /// The usual rates that are no whole number of thousands, and go by the one below.
    const ROUNDED: [u32; 6] = [14_400, 19_200, 38_400, 57_600, 115_200, 230_400];
    let text = text.trim().to_ascii_lowercase();
    let unit = ["baud", "bd", "bps"].iter().find_map(|unit| text.strip_suffix(unit));
    let text = unit.unwrap_or(&text).trim_end();
    let (thousands, fraction) = match text.split_once('k') {
        None => return text.parse().ok().filter(|&rate| rate > 0),
        Some((number, "")) => {
            number.trim_end().split_once(['.', ',']).unwrap_or((number.trim_end(), ""))
        }
        Some(parts) => parts,
    };
    let rate: u32 = format!("{thousands}{fraction:0<3}").parse().ok()?;
    let usual =
        ROUNDED.into_iter().find(|usual| fraction.is_empty() && usual / 1000 == rate / 1000);
    (rate > 0 && !thousands.is_empty() && fraction.len() <= 3).then_some(usual.unwrap_or(rate))
}

/// A time, from a number of seconds or from `2s`, `500ms` or `1min`.
#[doc(hidden)]
pub fn parse_time(text: &str) -> Option<Duration> {
    match text.parse() {
        Ok(seconds) => Duration::try_from_secs_f64(seconds).ok(),
        Err(_) => humantime::parse_duration(&text.to_ascii_lowercase()).ok(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_baud_rate_is_read_in_every_usual_spelling() {
        for text in ["115200", "115k2", "115K2", "115.2k", "115,2 kbaud", "115k", "115200 bps"] {
            assert_eq!(parse_baud(text), Some(115_200), "{text}");
        }
        assert_eq!([parse_baud("9k6"), parse_baud("250k")], [Some(9600), Some(250_000)]);
        for text in ["", "0", "0k", "k", "k6", "9k6000", "9.6", "9.6k6", "-9k6", "9999999k"] {
            assert_eq!(parse_baud(text), None, "{text}");
        }
    }

    #[test]
    fn a_time_is_in_seconds_unless_it_has_a_unit() {
        for text in ["1.5", "1.5s", "1.5 S", "1500ms", "1s 500ms"] {
            assert_eq!(parse_time(text), Some(Duration::from_millis(1500)), "{text}");
        }
        for text in ["", "s", "-1", "-1s", "nan", "2 parsecs"] {
            assert_eq!(parse_time(text), None, "{text}");
        }
    }
}

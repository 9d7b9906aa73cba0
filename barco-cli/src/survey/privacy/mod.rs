//! What makes a survey safe to publish.
//!
//! Only numbers are public by default. All text, every address and any kind of data that is not known here is replaced,
//! so a row that is added to the catalog gives nothing away.

mod addresses;
mod readable;
mod secrets;
mod xml;

use barco_catalog::{Dialect, dynamic::Command, handling::Privacy, shape::Shape};

pub use self::secrets::Secrets;

/// What stands in for each byte of text.
const X: u8 = b'x';

#[derive(Clone, Copy, PartialEq)]
pub enum Class {
    Numbers,
    PublicText,
    Private,
}

pub fn class(command: &Command) -> Class {
    match command.entry().privacy() {
        Privacy::SerialNumber | Privacy::Secret | Privacy::Private => Class::Private,
        _ if command.operation().value.is_numbers() => Class::Numbers,
        _ => Class::PublicText,
    }
}

/// The data of a reply that the catalog can read, in the same layout. It is `None` if the layout is not known here,
/// or if its numbers are a secret.
pub fn readable(command: &Command, data: &[u8], secrets: &Secrets) -> Option<Vec<u8>> {
    let shape = &command.operation().value;
    match (class(command), command.model().dialect()) {
        (Class::Numbers, Dialect::Binary) => {
            (!secrets.are_among_numbers(data)).then(|| data.into())
        }
        (Class::Numbers | Class::PublicText, _) => Some(without_secrets(command, data, secrets)),
        (Class::Private, Dialect::Binary) => {
            let hides_numbers = command.entry().privacy() != Privacy::Private;
            readable::binary(shape, hides_numbers, data, secrets)
        }
        (Class::Private, Dialect::Op) => Some(readable::op(shape, data)),
    }
}

/// The data of a reply that the catalog cannot read. It stays only where it cannot be much more than a few numbers.
pub fn unreadable(command: &Command, data: &[u8], secrets: &Secrets) -> Vec<u8> {
    let is_harmless = match (class(command), command.model().dialect()) {
        (Class::Private, _) => false,
        // A version in another form of string, and not with other data behind it.
        (Class::PublicText, _) => {
            let text = data.get(1..).unwrap_or_default();
            let text = text.strip_suffix(&[0]).unwrap_or(text);
            data.len() <= 32 && text.iter().all(is_printable)
        }
        (Class::Numbers, Dialect::Binary) => {
            let has_text = data.windows(4).any(|four| four.iter().all(is_printable));
            data.len() <= 32 && !has_text && !secrets.may_be_in(data)
        }
        // Such as `123:45` or `12.5 HRS`.
        (Class::Numbers, Dialect::Op) => {
            let marks = data.iter().filter(|byte| b".:".contains(byte)).count();
            let digits = data.iter().filter(|byte| byte.is_ascii_digit()).count();
            data.len() <= 10 && marks <= 2 && (1..=6).contains(&digits)
        }
    };
    if is_harmless { without_secrets(command, data, secrets) } else { blank(data) }
}

fn without_secrets(command: &Command, text: &[u8], secrets: &Secrets) -> Vec<u8> {
    if command.entry().privacy() == Privacy::Version {
        secrets.hidden_in_version(text)
    } else {
        secrets.hidden_in(text)
    }
}

/// Only what tells the layout: the length up to a point, the NULs, and a first byte that is a count or a small tag.
pub fn blank(data: &[u8]) -> Vec<u8> {
    const LONGEST: usize = 256;
    let stays = |at: usize, byte: u8| {
        byte == 0 || (at == 0 && (byte < 4 || usize::from(byte) == data.len() - 1))
    };
    let bytes = data.iter().take(LONGEST).enumerate();
    bytes.map(|(at, &byte)| if stays(at, byte) { byte } else { X }).collect()
}

/// The same read, for a name of the same length that tells nothing.
pub fn nameless(command: &Command) -> Option<Command> {
    let (operation, name) = (command.operation(), command.arguments().words().concat());
    let name = match operation.arguments {
        [field] if field.shape == Shape::FileName => readable::file_name(name.as_bytes()),
        _ => vec![X; name.len()],
    };
    let name = String::from_utf8(name).ok()?;
    Command::with_any_name(command.model(), operation.verb(), command.entry().name, &[name]).ok()
}

fn is_printable(byte: &u8) -> bool {
    (b' '..=b'~').contains(byte)
}

#[cfg(test)]
mod tests {
    use barco_catalog::{Model, Verb};

    use super::*;

    #[test]
    fn a_number_is_replaced_if_its_row_is_a_serial_number() {
        let shape = &get(Model::Slm, "lamp-hours").operation().value;
        let replaced = readable::binary(shape, true, &[0, 0, 4, 210], &Secrets::default());
        assert_eq!(replaced, Some(vec![0; 4]));
    }

    fn get(model: Model, name: &str) -> Command {
        Command::new(model, Verb::Get, name, &[""; 0]).unwrap()
    }

    const NETWORK: &[u8] = &[0, 10, 20, 30, 40, 255, 255, 255, 0, 10, 0, 0, 1, 0, 4, 165, 1, 2, 3];

    fn secrets(serial_number: &str, network: &[u8]) -> Secrets {
        let mut secrets = Secrets::default();
        secrets.learn(&get(Model::RlmW14, "serial-number"), serial_number.as_bytes());
        secrets.learn(&get(Model::Hdx, "network"), network);
        secrets
    }

    fn published(row: &str, text: &str) -> String {
        let secrets = secrets("R2590123456A", NETWORK);
        let safe = readable(&get(Model::RlmW14, row), text.as_bytes(), &secrets);
        String::from_utf8(safe.unwrap()).unwrap()
    }

    #[test]
    fn public_text_loses_addresses_and_the_serial_numbers_digits() {
        let own = ["10.20.30.40", "010.020.030.040", "10-20-30-40", "0A141E28", "169090600"];
        let more = ["0004a5010203", "00 04 A5 01 02 03", "2590123456"];
        let others = ["3c:5A:b4:0:11:22", "3C-5A-B4-00-11-22", "3c5a.b400.1122", "2001:db8::7"];
        for secret in [&own[..], &more, &others].concat() {
            for row in ["type", "software-version", "signal", "lamp-hours"] {
                let expected = format!("21 {}", "x".repeat(secret.len()));
                assert_eq!(published(row, &format!("21 {secret}")), expected, "{row} {secret}");
            }
        }
        assert_eq!(published("signal", "from 203.0.113.9"), "from xxxxxxxxxxx");
    }

    #[test]
    fn honest_text_stays() {
        for (row, text) in [
            ("software-version", "2.10.1"),
            ("software-version", "2.10.1.7 2014-03-12 10:20:30"),
            ("software-version", "MD09-GD05-20-12-01"),
            ("type", "RLM W14 2.10.1"),
            ("signal", "1920x1080 59.94Hz 4:2:2"),
            ("pixel-clock", "148.500 MHz"),
            ("lamp-hours", "2590 HRS"),
            ("lamp-hours", "10001"),
        ] {
            assert_eq!(published(row, text), text);
        }
    }

    #[test]
    fn a_number_is_left_out_only_if_it_is_a_secret() {
        let hours = get(Model::Hdx, "lamp-hours");
        let stays = |number: u32, secrets: &Secrets| {
            readable(&hours, &number.to_be_bytes(), secrets).is_some()
        };
        let unreadable_network = [NETWORK, &[1]].concat();
        for network in [NETWORK, &unreadable_network] {
            let secrets = secrets("R2590123456A", network);
            for secret in [2_590_123_456, 0x0a14_1e28, 0x281e_140a, 0x0a00_0001, 0xa501_0203] {
                assert!(!stays(secret, &secrets), "{secret:x}");
            }
            // The last is 47 000 hours in seconds, which begins as a local address does.
            for honest in [0, 10, 1189, 2590, 65_535, 169_200_000] {
                assert!(stays(honest, &secrets), "{honest}");
            }
        }
        assert!(stays(1234, &secrets("0001234", NETWORK)));
    }

    #[test]
    fn an_unreadable_reply_stays_only_if_it_can_hold_no_address() {
        let safe = |data| unreadable(&get(Model::Hdx, "contrast"), data, &Secrets::default());
        assert_eq!(safe(&[203, 0, 113, 9, 1]), b"x\0xxx");
        assert_eq!(safe(&[0, 0, 1, 200]), [0, 0, 1, 200]);
    }
}

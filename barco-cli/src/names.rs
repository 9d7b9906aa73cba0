//! What the words after `-t` name.

use std::{net::IpAddr, path::Path};

use barco_projector::{Member, Options, Target, Venue, closest};

use crate::{config, failure::Failure, text::escaped};

/// What one name stands for.
#[derive(Debug)]
pub enum Named {
    /// An entry of `barco.toml`.
    Projector(Member),
    /// A group of `barco.toml`, which is not empty.
    Group(String, Vec<Member>),
    /// A port, a host or a simulator.
    Literal(Member),
}

/// Reads each of `words`, which may be several names with commas between them.
pub fn resolve(words: &[String], file: Option<&Path>) -> Result<Vec<Named>, Failure> {
    let none = Venue::default();
    // A mistake in the file must not block `-t COM3`, nor `-t COM3,COM4`.
    let venue = if file.is_some() || words.iter().flat_map(|word| parts(word)).any(could_be_a_name)
    {
        config::venue(file)?
    } else if words.iter().any(|word| could_be_a_name(word)) {
        config::venue(file).unwrap_or(&none)
    } else {
        &none
    };
    let names = words.iter().flat_map(|word| {
        let is_one = venue.names().any(|name| name == word) || Path::new(word).exists();
        if is_one { vec![word.as_str()] } else { parts(word) }
    });
    names.map(|name| named(name, venue)).collect()
}

fn parts(word: &str) -> Vec<&str> {
    let parts: Vec<_> = word.split(',').map(str::trim).filter(|part| !part.is_empty()).collect();
    if word.contains(',') && !parts.is_empty() { parts } else { vec![word] }
}

fn could_be_a_name(word: &str) -> bool {
    match word.parse() {
        Ok(Target::Tcp(endpoint)) => endpoint.host.parse::<IpAddr>().is_err(),
        Ok(_) => false,
        Err(_) => true,
    }
}

/// Whether it has nothing that marks a host or a port.
fn is_bare(word: &str) -> bool {
    could_be_a_name(word) && !word.contains(['.', ':', '/', '\\'])
}

fn named(name: &str, venue: &Venue) -> Result<Named, Failure> {
    // Case counts only where two names need it.
    let lower = name.to_lowercase();
    let mut alike = venue.names().filter(|own| is_bare(name) && own.to_lowercase() == lower);
    let name = alike.next().filter(|_| alike.next().is_none()).unwrap_or(name);
    match (venue.projector(name), venue.group(name)) {
        (Some(member), _) => Ok(Named::Projector(member)),
        (_, Some(members)) if members.is_empty() => {
            Err(Failure::usage(format_args!("group `{}` is empty", escaped(name))))
        }
        (_, Some(members)) => Ok(Named::Group(name.into(), members)),
        _ => Ok(Named::Literal(Member::new(name, literal(name, venue)?, Options::new()))),
    }
}

fn literal(name: &str, venue: &Venue) -> Result<Target, Failure> {
    let target = name.parse()?;
    // A bare word that is nearly one of the file's names is a slip, more likely than a host.
    let close = closest(name, venue.names()).filter(|_| is_bare(name)).map(escaped);
    match is_device(name).then(|| format!("/dev/{name}")).or(close) {
        Some(meant) if matches!(&target, Target::Tcp(to) if to.port.is_none()) => {
            let failure = Failure::usage(format_args!("there is no projector or group `{name}`"));
            Err(failure.hint(format_args!(
                "did you mean `{meant}`? For a host, give its port too: {name}:43680"
            )))
        }
        _ => Ok(target),
    }
}

/// Whether `name` is what Linux, macOS or a BSD calls a serial port, without its folder.
fn is_device(name: &str) -> bool {
    const NUMBERED: [&str; 7] = ["ttyUSB", "ttyACM", "ttyAMA", "ttyS", "ttyU", "cuaU", "rfcomm"];
    let is_numbered =
        |kind: &&str| name.strip_prefix(kind).is_some_and(|n| n.parse::<u8>().is_ok());
    NUMBERED.iter().any(is_numbered) || ["cu.usb", "tty.usb"].iter().any(|s| name.starts_with(s))
}

//! Holds the catalog to the fixtures.

use std::fmt::Debug;

use barco_catalog::{Dialect, dynamic::Command};
use barco_codec::{Expect, Frame, frame::ACK};

use crate::{Error, fixtures::Fixture, wire};

/// Fails with a line for each fixture that the catalog disagrees with.
pub fn all(fixtures: &[Fixture]) -> Result<(), Error> {
    let mismatch = |fixture: &Fixture| {
        let (file, error) = (fixture.model.family().name(), one(fixture).err()?);
        Some(format!("\n  fixtures/{file}.toml: \"{}\": {error}", fixture.name))
    };
    match fixtures.iter().filter_map(mismatch).collect::<String>() {
        lines if lines.is_empty() => Ok(()),
        lines => Err(format!("the catalog and the fixtures disagree:{lines}").into()),
    }
}

fn one(fixture: &Fixture) -> Result<(), Error> {
    let Some(command) = fixture.command()? else {
        fixture.note.as_ref().ok_or("it has no `call`, and no `note` to say why")?;
        return Ok(());
    };
    let encoded = wire::encode(&command, fixture.address.unwrap_or_default())?;
    same("the call's request", wire::hex(&encoded), wire::hex(&fixture.request))?;

    let reply = match (fixture.model.dialect(), fixture.address) {
        (Dialect::Binary, Some(address)) => reply_data(&command, &fixture.answers, address)?,
        (Dialect::Op, None) => reply_text(fixture)?,
        _ => return Err("frames have an `address`, and `op` lines have none".into()),
    };
    // The command's body is the request's, as the two have just encoded alike.
    let recognized = Command::recognize(fixture.model, command.body())?;
    same("the request's call", Some(&recognized.words()), fixture.call.as_ref())?;

    let value = reply.map(|data| command.read_reply(&data)).transpose()?;
    same("the reply's value", value.map(|value| value.words()).as_ref(), fixture.value.as_ref())
}

fn same<T: PartialEq + Debug>(what: &str, catalog: T, fixture: T) -> Result<(), Error> {
    if catalog == fixture {
        return Ok(());
    }
    Err(format!("{what} is {catalog:?} by the catalog, but {fixture:?} here").into())
}

/// What follows the repeated request in the reply frame, if there is one.
fn reply_data(
    command: &Command,
    answers: &[Vec<u8>],
    address: u8,
) -> Result<Option<Vec<u8>>, Error> {
    let bodies = answers.iter().map(|answer| wire::frame_body(answer, address));
    let bodies = bodies.collect::<Result<Vec<_>, _>>()?;
    let reply = match &bodies[..] {
        [] => return Ok(None),
        [ack] if ack == ACK => return Ok(None),
        [ack, reply] if ack == ACK => reply,
        _ => return Err("the answers are not an ACK and at most one reply".into()),
    };
    let request = command.request();
    let succeeded = Frame::new(address, reply).write_result() == Some(true);
    match request.reply_prefix().and_then(|prefix| reply.strip_prefix(prefix)) {
        Some(data) => Ok(Some(data.into())),
        None if request.expect == Expect::WriteResult && succeeded => Ok(None),
        None => Err(format!("the catalog does not expect the reply {}", wire::hex(reply)).into()),
    }
}

/// What follows the `=` of the reply line, if there is one.
fn reply_text(fixture: &Fixture) -> Result<Option<Vec<u8>>, Error> {
    let Some(answer) = fixture.answers.last() else { return Ok(None) };
    let reply = wire::line(answer)?;
    if !reply.is_reply || !reply.has_key(wire::line(&fixture.request)?.key.0) {
        return Err("the answer is not a reply to the request's key".into());
    }
    Ok(reply.value().map(|text| text.0.into()))
}

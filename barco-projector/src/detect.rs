//! Asks a projector for its model, with reads alone.

use barco_catalog::{Dialect, Model};
use barco_codec::{
    Loss, Request, Timeouts,
    field::{Reader, Text},
};

use crate::{
    Error, Line, Options, Projector,
    channel::Channel,
    error::unless_refused,
    line::{Recipient, TELNET},
    model_of_type,
};

pub(crate) const TYPE: &[u8] = &[0x6b];
pub(crate) const OP_MODEL: &[u8] = b"model ?";

type Codes = &'static [(u8, Model)];

/// Reads for models that refuse [`TYPE`], and the first byte of the reply that names each model.
const TYPE_CODES: [(&[u8], Codes); 2] = [
    (&[0x87, 0x1b], &[(3, Model::Dp), (4, Model::Xlm)]),
    (&[0x2a, 0x01, 0xa2], &[(4, Model::Pgwu)]),
];

/// Tries the binary protocol at each likely address, and then the `op` protocol at each likely baud rate.
pub(crate) fn detect(line: &Line, options: &Options) -> Result<(Model, Channel), Error> {
    let rate = |model| line.baud_for(model, options);
    let addresses = match options.address {
        Some(address) => vec![address],
        None if line.is_tcp() => vec![0, 1],
        None => vec![1],
    };
    let mut op_rates = vec![rate(Model::RlmW14), rate(Model::RlmW8)];
    op_rates.dedup();

    if let Some(address) = options.address {
        line.queue().note_address(address, None);
    }

    let mut first_silence = None;
    for address in addresses {
        let mut channel = Channel::new(line, Recipient::Binary(address), rate(Model::Rlm), options);
        let error = match ask_binary(&mut channel) {
            Ok(model) => return Ok((model, channel)),
            Err(error) => error,
        };
        // An RLM W echoes whatever it gets, so this rate is its own.
        let echoed = matches!(error.loss(), Some(Loss::Echo));
        if !echoed && !is_silence(&error) {
            return Err(error);
        }
        first_silence.get_or_insert(error);
        if echoed {
            op_rates = vec![channel.baud()];
            break;
        }
        if options.address.is_some() && line.queue().has_others(address) {
            // An RLM W has no address, so it is not on a chain, and asking for one would only take the others' time.
            op_rates.clear();
        }
    }
    for baud in op_rates {
        let mut channel = Channel::new(line, Recipient::Op, baud, options);
        match ask_op(&mut channel, options) {
            Ok(model) => return Ok((model, channel)),
            Err(error) if is_silence(&error) => {}
            Err(error) => return Err(error),
        }
    }
    Err(first_silence.expect("there is at least one address to try"))
}

/// Asks where `projector` was found, and with no bytes that depend on its model.
pub(crate) fn ask_again(projector: &Projector, options: &Options) -> Result<Model, Error> {
    let recipient = projector.channel.route.recipient;
    let mut channel = Channel::new(projector.line(), recipient, projector.baud(), options);
    channel.route.timeouts = projector.channel.route.timeouts;
    match recipient.dialect() {
        Dialect::Binary => ask_binary(&mut channel),
        Dialect::Op => ask_op(&mut channel, options),
    }
}

fn is_silence(error: &Error) -> bool {
    match error.loss() {
        // `op` lines may get through where frames do not.
        Some(Loss::Link(error)) => error.kind() == TELNET,
        loss => matches!(loss, Some(Loss::Silence(_) | Loss::Noise(_))),
    }
}

fn ask<'c>(channel: &'c mut Channel, body: &[u8]) -> Result<Option<&'c [u8]>, Error> {
    let sent = channel.send(Request::read(body));
    let sent =
        sent.map_err(|error| Error::from_codec(error, channel.attempt(None, "get type".into())));
    Ok(unless_refused(sent)?.map(|()| &channel.reply[..]))
}

fn named(channel: &Channel, name: Option<String>, dialect: Dialect) -> Result<Model, Error> {
    let model = name.as_deref().and_then(model_of_type).filter(|model| model.dialect() == dialect);
    model.ok_or_else(|| Error::UnknownModel(channel.attempt(None, "get type".into()), name))
}

pub(crate) fn ask_binary(channel: &mut Channel) -> Result<Model, Error> {
    let read_name = |data| Reader::new(data).any_string().ok().map(|name| name.chars().collect());
    let told: Option<Option<String>> = ask(channel, TYPE)?.map(read_name);
    // Most cinema projectors cannot tell their model, but their port does.
    let is_unsupported = told.iter().flatten().any(|name| Model::why_unsupported(name).is_some());
    if channel.line().has_found_cinema() && !is_unsupported {
        return Ok(Model::Dp2k);
    }
    if let Some(name) = told {
        return named(channel, name, Dialect::Binary);
    }
    for (body, codes) in TYPE_CODES {
        let code = match ask(channel, body) {
            Ok(data) => data.and_then(<[u8]>::first),
            Err(error) if matches!(error.loss(), Some(Loss::Link(_))) => return Err(error),
            // Something is there, as it refused the first read. Its silence now only leaves it unnamed.
            Err(_) => break,
        };
        if let Some(&(_, model)) = codes.iter().find(|(own, _)| Some(own) == code) {
            return Ok(model);
        }
    }
    named(channel, None, Dialect::Binary)
}

pub(crate) fn ask_op(channel: &mut Channel, options: &Options) -> Result<Model, Error> {
    // There may be nobody who speaks this protocol, so wait as for an ACK and not as for a reply.
    channel.route.timeouts = Timeouts::all(options.timeouts().ack);
    let name = ask(channel, OP_MODEL)?.map(|text| Text(text).chars().collect());
    channel.route.timeouts = options.timeouts();
    named(channel, name, Dialect::Op)
}

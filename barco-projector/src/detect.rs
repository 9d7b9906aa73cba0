//! Asks a projector for its model, with reads alone.

use barco_catalog::{Dialect, Model, everyday::Detection};
use barco_codec::{Loss, Request, Timeouts};

use crate::{
    Error, Line, Options, Projector,
    channel::Channel,
    error::unless_refused,
    line::{Recipient, TELNET},
};

/// The model that calls itself `name` in its type read or its discovery answer, such as `BARCO FLM H18`.
///
/// That is any name that [`Model::from_name`] takes, or one of a series that has a single command table. A name that is
/// merely close to a known one gives `None`: a sibling may give the same bytes another meaning.
pub fn model_of_type(name: &str) -> Option<Model> {
    Model::of_type(name.as_bytes())
}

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
        let error = match ask_model(&mut channel, options) {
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
        match ask_model(&mut channel, options) {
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
    ask_model(&mut channel, options)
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

/// Asks in the protocol of `channel`.
pub(crate) fn ask_model(channel: &mut Channel, options: &Options) -> Result<Model, Error> {
    let dialect = channel.route.recipient.dialect();
    if dialect == Dialect::Binary {
        return follow(Detection::new(dialect), channel);
    }
    // There may be nobody who speaks this protocol, so wait as for an ACK and not as for a reply.
    channel.route.timeouts = Timeouts::all(options.timeouts().ack);
    let model = follow(Detection::new(dialect), channel);
    channel.route.timeouts = options.timeouts();
    model
}

fn follow(mut detection: Detection, channel: &mut Channel) -> Result<Model, Error> {
    let (mut name, mut has_answered) = (None::<String>, false);
    while let Some(body) = detection.read() {
        let data = match ask(channel, body) {
            // Something is there, as it refused the first read. Its silence now only leaves it unnamed.
            Err(error) if has_answered && !matches!(error.loss(), Some(Loss::Link(_))) => break,
            data => data?,
        };
        name = data.and_then(|data| detection.name(data)).map(|name| name.chars().collect());
        let model = detection.answered(data);
        // Most cinema projectors cannot tell their model, but their port does.
        let is_cinema = channel.address().is_some() && channel.line().has_found_cinema();
        if is_cinema && name.as_deref().and_then(Model::why_unsupported).is_none() {
            return Ok(Model::Dp2k);
        } else if let Some(model) = model {
            return Ok(model);
        }
        has_answered = true;
    }
    Err(Error::UnknownModel(channel.attempt(None, "get type".into()), name))
}

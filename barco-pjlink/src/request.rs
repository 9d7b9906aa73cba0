//! What a controller can ask.

use crate::{
    grammar::Header,
    input::Input,
    line::Line,
    reply::Reply,
    values::{Health, Lamp, Mute, Power, Refusal, Resolution, Signal, Step},
};

/// A controller's command or query, with the [`Reply`] that takes its answer.
///
/// `CLSS` is not among them: the connection answers it with `2`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Request {
    /// `POWR`: switch on (`true`) or to standby. Accept a request for the present state too.
    SetPower(bool, Reply<()>),
    /// `INPT`: select this input.
    SetInput(Input, Reply<()>),
    /// `AVMT`: mute this (`true`), or end its mute.
    SetMute(Mute, bool, Reply<()>),
    /// `FREZ`: freeze the picture (`true`), or release it.
    SetFreeze(bool, Reply<()>),
    /// `SVOL`: change the speaker's volume.
    StepSpeaker(Step, Reply<()>),
    /// `MVOL`: change the microphone's volume.
    StepMicrophone(Step, Reply<()>),
    /// `POWR ?`: the state of power.
    Power(Reply<Power>),
    /// `INPT ?`: the selected input.
    Input(Reply<Input>),
    /// `AVMT ?`: what is muted.
    Mute(Reply<Option<Mute>>),
    /// `FREZ ?`: whether the picture is frozen.
    Freeze(Reply<bool>),
    /// `ERST ?`: warnings and errors.
    Health(Reply<Health>),
    /// `LAMP ?`: each lamp's hours, and whether it is lit.
    Lamps(Reply<[Lamp]>),
    /// `FILT ?`: the filter's hours, or 0 if they are not counted.
    FilterHours(Reply<u32>),
    /// `INST ?`: the inputs that there are.
    Inputs(Reply<[Input]>),
    /// `INNM ?`: this input's name, in 128 bytes of UTF-8. If there is no such input, it is out of range.
    InputName(Input, Reply<str>),
    /// `IRES ?`: the size of the signal.
    Signal(Reply<Signal>),
    /// `RRES ?`: the size of signal that suits the projector.
    RecommendedResolution(Reply<Resolution>),
    /// `NAME ?`: the projector's name, in 64 bytes of UTF-8.
    Name(Reply<str>),
    /// `INF1 ?`: its maker, in 32 ASCII characters.
    Maker(Reply<str>),
    /// `INF2 ?`: its model, in 32 ASCII characters.
    Product(Reply<str>),
    /// `INFO ?`: anything else about it, in 32 ASCII characters.
    Info(Reply<str>),
    /// `SNUM ?`: its serial number, in 32 ASCII characters.
    SerialNumber(Reply<str>),
    /// `SVER ?`: its software's version, in 32 ASCII characters.
    SoftwareVersion(Reply<str>),
    /// `RLMP ?`: the part numbers of spare lamps, with spaces between, in 128 ASCII characters.
    LampParts(Reply<str>),
    /// `RFIL ?`: the part numbers of spare filters, with spaces between, in 128 ASCII characters.
    FilterParts(Reply<str>),
}

impl Request {
    /// Refuses it, whichever request it is.
    pub fn refuse(self, why: Refusal) -> Line {
        let header = match self {
            Self::SetPower(_, reply)
            | Self::SetInput(_, reply)
            | Self::SetMute(_, _, reply)
            | Self::SetFreeze(_, reply)
            | Self::StepSpeaker(_, reply)
            | Self::StepMicrophone(_, reply) => reply.header,
            Self::Power(reply) => reply.header,
            Self::Input(reply) => reply.header,
            Self::Mute(reply) => reply.header,
            Self::Freeze(reply) => reply.header,
            Self::Health(reply) => reply.header,
            Self::Lamps(reply) => reply.header,
            Self::FilterHours(reply) => reply.header,
            Self::Inputs(reply) => reply.header,
            Self::Signal(reply) => reply.header,
            Self::RecommendedResolution(reply) => reply.header,
            Self::InputName(_, reply)
            | Self::Name(reply)
            | Self::Maker(reply)
            | Self::Product(reply)
            | Self::Info(reply)
            | Self::SerialNumber(reply)
            | Self::SoftwareVersion(reply)
            | Self::LampParts(reply)
            | Self::FilterParts(reply) => reply.header,
        };
        Reply::<()>::to(header).refuse(why)
    }

    /// The request that a command makes, or its reply if that is the same on every projector.
    #[allow(clippy::result_large_err, reason = "there is no heap to box a line on")]
    pub(crate) fn read(header: Header, parameter: &[u8]) -> Result<Self, Line> {
        let reply = Reply::<()>::to(header);
        let is_query = parameter == b"?";
        let flag = flag(parameter);
        let step = flag.map(|up| if up { Step::Up } else { Step::Down });
        let input = |code| Input::from_code(code, header.class);
        macro_rules! query {
            ($variant:ident) => {
                is_query.then_some(Self::$variant(Reply::to(header)))
            };
        }

        let request = match (header.class, &header.name) {
            (b'1', b"POWR") => query!(Power).or(flag.map(|on| Self::SetPower(on, reply))),
            (b'1' | b'2', b"INPT") => {
                query!(Input).or(input(parameter).map(|input| Self::SetInput(input, reply)))
            }
            (b'1', b"AVMT") => {
                query!(Mute).or(mute(parameter).map(|(what, on)| Self::SetMute(what, on, reply)))
            }
            (b'1', b"ERST") => query!(Health),
            (b'1', b"LAMP") => query!(Lamps),
            (b'1' | b'2', b"INST") => query!(Inputs),
            (b'1', b"NAME") => query!(Name),
            (b'1', b"INF1") => query!(Maker),
            (b'1', b"INF2") => query!(Product),
            (b'1', b"INFO") => query!(Info),
            (b'1', b"CLSS") if is_query => return Err(reply.with(b"2")),
            (b'1', b"CLSS") => None,
            (b'2', b"SNUM") => query!(SerialNumber),
            (b'2', b"SVER") => query!(SoftwareVersion),
            (b'2', b"INNM") => {
                let input = parameter.strip_prefix(b"?").and_then(input);
                input.map(|input| Self::InputName(input, Reply::to(header)))
            }
            (b'2', b"IRES") => query!(Signal),
            (b'2', b"RRES") => query!(RecommendedResolution),
            (b'2', b"FILT") => query!(FilterHours),
            (b'2', b"RLMP") => query!(LampParts),
            (b'2', b"RFIL") => query!(FilterParts),
            (b'2', b"SVOL") => step.map(|step| Self::StepSpeaker(step, reply)),
            (b'2', b"MVOL") => step.map(|step| Self::StepMicrophone(step, reply)),
            (b'2', b"FREZ") => query!(Freeze).or(flag.map(|on| Self::SetFreeze(on, reply))),
            _ => return Err(reply.refuse(Refusal::Unsupported)),
        };
        request.ok_or_else(|| reply.refuse(Refusal::OutOfRange))
    }
}

fn flag(parameter: &[u8]) -> Option<bool> {
    match parameter {
        b"0" => Some(false),
        b"1" => Some(true),
        _ => None,
    }
}

fn mute(parameter: &[u8]) -> Option<(Mute, bool)> {
    let (what, on) = match parameter {
        [b'1', on @ ..] => (Mute::Video, on),
        [b'2', on @ ..] => (Mute::Audio, on),
        [b'3', on @ ..] => (Mute::Both, on),
        _ => return None,
    };
    Some((what, flag(on)?))
}

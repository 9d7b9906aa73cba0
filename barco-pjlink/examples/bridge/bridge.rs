//! PJLink's requests, answered by a Barco projector of any model. It needs neither `std` nor an allocator.

use barco_ascii::{
    AnyClient, Model,
    data::ShutterPosition,
    everyday::{self, Faults},
};
use barco_codec::{Error, Link, Millis, Timeouts};
use barco_pjlink::{
    Connection, Event, Health, Input, InputKind, Lamp, Line, Mute, Power, Refusal, Request,
    Severity,
};

/// PJLink allows 2 s for a reply, and a request after a lost answer takes two exchanges.
const TIMEOUT: Millis = Millis(700);
/// Class 1 has nine inputs of a kind. Most models do not say what kind theirs are, so all are of this one.
const INPUTS: (InputKind, u8) = (InputKind::Rgb, 9);

pub struct Bridge<L> {
    projector: AnyClient<L>,
    /// The last that are known, for a projector that cannot tell them, or refuses to while it warms up.
    input: Option<u8>,
    closed: Option<bool>,
}

impl<L: Link> Bridge<L> {
    pub fn new(link: L, model: Model) -> Self {
        let projector = AnyClient::new(link, model).with_timeouts(Timeouts::all(TIMEOUT));
        Self { projector, input: None, closed: None }
    }

    /// Takes what a controller has sent, and gives `send` each line for it.
    pub fn serve(
        &mut self,
        connection: &mut Connection,
        mut bytes: &[u8],
        mut send: impl FnMut(&[u8]),
    ) {
        while let Some(event) = connection.feed(&mut bytes) {
            let line = match event {
                Event::Request(request) => {
                    self.answer(request).unwrap_or_else(|why| request.refuse(why))
                }
                Event::Send(line) | Event::Denied(line) => line,
                _ => continue,
            };
            send(line.as_bytes());
        }
    }

    fn answer(&mut self, request: Request) -> Result<Line, Refusal> {
        let (model, projector) = (self.projector.model(), &mut self.projector);
        Ok(match request {
            Request::SetPower(on, reply) => {
                if on { projector.power_on() } else { projector.power_off() }.map_err(refusal)?;
                reply.accept()
            }
            Request::SetInput(input, reply) => {
                let number = number_of(model, input)?;
                projector.select_input(number).map_err(refusal)?;
                self.input = Some(number);
                reply.accept()
            }
            Request::SetMute(Mute::Audio, ..) => return Err(Refusal::OutOfRange),
            Request::SetMute(_, close, reply) => {
                if close { projector.close_shutter() } else { projector.open_shutter() }
                    .map_err(refusal)?;
                self.closed = Some(close);
                reply.accept()
            }
            Request::Power(reply) => reply.answer(match projector.power().map_err(refusal)? {
                everyday::Power::Off => Power::Standby,
                everyday::Power::Warming => Power::Warming,
                everyday::Power::On => Power::On,
                everyday::Power::Cooling => Power::Cooling,
                _ => return Err(Refusal::Failure),
            }),
            Request::Input(reply) => {
                let number = latest(projector.input(), &mut self.input)?;
                let listed = inputs(model).find(|(_, own)| *own == number);
                reply.answer(listed.ok_or(Refusal::Unavailable)?.0)
            }
            Request::Mute(reply) => {
                let closed =
                    projector.shutter().map(|position| position == ShutterPosition::Closed);
                reply.answer(latest(closed, &mut self.closed)?.then_some(Mute::Both))
            }
            Request::Health(reply) => {
                let state = projector.state().map_err(refusal)?;
                let other = match (state.power, state.faults) {
                    (everyday::Power::Fault, _) => Severity::Error,
                    (_, Faults::Counts { errors: 0, .. }) => Severity::Warning,
                    (_, Faults::Counts { .. }) => Severity::Error,
                    _ => Severity::Fine,
                };
                reply.answer(Health { other, ..Health::default() })
            }
            Request::Lamps(reply) => {
                let lit = projector.power().map_err(refusal)? == everyday::Power::On;
                let mut lamps = [None; 2];
                for (lamp, number) in lamps.iter_mut().zip(1..=everyday::lamps(model)) {
                    *lamp =
                        Some(Lamp { hours: projector.lamp_hours(number).map_err(refusal)?, lit });
                }
                reply.answer(lamps.into_iter().flatten())
            }
            Request::Inputs(reply) => reply.answer(inputs(model).map(|(input, _)| input)),
            Request::InputName(input, reply) => reply
                .answer(everyday::input_name(model, number_of(model, input)?).unwrap_or_default()),
            Request::Maker(reply) => reply.answer("Barco"),
            Request::Name(reply) | Request::Product(reply) => reply.answer(model.title()),
            Request::Info(reply) => reply.answer(""),
            _ => return Err(Refusal::Unsupported),
        })
    }
}

/// The model's first inputs, each as PJLink names it and as the model numbers it.
fn inputs(model: Model) -> impl Iterator<Item = (Input, u8)> {
    let (kind, most) = INPUTS;
    (1..=most).filter_map(move |number| Input::new(kind, number)).zip(everyday::inputs(model))
}

fn number_of(model: Model, input: Input) -> Result<u8, Refusal> {
    let listed = inputs(model).find(|(own, _)| *own == input);
    listed.map(|(_, number)| number).ok_or(Refusal::OutOfRange)
}

/// What was just read, or else what is `known`. A projector that has gone silent is never answered for.
fn latest<T: Copy, E>(read: Result<T, Error<E>>, known: &mut Option<T>) -> Result<T, Refusal> {
    match read {
        Ok(value) => Ok(*known.insert(value)),
        Err(Error::Refused | Error::Unsupported) => known.ok_or(Refusal::Unavailable),
        Err(error) => Err(refusal(error)),
    }
}

fn refusal<E>(error: Error<E>) -> Refusal {
    match error {
        Error::Unsupported => Refusal::Unsupported,
        Error::Invalid(_) => Refusal::OutOfRange,
        Error::Refused => Refusal::Unavailable,
        _ => Refusal::Failure,
    }
}

//! PJLink's commands, as writes.

use barco_ascii::{
    data::ShutterPosition,
    everyday::{Change, Power},
};
use barco_pjlink::{self as pjlink, Mute, Refusal, Reply, Request};

use crate::{Bridge, Labels, Step, Trouble, inputs};

/// One write of a controller's command, which may take up to three.
#[derive(Clone, Copy, Debug)]
pub struct Write {
    change: Change,
    /// What is to become of the sound, once the picture is dealt with.
    mutes_sound: Option<bool>,
    reply: Reply<()>,
}

impl Write {
    /// What the projector is to do. Its model offers that.
    pub fn change(&self) -> Change {
        self.change
    }
}

impl Bridge {
    /// It is `None` for a query.
    pub(crate) fn begin(
        &self,
        request: Request,
        labels: &Labels<'_>,
    ) -> Result<Option<Step>, Refusal> {
        let mut mutes_sound = None;
        let (change, reply) = match request {
            // It is sent even if the projector seems to be there already, as the latest poll may be behind.
            Request::SetPower(on, reply) => (Change::Power(on), reply),
            Request::SetInput(code, reply) => {
                let listed = inputs::find(Some(self.known_model()?), labels, code);
                match listed.ok_or(Refusal::OutOfRange)?.number {
                    Some(number) => (Change::Input(number), reply),
                    None => return self.running().map(|_| Some(Step::Reply(reply.accept()))),
                }
            }
            Request::SetMute(Mute::Audio, on, reply) => match self.offers(Change::AudioMute(on))? {
                true => (Change::AudioMute(on), reply),
                false => return Err(Refusal::OutOfRange),
            },
            Request::SetMute(what, on, reply) => {
                mutes_sound =
                    (what == Mute::Both && self.offers(Change::AudioMute(on))?).then_some(on);
                let to = if on { ShutterPosition::Closed } else { ShutterPosition::Open };
                (Change::Shutter(to), reply)
            }
            Request::SetFreeze(on, reply) => (Change::Freeze(on), reply),
            Request::StepSpeaker(pjlink::Step::Up, reply) => (Change::Louder, reply),
            Request::StepSpeaker(_, reply) => (Change::Quieter, reply),
            _ => return Ok(None),
        };
        match self.offers(change)? {
            true => Ok(Some(Step::Write(Write { change, mutes_sound, reply }))),
            false => Err(Refusal::Unsupported),
        }
    }

    /// Goes on with a command, given the outcome of its `write`.
    pub fn resume(&self, write: Write, outcome: Result<(), Trouble>) -> Step {
        let then = |change| Step::Write(Write { change, ..write });
        let is_done = match (write.change, outcome, write.mutes_sound) {
            // Its manual has the command, but this unit may have no amplifier.
            (Change::AudioMute(_), _, Some(_)) | (_, Ok(()), None) => true,
            (_, Ok(()), Some(on)) => return then(Change::AudioMute(on)),
            (Change::Power(on), Err(Trouble::Refused), _) => matches!(
                (on, self.power_shown()),
                (true, Some(Power::On | Power::Warming))
                    | (false, Some(Power::Off | Power::Cooling))
            ),
            (Change::Shutter(to), Err(Trouble::Refused), _)
                if self.mutes_for_want_of_a_shutter() =>
            {
                return then(Change::PictureMute(to == ShutterPosition::Closed));
            }
            _ => false,
        };
        Step::Reply(match outcome {
            Err(trouble) if !is_done => write.reply.refuse(trouble.into()),
            _ => write.reply.accept(),
        })
    }

    /// On the older models the shutter is an option. A unit that is on and does not tell where it is has none.
    fn mutes_for_want_of_a_shutter(&self) -> bool {
        self.running().is_ok_and(|status| status.shutter.is_err())
            && self.offers(Change::PictureMute(true)) == Ok(true)
    }

    pub(crate) fn offers(&self, change: Change) -> Result<bool, Refusal> {
        Ok(change.task().is_offered_by(self.known_model()?))
    }
}

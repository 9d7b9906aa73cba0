//! Gets barco-bridge what a request needs from the projector. Whatever that is, the reply is due within 2 s.

use std::{
    sync::Arc,
    time::{Duration, Instant},
};

use barco_bridge::{Change, Labels, PATIENCE, Step, Trouble};
use barco_catalog::{data::ShutterPosition, everyday};
use barco_pjlink::{Line, Request};
use barco_projector::Model;

use crate::{
    hub::{Cue, Station},
    service::Sender,
    time::before,
};

/// How long a reply waits for a read, where an older value will do.
const SHORT_PATIENCE: Duration = Duration::from_millis(200);

pub struct Responder<'a> {
    station: &'a Arc<Station>,
    sender: Sender,
    received: Instant,
    due: Instant,
}

impl<'a> Responder<'a> {
    pub fn new(station: &'a Arc<Station>, sender: Sender, received: Instant) -> Self {
        Self { station, sender, received, due: station.clock().now() + PATIENCE }
    }

    pub async fn answer(&self, request: Request) -> Line {
        self.station.latest().await;
        self.read_for(request).await;
        let mut step = self.begin(request);
        loop {
            step = match step {
                Step::Reply(line) => return line,
                Step::Write(write) => {
                    let outcome = self.write(write.change()).await;
                    self.station.knowledge().bridge.resume(write, outcome)
                }
            };
        }
    }

    fn begin(&self, request: Request) -> Step {
        let known = self.station.knowledge();
        let number = |input: &str| {
            let command = everyday::input_command(known.bridge.model()?, input).ok()?;
            let Change::Input(number) = Change::of(&command, &command.value())? else {
                return None;
            };
            Some(number)
        };
        let named = self.station.member.options.inputs.iter();
        let inputs =
            Vec::from_iter(named.filter_map(|(name, input)| Some((&**name, number(input)?))));
        let mut labels = Labels::new(self.station.name());
        (labels.info, labels.inputs) =
            (concat!("barco gateway ", env!("CARGO_PKG_VERSION")), &inputs);
        known.bridge.answer(request, &labels, known.now())
    }

    async fn read_for(&self, request: Request) {
        let (details, until) = {
            let known = self.station.knowledge();
            let (bridge, now) = (&known.bridge, known.now());
            let details = bridge.details_for(request);
            if !details.iter().any(|&detail| bridge.is_due(detail, now)) {
                return;
            }
            let has_older = details.iter().all(|&detail| bridge.remembers(detail, now));
            (details, if has_older { self.due - PATIENCE + SHORT_PATIENCE } else { self.due })
        };
        before(self.station.clock(), until, self.station.read_details(details)).await;
    }

    /// A write that a slow projector has not answered in time counts as accepted, and the log tells the rest.
    async fn write(&self, change: Change) -> Result<(), Trouble> {
        let words = self.station.model().and_then(|model| words(change, model));
        let words = words.ok_or(Trouble::Unsupported)?.split(' ').map(Into::into).collect();
        let cue = Cue::new(words, self.sender, self.received).map_err(|it| Trouble::from(&it))?;
        if !self.station.is_reachable(self.received + PATIENCE).await {
            // The controller is told that it failed, and what has been sent cannot be called back.
            self.station.log(&cue, "not sent, as the projector does not answer");
            return Err(Trouble::Silent);
        }
        // A task of its own reports the cue as dropped in time, even if the reply has gone by then.
        let mut task = tokio::spawn(self.station.submit(&cue.into()).result());
        if let Some(result) = before(self.station.clock(), self.due, &mut task).await {
            return result.ok().flatten().transpose().map(drop).map_err(|it| Trouble::from(&it));
        }
        let station = self.station.clone();
        station.knowledge().bridge.promise(change);
        tokio::spawn(async move {
            let _ = task.await;
            station.knowledge().bridge.settle(change);
        });
        Ok(())
    }
}

/// As one would give it in the shell.
fn words(change: Change, model: Model) -> Option<String> {
    Some(match change {
        Change::Power(on) => format!("power {}", if on { "on" } else { "off" }),
        Change::Shutter(ShutterPosition::Open) => "shutter open".into(),
        Change::Shutter(_) => "shutter close".into(),
        Change::Input(number) => format!("input {}", everyday::input_value(model, number)),
        _ => change.task().command(model).ok()?.to_string(),
    })
}

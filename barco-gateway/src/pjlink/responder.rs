//! The projector, as one PJLink request sees it: whatever is asked, the reply is due within 2 s.

use std::{
    sync::Arc,
    time::{Duration, Instant},
};

use barco_catalog::shape::Shape;
use barco_pjlink::{Refusal, Request};
use barco_projector::{Model, Outcome, Power, Status, Value, Verb};
use tokio::task::AbortHandle;

use super::promises::Promises;
use crate::{
    hub::{Cue, CueResult, Failure, FailureKind, Station},
    service::Sender,
    time::before,
};

/// How long a reply waits for the projector.
const PATIENCE: Duration = Duration::from_millis(1500);
/// The same, where an older value will do.
const SHORT_PATIENCE: Duration = Duration::from_millis(200);
/// A value that is younger than this is not read again.
const FRESH: Duration = Duration::from_secs(1);
/// One that is older than this does not stand in for a slow answer.
const STALE: Duration = Duration::from_secs(15);

pub struct Responder<'a> {
    pub station: &'a Arc<Station>,
    pub promises: &'a Promises,
    request: Request,
    sender: Sender,
    received: Instant,
    due: Instant,
}

impl<'a> Responder<'a> {
    pub fn new(
        station: &'a Arc<Station>,
        promises: &'a Promises,
        request: Request,
        sender: Sender,
        received: Instant,
    ) -> Self {
        Self { station, promises, request, sender, received, due: station.clock().now() + PATIENCE }
    }

    /// The latest poll.
    pub async fn status(&self) -> Result<Status, Refusal> {
        self.station.latest().await.0.state.clone().map_err(|failure| refusal(&failure))
    }

    /// The model, for which it may wait just after the start.
    pub async fn model(&self) -> Result<Model, Refusal> {
        match self.station.model() {
            Some(model) => Ok(model),
            None => self.status().await.map(|status| status.model),
        }
    }

    /// What was last told of a field, however long ago.
    pub async fn last_told<T>(&self, field: impl FnOnce(Status) -> Option<T>) -> Option<T> {
        self.station.latest().await;
        self.station.knowledge().last_told.clone().and_then(field)
    }

    pub async fn has(&self, verb: Verb, row: &str) -> Result<bool, Refusal> {
        let model = self.model().await?;
        Ok(model.entry(row).is_some_and(|entry| entry.operation(model, verb).is_some()))
    }

    /// Gives an order. One that a slow projector has not answered in time counts as accepted, and the log tells the rest.
    pub async fn order(&self, words: &[&str]) -> Result<(), Refusal> {
        let cue = self.cue(words, self.received)?;
        if self.is_down() && !self.station.answers_again(self.due).await {
            // The controller is told that it failed, and what has been sent cannot be called back.
            self.station.log(&cue, "not sent, as the projector does not answer");
            return Err(Refusal::Failure);
        }
        match self.submit(cue, self.due).await {
            Ok(result) => result.map(drop).map_err(|failure| refusal(&failure)),
            Err(outcome) => {
                self.promises.add(self.request, outcome);
                Ok(())
            }
        }
    }

    /// One of a known model may still take commands if its answer to a poll makes no sense.
    fn is_down(&self) -> bool {
        let known = self.station.knowledge();
        known.report.state.as_ref().is_err_and(|failure| {
            failure.kind == FailureKind::Unanswered
                || (failure.kind == FailureKind::Failed && known.model.is_none())
        })
    }

    /// The value of a row beyond the status. It is `None` if the model has no such read, or the projector refuses it.
    pub async fn read(&self, row: &str) -> Result<Option<Value>, Refusal> {
        self.status().await?;
        let known = self.station.knowledge().row(row);
        if known.as_ref().is_some_and(|(_, age)| *age < FRESH) || !self.has(Verb::Get, row).await? {
            return Ok(known.map(|(value, _)| value));
        }
        let known = known.filter(|(_, age)| *age < STALE);
        let mut cue = self.cue(&["get", row], self.station.clock().now())?;
        cue.is_logged = false;
        let until =
            if known.is_some() { self.due.min(cue.received + SHORT_PATIENCE) } else { self.due };
        match self.submit(cue, until).await.as_ref().map(|result| result.as_deref()) {
            Ok(Ok(Outcome::Reply(_, value))) => Ok(Some(value.clone())),
            Ok(Err(failure)) if failure.kind == FailureKind::Refused => Ok(None),
            Ok(Err(failure)) => Err(refusal(failure)),
            _ => known.map(|(value, _)| Some(value)).ok_or(Refusal::Unavailable),
        }
    }

    /// Whether a row that is on or off is on. Some models tell that only by a flag of their `status`.
    pub async fn switch(&self, row: &str) -> Result<Option<bool>, Refusal> {
        let model = self.model().await?;
        let status = model.entry("status").and_then(|entry| entry.operation(model, Verb::Get));
        let flags = match status.map(|status| status.value) {
            Some(Shape::Number(flags)) => flags.names,
            _ => &[],
        };
        let is_flag = flags.iter().any(|(name, _)| *name == row);
        Ok(match is_flag && !self.has(Verb::Get, row).await? {
            true => self.read("status").await?.map(|flags| flags.is(row)),
            false => self.read(row).await?.map(|value| value.is("on")),
        })
    }

    /// Fails in standby.
    pub async fn running(&self) -> Result<Status, Refusal> {
        let status = self.status().await?;
        if status.power == Some(Power::Off) { Err(Refusal::Unavailable) } else { Ok(status) }
    }

    fn cue(&self, words: &[&str], received: Instant) -> Result<Cue, Refusal> {
        let words = words.iter().map(|&word| word.into()).collect();
        Cue::new(words, self.sender, received).map_err(|failure| refusal(&failure))
    }

    /// The cue's result if it is known by `until`, or else the task that awaits it.
    async fn submit(&self, cue: Cue, until: Instant) -> Result<CueResult, AbortHandle> {
        // A task of its own reports the cue as dropped in time, even if the reply has gone by then.
        let mut task = tokio::spawn(self.station.submit(&cue.into()).result());
        let result =
            before(self.station.clock(), until, &mut task).await.and_then(|result| result.ok()?);
        result.ok_or_else(|| task.abort_handle())
    }
}

fn refusal(failure: &Failure) -> Refusal {
    match failure.kind {
        FailureKind::BadWords | FailureKind::NotOffered => Refusal::Unsupported,
        FailureKind::Refused
        | FailureKind::Busy
        | FailureKind::Late
        | FailureKind::NotYetPolled => Refusal::Unavailable,
        FailureKind::Stale | FailureKind::Unanswered | FailureKind::Failed => Refusal::Failure,
    }
}

//! `/api/events`: every projector's state, and then each change, as server-sent events.

use std::{convert::Infallible, iter, sync::Arc, time::Duration};

use axum::{
    Extension,
    body::Body,
    extract::State,
    http::{StatusCode, header},
    response::{IntoResponse, Response},
};
use futures_util::stream::unfold;
use tokio::{
    sync::{
        OwnedSemaphorePermit,
        broadcast::{Receiver, error::TryRecvError},
    },
    time::timeout,
};

use super::{Client, Site, answer::Rejection};
use crate::hub::Report;

/// After this long without a change a comment is sent, by which a reader can tell quiet from a lost gateway.
const HEARTBEAT: Duration = Duration::from_secs(2);
/// The most events in one write.
const BATCH: usize = 64;

pub async fn stream(
    State(site): State<Arc<Site>>,
    Extension(client): Extension<Arc<Client>>,
) -> Result<Response, Rejection> {
    let too_many =
        |_| Rejection::new(StatusCode::TOO_MANY_REQUESTS, "there are too many event streams");
    let _permit = site.streams.clone().try_acquire_owned().map_err(too_many)?;
    let reader = Reader { changes: site.hub.changes(), told: 0, site, client, _permit };
    let texts =
        unfold(reader, async |mut reader| Some((Ok::<_, Infallible>(reader.next().await), reader)));
    // The second keeps nginx from holding events back.
    let headers =
        [(header::CONTENT_TYPE.as_str(), "text/event-stream"), ("x-accel-buffering", "no")];
    Ok((headers, Body::from_stream(texts)).into_response())
}

/// Nothing is kept for a reader that stalls. If it falls too far behind, it is told the whole state again.
struct Reader {
    site: Arc<Site>,
    client: Arc<Client>,
    changes: Receiver<Arc<Report>>,
    /// How many projectors' states it has been told.
    told: usize,
    _permit: OwnedSemaphorePermit,
}

impl Reader {
    async fn next(&mut self) -> String {
        self.client.permit.touch();
        let mut text = String::new();
        for station in self.site.hub.stations.iter().skip(self.told).take(BATCH) {
            let knowledge = station.knowledge();
            if let age @ Some(_) = knowledge.age() {
                text += &event(&knowledge.report, age);
            }
            self.told += 1;
        }
        if text.is_empty() && self.told == self.site.hub.stations.len() {
            text = self.changes().await;
        }
        if text.is_empty() { ": alive\n\n".into() } else { text }
    }

    async fn changes(&mut self) -> String {
        let Ok(first) = timeout(HEARTBEAT, self.changes.recv()).await else { return String::new() };
        let (first, mut text) = (first.map_err(|_| TryRecvError::Lagged(0)), String::new());
        for change in
            iter::once(first).chain(iter::repeat_with(|| self.changes.try_recv())).take(BATCH)
        {
            match change {
                Ok(report) => text += &event(&report, Some(Duration::ZERO)),
                Err(TryRecvError::Empty) => break,
                Err(_) => {
                    (self.changes, self.told) = (self.site.hub.changes(), 0);
                    break;
                }
            }
        }
        text
    }
}

fn event(report: &Report, age: Option<Duration>) -> String {
    format!("data: {}\n\n", report.json(age))
}

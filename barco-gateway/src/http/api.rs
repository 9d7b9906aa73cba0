//! `/api/NAME/WORD/...`, and `/api/status`.

use std::{sync::Arc, time::Instant};

use axum::{
    Extension,
    extract::State,
    http::{Method, StatusCode, Uri, header},
    response::{IntoResponse, Response},
};
use barco_projector::targeted;
use percent_encoding::percent_decode_str;
use serde_json::json;

use super::{
    Client, Site,
    answer::{Rejection, list, status_for},
};
use crate::{
    hub::{Cue, Station},
    service::Sender,
};

/// One projector's part of an answer.
type Part = (StatusCode, String);

/// Like `watch`, it has worked even if some projectors do not answer.
pub async fn status(State(site): State<Arc<Site>>) -> Response {
    let (_, objects): (Vec<_>, Vec<_>) = latest(&site.hub.stations).await.into_iter().unzip();
    list(StatusCode::OK, &objects)
}

pub async fn order(
    State(site): State<Arc<Site>>,
    Extension(client): Extension<Arc<Client>>,
    Extension(received): Extension<Instant>,
    method: Method,
    uri: Uri,
) -> Response {
    let parts = match read(&site, client.sender, received, &method, &uri) {
        Ok((members, cue)) if cue.is_status() => latest(members).await,
        Ok((members, cue)) => play(members, cue.into()).await,
        Err(rejection) => {
            site.hub
                .log
                .refusal(client.sender, format_args!("{method} {}: {rejection}", uri.path()));
            let wants_post = rejection.status == StatusCode::METHOD_NOT_ALLOWED;
            return (wants_post.then_some([(header::ALLOW, "POST")]), rejection).into_response();
        }
    };
    let (statuses, objects): (Vec<_>, Vec<_>) = parts.into_iter().unzip();
    let shared =
        statuses.into_iter().reduce(|a, b| if a == b { a } else { StatusCode::BAD_GATEWAY });
    list(shared.unwrap_or(StatusCode::BAD_GATEWAY), &objects)
}

fn read<'a>(
    site: &'a Site,
    sender: Sender,
    received: Instant,
    method: &Method,
    uri: &Uri,
) -> Result<(&'a [Arc<Station>], Cue), Rejection> {
    // Split before it is decoded, so that `%2F` is a slash within a word.
    let path = uri.path().strip_suffix('/').unwrap_or(uri.path());
    let words = path.split('/').skip(2).map(|word| percent_decode_str(word).decode_utf8());
    let words = words.map(|word| word.map(String::from)).collect::<Result<Vec<_>, _>>();
    let mut words = words
        .map_err(|_| Rejection::new(StatusCode::BAD_REQUEST, "the path is not UTF-8"))?
        .into_iter();

    let name = words.next().unwrap_or_default();
    let reject = |status, message: &str| Rejection::new(status, message).about(&name);
    // The page reaches every projector at once, whether or not a group has them all.
    let is_for_all = path.starts_with("/page/all/");
    let members =
        if is_for_all { Some(&site.hub.stations[..]) } else { site.hub.members_asked(&name) };
    let members = members.ok_or_else(|| {
        reject(StatusCode::NOT_FOUND, "no projector or group of this name is served")
    })?;
    let cue = Cue::new(words.collect(), sender, received);
    let cue = cue.map_err(|failure| reject(status_for(&failure), &failure.message))?;
    match *method {
        // `?steps=5` must not pass for one step.
        Method::POST if uri.query().is_some_and(|query| !query.is_empty()) => {
            Err(reject(StatusCode::BAD_REQUEST, "every word goes in the path, as in /steps/5"))
        }
        Method::POST => Ok((members, cue)),
        Method::GET | Method::HEAD if cue.order.is_read() => Ok((members, cue)),
        _ => Err(reject(StatusCode::METHOD_NOT_ALLOWED, "send this by POST")),
    }
}

async fn latest(members: &[Arc<Station>]) -> Vec<Part> {
    let mut parts = Vec::new();
    for station in members {
        let (report, age) = station.latest().await;
        parts.push((
            report.state.as_ref().map_or_else(status_for, |_| StatusCode::OK),
            report.json(age),
        ));
    }
    parts
}

async fn play(members: &[Arc<Station>], cue: Arc<Cue>) -> Vec<Part> {
    let tickets: Vec<_> = members.iter().map(|station| station.submit(&cue)).collect();
    let mut parts = Vec::new();
    for (station, ticket) in members.iter().zip(tickets) {
        if let Some(result) = ticket.result().await {
            let status = result.as_ref().map_or_else(status_for, |_| StatusCode::OK);
            let mut object = json!(targeted(station.name(), result.as_deref()));
            if result.is_err_and(|failure| failure.is_outcome_unknown) {
                object["outcome"] = "unknown".into();
            }
            parts.push((status, object.to_string()));
        }
    }
    parts
}

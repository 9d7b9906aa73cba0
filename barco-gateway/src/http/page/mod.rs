//! The control page: `/`, and its own files under `/page/`. Names are served under `/api/`, so none can collide.

mod model;
mod setting;

use std::sync::Arc;

use axum::{
    extract::State,
    http::{StatusCode, Uri, header},
    response::{IntoResponse, Response},
};
use barco_projector::{Command, Model, Order};
use serde_json::{Value as Json, json};

use super::{Site, answer::Rejection};
use crate::hub::{Hub, Station};

/// With trusted types and no policy to make them, the browser refuses to take any text for markup.
const POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; \
    connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; \
    require-trusted-types-for 'script'; trusted-types 'none'";

macro_rules! files {
    ($($name:literal)*) => { &[$(($name, include_str!(concat!("../../../page/src/", $name)))),*] };
}

const FILES: &[(&str, &str)] = files! {
    "icon.svg" "base.css" "board.css" "panel.css"
    "board.js" "card.js" "controls.js" "dialogs.js" "dom.js" "fields.js" "lens.js" "main.js"
    "orders.js" "outcomes.js" "panel.js" "presets.js" "requests.js" "settings.js" "steady.js" "stream.js"
    "venue.js"
};

pub async fn index() -> Response {
    let headers = [
        (header::CONTENT_TYPE, "text/html; charset=utf-8"),
        (header::CONTENT_SECURITY_POLICY, POLICY),
        (header::X_FRAME_OPTIONS, "DENY"),
    ];
    (headers, include_str!("../../../page/src/index.html")).into_response()
}

/// One of [`FILES`], `venue.json`, or `MODEL.json`.
pub async fn file(State(site): State<Arc<Site>>, uri: Uri) -> Result<Response, Rejection> {
    let name = uri.path().trim_start_matches("/page/");
    let text = || FILES.iter().find(|(own, _)| *own == name).map(|(_, text)| text.to_string());
    let (kind, body) = match name.rsplit_once('.') {
        Some(("venue", "json")) => ("application/json", Some(venue(&site.hub).to_string())),
        Some((stem, "json")) => {
            ("application/json", Model::from_name(stem).map(|it| model::describe(it).to_string()))
        }
        Some((_, "js")) => ("text/javascript; charset=utf-8", text()),
        Some((_, "css")) => ("text/css; charset=utf-8", text()),
        _ => ("image/svg+xml", text()),
    };
    let body =
        body.ok_or_else(|| Rejection::new(StatusCode::NOT_FOUND, "there is no such page"))?;
    Ok(([(header::CONTENT_TYPE, kind)], body).into_response())
}

/// The projectors in the order given, and the groups by name.
fn venue(hub: &Hub) -> Json {
    let projectors = hub.stations.iter().map(|station| {
        let inputs = &station.member.options.inputs;
        json!({ "name": station.name(), "model": station.model(), "inputs": inputs, "presets": presets(station) })
    });
    let mut groups: Vec<_> = hub.names().filter(|name| hub.station(name).is_none()).collect();
    groups.sort_unstable();
    let groups = groups.into_iter().map(|name| {
        let members = hub.members(name).unwrap_or_default().iter().map(|station| station.name());
        json!({ "name": name, "members": Json::from_iter(members) })
    });
    json!({ "projectors": Json::from_iter(projectors), "groups": Json::from_iter(groups) })
}

/// Each asks first if one of its orders would, or if that cannot be told yet.
fn presets(station: &Station) -> Json {
    let options = &station.member.options;
    let asks = |name| {
        let preset = Order::parse(["preset", name]).ok()?.resolve(station.model()?, options);
        let is_costly = |it: &Command| it.entry().asks_first() && !it.lights_lamp();
        Some(preset.is_ok_and(|preset| preset.commands().into_iter().any(is_costly)))
    };
    let names = options.presets.names().into_iter();
    names.map(|name| json!({ "name": name, "asks": asks(name).unwrap_or(true) })).collect()
}

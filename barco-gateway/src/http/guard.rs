//! What every request must pass.

use std::{
    net::IpAddr,
    sync::{Arc, atomic::Ordering::Relaxed},
    time::Duration,
};

use axum::{
    Extension,
    body::Body,
    extract::{Request, State},
    http::{HeaderMap, HeaderValue, Method, StatusCode, header, request::Parts, uri::Authority},
    middleware::Next,
    response::{IntoResponse, Response},
};
use base64::{Engine, prelude::BASE64_STANDARD};
use futures_util::{StreamExt, future::join};
use tokio::time::timeout;

use super::{Client, Site, answer::Rejection};
use crate::hub::LIFE;

/// The most bytes in a path with its query.
const LONGEST_PATH: usize = 2048;
/// No body is used. Some controllers send a small one all the same.
const LONGEST_BODY: u64 = 16 * 1024;
/// How long an answer waits for a body that was announced.
const LATE_BODY: Duration = Duration::from_secs(2);
const TOO_LONG: (StatusCode, &str) =
    (StatusCode::PAYLOAD_TOO_LARGE, "the body is too long, and none is needed");

/// For each answer that does not have its own.
const HEADERS: [(&str, &str); 4] = [
    ("cache-control", "no-store"),
    ("content-security-policy", "default-src 'self'; base-uri 'none'; frame-ancestors 'none'"),
    ("referrer-policy", "same-origin"),
    ("x-content-type-options", "nosniff"),
];

pub async fn check(
    State(site): State<Arc<Site>>,
    Extension(client): Extension<Arc<Client>>,
    request: Request,
    next: Next,
) -> Response {
    let (head, body) = request.into_parts();
    let checked = async {
        admit(&site, &client, &head).await?;
        let is_chunked = head.headers.contains_key(header::TRANSFER_ENCODING);
        if is_chunked { measure(body, LIFE).await.map(|()| Body::empty()) } else { Ok(body) }
    };
    let mut response = match checked.await {
        Ok(body) => {
            let answer =
                client.permit.while_busy(next.run(Request::from_parts(head, Body::empty())));
            // The connection is kept only if the body has been read. The cue does not wait for that.
            join(answer, measure(body, LATE_BODY)).await.0
        }
        Err(rejection) => {
            site.hub.log.refusal(client.sender, &rejection);
            rejection.into_response()
        }
    };
    for (name, value) in HEADERS {
        response.headers_mut().entry(name).or_insert(HeaderValue::from_static(value));
    }
    response
}

async fn admit(site: &Site, client: &Client, head: &Parts) -> Result<(), Rejection> {
    let length =
        text(&head.headers, "content-length").and_then(|length| length.parse::<u64>().ok());
    let (status, message) = if !site.rate.admits(client.sender) {
        (StatusCode::TOO_MANY_REQUESTS, "there are too many requests")
    } else if head.uri.path_and_query().is_some_and(|path| path.as_str().len() > LONGEST_PATH) {
        (StatusCode::URI_TOO_LONG, "the path is too long")
    } else if length.is_some_and(|length| length > LONGEST_BODY) {
        TOO_LONG
    } else if is_from_another_site(head) {
        (StatusCode::FORBIDDEN, "a request from another site's page is not allowed")
    } else if site.access.has_password() {
        return check_password(site, client, &head.headers).await;
    } else if text(&head.headers, "host").is_some_and(|host| !is_own(host, &site.machine_name)) {
        // Another site could point its name at this address, and its pages would then count as ours.
        (
            StatusCode::FORBIDDEN,
            "without a password, use an IP address, localhost or this machine's name",
        )
    } else {
        return Ok(());
    };
    Err(Rejection::new(status, message))
}

/// A chunked body tells its length only by ending. That must not make its cue late.
async fn measure(body: Body, limit: Duration) -> Result<(), Rejection> {
    const BROKEN: (StatusCode, &str) =
        (StatusCode::BAD_REQUEST, "the body is damaged or unfinished, and none is needed");
    let read = async {
        let (mut chunks, mut length) = (body.into_data_stream(), 0);
        while let Some(chunk) = chunks.next().await {
            length += chunk.map_err(|_| BROKEN)?.len() as u64;
            if length > LONGEST_BODY {
                return Err(TOO_LONG);
            }
        }
        Ok(())
    };
    let outcome = timeout(limit, read).await.unwrap_or(Err(BROKEN));
    outcome.map_err(|(status, message)| Rejection::new(status, message))
}

/// A value that is not text counts as a wrong one, not as none.
fn text<'a>(headers: &'a HeaderMap, name: &str) -> Option<&'a str> {
    headers.get(name).map(|value| value.to_str().unwrap_or("?"))
}

fn is_from_another_site(Parts { method, uri, headers, .. }: &Parts) -> bool {
    let is_foreign = |name| {
        text(headers, name).is_some_and(|url| {
            let site = url.split_once("://").and_then(|(_, rest)| rest.split('/').next());
            !site
                .zip(text(headers, "host"))
                .is_some_and(|(site, host)| site.eq_ignore_ascii_case(host))
        })
    };
    // A link to the page opens it for the operator, and gives the other site nothing.
    let is_link = method == Method::GET
        && uri.path() == "/"
        && text(headers, "sec-fetch-dest").is_none_or(|destination| destination == "document");
    let is_declared = text(headers, "sec-fetch-site")
        .is_some_and(|site| !["same-origin", "none"].contains(&site));
    is_foreign("origin") || (!is_link && (is_declared || is_foreign("referer")))
}

fn is_own(host: &str, machine: &str) -> bool {
    let Some(authority) = host.parse::<Authority>().ok().filter(|_| !host.contains('@')) else {
        return false;
    };
    let name = authority.host().to_ascii_lowercase();
    let name = name.strip_suffix('.').unwrap_or(&name);
    let short = machine.split('.').next().unwrap_or(machine);
    name.trim_matches(['[', ']']).parse::<IpAddr>().is_ok()
        || ["localhost", machine, short].contains(&name)
        || name.strip_suffix(".local") == Some(short)
}

async fn check_password(
    site: &Site,
    client: &Client,
    headers: &HeaderMap,
) -> Result<(), Rejection> {
    let Some(authorization) = headers.get(header::AUTHORIZATION) else {
        return Err(Rejection::new(
            StatusCode::UNAUTHORIZED,
            "give the password, as Basic or Bearer",
        ));
    };
    if !client.is_trusted.load(Relaxed) && !site.access.may_guess(client.sender).await {
        return Err(Rejection::new(
            StatusCode::TOO_MANY_REQUESTS,
            "there were too many wrong passwords",
        ));
    }
    let is_right =
        password_in(authorization.as_bytes()).is_some_and(|it| site.access.is_password(&it));
    client.is_trusted.store(is_right, Relaxed);
    if !is_right {
        site.access.note_wrong_guess(client.sender);
        return Err(Rejection::new(StatusCode::UNAUTHORIZED, "the password is wrong"));
    }
    Ok(())
}

/// With Basic, any user name will do.
fn password_in(authorization: &[u8]) -> Option<Vec<u8>> {
    let (scheme, rest) =
        authorization.split_at(authorization.iter().position(|&byte| byte == b' ')?);
    match &scheme.to_ascii_lowercase()[..] {
        b"bearer" => Some(rest.trim_ascii().into()),
        b"basic" => {
            let pair = BASE64_STANDARD.decode(rest.trim_ascii()).ok()?;
            pair.splitn(2, |&byte| byte == b':').nth(1).map(Vec::from)
        }
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::is_own;

    #[test]
    fn only_names_that_no_other_site_can_have_are_our_own() {
        let own =
            "192.0.2.1 [::1]:4368 localhost:1 LocalHost. booth Booth.local:80 booth.example.org";
        own.split(' ').for_each(|host| assert!(is_own(host, "booth.example.org"), "{host}"));
        let other =
            "example.org booth.example.com localhost.example 192.0.2.1.example a@localhost ? ";
        other.split(' ').for_each(|host| assert!(!is_own(host, "booth.example.org"), "{host}"));
    }
}

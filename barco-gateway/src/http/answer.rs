//! Answers: a JSON list, and the status that goes with it.

use std::fmt::{self, Display};

use axum::{
    http::{HeaderValue, StatusCode, header},
    response::{IntoResponse, Response},
};
use barco_projector::targeted;
use serde_json::json;

use crate::hub::{Failure, FailureKind};

/// `objects` are JSON already.
pub fn list(status: StatusCode, objects: &[String]) -> Response {
    let body = format!("[{}]\n", objects.join(","));
    let mut response = (status, [(header::CONTENT_TYPE, "application/json")], body).into_response();
    let (name, value) = match status {
        StatusCode::UNAUTHORIZED => {
            (header::WWW_AUTHENTICATE, r#"Basic realm="barco", charset="UTF-8""#)
        }
        StatusCode::TOO_MANY_REQUESTS => (header::RETRY_AFTER, "1"),
        _ => return response,
    };
    response.headers_mut().insert(name, HeaderValue::from_static(value));
    response
}

pub fn status_for(failure: &Failure) -> StatusCode {
    match failure.kind {
        FailureKind::BadWords => StatusCode::BAD_REQUEST,
        FailureKind::NotOffered => StatusCode::FORBIDDEN,
        FailureKind::Refused => StatusCode::CONFLICT,
        FailureKind::Busy => StatusCode::TOO_MANY_REQUESTS,
        FailureKind::Late
        | FailureKind::NotYetPolled
        | FailureKind::Stale
        | FailureKind::Unanswered
        | FailureKind::Failed => StatusCode::BAD_GATEWAY,
    }
}

/// The answer to a request that reached no projector: a list of one error.
pub struct Rejection {
    pub status: StatusCode,
    message: String,
    target: Option<String>,
}

impl Rejection {
    pub fn new(status: StatusCode, message: impl Display) -> Self {
        Self { status, message: message.to_string(), target: None }
    }

    pub fn about(self, target: &str) -> Self {
        Self { target: Some(target.into()), ..self }
    }

    /// The whole answer, for a connection whose request is never read.
    pub fn last_words(&self) -> String {
        let body = format!("[{}]\n", self.object());
        let headers = "content-type: application/json\r\nconnection: close";
        format!(
            "HTTP/1.1 {}\r\n{headers}\r\ncontent-length: {}\r\n\r\n{body}",
            self.status,
            body.len()
        )
    }

    fn object(&self) -> String {
        match &self.target {
            Some(target) => json!(targeted(target, Err::<(), _>(&self.message))).to_string(),
            None => json!({ "error": self.message }).to_string(),
        }
    }
}

impl Display for Rejection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl IntoResponse for Rejection {
    fn into_response(self) -> Response {
        list(self.status, &[self.object()])
    }
}

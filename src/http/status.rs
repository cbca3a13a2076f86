//! Refusals as HTTP statuses, and back.

use axum::Extension;
use axum::extract::rejection::BytesRejection;
use axum::http::header::{ALLOW, CONTENT_TYPE, RETRY_AFTER};
use axum::http::{HeaderName, StatusCode};
use axum::response::{IntoResponse, Response};
use tower_http::csrf::ProtectionError;

use crate::domain::{Code, Error, NotAllowed, Problem};

impl Code {
    pub fn status(self) -> StatusCode {
        match self {
            Self::InvalidArgument | Self::InvalidState | Self::QuotaExceeded => StatusCode::BAD_REQUEST,
            Self::NotAuthenticated => StatusCode::UNAUTHORIZED,
            Self::Forbidden | Self::ForbiddenNotAuthor | Self::ConsentRequired => StatusCode::FORBIDDEN,
            Self::NotFound => StatusCode::NOT_FOUND,
            Self::EditConflict => StatusCode::CONFLICT,
            Self::TooLarge => StatusCode::PAYLOAD_TOO_LARGE,
            Self::WorldNotPublic | Self::NotReady => StatusCode::UNPROCESSABLE_ENTITY,
            Self::RateLimited => StatusCode::TOO_MANY_REQUESTS,
            Self::Internal => StatusCode::INTERNAL_SERVER_ERROR,
        }
    }
}

impl Error {
    pub fn status(&self) -> StatusCode {
        self.code().status()
    }

    pub fn retry_after(&self) -> Option<[(HeaderName, String); 1]> {
        match self {
            Self::RateLimited { retry_after_secs } => Some([(RETRY_AFTER, retry_after_secs.to_string())]),
            _ => None,
        }
    }
}

/// The response has no body yet. The pages or the API add one, in the reader's language.
impl IntoResponse for Error {
    fn into_response(self) -> Response {
        (self.status(), Extension(self)).into_response()
    }
}

/// Returns the failure behind a response that does not explain itself yet, whether a handler's or the framework's.
pub fn refusal_in(response: &Response) -> Option<Error> {
    if let Some(error) = response.extensions().get::<Error>() {
        return Some(error.clone());
    }
    if response.extensions().get::<ProtectionError>().is_some() {
        return Some(NotAllowed::CrossSite.into());
    }
    let is_bare =
        response.headers().get(CONTENT_TYPE).is_none_or(|kind| kind.as_bytes().starts_with(b"text/plain"));
    match response.status() {
        _ if !is_bare => None,
        StatusCode::METHOD_NOT_ALLOWED => Some(Error::invalid("method", Problem::Unsupported)),
        StatusCode::PAYLOAD_TOO_LARGE => Some(Error::TooLarge),
        // What is left is an address that cannot be decoded, and so names nothing.
        status if status.is_client_error() => Some(Error::NotFound),
        status if status.is_server_error() => Some(Error::Internal),
        _ => None,
    }
}

/// A wrong method stays a 405, and keeps its `Allow` header.
pub fn with_status_of(original: &Response, mut explained: Response) -> Response {
    if original.status() == StatusCode::METHOD_NOT_ALLOWED {
        *explained.status_mut() = original.status();
        explained.headers_mut().extend(original.headers().get(ALLOW).map(|allowed| (ALLOW, allowed.clone())));
    }
    explained
}

pub fn body_refusal(rejection: BytesRejection) -> Error {
    match rejection.status() {
        StatusCode::PAYLOAD_TOO_LARGE => Error::TooLarge,
        _ => Error::invalid("body", Problem::Malformed(rejection.body_text())),
    }
}

//! What pages and the API share about HTTP.

use std::net::{IpAddr, Ipv4Addr, SocketAddr};

use axum::Extension;
use axum::extract::rejection::BytesRejection;
use axum::extract::{ConnectInfo, Request};
use axum::http::header::{ACCEPT_LANGUAGE, ALLOW, CONTENT_TYPE, RETRY_AFTER};
use axum::http::{HeaderMap, HeaderName, StatusCode};
use axum::response::{IntoResponse, Response};
use tower_http::csrf::ProtectionError;

use crate::content::exchange;
use axum::extract::DefaultBodyLimit;
use axum::http::header::CONTENT_LENGTH;
use crate::domain::{FlawKind, Code, Error, NotAllowed, Problem};
use crate::i18n::Locale;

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

/// It has no body yet: the front door that the request came through gives it one, in the reader's language.
impl IntoResponse for Error {
    fn into_response(self) -> Response {
        (self.status(), Extension(self)).into_response()
    }
}

/// The failure behind a response that does not explain itself yet, be it a handler's or the framework's.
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

/// A wrong method stays a 405, and keeps its list of the right ones.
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

/// Raises the limit on this request's body. One that says it is larger still is refused unread.
pub fn allow_a_file(request: &mut Request) -> Result<(), Error> {
    let limit = exchange::MOST_BYTES + (64 << 10);
    DefaultBodyLimit::max(limit).apply(request);
    let length = request.headers().get(CONTENT_LENGTH).and_then(|length| length.to_str().ok()?.parse::<usize>().ok());
    if length > Some(limit) { Err(file_refusal(Error::TooLarge)) } else { Ok(()) }
}

/// Names the limit.
pub fn file_refusal(error: Error) -> Error {
    if error == Error::TooLarge { FlawKind::TooLarge.at("", exchange::MOST_BYTES >> 20).into() } else { error }
}

pub fn locale_of(headers: &HeaderMap) -> Locale {
    Locale::negotiate(headers.get(ACCEPT_LANGUAGE).and_then(|header| header.to_str().ok()))
}

/// The peer's own address. Forwarding headers are not trusted.
pub fn client_address(request: &Request) -> IpAddr {
    let peer = request.extensions().get::<ConnectInfo<SocketAddr>>();
    peer.map_or(Ipv4Addr::UNSPECIFIED.into(), |ConnectInfo(peer)| peer.ip())
}

//! What pages and the API share about HTTP.

use std::net::{IpAddr, Ipv4Addr, SocketAddr};

use axum::Extension;
use axum::extract::rejection::BytesRejection;
use axum::extract::{ConnectInfo, Request};
use axum::http::header::{ACCEPT_LANGUAGE, ALLOW, CONTENT_TYPE, RETRY_AFTER};
use axum::http::{HeaderMap, HeaderName, StatusCode};
use axum::response::{IntoResponse, Response};
use tower_http::csrf::ProtectionError;

use crate::domain::{Code, Error, NotAllowed, Problem};
use crate::i18n::Locale;
use axum::http::header::USER_AGENT;
use ipnet::IpNet;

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

pub fn locale_of(headers: &HeaderMap) -> Locale {
    Locale::negotiate(headers.get(ACCEPT_LANGUAGE).and_then(|header| header.to_str().ok()))
}

/// The peer's address, or behind trusted proxies the last that one of them added. It is for limits, so an IPv6
/// address stands for its /64, which one subscriber holds whole.
pub fn client_address(request: &Request, proxies: &[IpNet]) -> IpAddr {
    let peer = request.extensions().get::<ConnectInfo<SocketAddr>>();
    let mut client = peer.map_or(Ipv4Addr::UNSPECIFIED.into(), |ConnectInfo(peer)| peer.ip().to_canonical());
    let lines = request.headers().get_all("x-forwarded-for").iter().rev();
    let mut hops = lines
        .flat_map(|line| line.to_str().unwrap_or_default().rsplit(','))
        .map_while(|hop| hop.trim().parse::<IpAddr>().ok());
    while proxies.iter().any(|network| network.contains(&client))
        && let Some(hop) = hops.next()
    {
        client = hop.to_canonical();
    }
    tracing::Span::current().record("client", tracing::field::display(client));
    IpNet::new(client, if client.is_ipv6() { 64 } else { 32 }).map_or(client, |network| network.network())
}

/// Such as `Firefox, Windows`, for a person to tell their logins apart.
pub fn device_of(headers: &HeaderMap) -> String {
    let agent = headers.get(USER_AGENT).and_then(|agent| agent.to_str().ok()).unwrap_or_default();
    let among = |names: &[&'static str]| names.iter().copied().find(|name| agent.contains(name));
    let browser = among(&["Edg", "Firefox", "Chrome", "Safari"]).map(|name| name.replace("Edg", "Edge"));
    let system = among(&["Android", "iPhone", "iPad", "Windows", "Macintosh", "Linux"]);
    browser.map_or_else(
        || agent.chars().take(40).collect(),
        |browser| system.map_or(browser.clone(), |system| format!("{browser}, {system}")),
    )
}

//! Reading a request: who calls, and with what.

use std::net::IpAddr;

use axum::body::Bytes;
use axum::extract::{FromRequest, FromRequestParts, Request, State};
use axum::http::header::AUTHORIZATION;
use axum::http::request::Parts;
use axum::middleware::Next;
use axum::response::Response;
use schemars::JsonSchema;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Deserializer};

use super::json::error_response;
use crate::domain::{Actor, Error, NotAllowed, Problem, Result};
use crate::http::{
    UploadSlot, allow_a_file, allow_an_import, body_refusal, client_address, device_of, file_refusal,
    locale_of, refusal_in, with_status_of,
};
use crate::i18n::Locale;
use crate::service::account::{self, Credential, Login};
use crate::service::pace;
use crate::service::{App, PageRequest};

const DEFAULT_LIMIT: i64 = 50;

#[derive(Clone)]
pub struct Caller {
    pub app: App,
    pub login: Option<Login>,
    pub locale: Locale,
    pub client: IpAddr,
    pub device: String,
}

impl Caller {
    pub fn viewer(&self) -> Option<&Actor> {
        self.login.as_ref().map(|login| &login.actor)
    }

    pub fn actor(&self) -> Result<&Actor> {
        self.viewer().ok_or(Error::NotAuthenticated)
    }

    pub fn login(&self) -> Result<&Login> {
        self.login.as_ref().ok_or(Error::NotAuthenticated)
    }

    async fn admit(&self, writes: bool) -> Result<()> {
        pace(&self.app, self.viewer(), self.client, writes)?;
        if let Some(login) = &self.login {
            account::two_step::require_if_staff(&self.app, login).await?;
        }
        if writes { self.require_write_access() } else { Ok(()) }
    }

    pub fn require_write_access(&self) -> Result<()> {
        let is_read_only =
            self.login.as_ref().and_then(|login| login.personal).is_some_and(|token| token.read_only);
        if is_read_only { Err(NotAllowed::ReadOnlyToken.into()) } else { Ok(()) }
    }
}

/// Finds the caller by bearer token, never by cookie, and gives every failure the standard shape.
pub async fn identify(State(app): State<App>, mut request: Request, next: Next) -> Response {
    let locale = locale_of(request.headers());
    let header =
        request.headers().get(AUTHORIZATION).map(|header| header.to_str().unwrap_or_default().to_owned());
    let client = client_address(&request, &app.trusted_proxies);
    let login = match login_of(&app, header).await {
        Ok(login) => login,
        Err(error) => return error_response(locale, &pace(&app, None, client, false).err().unwrap_or(error)),
    };

    let caller = Caller { app, login, locale, client, device: device_of(request.headers()) };
    // MCP uses POST for reads too, so each tool checks write access itself. Any token may revoke itself.
    let is_mcp = request.uri().path() == "/mcp";
    let writes = !request.method().is_safe() && !is_mcp && request.uri().path() != "/api/auth/logout";
    if let Err(error) = caller.admit(writes).await {
        return error_response(locale, &error);
    }
    request.extensions_mut().insert(caller);
    let response = next.run(request).await;
    // MCP explains its own refusals.
    match refusal_in(&response).filter(|_| !is_mcp) {
        Some(error) => with_status_of(&response, error_response(locale, &error)),
        None => response,
    }
}

/// A bad token is refused even where none is needed.
async fn login_of(app: &App, authorization: Option<String>) -> Result<Option<Login>> {
    let Some(authorization) = authorization else { return Ok(None) };
    let bearer = authorization.split_once(' ').filter(|(scheme, _)| scheme.eq_ignore_ascii_case("bearer"));
    let (_, token) = bearer.ok_or(Error::NotAuthenticated)?;
    account::authenticate(app, Credential::Token, token.trim())
        .await?
        .map(Some)
        .ok_or(Error::NotAuthenticated)
}

impl<S: Sync> FromRequestParts<S> for Caller {
    type Rejection = Error;

    async fn from_request_parts(parts: &mut Parts, _: &S) -> Result<Self> {
        parts.extensions.get().cloned().ok_or(Error::Internal)
    }
}

/// Extracts a JSON body. An empty body counts as `{}`.
pub struct Body<T>(pub T);

impl<S: Send + Sync, T: DeserializeOwned> FromRequest<S> for Body<T> {
    type Rejection = Error;

    async fn from_request(request: Request, state: &S) -> Result<Self> {
        let bytes = Bytes::from_request(request, state).await.map_err(body_refusal)?;
        let mut json =
            serde_json::Deserializer::from_slice(if bytes.trim_ascii().is_empty() { b"{}" } else { &bytes });
        let value = parse("body", &mut json)?;
        json.end().map_err(|error| Error::invalid("body", Problem::Malformed(error.to_string())))?;
        Ok(Self(value))
    }
}

/// Extracts a body that is a file.
pub struct Upload {
    pub bytes: Bytes,
    _slot: UploadSlot,
}

impl<S: Send + Sync> FromRequest<S> for Upload {
    type Rejection = Error;

    async fn from_request(mut request: Request, state: &S) -> Result<Self> {
        // Nobody without an account can make the server hold a file.
        let actor = request.extensions().get::<Caller>().ok_or(Error::Internal)?.actor()?.clone();
        let _slot = allow_a_file(&mut request, &actor)?;
        let bytes = Bytes::from_request(request, state)
            .await
            .map_err(|rejection| file_refusal(body_refusal(rejection)))?;
        Ok(Self { bytes, _slot })
    }
}

/// Extracts a body that is a file to import, without reading it yet.
pub struct Import {
    pub body: axum::body::Body,
    pub slot: UploadSlot,
}

impl<S: Send + Sync> FromRequest<S> for Import {
    type Rejection = Error;

    async fn from_request(mut request: Request, _: &S) -> Result<Self> {
        let actor = request.extensions().get::<Caller>().ok_or(Error::Internal)?.actor()?.clone();
        Ok(Self { slot: allow_an_import(&mut request, &actor)?, body: request.into_body() })
    }
}

/// Extracts the query string.
pub struct Params<T>(pub T);

impl<S: Sync, T: DeserializeOwned> FromRequestParts<S> for Params<T> {
    type Rejection = Error;

    async fn from_request_parts(parts: &mut Parts, _: &S) -> Result<Self> {
        let pairs = form_urlencoded::parse(parts.uri.query().unwrap_or_default().as_bytes());
        parse("query", serde_urlencoded::Deserializer::new(pairs)).map(Self)
    }
}

/// Extracts `limit` and `cursor` from the query string.
pub struct Paging(pub PageRequest);

#[derive(Deserialize, JsonSchema)]
pub struct PagingQuery {
    /// 50 unless given; more than 100 counts as 100.
    #[schemars(range(min = 1))]
    limit: Option<i64>,
    /// The `next_cursor` of the page before.
    cursor: Option<String>,
}

impl<S: Sync> FromRequestParts<S> for Paging {
    type Rejection = Error;

    async fn from_request_parts(parts: &mut Parts, state: &S) -> Result<Self> {
        let Params(PagingQuery { limit, cursor }) = Params::from_request_parts(parts, state).await?;
        PageRequest::parse(limit.unwrap_or(DEFAULT_LIMIT), cursor.as_deref()).map(Self)
    }
}

/// Tells a field that is `null` from one that is absent.
pub fn nullable<'de, D: Deserializer<'de>, T: Deserialize<'de>>(
    field: D,
) -> Result<Option<Option<T>>, D::Error> {
    Option::deserialize(field).map(Some)
}

pub fn parse<'de, T: Deserialize<'de>>(whole: &str, input: impl Deserializer<'de>) -> Result<T> {
    serde_path_to_error::deserialize(input).map_err(|error| {
        let (path, detail) = (error.path().to_string(), error.inner().to_string());
        match detail.strip_prefix("missing field `").and_then(|rest| rest.split('`').next()) {
            Some(missing) if path == "." => Error::invalid(missing, Problem::Required),
            _ => Error::invalid(
                if matches!(path.as_str(), "." | "?") { whole } else { &path },
                Problem::Malformed(detail),
            ),
        }
    })
}

/// Parses an RFC 3339 time.
pub fn time(field: &str, given: Option<String>) -> Result<Option<crate::domain::Millis>> {
    let parsed = given.map(|time| time.parse::<jiff::Timestamp>()).transpose();
    Ok(parsed.map_err(|_| Error::invalid(field, Problem::NotATime))?.map(jiff::Timestamp::as_millisecond))
}

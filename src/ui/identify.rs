use std::sync::{Arc, Mutex};

use axum::extract::{FromRequest, Request, State};
use axum::http::header::{ACCEPT, CONTENT_TYPE, COOKIE, SET_COOKIE};
use axum::http::{HeaderMap, HeaderValue};
use axum::middleware::Next;
use axum::response::{AppendHeaders, IntoResponse, Response};
use tower_sessions::Session;
use tower_sessions::cookie::Cookie;

use super::errors::{explain, rescue};
use super::fields::Fields;
use super::paths;
use super::visit::{
    CURRENT, Details, FLASH_COOKIE, LANGUAGE_COOKIE, LOGIN_KEY, THEME_COOKIE, Theme, VIEW_AS_COOKIE, ViewAs,
    Visit,
};
use crate::domain::{Actor, Error, ItemId, ItemRole, Named, NotAllowed, Result};
use crate::http::{
    ForVisitors, MAX_BODY_BYTES, client_address, device_of, locale_of, refusal_in, with_status_of,
};
use crate::i18n::Locale;
use crate::service::account::{self, Credential, Login};
use crate::service::{App, admin, now, pace, sharing};

const REDRAW_HEADER: &str = "x-lorehall-redraw";
const ALWAYS_OPEN: &[&str] =
    &["/logout", "/theme", "/language", "/fn/sign_out", "/fn/choose_theme", "/fn/choose_language"];
const OPEN_BEFORE_NEW_PASSWORD: &[&str] =
    &[paths::NEW_PASSWORD, "/login", "/fn/choose_password", "/fn/sign_in", "/fn/finish_sign_in"];
const OPEN_BEFORE_TWO_STEP: &[&str] =
    &[paths::SECURITY, "/fn/turn_on_two_step", "/fn/end_login", "/fn/end_other_logins"];

/// Finds the visitor by session, and turns every failure into a real page.
pub async fn identify(State(app): State<App>, request: Request, next: Next) -> Response {
    let began_at = now();
    let session = request.extensions().get::<Session>().cloned();
    let login = login_in(&app, session.as_ref()).await;
    let cookies = cookies_in(request.headers());
    let cookie = |name: &str| cookies.iter().find(|(given, _)| given == name).map(|(_, value)| value.clone());
    let by_account = login.as_ref().ok().and_then(|login| login.as_ref()?.chosen_language.clone());
    let chosen_locale = by_account.or(cookie(LANGUAGE_COOKIE)).and_then(|tag| Locale::named(&tag));
    let locale = chosen_locale.unwrap_or_else(|| locale_of(request.headers()));
    // If the database is down, the handler will say so.
    let public = app.public().await;
    let settings = async {
        public
            .as_ref()
            .map_err(Clone::clone)?
            .recall_or("settings".to_owned(), 1_000, admin::site(&app))
            .await
    };
    let (settings, client) =
        (settings.await.unwrap_or_default(), client_address(&request, &app.trusted_proxies));
    let view_as = match (&login, cookie(VIEW_AS_COOKIE)) {
        (Ok(Some(login)), Some(cookie)) if request.method().is_safe() => {
            view_as(&app, &login.actor, request.uri().path(), &cookie).await
        }
        _ => None,
    };
    let redraws =
        request.headers().get(REDRAW_HEADER).and_then(|began_on| began_on.to_str().ok()).map(str::to_owned);
    let visit = Visit(Arc::new(Details {
        app,
        login: login.clone().unwrap_or_default(),
        view_as,
        settings,
        locale,
        chosen_locale,
        theme: cookie(THEME_COOKIE).and_then(|name| Theme::parse(&name)).unwrap_or(Theme::System),
        client,
        device: device_of(request.headers()),
        public: public.ok(),
        path: request.uri().path().to_owned(),
        query: Fields::parse(request.uri().query().unwrap_or_default().as_bytes()),
        is_post: !request.method().is_safe(),
        is_call: request.uri().path().starts_with("/fn/")
            && [CONTENT_TYPE, ACCEPT].into_iter().any(|name| is_json(request.headers().get(name))),
        // The message may be meant for another tab.
        flash: cookie(FLASH_COOKIE)
            .filter(|key| redraws.is_none() && key.starts_with("done-") && locale.has(key)),
        redraws,
        session,
        cookies,
        sent: request.extensions().get().cloned(),
        began_at,
        output: Mutex::default(),
    }));
    let response = CURRENT.scope(visit.clone(), answer(visit.clone(), login.err(), request, next)).await;
    let cookies = std::mem::take(&mut visit.output().cookies);
    (AppendHeaders(cookies.into_iter().map(|cookie| (SET_COOKIE, cookie))), response).into_response()
}

async fn answer(visit: Visit, login_failure: Option<Error>, mut request: Request, next: Next) -> Response {
    // A post goes on without its login, so that its handler can hand back what was typed.
    if let (Some(error), false) = (login_failure, visit.is_post) {
        return explain(&visit, &error);
    }
    if let Err(error) = admit(&visit).await {
        return refuse(&visit, &error, request).await;
    }
    request.extensions_mut().insert(visit.clone());
    let mut response = next.run(request).await;
    if visit.login.is_none() {
        response.extensions_mut().insert(ForVisitors);
    }
    match refusal_in(&response) {
        Some(error) => with_status_of(&response, explain(&visit, &error)),
        None => response,
    }
}

/// Hands back what was typed.
async fn refuse(visit: &Visit, error: &Error, mut request: Request) -> Response {
    axum::extract::DefaultBodyLimit::max(MAX_BODY_BYTES).apply(&mut request);
    let is_form = request
        .headers()
        .get(CONTENT_TYPE)
        .is_some_and(|kind| kind.as_bytes().starts_with(b"application/x-www-form"));
    match Fields::from_request(request, &()).await {
        Ok(typed) if is_form && !visit.is_call => {
            (error.retry_after(), rescue(visit, error, &typed)).into_response()
        }
        _ => explain(visit, error),
    }
}

async fn admit(visit: &Visit) -> Result<()> {
    pace(&visit.app, visit.login.as_ref().map(|login| &login.actor), visit.client, visit.is_post)?;
    let is_among = |paths: &[&str]| paths.contains(&&*visit.path);
    match &visit.login {
        _ if is_among(ALWAYS_OPEN) => Ok(()),
        Some(login) if login.must_change_password && is_among(OPEN_BEFORE_NEW_PASSWORD) => Ok(()),
        Some(login) if login.must_change_password => Err(NotAllowed::NewPasswordRequired.into()),
        Some(login) if !is_among(OPEN_BEFORE_TWO_STEP) => {
            account::two_step::require_if_staff(&visit.app, login).await
        }
        _ => Ok(()),
    }
}

/// Viewing as another applies only on readers' pages, so it can change nothing. Every request checks the right to it.
async fn view_as(app: &App, actor: &Actor, path: &str, cookie: &str) -> Option<ViewAs> {
    let is_for_readers = matches!(path, "/" | "/search")
        || ["/worlds/", "/stories/", "/entities/"].iter().any(|section| path.starts_with(section));
    let (item, role) = cookie.split_once('.').filter(|_| is_for_readers)?;
    let item = ItemId::from(item);
    let stand_in = match ItemRole::parse(role) {
        None if role != "visitor" => sharing::guise_of(app, actor, &item, &role.into()).await,
        role => sharing::guise(app, actor, &item, role).await,
    };
    Some(ViewAs { stand_in: stand_in.ok()?, item })
}

pub(super) fn is_json(kind: Option<&HeaderValue>) -> bool {
    kind.is_some_and(|kind| kind.as_bytes().starts_with(b"application/json"))
}

async fn login_in(app: &App, session: Option<&Session>) -> Result<Option<Login>> {
    let Some(session) = session else { return Ok(None) };
    match session.get::<String>(LOGIN_KEY).await.map_err(|_| Error::DatabaseDown)? {
        Some(id) => account::authenticate(app, Credential::Session, &id).await,
        None => Ok(None),
    }
}

fn cookies_in(headers: &HeaderMap) -> Vec<(String, String)> {
    let lines = headers.get_all(COOKIE).iter().filter_map(|line| line.to_str().ok());
    lines
        .flat_map(Cookie::split_parse)
        .flatten()
        .map(|cookie| (cookie.name().to_owned(), cookie.value().to_owned()))
        .collect()
}

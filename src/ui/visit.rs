//! One request for a page: who asks, from where, and in what language and theme.

use std::collections::BTreeSet;
use std::net::IpAddr;
use std::ops::Deref;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

use axum::extract::{FromRequestParts, Request, State};
use axum::http::HeaderMap;
use axum::http::header::{COOKIE, SET_COOKIE};
use axum::http::request::Parts;
use axum::middleware::Next;
use axum::response::{IntoResponse, Redirect, Response};
use tower_sessions::Session;
use tower_sessions::cookie::time::Duration;
use tower_sessions::cookie::{Cookie, SameSite};

use super::fields::Fields;
use super::pages::explain;
use super::pages::rescue;
use super::paths;
use super::view_as::{self, ViewAs};
use crate::domain::{Actor, Error, Named, Result, Settings, named_enum};
use crate::http::{
    ForVisitors, MAX_BODY_BYTES, client_address, device_of, locale_of, refusal_in, with_status_of,
};
use crate::i18n::Locale;
use crate::service::account::{self, Credential, Login, SignedIn};
use crate::service::memory::Public;
use crate::service::pace;
use crate::service::playing::{self, Player};
use crate::service::{App, PageRequest, admin};
use axum::extract::FromRequest;
use axum::http::header::CONTENT_TYPE;

const LOGIN_KEY: &str = "login";
pub(super) const FLASH_COOKIE: &str = "lorehall_done";
pub(super) const THEME_COOKIE: &str = "lorehall_theme";
pub(super) const LANGUAGE_COOKIE: &str = "lorehall_language";
/// Names a visitor, for their games.
pub(super) const PLAYER_COOKIE: &str = "lorehall_player";

named_enum! {
    pub enum Theme {
        System = "system",
        Light = "light",
        Dark = "dark",
    }
}

#[derive(Clone)]
pub struct Visit(Arc<Details>);

pub struct Details {
    pub app: App,
    pub login: Option<Login>,
    pub view_as: Option<ViewAs>,
    pub locale: Locale,
    pub chosen_locale: Option<Locale>,
    pub settings: Settings,
    pub theme: Theme,
    pub client: IpAddr,
    device: String,
    pub public: Option<Public>,
    pub path: String,
    pub query: Fields,
    pub is_post: bool,
    /// The key of the message that says what the previous request did.
    pub flash: Option<String>,
    session: Option<Session>,
    cookies: Vec<(String, String)>,
    scripts: Mutex<BTreeSet<&'static str>>,
    pub(super) ids_given: AtomicUsize,
}

/// `t!("key", name = value)`: a message in the language of the page being rendered.
macro_rules! t {
    ($($message:tt)+) => {
        $crate::i18n::say!($crate::ui::visit::visit().locale, $($message)+)
    };
}
pub(super) use t;

/// The visit whose page is being rendered.
pub fn visit() -> Visit {
    leptos::prelude::expect_context()
}

/// Finds the visitor by session, and turns every failure into a real page.
pub async fn identify(State(app): State<App>, mut request: Request, next: Next) -> Response {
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
    let view_as = match (&login, cookie(view_as::COOKIE)) {
        (Ok(Some(login)), Some(cookie)) if request.method().is_safe() => {
            ViewAs::from_cookie(&app, &login.actor, request.uri().path(), &cookie).await
        }
        _ => None,
    };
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
        flash: cookie(FLASH_COOKIE).filter(|key| key.starts_with("done-") && locale.has(key)),
        session,
        cookies,
        scripts: Mutex::default(),
        ids_given: AtomicUsize::new(0),
    }));
    // A post goes on without its login, so that its handler can hand back what was typed.
    if let (Err(error), false) = (login, visit.is_post) {
        return explain(&visit, &error);
    }
    if let Err(error) = visit.admit().await {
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

/// What was typed is handed back.
async fn refuse(visit: &Visit, error: &Error, mut request: Request) -> Response {
    axum::extract::DefaultBodyLimit::max(MAX_BODY_BYTES).apply(&mut request);
    let is_form = request
        .headers()
        .get(CONTENT_TYPE)
        .is_some_and(|kind| kind.as_bytes().starts_with(b"application/x-www-form"));
    match Fields::from_request(request, &()).await {
        Ok(typed) if is_form => (error.retry_after(), rescue(visit, error, &typed)).into_response(),
        _ => explain(visit, error),
    }
}

impl Visit {
    async fn admit(&self) -> Result<()> {
        pace(&self.app, self.login.as_ref().map(|login| &login.actor), self.client, self.is_post)?;
        match &self.login {
            Some(login) if ![paths::SECURITY, "/logout", "/theme", "/language"].contains(&&*self.path) => {
                account::two_step::require_if_staff(&self.app, login).await
            }
            _ => Ok(()),
        }
    }

    pub fn viewer(&self) -> Option<&Actor> {
        match &self.view_as {
            Some(view_as) => view_as.stand_in.as_ref(),
            None => self.login.as_ref().map(|login| &login.actor),
        }
    }

    pub fn actor(&self) -> Result<&Actor> {
        self.viewer().ok_or(Error::NotAuthenticated)
    }

    pub fn player(&self) -> Player<'_> {
        Player { actor: self.viewer(), browser: self.cookie(PLAYER_COOKIE), client: self.client }
    }

    pub fn cookie(&self, name: &str) -> Option<&str> {
        self.cookies.iter().find(|(given, _)| given == name).map(|(_, value)| value.as_str())
    }

    /// Has the page load `src/browser/{name}.ts`.
    pub fn load_script(&self, name: &'static str) {
        self.scripts.lock().unwrap_or_else(PoisonError::into_inner).insert(name);
    }

    pub(super) fn take_scripts(&self) -> BTreeSet<&'static str> {
        std::mem::take(&mut self.scripts.lock().unwrap_or_else(PoisonError::into_inner))
    }

    pub fn site_name(&self) -> String {
        self.locale.site_name(&self.settings)
    }
    pub fn address(&self) -> String {
        self.query.at(&self.path)
    }

    /// Where a form on this page may send the reader back to. The answer to a post has no address of its own.
    pub fn here(&self) -> String {
        if self.is_post { "/".to_owned() } else { self.address() }
    }

    /// This list with one filter changed, from its first page.
    pub fn refiltered(&self, name: &str, value: &str) -> String {
        self.query.clone().without("cursor").with(name, value).at(&self.path)
    }

    pub fn paging(&self, limit: i64) -> Result<PageRequest> {
        PageRequest::parse(limit, self.query.get("cursor"))
    }

    /// An element id that nothing else on the page has.
    pub fn new_id(&self) -> String {
        format!("part-{}", self.ids_given.fetch_add(1, Ordering::Relaxed))
    }

    /// Redirects, and has the next page show the message `done`.
    pub fn done(&self, to: &str, done: &str) -> Response {
        debug_assert!(self.locale.has(done), "message {done}");
        (self.set_cookie(FLASH_COOKIE, done, Duration::minutes(1)), Redirect::to(to)).into_response()
    }

    pub(super) fn set_cookie(
        &self,
        name: &str,
        value: &str,
        lasts: Duration,
    ) -> [(axum::http::HeaderName, String); 1] {
        let cookie =
            Cookie::build((name, value)).path("/").http_only(true).same_site(SameSite::Lax).max_age(lasts);
        [(SET_COOKIE, cookie.secure(self.app.public_url.starts_with("https:")).to_string())]
    }

    /// The session gets a new id, so that one planted before sign-in is worthless.
    pub async fn begin_session(&self, signed_in: &SignedIn) -> Result<()> {
        if let Some(browser) = self.cookie(PLAYER_COOKIE) {
            playing::bring_along(&self.app, browser, &signed_in.user.id).await?;
        }
        account::note_client(&self.app, signed_in, self.locale, &self.device).await?;
        if let Some(previous) = &self.login {
            account::sign_out(&self.app, previous).await?;
        }
        let session = self.session.as_ref().ok_or(Error::Internal)?;
        session.cycle_id().await.map_err(|_| Error::Internal)?;
        session.insert(LOGIN_KEY, &signed_in.secret).await.map_err(|_| Error::Internal)
    }

    pub async fn end_session(&self) -> Result<()> {
        if let (Some(login), Some(session)) = (&self.login, &self.session) {
            account::sign_out(&self.app, login).await?;
            session.flush().await.map_err(|_| Error::Internal)?;
        }
        Ok(())
    }
}

impl Deref for Visit {
    type Target = Details;

    fn deref(&self) -> &Details {
        &self.0
    }
}

impl<S: Sync> FromRequestParts<S> for Visit {
    type Rejection = Error;

    async fn from_request_parts(parts: &mut Parts, _: &S) -> Result<Self> {
        parts.extensions.get().cloned().ok_or(Error::Internal)
    }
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

//! One request for a page: who asks, from where, and in what language and theme.

use std::collections::BTreeSet;
use std::net::IpAddr;
use std::ops::Deref;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

use axum::extract::FromRequestParts;
use axum::http::header::SET_COOKIE;
use axum::http::request::Parts;
use axum::response::{IntoResponse, Redirect, Response};
use tower_sessions::Session;
use tower_sessions::cookie::time::Duration;
use tower_sessions::cookie::{Cookie, SameSite};

use super::fields::Fields;
use super::paths;
use crate::domain::{Actor, Error, ItemId, NotAllowed, Result, Settings, SiteRole, named_enum};
use crate::i18n::Locale;
use crate::service::account::{self, Login, SignedIn};
use crate::service::memory::Public;
use crate::service::playing::{self, Player};
use crate::service::{App, PageRequest};

pub(super) const LOGIN_KEY: &str = "login";
pub(super) const VIEW_AS_COOKIE: &str = "lorehall_view_as";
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

tokio::task_local! {
    pub(super) static CURRENT: Visit;
}

#[derive(Clone)]
pub struct Visit(pub(super) Arc<Details>);

pub struct ViewAs {
    pub item: ItemId,
    /// None for a visitor.
    pub stand_in: Option<Actor>,
}

pub struct Details {
    pub app: App,
    pub login: Option<Login>,
    pub view_as: Option<ViewAs>,
    pub locale: Locale,
    pub chosen_locale: Option<Locale>,
    pub settings: Settings,
    pub theme: Theme,
    pub client: IpAddr,
    pub(super) device: String,
    pub public: Option<Public>,
    pub path: String,
    pub query: Fields,
    pub is_post: bool,
    /// A server function is being called in JSON, and must be answered in it.
    pub(super) is_call: bool,
    /// Set when an open page asks for itself again: the state that it was drawn from, if it names one.
    pub redraws: Option<String>,
    /// The key of the message that says what the previous request did.
    pub flash: Option<String>,
    pub(super) session: Option<Session>,
    pub(super) cookies: Vec<(String, String)>,
    pub(super) scripts: Mutex<BTreeSet<&'static str>>,
    pub(super) ids_given: AtomicUsize,
}

/// `t!("key", name = value)`: a message in the language of the page being rendered.
macro_rules! t {
    ($($message:tt)+) => {
        $crate::i18n::say!($crate::ui::visit::visit().locale, $($message)+)
    };
}
pub(super) use t;

/// The visit that is being answered.
pub fn visit() -> Visit {
    CURRENT.get()
}

impl Visit {
    pub fn viewer(&self) -> Option<&Actor> {
        match &self.view_as {
            Some(view_as) => view_as.stand_in.as_ref(),
            None => self.login.as_ref().map(|login| &login.actor),
        }
    }

    pub fn actor(&self) -> Result<&Actor> {
        self.viewer().ok_or(Error::NotAuthenticated)
    }

    /// The dashboard of this role is for those whose home it is, and for an `ADMIN`.
    pub fn actor_at_home_of(&self, role: SiteRole) -> Result<&Actor> {
        let actor = self.actor()?;
        let is_admitted = actor.is_admin() || paths::home(actor.role) == paths::home(role);
        if is_admitted { Ok(actor) } else { Err(NotAllowed::SiteRole.into()) }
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

    /// An element id that nothing else on the page has. It may differ when the page is redrawn.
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

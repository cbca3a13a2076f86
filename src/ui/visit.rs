//! One request for a page: who asks, from where, and in what language and theme.

use std::collections::BTreeSet;
use std::net::IpAddr;
use std::ops::Deref;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use axum::extract::FromRequestParts;
use axum::http::request::Parts;
use tower_sessions::Session;
use tower_sessions::cookie::time::Duration;
use tower_sessions::cookie::{Cookie, SameSite};

use super::command::{Done, Sent};
use super::fields::Fields;
use super::paths;
use crate::domain::{
    Actor, Error, ItemId, Millis, NotAllowed, Prefer, Result, Settings, SiteRole, named_enum,
};
use crate::i18n::Locale;
use crate::service::account::{self, Login, SignedIn};
use crate::service::memory::Public;
use crate::service::playing::{self, Player};
use crate::service::{App, ItemView, PageRequest, reading};

pub(super) const LOGIN_KEY: &str = "login";
pub(super) const VIEW_AS_COOKIE: &str = "lorehall_view_as";
pub(super) const FLASH_COOKIE: &str = "lorehall_done";
pub(super) const THEME_COOKIE: &str = "lorehall_theme";
pub(super) const LANGUAGE_COOKIE: &str = "lorehall_language";
/// This cookie identifies a visitor, for their games.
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
    /// `None` means a visitor.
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
    pub(super) is_post: bool,
    /// A script is calling a server function, and must be answered in JSON.
    pub is_call: bool,
    /// When an open page asks for itself again, this holds the state that it was drawn from, which may be empty.
    pub redraws: Option<String>,
    /// The message with this key says what the previous request did.
    pub flash: Option<String>,
    pub(super) session: Option<Session>,
    pub(super) cookies: Vec<(String, String)>,
    /// This page is drawn in answer to this form.
    pub(super) sent: Option<Arc<Sent>>,
    /// This time is taken before anything is read.
    pub(super) began_at: Millis,
    pub(super) output: Mutex<Output>,
}

#[derive(Default)]
pub(super) struct Output {
    pub scripts: BTreeSet<&'static str>,
    pub ids_given: usize,
    pub form_ids: BTreeSet<String>,
    pub sent_from: Option<String>,
    pub form_key: Option<String>,
    pub cookies: Vec<String>,
}

/// `t!("key", name = value)` returns a message in the page's language.
macro_rules! t {
    ($($message:tt)+) => {
        $crate::i18n::say!($crate::ui::visit::locale(), $($message)+)
    };
}
pub(super) use t;

/// Only the frames, the form and the server functions' plumbing may call this. Other components take props.
pub(super) fn visit() -> Visit {
    CURRENT.get()
}

pub fn locale() -> Locale {
    CURRENT.with(|visit| visit.locale)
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

    pub fn login(&self) -> Result<&Login> {
        self.login.as_ref().ok_or(Error::NotAuthenticated)
    }

    /// A role's dashboard is open to those whose home it is, and to an `ADMIN`.
    pub fn actor_at_home_of(&self, role: SiteRole) -> Result<&Actor> {
        let actor = self.actor()?;
        let is_admitted = actor.is_admin() || paths::home(actor.role) == paths::home(role);
        if is_admitted { Ok(actor) } else { Err(NotAllowed::SiteRole.into()) }
    }

    /// Returns the item as the viewer may see it.
    pub async fn item(&self, id: &ItemId, prefer: Prefer) -> Result<ItemView> {
        reading::summary(&self.app, self.viewer(), id, prefer).await
    }

    pub fn player(&self) -> Player<'_> {
        Player { actor: self.viewer(), browser: self.cookie(PLAYER_COOKIE), client: self.client }
    }

    pub fn cookie(&self, name: &str) -> Option<&str> {
        self.cookies.iter().find(|(given, _)| given == name).map(|(_, value)| value.as_str())
    }

    /// Returns the cookie as sent, even if it signs nobody in.
    pub(super) fn session_cookie(&self) -> Option<&str> {
        self.cookie("__Host-lorehall_session").or(self.cookie("lorehall_session"))
    }

    pub fn site_name(&self) -> String {
        self.locale.site_name(&self.settings)
    }
    pub fn address(&self) -> String {
        self.query.at(&self.path)
    }

    /// Returns the address that a form may send the reader back to. For a post, that is the page that sent it.
    pub fn here(&self) -> String {
        if self.is_post { self.output().sent_from.clone().unwrap_or("/".to_owned()) } else { self.address() }
    }

    pub fn refiltered(&self, name: &str, value: &str) -> String {
        self.query.clone().without("cursor").with(name, value).at(&self.path)
    }

    pub fn paging(&self, limit: i64) -> Result<PageRequest> {
        PageRequest::parse(limit, self.query.get("cursor"))
    }

    /// A command uses [`Done::with_cookie`] instead, so that a repeat of its form sets the cookie too.
    pub fn set_cookie(&self, name: &str, value: &str, lasts: Duration) {
        let cookie =
            Cookie::build((name, value)).path("/").http_only(true).same_site(SameSite::Lax).max_age(lasts);
        self.output().cookies.push(cookie.secure(self.app.public_url.starts_with("https:")).to_string());
    }

    pub(super) fn output(&self) -> MutexGuard<'_, Output> {
        self.output.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Has `done` sign this browser in, in place of whoever was.
    pub async fn sign_in(&self, signed_in: SignedIn, done: Done) -> Result<Done> {
        if let Some(browser) = self.cookie(PLAYER_COOKIE) {
            playing::bring_along(&self.app, browser, &signed_in.user.id).await?;
        }
        account::note_client(&self.app, &signed_in, self.locale, &self.device).await?;
        Ok(self.sign_out(done).await?.with_session(Some(signed_in.secret)))
    }

    pub async fn sign_out(&self, done: Done) -> Result<Done> {
        if let Some(login) = &self.login {
            account::sign_out(&self.app, login).await?;
        }
        Ok(done.with_session(None))
    }

    /// The session gets a new id, so that one planted before sign-in is worthless.
    pub(super) async fn begin_session(&self, login: &str) -> Result<()> {
        let session = self.session.as_ref().ok_or(Error::Internal)?;
        session.cycle_id().await.map_err(|_| Error::Internal)?;
        session.insert(LOGIN_KEY, login).await.map_err(|_| Error::Internal)
    }

    pub(super) async fn end_session(&self) -> Result<()> {
        self.session.as_ref().ok_or(Error::Internal)?.flush().await.map_err(|_| Error::Internal)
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

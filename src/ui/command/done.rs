use std::any::Any;
use std::sync::Arc;

use axum::response::{IntoResponse, Redirect, Response};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use tower_sessions::cookie::time::Duration;

use crate::domain::{Error, ItemId, Millis, Result, UserId};
use crate::service::{now, once};
use crate::ui::visit::{FLASH_COOKIE, Visit, locale, t};

/// A command returns this. By default its page is shown again.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Done {
    pub message: Option<String>,
    pub next: Next,
    /// The element with this id is scrolled into view.
    pub anchor: Option<String>,
    /// This is set when the command named only a part of the item, such as a comment.
    pub item: Option<ItemId>,
    /// A command on several items sets this.
    pub results: Option<Results>,
    /// The form's next save begins from this revision.
    pub revision: Option<i64>,
    pub answer: Option<Value>,
    #[serde(skip)]
    pub(super) private: Private,
}

/// This is stored with the answer, and never sent as a part of it.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(super) struct Private {
    /// The next page shows the message with this key.
    key: Option<String>,
    /// Each cookie has a name, a value and its seconds to live.
    cookies: Vec<(String, String, i64)>,
    session: Option<SessionChange>,
    /// This records who first sent the form, and when.
    pub first_sent: (Option<UserId>, Millis),
    pub dialog: Option<String>,
    #[serde(skip)]
    pub preview: Option<Arc<dyn Any + Send + Sync>>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
enum SessionChange {
    Begin(String),
    End,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(rename_all = "lowercase", tag = "way", content = "to")]
pub enum Next {
    #[default]
    Stay,
    /// Goes to another address of the same screen, without loading a page.
    Show(String),
    /// Goes to another screen.
    Leave(String),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Results {
    pub heading: String,
    pub rows: Vec<Outcome>,
    pub close: String,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Outcome {
    pub title: String,
    pub href: Option<String>,
    pub detail: String,
    pub is_done: bool,
    pub verdict: String,
}

impl Done {
    /// `key` names a message that begins with `done-`.
    pub fn saying(key: &str) -> Self {
        let private = Private { key: Some(key.to_owned()), ..Private::default() };
        Self { message: Some(t!(key)), private, ..Self::default() }
    }

    /// Call this after the command's writes. If there were none, it says that there was nothing to change.
    pub fn saying_if_changed(key: &str) -> Self {
        Self::saying(if once::has_written() { key } else { "done-nothing-changed" })
    }

    pub fn saved() -> Self {
        Self::saying_if_changed("done-changes-saved")
    }

    pub fn saved_as(revision: i64) -> Self {
        Self { revision: Some(revision), ..Self::default() }
    }

    pub fn with_results(results: Results) -> Self {
        Self { results: Some(results), ..Self::default() }
    }

    /// Carries what is shown only once, or what a script asked for. The page reads it with [`Visit::answer`].
    pub fn answering(answer: impl Serialize) -> Self {
        Self { answer: serde_json::to_value(answer).ok(), ..Self::default() }
    }

    /// The command must write nothing. The form keeps what was typed, and the page reads [`Visit::preview`].
    pub fn previewing(preview: impl Any + Send + Sync) -> Self {
        Self {
            private: Private { preview: Some(Arc::new(preview)), ..Private::default() },
            ..Self::default()
        }
    }

    /// Opens a dialog, made by [`Visit::fragment`], over the page. The form keeps what was typed.
    pub fn asking(dialog: String) -> Self {
        Self { private: Private { dialog: Some(dialog), ..Private::default() }, ..Self::default() }
    }

    #[must_use]
    pub fn to(self, address: impl Into<String>) -> Self {
        Self { next: Next::Leave(address.into()), ..self }
    }

    #[must_use]
    pub fn show(self, address: impl Into<String>) -> Self {
        Self { next: Next::Show(address.into()), ..self }
    }

    #[must_use]
    pub fn at(self, anchor: impl Into<String>) -> Self {
        Self { anchor: Some(anchor.into()), ..self }
    }

    #[must_use]
    pub fn with_cookie(mut self, name: &str, value: &str, lasts: Duration) -> Self {
        self.private.cookies.push((name.to_owned(), value.to_owned(), lasts.whole_seconds()));
        self
    }

    /// Begins a session with this login's secret or, given none, ends the session.
    #[must_use]
    pub(in crate::ui) fn with_session(mut self, login: Option<String>) -> Self {
        self.private.session = Some(login.map_or(SessionChange::End, SessionChange::Begin));
        self
    }

    /// Redirects after a plain post or a link that acts, to `otherwise` unless the command named a place.
    pub fn redirect(&self, visit: &Visit, otherwise: &str) -> Response {
        self.leave_message(visit);
        let to = self.destination(otherwise);
        Redirect::to(&self.anchor.as_ref().map_or(to.to_owned(), |anchor| format!("{to}#{anchor}")))
            .into_response()
    }

    /// A repeat is answered only while its sender is signed in, unless the command has just changed the session.
    pub(super) fn require_same_sender(&self, visit: &Visit) -> Result<()> {
        let ((by, at), changes_session) = (&self.private.first_sent, self.private.session.is_some());
        let is_same =
            by.as_ref().map_or(!changes_session, |by| visit.viewer().is_some_and(|actor| actor.id == *by));
        if is_same || (changes_session && now() - at < 120_000) {
            Ok(())
        } else {
            Err(Error::NotAuthenticated)
        }
    }

    /// A repeated form gets these again, since the browser may never have had the first answer.
    pub async fn change_session_and_cookies(&self, visit: &Visit) -> Result<()> {
        for (name, value, seconds) in &self.private.cookies {
            visit.set_cookie(name, value, Duration::seconds(*seconds));
        }
        match &self.private.session {
            Some(SessionChange::Begin(login)) => visit.begin_session(login).await,
            Some(SessionChange::End) => visit.end_session().await,
            None => Ok(()),
        }
    }

    pub(super) fn leave_message(&self, visit: &Visit) {
        if let Some(key) = &self.private.key {
            debug_assert!(key.starts_with("done-") && locale().has(key), "message {key}");
            visit.set_cookie(FLASH_COOKIE, key, Duration::minutes(1));
        }
    }

    pub(super) fn destination<'a>(&'a self, otherwise: &'a str) -> &'a str {
        match &self.next {
            Next::Stay => otherwise,
            Next::Show(to) | Next::Leave(to) => to,
        }
    }

    /// Returns whether there is something to show that a fresh load would not.
    pub(super) fn needs_drawing(&self) -> bool {
        self.answer.is_some() || self.results.is_some() || self.keeps_typed()
    }

    /// Rows that failed stay ticked, to be tried again.
    pub(super) fn keeps_typed(&self) -> bool {
        self.private.preview.is_some()
            || self.private.dialog.is_some()
            || self.results.iter().flat_map(|results| &results.rows).any(|row| !row.is_done)
    }
}

//! Waiting, for an open page, until something that concerns its reader has changed.

use std::collections::HashMap;
use std::sync::{Arc, LazyLock, Mutex, PoisonError};

use tokio::sync::broadcast::Receiver;
use tokio::sync::broadcast::error::RecvError;

use super::App;
use super::account::{self, Credential};
use crate::domain::{Actor, Error, Result, UserId};
use crate::store::signals::Signal;

crate::old_name!(use Happening = LiveEvent);

/// The limit is for each node. A browser needs only one stream, however many tabs it has.
const MOST_FOR_ONE_PERSON: usize = 30;

static WATCHERS: LazyLock<Mutex<HashMap<UserId, usize>>> = LazyLock::new(Mutex::default);

pub struct Watch {
    app: App,
    actor: Actor,
    session: String,
    signals: Receiver<Arc<Signal>>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum LiveEvent {
    Changed,
    /// Someone typed in a text that this person has open.
    Typed,
    SignedOut,
    Stopping,
}

impl Watch {
    pub async fn begin(app: &App, session: String) -> Result<Self> {
        let signals = app.db.signals();
        let actor = account::authenticate(app, Credential::Session, &session)
            .await?
            .ok_or(Error::NotAuthenticated)?
            .actor;
        let mut watchers = WATCHERS.lock().unwrap_or_else(PoisonError::into_inner);
        let held = watchers.entry(actor.id.clone()).or_default();
        if app.rate_limits && *held >= MOST_FOR_ONE_PERSON {
            return Err(Error::RateLimited { retry_after_secs: 60 });
        }
        *held += 1;
        Ok(Self { app: app.clone(), actor, session, signals })
    }

    /// The login is checked again each time, so a sign-out, a suspension or a new role counts at once.
    pub async fn next(&mut self) -> LiveEvent {
        loop {
            match self.signals.recv().await {
                Ok(signal) if signal.is_last => return LiveEvent::Stopping,
                Ok(signal) if !self.is_concerned(&signal) => {
                    if signal.typists.contains(&self.actor.id) {
                        return LiveEvent::Typed;
                    }
                }
                Ok(_) | Err(RecvError::Lagged(_)) => break,
                Err(RecvError::Closed) => return LiveEvent::Stopping,
            }
        }
        match account::authenticate(&self.app, Credential::Session, &self.session).await {
            Ok(Some(login)) => {
                self.actor = login.actor;
                LiveEvent::Changed
            }
            Ok(None) | Err(Error::NotAllowed(_)) => LiveEvent::SignedOut,
            // The browser connects again, and then catches up.
            Err(_) => LiveEvent::Stopping,
        }
    }

    fn is_concerned(&self, signal: &Signal) -> bool {
        signal.everyone
            || (signal.staff && self.actor.role.reviews())
            || signal.users.contains(&self.actor.id)
    }
}

impl Drop for Watch {
    fn drop(&mut self) {
        let mut watchers = WATCHERS.lock().unwrap_or_else(PoisonError::into_inner);
        match watchers.get_mut(&self.actor.id) {
            Some(held) if *held > 1 => *held -= 1,
            _ => drop(watchers.remove(&self.actor.id)),
        }
    }
}

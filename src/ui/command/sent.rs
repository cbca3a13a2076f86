//! A form that has just been sent, for the page that is drawn in answer to it.

use std::sync::atomic::{AtomicBool, Ordering};

use serde::de::DeserializeOwned;

use super::{Done, FORM_ID, Results};
use crate::domain::WrongState::{ChapterChanged, PolicyChanged, ResponseChanged};
use crate::domain::{Error, Millis, Result};
use crate::ui::fields::Fields;
use crate::ui::visit::Visit;

pub struct Sent {
    pub(super) command: &'static str,
    pub(super) fields: Fields,
    pub file_digest: Option<String>,
    /// This names the item's last writer, if the refusal is a conflict.
    pub last_writer: Option<String>,
    pub(super) outcome: Result<Done>,
    /// The page has drawn the form, with what was typed in it and why it was refused.
    pub(super) is_placed: AtomicBool,
    /// No form took the refusal, so the page shows it at its top.
    pub(super) is_on_top: AtomicBool,
}

impl Sent {
    /// A lone button or a form of an earlier release has no id, and is known by its command and its arguments.
    pub fn is_from(&self, id: &str, command: &str, args: &Fields) -> bool {
        let agrees =
            |(name, value): &(String, String)| self.fields.get(name).is_none_or(|sent| sent == value);
        match self.fields.get(FORM_ID) {
            Some(sent) => sent == id,
            None => self.command == command && args.0.iter().all(agrees),
        }
    }

    /// Returns true only for the first form that asks.
    pub fn place(&self) -> bool {
        !self.is_placed.swap(true, Ordering::Relaxed)
    }

    /// Returns the values to refill the form with, or `None` once the form has done its work.
    pub fn typed(&self, saved: &Fields) -> Option<Fields> {
        let typed = self.fields.changes_onto(saved);
        match &self.outcome {
            // Having been told of the conflict, the writer may save over it.
            Err(Error::EditConflict { current_revision }) => {
                let stale = typed.owned("stale").unwrap_or(typed.text("revision"));
                Some(typed.with("stale", stale).with("revision", current_revision))
            }
            Ok(done) if !done.keeps_typed() => None,
            _ => Some(typed),
        }
    }

    /// Typed text may hide a colleague's change, so the form keeps its page's time until it has reported that.
    pub fn unchanged_time(&self) -> Option<Millis> {
        let is_told = matches!(
            self.refusal(),
            Some(
                Error::ChangedSince { .. }
                    | Error::Stale { .. }
                    | Error::EditConflict { .. }
                    | Error::WrongState(ChapterChanged | PolicyChanged | ResponseChanged)
            )
        );
        self.fields.page_time().filter(|_| !is_told && self.typed(&Fields::default()).is_some())
    }

    pub fn refusal(&self) -> Option<&Error> {
        self.outcome.as_ref().err()
    }

    pub fn refusal_on_top(&self) -> Option<&Error> {
        self.refusal().filter(|_| self.is_on_top.load(Ordering::Relaxed))
    }

    pub fn message(&self) -> Option<String> {
        self.outcome.as_ref().ok()?.message.clone()
    }

    pub fn results(&self) -> Option<&Results> {
        self.outcome.as_ref().ok()?.results.as_ref()
    }

    pub fn dialog(&self) -> Option<String> {
        self.outcome.as_ref().ok()?.private.dialog.clone()
    }
}

impl Visit {
    /// Returns what was typed before a refusal or a preview. Fields find their own values, so only a page whose rows
    /// depend on the values needs this.
    pub fn typed(&self) -> Option<Fields> {
        self.sent.as_ref()?.typed(&Fields::default())
    }

    pub fn refusal(&self) -> Option<&Error> {
        self.sent.as_ref()?.refusal()
    }

    /// Returns what `command` gave to [`Done::answering`].
    pub fn answer<T: DeserializeOwned>(&self, command: &str) -> Option<T> {
        let sent = self.sent.as_ref().filter(|sent| sent.command == command)?;
        T::deserialize(sent.outcome.as_ref().ok()?.answer.as_ref()?).ok()
    }

    /// Returns what a command gave to [`Done::previewing`].
    pub fn preview<T: 'static>(&self) -> Option<&T> {
        self.sent.as_ref()?.outcome.as_ref().ok()?.private.preview.as_ref()?.downcast_ref()
    }
}

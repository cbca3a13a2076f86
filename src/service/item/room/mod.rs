//! The co-writing room, where several people type in one text. Editors exchange steps through the room's log, and each
//! batch of steps brings the text that it leads to. The words wait in the room until they are settled into revisions.

mod log;
mod open_text;
mod protocol;
mod seats;
mod settle;
mod split;
mod whole;

pub(crate) use log::{LogAnswer, LogRequest, exchange_steps};
use open_text::OpenText;
pub(super) use open_text::{other_typist, wake};
use protocol::Settle;
pub use protocol::{Answer, Exchange, Present, Shared};
pub(in crate::service) use settle::settle_item;
pub use settle::{forget_old, settle_abandoned, settle_rooms};
pub use whole::exchange;
pub(crate) use whole::exchange_whole;

use crate::content::secret;
use crate::domain::{Actor, Chapter, Error, ItemId, Millis, Result};
use crate::service::{App, now};

/// While several people type, their words become revisions at most this often.
const SETTLE_TOGETHER_EVERY: Millis = 5_000;

/// Ends an exchange: settles the room if that is due, and says how it stands.
async fn conclude(
    app: &App,
    actor: &Actor,
    id: &ItemId,
    mut open_text: OpenText,
    sent: &Exchange,
) -> Result<(OpenText, Shared)> {
    let authors = open_text.room.pending.authors();
    let is_retitled =
        sent.title.trim() != sent.base_title || (open_text.chapter.is_none() && !authors.is_empty());
    let title = is_retitled.then_some([sent.base_title.as_str(), sent.title.trim()]);
    let is_due = match sent.settle {
        Settle::No => false,
        Settle::Soon if authors.len() > 1 && !is_retitled => {
            now() - open_text.room.settled_at >= SETTLE_TOGETHER_EVERY
        }
        Settle::Soon | Settle::Now => !authors.is_empty() || title.is_some(),
    };
    let mut refusal = None;
    if is_due {
        match settle::settle(app, actor, id, &open_text, title).await {
            Ok(Some(settled)) => open_text = settled,
            Ok(None) => {}
            Err(Error::Internal) => return Err(Error::Internal),
            // The words are already in the room, so the editor must be able to go on and correct them.
            Err(refused) => refusal = Some(refused),
        }
    }

    let chapter =
        open_text.chapter.clone().unwrap_or(Chapter { title: sent.base_title.clone(), ..Chapter::default() });
    let shared = Shared {
        id: secret::id(),
        changes: Vec::new(),
        is_settled: !open_text.room.pending.authors().contains(&&actor.id),
        is_removed: false,
        others: open_text
            .room
            .present(now())
            .filter(|seat| seat.id != sent.seat)
            .map(Present::from)
            .collect(),
        revision: open_text.room.revision,
        words_in_all: open_text.outline.words(),
        chapter,
        refusal,
    };
    Ok((open_text, shared))
}

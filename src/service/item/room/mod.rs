//! The co-writing room, where several people type in one text. Each editor sends its change to the text that it last
//! had, and receives everyone else's changes. The words wait in the room until they are settled into revisions.

mod enter;
mod open_text;
mod protocol;
mod settle;

use std::sync::Arc;

use open_text::OpenText;
pub(super) use open_text::{other_typist, wake};
pub use protocol::{Answer, Exchange, Present, Shared};
use protocol::{BrowserSplice, Settle};
pub use settle::{forget_old, settle_abandoned, settle_rooms};

use crate::content::secret;
use crate::domain::{Actor, Chapter, Error, ItemId, Millis, Prefer, Result};
use crate::service::{App, now, reading};

/// While several people type, their words become revisions at most this often.
const SETTLE_TOGETHER_EVERY: Millis = 5_000;

pub async fn exchange(app: &App, actor: &Actor, id: &ItemId, sent: &Exchange) -> Result<Answer> {
    sent.check()?;
    let item = reading::summary(app, Some(actor), id, Prefer::Working).await?;
    let seat = format!("{} {id} {}", actor.id, sent.seat);
    let remembered = app.memory.seats.get(&seat).filter(|(after, _)| *after == sent.after);
    let Some(base) = sent.base.as_deref().or(remembered.as_ref().map(|(_, text)| &**text)) else {
        return Ok(Answer::Resend);
    };
    let mine = sent.change.applied_to(base)?;

    let listening = match mine == base && item.can_write(&sent.chapter) {
        true => OpenText::as_viewed(&mut app.db.read().await?, actor, &item, &sent.chapter).await?,
        false => None,
    };
    let mut open_text = match listening.filter(|open_text| enter::is_seated(&open_text.room, actor, sent)) {
        Some(open_text) => open_text,
        None => match enter::enter(app, actor, &item, sent, base, &mine).await? {
            Ok(open_text) => open_text,
            Err(clash) => return Ok(clash),
        },
    };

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

    let is_removed = open_text.is_blank() && !mine.is_empty();
    let text = match is_removed {
        true => mine.clone(),
        false => open_text.text_for(&mut app.db.read().await?, actor, &item).await?,
    };
    let chapter =
        open_text.chapter.clone().unwrap_or(Chapter { title: sent.base_title.clone(), ..Chapter::default() });
    let shared = Shared {
        id: secret::id(),
        changes: BrowserSplice::between(&mine, &text),
        is_settled: !open_text.room.pending.authors().contains(&&actor.id),
        is_removed,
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
    app.memory.seats.insert(seat, (shared.id.clone(), Arc::from(text)));
    Ok(Answer::Shared(Box::new(shared)))
}

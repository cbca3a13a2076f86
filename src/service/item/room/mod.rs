//! Several people typing in one text. Each editor sends what it changed in the text that it last had, and is
//! answered with what everyone else did. The words wait in a room until they are settled into revisions.

mod desk;
mod enter;
mod settle;
mod wire;

use std::sync::Arc;

use desk::Desk;
pub(super) use desk::{other_typist, wake};
pub use settle::{forget_old, settle_abandoned, settle_rooms};
pub use wire::{Answer, Exchange, Present, Shared};
use wire::{Settle, Wired};

use crate::content::secret;
use crate::domain::{Actor, Chapter, Error, ItemId, Millis, Prefer, Result};
use crate::service::{App, now, reading};

/// While several people type, each gets a revision no oftener than this.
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
        true => Desk::as_viewed(&mut app.db.read().await?, actor, &item, &sent.chapter).await?,
        false => None,
    };
    let mut desk = match listening.filter(|desk| enter::is_seated(&desk.room, actor, sent)) {
        Some(desk) => desk,
        None => match enter::enter(app, actor, &item, sent, base, &mine).await? {
            Ok(desk) => desk,
            Err(clash) => return Ok(clash),
        },
    };

    let authors = desk.room.pending.authors();
    let is_retitled = sent.title.trim() != sent.base_title || (desk.chapter.is_none() && !authors.is_empty());
    let title = is_retitled.then_some([sent.base_title.as_str(), sent.title.trim()]);
    let is_due = match sent.settle {
        Settle::No => false,
        Settle::Soon if authors.len() > 1 && !is_retitled => {
            now() - desk.room.settled_at >= SETTLE_TOGETHER_EVERY
        }
        Settle::Soon | Settle::Now => !authors.is_empty() || title.is_some(),
    };
    let mut refusal = None;
    if is_due {
        match settle::settle(app, actor, id, &desk, title).await {
            Ok(Some(settled)) => desk = settled,
            Ok(None) => {}
            Err(Error::Internal) => return Err(Error::Internal),
            // The words are in the room, so the editor must be able to go on and mend them.
            Err(refused) => refusal = Some(refused),
        }
    }

    let is_removed = desk.is_blank() && !mine.is_empty();
    let text = match is_removed {
        true => mine.clone(),
        false => desk.text_for(&mut app.db.read().await?, actor, &item).await?,
    };
    let chapter =
        desk.chapter.clone().unwrap_or(Chapter { title: sent.base_title.clone(), ..Chapter::default() });
    let shared = Shared {
        id: secret::id(),
        changes: Wired::between(&mine, &text),
        is_settled: !desk.room.pending.authors().contains(&&actor.id),
        is_removed,
        others: desk.room.present(now()).filter(|seat| seat.id != sent.seat).map(Present::from).collect(),
        revision: desk.room.revision,
        words_in_all: desk.outline.words(),
        chapter,
        refusal,
    };
    app.memory.seats.insert(seat, (shared.id.clone(), Arc::from(text)));
    Ok(Answer::Shared(Box::new(shared)))
}

//! Taking a seat in a room, and adding what was typed to its text.

use super::super::autosave::unmasked_by_history;
use super::super::save::keep_refused;
use super::open_text::OpenText;
use super::protocol::{Answer, Exchange};
use super::settle::{draft_with, settle_rooms};
use crate::content::word_merge::{self, Keep};
use crate::content::{links, secret};
use crate::domain::text::{self, MAX_CHAPTER, MAX_SCRIPT};
use crate::domain::{Actor, Millis, Result};
use crate::service::change::Change;
use crate::service::{App, ItemView, now};
use crate::store::rooms::{Room, Seat};
use crate::store::writing_progress;

const RENEW_SEAT_AFTER: Millis = 15_000;
/// Those who have left are remembered, in case their last change is sent again.
const MOST_SEATS: usize = 60;

/// Returns whether the room's record of this tab is recent, and matches the exchange.
pub(super) fn is_seated(room: &Room, actor: &Actor, sent: &Exchange) -> bool {
    room.seats.iter().any(|seat| {
        (&seat.id, &seat.user, seat.caret, seat.has_left)
            == (&sent.seat, &actor.id, sent.caret, sent.is_leaving)
            && now() - seat.seen_at < RENEW_SEAT_AFTER
    })
}

/// Merges the texts as this person has them, with links masked, so that no edit can expose a hidden id.
pub(super) async fn enter(
    app: &App,
    actor: &Actor,
    item: &ItemView,
    sent: &Exchange,
    base: &str,
    mine: &str,
) -> Result<Result<OpenText, Answer>> {
    // Text that the writer's choice will replace must reach the history first.
    if sent.keep.is_some() {
        settle_rooms(app, Some(&item.id), now()).await?;
    }
    let mut tx = app.db.write_beside(&[&item.id.0]).await?;
    let mut open_text =
        OpenText::for_change(&mut Change::load(&mut tx, actor, &item.id).await?, &sent.chapter).await?;
    let is_script = open_text.outline.ink.is_some();
    let is_new = mine != base && !open_text.room.seats.iter().any(|seat| seat.last_change == sent.id);
    let mut is_set_aside = false;
    if is_new {
        let (field, longest) = if is_script { ("script", MAX_SCRIPT) } else { ("content", MAX_CHAPTER) };
        let [base, mine] = [text::block(field, base, longest)?, text::block(field, mine, longest)?];
        // Typing in a chapter that has been removed brings all of it back.
        let theirs = if open_text.is_blank() {
            base.clone()
        } else {
            open_text.text_for(&mut tx, actor, item).await?
        };
        let mut joined = if sent.is_apart {
            let keep = sent.keep.as_ref().map_or(Keep::Both, |(keep, _)| *keep);
            let (joined, passages) = word_merge::join_apart(&base, &mine, &theirs, keep);
            let key = secret::digest(&passages.iter().map(|clash| clash.theirs.as_str()).collect::<String>());
            if !passages.is_empty() && sent.keep.as_ref().is_none_or(|(_, shown)| *shown != key) {
                return Ok(Err(Answer::Clash { passages, key }));
            }
            is_set_aside = keep == Keep::Theirs;
            joined
        } else {
            word_merge::join(&base, &mine, &theirs)
        };
        if !is_script && joined.contains("/_") {
            let live = open_text.text();
            let named = [links::items_in(&live), links::items_spelled_out(&live)].concat();
            joined = unmasked_by_history(&mut tx, &item.id, &links::unmask(&joined, &named)).await?;
        }
        open_text.room.pending.change(&open_text.saved, &text::block(field, &joined, longest)?, &actor.id);
    }
    take_seat(&mut open_text.room, actor, sent, is_new);
    open_text.store(&mut tx, &item.id, Some(&sent.seat)).await?;
    if !sent.is_leaving || sent.caret.is_some() {
        writing_progress::set_place(&mut tx, &actor.id, &item.id, &sent.chapter, sent.caret).await?;
    }
    tx.commit().await?;
    if is_set_aside {
        let draft = draft_with(&open_text, item.kind(), &open_text.outline, None, mine, false)?;
        keep_refused(app, actor, &item.id, open_text.room.revision, Some(draft)).await?;
    }
    Ok(Ok(open_text))
}

fn take_seat(room: &mut Room, actor: &Actor, sent: &Exchange, has_changed: bool) {
    let before = room.seats.extract_if(.., |seat| seat.id == sent.seat && seat.user == actor.id).last();
    room.seats.push(Seat {
        id: sent.seat.clone(),
        user: actor.id.clone(),
        name: actor.name.clone(),
        caret: sent.caret,
        seen_at: now(),
        has_left: sent.is_leaving,
        last_change: match has_changed {
            true => sent.id.clone(),
            false => before.map(|seat| seat.last_change).unwrap_or_default(),
        },
    });
    room.seats.drain(..room.seats.len().saturating_sub(MOST_SEATS));
}

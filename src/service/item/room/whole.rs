//! Taking in a whole text: a copy that a closed tab left, edits that cannot be rebased, or those of a tab that an
//! earlier release opened.

use std::sync::Arc;

use super::super::save::keep_refused;
use super::open_text::OpenText;
use super::protocol::{Answer, BrowserSplice, Exchange};
use super::settle::{draft_with, settle_item};
use super::{conclude, seats};
use crate::content::merge::{Clash, Keep, halves, merge_keeping};
use crate::content::secret;
use crate::domain::{Actor, Error, ItemId, Outline, Prefer, Result};
use crate::service::change::Change;
use crate::service::{App, ItemView, reading};
use crate::store::Tx;

pub async fn exchange(app: &App, actor: &Actor, id: &ItemId, sent: &Exchange) -> Result<Answer> {
    exchange_whole(app, actor, id, sent).await.map(|(answer, _)| answer)
}

/// Also returns the chapter that took the second half of the text, if it has been split.
pub(crate) async fn exchange_whole(
    app: &App,
    actor: &Actor,
    id: &ItemId,
    sent: &Exchange,
) -> Result<(Answer, Option<String>)> {
    sent.check()?;
    let item = reading::summary(app, Some(actor), id, Prefer::Working).await?;
    let seat = format!("{} {id} {}", actor.id, sent.seat);
    let remembered = app.memory.seats.get(&seat).filter(|(after, _)| *after == sent.after);
    let Some(base) = sent.base.as_deref().or(remembered.as_ref().map(|(_, text)| &**text)) else {
        return Ok((Answer::Resend, None));
    };
    let mine = sent.change.applied_to(base)?;
    let listening = match mine == base {
        true => OpenText::for_listening(&mut app.db.read().await?, actor, &item, sent).await?,
        false => None,
    };
    let (open_text, second_half) = match listening {
        Some(open_text) => (open_text, None),
        None => match merge_in(app, actor, &item, sent, base, &mine).await? {
            Ok(merged) => merged,
            Err(clash) => return Ok((clash, None)),
        },
    };
    let (open_text, mut shared) = conclude(app, actor, id, open_text, sent).await?;
    shared.is_removed = open_text.is_blank() && !mine.is_empty();
    let text = match shared.is_removed {
        true => mine.clone(),
        false => open_text.text_for(&mut app.db.read().await?, actor, &item).await?,
    };
    shared.changes = BrowserSplice::between(&mine, &text);
    app.memory.seats.insert(seat, (shared.id.clone(), Arc::from(text)));
    Ok((Answer::Shared(Box::new(shared)), second_half))
}

/// Merges the texts as this person has them, with links masked, so that no edit can expose a hidden id.
async fn merge_in(
    app: &App,
    actor: &Actor,
    item: &ItemView,
    sent: &Exchange,
    base: &str,
    mine: &str,
) -> Result<Result<(OpenText, Option<String>), Answer>> {
    // Text that the writer's choice will replace must reach the history first.
    if sent.keep.is_some() {
        settle_item(app, &item.id).await?;
    }
    let mut tx = app.db.write_beside(&[&item.id.0]).await?;
    let mut open_text =
        OpenText::for_change(&mut Change::load(&mut tx, actor, &item.id).await?, &sent.chapter).await?;
    let is_new = mine != base && !open_text.room.seats.iter().any(|seat| seat.last_change == sent.id);
    let (mut is_set_aside, mut second_half) = (false, None);
    if is_new {
        let [mut base, mut mine] = [open_text.checked(base)?, open_text.checked(mine)?];
        // Typing in a chapter that has been removed brings all of it back.
        let theirs = if open_text.is_blank() {
            base.clone()
        } else {
            open_text.text_for(&mut tx, actor, item).await?
        };
        let keep = sent.keep.as_ref().map_or(Keep::Both, |(keep, _)| *keep);
        let mut passages = Vec::new();
        if theirs != base
            && let Some(mut next) = next_chapter(&mut tx, actor, &item.id, &open_text).await?
            && let next_text = next.text_for(&mut tx, actor, item).await?
            && let Some([first, second]) = halves([&base, &mine, &theirs], &next_text)
        {
            [base, mine] = first;
            passages =
                take(&mut tx, actor, &item.id, &mut next, [&second[0], &second[1], &next_text], keep).await?;
            next.store(&mut tx, &item.id, None).await?;
            second_half = next.chapter.map(|chapter| chapter.id);
        }
        let own = take(&mut tx, actor, &item.id, &mut open_text, [&base, &mine, &theirs], keep).await?;
        passages.splice(..0, own);
        let key = secret::digest(&passages.iter().map(|clash| clash.theirs.as_str()).collect::<String>());
        if !passages.is_empty() && sent.keep.as_ref().is_none_or(|(_, shown)| *shown != key) {
            return Ok(Err(Answer::Clash { passages, key }));
        }
        is_set_aside = keep == Keep::Theirs;
    }
    seats::sit_down(&mut tx, actor, &item.id, &mut open_text, sent, is_new).await?;
    tx.commit().await?;
    if is_set_aside {
        let draft = draft_with(&open_text, item.kind(), &open_text.outline, None, mine, false)?;
        keep_refused(app, actor, &item.id, open_text.room.revision, Some(draft)).await?;
    }
    Ok(Ok((open_text, second_half)))
}

/// The chapter may have been split since the text began from it, and then the next one has its second half.
async fn next_chapter(
    tx: &mut Tx,
    actor: &Actor,
    id: &ItemId,
    open_text: &OpenText,
) -> Result<Option<OpenText>> {
    let Outline { chapters, .. } = &open_text.outline;
    let index = open_text.chapter.as_ref().and_then(|chapter| open_text.outline.position_of(&chapter.id));
    let Some(next) = index.and_then(|index| chapters.get(index + 1)) else { return Ok(None) };
    match OpenText::for_change(&mut Change::load(tx, actor, id).await?, &next.id).await {
        Err(Error::WrongState(_)) => Ok(None),
        found => found.map(Some),
    }
}

/// Gives the room the merged text, and returns the clashes.
async fn take(
    tx: &mut Tx,
    actor: &Actor,
    id: &ItemId,
    open_text: &mut OpenText,
    texts: [&str; 3],
    keep: Keep,
) -> Result<Vec<Clash>> {
    let (merged, clashes) = merge_keeping(texts, keep, open_text.form());
    let merged = open_text.checked(&open_text.unmasked(tx, id, &merged).await?)?;
    open_text.room.pending.change(&open_text.saved, &merged, &actor.id);
    Ok(clashes)
}

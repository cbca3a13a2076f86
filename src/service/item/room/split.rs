//! Splitting a chapter under those who are typing in it. The log gets two lists of steps: one leaves the first half,
//! and one the second. Each editor takes the list that keeps its caret, and goes on in that half's room.

use serde::Deserialize;
use serde_json::{Value, json};

use super::super::save::add_revision;
use super::super::{ChapterDetails, ChapterEdit, ChapterInput, ItemChanges};
use super::open_text::{OpenText, chapter_of};
use crate::content::secret;
use crate::domain::{Actor, Error, ItemId, Kind, Result, WrongState};
use crate::service::change::Change;
use crate::store::Tx;
use crate::store::room_logs::{Log, LogOf};

/// These are the steps that leave the second half, and that half as a text and as an editor's document.
#[derive(Debug, Deserialize)]
pub(super) struct Split {
    steps: String,
    text: String,
    snapshot: String,
}

/// `open_text` must be settled, and is left with the first half. Returns what the log's entry says of the second.
pub(super) async fn split(
    tx: &mut Tx,
    actor: &Actor,
    id: &ItemId,
    open_text: &mut OpenText,
    log: &Log,
    first: &str,
    second: &Split,
) -> Result<Value> {
    let text = open_text.unmasked(tx, id, &second.text).await?;
    let steps = open_text.unmasked(tx, id, &second.steps).await?;
    let start = json!({ "snapshot": open_text.unmasked(tx, id, &second.snapshot).await? });
    let mut change = Change::load(tx, actor, id).await?;
    let is_prose = change.item.kind() == Kind::Story && open_text.outline.ink.is_none();
    let chapter = open_text.chapter.clone().filter(|_| is_prose).ok_or(WrongState::ChapterGone)?;
    let kept = ChapterInput {
        id: Some(chapter.id.clone()),
        title: chapter.title,
        text: first.to_owned(),
        ..Default::default()
    };
    let mut second_log = Log {
        id: log.id.clone(),
        version: log.version + 1,
        text_hash: secret::digest(&text),
        ..Log::default()
    };
    let added = ChapterInput { text, details: ChapterDetails::holding(chapter.held), ..Default::default() };
    let edits = vec![ChapterEdit::Put(kept), ChapterEdit::InsertAfter(chapter.id.clone(), added)];
    let draft = ItemChanges::from(edits).applied_to(&open_text.outline, Kind::Story)?;
    let index = draft.outline.position_of(&chapter.id).ok_or(Error::Internal)?;
    let new_id = draft.outline.chapters[index + 1].id.clone();
    add_revision(&mut change, draft).await?;
    change.save().await?;

    let mut change = Change::load(tx, actor, id).await?;
    let second_text = OpenText::for_change(&mut change, &new_id).await?;
    *open_text = OpenText::for_change(&mut change, chapter_of(&open_text.name)).await?;
    second_text.store(tx, id, None).await?;
    let log_of = LogOf(id, &second_text.name);
    log_of.begin(tx, &mut second_log, &start.to_string()).await?;
    log_of.put(tx, &second_log).await?;
    Ok(json!({ "chapter": new_id, "steps": steps }))
}

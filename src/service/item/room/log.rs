//! Exchanging steps. The server puts them in order and never reads them: it takes a batch only from an editor that has
//! every earlier one, so the text that comes with the batch needs no merging.

use serde::{Deserialize, Serialize};
use serde_json::json;

use super::open_text::OpenText;
use super::protocol::{BrowserSplice, Exchange, Shared};
use super::settle::settle_item;
use super::split::{self, Split};
use super::{conclude, seats};
use crate::content::secret;
use crate::domain::{Actor, ItemId, Millis, Prefer, Result};
use crate::service::change::Change;
use crate::service::{App, ItemView, comments, concealed, now, reading};
use crate::store::room_logs::{Log, LogOf};
use crate::store::{Conn, Tx};

/// Beyond this backlog, an editor is asked for its document, for newcomers to start from.
const LONGEST_BACKLOG: i64 = 200;
/// A batch that was too late this often gets the next place, so that a slow connection is not shut out by a fast one.
const TRIES_BEFORE_RESERVING: u32 = 1;
const RESERVED_FOR: Millis = 2_000;

#[derive(Debug, Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub(crate) struct LogRequest {
    /// This is empty for an editor that is joining.
    id: String,
    /// The editor has the entries up to this one.
    version: i64,
    batch: Option<Batch>,
    /// This is the editor's document at `version`.
    snapshot: Option<String>,
    /// The editor has found that the log does not lead to the text, so it is to be begun again.
    is_broken: bool,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct Batch {
    steps: String,
    /// This turns the room's text into the one that the steps lead to, which has this checksum.
    change: BrowserSplice,
    checksum: i32,
    /// An editor that spells the room's text differently sends the new one whole.
    text: Option<String>,
    /// This counts the earlier tries that came too late.
    tries: u32,
    /// The steps apply these suggestions.
    accepts: Vec<String>,
    split: Option<Split>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
enum Outcome {
    Listened,
    Taken,
    /// The batch must be rebased over the entries in the answer.
    TooLate,
    SendText,
    /// A suggestion that the batch accepts is no longer open.
    Decided,
    /// The log does not reach back to the editor's version.
    Lost,
}

#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct LogAnswer {
    id: String,
    version: i64,
    outcome: Outcome,
    /// Each entry is JSON. For an editor that is joining, the first is the document to start from, and the last is
    /// the room's text.
    entries: Vec<String>,
    wants_snapshot: bool,
}

pub(crate) async fn exchange_steps(
    app: &App,
    actor: &Actor,
    id: &ItemId,
    sent: &Exchange,
    asked: &LogRequest,
) -> Result<(Shared, LogAnswer)> {
    sent.check()?;
    let item = reading::summary(app, Some(actor), id, Prefer::Working).await?;
    let listening = listen(&mut app.db.read().await?, actor, &item, sent, asked).await?;
    let (open_text, log, mut answer) = match listening {
        Some(listened) => listened,
        None => write(app, actor, &item, sent, asked).await?,
    };
    concealed::mask_in_place(&mut app.db.read().await?, actor, &item, &mut answer.entries).await?;
    let (open_text, mut shared) = conclude(app, actor, id, open_text, sent).await?;
    shared.is_removed = open_text.is_blank() && log.text_hash != secret::digest("");
    Ok((shared, answer))
}

/// Answers without a lock, if there is nothing to write.
async fn listen(
    conn: &mut Conn,
    actor: &Actor,
    item: &ItemView,
    sent: &Exchange,
    asked: &LogRequest,
) -> Result<Option<(OpenText, Log, LogAnswer)>> {
    if asked.id.is_empty() || asked.batch.is_some() || asked.snapshot.is_some() || asked.is_broken {
        return Ok(None);
    }
    let Some(open_text) = OpenText::for_listening(conn, actor, item, sent).await? else { return Ok(None) };
    let stored = LogOf(&item.id, &open_text.name).find(conn).await?;
    let Some(log) = stored.filter(|log| leads_to(log, &open_text)) else { return Ok(None) };
    let answer = answer(conn, &item.id, &open_text, &log, asked, Outcome::Listened).await?;
    Ok(Some((open_text, log, answer)))
}

async fn write(
    app: &App,
    actor: &Actor,
    item: &ItemView,
    sent: &Exchange,
    asked: &LogRequest,
) -> Result<(OpenText, Log, LogAnswer)> {
    let id = &item.id;
    if asked.batch.as_ref().is_some_and(|batch| batch.split.is_some()) {
        settle_item(app, id).await?;
    }
    let mut tx = app.db.write_beside(&[&id.0]).await?;
    let mut open_text =
        OpenText::for_change(&mut Change::load(&mut tx, actor, id).await?, &sent.chapter).await?;
    let name = open_text.name.clone();
    let log_of = LogOf(id, &name);
    let mut log = match log_of.find(&mut tx).await?.filter(|log| !asked.is_broken || log.id != asked.id) {
        Some(log) => log,
        None => begin(&mut tx, id, &open_text).await?,
    };
    if !leads_to(&log, &open_text) {
        let text = open_text.text();
        log_of.append(&mut tx, &mut log, &json!({ "text": text }).to_string()).await?;
        log.text_hash = secret::digest(&text);
        log.backlog += LONGEST_BACKLOG;
    }
    if let Some(snapshot) = asked.snapshot.as_ref().filter(|_| reaches(&log, asked)) {
        let start = json!({ "snapshot": open_text.unmasked(&mut tx, id, snapshot).await? });
        log_of.start_from(&mut tx, &mut log, asked.version, &start.to_string()).await?;
    }
    let outcome = match asked.batch.as_ref().filter(|_| reaches(&log, asked)) {
        Some(batch) if has_next_place(&mut log, &sent.seat, asked.version, batch) => {
            take(&mut tx, actor, item, sent, batch, &mut open_text, &mut log).await?
        }
        Some(_) => Outcome::TooLate,
        None => Outcome::Listened,
    };
    // The caret of a batch that was not taken stands in text that nobody else has yet.
    let seat = open_text.room.seats.iter().find(|seat| seat.id == sent.seat);
    let is_ahead = asked.batch.is_some() && outcome != Outcome::Taken;
    let sent = &Exchange {
        caret: if is_ahead { seat.and_then(|seat| seat.caret) } else { sent.caret },
        ..sent.clone()
    };
    seats::sit_down(&mut tx, actor, id, &mut open_text, sent, outcome == Outcome::Taken).await?;
    log_of.put(&mut tx, &log).await?;
    let answer = answer(&mut tx, id, &open_text, &log, asked, outcome).await?;
    tx.commit().await?;
    Ok((open_text, log, answer))
}

async fn begin(tx: &mut Tx, id: &ItemId, open_text: &OpenText) -> Result<Log> {
    let text = open_text.text();
    let mut log = Log { id: secret::id(), text_hash: secret::digest(&text), ..Log::default() };
    open_text.store(tx, id, None).await?;
    LogOf(id, &open_text.name).begin(tx, &mut log, &json!({ "text": text }).to_string()).await?;
    Ok(log)
}

/// A write from outside leaves the log behind. A removed chapter's editors keep their text, so that they can bring it
/// back.
fn leads_to(log: &Log, open_text: &OpenText) -> bool {
    open_text.is_blank() || log.text_hash == secret::digest(&open_text.text())
}

fn reaches(log: &Log, asked: &LogRequest) -> bool {
    log.id == asked.id && (log.oldest..=log.version).contains(&asked.version)
}

/// If the batch is too late, this may reserve the next place for it.
fn has_next_place(log: &mut Log, seat: &str, version: i64, batch: &Batch) -> bool {
    let is_free = log.reserved.as_ref().is_none_or(|(holder, until)| holder == seat || *until < now());
    if is_free && version != log.version && batch.tries >= TRIES_BEFORE_RESERVING {
        log.reserved = Some((seat.to_owned(), now() + RESERVED_FOR));
    }
    is_free && version == log.version
}

async fn take(
    tx: &mut Tx,
    actor: &Actor,
    item: &ItemView,
    sent: &Exchange,
    batch: &Batch,
    open_text: &mut OpenText,
    log: &mut Log,
) -> Result<Outcome> {
    let id = &item.id;
    let text = match &batch.text {
        Some(text) => text.clone(),
        None => {
            let mut before = [open_text.text()];
            concealed::mask_in_place(tx, actor, item, &mut before).await?;
            match batch.change.applied_to(&before[0]) {
                Ok(text) if checksum(&text) == batch.checksum => text,
                _ => return Ok(Outcome::SendText),
            }
        }
    };
    let text = open_text.checked(&open_text.unmasked(tx, id, &text).await?)?;
    let steps = open_text.unmasked(tx, id, &batch.steps).await?;
    let mut entry = json!({ "seat": sent.seat, "id": sent.id, "steps": steps });
    if !batch.accepts.is_empty() && !comments::accept_all_or_none(tx, actor, id, &batch.accepts).await? {
        return Ok(Outcome::Decided);
    }
    match &batch.split {
        Some(_) if !open_text.room.pending.is_empty() => return Ok(Outcome::TooLate),
        Some(split) => entry["moved"] = split::split(tx, actor, id, open_text, log, &text, split).await?,
        None => open_text.room.pending.change(&open_text.saved, &text, &actor.id),
    }
    LogOf(id, &open_text.name).append(tx, log, &entry.to_string()).await?;
    (log.text_hash, log.reserved) = (secret::digest(&text), None);
    Ok(Outcome::Taken)
}

async fn answer(
    conn: &mut Conn,
    id: &ItemId,
    open_text: &OpenText,
    log: &Log,
    asked: &LogRequest,
    mut outcome: Outcome,
) -> Result<LogAnswer> {
    let log_of = LogOf(id, &open_text.name);
    let mut entries = Vec::new();
    if asked.id.is_empty() || asked.is_broken {
        let (version, start) = log_of.start(conn).await?.unwrap_or_default();
        entries.push(start);
        entries.extend(log_of.entries_after(conn, log, version).await?);
        entries.push(json!({ "text": open_text.text() }).to_string());
    } else if reaches(log, asked) {
        entries = log_of.entries_after(conn, log, asked.version).await?;
    } else {
        outcome = Outcome::Lost;
    }
    let wants_snapshot = log.backlog >= LONGEST_BACKLOG;
    Ok(LogAnswer { id: log.id.clone(), version: log.version, outcome, entries, wants_snapshot })
}

/// `checksumOf` in `lib/splices.ts` computes the same.
fn checksum(text: &str) -> i32 {
    text.encode_utf16().fold(0, |sum: i32, unit| sum.wrapping_mul(31).wrapping_add(unit.into()))
}

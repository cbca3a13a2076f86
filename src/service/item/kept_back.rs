//! No restore shows what has since been kept back from readers, in a secret or in a held chapter.

use std::collections::{HashMap, HashSet};

use crate::content::secret_words::{SecretWords, words_if_short};
use crate::domain::{ItemId, Known, Outline, Result, WrongState, secrets};
use crate::store::{Conn, revisions};

/// At most this many earlier texts are searched for secrets that have been deleted.
const MOST_TEXTS: usize = 200;

/// `restored` is made from the save `revision`.
pub(super) async fn require_secrets_kept(
    conn: &mut Conn,
    id: &ItemId,
    revision: i64,
    now: &Outline,
    restored: &Outline,
) -> Result<()> {
    let mut hidden = deleted_secrets(conn, id, revision, now).await?;
    if hidden.is_empty() && now.secret_ids().next().is_none() && now.events.iter().all(|event| !event.secret)
    {
        return Ok(());
    }
    hidden.extend(parts(conn, id, now, Known::All).await?);
    let is_opened = would_show(conn, id, &hidden, now, restored).await?;
    if is_opened { Err(WrongState::WouldOpenSecret.into()) } else { Ok(()) }
}

/// The words of a held chapter may once have been part of another.
pub(super) async fn require_held_kept(
    conn: &mut Conn,
    id: &ItemId,
    now: &Outline,
    restored: &Outline,
) -> Result<()> {
    if now.chapters.iter().all(|chapter| !chapter.held) {
        return Ok(());
    }
    let only = |outline: &Outline, held: bool| Outline {
        chapters: outline.chapters.iter().filter(|chapter| chapter.held == held).cloned().collect(),
        ..Outline::default()
    };
    let hidden = parts(conn, id, &only(now, true), Known::Nothing).await?;
    let is_released = would_show(conn, id, &hidden, &only(now, false), &only(restored, false)).await?;
    if is_released { Err(WrongState::WouldReleaseHeld.into()) } else { Ok(()) }
}

/// Returns whether `restored` shows one of the hidden parts that `now` does not, even in other words.
async fn would_show(
    conn: &mut Conn,
    id: &ItemId,
    hidden: &HashSet<String>,
    now: &Outline,
    restored: &Outline,
) -> Result<bool> {
    let shown = parts(conn, id, now, Known::Nothing).await?;
    let would_be_shown = parts(conn, id, restored, Known::Nothing).await?;
    let hidden_words = SecretWords::new(lines(hidden.difference(&shown)), lines(shown.iter()));
    let short_lines = Vec::from_iter(lines(hidden.difference(&shown)).filter_map(words_if_short));
    let is_like_one = |words: HashSet<String>| {
        short_lines
            .iter()
            .any(|line| 3 * line.intersection(&words).count() >= 2 * line.len().max(words.len()))
    };
    Ok(hidden.difference(&shown).any(|part| would_be_shown.contains(part))
        || lines(would_be_shown.difference(&shown))
            .any(|line| hidden_words.are_in(line) || words_if_short(line).is_some_and(is_like_one)))
}

/// Returns the lines that each secret passage had last, of those saved after `revision` and gone now.
async fn deleted_secrets(
    conn: &mut Conn,
    id: &ItemId,
    revision: i64,
    now: &Outline,
) -> Result<HashSet<String>> {
    let mut seen: HashSet<_> =
        now.chapters.iter().flat_map(|chapter| &chapter.secrets).map(|passage| passage.id.clone()).collect();
    let mut by_text = HashMap::<_, Vec<_>>::new();
    revisions::each_with_secrets_after(conn, id, revision, |outline| {
        for chapter in &outline.chapters {
            for passage in &chapter.secrets {
                if by_text.len() < MOST_TEXTS && seen.insert(passage.id.clone()) {
                    by_text.entry(chapter.written_hash().clone()).or_default().push(passage.index);
                }
            }
        }
    })
    .await?;
    let mut found = HashSet::new();
    for (hash, indexes) in by_text {
        let text = revisions::text(conn, id, &hash).await?;
        let marked = secrets::marked(&text).0;
        found.extend(
            indexes.iter().filter_map(|index| marked.get(*index)).flat_map(|secret| named_lines(secret.body)),
        );
    }
    Ok(found)
}

fn named_lines(text: &str) -> impl Iterator<Item = String> {
    text.lines()
        .filter(|line| line.contains(char::is_alphanumeric))
        .map(|line| format!("line {}", line.trim()))
}

fn lines<'a>(parts: impl Iterator<Item = &'a String>) -> impl Iterator<Item = &'a str> {
    parts.filter_map(|part| part.strip_prefix("line ")).filter(|line| !line.starts_with(":::"))
}

/// Names each part that can be secret: a line by its words, an event by its id, and the rest by their labels.
async fn parts(conn: &mut Conn, id: &ItemId, outline: &Outline, known: Known) -> Result<HashSet<String>> {
    let outline = outline.clone().knowing(&known);
    let texts = revisions::written_texts(conn, id, &outline.chapters).await?;
    let events = outline.events.iter().filter(|event| known == Known::All || !event.secret);
    let Outline { fields, atlas, .. } = &outline;
    Ok(texts
        .iter()
        .flat_map(|text| named_lines(text))
        .chain(events.map(|event| format!("event {}", event.id)))
        .chain(fields.iter().map(|field| format!("field {}", field.label)))
        .chain(atlas.pins.iter().map(|pin| format!("pin {}", pin.label)))
        .chain(
            atlas
                .relations
                .iter()
                .map(|relation| format!("relation {} {}", relation.label, relation.target_id)),
        )
        .collect())
}

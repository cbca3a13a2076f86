//! No restore, and no text that is sent whole, shows what has been kept back in a secret or in a held or timed chapter.

use std::collections::{HashMap, HashSet};

use unicode_segmentation::UnicodeSegmentation;

use super::chapters::{ChapterEdit, Draft};
use crate::content::secret_words::{SecretWords, words_if_short};
use crate::domain::{Chapter, Item, ItemId, Known, Outline, Result, Template, WrongState, secrets};
use crate::service::secrets::wording_of;
use crate::store::{Conn, Tx, reveals, revisions};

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
    hidden.extend(now.templates.iter().flat_map(secret_parts));
    if hidden.is_empty() && now.secret_ids().next().is_none() && now.events.iter().all(|event| !event.secret)
    {
        return Ok(());
    }
    hidden.extend(parts(conn, id, now, Known::All).await?);
    let earlier = revisions::outline(conn, id, revision).await?;
    let mut still_secret = parts(conn, id, &earlier, Known::All).await?;
    let open = parts(conn, id, &earlier, Known::Nothing).await?;
    still_secret.retain(|part| !open.contains(part));
    // What stood beside a secret in that save was never that secret, however alike the two are.
    hidden.retain(|part| !still_secret.contains(part));
    let is_opened = would_show(conn, id, &hidden, now, restored, Likeness::Loose).await?;
    if is_opened { Err(WrongState::WouldOpenSecret.into()) } else { Ok(()) }
}

/// The words of a held or timed chapter may once have been part of another.
pub(super) async fn require_held_kept(
    conn: &mut Conn,
    item: &Item,
    revision: i64,
    now: &Outline,
    restored: &Outline,
) -> Result<()> {
    if !now.chapters.iter().any(|chapter| is_kept_back(item, chapter)) {
        return Ok(());
    }
    let only = |outline: &Outline, kept_back: bool| Outline {
        chapters: outline
            .chapters
            .iter()
            .filter(|chapter| is_kept_back(item, chapter) == kept_back)
            .cloned()
            .collect(),
        ..Outline::default()
    };
    let (id, mut earlier) = (&item.id, revisions::outline(conn, &item.id, revision).await?);
    earlier.chapters.retain(|was| now.chapter(&was.id).is_some_and(|chapter| is_kept_back(item, chapter)));
    let mut hidden = parts(conn, id, &only(now, true), Known::Nothing).await?;
    // What such a chapter already had in that save did not come from another.
    let its_own =
        parts(conn, id, &Outline { chapters: earlier.chapters, ..Outline::default() }, Known::Nothing)
            .await?;
    hidden.retain(|part| !its_own.contains(part));
    let is_released =
        would_show(conn, id, &hidden, &only(now, false), &only(restored, false), Likeness::Close).await?;
    if is_released { Err(WrongState::WouldReleaseHeld.into()) } else { Ok(()) }
}

fn is_kept_back(item: &Item, chapter: &Chapter) -> bool {
    chapter.held || item.releases.due.contains_key(&chapter.id) || item.releases.waiting.contains(&chapter.id)
}

/// Refuses a whole manuscript that names no chapter for the words of a held or timed one, and puts them in another.
pub(super) async fn require_in_own_chapters(
    conn: &mut Conn,
    item: &Item,
    edits: &[ChapterEdit],
    old: &Outline,
    draft: &Draft,
) -> Result<()> {
    let named: Vec<_> = match edits {
        [ChapterEdit::Body(_)] => Vec::new(),
        [ChapterEdit::ReplaceAll(inputs)] => inputs.iter().filter_map(|input| input.id.as_ref()).collect(),
        _ => return Ok(()),
    };
    let is_kept_back = |chapter: &&Chapter| is_kept_back(item, chapter);
    let is_changed = |chapter: &&Chapter| {
        draft.outline.chapter(&chapter.id).is_none_or(|now| now.text_hash != chapter.text_hash)
    };
    let kept_back = Vec::from_iter(
        old.chapters
            .iter()
            .filter(is_kept_back)
            .filter(is_changed)
            .filter(|chapter| !named.contains(&&chapter.id))
            .cloned(),
    );
    if kept_back.is_empty() {
        return Ok(());
    }
    let out = Vec::from_iter(old.chapters.iter().filter(|chapter| !is_kept_back(chapter)).cloned());
    let out = revisions::texts(conn, &item.id, &out).await?;
    for (was, text) in kept_back.iter().zip(revisions::texts(conn, &item.id, &kept_back).await?) {
        let others = draft
            .outline
            .chapters
            .iter()
            .filter(|other| other.id != was.id && !other.held && !named.contains(&&other.id));
        let mut lines = others
            .filter_map(|other| draft.texts_by_hash.get(&other.text_hash))
            .flat_map(|text| text.lines())
            .peekable();
        if lines.peek().is_none() {
            continue;
        }
        let words = SecretWords::new(text.lines(), out.iter().flat_map(|text| text.lines()));
        if lines.any(|line| words.may_be_in(line)) {
            return Err(WrongState::ChaptersNeedIds.into());
        }
    }
    Ok(())
}

/// A secret was revealed as it read then. Going back to other words of it ends the reveal, since they may say more.
pub(super) async fn end_reveals_of_other_words(
    tx: &mut Tx,
    id: &ItemId,
    now: &Outline,
    restored: &Outline,
) -> Result<()> {
    let revealed =
        HashSet::<String>::from_iter(reveals::on(tx, id).await?.into_iter().map(|(secret, _)| secret));
    for secret in restored.secret_ids().filter(|secret| revealed.contains(*secret)) {
        let latest = match wording_of(tx, id, now, secret).await? {
            None => {
                let last = revisions::last_outline_with(tx, id, secret).await?.unwrap_or_default();
                wording_of(tx, id, &last, secret).await?
            }
            present => present,
        };
        let wordings = latest.zip(wording_of(tx, id, restored, secret).await?);
        if !wordings.is_some_and(|(latest, older)| latest.0 == older.0 && latest.1.contains(&older.1)) {
            reveals::set(tx, id, secret, &[]).await?;
        }
    }
    Ok(())
}

/// Whole chapters have short sentences that are alike by chance, so only a secret's are matched loosely.
#[derive(Clone, Copy, PartialEq)]
enum Likeness {
    Close,
    Loose,
}

/// Returns whether `restored` shows one of the hidden parts that `now` does not, even in other words.
async fn would_show(
    conn: &mut Conn,
    id: &ItemId,
    hidden: &HashSet<String>,
    now: &Outline,
    restored: &Outline,
    likeness: Likeness,
) -> Result<bool> {
    let shown = parts(conn, id, now, Known::Nothing).await?;
    let would_be_shown = parts(conn, id, restored, Known::Nothing).await?;
    let hidden_words = SecretWords::new(lines(hidden.difference(&shown)), lines(shown.iter()));
    let open_sentences = HashSet::<_>::from_iter(lines(shown.iter()).flat_map(sentences));
    let open_text = Vec::from_iter(lines(shown.iter())).join("\n");
    let hidden_sentences =
        lines(hidden.difference(&shown)).flat_map(sentences).filter(|sentence| !open_text.contains(sentence));
    let short =
        Vec::from_iter(hidden_sentences.filter_map(|sentence| Some((sentence, words_if_short(sentence)?))));
    let is_hidden = |sentence: &str| {
        let words = words_if_short(sentence).unwrap_or_default();
        let is_like = |(secret, its_words): &(&str, HashSet<String>)| match likeness {
            Likeness::Close => its_words.len() > 3 && sentence.contains(secret),
            Likeness::Loose => {
                (its_words.len() > 2 && sentence.contains(secret))
                    || 3 * its_words.intersection(&words).count() >= 2 * its_words.len().max(words.len())
            }
        };
        !open_sentences.contains(sentence) && (hidden_words.are_in(sentence) || short.iter().any(is_like))
    };
    Ok(hidden.difference(&shown).any(|part| would_be_shown.contains(part))
        || lines(would_be_shown.difference(&shown))
            .any(|line| hidden_words.are_in(line) || sentences(line).any(is_hidden)))
}

/// Returns them without their closing marks.
fn sentences(line: &str) -> impl Iterator<Item = &str> {
    line.unicode_sentences().map(|sentence| sentence.trim_matches(|mark: char| !mark.is_alphanumeric()))
}

/// Returns the parts that each secret had last, of those saved after `revision` and gone now, and whatever has been
/// secret in a template since.
async fn deleted_secrets(
    conn: &mut Conn,
    id: &ItemId,
    revision: i64,
    now: &Outline,
) -> Result<HashSet<String>> {
    let secret_events = now.events.iter().filter(|event| event.secret).map(|event| event.id.as_str());
    let mut seen: HashSet<_> = now.secret_ids().chain(secret_events).map(str::to_owned).collect();
    let mut by_text = HashMap::<_, Vec<_>>::new();
    let mut found = HashSet::new();
    revisions::each_with_secrets_after(conn, id, revision, |mut outline| {
        found.extend(outline.templates.iter().flat_map(secret_parts));
        for chapter in &outline.chapters {
            for passage in &chapter.secrets {
                if by_text.len() < MOST_TEXTS && seen.insert(passage.id.clone()) {
                    by_text.entry(chapter.written_hash().clone()).or_default().push(passage.index);
                }
            }
        }
        let mut is_unseen = |secret: Option<&str>| secret.is_some_and(|id| seen.insert(id.to_owned()));
        outline.fields.retain(|field| is_unseen(field.secrecy.id()));
        outline.atlas.pins.retain(|pin| is_unseen(pin.secrecy.id()));
        outline.atlas.relations.retain(|relation| is_unseen(relation.secrecy.id()));
        outline.events.retain(|event| is_unseen(event.secret.then_some(&event.id)));
        outline.summary.clear();
        found.extend(row_parts(&outline));
    })
    .await?;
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

/// Names each part that can be secret: a line by its words, and the rest as [`row_parts`] does.
async fn parts(conn: &mut Conn, id: &ItemId, outline: &Outline, known: Known) -> Result<HashSet<String>> {
    let mut parts = HashSet::from_iter(outline.templates.iter().flat_map(|template| match known {
        Known::All => template_parts(template),
        _ => template_parts(&template.clone().without_secrets()),
    }));
    let mut outline = outline.clone().knowing(&known);
    outline.events.retain(|event| known == Known::All || !event.secret);
    let texts = revisions::written_texts(conn, id, &outline.chapters).await?;
    parts.extend(texts.iter().flat_map(|text| named_lines(text)).chain(row_parts(&outline)));
    Ok(parts)
}

/// Names an event by its id, and other rows both by their labels and without them, since a secret may be relabelled.
/// Words may move between a text and a value, so values of some length count as lines too.
fn row_parts(outline: &Outline) -> impl Iterator<Item = String> {
    let Outline { fields, atlas, summary, events, .. } = outline;
    let filled = fields.iter().filter(|field| !field.value.is_empty());
    let values = filled.clone().map(|field| &field.value);
    let texts =
        values.clone().chain([summary]).chain(events.iter().flat_map(|event| [&event.title, &event.text]));
    texts
        .filter(|text| text.unicode_words().count() > 2)
        .flat_map(|text| named_lines(text))
        .chain(events.iter().map(|event| format!("event {}", event.id)))
        .chain(fields.iter().map(|field| format!("field {}", field.label)))
        .chain(filled.map(|field| format!("line {}: {}", field.label, field.value)))
        .chain(values.map(|value| format!("value {value}")))
        .chain(atlas.pins.iter().flat_map(|pin| {
            [format!("pin {}", pin.label), format!("pin-at {:?} {} {}", pin.target_id, pin.x, pin.y)]
        }))
        .chain(atlas.relations.iter().flat_map(|relation| {
            let target = &relation.target_id;
            [format!("relation {} {target}", relation.label), format!("relation-to {target}")]
        }))
}

fn template_parts(template: &Template) -> HashSet<String> {
    let fields = template.fields.iter().flat_map(|field| field.former_labels.iter().chain([&field.label]));
    let fields = fields.map(|label| format!("template {} {label}", template.id));
    named_lines(&template.content).chain(fields).collect()
}

fn secret_parts(template: &Template) -> HashSet<String> {
    &template_parts(template) - &template_parts(&template.clone().without_secrets())
}

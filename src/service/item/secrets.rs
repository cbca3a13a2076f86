//! What a save means for an item's secrets. Each keeps its id, and so the people who know it, for as long as it is
//! plainly the same secret.

use std::collections::HashSet;

use super::chapters::Draft;
use super::unquote::unquote;
use crate::content::{merge, secret};
use crate::domain::secrets::{self, MayBeSecret};
use crate::domain::{Chapter, ItemId, Known, NotAllowed, Outline, Result, Secrecy};
use crate::store::{Conn, Tx, revisions};

/// One save makes at most this many comparisons of changed passages with earlier ones.
const MOST_COMPARISONS: usize = 400;

/// Gives each secret in `new` the id of an identical old one, or else of the only old one with the same name, or else
/// of the only one that differs just slightly in its label. Any other secret gets a fresh id.
pub(super) fn identify<Entry: MayBeSecret>(old: &[Entry], new: &mut [Entry]) {
    let mut free: Vec<_> = old.iter().filter(|entry| entry.secrecy().secret).collect();
    let mut unmatched = Vec::new();
    for entry in new {
        *entry.secrecy_mut() = Secrecy::of(entry.secrecy().secret);
        match free.iter().position(|old| old.gist() == entry.gist()) {
            _ if !entry.secrecy().secret => {}
            Some(twin) => entry.secrecy_mut().secret_id.clone_from(&free.remove(twin).secrecy().secret_id),
            None => unmatched.push(entry),
        }
    }
    let is_namesake = |one: &Entry, other: &Entry| one.gist().0 == other.gist().0;
    let is_reworded = |one: &Entry, other: &Entry| {
        let ((label, rest), (other_label, other_rest)) = (one.labelled(), other.labelled());
        rest == other_rest && strsim::normalized_levenshtein(label, other_label) >= 0.7
    };
    for is_same in [&is_namesake as &dyn Fn(&Entry, &Entry) -> bool, &is_reworded] {
        for index in 0..unmatched.len() {
            let alike: Vec<_> = (0..free.len()).filter(|&old| is_same(free[old], unmatched[index])).collect();
            let is_waiting = |entry: &Entry| entry.secrecy().secret_id.is_empty();
            if let [only] = alike[..]
                && is_waiting(unmatched[index])
                && unmatched.iter().filter(|other| is_waiting(other) && is_same(free[only], other)).count()
                    == 1
            {
                unmatched[index].secrecy_mut().secret_id.clone_from(&free.remove(only).secrecy().secret_id);
            }
        }
    }
    for entry in unmatched.into_iter().filter(|entry| entry.secrecy().secret_id.is_empty()) {
        entry.secrecy_mut().secret_id = secret::id();
    }
}

/// Prepares a draft to be stored after `old`, of whose secrets the writer knew only `known`.
pub(super) async fn settle(
    tx: &mut Tx,
    id: &ItemId,
    old: &Outline,
    known: &Known,
    draft: &mut Draft,
) -> Result<()> {
    if *known != Known::All {
        keep_unknown_entries(old, known, &mut draft.outline)?;
        keep_unknown_passages(tx, id, old, known, draft).await?;
    }
    if draft.outline.secret_ids().next().is_some() {
        identify_passages(tx, id, old, draft).await?;
        unquote(tx, id, old, draft).await?;
    }
    Ok(())
}

/// Returns whether `old` and the draft differ only in their secrets, so that readers would get the same from both.
pub(super) async fn only_secrets_differ(
    conn: &mut Conn,
    id: &ItemId,
    old: &Outline,
    draft: &Draft,
) -> Result<bool> {
    let open = |outline: &Outline| {
        let mut open = outline.clone().knowing(&Known::Nothing);
        open.chapters.retain(|chapter| {
            outline.chapters.len() > 1 || !chapter.title.is_empty() || chapter.text_hash != secret::digest("")
        });
        open
    };
    let (before, mut after) = (open(old), open(&draft.outline));
    let has_secrets = |chapter: &Chapter| {
        old.chapters
            .iter()
            .chain(&draft.outline.chapters)
            .any(|twin| twin.id == chapter.id && twin.whole_hash.is_some())
    };
    // The editor may respace the paragraphs around a secret.
    for (was, is) in before
        .chapters
        .iter()
        .zip(&mut after.chapters)
        .filter(|(was, is)| was.text_hash != is.text_hash && has_secrets(is))
    {
        let earlier = revisions::text(conn, id, &was.text_hash).await?;
        if draft
            .texts_by_hash
            .get(&is.text_hash)
            .is_some_and(|text| paragraphs(text).eq(paragraphs(&earlier)))
        {
            is.text_hash.clone_from(&was.text_hash);
        }
    }
    Ok(before == after)
}

fn paragraphs(text: &str) -> impl Iterator<Item = &str> {
    text.split("\n\n").map(|paragraph| paragraph.trim_matches('\n')).filter(|paragraph| !paragraph.is_empty())
}

/// Keeps the secret entries that the writer cannot see, as when an `ADMIN` edits without a role.
fn keep_unknown_entries(old: &Outline, known: &Known, new: &mut Outline) -> Result<()> {
    fn keep<Entry: MayBeSecret>(old: &[Entry], known: &Known, new: &mut Vec<Entry>) {
        for (index, entry) in old.iter().enumerate().filter(|(_, entry)| !entry.secrecy().is_among(known)) {
            if new.iter().all(|other| other.secrecy() != entry.secrecy()) {
                new.insert(index.min(new.len()), entry.clone());
            }
        }
    }
    keep(&old.fields, known, &mut new.fields);
    keep(&old.atlas.pins, known, &mut new.atlas.pins);
    keep(&old.atlas.relations, known, &mut new.atlas.relations);
    if new.templates != old.templates && new.templates != old.clone().knowing(known).templates {
        return Err(NotAllowed::ItemRole.into());
    }
    new.templates.clone_from(&old.templates);
    new.template = new.template.take().or(old.template.clone());
    Ok(())
}

/// Keeps each secret passage that the writer cannot see, in its place if that still exists. Otherwise the passage goes
/// to the end of its chapter, or of the last chapter.
async fn keep_unknown_passages(
    conn: &mut Conn,
    id: &ItemId,
    old: &Outline,
    known: &Known,
    draft: &mut Draft,
) -> Result<()> {
    for was in
        old.chapters.iter().filter(|chapter| chapter.secrets.iter().any(|secret| !known.includes(&secret.id)))
    {
        let chapters = &draft.outline.chapters;
        let index =
            chapters.iter().position(|chapter| chapter.id == was.id).or(chapters.len().checked_sub(1));
        let index = index.filter(|_| draft.outline.ink.is_none()).ok_or(NotAllowed::ItemRole)?;
        let is = chapters[index].clone();
        let whole = revisions::text(conn, id, was.written_hash()).await?;
        let is_known = |index: usize| was.secrets.get(index).is_some_and(|secret| known.includes(&secret.id));
        let visible = secrets::keeping(&whole, is_known);
        let typed = match draft.texts_by_hash.get(is.written_hash()) {
            Some(text) => text.clone(),
            None => revisions::written_texts(conn, id, std::slice::from_ref(&is)).await?.concat(),
        };
        // The writer may still have had a paragraph from before it was made secret.
        let typed = merge::keeping_secret(&typed, &whole);
        let hidden: Vec<_> = secrets::marked(&whole)
            .0
            .into_iter()
            .enumerate()
            .filter(|(index, _)| !is_known(*index))
            .map(|(_, secret)| secret)
            .collect();
        let merged =
            if typed == visible { whole.clone() } else { merge::merge(&visible, &typed, &whole).text };
        let bodies: HashSet<_> = secrets::marked(&merged).0.iter().map(|secret| secret.body).collect();
        let is_sound = hidden.iter().all(|secret| bodies.contains(secret.body))
            && paragraphs(&secrets::without_secrets(&merged))
                .eq(paragraphs(&secrets::without_secrets(&typed)));
        let text = match is_sound {
            true => with_sources(&merged, &secrets::marked(&whole).0),
            false => hidden.iter().fold(secrets::closed(&typed), |text, secret| {
                format!("{text}\n\n{}", secrets::closed(secret.source))
            }),
        };
        draft.outline.chapters[index] = draft.new_chapter(is.id, is.title, text)?;
    }
    Ok(())
}

/// A merge spaces every secret's marks alike. This gives the unchanged secrets their own spacing back.
fn with_sources(merged: &str, originals: &[secrets::Marked]) -> String {
    let (marked, rest) = secrets::marked(merged);
    let source = |secret: &secrets::Marked| {
        let original = originals.iter().find(|original| original.is_closed && original.body == secret.body);
        format!("{}{}", secret.before, original.unwrap_or(secret).source)
    };
    marked.iter().map(source).collect::<String>() + rest
}

/// A passage keeps its id when it is moved, and while its words stay mostly the same. Two joined get a fresh id.
async fn identify_passages(
    conn: &mut Conn,
    id: &ItemId,
    old: &Outline,
    Draft { outline, texts_by_hash, .. }: &mut Draft,
) -> Result<()> {
    let (rewritten, untouched): (Vec<_>, Vec<_>) = outline.chapters.iter_mut().partition(|chapter| {
        chapter.whole_hash.as_ref().is_some_and(|hash| texts_by_hash.contains_key(hash))
    });
    let taken: HashSet<_> =
        untouched.iter().flat_map(|chapter| &chapter.secrets).map(|secret| &secret.id).collect();
    let mut free = Vec::new();
    for chapter in
        old.chapters.iter().filter(|chapter| chapter.secrets.iter().any(|secret| !taken.contains(&secret.id)))
    {
        let whole = revisions::text(conn, id, chapter.written_hash()).await?;
        let passages = chapter
            .secrets
            .iter()
            .zip(secrets::marked(&whole).0)
            .filter(|(secret, _)| !taken.contains(&secret.id));
        free.extend(passages.map(|(secret, marked)| (&secret.id, marked.body.to_owned())));
    }
    let mut changed = Vec::new();
    for chapter in rewritten {
        let marked = secrets::marked(&texts_by_hash[chapter.written_hash()]).0;
        let as_before = old.chapter(&chapter.id).filter(|was| was.secrets.len() == marked.len());
        for (passage, body) in chapter.secrets.iter_mut().zip(marked.iter().map(|marked| marked.body)) {
            match free.iter().position(|(_, earlier)| earlier == body) {
                Some(twin) => passage.id.clone_from(free.swap_remove(twin).0),
                None => {
                    let earlier = as_before.and_then(|was| was.secrets.get(passage.index)).map(|was| &was.id);
                    changed.push((passage, body, earlier));
                }
            }
        }
    }
    // A replacement throughout a book changes many at once, and leaves each in its place.
    changed.retain_mut(|(passage, body, earlier)| {
        let place = free.iter().position(|(id, _)| Some(*id) == *earlier);
        let Some(place) = place.filter(|&place| is_mostly_same(&free[place].1, body)) else { return true };
        passage.id.clone_from(free.swap_remove(place).0);
        false
    });
    if changed.len() * free.len() > MOST_COMPARISONS {
        return Ok(());
    }
    let mut earlier: Vec<_> = free.iter().map(|(id, body)| (Some(*id), body, trigrams(body))).collect();
    for (passage, body, _) in changed {
        let now = trigrams(body);
        let mut sources = earlier
            .iter_mut()
            .map(|source| (source.2.intersection(&now).count(), source))
            .filter(|(shared, source)| 2 * shared > source.2.len());
        if let (Some((shared, (id, was, _))), None) = (sources.next(), sources.next())
            && (2 * shared > now.len() || body.contains(was.as_str()))
            && let Some(id) = id.take()
        {
            passage.id.clone_from(id);
        }
    }
    Ok(())
}

fn is_mostly_same(one: &str, other: &str) -> bool {
    let [one, other] = [one, other].map(trigrams);
    2 * one.intersection(&other).count() > one.len().max(other.len())
}

fn trigrams(text: &str) -> HashSet<[char; 3]> {
    Vec::from_iter(text.chars()).windows(3).map(|three| [three[0], three[1], three[2]]).collect()
}

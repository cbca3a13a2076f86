//! Keeps what is derived from an item's working and live text in step with them, in the same transaction.

use std::collections::HashMap;

use super::jobs::{self, Job};
use super::{App, now};
use crate::content::{ink, links, markdown, search, secret};
use crate::domain::{Chapter, Edition, Facet, Item, ItemId, Known, Outline, Result, secrets};
use crate::store::marks::{self, Marks};
use crate::store::search::{Part, Presence};
use crate::store::{self, Tx, items, revisions};

/// PostgreSQL indexes at most 1 MB of words in a row.
const ROW_BYTES: usize = 150_000;
/// At least this many parts are indexed in one step, which covers all of a note, or a few chapters.
const LEAST_PARTS: usize = 4;

/// Only what has changed is indexed again, so a save costs about as much as its chapter.
pub(super) async fn refresh(tx: &mut Tx, item: &Item) -> Result<()> {
    refresh_until(tx, item, |_| false).await.map(drop)
}

/// Returns whether indexing finished. If it did not, the next call resumes it.
pub(super) async fn refresh_until(tx: &mut Tx, item: &Item, must_stop: fn(&Tx) -> bool) -> Result<bool> {
    // One index serves everyone with a role, so secrets are kept apart in it.
    let whole = revisions::outline(tx, &item.id, item.working.revision).await?;
    let secret_relations = whole.atlas.relations.iter().filter(|relation| relation.secrecy.secret);
    let secret_relations: Vec<_> =
        secret_relations.map(|relation| (in_secret(&relation.target_id).0, false)).collect();
    let working = whole.clone().knowing(&Known::Nothing);
    let live = match &item.live {
        Some(live) => Some(
            item.as_in(Edition::Live, revisions::outline(tx, &item.id, live.revision).await?)
                .knowing(&Known::Nothing),
        ),
        None => None,
    };
    let marks = |values: &dyn Fn(&Outline) -> Vec<String>| -> Marks {
        let in_live = live.iter().flat_map(values).map(|value| (value, true));
        values(&working).into_iter().map(|value| (value, false)).chain(in_live).collect()
    };
    let mut mentions = marks(&|outline| {
        outline.mentions().filter(|&target| *target != item.id).map(|target| target.0.clone()).collect()
    });
    mentions.extend(secret_relations);
    let facets = marks(&|outline| Facet::all_of(outline, item.kind()));
    marks::set_mentions(tx, &item.id, &mentions).await?;
    marks::set_facets(tx, &item.id, &facets).await?;
    marks::set_working_name(tx, &item.id, &search::slug(&working.title)).await?;
    if let Some(live) = &live {
        marks::set_sort_keys(tx, &item.id, &search::slug(&live.title), live.words()).await?;
    }
    let editions = [(&working, false)].into_iter().chain(live.iter().map(|live| (live, true)));
    let scripts = editions
        .filter(|(outline, _)| outline.ink.is_some_and(|ink| ink.compiles) && outline.twine.is_none());
    let wanted: Vec<_> =
        scripts.filter_map(|(outline, is_live)| Some((outline.text_hashes().next()?, is_live))).collect();
    if !wanted.is_empty() {
        store::programs::want_only(tx, &item.id, &wanted).await?;
    }
    refresh_search(tx, &item.id, &whole, &working, live.as_ref(), must_stop).await
}

/// Returns the key that a secret relation is indexed under, so that its target's backlinks do not find it.
pub(super) fn in_secret(target: &ItemId) -> ItemId {
    ItemId(format!("secret {target}"))
}

/// A query's words must all be in one part. Each part holds the title's words too.
struct Source<'a> {
    weight: i64,
    text: String,
    chapter: Option<&'a Chapter>,
    is_script: bool,
}

async fn refresh_search(
    tx: &mut Tx,
    id: &ItemId,
    whole: &Outline,
    working: &Outline,
    live: Option<&Outline>,
    must_stop: fn(&Tx) -> bool,
) -> Result<bool> {
    let mut wanted = HashMap::<String, (Presence, Source)>::new();
    for (outline, is_live) in [(working, false)].into_iter().chain(live.map(|live| (live, true))) {
        for source in sources(outline, is_live) {
            let digest = secret::digest(&format!(
                "{} {:?} {}",
                source.weight,
                source.chapter.map(|chapter| &chapter.text_hash),
                source.text
            ));
            let (presence, _) = wanted.entry(digest).or_insert((Presence::default(), source));
            *if is_live { &mut presence.live } else { &mut presence.working } = true;
        }
    }
    let mut secrets = secret_sources(whole);
    for (digest, stored) in store::search::parts(tx, id).await? {
        let presence = wanted.remove(&digest).map(|(presence, _)| presence);
        if secrets.remove(&digest).is_none() && presence != Some(stored) {
            store::search::set_presence(tx, id, &digest, presence.unwrap_or_default()).await?;
        }
    }
    for (digest, source) in secrets {
        index_secrets(tx, id, &whole.title, &digest, source).await?;
    }
    for (done, (digest, (presence, source))) in wanted.into_iter().enumerate() {
        if done >= LEAST_PARTS && must_stop(tx) {
            return Ok(false);
        }
        let (heading, body) = match source.chapter {
            Some(chapter) => (
                source.text,
                plain(
                    &revisions::texts(tx, id, std::slice::from_ref(chapter)).await?.concat(),
                    source.is_script,
                ),
            ),
            None => (String::new(), source.text),
        };
        for piece in markdown::pieces(&body, ROW_BYTES).chain(body.trim().is_empty().then_some("")) {
            let text_hash = source.chapter.map(|chapter| chapter.text_hash.as_str());
            let words = search::index_words(&format!("{heading}\n{piece}"));
            store::search::add(
                tx,
                id,
                Part { digest: &digest, text_hash, weight: source.weight, presence, words },
            )
            .await?;
        }
    }
    Ok(true)
}

enum SecretSource<'a> {
    Chapter(&'a Chapter),
    Entry { id: &'a str, text: String },
}

/// Returns the sources by a digest of all that their words depend on.
fn secret_sources(outline: &Outline) -> HashMap<String, SecretSource<'_>> {
    let digest = |content: String| secret::digest(&format!("secret {} {content}", outline.title));
    let chapters = outline.chapters.iter().filter(|chapter| chapter.whole_hash.is_some()).map(|chapter| {
        let ids = Vec::from_iter(chapter.secrets.iter().map(|secret| &secret.id));
        (digest(format!("{} {ids:?}", chapter.written_hash())), SecretSource::Chapter(chapter))
    });
    let entries = secret_entries(outline)
        .map(|(id, text)| (digest(format!("{id} {text}")), SecretSource::Entry { id, text }));
    chapters.chain(entries).collect()
}

/// Returns the id and the words of each secret field, relation and pin.
pub(super) fn secret_entries(outline: &Outline) -> impl Iterator<Item = (&str, String)> {
    let fields =
        outline.fields.iter().map(|field| (&field.secrecy, format!("{}: {}", field.label, field.value)));
    let relations = outline
        .atlas
        .relations
        .iter()
        .map(|relation| (&relation.secrecy, format!("{} {}", relation.label, relation.reverse_label)));
    let pins = outline.atlas.pins.iter().map(|pin| (&pin.secrecy, pin.label.clone()));
    fields.chain(relations).chain(pins).filter_map(|(secrecy, text)| Some((secrecy.id()?, text)))
}

async fn index_secrets(
    tx: &mut Tx,
    item: &ItemId,
    title: &str,
    digest: &str,
    source: SecretSource<'_>,
) -> Result<()> {
    let texts = match source {
        SecretSource::Entry { id, text } => vec![(id, text)],
        SecretSource::Chapter(chapter) => {
            let whole = revisions::text(tx, item, chapter.written_hash()).await?;
            let passages = chapter.secrets.iter().zip(secrets::marked(&whole).0);
            passages.map(|(secret, marked)| (&*secret.id, plain(marked.body, false))).collect()
        }
    };
    for (id, text) in texts {
        for piece in markdown::pieces(&text, ROW_BYTES).chain(text.trim().is_empty().then_some("")) {
            store::search::add_secret(
                tx,
                item,
                digest,
                id,
                search::index_words(&format!("{title}\n{piece}")),
            )
            .await?;
        }
    }
    Ok(())
}

/// Indexes the items that a migration has asked for.
pub(crate) async fn complete_index(app: &App) -> Result<()> {
    let waiting = items::needing_indexing(&mut app.db.read().await?).await?;
    for id in waiting {
        let index = async {
            let mut tx = app.db.write_beside(&[&id.0]).await?;
            if let Some(item) = items::find(&mut tx, &id).await? {
                refresh(&mut tx, &item).await?;
            }
            items::mark_indexed(&mut tx, &id).await?;
            tx.commit().await
        };
        jobs::attempt(app, Job::Indexing, &id.0, now(), index).await?;
    }
    Ok(())
}

/// Returns plain text. An item's URL loses its id and name, since the reader may not be allowed to know them.
pub(super) fn plain(text: &str, is_script: bool) -> String {
    if is_script {
        ink::source::prose(text)
    } else {
        links::relink(&links::shortened(&markdown::to_plain(text), |_| true), |_| Some(String::new()))
    }
}

/// Returns the searchable text other than the title, the chapters and the events.
pub(super) fn about(outline: &Outline) -> String {
    let fields = outline.fields.iter().map(|field| format!("{}: {}", field.label, field.value));
    [outline.summary.clone(), outline.genre.clone(), outline.tags.join(", ")]
        .into_iter()
        .chain(fields)
        .collect::<Vec<_>>()
        .join("\n")
}

/// Readers get neither secret events nor a script, so the live version's are left out.
fn sources(outline: &Outline, is_live: bool) -> Vec<Source<'_>> {
    let is_script = outline.ink.is_some();
    let source = |weight, text: &str, chapter| Source {
        weight,
        text: format!("{}\n{text}", outline.title),
        chapter,
        is_script,
    };
    let events = outline.events.iter().filter(|event| !(is_live && event.secret));
    let events = events.map(|event| source(1, &format!("{}\n{}", event.title, event.text), None));
    let chapters = outline
        .chapters
        .iter()
        .filter(|_| !(is_live && is_script))
        .map(|chapter| source(1, &chapter.title, Some(chapter)));
    [source(3, "", None), source(2, &about(outline), None)]
        .into_iter()
        .chain(events)
        .chain(chapters)
        .collect()
}

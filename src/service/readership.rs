//! A story's reads, kudos and followers. None of them empties a cache, so a visitor's page may be half a minute behind.

use std::sync::PoisonError;

use super::throttle::{self, Limit};
use super::{App, HOUR, ItemView, playing, reading};
use crate::domain::{
    Action, Actor, Chapter, Error, ItemId, Kind, Named, NotAllowed, Prefer, Result, WrongState,
};
use crate::store::readership;
pub use crate::store::readership::{Measure, ReaderState};

crate::old_name!(type Regard = ReaderState);
crate::old_name!(use regard = reader_state);

/// A read records that somebody began a chapter, but not who.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Read {
    story: ItemId,
    chapter: String,
}

impl Read {
    /// People with a role on the story, and staff, do not count as readers.
    pub fn of(story: &ItemView, chapter: &str) -> Option<Self> {
        story.inside.is_none().then(|| Self { story: story.id.clone(), chapter: chapter.to_owned() })
    }

    /// Counts the read in memory, until [`store_reads`] writes it.
    pub fn count(&self, app: &App) {
        *app.memory.reads.lock().unwrap_or_else(PoisonError::into_inner).entry(self.clone()).or_default() +=
            1;
    }
}

pub async fn store_reads(app: &App) -> Result<()> {
    let counted = std::mem::take(&mut *app.memory.reads.lock().unwrap_or_else(PoisonError::into_inner));
    for batch in Vec::from_iter(counted).chunks(100) {
        let mut tx = app.db.write_beside(&["reads"]).await?;
        for (read, count) in batch {
            readership::add_reads(&mut tx, &read.story, &read.chapter, *count).await?;
        }
        tx.commit().await?;
    }
    Ok(())
}

/// Each reader gives a story kudos once. Giving it again changes nothing.
pub async fn set_kudos(app: &App, actor: &Actor, id: &ItemId, is_given: bool) -> Result<()> {
    let story = public_story(app, Some(actor), id).await?;
    if story.is_mine {
        return Err(NotAllowed::OwnStory.into());
    }
    let chapter = chapter_reached(app, actor, &story).await?;
    throttle::spend(app, &[Limit::new(&format!("kudos {}", actor.id), 200, HOUR)]).await?;
    let mut tx = app.db.write_beside(&[&id.0]).await?;
    match is_given {
        true => readership::give_kudos(&mut tx, id, &actor.id, chapter.as_deref()).await?,
        false => readership::take_back_kudos(&mut tx, id, &actor.id).await?,
    }
    tx.commit().await
}

/// Returns the story as readers see it, provided that anyone can read it.
pub async fn public_story(app: &App, actor: Option<&Actor>, id: &ItemId) -> Result<ItemView> {
    let story = match reading::summary(app, actor, id, Prefer::Live).await {
        Err(Error::HIDDEN) => reading::summary(app, actor, id, Prefer::Listed).await?,
        found => found?,
    };
    story.require_kind(Kind::Story)?;
    match story.obstacle(crate::domain::Action::Read) {
        Some(guard) => Err(guard.clone()),
        None if story.is_in_catalog() => Ok(story),
        None => Err(WrongState::NotPublic.into()),
    }
}

/// Returns the state of one chapter or of the whole story, or `None` if the story is not in the catalog.
pub async fn reader_state(
    app: &App,
    actor: Option<&Actor>,
    story: &ItemView,
    chapter: Option<&String>,
) -> Result<Option<ReaderState>> {
    if !story.is_in_catalog() {
        return Ok(None);
    }
    let chapters = chapter.map_or_else(
        || story.outline.chapters.iter().map(|chapter| &chapter.id).collect(),
        |only| vec![only],
    );
    let (mut conn, user) = (app.db.read().await?, actor.map(|actor| &actor.id));
    readership::reader_state(&mut conn, (&story.id, &story.owner_id), user, &chapters, chapter.is_none())
        .await
        .map(Some)
}

/// Returns the chapter that the reader is at, or else the first.
pub(super) async fn chapter_reached(app: &App, actor: &Actor, story: &ItemView) -> Result<Option<String>> {
    let place = playing::place_in(app, actor, &story.id).await?.map(|place| place.chapter_id);
    Ok(place.or_else(|| story.outline.chapters.first().map(|chapter| chapter.id.clone())))
}

/// There is one count for each [`Measure`], in the same order.
pub type Counts = [i64; 3];

#[derive(Clone, Debug)]
pub struct Readership {
    pub story: ItemView,
    /// The totals include chapters that have been removed.
    pub totals: Counts,
    pub chapters: Vec<(Chapter, Counts)>,
}

/// Only a story's editors may see its statistics.
pub async fn of(app: &App, actor: &Actor, id: &ItemId) -> Result<Readership> {
    let working = reading::summary(app, Some(actor), id, Prefer::Listed).await?;
    working.require_kind(Kind::Story)?;
    if !working.can(Action::ReadStatistics) {
        return Err(NotAllowed::ItemRole.into());
    }
    working.live_version.ok_or(WrongState::NeverPublished)?;
    let story = reading::summary(app, Some(actor), id, Prefer::Live).await?;
    let rows = readership::by_chapter(&mut app.db.read().await?, id).await?;
    let counts = |only: Option<&String>| -> Counts {
        let is_wanted = |chapter: &Option<String>| only.is_none() || chapter.as_ref() == only;
        std::array::from_fn(|index| {
            rows.iter().filter(|row| row.0 == Measure::ALL[index] && is_wanted(&row.1)).map(|row| row.2).sum()
        })
    };
    let prose = story.outline.chapters.iter().filter(|_| story.outline.ink.is_none());
    let chapters = prose.map(|chapter| (chapter.clone(), counts(Some(&chapter.id)))).collect();
    Ok(Readership { totals: counts(None), chapters, story })
}

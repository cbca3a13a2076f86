//! Release times: setting them, and keeping them.

use crate::domain::{
    Action, Actor, Chapter, Edition, Error, ItemId, Kind, Millis, Prefer, Problem, Result, WrongState,
    named_enum,
};
use crate::service::change::Change;
use crate::service::{App, Changed, ItemView, reading};
use crate::store::audit::AuditAction;
use crate::store::notifications::{self, Notice, NoticeKind};
use crate::store::{follows, items, last_changes, revisions, users};

named_enum! {
    /// What a request to publish would do with a chapter.
    pub enum ChapterChange {
        New = "new",
        Changed = "changed",
        /// It is approved as it stands.
        Unchanged = "unchanged",
        Held = "held",
        /// It was approved, and has since been held or removed.
        Withdrawn = "withdrawn",
    }
}

#[derive(Clone, Debug)]
pub struct Planned {
    pub chapter: Chapter,
    /// This is the position in the working text, or `None` if the chapter has been removed.
    pub index: Option<usize>,
    pub fate: ChapterChange,
    /// Readers can see the chapter, or could if the story were public.
    pub is_out: bool,
}

#[derive(Clone, Debug)]
pub struct Appointment {
    pub chapter: String,
    /// `None` releases the chapter as soon as it is approved.
    pub at: Option<Millis>,
}

/// Lists each chapter of a story's working text, then each approved chapter that is no longer in it.
pub async fn plan_of(app: &App, story: &ItemView) -> Result<Vec<Planned>> {
    if !matches!(story.edition, Edition::Working | Edition::Override) {
        return Err(Error::NotAuthor);
    }
    let mut conn = app.db.read().await?;
    let approved = match items::find(&mut conn, &story.id).await?.and_then(|item| item.live) {
        Some(live) => revisions::outline(&mut conn, &story.id, live.revision).await?.as_sent(),
        None => Default::default(),
    };
    let is_out = |id: &String| approved.chapter(id).is_some() && !story.releases.waiting.contains(id);
    let as_read = |chapter: &Chapter| {
        [&chapter.title, &chapter.text_hash, &chapter.note_before, &chapter.note_after].map(String::clone)
    };
    let working = story.outline.chapters.iter().enumerate().map(|(index, chapter)| {
        let fate = match (approved.chapter(&chapter.id), chapter.held) {
            (None, false) => ChapterChange::New,
            (None, true) => ChapterChange::Held,
            (Some(_), true) => ChapterChange::Withdrawn,
            (Some(was), false) if as_read(was) == as_read(chapter) => ChapterChange::Unchanged,
            (Some(_), false) => ChapterChange::Changed,
        };
        Planned { chapter: chapter.clone(), index: Some(index), fate, is_out: is_out(&chapter.id) }
    });
    let removed =
        approved.chapters.iter().filter(|was| story.outline.chapter(&was.id).is_none()).map(|was| Planned {
            chapter: Chapter { id: was.id.clone(), title: was.title.clone(), ..Chapter::default() },
            index: None,
            fate: ChapterChange::Withdrawn,
            is_out: is_out(&was.id),
        });
    Ok(working.chain(removed).collect())
}

/// The owner sets when chapters come out, before or after they are approved. It needs no review.
/// `zone` is the time zone that they think in.
pub async fn schedule(
    app: &App,
    actor: &Actor,
    id: &ItemId,
    appointments: &[Appointment],
    zone: Option<&str>,
) -> Result<Changed> {
    reading::summary(app, Some(actor), id, Prefer::Listed).await?.require_kind(Kind::Story)?;
    let mut tx = app.db.write_private().await?;
    let mut change = Change::authorized(&mut tx, actor, id, Action::ScheduleRelease).await?;
    let working = revisions::outline(change.tx, id, change.item.working.revision).await?;
    let out = match &change.item.live {
        Some(live) => {
            change.item.as_in(Edition::Live, revisions::outline(change.tx, id, live.revision).await?)
        }
        None => Default::default(),
    };
    let (before, now, releases) = (change.item.releases.clone(), change.now, &mut change.item.releases);
    let is_known =
        |id: &String| working.ink.is_none() && (working.chapter(id).is_some() || before.waiting.contains(id));
    for Appointment { chapter, at } in appointments {
        match *at {
            Some(_) if out.chapter(chapter).is_some() => return Err(WrongState::AlreadyOut.into()),
            _ if !is_known(chapter) => return Err(WrongState::ChapterGone.into()),
            // A slip in the year must not publish anything.
            Some(at) if at <= now => return Err(Error::invalid("release_at", Problem::InThePast)),
            Some(at) => releases.due.insert(chapter.clone(), at),
            None => releases.due.remove(chapter),
        };
        if before.due.get(chapter) != at.as_ref() {
            last_changes::note(change.tx, &[&id.0, chapter], "release_at", Some(&actor.id)).await?;
        }
    }
    releases.zone = zone.map_or(before.zone.clone(), str::to_owned);
    if *releases == before {
        return Ok(change.unchanged());
    }
    change.releases_due = true;
    change.audit(AuditAction::ItemSchedule, None).await?;
    let changed = change.save().await?;
    tx.commit().await.map(|()| changed)
}

/// Releases one story's due chapters, and returns whether any story had some. A story that may not release yet keeps
/// them until it may. If two nodes race, the second finds nothing left to do.
pub async fn release_due(app: &App, now: Millis) -> Result<bool> {
    if items::next_to_release(&mut app.db.read().await?, now).await?.is_none() {
        return Ok(false);
    }
    let mut tx = app.db.write_private().await?;
    let Some(id) = items::next_to_release(&mut tx, now).await? else { return Ok(false) };
    let story = items::find(&mut tx, &id).await?.ok_or(Error::NotFound)?;
    let owner = users::find(&mut tx, &story.owner.id).await?.ok_or(Error::NotFound)?.actor();
    let mut change = Change::load(&mut tx, &owner, &id).await?;
    (change.now, change.is_signed, change.releases_due) = (now, false, true);
    change.audit(AuditAction::ItemReleaseChapter, None).await?;
    change.save().await?;
    let notice =
        Notice { kind: NoticeKind::ChapterOut, item_id: Some(id), actor_id: None, reason: None, at: now };
    let chapter = story.releases.waiting.first().map(String::as_str);
    notifications::add_for_chapter(&mut tx, std::slice::from_ref(&story.owner.id), &notice, chapter).await?;
    tx.commit().await.map(|()| true)
}

/// Notifies the next few followers of something new, and returns whether any were waiting. An announcement of an item
/// that has since left the catalog is dropped.
pub async fn tell_followers(app: &App) -> Result<bool> {
    if follows::next_announcement(&mut app.db.read().await?).await?.is_none() {
        return Ok(false);
    }
    let mut tx = app.db.write_private().await?;
    let Some(news) = follows::next_announcement(&mut tx).await? else { return Ok(false) };
    match items::find(&mut tx, &news.item_id).await?.filter(|item| item.is_in_catalog()) {
        Some(item) => follows::announce_next_batch(&mut tx, &item, news).await?,
        None => follows::end(&mut tx, &news).await?,
    }
    tx.commit().await.map(|()| true)
}

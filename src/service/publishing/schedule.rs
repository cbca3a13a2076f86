//! Setting release times, and what a request to publish would do with each chapter.

use crate::domain::{
    Action, Actor, Chapter, Edition, Error, ItemId, Kind, Millis, Prefer, Problem, Result, WrongState,
    named_enum,
};
use crate::service::change::Change;
use crate::service::{App, Changed, ItemView, reading};
use crate::store::audit::AuditAction;
use crate::store::{items, last_changes, revisions};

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
            None => {
                releases.stopped.remove(chapter);
                releases.due.remove(chapter)
            }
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

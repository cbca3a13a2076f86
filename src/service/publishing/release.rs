//! The jobs that release chapters at their times, and tell followers.

use crate::domain::{Error, ItemId, Millis, Result};
use crate::service::change::Change;
use crate::service::jobs::{self, Job};
use crate::service::{App, now};
use crate::store::audit::{self, AuditAction};
use crate::store::notifications::{self, Notice, NoticeKind};
use crate::store::{follows, items, revisions, users};

/// Releases one story's due chapters, and returns whether any story had some. A story that may not release yet keeps
/// them until it may. If two nodes race, the second finds nothing left to do.
pub async fn release_due(app: &App, now: Millis) -> Result<bool> {
    let set_aside = jobs::set_aside(app, Job::Releases, now);
    let Some(id) = items::next_to_release_except(&mut app.db.read().await?, now, &set_aside).await? else {
        return Ok(false);
    };
    Ok(jobs::attempt(app, Job::Releases, &id.0, now, release(app, &id, now)).await?.unwrap_or(true))
}

/// The owner is told of the first chapter that came out, and of each that missed its time.
async fn release(app: &App, id: &ItemId, now: Millis) -> Result<bool> {
    let mut tx = app.db.write_private().await?;
    let story = items::find(&mut tx, id).await?;
    let Some(before) =
        story.filter(|story| story.may_release() && story.releases.next_at().is_some_and(|at| at <= now))
    else {
        return Ok(false);
    };
    let owner = users::find(&mut tx, &before.owner.id).await?.ok_or(Error::NotFound)?.actor();
    let mut change = Change::load(&mut tx, &owner, id).await?;
    (change.now, change.is_signed, change.releases_due) = (now, false, true);
    change.save().await?;

    let mut story = items::find(&mut tx, id).await?.ok_or(Error::NotFound)?;
    let missed = story.releases.take_missed(now);
    items::save(&mut tx, &story).await?;
    let working = revisions::outline(&mut tx, id, story.working.revision).await?;
    let first_out =
        before.releases.waiting.iter().find(|chapter| story.releases.dates.contains_key(*chapter));
    if first_out.is_some() {
        let entry = audit::Entry::now(AuditAction::ItemReleaseChapter, None).on_item(id);
        audit::add(&mut tx, audit::Entry { at: now, ..entry }).await?;
    }
    let missed = missed.iter().filter(|chapter| working.chapter(chapter).is_some());
    let news = first_out.map(|chapter| (NoticeKind::ChapterOut, chapter));
    for (kind, chapter) in news.into_iter().chain(missed.map(|chapter| (NoticeKind::ChapterMissed, chapter)))
    {
        let notice = Notice { kind, item_id: Some(id.clone()), actor_id: None, reason: None, at: now };
        notifications::add_for_chapter(&mut tx, std::slice::from_ref(&owner.id), &notice, Some(chapter))
            .await?;
    }
    tx.commit().await.map(|()| true)
}

/// Notifies the next few followers of something new, and returns whether any were waiting. An announcement of an item
/// that has since left the catalog is dropped.
pub async fn tell_followers(app: &App) -> Result<bool> {
    let set_aside = jobs::set_aside(app, Job::Followers, now());
    let Some(next) = follows::next_announcement_except(&mut app.db.read().await?, &set_aside).await? else {
        return Ok(false);
    };
    let announce = async {
        let mut tx = app.db.write_private().await?;
        let news = follows::next_announcement_except(&mut tx, &set_aside).await?;
        let Some(news) = news.filter(|news| news.item_id == next.item_id) else { return Ok(()) };
        match items::find(&mut tx, &news.item_id).await?.filter(|item| item.is_listed()) {
            Some(item) => follows::announce_next_batch(&mut tx, &item, news).await?,
            None => follows::end(&mut tx, &news).await?,
        }
        tx.commit().await
    };
    jobs::attempt(app, Job::Followers, &next.item_id.0, now(), announce).await.map(|_| true)
}

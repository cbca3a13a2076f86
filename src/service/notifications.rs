use super::sight::present_ids;
use super::{App, ItemView, Page, PageRequest, now};
use crate::domain::{Actor, Named, Prefer, Result};
use crate::i18n::{Locale, say};
use crate::store::notifications;
pub use crate::store::notifications::{Delivered, NoticeKind};

#[derive(Clone, Debug)]
pub struct Notification {
    pub delivered: Delivered,
    /// None once the reader can no longer see it.
    pub item: Option<ItemView>,
}

impl Notification {
    pub fn message(&self, locale: Locale) -> String {
        let item =
            self.item.as_ref().map_or_else(|| say!(locale, "notice-unseen-item"), |item| item.title(locale));
        let actor = self.delivered.actor_name.clone().unwrap_or_else(|| say!(locale, "notice-someone"));
        say!(locale, &format!("notice-{}", self.delivered.notice.kind.name()), item = item, actor = actor)
    }
}

/// Newest first.
pub async fn list(app: &App, actor: &Actor, page: &PageRequest) -> Result<Page<Notification>> {
    let mut conn = app.db.read().await?;
    let found = notifications::page(&mut conn, &actor.id, page).await?;
    let ids: Vec<_> = found.items.iter().filter_map(|delivered| delivered.notice.item_id.as_ref()).collect();
    let views = present_ids(&mut conn, Some(actor), &ids, Prefer::Latest).await?;
    Ok(found.map(|mut delivered| {
        let named = delivered.notice.item_id.take();
        let item = views.iter().find(|view| Some(&view.id) == named.as_ref()).cloned();
        if named.is_some() && item.is_none() {
            delivered.notice.reason = None;
        }
        Notification { delivered, item }
    }))
}

pub async fn count_unread(app: &App, actor: &Actor) -> Result<i64> {
    notifications::count_unread(&mut app.db.read().await?, &actor.id).await
}

/// All of them, or those of one kind.
pub async fn mark_read(app: &App, actor: &Actor, kind: Option<NoticeKind>) -> Result<()> {
    let mut tx = app.db.write().await?;
    notifications::mark_read(&mut tx, &actor.id, kind, now()).await?;
    tx.commit().await
}

/// For the toast: the last-edited draft that was waiting on a world now public, and how many others were.
pub async fn draft_no_longer_waiting(app: &App, actor: &Actor) -> Result<Option<(ItemView, usize)>> {
    let mut conn = app.db.read().await?;
    let drafts = notifications::drafts_no_longer_waiting(&mut conn, &actor.id).await?;
    let Some((first, others)) = drafts.split_first() else { return Ok(None) };
    Ok(present_ids(&mut conn, Some(actor), &[first], Prefer::Latest)
        .await?
        .pop()
        .map(|draft| (draft, others.len())))
}

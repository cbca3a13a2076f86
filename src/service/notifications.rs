use super::perspective::present_ids;
use super::{App, ItemView, Page, PageRequest, now};
use crate::domain::{Action, Actor, Edition, Named, Prefer, Result};
use crate::i18n::{Locale, say};
pub use crate::store::muted::{Channel, Muted, Topic};
pub use crate::store::notifications::{Delivered, NoticeKind};
use crate::store::{Conn, muted, notifications};

#[derive(Clone, Debug)]
pub struct Notification {
    pub delivered: Delivered,
    /// This is `None` once the reader can no longer see the item.
    pub item: Option<ItemView>,
    pub is_out_of_sight: bool,
}

impl Notification {
    pub fn message(&self, locale: Locale) -> String {
        let item =
            self.item.as_ref().map_or_else(|| say!(locale, "notice-unseen-item"), |item| item.title(locale));
        let actor = self.delivered.actor_name.clone().unwrap_or_else(|| say!(locale, "notice-someone"));
        let stage = self.delivered.stage.map_or_else(
            || say!(locale, "notice-some-stage"),
            |stage| say!(locale, &format!("stage-{}", stage.name())),
        );
        let news = say!(
            locale,
            &format!("notice-{}", self.delivered.notice.kind.name()),
            item = item,
            actor = actor,
            stage = stage,
            chapter = self.chapter_name(locale)
        );
        match self.delivered.others {
            0 => news,
            others => say!(locale, "notice-with-others", news = news, count = others),
        }
    }

    fn chapter_name(&self, locale: Locale) -> String {
        let found = self.item.as_ref().zip(self.delivered.chapter_id.as_ref()).and_then(|(story, id)| {
            story.outline.position_of(id).map(|index| (index, &story.outline.chapters[index].title))
        });
        match found {
            None => say!(locale, "notice-some-chapter"),
            Some((index, title)) if title.is_empty() => say!(locale, "chapter-number", number = index + 1),
            Some((_, title)) => title.clone(),
        }
    }

    /// Returns the page where the reader can act on the notification.
    pub fn path(&self) -> Option<String> {
        use NoticeKind as Kind;
        let (kind, Some(item)) = (self.delivered.notice.kind, &self.item) else {
            return match self.delivered.notice.kind {
                Kind::GuildInvited => Some("/guilds".to_owned()),
                Kind::AssignmentSet
                | Kind::WorkTakenBack
                | Kind::WorkTrashed
                | Kind::PupilLeft
                | Kind::ClassPassed => Some("/classes".to_owned()),
                Kind::TransferOffered => Some("/library".to_owned()),
                _ => None,
            };
        };
        let (id, is_reviewing) = (&item.id, item.edition == Edition::Submitted);
        Some(match kind {
            _ if item.trashed().is_some() => "/library?shelf=trash".to_owned(),
            Kind::Submitted | Kind::Resubmitted | Kind::HandedOn | Kind::Assigned | Kind::TakenOver => {
                format!("/admin/submissions/{id}")
            }
            Kind::Reported => "/admin/reports".to_owned(),
            Kind::ResponseWaiting => "/responses".to_owned(),
            Kind::ChapterMissed => format!("/items/{id}/chapters"),
            Kind::NewChapter | Kind::ChapterOut => {
                format!("/stories/{id}/chapters/{}", self.delivered.chapter_id.as_ref()?)
            }
            Kind::ResponseApproved | Kind::ResponseRemoved | Kind::Responded | Kind::Replied => {
                match &self.delivered.chapter_id {
                    Some(chapter) if item.outline.chapter(chapter).is_some() => {
                        format!("/stories/{id}/responses?chapter={chapter}")
                    }
                    _ => format!("/stories/{id}/responses"),
                }
            }
            Kind::WorldPublic => format!("/items/{id}/edit/review"),
            Kind::WorldDeleted => format!("/items/{id}/edit/basics"),
            Kind::ChangesRequested => format!("/items/{id}/edit/write"),
            Kind::HandedIn | Kind::Returned => format!("/items/{id}/feedback"),
            Kind::Commented if is_reviewing => format!("/admin/submissions/{id}?tab=comments"),
            Kind::Commented => format!("/items/{id}/feedback?tab=comments"),
            Kind::Advanced | Kind::OverrideOpened | Kind::OverrideEdited => {
                format!("/items/{id}/feedback?tab=history")
            }
            Kind::OverrideReviewed => format!("/items/{id}/feedback?tab=automated"),
            _ => format!("/items/{id}"),
        })
    }
}

/// Lists the actor's notifications, newest first.
pub async fn list(app: &App, actor: &Actor, page: &PageRequest) -> Result<Page<Notification>> {
    let mut conn = app.db.read().await?;
    let hidden = muted::load(&mut conn, &actor.id).await?.kinds(Channel::App);
    let found = notifications::page(&mut conn, &actor.id, &hidden, page).await?;
    Ok(Page { items: with_items(&mut conn, actor, found.items).await?, next: found.next })
}

pub(super) async fn with_items(
    conn: &mut Conn,
    actor: &Actor,
    delivered: Vec<Delivered>,
) -> Result<Vec<Notification>> {
    let ids: Vec<_> = delivered.iter().filter_map(|delivered| delivered.notice.item_id.as_ref()).collect();
    let views = present_ids(conn, Some(actor), &ids, Prefer::Latest).await?;
    let with_item = |mut delivered: Delivered| {
        let named = delivered.notice.item_id.take();
        let item = views.iter().find(|view| Some(&view.id) == named.as_ref()).cloned();
        let is_out_of_sight = named.is_some() && item.is_none();
        delivered.notice.reason = delivered.notice.reason.filter(|_| !is_out_of_sight);
        Notification { delivered, item, is_out_of_sight }
    };
    Ok(delivered.into_iter().map(with_item).collect())
}

pub async fn count_unread(app: &App, actor: &Actor) -> Result<i64> {
    let mut conn = app.db.read().await?;
    let hidden = muted::load(&mut conn, &actor.id).await?.kinds(Channel::App);
    notifications::count_unread(&mut conn, &actor.id, &hidden).await
}

pub async fn muted(app: &App, actor: &Actor) -> Result<Muted> {
    muted::load(&mut app.db.read().await?, &actor.id).await
}

pub async fn set_muted(app: &App, actor: &Actor, choices: &Muted) -> Result<()> {
    let mut tx = app.db.write_private().await?;
    muted::save(&mut tx, &actor.id, choices).await?;
    tx.commit().await
}

/// Marks all of the actor's notifications as read, or only those of one kind.
pub async fn mark_read(app: &App, actor: &Actor, kind: Option<NoticeKind>) -> Result<()> {
    let mut tx = app.db.write_private().await?;
    notifications::mark_read(&mut tx, &actor.id, kind, now()).await?;
    tx.commit().await
}

/// Returns, for the toast, the last-edited draft whose world has become public and that can be sent for review. Also
/// returns how many other drafts were waiting.
pub async fn draft_no_longer_waiting(app: &App, actor: &Actor) -> Result<Option<(ItemView, usize)>> {
    const MOST_DRAFTS_TRIED: usize = 20;
    let mut conn = app.db.read().await?;
    let drafts = notifications::drafts_no_longer_waiting(&mut conn, &actor.id).await?;
    if drafts.is_empty() {
        return Ok(None);
    }
    let latest = Vec::from_iter(drafts.iter().take(MOST_DRAFTS_TRIED));
    let latest = present_ids(&mut conn, Some(actor), &latest, Prefer::Latest).await?;
    Ok(latest
        .into_iter()
        .find(|draft| draft.can(Action::RequestPublish))
        .map(|draft| (draft, drafts.len() - 1)))
}

//! An item's past: its versions, its saves, and the saves that lost a conflict.

use super::open::look;
use crate::domain::{
    Action, Actor, Edition, Error, ItemId, Millis, NotAllowed, Outline, Prefer, Result, Status, UserId,
    Version,
};
use crate::service::item::room::settle_item;
use crate::service::{App, Cursor, ItemView, MINUTE, Page, PageRequest, concealed};
use crate::store::revisions::Save;
use crate::store::{self, Conn, items};

const MOST_BYTES_A_PAGE: usize = 2 << 20;
const LONG_PAUSE: Millis = 30 * MINUTE;
/// Two people whose saves are closer than this are writing together.
const TOGETHER: Millis = MINUTE;

#[derive(Clone, Debug)]
pub struct VersionEntry {
    pub version: Version,
    pub is_live: bool,
}

/// Lists the versions, newest first. Outsiders get only those that were published and never taken down.
pub async fn versions(app: &App, actor: Option<&Actor>, id: &ItemId) -> Result<Vec<VersionEntry>> {
    let mut conn = app.db.read().await?;
    let (item, perspective) = look(&mut conn, actor, id, Prefer::Addressed).await?;
    let view = perspective.view(&item).ok_or(Error::HIDDEN)?;
    let is_admin = actor.is_some_and(Actor::is_admin);
    let may_see = |version: &Version, taken_down: bool| match view.edition {
        Edition::Working | Edition::Override => true,
        _ if view.inside.is_some() => {
            version.status != Status::Draft && (version.status != Status::Archived || is_admin)
        }
        _ => version.status == Status::Published && !taken_down,
    };
    let all = items::versions(&mut conn, id).await?;
    let entry = |(mut version, _): (Version, bool)| {
        version.review = version.review.filter(|_| view.inside.is_some());
        version.world_id = None;
        if version.number == view.version {
            version.revision = view.revision;
        }
        VersionEntry { is_live: Some(version.number) == view.live_version, version }
    };
    Ok(all.into_iter().filter(|(version, taken_down)| may_see(version, *taken_down)).map(entry).collect())
}

/// A snapshot holds the words of one save. It names no other item, since the reader may not be allowed to see it.
#[derive(Clone, Debug)]
pub struct Snapshot {
    /// For a refused save, this is the revision that it began from.
    pub revision: i64,
    pub author_id: UserId,
    pub created_at: Millis,
    pub outline: Outline,
    /// This is empty in a list of revisions.
    pub texts: Vec<String>,
}

impl Snapshot {
    fn of(revision: i64, author_id: UserId, created_at: Millis, outline: Outline) -> Self {
        let outline = outline.without_references();
        Self { revision, author_id, created_at, outline, texts: Vec::new() }
    }

    async fn with_texts(mut self, conn: &mut Conn, actor: &Actor, item: &ItemView) -> Result<Self> {
        self.texts = store::revisions::written_texts(conn, &item.id, &self.outline.chapters).await?;
        concealed::conceal(conn, Some(actor), item, &mut self.texts).await?;
        Ok(self)
    }
}

/// Lists every save, newest first.
pub async fn revisions(app: &App, actor: &Actor, id: &ItemId, page: &PageRequest) -> Result<Page<Snapshot>> {
    settle_item(app, id).await?;
    let mut conn = app.db.read().await?;
    require_editor(&mut conn, actor, id).await?;
    let found = store::revisions::history(&mut conn, id, page).await?;
    Ok(found.map(|saved| Snapshot::of(saved.number, saved.author_id, saved.created_at, saved.outline)))
}

pub async fn revision(app: &App, actor: &Actor, id: &ItemId, number: i64) -> Result<Snapshot> {
    let from =
        PageRequest { limit: 1, after: Some(Cursor { key: number.saturating_add(1), id: String::new() }) };
    let found =
        revisions(app, actor, id, &from).await?.items.pop().filter(|snapshot| snapshot.revision == number);
    let mut conn = app.db.read().await?;
    let item = require_editor(&mut conn, actor, id).await?;
    found.ok_or(Error::NotFound)?.with_texts(&mut conn, actor, &item).await
}

/// Lists the saves that were refused as stale, newest first. Each may hold a whole book, so a page may end early.
pub async fn conflicts(app: &App, actor: &Actor, id: &ItemId, page: &PageRequest) -> Result<Page<Snapshot>> {
    let mut conn = app.db.read().await?;
    let item = require_editor(&mut conn, actor, id).await?;
    let found = store::revisions::conflicts(&mut conn, id, page).await?;
    let (mut items, mut bytes, mut last) = (Vec::<Snapshot>::new(), 0, None);
    for refused in found.items {
        if bytes > MOST_BYTES_A_PAGE {
            return Ok(Page { items, next: last });
        }
        last = Some(Cursor { key: refused.created_at, id: refused.id });
        let snapshot =
            Snapshot::of(refused.base_revision, refused.author_id, refused.created_at, refused.outline);
        let snapshot = snapshot.with_texts(&mut conn, actor, &item).await?;
        bytes += snapshot.texts.iter().map(String::len).sum::<usize>();
        items.push(snapshot);
    }
    Ok(Page { items, next: found.next })
}

/// A sitting is a run of saves with no long pause between them, newest first. People who write together share one.
#[derive(Clone, Debug)]
pub struct Sitting(pub Vec<Save>);

/// Lists an item's sittings, newest first.
pub async fn sittings(app: &App, actor: &Actor, id: &ItemId) -> Result<Vec<Sitting>> {
    settle_item(app, id).await?;
    let mut conn = app.db.read().await?;
    require_editor(&mut conn, actor, id).await?;
    let saves = store::revisions::saves(&mut conn, id).await?;
    let runs = saves.chunk_by(|later, earlier| {
        later.at - earlier.at < if later.author_id == earlier.author_id { LONG_PAUSE } else { TOGETHER }
    });
    Ok(runs.map(|run| Sitting(run.to_vec())).collect())
}

/// The history holds deleted text, which people who only read or comment are not meant to see.
pub(super) async fn require_editor(conn: &mut Conn, actor: &Actor, id: &ItemId) -> Result<ItemView> {
    let (item, perspective) = look(conn, Some(actor), id, Prefer::Latest).await?;
    let view = perspective.view(&item).ok_or(Error::HIDDEN)?;
    if view.edition == Edition::Working && view.can(Action::ReadHistory) {
        Ok(view)
    } else {
        Err(NotAllowed::ItemRole.into())
    }
}

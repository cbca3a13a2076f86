//! Stored items as one person sees them, for an exporter on a blocking thread. Nothing here names a hidden item.

use std::collections::{HashMap, HashSet};

use anyhow::{Context, anyhow};
use tokio::runtime::Handle;
use tokio::sync::Mutex;

use crate::content::exchange::{Listed, Section, Source, Work};
use crate::domain::{Actor, Chapter, ItemId, ItemType, Known, Outline, Prefer, Result, secrets};
use crate::service::perspective::present_ids;
use crate::service::{App, ItemView, PageRequest, concealed, reading};
use crate::store::listing::{self, Listing};
use crate::store::{Conn, images, revisions};

const BATCH: usize = 100;

pub struct Stored {
    app: App,
    actor: Option<Actor>,
    runtime: Handle,
    /// One connection serves throughout, since each one used would fill its own cache and keep space for a picture.
    conn: Mutex<Option<Conn>>,
    list: Vec<(ItemId, ItemType, String)>,
    included: HashSet<ItemId>,
    /// These are the views of the next few items that will be asked for.
    views: HashMap<ItemId, ItemView>,
    /// The export is for reading, not for importing again, so it leaves out secrets.
    pub is_for_readers: bool,
}

impl Stored {
    pub fn new(app: &App, actor: Option<&Actor>) -> Self {
        Self {
            app: app.clone(),

            actor: actor.cloned(),
            runtime: Handle::current(),
            conn: Mutex::default(),
            list: Vec::new(),
            included: HashSet::new(),
            views: HashMap::new(),
            is_for_readers: false,
        }
    }

    /// Includes the item in exactly the edition that this view shows.
    pub fn begin_with(&mut self, item: &ItemView) {
        self.include(item);
        self.views.insert(item.id.clone(), item.clone());
    }

    pub fn include(&mut self, item: &ItemView) {
        self.included.insert(item.id.clone());
        self.list.push((item.id.clone(), item.item_type, item.outline.title.clone()));
    }

    /// Includes the wanted items, oldest first, after those of the same kind that were included before.
    pub async fn include_all(
        &mut self,
        listing: Listing<'_>,
        is_wanted: fn(&ItemView) -> bool,
    ) -> Result<()> {
        let (before, mut page) = (self.list.len(), PageRequest::first(BATCH as i64));
        loop {
            let found = reading::list(&self.app, self.actor.as_ref(), listing.clone(), &page).await?;
            found.items.iter().filter(|item| is_wanted(item)).for_each(|item| self.include(item));
            page.after = found.next;
            if page.after.is_none() {
                self.list[before..].reverse();
                self.list.sort_by_key(|(_, item_type, _)| item_type.kind() as u8);
                return Ok(());
            }
        }
    }

    /// Blocks on a query. The first one opens the connection, and later ones reuse it.
    pub fn query<T>(&self, ask: impl AsyncFnOnce(&mut Conn) -> Result<T>) -> anyhow::Result<T> {
        let answer = async {
            match &mut *self.conn.lock().await {
                Some(conn) => ask(conn).await,
                none => ask(none.insert(self.app.db.read().await?)).await,
            }
        };
        self.runtime.block_on(answer).map_err(|error| anyhow!("{error:?}"))
    }

    pub fn text_of(&self, item: &ItemId, chapter: &Chapter) -> anyhow::Result<String> {
        self.query(async |conn| {
            let text = revisions::written_texts(conn, item, std::slice::from_ref(chapter)).await?.concat();
            let visible = self.visible_among(conn, chapter.all_links()).await?;
            concealed::for_export(conn, self.actor.as_ref(), text, &visible).await
        })
    }

    async fn visible_among(
        &self,
        conn: &mut Conn,
        ids: impl Iterator<Item = &ItemId>,
    ) -> Result<HashSet<ItemId>> {
        let (mut visible, others): (HashSet<_>, HashSet<_>) =
            ids.cloned().partition(|id| self.included.contains(id));
        visible.extend(listing::visible_among(conn, self.actor.as_ref(), &others).await?);
        Ok(visible)
    }

    fn view(&mut self, id: &ItemId) -> anyhow::Result<ItemView> {
        if !self.views.contains_key(id) {
            let next: Vec<_> = self
                .list
                .iter()
                .map(|(id, ..)| id)
                .skip_while(|&earlier| earlier != id)
                .take(BATCH)
                .collect();
            let views =
                self.query(async |conn| present_ids(conn, self.actor.as_ref(), &next, Prefer::Listed).await)?;
            self.views = views.into_iter().map(|view| (view.id.clone(), view)).collect();
        }
        self.views.remove(id).context("an item left its exporter's sight")
    }
}

impl Source for Stored {
    fn list(&self) -> Vec<Listed> {
        self.list.iter().cloned().map(|(id, item_type, title)| Listed { id, item_type, title }).collect()
    }

    fn work(&mut self, id: &ItemId) -> anyhow::Result<Work> {
        let view = self.view(id)?;
        let is_script = view.outline.ink.is_some();
        let (whole, visible, script) =
            self.query(async |conn| {
                let whole = revisions::outline(conn, id, view.revision)
                    .await?
                    .knowing(if self.is_for_readers { &Known::Nothing } else { &view.known });
                let visible = self.visible_among(conn, whole.cast.iter().chain(whole.worlds())).await?;
                let hash = whole.text_hashes().last().filter(|_| is_script);
                let script = match hash {
                    Some(hash) => Some(revisions::text(conn, id, hash).await?),
                    None => None,
                };
                Ok((whole, visible, script))
            })?;
        let visible =
            |ids: &[ItemId]| ids.iter().filter(|id| visible.contains(id)).cloned().collect::<Vec<_>>();
        let section = |chapter: &Chapter| Section {
            title: chapter.title.clone(),
            text: String::new(),
            held: chapter.held,
            notes: [chapter.note_before.clone(), chapter.note_after.clone()],
        };
        let (script, twine) = if whole.twine.is_some() { (None, script) } else { (script, None) };
        Ok(Work {
            sections: view.outline.chapters.iter().filter(|_| !is_script).map(section).collect(),
            outline: Outline {
                world_id: visible(whole.world_id.as_slice()).pop(),
                cast: visible(&whole.cast),
                other_worlds: visible(&whole.other_worlds),
                chapters: whole
                    .chapters
                    .into_iter()
                    .filter(|chapter| view.outline.chapter(&chapter.id).is_some())
                    .collect(),
                ..view.outline
            },
            id: view.id,
            item_type: view.item_type,
            script,
            twine,
            allow_forks: view.allow_forks,
            closed: view.closed,
        })
    }

    fn text(&mut self, work: &Work, section: usize) -> anyhow::Result<String> {
        let chapter = &work.outline.chapters[section];
        let text = self.text_of(&work.id, chapter)?;
        Ok(match chapter.whole_hash {
            Some(_) => secrets::closed(&text),
            None if self.is_for_readers => text,
            None => secrets::escaped(&text),
        })
    }

    fn image(&mut self, work: &ItemId, id: &str) -> anyhow::Result<Option<Vec<u8>>> {
        Ok(self.query(async |conn| images::load(conn, work, id, false).await)?.map(|(_, bytes)| bytes))
    }
}

//! Writing an import's items while they are hidden, releasing the write lock every few milliseconds.

use std::collections::{BTreeMap, HashMap};

use tokio::sync::watch;

use super::prepare::PreparedItem;
use super::settle::Home;
use crate::content::image::Prepared;
use crate::domain::{Actor, Item, ItemId, Owner, Result, Trashing};
use crate::service::item::chapters::Draft;
use crate::service::item::create::store_text;
use crate::service::{App, images, index, now};
use crate::store::{Tx, hidden_items, items, parents};

pub struct Stage<'a> {
    pub app: &'a App,
    pub actor: &'a Actor,
    pub owner: Owner,
    pub work: &'a str,
    pub homes: &'a HashMap<ItemId, Home>,
    pub pictures: &'a HashMap<String, Prepared>,
    pub progress: Option<&'a watch::Sender<(usize, usize)>>,
}

impl Stage<'_> {
    /// Moves the texts out of `prepared_items`, and leaves the outlines.
    pub async fn write(&self, prepared_items: &mut [PreparedItem]) -> Result<()> {
        let (mut tx, count) = (self.begin().await?, prepared_items.len());
        for (done, prepared) in prepared_items.iter_mut().enumerate() {
            tx = self.write_one(tx, prepared).await?;
            self.progress.inspect(|progress| _ = progress.send((done + 1, count)));
        }
        // Parents are set last, since a container may come after its contents.
        for prepared in prepared_items {
            tx = self.yielding(tx).await?;
            parents::set_working(&mut tx, &prepared.id, &prepared.draft.outline).await?;
        }
        tx.commit().await
    }

    async fn write_one(&self, tx: Tx, prepared: &mut PreparedItem) -> Result<Tx> {
        let (mut tx, item) = (self.yielding(tx).await?, self.item(prepared));
        items::save(&mut tx, &item).await?;
        hidden_items::hide(&mut tx, &item.id, self.work).await?;
        let outline_only = Draft::of(prepared.draft.outline.clone());
        store_text(&mut tx, self.actor, &item, std::mem::replace(&mut prepared.draft, outline_only)).await?;
        let shown: BTreeMap<_, _> =
            prepared.draft.outline.images().filter_map(|id| self.pictures.get_key_value(id)).collect();
        for (id, picture) in shown {
            tx = self.yielding(tx).await?;
            images::store(self.app, &mut tx, self.actor, &item.id, id, picture).await?;
        }
        while !index::refresh_until(&mut tx, &item, Tx::should_yield).await? {
            tx = self.yielding(tx).await?;
        }
        Ok(tx)
    }

    fn item(&self, prepared: &PreparedItem) -> Item {
        let world = &prepared.draft.outline.world_id;
        let mut item =
            Item::new(prepared.id.clone(), prepared.item_type, self.owner.clone(), world.clone(), now());
        if let Some(home) = world.as_ref().and_then(|world| self.homes.get(world)) {
            item.restricted |= home.is_someone_elses;
            item.world_title_seen = Some(home.title.clone());
        }
        let trashed = Some(Trashing {
            at: item.created_at,
            by: self.owner.id.clone(),
            with: None,
            purged: true,
            is_kept: false,
        });
        Item { allow_forks: prepared.allow_forks, closed: prepared.closed, trashed, ..item }
    }

    async fn yielding(&self, tx: Tx) -> Result<Tx> {
        if !tx.should_yield() {
            return Ok(tx);
        }
        tx.commit().await?;
        self.begin().await
    }

    /// Locks by owner, since pictures count against the owner's storage.
    async fn begin(&self) -> Result<Tx> {
        self.app.db.write_beside(&[&format!("import {}", self.owner.id)]).await
    }
}

//! What an export is written from. It gives a chapter or a picture at a time, so no file is ever whole in memory.

use std::collections::BTreeMap;

use anyhow::Context;

use super::{Bundle, Work};
use crate::content::image;
use crate::domain::{ItemId, ItemType};

pub struct Listed {
    pub id: ItemId,
    pub item_type: ItemType,
    pub title: String,
}

pub trait Source {
    /// The works of one kind are best asked for in the order of this list.
    fn list(&self) -> Vec<Listed>;

    /// The work's sections have their titles, but need not have their texts.
    fn work(&mut self, id: &ItemId) -> anyhow::Result<Work>;

    fn text(&mut self, work: &Work, section: usize) -> anyhow::Result<String>;

    fn image(&mut self, work: &ItemId, id: &str) -> anyhow::Result<Option<Vec<u8>>>;
}

impl Source for &Bundle {
    fn list(&self) -> Vec<Listed> {
        let listed = |work: &Work| Listed {
            id: work.id.clone(),
            item_type: work.item_type,
            title: work.outline.title.clone(),
        };
        self.works.iter().map(listed).collect()
    }

    fn work(&mut self, id: &ItemId) -> anyhow::Result<Work> {
        self.works.iter().find(|work| work.id == *id).cloned().context("no such work")
    }

    fn text(&mut self, work: &Work, section: usize) -> anyhow::Result<String> {
        Ok(work.sections[section].text.clone())
    }

    fn image(&mut self, _: &ItemId, id: &str) -> anyhow::Result<Option<Vec<u8>>> {
        Ok(self.images.get(id).cloned())
    }
}

/// A gallery maps the id of each existing picture met so far to the work that has it and its media type.
#[derive(Default)]
pub(super) struct Gallery(pub BTreeMap<String, (ItemId, &'static str)>);

impl Gallery {
    pub fn note(
        &mut self,
        source: &mut impl Source,
        work: &ItemId,
        ids: impl IntoIterator<Item = String>,
    ) -> anyhow::Result<()> {
        for id in ids {
            if !self.0.contains_key(&id)
                && let Some(bytes) = source.image(work, &id)?
            {
                self.0.insert(id, (work.clone(), image::media_type(&bytes)));
            }
        }
        Ok(())
    }

    pub fn file_name(&self, id: &str) -> Option<String> {
        Some(format!("{id}.{}", self.0.get(id)?.1.trim_start_matches("image/")))
    }
}

//! The text under review, and what its owner can see of its world.

use std::ops::Range;

use super::AiReview;
use crate::content::markdown;
use crate::domain::{Error, Finding, FindingKind, ItemType, Kind, Known, Outline, Prefer, Result};
use crate::i18n::Locale;
use crate::service::{App, FullItem, ItemView, PageRequest, index, reading};
use crate::store::{items, revisions, users};

/// A piece is about a thousand words, which fits a small model's context beside the world's notes.
const PIECE_BYTES: usize = 6_000;
const MOST_LORE: i64 = 500;
const CONTEXT_CHARS: usize = 50;

pub struct Material {
    /// This is the owner's locale.
    pub locale: Locale,
    pub outline: Outline,
    pub pieces: Vec<Piece>,
    /// The world comes first, then the cast, then the world's other entities.
    pub lore: Vec<Lore>,
}

/// A piece holds plain text, without Markdown.
pub struct Piece {
    pub part: String,
    pub text: String,
}

pub struct Lore {
    pub item_type: ItemType,
    pub name: String,
    pub about: String,
    /// This is true only if this very version is published.
    pub is_public: bool,
}

impl Material {
    pub async fn gather(app: &App, job: &AiReview) -> Result<Self> {
        let mut conn = app.db.read().await?;
        let item = items::find(&mut conn, &job.item_id).await?.ok_or(Error::NotFound)?;
        let owner = users::find(&mut conn, &item.owner.id).await?.ok_or(Error::NotFound)?;
        let (locale, owner) = (owner.locale(), owner.actor());
        let outline =
            revisions::outline(&mut conn, &item.id, job.revision).await?.as_sent().knowing(&Known::Nothing);
        let texts = revisions::texts(&mut conn, &item.id, &outline.chapters).await?;
        drop(conn);

        let mut lore = Vec::new();
        let world_id = if item.kind() == Kind::World { Some(&item.id) } else { outline.world_id.as_ref() };
        if let Some(world_id) = world_id {
            let world = reading::open(app, Some(&owner), world_id, Prefer::Listed)
                .await
                .ok()
                .map(FullItem::without_secrets)
                .filter(|world| world.view.id != item.id);
            lore.extend(world.map(|world| Lore::of(&world.view, &markdown::to_plain(world.body()))));
            let page = PageRequest::first(MOST_LORE);
            let mut entities =
                reading::visible(app, Some(&owner), Kind::Entity.types(), Some(world_id), &page).await?.items;
            entities.sort_by_key(|entity| !outline.cast.contains(&entity.id));
            lore.extend(
                entities.iter().filter(|entity| entity.id != item.id).map(|entity| Lore::of(entity, "")),
            );
        }
        let chapters = outline
            .chapters
            .iter()
            .zip(&texts)
            .map(|(chapter, text)| (chapter.id.as_str(), index::plain(text, outline.ink.is_some())));
        let parts = [("summary", outline.summary.clone())].into_iter().chain(chapters);
        let pieces = parts.flat_map(|(part, text)| {
            markdown::pieces(&text, PIECE_BYTES)
                .map(|text| Piece { part: part.to_owned(), text: text.to_owned() })
                .collect::<Vec<_>>()
        });
        Ok(Self { locale, pieces: pieces.collect(), outline, lore })
    }
}

impl Lore {
    fn of(item: &ItemView, text: &str) -> Self {
        Self {
            item_type: item.item_type,
            name: item.outline.title.clone(),
            about: format!("{} {text}", item.outline.summary).trim().to_owned(),
            is_public: item.is_public && item.live_version == Some(item.version),
        }
    }
}

impl Piece {
    /// Returns `None` if `range` is blank or is not within this piece.
    pub fn finding(
        &self,
        range: Range<usize>,
        kind: FindingKind,
        engine: &str,
        message: String,
    ) -> Option<Finding> {
        let quote = self.text.get(range.clone()).filter(|quote| !quote.trim().is_empty())?;
        let before: Vec<_> =
            self.text[..range.start].chars().rev().take_while(|&c| c != '\n').take(CONTEXT_CHARS).collect();
        Some(Finding {
            kind,
            engine: engine.to_owned(),
            message,
            quote: quote.to_owned(),
            before: before.into_iter().rev().collect(),
            after: self.text[range.end..].chars().take_while(|&c| c != '\n').take(CONTEXT_CHARS).collect(),
            part: self.part.clone(),
            suggestion: None,
            is_private: false,
        })
    }
}

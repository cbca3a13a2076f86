//! The format of the files in `worlds/`.

use crate::service::item::{AccessChanges, BasicsChanges, DetailsChanges, PlacementChanges, TimelineChanges};
use std::collections::HashMap;

use anyhow::Context;
use serde::Deserialize;

use crate::content::{cover, secret};
use crate::domain::{
    Calendar, Chapter, CustomField, EntityRelation, Era, Format, ItemId, ItemRole, ItemType, Pin, Rating,
    Secrecy, Series, SiteRole, Template,
};
use crate::service::FullItem;
use crate::service::item::{
    AtlasChanges, ChapterDetails, ChapterEdit, ChapterInput, DateInput, EventInput, ItemChanges,
};

#[derive(Deserialize)]
pub struct WorldFile {
    pub world: Entry,
    #[serde(default)]
    pub characters: Vec<Entry>,
    /// These are all the other entities. A container comes before its contents.
    #[serde(default)]
    pub things: Vec<Entry>,
    #[serde(default)]
    pub stories: Vec<Entry>,
}

#[derive(Clone, Copy, Default, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum State {
    #[default]
    Draft,
    Pending,
    StoryReview,
    StoryApproved,
    FormatReview,
    ContentReview,
    Approved,
    NeedsRevision,
    /// The item is sent back, revised by its `replacements`, and submitted again.
    SecondRound,
    Rejected,
    Published,
    /// The item is published, with a next version in draft.
    Revising,
    Unpublished,
    TakenDown,
    Archived,
    Trashed,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Entry {
    /// The owner is named by site role, since the demo has one account for each.
    pub owner: String,
    pub state: State,
    pub title: String,
    pub reason: Option<String>,
    pub note: Option<String>,
    pub revised_summary: Option<String>,
    /// The story manager makes these comments on the first submission.
    pub comments: Vec<Remark>,
    /// A reader reports the item with this reason.
    pub report: Option<String>,
    /// This names a file in `games/`.
    pub script: Option<String>,
    replacements: Vec<(String, String)>,
    #[serde(rename = "type")]
    item_type: Option<ItemType>,
    /// The demo's guild is granted this role.
    pub guild_role: Option<ItemRole>,
    inside: Option<String>,
    fields: Vec<(String, String)>,
    /// The fields, pins and relations with these labels are secret.
    secret: Vec<String>,
    /// The item's first secret is revealed to the learner.
    pub is_revealed: bool,
    calendar: Option<Calendar>,
    templates: Vec<Template>,
    template: Option<String>,
    date: Option<String>,
    /// These pair with `relations`, in order.
    reverse_labels: Vec<String>,
    allow_forks: bool,
    /// A world's generated cover should show this scenery.
    scenery: Option<String>,
    /// This names a file in `maps/`, and gives its description.
    pub map: Option<(String, String)>,
    /// Each pin is its x, its y, its label, and the title of its target.
    pins: Vec<(f64, f64, String, String)>,
    eras: Vec<(i64, String)>,
    relations: Vec<(String, String)>,
    language: String,
    rating: Option<Rating>,
    content_notes: String,
    summary: String,
    genre: String,
    tags: Vec<String>,
    time_index: Option<i64>,
    text: Option<String>,
    cast: Vec<String>,
    pub chapters: Vec<Part>,
    ongoing: bool,
    series: Option<Series>,
    /// These are posted in order. One with a `reply` is approved, and the owner replies to it.
    pub responses: Vec<Reaction>,
    events: Vec<Part>,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Part {
    held: bool,
    note_before: Option<String>,
    note_after: Option<String>,
    /// The chapter comes out this many days after the demo is made.
    pub due_in: Option<i64>,
    title: String,
    text: String,
    time_index: Option<i64>,
    secret: bool,
    date: Option<String>,
    end_date: Option<String>,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Remark {
    pub body: String,
    pub quote: Option<String>,
    pub staff_only: bool,
}
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Reaction {
    pub by: SiteRole,
    /// Chapters are counted from 1.
    pub chapter: usize,
    pub body: String,
    pub reply: Option<String>,
}

impl Entry {
    /// Returns a random id whose cover draws the requested scenery, as one id in forty does.
    pub fn id(&self) -> anyhow::Result<ItemId> {
        let suits = |id: &String| self.scenery.as_ref().is_none_or(|wanted| cover::scenery(id) == *wanted);
        std::iter::repeat_with(secret::id).take(10_000).find(suits).map(ItemId).context("unknown scenery")
    }
    pub fn revisions_of(&self, sent: &FullItem) -> anyhow::Result<ItemChanges> {
        let mut texts = sent.texts.clone();
        for (old, new) in &self.replacements {
            let text = texts
                .iter_mut()
                .find(|text| text.contains(old))
                .with_context(|| format!("no passage {old}"))?;
            *text = text.replacen(old, new, 1);
        }
        let put = |(chapter, text): (&Chapter, String)| {
            ChapterEdit::Put(ChapterInput {
                id: Some(chapter.id.clone()),
                title: chapter.title.clone(),
                text,
                ..ChapterInput::default()
            })
        };
        Ok(ItemChanges::from(sent.view.outline.chapters.iter().zip(texts).map(put).collect::<Vec<_>>()))
    }
    pub fn entity_type(&self) -> ItemType {
        self.item_type.unwrap_or(ItemType::Npc)
    }

    pub fn format(&self) -> Format {
        Format::for_chapters(self.chapters.len())
    }
    /// A link is written `[words](@Title)`.
    pub fn changes(&self, characters: &HashMap<String, ItemId>) -> anyhow::Result<ItemChanges> {
        let linked = |text: &String| {
            characters.iter().fold(text.clone(), |text, (title, id)| {
                text.replace(&format!("](@{title})"), &format!("](/items/{id})"))
            })
        };
        let chapter = |part: &Part| {
            ChapterEdit::Put(ChapterInput {
                id: None,
                title: part.title.clone(),
                text: linked(&part.text),
                details: ChapterDetails {
                    held: Some(part.held),
                    note_before: part.note_before.clone(),
                    note_after: part.note_after.clone(),
                },
            })
        };
        let event = |part: &Part| EventInput {
            id: None,
            title: part.title.clone(),
            text: part.text.clone(),
            time_index: part.time_index,
            date: DateInput::typed(part.date.clone(), part.end_date.clone()),
            secret: part.secret,
        };
        let named = |name: &String| {
            characters.get(name).cloned().with_context(|| format!("nothing is called {name}"))
        };
        let secrecy = |label: &String| Secrecy::of(self.secret.contains(label));
        let cast = self.cast.iter().map(named);
        Ok(ItemChanges {
            chapters: self
                .text
                .as_ref()
                .map(linked)
                .map(ChapterEdit::Body)
                .into_iter()
                .chain(self.chapters.iter().map(chapter))
                .collect(),
            atlas: AtlasChanges {
                eras: Some(
                    self.eras.iter().cloned().map(|(time_index, name)| Era { name, time_index }).collect(),
                ),
                pins: Some(
                    self.pins
                        .iter()
                        .cloned()
                        .map(|(x, y, label, target)| Pin {
                            secrecy: secrecy(&label),
                            x,
                            y,
                            label,
                            target_id: characters.get(&target).cloned(),
                        })
                        .collect(),
                ),
                relations: Some(
                    self.relations
                        .iter()
                        .enumerate()
                        .map(|(index, (label, target))| {
                            Ok(EntityRelation {
                                reverse_label: self.reverse_labels.get(index).cloned().unwrap_or_default(),
                                secrecy: secrecy(label),
                                label: label.clone(),
                                target_id: named(target)?,
                            })
                        })
                        .collect::<anyhow::Result<_>>()?,
                ),
                map: None,
                calendar: Some(self.calendar.clone()),
            },
            basics: BasicsChanges {
                title: Some(self.title.clone()),
                summary: Some(self.summary.clone()),
                genre: Some(self.genre.clone()),
                tags: Some(self.tags.clone()),
                language: Some(self.language.clone()),
                rating: Some(self.rating),
                content_notes: Some(self.content_notes.clone()),
                ongoing: Some(self.ongoing),
                series: Some(self.series.clone()),
            },
            timeline: TimelineChanges {
                time_index: Some(self.time_index),
                date: DateInput::typed(self.date.clone(), None),
                events: Some(self.events.iter().map(event).collect()),
                ..Default::default()
            },
            details: DetailsChanges {
                templates: Some(self.templates.clone()),
                template: Some(self.template.clone()),
                cast: Some(cast.collect::<anyhow::Result<_>>()?),
                fields: Some(
                    self.fields
                        .iter()
                        .cloned()
                        .map(|(label, value)| CustomField { secrecy: secrecy(&label), label, value })
                        .collect(),
                ),
            },
            placement: PlacementChanges {
                container_id: Some(self.inside.as_ref().map(named).transpose()?),
                ..Default::default()
            },
            access: AccessChanges { allow_forks: Some(self.allow_forks), ..Default::default() },
            ..Default::default()
        })
    }
}

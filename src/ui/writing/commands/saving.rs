use super::forms::{Basics, Sent, TypedChapter};
use crate::ui::prelude::*;
use crate::ui::writing::intent::Intent;
use crate::ui::writing::step::Step;
use item::ChapterIntent::{self, *};
use item::{ChapterSave, DateInput};

impl Basics {
    pub(super) fn changes(self, kind: Kind) -> ItemChanges {
        ItemChanges {
            basics: item::BasicsChanges {
                title: self.title,
                summary: self.summary,
                genre: self.genre,
                tags: self.tags.map(|tags| vec![tags]),
                language: self.language,
                rating: self.rating.map(|rating| rating.to),
                content_notes: self.content_notes,
                ongoing: self.complete.map(|complete| !complete),
                series: self.series.map(|series| series.to),
            },
            placement: item::PlacementChanges {
                world_id: self.world.filter(|_| kind != Kind::World),
                ..Default::default()
            },
            timeline: item::TimelineChanges {
                time_index: self.year.map(|year| year.to).or(self.date.as_ref().map(|_| None)),
                date: DateInput::typed(self.date, self.end_date),
                ..Default::default()
            },
            details: item::DetailsChanges { template: self.template.map(Some), ..Default::default() },
            ..Default::default()
        }
    }
}

impl From<TypedChapter> for ChapterSave {
    fn from(TypedChapter { id, title, text, base, base_title, over, .. }: TypedChapter) -> Self {
        Self { chapter: id, title, text, base, base_title, over }
    }
}

impl Sent {
    /// Returns the item as it is before the save, if it has this step.
    pub(super) async fn draft_at(&self, visit: &Visit, step: Step) -> Result<ItemView> {
        let item = reading::summary(&visit.app, Some(visit.actor()?), &self.item, Prefer::Working).await?;
        if Step::all_for(item.kind()).contains(&step) { Ok(item) } else { Err(Error::NotFound) }
    }

    pub(super) async fn save(
        &self,
        visit: &Visit,
        step: Step,
        changes: impl Into<ItemChanges>,
    ) -> Result<Done> {
        if self.has_no_fields {
            return self.onward(visit, step, None).await;
        }
        let changes = ItemChanges::since(self.revision, changes);
        let saved = item::save_part(&visit.app, visit.actor()?, &self.item, changes).await?;
        if self.intent == Intent::Autosave {
            Ok(Done::saved_as(saved))
        } else {
            self.onward(visit, step, None).await
        }
    }

    /// Goes where the pressed button leads. `typed_in` is the chapter that was open.
    pub(super) async fn onward(&self, visit: &Visit, step: Step, typed_in: Option<&str>) -> Result<Done> {
        self.onward_from(visit, step, typed_in, None).await
    }

    /// `was_at` is the place that the open chapter had. If it has been removed, the one now in that place is shown.
    pub(super) async fn onward_from(
        &self,
        visit: &Visit,
        step: Step,
        typed_in: Option<&str>,
        was_at: Option<usize>,
    ) -> Result<Done> {
        let id = &self.item;
        let item = self.draft_at(visit, Step::Basics).await?;
        let removed_at = self.intent.on_chapter().filter(|intent| **intent == RemoveChapter).and(was_at);
        let chapters = &item.outline.chapters;
        let chapter = match removed_at.and_then(|index| chapters.get(index)) {
            Some(next) => &next.id,
            None => chapter_after(&item, step, self.intent.on_chapter(), typed_in).unwrap_or_default(),
        };
        let here = fields!(chapter).at(&paths::edit(id, step.name()));
        Ok(match &self.intent {
            Intent::Open(page) => Done::default().to(page.address(&item, typed_in)),
            Intent::HandIn => hand_in(visit, &item).await?,
            Intent::Finish => finished(visit, "done-saved"),
            Intent::Stay if self.revision.is_some() => Done::saying("done-saved").show(here),
            Intent::Go(step) => Done::default().show(paths::edit(id, step.name())),
            _ => Done::default().show(here),
        })
    }
}

/// Without JavaScript the last step is not kept up to date, so the writer goes on to the library.
pub(super) fn finished(visit: &Visit, message: &str) -> Done {
    let done = Done::saying(message);
    if visit.is_call { done } else { done.to(paths::LIBRARY) }
}

async fn hand_in(visit: &Visit, work: &ItemView) -> Result<Done> {
    let (app, actor) = (&visit.app, visit.actor()?);
    let assignment = classes::marking(app, actor, work).await?.ok_or(Error::NotFound)?.task.assignment.id;
    classes::hand_in(app, actor, &assignment, Some(work.id.clone())).await?;
    Ok(Done::saying("done-handed-in").to(paths::assignment(&assignment)))
}

fn chapter_after<'a>(
    item: &'a ItemView,
    step: Step,
    intent: Option<&ChapterIntent>,
    typed_in: Option<&str>,
) -> Option<&'a str> {
    let chapters = &item.outline.chapters;
    let typed_in = chapters.iter().position(|chapter| Some(chapter.id.as_str()) == typed_in);
    let chapter = match intent {
        _ if step != Step::Write || item.kind() != Kind::Story || item.outline.ink.is_some() => None,
        Some(OpenChapter(id)) => chapters.iter().find(|chapter| chapter.id == *id),
        Some(AddChapter) => chapters.last(),
        _ => typed_in
            .and_then(|index| chapters.get(index + usize::from(intent == Some(&SplitChapter))))
            .or(chapters.last()),
    };
    chapter.map(|chapter| chapter.id.as_str())
}

pub(super) async fn own_world(visit: &Visit) -> Result<ItemId> {
    let (app, actor) = (&visit.app, visit.actor()?);
    if let Some(world) =
        reading::worlds_to_write_in(app, actor).await?.into_iter().find(|world| world.is_mine)
    {
        return Ok(world.id);
    }
    let world = ItemChanges::titled(t!("world-first-name"), None);
    Ok(item::create(app, actor, ItemType::World, world).await?.id().clone())
}

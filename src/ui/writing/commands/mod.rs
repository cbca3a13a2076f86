//! Saving each step, and asking to publish.

pub mod forms;
mod saving;

use forms::{Basics, Details, IsSecondOption, Sent, TypedChapter, TypedEvent};

use super::intent::Intent;
use super::step::Step;
use crate::ui::prelude::*;
use item::{AtlasChanges, DateInput, EventInput};

const STARTER_SCRIPT: &str = include_str!("../script/starter.ink");
/// In place of a world's id, this means one of the writer's own, which is made if they have none.
pub const NEW_WORLD: &str = "new";

#[command]
pub async fn create_item(
    visit: &Visit,
    #[field("type")] item_type: ItemType,
    basics: Basics,
    #[field("form")] is_interactive: IsSecondOption,
    #[field("audience")]
    #[server(default)]
    is_restricted: IsSecondOption,
) -> Result<Done> {
    let (app, actor) = (&visit.app, visit.actor()?);
    let mut changes = basics.changes(item_type.kind());
    changes.placement.is_restricted = is_restricted.0;
    if item_type == ItemType::Story && is_interactive.0 {
        changes.chapters.push(scripts::edit(app, actor, STARTER_SCRIPT).await?);
    }
    if changes.placement.world_id.as_ref().is_some_and(|world| world.0 == NEW_WORLD) {
        changes.placement.world_id = Some(saving::own_world(visit).await?);
    }
    let created = item::create(app, actor, item_type, changes).await?;
    Ok(Done::default().show(paths::edit(created.id(), Step::Write.name())))
}

#[command]
pub async fn save_basics(visit: &Visit, sent: Sent, basics: Basics) -> Result<Done> {
    let kind = sent.draft_at(visit, Step::Basics).await?.kind();
    sent.save(visit, Step::Basics, basics.changes(kind)).await
}

#[command]
pub async fn save_chapter(visit: &Visit, sent: Sent, chapter: TypedChapter) -> Result<Done> {
    let story = sent.draft_at(visit, Step::Write).await?;
    if sent.intent.only_shows() {
        return Ok(Done::previewing(()));
    }
    if !sent.has_no_fields {
        let arrangement = item::Arrangement {
            intent: sent.intent.on_chapter(),
            halves: chapter.halves.clone(),
            listed: chapter.listed,
            is_saved: chapter.is_saved,
        };
        item::save_and_arrange(&visit.app, visit.actor()?, &story, &chapter.clone().into(), arrangement)
            .await?;
    }
    sent.onward_from(visit, Step::Write, Some(&chapter.id), story.outline.position_of(&chapter.id)).await
}

#[command]
pub async fn save_script(visit: &Visit, sent: Sent, script: String) -> Result<Done> {
    sent.draft_at(visit, Step::Write).await?.require_kind(Kind::Story)?;
    if sent.intent.only_shows() {
        return Ok(Done::previewing(()));
    }
    let chapters = vec![scripts::edit(&visit.app, visit.actor()?, &script).await?];
    sent.save(visit, Step::Write, chapters).await
}

#[command]
pub async fn save_cast(
    visit: &Visit,
    sent: Sent,
    #[field("selected_characters")] cast: Vec<ItemId>,
    events: Vec<TypedEvent>,
) -> Result<Done> {
    sent.draft_at(visit, Step::Cast).await?;
    let event = |TypedEvent { id, title, text, year, date, end_date, is_secret }| EventInput {
        date: DateInput::typed(date, end_date),
        id,
        title,
        text,
        time_index: year,
        secret: is_secret,
    };
    let events = Some(events.into_iter().map(event).collect());
    sent.save(
        visit,
        Step::Cast,
        ItemChanges {
            details: item::DetailsChanges { cast: Some(cast), ..Default::default() },
            timeline: item::TimelineChanges { events, ..Default::default() },
            ..Default::default()
        },
    )
    .await
}

#[command]
pub async fn save_details(visit: &Visit, sent: Sent, details: Details) -> Result<Done> {
    sent.draft_at(visit, Step::Details).await?;
    if details.relations.iter().any(|relation| relation.target_id.0.is_empty()) {
        return Err(Error::invalid("relations.target_id", Problem::Required));
    }
    let changes = ItemChanges {
        atlas: AtlasChanges { relations: Some(details.relations), ..AtlasChanges::default() },
        details: item::DetailsChanges {
            fields: Some(details.fields),
            template: details.template.map(|template| template.to),
            ..Default::default()
        },
        placement: item::PlacementChanges {
            container_id: details.container.map(|container| container.to),
            other_worlds: details.other_worlds,
            ..Default::default()
        },
        ..Default::default()
    };
    sent.save(visit, Step::Details, changes).await
}

/// Leaves a step that has nothing to save: the last, or a read-only one. A story in review can still gain a held
/// chapter.
#[command]
pub async fn leave_step(
    visit: &Visit,
    sent: Sent,
    step: Step,
    chapter: Option<String>,
    reason: Option<String>,
) -> Result<Done> {
    if sent.intent == Intent::Chapter(item::ChapterIntent::AddChapter) {
        let story = sent.draft_at(visit, Step::Cast).await?;
        if story.outline.ink.is_none() {
            let changes = vec![item::next_chapter(&story)];
            item::save(&visit.app, visit.actor()?, &story.id, changes).await?;
        }
    }
    let mut done = sent.onward(visit, step, chapter.as_deref()).await?;
    // A note to the editors is no part of the draft, so it stays in its field.
    let warning = match sent.intent {
        Intent::Finish => Some(t!("finish-note-not-saved")),
        // A script would keep a copy of the note.
        Intent::Go(_) | Intent::Open(_) if !visit.is_call => Some(t!("finish-note-would-go")),
        _ => None,
    };
    if warning.is_some() && reason.is_some_and(|note| !note.trim().is_empty()) {
        done = Done::previewing(());
        done.message = warning;
    }
    Ok(done)
}

#[command]
pub async fn request_publish(
    visit: &Visit,
    item: ItemId,
    #[field("reason")] note: Option<String>,
) -> Result<Done> {
    let (app, actor) = (&visit.app, visit.actor()?);
    publishing::request_publish(app, actor, &item, note.as_deref()).await?;
    let status = reading::summary(app, Some(actor), &item, Prefer::Working).await?.status;
    Ok(saving::finished(visit, if status.is_in_review() { "done-requested" } else { "done-published" }))
}

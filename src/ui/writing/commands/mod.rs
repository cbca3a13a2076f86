//! Saving each step, and asking to publish.

pub mod forms;
#[cfg(feature = "ssr")]
pub mod saving;

use forms::{Basics, CAST, Details, Sent, TypedChapter, TypedEvent};
use leptos::prelude::*;
use leptos::server_fn::codec::Json;

use super::step::Step;
use crate::domain::{Error, ItemId, ItemType, Problem, Shown};
use crate::ui::command::{Done, Refusal, reads_form};
use crate::ui::islands::calls::{call_from_forms, callable};
#[cfg(feature = "ssr")]
use crate::{
    domain::{Kind, Named, Prefer},
    service::{
        as_shown,
        item::{self, AtlasChanges, Changes, DateInput, EventInput},
        publishing, reading, scripts,
    },
    ui::{command::Next, paths, visit::visit},
};

#[cfg(feature = "ssr")]
const STARTER_SCRIPT: &str = include_str!("../script/starter.ink");
/// In place of a world's id: one of the writer's own, which is made if they have none.
#[cfg(feature = "ssr")]
pub const NEW_WORLD: &str = "new";

#[island]
pub fn WritingCommands() -> impl IntoView {
    call_from_forms(vec![
        callable::<CreateItem>(),
        callable::<SaveBasics>(),
        callable::<SaveChapter>(),
        callable::<SaveScript>(),
        callable::<SaveCast>(),
        callable::<SaveDetails>(),
        callable::<LeaveStep>(),
        callable::<RequestPublish>(),
    ]);
}

#[server(prefix = "/fn", endpoint = "create_item", input = Json)]
pub async fn create_item(
    item_type: ItemType,
    basics: Basics,
    is_interactive: bool,
    #[server(default)] is_restricted: bool,
) -> Result<Done, Refusal> {
    let visit = visit();
    let (app, actor, mut changes) = (&visit.app, visit.actor()?, basics.changes(item_type.kind()));
    if item_type == ItemType::Story && is_interactive {
        changes.chapters.push(scripts::edit(app, actor, STARTER_SCRIPT).await?);
    }
    if changes.world_id.as_ref().is_some_and(|world| world.0 == NEW_WORLD) {
        changes.world_id = Some(saving::own_world().await?);
    }
    let created = item::create(app, actor, item_type, Changes { is_restricted, ..changes }).await?;
    Ok(Done::default().then(Next::Show(paths::edit(created.id(), Step::Write.name()))))
}

#[server(prefix = "/fn", endpoint = "save_basics", input = Json)]
pub async fn save_basics(sent: Sent, basics: Basics) -> Result<Done, Refusal> {
    let kind = saving::draft_at(&sent, Step::Basics).await?.kind();
    Ok(saving::save(&sent, Step::Basics, basics.changes(kind)).await?)
}

#[server(prefix = "/fn", endpoint = "save_chapter", input = Json)]
pub async fn save_chapter(sent: Sent, chapter: TypedChapter) -> Result<Done, Refusal> {
    saving::save_chapter(&saving::draft_at(&sent, Step::Write).await?, &sent.intent, &chapter).await?;
    Ok(saving::onward(&sent, Step::Write, Some(&chapter.id)).await?)
}

#[server(prefix = "/fn", endpoint = "save_script", input = Json)]
pub async fn save_script(sent: Sent, script: String) -> Result<Done, Refusal> {
    let visit = visit();
    saving::draft_at(&sent, Step::Write).await?.require_kind(Kind::Story)?;
    let chapters = vec![scripts::edit(&visit.app, visit.actor()?, &script).await?];
    Ok(saving::save(&sent, Step::Write, Changes { chapters, ..Changes::default() }).await?)
}

#[server(prefix = "/fn", endpoint = "save_cast", input = Json)]
pub async fn save_cast(sent: Sent, cast: Vec<ItemId>, events: Vec<TypedEvent>) -> Result<Done, Refusal> {
    saving::draft_at(&sent, Step::Cast).await?;
    let event = |TypedEvent { id, title, text, year, date, end_date, is_secret }| EventInput {
        date: DateInput::typed(date, end_date),
        id,
        title,
        text,
        time_index: year,
        secret: is_secret,
    };
    let changes = Changes {
        cast: Some(cast),
        events: Some(events.into_iter().map(event).collect()),
        ..Changes::default()
    };
    Ok(saving::save(&sent, Step::Cast, changes).await?)
}

#[server(prefix = "/fn", endpoint = "save_details", input = Json)]
pub async fn save_details(sent: Sent, details: Details) -> Result<Done, Refusal> {
    saving::draft_at(&sent, Step::Details).await?;
    if details.relations.iter().any(|relation| relation.target_id.0.is_empty()) {
        return Err(Error::invalid("relations.target_id", Problem::Required).into());
    }
    let changes = Changes {
        atlas: AtlasChanges { relations: Some(details.relations), ..AtlasChanges::default() },
        fields: Some(details.fields),
        template: details.template.map(|template| template.to),
        container_id: details.container.map(|container| container.to),
        other_worlds: details.other_worlds,
        ..Changes::default()
    };
    Ok(saving::save(&sent, Step::Details, changes).await?)
}

/// From a step that has nothing to save: the last one, or one that cannot be edited. A story in review can still gain a held chapter.
#[server(prefix = "/fn", endpoint = "leave_step", input = Json)]
pub async fn leave_step(sent: Sent, step: Step, chapter: Option<String>) -> Result<Done, Refusal> {
    if sent.intent == super::step::Intent::AddChapter {
        let (visit, story) = (visit(), saving::draft_at(&sent, Step::Cast).await?);
        if story.writes_held_only {
            let changes = Changes { chapters: vec![saving::next_chapter(&story)], ..Changes::default() };
            item::save(&visit.app, visit.actor()?, &story.id, changes).await?;
        }
    }
    Ok(saving::onward(&sent, step, chapter.as_deref()).await?)
}

#[server(prefix = "/fn", endpoint = "request_publish", input = Json)]
pub async fn request_publish(
    item: ItemId,
    note: Option<String>,
    #[server(default)] shown: Vec<Shown>,
) -> Result<Done, Refusal> {
    let visit = visit();
    let (app, actor) = (&visit.app, visit.actor()?);
    as_shown(shown, publishing::request_publish(app, actor, &item, note.as_deref())).await?;
    let is_in_review =
        reading::summary(app, Some(actor), &item, Prefer::Working).await?.status.is_in_review();
    Ok(Done::saying(if is_in_review { "done-requested" } else { "done-published" }))
}

reads_form!(CreateItem; form => {
    item_type: form.choice("type")?.ok_or(Error::invalid("type", Problem::Required))?,
    basics: Basics::read(form)?,
    is_interactive: form.get("form") == Some("interactive"),
    is_restricted: form.get("audience") == Some("restricted"),
});
reads_form!(SaveBasics; form => { sent: Sent::read(form)?, basics: Basics::read(form)? });
reads_form!(SaveChapter; form => { sent: Sent::read(form)?, chapter: TypedChapter::read(form) });
reads_form!(SaveScript; form => { sent: Sent::read(form)?, script: form.text("script") });
reads_form!(SaveCast; form => { sent: Sent::read(form)?, cast: form.all(CAST).map(ItemId::from).collect(), events: TypedEvent::read_all(form)? });
reads_form!(SaveDetails; form => { sent: Sent::read(form)?, details: Details::read(form)? });
reads_form!(LeaveStep; form => { sent: Sent::read(form)?, step: form.choice("step")?.unwrap_or(Step::Review), chapter: form.owned("chapter") });
reads_form!(RequestPublish; form => { item: form.required("item")?, note: form.owned("reason"), shown: form.shown() });

//! Writing an item, step by step. A step is one form, and every way out of it saves.

pub mod atlas;
mod basics;
mod cast;
mod conflict;
mod details;
mod finish;
mod frame;
pub mod picture;
mod script;
mod step;
mod write;

use axum::response::{IntoResponse, Redirect};
pub use script::try_script;
use step::{Intent, Step};
pub use write::requests;

use super::errors::rescue;
use super::play_test;
use crate::domain::{Edition, NotAllowed, Prefer};
use crate::service::item::{self, Changes};
use crate::service::{FullItem, moderation, publishing, reading, scripts};
use crate::ui::prelude::*;

pub async fn new_page(visit: Visit, Path(item_type): Path<ItemType>) -> Result<Response> {
    first_step(
        &visit,
        item_type,
        Form::of(
            Fields::default()
                .and("world_id", visit.query.text("world_id"))
                .and("form", "prose")
                .and("language", visit.locale.tag()),
        ),
    )
    .await
}

pub async fn create(visit: Visit, Path(item_type): Path<ItemType>, typed: Fields) -> Response {
    let created = async {
        let (app, actor, mut changes) =
            (&visit.app, visit.actor()?, basics::changes(&typed, item_type.kind())?);
        if item_type == ItemType::Story && typed.get("form") == Some("interactive") {
            changes.chapters.push(scripts::edit(app, actor, script::STARTER).await?);
        }
        item::create(app, actor, item_type, changes).await
    };
    match created.await {
        Ok(created) => Redirect::to(&paths::edit(created.id(), Step::Write.name())).into_response(),
        Err(error) => {
            let again = first_step(&visit, item_type, Form::refused(typed.clone(), error.clone())).await;
            again.unwrap_or_else(|_| rescue(&visit, &error, &typed))
        }
    }
}

pub async fn step_page(visit: Visit, Path((id, step)): Path<(ItemId, Step)>) -> Result<Response> {
    let item = open(&visit, &id, step).await?;
    let saved = saved_values(&item, step, visit.query.get("chapter"));
    show(&visit, &item, step, Form::of(saved), false).await
}

pub async fn submit(visit: Visit, Path((id, step)): Path<(ItemId, Step)>, typed: Fields) -> Response {
    let intent = Intent::parse(typed.get("intent").unwrap_or_default());
    let error = match intent {
        Intent::Preview | Intent::Resume => None,
        _ => match save(&visit, &id, step, &intent, &typed).await {
            Ok(onward) => return onward,
            Err(error) => Some(error),
        },
    };
    let again = async {
        let item = open(&visit, &id, step).await?;
        // Having been shown the other text, the writer may now save over it.
        let values = match error {
            Some(Error::EditConflict { .. }) => {
                let theirs = saved_values(&item, step, typed.get("chapter")).text("base");
                typed.clone().with("revision", item.view.revision).with("over", theirs)
            }
            _ => typed.clone(),
        };
        show(&visit, &item, step, Form { values, error: error.clone() }, true).await
    };
    again.await.unwrap_or_else(|failure| rescue(&visit, error.as_ref().unwrap_or(&failure), &typed))
}

async fn save(visit: &Visit, id: &ItemId, step: Step, intent: &Intent, typed: &Fields) -> Result<Response> {
    let (app, actor) = (&visit.app, visit.actor()?);
    let before = reading::summary(app, Some(actor), id, Prefer::Working).await?;
    let changes = match step {
        // A step that cannot be edited posts no fields, and its buttons only move.
        _ if typed.get("revision").is_none() => None,
        _ if !Step::all_for(before.kind()).contains(&step) => return Err(Error::NotFound),
        Step::Details => Some(details::changes(typed)?),
        Step::Basics => Some(basics::changes(typed, before.kind())?),
        Step::Write => match typed.get("script").filter(|_| before.kind() == Kind::Story) {
            Some(script) => Some(Changes {
                chapters: vec![scripts::edit(app, actor, script).await?],
                ..Changes::default()
            }),
            None => write::save(visit, &before, intent, typed).await.map(|()| None)?,
        },
        Step::Cast => Some(cast::changes(typed, intent)?),
        Step::Review => None,
    };
    if let Some(changes) = changes {
        item::save(app, actor, id, Changes { revision: typed.number("revision")?, ..changes }).await?;
    } else if *intent == Intent::Request {
        publishing::request_publish(app, actor, id, typed.get("reason")).await?;
    }
    let after = reading::summary(app, Some(actor), id, Prefer::Working).await?;
    let here = || write::address_after(&after, step, intent, typed);
    Ok(match intent {
        Intent::Request if after.status.is_in_review() => visit.done(paths::LIBRARY, "done-requested"),
        Intent::Request => visit.done(paths::LIBRARY, "done-published"),
        Intent::Finish => visit.done(paths::LIBRARY, "done-saved"),
        Intent::Leave => Redirect::to(paths::LIBRARY).into_response(),
        Intent::View => Redirect::to(&format!("{}?version=working", paths::item(&after))).into_response(),
        Intent::History => Redirect::to(&paths::history(id)).into_response(),
        Intent::Atlas => Redirect::to(&paths::atlas(id)).into_response(),
        Intent::Cover => Redirect::to(&format!("/items/{id}/cover")).into_response(),
        Intent::Go(step) => Redirect::to(&paths::edit(id, step.name())).into_response(),
        _ => Redirect::to(&here()).into_response(),
    })
}

async fn open(visit: &Visit, id: &ItemId, step: Step) -> Result<FullItem> {
    let item = reading::open(&visit.app, Some(visit.actor()?), id, Prefer::Working).await?;
    match item.view.edition {
        Edition::Working | Edition::Override if Step::all_for(item.view.kind()).contains(&step) => Ok(item),
        Edition::Working | Edition::Override => Err(Error::NotFound),
        _ => Err(NotAllowed::Edit.into()),
    }
}

fn saved_values(item: &FullItem, step: Step, chapter: Option<&str>) -> Fields {
    let values = match step {
        Step::Basics => basics::values(&item.view),
        Step::Write => item
            .script()
            .map_or_else(|| write::values(item, chapter), |script| Fields::default().and("script", script)),
        Step::Cast => cast::values(item),
        Step::Details => details::values(item),
        Step::Review => Fields::default(),
    };
    values.and("revision", item.view.revision)
}

async fn first_step(visit: &Visit, item_type: ItemType, form: Form) -> Result<Response> {
    let actor = visit.actor()?;
    let room = item::check_may_create(actor, &reading::quota(&visit.app, actor).await?, item_type);
    if let Err(refusal @ Error::NotAllowed(_)) = room {
        return Err(refusal);
    }
    let worlds = basics::worlds_on_offer(visit, item_type.kind(), &form).await?;
    Ok(visit.render(|| {
        frame::first_step(item_type, &form, room.err(), basics::fields(item_type, None, &worlds, &form))
    }))
}

async fn show(visit: &Visit, item: &FullItem, step: Step, form: Form, is_unsaved: bool) -> Result<Response> {
    let view = &item.view;
    let saved = saved_values(item, step, form.values.get("chapter"));
    let wizard = frame::Wizard { item: view, step, form: &form, saved: &saved, is_unsaved };
    Ok(match step {
        Step::Basics => {
            let worlds = basics::worlds_on_offer(visit, view.kind(), &form).await?;
            visit.render(|| wizard.page(basics::fields(view.item_type, Some(view), &worlds, &form)))
        }
        Step::Write if form.values.get("script").is_some() => {
            let trial = script::Trial::run(visit, &form.values).await?;
            visit.render(|| script::page(&wizard, item, &trial))
        }
        Step::Write => {
            let margin = write::Margin::load(visit, item).await?;
            visit.render(|| write::page(&wizard, &margin))
        }
        Step::Cast => {
            let characters = cast::characters_on_offer(visit, item).await?;
            visit.render(|| wizard.page(cast::fields(view, &characters, &form)))
        }
        Step::Details => {
            let places = details::places(visit, item).await?;
            visit.render(|| wizard.page(details::fields(view, &places, &form)))
        }
        Step::Review => {
            let readiness = publishing::readiness(&visit.app, visit.actor()?, &view.id).await?;
            let policy = moderation::policy(&visit.app).await?;
            let tested = match item.script() {
                Some(_) => Some(scripts::play_test(&visit.app, visit.actor()?, item).await?),
                None => None,
            };
            visit.render(|| {
                finish::page(&wizard, item, &readiness, tested.as_ref().map(play_test::report), &policy)
            })
        }
    })
}

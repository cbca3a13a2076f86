//! Who is in a story, and what happens in it.

use super::frame::intent_button;
use super::step::Intent;
use crate::domain::{Outline, Problem};
use crate::service::item::{Changes, EventInput};
use crate::service::{FullItem, PageRequest, reading};
use crate::ui::prelude::*;

const CAST: &str = "selected_characters";

fn name(index: usize, part: &str) -> String {
    format!("events.{index}.{part}")
}

/// Every row has a title field, filled or not.
fn rows(values: &Fields) -> usize {
    (0..=Outline::MAX_EVENTS).take_while(|&index| values.get(&name(index, "title")).is_some()).count()
}

fn is_blank(values: &Fields, index: usize) -> bool {
    ["title", "description", "time_index"].iter().all(|part| values.filled(&name(index, part)).is_none())
}

pub fn values(item: &FullItem) -> Fields {
    let cast = item.cast.iter().fold(Fields::default(), |values, member| values.and(CAST, &member.id));
    item.view.outline.events.iter().enumerate().fold(cast, |values, (index, event)| {
        values
            .and(&name(index, "id"), &event.id)
            .and(&name(index, "title"), &event.title)
            .and(&name(index, "description"), &event.text)
            .and(
                &name(index, "time_index"),
                event.time_index.map(|year| year.to_string()).unwrap_or_default(),
            )
            .and(&name(index, "secret"), event.secret)
    })
}

pub fn changes(typed: &Fields, intent: &Intent) -> Result<Changes> {
    let kept =
        (0..rows(typed)).filter(|&index| !is_blank(typed, index) && *intent != Intent::RemoveEvent(index));
    let event = |index| {
        let year = typed
            .number(&name(index, "time_index"))
            .map_err(|_| Error::invalid("time_index", Problem::NotANumber));
        Ok(EventInput {
            id: typed.owned(&name(index, "id")),
            title: typed.text(&name(index, "title")),
            text: typed.text(&name(index, "description")),
            time_index: year?,
            secret: typed.get(&name(index, "secret")) == Some("true"),
        })
    };
    Ok(Changes {
        cast: Some(typed.all(CAST).map(ItemId::from).collect()),
        events: Some(kept.map(event).collect::<Result<_>>()?),
        ..Changes::default()
    })
}

/// The cast so far, then the other characters that the writer can see in the story's world.
pub async fn characters_on_offer(visit: &Visit, story: &FullItem) -> Result<Vec<ItemView>> {
    let mut characters = story.cast.clone();
    let Some(world) = story.view.world.as_ref().and_then(|world| world.id.as_ref()) else {
        return Ok(characters);
    };
    let page = PageRequest::first(Outline::MAX_CAST as i64);
    let found =
        reading::visible(&visit.app, visit.viewer(), vec![ItemType::Npc], Some(world), &page).await?.items;
    characters
        .extend(found.into_iter().filter(|found| story.cast.iter().all(|member| member.id != found.id)));
    Ok(characters)
}

pub fn fields(story: &ItemView, characters: &[ItemView], form: &Form) -> AnyView {
    let filled_rows = rows(&form.values);
    let needs_blank_row = story.can(Action::Edit)
        && filled_rows.checked_sub(1).is_none_or(|last| !is_blank(&form.values, last));
    let choice = |character: &ItemView| {
        let label = view! {
            {small_medallion(character, "size-8")}
            <span class="min-w-0 py-2.5">
                <span class="row-title block truncate">{title_of(character)}</span>
                {(!character.is_public).then(|| view! { " " <span class="meta block">{t!("cast-private")}</span> })}
            </span>
        };
        view! { <li class="card px-3.5 has-checked:border-accent has-checked:bg-accent-soft/45">{form.checkbox(CAST, &character.id.0, label)}</li> }
    };
    view! {
        <fieldset>
            <legend class="card-title">{t!("field-selected_characters")}</legend>
            <p class="field-hint mb-3">{if characters.is_empty() { t!("cast-none") } else { t!("cast-hint") }}</p>
            <ul class="grid grid-cols-1 gap-2 sm:grid-cols-2">{characters.iter().map(choice).collect_view()}</ul>
        </fieldset>
        <h2 class="card-title mt-9">{t!("field-events")}</h2>
        <p class="field-hint mb-3">{t!("events-hint")}</p>
        <div class="grid grid-cols-1 gap-3">
            {(0..filled_rows + usize::from(needs_blank_row)).map(|index| event_row(form, index)).collect_view()}
        </div>
        {intent_button("stay", "btn mt-3", view! { <Icon of=lu::LuPlus />{t!("event-add")} })}
    }
    .into_any()
}

fn event_row(form: &Form, index: usize) -> AnyView {
    let remove = form.values.get(&name(index, "id")).map(|_| {
        intent_button(
            format!("remove-event:{index}"),
            "btn btn-quiet btn-sm",
            view! { <Icon of=lu::LuTrash2 class="size-3.5" />{t!("event-remove")} },
        )
    });
    view! {
        <fieldset class="card grid grid-cols-[minmax(0,1fr)_6.5rem] gap-3 p-4">
            <legend class="sr-only">{t!("event-number", number = index + 1)}</legend>
            {form.carry(&name(index, "id"))}
            {form.labelled(&name(index, "title"), t!("field-events-title")).input("text")}
            {form.labelled(&name(index, "time_index"), t!("field-time_index")).input("number")}
            <div class="col-span-2">{form.labelled(&name(index, "description"), t!("field-events-description")).textarea(2)}</div>
            <div class="col-span-2 flex items-center justify-between gap-2">
                {form.checkbox(&name(index, "secret"), "true", t!("event-secret-hint"))}
                {remove}
            </div>
        </fieldset>
    }
    .into_any()
}

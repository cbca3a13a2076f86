//! The first step: what an item is called, where it is set, and what it is about.

use super::frame::intent_button;
use crate::domain::{Prefer, Rating};
use crate::service::item::Changes;
use crate::service::reading;
use crate::ui::prelude::*;

pub fn values(item: &ItemView) -> Fields {
    let (outline, kind) = (&item.outline, item.kind());
    let world = item.world.as_ref().filter(|world| !world.is_deleted).and_then(|world| world.id.clone());
    Fields::default()
        .and(kind.title_field(), &outline.title)
        .and("description", &outline.summary)
        .and(kind.genre_field(), &outline.genre)
        .and("world_id", world.map(|id| id.0).unwrap_or_default())
        .and("time_index", outline.time_index.map(|year| year.to_string()).unwrap_or_default())
        .and("tags", outline.tags.join(", "))
        .and("language", &outline.language)
        .and("rating", outline.rating.map_or("", Named::name))
        .and("content_notes", &outline.content_notes)
}

pub fn changes(typed: &Fields, kind: Kind) -> Result<Changes> {
    Ok(Changes {
        title: typed.owned(kind.title_field()),
        summary: typed.owned("description"),
        genre: typed.owned(kind.genre_field()),
        world_id: typed.filled("world_id").filter(|_| kind != Kind::World).map(ItemId::from),
        time_index: typed.get("time_index").map(|_| typed.number("time_index")).transpose()?,
        tags: typed.owned("tags").map(|tags| vec![tags]),
        language: typed.owned("language"),
        rating: typed.get("rating").map(|_| typed.choice("rating")).transpose()?,
        content_notes: typed.owned("content_notes"),
        ..Changes::default()
    })
}

pub async fn worlds_on_offer(visit: &Visit, kind: Kind, form: &Form) -> Result<Vec<ItemView>> {
    if kind == Kind::World {
        return Ok(Vec::new());
    }
    let mut worlds = reading::worlds_to_write_in(&visit.app, visit.actor()?).await?;
    let unlisted = form
        .values
        .filled("world_id")
        .map(ItemId::from)
        .filter(|id| worlds.iter().all(|world| world.id != *id));
    if let Some(id) = unlisted {
        let chosen = reading::summary(&visit.app, visit.viewer(), &id, Prefer::Listed).await.ok();
        worlds.extend(chosen.filter(|world| world.kind() == Kind::World));
    }
    Ok(worlds)
}

pub fn fields(item_type: ItemType, item: Option<&ItemView>, worlds: &[ItemView], form: &Form) -> AnyView {
    let kind = item_type.kind();
    let title = form.field(kind.title_field());
    view! {
        <div class="grid grid-cols-1 gap-5">
            {if item.is_none() { title.required() } else { title }.input("text")}
            {(kind != Kind::World).then(|| world_field(item, worlds, form))}
            {(kind == Kind::Story && item.is_none()).then(|| form_choice(form))}
            {form.field("description").hint(t!("hint-summary")).textarea(3)}
            {(kind != Kind::Entity).then(|| view! {
                <div class="grid grid-cols-1 gap-5 sm:grid-cols-2">
                    {genre_field(kind, form)}
                    {(kind == Kind::Story).then(|| form.field("time_index").hint(t!("hint-time-index")).optional().input("number"))}
                </div>
            })}
            {form.field("tags").hint(t!("hint-tags")).optional().input("text")}
            <div class="grid grid-cols-1 gap-5 sm:grid-cols-2">{language_field(form)}{(kind == Kind::Story).then(|| rating_field(form))}</div>
            {(kind == Kind::Story).then(|| form.field("content_notes").hint(t!("hint-content-notes")).optional().input("text"))}
            {item.map(cover_row)}
        </div>
    }
    .into_any()
}

fn language_field(form: &Form) -> AnyView {
    let other = form.values.filled("language").filter(|tag| LANGUAGES.iter().all(|(known, _)| known != tag));
    let languages =
        other.into_iter().chain(LANGUAGES.map(|(tag, _)| tag)).map(|tag| (tag, language_name(tag)));
    form.field("language").optional().select([("", t!("genre-none"))].into_iter().chain(languages).collect())
}

fn rating_field(form: &Form) -> AnyView {
    form.field("rating")
        .optional()
        .select([("", t!("genre-none"))].into_iter().chain(choices("rating", Rating::ALL)).collect())
}

fn cover_row(item: &ItemView) -> AnyView {
    let label = if item.kind() == Kind::Entity { t!("portrait-change") } else { t!("cover-change") };
    let atlas = super::atlas::name(item.item_type)
        .map(|name| intent_button("atlas", "btn", view! { <Icon of=lu::LuMap />{name} }));
    view! { <div class="flex flex-wrap items-center gap-3">{emblem(item)}{intent_button("cover", "btn", view! { <Icon of=lu::LuImage />{label} })}{atlas}</div> }.into_any()
}

fn form_choice(form: &Form) -> AnyView {
    let choice = |name: &str| {
        let label = view! { <span class="py-3"><span class="row-title block">{t!(&format!("form-{name}"))}</span>" "<span class="meta">{t!(&format!("form-{name}-hint"))}</span></span> };
        view! { <div class="card px-3.5 has-checked:border-accent has-checked:bg-accent-soft/45">{form.radio("form", name, label)}</div> }
    };
    view! {
        <fieldset>
            <legend class="field-label">{t!("story-form")}</legend>
            <div class="grid grid-cols-1 gap-2 sm:grid-cols-2">{choice("prose")}{choice("interactive")}</div>
        </fieldset>
    }
    .into_any()
}

fn genre_field(kind: Kind, form: &Form) -> AnyView {
    let current = form.values.filled(kind.genre_field()).filter(|genre| !GENRES.contains(genre));
    let genres = current.into_iter().chain(GENRES).map(|genre| (genre, genre_name(genre)));
    form.field(kind.genre_field())
        .optional()
        .select([("", t!("genre-none"))].into_iter().chain(genres).collect())
}

fn world_field(item: Option<&ItemView>, worlds: &[ItemView], form: &Form) -> AnyView {
    if let Some(item) = item.filter(|item| !item.can(Action::ChangeWorld)) {
        let hint =
            item.is_public.then(|| view! { <p class="field-hint">{t!("state-home-fixed-while-public")}</p> });
        let name = view! { <p class="font-serif text-base">{world_name(item)}</p> };
        return view! { <div><p class="field-label">{t!("field-world_id")}</p>{name}{hint}</div> }.into_any();
    }
    if item.is_none() && worlds.is_empty() {
        let body = view! { {t!("wizard-needs-world")}" "<a href="/new/world">{t!("library-begin")}</a> };
        return notice(Tone::Warn, lu::LuMountain, body);
    }
    let option = |world: &ItemView| {
        let label = if world.is_mine {
            title_of(world)
        } else {
            t!("world-by", world = title_of(world), name = &world.owner_name)
        };
        (world.id.0.clone(), label)
    };
    let chosen = form.values.text("world_id");
    let is_offered = worlds.iter().any(|world| world.id.0 == chosen);
    // Saving must not move an item whose world is out of sight, so that world stays a choice.
    let fallback = match item {
        _ if is_offered => None,
        Some(item) if !chosen.is_empty() => Some((chosen, world_name(item))),
        None if worlds.first().is_some_and(|world| world.is_mine) => None,
        _ => Some((String::new(), t!("world-choose"))),
    };
    let is_homeless = item.and_then(|item| item.world.as_ref()).is_some_and(|world| world.is_deleted);
    let field =
        form.field("world_id").hint(if is_homeless { t!("hint-world-deleted") } else { t!("hint-world") });
    if item.is_none() { field.required() } else { field }
        .select(fallback.into_iter().chain(worlds.iter().map(option)).collect())
}

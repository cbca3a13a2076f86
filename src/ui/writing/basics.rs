//! The first step: what an item is called, where it is set, and what it is about.

use super::atlas;
use super::frame::IntentButton;
use crate::domain::{Prefer, Rating};
use crate::service::reading;
use crate::ui::prelude::*;
use crate::ui::writing::commands::NEW_WORLD;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct BasicsView {
    item_type: ItemType,
    /// None until the item exists.
    emblem: Option<Artwork>,
    home: Option<Home>,
    /// For a story in a world with a calendar: a date to show how one is written.
    date_example: Option<String>,
    /// For a new entity: each an id and a label.
    templates: Vec<(String, String)>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
enum Home {
    Fixed {
        name: String,
        is_public: bool,
    },
    /// Each choice is an id and a label.
    Chosen {
        choices: Vec<(String, String)>,
        is_deleted: bool,
    },
}

pub fn values(item: &ItemView) -> Fields {
    let (outline, kind) = (&item.outline, item.kind());
    let [date, end_date] = outline.when.typed(outline.time_index);
    let world = item.world.as_ref().filter(|world| !world.is_deleted).and_then(|world| world.id.clone());
    Fields::default()
        .and(kind.title_field(), &outline.title)
        .and("description", &outline.summary)
        .and(kind.genre_field(), &outline.genre)
        .and("world_id", world.map(|id| id.0).unwrap_or_default())
        .and("time_index", outline.time_index.map(|year| year.to_string()).unwrap_or_default())
        .and("date", date)
        .and("end_date", end_date)
        .and("tags", outline.tags.join(", "))
        .and("language", &outline.language)
        .and("rating", outline.rating.map_or("", Named::name))
        .and("content_notes", &outline.content_notes)
        .and("complete", !outline.ongoing)
        .and("series.name", outline.series.as_ref().map_or("", |series| &series.name))
        .and(
            "series.position",
            outline.series.as_ref().map(|series| series.position.to_string()).unwrap_or_default(),
        )
}

impl BasicsView {
    pub async fn load(
        visit: &Visit,
        item_type: ItemType,
        item: Option<&ItemView>,
        chosen: Option<ItemId>,
    ) -> Result<Self> {
        let home = match item {
            _ if item_type == ItemType::World => None,
            Some(item) if !item.can(Action::ChangeWorld) => {
                Some(Home::Fixed { name: world_name(item), is_public: item.is_public })
            }
            _ => Some(home_choices(visit, item, chosen).await?),
        };
        let mut templates = Vec::new();
        if item.is_none() && item_type.kind() == Kind::Entity {
            for world in reading::worlds_to_write_in(&visit.app, visit.actor()?).await? {
                let own = world.outline.templates.iter().filter(|template| template.item_type == item_type);
                templates.extend(own.map(|template| {
                    (
                        template.id.clone(),
                        t!("placement-choice", name = &template.name, kind = title_of(&world)),
                    )
                }));
            }
        }
        Ok(Self {
            item_type,
            emblem: item.map(emblem),
            home,
            date_example: item.and_then(date_example),
            templates,
        })
    }
}

/// Nothing for a story that can only have a year.
pub fn date_example(story: &ItemView) -> Option<String> {
    let month =
        story.calendar().filter(|_| story.kind() == Kind::Story).and_then(|calendar| calendar.months.first());
    let has_days =
        !story.outline.when.is_blank() || story.outline.events.iter().any(|event| !event.when.is_blank());
    month.map(|month| format!("3 {} 412", month.name)).or(has_days.then(|| "412".to_owned()))
}

async fn home_choices(visit: &Visit, item: Option<&ItemView>, chosen: Option<ItemId>) -> Result<Home> {
    let mut worlds = reading::worlds_to_write_in(&visit.app, visit.actor()?).await?;
    if let Some(id) = chosen.as_ref().filter(|&id| worlds.iter().all(|world| world.id != *id)) {
        let unlisted = reading::summary(&visit.app, visit.viewer(), id, Prefer::Listed).await.ok();
        worlds.extend(unlisted.filter(|world| world.kind() == Kind::World));
    }
    // Saving must not move an item whose world is out of sight, so that world stays a choice.
    let first = match (item, chosen) {
        (_, Some(chosen)) if worlds.iter().any(|world| world.id == chosen) => None,
        (Some(item), Some(chosen)) => Some((chosen.0, world_name(item))),
        (None, _) if worlds.first().is_some_and(|world| world.is_mine) => None,
        (None, _) => Some((NEW_WORLD.to_owned(), t!("world-new"))),
        _ => Some((String::new(), t!("world-choose"))),
    };
    let choice = |world: &ItemView| {
        (
            world.id.0.clone(),
            if world.is_mine {
                title_of(world)
            } else {
                t!("world-by", world = title_of(world), name = &world.owner_name)
            },
        )
    };
    let is_deleted = item.and_then(|item| item.world.as_ref()).is_some_and(|world| world.is_deleted);
    Ok(Home::Chosen { choices: first.into_iter().chain(worlds.iter().map(choice)).collect(), is_deleted })
}

#[component]
pub fn BasicsFields(view: BasicsView, form: Form) -> impl IntoView {
    let (BasicsView { item_type, emblem, home, date_example, templates }, form) = (view, &form);
    let (kind, is_new) = (item_type.kind(), emblem.is_none());
    let (is_story, title) = (kind == Kind::Story, form.field(kind.title_field()));
    let genre = (kind != Kind::Entity).then(|| {
        view! {
            <div class="grid grid-cols-1 gap-5 sm:grid-cols-2">
                {genre_field(kind, form)}
                {match &date_example {
                    Some(example) => {
                        Some(
                            view! {
                                <div class="grid grid-cols-1 gap-5 sm:col-span-2 sm:grid-cols-2">
                                    {form
                                        .field("date")
                                        .hint(t!("hint-date", example = example))
                                        .optional()
                                        .input("text")} {form.field("end_date").optional().input("text")}
                                </div>
                            }
                                .into_any(),
                        )
                    }
                    None => {
                        is_story
                            .then(|| {
                                form.field("time_index")
                                    .hint(t!("hint-time-index"))
                                    .optional()
                                    .input("number")
                            })
                    }
                }}
            </div>
        }
    });
    view! {
        <div class="grid grid-cols-1 gap-5">
            {emblem.map(|emblem| view! { <Pictures item_type emblem /> })}
            {if is_new { title.required() } else { title }.input("text")}
            {home.map(|home| view! { <HomeField home is_new field=form.field("world_id") /> })}
            {(!templates.is_empty())
                .then(|| {
                    form.field("template_id")
                        .optional()
                        .select([(String::new(), t!("genre-none"))].into_iter().chain(templates).collect())
                })}
            {(is_story && is_new)
                .then(|| {
                    view! {
                        <EitherOr
                            form=form.clone()
                            field="form"
                            legend=t!("story-form")
                            choices=["prose", "interactive"]
                        />
                    }
                })}
            {(kind == Kind::Entity && is_new)
                .then(|| {
                    view! {
                        <EitherOr
                            form=form.clone()
                            field="audience"
                            legend=t!("audience")
                            choices=["inherited", "restricted"]
                        />
                    }
                })} {form.field("description").hint(t!("hint-summary")).textarea(3)} {genre}
            {form.field("tags").hint(t!("hint-tags")).optional().input("text")}
            <div class="grid grid-cols-1 gap-5 sm:grid-cols-2">
                {language_field(form)} {is_story.then(|| rating_field(form))}
            </div>
            {is_story
                .then(|| form.field("content_notes").hint(t!("hint-content-notes")).optional().input("text"))}
            {is_story.then(|| view! { <SerialFields form=form.clone() /> })}

        </div>
    }
}

#[component]
fn SerialFields(form: Form) -> impl IntoView {
    view! {
        {form
            .field("complete")
            .hint(t!("hint-complete"))
            .select(vec![("true", t!("complete")), ("false", t!("ongoing"))])}
        <div class="grid grid-cols-1 gap-5 sm:grid-cols-[minmax(0,1fr)_11rem]">
            {form.field("series.name").hint(t!("hint-series")).optional().input("text")}
            {form.field("series.position").input("number")}
        </div>
    }
}

#[component]
fn HomeField(home: Home, is_new: bool, field: Field) -> impl IntoView {
    match home {
        Home::Fixed { name, is_public } => view! {
            <div>
                <p class="field-label">{t!("field-world_id")}</p>
                <p class="font-serif text-base">{name}</p>
                {is_public.then(|| view! { <p class="field-hint">{t!("state-home-fixed-while-public")}</p> })}
            </div>
        }
        .into_any(),
        Home::Chosen { choices, is_deleted } => {
            let field = field.hint(if is_deleted { t!("hint-world-deleted") } else { t!("hint-world") });
            view! { <div data-by-hand="">{if is_new { field.required() } else { field }.select(choices)}</div> }.into_any()
        }
    }
}

#[component]
fn Pictures(item_type: ItemType, emblem: Artwork) -> impl IntoView {
    let label = if item_type.kind() == Kind::Entity { t!("portrait-change") } else { t!("cover-change") };
    view! {
        <div class="flex flex-wrap items-center gap-3">
            <IntentButton intent="cover" class="group flex items-center gap-3 rounded-control">
                <Cover of=emblem />
                <span class="btn group-hover:text-accent">
                    <Icon of=lu::LuImage />
                    {label}
                </span>
            </IntentButton>
            {atlas::name(item_type)
                .map(|name| {
                    view! {
                        <IntentButton intent="atlas" class="btn">
                            <Icon of=lu::LuMap />
                            {name}
                        </IntentButton>
                    }
                })}
        </div>
    }
}

/// Each choice is labelled by the messages `{field}-{choice}` and `{field}-{choice}-hint`.
#[component]
fn EitherOr(form: Form, field: &'static str, legend: String, choices: [&'static str; 2]) -> impl IntoView {
    let choice = |name: &str| {
        let label = view! {
            <span class="py-3">
                <span class="row-title block">{t!(&format!("{field}-{name}"))}</span>
                " "
                <span class="meta">{t!(&format!("{field}-{name}-hint"))}</span>
            </span>
        };
        view! {
            <div class="card px-3.5 has-checked:border-accent has-checked:bg-accent-soft/45">
                {form.radio(field, name, label)}
            </div>
        }
        .into_any()
    };
    view! {
        <fieldset>
            <legend class="field-label">{legend}</legend>
            <div class="grid grid-cols-1 gap-2 sm:grid-cols-2">{choices.map(choice)}</div>
        </fieldset>
    }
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

fn genre_field(kind: Kind, form: &Form) -> AnyView {
    let current = form.values.filled(kind.genre_field()).filter(|genre| !GENRES.contains(genre));
    let genres = current.into_iter().chain(GENRES).map(|genre| (genre, genre_name(genre)));
    form.field(kind.genre_field())
        .optional()
        .select([("", t!("genre-none"))].into_iter().chain(genres).collect())
}

use super::atlas;
use super::checklist::WorldInTrash;
use super::frame::IntentButton;
use crate::ui::prelude::*;
use crate::ui::writing::commands::NEW_WORLD;

#[serializable]
pub struct BasicsView {
    item_type: ItemType,
    emblem: Option<Artwork>,
    home: Option<Home>,
    /// A story in a world with a calendar shows how a date is written.
    date_example: Option<String>,
    templates: Vec<(String, String)>,
}

#[serializable]
enum Home {
    Fixed { name: String, is_public: bool },
    Chosen { choices: Vec<(String, String)>, is_deleted: bool, is_in_own_trash: bool },
}

pub fn values(item: &ItemView) -> Fields {
    let outline = &item.outline;
    let [date, end_date] = outline.when.typed(outline.time_index);
    let world = item
        .world
        .as_ref()
        .filter(|world| !world.is_deleted || world.link().is_some())
        .and_then(|world| world.id.as_ref());
    let position = outline.series.as_ref().map(|series| series.position.to_string()).unwrap_or_default();
    fields!(
        description = outline.summary,
        world_id = world.map_or("", |id| &id.0),
        time_index = outline.time_index.map(|year| year.to_string()).unwrap_or_default(),
        date,
        end_date,
        tags = outline.tags.join(", "),
        language = outline.language,
        rating = outline.rating.map_or("", Named::name),
        content_notes = outline.content_notes,
        complete = !outline.ongoing,
        "series.name" = outline.series.as_ref().map_or("", |series| &series.name),
        "series.position" = position,
        "series.base" = position,
    )
    .and(item.kind().title_field(), &outline.title)
    .and(item.kind().genre_field(), &outline.genre)
}

impl BasicsView {
    pub async fn load(
        visit: &Visit,
        item_type: ItemType,
        item: Option<&ItemView>,
        chosen: Option<ItemId>,
    ) -> Result<Self> {
        let date_example = match item {
            None if item_type == ItemType::Story => new_date_example(visit, chosen.as_ref()).await?,
            _ => item.and_then(date_example),
        };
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
        Ok(Self { item_type, emblem: item.map(emblem), home, date_example, templates })
    }
}

/// Returns `None` for a story that can only have a year.
pub fn date_example(story: &ItemView) -> Option<String> {
    let month =
        story.calendar().filter(|_| story.kind() == Kind::Story).and_then(|calendar| calendar.months.first());
    let has_days =
        !story.outline.when.is_blank() || story.outline.events.iter().any(|event| !event.when.is_blank());
    month.map(|month| format!("3 {} 412", month.name)).or(has_days.then(|| "412".to_owned()))
}

/// The world is chosen in the same form, so a new story takes a date if any world on offer has a calendar.
async fn new_date_example(visit: &Visit, chosen: Option<&ItemId>) -> Result<Option<String>> {
    let mut worlds = reading::linked(&visit.app, visit.viewer(), &Vec::from_iter(chosen)).await?;
    worlds.extend(reading::worlds_to_write_in(&visit.app, visit.actor()?).await?);
    let month = worlds.first().and_then(|world| world.calendar()?.months.first());
    let has_calendar = worlds.iter().any(|world| world.calendar().is_some());
    Ok(month.map(|month| format!("3 {} 412", month.name)).or(has_calendar.then(|| "412".to_owned())))
}

async fn home_choices(visit: &Visit, item: Option<&ItemView>, chosen: Option<ItemId>) -> Result<Home> {
    let mut worlds = reading::worlds_to_write_in(&visit.app, visit.actor()?).await?;
    if let Some(id) = chosen.as_ref().filter(|&id| worlds.iter().all(|world| world.id != *id)) {
        let unlisted = visit.item(id, Prefer::Listed).await.ok();
        worlds.extend(unlisted.filter(|world| world.kind() == Kind::World));
    }
    // Saving must not move an item whose world is hidden, so that world stays a choice.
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
    let deleted = item.and_then(|item| item.world.as_ref()).filter(|world| world.is_deleted);
    // Only its owner can see what is in the trash.
    let is_in_own_trash = deleted.is_some_and(|world| world.link().is_some());
    Ok(Home::Chosen {
        choices: first.into_iter().chain(worlds.iter().map(choice)).collect(),
        is_deleted: deleted.is_some(),
        is_in_own_trash,
    })
}

#[component]
pub fn BasicsFields<'a>(view: BasicsView, values: &'a Fields) -> impl IntoView {
    let BasicsView { item_type, emblem, home, date_example, templates } = view;
    let kind = item_type.kind();
    let is_new = emblem.is_none();
    let is_story = kind == Kind::Story;
    let genres = named_choices(&GENRES, values.filled(kind.genre_field()), genre_name);
    let languages = named_choices(&LANGUAGES.map(|(tag, _)| tag), values.filled("language"), language_name);
    let when = match date_example {
        Some(example) => view! {
            <div class="stack gap-5 sm:col-span-2 sm:grid-cols-2">
                <Field name="date" hint=t!("hint-date", example) optional=true />
                <Field name="end_date" optional=true />
            </div>
        }.into_any(),
        None => is_story.then(|| view! { <Field name="time_index" kind="number" hint=t!("hint-time-index") optional=true /> }).into_any(),
    };
    view! {
        <div class="stack gap-5">
            {emblem.map(|emblem| view! { <Pictures item_type emblem /> })}
            <Field name=kind.title_field() required=is_new />
            {home.map(|home| view! { <HomeField home is_new /> })}
            {(!templates.is_empty())
                .then(|| view! { <Field name="template_id" options=or_none(templates) optional=true /> })}
            {(is_story && is_new)
                .then(|| {
                    view! {
                        <EitherOr field="form" legend=t!("story-form") choices=["prose", "interactive"] />
                    }
                })}
            {(kind == Kind::Entity && is_new)
                .then(|| {
                    view! {
                        <EitherOr
                            field="audience"
                            legend=t!("audience")
                            choices=["inherited", "restricted"]
                        />
                    }
                })} <Field name="description" hint=t!("hint-summary") rows=3 />
            {(kind != Kind::Entity)
                .then(|| {
                    view! {
                        <div class="stack gap-5 sm:grid-cols-2">
                            <Field name=kind.genre_field() options=genres optional=true />
                            {when}
                        </div>
                    }
                })} <Field name="tags" hint=t!("hint-tags") optional=true />
            <div class="stack gap-5 sm:grid-cols-2">
                <Field name="language" options=languages optional=true />
                {is_story
                    .then(|| {
                        view! {
                            <Field
                                name="rating"
                                options=or_none(choices("rating", Rating::ALL))
                                optional=true
                            />
                        }
                    })}
            </div> {is_story.then(|| view! { <StoryFields /> })}
        </div>
    }
}

#[component]
fn StoryFields() -> impl IntoView {
    view! {
        <Field name="content_notes" hint=t!("hint-content-notes") optional=true />
        <Field
            name="complete"
            hint=t!("hint-complete")
            options=vec![("true", t!("complete")), ("false", t!("ongoing"))]
        />
        <div class="stack gap-5 sm:grid-cols-[minmax(0,1fr)_11rem]">
            <Field name="series.name" hint=t!("hint-series") optional=true />
            <Field name="series.position" kind="number" />
            <Hidden name="series.base" />
        </div>
    }
}

#[component]
fn HomeField(home: Home, is_new: bool) -> impl IntoView {
    match home {
        Home::Fixed { name, is_public } => view! {
            <div>
                <p class="field-label">{t!("field-world_id")}</p>
                <p class="font-serif text-base">{name}</p>
                {is_public.then(|| view! { <p class="field-hint">{t!("state-home-fixed-while-public")}</p> })}
            </div>
        }
        .into_any(),
        Home::Chosen { choices, is_deleted, is_in_own_trash } => {
            let hint =
                if is_deleted && !is_in_own_trash { t!("hint-world-deleted") } else { t!("hint-world") };
            view! {
                <div data-by-hand="">
                    <Field name="world_id" hint options=choices required=is_new />
                    {is_in_own_trash
                        .then(|| {
                            view! {
                                <Notice tone=Tone::Info class="mt-2">
                                    <WorldInTrash />
                                </Notice>
                            }
                        })}
                </div>
            }
            .into_any()
        }
    }
}

#[component]
fn Pictures(item_type: ItemType, emblem: Artwork) -> impl IntoView {
    let label = if item_type.kind() == Kind::Entity { t!("portrait-change") } else { t!("cover-change") };
    view! {
        <div class="cluster gap-3">
            <IntentButton intent="cover" class="group row gap-3 rounded-control">
                <Cover of=emblem />
                <span class="btn group-hover:text-accent">
                    <Icon of=LuImage />
                    {label}
                </span>
            </IntentButton>
            {atlas::name(item_type)
                .map(|name| {
                    view! {
                        <IntentButton intent="atlas" class="btn">
                            <Icon of=LuMap />
                            {name}
                        </IntentButton>
                    }
                })}
        </div>
    }
}

/// Each choice is labelled by the messages `{field}-{choice}` and `{field}-{choice}-hint`.
#[component]
fn EitherOr(field: &'static str, legend: String, choices: [&'static str; 2]) -> impl IntoView {
    let choice = |name: &'static str| {
        view! {
            <div class="card px-3.5 has-checked:border-accent has-checked:bg-accent-soft/45">
                <Tick kind="radio" name=field value=name>
                    <span class="py-3">
                        <span class="row-title block">{t!(&format!("{field}-{name}"))}</span>
                        " "
                        <span class="meta">{t!(&format!("{field}-{name}-hint"))}</span>
                    </span>
                </Tick>
            </div>
        }
    };
    view! {
        <fieldset>
            <legend class="field-label">{legend}</legend>
            <div class="stack gap-2 sm:grid-cols-2">{choices.map(choice)}</div>
        </fieldset>
    }
}

pub fn or_none(choices: impl Into<Choices>) -> Choices {
    Choices([vec![(String::new(), t!("genre-none"))], choices.into().0].concat())
}

/// A `current` value that is not among those `offered` stays a choice.
pub fn named_choices(offered: &[&str], current: Option<&str>, name: fn(&str) -> String) -> Choices {
    let all = current.filter(|current| !offered.contains(current)).into_iter().chain(offered.iter().copied());
    or_none(Vec::from_iter(all.map(|value| (value, name(value)))))
}

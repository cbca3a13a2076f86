use super::commands::forms::{CAST, event_field, event_rows, is_blank_event};
use super::frame::IntentButton;
use crate::ui::prelude::*;

#[serializable]
pub struct CastView {
    /// The cast comes first, then those whom the text links to, then the world's other visible characters.
    characters: Vec<Character>,
    date_example: Option<String>,
}

#[serializable]
struct Character {
    id: ItemId,
    name: String,
    portrait: Artwork,
    is_public: bool,
    is_linked: bool,
}

pub fn values(item: &FullItem) -> Fields {
    let cast = item.cast.iter().fold(Fields::default(), |values, member| values.and(CAST, &member.id));
    item.view.outline.events.iter().enumerate().fold(cast, |values, (index, event)| {
        let [date, end_date] = event.when.typed(event.time_index);
        let parts = fields!(
            id = event.id,
            title = event.title,
            description = event.text,
            time_index = event.time_index.map(|year| year.to_string()).unwrap_or_default(),
            date,
            end_date,
            secret = event.secret,
        );
        parts
            .0
            .into_iter()
            .fold(values, |values, (part, value)| values.and(&event_field(index, &part), value))
    })
}

impl CastView {
    pub async fn load(visit: &Visit, story: &FullItem) -> Result<Self> {
        let page = PageRequest::first(Outline::MAX_CAST as i64);
        let found = match story.view.world.as_ref().and_then(|world| world.id.as_ref()) {
            Some(world) => {
                reading::visible(&visit.app, visit.viewer(), vec![ItemType::Npc], Some(world), &page)
                    .await?
                    .items
            }
            None => Vec::new(),
        };
        let mut linked = linked_from(visit, story).await?;
        linked.retain(|target| target.item_type == ItemType::Npc);
        let mut offered = std::collections::HashSet::new();
        let all = story.cast.iter().chain(&linked).chain(&found).filter(|item| offered.insert(&item.id));
        let character = |item: &ItemView| Character {
            id: item.id.clone(),
            name: title_of(item),
            portrait: small_medallion(item, "size-8"),
            is_public: item.is_public,
            is_linked: linked.iter().any(|target| target.id == item.id),
        };
        Ok(Self {
            characters: all.map(character).collect(),
            date_example: super::basics::date_example(&story.view),
        })
    }
}

/// Returns the visible items that the text links to outside its secrets.
pub async fn linked_from(visit: &Visit, item: &FullItem) -> Result<Vec<ItemView>> {
    let texts = item.clone().without_secrets().texts;
    let targets: std::collections::BTreeSet<_> = texts
        .iter()
        .flat_map(|text| crate::content::links::items_in(text))
        .filter(|target| *target != item.view.id)
        .collect();
    reading::linked(&visit.app, visit.viewer(), &Vec::from_iter(targets.iter().take(Outline::MAX_LINKS)))
        .await
}

#[component]
pub fn CastFields<'a>(view: CastView, can_edit: bool, values: &'a Fields) -> impl IntoView {
    let filled = event_rows(values);
    let needs_blank_row = can_edit && filled.checked_sub(1).is_none_or(|last| !is_blank_event(values, last));
    let events = (0..filled + usize::from(needs_blank_row)).map_view(|index| view! { <EventRow index id=values.owned(&event_field(index, "id")) date_example=view.date_example.clone() /> });
    let hint = if view.characters.is_empty() { t!("cast-none") } else { t!("cast-hint") };
    let choice = |character: Character| {
        view! {
            <li
                id=format!("cast-{}", character.id)
                class="card px-3.5 has-checked:border-accent has-checked:bg-accent-soft/45"
            >
                <Tick name=CAST value=character.id.0.clone()>
                    <Cover of=character.portrait />
                    <span class="min-w-0 py-2.5">
                        <span class="row-title block truncate">{character.name}</span>
                        {character
                            .is_linked
                            .then(|| {
                                view! {
                                    " "
                                    <span class="block text-xs text-accent">{t!("cast-linked")}</span>
                                }
                            })}
                        {(!character.is_public)
                            .then(|| {
                                view! {
                                    " "
                                    <span class="meta block">{t!("cast-private")}</span>
                                }
                            })}
                    </span>
                </Tick>
            </li>
        }
    };
    view! {
        <fieldset>
            <legend class="card-title">{t!("field-selected_characters")}</legend>
            <p class="field-hint mb-3">{hint}</p>
            <ul class="stack gap-2 sm:grid-cols-2">{view.characters.map_view(choice)}</ul>
        </fieldset>
        <h2 class="card-title mt-9">{t!("field-events")}</h2>
        <p class="field-hint mb-3">{t!("events-hint")}</p>
        <div class="stack gap-3">{events}</div>
        <AddAnother />
    }
}

#[component]
pub fn AddAnother() -> impl IntoView {
    view! {
        <IntentButton intent="stay" class="btn mt-3">
            <Icon of=LuPlus />
            {t!("event-add")}
        </IntentButton>
    }
}

/// An event has an `id` once it is saved.
#[component]
fn EventRow(index: usize, id: Option<String>, date_example: Option<String>) -> impl IntoView {
    let name = |part| event_field(index, part);
    let remove = id.map(|value| {
        view! {
            <Hidden name=name("id") value=&value />
            <IntentButton intent=format!("remove-event:{index}:{value}") class="btn btn-quiet btn-sm">
                <Icon of=LuTrash2 class="size-3.5" />
                {t!("event-remove")}
            </IntentButton>
        }
    });
    view! {
        <fieldset class="card grid grid-cols-[minmax(0,1fr)_6.5rem] gap-3 p-4">
            <legend class="sr-only">{t!("event-number", number = index + 1)}</legend>
            <Field
                name=name("title")
                label=t!("field-events-title")
                class=if date_example.is_some() { "col-span-2" } else { "" }
            />
            {match &date_example {
                Some(example) => {
                    view! {
                        <div class="col-span-2 grid grid-cols-2 gap-3">
                            <Field name=name("date") label=t!("field-date") hint=t!("hint-date", example) />
                            <Field name=name("end_date") label=t!("field-end_date") optional=true />
                        </div>
                    }
                        .into_any()
                }
                None => {
                    view! { <Field name=name("time_index") label=t!("field-time_index") kind="number" /> }
                        .into_any()
                }
            }}
            <Field name=name("description") label=t!("field-events-description") rows=2 class="col-span-2" />
            <div class="col-span-2 row justify-between gap-2">
                <Tick name=name("secret")>{t!("event-secret-hint")}</Tick>
                {remove}
            </div>
        </fieldset>
    }
}

//! Who is in a story, and what happens in it.

use super::commands::forms::{CAST, event_field, event_rows, is_blank_event};
use super::frame::IntentButton;
use crate::domain::Outline;
use crate::service::{FullItem, PageRequest, reading};
use crate::ui::prelude::*;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct CastView {
    /// The cast so far, those whom the text links to, then the others that the writer can see in the story's world.
    characters: Vec<Character>,
    date_example: Option<String>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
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
        values
            .and(&event_field(index, "date"), date)
            .and(&event_field(index, "end_date"), end_date)
            .and(&event_field(index, "id"), &event.id)
            .and(&event_field(index, "title"), &event.title)
            .and(&event_field(index, "description"), &event.text)
            .and(
                &event_field(index, "time_index"),
                event.time_index.map(|year| year.to_string()).unwrap_or_default(),
            )
            .and(&event_field(index, "secret"), event.secret)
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

/// What its text links to outside its secrets, as far as the writer can see.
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
pub fn CastFields(view: CastView, can_edit: bool, form: Form) -> impl IntoView {
    let filled = event_rows(&form.values);
    let needs_blank_row =
        can_edit && filled.checked_sub(1).is_none_or(|last| !is_blank_event(&form.values, last));
    let events = (0..filled + usize::from(needs_blank_row))
        .map(|index| event_row(&form, index, view.date_example.as_ref()))
        .collect_view();
    let hint = if view.characters.is_empty() { t!("cast-none") } else { t!("cast-hint") };
    let choice = |character: Character| {
        let label = view! {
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
        };
        view! {
            <li
                id=format!("cast-{}", character.id)
                class="card px-3.5 has-checked:border-accent has-checked:bg-accent-soft/45"
            >
                {form.checkbox(CAST, &character.id.0, label)}
            </li>
        }
    };
    view! {
        <fieldset>
            <legend class="card-title">{t!("field-selected_characters")}</legend>
            <p class="field-hint mb-3">{hint}</p>
            <ul class="grid grid-cols-1 gap-2 sm:grid-cols-2">
                {view.characters.into_iter().map(choice).collect_view()}
            </ul>
        </fieldset>
        <h2 class="card-title mt-9">{t!("field-events")}</h2>
        <p class="field-hint mb-3">{t!("events-hint")}</p>
        <div class="grid grid-cols-1 gap-3">{events}</div>
        <AddAnother />
    }
}

#[component]
pub fn AddAnother() -> impl IntoView {
    view! {
        <IntentButton intent="stay" class="btn mt-3">
            <Icon of=lu::LuPlus />
            {t!("event-add")}
        </IntentButton>
    }
}

fn event_row(form: &Form, index: usize, date_example: Option<&String>) -> AnyView {
    let name = |part| event_field(index, part);
    let remove = form.values.get(&name("id")).map(|_| {
        view! {
            <IntentButton intent=format!("remove-event:{index}") class="btn btn-quiet btn-sm">
                <Icon of=lu::LuTrash2 class="size-3.5" />
                {t!("event-remove")}
            </IntentButton>
        }
    });
    view! {
        <fieldset class="card grid grid-cols-[minmax(0,1fr)_6.5rem] gap-3 p-4">
            <legend class="sr-only">{t!("event-number", number = index + 1)}</legend>
            <div class=date_example
                .map(|_| {
                    "col-span-2"
                })>{form.labelled(&name("title"), t!("field-events-title")).input("text")}</div>
            {match date_example {
                Some(example) => {
                    view! {
                        <div class="col-span-2 grid grid-cols-2 gap-3">
                            {form
                                .labelled(&name("date"), t!("field-date"))
                                .hint(t!("hint-date", example = example))
                                .input("text")}
                            {form.labelled(&name("end_date"), t!("field-end_date")).optional().input("text")}
                        </div>
                    }
                        .into_any()
                }
                None => form.labelled(&name("time_index"), t!("field-time_index")).input("number"),
            }}
            <div class="col-span-2">
                {form.labelled(&name("description"), t!("field-events-description")).textarea(2)}
            </div>
            <div class="col-span-2 flex items-center justify-between gap-2">
                {form.checkbox(&name("secret"), "true", t!("event-secret-hint"))} {remove}
            </div>
            {form.carry(&name("id"))}
        </fieldset>
    }
    .into_any()
}

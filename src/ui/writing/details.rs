//! An entity's own fields, and where it is.

use super::atlas::{self, Targets};
use super::cast::AddAnother;
use super::commands::forms::{OTHER_WORLDS, UNSEEN};
use crate::domain::ItemRole;
use crate::service::{FullItem, PageRequest, reading};
use crate::ui::prelude::*;

const MOST_CONTAINERS: i64 = 300;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct DetailsView {
    name: String,
    targets: Targets,
    /// Only for someone who may move it.
    places: Option<Places>,
}

/// Where it is now, and then where the writer could put it, each as an id and a label.
#[derive(Clone, Debug, Serialize, Deserialize)]
struct Places {
    containers: Vec<(String, String)>,
    worlds: Vec<(ItemId, String)>,
}

pub fn values(item: &FullItem) -> Fields {
    let outline = &item.view.outline;
    let container = if item.view.has_unseen_container {
        UNSEEN
    } else {
        outline.container_id.as_ref().map_or("", |id| &id.0)
    };
    let values =
        item.other_worlds.iter().fold(Fields::default().and("container_id", container), |values, world| {
            values.and(OTHER_WORLDS, &world.id)
        });
    let values = outline.atlas.relations.iter().fold(values, |values, relation| {
        values.and("relations.label", &relation.label).and("relations.target_id", &relation.target_id)
    });
    outline.fields.iter().fold(values, |values, field| {
        values.and("fields.label", &field.label).and("fields.value", &field.value)
    })
}

impl DetailsView {
    pub async fn load(visit: &Visit, entity: &FullItem) -> Result<Self> {
        let places =
            if entity.view.can(Action::Rearrange) { Some(places(visit, entity).await?) } else { None };
        Ok(Self { name: title_of(&entity.view), targets: atlas::targets(visit, entity).await?, places })
    }
}

async fn places(visit: &Visit, entity: &FullItem) -> Result<Places> {
    let (app, actor, view) = (&visit.app, visit.actor()?, &entity.view);
    let home = view.world.as_ref().and_then(|world| world.id.as_ref());
    let (mut containers, mut worlds) =
        (Vec::from_iter(entity.containers.last().cloned()), entity.other_worlds.clone());
    let offer = |list: &mut Vec<ItemView>, candidates: Vec<ItemView>| {
        for candidate in candidates {
            let is_known = candidate.id == view.id
                || Some(&candidate.id) == home
                || list.iter().any(|known| known.id == candidate.id);
            if !is_known && candidate.my_role >= Some(ItemRole::Editor) {
                list.push(candidate);
            }
        }
    };
    offer(&mut worlds, reading::worlds_to_write_in(app, actor).await?);
    for world in home.into_iter().chain(entity.other_worlds.iter().map(|world| &world.id)) {
        let page = PageRequest::first(MOST_CONTAINERS);
        offer(
            &mut containers,
            reading::visible(app, Some(actor), Kind::Entity.types(), Some(world), &page).await?.items,
        );
    }
    containers.sort_by_key(|container| {
        (container.item_type != ItemType::Location, container.outline.title.to_lowercase())
    });
    let unseen = view.has_unseen_container.then(|| (UNSEEN.to_owned(), t!("bulk-unseen")));
    let container = |container: &ItemView| {
        (
            container.id.0.clone(),
            t!("placement-choice", name = title_of(container), kind = type_name(container.item_type)),
        )
    };
    Ok(Places {
        containers: [(String::new(), t!("placement-nowhere"))]
            .into_iter()
            .chain(unseen)
            .chain(containers.iter().map(container))
            .collect(),
        worlds: worlds.iter().map(|world| (world.id.clone(), title_of(world))).collect(),
    })
}

#[component]
pub fn DetailsFields(view: DetailsView, form: Form) -> impl IntoView {
    let rows = |names: [&'static str; 2]| {
        let filled = form.values.rows(names).chain([["", ""]]);
        filled.map(move |[first, second]| {
            Form::of(Fields::default().and(names[0], first).and(names[1], second))
        })
    };
    let field = |(index, row): (usize, Form)| {
        view! {
            <fieldset class="grid grid-cols-[minmax(0,1fr)_minmax(0,2fr)] gap-3">
                <legend class="sr-only">{t!("custom-field-number", number = index + 1)}</legend>
                {row.field("fields.label").input("text")}
                {row.field("fields.value").textarea(1)}
            </fieldset>
        }
    };
    let relation = |row: Form| {
        view! {
            <div class="grid grid-cols-2 gap-3">
                {row.field("relations.label").input("text")}
                {row.field("relations.target_id").select(view.targets.clone())}
            </div>
        }
    };
    let placement = match view.places {
        Some(places) => {
            view! { <div data-by-hand=""><Placement places form=form.clone() /></div> }.into_any()
        }
        None => view! { <p class="field-hint">{t!("placement-owner-only")}</p> }.into_any(),
    };
    view! {
        <h2 class="card-title">{t!("field-fields")}</h2>
        <p class="field-hint mb-3">{t!("custom-fields-hint")}</p>
        <div class="grid grid-cols-1 gap-3">{rows(["fields.label", "fields.value"]).enumerate().map(field).collect_view()}</div>
        <AddAnother />
        <h2 class="card-title mt-9">{t!("field-relations")}</h2>
        <p class="field-hint mb-3">{t!("relations-hint", name = &view.name)}</p>
        <div class="grid grid-cols-1 gap-3">{rows(["relations.label", "relations.target_id"]).map(relation).collect_view()}</div>
        <AddAnother />
        <h2 class="card-title mt-9">{t!("placement")}</h2>
        {placement}
    }
}

#[component]
fn Placement(places: Places, form: Form) -> impl IntoView {
    let worlds = (!places.worlds.is_empty()).then(|| {
        view! {
            <fieldset class="mt-5">
                <legend class="field-label">{t!("field-other_world_ids")}</legend>
                {places.worlds.into_iter().map(|(id, name)| form.checkbox(OTHER_WORLDS, &id.0, name)).collect_view()}
            </fieldset>
        }
    });
    view! {
        <p class="field-hint mb-3">{t!("placement-hint")}</p>
        {form.field("container_id").select(places.containers)}
        {worlds}
    }
}

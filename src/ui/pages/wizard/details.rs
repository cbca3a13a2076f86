//! An entity's own fields, and where it is.

use super::frame::intent_button;
use crate::domain::{CustomField, ItemRole, Problem, Tie};
use crate::service::item::{AtlasChanges, Changes};
use crate::service::{FullItem, PageRequest, reading};
use crate::ui::prelude::*;

const WORLDS: &str = "other_world_ids";
/// The choice that leaves an entity in a container that its editor cannot see.
const UNSEEN: &str = "unseen";
const MOST_CONTAINERS: i64 = 300;

pub struct Places {
    targets: Vec<ItemView>,
    containers: Vec<ItemView>,
    worlds: Vec<ItemView>,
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
            values.and(WORLDS, &world.id)
        });
    let values = outline.atlas.relations.iter().fold(values, |values, tie| {
        values.and("relations.label", &tie.label).and("relations.target_id", &tie.target_id)
    });
    outline.fields.iter().fold(values, |values, field| {
        values.and("fields.label", &field.label).and("fields.value", &field.value)
    })
}

pub fn changes(typed: &Fields) -> Result<Changes> {
    let tie = |[label, target]: [&str; 2]| match target {
        "" => Err(Error::invalid("relations.target_id", Problem::Required)),
        _ => Ok(Tie { label: label.to_owned(), target_id: target.into() }),
    };
    let relations = typed.rows(["relations.label", "relations.target_id"]).map(tie).collect::<Result<_>>()?;
    // Only someone who may move the entity is sent these controls.
    let container = typed.get("container_id");
    Ok(Changes {
        atlas: AtlasChanges { relations: Some(relations), ..AtlasChanges::default() },
        fields: Some(typed_fields(typed)),
        container_id: container.filter(|&id| id != UNSEEN).map(|id| (!id.is_empty()).then(|| id.into())),
        other_worlds: container.map(|_| typed.all(WORLDS).map(ItemId::from).collect()),
        ..Changes::default()
    })
}

/// Where it is now, and then where the writer could put it.
pub async fn places(visit: &Visit, entity: &FullItem) -> Result<Places> {
    let (app, actor, view) = (&visit.app, visit.actor()?, &entity.view);
    let home = view.world.as_ref().and_then(|world| world.id.as_ref());
    let mut places = Places {
        targets: super::atlas::targets(visit, entity).await?,
        containers: entity.containers.last().cloned().into_iter().collect(),
        worlds: entity.other_worlds.clone(),
    };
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
    offer(&mut places.worlds, reading::worlds_to_write_in(app, actor).await?);
    for world in home.into_iter().chain(entity.other_worlds.iter().map(|world| &world.id)) {
        let page = PageRequest::first(MOST_CONTAINERS);
        offer(
            &mut places.containers,
            reading::visible(app, Some(actor), Kind::Entity.types(), Some(world), &page).await?.items,
        );
    }
    places.containers.sort_by_key(|container| {
        (container.item_type != ItemType::Location, container.outline.title.to_lowercase())
    });
    Ok(places)
}

pub fn fields(entity: &ItemView, places: &Places, form: &Form) -> AnyView {
    let blank = CustomField { label: String::new(), value: String::new() };
    let row = |(index, field): (usize, CustomField)| {
        let row =
            Form::of(Fields::default().and("fields.label", field.label).and("fields.value", field.value));
        view! {
            <fieldset class="grid grid-cols-[minmax(0,1fr)_minmax(0,2fr)] gap-3">
                <legend class="sr-only">{t!("custom-field-number", number = index + 1)}</legend>
                {row.field("fields.label").input("text")}
                {row.field("fields.value").textarea(1)}
            </fieldset>
        }
    };
    let tie_row = |[label, target]: [&str; 2]| {
        let row =
            Form::of(Fields::default().and("relations.label", label).and("relations.target_id", target));
        view! { <div class="grid grid-cols-2 gap-3">{row.field("relations.label").input("text")}{super::atlas::target_field(row.field("relations.target_id"), &places.targets)}</div> }
    };
    view! {
        <h2 class="card-title">{t!("field-fields")}</h2>
        <p class="field-hint mb-3">{t!("custom-fields-hint")}</p>
        <div class="grid grid-cols-1 gap-3">{typed_fields(&form.values).into_iter().chain([blank]).enumerate().map(row).collect_view()}</div>
        {intent_button("stay", "btn mt-3", view! { <Icon of=lu::LuPlus />{t!("event-add")} })}
        <h2 class="card-title mt-9">{t!("field-relations")}</h2>
        <p class="field-hint mb-3">{t!("relations-hint", name = title_of(entity))}</p>
        <div class="grid grid-cols-1 gap-3">{form.values.rows(["relations.label", "relations.target_id"]).chain([["", ""]]).map(tie_row).collect_view()}</div>
        {intent_button("stay", "btn mt-3", view! { <Icon of=lu::LuPlus />{t!("event-add")} })}
        <h2 class="card-title mt-9">{t!("placement")}</h2>
        {if entity.can(Action::Rearrange) { placement(entity, places, form) } else { view! { <p class="field-hint">{t!("placement-owner-only")}</p> }.into_any() }}
    }
    .into_any()
}

fn typed_fields(typed: &Fields) -> Vec<CustomField> {
    typed
        .rows(["fields.label", "fields.value"])
        .map(|[label, value]| CustomField { label: label.to_owned(), value: value.to_owned() })
        .collect()
}

fn placement(entity: &ItemView, places: &Places, form: &Form) -> AnyView {
    let unseen = entity.has_unseen_container.then(|| (UNSEEN.to_owned(), t!("bulk-unseen")));
    let container = |container: &ItemView| {
        (
            container.id.0.clone(),
            t!("placement-choice", name = title_of(container), kind = type_name(container.item_type)),
        )
    };
    let containers = [(String::new(), t!("placement-nowhere"))]
        .into_iter()
        .chain(unseen)
        .chain(places.containers.iter().map(container));
    let worlds =
        places.worlds.iter().map(|world| form.checkbox(WORLDS, &world.id.0, title_of(world))).collect_view();
    view! {
        <p class="field-hint mb-3">{t!("placement-hint")}</p>
        {form.field("container_id").select(containers.collect())}
        {(!places.worlds.is_empty()).then(|| view! { <fieldset class="mt-5"><legend class="field-label">{t!("field-other_world_ids")}</legend>{worlds}</fieldset> })}
    }
    .into_any()
}

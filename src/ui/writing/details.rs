//! An entity's own fields, and where it is.

use super::atlas::{self, Targets};
use super::cast::AddAnother;
use super::commands::forms::{FIELD, OTHER_WORLDS, RELATION, UNSEEN};
use super::frame::IntentButton;
use crate::domain::{FieldKind, ItemRole, Template, TemplateField};
use crate::service::{FullItem, PageRequest, reading};
use crate::ui::prelude::*;

const MOST_CONTAINERS: i64 = 300;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct DetailsView {
    name: String,
    targets: Targets,
    /// Those of its world that are for its type.
    templates: Vec<Template>,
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
        with_row(
            values,
            RELATION,
            [
                &relation.label,
                &relation.target_id.0,
                &relation.reverse_label,
                secrecy_value(relation.secrecy.secret),
                "",
            ],
        )
    });
    let values = values.and("template_id", outline.template.clone().unwrap_or_default());
    outline.fields.iter().fold(values, |values, field| {
        with_row(values, FIELD, [&field.label, &field.value, secrecy_value(field.secrecy.secret), ""])
    })
}

pub fn with_row<const N: usize>(values: Fields, names: [&str; N], row: [&str; N]) -> Fields {
    names.into_iter().zip(row).fold(values, |values, (name, value)| values.and(name, value))
}

/// A row for each of the template's fields, filled or not; then the entity's own, and a blank one. The last two names are a row's
/// secrecy, and whether it is the template's.
fn rows<'a, const N: usize>(
    values: &Fields,
    names: [&str; N],
    templated: impl Iterator<Item = &'a TemplateField>,
) -> Vec<(Form, Option<&'a TemplateField>)> {
    let mut filled: Vec<_> =
        values.rows(names).filter(|row| row[N - 1].is_empty() || !row[1].is_empty()).collect();
    let mut rows = Vec::new();
    for field in templated {
        let mut row =
            filled.iter().position(|row| row[0] == field.label).map_or([""; N], |index| filled.remove(index));
        if row[0].is_empty() {
            (row[0], row[N - 2]) = (&field.label, secrecy_value(field.secret));
        }
        rows.push((row, Some(field)));
    }
    rows.extend(filled.into_iter().chain([[""; N]]).map(|row| (row, None)));
    rows.into_iter().map(|(row, field)| (Form::of(with_row(Fields::default(), names, row)), field)).collect()
}

impl DetailsView {
    pub async fn load(visit: &Visit, entity: &FullItem) -> Result<Self> {
        let places =
            if entity.view.can(Action::Rearrange) { Some(places(visit, entity).await?) } else { None };
        let home = Vec::from_iter(entity.view.world.as_ref().and_then(|world| world.link()));
        let mut templates = reading::linked(&visit.app, visit.viewer(), &home)
            .await?
            .pop()
            .map(|world| world.outline.templates)
            .unwrap_or_default();
        templates.retain(|template| template.item_type == entity.view.item_type);
        Ok(Self {
            name: title_of(&entity.view),
            templates,
            targets: atlas::targets(visit, entity).await?,
            places,
        })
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
    let template =
        view.templates.iter().find(|template| Some(&*template.id) == form.values.get("template_id"));
    let templated = |are_links: bool| {
        template
            .into_iter()
            .flat_map(|template| &template.fields)
            .filter(move |field| (field.kind == FieldKind::Link) == are_links)
    };
    let field = |(index, (row, of)): (usize, (Form, Option<&TemplateField>))| {
        let inputs = match of {
            Some(field) => view! {
                {row.carry(FIELD[0])}
                <div class="col-span-2">{typed_value(&row, field)}</div>
            }
            .into_any(),
            None => view! {
                {row.field(FIELD[0]).input("text")}
                {row.field(FIELD[1]).textarea(1)}
            }
            .into_any(),
        };
        view! {
            <fieldset class="grid grid-cols-[minmax(0,1fr)_minmax(0,2fr)_6.5rem] gap-3">
                <legend class="sr-only">{t!("custom-field-number", number = index + 1)}</legend>
                {inputs}
                {secrecy_field(&row, FIELD[2])}
                {hidden(FIELD[3], secrecy_value(of.is_some()))}
            </fieldset>
        }
    };
    let relation = |(row, of): (Form, Option<&TemplateField>)| {
        let inputs = match of {
            Some(field) => view! {
                {row.carry(RELATION[0])}
                <div class="col-span-2">
                    {row.labelled(RELATION[1], field.label.clone()).select(view.targets.clone())}
                </div>
            }
            .into_any(),
            None => view! {
                {row.field(RELATION[0]).input("text")}
                {row.field(RELATION[1]).select(view.targets.clone())}
            }
            .into_any(),
        };
        view! {
            <div class="grid grid-cols-2 gap-3 max-sm:border-b max-sm:pb-3 sm:grid-cols-[repeat(3,minmax(0,1fr))_6.5rem]">
                {inputs}{row.field(RELATION[2]).input("text")}{secrecy_field(&row, RELATION[3])}
                {hidden(RELATION[4], secrecy_value(of.is_some()))}
            </div>
        }
    };
    let chooser = (!view.templates.is_empty()).then(|| {
        let choices = [(String::new(), t!("genre-none"))]
            .into_iter()
            .chain(view.templates.iter().map(|template| (template.id.clone(), template.name.clone())));
        view! {
            <div class="mb-8 flex items-end gap-3">
                <div class="min-w-0 flex-1" data-by-hand="">
                    {form.field("template_id").select(choices.collect())}
                </div>
                <IntentButton intent="stay" class="btn">
                    {t!("template-apply")}
                </IntentButton>
            </div>
        }
    });
    let (fields, relations) =
        (rows(&form.values, FIELD, templated(false)), rows(&form.values, RELATION, templated(true)));
    let (fields, relations) = (
        fields.into_iter().enumerate().map(field).collect_view(),
        relations.into_iter().map(relation).collect_view(),
    );
    let placement = match view.places {
        Some(places) => view! {
            <div data-by-hand="">
                <Placement places form=form.clone() />
            </div>
        }
        .into_any(),
        None => view! { <p class="field-hint">{t!("placement-owner-only")}</p> }.into_any(),
    };
    view! {
        {chooser}
        <h2 class="card-title">{t!("field-fields")}</h2>
        <p class="field-hint mb-3">{t!("custom-fields-hint")}</p>
        <div class="grid grid-cols-1 gap-3">{fields}</div>
        <AddAnother />
        <h2 class="card-title mt-9">{t!("field-relations")}</h2>
        <p class="field-hint mb-3">{t!("relations-hint", name = &view.name)}</p>
        <div class="grid grid-cols-1 gap-3">{relations}</div>
        <AddAnother />
        <h2 class="card-title mt-9">{t!("placement")}</h2>
        {placement}
    }
}

/// A value that the template no longer offers stays among the choices.
fn typed_value(row: &Form, field: &TemplateField) -> AnyView {
    let control = row.labelled(FIELD[1], field.label.clone());
    match field.kind {
        FieldKind::Choice => {
            let other =
                row.values.filled(FIELD[1]).map(str::to_owned).filter(|value| !field.choices.contains(value));
            let choices =
                other.into_iter().chain(field.choices.clone()).map(|choice| (choice.clone(), choice));
            control.select([(String::new(), t!("genre-none"))].into_iter().chain(choices).collect())
        }
        FieldKind::Number => control.hint(t!("field-kind-number")).input("text"),
        FieldKind::Text | FieldKind::Link => control.textarea(1),
    }
}

#[component]
fn Placement(places: Places, form: Form) -> impl IntoView {
    let worlds = (!places.worlds.is_empty()).then(|| {
        view! {
            <fieldset class="mt-5">
                <legend class="field-label">{t!("field-other_world_ids")}</legend>
                {places
                    .worlds
                    .into_iter()
                    .map(|(id, name)| form.checkbox(OTHER_WORLDS, &id.0, name))
                    .collect_view()}
            </fieldset>
        }
    });
    view! {
        <p class="field-hint mb-3">{t!("placement-hint")}</p>
        {form.field("container_id").select(places.containers)}
        {worlds}
    }
}

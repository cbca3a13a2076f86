use super::atlas::{self, Targets};
use super::basics::{named_choices, or_none};
use super::cast::AddAnother;
use super::commands::forms::{FIELD, OTHER_WORLDS, RELATION, UNSEEN, has_words, typed_rows};
use super::frame::IntentButton;
use crate::ui::prelude::*;

const MOST_CONTAINERS: i64 = 300;

#[serializable]
pub struct DetailsView {
    name: String,
    targets: Targets,
    templates: Vec<Template>,
    /// This is set only for someone who may move the entity.
    places: Option<Places>,
}

/// The current place comes first, then those where the writer could put the entity.
#[serializable]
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
    let values = item
        .other_worlds
        .iter()
        .fold(fields!(container_id = container), |values, world| values.and(OTHER_WORLDS, &world.id));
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

/// Returns a row for each template field, then the entity's own rows in the order sent, then a blank one.
fn rows<'a, const N: usize>(
    values: &'a Fields,
    names: [&str; N],
    templated: impl Iterator<Item = &'a TemplateField>,
) -> Vec<([String; N], Option<&'a TemplateField>)> {
    let mut filled = typed_rows(values, names);
    let mut rows = Vec::new();
    for field in templated {
        let mut own = filled.iter().enumerate().filter(|(_, row)| field.is_named(row[0]));
        let index = own.clone().find(|(_, row)| row[0] == field.label).or(own.next()).map(|(index, _)| index);
        let mut row = index.map_or_else(|| blank_row(field.secret), |index| filled.remove(index));
        row[0] = &field.label;
        rows.push((row, Some(field)));
    }
    let blank = filled.last().is_none_or(has_words).then(|| blank_row(false));
    rows.extend(filled.into_iter().chain(blank).map(|row| (row, None)));
    rows.into_iter().map(|(row, field)| (row.map(str::to_owned), field)).collect()
}

fn blank_row<const N: usize>(is_secret: bool) -> [&'static str; N] {
    let mut row = [""; N];
    row[N - 2] = if is_secret { secrecy_value(true) } else { OPEN_ON_SAVE };
    row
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
            if !is_known && candidate.can(Action::PlaceInside) {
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
pub fn DetailsFields<'a>(view: DetailsView, values: &'a Fields) -> impl IntoView {
    let template = view.templates.iter().find(|template| Some(&*template.id) == values.get("template_id"));
    let templated = |are_links: bool| {
        let fields = template.into_iter().flat_map(|template| &template.fields);
        fields.filter(move |field| (field.kind == FieldKind::Link) == are_links)
    };
    let fields = rows(values, FIELD, templated(false)).into_iter().enumerate();
    let fields = fields.map_view(|(index, (row, of))| view! { <FieldRow index row of=of.cloned() /> });
    let relations = rows(values, RELATION, templated(true));
    let offered = atlas::offered(&view.targets, &Vec::from_iter(relations.iter().map(|(row, _)| &*row[1])));
    let relations = relations
        .into_iter()
        .zip(offered)
        .map_view(|((row, of), targets)| view! { <RelationRow row of=of.cloned() targets /> });
    let chooser = (!view.templates.is_empty()).then(|| {
        let templates =
            Vec::from_iter(view.templates.iter().map(|template| (&template.id, template.name.clone())));
        view! {
            <div class="mb-8 flex items-end gap-3" data-by-hand="">
                <Field name="template_id" options=or_none(templates) class="min-w-0 flex-1" />
                <IntentButton intent="template" class="btn">
                    {t!("template-apply")}
                </IntentButton>
            </div>
        }
    });
    let placement = match view.places {
        Some(places) => view! {
            <div data-by-hand="">
                <Placement places />
            </div>
        }
        .into_any(),
        None => view! { <p class="field-hint">{t!("placement-owner-only")}</p> }.into_any(),
    };
    view! {
        {chooser}
        <h2 class="card-title">{t!("field-fields")}</h2>
        <p class="field-hint mb-3">{t!("custom-fields-hint")}</p>
        <div class="stack gap-3">{fields}</div>
        <AddAnother />
        <h2 class="card-title mt-9">{t!("field-relations")}</h2>
        <p class="field-hint mb-3">{t!("relations-hint", name = &view.name)}</p>
        <div class="stack gap-3">{relations}</div>
        <AddAnother />
        <h2 class="card-title mt-9">{t!("placement")}</h2>
        {placement}
    }
}

#[component]
fn FieldRow(index: usize, row: [String; 4], of: Option<TemplateField>) -> impl IntoView {
    let [label, value, secret, _] = row;
    let name = FIELD[1];
    let class = "col-span-2";
    let control = match &of {
        None => view! {
            <Field name=FIELD[0] value=label.clone() />
            <Field name value rows=1 />
        }
        .into_any(),
        Some(field) if field.kind == FieldKind::Choice => {
            let offered = Vec::from_iter(field.choices.iter().map(String::as_str));
            let options = named_choices(&offered, (!value.is_empty()).then_some(&value), str::to_owned);
            view! { <Field name label=label.clone() value options class /> }.into_any()
        }
        Some(field) if field.kind == FieldKind::Number => {
            view! { <Field name label=label.clone() value hint=t!("field-kind-number") class /> }.into_any()
        }
        Some(_) => view! { <Field name label=label.clone() value rows=1 class /> }.into_any(),
    };
    view! {
        <fieldset class="grid grid-cols-2 gap-3 max-sm:border-b max-sm:pb-3 sm:grid-cols-[minmax(0,1fr)_minmax(0,2fr)_10.5rem]">
            <legend class="sr-only">{t!("custom-field-number", number = index + 1)}</legend>
            {of.is_some().then(|| view! { <Hidden name=FIELD[0] value=label /> })}
            {control}
            <SecrecyField
                name=FIELD[2]
                value=secret
                is_always_secret=of.as_ref().is_some_and(|field| field.secret)
            />
            <Hidden name=FIELD[3] value=secrecy_value(of.is_some()) />
        </fieldset>
    }
}

#[component]
fn RelationRow(row: [String; 5], of: Option<TemplateField>, targets: Targets) -> impl IntoView {
    let is_templated = of.is_some();
    let [label, target, reverse, secret, _] = row;
    let controls = match is_templated {
        true => view! {
            <Hidden name=RELATION[0] value=label.clone() />
            <Field name=RELATION[1] label value=target options=targets class="col-span-2" />
        }
        .into_any(),
        false => view! {
            <Field name=RELATION[0] value=label />
            <Field name=RELATION[1] value=target options=targets />
        }
        .into_any(),
    };
    view! {
        <div class="grid grid-cols-2 gap-3 max-sm:border-b max-sm:pb-3 sm:grid-cols-[repeat(3,minmax(0,1fr))_10.5rem]">
            {controls} <Field name=RELATION[2] value=reverse />
            <SecrecyField
                name=RELATION[3]
                value=secret
                is_always_secret=of.is_some_and(|field| field.secret)
            /> <Hidden name=RELATION[4] value=secrecy_value(is_templated) />
        </div>
    }
}

#[component]
fn Placement(places: Places) -> impl IntoView {
    let worlds = (!places.worlds.is_empty()).then(|| {
        view! {
            <fieldset class="mt-5">
                <legend class="field-label">{t!("field-other_world_ids")}</legend>
                {places
                    .worlds
                    .map_view(|(id, name)| {
                        view! {
                            <Tick name=OTHER_WORLDS value=id.0>
                                {name}
                            </Tick>
                        }
                    })}
            </fieldset>
        }
    });
    view! {
        <p class="field-hint mb-3">{t!("placement-hint")}</p>
        <Field name="container_id" options=places.containers />
        {worlds}
    }
}

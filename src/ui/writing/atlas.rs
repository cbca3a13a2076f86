//! The map of a world or a location, with its pins; and a world's eras.

use axum::extract::Request;

use super::step::Step;
use super::{draft, picture};
use crate::content::image::MAP_SIDE;
use crate::domain::{Atlas, Era, Pin, Prefer, Problem, Secrecy};
use crate::service::item::{self, AtlasChanges, Changes};
use crate::service::{FullItem, PageRequest, reading};
use crate::ui::errors::rescue;
use crate::ui::islands::SaveState;
use crate::ui::posted::Upload;
use crate::ui::prelude::*;
use crate::ui::reading::world::map;

const PIN: [&str; 5] = ["pins.label", "pins.target_id", "pins.x", "pins.y", "pins.secret"];
const ERA: [&str; 2] = ["eras.name", "eras.time_index"];
const MOST_TARGETS: i64 = 500;

/// Nothing for a type that has no such page.
pub fn name(item_type: ItemType) -> Option<String> {
    match item_type {
        ItemType::World => Some(t!("atlas-world")),
        ItemType::Location => Some(t!("world-map")),
        _ => None,
    }
}

pub async fn show(visit: Visit, Path(id): Path<ItemId>) -> Result<Response> {
    page(&visit, &id, None).await
}

pub async fn change(visit: Visit, Path(id): Path<ItemId>, typed: Fields) -> Response {
    save(&visit, &id, Upload { fields: typed, file: None }).await
}

/// The page is one form, so that none of its buttons leaves anything typed behind.
pub async fn change_with_map(visit: Visit, Path(id): Path<ItemId>, request: Request) -> Result<Response> {
    Ok(save(&visit, &id, Upload::read(&visit, request).await?).await)
}

async fn save(visit: &Visit, id: &ItemId, upload: Upload) -> Response {
    let typed = upload.fields.clone();
    let saved = async {
        let mut atlas = typed_atlas(&typed)?;
        if upload.file.is_some() || typed.get("image").is_some() || typed.filled("alt").is_some() {
            atlas.map = Some(picture::chosen(visit, id, upload, MAP_SIDE).await?);
        }
        let changes = Changes { revision: typed.number("revision")?, atlas, ..Changes::default() };
        item::save_part(&visit.app, visit.actor()?, id, changes).await?;
        let item = reading::summary(&visit.app, visit.viewer(), id, Prefer::Working).await?;
        Ok(if typed.get("intent") == Some("view") { view_address(&item) } else { paths::atlas(id) })
    };
    let error = match saved.await {
        Ok(onward) => return visit.done(&onward, "done-changes-saved"),
        Err(error) => error,
    };
    page(visit, id, Some(draft::refused(&typed, &error)))
        .await
        .unwrap_or_else(|_| rescue(visit, &error, &typed))
}

fn view_address(item: &ItemView) -> String {
    format!("{}?tab=map&version=working#map", paths::item(item))
}

/// The choices of a select, each an id and a name.
pub type Targets = Vec<(String, String)>;

/// What the item points at already, and the entities that the writer can see in its world, by name.
pub async fn targets(visit: &Visit, item: &FullItem) -> Result<Targets> {
    let world = item.view.world.as_ref().and_then(|world| world.id.as_ref()).unwrap_or(&item.view.id);
    let mut found = reading::visible(
        &visit.app,
        visit.viewer(),
        Kind::Entity.types(),
        Some(world),
        &PageRequest::first(MOST_TARGETS),
    )
    .await?
    .items;
    found.retain(|other| other.id != item.view.id);
    found.extend(item.targets.iter().cloned());
    found.sort_by_key(|other| (other.outline.title.to_lowercase(), other.id.clone()));
    found.dedup_by(|one, other| one.id == other.id);
    Ok([(String::new(), t!("genre-none"))]
        .into_iter()
        .chain(found.iter().map(|target| (target.id.0.clone(), title_of(target))))
        .collect())
}

fn values(item: &ItemView) -> Fields {
    let Atlas { eras, pins, map, .. } = &item.outline.atlas;
    let eras =
        eras.iter().flat_map(|era| ERA.into_iter().zip([era.name.clone(), era.time_index.to_string()]));
    let pins = pins.iter().flat_map(|pin| {
        PIN.into_iter().zip([
            pin.label.clone(),
            pin.target_id.clone().map(|id| id.0).unwrap_or_default(),
            pin.x.to_string(),
            pin.y.to_string(),
            secrecy_value(pin.secrecy.secret).to_owned(),
        ])
    });
    eras.chain(pins).fold(
        Fields::default().and("revision", item.revision).and("alt", map.as_ref().map_or("", |map| &map.alt)),
        |values, (name, value)| values.and(name, value),
    )
}

fn typed_atlas(typed: &Fields) -> Result<AtlasChanges> {
    let era = |[name, year]: [&str; 2]| -> Result<Era> {
        Ok(Era {
            name: name.to_owned(),
            time_index: year.trim().parse().map_err(|_| Error::invalid(ERA[1], Problem::NotANumber))?,
        })
    };
    let percent =
        |typed: &str| typed.trim().parse().map_err(|_| Error::invalid(PIN[2], Problem::OutOfRange(0, 100)));
    let pin = |[label, target, x, y, secret]: [&str; 5]| -> Result<Pin> {
        Ok(Pin {
            x: percent(x)?,
            y: percent(y)?,
            secrecy: Secrecy::of(!secret.is_empty()),
            label: label.to_owned(),
            target_id: (!target.is_empty()).then(|| target.into()),
        })
    };
    let named_pins =
        typed.rows(PIN).filter(|[label, target, ..]| !label.trim().is_empty() || !target.is_empty());
    Ok(AtlasChanges {
        eras: typed.get(ERA[0]).map(|_| typed.rows(ERA).map(era).collect()).transpose()?,
        pins: typed.get(PIN[0]).map(|_| named_pins.map(pin).collect()).transpose()?,
        ..AtlasChanges::default()
    })
}

async fn page(visit: &Visit, id: &ItemId, refused: Option<Form>) -> Result<Response> {
    let full = draft::open(visit, id, Step::Basics).await?;
    let item = &full.view;
    if !matches!(item.item_type, ItemType::World | ItemType::Location) {
        return Err(Error::NotFound);
    }
    let (targets, form) = (targets(visit, &full).await?, refused.unwrap_or_else(|| Form::of(values(item))));
    let desk = Desk::load(visit).await?;
    let form = &form;
    Ok(visit.render(|| {
        let row_of = |names: &[&str], values: &[&str]| Form::of(names.iter().zip(values).fold(Fields::default(), |row, (name, value)| row.and(name, value)));
        let pin = |values: [&str; 5]| {
            let row = row_of(&PIN, &values);
            view! {
                <li class="py-2 pl-1">
                    <div class="inline-grid w-full grid-cols-2 gap-3 align-bottom sm:grid-cols-[1fr_1fr_5.5rem_5.5rem_6.5rem]">
                        {row.field(PIN[0]).input("text")}{row.field(PIN[1]).select(targets.clone())}
                        {row.field(PIN[2]).input("text")}{row.field(PIN[3]).input("text")}
                        {secrecy_field(&row, PIN[4])}
                    </div>
                </li>
            }
        };
        let era = |values: [&str; 2]| {
            let row = row_of(&ERA, &values);
            view! {
                <div class="mb-3 grid grid-cols-[minmax(0,1fr)_8rem] gap-3">
                    {row.field(ERA[0]).input("text")}{row.field(ERA[1]).input("number")}
                </div>
            }
        };
        let save = || view! { <button class="btn btn-primary mt-3">{t!("save-changes")}</button> };
        let pins = map::picture(item).map(|picture| {
            let rows = view! {
                <ol id="pins" class="mt-4 list-decimal pl-6 marker:text-gilt" data-editable="">
                    {form.values.rows(PIN).chain([[""; 5]]).map(pin).collect_view()}
                </ol>
            };
            view! {
                <Panel title=t!("field-pins") hint=t!("pins-hint")>
                    {picture}
                    {rows}
                    {save()}
                </Panel>
            }.into_any()
        });
        let eras = (item.kind() == Kind::World).then(|| view! {
            <Panel title=t!("field-eras") hint=t!("eras-hint")>
                {form.values.rows(ERA).chain([[""; 2]]).map(era).collect_view()}
                {save()}
            </Panel>
        }.into_any());
        let title = t!("wizard-title", step = name(item.item_type).unwrap_or_default(), item = title_of(item));
        let main = view! {
            <form
                id=format!("atlas-{id}")
                method="post"
                action=format!("/items/{id}/map")
                enctype="multipart/form-data"
                data-keeps-copy=""
                class="max-w-4xl"
            >
                // Enter in a field presses a form's first button.
                <button hidden></button>
                <PageHeading title=title.clone()>
                    <SaveState
                        saved=t!("wizard-saved", when = ago(item.updated_at))
                        unsaved=t!("wizard-unsaved")
                        starts_unsaved=visit.is_post
                    />
                    <button name="intent" value="view" class="btn">
                        <Icon of=lu::LuEye />
                        {t!("action-view")}
                    </button>
                </PageHeading>
                <div class="mt-5 empty:hidden">{form.alert()}</div>
                {form.carry("revision")}
                {pins}
                {eras}
                <Panel title=t!("field-map") hint=t!("picture-reviewed")>
                    {picture::fields(item.outline.atlas.map.as_ref(), form)}
                </Panel>
            </form>
        };
        Page::new(title, desk.frame(main)).refused(form.error.as_ref())
    }))
}

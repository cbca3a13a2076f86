//! The map of a world or a location, with its pins; and a world's eras.

use super::details::with_row;
use super::draft;
use super::form_rows::{RemoveRow, is_removed, read_rows, required, row_numbers};
use super::picture::{ChosenPicture, PictureFields};
use super::step::Step;
use crate::content::image::MAP_SIDE;
use crate::ui::prelude::*;
use crate::ui::reading::world::map::MapPicture;
use item::AtlasChanges;

const PIN: [&str; 5] = ["pins.label", "pins.target_id", "pins.x", "pins.y", "pins.secret"];
const ERA: [&str; 2] = ["eras.name", "eras.time_index"];
const MOST_TARGETS: i64 = 500;
const MOST_OPTIONS: usize = 3_000;

pub fn name(item_type: ItemType) -> Option<String> {
    match item_type {
        ItemType::World => Some(t!("atlas-world")),
        ItemType::Location => Some(t!("world-map")),
        _ => None,
    }
}

pub async fn show(visit: Visit, Path(id): Path<ItemId>) -> Result<Response> {
    let full = draft::open(&visit, &id, Step::Basics).await?;
    let item = &full.view;
    let title =
        t!("wizard-title", step = name(item.item_type).ok_or(Error::NotFound)?, item = title_of(item));
    let targets = targets(&visit, &full).await?;
    visit.layout().await?.page(title.clone(), || view! { <AtlasPage visit=&visit title item targets /> })
}

#[serializable]
pub struct TypedAtlas {
    revision: Option<i64>,
    eras: Option<Vec<Era>>,
    pins: Option<Vec<Pin>>,
}

impl FromForm for TypedAtlas {
    fn read(form: &Fields, _: &str) -> Result<Self> {
        let eras = read_rows(form, ERA, |_, [name, year]| {
            let time_index = year.parse().map_err(|_| Error::invalid(ERA[1], Problem::NotANumber))?;
            Ok(Some(Era { name: required(ERA[0], name)?, time_index }))
        })?;
        let percent = |name, typed: &str| {
            let number = typed.parse().ok().filter(|number| (0.0..=100.0).contains(number));
            number.ok_or(Error::invalid(name, Problem::OutOfRange(0, 100)))
        };
        let pins = read_rows(form, PIN, |number, [label, target, x, y, secret]| {
            if is_removed(form, number) || [label, target, x, y] == [""; 4] {
                return Ok(None);
            }
            Ok(Some(Pin {
                label: if target.is_empty() { required(PIN[0], label)? } else { label.to_owned() },
                target_id: (!target.is_empty()).then(|| target.into()),
                x: percent(PIN[2], x)?,
                y: percent(PIN[3], y)?,
                secrecy: Secrecy::of(!secret.is_empty()),
            }))
        })?;
        // After a conflict, View is refused again, and replaces nothing.
        let stale = form.number("stale")?.filter(|_| form.get("intent") == Some("view"));
        Ok(Self {
            revision: stale.or(form.number("revision")?),
            eras: form.get(ERA[0]).map(|_| eras),
            pins: form.get(PIN[0]).map(|_| pins),
        })
    }
}

impl TypedAtlas {
    async fn save(self, visit: &Visit, id: &ItemId, map: Option<Option<Picture>>) -> Result<Done> {
        let atlas = AtlasChanges { eras: self.eras, pins: self.pins, map, ..AtlasChanges::default() };
        let changes = ItemChanges::since(self.revision, atlas);
        item::save_part(&visit.app, visit.actor()?, id, changes).await?;
        Ok(Done::saved())
    }
}

#[command]
async fn save_atlas(
    visit: &Visit,
    item: ItemId,
    atlas: TypedAtlas,
    map: ChosenPicture,
    intent: String,
) -> Result<Done> {
    let map = map.upload(visit, &item, MAP_SIDE).await?;
    let done = atlas.save(visit, &item, map.map(Some)).await?;
    if intent != "view" {
        return Ok(done);
    }
    let item = visit.item(&item, Prefer::Working).await?;
    Ok(done.to(format!("{}?tab=map&version=working", paths::item(&item))).at("map"))
}

#[command]
async fn remove_map(visit: &Visit, item: ItemId, atlas: TypedAtlas) -> Result<Done> {
    atlas.save(visit, &item, Some(None)).await
}

pub type Targets = Vec<(String, String)>;

/// Lists by name what the item already points at, and the entities that the writer can see in its world.
pub async fn targets(visit: &Visit, item: &FullItem) -> Result<Targets> {
    let world = item.view.world.as_ref().and_then(|world| world.id.as_ref()).unwrap_or(&item.view.id);
    let page = PageRequest::first(MOST_TARGETS);
    let mut found =
        reading::visible(&visit.app, visit.viewer(), Kind::Entity.types(), Some(world), &page).await?.items;
    found.retain(|other| other.id != item.view.id);
    found.extend(item.targets.iter().cloned());
    found.sort_by_key(|other| (other.outline.title.to_lowercase(), other.id.clone()));
    found.dedup_by(|one, other| one.id == other.id);
    let named = found.iter().map(|target| (target.id.0.clone(), title_of(target)));
    Ok([(String::new(), t!("genre-none"))].into_iter().chain(named).collect())
}

/// Returns the targets to offer in each row, given what each has chosen. In a long form, the last rows that have chosen
/// nothing get them all, and the rest only their own.
pub fn offered(targets: &Targets, chosen: &[&str]) -> Vec<Targets> {
    let mut by_need = Vec::from_iter((0..chosen.len()).rev());
    by_need.sort_by_key(|&row| !chosen[row].is_empty());
    by_need.truncate((MOST_OPTIONS / targets.len()).max(1));
    let offer = |(row, own): (usize, &&str)| {
        targets
            .iter()
            .filter(|(id, _)| by_need.contains(&row) || id.is_empty() || id == own)
            .cloned()
            .collect()
    };
    chosen.iter().enumerate().map(offer).collect()
}

fn values(item: &ItemView) -> Fields {
    let Atlas { eras, pins, map, .. } = &item.outline.atlas;
    let mut values = ChosenPicture::values(map.as_ref()).and("revision", item.revision);
    for era in eras {
        values = with_row(values, ERA, [&era.name, &era.time_index.to_string()]);
    }
    for Pin { label, target_id, x, y, secrecy } in pins {
        let target = target_id.as_ref().map_or("", |id| &id.0);
        values = with_row(
            values,
            PIN,
            [label, target, &x.to_string(), &y.to_string(), secrecy_value(secrecy.secret)],
        );
    }
    values
}

/// The page is one form, so that none of its buttons leaves anything typed behind. A redraw would undo its map.
#[component]
fn AtlasPage<'a>(visit: &'a Visit, title: String, item: &'a ItemView, targets: Targets) -> impl IntoView {
    let values = values(item);
    let map = item.outline.atlas.map.as_ref();
    let typed = visit.typed().unwrap_or_default();
    let numbers = row_numbers(visit, &values, PIN[0], 1);
    let shown = if typed.get(PIN[1]).is_some() { &typed } else { &values };
    let chosen = Vec::from_iter(shown.all(PIN[1]).chain(std::iter::repeat("")).take(numbers.len()));
    let pins = numbers.into_iter().zip(offered(&targets, &chosen)).map(|(number, targets)| view! {
        <li class="py-2 pl-1">
            <div class="inline-grid w-full grid-cols-2 gap-3 align-bottom sm:grid-cols-[1fr_1fr_5.5rem_5.5rem_6.5rem_auto]">
                <Field name=PIN[0] />
                <Field name=PIN[1] options=targets />
                <Field name=PIN[2] />
                <Field name=PIN[3] />
                <SecrecyField name=PIN[4] />
                <RemoveRow number />
            </div>
        </li>
    });
    let eras = row_numbers(visit, &values, ERA[0], 1).into_iter().map(|_| {
        view! {
            <div class="mb-3 grid grid-cols-[minmax(0,1fr)_8rem] gap-3">
                <Field name=ERA[0] />
                <Field name=ERA[1] kind="number" />
            </div>
        }
    });
    let save = || view! { <button class="btn btn-primary mt-3">{t!("save-changes")}</button> };
    view! {
        <CommandForm
            id=format!("atlas-{}", item.id)
            command=SaveAtlas::PATH
            args=fields!(item = item.id)
            values
            has_file=true
            loads_page=true
            class="max-w-4xl"
            attr:data-keeps-copy=""
        >
            // Enter in a field presses a form's first button.
            <button hidden></button>
            <PageHeading title>
                <SaveState
                    saved=t!("wizard-saved", when = ago(item.updated_at))
                    unsaved=t!("wizard-unsaved")
                    starts_unsaved=visit.typed().is_some()
                />
                <button name="intent" value="view" class="btn">
                    <Icon of=LuEye />
                    {t!("action-view")}
                </button>
            </PageHeading>
            <RefusalPlace />
            <Hidden name="revision" />
            <HiddenFields of=typed.only(&["stale"]) />
            // Typed pins stay even if a colleague has removed the map.
            {(map.is_some() || typed.get(PIN[0]).is_some())
                .then(|| {
                    view! {
                        <Panel title=t!("field-pins") hint=t!("pins-hint")>
                            <MapPicture item />
                            <ol id="pins" class="mt-4 list-decimal pl-6 marker:text-gilt" data-editable="">
                                {pins.collect_view()}
                            </ol>
                            {save()}
                        </Panel>
                    }
                })}
            {(item.kind() == Kind::World)
                .then(|| {
                    view! {
                        <Panel title=t!("field-eras") hint=t!("eras-hint")>
                            {eras.collect_view()}
                            {save()}
                        </Panel>
                    }
                })}
            <Panel title=t!("field-map") hint=t!("picture-reviewed")>
                <PictureFields current=map remove=RemoveMap::PATH />
            </Panel>
        </CommandForm>
    }
}

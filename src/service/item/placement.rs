//! The other items that a text may point at: its worlds, its container and its cast.

use super::{ItemChanges, secrets};
use crate::domain::{
    Action, Actor, CustomField, Error, Item, ItemId, ItemRole, ItemType, Kind, NotAllowed, Outline, Prefer,
    Problem, Result, Template, When, text,
};
use crate::service::ItemView;
use crate::service::perspective::{Perspective, present_ids};
use crate::store::{Conn, items, parents, revisions};

/// Applies the parts of a save that depend on what the writer can see. References to hidden items stay, since the
/// writer could not send them.
pub(super) async fn refer(
    conn: &mut Conn,
    actor: &Actor,
    item_type: ItemType,
    changes: &ItemChanges,
    old: &Outline,
    outline: &mut Outline,
) -> Result<()> {
    changes.atlas.apply(conn, actor, item_type, &mut outline.atlas).await?;
    let is_templated = outline.template.is_some()
        && (outline.fields != old.fields || outline.atlas.relations != old.atlas.relations);
    if is_templated || (item_type == ItemType::Story && changes.timeline != Default::default()) {
        let home = home_outline(conn, actor, outline.world_id.as_ref()).await?;
        if let Some(template) =
            home.templates.iter().find(|template| Some(&template.id) == outline.template.as_ref())
        {
            follow_template(template, old, outline)?;
        }
        changes.timeline.apply_dates(&home.atlas.calendar.unwrap_or_default(), old, outline)?;
        use_published_months(conn, old, outline).await?;
    }
    if let Some(asked) = &changes.details.cast {
        text::at_most("selected_characters", asked.len(), Outline::MAX_CAST)?;
        let refusal = Error::invalid("selected_characters", Problem::NotAnEntity);
        outline.cast = merge(conn, actor, &outline.cast, asked, Kind::Entity).await?.ok_or(refusal)?;
    }
    if let Some(asked) = &changes.placement.other_worlds {
        text::at_most("other_world_ids", asked.len(), Outline::MAX_WORLDS)?;
        let refusal = Error::invalid("other_world_ids", Problem::NotAWorld);
        outline.other_worlds =
            merge(conn, actor, &outline.other_worlds, asked, Kind::World).await?.ok_or(refusal)?;
    }
    outline.other_worlds.retain(|world| Some(world) != outline.world_id.as_ref());
    Ok(())
}

/// Checks the values that have changed, and hides those of secret fields.
fn follow_template(template: &Template, old: &Outline, new: &mut Outline) -> Result<()> {
    let is_changed = |field: &&CustomField| {
        old.fields.iter().all(|was| {
            (template.label_for(&was.label), &was.value) != (template.label_for(&field.label), &field.value)
        })
    };
    new.fields.iter().filter(is_changed).try_for_each(|field| template.check(field))?;
    hide_new_values(template, old, new);
    Ok(())
}

/// Makes secret what a restore brings back under its template's secret fields.
pub(super) async fn hide_restored_values(
    conn: &mut Conn,
    actor: &Actor,
    old: &Outline,
    new: &mut Outline,
) -> Result<()> {
    if let Some(id) = new.template.clone() {
        let home = home_outline(conn, actor, new.world_id.as_ref()).await?;
        if let Some(template) = home.templates.iter().find(|template| template.id == id) {
            hide_new_values(template, old, new);
        }
    }
    Ok(())
}

/// A secret field's value is secret, unless it was open already.
fn hide_new_values(template: &Template, old: &Outline, new: &mut Outline) {
    let fields = old.fields.iter().map(|field| (&field.label, &field.secrecy));
    let relations = old.atlas.relations.iter().map(|relation| (&relation.label, &relation.secrecy));
    let were_open = Vec::from_iter(
        fields.chain(relations).filter(|(_, secrecy)| !secrecy.secret).map(|(label, _)| &**label),
    );
    if template.hide_values(new, |label| were_open.contains(&label)) {
        secrets::identify(&old.fields, &mut new.fields);
        secrets::identify(&old.atlas.relations, &mut new.atlas.relations);
    }
}

/// A date keeps its month's name, in case the calendar loses the month. A name from the world's draft would then reach
/// readers, so a date that has just been typed keeps the published one.
async fn use_published_months(conn: &mut Conn, old: &Outline, new: &mut Outline) -> Result<()> {
    let known =
        Vec::from_iter(old.clone().whens_mut().flat_map(|when| when.days_mut().map(|day| day.clone())));
    let world = new.world_id.clone();
    let typed = Vec::from_iter(new.whens_mut().flat_map(When::days_mut).filter(|day| !known.contains(day)));
    let Some(world) = world.filter(|_| !typed.is_empty()) else { return Ok(()) };
    let Some(live) = items::find(conn, &world).await?.and_then(|world| world.live) else { return Ok(()) };
    let months =
        revisions::outline(conn, &world, live.revision).await?.atlas.calendar.unwrap_or_default().months;
    for day in typed {
        if let Some(month) = months.iter().find(|month| month.id() == day.month_id) {
            day.month.clone_from(&month.name);
        }
    }
    Ok(())
}

/// Returns the home world's outline as the writer may see it, for its calendar and templates.
pub(super) async fn home_outline(conn: &mut Conn, actor: &Actor, world: Option<&ItemId>) -> Result<Outline> {
    let worlds = items::find_many(conn, &Vec::from_iter(world)).await?;
    let perspective = Perspective::gather(conn, Some(actor), &worlds, Prefer::Latest).await?;
    let known = |world: &Item| {
        let edition = perspective.edition(world)?;
        Some(perspective.outline(world, edition)?.clone().knowing(&perspective.known(world, edition)))
    };
    Ok(worlds.first().and_then(known).unwrap_or_default())
}

/// Checks each parent that `new` has and `old` lacks. A home world need only be open to the writer. A further world or
/// a container requires `editor`, since it takes the item in.
pub(super) async fn place(
    conn: &mut Conn,
    actor: &Actor,
    item: &mut Item,
    old: &Outline,
    new: &Outline,
) -> Result<()> {
    if let Some(world) = new.world_id.as_ref().filter(|_| new.world_id != old.world_id) {
        let home = target(conn, actor, "world_id", world, Kind::World).await?;
        if !home.welcomes_writers {
            return Err(NotAllowed::WorldClosed.into());
        }
        // Writing in someone's world does not give them access to the draft.
        item.restricted |= home.my_role < Some(ItemRole::Member);
        item.world_title_seen = Some(home.outline.title).filter(|_| actor.id == item.owner.id);
    }
    for world in new.other_worlds.iter().filter(|world| !old.other_worlds.contains(world)) {
        require_editor(&target(conn, actor, "other_world_ids", world, Kind::World).await?)?;
    }
    if let Some(container) = new.container_id.as_ref().filter(|_| new.container_id != old.container_id) {
        require_editor(&target(conn, actor, "container_id", container, Kind::Entity).await?)?;
        require_space_inside(conn, &item.id, container).await?;
    }
    for world in
        new.worlds().filter(|&world| item.kind() == Kind::Entity && old.worlds().all(|known| known != world))
    {
        require_space_in_world(conn, world).await?;
    }
    Ok(())
}

pub(super) async fn require_space_in_world(conn: &mut Conn, world: &ItemId) -> Result<()> {
    if parents::entities_in(conn, world).await? >= Outline::MAX_ENTITIES_A_WORLD {
        return Err(Error::WorldFull);
    }
    Ok(())
}

pub(super) async fn require_space_inside(conn: &mut Conn, item: &ItemId, container: &ItemId) -> Result<()> {
    let outward = parents::containers_of(conn, container, false).await?;
    if container == item || outward.contains(item) {
        return Err(Error::invalid("container_id", Problem::InsideItself));
    }
    if outward.len() + 1 + parents::height(conn, item).await? as usize > Outline::MAX_LEVELS {
        return Err(Error::invalid("container_id", Problem::TooDeep(Outline::MAX_LEVELS)));
    }
    Ok(())
}

fn require_editor(target: &ItemView) -> Result<()> {
    if target.can(Action::PlaceInside) { Ok(()) } else { Err(NotAllowed::TargetRole.into()) }
}

pub(super) async fn target(
    conn: &mut Conn,
    actor: &Actor,
    field: &str,
    id: &ItemId,
    kind: Kind,
) -> Result<ItemView> {
    let wrong_kind =
        || Error::invalid(field, if kind == Kind::World { Problem::NotAWorld } else { Problem::NotAnEntity });
    let item = items::find(conn, id)
        .await?
        .ok_or_else(|| if field == "world_id" { Error::NotFound } else { wrong_kind() })?;
    let perspective =
        Perspective::gather(conn, Some(actor), std::slice::from_ref(&item), Prefer::Latest).await?;
    let view = perspective.view(&item).ok_or(Error::HIDDEN)?;
    if item.kind() == kind && item.trashed.is_none() { Ok(view) } else { Err(wrong_kind()) }
}

/// Returns `None` if `asked` adds an item that the writer cannot see, or that is not of this kind.
async fn merge(
    conn: &mut Conn,
    actor: &Actor,
    current: &[ItemId],
    asked: &[ItemId],
    kind: Kind,
) -> Result<Option<Vec<ItemId>>> {
    let mentioned: Vec<_> = asked.iter().chain(current).collect();
    let visible = present_ids(conn, Some(actor), &mentioned, Prefer::Latest).await?;
    let is_visible = |id: &&ItemId| visible.iter().any(|view| view.id == **id && view.kind() == kind);
    if asked.iter().any(|id| !is_visible(&id) && !current.contains(id)) {
        return Ok(None);
    }
    if asked.iter().eq(current.iter().filter(is_visible)) {
        return Ok(Some(current.to_vec()));
    }
    let mut merged: Vec<ItemId> = Vec::new();
    for id in asked.iter().chain(current.iter().filter(|id| !is_visible(id))) {
        if !merged.contains(id) {
            merged.push(id.clone());
        }
    }
    Ok(Some(merged))
}

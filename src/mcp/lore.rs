//! A world's lore as one Markdown resource: the world, then the entities that the caller can see in it.

use rmcp::model::{ReadResourceResult, Resource, ResourceContents, ResourceTemplate};

use crate::api::request::Caller;
use crate::domain::{Error, ItemId, Kind, Named, Prefer, Result};
use crate::i18n::say;
use crate::service::{FullItem, ItemView, PageRequest, reading};

const MARKDOWN: &str = "text/markdown";
const MOST_ENTITIES: i64 = 100;
/// Once the resource is this long, each further entity is given by its summary alone.
const FULL_BYTES: usize = 30_000;
const MOST_BYTES: usize = 2 * super::tool::MOST_BYTES;

fn address(world: &str) -> String {
    format!("lorehall://worlds/{world}/lore")
}

pub fn template() -> ResourceTemplate {
    ResourceTemplate::new(address("{id}"), "world-lore")
        .with_description("A world's text, with its characters, places and other lore.")
        .with_mime_type(MARKDOWN)
}

pub async fn list(caller: &Caller) -> Result<Vec<Resource>> {
    let mut worlds = reading::worlds_to_write_in(&caller.app, caller.actor()?).await?;
    worlds.retain(|world| world.my_role.is_some());
    let resource = |world: ItemView| {
        Resource::new(address(&world.id.0), world.outline.title)
            .with_description(world.outline.summary)
            .with_mime_type(MARKDOWN)
    };
    Ok(worlds.into_iter().map(resource).collect())
}

pub async fn read(caller: &Caller, uri: &str) -> Result<ReadResourceResult> {
    let id = ItemId::from(
        uri.strip_prefix("lorehall://worlds/")
            .and_then(|rest| rest.strip_suffix("/lore"))
            .ok_or(Error::NotFound)?,
    );
    let (app, viewer) = (&caller.app, Some(caller.actor()?));
    let world = reading::open(app, viewer, &id, Prefer::Listed).await?;
    world.view.require_kind(Kind::World)?;
    let entities =
        reading::visible(app, viewer, Kind::Entity.types(), Some(&id), &PageRequest::first(MOST_ENTITIES))
            .await?;

    let mut text = section("#", &world.view, world.body());
    for entity in &entities.items {
        let full = if text.len() < FULL_BYTES {
            Some(reading::open(app, viewer, &entity.id, Prefer::Listed).await?)
        } else {
            None
        };
        text += &section("##", entity, full.as_ref().map_or("", FullItem::body));
    }
    if text.len() > MOST_BYTES {
        text = format!(
            "{}\n\nlist_world_items, read_item: {}\n",
            &text[..text.floor_char_boundary(MOST_BYTES)],
            say!(caller.locale, "tool-cut-short")
        );
    }
    text.extend(entities.next.map(|cursor| {
        format!("list_world_items: {}", say!(caller.locale, "tool-more", cursor = cursor.to_string()))
    }));
    Ok(ReadResourceResult::new(vec![ResourceContents::text(text, uri).with_mime_type(MARKDOWN)]))
}

fn section(level: &str, item: &ItemView, body: &str) -> String {
    let outline = &item.outline;
    let fields: String =
        outline.fields.iter().map(|field| format!("- {}: {}\n", field.label, field.value)).collect();
    let heading = format!("{level} {} ({}, id {})", outline.title, item.item_type.name(), item.id);
    [heading.as_str(), &outline.summary, &fields, body]
        .into_iter()
        .filter(|part| !part.is_empty())
        .map(|part| format!("{}\n\n", part.trim_end()))
        .collect()
}

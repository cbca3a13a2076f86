use super::{Filter, linked, search, visible};
use crate::content::search::{Query, fold};
use crate::domain::{Actor, Kind, Result};
use crate::service::{App, ItemView, PageRequest};

const MOST_OFFERED: usize = 7;

/// Returns the items that a writer can see in this item's world, and whose names have words that begin as `typed`.
pub async fn mentionable(app: &App, actor: &Actor, item: &ItemView, typed: &str) -> Result<Vec<ItemView>> {
    let home = if item.kind() == Kind::World {
        Some(&item.id)
    } else {
        item.world.as_ref().and_then(|world| world.id.as_ref())
    };
    let Some(world) = home else { return Ok(Vec::new()) };
    let (query, page) = (Query::parse(typed), PageRequest::first(PageRequest::MAX_LIMIT));
    // The search index needs at least two letters of an unfinished word.
    let is_too_short = typed.chars().count() < 2 && typed.len() < 3;
    let mut found = match is_too_short {
        true => visible(app, Some(actor), Vec::new(), Some(world), &page).await?.items,
        false => {
            // For that reason, a last word of one letter is left out of the search.
            let typed = match typed.trim_end().rsplit_once(' ') {
                Some((before, last)) if last.chars().count() < 2 => before,
                _ => typed,
            };
            let filter = Filter { world: Some(world.clone()), ..Filter::default() };
            search(app, Some(actor), typed, &filter, &PageRequest::first(20)).await?.map(|hit| hit.item).items
        }
    };
    found.extend(linked(app, Some(actor), &[world]).await?);
    let fits = |name: &str| {
        typed
            .split_whitespace()
            .all(|begun| name.split_whitespace().any(|word| fold(word).starts_with(&fold(begun))))
            || query.mark(name).terms_found == query.terms.len()
    };
    found.retain(|other| other.id != item.id && fits(&other.outline.title));
    found.sort_by_key(|other| fold(&other.outline.title) != fold(typed.trim()));
    found.truncate(MOST_OFFERED);
    Ok(found)
}

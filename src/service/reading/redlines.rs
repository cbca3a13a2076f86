//! A comparison as pages show it.

use std::collections::BTreeSet;
use std::time::{Duration, Instant};

use super::{FieldDiff, linked};
use crate::content::links;
use crate::content::markdown::Highlight;
use crate::content::redline::{Context, Redline};
use crate::domain::{Actor, Error, ItemId, Result};
use crate::i18n::{Locale, say};
use crate::service::App;

const TIME_ALLOWED: Duration = Duration::from_secs(2);
const IN_MARKDOWN: [&str; 4] = ["chapters", "cover", "map", "pictures"];

/// Returns two redlines for each field: one of its heading, and one of its body with the given highlights.
pub async fn redlines(
    app: &App,
    actor: &Actor,
    item: &ItemId,
    fields: Vec<(FieldDiff, Vec<Highlight>)>,
    locale: Locale,
) -> Result<Vec<[Redline; 2]>> {
    let targets: BTreeSet<_> =
        fields.iter().flat_map(|(field, _)| &field.bodies).flat_map(|body| links::items_in(body)).collect();
    let mut named = Vec::new();
    for batch in Vec::from_iter(&targets).chunks(1_000) {
        named.extend(linked(app, Some(actor), batch).await?);
    }
    let item = item.clone();
    let compare = move || {
        let name_of = |id: &str| {
            named
                .iter()
                .find(|target| target.id.0 == id)
                .map_or_else(|| say!(locale, "bulk-unseen"), |target| target.title(locale))
        };
        let plain = Context {
            item: &item,
            highlights: &[],
            name_of: &name_of,
            deadline: Instant::now() + TIME_ALLOWED,
        };
        let both = |(FieldDiff { field, headings, bodies, .. }, highlights): &(FieldDiff, Vec<Highlight>)| {
            let read = if IN_MARKDOWN.contains(field) { Redline::of_markdown } else { Redline::of_plain };
            [
                Redline::of_plain(&headings[0], &headings[1], &plain),
                read(&bodies[0], &bodies[1], &Context { highlights, ..plain }),
            ]
        };
        fields.iter().map(both).collect()
    };
    tokio::task::spawn_blocking(compare).await.map_err(|_| Error::Internal)
}

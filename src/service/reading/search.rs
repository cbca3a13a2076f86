use super::Filter;
use super::lists::{list, narrowed};
use crate::content::search::{Marked, Query};
use crate::domain::{Actor, Result};
use crate::service::{App, ItemView, Page, PageRequest, index};
use crate::store::listing::Order;
use crate::store::{self, revisions};

#[derive(Clone, Debug)]
pub struct Hit {
    pub item: ItemView,
    pub title: Marked,
    pub snippet: Marked,
}

/// Each item is searched in the one version that this person is shown. A query without a word finds nothing.
pub async fn search(
    app: &App,
    actor: Option<&Actor>,
    typed: &str,
    filter: &Filter,
    page: &PageRequest,
) -> Result<Page<Hit>> {
    let query = Query::parse(typed);
    if query.terms.is_empty() {
        return Ok(Page { items: Vec::new(), next: None });
    }
    let listing = narrowed(app, actor, filter.world.as_ref(), Order::Relevance(&query)).await?;
    let found = list(app, actor, filter.narrow(listing), page).await?;

    let mut conn = app.db.read().await?;
    let matching = store::search::matching_texts(
        &mut conn,
        &found.items.iter().map(|item| &item.id).collect::<Vec<_>>(),
        &query,
    )
    .await?;
    let chapters = found.items.iter().filter_map(|item| {
        let hashes = item.outline.chapters.iter().map(|chapter| &chapter.text_hash);
        hashes
            .map(|hash| (&item.id, hash))
            .find(|wanted| matching.iter().any(|(id, hash)| (id, hash) == *wanted))
    });
    let mut texts = revisions::text_of_each(&mut conn, &chapters.collect::<Vec<_>>()).await?;
    drop(conn);

    Ok(found.map(|item| {
        let outline = &item.outline;
        let chapter = texts.remove(&item.id).map(|text| index::plain(&text, outline.ink.is_some()));
        let events = outline.events.iter().map(|event| format!("{}: {}", event.title, event.text));
        let headings = outline.chapters.iter().map(|chapter| chapter.title.clone());
        let passages = [outline.summary.clone()]
            .into_iter()
            .chain(chapter)
            .chain(events)
            .chain(headings)
            .chain([index::about(outline)]);
        let best =
            passages.map(|text| query.mark(&text)).min_by_key(|marked| std::cmp::Reverse(marked.terms_found));
        Hit { title: query.mark(&outline.title), snippet: best.unwrap_or_default().snippet(), item }
    }))
}

use std::collections::{BTreeSet, HashMap};

use super::Filter;
use super::lists::narrowed;
use crate::content::search::{Marked, Query};
use crate::domain::{Actor, ItemRole, Prefer, Result};
use crate::service::perspective::present_page;
use crate::service::secrets::wording_of;
use crate::service::{App, ItemView, Page, PageRequest, index};
use crate::store::listing::Order;
use crate::store::search::SecretMatch;
use crate::store::{self, Conn, access, reveals, revisions};

/// Each of these is a parameter of the query.
const MOST_SECRETS: usize = 5_000;

#[derive(Clone, Debug)]
pub struct Hit {
    pub item: ItemView,
    pub title: Marked,
    pub snippet: Marked,
}

/// Each item is searched in the one version that this person is shown, and in the secrets that they know. A query without
/// a word finds nothing.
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
    let mut conn = app.db.read().await?;
    let known = known_secrets(&mut conn, actor, &query).await?;
    let parts = Vec::from_iter(known.iter().map(|found| found.part));
    let found = filter.narrow(listing).page_knowing(&mut conn, page, &parts).await?;
    let found = present_page(&mut conn, actor, found, Prefer::Listed).await?;
    let mut secrets = HashMap::new();
    for item in &found.items {
        if let Some(first) = known.iter().find(|found| found.item == item.id) {
            let wording = wording_of(&mut conn, &item.id, &item.outline, &first.secret).await?;
            let passage =
                wording.filter(|(name, _)| name.is_empty()).map(|(_, text)| index::plain(&text, false));
            secrets.insert(
                item.id.clone(),
                passage
                    .into_iter()
                    .chain(index::secret_entries(&item.outline).map(|(_, text)| text))
                    .collect::<Vec<_>>(),
            );
        }
    }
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
            .chain([index::about(outline)])
            .chain(secrets.remove(&item.id).into_iter().flatten());
        let best =
            passages.map(|text| query.mark(&text)).min_by_key(|marked| std::cmp::Reverse(marked.terms_found));
        Hit { title: query.mark(&outline.title), snippet: best.unwrap_or_default().snippet(), item }
    }))
}

async fn known_secrets(conn: &mut Conn, actor: Option<&Actor>, query: &Query) -> Result<Vec<SecretMatch>> {
    let Some(actor) = actor else { return Ok(Vec::new()) };
    let mut found = store::search::matching_secrets(conn, actor, query).await?;
    let items = Vec::from_iter(BTreeSet::from_iter(found.iter().map(|found| &found.item)));
    let (roles, told) =
        (access::graph(conn, actor, &items).await?, reveals::told_to(conn, actor, &items).await?);
    found.retain(|found| {
        roles.role(&found.item) >= Some(ItemRole::Editor)
            || told.get(&found.item).is_some_and(|told| told.contains(&found.secret))
    });
    found.truncate(MOST_SECRETS);
    Ok(found)
}

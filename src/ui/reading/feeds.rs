//! Feeds, the sitemap and `robots.txt`. Whoever asks, they hold what a visitor can read.

use axum::http::header::CONTENT_TYPE;
use axum::response::IntoResponse;

use crate::content::secret::ALPHABET;
use crate::content::xml::escaped;
use crate::domain::{Prefer, UserId};
use crate::i18n::rfc3339;
use crate::service::PageRequest;
use crate::service::reading::{self, Filter, Sorting};
use crate::ui::prelude::*;

const FEED_LENGTH: i64 = 30;
/// The most that one sitemap may hold. A larger catalog is divided by the first character of each id.
const SITEMAP_LENGTH: i64 = 50_000;

pub async fn of_site(visit: Visit) -> Result<Response> {
    feed(&visit, &visit.site_name(), "/", Filter::default()).await
}

pub async fn of_world(visit: Visit, Path(segment): Path<String>) -> Result<Response> {
    let world = reading::summary(&visit.app, None, &paths::id_in(&segment), Prefer::Live).await?;
    world.require_kind(Kind::World)?;
    feed(
        &visit,
        &world.outline.title,
        &paths::world(&world.id),
        Filter { world: Some(world.id.clone()), ..Filter::default() },
    )
    .await
}

pub async fn of_author(visit: Visit, Path(segment): Path<String>) -> Result<Response> {
    let id = UserId(paths::id_in(&segment).0);
    feed(
        &visit,
        &reading::author(&visit.app, &id).await?,
        &paths::author(&id, ""),
        Filter { author: Some(id.clone()), ..Filter::default() },
    )
    .await
}

async fn feed(visit: &Visit, title: &str, page: &str, filter: Filter) -> Result<Response> {
    let items =
        reading::catalog(&visit.app, None, &filter, Sorting::Newest, &PageRequest::first(FEED_LENGTH))
            .await?
            .items;
    let site = escaped(&visit.app.public_url);
    let entry = |item: &ItemView| {
        format!(
            r#"<entry><id>{site}/items/{}</id><title>{}</title><link href="{site}{}"/><updated>{}</updated><author><name>{}</name></author><category term="{}"/><summary>{}</summary></entry>"#,
            item.id,
            escaped(&item.outline.title),
            paths::item(item),
            rfc3339(item.updated_at),
            escaped(&item.owner_name),
            item.item_type.name(),
            escaped(&item.outline.summary),
        )
    };
    let body = format!(
        r#"<feed xmlns="http://www.w3.org/2005/Atom"><id>{site}{page}</id><title>{}</title><link href="{site}{page}"/><link rel="self" href="{site}{}"/><updated>{}</updated>{}</feed>"#,
        escaped(title),
        escaped(&visit.path),
        rfc3339(items.first().map_or(0, |newest| newest.updated_at)),
        items.iter().map(entry).collect::<String>(),
    );
    Ok(xml("application/atom+xml; charset=utf-8", &body))
}

pub async fn sitemap(visit: Visit) -> Result<Response> {
    let (site, part) = (escaped(&visit.app.public_url), visit.query.text("part").chars().next());
    let is_divided = part.is_none()
        && reading::catalog_counts(&visit.app, &Filter::default()).await?.total() >= SITEMAP_LENGTH;
    let (root, entries): (_, String) = if is_divided {
        (
            "sitemapindex",
            ALPHABET
                .iter()
                .map(|&first| {
                    format!("<sitemap><loc>{site}/sitemap.xml?part={}</loc></sitemap>", char::from(first))
                })
                .collect(),
        )
    } else {
        let entries =
            reading::catalog_entries(&visit.app, part, SITEMAP_LENGTH - 1).await?.into_iter().map(|entry| {
                format!(
                    "<url><loc>{site}{}</loc><lastmod>{}</lastmod></url>",
                    paths::named(entry.item_type.kind(), &entry.id, &entry.slug),
                    rfc3339(entry.published_at)
                )
            });
        ("urlset", [format!("<url><loc>{site}/</loc></url>")].into_iter().chain(entries).collect())
    };
    Ok(xml(
        "application/xml; charset=utf-8",
        &format!(r#"<{root} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">{entries}</{root}>"#),
    ))
}

pub async fn robots(visit: Visit) -> String {
    format!(
        "User-agent: *\nDisallow: /api/\nDisallow: /search\n\nSitemap: {}/sitemap.xml\n",
        visit.app.public_url
    )
}

fn xml(media_type: &'static str, body: &str) -> Response {
    ([(CONTENT_TYPE, media_type)], format!("<?xml version=\"1.0\" encoding=\"utf-8\"?>\n{body}\n"))
        .into_response()
}

//! Feeds, the sitemap and `robots.txt`. Whoever asks, they hold what a visitor can read.

use axum::http::header::CONTENT_TYPE;

use crate::content::secret::ALPHABET;
use crate::content::xml::escaped;
use crate::i18n::rfc3339;
use crate::ui::prelude::*;
use reading::{Filter, Sorting};

const FEED_LENGTH: i64 = 30;
/// One sitemap may hold this many. A larger catalog is divided by the first character of each id.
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

pub async fn of_story(visit: Visit, Path(segment): Path<String>) -> Result<Response> {
    let story = readership::public_story(&visit.app, None, &paths::id_in(&segment)).await?;
    Ok(atom(
        &visit,
        &story.outline.title,
        &format!("/stories/{}", story.id),
        Entry::of_chapters(&story).collect(),
    ))
}

/// A feed lists newly published items, and the chapters released after their story's first.
async fn feed(visit: &Visit, title: &str, page: &str, filter: Filter) -> Result<Response> {
    let first = PageRequest::first(FEED_LENGTH);
    let items = reading::catalog(&visit.app, None, &filter, Sorting::Newest, &first).await?.items;
    let stories = Filter { types: vec![ItemType::Story], ..filter };
    let stories = reading::catalog(&visit.app, None, &stories, Sorting::LatestChapter, &first).await?.items;
    let chapters = stories.iter().flat_map(|story| {
        let began_at = Entry::of_chapters(story).map(|entry| entry.at).min();
        Entry::of_chapters(story).filter(move |entry| Some(entry.at) > began_at)
    });
    Ok(atom(visit, title, page, chapters.chain(items.iter().map(Entry::of_item)).collect()))
}

struct Entry<'a> {
    item: &'a ItemView,
    chapter: Option<(usize, &'a Chapter)>,
    at: Millis,
}

impl<'a> Entry<'a> {
    fn of_item(item: &'a ItemView) -> Self {
        Self { item, chapter: None, at: item.published_at.unwrap_or(item.updated_at) }
    }

    fn of_chapters(item: &'a ItemView) -> impl Iterator<Item = Self> {
        let chapters = item.outline.chapters.iter().enumerate().rev();
        chapters.filter_map(move |chapter| {
            Some(Self { item, at: item.date_of(&chapter.1.id)?, chapter: Some(chapter) })
        })
    }

    fn to_xml(&self, site: &str) -> String {
        let Self { item, chapter, at } = self;
        let (id, link, title, category, summary) = match chapter {
            None => (
                format!("/items/{}", item.id),
                paths::item(item),
                item.outline.title.clone(),
                item.item_type.name(),
                &item.outline.summary,
            ),
            Some((index, chapter)) => {
                let address = format!("/stories/{}/chapters/{}", item.id, chapter.id);
                let title = t!(
                    "reader-title",
                    chapter = chapter_name(*index, &chapter.title),
                    story = &item.outline.title
                );
                (address.clone(), address, title, "chapter", &chapter.note_before)
            }
        };
        format!(
            r#"<entry><id>{site}{id}</id><title>{}</title><link href="{site}{link}"/><updated>{}</updated><author><name>{}</name></author><category term="{category}"/><summary>{}</summary></entry>"#,
            escaped(&title),
            rfc3339(*at),
            escaped(&item.owner_name),
            escaped(summary),
        )
    }
}

fn atom(visit: &Visit, title: &str, page: &str, mut entries: Vec<Entry>) -> Response {
    entries.sort_by_key(|entry| std::cmp::Reverse(entry.at));
    entries.truncate(FEED_LENGTH as usize);
    let site = escaped(&visit.app.public_url);
    let body = format!(
        r#"<feed xmlns="http://www.w3.org/2005/Atom"><id>{site}{page}</id><title>{}</title><link href="{site}{page}"/><link rel="self" href="{site}{}"/><updated>{}</updated>{}</feed>"#,
        escaped(title),
        escaped(&visit.path),
        rfc3339(entries.first().map_or(0, |newest| newest.at)),
        entries.iter().map(|entry| entry.to_xml(&site)).collect::<String>(),
    );
    xml("application/atom+xml; charset=utf-8", &body)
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

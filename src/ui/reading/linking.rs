use axum::http::HeaderMap;

use crate::ui::prelude::*;

const BACKLINKS_SHOWN: i64 = 24;

/// A link names an item by its id alone, and so survives any change of name.
pub async fn follow(visit: Visit, Path(segment): Path<String>) -> Result<Redirect> {
    let item = visit.item(&paths::id_in(&segment), Prefer::Addressed).await?;
    Ok(Redirect::to(&paths::item(&item)))
}

/// `cards.ts` fetches this.
pub async fn card(visit: Visit, Path(id): Path<ItemId>) -> Result<Html<String>> {
    let item = visit.item(&id, Prefer::Listed).await?;
    Ok(Html(visit.fragment(|| {
        view! {
            <Cover of=emblem(&item) />
            <div class="min-w-0">
                <p class="eyebrow">{type_name(item.item_type)}</p>
                <p class="row-title mt-0.5">{title_of(&item)}</p>
                <p class="mt-1 line-clamp-4 note">{item.outline.summary}</p>
            </div>
        }
    })))
}

pub async fn image(
    visit: Visit,
    Path((id, image)): Path<(ItemId, String)>,
    headers: HeaderMap,
) -> Result<Download> {
    Ok(Download::image(
        images::fetch(&visit.app, visit.viewer(), &id, &image, visit.query.filled("small").is_some()).await?,
        &headers,
    ))
}

pub async fn backlinks(visit: &Visit, item: &ItemView) -> Result<service::Page<ItemView>> {
    let page = PageRequest::parse(BACKLINKS_SHOWN, visit.query.get("mentions"))?;
    reading::backlinks(&visit.app, visit.viewer(), item, &page).await
}

#[component]
pub fn Backlinks<'a>(visit: &'a Visit, mentions: service::Page<ItemView>) -> impl IntoView {
    let row = |item: &ItemView| {
        view! {
            <li class="flex">
                <ItemLine item=ItemLabel::of(item, paths::item(item))>
                    <Dotted parts=[type_name(item.item_type), item.owner_name.clone()] />
                </ItemLine>
            </li>
        }
    };
    let more = mentions
        .next
        .map(|cursor| (visit.refiltered("mentions", &cursor.to_string()) + "#mentions", t!("pager-next")));
    (!mentions.items.is_empty()).then(|| view! {
        <section id="mentions" class="mt-14">
            <SectionHeading title=t!("backlinks") more />
            <ul class="stack gap-4 sm:grid-cols-2 lg:grid-cols-3">{mentions.items.iter().map_view(row)}</ul>
        </section>
    })
}

//! Where links and images in a text lead.

use axum::http::HeaderMap;
use axum::response::{Html, Redirect};

use crate::domain::Prefer;
use crate::http::Download;
use crate::service::{PageRequest, images, reading};
use crate::ui::prelude::*;

const BACKLINKS_SHOWN: i64 = 24;

/// A link names an item by its id alone, and so survives any change of name.
pub async fn follow(visit: Visit, Path(segment): Path<String>) -> Result<Redirect> {
    let item =
        reading::summary(&visit.app, visit.viewer(), &paths::id_in(&segment), Prefer::Addressed).await?;
    Ok(Redirect::to(&paths::item(&item)))
}

/// For `cards.ts`.
pub async fn card(visit: Visit, Path(id): Path<ItemId>) -> Result<Html<String>> {
    let item = reading::summary(&visit.app, visit.viewer(), &id, Prefer::Listed).await?;
    Ok(Html(visit.fragment(|| {
        view! {
            <Cover of=emblem(&item) />
            <div class="min-w-0">
                <p class="eyebrow">{type_name(item.item_type)}</p>
                <p class="row-title mt-0.5">{title_of(&item)}</p>
                <p class="mt-1 line-clamp-4 text-ui text-ink-2">{item.outline.summary.clone()}</p>
            </div>
        }
        .into_any()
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

pub struct Backlinks(crate::service::Page<ItemView>);

impl Backlinks {
    pub async fn load(visit: &Visit, item: &ItemView) -> Result<Self> {
        let page = PageRequest::parse(BACKLINKS_SHOWN, visit.query.get("mentions"))?;
        reading::backlinks(&visit.app, visit.viewer(), item, &page).await.map(Self)
    }

    pub fn view(&self) -> Option<AnyView> {
        let row = |item: &ItemView| {
            view! {
                <li class="flex">
                    <ItemLine item=ItemLabel::of(
                        item,
                        paths::item(item),
                    )>{dotted([type_name(item.item_type), item.owner_name.clone()])}</ItemLine>
                </li>
            }
        };
        let more = self.0.next.as_ref().map(|cursor| {
            (format!("{}#mentions", visit().refiltered("mentions", &cursor.to_string())), t!("pager-next"))
        });
        (!self.0.items.is_empty()).then(|| {
            view! {
                <section id="mentions" class="mt-14">
                    {section_heading(t!("backlinks"), None, more)}
                    <ul class="grid grid-cols-1 gap-4 sm:grid-cols-2 lg:grid-cols-3">
                        {self.0.items.iter().map(row).collect_view()}
                    </ul>
                </section>
            }
            .into_any()
        })
    }
}

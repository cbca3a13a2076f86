//! The forms that an item can be taken out in, and with `?format=` the file.

use axum::response::IntoResponse;

use super::item_page::{edition_note, in_same_version, preference};
use crate::domain::{NotAllowed, Prefer};
use crate::http::Download;
use crate::service::export::{self, FileFormat};
use crate::service::reading;
use crate::ui::prelude::*;

pub async fn show(visit: Visit, Path(id): Path<ItemId>) -> Result<Response> {
    if let Some(format) = visit.query.choice("format")? {
        let file =
            export::spool_item(&visit.app, visit.viewer(), &id, format, preference(&visit), visit.locale)
                .await?;
        return Ok(Download::from(file).into_response());
    }
    let prefer = if preference(&visit) == Prefer::Live { Prefer::Live } else { Prefer::Listed };
    let item = reading::summary(&visit.app, Some(visit.actor()?), &id, prefer).await?;
    let formats = export::formats(&item);
    if formats.is_empty() {
        return Err(NotAllowed::NoExport.into());
    }
    let (desk, item) = (Desk::load(&visit).await?, &item);
    Ok(visit.render(|| {
        let file = |&format: &FileFormat| {
            let key = if format == FileFormat::Markdown && item.kind() == Kind::World {
                "notes"
            } else {
                format.name()
            };
            choice(
                address(item, format),
                lu::LuDownload,
                t!(&format!("export-as-{key}")),
                t!(&format!("export-about-{key}")),
            )
        };
        let print = formats.contains(&FileFormat::Epub).then(|| {
            let whole = in_same_version(&paths::read(&id), Fields::default().and("whole", true));
            choice(whole, lu::LuPrinter, t!("export-print"), t!("export-print-about"))
        });
        let title = t!("export-title", item = title_of(item));
        let main = view! {
            <div class="max-w-2xl">
                <PageHeading title=title.clone()>
                    <a href=paths::item(item) class="btn">
                        {t!("action-view")}
                    </a>
                </PageHeading>
                <p class="mt-1 text-ui text-ink-3">
                    {edition_note(item)}" "{(item.kind() == Kind::World).then(|| t!("export-world-hint"))}
                </p>
                <ul class="card mt-5 divide-y overflow-clip">
                    {formats.iter().map(file).collect_view()}{print}
                </ul>
            </div>
        };
        Page::new(title, desk.frame(main))
    }))
}

/// For readers of a book.
pub fn epub_button(story: &ItemView) -> Option<AnyView> {
    let button = view! {
        <a href=address(story, FileFormat::Epub) rel="nofollow" class="btn h-10">
            <Icon of=lu::LuDownload />
            {t!("export-as-epub")}
        </a>
    };
    export::formats(story).contains(&FileFormat::Epub).then(|| button.into_any())
}

fn address(item: &ItemView, format: FileFormat) -> String {
    in_same_version(&paths::export(&item.id), Fields::default().and("format", format.name()))
}

fn choice(href: String, glyph: icondata_core::Icon, name: String, about: String) -> AnyView {
    view! {
        <li>
            <a href=href class="flex items-center gap-4 px-5 py-4 hover:bg-paper">
                <span class="min-w-0 flex-1">
                    <span class="row-title block">{name}</span>
                    " "
                    <span class="text-ui text-ink-3">{about}</span>
                </span>
                <Icon of=glyph class="size-4 text-gilt" />
            </a>
        </li>
    }
    .into_any()
}

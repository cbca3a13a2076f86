//! The export page and, with `?format=`, the file.

use super::item_page::{edition_note, in_same_version, preference};
use crate::ui::prelude::*;
use export::FileFormat;

pub async fn show(visit: Visit, Path(id): Path<ItemId>) -> Result<Response> {
    if let Some(format) = visit.query.choice("format")? {
        let file =
            export::spool_item(&visit.app, visit.viewer(), &id, format, preference(&visit), visit.locale)
                .await?;
        return Ok(Download::from(file).into_response());
    }
    let prefer = if preference(&visit) == Prefer::Live { Prefer::Live } else { Prefer::Listed };
    let item = &reading::summary(&visit.app, Some(visit.actor()?), &id, prefer).await?;
    let formats = export::formats(item);
    if formats.is_empty() {
        return Err(NotAllowed::NoExport.into());
    }
    let title = &t!("export-title", item = title_of(item));
    let file = |&format: &FileFormat| {
        let key = if format == FileFormat::Markdown && item.kind() == Kind::World {
            "notes"
        } else {
            format.name()
        };
        view! {
            <Choice
                href=address(&visit, item, format)
                icon=LuDownload
                name=t!(&format!("export-as-{key}"))
                about=t!(&format!("export-about-{key}"))
            />
        }
    };
    visit.layout().await?.page(title, || {
        view! {
            <div class="max-w-2xl">
                <PageHeading title>
                    <a href=paths::item(item) class="btn">
                        {t!("action-view")}
                    </a>
                </PageHeading>
                <p class="mt-1 caption">
                    {edition_note(item)}" "{(item.kind() == Kind::World).then(|| t!("export-world-hint"))}
                </p>
                <ul class="card mt-5 divide-y overflow-clip">
                    {formats.iter().map_view(file)}
                    {formats
                        .contains(&FileFormat::Epub)
                        .then(|| {
                            view! {
                                <Choice
                                    href=in_same_version(&visit, &paths::read(&id), fields!(whole = true))
                                    icon=LuPrinter
                                    name=t!("export-print")
                                    about=t!("export-print-about")
                                />
                            }
                        })}
                </ul>
            </div>
        }
    })
}

#[component]
pub fn EpubButton<'a>(visit: &'a Visit, story: &'a ItemView) -> impl IntoView {
    export::formats(story).contains(&FileFormat::Epub).then(|| {
        view! {
            <a href=address(visit, story, FileFormat::Epub) rel="nofollow" class="btn h-10">
                <Icon of=LuDownload />
                {t!("export-as-epub")}
            </a>
        }
    })
}

fn address(visit: &Visit, item: &ItemView, format: FileFormat) -> String {
    in_same_version(visit, &paths::export(&item.id), fields!(format = format.name()))
}

#[component]
fn Choice(href: String, icon: Glyph, name: String, about: String) -> impl IntoView {
    view! {
        <li>
            <a href=href class="row gap-4 px-5 py-4 hover:bg-paper">
                <span class="min-w-0 flex-1">
                    <span class="row-title block">{name}</span>
                    " "
                    <span class="caption">{about}</span>
                </span>
                <Icon of=icon class="size-4 text-gilt" />
            </a>
        </li>
    }
}

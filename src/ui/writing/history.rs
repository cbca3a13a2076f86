use std::collections::BTreeSet;

use crate::service::{self, Cursor};
use crate::ui::prelude::*;
use crate::ui::review::{Difference, Differences};
use images::Image;
use reading::{Sitting, Snapshot};

const SITTINGS_SHOWN: i64 = 20;
const CONFLICTS_SHOWN: i64 = 5;

pub async fn show(visit: Visit, Path(id): Path<ItemId>) -> Result<Response> {
    let (app, actor) = (&visit.app, visit.actor()?);
    let all = reading::sittings(app, actor, &id).await?;
    let item = &reading::summary(app, Some(actor), &id, Prefer::Latest).await?;
    let cursor = |sitting: &Sitting| Cursor { key: -span(sitting).1, id: String::new() };
    let sittings = service::Page::cut(all, &visit.paging(SITTINGS_SHOWN)?, cursor);
    let asked = visit.query.number("from")?.zip(visit.query.number("to")?);
    let (from, to) = asked.or(sittings.items.first().map(span)).ok_or(Error::NotFound)?;
    let changes = reading::compare_saves(app, actor, &id, from, to, visit.locale).await?;
    let changes = Difference::load(&visit, item, changes, &[]).await?;
    let refused = &reading::conflicts(app, actor, &id, &PageRequest::first(CONFLICTS_SHOWN)).await?.items;
    let images = images::list(app, item).await?;
    let title = title_about(t!("section-history"), item);
    visit.layout().await?.page(title.clone(), || view! {
        <PageHeading title>
            <a href=paths::edit(&id, "write") class="btn">
                <Icon of=LuPencil />
                {t!("history-back")}
            </a>
        </PageHeading>
        <div class="mt-6 stack items-start gap-6 lg:grid-cols-[16rem_minmax(0,1fr)]">
            <nav
                aria-label=t!("history-sittings")
                class="max-lg:max-h-56 max-lg:overflow-y-auto max-lg:p-0.5"
            >
                <ol>
                    {sittings
                        .items
                        .iter()
                        .map_view(|sitting| view! { <SittingRow visit=&visit sitting shown=(from, to) /> })}
                </ol>
                <Pager next=cursor_after(&sittings) />
            </nav>
            <div>
                <section class="card p-5 sm:p-6">
                    <div class="cluster justify-between gap-2">
                        <h2 class="card-title">{t!("history-up-to", number = to.to_string())}</h2>
                        {(item.can(Action::Edit) && to != item.revision)
                            .then(|| {
                                view! {
                                    <a
                                        href=format!("{}/{to}", paths::history(&item.id))
                                        class="btn btn-primary"
                                    >
                                        {t!("revert-begin")}
                                    </a>
                                }
                            })}
                    </div>
                    <Differences of=changes />
                </section>
                {(!refused.is_empty())
                    .then(|| {
                        view! {
                            <Panel title=t!("history-refused") hint=t!("history-refused-hint")>
                                {refused.iter().map_view(|save| view! { <RefusedSave item save /> })}
                            </Panel>
                        }
                    })}
                {(!images.is_empty())
                    .then(|| {
                        view! {
                            <Panel title=t!("images")>
                                <ul class="flex flex-wrap gap-4">
                                    {images
                                        .map_view(|(image, is_used)| {
                                            view! { <ImageTile item image is_used /> }
                                        })}
                                </ul>
                            </Panel>
                        }
                    })}
            </div>
        </div>
    })
}

#[command]
async fn delete_image(app: &App, actor: &Actor, item: ItemId, image: String) -> Result<Done> {
    images::delete(app, actor, &item, &image).await?;
    Ok(Done::saved())
}

/// Returns the revision before the sitting, and the sitting's last.
fn span(Sitting(saves): &Sitting) -> (i64, i64) {
    (saves.last().map_or(0, |first| first.revision - 1), saves.first().map_or(0, |last| last.revision))
}

#[component]
fn SittingRow<'a>(visit: &'a Visit, sitting: &'a Sitting, shown: (i64, i64)) -> impl IntoView {
    let last = sitting.0.first()?;
    let (from, to) = span(sitting);
    let authors = BTreeSet::from_iter(sitting.0.iter().map(|save| save.author_name.as_str()));
    let names = Vec::from_iter(authors.iter().copied()).join(", ");
    let link = |from: i64, to: i64, face: Content| {
        let href = visit.query.clone().with("from", from).with("to", to).at(&visit.path);
        view! {
            <a href=href class="nav-link py-1.5" aria-current=((from, to) == shown).then_some("true")>
                {face.0}
            </a>
        }
    };
    let saves = sitting.0.iter().map(|save| {
        let author = if authors.len() > 1 { save.author_name.clone() } else { String::new() };
        let parts = [t!("history-save", number = save.revision.to_string()), author, ago(save.at)];
        link(save.revision - 1, save.revision, view! { <Dotted parts /> }.into())
    });
    Some(view! {
        <li class="mb-1">
            {link(from, to, view! { <PersonLine name=names detail=ago(last.at) /> }.into())}
            {(sitting.0.len() > 1)
                .then(|| {
                    view! {
                        <details class="ml-10" open=from < shown.1 && shown.1 <= to && shown != (from, to)>
                            <summary class="meta cursor-pointer py-1 pl-2.5">
                                {t!("history-saves", count = sitting.0.len())}
                            </summary>
                            <div class="max-h-72 overflow-y-auto p-0.5">{saves.collect_view()}</div>
                        </details>
                    }
                })}
        </li>
    })
}

#[component]
fn RefusedSave<'a>(item: &'a ItemView, save: &'a Snapshot) -> impl IntoView {
    let outline = &save.outline;
    let is_new = |hash: &String| item.outline.chapters.iter().all(|chapter| chapter.written_hash() != hash);
    let chapters =
        outline.chapters.iter().zip(&save.texts).filter(|(chapter, _)| is_new(chapter.written_hash()));
    let texts: Vec<_> = [outline.title.clone(), outline.summary.clone(), outline.tags.join(", ")]
        .into_iter()
        .chain(outline.fields.iter().map(|field| format!("{}: {}", field.label, field.value)))
        .chain(outline.events.iter().map(|event| format!("{}\n{}", event.title, event.text)))
        .chain(outline.atlas.eras.iter().map(|era| era.name.clone()))
        .chain(outline.atlas.pins.iter().map(|pin| pin.label.clone()))
        .chain(chapters.map(|(chapter, text)| format!("{}\n\n{text}", chapter.title)))
        .map(|text| text.trim().to_owned())
        .filter(|text| !text.is_empty())
        .collect();
    view! {
        <details class="border-t py-2">
            <summary class="cursor-pointer py-1 text-ui">{ago(save.created_at)}</summary>
            <p class="font-serif whitespace-pre-wrap" dir="auto">
                {texts.join("\n\n")}
            </p>
        </details>
    }
}

#[component]
fn ImageTile<'a>(item: &'a ItemView, image: Image, is_used: bool) -> impl IntoView {
    view! {
        <li>
            <span class="cover size-28 rounded-control">
                <img src=format!("{}?small=true", paths::image(&item.id, &image.id)) alt="" loading="lazy" />
            </span>
            <p class="meta my-1">{t!("image-size", kilobytes = image.size / 1024 + 1)}</p>
            {(!is_used && item.can(Action::Edit))
                .then(|| {
                    view! {
                        <CommandButton
                            command=DeleteImage::PATH
                            args=fields!(item = item.id, image = image.id)
                            class="btn btn-sm"
                            confirm=t!("image-delete-warning")
                        >
                            {t!("image-delete")}
                        </CommandButton>
                    }
                })}
        </li>
    }
}

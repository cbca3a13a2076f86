//! An item's earlier saves, by sitting; the saves that lost a conflict; and its images.

use crate::domain::Prefer;
use crate::service::images::{self, Image};
use crate::service::reading::{self, Sitting, Snapshot};
use crate::service::{Cursor, PageRequest, as_shown, item};
use crate::ui::prelude::*;
use crate::ui::review::{Difference, Differences};

const SITTINGS_SHOWN: i64 = 20;
const CONFLICTS_SHOWN: i64 = 5;

pub async fn show(visit: Visit, Path(id): Path<ItemId>) -> Result<Response> {
    let (app, actor) = (&visit.app, visit.actor()?);
    let all = reading::sittings(app, actor, &id).await?;
    let item = reading::summary(app, Some(actor), &id, Prefer::Latest).await?;
    let sittings = crate::service::Page::cut(all, &visit.paging(SITTINGS_SHOWN)?, |sitting| Cursor {
        key: -span(sitting).1,
        id: String::new(),
    });
    let (from, to) = match visit.query.number("from")?.zip(visit.query.number("to")?) {
        Some(asked) => asked,
        None => sittings.items.first().map(span).ok_or(Error::NotFound)?,
    };
    let changes = reading::compare_saves(app, actor, &id, from, to, visit.locale).await?;
    let changes = Difference::load(&visit, &item, changes, &[]).await?;
    let refused = reading::conflicts(app, actor, &id, &PageRequest::first(CONFLICTS_SHOWN)).await?.items;
    let pictures = images::list(app, &item).await?;
    let desk = Desk::load(&visit).await?;
    let (item, id) = (&item, &id);
    Ok(visit.render(|| {
        let restore = (item.can(Action::Edit) && to != item.revision).then(|| {
            let confirm = view! {
                <p class="max-w-64 p-2.5 text-ui text-ink-2">{t!("revert-explained")}</p>
                {post(item, "revert", &to.to_string(), "menu-item font-medium", t!("go-ahead"))}
            };
            view! {
                <Menu class="btn btn-primary" face=t!("revert").into_any()>
                    {confirm}
                </Menu>
            }
            .into_any()
        });
        let title = t!("wizard-title", step = t!("section-history"), item = title_of(item));
        let main = view! {
            <PageHeading title=title.clone()>
                <a href=paths::edit(id, "write") class="btn">
                    <Icon of=lu::LuPencil />
                    {t!("history-back")}
                </a>
            </PageHeading>
            <div class="mt-6 grid grid-cols-1 items-start gap-6 lg:grid-cols-[16rem_minmax(0,1fr)]">
                <nav aria-label=t!("history-sittings")>
                    <ol>
                        {sittings.items.iter().map(|sitting| sitting_row(sitting, (from, to))).collect_view()}
                    </ol>
                    <Pager next=cursor_text(sittings.next.as_ref()) />
                </nav>
                <div>
                    <section class="card p-5 sm:p-6">
                        <div class="flex flex-wrap items-center justify-between gap-2">
                            <h2 class="card-title">{t!("history-up-to", number = to.to_string())}</h2>
                            {restore}
                        </div>
                        <Differences of=changes />
                    </section>
                    {(!refused.is_empty())
                        .then(|| {
                            view! {
                                <Panel title=t!("history-refused") hint=t!("history-refused-hint")>
                                    {refused.iter().map(|save| refused_save(item, save)).collect_view()}
                                </Panel>
                            }
                                .into_any()
                        })}
                    {(!pictures.is_empty())
                        .then(|| {
                            view! {
                                <Panel title=t!("images")>
                                    <ul class="flex flex-wrap gap-4">
                                        {pictures.iter().map(|entry| picture(item, entry)).collect_view()}
                                    </ul>
                                </Panel>
                            }
                                .into_any()
                        })}
                </div>
            </div>
        };
        Page::new(title, desk.frame(main))
    }))
}

pub async fn change(visit: Visit, Path(id): Path<ItemId>, typed: Fields) -> Result<Response> {
    if let Some(revision) = typed.number("revert")? {
        as_shown(typed.shown(), item::revert(&visit.app, visit.actor()?, &id, revision)).await?;
        return Ok(visit.done(&paths::edit(&id, "write"), "done-reverted"));
    }
    images::delete(&visit.app, visit.actor()?, &id, &typed.text("image")).await?;
    Ok(visit.done(&visit.path, "done-changes-saved"))
}

/// The revision before it, and its last.
fn span(Sitting(saves): &Sitting) -> (i64, i64) {
    (saves.last().map_or(0, |first| first.revision - 1), saves.first().map_or(0, |last| last.revision))
}

fn sitting_row(sitting: &Sitting, shown: (i64, i64)) -> Option<AnyView> {
    let (visit, last, (from, to)) = (visit(), sitting.0.first()?, span(sitting));
    let link = |(from, to): (i64, i64), face: AnyView| {
        let href = visit.query.clone().with("from", from).with("to", to).at(&visit.path);
        view! {
            <a href=href class="nav-link py-1.5" aria-current=((from, to) == shown).then_some("true")>
                {face}
            </a>
        }
    };
    let saves = sitting.0.iter().map(|save| {
        link(
            (save.revision - 1, save.revision),
            dotted([t!("history-save", number = save.revision.to_string()), ago(save.at)]),
        )
    });
    let each = view! {
        <details class="ml-10" open=from < shown.1 && shown.1 <= to && shown != (from, to)>
            <summary class="meta cursor-pointer py-1 pl-2.5">
                {t!("history-saves", count = sitting.0.len())}
            </summary>
            <div class="max-h-72 overflow-y-auto p-0.5">{saves.collect_view()}</div>
        </details>
    };
    Some(
        view! {
            <li class="mb-1">
                {link((from, to), person_line(&last.author_name, ago(last.at)))}
                {(sitting.0.len() > 1).then_some(each)}
            </li>
        }
        .into_any(),
    )
}

fn refused_save(item: &ItemView, save: &Snapshot) -> AnyView {
    let is_new = |hash: &String| item.outline.chapters.iter().all(|chapter| chapter.written_hash() != hash);
    let chapters = save
        .outline
        .chapters
        .iter()
        .zip(&save.texts)
        .filter(|(chapter, _)| is_new(chapter.written_hash()))
        .map(|(chapter, text)| format!("{}\n\n{text}", chapter.title));
    let texts: Vec<_> = [save.outline.title.clone(), save.outline.summary.clone()]
        .into_iter()
        .chain([save.outline.tags.join(", ")])
        .chain(save.outline.fields.iter().map(|field| format!("{}: {}", field.label, field.value)))
        .chain(save.outline.events.iter().map(|event| format!("{}\n{}", event.title, event.text)))
        .chain(save.outline.atlas.eras.iter().map(|era| era.name.clone()))
        .chain(save.outline.atlas.pins.iter().map(|pin| pin.label.clone()))
        .chain(chapters)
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
    .into_any()
}

fn picture(item: &ItemView, (image, is_used): &(Image, bool)) -> AnyView {
    let confirm = view! {
        <p class="max-w-60 p-2.5 text-ui text-ink-2">{t!("image-delete-warning")}</p>
        {post(item, "image", &image.id, "menu-item font-medium text-danger", t!("go-ahead"))}
    };
    view! {
        <li>
            <span class="cover size-28 rounded-control">
                <img src=format!("{}?small=true", paths::image(&item.id, &image.id)) alt="" loading="lazy" />
            </span>
            <p class="meta my-1">{t!("image-size", kilobytes = image.size / 1024 + 1)}</p>
            {(!is_used && item.can(Action::Edit))
                .then(|| {
                    view! {
                        <Menu class="btn btn-sm" face=t!("image-delete").into_any()>
                            {confirm}
                        </Menu>
                    }
                        .into_any()
                })}
        </li>
    }
    .into_any()
}

fn post(item: &ItemView, name: &'static str, value: &str, class: &'static str, label: String) -> AnyView {
    view! {
        <form method="post" action=visit().path.clone()>
            {hidden("shown", &item.shown().token())}
            <button name=name value=value.to_owned() class=class>
                {label}
            </button>
        </form>
    }
    .into_any()
}

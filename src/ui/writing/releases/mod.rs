mod forecast;
mod one;
mod summary;

pub use summary::{RequestSummary, WhatGoes};

use forecast::Forecast;
use one::ChapterPage;

use super::draft;
use super::step::Step;
use crate::ui::prelude::*;
use publishing::Planned;

const PAGE_SIZE: usize = 200;

pub async fn show(visit: Visit, Path(id): Path<ItemId>) -> Result<Response> {
    let story = &open(&visit, &id).await?;
    let plan = &publishing::plan_of(&visit.app, story).await?[..];
    let find = |id| {
        plan.iter().find(|planned| planned.chapter.id == id && planned.index.is_some()).ok_or(Error::NotFound)
    };
    let one = visit.query.filled("chapter").map(find).transpose()?;
    let first = visit.query.text("cursor").parse().unwrap_or(0).min(plan.len());
    visit.layout().await?.page(title_about(t!("releases-title"), story), || {
        view! {
            <div class="max-w-3xl">
                {match one {
                    Some(planned) => view! { <ChapterPage story plan planned visit=&visit /> }.into_any(),
                    None => view! { <ChapterList story plan first /> }.into_any(),
                }}
            </div>
        }
    })
}

#[command]
async fn set_chapter_held(visit: &Visit, item: ItemId, chapter: String, held: bool) -> Result<Done> {
    item::hold_chapter(&visit.app, visit.actor()?, &open(visit, &item).await?, None, &chapter, held).await?;
    Ok(Done::saved())
}

async fn open(visit: &Visit, id: &ItemId) -> Result<ItemView> {
    let story = draft::open(visit, id, Step::Cast).await?.view;
    if story.outline.ink.is_none() { Ok(story) } else { Err(Error::NotFound) }
}

#[component]
fn ChapterList<'a>(story: &'a ItemView, plan: &'a [Planned], first: usize) -> impl IntoView {
    let is_stalled = story.releases.in_line().next().is_some() && !story.is_in_catalog();
    let forecast = &Forecast::of(story);
    view! {
        <p class="eyebrow text-gilt" dir="auto">
            {title_of(story)}
        </p>
        <PageHeading title=t!("releases-title")>
            <div class="cluster gap-2">
                <a href=paths::edit(&story.id, "write") class="btn">
                    <Icon of=LuPencil />
                    {t!("step-write")}
                </a>
                {story
                    .verdict(Action::RequestPublish)
                    .map(|_| {
                        view! {
                            <a href=paths::edit(&story.id, "review") class="btn btn-primary">
                                {t!("prepare-to-publish")}
                            </a>
                        }
                    })}
            </div>
        </PageHeading>
        <p class="blurb mt-3">{t!("releases-lede")}</p>
        {is_stalled
            .then(|| {
                view! {
                    <Notice tone=Tone::Warn icon=LuLock class="mt-5">
                        {t!("state-release-stalled")}
                    </Notice>
                }
            })}
        <div class="card mt-6">
            <List icon=LuBookOpen message="releases-none">
                {plan
                    .iter()
                    .skip(first)
                    .take(PAGE_SIZE)
                    .map_view(|planned| view! { <ChapterRow story planned forecast /> })}
            </List>
        </div>
        <Pager next=(first + PAGE_SIZE < plan.len()).then(|| (first + PAGE_SIZE).to_string()) />
    }
}

#[component]
fn ChapterRow<'a>(story: &'a ItemView, planned: &'a Planned, forecast: &'a Forecast) -> impl IntoView {
    let chapter = &planned.chapter;
    let may_stop = story.writes_held_only && !chapter.held && story.releases.waiting.contains(&chapter.id);
    view! {
        <li class="cluster gap-x-4 gap-y-2 px-4 py-3">
            <span class="w-6 font-serif text-gilt">{planned.index.map(|index| index + 1)}</span>
            <div class="min-w-0 flex-1 basis-52">
                <p class="font-serif text-base" dir="auto">
                    {name_of(planned)}
                </p>
                <p class="meta">
                    <Dotted parts=forecast.standing(story, planned) />
                </p>
            </div>
            {planned
                .index
                .map(|_| {
                    view! {
                        <div class="flex gap-2">
                            {(story.can(Action::Edit) || may_stop)
                                .then(|| {
                                    view! {
                                        <CommandButton
                                            command=SetChapterHeld::PATH
                                            args=about(story)
                                                .and("chapter", &chapter.id)
                                                .and("held", !chapter.held)
                                            class="btn btn-sm"
                                        >
                                            {if chapter.held {
                                                t!("chapter-include")
                                            } else {
                                                t!("chapter-hold")
                                            }}
                                        </CommandButton>
                                    }
                                })}
                            <a
                                href=fields!(chapter = chapter.id).at(&paths::chapters(&story.id))
                                class="btn btn-sm"
                            >
                                {t!("chapter-details")}
                            </a>
                        </div>
                    }
                })}
        </li>
    }
}

fn name_of(planned: &Planned) -> String {
    match planned.index {
        None if planned.chapter.title.is_empty() => t!("untitled"),
        index => chapter_name(index.unwrap_or(0), &planned.chapter.title),
    }
}

//! A story's chapters: which are held, their notes, and when each comes out.

mod going;
mod one;

pub use going::{Going, WhatGoes};

use super::commands::saving;
use super::draft;
use super::step::Step;
use crate::service::publishing::{self, Fate, Planned};
use crate::ui::errors::rescue;
use crate::ui::prelude::*;

pub async fn show(visit: Visit, Path(id): Path<ItemId>) -> Result<Response> {
    page(&visit, &id, visit.query.filled("chapter"), None).await
}

pub async fn change(visit: Visit, Path(id): Path<ItemId>, typed: Fields) -> Response {
    let chapter = typed.text("chapter");
    let changed = async {
        let story = open(&visit, &id).await?;
        match typed.get("held") {
            Some(held) => saving::hold(&story, None, &chapter, held == "true").await,
            None => one::save(&visit, &story, &chapter, &typed).await,
        }
    };
    match changed.await {
        Ok(()) => visit.done(&paths::chapters(&id), "done-changes-saved"),
        Err(error) => {
            let (open, form) = (
                typed.get("held").is_none().then_some(&*chapter),
                Form::refused(typed.clone(), error.clone()),
            );
            page(&visit, &id, open, Some(form)).await.unwrap_or_else(|_| rescue(&visit, &error, &typed))
        }
    }
}

async fn open(visit: &Visit, id: &ItemId) -> Result<ItemView> {
    let story = draft::open(visit, id, Step::Cast).await?.view;
    if story.outline.ink.is_none() { Ok(story) } else { Err(Error::NotFound) }
}

async fn page(visit: &Visit, id: &ItemId, chapter: Option<&str>, refused: Option<Form>) -> Result<Response> {
    let story = open(visit, id).await?;
    let plan = publishing::plan_of(&visit.app, &story).await?;
    let find = |id| {
        plan.iter().find(|planned| planned.chapter.id == id && planned.index.is_some()).ok_or(Error::NotFound)
    };
    let (one, desk) = (chapter.map(find).transpose()?, Desk::load(visit).await?);
    Ok(visit.render(|| {
        let error = refused.as_ref().and_then(|form| form.error.clone());
        let main = match one {
            Some(planned) => one::forms(&story, planned, refused),
            None => list(&story, &plan, &refused.unwrap_or_default()),
        };
        let title = t!("wizard-title", step = t!("releases-title"), item = title_of(&story));
        Page::new(title, desk.frame(view! { <div class="max-w-3xl">{main}</div> })).refused(error.as_ref())
    }))
}

fn list(story: &ItemView, plan: &[Planned], form: &Form) -> AnyView {
    let row = |planned: &Planned| {
        let (chapter, name) = (&planned.chapter, name_of(planned));
        let hold = story.can(Action::Edit).then(|| {
            view! {
                <form method="post" action=paths::chapters(&story.id)>
                    {hidden("chapter", &chapter.id)}
                    <button name="held" value=(!chapter.held).to_string() class="btn btn-sm">
                        {if chapter.held { t!("chapter-include") } else { t!("chapter-hold") }}
                    </button>
                </form>
            }
        });
        let actions = planned.index.map(|_| {
            view! {
                <div class="flex gap-2">
                    {hold}<a href=address_of(story, planned) class="btn btn-sm">
                        {t!("chapter-details")}
                    </a>
                </div>
            }
        });
        view! {
            <li class="flex flex-wrap items-center gap-x-4 gap-y-2 px-4 py-3">
                <span class="w-6 font-serif text-gilt">{planned.index.map(|index| index + 1)}</span>
                <div class="min-w-0 flex-1 basis-52">
                    <p class="font-serif text-base" dir="auto">
                        {name}
                    </p>
                    <p class="meta">{dotted(standing(story, planned))}</p>
                </div>
                {actions}
            </li>
        }
    };
    let rows = match plan {
        [] => view! { <EmptyState icon=lu::LuBookOpen heading=t!("releases-none") hint=t!("releases-none-hint") /> }.into_any(),
        all => view! { <ol class="divide-y">{all.iter().map(row).collect_view()}</ol> }.into_any(),
    };
    let is_stalled = !story.releases.waiting.is_empty() && !story.is_in_catalog();
    view! {
        <p class="eyebrow text-gilt" dir="auto">
            {title_of(story)}
        </p>
        <PageHeading title=t!("releases-title")>
            <div class="flex flex-wrap gap-2">
                <a href=paths::edit(&story.id, "write") class="btn">
                    <Icon of=lu::LuPencil />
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
        <div class="mt-5 grid gap-2 empty:hidden">
            {form.alert()}
            {is_stalled
                .then(|| {
                    view! {
                        <Notice tone=Tone::Warn icon=lu::LuLock>
                            {t!("releases-stalled")}
                        </Notice>
                    }
                })}
        </div>
        <div class="card mt-6">{rows}</div>
    }
    .into_any()
}

fn address_of(story: &ItemView, planned: &Planned) -> String {
    Fields::default().and("chapter", &planned.chapter.id).at(&paths::chapters(&story.id))
}

fn name_of(planned: &Planned) -> String {
    match planned.index {
        None if planned.chapter.title.is_empty() => t!("untitled"),
        index => chapter_name(index.unwrap_or(0), &planned.chapter.title),
    }
}

/// Where it stands with the editors, and then with readers.
fn standing(story: &ItemView, planned: &Planned) -> [String; 2] {
    let fate = match planned.fate {
        Fate::New | Fate::Changed if story.status.is_in_review() => t!("fate-in-review"),
        Fate::New | Fate::Changed => t!(&format!("fate-{}-unsent", planned.fate.name())),
        fate => t!(&format!("fate-{}", fate.name())),
    };
    [fate, timing(story, planned)]
}

fn timing(story: &ItemView, planned: &Planned) -> String {
    let (id, releases) = (&planned.chapter.id, &story.releases);
    let moment = |at| visit().locale.moment(at, &releases.zone);
    let due_of = |id: &String| releases.due.get(id).copied().filter(|&due| due > crate::service::now());
    let earlier =
        story.outline.chapters.iter().take(planned.index.unwrap_or(0)).filter(|chapter| !chapter.held);
    let behind =
        earlier.filter_map(|chapter| due_of(&chapter.id)).max().filter(|&latest| Some(latest) > due_of(id));
    match (behind, due_of(id)) {
        _ if planned.is_out => {
            story.date_of(id).map_or_else(|| t!("timing-out"), |at| t!("timing-out-since", when = moment(at)))
        }
        (Some(at), _) if !planned.chapter.held => t!("timing-behind", when = moment(at)),
        (_, Some(at)) => t!("timing-due", when = moment(at)),
        _ if releases.waiting.contains(id) => t!("timing-now"),
        _ if planned.fate == Fate::New => t!("timing-on-approval"),
        _ => String::new(),
    }
}

//! The responses that wait for one person's approval, and whom they have blocked.

use super::thread::ResponseMenu;
use super::{Act, place_name};
use crate::domain::{self, Problem, UserId};
use crate::service::responses;
use crate::ui::prelude::*;

const ADDRESS: &str = "/responses";
const PAGE_SIZE: i64 = 50;

pub async fn show(visit: Visit) -> Result<Response> {
    page(&visit, 0, None).await
}

/// Each is named with the words that were shown. One that has changed since stays in the list, and the page says so.
pub async fn decide(visit: Visit, typed: Fields) -> Result<Response> {
    let (app, actor) = (&visit.app, visit.actor()?);
    if let Some(person) = typed.filled("unblock") {
        responses::unblock(app, actor, &person.into()).await?;
        return Ok(visit.done(ADDRESS, "done-unblocked"));
    }
    let named: Vec<_> = typed.all(if typed.get("all").is_some() { "listed" } else { "responses" }).collect();
    domain::text::at_most("responses", named.len(), PAGE_SIZE as usize)?;
    if named.is_empty() {
        return page(&visit, 0, Some(Error::invalid("responses", Problem::Required))).await;
    }
    let (removes, mut done, mut refusal) = (typed.choice("act")? == Some(Act::Remove), 0, None);
    for (id, revision) in named.iter().filter_map(|named| named.split_once('.')) {
        let outcome = match removes {
            true => responses::remove(app, actor, id).await,
            false => responses::approve(app, actor, id, revision.parse().ok()).await.map(drop),
        };
        done += usize::from(outcome.is_ok());
        refusal =
            refusal.or(outcome.err().filter(|error| !matches!(*error, Error::HIDDEN | Error::NotFound)));
    }
    match refusal {
        Some(error) => page(&visit, done, Some(error)).await,
        None => {
            Ok(visit
                .done(ADDRESS, if removes { "done-responses-removed" } else { "done-responses-approved" }))
        }
    }
}

/// `done` were dealt with, despite `error`.
async fn page(visit: &Visit, done: usize, error: Option<Error>) -> Result<Response> {
    let (app, actor) = (&visit.app, visit.actor()?);
    let waiting = responses::waiting(app, actor, &visit.paging(PAGE_SIZE)?).await?;
    let (blocked, desk) = (responses::blocked(app, actor).await?, Desk::load(visit).await?);
    Ok(visit.render(|| {
        let form = Form { error, ..Form::default() };
        let list = match waiting.items.as_slice() {
            [] => view! { <EmptyState icon=lu::LuMessageSquare heading=t!("inbox-none") hint=t!("inbox-none-hint") /> }.into_any(),
            all => view! {
                <ul class="divide-y">
                    {all.iter().map(|(response, story)| row(response, story)).collect_view()}
                </ul>
                <form
                    id="decide"
                    method="post"
                    action=ADDRESS
                    class="sticky bottom-0 flex flex-wrap gap-2 rounded-b-card border-t bg-surface p-4"
                >
                    <button name="act" value=Act::Approve.name() class="btn btn-primary">
                        {t!("inbox-approve-selected")}
                    </button>
                    <button name="act" value=Act::Remove.name() class="btn">
                        {t!("inbox-remove-selected")}
                    </button>
                    <button name="all" value="true" class="btn sm:ml-auto">
                        {t!("inbox-approve-all", count = all.len())}
                    </button>
                </form>
            }
            .into_any(),
        };
        let main = view! {
            <div class="max-w-3xl">
                <PageHeading title=t!("responses") />
                <p class="blurb mt-1">
                    {if actor.role.moderates() { t!("inbox-moderator") } else { t!("inbox-owner") }}
                </p>
                <div class="mt-5 grid gap-2 empty:hidden">
                    {(done > 0)
                        .then(|| {
                            view! {
                                <Notice tone=Tone::Ok icon=lu::LuCheck>
                                    {t!("inbox-done", count = done)}
                                </Notice>
                            }
                        })} {form.alert()}
                </div>
                <div class="card mt-6">{list}</div>
                <Pager next=cursor_text(waiting.next.as_ref()) />
                {(!blocked.is_empty())
                    .then(|| {
                        view! {
                            <Panel title=t!("inbox-blocked") hint=t!("inbox-blocked-hint")>
                                <ul class="grid gap-2">{blocked.iter().map(blocked_row).collect_view()}</ul>
                            </Panel>
                        }
                    })}
            </div>
        };
        Page::new(t!("responses"), desk.frame(main)).refused(form.error.as_ref())
    }))
}

fn row(response: &domain::Response, story: &ItemView) -> AnyView {
    let named = format!("{}.{}", response.id, response.revision);
    let chapter = response.chapter_id.as_deref().filter(|id| story.outline.chapter(id).is_some());
    let kind = match (response.revision > 1, response.thread_id.is_some()) {
        (true, _) => t!("response-edited"),
        (_, true) => t!("inbox-reply"),
        _ => String::new(),
    };
    view! {
        <li class="flex gap-3 px-4 py-4">
            <label class="grid size-6 shrink-0 cursor-pointer place-items-center pointer-coarse:h-11">
                <input
                    type="checkbox"
                    form="decide"
                    name="responses"
                    value=named.clone()
                    aria-label=t!("inbox-select", name = &response.author_name)
                />
            </label>
            <input type="hidden" form="decide" name="listed" value=named />
            <div class="min-w-0 flex-1">
                <p class="flex flex-wrap items-baseline gap-x-2.5">
                    <span class="row-title" dir="auto">
                        {response.author_name.clone()}
                    </span>
                    <a href=super::address(&story.id, chapter) class="meta py-1 hover:text-accent">
                        {dotted([
                            title_of(story),
                            chapter.and_then(|id| place_name(story, id)).unwrap_or_default(),
                            kind,
                            ago(response.created_at),
                        ])}
                    </a>
                </p>
                <p class="blurb mt-1 whitespace-pre-line wrap-anywhere text-ink" dir="auto">
                    {response.body.clone()}
                </p>
            </div>
            <div>
                <ResponseMenu response=response.clone() />
            </div>
        </li>
    }
    .into_any()
}

fn blocked_row((id, name): &(UserId, String)) -> AnyView {
    view! {
        <li>
            <form method="post" action=ADDRESS class="flex items-center justify-between gap-3">
                <span class="row-title min-w-0" dir="auto">
                    {name.clone()}
                </span>
                <button name="unblock" value=id.0.clone() class="btn btn-sm">
                    {t!("inbox-unblock")}
                </button>
            </form>
        </li>
    }
    .into_any()
}

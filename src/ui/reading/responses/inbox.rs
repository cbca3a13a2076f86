use super::place_name;
use super::thread::ResponseMenu;
use crate::domain;
use crate::ui::prelude::*;

const PAGE_SIZE: i64 = 50;

pub async fn show(visit: Visit) -> Result<Response> {
    let actor = visit.actor()?;
    let waiting = responses::waiting(&visit.app, actor, &visit.paging(PAGE_SIZE)?).await?;
    let blocked = responses::blocked(&visit.app, actor).await?;
    let ticked = &visit.typed().unwrap_or_default();
    let blocked_row = |(id, name): &(UserId, String)| {
        view! {
            <li class="row justify-between gap-3">
                <span class="row-title min-w-0" dir="auto">
                    {name.clone()}
                </span>
                <CommandButton command=UnblockReader::PATH args=fields!(unblock = id) class="btn btn-sm">
                    {t!("inbox-unblock")}
                </CommandButton>
            </li>
        }
    };
    visit.layout().await?.page(t!("responses"), || {
        let list = match waiting.items.as_slice() {
            [] => view! { <EmptyState icon=LuMessageSquare message="inbox-none" /> }.into_any(),
            all => view! {
                <ul class="divide-y">
                    {all
                        .iter()
                        .map_view(|(response, story)| view! { <WaitingRow actor response story ticked /> })}
                </ul>
                <div class="sticky bottom-0 flex flex-wrap gap-2 rounded-b-card border-t bg-surface p-4">
                    <CommandForm
                        id="decide"
                        command=AskToApproveResponses::PATH
                        class="mr-auto flex flex-wrap gap-2"
                    >
                        <button class="btn btn-primary">{t!("inbox-approve-selected")}</button>
                        <button formaction=AskToRemoveResponses::PATH class="btn">
                            {t!("inbox-remove-selected")}
                        </button>
                    </CommandForm>
                    <CommandButton
                        command=AskToApproveResponses::PATH
                        args=naming(all.iter().map(|(response, _)| response))
                    >
                        {t!("inbox-approve-all", count = all.len())}
                    </CommandButton>
                </div>
            }
            .into_any(),
        };
        view! {
            <div class="max-w-3xl">
                <PageHeading title=t!("responses") />
                <p class="blurb mt-1">
                    {if actor.role.moderates() { t!("inbox-moderator") } else { t!("inbox-owner") }}
                </p>
                <div class="card mt-6">{list}</div>
                <Pager next=cursor_after(&waiting) />
                {(!blocked.is_empty())
                    .then(|| {
                        view! {
                            <Panel title=t!("inbox-blocked") hint=t!("inbox-blocked-hint")>
                                <ul class="grid gap-2">{blocked.iter().map_view(blocked_row)}</ul>
                            </Panel>
                        }
                    })}
            </div>
        }
    })
}

#[command]
async fn ask_to_approve_responses(visit: &Visit, responses: Vec<String>) -> Result<Done> {
    ask(visit, &responses, ApproveResponses::PATH, "inbox-approve").await
}

#[command]
async fn ask_to_remove_responses(visit: &Visit, responses: Vec<String>) -> Result<Done> {
    ask(visit, &responses, RemoveResponses::PATH, "inbox-remove").await
}

#[command]
async fn approve_responses(visit: &Visit, responses: Vec<String>) -> Result<Done> {
    decide_each(visit, &responses, ResponseState::Approved).await
}

#[command]
async fn remove_responses(visit: &Visit, responses: Vec<String>) -> Result<Done> {
    decide_each(visit, &responses, ResponseState::Removed).await
}

#[command]
async fn unblock_reader(app: &App, actor: &Actor, unblock: UserId) -> Result<Done> {
    responses::unblock(app, actor, &unblock).await?;
    Ok(Done::saying("done-unblocked"))
}

/// Asks before `command` acts on the responses. The message keys begin with `key`.
async fn ask(visit: &Visit, named: &[String], command: &'static str, key: &str) -> Result<Done> {
    let mut listed = Vec::new();
    for name in within_limits(named)? {
        listed.push(still_waiting(visit, name).await?);
    }
    let count = listed.len();
    let line = |response: &domain::Response| {
        view! {
            <li class="truncate" dir="auto">
                {format!("{}: {}", response.author_name, response.body)}
            </li>
        }
    };
    Ok(Done::asking(visit.fragment(|| {
        view! {
            <CommandForm command args=naming(listed.iter())>
                <h2 id="dialog-heading" class="section-title">
                    {t!(&format!("{key}-question"), count)}
                </h2>
                <ul class="note">{listed.iter().map_view(line)}</ul>
                <div class="flex justify-end gap-2">
                    <CloseDialog label=t!("cancel") />
                    <button class="btn btn-primary">{t!(&format!("{key}-confirm"), count)}</button>
                </div>
            </CommandForm>
        }
    })))
}

/// A response that has changed since it was shown is left as it is.
async fn decide_each(visit: &Visit, named: &[String], state: ResponseState) -> Result<Done> {
    let actor = visit.actor()?;
    let mut rows = Vec::new();
    for name in within_limits(named)? {
        let decided = async {
            let response = still_waiting(visit, name).await?;
            match state {
                ResponseState::Approved => {
                    drop(responses::approve(&visit.app, actor, &response.id, Some(response.revision)).await?)
                }
                _ => responses::remove(&visit.app, actor, &response.id).await?,
            }
            Ok(response)
        };
        let (title, detail, is_done) = match decided.await {
            Ok(response) => (response.author_name, response.body.chars().take(120).collect(), true),
            Err(error) => (t!("field-response"), reason_for(&error), false),
        };
        rows.push(Outcome {
            title,
            href: None,
            detail,
            is_done,
            verdict: if is_done { t!("bulk-done") } else { t!("bulk-not-done") },
        });
    }
    let heading =
        t!("bulk-results", done = rows.iter().filter(|row| row.is_done).count(), count = rows.len());
    Ok(Done::with_results(Results { heading, rows, close: t!("finish-done") }))
}

fn within_limits(named: &[String]) -> Result<&[String]> {
    domain::text::at_most("responses", named.len(), PAGE_SIZE as usize)?;
    if named.is_empty() { Err(Error::invalid("responses", Problem::Required)) } else { Ok(named) }
}

/// A response is named with the revision of the words that were shown.
fn name_of(response: &domain::Response) -> String {
    format!("{}.{}", response.id, response.revision)
}

fn naming<'a>(listed: impl Iterator<Item = &'a domain::Response>) -> Fields {
    listed.fold(fields!(), |fields, response| fields.and("responses", name_of(response)))
}

async fn still_waiting(visit: &Visit, name: &str) -> Result<domain::Response> {
    let (id, revision) = name.split_once('.').ok_or(Error::NotFound)?;
    let response =
        responses::as_shown(&visit.app, visit.actor()?, id, Some(revision.parse().unwrap_or(0))).await?;
    if response.state == ResponseState::Pending {
        Ok(response)
    } else {
        Err(WrongState::ResponseChanged.into())
    }
}

#[component]
fn WaitingRow<'a>(
    actor: &'a Actor,
    response: &'a domain::Response,
    story: &'a ItemView,
    ticked: &'a Fields,
) -> impl IntoView {
    let name = name_of(response);
    let is_ticked = ticked.all("responses").any(|ticked| ticked == name);
    let chapter = response.chapter_id.as_deref().filter(|id| story.outline.chapter(id).is_some());
    let kind = match (response.revision > 1, response.thread_id.is_some()) {
        (true, _) => t!("response-edited"),
        (_, true) => t!("inbox-reply"),
        _ => String::new(),
    };
    view! {
        <li id=format!("response-{name}") class="flex gap-3 px-4 py-4">
            <label class="grid size-6 shrink-0 cursor-pointer place-items-center pointer-coarse:h-11">
                <input
                    type="checkbox"
                    form="decide"
                    name="responses"
                    value=name.clone()
                    checked=is_ticked
                    aria-label=t!("inbox-select", name = &response.author_name)
                />
            </label>
            <div class="min-w-0 flex-1">
                <p class="flex flex-wrap items-baseline gap-x-2.5">
                    <span class="row-title" dir="auto">
                        {response.author_name.clone()}
                    </span>
                    <a href=super::address(&story.id, chapter) class="meta py-1 hover:text-accent">
                        <Dotted parts=[
                            title_of(story),
                            place_name(story, chapter).unwrap_or_default(),
                            kind,
                            ago(response.created_at),
                        ] />
                    </a>
                </p>
                <p class="blurb mt-1 as-typed wrap-anywhere text-ink" dir="auto">
                    {response.body.clone()}
                </p>
            </div>
            <div>
                <ResponseMenu actor response />
            </div>
        </li>
    }
}

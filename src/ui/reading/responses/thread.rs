use crate::domain::Response;
use crate::ui::prelude::*;
use responses::{NewResponse, Thread};

/// A field named just `body` would be labelled as a comment.
const BODY: &str = "response.body";

#[command]
async fn send_response(
    app: &App,
    actor: &Actor,
    item: ItemId,
    #[field("response.body")] body: String,
    chapter_id: Option<String>,
    parent_id: Option<String>,
) -> Result<Done> {
    let [chapter_id, parent_id] = [chapter_id, parent_id].map(|id| id.filter(|id| !id.is_empty()));
    let new = NewResponse { body, chapter_id, parent_id };
    let sent = responses::respond(app, actor, &item, new).await.map_err(about_response)?;
    let done = after_sending(app, actor, &sent).await?;
    // A new thread stands on the first page.
    Ok(if sent.thread_id.is_some() {
        done
    } else {
        done.to(super::address(&item, sent.chapter_id.as_deref()))
    })
}

#[command]
async fn edit_response(
    app: &App,
    actor: &Actor,
    response: String,
    revision: Option<i64>,
    #[field("response.body")] body: String,
) -> Result<Done> {
    let was = responses::as_shown(app, actor, &response, revision).await?;
    let edited = responses::edit(app, actor, &response, &body).await.map_err(about_response)?;
    Ok(if edited == was { Done::saved() } else { after_sending(app, actor, &edited).await? })
}

#[command]
async fn delete_response(app: &App, actor: &Actor, response: String, revision: Option<i64>) -> Result<Done> {
    responses::as_shown(app, actor, &response, revision).await?;
    responses::delete(app, actor, &response).await?;
    Ok(Done::saying("done-response-deleted"))
}

#[command]
async fn approve_response(app: &App, actor: &Actor, response: String, revision: Option<i64>) -> Result<Done> {
    responses::as_shown(app, actor, &response, revision).await?;
    responses::approve(app, actor, &response, revision).await?;
    Ok(Done::saying("done-response-approved"))
}

#[command]
async fn remove_response(app: &App, actor: &Actor, response: String, revision: Option<i64>) -> Result<Done> {
    responses::as_shown(app, actor, &response, revision).await?;
    responses::remove(app, actor, &response).await?;
    Ok(Done::saying("done-response-removed"))
}

#[command]
async fn block_reader(app: &App, actor: &Actor, response: String) -> Result<Done> {
    let response = responses::find(app, actor, &response).await?;
    responses::block(app, actor, &response.author_id).await?;
    Ok(Done::saying("done-blocked"))
}

async fn after_sending(app: &App, actor: &Actor, response: &Response) -> Result<Done> {
    if account::me(app, actor).await?.owner().needs_consent() {
        return Ok(Done::saying("done-responded-without-consent"));
    }
    Ok(Done::saying(if response.state == ResponseState::Approved {
        "done-response-public"
    } else {
        "done-responded"
    }))
}

fn about_response(error: Error) -> Error {
    match error {
        Error::Invalid { field, problem } if field == "body" => Error::invalid(BODY, problem),
        other => other,
    }
}

fn as_shown(response: &Response) -> Fields {
    fields!(response = response.id, revision = response.revision)
}

/// A folded form is open when it comes back refused.
fn was_sent(visit: &Visit, field: &str, response: &Response) -> bool {
    visit.typed().is_some_and(|typed| typed.get(BODY).is_some() && typed.get(field) == Some(&response.id))
}

#[component]
pub fn Composer<'a>(story: &'a ItemView, chapter: Option<String>) -> impl IntoView {
    let hint = if story.is_mine {
        t!("hint-response-own", max = Response::MAX_CHARS)
    } else {
        t!("hint-response", max = Response::MAX_CHARS)
    };
    view! {
        <CommandForm
            command=SendResponse::PATH
            args=fields!(item = story.id, chapter_id = chapter.unwrap_or_default(), parent_id = "")
        >
            <Field name=BODY label=t!("response-yours") hint required=true rows=4 />
            <button class="btn btn-primary justify-self-end">{t!("response-send")}</button>
        </CommandForm>
    }
}

/// `place` names the thread's chapter, on a page that has several.
#[component]
pub fn ThreadCard<'a>(
    visit: &'a Visit,
    thread: &'a Thread,
    place: Option<String>,
    is_open: bool,
) -> impl IntoView {
    let answerable =
        thread.first.iter().chain(&thread.replies).find(|response| response.state == ResponseState::Approved);
    let first = match &thread.first {
        Some(response) => view! { <OneResponse visit response is_open /> }.into_any(),
        None => view! { <p class="caption italic">{t!("response-gone")}</p> }.into_any(),
    };
    view! {
        <article id=format!("thread-{}", thread.id) class="card p-5">
            {place.map(|place| view! { <p class="eyebrow mb-3 text-gilt">{place}</p> })}
            {first}
            {thread
                .replies
                .iter()
                .map_view(|response| {
                    view! {
                        <div class="mt-4 border-l-2 pl-4">
                            <OneResponse visit response is_open />
                        </div>
                    }
                })}
            {answerable
                .filter(|_| is_open)
                .map(|parent| {
                    view! {
                        <details class="mt-3" open=was_sent(visit, "parent_id", parent)>
                            <summary class="btn btn-sm w-fit">
                                <Icon of=LuReply class="size-3.5" />
                                {t!("response-reply")}
                            </summary>
                            <CommandForm
                                command=SendResponse::PATH
                                args=fields!(item = parent.story_id, parent_id = parent.id)
                                class="mt-3 stack gap-3"
                            >
                                <Field name=BODY label=t!("response-your-reply") required=true rows=3 />
                                <button class="btn btn-primary justify-self-end">
                                    {t!("response-send-reply")}
                                </button>
                            </CommandForm>
                        </details>
                    }
                })}
        </article>
    }
}

#[component]
fn OneResponse<'a>(visit: &'a Visit, response: &'a Response, is_open: bool) -> impl IntoView {
    let standing = match response.state {
        ResponseState::Pending => Some(t!("response-pending")),
        ResponseState::Removed => Some(t!("response-removed")),
        ResponseState::Approved | ResponseState::Deleted => None,
    };
    let viewer = visit.viewer().filter(|_| visit.view_as.is_none());
    let is_by_owner = response.author_id == response.story_owner_id;
    let may_edit = is_open && viewer.is_some_and(|actor| actor.id == response.author_id);
    let may_approve = response.state == ResponseState::Pending
        && viewer.is_some_and(|actor| response.may_be_approved_by(actor));
    view! {
        <div class="flex items-start gap-2.5">
            <Avatar name=&response.author_name class="size-7" />
            <p class="flex min-h-7 min-w-0 flex-1 flex-wrap items-center gap-x-2.5 gap-y-1">
                <span class="row-title min-w-0" dir="auto">
                    {response.author_name.clone()}
                </span>
                {is_by_owner
                    .then(|| view! { <span class="tag bg-accent-soft text-accent">{t!("author")}</span> })}
                <span class="meta">
                    <LocalDate at=response.created_at />
                    {(response.revision > 1).then(|| format!(" · {}", t!("response-edited")))}
                </span>
                {standing
                    .map(|standing| view! { <span class="tag bg-warn-soft text-warn">{standing}</span> })}
            </p>
            <div class="row gap-1">
                {may_approve
                    .then(|| {
                        view! {
                            <CommandButton
                                command=ApproveResponse::PATH
                                args=as_shown(response)
                                class="btn btn-sm"
                            >
                                {t!("response-approve")}
                            </CommandButton>
                        }
                    })} {viewer.map(|actor| view! { <ResponseMenu actor response /> })}
            </div>
        </div>
        <p class="blurb mt-2 as-typed wrap-anywhere text-ink" dir="auto">
            {response.body.clone()}
        </p>
        {may_edit
            .then(|| {
                view! {
                    <details class="mt-1" open=was_sent(visit, "response", response)>
                        <summary class="link w-fit cursor-pointer list-none py-1 text-ui">
                            {t!("action-edit")}
                        </summary>
                        <CommandForm
                            command=EditResponse::PATH
                            args=as_shown(response)
                            values=fields!("response.body" = response.body)
                            class="mt-2 stack gap-3"
                        >
                            <Field
                                name=BODY
                                label=t!("response-yours")
                                hint=(!is_by_owner).then(|| t!("hint-response-edit"))
                                required=true
                                rows=4
                            />
                            <button class="btn justify-self-end">{t!("save-changes")}</button>
                        </CommandForm>
                    </details>
                }
            })}
    }
}

#[component]
pub fn ResponseMenu<'a>(actor: &'a Actor, response: &'a Response) -> impl IntoView {
    let is_own = actor.id == response.author_id;
    let confirmed = |command: &'static str, key: &str, icon: Glyph| {
        view! {
            <CommandButton
                command
                args=as_shown(response)
                class="menu-item"
                confirm=t!(&format!("{key}-question"), name = &response.author_name)
                yes=t!(&format!("{key}-confirm"))
            >
                <Icon of=icon class="size-4 text-ink-3" />
                {t!(key)}
            </CommandButton>
        }
    };
    view! {
        <MoreMenu label=t!(
            "response-menu", name = &response.author_name
        )>
            {is_own.then(|| confirmed(DeleteResponse::PATH, "response-delete", LuTrash2))}
            {(!is_own && response.is_removed_by(actor))
                .then(|| confirmed(RemoveResponse::PATH, "response-remove", LuEyeOff))}
            {(!is_own && actor.id == response.story_owner_id)
                .then(|| confirmed(BlockReader::PATH, "response-block", LuBan))}
            {(!is_own && response.state == ResponseState::Approved)
                .then(|| {
                    view! {
                        <MenuLink
                            href=format!("/responses/{}/report", response.id)
                            icon=LuFlag
                            label=t!("report-link")
                        />
                    }
                })}
        </MoreMenu>
    }
}

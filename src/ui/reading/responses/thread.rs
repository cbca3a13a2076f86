use super::Act;
use crate::domain::{self, ResponseState};
use crate::service::responses::Thread;
use crate::ui::prelude::*;

#[component]
pub fn Composer(story: ItemId, chapter: Option<String>, is_own: bool) -> impl IntoView {
    let hint = if is_own {
        t!("hint-response-own", max = domain::Response::MAX_CHARS)
    } else {
        t!("hint-response", max = domain::Response::MAX_CHARS)
    };
    view! {
        <form method="post" action=super::address(&story, None) class="grid grid-cols-1 gap-3">
            {chapter.map(|id| hidden("chapter_id", &id))}
            {Form::default().labelled("body", t!("response-yours")).hint(hint).required().textarea(4)}
            <button class="btn btn-primary justify-self-end">{t!("response-send")}</button>
        </form>
    }
}

/// `place` names its chapter, on a page that has several.
#[component]
pub fn ThreadCard(thread: Thread, story: ItemId, place: Option<String>, is_open: bool) -> impl IntoView {
    let Thread { id, first, replies, .. } = thread;
    let answerable = first.iter().chain(&replies).find(|response| response.state == ResponseState::Approved);
    let reply = answerable.filter(|_| is_open).map(|parent| {
        view! {
            <details class="mt-3">
                <summary class="btn btn-sm w-fit">
                    <Icon of=lu::LuReply class="size-3.5" />
                    {t!("response-reply")}
                </summary>
                <form method="post" action=super::address(&story, None) class="mt-3 grid grid-cols-1 gap-3">
                    {hidden("parent_id", &parent.id)}
                    {hidden("back", &visit().here())}
                    {Form::default().labelled("body", t!("response-your-reply")).required().textarea(3)}
                    <button class="btn btn-primary justify-self-end">{t!("response-send-reply")}</button>
                </form>
            </details>
        }
    });
    let first = match first {
        Some(response) => view! { <OneResponse response is_open /> }.into_any(),
        None => view! { <p class="text-ui text-ink-3 italic">{t!("response-gone")}</p> }.into_any(),
    };
    let reply_item = |response| {
        view! {
            <div class="mt-4 border-l-2 pl-4">
                <OneResponse response is_open />
            </div>
        }
    };
    view! {
        <article id=format!("thread-{id}") class="card p-5">
            {place.map(|place| view! { <p class="eyebrow mb-3 text-gilt">{place}</p> })}
            {first}
            {replies.into_iter().map(reply_item).collect_view()}
            {reply}
        </article>
    }
}

#[component]
fn OneResponse(response: domain::Response, is_open: bool) -> impl IntoView {
    let standing = match response.state {
        ResponseState::Pending => Some(t!("response-pending")),
        ResponseState::Removed => Some(t!("response-removed")),
        ResponseState::Approved | ResponseState::Deleted => None,
    };
    let visit = visit();
    let viewer = visit.viewer().filter(|_| visit.view_as.is_none());
    let is_own = viewer.is_some_and(|actor| actor.id == response.author_id);
    let may_approve = response.state == ResponseState::Pending
        && viewer.is_some_and(|actor| response.is_approved_by(actor));
    let edit = (is_own && is_open).then(|| {
        let field =
            Form::of(Fields::default().and("body", &response.body)).labelled("body", t!("response-yours"));
        let field = if response.author_id == response.story_owner_id {
            field
        } else {
            field.hint(t!("hint-response-edit"))
        };
        view! {
            <details class="mt-1">
                <summary class="link w-fit cursor-pointer list-none py-1 text-ui">
                    {t!("action-edit")}
                </summary>
                <ActForm on=response.clone() act=Act::Edit class="mt-2 grid grid-cols-1 gap-3">
                    {field.required().textarea(4)}
                    <button class="btn justify-self-end">{t!("save-changes")}</button>
                </ActForm>
            </details>
        }
    });
    view! {
        <div class="flex items-start gap-2.5">
            <Avatar name=&response.author_name class="size-7" />
            <p class="flex min-h-7 min-w-0 flex-1 flex-wrap items-center gap-x-2.5 gap-y-1">
                <span class="row-title min-w-0" dir="auto">
                    {response.author_name.clone()}
                </span>
                {(response.author_id == response.story_owner_id)
                    .then(|| view! { <span class="tag bg-accent-soft text-accent">{t!("author")}</span> })}
                <span class="meta">
                    {local_date(response.created_at)}
                    {(response.revision > 1).then(|| format!(" · {}", t!("response-edited")))}
                </span>
                {standing
                    .map(|standing| view! { <span class="tag bg-warn-soft text-warn">{standing}</span> })}
            </p>
            <div class="flex items-center gap-1">
                {may_approve
                    .then(|| {
                        view! {
                            <ActForm on=response.clone() act=Act::Approve class="contents">
                                <button class="btn btn-sm">{t!("response-approve")}</button>
                            </ActForm>
                        }
                    })} {viewer.map(|_| view! { <ResponseMenu response=response.clone() /> })}
            </div>
        </div>
        <p class="blurb mt-2 whitespace-pre-line wrap-anywhere text-ink" dir="auto">
            {response.body.clone()}
        </p>
        {edit}
    }
}

#[component]
pub fn ResponseMenu(response: domain::Response) -> impl IntoView {
    let visit = visit();
    let is = |person: &domain::UserId| visit.viewer().is_some_and(|actor| actor.id == *person);
    let is_own = is(&response.author_id);
    let confirmed = |act: Act, icon| {
        let key = format!("response-{}", act.name());
        let face = view! {
            <Icon of=icon class="size-4 text-ink-3" />
            {t!(&key)}
        }
        .into_any();
        let (question, answer) =
            (t!(&format!("{key}-question"), name = &response.author_name), t!(&format!("{key}-confirm")));
        let on = response.clone();
        view! {
            <Menu class="menu-item" face>
                <p class="max-w-64 p-2.5 text-ui text-ink-2">{question}</p>
                <ActForm on act class="">
                    <button class="menu-item font-medium text-danger">{answer}</button>
                </ActForm>
            </Menu>
        }
    };
    let may_remove = !is_own && visit.viewer().is_some_and(|actor| response.is_removed_by(actor));
    let entries = view! {
        {is_own.then(|| confirmed(Act::Delete, lu::LuTrash2))}
        {may_remove.then(|| confirmed(Act::Remove, lu::LuEyeOff))}
        {(!is_own && is(&response.story_owner_id)).then(|| confirmed(Act::Block, lu::LuBan))}
        {(!is_own && response.state == ResponseState::Approved)
            .then(|| {
                view! {
                    <MenuLink
                        href=format!("/responses/{}/report", response.id)
                        icon=lu::LuFlag
                        label=t!("report-link")
                    />
                }
            })}
    }
    .into_any();
    view! { <MoreMenu label=t!("response-menu", name = &response.author_name)>{entries}</MoreMenu> }
}

#[component]
fn ActForm(on: domain::Response, act: Act, class: &'static str, children: Content) -> impl IntoView {
    view! {
        <form method="post" action=format!("/responses/{}", on.id) class=class>
            {hidden("act", act.name())}
            {hidden("revision", &on.revision.to_string())}
            {hidden("back", &visit().here())}
            {children.0}
        </form>
    }
}

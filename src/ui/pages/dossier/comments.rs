use axum::response::{IntoResponse, Redirect};

use super::{Section, address_of, back};
use crate::domain::Audience;
use crate::service::comments::{self, Comment, NewComment, Thread};
use crate::ui::pages::errors::rescue;
use crate::ui::prelude::*;

pub const FORM_ID: &str = "new-thread";

pub async fn add_comment(visit: Visit, Path(id): Path<ItemId>, typed: Fields) -> Response {
    let new = NewComment {
        body: typed.text("body"),
        parent_id: typed.filled("parent_id").map(str::to_owned),
        quote: typed.owned("quote"),
        before: typed.text("before"),
        staff_only: typed.filled("staff_only").is_some(),
    };
    match async { comments::comment(&visit.app, visit.actor()?, &id, new).await }.await {
        Ok(added) => {
            Redirect::to(&format!("{}#thread-{}", back(&typed, &id), added.thread_id.unwrap_or(added.id)))
                .into_response()
        }
        Err(error) => rescue(&visit, &error, &typed),
    }
}

pub async fn resolve_comment(visit: Visit, Path(id): Path<String>, typed: Fields) -> Result<Response> {
    let is_resolved = typed.get("resolved") == Some("true");
    let first = comments::resolve(&visit.app, visit.actor()?, &id, is_resolved).await?;
    Ok(visit
        .done(&back(&typed, &first.item_id), if is_resolved { "done-resolved" } else { "done-unresolved" }))
}

pub fn passage_id(thread: &Thread) -> String {
    format!("passage-{}", thread.first.id)
}

/// Open threads, then resolved ones.
pub fn all(item: &ItemView, threads: &[Thread]) -> AnyView {
    let (resolved, open): (Vec<_>, Vec<_>) = threads.iter().partition(|thread| thread.is_resolved());
    view! {
        {threads.is_empty().then(|| view! { <p class="blurb mt-2">{t!("comments-none")}</p> })}
        {list(item, &open)}
        {(!resolved.is_empty()).then(|| view! { <h3 class="eyebrow mt-8">{t!("comments-resolved")}</h3> })}
        {list(item, &resolved)}
        {new_thread(item)}
    }
    .into_any()
}

pub fn list(item: &ItemView, threads: &[&Thread]) -> AnyView {
    threads.iter().map(|one| thread(item, one)).collect_view().into_any()
}

pub fn new_thread(item: &ItemView) -> Option<AnyView> {
    let (visit, form) = (visit(), Form::default());
    let writes_notes = Audience::Staff.includes(visit.viewer()?, item.my_role) && item.status.is_in_review();
    let fields = view! {
        <form id=FORM_ID method="post" action=comments_address(item) class="mt-8 grid grid-cols-1 gap-3 border-t pt-6">
            <h3 class="font-semibold">{t!("comment-new")}</h3>
            {hidden("back", &visit.here())}
            {hidden("before", "")}
            {form.field("quote").hint(t!("hint-quote")).optional().textarea(1)}
            {form.field("body").required().textarea(3)}
            <div class="flex flex-wrap items-center justify-between gap-2">
                {writes_notes.then(|| form.checkbox("staff_only", "true", t!("comment-staff-only-hint")))}
                <button class="btn ml-auto">{t!("comment-submit")}</button>
            </div>
        </form>
    };
    item.can(Action::Comment).then(|| fields.into_any())
}

fn comments_address(item: &ItemView) -> String {
    format!("/items/{}/comments", item.id)
}

fn thread(item: &ItemView, thread: &Thread) -> AnyView {
    let (visit, first) = (visit(), &thread.first);
    let is_marked = !thread.is_resolved()
        && item
            .outline
            .chapters
            .iter()
            .any(|chapter| thread.place.as_ref().is_some_and(|place| place.part == chapter.id));
    let quote = first.anchor.as_ref().map(|anchor| {
        let text = view! { <span class="line-clamp-3" dir="auto">{anchor.quote.clone()}</span> };
        let text = match is_marked {
            true => view! { <a href=format!("{}#{}", address_of(Section::Text), passage_id(thread)) class="block min-h-6 hover:text-accent">{text}</a> }.into_any(),
            false => text.into_any(),
        };
        view! { <blockquote class="min-w-0 flex-1 border-l-2 border-warn-fill pl-3 font-serif text-sm/6 text-ink-2 italic">{text}</blockquote> }
    });
    let (glyph, toggle) = if thread.is_resolved() {
        (lu::LuRotateCcw, t!("comment-unresolve"))
    } else {
        (lu::LuCheck, t!("comment-resolve"))
    };
    view! {
        <article id=format!("thread-{}", first.id) class="mt-4 grid scroll-mt-6 grid-cols-1 gap-3 rounded-control border bg-paper p-3.5 target:border-accent">
            <div class="flex flex-wrap items-start gap-2 empty:hidden">
                {quote}
                {thread.is_outdated().then(|| badge("badge-unpublished", t!("comment-outdated")))}
                {(first.audience == Audience::Staff).then(|| badge("badge-blocked", t!("comment-staff-only")))}
                {(first.audience == Audience::Members).then(|| badge("badge-blocked", t!("comment-members-only")))}
            </div>
            {[first].into_iter().chain(&thread.replies).map(comment).collect_view()}
            <div class="flex items-start gap-1 pl-8.5">
                <form method="post" action=format!("/comments/{}/resolve", first.id)>
                    {hidden("back", &visit.here())}
                    <button class="btn btn-sm" name="resolved" value=(!thread.is_resolved()).to_string()><Icon of=glyph class="size-3.5" />{toggle}</button>
                </form>
                <details class="min-w-0 flex-1">
                    <summary class="btn btn-quiet btn-sm">{t!("comment-reply")}</summary>
                    <form method="post" action=comments_address(item) class="mt-2 grid grid-cols-1 gap-2">
                        {hidden("back", &visit.here())}
                        {hidden("parent_id", &first.id)}
                        {Form::default().labelled("body", t!("comment-your-reply")).required().textarea(2)}
                        <button class="btn btn-sm justify-self-end">{t!("comment-send-reply")}</button>
                    </form>
                </details>
            </div>
        </article>
    }
    .into_any()
}

fn comment(comment: &Comment) -> AnyView {
    view! {
        <div class="flex gap-2.5 text-ui">
            {avatar(&comment.author_name, "size-6")}
            <div class="min-w-0">
                <p class="font-medium">{comment.author_name.clone()}" "<span class="meta ml-1 font-normal">{time_ago(comment.created_at)}</span></p>
                <p class="mt-0.5 whitespace-pre-line text-ink-2" dir="auto">{comment.body.clone()}</p>
            </div>
        </div>
    }
    .into_any()
}

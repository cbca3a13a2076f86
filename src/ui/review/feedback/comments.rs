use crate::domain::Audience;
use crate::service::comments;
use crate::ui::prelude::*;

/// The id of the form beside a selected passage begins with this.
pub const PASSAGE_FORM: &str = "passage-comment";

/// This exists only for someone who can begin a thread.
#[serializable]
pub struct Composer {
    item: ItemId,
    may_keep_to_staff: bool,
}

impl Composer {
    pub fn of(item: &ItemView, actor: &Actor) -> Option<Self> {
        let may_keep_to_staff = Audience::Staff.includes(actor, item.my_role) && item.status.is_in_review();
        item.can(Action::Comment).then(|| Self { item: item.id.clone(), may_keep_to_staff })
    }
}

/// `before` leads up to the quote, in the chapter `part`. A `suggestion` that repeats the quote is ignored.
#[command]
async fn add_comment(
    app: &App,
    actor: &Actor,
    item: ItemId,
    body: String,
    #[field("parent_id")] thread: Option<String>,
    quote: Option<String>,
    before: String,
    part: Option<String>,
    staff_only: bool,
    suggestion: Option<String>,
) -> Result<Done> {
    let is_changed =
        |words: &String| quote.as_ref().is_some_and(|quote| !words_by_line(quote).eq(words_by_line(words)));
    let suggestion = suggestion.filter(is_changed);
    let body =
        if suggestion.is_some() && body.trim().is_empty() { t!("suggestion-without-note") } else { body };
    let parent_id = thread.filter(|id| !id.is_empty());
    let new = comments::NewComment { body, parent_id, quote, before, staff_only, suggestion };
    let added =
        comments::comment_in(app, actor, &item, new, part.as_deref().filter(|part| !part.is_empty())).await?;
    Ok(Done::default().at(format!("thread-{}", added.thread_id.unwrap_or(added.id))))
}

/// Returns the words of each line. A new paragraph is a change, but other spacing is not.
fn words_by_line(text: &str) -> impl Iterator<Item = Vec<&str>> {
    text.lines().map(|line| Vec::from_iter(line.split_whitespace())).filter(|words| !words.is_empty())
}

#[command]
async fn edit_comment(app: &App, actor: &Actor, comment: String, body: String) -> Result<Done> {
    comments::edit(app, actor, &comment, &body).await?;
    Ok(Done::saying_if_changed("done-comment-edited"))
}

#[command]
async fn delete_comment(app: &App, actor: &Actor, comment: String) -> Result<Done> {
    comments::delete(app, actor, &comment).await?;
    Ok(Done::saying("done-comment-deleted"))
}

#[command]
async fn resolve_thread(
    app: &App,
    actor: &Actor,
    comment: String,
    #[field("resolved")] is_resolved: bool,
) -> Result<Done> {
    let first = comments::resolve(app, actor, &comment, is_resolved).await?;
    let mut done = Done::saying(if is_resolved { "done-resolved" } else { "done-unresolved" });
    done.item = Some(first.item_id);
    Ok(done)
}

#[component]
pub fn OwnCommentControls<'a>(comment: &'a str, body: &'a str) -> impl IntoView {
    view! {
        <div class="-ml-2.5 flex items-start">
            <details class="min-w-0 open:flex-1">
                <summary class="btn btn-quiet btn-sm">{t!("action-edit")}</summary>
                <CommandForm
                    id=format!("edit-{comment}")
                    command=EditComment::PATH
                    args=fields!(comment)
                    values=fields!(body)
                    class="mt-1 stack gap-2"
                >
                    <Field name="body" label=t!("comment-your-comment") required=true rows=3 />
                    <button class="btn btn-sm justify-self-end">{t!("save-changes")}</button>
                </CommandForm>
            </details>
            <Menu class="btn btn-quiet btn-sm" face=t!("comment-delete") panel_class="menu menu-start">
                <CommandButton
                    command=DeleteComment::PATH
                    args=fields!(comment)
                    class="menu-item font-medium text-danger"
                >
                    {t!("comment-delete-confirm")}
                </CommandButton>
            </Menu>
        </div>
    }
}

#[component]
pub fn ResolveButton<'a>(thread: &'a str, is_resolved: bool) -> impl IntoView {
    view! {
        <CommandButton
            command=ResolveThread::PATH
            args=fields!(comment = thread, resolved = !is_resolved)
            class="btn btn-sm"
        >
            <Icon of=if is_resolved { LuRotateCcw } else { LuCheck } class="size-3.5" />
            {if is_resolved { t!("comment-unresolve") } else { t!("comment-resolve") }}
        </CommandButton>
    }
}

#[component]
pub fn ReplyForm<'a>(item: ItemId, thread: &'a str) -> impl IntoView {
    view! {
        <details class="min-w-0 open:basis-full">
            <summary class="btn btn-quiet btn-sm">{t!("comment-reply")}</summary>
            <CommandForm
                id=format!("reply-{thread}")
                command=AddComment::PATH
                args=fields!(item, parent_id = thread)
                class="mt-2 stack gap-2"
            >
                <Field name="body" label=t!("comment-your-reply") required=true rows=2 />
                <button class="btn btn-sm justify-self-end">{t!("comment-send-reply")}</button>
            </CommandForm>
        </details>
    }
}

#[component]
pub fn CommentForms(composer: Composer) -> impl IntoView {
    view! {
        <NewThreadForm name="new-thread" composer=&composer class="mt-8 stack gap-3 border-t pt-6">
            <h3 class="font-semibold">{t!("comment-new")}</h3>
            <Field name="quote" hint=t!("hint-quote") optional=true rows=1 />
            <Field name="body" required=true rows=3 />
        </NewThreadForm>
        <PassageForm composer />
    }
}

/// `QuotePicker` opens this, with the passage as the initial suggestion.
#[component]
pub fn PassageForm(composer: Composer) -> impl IntoView {
    view! {
        <dialog
            id=format!("beside-{}", composer.item)
            popover="auto"
            data-live="after-saving"
            aria-label=t!("comment-on-selection")
            class="card fixed inset-auto m-0 max-h-[95dvh] w-96 max-w-[calc(100vw-1rem)] p-4 text-ink shadow-pop"
        >
            <NewThreadForm name=PASSAGE_FORM composer=&composer class="stack gap-3">
                <textarea name="before" hidden></textarea>
                <textarea name="part" hidden></textarea>
                <textarea
                    name="quote"
                    readonly
                    tabindex="-1"
                    rows="2"
                    dir="auto"
                    aria-label=t!("comment-quoted")
                    class="resize-none border-l-2 border-warn-fill pl-3 font-serif text-sm/6 text-ink-2 italic"
                ></textarea>
                <Field name="body" label=t!("comment-your-comment") focused=true rows=3 />
                <details>
                    <summary class="link cursor-pointer text-ui">{t!("suggestion-new")}</summary>
                    <Field name="suggestion" rows=2 class="mt-2" />
                </details>
            </NewThreadForm>
        </dialog>
    }
}

#[component]
fn NewThreadForm<'a>(
    name: &'static str,
    composer: &'a Composer,
    class: &'static str,
    children: Content,
) -> impl IntoView {
    view! {
        <CommandForm
            id=format!("{name}-{}", composer.item)
            command=AddComment::PATH
            args=fields!(item = composer.item)
            class
        >
            {children.0}
            <div class="cluster justify-between gap-2">
                {composer
                    .may_keep_to_staff
                    .then(|| view! { <Tick name="staff_only">{t!("comment-staff-only-hint")}</Tick> })}
                <button class="btn ml-auto">{t!("comment-submit")}</button>
            </div>
            <RefusalPlace />
        </CommandForm>
    }
}

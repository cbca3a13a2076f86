//! Comments, and the forms that write them.

use super::{Section, address_of};
use crate::content::markdown::Highlight;
use crate::domain::{Actor, Audience};
use crate::service::comments::{Comment, Thread};
use crate::ui::prelude::*;
use crate::ui::review::commands::{AddComment, DeleteComment, EditComment, ResolveThread};

/// What the id of the form beside a selected passage begins with.
pub const PASSAGE_FORM: &str = "passage-comment";

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ThreadView {
    item: ItemId,
    id: String,
    quote: Option<String>,
    before: Option<String>,
    suggestion: Option<String>,
    is_accepted: bool,
    /// Its passage is marked in the full text.
    is_marked: bool,
    is_outdated: bool,
    is_resolved: bool,
    audience: Audience,
    comments: Vec<CommentView>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
struct CommentView {
    id: String,
    writer: String,
    body: String,
    at: Millis,
    is_edited: bool,
    is_mine: bool,
}

/// That this person can begin a thread.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Composer {
    item: ItemId,
    may_keep_to_staff: bool,
}

impl ThreadView {
    pub fn of(thread: &Thread, item: &ItemView, reader: &Actor) -> Self {
        let comment = |comment: &Comment| CommentView {
            id: comment.id.clone(),
            writer: comment.author_name.clone(),
            body: comment.body.clone(),
            at: comment.created_at,
            is_edited: comment.edited_at.is_some(),
            is_mine: comment.author_id == reader.id,
        };
        Self {
            item: item.id.clone(),
            id: thread.first.id.clone(),
            quote: thread.first.anchor.as_ref().map(|anchor| anchor.quote.clone()),
            before: thread.first.anchor.as_ref().map(|anchor| anchor.before.clone()),
            suggestion: thread.first.suggestion.clone(),
            is_accepted: thread.first.is_accepted,
            is_marked: !thread.is_resolved()
                && item.outline.chapters.iter().any(|chapter| is_in(thread, &chapter.id)),
            is_outdated: thread.is_outdated(),
            is_resolved: thread.is_resolved(),
            audience: thread.first.audience,
            comments: [&thread.first].into_iter().chain(&thread.replies).map(comment).collect(),
        }
    }
}

impl Composer {
    pub fn of(item: &ItemView, actor: &Actor) -> Option<Self> {
        let may_keep_to_staff = Audience::Staff.includes(actor, item.my_role) && item.status.is_in_review();
        item.can(Action::Comment).then(|| Self { item: item.id.clone(), may_keep_to_staff })
    }

    fn ending(&self) -> AnyView {
        view! {
            <div class="flex flex-wrap items-center justify-between gap-2">
                {self
                    .may_keep_to_staff
                    .then(|| Form::default().checkbox("staff_only", "true", t!("comment-staff-only-hint")))}
                <button class="btn ml-auto">{t!("comment-submit")}</button>
            </div>
        }
        .into_any()
    }
}

pub fn is_in(thread: &Thread, part: &str) -> bool {
    thread.place.as_ref().is_some_and(|place| place.part == part)
}

/// The passages of the open threads in one chapter, in the order of the text.
pub fn highlights<'a>(threads: &'a [Thread], part: &str) -> Vec<(&'a Thread, Highlight)> {
    let open = threads.iter().filter(|thread| !thread.is_resolved() && is_in(thread, part));
    let mut found: Vec<_> = open
        .filter_map(|thread| {
            Some((
                thread,
                Highlight { id: passage_id(&thread.first.id), range: thread.place.as_ref()?.range.clone() },
            ))
        })
        .collect();
    found.sort_by_key(|(_, highlight)| highlight.range.start);
    found
}

pub fn passage_id(thread: &str) -> String {
    format!("passage-{thread}")
}

/// Open threads, then resolved ones.
#[component]
pub fn ThreadsTab(threads: Vec<ThreadView>) -> impl IntoView {
    let is_empty = threads.is_empty();
    let (resolved, open): (Vec<_>, Vec<_>) = threads.into_iter().partition(|thread| thread.is_resolved);
    view! {
        {is_empty.then(|| view! { <p class="blurb mt-2">{t!("comments-none")}</p> })}
        <Threads threads=open />
        {(!resolved.is_empty()).then(|| view! { <h3 class="eyebrow mt-8">{t!("comments-resolved")}</h3> })}
        <Threads threads=resolved />
    }
}

/// Beside their passage, threads need not quote it.
#[component]
pub fn Threads(threads: Vec<ThreadView>, #[prop(optional)] are_beside: bool) -> impl IntoView {
    let quotes = !are_beside || threads.len() > 1;
    threads.into_iter().map(|thread| view! { <ThreadCard thread quotes /> }).collect_view()
}

/// In the editor's margin, where `margin.ts` sets it beside its passage and acts on its suggestion.
#[component]
pub fn MarginThread(thread: ThreadView, may_decide: bool) -> impl IntoView {
    let ThreadView { id, quote, before, suggestion, .. } = thread.clone();
    let decides = may_decide && suggestion.is_some();
    view! {
        <div
            id=format!("beside-{id}")
            class="*:my-0"
            data-thread=id.clone()
            data-mark=if suggestion.is_some() { "mark-cut" } else { "mark-comment" }
            data-quote=quote
            data-before=before
            data-suggests=suggestion.clone()
        >
            <ThreadCard
                thread=ThreadView {
                    is_marked: false,
                    ..thread
                }
                quotes=true
                decides
            />
        </div>
    }
}

#[component]
fn ThreadCard(thread: ThreadView, quotes: bool, #[prop(optional)] decides: bool) -> impl IntoView {
    let ThreadView {
        item,
        id,
        quote,
        suggestion,
        is_accepted,
        is_marked,
        is_outdated,
        is_resolved,
        audience,
        comments,
        ..
    } = thread;
    let passage = is_marked.then(|| format!("{}#{}", address_of(Section::Text), passage_id(&id)));
    let outcome = (is_resolved && suggestion.is_some())
        .then(|| if is_accepted { t!("suggestion-accepted") } else { t!("suggestion-declined") });
    let where_decided = (suggestion.is_some() && !is_resolved && !decides)
        .then(|| view! { <p class="meta pl-8.5">{t!("suggestion-where")}</p> });
    let change = quote.clone().zip(suggestion).map(|(quote, words)| {
        view! {
            <p class="diff min-w-0 flex-1 font-serif text-sm/6" dir="auto">
                <del>{quote}</del>
                " "
                {(!words.is_empty()).then(|| view! { <ins>{words.clone()}</ins> })}
            </p>
        }
    });
    let quotes = quotes && change.is_none();
    let closing = match decides {
        true => view! {
            <button type="button" class="btn btn-sm" data-decides="accept">
                {t!("suggestion-accept")}
            </button>
            <button type="button" class="btn btn-quiet btn-sm" data-decides="decline">
                {t!("suggestion-decline")}
            </button>
        }
        .into_any(),
        false => view! { <ResolveButton thread=id.clone() is_resolved /> }.into_any(),
    };
    let quote = quote.filter(|_| quotes).map(|quote| {
        view! {
            <blockquote class="min-w-0 flex-1 border-l-2 border-warn-fill pl-3 font-serif text-sm/6 text-ink-2 italic">
                <a href=passage class="line-clamp-3 min-h-6" dir="auto">
                    {quote}
                </a>
            </blockquote>
        }
    });
    let limit = match audience {
        Audience::Staff => Some(t!("comment-staff-only")),
        Audience::Members => Some(t!("comment-members-only")),
        Audience::Review => None,
    };
    view! {
        <article
            id=format!("thread-{id}")
            class="my-4 grid scroll-my-6 grid-cols-1 gap-3 rounded-control border bg-paper p-3.5 font-sans whitespace-normal target:border-accent"
        >
            <div class="flex flex-wrap items-start gap-2 empty:hidden">
                {quote} {change} {outcome.map(|label| view! { <Badge kind=BadgeKind::Unpublished label /> })}
                {(is_outdated && !is_accepted)
                    .then(|| view! { <Badge kind=BadgeKind::Unpublished label=t!("comment-outdated") /> })}
                {limit.map(|label| view! { <Badge kind=BadgeKind::Blocked label /> })}
            </div>
            {comments.into_iter().map(|comment| view! { <CommentLine comment /> }).collect_view()}
            {where_decided}
            <div class="flex flex-wrap items-start gap-1 pl-8.5">
                {closing} <ReplyForm item thread=id.clone() />
            </div>
            <RefusalPlace />
        </article>
    }
}

#[component]
fn CommentLine(comment: CommentView) -> impl IntoView {
    let CommentView { id, writer, body, at, is_edited, is_mine } = comment;
    if body.is_empty() {
        return view! { <p class="meta pl-8.5 italic">{t!("comment-deleted")}</p> }.into_any();
    }
    view! {
        <div id=format!("comment-{id}") class="flex gap-2.5 text-ui">
            <Avatar name=&writer />
            <div class="min-w-0 flex-1">
                <p class="font-medium">
                    {writer.clone()} " "
                    <span class="meta dotted ml-1 font-normal">
                        {time_ago(at)} {is_edited.then(|| view! { <span>{t!("comment-edited")}</span> })}
                    </span>
                </p>
                <p class="mt-0.5 whitespace-pre-line text-ink-2" dir="auto">
                    {body.clone()}
                </p>
                {is_mine.then(|| view! { <OwnCommentControls comment=id.clone() body=body.clone() /> })}
            </div>
        </div>
    }
    .into_any()
}

#[component]
fn OwnCommentControls(comment: String, body: String) -> impl IntoView {
    let form = Form::of(Fields::default().and("body", body));
    let carried = || (hidden("comment", &comment), hidden("back", &visit().here()));
    let edit = view! {
        <form
            id=format!("edit-{comment}")
            method="post"
            action=format!("/comments/{comment}/edit")
            data-calls=EditComment::PATH
            class="mt-1 grid grid-cols-1 gap-2"
        >
            {carried()}
            {form.labelled("body", t!("comment-your-comment")).required().textarea(3)}
            <button class="btn btn-sm justify-self-end">{t!("save-changes")}</button>
        </form>
    };
    let delete = view! {
        <form method="post" action=format!("/comments/{comment}/delete") data-calls=DeleteComment::PATH>
            {carried()}
            <button class="menu-item font-medium text-danger">{t!("comment-delete-confirm")}</button>
        </form>
    };
    view! {
        <div class="-ml-2.5 flex items-start">
            <details class="min-w-0 open:flex-1">
                <summary class="btn btn-quiet btn-sm">{t!("action-edit")}</summary>
                {edit}
            </details>
            <Menu
                class="btn btn-quiet btn-sm"
                face=t!("comment-delete").into_any()
                panel_class="menu menu-start"
            >
                {delete}
            </Menu>
        </div>
    }
}

#[component]
fn ResolveButton(thread: String, is_resolved: bool) -> impl IntoView {
    let (icon, label) = if is_resolved {
        (lu::LuRotateCcw, t!("comment-unresolve"))
    } else {
        (lu::LuCheck, t!("comment-resolve"))
    };
    view! {
        <form method="post" action=format!("/comments/{thread}/resolve") data-calls=ResolveThread::PATH>
            {hidden("comment", &thread)}
            {hidden("back", &visit().here())}
            <button class="btn btn-sm" name="resolved" value=(!is_resolved).to_string()>
                <Icon of=icon class="size-3.5" />
                {label}
            </button>
        </form>
    }
}

#[component]
fn ReplyForm(item: ItemId, thread: String) -> impl IntoView {
    view! {
        <details class="min-w-0 open:basis-full">
            <summary class="btn btn-quiet btn-sm">{t!("comment-reply")}</summary>
            <CommentForm id=format!("reply-{thread}") item class="mt-2 gap-2">
                {hidden("parent_id", &thread)}
                {Form::default().labelled("body", t!("comment-your-reply")).required().textarea(2)}
                <button class="btn btn-sm justify-self-end">{t!("comment-send-reply")}</button>
            </CommentForm>
        </details>
    }
}

/// One form under the text, and one beside a selected passage.
#[component]
pub fn CommentForms(composer: Composer) -> impl IntoView {
    let (item, form, ending) = (composer.item.clone(), Form::default(), composer.ending());
    view! {
        <CommentForm id=format!("new-thread-{item}") item=item.clone() class="mt-8 gap-3 border-t pt-6">
            <h3 class="font-semibold">{t!("comment-new")}</h3>
            {form.field("quote").hint(t!("hint-quote")).optional().textarea(1)}
            {form.field("body").required().textarea(3)}
            {ending}
        </CommentForm>
        <PassageForm composer />
    }
}

/// `QuotePicker` opens it, with the passage as the suggestion to begin from.
#[component]
pub fn PassageForm(composer: Composer) -> impl IntoView {
    let (item, form, ending) = (composer.item.clone(), Form::default(), composer.ending());
    view! {
        <dialog
            id=format!("beside-{item}")
            popover="auto"
            aria-label=t!("comment-on-selection")
            class="card fixed inset-auto m-0 max-h-[95dvh] w-96 max-w-[calc(100vw-1rem)] p-4 text-ink shadow-pop"
        >
            <CommentForm id=format!("{PASSAGE_FORM}-{item}") item=item.clone() class="gap-3">
                <textarea name="before" hidden></textarea>
                <textarea
                    name="quote"
                    readonly
                    tabindex="-1"
                    rows="2"
                    dir="auto"
                    aria-label=t!("comment-quoted")
                    class="resize-none border-l-2 border-warn-fill pl-3 font-serif text-sm/6 text-ink-2 italic"
                ></textarea>
                {form.labelled("body", t!("comment-your-comment")).focused().textarea(3)}
                <details>
                    <summary class="link cursor-pointer text-ui">{t!("suggestion-new")}</summary>
                    <textarea
                        name="suggestion"
                        rows="2"
                        dir="auto"
                        aria-label=t!("field-suggestion")
                        class="field mt-2 font-serif"
                    ></textarea>
                </details>
                {ending}
            </CommentForm>
        </dialog>
    }
}

#[component]
fn CommentForm(id: String, item: ItemId, class: &'static str, children: Content) -> impl IntoView {
    view! {
        <form
            id=id
            method="post"
            action=format!("/items/{item}/comments")
            data-calls=AddComment::PATH
            class=format!("grid grid-cols-1 {class}")
        >
            {hidden("item", &item.0)}
            {hidden("back", &visit().here())}
            {children.0}
            <RefusalPlace />
        </form>
    }
}

use super::PageAddress;
use super::comments::{OwnCommentControls, ReplyForm, ResolveButton};
use crate::content::anchor::Pointer;
use crate::content::markdown::Highlight;
use crate::domain::Audience;
use crate::service::comments::{Comment, Thread};
use crate::ui::prelude::*;

#[serializable]
pub struct ThreadView {
    item: ItemId,
    id: String,
    quote: Option<String>,
    suggestion: Option<String>,
    is_accepted: bool,
    /// The thread's passage is marked in the full text.
    is_marked: bool,
    #[serde(skip)]
    passage_href: Option<String>,
    is_outdated: bool,
    is_resolved: bool,
    audience: Audience,
    comments: Vec<CommentView>,
}

#[serializable]
struct CommentView {
    id: String,
    writer: String,
    body: String,
    at: Millis,
    is_edited: bool,
    is_mine: bool,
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
            suggestion: thread.first.suggestion.clone(),
            is_accepted: thread.first.is_accepted,
            is_marked: !thread.is_resolved()
                && item.outline.chapters.iter().any(|chapter| is_in(thread, &chapter.id)),
            passage_href: None,
            is_outdated: thread.is_outdated(),
            is_resolved: thread.is_resolved(),
            audience: thread.first.audience,
            comments: [&thread.first].into_iter().chain(&thread.replies).map(comment).collect(),
        }
    }

    pub(super) fn linked(self, address: &PageAddress) -> Self {
        let passage_href =
            self.is_marked.then(|| format!("{}#{}", address.with("tab", "text"), passage_id(&self.id)));
        Self { passage_href, ..self }
    }
}

pub fn is_in(thread: &Thread, part: &str) -> bool {
    thread.place.as_ref().is_some_and(|place| place.part == part)
}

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

/// A thread that stands alone beside its passage need not quote it.
#[component]
pub fn Threads(threads: Vec<ThreadView>, #[prop(optional)] are_beside: bool) -> impl IntoView {
    let quotes = !are_beside || threads.len() > 1;
    threads.map_view(|thread| view! { <ThreadCard thread quotes /> })
}

/// `margin.ts` sets this beside its passage, and acts on its suggestion.
#[component]
pub fn MarginThread(thread: ThreadView, pointer: Option<Pointer>, may_decide: bool) -> impl IntoView {
    let ThreadView { id, suggestion, .. } = thread.clone();
    let decides = may_decide && suggestion.is_some();
    view! {
        <div
            id=format!("beside-{id}")
            class="*:my-0"
            data-thread=id.clone()
            data-mark=if suggestion.is_some() { "mark-cut" } else { "mark-comment" }
            data-quote=pointer.as_ref().map(|pointer| pointer.words.clone())
            data-before=pointer.as_ref().map(|pointer| pointer.before.clone())
            data-place=pointer.as_ref().map(|pointer| format!("{} {}", pointer.index, pointer.count))
            data-suggests=suggestion.clone()
        >
            <ThreadCard thread quotes=true decides />
        </div>
    }
}

#[component]
fn ThreadCard(thread: ThreadView, quotes: bool, #[prop(optional)] decides: bool) -> impl IntoView {
    let ThreadView { item, id, quote, suggestion, is_accepted, is_resolved, .. } = thread;
    let outcome = (is_resolved && suggestion.is_some())
        .then(|| if is_accepted { t!("suggestion-accepted") } else { t!("suggestion-not-applied") });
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
        false => view! { <ResolveButton thread=&id is_resolved /> }.into_any(),
    };
    let quote = quote.filter(|_| quotes).map(|quote| {
        view! {
            <blockquote class="min-w-0 flex-1 border-l-2 border-warn-fill pl-3 font-serif text-sm/6 text-ink-2 italic">
                <a href=thread.passage_href class="line-clamp-3 min-h-6" dir="auto">
                    {quote}
                </a>
            </blockquote>
        }
    });
    let limit = match thread.audience {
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
                {(thread.is_outdated && !is_accepted)
                    .then(|| view! { <Badge kind=BadgeKind::Unpublished label=t!("comment-outdated") /> })}
                {limit.map(|label| view! { <Badge kind=BadgeKind::Blocked label /> })}
            </div>
            {thread.comments.map_view(|comment| view! { <CommentLine comment /> })}
            {where_decided}
            <div class="flex flex-wrap items-start gap-1 pl-8.5">{closing} <ReplyForm item thread=&id /></div>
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
                    {writer.clone()} " " <span class="meta dotted ml-1 font-normal">
                        <TimeAgo at />
                        {is_edited.then(|| view! { <span>{t!("comment-edited")}</span> })}
                    </span>
                </p>
                <p class="mt-0.5 as-typed text-ink-2" dir="auto">
                    {body.clone()}
                </p>
                {is_mine.then(|| view! { <OwnCommentControls comment=&id body=&body /> })}
            </div>
        </div>
    }
    .into_any()
}

//! Open comments and the latest automated findings, beside the chapter that they are about.

use crate::domain::{Audience, Finding};
use crate::service::FullItem;
use crate::service::automated::{self, JobState};
use crate::service::comments::{self, Comment, Thread};
use crate::ui::prelude::*;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Notes {
    threads: Vec<MarginThread>,
    findings: Vec<Finding>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
struct MarginThread {
    id: String,
    quote: Option<String>,
    before: Option<String>,
    /// Who wrote each, when, and what.
    comments: Vec<(String, Millis, String)>,
}

pub async fn open_threads(visit: &Visit, item: &FullItem) -> Result<Vec<Thread>> {
    let actor = visit.actor()?;
    let all = if Audience::Review.includes(actor, item.view.my_role) {
        comments::threads(&visit.app, actor, item).await?
    } else {
        Vec::new()
    };
    Ok(all.into_iter().filter(|thread| !thread.is_resolved()).collect())
}

pub fn threads_in<'a>(threads: &'a [Thread], chapter: &str) -> impl Iterator<Item = &'a Thread> {
    threads.iter().filter(move |thread| thread.place.as_ref().is_some_and(|place| place.part == chapter))
}

impl Notes {
    pub async fn load(visit: &Visit, item: &ItemView, threads: &[Thread], chapter: &str) -> Result<Self> {
        let reviews = if item.is_mine {
            automated::reviews(&visit.app, visit.actor()?, &item.id).await?
        } else {
            Vec::new()
        };
        let latest = reviews.into_iter().find(|review| review.state == JobState::Done);
        let said =
            |comment: &Comment| (comment.author_name.clone(), comment.created_at, comment.body.clone());
        let thread = |Thread { first, replies, .. }: &Thread| MarginThread {
            id: first.id.clone(),
            quote: first.anchor.as_ref().map(|anchor| anchor.quote.clone()),
            before: first.anchor.as_ref().map(|anchor| anchor.before.clone()),
            comments: [first]
                .into_iter()
                .chain(replies)
                .filter(|comment| !comment.body.is_empty())
                .map(said)
                .collect(),
        };
        Ok(Self {
            threads: threads_in(threads, chapter).map(thread).collect(),
            findings: latest
                .into_iter()
                .flat_map(|review| review.report.findings)
                .filter(|finding| finding.part == chapter)
                .collect(),
        })
    }
}

#[component]
pub fn Margin(item: ItemId, notes: Notes) -> impl IntoView {
    (!notes.threads.is_empty() || !notes.findings.is_empty()).then(|| {
        view! {
            <aside aria-label=t!("margin") class="distraction w-full max-w-measure shrink-0 max-xl:mt-8 xl:w-72">
                <h2 class="eyebrow">{t!("margin")}</h2>
                <div id="margin" class="flex flex-col">
                    {notes.threads.into_iter().map(|thread| view! { <ThreadCard item=item.clone() thread /> }).collect_view()}
                    {notes.findings.into_iter().map(|finding| view! { <FindingCard finding /> }).collect_view()}
                </div>
            </aside>
        }
    })
}

#[component]
fn ThreadCard(item: ItemId, thread: MarginThread) -> impl IntoView {
    let MarginThread { id, quote, before, comments } = thread;
    let said = |(name, at, body): (String, Millis, String)| {
        view! {
            <p class="flex items-center gap-2 font-medium">
                <Avatar name=&name />
                {name.clone()}
                <span class="meta ml-auto font-normal">{ago(at)}</span>
            </p>
            <p class="mt-1.5 mb-2.5 whitespace-pre-line text-ink-2" dir="auto">{body}</p>
        }
    };
    view! {
        <article class="mt-3 rounded-card border border-warn-fill/60 p-3.5 text-ui" data-mark="mark-comment" data-quote=quote.clone() data-before=before>
            <p class="meta mb-2 line-clamp-2 font-serif italic" data-passage="">{quote.clone()}</p>
            {comments.into_iter().map(said).collect_view()}
            <button type="button" class="btn btn-sm" data-with-editor="" hidden data-resolve=format!("/comments/{id}/resolve")>
                <Icon of=lu::LuCheck class="size-3.5" />
                {t!("comment-resolve")}
            </button>
            <a href=format!("{}#thread-{id}", paths::feedback(&item, "comments")) target="_blank" class="btn btn-quiet btn-sm">{t!("comment-reply")}</a>
        </article>
    }
}

#[component]
fn FindingCard(finding: Finding) -> impl IntoView {
    let fix = finding.suggestion.clone();
    view! {
        <article class="mt-3 rounded-card border border-dashed border-line-strong p-3.5 text-ui" data-mark="mark-suggestion" data-quote=finding.quote.clone() data-before=finding.before.clone()>
            <p class="flex items-center gap-1.5 text-xs font-medium text-info">
                <Icon of=lu::LuScanText class="size-3.5" />{t!(&format!("finding-{}", finding.kind.name()))}" "<span class="meta ml-auto font-normal">{finding.engine.clone()}</span>
            </p>
            {match &fix {
                Some(fix) => view! { <p class="diff mt-2 font-serif"><del>{finding.quote.clone()}</del>" "<ins>{fix.clone()}</ins></p> }.into_any(),
                None => view! { <p class="meta mt-2 line-clamp-2 font-serif italic" data-passage="">{finding.quote.clone()}</p> }.into_any(),
            }}
            <p class="mt-1.5 text-ink-2">{finding.message.clone()}</p>
            <div class="mt-2.5" data-with-editor="" hidden>
                {fix.map(|fix| view! { <button type="button" class="btn btn-sm" data-fix=fix>{t!("finding-apply")}</button> })}
                <button type="button" class="btn btn-quiet btn-sm" data-dismiss="">{t!("dismiss")}</button>
            </div>
        </article>
    }
}

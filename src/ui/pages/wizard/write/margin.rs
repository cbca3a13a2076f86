//! Open comments and the latest automated findings, beside the chapter that they are about.

use crate::domain::{Audience, Finding};
use crate::service::FullItem;
use crate::service::automated::{self, JobState};
use crate::service::comments::{self, Comment, Thread};
use crate::ui::prelude::*;

#[derive(Default)]
pub struct Margin {
    threads: Vec<Thread>,
    findings: Vec<Finding>,
}

impl Margin {
    pub async fn load(visit: &Visit, item: &FullItem) -> Result<Self> {
        let (app, actor, mut margin) = (&visit.app, visit.actor()?, Self::default());
        if Audience::Review.includes(actor, item.view.my_role) {
            margin.threads = comments::threads(app, actor, item).await?;
        }
        if item.view.is_mine {
            let latest = automated::reviews(app, actor, &item.view.id)
                .await?
                .into_iter()
                .find(|review| review.state == JobState::Done);
            margin.findings = latest.map(|review| review.report.findings).unwrap_or_default();
        }
        Ok(margin)
    }

    pub fn threads_in(&self, chapter: &str) -> impl Iterator<Item = &Thread> {
        self.threads.iter().filter(move |thread| {
            !thread.is_resolved() && thread.place.as_ref().is_some_and(|place| place.part == chapter)
        })
    }

    pub fn view(&self, item: &ItemView, chapter: &str) -> Option<AnyView> {
        let findings = self.findings.iter().filter(|finding| finding.part == chapter).map(finding_card);
        let cards: Vec<_> =
            self.threads_in(chapter).map(|thread| thread_card(item, thread)).chain(findings).collect();
        (!cards.is_empty()).then(|| view! {
            <aside aria-label=t!("margin") class="distraction w-full max-w-measure shrink-0 max-xl:mt-8 xl:w-72">
                <h2 class="eyebrow">{t!("margin")}</h2>
                <div id="margin" class="flex flex-col">{cards}</div>
            </aside>
        }.into_any())
    }
}

fn thread_card(item: &ItemView, thread: &Thread) -> AnyView {
    let anchor = thread.first.anchor.as_ref();
    let said = |comment: &Comment| {
        view! {
            <p class="flex items-center gap-2 font-medium">{avatar(&comment.author_name, "size-6")}{comment.author_name.clone()}<span class="meta ml-auto font-normal">{ago(comment.created_at)}</span></p>
            <p class="mt-1.5 mb-2.5 whitespace-pre-line text-ink-2" dir="auto">{comment.body.clone()}</p>
        }
    };
    view! {
        <article class="mt-3 rounded-card border border-warn-fill/60 p-3.5 text-ui" data-mark="mark-comment"
            data-quote=anchor.map(|anchor| anchor.quote.clone()) data-before=anchor.map(|anchor| anchor.before.clone())>
            <p class="meta mb-2 line-clamp-2 font-serif italic" data-passage="">{anchor.map(|anchor| anchor.quote.clone())}</p>
            {[&thread.first].into_iter().chain(&thread.replies).map(said).collect_view()}
            <button type="button" class="btn btn-sm" data-with-editor="" hidden data-resolve=format!("/comments/{}/resolve", thread.first.id)><Icon of=lu::LuCheck class="size-3.5" />{t!("comment-resolve")}</button>
            <a href=format!("{}#thread-{}", paths::dossier(&item.id, "comments"), thread.first.id) target="_blank" class="btn btn-quiet btn-sm">{t!("comment-reply")}</a>
        </article>
    }.into_any()
}

fn finding_card(finding: &Finding) -> AnyView {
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
    }.into_any()
}

use crate::content::anchor::Pointer;
use crate::domain::Audience;
use crate::service::automated::{self, JobState};
use crate::service::comments::{self, Thread};
use crate::ui::prelude::*;
use crate::ui::review::{Composer, MarginThread, PASSAGE_FORM, PassageForm, ThreadView};

#[serializable]
pub struct Notes {
    chapter: String,
    threads: Vec<(ThreadView, Option<Pointer>)>,
    composer: Option<Composer>,
    findings: Vec<Finding>,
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
    pub async fn load(visit: &Visit, item: &FullItem, threads: &[Thread], chapter: &str) -> Result<Self> {
        let threads = Vec::from_iter(threads_in(threads, chapter));
        let pointers = comments::pointers(item, chapter, &threads);
        let item = &item.view;
        // The automated review's findings are the owner's notes, so the margin shows them to nobody else.
        let reviews = if item.is_mine {
            automated::reviews(&visit.app, visit.actor()?, &item.id).await?
        } else {
            Vec::new()
        };
        let latest = reviews.into_iter().find(|review| review.state == JobState::Done);
        let actor = visit.actor()?;
        Ok(Self {
            chapter: chapter.to_owned(),
            threads: threads.iter().map(|thread| ThreadView::of(thread, item, actor)).zip(pointers).collect(),
            composer: Composer::of(item, actor),
            findings: latest
                .into_iter()
                .flat_map(|review| review.report.findings)
                .filter(|finding| finding.part == chapter)
                .collect(),
        })
    }
}

/// The margin holds forms, so it comes after the wizard's form, and is only drawn beside the text.
#[component]
pub fn Margin(notes: Notes, may_decide: bool) -> impl IntoView {
    let Notes { chapter, threads, composer, findings } = notes;
    view! {
        <aside id="beside" aria-label=t!("margin") class="distraction margin-notes" data-live="">
            <h2 class="eyebrow">{t!("margin")}</h2>
            {may_decide
                .then(|| {
                    view! {
                        <div class="mt-2 hidden gap-1 [#beside:has([data-suggests]~[data-suggests])_&]:flex">
                            <button type="button" class="btn btn-sm" data-decides="accept">
                                {t!("suggestion-accept-all")}
                            </button>
                            <button type="button" class="btn btn-quiet btn-sm" data-decides="decline">
                                {t!("suggestion-decline-all")}
                            </button>
                        </div>
                    }
                })}
            <p
                role="alert"
                class="field-error empty:hidden"
                data-offline=t!("editor-offline")
                data-stale=t!("suggestion-stale")
                data-decided=t!("suggestion-decided")
            ></p>
            <div id="margin" data-chapter=chapter class="flex flex-col *:mt-3">
                {threads.map_view(|(thread, pointer)| view! { <MarginThread thread pointer may_decide /> })}
                {findings.map_view(|finding| view! { <FindingCard finding may_decide /> })}
            </div>
        </aside>
        {composer.map(|composer| view! { <PassageForm composer /> })}
        <QuotePicker form_id=PASSAGE_FORM.to_owned() label=t!("comment-on-selection") />
    }
}

#[component]
fn FindingCard(finding: Finding, may_decide: bool) -> impl IntoView {
    let fix = finding.suggestion.clone();
    view! {
        <article
            class="rounded-card border bg-surface border-dashed border-line-strong p-3.5 text-ui"
            data-mark="mark-suggestion"
            data-quote=finding.quote.clone()
            data-before=finding.before.clone()
        >
            <p class="row gap-1.5 text-xs font-medium text-info">
                <Icon of=LuScanText class="size-3.5" />
                {label_of("finding", finding.kind)}
                " "
                <span class="meta ml-auto font-normal">{finding.engine.clone()}</span>
            </p>
            {match &fix {
                Some(fix) => {
                    view! {
                        <p class="diff mt-2 font-serif">
                            <del>{finding.quote.clone()}</del>
                            " "
                            <ins>{fix.clone()}</ins>
                        </p>
                    }
                        .into_any()
                }
                None => {
                    view! {
                        <p class="meta mt-2 line-clamp-2 font-serif italic" data-passage="">
                            {finding.quote.clone()}
                        </p>
                    }
                        .into_any()
                }
            }}
            <p class="mt-1.5 text-ink-2">{finding.message.clone()}</p>
            <div class="mt-2.5 noscript:hidden">
                {fix
                    .filter(|_| may_decide)
                    .map(|fix| {
                        view! {
                            <button type="button" class="btn btn-sm" data-fix=fix>
                                {t!("finding-apply")}
                            </button>
                        }
                    })} <button type="button" class="btn btn-quiet btn-sm" data-dismiss="">
                    {t!("dismiss")}
                </button>
            </div>
        </article>
    }
}

use crate::domain::Finding;
use crate::service::automated::{AiReview, JobState};
use crate::ui::islands::ReviewProgress;
use crate::ui::prelude::*;
use crate::ui::review::commands::{DeleteAutomatedReview, RequestAutomatedReview};

const SHOWN: usize = 6;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct AutomatedView {
    item: ItemId,
    may_request: bool,
    /// The model on offer, and the host that the text would go to.
    model: Option<(String, String)>,
    /// Newest first.
    reviews: Vec<ReviewView>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
struct ReviewView {
    id: String,
    state: JobState,
    percent: i64,
    engines: String,
    at: Millis,
    is_stale: bool,
    may_delete: bool,
    notes: Vec<String>,
    /// Each with the name of its chapter.
    findings: Vec<(Finding, String)>,
}

impl AutomatedView {
    pub fn of(visit: &Visit, item: &ItemView, reviews: Vec<AiReview>) -> Self {
        let placed = |finding: Finding| {
            let index = item
                .outline
                .chapters
                .iter()
                .position(|chapter| chapter.id == finding.part)
                .filter(|_| item.kind() == Kind::Story);
            (finding, index.map(|index| chapter_name(index, "")).unwrap_or_default())
        };
        let review = |review: AiReview| ReviewView {
            id: review.id,
            state: review.state,
            percent: review.percent,
            engines: review.report.engines.join(", "),
            at: review.created_at,
            is_stale: review.revision != item.revision,
            may_delete: visit.viewer().is_some_and(|actor| actor.is_admin()),
            notes: review.report.notes,
            findings: review.report.findings.into_iter().map(placed).collect(),
        };
        Self {
            item: item.id.clone(),
            may_request: item.can(Action::RequestAiReview),
            model: visit
                .app
                .critic
                .as_ref()
                .filter(|_| item.is_mine)
                .map(|critic| (critic.model.clone(), critic.host().to_string())),
            reviews: reviews.into_iter().take(SHOWN).map(review).collect(),
        }
    }
}

#[component]
pub fn AutomatedTab(view: AutomatedView) -> impl IntoView {
    let (item, mut reviews) = (view.item, view.reviews.into_iter());
    let earlier = |review: ReviewView| {
        let summary = t!("automated-earlier", when = ago(review.at), count = review.findings.len());
        view! {
            <details class="mt-4 border-t pt-3">
                <summary class="meta cursor-pointer py-1">{summary}</summary>
                <Review item=item.clone() review />
            </details>
        }
    };
    view! {
        {view.may_request.then(|| view! { <RequestForm item=item.clone() model=view.model /> })}
        {reviews.next().map(|review| view! { <Review item=item.clone() review /> })}
        {reviews.map(earlier).collect_view()}
    }
}

/// The writer is told where their text would go, and it goes only if they tick the box.
#[component]
fn RequestForm(item: ItemId, model: Option<(String, String)>) -> impl IntoView {
    let offer = model.map(|(model, host)| {
        view! {
            <div class="mt-3">
                {Form::default().checkbox("with_model", "true", t!("automated-with-model", model = model))}
                <p class="field-hint mt-0 pl-6.5">{t!("automated-leaves-site", host = host)}</p>
            </div>
        }
    });
    view! {
        <form
            id="run-review"
            method="post"
            action=format!("/items/{item}/ai-reviews")
            data-calls=RequestAutomatedReview::PATH
            class="rounded-card border border-dashed border-line-strong p-4"
        >
            {hidden("item", &item.0)}
            <p class="text-ui text-ink-2">{t!("automated-explained")}</p>
            {offer}
            <RefusalPlace class="mt-3" />
            <button class="btn mt-3">
                <Icon of=lu::LuScanText />
                {t!("automated-run")}
            </button>
        </form>
    }
}

#[component]
fn Review(item: ItemId, review: ReviewView) -> impl IntoView {
    let ReviewView { id, state, percent, engines, at, is_stale, may_delete, notes, findings } = review;
    let delete = may_delete.then(|| view! { <DeleteMenu review=id.clone() /> });
    let body = match state {
        JobState::Queued => view! {
            <p class="mt-3 mb-2 text-ui">
                {t!("automated-working")}" "<a href=visit().here() class="link">
                    {t!("automated-refresh")}
                </a>
            </p>
            <ReviewProgress item review=id percent label=t!("section-automated") />
        }
        .into_any(),
        JobState::Done if findings.is_empty() => {
            view! { <p class="blurb mt-3">{t!("automated-nothing")}</p> }.into_any()
        }
        _ => findings
            .into_iter()
            .map(|(finding, chapter)| view! { <FindingCard finding chapter /> })
            .collect_view()
            .into_any(),
    };
    let note = |note: String| {
        view! {
            <div class="mt-2">
                <Notice tone=Tone::Info icon=lu::LuInfo>
                    {note}
                </Notice>
            </div>
        }
    };
    view! {
        <div class="mt-5 flex items-center justify-between gap-2">
            <p class="meta">
                {dotted([
                    t!("automated-by", engines = engines),
                    ago(at),
                    if is_stale { t!("automated-stale") } else { String::new() },
                ])}
            </p>
            {delete}
        </div>
        {notes.into_iter().map(note).collect_view()}
        {body}
    }
}

#[component]
fn DeleteMenu(review: String) -> impl IntoView {
    view! {
        <MoreMenu label=t!("automated-delete")>
            <form
                method="post"
                action=format!("/ai-reviews/{review}/delete")
                data-calls=DeleteAutomatedReview::PATH
            >
                {hidden("review", &review)}
                {hidden("back", &visit().here())}
                <button class="menu-item font-medium text-danger">{t!("automated-delete-confirm")}</button>
            </form>
        </MoreMenu>
    }
}

#[component]
fn FindingCard(finding: Finding, chapter: String) -> impl IntoView {
    let filled = |text: String| (!text.is_empty()).then_some(text);
    view! {
        <article class="mt-3 rounded-card border border-dashed border-line-strong p-3.5">
            <p class="flex flex-wrap items-center gap-1.5 text-xs font-medium text-info">
                <Icon of=lu::LuScanText class="size-3.5" />
                {t!(&format!("finding-{}", finding.kind.name()))}
                " "
                <span class="meta ml-auto font-normal">{dotted([chapter, finding.engine])}</span>
            </p>
            <p class="mt-2 font-serif text-sm/6 text-ink-2" dir="auto">
                {filled(finding.before)}
                <mark class="mark-suggestion text-ink">{finding.quote}</mark>
                {filled(finding.after)}
            </p>
            <p class="mt-1.5 text-ui">{finding.message}</p>
            {finding
                .suggestion
                .and_then(filled)
                .map(|text| view! { <p class="meta mt-1">{t!("finding-try", suggestion = text)}</p> })}
        </article>
    }
}

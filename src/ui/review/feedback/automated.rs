use crate::service::automated::{self, AiReview, JobState};
use crate::ui::prelude::*;

const SHOWN: usize = 6;

#[serializable]
pub struct AutomatedView {
    item: ItemId,
    may_request: bool,
    /// This names the model on offer, and the host that the text would go to.
    model: Option<(String, String)>,
    /// The newest comes first.
    reviews: Vec<ReviewView>,
}

#[serializable]
struct ReviewView {
    id: String,
    state: JobState,
    percent: i64,
    engines: String,
    at: Millis,
    is_stale: bool,
    may_delete: bool,
    notes: Vec<String>,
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
            may_delete: visit.viewer().is_some_and(automated::may_delete),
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

#[command]
async fn request_automated_review(app: &App, actor: &Actor, item: ItemId, with_model: bool) -> Result<Done> {
    automated::request(app, actor, &item, with_model).await?;
    Ok(Done::default())
}

#[command]
async fn delete_automated_review(app: &App, actor: &Actor, review: String) -> Result<Done> {
    automated::delete(app, actor, &review).await?;
    Ok(Done::saying("done-review-deleted"))
}

#[component]
pub fn AutomatedTab(view: AutomatedView, here: String) -> impl IntoView {
    let item = view.item;
    let mut reviews = view.reviews.into_iter();
    let earlier = |review: ReviewView| {
        let summary = t!("automated-earlier", when = ago(review.at), count = review.findings.len());
        view! {
            <details class="mt-4 border-t pt-3">
                <summary class="meta cursor-pointer py-1">{summary}</summary>
                <Review item=item.clone() review here=here.clone() />
            </details>
        }
    };
    view! {
        {view.may_request.then(|| view! { <RequestForm item=item.clone() model=view.model /> })}
        {reviews.next().map(|review| view! { <Review item=item.clone() review here=here.clone() /> })}
        {reviews.map_view(earlier)}
    }
}

/// The writer is told where their text would go, and it goes only if they tick the box.
#[component]
fn RequestForm(item: ItemId, model: Option<(String, String)>) -> impl IntoView {
    let offer = model.map(|(model, host)| {
        view! {
            <div class="mt-3">
                <Tick name="with_model">{t!("automated-with-model", model)}</Tick>
                <p class="field-hint mt-0 pl-6.5">{t!("automated-leaves-site", host)}</p>
            </div>
        }
    });
    view! {
        <CommandForm
            id="run-review"
            command=RequestAutomatedReview::PATH
            args=fields!(item)
            class="rounded-card border border-dashed border-line-strong p-4"
        >
            <p class="note">{t!("automated-explained")}</p>
            {offer}
            <RefusalPlace />
            <button class="btn mt-3">
                <Icon of=LuScanText />
                {t!("automated-run")}
            </button>
        </CommandForm>
    }
}

#[component]
fn Review(item: ItemId, review: ReviewView, here: String) -> impl IntoView {
    let ReviewView { id, state, percent, engines, at, is_stale, may_delete, notes, findings } = review;
    let args = fields!(review = id);
    let delete = may_delete.then(|| view! {
        <MoreMenu label=t!("automated-delete")>
            <CommandButton command=DeleteAutomatedReview::PATH args class="menu-item font-medium text-danger">
                {t!("automated-delete-confirm")}
            </CommandButton>
        </MoreMenu>
    });
    let body = match state {
        JobState::Queued => view! {
            <p class="mt-3 mb-2 text-ui">
                {t!("automated-working")}" "<a href=here class="link">
                    {t!("automated-refresh")}
                </a>
            </p>
            <ReviewProgress item review=id percent label=t!("section-automated") />
        }
        .into_any(),
        JobState::Done if findings.is_empty() => {
            view! { <p class="blurb mt-3">{t!("automated-nothing")}</p> }.into_any()
        }
        _ => findings.map_view(|(finding, chapter)| view! { <FindingCard finding chapter /> }).into_any(),
    };
    let note = |note: String| {
        view! {
            <Notice tone=Tone::Info class="mt-2">
                {note}
            </Notice>
        }
    };
    view! {
        <div class="mt-5 row justify-between gap-2">
            <p class="meta">
                <Dotted parts=[
                    t!("automated-by", engines),
                    ago(at),
                    if is_stale { t!("automated-stale") } else { String::new() },
                ] />
            </p>
            {delete}
        </div>
        {notes.map_view(note)}
        {body}
    }
}

#[component]
fn FindingCard(finding: Finding, chapter: String) -> impl IntoView {
    let filled = |text: String| (!text.is_empty()).then_some(text);
    view! {
        <article class="mt-3 rounded-card border border-dashed border-line-strong p-3.5">
            <p class="cluster gap-1.5 text-xs font-medium text-info">
                <Icon of=LuScanText class="size-3.5" />
                {label_of("finding", finding.kind)}
                " "
                <span class="meta ml-auto font-normal">
                    <Dotted parts=[chapter, finding.engine] />
                </span>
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

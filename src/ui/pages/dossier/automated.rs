use axum::response::{IntoResponse, Redirect};

use crate::domain::Finding;
use crate::service::automated::{self, AiReview, JobState};
use crate::ui::islands::ReviewProgress;
use crate::ui::prelude::*;

const EARLIER_SHOWN: usize = 5;

pub async fn request_review(visit: Visit, Path(id): Path<ItemId>, typed: Fields) -> Result<Response> {
    automated::request(&visit.app, visit.actor()?, &id, typed.filled("with_model").is_some()).await?;
    Ok(Redirect::to(&paths::dossier(&id, "automated")).into_response())
}

pub async fn delete_review(visit: Visit, Path(id): Path<String>, typed: Fields) -> Result<Response> {
    automated::delete(&visit.app, visit.actor()?, &id).await?;
    Ok(visit.done(paths::local(typed.get("back")).unwrap_or(paths::QUEUE), "done-review-deleted"))
}

pub fn view(item: &ItemView, reviews: &[AiReview]) -> AnyView {
    let earlier = |review: &AiReview| {
        let summary =
            t!("automated-earlier", when = ago(review.created_at), count = review.report.findings.len());
        view! { <details class="mt-4 border-t pt-3"><summary class="meta cursor-pointer py-1">{summary}</summary>{one(item, review)}</details> }
    };
    view! {
        {item.can(Action::RequestAiReview).then(|| request_form(item))}
        {reviews.first().map(|latest| one(item, latest))}
        {reviews.iter().skip(1).take(EARLIER_SHOWN).map(earlier).collect_view()}
    }
    .into_any()
}

/// The writer is told where their text would go, and it goes only if they tick the box.
fn request_form(item: &ItemView) -> AnyView {
    let visit = visit();
    let offer = visit.app.critic.as_ref().filter(|_| item.is_mine).map(|critic| {
        view! {
            <div class="mt-3">
                {Form::default().checkbox("with_model", "true", t!("automated-with-model", model = &critic.model))}
                <p class="field-hint mt-0 pl-6.5">{t!("automated-leaves-site", host = critic.host())}</p>
            </div>
        }
    });
    view! {
        <form method="post" action=format!("/items/{}/ai-reviews", item.id) class="rounded-card border border-dashed border-line-strong p-4">
            <p class="text-ui text-ink-2">{t!("automated-explained")}</p>
            {offer}
            <button class="btn mt-3"><Icon of=lu::LuScanText />{t!("automated-run")}</button>
        </form>
    }
    .into_any()
}

fn one(item: &ItemView, review: &AiReview) -> AnyView {
    let (visit, report) = (visit(), &review.report);
    let delete = visit.viewer().is_some_and(|actor| actor.is_admin()).then(|| {
        let confirm = post_button(
            format!("/ai-reviews/{}/delete", review.id),
            "menu-item font-medium text-danger",
            t!("automated-delete-confirm"),
        );
        more_menu(t!("automated-delete"), confirm)
    });
    let body = match review.state {
        JobState::Queued => view! {
            <p class="mt-3 mb-2 text-ui">{t!("automated-working")}" "<a href=visit.here() class="link">{t!("automated-refresh")}</a></p>
            <ReviewProgress item=item.id.clone() review=review.id.clone() percent=review.percent label=t!("section-automated") />
        }
        .into_any(),
        JobState::Done if report.findings.is_empty() => view! { <p class="blurb mt-3">{t!("automated-nothing")}</p> }.into_any(),
        _ => report.findings.iter().map(|found| finding(item, found)).collect_view().into_any(),
    };
    let is_stale = review.revision != item.revision;
    view! {
        <div class="mt-5 flex items-center justify-between gap-2">
            <p class="meta">{dotted([t!("automated-by", engines = report.engines.join(", ")), ago(review.created_at), if is_stale { t!("automated-stale") } else { String::new() }])}</p>
            {delete}
        </div>
        {report.notes.iter().map(|note| view! { <div class="mt-2">{notice(Tone::Info, lu::LuInfo, note.clone())}</div> }).collect_view()}
        {body}
    }
    .into_any()
}

fn finding(item: &ItemView, finding: &Finding) -> AnyView {
    let chapter = item
        .outline
        .chapters
        .iter()
        .position(|chapter| chapter.id == finding.part)
        .filter(|_| item.kind() == Kind::Story);
    let context = |text: &String| (!text.is_empty()).then(|| text.clone());
    let suggestion = finding.suggestion.clone().filter(|text| !text.is_empty());
    view! {
        <article class="mt-3 rounded-card border border-dashed border-line-strong p-3.5">
            <p class="flex flex-wrap items-center gap-1.5 text-xs font-medium text-info">
                <Icon of=lu::LuScanText class="size-3.5" />
                {t!(&format!("finding-{}", finding.kind.name()))}
                " "
                <span class="meta ml-auto font-normal">{dotted([chapter.map(|index| chapter_name(index, "")).unwrap_or_default(), finding.engine.clone()])}</span>
            </p>
            <p class="mt-2 font-serif text-sm/6 text-ink-2" dir="auto">
                {context(&finding.before)}<mark class="mark-suggestion text-ink">{finding.quote.clone()}</mark>{context(&finding.after)}
            </p>
            <p class="mt-1.5 text-ui">{finding.message.clone()}</p>
            {suggestion.map(|text| view! { <p class="meta mt-1">{t!("finding-try", suggestion = text)}</p> })}
        </article>
    }
    .into_any()
}

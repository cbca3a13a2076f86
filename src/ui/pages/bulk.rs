//! Requesting, sharing or deciding several items at once, and the result for each.

use super::errors::rescue;
use crate::domain::{Format, ItemRole, Problem, Step};
use crate::service::publishing::{self, BatchResult, Decision};
use crate::service::sharing::{self, People};
use crate::ui::prelude::*;

const BAR: &str =
    "hidden flex-wrap items-end gap-3 border-t bg-surface p-4 group-has-[[form=bulk]:checked]/bulk:flex";

pub async fn from_library(visit: Visit, typed: Fields) -> Response {
    let outcome = async {
        let (app, actor, ids) = (&visit.app, visit.actor()?, typed.all("items").map(ItemId::from).collect());
        let results = match typed.get("do") {
            Some("request") => publishing::request_many(app, actor, ids, None).await?,
            _ => {
                let role = typed.choice("role")?.unwrap_or(ItemRole::Viewer);
                sharing::grant_many(app, actor, ids, &People::named(&typed.text("usernames")), role).await?
            }
        };
        show_results(&visit, &results, paths::LIBRARY, &typed).await
    };
    outcome.await.unwrap_or_else(|error| rescue(&visit, &error, &typed))
}

/// Each ticked value is `item:submission`.
pub async fn decide(visit: Visit, typed: Fields) -> Response {
    let outcome = async {
        let step: Step = typed.choice("action")?.ok_or(Error::invalid("action", Problem::Required))?;
        if step.needs_reason() && typed.filled("reason").is_none() {
            return Err(Error::invalid("reason", Problem::Required));
        }
        let targets = typed
            .all("items")
            .filter_map(|value| value.split_once(':'))
            .map(|(id, sent)| (id.into(), Some(sent.to_owned())));
        let decision = Decision {
            reason: typed.owned("reason"),
            format: typed.choice("format")?.filter(|_| step == Step::DecideFormat),
            ..Decision::of(step)
        };
        let results =
            publishing::decide_many(&visit.app, visit.actor()?, targets.collect(), &decision).await?;
        show_results(&visit, &results, paths::QUEUE, &typed).await
    };
    outcome.await.unwrap_or_else(|error| rescue(&visit, &error, &typed))
}

/// Goes at the foot of a list inside an element of class `group/bulk`.
pub fn library_bar(items: &[ItemView]) -> AnyView {
    let (form, policy) =
        (Form::default(), view! { <a href="/policy" class="link">{t!("policy-title")}</a> }.into_any());
    let request = view! {
        <div class="flex basis-full flex-wrap items-center gap-3 border-t pt-3">
            <p class="mr-auto text-ui text-ink-2">{with_slot(&t!("bulk-request-hint", policy = SLOT), policy)}</p>
            <button name="do" value="request" formnovalidate class="btn btn-primary">{t!("bulk-request")}</button>
        </div>
    };
    // Sharing comes first, so that Enter in its field does not ask to publish.
    view! {
        <form id="bulk" method="post" action="/library/selected" class=format!("{BAR} sticky bottom-0 rounded-b-card")>
            <div class="flex-1 basis-40">{form.field("usernames").required().input("text")}</div>
            {form.field("role").select(choices("item-role", &ItemRole::ALL[..4]))}
            <button name="do" value="share" class="btn">{t!("bulk-share")}</button>
            {items.iter().any(|item| item.verdict(Action::RequestPublish).is_some()).then_some(request)}
        </form>
    }
    .into_any()
}

/// Offers the steps that this person can take on at least one of `items`.
pub fn decide_bar(items: &[ItemView]) -> AnyView {
    let steps: Vec<_> = Step::ALL
        .iter()
        .copied()
        .filter(|&step| items.iter().any(|item| item.verdict(Action::Review(step)).is_some()))
        .collect();
    let form = Form::default();
    let formats =
        Format::ALL.iter().map(|format| (format.name(), t!(&format!("format-{}-explained", format.name()))));
    view! {
        <form id="bulk" method="post" action="/admin/submissions" class=format!("{BAR} sticky bottom-0")>
            <div class="flex-1">{form.labelled("action", t!("bulk-step")).select(choices("action", &steps))}</div>
            {steps.contains(&Step::DecideFormat).then(|| view! { <div class="min-w-0 flex-1">{form.field("format").select(formats.collect())}</div> })}
            <div class="basis-full">{form.labelled("reason", t!("bulk-reason")).textarea(1)}</div>
            <button class="btn btn-primary ml-auto">{t!("bulk-decide")}</button>
        </form>
    }
    .into_any()
}

async fn show_results(
    visit: &Visit,
    results: &[BatchResult],
    back: &'static str,
    typed: &Fields,
) -> Result<Response> {
    let desk = Desk::load(visit).await?;
    Ok(visit.render(|| {
        let has_failure = results.iter().any(|result| result.outcome.is_err());
        let unused_reason = typed
            .filled("reason")
            .filter(|_| has_failure)
            .map(|_| Form::of(typed.clone()).field("reason").textarea(4));
        let title = t!(
            "bulk-results",
            done = results.iter().filter(|result| result.outcome.is_ok()).count(),
            count = results.len()
        );
        let main = view! {
            <div class="max-w-3xl">
                {page_heading(title.clone(), view! { <a href=back class="btn">{t!("finish-done")}</a> })}
                <ul class="card mt-6 divide-y">{results.iter().map(result_row).collect_view()}</ul>
                {unused_reason.map(|field| view! { <div class="mt-5">{field}</div> })}
            </div>
        };
        Page::new(title, desk.frame(main))
    }))
}

fn result_row(result: &BatchResult) -> AnyView {
    let (detail, outcome) = match (&result.outcome, &result.item) {
        (Ok(()), item) => (
            item.as_ref().map(|item| status_name(item.status)).unwrap_or_default(),
            badge("badge-published", t!("bulk-done")),
        ),
        (Err(error), _) => (reason_for(error), badge("badge-rejected", t!("bulk-not-done"))),
    };
    let line = match &result.item {
        Some(item) => item_line(item, paths::item(item), detail),
        None => view! { <p class="flex-1 text-ui text-ink-2">{dotted([t!("bulk-unseen"), detail])}</p> }
            .into_any(),
    };
    view! { <li class="flex items-center gap-3 px-4 py-3">{line}{outcome}</li> }.into_any()
}

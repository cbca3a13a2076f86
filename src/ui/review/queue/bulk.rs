use super::decision::StepFields;
use super::steps::{label, skips_desks};
use crate::ui::prelude::*;
use publishing::Decision;

impl FromForm for Vec<(ItemId, String)> {
    fn read(form: &Fields, name: &str) -> Result<Self> {
        Ok(form
            .all(name)
            .filter_map(|row| row.split_once(':'))
            .map(|(item, sent)| (item.into(), sent.to_owned()))
            .collect())
    }
}

/// A form of an earlier release sends a hidden reason with any step, which the writer must not read.
#[serializable]
#[derive(Default)]
pub struct Reason(Option<String>);

impl FromForm for Reason {
    fn read(form: &Fields, name: &str) -> Result<Self> {
        let step: ReviewStep = form.read("action")?;
        Ok(Self(form.owned(name).filter(|_| step.needs_reason())))
    }
}

#[command]
async fn ask_decide_many(visit: &Visit, ticked: Ticked, #[field("action")] step: ReviewStep) -> Result<Done> {
    reading::require_staff(visit.actor()?)?;
    let publishes = matches!(step, ReviewStep::Approve | ReviewStep::Publish);
    let selection = ticked
        .judged(visit, Prefer::Submitted, publishes, |item| item.verdict(Action::Review(step)).cloned())
        .await?;
    let skips = selection.taken.iter().any(|item| skips_desks(item, step));
    let effect = if skips { t!("bulk-effect-skip-desks") } else { label_of("bulk-effect", step) };
    let format = Format::for_chapters(
        selection.taken.iter().map(|item| item.outline.chapters.len()).max().unwrap_or(0),
    );
    Ok(Done::asking(visit.fragment(|| {
        view! {
            <BulkQuestion
                selection
                step=label(step, skips)
                command=DecideMany::PATH
                args=fields!(action = step.name())
                values=fields!(format = format.name())
            >
                <p class="blurb">{effect}</p>
                <StepFields step reason_label=t!("bulk-reason") />
            </BulkQuestion>
        }
    })))
}

/// Each item comes with the submission that was listed for it.
#[command]
async fn decide_many(
    app: &App,
    actor: &Actor,
    items: Vec<(ItemId, String)>,
    #[field("action")] step: ReviewStep,
    format: Option<Format>,
    #[server(default)] reason: Reason,
) -> Result<Done> {
    let Reason(reason) = reason;
    if step.needs_reason() && reason.as_deref().is_none_or(|reason| reason.trim().is_empty()) {
        return Err(Error::invalid("reason", Problem::Required));
    }
    let items = items.into_iter().map(|(item, sent)| (item, Some(sent))).collect();
    let decision = Decision {
        reason,
        format: format.filter(|_| step == ReviewStep::DecideFormat),
        ..Decision::of(step)
    };
    Ok(Done::with_results(results_of(&publishing::decide_many(app, actor, items, &decision).await?)))
}

#[component]
pub fn QueueBulkBar(steps: Vec<(ReviewStep, String)>) -> impl IntoView {
    let button = |(step, label): (ReviewStep, String)| {
        view! {
            <button name="action" value=step.name() class="btn btn-sm">
                {label}
            </button>
        }
    };
    view! {
        <BulkBar command=AskDecideMany::PATH>
            <div role="group" aria-label=t!("bulk-step") class="cluster gap-2">
                {steps.map_view(button)}
            </div>
        </BulkBar>
    }
}

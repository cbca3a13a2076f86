//! One step on several submissions.

use crate::domain::{Format, Step};
use crate::ui::errors::rescue;
use crate::ui::prelude::*;
use crate::ui::review::commands::DecideMany;

pub async fn post(visit: Visit, typed: Fields) -> Response {
    let outcome = async { results_page(&visit, DecideMany::post(&typed).await?, paths::QUEUE, &typed).await };
    outcome.await.unwrap_or_else(|error| rescue(&visit, &error, &typed))
}

/// It asks for a reason, or a format, only while the chosen step takes one.
#[component]
pub fn QueueBulkBar(steps: Vec<(Step, String)>) -> impl IntoView {
    let form = Form::default();
    let formats = Format::ALL
        .iter()
        .map(|format| (format.name(), t!(&format!("format-{}-explained", format.name()))))
        .collect();
    let steps = [("", t!("bulk-choose"))]
        .into_iter()
        .chain(steps.into_iter().map(|(step, label)| (step.name(), label)))
        .collect();
    view! {
        <BulkBar action=paths::QUEUE calls=DecideMany::PATH>
            <div class="min-w-0 flex-1">
                {form.labelled("action", t!("bulk-step")).required().select(steps)}
            </div>
            <div class="basis-full" data-for-format="">
                {form.field("format").select(formats)}
            </div>
            <div class="basis-full" data-for-reason="">
                {form.labelled("reason", t!("bulk-reason")).textarea(2)}
            </div>
            <button class="btn btn-primary ml-auto">{t!("bulk-decide")}</button>
        </BulkBar>
    }
}

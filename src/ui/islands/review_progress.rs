use std::time::Duration;

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::refused::Refused;
use crate::domain::ItemId;

const ASK_EVERY: Duration = Duration::from_secs(1);

/// How far an automated review has come. The page is loaded afresh when it is over.
#[island]
pub fn ReviewProgress(item: ItemId, review: String, percent: i64, label: String) -> impl IntoView {
    let percent = RwSignal::new(percent);
    let is_over = StoredValue::new(false);
    Effect::new(move || {
        let (item, review) = (item.clone(), review.clone());
        let ask = move || {
            let asking = review_percent(item.clone(), review.clone());
            spawn_local(async move {
                match asking.await {
                    Ok(Some(reached)) => percent.set(reached),
                    Ok(None) if !is_over.get_value() => {
                        is_over.set_value(true);
                        let _ = window().location().reload();
                    }
                    _ => {}
                }
            });
        };
        let _ = set_interval(ask, ASK_EVERY);
    });
    view! {
        <svg role="progressbar" class="meter text-info" aria-label=label aria-valuenow=percent>
            <rect width=move || format!("{}%", percent.get().max(3)) height="100%" fill="currentColor" />
        </svg>
    }
}

/// Nothing once it is no longer queued.
#[server(prefix = "/fn", endpoint = "review_percent")]
async fn review_percent(item: ItemId, review: String) -> Result<Option<i64>, Refused> {
    use crate::service::automated::{self, JobState};
    let visit = crate::ui::visit::visit();
    let reviews = automated::reviews_at_a_glance(&visit.app, visit.actor()?, &item).await?;
    Ok(reviews
        .iter()
        .find(|found| found.id == review && found.state == JobState::Queued)
        .map(|found| found.percent))
}

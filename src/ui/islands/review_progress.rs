use leptos::prelude::*;
use leptos::task::spawn_local;

use super::events::{CHANGED, listen_for};
use super::refused::Refused;
use crate::domain::ItemId;

#[island]
pub fn ReviewProgress(item: ItemId, review: String, percent: i64, label: String) -> impl IntoView {
    let percent = RwSignal::new(percent);
    listen_for(&[CHANGED], move || {
        let asking = review_percent(item.clone(), review.clone());
        spawn_local(async move {
            if let Ok(reached) = asking.await {
                percent.try_set(reached.unwrap_or(100));
            }
        });
    });
    view! {
        <svg role="progressbar" class="meter text-info" aria-label=label aria-valuenow=percent>
            <rect width=move || format!("{}%", percent.get().max(3)) height="100%" fill="currentColor" />
        </svg>
    }
}

/// Returns `None` once the review has left the queue.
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

mod assignee;
mod bulk;
mod decision;
mod list;
mod query;
mod steps;
mod submission;

use list::{QueueList, load_queue};
use query::QueueQuery;
use submission::{Pane, SubmissionPane, load_submission};

use super::feedback::{FeedbackIslands, FeedbackQuery};
use crate::ui::prelude::*;

pub async fn show(visit: Visit, open: Option<Path<ItemId>>) -> Result<Response> {
    visit.actor()?;
    let open = open.map(|Path(id)| id);
    let query = QueueQuery::from_address(&visit.query)?;
    let list = load_queue(query.clone(), visit.query.owned("cursor")).await?;
    let began_on = visit.redraws.clone().filter(|began_on| !began_on.is_empty());
    let pane = match open.clone() {
        Some(id) => {
            load_submission(id, query.clone(), FeedbackQuery::from_address(&visit.query)?, began_on.clone())
                .await?
        }
        None => Pane::NoneChosen { has_rows: !list.is_empty() },
    };
    // A submission that has gone by the reviewer's own act is no error.
    let is_missing = matches!(pane, Pane::Gone) && visit.redraws.is_none() && visit.flash.is_none();
    // Links keep the list as it is shown, but not the open submission's tab.
    let listing =
        FeedbackQuery::PARAMETERS.iter().fold(visit.query.clone(), |query, name| query.without(name));
    let layout = visit
        .layout()
        .await?
        .live(paths::QUEUE)
        .beginning_on(began_on.or(pane.submission()).unwrap_or_default());
    let is_open = open.is_some();
    let page = layout.edge_to_edge(pane.title(), || {
        view! {
            <div class="flex flex-1 lg:h-[calc(100dvh-3.5rem)] lg:flex-none xl:h-dvh">
                <div
                    id="queue"
                    class="group/bulk flex w-full min-w-0 shrink-0 flex-col lg:w-100 lg:border-r 2xl:w-120"
                    class=("max-lg:hidden", is_open)
                >
                    <QueueList query=&query listing=&listing list open />
                    <KeyLegend />
                </div>
                <section
                    id="pane"
                    aria-label=t!("submission-selected")
                    class="flex min-w-0 flex-1 flex-col bg-surface"
                    class=("max-lg:hidden", !is_open)
                >
                    <SubmissionPane pane query=&query listing=&listing path=&visit.path />
                </section>
            </div>
            <FeedbackIslands />
        }
    })?;
    Ok(if is_missing { (Error::from(WrongState::NotInReview).status(), page).into_response() } else { page })
}

#[component]
fn KeyLegend() -> impl IntoView {
    view! {
        <QueueKeys>
            <p
                id="keys"
                class="meta hidden h-10 shrink-0 items-center gap-1.5 border-t px-5 pointer-fine:in-data-hydrated:flex"
            >
                <kbd class="kbd">"J"</kbd>
                <kbd class="kbd">"K"</kbd>
                <span class="mr-3">{t!("key-move")}</span>
                <kbd class="kbd">"Enter"</kbd>
                <span class="mr-3">{t!("key-open")}</span>
                <span class="contents [body:not(:has([data-take]))_&]:hidden">
                    <kbd class="kbd">"A"</kbd>
                    {t!("key-assign")}
                </span>
            </p>
        </QueueKeys>
    }
}

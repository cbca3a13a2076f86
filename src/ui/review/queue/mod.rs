//! The submissions queue, beside the submission that is open.

mod assignee;
pub mod bulk;
mod decision;
mod list;
mod submission;

use list::{QueueList, load_queue};
use submission::{Pane, SubmissionPane, load_submission};

use super::commands::{Assign, QueueQuery, ReviewCommands};
use super::feedback::{FeedbackIslands, FeedbackQuery};
use crate::domain::{Problem, Step, WrongState};
use crate::ui::errors::rescue;
use crate::ui::islands::QueueKeys;
use crate::ui::prelude::*;

pub async fn show(visit: Visit) -> Result<Response> {
    page(&visit, None, Form::default()).await
}

pub async fn show_submission(visit: Visit, Path(id): Path<ItemId>) -> Result<Response> {
    page(&visit, Some(id), Form::default()).await
}

pub async fn post(visit: Visit, Path(id): Path<ItemId>, typed: Fields) -> Response {
    let form = Fields([typed.0.clone(), visit.query.0.clone()].concat()).with("item", &id);
    let outcome = async {
        match typed.choice::<Step>("action")? {
            Some(step) => decision::post(step, &form).await,
            None if typed.get("assignee_id").is_some() => Assign::post(&form).await,
            None => Err(Error::invalid("action", Problem::Required)),
        }
    };
    match outcome.await {
        Ok(done) => done.redirect(&visit.address()),
        Err(error) => {
            let again = page(&visit, Some(id), Form::refused(typed.clone(), error.clone())).await;
            again.unwrap_or_else(|_| rescue(&visit, &error, &typed))
        }
    }
}

/// `path`, with the list as it is shown but not the open submission's tab.
fn in_same_list(path: &str) -> String {
    FeedbackQuery::PARAMETERS.iter().fold(visit().query.clone(), |query, name| query.without(name)).at(path)
}

async fn page(visit: &Visit, open: Option<ItemId>, form: Form) -> Result<Response> {
    visit.actor()?;
    let query = QueueQuery::from_address(&visit.query)?;
    let list = load_queue(query.clone(), visit.query.owned("cursor")).await?;
    let seen = visit.redraws.clone().filter(|seen| !seen.is_empty());
    let pane = match &open {
        Some(id) => {
            load_submission(
                id.clone(),
                query.clone(),
                FeedbackQuery::from_address(&visit.query)?,
                seen.clone(),
            )
            .await?
        }
        None => Pane::NoneChosen { has_rows: !list.is_empty() },
    };
    let is_gone = matches!(pane, Pane::Gone) && visit.redraws.is_none();
    let error = form.error.clone().or(is_gone.then(|| WrongState::NotInReview.into()));
    let islands = || {
        view! {
            <ReviewCommands />
            <FeedbackIslands />
        }
        .into_any()
    };
    let desk = Desk::load(visit)
        .await?
        .live(paths::QUEUE)
        .having_seen(seen.or(pane.submission()).unwrap_or_default())
        .with_islands(islands);
    Ok(visit.render(|| {
        let (title, is_open) = (pane.title(), open.is_some());
        let main = view! {
            <div class="flex flex-1 lg:h-[calc(100dvh-3.5rem)] lg:flex-none xl:h-dvh">
                <div
                    id="queue"
                    class="group/bulk flex w-full min-w-0 shrink-0 flex-col lg:w-100 lg:border-r 2xl:w-120"
                    class=("max-lg:hidden", is_open)
                >
                    <QueueList query list open />
                    <KeyLegend />
                </div>
                <section
                    id="pane"
                    aria-label=t!("submission-selected")
                    class="flex min-w-0 flex-1 flex-col bg-surface"
                    class=("max-lg:hidden", !is_open)
                >
                    <SubmissionPane pane form />
                </section>
            </div>
        };
        Page::new(title, desk.edge_to_edge(main)).refused(error.as_ref())
    }))
}

#[component]
fn KeyLegend() -> impl IntoView {
    let legend = view! {
        <p class="meta flex h-10 items-center gap-1.5 border-t px-5 pointer-coarse:hidden">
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
    }
    .into_any();
    view! {
        <div id="keys">
            <QueueKeys>{legend}</QueueKeys>
        </div>
    }
}

//! The submissions queue, beside the submission that is open.

mod decision;
mod list;
mod panel;

use super::dossier::{self, Dossier};
use super::errors::rescue;
use crate::domain::{Edition, Prefer, Problem, Step, WrongState};
use crate::service::publishing::{self, Decision};
use crate::service::reading;
use crate::ui::prelude::*;

pub async fn queue_page(visit: Visit) -> Result<Response> {
    page(&visit, None, &Form::default()).await
}

pub async fn submission_page(visit: Visit, Path(id): Path<ItemId>) -> Result<Response> {
    with_submission(&visit, &id, Form::default()).await
}

pub async fn decide(visit: Visit, Path(id): Path<ItemId>, typed: Fields) -> Response {
    match take_step(&visit, &id, &typed).await {
        Ok(onward) => onward,
        Err(error) => {
            let again = with_submission(&visit, &id, Form::refused(typed.clone(), error.clone())).await;
            again.unwrap_or_else(|_| rescue(&visit, &error, &typed))
        }
    }
}

async fn take_step(visit: &Visit, id: &ItemId, typed: &Fields) -> Result<Response> {
    let actor = visit.actor()?;
    let step: Step = typed.choice("action")?.ok_or(Error::invalid("action", Problem::Required))?;
    let (reason, submission_id) = (typed.owned("reason"), typed.owned("submission_id"));
    publishing::decide(
        &visit.app,
        actor,
        id,
        Decision { step, reason, format: typed.choice("format")?, submission_id },
    )
    .await?;
    let stays_open = matches!(step, Step::Claim | Step::TakeOver | Step::FinalApprove);
    let to = if stays_open { visit.address() } else { queue_address(visit, paths::QUEUE) };
    Ok(visit.done(&to, &format!("done-{}", step.name())))
}

/// `path`, with the queue's filters but not the open submission's tab.
fn queue_address(visit: &Visit, path: &str) -> String {
    dossier::OWN_PARAMETERS.iter().fold(visit.query.clone(), |query, name| query.without(name)).at(path)
}
async fn with_submission(visit: &Visit, id: &ItemId, form: Form) -> Result<Response> {
    let actor = visit.actor()?;
    reading::require_staff(actor)?;
    match reading::open(&visit.app, Some(actor), id, Prefer::Submitted).await {
        Ok(item) if item.view.edition == Edition::Submitted || item.view.submission().is_some() => {
            page(visit, Some(Dossier::load(visit, item).await?), &form).await
        }
        Ok(_) | Err(Error::HIDDEN) => {
            page(visit, None, &Form { error: form.error.or(Some(WrongState::NotInReview.into())), ..form })
                .await
        }
        Err(error) => Err(error),
    }
}

async fn page(visit: &Visit, open: Option<Dossier>, form: &Form) -> Result<Response> {
    let queue = list::Queue::load(visit).await?;
    let desk = Desk::load(visit).await?;
    Ok(visit.render(|| {
        let is_list_hidden = open.is_some() || form.error.is_some();
        let detail = match &open {
            Some(dossier) => panel::view(dossier, form),
            None if form.error.is_some() => panel::gone(form),
            None => panel::none_chosen(queue.is_empty()),
        };
        let main = view! {
            <div class="flex flex-1 lg:h-[calc(100dvh-3.5rem)] lg:flex-none xl:h-dvh">
                <div class="group/bulk flex w-full min-w-0 shrink-0 flex-col lg:w-120 lg:border-r" class=("max-lg:hidden", is_list_hidden)>
                    {queue.view(open.as_ref().map(|open| &open.item.view.id))}
                </div>
                <section aria-label=t!("submission-selected") class="flex min-w-0 flex-1 flex-col bg-surface" class=("max-lg:hidden", !is_list_hidden)>
                    {detail}
                </section>
            </div>
        };
        let title = open.as_ref().map_or_else(|| t!("nav-submissions"), |open| t!("submission-title", item = title_of(&open.item.view)));
        Page::new(title, desk.edge_to_edge(main)).refused(form.error.as_ref())
    }))
}

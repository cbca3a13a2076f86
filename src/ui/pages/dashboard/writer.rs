use super::worklist;
use crate::domain::{SiteRole, Status};
use crate::service::reading::{self, LibraryFilter, Shelf, Standing};
use crate::service::{PageRequest, account};
use crate::ui::pages::account::consent_panel;
use crate::ui::pages::library::{self, latest_word, next_step};
use crate::ui::prelude::*;

const ROWS: i64 = 8;

pub async fn page(visit: &Visit) -> Result<Response> {
    let (app, actor) = (&visit.app, visit.actor()?);
    let mut shelves = Vec::new();
    for standing in [Standing::Changes, Standing::Draft, Standing::InReview] {
        let filter = LibraryFilter { shelf: Shelf::Mine, types: Vec::new(), standing: Some(standing) };
        shelves.push(reading::library(app, actor, &filter, &PageRequest::first(ROWS)).await?.items);
    }
    let [sent_back, drafts, in_review] = <[_; 3]>::try_from(shelves).map_err(|_| Error::Internal)?;
    let (me, quota) = (account::me(app, actor).await?, reading::quota(app, actor).await?);
    let is_newcomer = reading::library_counts(app, actor).await?.mine == 0;
    let desk = Desk::load(visit).await?.watching(&drafts);

    Ok(visit.render(|| {
        let in_library = |standing: Standing| Some((format!("{}?standing={}", paths::LIBRARY, standing.name()), t!("dashboard-see-all")));
        let work = match is_newcomer {
            true => view! { <div class="card mt-6">{library::invitation_to_begin()}</div> }.into_any(),
            false => view! {
                {(!sent_back.is_empty()).then(|| worklist(t!("dashboard-sent-back"), sent_back.iter().map(to_do).collect(), String::new(), in_library(Standing::Changes)))}
                {worklist(t!("dashboard-drafts"), drafts.iter().map(to_do).collect(), t!("dashboard-no-drafts"), in_library(Standing::Draft))}
                {worklist(t!("dashboard-in-review"), in_review.iter().map(under_way).collect(), t!("dashboard-none-in-review"), in_library(Standing::InReview))}
            }
            .into_any(),
        };
        let main = view! {
            {page_heading(t!("dashboard-greeting", name = &actor.name), library::new_buttons(&quota))}
            {(me.role == SiteRole::Learner && me.consent_at.is_none()).then(|| consent_panel(&me, &Form::default()))}
            {work}
            <div class="mt-8">{meters(&quota)}</div>
        };
        Page::new(t!("nav-dashboard"), desk.frame(main))
    }))
}

fn to_do(item: &ItemView) -> AnyView {
    let is_ready = item.status == Status::Draft && item.can(Action::RequestPublish);
    let send = is_ready.then(|| view! { <a href=paths::edit(&item.id, "review") class="btn btn-sm">{t!("prepare-to-publish")}</a> });
    view! { <div class="flex min-w-0 flex-1 basis-56">{item_line(item, paths::item(item), latest_word(item))}</div>{badges(item)}{send}{next_step(item)} }.into_any()
}

fn under_way(item: &ItemView) -> AnyView {
    let sent =
        item.submission().map(|sent| t!("dashboard-sent", when = ago(sent.submitted_at))).unwrap_or_default();
    let assignee = assignee_name(item).map(|name| t!("assigned-to", name = name)).unwrap_or_default();
    view! {
        <div class="flex min-w-0 flex-1 basis-56">{item_line(item, paths::dossier(&item.id, "history"), dotted([sent, assignee]))}</div>
        <div class="w-full lg:w-140">{stages(item)}</div>
    }
    .into_any()
}

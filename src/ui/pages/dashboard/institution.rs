//! An institution's guilds, one at a time: who needs consent, and where their submissions stand.

use crate::domain::{SiteRole, UserId};
use crate::service::PageRequest;
use crate::service::guilds::{self, Member, Progress};
use crate::ui::pages::admin::people::consent_switch;
use crate::ui::pages::guilds::founding;
use crate::ui::prelude::*;

const PAGE_SIZE: i64 = 30;

pub async fn page(visit: &Visit) -> Result<Response> {
    let (app, actor) = (&visit.app, visit.actor()?);
    let mut run = guilds::mine(app, actor, &PageRequest::first(PageRequest::MAX_LIMIT)).await?.items;
    run.retain(|guild| guild.manages);
    let open = run.iter().find(|guild| Some(guild.id.as_str()) == visit.query.get("guild")).or(run.first());
    let details = match open {
        Some(guild) => Some((
            guild,
            guilds::guild(app, actor, &guild.id).await?.1,
            guilds::submissions(app, actor, &guild.id, &visit.paging(PAGE_SIZE)?).await?,
        )),
        None => None,
    };
    let desk = Desk::load(visit).await?;

    Ok(visit.render(|| {
        let body = match &details {
            None => view! { <div class="card mt-6">{empty_state(lu::LuUsersRound, t!("institution-begin"), t!("institution-begin-hint"), None)}</div> }.into_any(),
            Some((guild, members, sent)) => {
                let tab = |other: &guilds::Guild| Tab { href: visit.refiltered("guild", &other.id), label: other.name.clone(), count: Some(other.members), is_current: other.id == guild.id };
                let learners = members.iter().filter(|member| member.role == SiteRole::Learner).map(learner_row).collect();
                let headings = vec![t!("role-WRITER"), t!("institution-work"), t!("filter-status"), t!("stage-sent")];
                view! {
                    {tabs(t!("nav-guilds"), "mt-3", run.iter().map(tab))}
                    {super::worklist(t!("institution-learners"), learners, t!("institution-no-learners"), Some((paths::guild(&guild.id), t!("institution-manage"))))}
                    <h2 class="card-title mt-7">{t!("nav-submissions")}</h2>
                    <p class="mt-1 text-ui text-ink-3">{t!("institution-statuses-only")}</p>
                    {table(t!("nav-submissions"), headings, sent.items.iter().map(submission_row).collect())}
                    {pager(sent.next.as_ref())}
                }
                .into_any()
            }
        };
        let main = view! { <div class="max-w-4xl">{page_heading(actor.name.clone(), ())}{body}{founding(&Form::default())}</div> };
        Page::new(t!("nav-dashboard"), desk.frame(main))
    }))
}

pub async fn record_consent(visit: Visit, Path(learner): Path<UserId>, typed: Fields) -> Result<Response> {
    guilds::record_consent(&visit.app, visit.actor()?, &learner, typed.get("consent") == Some("true"))
        .await?;
    Ok(visit.done(
        paths::local(typed.get("back")).unwrap_or(paths::home(SiteRole::Institution)),
        "done-changes-saved",
    ))
}

fn learner_row(learner: &Member) -> AnyView {
    view! {
        {person_line(&learner.name, learner.username.clone())}
        {(!learner.has_consent).then(|| badge("badge-blocked", t!("check-consent-fails")))}
        {consent_switch(format!("/learners/{}/consent", learner.id), learner.has_consent)}
    }
    .into_any()
}

fn submission_row((progress, item): &(Progress, Option<ItemView>)) -> Vec<AnyView> {
    let work = match item {
        Some(item) => view! { <a href=paths::item(item) class="link">{title_of(item)}</a> }.into_any(),
        None => type_name(progress.item_type).into_any(),
    };
    vec![
        progress.owner_name.clone().into_any(),
        work,
        status_name(progress.status).into_any(),
        time_ago(progress.submitted_at),
    ]
}

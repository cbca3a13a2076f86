//! An institution's guilds, one at a time: who needs consent, and where their submissions stand.

use super::commands::{FoundGuild, RecordConsent, SharingCommands};
use super::guilds::FoundingForm;
use crate::domain::{SiteRole, Status, UserId};
use crate::service::PageRequest;
use crate::service::classes::{self, Summary};
use crate::service::guilds::{self, Member, Progress};
use crate::ui::classes::ClassTable;
use crate::ui::prelude::*;

const PAGE_SIZE: i64 = 30;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct InstitutionView {
    name: String,
    classes: Vec<Summary>,
    guilds: Vec<GuildTab>,
    open: Option<OpenGuild>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
struct GuildTab {
    id: String,
    name: String,
    members: i64,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
struct OpenGuild {
    id: String,
    learners: Vec<Learner>,
    submissions: Vec<Sent>,
    next: Option<String>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
struct Learner {
    id: UserId,
    name: String,
    username: String,
    has_consent: bool,
    is_withdrawn: bool,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
struct Sent {
    writer: String,
    /// Its title once the institution may see it, and until then its type.
    work: String,
    href: Option<String>,
    status: Status,
    at: Millis,
}

pub async fn show(visit: Visit) -> Result<Response> {
    let view = load_institution(visit.query.owned("guild"), visit.query.owned("cursor")).await?;
    let desk = Desk::load(&visit)
        .await?
        .live(paths::INSTITUTION)
        .with_islands(|| view! { <SharingCommands /> }.into_any());
    Ok(visit.render(|| Page::new(t!("nav-dashboard"), desk.frame(view! { <InstitutionDashboard view /> }))))
}

pub async fn record_consent(Path(learner): Path<UserId>, typed: Fields) -> Result<Response> {
    let done = RecordConsent::post(&typed.clone().with("learner", learner)).await?;
    Ok(done.redirect(paths::local(typed.get("back")).unwrap_or(paths::INSTITUTION)))
}

#[server(prefix = "/fn", endpoint = "load_institution", input = Json)]
async fn load_institution(guild: Option<String>, cursor: Option<String>) -> Result<InstitutionView, Refusal> {
    let visit = visit();
    let (app, actor) = (&visit.app, visit.actor_at_home_of(SiteRole::Institution)?);
    let mut run = guilds::mine(app, actor, &PageRequest::first(PageRequest::MAX_LIMIT)).await?.items;
    run.retain(|guild| guild.manages);
    let learner = |member: Member| Learner {
        id: member.id,
        name: member.name,
        username: member.username,
        has_consent: member.has_consent,
        is_withdrawn: member.is_consent_withdrawn,
    };
    let sent = |(progress, item): (Progress, Option<ItemView>)| Sent {
        writer: progress.owner_name,
        work: item.as_ref().map_or_else(|| type_name(progress.item_type), title_of),
        href: item.as_ref().map(paths::item),
        status: progress.status,
        at: progress.submitted_at,
    };
    let open = match run.iter().find(|run| Some(&run.id) == guild.as_ref()).or(run.first()) {
        Some(guild) => {
            let members = guilds::guild(app, actor, &guild.id).await?.1;
            let page = guilds::submissions(
                app,
                actor,
                &guild.id,
                &PageRequest::parse(PAGE_SIZE, cursor.as_deref())?,
            )
            .await?;
            Some(OpenGuild {
                id: guild.id.clone(),
                learners: members
                    .into_iter()
                    .filter(|member| member.role == SiteRole::Learner)
                    .map(learner)
                    .collect(),
                next: cursor_text(page.next.as_ref()),
                submissions: page.items.into_iter().map(sent).collect(),
            })
        }
        None => None,
    };
    let guilds = run
        .into_iter()
        .map(|guild| GuildTab { id: guild.id, name: guild.name, members: guild.members })
        .collect();
    Ok(InstitutionView {
        name: actor.name.clone(),
        classes: classes::taught(app, actor).await?,
        guilds,
        open,
    })
}

#[component]
fn InstitutionDashboard(view: InstitutionView) -> impl IntoView {
    let body = match view.open {
        Some(open) => view! { <GuildProgress guilds=view.guilds open /> }.into_any(),
        None => view! {
            <div class="card mt-6">
                <EmptyState
                    icon=lu::LuUsersRound
                    heading=t!("institution-begin")
                    hint=t!("institution-begin-hint")
                />
            </div>
        }
        .into_any(),
    };
    view! {
        <div class="max-w-4xl">
            <PageHeading title=view.name>
                <a href="/classes/new" class="btn btn-primary">
                    <Icon of=lu::LuPlus />
                    {t!("class-new")}
                </a>
            </PageHeading>
            {(!view.classes.is_empty()).then(|| view! { <ClassTable classes=view.classes /> })}
            {body}
            <FoundingForm form=Form::default() calls=FoundGuild::PATH />
        </div>
    }
}

#[component]
fn GuildProgress(guilds: Vec<GuildTab>, open: OpenGuild) -> impl IntoView {
    let tab = |guild: GuildTab| Tab {
        href: visit().refiltered("guild", &guild.id),
        is_current: guild.id == open.id,
        label: guild.name,
        count: Some(guild.members),
    };
    let tabs = guilds.into_iter().map(tab).collect();
    let learners =
        open.learners.into_iter().map(|learner| view! { <LearnerRow learner /> }.into_any()).collect();
    let row = |sent: Sent| {
        let work = view! {
            <a class:link=sent.href.is_some() href=sent.href.clone()>
                {sent.work}
            </a>
        };
        vec![sent.writer.into_any(), work.into_any(), status_name(sent.status).into_any(), time_ago(sent.at)]
    };
    let headings = vec![t!("role-WRITER"), t!("institution-work"), t!("filter-status"), t!("stage-sent")];
    view! {
        <Tabs label=t!("nav-guilds") class="mt-3" tabs />
        <Worklist
            title=t!("institution-learners")
            rows=learners
            nothing=t!("institution-no-learners")
            more=paths::guild(&open.id)
            more_label=t!("institution-manage")
        />
        <h2 class="card-title mt-7">{t!("nav-submissions")}</h2>
        <p class="mt-1 text-ui text-ink-3">{t!("institution-statuses-only")}</p>
        <Table label=t!("nav-submissions") headings rows=open.submissions.into_iter().map(row).collect() />
        <Pager next=open.next />
    }
}

#[component]
fn LearnerRow(learner: Learner) -> impl IntoView {
    let Learner { id, name, username, has_consent, is_withdrawn } = learner;
    view! {
        <li id=format!(
            "learner-{id}",
        )>
            {person_line(&name, username)} {(!has_consent).then(|| view! { <MissingConsent is_withdrawn /> })}
            {(!is_withdrawn)
                .then(|| {
                    view! {
                        <ConsentSwitch
                            action=format!("/learners/{id}/consent")
                            learner=id.clone()
                            is_given=has_consent
                            calls=RecordConsent::PATH
                        />
                    }
                })} <RefusalPlace class="basis-full" />
        </li>
    }
}

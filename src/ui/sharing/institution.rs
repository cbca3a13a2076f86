//! An institution's guilds, one at a time: who needs consent, and where their submissions stand.

use super::guilds::FoundingForm;
use crate::ui::classes::{ClassTable, NewClassLink};
use crate::ui::prelude::*;
use classes::{Consent, PupilRow, Summary};
use guilds::Progress;

const PAGE_SIZE: i64 = 30;

#[serializable]
pub struct InstitutionView {
    name: String,
    classes: Vec<Summary>,
    guilds: Vec<GuildTab>,
    open: Option<OpenGuild>,
}

#[serializable]
struct GuildTab {
    id: String,
    name: String,
    members: i64,
}

#[serializable]
struct OpenGuild {
    id: String,
    learners: Vec<Learner>,
    submissions: Vec<Sent>,
    next: Option<String>,
}

#[serializable]
struct Learner {
    id: UserId,
    name: String,
    username: String,
    has_consent: bool,
    is_withdrawn: bool,
    #[serde(default)]
    may_undo: bool,
}

#[serializable]
struct Sent {
    writer: String,
    /// This is the title once the institution may see it, and until then the type.
    work: String,
    href: Option<String>,
    status: Status,
    #[serde(default)]
    is_public: bool,
    at: Millis,
}

pub async fn show(visit: Visit) -> Result<Response> {
    let view = load_institution(visit.query.owned("guild"), visit.query.owned("cursor")).await?;
    visit
        .layout()
        .await?
        .live(paths::INSTITUTION)
        .page(t!("nav-dashboard"), || view! { <InstitutionDashboard view /> })
}

#[command]
async fn record_consent(
    app: &App,
    actor: &Actor,
    learner: UserId,
    #[field("consent")] is_given: bool,
) -> Result<Done> {
    guilds::record_consent(app, actor, &learner, is_given).await?;
    Ok(Done::saved())
}

#[command]
async fn found_guild(app: &App, actor: &Actor, name: String) -> Result<Done> {
    let guild = guilds::create(app, actor, &name).await?;
    Ok(Done::saying("done-guild-created").show(fields!(guild).at(paths::INSTITUTION)))
}

#[loader]
async fn load_institution(
    visit: &Visit,
    guild: Option<String>,
    cursor: Option<String>,
) -> Result<InstitutionView> {
    let (app, actor) = (&visit.app, visit.actor_at_home_of(SiteRole::Institution)?);
    let mut run = own_guilds(visit).await?;
    run.retain(|guild| guild.manages);
    let learner = |pupil: PupilRow| Learner {
        id: pupil.id,
        name: pupil.roster_name,
        username: pupil.username,
        has_consent: pupil.consent == Consent::Given,
        is_withdrawn: pupil.consent == Consent::Withdrawn,
        may_undo: pupil.may_undo_consent,
    };
    let sent = |(progress, item): (Progress, Option<ItemView>)| Sent {
        writer: progress.owner_name,
        work: item.as_ref().map_or_else(|| type_name(progress.item_type), title_of),
        href: item.as_ref().map(paths::item),
        status: progress.status,
        is_public: progress.is_public,
        at: progress.submitted_at,
    };
    let open = match run.iter().find(|run| Some(&run.id) == guild.as_ref()).or(run.first()) {
        Some(guild) => {
            let pupils = classes::board(app, actor, &guild.id).await?.pupils;
            let page = guilds::submissions(
                app,
                actor,
                &guild.id,
                &PageRequest::parse(PAGE_SIZE, cursor.as_deref())?,
            )
            .await?;
            Some(OpenGuild {
                id: guild.id.clone(),
                learners: pupils
                    .into_iter()
                    .filter(|pupil| pupil.consent != Consent::NotNeeded)
                    .map(learner)
                    .collect(),
                next: cursor_after(&page),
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
                <EmptyState icon=LuUsersRound message="institution-begin" />
            </div>
        }
        .into_any(),
    };
    view! {
        <div class="max-w-4xl">
            <PageHeading title=view.name>
                <NewClassLink />
            </PageHeading>
            <ClassTable classes=view.classes />
            {body}
            <FoundingForm command=FoundGuild::PATH />
        </div>
    }
}

#[component]
fn GuildProgress(guilds: Vec<GuildTab>, open: OpenGuild) -> impl IntoView {
    let tab = |guild: GuildTab| Tab {
        href: fields!(guild = guild.id).at(paths::INSTITUTION),
        is_current: guild.id == open.id,
        label: guild.name,
        count: Some(guild.members),
    };
    let tabs = guilds.into_iter().map(tab).collect();
    let row = |sent: Sent| {
        view! {
            <tr>
                <Cell>{sent.writer}</Cell>
                <Cell>
                    <a class:link=sent.href.is_some() href=sent.href.clone()>
                        {sent.work}
                    </a>
                </Cell>
                <Cell>
                    {if sent.status == Status::Published && !sent.is_public {
                        t!("institution-not-public")
                    } else {
                        status_name(sent.status)
                    }}
                </Cell>
                <Cell>
                    <TimeAgo at=sent.at />
                </Cell>
            </tr>
        }
    };
    let headings = [t!("role-WRITER"), t!("institution-work"), t!("filter-status"), t!("stage-sent")];
    view! {
        <Tabs label=t!("nav-guilds") class="mt-3" tabs />
        <Worklist
            title=t!("institution-learners")
            nothing=t!("institution-no-learners")
            more=paths::guild(&open.id)
            more_label=t!("institution-manage")
        >
            {open.learners.map_view(|learner| view! { <LearnerRow learner /> })}
        </Worklist>
        <h2 class="card-title mt-7">{t!("nav-submissions")}</h2>
        <p class="mt-1 caption">{t!("institution-statuses-only")}</p>
        <Table label=t!("nav-submissions") headings>
            {open.submissions.map_view(row)}
        </Table>
        <Pager next=open.next />
    }
}

#[component]
fn LearnerRow(learner: Learner) -> impl IntoView {
    let Learner { id, name, username, has_consent, is_withdrawn, may_undo } = learner;
    view! {
        <li id=format!("learner-{id}")>
            <PersonLine name detail=username />
            {(!has_consent).then(|| view! { <MissingConsent is_withdrawn /> })}
            {(!is_withdrawn)
                .then(|| {
                    view! {
                        <ConsentSwitch
                            command=RecordConsent::PATH
                            learner=id.clone()
                            is_given=has_consent
                            may_undo
                        />
                    }
                })}
        </li>
    }
}

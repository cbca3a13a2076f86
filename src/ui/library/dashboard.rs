//! A writer's home: what they should do next.

use super::create::{InvitationToBegin, NewButtons, Room};
use super::rows::{NextStep, NextStepButton, latest_word};
use crate::domain::{SiteRole, Status};
use crate::service::reading::{self, LibraryFilter, Shelf, Standing};
use crate::service::{PageRequest, account};
use crate::ui::account::{AccountCommands, Consent, GuardianPanel};
use crate::ui::classes::{ClassesAtHome, ClassesView};
use crate::ui::prelude::*;

const ROWS: i64 = 8;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct WriterView {
    name: String,
    room: Room,
    classes: ClassesView,
    missing_consent: Option<Consent>,
    is_newcomer: bool,
    returned: Vec<ToDo>,
    drafts: Vec<ToDo>,
    in_review: Vec<UnderWay>,
    /// Other people's worlds, each with its owner and this writer's role.
    shared: Vec<(ItemLabel, [String; 2])>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
struct ToDo {
    item: ItemLabel,
    detail: String,
    standings: Standings,
    is_ready: bool,
    next_step: Option<NextStep>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
struct UnderWay {
    item: ItemLabel,
    details: Vec<String>,
    stage: Option<Stage>,
}

pub async fn show(visit: Visit) -> Result<Response> {
    let view = load_writer_dashboard(visit.query.owned("class")).await?;
    let desk = Desk::load(&visit).await?.live("").with_islands(|| view! { <AccountCommands /> }.into_any());
    Ok(visit.render(|| Page::new(t!("nav-dashboard"), desk.frame(view! { <WriterDashboard view /> }))))
}

#[server(prefix = "/fn", endpoint = "load_writer_dashboard", input = Json)]
async fn load_writer_dashboard(class: Option<String>) -> Result<WriterView, Refusal> {
    let visit = visit();
    let (app, actor) = (&visit.app, visit.actor_at_home_of(SiteRole::Writer)?);
    let mut shelves = [const { Vec::new() }; 3];
    for (shelf, standing) in shelves.iter_mut().zip([Standing::Returned, Standing::Draft, Standing::InReview])
    {
        let filter = LibraryFilter { shelf: Shelf::Mine, types: Vec::new(), standing: Some(standing) };
        *shelf = reading::library(app, actor, &filter, &PageRequest::first(ROWS)).await?.items;
    }
    let [returned, drafts, in_review] = shelves;
    let filter = LibraryFilter { shelf: Shelf::Shared, types: vec![ItemType::World], standing: None };
    let shared = reading::library(app, actor, &filter, &PageRequest::first(ROWS)).await?.items;
    let shared_row = |world: &ItemView| {
        (
            ItemLabel::of(world, paths::item(world)),
            [world.owner_name.clone(), world.my_role.map(item_role_name).unwrap_or_default()],
        )
    };
    Ok(WriterView {
        name: actor.name.clone(),
        classes: ClassesView::load(&visit, class.as_deref()).await?,
        room: Room::of(actor, reading::quota(app, actor).await?).ok_or(Error::Internal)?,
        missing_consent: Consent::of(&account::me(app, actor).await?)
            .filter(|consent| consent.given_at.is_none()),
        is_newcomer: reading::library_counts(app, actor).await?.mine == 0,
        returned: returned.iter().map(ToDo::of).collect(),
        drafts: drafts.iter().map(ToDo::of).collect(),
        in_review: in_review.iter().map(UnderWay::of).collect(),
        shared: shared.iter().map(shared_row).collect(),
    })
}

impl ToDo {
    fn of(item: &ItemView) -> Self {
        Self {
            item: ItemLabel::of(item, paths::item(item)),
            detail: latest_word(item),
            standings: standings(item),
            is_ready: item.status == Status::Draft && item.can(Action::RequestPublish),
            next_step: NextStep::of(item),
        }
    }
}

impl UnderWay {
    fn of(item: &ItemView) -> Self {
        let sent = item.submission().map(|sent| t!("dashboard-sent", when = ago(sent.submitted_at)));
        let assignee = assignee_name(item).map(|name| t!("assigned-to", name = name));
        Self {
            item: ItemLabel::of(item, paths::feedback(&item.id, "history")),
            details: sent.into_iter().chain(assignee).collect(),
            stage: Stage::of(item),
        }
    }
}

#[component]
fn WriterDashboard(view: WriterView) -> impl IntoView {
    let WriterView { name, room, classes, missing_consent, is_newcomer, returned, drafts, in_review, shared } =
        view;
    let shared: Vec<_> = shared
        .into_iter()
        .map(|(item, details)| {
            view! {
                <li>
                    <ItemLine item>{dotted(details)}</ItemLine>
                </li>
            }
            .into_any()
        })
        .collect();
    let more = |standing: Standing| format!("{}?standing={}", paths::LIBRARY, standing.name());
    let to_do = |rows: Vec<ToDo>| rows.into_iter().map(|row| view! { <ToDoRow row /> }.into_any()).collect();
    let in_review = in_review.into_iter().map(|row| view! { <UnderWayRow row /> }.into_any()).collect();
    let work = match is_newcomer {
        true if !classes.is_empty() => ().into_any(),
        true => view! {
            <div class="card mt-6">
                <InvitationToBegin />
            </div>
        }
        .into_any(),
        false => view! {
            {(!returned.is_empty())
                .then(|| {
                    view! {
                        <Worklist
                            title=t!("dashboard-sent-back")
                            rows=to_do(returned)
                            more=more(Standing::Returned)
                        />
                    }
                })}
            <Worklist
                title=t!("dashboard-drafts")
                rows=to_do(drafts)
                nothing=t!("dashboard-no-drafts")
                more=more(Standing::Draft)
            />
            <Worklist
                title=t!("dashboard-in-review")
                rows=in_review
                nothing=t!("dashboard-none-in-review")
                more=more(Standing::InReview)
            />
        }
        .into_any(),
    };
    let quota = room.quota.clone();
    view! {
        <PageHeading title=t!("dashboard-greeting", name = name)>
            <NewButtons room />
        </PageHeading>
        <ClassesAtHome view=classes />
        {missing_consent.map(|consent| view! { <GuardianPanel consent /> })}
        {(!shared.is_empty())
            .then(|| {
                view! {
                    <Worklist
                        title=t!("dashboard-shared-worlds")
                        rows=shared
                        more=format!("{}?shelf=shared&type=world", paths::LIBRARY)
                    />
                }
            })}
        {work}
        <div class="mt-8">
            <Meters quota />
        </div>
    }
}

#[component]
fn ToDoRow(row: ToDo) -> impl IntoView {
    let id = format!("row-{}", row.item.id);
    let send = row.is_ready.then(|| {
        view! {
            <a href=paths::edit(&row.item.id, "review") class="btn btn-sm">
                {t!("prepare-to-publish")}
            </a>
        }
    });
    view! {
        <li id=id>
            <ItemLine item=row.item>{row.detail}</ItemLine>
            <Badges of=row.standings />
            {send}
            <NextStepButton step=row.next_step />
        </li>
    }
}

#[component]
fn UnderWayRow(row: UnderWay) -> impl IntoView {
    let id = format!("row-{}", row.item.id);
    view! {
        <li id=id>
            <ItemLine item=row.item>{dotted(row.details)}</ItemLine>
            <div class="w-full lg:w-140">
                <Stages at=row.stage />
            </div>
        </li>
    }
}

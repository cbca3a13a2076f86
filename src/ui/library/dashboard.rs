use super::create::{FreeSlots, InvitationToBegin, NewButtons};
use super::rows::{NextStep, NextStepButton, latest_word};
use crate::ui::account::{Consent, GuardianPanel};
use crate::ui::classes::{ClassesAtHome, ClassesView};
use crate::ui::prelude::*;
use reading::{LibraryFilter, Shelf, Standing};

const ROWS: i64 = 8;

#[serializable]
pub struct WriterView {
    name: String,
    #[serde(rename = "room")]
    slots: FreeSlots,
    classes: ClassesView,
    missing_consent: Option<Consent>,
    is_newcomer: bool,
    returned: Vec<ToDo>,
    drafts: Vec<ToDo>,
    in_review: Vec<UnderWay>,
    /// Each of these worlds comes with its owner and this writer's role.
    shared: Vec<(ItemLabel, [String; 2])>,
}

#[serializable]
struct ToDo {
    item: ItemLabel,
    detail: String,
    standings: Standings,
    is_ready: bool,
    next_step: Option<NextStep>,
}

#[serializable]
struct UnderWay {
    item: ItemLabel,
    details: Vec<String>,
    stage: Option<Stage>,
}

pub async fn show(visit: Visit) -> Result<Response> {
    let view = load_writer_dashboard(visit.query.owned("class")).await?;
    visit.layout().await?.live("").page(t!("nav-dashboard"), || view! { <WriterDashboard view /> })
}

#[loader]
async fn load_writer_dashboard(visit: &Visit, class: Option<String>) -> Result<WriterView> {
    let app = &visit.app;
    let actor = visit.actor_at_home_of(SiteRole::Writer)?;
    let first_rows = |shelf, types, standing| async move {
        reading::library(app, actor, &LibraryFilter { shelf, types, standing }, &PageRequest::first(ROWS))
            .await
    };
    let own = |standing| first_rows(Shelf::Mine, Vec::new(), Some(standing));
    let shared_row = |world: &ItemView| {
        (
            ItemLabel::of(world, paths::item(world)),
            [world.owner_name.clone(), world.my_role.map(item_role_name).unwrap_or_default()],
        )
    };
    Ok(WriterView {
        name: actor.name.clone(),
        classes: ClassesView::load(visit, class.as_deref()).await?,
        slots: FreeSlots::of(actor, reading::quota(app, actor).await?).ok_or(Error::Internal)?,
        missing_consent: Consent::of(app, &account::me(app, actor).await?)
            .await?
            .filter(|consent| consent.given_at.is_none()),
        is_newcomer: reading::library_counts(app, actor).await?.mine == 0,
        returned: own(Standing::Returned).await?.items.iter().map(ToDo::of).collect(),
        drafts: own(Standing::Draft).await?.items.iter().map(ToDo::of).collect(),
        in_review: own(Standing::InReview).await?.items.iter().map(UnderWay::of).collect(),
        shared: first_rows(Shelf::Shared, vec![ItemType::World], None)
            .await?
            .items
            .iter()
            .map(shared_row)
            .collect(),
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
        let assignee = assignee_name(item).map(|name| t!("assigned-to", name));
        Self {
            item: ItemLabel::of(item, paths::feedback(&item.id, "history")),
            details: sent.into_iter().chain(assignee).collect(),
            stage: Stage::of(item),
        }
    }
}

#[component]
fn WriterDashboard(view: WriterView) -> impl IntoView {
    let WriterView {
        name,
        slots,
        classes,
        missing_consent,
        is_newcomer,
        returned,
        drafts,
        in_review,
        shared,
    } = view;
    let more = |standing: Standing| fields!(standing = standing.name()).at(paths::LIBRARY);
    let work = match is_newcomer {
        true => classes
            .is_empty()
            .then(|| {
                view! {
                    <div class="card mt-6">
                        <InvitationToBegin />
                    </div>
                }
            })
            .into_any(),
        false => view! {
            {(!returned.is_empty())
                .then(|| {
                    view! {
                        <Worklist title=t!("dashboard-sent-back") more=more(Standing::Returned)>
                            <ToDoRows rows=returned />
                        </Worklist>
                    }
                })}
            <Worklist
                title=t!("dashboard-drafts")
                nothing=t!("dashboard-no-drafts")
                more=more(Standing::Draft)
            >
                <ToDoRows rows=drafts />
            </Worklist>
            <Worklist
                title=t!("dashboard-in-review")
                nothing=t!("dashboard-none-in-review")
                more=more(Standing::InReview)
            >
                <UnderWayRows rows=in_review />
            </Worklist>
        }
        .into_any(),
    };
    let quota = slots.quota.clone();
    view! {
        <PageHeading title=t!("dashboard-greeting", name)>
            <NewButtons slots />
        </PageHeading>
        <ClassesAtHome view=classes />
        {missing_consent.map(|consent| view! { <GuardianPanel consent /> })}
        {(!shared.is_empty())
            .then(|| {
                view! {
                    <Worklist
                        title=t!("dashboard-shared-worlds")
                        more=format!("{}?shelf=shared&type=world", paths::LIBRARY)
                    >
                        {shared
                            .map_view(|(item, parts)| {
                                view! {
                                    <li>
                                        <ItemLine item>
                                            <Dotted parts />
                                        </ItemLine>
                                    </li>
                                }
                            })}
                    </Worklist>
                }
            })}
        {work}
        <div class="mt-8">
            <Meters quota />
        </div>
    }
}

#[component]
fn ToDoRows(rows: Vec<ToDo>) -> impl IntoView {
    let row = |row: ToDo| {
        let id = row.item.id.clone();
        view! {
            <li id=format!("row-{id}")>
                <ItemLine item=row.item>{row.detail}</ItemLine>
                <Badges of=row.standings />
                {row
                    .is_ready
                    .then(|| {
                        view! {
                            <a href=paths::edit(&id, "review") class="btn btn-sm">
                                {t!("prepare-to-publish")}
                            </a>
                        }
                    })}
                <NextStepButton step=row.next_step />
            </li>
        }
    };
    rows.map_view(row)
}

#[component]
fn UnderWayRows(rows: Vec<UnderWay>) -> impl IntoView {
    let row = |row: UnderWay| {
        let id = format!("row-{}", row.item.id);
        view! {
            <li id=id>
                <ItemLine item=row.item>
                    <Dotted parts=row.details />
                </ItemLine>
                <div class="w-full lg:w-140">
                    <Stages at=row.stage />
                </div>
            </li>
        }
    };
    rows.map_view(row)
}

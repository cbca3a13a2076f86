use super::charts::DeskFigures;
use crate::ui::prelude::*;
use reading::{Assignee, Figures, QueueFilter};

const ROWS: i64 = 8;

#[serializable]
pub struct DeskView {
    assigned: Vec<Waiting>,
    waiting: Vec<Waiting>,
    reports: i64,
    figures: Figures,
}

#[serializable]
pub struct Waiting {
    item: ItemLabel,
    details: [String; 4],
    is_by_learner: bool,
    dependency: Option<Dependency>,
}

impl Waiting {
    pub fn of(item: &ItemView) -> Self {
        Self {
            item: ItemLabel::of(item, paths::submission(&item.id)),
            details: [
                type_name(item.item_type),
                item.owner_name.clone(),
                status_name(item.status),
                ago(item.updated_at),
            ],
            is_by_learner: item.is_by_learner(),
            dependency: item.world.as_ref().map(|world| world.dependency),
        }
    }
}

pub async fn show(visit: Visit, role: SiteRole) -> Result<Response> {
    let view = load_desk_dashboard(role).await?;
    visit.layout().await?.live("").page(desk_name(role), || view! { <DeskDashboard role view /> })
}

#[loader]
async fn load_desk_dashboard(visit: &Visit, role: SiteRole) -> Result<DeskView> {
    let (app, actor, page) = (&visit.app, visit.actor_at_home_of(role)?, PageRequest::first(ROWS));
    if !role.reviews() {
        return Err(NotAllowed::SiteRole.into());
    }
    let [mine, nobodys] = [Assignee::User(actor.id.clone()), Assignee::Nobody].map(|assignee| QueueFilter {
        desk: Some(role),
        assignee: Some(assignee),
        ..QueueFilter::default()
    });
    Ok(DeskView {
        assigned: reading::queue(app, actor, &mine, &page).await?.items.iter().map(Waiting::of).collect(),
        waiting: reading::queue(app, actor, &nobodys, &page).await?.items.iter().map(Waiting::of).collect(),
        reports: if role.moderates() { moderation::count_open_reports(app, actor).await? } else { 0 },
        figures: reading::figures(app, actor, Some(role)).await?,
    })
}

#[component]
fn DeskDashboard(role: SiteRole, view: DeskView) -> impl IntoView {
    // Content review needs no claim, so that desk often has no assignments.
    let assigned = (!role.moderates() || !view.assigned.is_empty()).then(|| {
        view! {
            <Worklist
                title=t!("dashboard-assigned")
                nothing=t!("dashboard-none-assigned")
                more=fields!(assignee = "me").at(paths::QUEUE)
            >
                <WaitingRows rows=view.assigned />
            </Worklist>
        }
    });
    view! {
        <PageHeading title=desk_name(role) />
        <OpenReports count=view.reports />
        {assigned}
        <Worklist
            title=t!("dashboard-waiting")
            nothing=t!("queue-empty")
            more=fields!(desk = role.name()).at(paths::QUEUE)
        >
            <WaitingRows rows=view.waiting />
        </Worklist>
        <DeskFigures figures=view.figures />
    }
}

#[component]
pub fn OpenReports(count: i64) -> impl IntoView {
    (count > 0).then(|| {
        view! {
            <Notice tone=Tone::Warn icon=LuFlag class="mt-5">
                <a href="/admin/reports">{t!("dashboard-reports", count)}</a>
            </Notice>
        }
    })
}

#[component]
pub fn WaitingRows(rows: Vec<Waiting>) -> impl IntoView {
    let row = |row: Waiting| {
        let id = format!("row-{}", row.item.id);
        view! {
            <li id=id>
                <ItemLine item=row.item>
                    <Dotted parts=row.details />
                </ItemLine>
                <LearnerTag is_shown=row.is_by_learner />
                <Ribbon dependency=row.dependency />
            </li>
        }
    };
    rows.map_view(row)
}

fn desk_name(role: SiteRole) -> String {
    label_of("desk", role)
}

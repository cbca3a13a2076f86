//! A reviewer's home.

use super::charts::DeskFigures;
use crate::domain::{Dependency, NotAllowed, SiteRole};
use crate::service::reading::{self, Assignee, Figures, QueueFilter};
use crate::service::{PageRequest, moderation};
use crate::ui::prelude::*;

const ROWS: i64 = 8;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct DeskView {
    assigned: Vec<Waiting>,
    waiting: Vec<Waiting>,
    reports: i64,
    figures: Figures,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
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
    let desk = Desk::load(&visit).await?.live("");
    Ok(visit.render(|| Page::new(desk_name(role), desk.frame(view! { <DeskDashboard role view /> }))))
}

#[server(prefix = "/fn", endpoint = "load_desk_dashboard", input = Json)]
async fn load_desk_dashboard(role: SiteRole) -> Result<DeskView, Refusal> {
    let visit = visit();
    let (app, actor, page) = (&visit.app, visit.actor_at_home_of(role)?, PageRequest::first(ROWS));
    if !role.reviews() {
        return Err(Error::from(NotAllowed::SiteRole).into());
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
    let in_queue = |name, value| Fields::default().and(name, value).at(paths::QUEUE);
    // Content review needs no claim, so that desk often has no assignments.
    let assigned = (!role.moderates() || !view.assigned.is_empty()).then(|| {
        view! {
            <Worklist
                title=t!("dashboard-assigned")
                rows=waiting_rows(view.assigned)
                nothing=t!("dashboard-none-assigned")
                more=in_queue("assignee", "me")
            />
        }
    });
    view! {
        <PageHeading title=desk_name(role) />
        <OpenReports count=view.reports />
        {assigned}
        <Worklist
            title=t!("dashboard-waiting")
            rows=waiting_rows(view.waiting)
            nothing=t!("queue-empty")
            more=in_queue("desk", role.name())
        />
        <DeskFigures figures=view.figures />
    }
}

#[component]
pub fn OpenReports(count: i64) -> impl IntoView {
    (count > 0).then(|| {
        view! {
            <div class="mt-5">
                <Notice tone=Tone::Warn icon=lu::LuFlag>
                    <a href="/admin/reports">{t!("dashboard-reports", count = count)}</a>
                </Notice>
            </div>
        }
    })
}

pub fn waiting_rows(rows: Vec<Waiting>) -> Vec<AnyView> {
    rows.into_iter().map(|row| view! { <WaitingRow row /> }.into_any()).collect()
}

#[component]
fn WaitingRow(row: Waiting) -> impl IntoView {
    let id = format!("row-{}", row.item.id);
    view! {
        <li id=id>
            <ItemLine item=row.item>{dotted(row.details)}</ItemLine>
            <LearnerTag is_shown=row.is_by_learner />
            <Ribbon dependency=row.dependency />
        </li>
    }
}

fn desk_name(role: SiteRole) -> String {
    t!(&format!("desk-{}", role.name()))
}

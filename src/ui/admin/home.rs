use super::upkeep::{BackupHealth, Chores, JobTroubles, MailHealth};
use crate::service::jobs::{self, Trouble};
use crate::ui::prelude::*;
use crate::ui::review::{DeskFigures, OpenReports, Waiting, WaitingRows};
use reading::{Figures, QueueFilter};

const ROWS: i64 = 5;
const DASHBOARDS: [SiteRole; 5] = [
    SiteRole::Writer,
    SiteRole::StoryManager,
    SiteRole::BookManager,
    SiteRole::ContentAdmin,
    SiteRole::Institution,
];

#[serializable]
pub struct AdminView {
    overview: admin::Overview,
    troubles: Vec<Trouble>,
    reports: i64,
    oldest: Vec<Waiting>,
    figures: Figures,
}

pub async fn show(visit: Visit) -> Result<Response> {
    let view = load_admin_dashboard().await?;
    visit.layout().await?.live("").page(t!("admin-title"), || view! { <AdminDashboard view /> })
}

#[loader]
async fn load_admin_dashboard(app: &App, actor: &Actor) -> Result<AdminView> {
    let overview = admin::overview(app, actor).await?;
    let oldest = reading::queue(app, actor, &QueueFilter::default(), &PageRequest::first(ROWS)).await?.items;
    Ok(AdminView {
        overview,
        troubles: jobs::troubles(app),
        reports: moderation::count_open_reports(app, actor).await?,
        oldest: oldest.iter().map(Waiting::of).collect(),
        figures: reading::figures(app, actor, None).await?,
    })
}

#[component]
fn AdminDashboard(view: AdminView) -> impl IntoView {
    let dashboard = |role: SiteRole| {
        view! {
            <a href=paths::home(role) class="menu-item">
                {role_name(role)}
            </a>
        }
    };
    let face = view! {
        {t!("admin-dashboards")}
        <Icon of=LuChevronDown />
    };
    view! {
        <PageHeading title=t!("admin-title") hint=t!("admin-people-count", count = view.overview.people)>
            <a href=super::settings::ADDRESS class="btn">
                <Icon of=LuSettings2 />
                {t!("nav-settings")}
            </a>
            <Menu class="btn" face>
                {DASHBOARDS.map(dashboard)}
            </Menu>
        </PageHeading>
        <JobTroubles troubles=view.troubles />
        <Chores overview=&view.overview />
        <OpenReports count=view.reports />
        <Worklist title=t!("dashboard-longest") nothing=t!("queue-empty") more=paths::QUEUE>
            <WaitingRows rows=view.oldest />
        </Worklist>
        <div class="mt-2 stack gap-x-5 lg:grid-cols-2">
            <MailHealth overview=&view.overview />
            <BackupHealth overview=view.overview />
        </div>
        <DeskFigures figures=view.figures />
    }
}

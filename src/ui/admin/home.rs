use super::upkeep::{BackupHealth, Chores, MailHealth};
use crate::domain::SiteRole;
use crate::service::reading::{self, Figures, QueueFilter};
use crate::service::{PageRequest, admin, moderation};
use crate::ui::prelude::*;
use crate::ui::review::{DeskFigures, OpenReports, Waiting, waiting_rows};

const ROWS: i64 = 5;
const DASHBOARDS: [SiteRole; 5] = [
    SiteRole::Writer,
    SiteRole::StoryManager,
    SiteRole::BookManager,
    SiteRole::ContentAdmin,
    SiteRole::Institution,
];

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct AdminView {
    overview: admin::Overview,
    reports: i64,
    oldest: Vec<Waiting>,
    figures: Figures,
}

pub async fn show(visit: Visit) -> Result<Response> {
    let view = load_admin_dashboard().await?;
    let desk = Desk::load(&visit).await?.live("");
    Ok(visit.render(|| Page::new(t!("admin-title"), desk.frame(view! { <AdminDashboard view /> }))))
}

#[server(prefix = "/fn", endpoint = "load_admin_dashboard", input = Json)]
async fn load_admin_dashboard() -> Result<AdminView, Refusal> {
    let visit = visit();
    let (app, actor) = (&visit.app, visit.actor()?);
    let overview = admin::overview(app, actor).await?;
    let oldest = reading::queue(app, actor, &QueueFilter::default(), &PageRequest::first(ROWS)).await?.items;
    Ok(AdminView {
        overview,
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
        <Icon of=lu::LuChevronDown />
    }
    .into_any();
    view! {
        <PageHeading title=t!("admin-title")>
            <a href=super::settings::ADDRESS class="btn">
                <Icon of=lu::LuSettings2 />
                {t!("nav-settings")}
            </a>
            <Menu class="btn" face>
                {DASHBOARDS.map(dashboard)}
            </Menu>
        </PageHeading>
        <p class="mt-1 text-ui text-ink-3">{t!("admin-people-count", count = view.overview.people)}</p>
        <Chores overview=view.overview.clone() />
        <OpenReports count=view.reports />
        <Worklist
            title=t!("dashboard-longest")
            rows=waiting_rows(view.oldest)
            nothing=t!("queue-empty")
            more=paths::QUEUE.to_owned()
        />
        <div class="mt-2 grid grid-cols-1 gap-x-5 lg:grid-cols-2">
            <MailHealth overview=view.overview.clone() />
            <BackupHealth overview=view.overview />
        </div>
        <DeskFigures figures=view.figures />
    }
}

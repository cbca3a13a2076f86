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
    people: i64,
    /// None on a site that has no mail server.
    unsent_mail: Option<i64>,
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
        people: overview.people,
        unsent_mail: app.mailer.has_server().then_some(overview.unsent_mail),
        reports: moderation::count_open_reports(app, actor).await?,
        oldest: oldest.iter().map(Waiting::of).collect(),
        figures: reading::figures(app, actor, None).await?,
    })
}

#[component]
fn AdminDashboard(view: AdminView) -> impl IntoView {
    let dashboard =
        |role: SiteRole| view! { <a href=paths::home(role) class="menu-item">{role_name(role)}</a> };
    let face = view! { {t!("admin-dashboards")}<Icon of=lu::LuChevronDown /> }.into_any();
    let mail = view
        .unsent_mail
        .map_or_else(|| t!("admin-mail-to-folder"), |count| t!("admin-mail-unsent", count = count));
    view! {
        <PageHeading title=t!("admin-title")>
            <Menu class="btn" face>{DASHBOARDS.map(dashboard)}</Menu>
        </PageHeading>
        <p class="mt-1 text-ui text-ink-3">{dotted([t!("admin-people-count", count = view.people), mail])}</p>
        <OpenReports count=view.reports />
        <Worklist title=t!("dashboard-longest") rows=waiting_rows(view.oldest) nothing=t!("queue-empty") more=paths::QUEUE.to_owned() />
        <DeskFigures figures=view.figures />
    }
}

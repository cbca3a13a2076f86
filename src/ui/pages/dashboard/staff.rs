use super::{Board, charts, worklist};
use crate::domain::SiteRole;
use crate::service::reading::{self, Assignee, QueueFilter};
use crate::service::{PageRequest, admin, moderation};
use crate::ui::prelude::*;

const ROWS: i64 = 8;

pub async fn desk_page(visit: &Visit, role: SiteRole) -> Result<Response> {
    let (app, actor) = (&visit.app, visit.actor()?);
    let at_desk =
        |assignee| QueueFilter { desk: Some(role), assignee: Some(assignee), ..QueueFilter::default() };
    let page = PageRequest::first(ROWS);
    let mine = reading::queue(app, actor, &at_desk(Assignee::User(actor.id.clone())), &page).await?.items;
    let waiting = reading::queue(app, actor, &at_desk(Assignee::Nobody), &page).await?.items;
    let figures = reading::figures(app, actor, Some(role)).await?;
    let reports = if role.moderates() { moderation::count_open_reports(app, actor).await? } else { 0 };
    let desk = Desk::load(visit).await?;

    Ok(visit.render(|| {
        let in_queue = |name, value| Some((Fields::default().and(name, value).at(paths::QUEUE), t!("dashboard-see-all")));
        let title = t!(&format!("desk-{}", role.name()));
        // Content review is decided without a claim, so that desk has no assignments.
        let assigned = (!role.moderates()).then(|| worklist(t!("dashboard-assigned"), rows(&mine), t!("dashboard-none-assigned"), in_queue("assignee", "me")));
        let main = view! {
            {page_heading(title.clone(), ())}
            {open_reports(reports)}
            {assigned}
            {worklist(t!("dashboard-waiting"), rows(&waiting), t!("queue-empty"), in_queue("desk", role.name()))}
            {charts::figures(&figures)}
        };
        Page::new(title, desk.frame(main))
    }))
}

pub async fn admin_page(visit: Visit) -> Result<Response> {
    let (app, actor) = (&visit.app, visit.actor()?);
    let overview = admin::overview(app, actor).await?;
    let oldest = reading::queue(app, actor, &QueueFilter::default(), &PageRequest::first(5)).await?.items;
    let figures = reading::figures(app, actor, None).await?;
    let reports = moderation::count_open_reports(app, actor).await?;
    let desk = Desk::load(&visit).await?;

    Ok(visit.render(|| {
        let board = |board: &Board| view! { <a href=paths::home(board.role()) class="menu-item">{role_name(board.role())}</a> };
        let face = view! { {t!("admin-dashboards")}<Icon of=lu::LuChevronDown /> }.into_any();
        let mail = if app.mailer.has_server() { t!("admin-mail-unsent", count = overview.unsent_mail) } else { t!("admin-mail-to-folder") };
        let main = view! {
            {page_heading(t!("admin-title"), menu("btn", face, None, Board::ALL.iter().map(board).collect_view()))}
            <p class="mt-1 text-ui text-ink-3">{dotted([t!("admin-people-count", count = overview.people), mail])}</p>
            {open_reports(reports)}
            {worklist(t!("dashboard-longest"), rows(&oldest), t!("queue-empty"), Some((paths::QUEUE.to_owned(), t!("dashboard-see-all"))))}
            {charts::figures(&figures)}
        };
        Page::new(t!("admin-title"), desk.frame(main))
    }))
}

fn open_reports(count: i64) -> Option<AnyView> {
    let link = view! { <a href="/admin/reports">{t!("dashboard-reports", count = count)}</a> };
    (count > 0).then(|| view! { <div class="mt-5">{notice(Tone::Warn, lu::LuFlag, link)}</div> }.into_any())
}

fn rows(items: &[ItemView]) -> Vec<AnyView> {
    let row = |item: &ItemView| {
        let detail = dotted([
            type_name(item.item_type),
            item.owner_name.clone(),
            status_name(item.status),
            ago(item.updated_at),
        ]);
        view! {
            <div class="flex min-w-0 flex-1 basis-56">{item_line(item, paths::submission(&item.id), detail)}</div>
            {item.world.as_ref().map(|world| ribbon(world.dependency))}
        }
        .into_any()
    };
    items.iter().map(row).collect()
}

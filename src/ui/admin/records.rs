//! The audit log and the telemetry events. Items are named only as far as the `ADMIN` sees them without an override.

use crate::domain::{Code, UserId};
use crate::service::admin::{self, AuditFilter, AuditRow, Deed, Measurement, TelemetryEvent};
use crate::service::reading;
use crate::ui::prelude::*;

const PAGE_SIZE: i64 = 50;

pub async fn audit(visit: Visit) -> Result<Response> {
    let (app, actor, query) = (&visit.app, visit.actor()?, &visit.query);
    let filter = AuditFilter {
        user_id: None,
        actor_id: query.filled("actor_id").map(UserId::from),
        item_id: query.filled("item_id").map(ItemId::from),
        actions: query.choice("action")?.into_iter().collect(),
        overrides_only: query.filled("overrides").is_some(),
    };
    let page = admin::audit_log(app, actor, &filter, &visit.paging(PAGE_SIZE)?).await?;
    let items = reading::linked(
        app,
        Some(actor),
        &page.items.iter().filter_map(|row| row.entry.item_id.as_ref()).collect::<Vec<_>>(),
    )
    .await?;
    let desk = Desk::load(&visit).await?;
    Ok(visit.render(|| {
        let filters = view! {
            {(!query.0.is_empty()).then(|| view! { <a href=visit.path.clone() class="btn btn-quiet btn-sm">{t!("filter-clear")}</a> })}
            <FilterMenu name="action" label=t!("audit-action") any=t!("filter-any") choices=Vec::from_iter(Deed::ALL.iter().map(|&deed| (deed.name(), deed_name(deed)))) />
            <FilterMenu name="overrides" label=t!("audit-show") any=t!("filter-all") choices=vec![("true", t!("audit-overrides-only"))] />
        };
        let headings = vec![t!("audit-when"), t!("audit-who"), t!("audit-action"), t!("audit-about"), t!("audit-detail")];
        let main = view! {
            <PageHeading title=t!("nav-audit")>{filters}</PageHeading>
            <p class="mt-1 text-ui text-ink-3">{t!("audit-hint")}</p>
            <Table label=t!("nav-audit") headings rows=Vec::from_iter(page.items.iter().map(|row| audit_row(row, &items))) />
            <Pager next=cursor_text(page.next.as_ref()) />
        };
        Page::new(t!("nav-audit"), desk.frame(main))
    }))
}

pub async fn telemetry(visit: Visit) -> Result<Response> {
    let (app, actor) = (&visit.app, visit.actor()?);
    let page = admin::telemetry(app, actor, visit.query.choice("event")?, &visit.paging(PAGE_SIZE)?).await?;
    let ids: Vec<_> =
        page.items.iter().flat_map(|row| [Some(&row.item_id), row.world_id.as_ref()]).flatten().collect();
    let items = reading::linked(app, Some(actor), &ids).await?;
    let desk = Desk::load(&visit).await?;
    Ok(visit.render(|| {
        let row = |row: &Measurement| {
            let detail = match (row.decision_ms, &row.world_id) {
                (Some(length), _) => visit.locale.duration(length),
                (_, Some(world)) => name_of(world, &items),
                _ if row.event == TelemetryEvent::PublishBlocked => Code::WorldNotPublic.name().to_owned(),
                _ => String::new(),
            };
            vec![time_ago(row.at), row.event.name().into_any(), type_name(row.item_type).into_any(), name_of(&row.item_id, &items).into_any(), detail.into_any()]
        };
        let events: Vec<_> = TelemetryEvent::ALL.iter().map(|event| (event.name(), event.name().to_owned())).collect();
        let headings = vec![t!("audit-when"), t!("telemetry-event"), t!("filter-type"), t!("audit-about"), t!("audit-detail")];
        let main = view! {
            <PageHeading title=t!("nav-telemetry")><FilterMenu name="event" label=t!("telemetry-event") any=t!("filter-any") choices=events /></PageHeading>
            <p class="mt-1 text-ui text-ink-3">{t!("telemetry-hint")}</p>
            <Table label=t!("nav-telemetry") headings rows=Vec::from_iter(page.items.iter().map(row)) />
            <Pager next=cursor_text(page.next.as_ref()) />
        };
        Page::new(t!("nav-telemetry"), desk.frame(main))
    }))
}

fn name_of(id: &ItemId, items: &[ItemView]) -> String {
    items.iter().find(|item| item.id == *id).map_or_else(|| id.0.clone(), title_of)
}

fn audit_row(row: &AuditRow, items: &[ItemView]) -> Vec<AnyView> {
    let entry = &row.entry;
    let filtering = |name, value: &str, label: String| {
        view! { <a href=visit().refiltered(name, value) class="link font-normal">{label}</a> }.into_any()
    };
    let who = match (&entry.actor_id, &row.actor_name) {
        (Some(id), Some(name)) => filtering("actor_id", &id.0, name.clone()),
        _ => t!("audit-no-account").into_any(),
    };
    let about = entry.item_id.as_ref().map_or_else(
        || row.user_name.clone().into_any(),
        |id| filtering("item_id", &id.0, name_of(id, items)),
    );
    let what = view! { {deed_name(entry.action)}" "{entry.is_override.then(|| view! { <Badge kind=BadgeKind::Blocked label=t!("audit-override") /> }.into_any())} };
    let detail = entry.detail.clone().map(|text| view! { <span class="line-clamp-3 max-w-80 text-ink-2" title=text.clone()>{text.clone()}</span> });
    vec![time_ago(entry.at), who, what.into_any(), about, detail.into_any()]
}

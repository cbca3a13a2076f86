//! The audit log, as sentences. Items are named only if the `ADMIN` can see them without an override.

use crate::ui::prelude::*;
use admin::{Altered, AuditAction, AuditFilter, AuditRow};

const PAGE_SIZE: i64 = 50;

pub async fn show(visit: Visit) -> Result<Response> {
    let visit = &visit;
    let (app, actor, query) = (&visit.app, visit.actor()?, &visit.query);
    let filter = AuditFilter {
        user_id: None,
        actor_id: query.read("actor_id")?,
        item_id: query.read("item_id")?,
        actions: query.read("action")?,
        overrides_only: query.filled("overrides").is_some(),
    };
    let page = match query.number("unfolded")? {
        Some(count) => admin::audit_log(app, actor, &filter, &visit.paging(count.min(PAGE_SIZE))?)
            .await?
            .map(|row| (row, 1)),
        None => admin::folded_audit_log(app, actor, &filter, &visit.paging(PAGE_SIZE)?).await?,
    };
    let named = page
        .items
        .iter()
        .filter_map(|(row, count)| if *count > 1 { &row.world_id } else { &row.entry.item_id }.as_ref());
    let items = &reading::linked(app, Some(actor), &Vec::from_iter(named)).await?;
    visit.layout().await?.page(
        t!("nav-audit"),
        || view! { <AuditPage visit rows=&page.items items next=cursor_after(&page) /> },
    )
}

#[component]
fn AuditPage<'a>(
    visit: &'a Visit,
    rows: &'a [(AuditRow, i64)],
    items: &'a [ItemView],
    next: Option<String>,
) -> impl IntoView {
    let lines = rows.iter().map(|(row, count)| {
        view! {
            <AuditLine row>
                <Sentence visit row count=*count items />
            </AuditLine>
        }
    });
    let list = match rows {
        [] => view! { <EmptyState icon=LuInbox message="table-empty" /> }.into_any(),
        _ => view! {
            <ol class="divide-y" aria-label=t!("nav-audit")>
                {lines.collect_view()}
            </ol>
        }
        .into_any(),
    };
    view! {
        <div class="max-w-4xl">
            <PageHeading title=t!("nav-audit") hint=t!("audit-hint")>
                {(!visit.query.0.is_empty())
                    .then(|| {
                        view! {
                            <a href=visit.path.clone() class="btn btn-quiet btn-sm">
                                {t!("filter-clear")}
                            </a>
                        }
                    })}
                <FilterMenu
                    name="action"
                    label=t!("audit-action")
                    choices=Vec::from_iter(
                        AuditAction::ALL
                            .iter()
                            .map(|&audit_action| (audit_action.name(), audit_action_name(audit_action))),
                    )
                />
                <FilterMenu
                    name="overrides"
                    label=t!("audit-show")
                    any=t!("filter-all")
                    choices=vec![("true", t!("audit-overrides-only"))]
                />
            </PageHeading>
            <div class="card mt-4">{list}</div>
            <Pager next />
        </div>
    }
}

pub fn name_of(id: &ItemId, items: &[ItemView]) -> String {
    items
        .iter()
        .find(|item| item.id == *id)
        .map_or_else(|| t!("audit-private-item", id = format!("{:.8}", id.0)), title_of)
}

#[component]
fn AuditLine<'a>(row: &'a AuditRow, children: Content) -> impl IntoView {
    let entry = &row.entry;
    let is_told = !entry.changes.is_empty()
        || is_by_guardian(row)
        || t!(&key_of(entry.action), actor = "", item = "", user = "", detail = SLOT).contains(SLOT);
    let detail = entry.detail.clone().filter(|_| !is_told).map(|text| {
        view! {
            <p class="mt-0.5 line-clamp-3 text-ink-2" dir="auto">
                {text}
            </p>
        }
    });
    view! {
        <li class="flex flex-wrap items-baseline gap-x-4 px-4 py-2.5 text-ui">
            <div class="min-w-0 flex-1 basis-72 wrap-anywhere">
                <p>
                    {children.0}" "
                    {entry
                        .is_override
                        .then(|| view! { <Badge kind=BadgeKind::Blocked label=t!("audit-override") /> })}
                </p>
                {entry
                    .changes
                    .iter()
                    .filter(|_| entry.action != AuditAction::GuildUpdate)
                    .map_view(|change| {
                        view! { <p class="mt-0.5 text-ink-2">{alteration(entry.action, change)}</p> }
                    })}
                {detail}
            </div>
            <span class="meta">
                <TimeAgo at=entry.at />
            </span>
        </li>
    }
}

fn is_by_guardian(row: &AuditRow) -> bool {
    matches!(row.entry.action, AuditAction::ConsentGive | AuditAction::ConsentWithdraw)
        && row.entry.detail.as_deref() == Some(account::BY_THE_GUARDIAN)
}

fn key_of(audit_action: AuditAction) -> String {
    format!("did-{}", audit_action.name().replace('.', "-"))
}

/// Names are put in after the message is formatted, so that none can pass for a part of it.
#[component]
fn Sentence<'a>(visit: &'a Visit, row: &'a AuditRow, count: i64, items: &'a [ItemView]) -> impl IntoView {
    let entry = &row.entry;
    let link = |href: String, label: String| {
        view! {
            <a href=href class="link">
                <bdi>{label}</bdi>
            </a>
        }
        .into_any()
    };
    let part = |name: &str| match (name, &entry.actor_id, &entry.item_id) {
        ("actor", Some(id), _) => {
            link(visit.refiltered("actor_id", &id.0), row.actor_name.clone().unwrap_or_default())
        }
        ("actor", ..) => t!("audit-no-account").into_any(),
        ("item", ..) if count > 1 => {
            let each =
                fields!(action = entry.action.name(), unfolded = count, cursor = format!("{}_", row.id + 1));
            let label = match &row.world_id {
                Some(world) => t!("audit-items-of", count, world = name_of(world, items)),
                None => t!("audit-items", count),
            };
            link(each.at(&visit.path), label)
        }
        ("item", _, Some(id)) => link(visit.refiltered("item_id", &id.0), name_of(id, items)),
        ("item", ..) => t!("audit-items", count = 1).into_any(),
        ("user", _, Some(id)) if entry.user_id.is_none() => {
            t!("audit-owner-of", item = name_of(id, items)).into_any()
        }
        ("user", ..) => match (&entry.user_id, &row.user_name) {
            (Some(id), Some(name)) => link(visit.refiltered("actor_id", &id.0), name.clone()),
            _ => t!("audit-erased").into_any(),
        },
        _ => view! { <bdi class="font-medium">{subject_of(entry.action, entry.detail.as_deref())}</bdi> }
            .into_any(),
    };
    let [actor, item, user, detail] =
        ["actor", "item", "user", "detail"].map(|name| format!("{SLOT}{name}{SLOT}"));
    let is_own = entry.user_id.is_none() || entry.user_id == entry.actor_id;
    let key = match entry.action {
        AuditAction::GuildJoin if is_own => "audit-joined".to_owned(),
        AuditAction::GuildLeave if is_own => "audit-left".to_owned(),
        AuditAction::GuildUpdate if entry.user_id.is_some() => match entry.changes.first() {
            Some(change) if change.to == "true" => "audit-promoted".to_owned(),
            Some(_) => "audit-demoted".to_owned(),
            None => "audit-changed-member".to_owned(),
        },
        AuditAction::ConsentGive if is_by_guardian(row) => "audit-guardian-gave".to_owned(),
        AuditAction::ConsentWithdraw if is_by_guardian(row) => "audit-guardian-withdrew".to_owned(),
        AuditAction::ConsentWithdraw if entry.item_id.is_some() => "audit-hidden-without-consent".to_owned(),
        audit_action => key_of(audit_action),
    };
    let message = t!(&key, actor, item, user, detail);
    let pieces = message.split(SLOT).enumerate().filter(|(_, piece)| !piece.is_empty());
    pieces.map_view(|(index, piece)| if index % 2 == 1 { part(piece) } else { piece.to_owned().into_any() })
}

fn subject_of(audit_action: AuditAction, detail: Option<&str>) -> String {
    let Some(detail) = detail else { return t!("audit-detail-erased") };
    match audit_action {
        AuditAction::UserCreate | AuditAction::InvitationCreate => worded("role", detail),
        AuditAction::InvitationCreateMany => {
            detail.split_once(": ").map_or(detail.to_owned(), |(count, role)| {
                t!("audit-invited", count, role = worded("role", role))
            })
        }
        AuditAction::AccessCreateLink => worded("item-role", detail),
        AuditAction::AccessGrant => detail
            .rsplit_once(": ")
            .map_or(detail.to_owned(), |(name, role)| format!("{name}: {}", worded("item-role", role))),
        AuditAction::ItemClose | AuditAction::ItemAllowForks => worded("audit-is", detail),
        _ => detail.to_owned(),
    }
}

fn alteration(audit_action: AuditAction, Altered { field, from, to }: &Altered) -> String {
    let label = if field == "name" { t!("settings-name") } else { locale().field_label(field) };
    let values = match field.as_str() {
        "role" if audit_action == AuditAction::UserUpdate => "role",
        "role" => "item-role",
        "name" => "",
        "sign_up" => "sign-up",
        "sso_sign_up" => "sign-on-as",
        "purpose" => "purpose",
        "backups" => "schedule",
        _ => "audit-is",
    };
    let [from, to] =
        [from, to].map(|value| if value.is_empty() { t!("audit-is-nothing") } else { worded(values, value) });
    t!("audit-altered", field = label, from, to)
}

fn worded(stem: &str, value: &str) -> String {
    Some(format!("{stem}-{value}"))
        .filter(|key| locale().has(key))
        .map_or_else(|| value.to_owned(), |key| t!(&key))
}

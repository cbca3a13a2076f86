use super::PageAddress;
use crate::ui::prelude::*;
use admin::{AuditAction, AuditRow};

const PAGE_SIZE: i64 = 50;

#[serializable]
pub struct HistoryView {
    entries: Vec<Entry>,
    earlier: Option<String>,
}

#[serializable]
struct Entry {
    action: String,
    is_override: bool,
    by: String,
    at: Millis,
    detail: Option<String>,
}

impl HistoryView {
    pub async fn load(visit: &Visit, item: &ItemView, cursor: Option<&str>) -> Result<Self> {
        let page = reading::activity(&visit.app, item, &PageRequest::parse(PAGE_SIZE, cursor)?).await?;
        let entry = |AuditRow { entry, actor_name, .. }| Entry {
            action: audit_action_name(entry.action),
            is_override: entry.is_override,
            by: actor_name.unwrap_or_default(),
            at: entry.at,
            // These actions' details are bare values, which no person wrote.
            detail: entry.detail.filter(|_| {
                !matches!(
                    entry.action,
                    AuditAction::ItemOpenVersion | AuditAction::ItemAllowForks | AuditAction::ItemClose
                )
            }),
        };
        Ok(Self { earlier: cursor_after(&page), entries: page.items.into_iter().map(entry).collect() })
    }
}

#[component]
pub fn HistoryTab<'a>(view: HistoryView, address: &'a PageAddress) -> impl IntoView {
    let earlier = view.earlier.map(|cursor| address.with("earlier", &cursor));
    view! {
        <ol class="mt-2 ml-1.5">{view.entries.map_view(|entry| view! { <HistoryEntry entry /> })}</ol>
        {earlier
            .map(|href| {
                view! {
                    <a href=href class="btn btn-sm">
                        {t!("history-earlier")}
                    </a>
                }
            })}
    }
}

#[component]
fn HistoryEntry(entry: Entry) -> impl IntoView {
    view! {
        <li class="relative border-l border-line-strong pb-5 pl-5 text-ui last:border-transparent">
            <span class="absolute top-1.5 -left-[4.5px] size-2 rotate-45 border border-gilt bg-surface"></span>
            <p class="cluster gap-2 font-medium">
                {entry.action}
                {entry
                    .is_override
                    .then(|| view! { <Badge kind=BadgeKind::Blocked label=t!("audit-override") /> })}
            </p>
            <p class="meta">
                <Dotted parts=[entry.by, ago(entry.at)] />
            </p>
            {entry
                .detail
                .map(|text| {
                    view! {
                        <p class="mt-1 as-typed text-ink-2" dir="auto">
                            {text}
                        </p>
                    }
                })}
        </li>
    }
}

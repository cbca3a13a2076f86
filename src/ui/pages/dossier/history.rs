use crate::service;
use crate::service::admin::{AuditRow, Deed};
use crate::ui::prelude::*;

pub fn view(history: &service::Page<AuditRow>) -> AnyView {
    let visit = visit();
    let earlier = history.next.as_ref().map(|cursor| {
        view! { <a href=visit.query.clone().with("earlier", cursor).at(&visit.path) class="btn btn-sm">{t!("history-earlier")}</a> }
    });
    view! { <ol class="mt-2 ml-1.5">{history.items.iter().map(entry).collect_view()}</ol>{earlier} }
        .into_any()
}

fn entry(row: &AuditRow) -> AnyView {
    let entry = &row.entry;
    // The details of these are bare values, and not something that a person wrote.
    let detail = entry
        .detail
        .clone()
        .filter(|_| !matches!(entry.action, Deed::ItemOpenVersion | Deed::ItemAllowForks | Deed::ItemClose));
    view! {
        <li class="relative border-l border-line-strong pb-5 pl-5 text-ui last:border-transparent">
            <span class="absolute top-1.5 -left-[4.5px] size-2 rotate-45 border border-gilt bg-surface"></span>
            <p class="flex flex-wrap items-center gap-2 font-medium">
                {deed_name(entry.action)}
                {entry.is_override.then(|| badge("badge-blocked", t!("audit-override")))}
            </p>
            <p class="meta">{dotted([row.actor_name.clone().unwrap_or_default(), ago(entry.at)])}</p>
            {detail.map(|text| view! { <p class="mt-1 whitespace-pre-line text-ink-2" dir="auto">{text}</p> })}
        </li>
    }
    .into_any()
}

use crate::domain::{Status, Trashing};
use crate::service::now;
use crate::ui::prelude::*;

const COLUMNS: &str = "items-center gap-x-3 pr-3 pl-4 lg:grid-cols-[minmax(0,1fr)_140px_236px_84px_160px]";
const DAY: i64 = 24 * 60 * 60 * 1000;

/// Stories, then worlds, then each type of entity.
pub fn grouped(items: &[ItemView]) -> AnyView {
    let mut types: Vec<_> = items.iter().map(|item| item.item_type).collect();
    types.sort_by_key(|&item_type| (item_type != ItemType::Story, item_type));
    types.dedup();
    let group = |(index, item_type): (usize, ItemType)| {
        let headings = (index == 0).then(|| {
            [t!("field-world_id"), t!("filter-status"), t!("library-updated")]
                .map(|heading| view! { <span class="max-lg:hidden" aria-hidden="true">{heading}</span> })
        });
        view! {
            <div class=format!("meta grid h-8 bg-paper not-first:border-t {COLUMNS}")>
                <h2 class="font-semibold text-ink-2">{t!(&format!("types-{}", item_type.name()))}</h2>
                {headings}
            </div>
            <ul>{items.iter().filter(|item| item.item_type == item_type).map(row).collect_view()}</ul>
        }
    };
    types.into_iter().enumerate().map(group).collect_view().into_any()
}

fn row(item: &ItemView) -> AnyView {
    let mut links = vec![menu_link(paths::item(item), lu::LuEye, t!("action-view"))];
    if item.can(Action::Edit) {
        links.push(menu_link(paths::edit(&item.id, "basics"), lu::LuPencil, t!("action-edit")));
    }
    links.push(menu_link(
        paths::dossier(&item.id, "history"),
        lu::LuMessageSquare,
        t!("feedback-and-history"),
    ));
    if item.verdict(Action::RequestPublish).is_some() {
        links.push(menu_link(paths::edit(&item.id, "review"), lu::LuSend, t!("prepare-to-publish")));
    }
    view! {
        <li class=format!("grid min-h-13 grid-cols-[minmax(0,1fr)_auto] gap-y-1.5 border-t py-2 {COLUMNS}")>
            <div class="-ml-2 flex min-w-0 items-center max-lg:col-span-2">
                <span class="w-6 shrink-0">{item.can(Action::Grant).then(|| bulk_checkbox(item, item.id.0.clone()))}</span>
                {item_line(item, paths::item(item), latest_word(item))}
            </div>
            <span class="truncate text-ui text-ink-2 max-lg:hidden">{world_name(item)}</span>
            <span class="max-lg:pl-4">{badges(item)}</span>
            <span class="meta max-lg:hidden">{time_ago(item.updated_at)}</span>
            <div class="flex items-center justify-end gap-1.5">{next_step(item)}{action_menu(item, links)}</div>
        </li>
    }
    .into_any()
}

/// The one thing about an item that its writer most needs to know.
pub fn latest_word(item: &ItemView) -> String {
    let from_editor = item
        .takedown()
        .or(item.review().filter(|_| matches!(item.status, Status::NeedsRevision | Status::Rejected)));
    if let Some(trashed) = item.trashed() {
        time_in_trash(item, trashed)
    } else if let Some(role) = item.my_role.filter(|_| !item.is_mine) {
        t!("library-shared", name = &item.owner_name, role = item_role_name(role))
    } else if item.status.is_in_review() {
        t!("library-with-editors", stage = status_name(item.status))
    } else if let Some((name, reason)) =
        from_editor.and_then(|signed| Some((&signed.name, signed.mark.reason.as_ref()?)))
    {
        t!("library-reason", name = name, reason = reason)
    } else if let Some(live) = item.live_version.filter(|&live| item.is_public && live != item.version) {
        t!("library-next-version", version = item.version, live = live)
    } else if item.is_public {
        length_of(item)
    } else {
        format!("{} · {}", t!("private"), length_of(item))
    }
}

fn time_in_trash(item: &ItemView, trashed: &Trashing) -> String {
    let days = ((trashed.at + Trashing::KEPT_FOR - now() + DAY - 1) / DAY).max(0);
    match item.live_version {
        _ if trashed.by != item.owner_id => t!("trash-kept"),
        _ if trashed.purged => t!("trash-purged"),
        Some(_) => t!("trash-drafts-go", days = days),
        None => t!("trash-goes", days = days),
    }
}

pub fn next_step(item: &ItemView) -> Option<AnyView> {
    let to = |step: &str, label: String| {
        Some(view! { <a href=paths::edit(&item.id, step) class="btn btn-sm">{label}</a> }.into_any())
    };
    let is_homeless = item.world.as_ref().is_some_and(|world| world.is_deleted);
    match item.status {
        _ if item.trashed().is_some() => action_button(item, Action::Recover, "btn btn-sm"),
        _ if !item.is_mine => to("write", t!("action-edit")).filter(|_| item.can(Action::Edit)),
        _ if is_homeless && item.can(Action::ChangeWorld) => to("basics", t!("library-choose-world")),
        Status::Draft => to("write", t!("library-keep-writing")),
        Status::NeedsRevision => to("write", t!("library-read-notes")),
        Status::Rejected => to("review", t!("library-see-reason")),
        Status::Published | Status::Archived => action_button(item, Action::Restore, "btn btn-sm"),
        _ => action_button(item, Action::Withdraw, "btn btn-sm"),
    }
}

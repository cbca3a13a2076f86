//! A badge is an item's own status; a ribbon is the status of its world.

use crate::domain::{Dependency, Status};
use crate::ui::prelude::*;

pub fn status_name(status: Status) -> String {
    t!(&format!("status-{}", status.name()))
}

pub fn badge(class: &'static str, label: String) -> AnyView {
    view! { <span class=format!("badge {class}")>{label}</span> }.into_any()
}

pub fn status_badge(status: Status) -> AnyView {
    match status {
        Status::Draft => badge("badge-draft", status_name(status)),
        Status::NeedsRevision => badge("badge-changes", status_name(status)),
        Status::Published => badge("badge-published", status_name(status)),
        Status::Rejected | Status::Archived => badge("badge-rejected", status_name(status)),
        _ => badge("badge-review", t!("badge-in-review")),
    }
}

/// How the approved version stands, then the version in hand if it is another, then the world.
pub fn badges(item: &ItemView) -> AnyView {
    let is_archived = item.inside.as_ref().is_some_and(|inside| inside.is_archived);
    let approved = item.live_version.map(|_| match item.takedown() {
        Some(_) if is_archived => status_badge(Status::Archived),
        Some(_) => badge("badge-rejected", t!("badge-taken-down")),
        None if item.is_public => status_badge(Status::Published),
        None => badge("badge-unpublished", t!("badge-unpublished")),
    });
    let in_hand = (item.live_version != Some(item.version)).then(|| status_badge(item.status));
    let world = item.blocking_world().map(|world| {
        badge(
            "badge-blocked",
            if world.is_deleted { t!("badge-no-world") } else { t!("badge-world-not-public") },
        )
    });
    view! { <span class="flex flex-wrap gap-1.5">{approved}{in_hand}{world}</span> }.into_any()
}

pub fn ribbon(dependency: Dependency) -> AnyView {
    let (class, glyph) = match dependency {
        Dependency::Public => ("ribbon ribbon-public", lu::LuGlobe),
        Dependency::Pending => ("ribbon ribbon-pending", lu::LuHourglass),
        Dependency::Private => ("ribbon ribbon-private", lu::LuLock),
        Dependency::Rejected => ("ribbon ribbon-private", lu::LuBan),
    };
    let label = t!(&format!("ribbon-{}", dependency.name()));
    view! { <span class=class><Icon of=glyph class="size-3" />{label}</span> }.into_any()
}

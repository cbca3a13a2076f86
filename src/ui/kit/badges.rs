//! A badge is an item's own status; a ribbon is the status of its world.

use super::*;
use crate::ui::visit::visit;

named_enum! {
    pub enum BadgeKind {
        Draft = "badge-draft",
        Review = "badge-review",
        Changes = "badge-changes",
        Published = "badge-published",
        Unpublished = "badge-unpublished",
        Rejected = "badge-rejected",
        Blocked = "badge-blocked",
    }
}

pub type Standings = Vec<(BadgeKind, String)>;

pub fn status_name(status: Status) -> String {
    label_of("status", status)
}

/// Lists the approved version's status, then this version's if it is another, then the world's.
pub fn standings(item: &ItemView) -> Standings {
    let is_archived = item.inside.as_ref().is_some_and(|inside| inside.is_archived);
    let approved = item.live_version.map(|_| match item.takedown() {
        Some(_) if is_archived => standing(Status::Archived),
        Some(_) => (BadgeKind::Rejected, t!("badge-taken-down")),
        None if item.is_public => standing(Status::Published),
        None => (BadgeKind::Unpublished, t!("badge-unpublished")),
    });
    let in_hand = (item.live_version != Some(item.version)).then(|| standing(item.status));
    let world = item.blocking_world().map(|world| {
        (
            BadgeKind::Blocked,
            if world.is_deleted { t!("badge-no-world") } else { t!("badge-world-not-public") },
        )
    });
    [approved, in_hand, world].into_iter().flatten().collect()
}

#[component]
pub fn Badge(kind: BadgeKind, label: String) -> impl IntoView {
    view! { <span class=format!("badge {}", kind.name())>{label}</span> }
}

#[component]
pub fn StatusBadge(status: Status) -> impl IntoView {
    let (kind, label) = standing(status);
    view! { <Badge kind label /> }
}

#[component]
pub fn Badges(of: Standings) -> impl IntoView {
    view! {
        <span class="flex flex-wrap gap-1.5">
            {of.map_view(|(kind, label)| view! { <Badge kind label /> })}
        </span>
    }
}

#[component]
pub fn LearnerTag(is_shown: bool, #[prop(optional)] is_compact: bool) -> impl IntoView {
    is_shown.then(|| {
        view! {
            <span
                class="tag inline-flex shrink-0 items-center gap-1 bg-info-soft px-1.5 text-info"
                title=is_compact.then(|| t!("role-LEARNER"))
            >
                <Icon of=LuGraduationCap class="size-3" />
                <span class=is_compact.then_some("sr-only")>{t!("role-LEARNER")}</span>
            </span>
        }
    })
}

#[component]
pub fn Ribbon(dependency: Option<Dependency>) -> impl IntoView {
    dependency.map(|dependency| {
        let (class, icon) = match dependency {
            Dependency::Public => ("ribbon ribbon-public", LuGlobe),
            Dependency::Pending => ("ribbon ribbon-pending", LuHourglass),
            Dependency::Private => ("ribbon ribbon-private", LuLock),
            Dependency::Rejected => ("ribbon ribbon-private", LuBan),
        };
        view! {
            <span class=class>
                <Icon of=icon class="size-3" />
                {label_of("ribbon", dependency)}
            </span>
        }
    })
}

#[serializable]
pub struct EditorsNote {
    status: Status,
    heading: String,
    reason: Option<String>,
    comments_href: Option<String>,
}

impl EditorsNote {
    pub fn all_on(item: &ItemView) -> Vec<Self> {
        let note = |status, key: &str, signed: &service::SignedMark| Self {
            status,
            heading: t!(key, name = &signed.name, when = ago(signed.mark.at)),
            reason: signed.mark.reason.clone(),
            comments_href: (status != Status::Archived && item.my_role.is_some())
                .then(|| paths::feedback(&item.id, "text")),
        };
        let review = item.review().and_then(|signed| match item.status {
            Status::NeedsRevision => Some(note(item.status, "note-changes", signed)),
            Status::Rejected => Some(note(item.status, "note-rejected", signed)),
            _ => None,
        });
        item.takedown()
            .map(|signed| note(Status::Archived, "note-taken-down", signed))
            .into_iter()
            .chain(review)
            .collect()
    }
}

#[component]
pub fn EditorsNotes(notes: Vec<EditorsNote>) -> impl IntoView {
    let notice = |note: EditorsNote| {
        let (tone, icon) = match note.status {
            Status::NeedsRevision => (Tone::Warn, LuUndo2),
            Status::Rejected => (Tone::Danger, LuCircleX),
            _ => (Tone::Danger, LuBan),
        };
        let elsewhere = note.comments_href.filter(|href| !href.starts_with(&visit().path));
        view! {
            <Notice tone icon>
                <Remark heading=note.heading text=note.reason />
                {elsewhere
                    .map(|href| {
                        view! {
                            <p class="mt-1">
                                <a href=href>{t!("note-see-comments")}</a>
                            </p>
                        }
                    })}
            </Notice>
        }
    };
    notes.map_view(notice)
}

fn standing(status: Status) -> (BadgeKind, String) {
    match status {
        Status::Draft => (BadgeKind::Draft, status_name(status)),
        Status::NeedsRevision => (BadgeKind::Changes, status_name(status)),
        Status::Published => (BadgeKind::Published, status_name(status)),
        Status::Rejected | Status::Archived => (BadgeKind::Rejected, status_name(status)),
        _ => (BadgeKind::Review, t!("badge-in-review")),
    }
}

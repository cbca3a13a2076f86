//! What a person may do to an item, as controls. Each comes from the item's own verdicts.

use super::*;
use crate::ui::visit::visit;
use publishing::BatchResult;

/// The action is either allowed, or blocked only by an obstacle.
#[serializable]
pub struct Offered {
    item: ItemId,
    action: ItemAction,
    pub(super) label: String,
    pub(super) obstacle: Option<String>,
    /// Other actions are done at a press.
    asks_first: bool,
    shown: String,
}

impl Offered {
    pub fn of(item: &ItemView, action: ItemAction) -> Option<Self> {
        let obstacle = item.verdict(action.parts().0)?.as_ref().err().map(reason_for);
        Some(Self {
            item: item.id.clone(),
            shown: item.shown().token(),
            action,
            label: t!(&format!("action-{}", action_key(item, action))),
            obstacle,
            asks_first: match action {
                ItemAction::Restore => {
                    item.kind() == Kind::World && item.is_mine && item.takedown().is_none()
                }
                action => action != ItemAction::Recover,
            },
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Shortcut {
    View,
    Edit,
    Feedback,
    Publish,
    Chapters,
    Readers,
    Share,
    Fork,
    Export,
}

#[serializable]
pub struct ItemActions {
    item: ItemId,
    title: String,
    href: String,
    shortcuts: Vec<Shortcut>,
    offered: Vec<Offered>,
}

impl ItemActions {
    /// `leading` goes before what every menu has. Whatever the viewer may not open is left out.
    pub fn of(item: &ItemView, leading: &[Shortcut]) -> Self {
        let is_story_editor =
            item.kind() == Kind::Story && item.can(Action::ReadStatistics) && item.trashed().is_none();
        let is_open = |shortcut: &Shortcut| match shortcut {
            Shortcut::View | Shortcut::Feedback => true,
            Shortcut::Edit => item.can(Action::Edit),
            Shortcut::Publish => item.verdict(Action::RequestPublish).is_some(),
            Shortcut::Share => item.can(Action::Grant),
            Shortcut::Chapters => is_story_editor && item.outline.ink.is_none(),
            Shortcut::Readers => is_story_editor && item.live_version.is_some(),
            Shortcut::Fork => item.can(Action::Fork),
            Shortcut::Export => item.can(Action::ExportDrafts),
        };
        Self {
            item: item.id.clone(),
            title: title_of(item),
            href: paths::item(item),
            shortcuts: leading
                .iter()
                .copied()
                .chain([
                    Shortcut::Chapters,
                    Shortcut::Readers,
                    Shortcut::Share,
                    Shortcut::Fork,
                    Shortcut::Export,
                ])
                .filter(is_open)
                .collect(),
            offered: ItemAction::ALL.iter().filter_map(|&action| Offered::of(item, action)).collect(),
        }
    }
}

#[component]
pub fn ActionMenu(actions: ItemActions) -> impl IntoView {
    let ItemActions { item, title, href, shortcuts, offered } = actions;
    let shortcut = |shortcut| {
        let (href, icon, label) = match shortcut {
            Shortcut::View => (href.clone(), LuEye, t!("action-view")),
            Shortcut::Edit => (paths::edit(&item, "basics"), LuPencil, t!("action-edit")),
            Shortcut::Feedback => {
                (paths::feedback(&item, "history"), LuMessageSquare, t!("feedback-and-history"))
            }
            Shortcut::Publish => (paths::edit(&item, "review"), LuSend, t!("prepare-to-publish")),
            Shortcut::Chapters => (paths::chapters(&item), LuCalendarClock, t!("releases-title")),
            Shortcut::Readers => (format!("/items/{item}/readers"), LuChartColumn, t!("readers-title")),
            Shortcut::Share => (paths::share(&item), LuShare2, t!("share")),
            Shortcut::Fork => (format!("/items/{item}/fork"), LuGitFork, t!("fork")),
            Shortcut::Export => (paths::export(&item), LuDownload, t!("export")),
        };
        view! { <MenuLink href icon label /> }
    };
    let entry = |offered: Offered| {
        let Offered { action, label, obstacle, .. } = offered.clone();
        let id = obstacle.as_ref().map(|_| new_id());
        view! {
            <ActionControl offered class="menu-item" described_by=id.clone()>
                <Icon of=action.parts().2 class="size-4 text-ink-3" />
                <span>
                    {label}
                    {obstacle
                        .map(|reason| {
                            view! {
                                <span id=id class="meta block">
                                    {reason}
                                </span>
                            }
                        })}
                </span>
            </ActionControl>
        }
    };
    let shortcuts = shortcuts.map_view(shortcut);
    view! { <MoreMenu label=t!("more-actions", item = title)>{shortcuts} {offered.map_view(entry)}</MoreMenu> }
}

#[component]
pub fn ActionButton(
    offered: Option<Offered>,
    #[prop(default = "btn btn-sm")] class: &'static str,
) -> impl IntoView {
    offered.map(|offered| {
        let label = offered.label.clone();
        view! {
            <ActionControl offered class>
                {label}
            </ActionControl>
        }
    })
}

#[component]
fn ActionControl(
    offered: Offered,
    class: &'static str,
    #[prop(default = None)] described_by: Option<String>,
    children: Content,
) -> impl IntoView {
    let Offered { item, action, obstacle, shown, asks_first, .. } = offered;
    let (authorizes, command, _) = action.parts();
    match (obstacle, asks_first) {
        (Some(reason), _) => view! {
            <BlockedButton class reason described_by>
                {children.0}
            </BlockedButton>
        }
        .into_any(),
        (None, false) => view! {
            <CommandButton command args=fields!(item, shown) class>
                {children.0}
            </CommandButton>
        }
        .into_any(),
        (None, _) => {
            let href = fields!(back = visit().here()).at(&paths::action(&item, authorizes));
            // A refused form may hold unsaved text, so without a dialog the link opens another tab.
            let target = visit().refusal().map(|_| "_blank");
            view! {
                <a href=href target=target data-confirms="" class=class>
                    {children.0}
                </a>
            }
            .into_any()
        }
    }
}

/// Returns the stem of an action's message keys. Unpublish and restore have other names when staff do them.
pub fn action_key(item: &ItemView, action: ItemAction) -> &'static str {
    match action {
        ItemAction::Unpublish if !item.is_mine => "take_down",
        ItemAction::Restore if item.takedown().is_some() => "lift",
        _ => action.name(),
    }
}

pub fn results_of(batch: &[BatchResult]) -> Results {
    let row = |BatchResult { item, outcome, .. }: &BatchResult| Outcome {
        title: item.as_ref().map_or_else(|| t!("bulk-unseen"), title_of),
        href: item.as_ref().map(paths::item),
        detail: outcome.as_ref().map_or_else(reason_for, |()| {
            item.as_ref().map(|item| status_name(item.status)).unwrap_or_default()
        }),
        is_done: outcome.is_ok(),
        verdict: if outcome.is_ok() { t!("bulk-done") } else { t!("bulk-not-done") },
    };
    let done = batch.iter().filter(|result| result.outcome.is_ok()).count();
    Results {
        heading: t!("bulk-results", done, count = batch.len()),
        rows: batch.iter().map(row).collect(),
        close: t!("finish-done"),
    }
}

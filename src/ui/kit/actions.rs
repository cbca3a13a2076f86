//! What a person may do to an item, as controls. Each comes from the item's own verdicts.

use icondata_core::Icon as Glyph;

use super::*;
use crate::domain::{ItemRole, Prefer};
use crate::service::publishing::BatchResult;
use crate::service::{item, publishing, reading};
use crate::ui::base::*;
use crate::ui::command::{Outcome, Results};

const MOST_NAMED: usize = 12;

/// An action that is on offer, or that only an obstacle blocks.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Offered {
    item: ItemId,
    action: ItemAction,
    label: String,
    obstacle: Option<String>,
    shown: String,
}

impl Offered {
    pub fn of(item: &ItemView, action: ItemAction) -> Option<Self> {
        let obstacle = item.verdict(action.into())?.as_ref().err().map(reason_for);
        Some(Self {
            item: item.id.clone(),
            shown: item.shown().token(),
            action,
            label: t!(&format!("action-{}", action_key(item, action))),
            obstacle,
        })
    }
}

/// A page about an item that its menu leads to.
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

#[derive(Clone, Debug, Serialize, Deserialize)]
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
            item.kind() == Kind::Story && item.my_role >= Some(ItemRole::Editor) && item.trashed().is_none();
        let is_open = |shortcut: &Shortcut| match shortcut {
            Shortcut::View | Shortcut::Feedback => true,
            Shortcut::Edit => item.can(Action::Edit),
            Shortcut::Publish => item.verdict(Action::RequestPublish).is_some(),
            Shortcut::Share => item.can(Action::Grant),
            Shortcut::Chapters => is_story_editor && item.outline.ink.is_none(),
            Shortcut::Readers => is_story_editor && item.live_version.is_some(),
            Shortcut::Fork => item.can(Action::Fork),
            Shortcut::Export => item.my_role >= Some(ItemRole::Admin),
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
            Shortcut::View => (href.clone(), lu::LuEye, t!("action-view")),
            Shortcut::Edit => (paths::edit(&item, "basics"), lu::LuPencil, t!("action-edit")),
            Shortcut::Feedback => {
                (paths::feedback(&item, "history"), lu::LuMessageSquare, t!("feedback-and-history"))
            }
            Shortcut::Publish => (paths::edit(&item, "review"), lu::LuSend, t!("prepare-to-publish")),
            Shortcut::Chapters => (paths::chapters(&item), lu::LuCalendarClock, t!("releases-title")),
            Shortcut::Readers => (format!("/items/{item}/readers"), lu::LuChartColumn, t!("readers-title")),
            Shortcut::Share => (paths::share(&item), lu::LuShare2, t!("share")),
            Shortcut::Fork => (format!("/items/{item}/fork"), lu::LuGitFork, t!("fork")),
            Shortcut::Export => (paths::export(&item), lu::LuDownload, t!("export")),
        };
        view! { <MenuLink href icon label /> }
    };
    let entry = |offered: Offered| {
        let Offered { action, label, obstacle, .. } = offered.clone();
        view! {
            <ActionControl offered class="menu-item">
                <Icon of=glyph(action) class="size-4 text-ink-3" />
                <span>
                    {label} {obstacle.map(|reason| view! { <span class="meta block">{reason}</span> })}
                </span>
            </ActionControl>
        }
    };
    let shortcuts = shortcuts.into_iter().map(shortcut).collect_view();
    view! {
        <MoreMenu label=t!(
            "more-actions", item = title
        )>{shortcuts} {offered.into_iter().map(entry).collect_view()}</MoreMenu>
    }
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
fn ActionControl(offered: Offered, class: &'static str, children: Content) -> impl IntoView {
    let Offered { item, action, obstacle, shown, .. } = offered;
    let (address, back) = (paths::action(&item, action.into()), visit().here());
    match (obstacle, action) {
        (Some(reason), _) => view! {
            <BlockedButton class reason>
                {children.0}
            </BlockedButton>
        }
        .into_any(),
        (None, ItemAction::Restore | ItemAction::Recover) => view! {
            <form method="post" action=address data-calls=action.calls() class="contents">
                {hidden("item", &item.0)}
                {hidden("shown", &shown)}
                {hidden("back", &back)}
                <button class=class>{children.0}</button>
            </form>
        }
        .into_any(),
        (None, _) => {
            // The answer to a post may hold text that is not saved, so without a dialog it is left open.
            let (href, target) =
                (Fields::default().and("back", back).at(&address), visit().is_post.then_some("_blank"));
            view! {
                <a href=href target=target data-confirms=action.name() data-item=item.0 class=class>
                    {children.0}
                </a>
            }
            .into_any()
        }
    }
}

/// The stem of an action's messages. Unpublish and restore are other things when staff do them.
pub fn action_key(item: &ItemView, action: ItemAction) -> &'static str {
    match action {
        ItemAction::Unpublish if !item.is_mine => "take_down",
        ItemAction::Restore if item.takedown().is_some() => "lift",
        _ => action.name(),
    }
}

pub(super) async fn confirmation_of(id: &ItemId, action: ItemAction) -> Result<Confirmation> {
    let visit = visit();
    let (app, actor) = (&visit.app, visit.actor()?);
    let item = reading::summary(app, Some(actor), id, Prefer::Addressed).await?;
    let along = match (item.kind(), action) {
        (Kind::World, ItemAction::Delete) => item::would_take_along(app, actor, id).await?,
        _ => Vec::new(),
    };
    let works = match action {
        ItemAction::Unpublish | ItemAction::Archive | ItemAction::Delete => {
            publishing::works_going_with(app, &[&item]).await?.remove(id)
        }
        _ => None,
    };
    let key = action_key(&item, action);
    let reason = |hint, is_required| Some(ReasonAsked { label: t!("field-reason"), hint, is_required });
    let unnamed =
        (along.len() > MOST_NAMED).then(|| t!("confirm-and-more", count = along.len() - MOST_NAMED));
    Ok(Confirmation {
        item: id.clone(),
        action,
        shown: item.shown().token(),
        item_href: paths::item(&item),
        emblem: emblem(&item),
        question: t!(&format!("confirm-{key}"), item = title_of(&item)),
        effect: t!(&format!("confirm-{key}-effect")),
        warning: works.map(|count| t!("confirm-world-effect", count = count)).or_else(|| {
            (action == ItemAction::Discard && item.outline.chapters.iter().any(|chapter| chapter.held))
                .then(|| t!("confirm-discard-held"))
        }),
        along: (!along.is_empty()).then(|| {
            (
                t!("confirm-taken-along", count = along.len()),
                along.iter().take(MOST_NAMED).map(title_of).chain(unnamed).collect(),
            )
        }),
        reason: match key {
            "take_down" => reason(t!("hint-reason-shown"), true),
            "archive" => reason(t!("hint-reason-optional-shown"), false),
            "unpublish" => reason(t!("hint-reason-optional"), false),
            _ => None,
        },
        answer: match Offered::of(&item, action) {
            Some(Offered { label, obstacle: None, .. }) => Answer::Allowed { label },
            Some(Offered { label, obstacle: Some(reason), .. }) => Answer::Blocked { label, reason },
            None => Answer::NotOffered { reason: t!("confirm-not-offered") },
        },
        cancel: t!("cancel"),
    })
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
        heading: t!("bulk-results", done = done, count = batch.len()),
        rows: batch.iter().map(row).collect(),
        close: t!("finish-done"),
    }
}

/// The answer to a plain post on several items. A reason that was not used is handed back.
pub async fn results_page(visit: &Visit, done: Done, back: &'static str, typed: &Fields) -> Result<Response> {
    let (Results { heading, rows, close }, desk) =
        (done.results.ok_or(Error::Internal)?, Desk::load(visit).await?);
    Ok(visit.render(|| {
        let is_unused = typed.filled("reason").is_some() && rows.iter().any(|row| !row.is_done);
        let main = view! {
            <div class="grid max-w-3xl grid-cols-1 gap-5">
                <PageHeading title=heading.clone()>
                    <a href=back class="btn">
                        {close}
                    </a>
                </PageHeading>
                <div class="card px-4">
                    <ResultList rows />
                </div>
                {is_unused.then(|| Form::of(typed.clone()).field("reason").textarea(4))}
            </div>
        };
        Page::new(heading, desk.frame(main))
    }))
}

fn glyph(action: ItemAction) -> Glyph {
    match action {
        ItemAction::Withdraw => lu::LuUndo2,
        ItemAction::Unpublish => lu::LuEyeOff,
        ItemAction::Restore => lu::LuGlobe,
        ItemAction::Archive => lu::LuArchive,
        ItemAction::Delete => lu::LuTrash2,
        ItemAction::Discard => lu::LuFileX,
        ItemAction::Resubmit => lu::LuSend,
        ItemAction::Recover | ItemAction::Reopen => lu::LuRotateCcw,
    }
}

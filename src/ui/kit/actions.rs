//! What a person may do to an item, as controls. Each comes from the item's own verdicts.

use icondata_core::Icon as Glyph;

use crate::domain::Status;
use crate::ui::prelude::*;

/// The actions that take one click, or one confirmation.
pub const SIMPLE_ACTIONS: [Action; 8] = [
    Action::Withdraw,
    Action::Restore,
    Action::Recover,
    Action::Resubmit,
    Action::Reopen,
    Action::Unpublish,
    Action::Archive,
    Action::Delete,
];

pub fn needs_confirmation(action: Action) -> bool {
    !matches!(action, Action::Restore | Action::Recover)
}

/// The stem of an action's messages. Unpublish and restore are other things when staff do them.
pub fn action_key(item: &ItemView, action: Action) -> &'static str {
    match action {
        Action::Unpublish if !item.is_mine => "take_down",
        Action::Restore if item.takedown().is_some() => "lift",
        _ => action.name(),
    }
}

pub fn action_name(item: &ItemView, action: Action) -> String {
    t!(&format!("action-{}", action_key(item, action)))
}

/// Nothing if the action is not on offer; disabled, with the reason, if an obstacle blocks it.
pub fn action_button(item: &ItemView, action: Action, class: &'static str) -> Option<AnyView> {
    Some(control(item, action, item.verdict(action)?, class, action_name(item, action).into_any()))
}

pub fn action_menu(item: &ItemView, leading: Vec<AnyView>) -> Option<AnyView> {
    let entry = |action: Action| {
        let verdict = item.verdict(action)?;
        let face = view! {
            <Icon of=glyph(action) class="size-4 text-ink-3" />
            <span>
                {action_name(item, action)}
                {verdict.as_ref().err().map(|obstacle| view! { <span class="meta block">{reason_for(obstacle)}</span> })}
            </span>
        };
        Some(control(item, action, verdict, "menu-item", face.into_any()))
    };
    let share = item.can(Action::Grant).then(|| menu_link(paths::share(&item.id), lu::LuShare2, t!("share")));
    let fork = item
        .can(Action::Fork)
        .then(|| menu_link(format!("/items/{}/fork", item.id), lu::LuGitFork, t!("fork")));
    let export = (item.my_role >= Some(crate::domain::ItemRole::Admin))
        .then(|| menu_link(paths::export(&item.id), lu::LuDownload, t!("export")));
    let entries: Vec<_> = leading
        .into_iter()
        .chain(share)
        .chain(fork)
        .chain(export)
        .chain(SIMPLE_ACTIONS.into_iter().filter_map(entry))
        .collect();
    (!entries.is_empty()).then(|| more_menu(t!("more-actions", item = title_of(item)), entries))
}

fn control(
    item: &ItemView,
    action: Action,
    verdict: &Result<()>,
    class: &'static str,
    face: AnyView,
) -> AnyView {
    let address = paths::action(&item.id, action);
    match verdict {
        Err(obstacle) => blocked_button(class, face, obstacle, None),
        Ok(()) if needs_confirmation(action) => {
            let href = Fields::default().and("back", visit().here()).at(&address);
            view! { <a href=href class=class>{face}</a> }.into_any()
        }
        Ok(()) => post_button(address, class, face),
    }
}

fn glyph(action: Action) -> Glyph {
    match action {
        Action::Withdraw => lu::LuUndo2,
        Action::Unpublish => lu::LuEyeOff,
        Action::Restore => lu::LuGlobe,
        Action::Archive => lu::LuArchive,
        Action::Delete => lu::LuTrash2,
        Action::Resubmit => lu::LuSend,
        _ => lu::LuRotateCcw,
    }
}

/// Why the editors sent it back or took it down.
pub fn editors_notes(item: &ItemView) -> Vec<AnyView> {
    let takedown = item.takedown().map(|signed| {
        let heading = t!("note-taken-down", name = &signed.name, when = ago(signed.mark.at));
        notice(Tone::Danger, lu::LuBan, remark(heading, signed.mark.reason.clone()))
    });
    let review = item.review().and_then(|signed| {
        let (tone, glyph, key) = match item.status {
            Status::NeedsRevision => (Tone::Warn, lu::LuUndo2, "note-changes"),
            Status::Rejected => (Tone::Danger, lu::LuCircleX, "note-rejected"),
            _ => return None,
        };
        let address = paths::dossier(&item.id, "text");
        let is_there = address.starts_with(&visit().path) || item.my_role.is_none();
        let link =
            (!is_there).then(|| view! { <p class="mt-1"><a href=address>{t!("note-see-comments")}</a></p> });
        let heading = t!(key, name = &signed.name, when = ago(signed.mark.at));
        Some(notice(tone, glyph, view! { {remark(heading, signed.mark.reason.clone())}{link} }))
    });
    takedown.into_iter().chain(review).collect()
}

//! The last step: the readiness checklist, and the request to publish.

use super::frame::{Wizard, intent_button, step_count};
use super::step::Step;
use crate::domain::{Status, Track};
use crate::service::publishing::{Check, CheckKind, Readiness};
use crate::service::{FullItem, WorldRef};
use crate::ui::islands::{WorldNews, WorldToast};
use crate::ui::prelude::*;

const WHY_BLOCKED: &str = "why-blocked";
const WHY_GATED: &str = "why-gated";

pub fn page(
    wizard: &Wizard,
    full: &FullItem,
    readiness: &Readiness,
    play_test: Option<AnyView>,
    policy: &str,
) -> Page {
    let item = wizard.item;
    let failing = readiness.checks.iter().filter(|check| check.outcome.is_err()).count();
    let may_request = item.verdict(Action::RequestPublish).is_some();
    let note = (may_request && readiness.track != Track::Open).then(|| {
        wizard.form.labelled("reason", t!("field-note")).hint(t!("hint-note")).optional().textarea(2)
    });
    let main = view! {
        <div class="mx-auto grid w-full max-w-276 grid-cols-1 items-start gap-x-14 gap-y-8 px-4 py-8 sm:py-11 lg:grid-cols-[minmax(0,1fr)_312px]">
            <div>
                {step_count(item.kind(), Step::Review)}
                {heading(item, readiness, failing)}
                {wizard.notices()}
                {stages(item).map(|stages| view! { <div class="mt-4">{stages}</div> })}
                <section class="card mt-7 mb-6 overflow-hidden">
                    <div class="flex h-11 items-center justify-between px-5">
                        <h2 class="font-semibold">{t!("readiness")}</h2>
                        <span class="meta">{t!("readiness-count", passed = readiness.checks.len() - failing, count = readiness.checks.len())}</span>
                    </div>
                    <ul>{readiness.checks.iter().map(|check| check_row(item, check, readiness)).collect_view()}</ul>
                </section>
                {play_test.map(|report| view! { <div class="mb-6">{panel(t!("section-play-test"), None, report)}</div> })}
                {item.can(Action::RequestAiReview).then(|| automated_review_offer(item))}
                {(may_request && !policy.is_empty()).then(|| policy_box(policy))}
                {note}
            </div>
            {preview(full)}
        </div>
    };
    let is_waiting = matches!(readiness.verdict, Err(Error::WorldNotPublic { .. }));
    let news = is_waiting.then(|| {
        view! { <WorldNews toast={None::<WorldToast>} waiting=true back=visit().here() /> }.into_any()
    });
    wizard.around(main.into_any(), actions(item), news)
}

fn automated_review_offer(item: &ItemView) -> AnyView {
    let link =
        view! { <a href=paths::dossier(&item.id, "automated")>{t!("section-automated")}</a> }.into_any();
    view! { <div class="mb-6">{notice(Tone::Info, lu::LuScanText, with_slot(&t!("finish-automated", link = SLOT), link))}</div> }.into_any()
}

fn policy_box(policy: &str) -> AnyView {
    view! {
        <h2 class="field-label">{t!("policy-title")}</h2>
        <div class="mb-6 max-h-52 overflow-y-auto rounded-control border bg-surface p-4" role="region" tabindex="0" aria-label=t!("policy-title")>
            {prose(policy, "text-sm/6 sm:text-sm/6")}
        </div>
    }
    .into_any()
}
fn heading(item: &ItemView, readiness: &Readiness, failing: usize) -> AnyView {
    let key = match item.status {
        status if status.is_in_review() => "finish-in-review",
        Status::Published if item.is_public => "finish-published",
        Status::Published => "finish-unpublished",
        Status::Rejected | Status::Archived => "finish-refused",
        _ if failing == 1 && item.blocking_world().is_some() => "finish-world-first",
        _ if failing > 0 => "finish-not-ready",
        _ if readiness.track == Track::Open => "finish-ready-open",
        _ => "finish-ready",
    };
    view! {
        <h1 class="page-title mt-2">{t!(key, count = failing)}</h1>
        <p class="mt-2 font-serif text-base/7 text-ink-2">{t!(&format!("{key}-lede"))}</p>
    }
    .into_any()
}

fn actions(item: &ItemView) -> AnyView {
    let save = intent_button("finish", "btn", t!("save-draft"));
    match item.verdict(Action::RequestPublish) {
        Some(Ok(())) => view! { {save}{intent_button("request", "btn btn-primary", t!("action-request_publish"))} }.into_any(),
        Some(Err(obstacle)) => view! {
            <p id=WHY_BLOCKED class="flex items-center gap-2 text-ui text-warn max-md:basis-full md:mr-3">
                <Icon of=lu::LuLock class="size-3.5" />
                <span>{why_blocked(item, obstacle)}</span>
            </p>
            {save}
            {blocked_button("btn btn-primary", t!("action-request_publish"), obstacle, Some(format!("{WHY_GATED} {WHY_BLOCKED}")))}
        }
        .into_any(),
        None if item.status.is_editable() && item.can(Action::Edit) => {
            view! { <p class="mr-3 text-ui text-ink-3">{t!("finish-owner-only", name = &item.owner_name)}</p>{save} }.into_any()
        }
        None => intent_button("leave", "btn", t!("finish-done")),
    }
}

fn why_blocked(item: &ItemView, obstacle: &Error) -> AnyView {
    match (obstacle, world_link(item, "link-inherit")) {
        (Error::WorldNotPublic { .. }, Some(link)) => with_slot(&t!("gate-wizard", world = SLOT), link),
        _ => reason_for(obstacle).into_any(),
    }
}

fn check_row(item: &ItemView, check: &Check, readiness: &Readiness) -> AnyView {
    let fix = match check.kind {
        CheckKind::Title => Some(Step::Basics),
        CheckKind::Text | CheckKind::Script => Some(Step::Write),
        _ => None,
    };
    let fix = fix.filter(|_| item.can(Action::Edit)).map(|step| {
        intent_button(
            format!("go:{}", step.name()),
            "ml-auto min-h-6 text-ui font-medium text-accent",
            t!("action-edit"),
        )
    });
    let Err(problem) = &check.outcome else {
        return view! {
            <li class="flex min-h-13 items-center gap-3.5 border-t px-5 py-2">
                <span class="grid size-5 shrink-0 place-items-center rounded-full bg-ok-soft text-ok"><Icon of=lu::LuCheck class="size-3 stroke-3" /></span>
                <span class="flex min-w-0 items-center gap-x-3.5 max-sm:flex-col max-sm:items-start">
                    <span class="shrink-0 font-medium sm:w-44">{t!(&format!("check-{}", check.kind.name()))}</span>
                    <span class="text-ui text-ink-3">{evidence(item, check.kind, readiness)}</span>
                </span>
                {fix}
            </li>
        }
        .into_any();
    };
    let world = item.blocking_world().filter(|_| check.kind == CheckKind::World);
    view! {
        <li class="flex items-start gap-3.5 border-t bg-warn-soft/55 px-5 py-4">
            <span class="grid size-5 shrink-0 place-items-center rounded-full bg-warn text-surface"><Icon of=lu::LuLock class="size-3 stroke-2" /></span>
            <div class="min-w-0 flex-1">
                <p class="font-medium">{t!(&format!("check-{}-fails", check.kind.name()))}</p>
                <p id=world.map(|_| WHY_GATED) class="mt-1 text-ink-2">{reason_for(problem)}</p>
                {world.map(world_card)}
                {(check.kind == CheckKind::Consent).then(|| view! { <a href="/account" class="link mt-1 inline-block">{t!("account-save-guardian")}</a> })}
            </div>
            {fix}
        </li>
    }
    .into_any()
}

fn evidence(item: &ItemView, kind: CheckKind, readiness: &Readiness) -> String {
    match (kind, readiness.slots) {
        (CheckKind::Title, _) => title_of(item),
        (CheckKind::Text, _) => length_of(item),
        (CheckKind::Script, _) => t!("check-script-evidence"),
        (CheckKind::World, _) => world_name(item),
        (CheckKind::Quota, Some((meter, slots))) => {
            t!("check-quota-evidence", meter = meter_name(meter), left = slots_left(slots))
        }
        (CheckKind::Quota | CheckKind::Consent, _) => t!("check-on-record"),
    }
}

fn world_card(world: &WorldRef) -> AnyView {
    let (Some(id), Some(status), false) = (world.link(), world.status, world.is_deleted) else {
        let advice =
            if world.is_deleted { t!("hint-world-deleted") } else { t!("finish-world-out-of-sight") };
        return view! { <p class="mt-2 text-ui text-ink-2">{advice}" "{intent_button("go:basics", "link", t!("library-choose-world"))}</p> }.into_any();
    };
    let standing = if status == Status::Published {
        badge("badge-unpublished", t!("badge-unpublished"))
    } else {
        status_badge(status)
    };
    view! {
        <div class="mt-3.5 flex flex-wrap items-center gap-3.5 rounded-control border bg-surface p-2.5 pr-3">
            {landscape(id, "h-14 w-21 rounded-sm max-sm:hidden")}
            <div class="min-w-0 flex-1 basis-40">
                <p class="flex flex-wrap items-center gap-x-2.5 font-serif text-base font-medium">{world.name.clone()}{standing}</p>
                <p class="meta mt-1">{t!("finish-will-tell")}</p>
            </div>
            <a href=paths::world(id) class="btn btn-primary">{t!("finish-open-world")}<Icon of=lu::LuArrowUpRight /></a>
        </div>
    }
    .into_any()
}

fn preview(full: &FullItem) -> AnyView {
    let item = &full.view;
    let picture = match item.kind() {
        Kind::World => vista(item, "mt-5 aspect-16/9 rounded-control"),
        Kind::Story => book(item, "mx-auto mt-5 w-52"),
        Kind::Entity => medallion(item, "mx-auto mt-5 size-40"),
    };
    let cast = full.cast.iter().take(5).map(|member| small_medallion(member, "size-6")).collect_view();
    view! {
        <section aria-label=t!("finish-preview") class="rounded-card bg-sunken px-8 pt-6 pb-7 text-center">
            <p class="eyebrow">{t!("finish-preview")}</p>
            {picture}
            <h2 class="card-title mt-6">{title_of(item)}</h2>
            <p class="meta mt-1">{dotted([item.owner_name.clone(), world_name(item)])}</p>
            <p class="mt-4 font-serif text-sm/6 text-balance text-ink-2">{item.outline.summary.clone()}</p>
            {(item.kind() == Kind::Story).then(|| view! {
                <div class="mt-5 flex items-center justify-between border-t border-line-strong pt-4">
                    {reading_time(item)}<span class="flex gap-1">{cast}</span>
                </div>
            })}
        </section>
    }
    .into_any()
}

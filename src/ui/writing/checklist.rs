use super::frame::IntentButton;
use super::step::Step;
use crate::service::WorldRef;
use crate::ui::prelude::*;
use publishing::{Check, CheckKind, Readiness};

pub const WHY_GATED: &str = "why-gated";

#[serializable]
pub struct ChecklistRow {
    kind: CheckKind,
    /// This says why the check passes or fails.
    outcome: Result<String, String>,
    /// The problem can be fixed at this step.
    step: Option<Step>,
    world: Option<BlockingWorld>,
}

#[serializable]
enum BlockingWorld {
    InSight {
        id: ItemId,
        name: Option<String>,
        status: Status,
        advice: String,
    },
    OutOfSight,
    Deleted,
    /// The world is in this writer's own trash.
    InTrash,
}

impl ChecklistRow {
    /// `world` is the item's world, if it is not public and this person can see it.
    pub fn of(item: &ItemView, world: Option<&ItemView>, check: &Check, readiness: &Readiness) -> Self {
        let step = match check.kind {
            CheckKind::Title => Some(Step::Basics),
            CheckKind::Text | CheckKind::Script => Some(Step::Write),
            _ => None,
        };
        Self {
            kind: check.kind,
            outcome: check
                .outcome
                .as_ref()
                .map(|()| evidence(item, check.kind, readiness))
                .map_err(reason_for),
            step: step.filter(|_| item.can(Action::Edit)),
            world: item
                .blocking_world()
                .filter(|_| check.kind == CheckKind::World)
                .map(|named| BlockingWorld::of(named, world, item.is_public)),
        }
    }
}

impl BlockingWorld {
    fn of(named: &WorldRef, world: Option<&ItemView>, is_public: bool) -> Self {
        match world {
            Some(world) if world.trashed().is_some() => Self::InTrash,
            _ if named.is_deleted => Self::Deleted,
            Some(world) => Self::InSight {
                id: world.id.clone(),
                name: named.name.clone(),
                status: world.status,
                advice: advice_on(world, is_public),
            },
            None => Self::OutOfSight,
        }
    }
}

/// Says why the world is not public, and what this person can do about it. `is_public` is about their own item.
fn advice_on(world: &ItemView, is_public: bool) -> String {
    let state = match world.status {
        status if status.is_in_review() => return t!("finish-will-tell"),
        Status::NeedsRevision => "sent-back",
        Status::Rejected => "rejected",
        Status::Archived => "archived",
        _ if world.takedown().is_some() => "taken-down",
        _ if world.live_version.is_some() => "unpublished",
        _ => "not-sent",
    };
    let advice = match world.is_mine {
        true => t!(&format!("finish-world-{state}-advice")),
        false if is_public => t!("finish-world-of-another-public", name = &world.owner_name),
        false => t!("finish-world-of-another", name = &world.owner_name),
    };
    format!("{} {advice}", t!(&format!("finish-world-{state}")))
}

fn evidence(item: &ItemView, kind: CheckKind, readiness: &Readiness) -> String {
    match (kind, readiness.slots) {
        (CheckKind::Title, _) => title_of(item),
        (CheckKind::Text, _) => length_as_sent(item),
        (CheckKind::Script, _) => t!("check-script-evidence"),
        (CheckKind::World, _) => world_name(item),
        (CheckKind::Quota, Some((meter, slots))) => {
            t!("check-quota-evidence", meter = meter_name(meter), left = slots_left(slots))
        }
        (CheckKind::Quota | CheckKind::Consent, _) => t!("check-on-record"),
    }
}

#[component]
pub fn Checklist(rows: Vec<ChecklistRow>) -> impl IntoView {
    let count = t!(
        "readiness-count",
        passed = rows.iter().filter(|row| row.outcome.is_ok()).count(),
        count = rows.len()
    );
    view! {
        <section id="readiness" class="card mt-7 mb-6 overflow-hidden">
            <div class="flex h-11 items-center justify-between px-5">
                <h2 class="font-semibold">{t!("readiness")}</h2>
                <span class="meta">{count}</span>
            </div>
            <ul>{rows.map_view(|row| view! { <CheckRow row /> })}</ul>
        </section>
    }
}

#[component]
fn CheckRow(row: ChecklistRow) -> impl IntoView {
    let ChecklistRow { kind, outcome, step, world } = row;
    let fix = step.map(|step| {
        view! {
            <IntentButton
                intent=format!("go:{}", step.name())
                class="ml-auto min-h-6 text-ui font-medium text-accent"
            >
                {t!("action-edit")}
            </IntentButton>
        }
    });
    let reason_id = world.as_ref().map(|_| WHY_GATED);
    match outcome {
        Ok(evidence) => view! {
            <li class="flex min-h-13 items-center gap-3.5 border-t px-5 py-2">
                <span class="grid size-5 shrink-0 place-items-center rounded-full bg-ok-soft text-ok">
                    <Icon of=LuCheck class="size-3 stroke-3" />
                </span>
                <span class="flex min-w-0 items-center gap-x-3.5 max-sm:flex-col max-sm:items-start">
                    <span class="shrink-0 font-medium sm:w-44">{label_of("check", kind)}</span>
                    <span class="caption">{evidence}</span>
                </span>
                {fix}
            </li>
        }
        .into_any(),
        Err(reason) => view! {
            <li class="flex items-start gap-3.5 border-t bg-warn-soft/55 px-5 py-4">
                <span class="grid size-5 shrink-0 place-items-center rounded-full bg-warn text-surface">
                    <Icon of=LuLock class="size-3 stroke-2" />
                </span>
                <div class="min-w-0 flex-1">
                    <p class="font-medium">{t!(&format!("check-{}-fails", kind.name()))}</p>
                    <p id=reason_id class="mt-1 text-ink-2">
                        {reason}
                    </p>
                    {world.map(|world| view! { <WorldCard world /> })}
                    {(kind == CheckKind::Consent)
                        .then(|| {
                            view! {
                                <a href="/account" class="link mt-1 inline-block">
                                    {t!("account-save-guardian")}
                                </a>
                            }
                        })}
                </div>
                {fix}
            </li>
        }
        .into_any(),
    }
}

#[component]
pub fn WorldInTrash() -> impl IntoView {
    view! {
        {t!("world-in-trash")}
        " "
        <a href="/library?shelf=trash" class="link">
            {t!("world-in-trash-open")}
        </a>
    }
}

#[component]
fn WorldCard(world: BlockingWorld) -> impl IntoView {
    if matches!(world, BlockingWorld::InTrash) {
        return view! {
            <p class="mt-2 note">
                <WorldInTrash />
            </p>
        }
        .into_any();
    }
    let BlockingWorld::InSight { id, name, status, advice } = world else {
        let advice = if matches!(world, BlockingWorld::Deleted) {
            t!("hint-world-deleted")
        } else {
            t!("finish-world-out-of-sight")
        };
        return view! {
            <p class="mt-2 note">
                {advice}" "<IntentButton intent="go:basics" class="link">
                    {t!("library-choose-world")}
                </IntentButton>
            </p>
        }
        .into_any();
    };

    let standing = match status {
        Status::Published => {
            view! { <Badge kind=BadgeKind::Unpublished label=t!("badge-unpublished") /> }.into_any()
        }
        _ => view! { <StatusBadge status /> }.into_any(),
    };
    view! {
        <div class="mt-3.5 cluster gap-3.5 rounded-control border bg-surface p-2.5 pr-3">
            <Cover of=landscape(&id, "h-14 w-21 rounded-sm max-sm:hidden") />
            <div class="min-w-0 flex-1 basis-40">
                <p class="cluster gap-x-2.5 font-serif text-base font-medium">{name}{standing}</p>
                <p class="meta mt-1">{advice}</p>
            </div>
            <a href=paths::world(&id) class="btn btn-primary">
                {t!("finish-open-world")}
                <Icon of=LuArrowUpRight />
            </a>
        </div>
    }
    .into_any()
}

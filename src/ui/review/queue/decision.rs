//! The reviewer's buttons. A step that is not this person's to take is absent; one blocked for now is disabled.

use super::steps::{command_for, label, skips_desks};
use crate::ui::prelude::*;

const WHY_BLOCKED: &str = "why-blocked";

/// The buttons stand in this order, from left to right.
const STEPS: [ReviewStep; 9] = [
    ReviewStep::Reject,
    ReviewStep::RequestChanges,
    ReviewStep::Approve,
    ReviewStep::ApproveStory,
    ReviewStep::DecideFormat,
    ReviewStep::FinalApprove,
    ReviewStep::Publish,
    ReviewStep::Claim,
    ReviewStep::TakeOver,
];

#[serializable]
pub struct Decisions {
    title: String,
    is_in_review: bool,
    buttons: Vec<Button>,
    blocked: Option<Blocked>,
    natural_format: Format,
}

#[serializable]
struct Button {
    step: ReviewStep,
    skips_desks: bool,
    obstacle: Option<String>,
}

#[serializable]
struct Blocked {
    reason: String,
    /// This holds the world's address and the link's label.
    world: Option<(String, String)>,
}

impl Decisions {
    pub fn of(item: &ItemView) -> Self {
        let verdict = |step| item.verdict(Action::Review(step));
        let is_anothers = STEPS
            .iter()
            .any(|&step| item.obstacle(Action::Review(step)) == Some(&NotAllowed::NotAssignee.into()));
        // The assignee's menu always has Take over, and Publish is all that is left of a one-step approval.
        let is_shown = |step: &ReviewStep| match step {
            ReviewStep::TakeOver => is_anothers,
            ReviewStep::Approve => verdict(ReviewStep::Publish).is_none(),
            _ => true,
        };
        let offered: Vec<_> =
            STEPS.into_iter().filter(is_shown).filter_map(|step| Some((step, verdict(step)?))).collect();
        let button = |&(step, verdict): &(ReviewStep, &Result<()>)| Button {
            step,
            skips_desks: skips_desks(item, step),
            obstacle: verdict.as_ref().err().map(reason_for),
        };
        Self {
            title: title_of(item),
            is_in_review: item.status.is_in_review(),
            buttons: offered.iter().map(button).collect(),
            blocked: offered
                .iter()
                .rev()
                .find_map(|(_, verdict)| verdict.as_ref().err())
                .map(|obstacle| Blocked::of(item, obstacle)),
            natural_format: Format::for_chapters(item.outline.chapters.len()),
        }
    }
}

impl Blocked {
    fn of(item: &ItemView, obstacle: &Error) -> Self {
        let world = item
            .blocking_world()
            .filter(|_| matches!(obstacle, Error::WorldNotPublic { .. }))
            .and_then(|world| {
                Some(match world.dependency {
                    Dependency::Pending | Dependency::Rejected => {
                        (paths::submission(world.link()?), t!("decision-review-world"))
                    }
                    _ => (paths::world(world.link()?), t!("finish-open-world")),
                })
            });
        Self { reason: reason_for(obstacle), world }
    }
}

#[component]
pub fn DecisionBar(args: Fields, decisions: Decisions) -> impl IntoView {
    let Decisions { title, is_in_review, buttons, blocked, natural_format } = decisions;
    let foremost = buttons.last().map(|button| button.step).filter(|step| !step.needs_reason());
    let idle = match &buttons[..] {
        [] if is_in_review => Some(t!("decision-other-desk")),
        [] => Some(t!("decision-made")),
        [Button { step: ReviewStep::Claim, .. }] => Some(t!("decision-claim-first")),
        _ => None,
    };
    let button = |Button { step, skips_desks, obstacle }| {
        let (class, icon) = match step {
            ReviewStep::Reject => ("btn btn-danger mr-auto", None),
            ReviewStep::RequestChanges => ("btn", Some(LuUndo2)),
            _ if foremost == Some(step) => ("btn btn-primary", step.approves().then_some(LuCheck)),
            _ => ("btn", None),
        };
        let face = view! {
            {icon.map(|of| view! { <Icon of /> })}
            {label(step, skips_desks)}
        };
        let (command, args) = (command_for(step), args.clone());
        match obstacle {
            Some(reason) => view! {
                <BlockedButton class reason described_by=WHY_BLOCKED.to_owned()>
                    {face}
                </BlockedButton>
            }
            .into_any(),
            None if step.needs_reason() || step == ReviewStep::DecideFormat => {
                let id = format!("{}-{}", step.name(), args.text("item"));
                let key = format!("question-{}", step.name());
                view! {
                    <button id=format!("take-{id}") type="button" class=class popovertarget=id.clone()>
                        {face}
                    </button>
                    <Question
                        id
                        heading=t!(&key, item = &title)
                        yes=t!(&format!("{key}-yes"))
                        is_harsh=step == ReviewStep::Reject
                        command
                        args
                        values=fields!(format = natural_format.name())
                    >
                        <StepFields step />
                    </Question>
                }
                .into_any()
            }
            None => view! {
                <CommandForm command args is_button=true class="contents">
                    <button class=class title=skips_desks.then(|| t!("decision-skip-desks-hint"))>
                        {face}
                    </button>
                </CommandForm>
            }
            .into_any(),
        }
    };
    view! {
        <div
            id=format!("decision-{}", args.text("item"))
            class="sticky bottom-0 stack gap-2.5 border-t bg-surface px-4 py-3 sm:px-8"
            data-one-choice=""
        >
            {blocked.map(|blocked| view! { <BlockedNotice blocked /> })}
            <div class="cluster justify-end gap-2">
                {idle.map(|text| view! { <p class="mr-auto caption">{text}</p> })} {buttons.map_view(button)}
            </div>
        </div>
    }
}

/// The dialog is not modal, so the text can be scrolled while a reason is written.
#[component]
pub fn Question(
    id: String,
    heading: String,
    yes: String,
    #[prop(optional)] is_harsh: bool,
    command: &'static str,
    args: Fields,
    #[prop(optional)] values: Fields,
    children: Content,
) -> impl IntoView {
    let dialog_id = id.clone();
    let name = heading.clone();
    view! {
        <dialog id=dialog_id popover="auto" aria-label=name class="dialog-corner">
            <CommandForm id=format!("form-{id}") command args values class="stack gap-3">
                <h3 class="card-title">{heading}</h3>
                <RefusalPlace />
                {children.0}
                <div class="flex justify-end gap-2">
                    <button
                        type="button"
                        class="btn"
                        popovertarget=id.clone()
                        popovertargetaction="hide"
                        data-forgets=""
                    >
                        {t!("cancel")}
                    </button>
                    <button class=if is_harsh { "btn btn-danger" } else { "btn btn-primary" }>{yes}</button>
                </div>
            </CommandForm>
        </dialog>
    }
}

#[component]
pub fn StepFields(
    step: ReviewStep,
    #[prop(default = None, into)] reason_label: Option<String>,
) -> impl IntoView {
    let choice = |format: &Format| {
        view! {
            <Tick kind="radio" name="format" value=format.name()>
                {t!(&format!("format-{}-explained", format.name()))}
            </Tick>
        }
    };
    view! {
        {step
            .needs_reason()
            .then(|| {
                view! {
                    <Field
                        name="reason"
                        label=reason_label
                        hint=t!(&format!("question-{}-hint", step.name()))
                        required=true
                        focused=true
                        rows=4
                    />
                }
            })}
        {(step == ReviewStep::DecideFormat)
            .then(|| {
                view! {
                    <fieldset>
                        <legend class="sr-only">{t!("field-format")}</legend>
                        {Format::ALL.iter().map_view(choice)}
                    </fieldset>
                }
            })}
    }
}

#[component]
fn BlockedNotice(blocked: Blocked) -> impl IntoView {
    let link = |(href, label): (String, String)| {
        view! {
            <a href=href class="row gap-1">
                {label}
                <Icon of=LuArrowRight class="size-3.5" />
            </a>
        }
    };
    view! {
        <Notice tone=Tone::Warn icon=LuLock>
            <div class="flex flex-wrap justify-between gap-x-4 gap-y-1">
                <p id=WHY_BLOCKED class="font-medium">
                    {blocked.reason}
                </p>
                {blocked.world.map(link)}
            </div>
        </Notice>
    }
}

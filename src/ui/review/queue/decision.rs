//! The reviewer's buttons. A step that is not this person's to take is absent; one blocked for now is disabled.

use crate::domain::{Dependency, Format, NotAllowed, Status, Step, Track};
use crate::ui::prelude::*;
use crate::ui::review::commands::*;

const WHY_BLOCKED: &str = "why-blocked";

/// From left to right.
const STEPS: [Step; 9] = [
    Step::Reject,
    Step::RequestChanges,
    Step::Approve,
    Step::ApproveStory,
    Step::DecideFormat,
    Step::FinalApprove,
    Step::Publish,
    Step::Claim,
    Step::TakeOver,
];

/// The submission that a form acts on.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Target {
    pub item: ItemId,
    pub submission: String,
    shown: String,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Decisions {
    title: String,
    is_in_review: bool,
    buttons: Vec<Button>,
    blocked: Option<Blocked>,
    natural_format: Format,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
struct Button {
    step: Step,
    skips_desks: bool,
    obstacle: Option<String>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
struct Blocked {
    reason: String,
    /// The world's address, and what to call going there.
    world: Option<(String, String)>,
}

impl Target {
    pub fn of(item: &ItemView) -> Option<Self> {
        item.submission().map(|sent| Self {
            item: item.id.clone(),
            submission: sent.id.clone(),
            shown: item.shown().token(),
        })
    }

    pub fn address(&self) -> String {
        visit().query.at(&paths::submission(&self.item))
    }

    pub fn ticked(&self) -> String {
        format!("{}:{}", self.item, self.submission)
    }
}

impl Decisions {
    pub fn of(item: &ItemView) -> Self {
        let verdict = |step| item.verdict(Action::Review(step));
        let is_anothers = STEPS
            .iter()
            .any(|&step| item.obstacle(Action::Review(step)) == Some(&NotAllowed::NotAssignee.into()));
        // The assignee's menu always has Take over, and Publish is all that is left of a one-step approval.
        let is_shown = |step: &Step| match step {
            Step::TakeOver => is_anothers,
            Step::Approve => verdict(Step::Publish).is_none(),
            _ => true,
        };
        let offered: Vec<_> =
            STEPS.into_iter().filter(is_shown).filter_map(|step| Some((step, verdict(step)?))).collect();
        let button = |&(step, verdict): &(Step, &Result<()>)| Button {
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

pub fn skips_desks(item: &ItemView, step: Step) -> bool {
    step == Step::Approve
        && item.status < Status::ContentReview
        && item.submission().is_some_and(|sent| sent.track == Track::Editorial)
}

pub fn label(step: Step, skips_desks: bool) -> String {
    if skips_desks { t!("decision-skip-desks") } else { t!(&format!("action-{}", step.name())) }
}

pub fn calls(step: Step) -> &'static str {
    match step {
        Step::Claim => Claim::PATH,
        Step::Release => Release::PATH,
        Step::TakeOver => TakeOver::PATH,
        Step::ApproveStory => ApproveStory::PATH,
        Step::DecideFormat => DecideFormat::PATH,
        Step::FinalApprove => FinalApprove::PATH,
        Step::Publish => Publish::PATH,
        Step::Approve => Approve::PATH,
        Step::RequestChanges => RequestChanges::PATH,
        Step::Reject => Reject::PATH,
    }
}

pub async fn post(step: Step, form: &Fields) -> Result<Done> {
    match step {
        Step::Claim => Claim::post(form).await,
        Step::Release => Release::post(form).await,
        Step::TakeOver => TakeOver::post(form).await,
        Step::ApproveStory => ApproveStory::post(form).await,
        Step::DecideFormat => DecideFormat::post(form).await,
        Step::FinalApprove => FinalApprove::post(form).await,
        Step::Publish => Publish::post(form).await,
        Step::Approve => Approve::post(form).await,
        Step::RequestChanges => RequestChanges::post(form).await,
        Step::Reject => Reject::post(form).await,
    }
}

#[component]
pub fn TargetFields(target: Target) -> impl IntoView {
    (
        hidden("item", &target.item.0),
        hidden("submission_id", &target.submission),
        hidden("shown", &target.shown),
    )
}

/// `form` is a plain post that was refused. Its question comes back open, with what was typed.
#[component]
pub fn DecisionBar(target: Target, decisions: Decisions, form: Form) -> impl IntoView {
    let Decisions { title, is_in_review, buttons, blocked, natural_format } = decisions;
    let foremost = buttons.last().map(|button| button.step).filter(|step| !step.needs_reason());
    let refused = form.values.choice::<Step>("action").unwrap_or_default();
    let asking: Vec<_> = buttons
        .iter()
        .filter(|button| button.obstacle.is_none() && asks_first(button.step))
        .map(|button| button.step)
        .collect();
    let is_reopened = refused.is_some_and(|step| asking.contains(&step));
    let refusal = (!is_reopened)
        .then(|| (form.alert(), form.values.filled("reason").map(|_| form.field("reason").textarea(3))));
    let question = |step: Step| {
        let form = if refused == Some(step) { form.clone() } else { Form::default() };
        view! { <Question target=target.clone() step title=title.clone() natural_format form /> }
    };
    let idle = match &buttons[..] {
        [] if is_in_review => Some(t!("decision-other-desk")),
        [] => Some(t!("decision-made")),
        [Button { step: Step::Claim, .. }] => Some(t!("decision-claim-first")),
        _ => None,
    };
    let button = |button: Button| view! { <StepButton is_foremost=foremost == Some(button.step) target=target.clone() button /> };
    view! {
        <div
            id=format!("decision-{}", target.item)
            class="sticky bottom-0 grid grid-cols-1 gap-2.5 border-t bg-surface px-4 py-3 sm:px-8"
            data-one-choice=""
        >
            <RefusalPlace>{refusal}</RefusalPlace>
            {blocked.map(|blocked| view! { <BlockedNotice blocked /> })}
            {asking.into_iter().map(question).collect_view()}
            <form method="post" action=target.address() class="flex flex-wrap items-center justify-end gap-2">
                <TargetFields target=target.clone() />
                {idle.map(|text| view! { <p class="mr-auto text-ui text-ink-3">{text}</p> })}
                {buttons.into_iter().map(button).collect_view()}
            </form>
        </div>
    }
}

fn asks_first(step: Step) -> bool {
    step.needs_reason() || step == Step::DecideFormat
}

fn question_id(target: &Target, step: Step) -> String {
    format!("{}-{}", step.name(), target.item)
}

#[component]
fn StepButton(target: Target, button: Button, is_foremost: bool) -> impl IntoView {
    let Button { step, skips_desks, obstacle } = button;
    let (class, icon) = match step {
        Step::Reject => ("btn btn-danger mr-auto", None),
        Step::RequestChanges => ("btn", Some(lu::LuUndo2)),
        _ if is_foremost => ("btn btn-primary", step.approves().then_some(lu::LuCheck)),
        _ => ("btn", None),
    };
    let face = view! {
        {icon.map(|of| view! { <Icon of /> })}
        {label(step, skips_desks)}
    };
    // With an id of its own, a focused button never turns into another step's.
    let id = format!("take-{}", question_id(&target, step));
    match obstacle {
        Some(reason) => view! {
            <BlockedButton class reason described_by=WHY_BLOCKED.to_owned()>
                {face}
            </BlockedButton>
        }
        .into_any(),
        None if asks_first(step) => view! {
            <button id=id type="button" class=class popovertarget=question_id(&target, step)>
                {face}
            </button>
        }
        .into_any(),
        None => view! {
            <button
                id=id
                name="action"
                value=step.name()
                data-calls=calls(step)
                class=class
                title=skips_desks.then(|| t!("decision-skip-desks-hint"))
            >
                {face}
            </button>
        }
        .into_any(),
    }
}

/// It is not modal, so the text can still be scrolled while a reason is written.
#[component]
fn Question(target: Target, step: Step, title: String, natural_format: Format, form: Form) -> impl IntoView {
    let (id, is_refused) = (question_id(&target, step), form.error.is_some());
    let asked = match step {
        Step::DecideFormat => view! { <FormatChoice chosen=form.values.choice("format").unwrap_or_default().unwrap_or(natural_format) /> }.into_any(),
        _ => form.field("reason").hint(t!(&format!("question-{}-hint", step.name()))).required().focused().textarea(4),
    };
    let heading = t!(&format!("question-{}", step.name()), item = title);
    view! {
        <dialog
            id=id.clone()
            popover=(!is_refused).then_some("auto")
            open=is_refused
            aria-label=heading.clone()
            class="dialog-corner"
        >
            <form
                id=format!("form-{id}")
                method="post"
                action=target.address()
                data-calls=calls(step)
                class="grid grid-cols-1 gap-3"
            >
                <TargetFields target=target.clone() />
                <h3 class="card-title">{heading.clone()}</h3>
                <RefusalPlace>{form.alert()}</RefusalPlace>
                {asked}
                <div class="flex justify-end gap-2">
                    {(!is_refused)
                        .then(|| {
                            view! {
                                <button
                                    type="button"
                                    class="btn"
                                    popovertarget=id.clone()
                                    popovertargetaction="hide"
                                    data-forgets=""
                                >
                                    {t!("cancel")}
                                </button>
                            }
                        })}
                    <button
                        name="action"
                        value=step.name()
                        class=if step == Step::Reject { "btn btn-danger" } else { "btn btn-primary" }
                    >
                        {t!(&format!("question-{}-yes", step.name()))}
                    </button>
                </div>
            </form>
        </dialog>
    }
}

#[component]
fn FormatChoice(chosen: Format) -> impl IntoView {
    let form = Form::of(Fields::default().and("format", chosen.name()));
    let choice = |format: &Format| {
        form.radio("format", format.name(), t!(&format!("format-{}-explained", format.name())))
    };
    view! {
        <fieldset>
            <legend class="sr-only">{t!("field-format")}</legend>
            {Format::ALL.iter().map(choice).collect_view()}
        </fieldset>
    }
}

#[component]
fn BlockedNotice(blocked: Blocked) -> impl IntoView {
    let link = |(href, label): (String, String)| {
        view! {
            <a href=href class="flex items-center gap-1">
                {label}
                <Icon of=lu::LuArrowRight class="size-3.5" />
            </a>
        }
    };
    view! {
        <Notice tone=Tone::Warn icon=lu::LuLock>
            <div class="flex flex-wrap justify-between gap-x-4 gap-y-1">
                <p id=WHY_BLOCKED class="font-medium">
                    {blocked.reason}
                </p>
                {blocked.world.map(link)}
            </div>
        </Notice>
    }
}

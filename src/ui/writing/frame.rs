//! The header, the form and the footer that every step has.

use super::commands::{CreateItem, LeaveStep};
use super::intent::BY_ENTER;
use super::notices::Notices;
use super::state::Wizard;
use super::step::Step;
use super::stepper::{Stepper, step_name};
use crate::ui::classes::hand_in_label;
use crate::ui::prelude::*;

#[component]
pub fn IntentButton(#[prop(into)] intent: String, class: &'static str, children: Content) -> impl IntoView {
    view! {
        <button name="intent" value=intent class=class>
            {children.0}
        </button>
    }
}

/// The fields follow other people's saves until something is typed in them.
#[component]
pub fn FieldsStep(wizard: Wizard, calls: &'static str, children: Content) -> impl IntoView {
    let main = view! {
        <div class="mx-auto w-full max-w-2xl px-4 py-8 sm:py-11">
            <StepHeading kind=wizard.kind() step=wizard.step />
            <Notices wizard=wizard.clone() />
            <fieldset id="fields" class="mt-7" disabled=!wizard.is_editable() data-live="until-typed">
                <HiddenFields of=wizard.values.only(&["revision", "stale"]) />
                {children.0}
            </fieldset>
        </div>
    };
    view! {
        <WizardFrame wizard calls saves_itself=true>
            {main}
        </WizardFrame>
    }
}

/// Pages of one step with different `part`s are not drawn over each other. `outside` follows the form, and so may hold
/// forms of its own.
#[component]
pub fn WizardFrame(
    wizard: Wizard,
    calls: &'static str,
    #[prop(optional)] part: String,
    #[prop(optional)] saves_itself: bool,
    #[prop(optional, into)] actions: Option<Content>,
    /// An editor on the page says for itself whether it has saved.
    #[prop(optional)]
    has_editor: bool,
    #[prop(optional, into)] outside: Option<Content>,
    children: Content,
) -> impl IntoView {
    let Wizard { ref item, step, .. } = wizard;
    let is_editable = wizard.is_editable();
    let live = Live {
        scope: format!("/items/{}/edit/", item.id),
        key: format!("{} {part} {}", step.name(), is_editable && step != Step::Review),
        address: Some(wizard.values.only(&["chapter"]).at(&paths::edit(&item.id, step.name()))),
        ..Live::default()
    };
    let previous = Step::all_for(wizard.kind()).iter().rfind(|&&earlier| earlier < step).map(|&earlier| {
        view! {
            <IntentButton intent=format!("go:{}", earlier.name()) class="btn btn-quiet">
                <Icon of=LuArrowLeft />
                <span class="max-sm:sr-only">{step_name(earlier)}</span>
            </IntentButton>
        }
    });
    let actions = actions.unwrap_or_else(|| {
        view! { <Onward kind=wizard.kind() step is_editable is_work=item.task.is_some() /> }.into()
    });
    let save_state = (!has_editor).then(|| {
        view! {
            <span id="save-note" data-live="">
                <SaveState
                    saved=t!("wizard-saved", when = ago(item.updated_at))
                    unsaved=t!("wizard-unsaved")
                    starts_unsaved=wizard.is_unsaved
                />
            </span>
        }
    });
    let header = view! {
        <div id="heading" class="flex h-14 min-w-0 items-center gap-2" data-live="">
            <IntentButton intent="leave" class="btn btn-quiet px-2">
                <ToLibrary />
            </IntentButton>
            <span class="truncate border-l border-line-strong pl-4 font-serif text-base font-medium">
                {item.title.clone()}
            </span>
            <span class="max-xl:hidden">
                <StatusBadge status=item.status />
            </span>
        </div>
        <Stepper kind=wizard.kind() current=step words=Some(item.words) />
        <div class="row justify-end gap-3">
            {save_state} <IntentButton intent="view" class="btn">
                <Icon of=LuEye />
                <span class="max-sm:sr-only">{t!("action-view")}</span>
            </IntentButton>
        </div>
    };
    let footer = view! {
        {previous}
        <div class="flex min-w-0 flex-1 flex-wrap items-center justify-end gap-2">
            {actions.0}
            {item
                .task
                .as_ref()
                .map(|task| {
                    view! {
                        <IntentButton intent="hand-in" class="btn btn-primary">
                            <Icon of=LuSend />
                            {hand_in_label(task)}
                        </IntentButton>
                    }
                })}
        </div>
    };
    view! {
        <Screen live>
            <StepForm
                id=format!("{}-{}", step.name(), item.id)
                command=if is_editable { calls } else { LeaveStep::PATH }
                args=fields!(item = item.id, step = step.name())
                values=wizard.values.clone()
                keeps_copy=saves_itself
                header
                footer
            >
                {(saves_itself && is_editable)
                    .then(|| {
                        view! { <button name="intent" value="autosave" formnovalidate hidden></button> }
                    })}
                {children.0}
            </StepForm>
            {outside.map(|outside| outside.0)}
        </Screen>
    }
}

#[component]
pub fn FirstStep(
    item_type: ItemType,
    values: Fields,
    obstacle: Option<String>,
    children: Content,
) -> impl IntoView {
    let name = format!("new-{}", item_type.name());
    let header = view! {
        <div class="flex h-14 min-w-0 items-center gap-2">
            <a href=paths::LIBRARY class="btn btn-quiet px-2">
                <ToLibrary />
            </a>
            <span class="truncate border-l border-line-strong pl-4 font-serif text-base font-medium">
                {t!(&name)}
            </span>
        </div>
        <Stepper kind=item_type.kind() current=Step::Basics words=None />
    };
    let footer = view! {
        <span class="ml-auto">
            <Onward kind=item_type.kind() step=Step::Basics is_editable=false />
        </span>
    };
    let live = Live { key: "new".to_owned(), ..Live::default() };
    view! {
        <Screen live>
            <StepForm
                id=name
                command=CreateItem::PATH
                args=fields!(type = item_type.name())
                values
                keeps_copy=true
                header
                footer
            >
                <div class="mx-auto w-full max-w-2xl px-4 py-8 sm:py-11">
                    <StepHeading kind=item_type.kind() step=Step::Basics />
                    <div id="notices" class="stack *:mt-3" data-live="">
                        <RefusalPlace />
                        {obstacle
                            .map(|reason| {
                                view! {
                                    <Notice tone=Tone::Warn icon=LuLock>
                                        {reason}
                                    </Notice>
                                }
                            })}
                    </div>
                    <div id="fields" class="mt-7" data-live="after-saving">
                        {children.0}
                    </div>
                </div>
            </StepForm>
        </Screen>
    }
}

#[component]
pub fn StepCount(kind: Kind, step: Step) -> impl IntoView {
    let steps = Step::all_for(kind);
    let number = steps.iter().filter(|&&earlier| earlier <= step).count();
    view! { <p class="eyebrow">{t!("wizard-step-of", number, count = steps.len())}</p> }
}

#[component]
fn StepHeading(kind: Kind, step: Step) -> impl IntoView {
    let key = format!("wizard-{}-{}", step.name(), kind.name());
    view! {
        <StepCount kind step />
        <h1 class="page-title mt-2">{t!(&key)}</h1>
        <p class="mt-2 font-serif text-base/7 text-ink-2">{t!(&format!("{key}-lede"))}</p>
    }
}

#[component]
fn StepForm(
    id: String,
    command: &'static str,
    args: Fields,
    values: Fields,
    keeps_copy: bool,
    #[prop(into)] header: Content,
    #[prop(into)] footer: Content,
    children: Content,
) -> impl IntoView {
    view! {
        <CommandForm id command args values attr:data-keeps-copy=keeps_copy class="flex min-h-dvh flex-col">
            // Enter in a field presses a form's first button, which must not be the way out.
            <button name="intent" value=BY_ENTER hidden></button>
            <SkipLink />
            <header class="grid min-h-14 grid-cols-[minmax(0,1fr)_auto] items-center gap-x-4 border-b px-2 sm:px-4 lg:grid-cols-[minmax(0,1fr)_auto_minmax(0,1fr)]">
                {header.0}
            </header>
            <main id="main" class="flex flex-1 flex-col">
                {children.0}
            </main>
            <footer class="distraction sticky bottom-0 z-10 border-t bg-surface">
                <div
                    id="onward"
                    class="mx-auto flex min-h-16 max-w-276 items-center gap-2 px-4 py-2.5"
                    data-live=""
                >
                    {footer.0}
                </div>
            </footer>
        </CommandForm>
    }
}

#[component]
fn Onward(kind: Kind, step: Step, is_editable: bool, #[prop(optional)] is_work: bool) -> impl IntoView {
    let next = Step::all_for(kind).iter().find(|&&later| later > step).unwrap_or(&step);
    view! {
        {is_editable
            .then(|| {
                view! {
                    <IntentButton intent="stay" class="btn">
                        {t!("save-draft")}
                    </IntentButton>
                }
            })}
        <IntentButton
            intent=format!("go:{}", next.name())
            class=if is_work { "btn" } else { "btn btn-primary" }
        >
            <span class=is_work.then_some("max-sm:sr-only")>{t!("continue")}</span>
            <Icon of=LuArrowRight />
        </IntentButton>
    }
}

#[component]
fn ToLibrary() -> impl IntoView {
    view! {
        <Icon of=LuArrowLeft />
        <span class="max-sm:sr-only">{t!("nav-library")}</span>
    }
}

use super::commands::{CreateItem, LeaveStep};
use super::step::Step;
use crate::content::secret::digest;
use crate::ui::classes::{AssignmentNote, hand_in_label};
use crate::ui::prelude::*;
use classes::Task;

#[serializable]
pub struct WizardItem {
    pub id: ItemId,
    pub item_type: ItemType,
    pub title: String,
    status: Status,
    pub updated_at: Millis,
    pub words: usize,
    pub can_edit: bool,
    pub writes_held_only: bool,
    /// This says what an edit would do, or why none is possible.
    state: Option<String>,
    notes: Vec<EditorsNote>,
    withdraw: Option<Offered>,
    /// The writer is not counted.
    others_with_role: usize,
    may_share: bool,
    /// The item is the writer's own work for this assignment.
    pub task: Option<Task>,
}

impl WizardItem {
    pub fn of(item: &ItemView, step: Step, chapter: &str, others_with_role: usize) -> Self {
        let is_held = item.outline.chapter(chapter).is_some_and(|chapter| chapter.held);
        let opens_next =
            item.status.edit_opens_next_version() && item.can(Action::Edit) && step != Step::Review;
        let state = match item.status {
            _ if item.trashed().is_some() => Some(t!("state-in-trash")),
            _ if item.writes_held_only && is_held => Some(t!("wizard-held-in-review")),
            _ if item.writes_held_only && step == Step::Write => Some(t!("wizard-in-review-add")),
            status if status.is_in_review() => Some(t!("wizard-in-review")),
            _ if is_held => Some(t!("wizard-held")),
            _ if opens_next => Some(t!(
                if item.is_public { "wizard-opens-next-public" } else { "wizard-opens-next" },
                next = item.version + 1
            )),
            _ => (item.edition == Edition::Override).then(|| t!("edition-override")),
        };
        Self {
            id: item.id.clone(),
            item_type: item.item_type,
            title: title_of(item),
            status: item.status,
            updated_at: item.updated_at,
            words: item.outline.words(),
            can_edit: item.can_write(chapter),
            writes_held_only: item.writes_held_only,
            others_with_role,
            may_share: item.can(Action::Grant),
            task: None,
            state,
            notes: EditorsNote::all_on(item),
            withdraw: Offered::of(item, ItemAction::Withdraw),
        }
    }
}

#[derive(Clone)]
pub struct Wizard {
    pub item: WizardItem,
    pub step: Step,
    pub writer: UserId,
    pub values: Fields,
    /// The form would hold these values had nothing been typed.
    pub saved: Fields,
    /// The form holds text that was sent and not saved.
    pub is_unsaved: bool,
    /// This is the refusal, if the typing began from a text that has since changed.
    conflict: Option<Error>,
}

impl Wizard {
    pub fn new(item: WizardItem, step: Step, writer: UserId, saved: Fields) -> Self {
        Self { item, step, writer, values: saved.clone(), saved, is_unsaved: false, conflict: None }
    }

    pub fn holding(self, typed: Option<Fields>, refusal: Option<&Error>) -> Self {
        let Some(typed) = typed else { return self };
        let is_untouched = typed.get("chapters.title") == typed.get("base_title")
            && (digest(&typed.text("content")) == typed.text("base")
                || typed.filled("content").or(typed.filled("base")).is_none());
        let is_saved =
            ["content", "chapters.title"].iter().all(|name| typed.get(name) == self.saved.get(name));
        match refusal {
            // With nothing to hand back, the page shows the chapter as it is now.
            Some(Error::Stale { .. } | Error::ChangedSince { .. })
                if self.step == Step::Write
                    && (is_untouched || is_saved)
                    && typed.get("content").is_some() =>
            {
                self
            }
            // Having been shown the other text, the writer may now save over it.
            Some(Error::Stale { .. } | Error::EditConflict { .. }) => {
                let values =
                    typed.with("revision", self.saved.text("revision")).with("over", self.saved.text("base"));
                Self { values, is_unsaved: true, conflict: refusal.cloned(), ..self }
            }
            _ => Self { values: typed, is_unsaved: true, ..self },
        }
    }

    pub fn title(&self) -> String {
        t!("wizard-title", step = step_name(self.step), item = &self.item.title)
    }

    pub fn kind(&self) -> Kind {
        self.item.item_type.kind()
    }

    /// Refused text always stays in fields that can be copied and sent again.
    pub fn is_editable(&self) -> bool {
        self.item.can_edit || self.is_unsaved
    }
}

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

#[component]
pub fn Notices(wizard: Wizard) -> impl IntoView {
    let Wizard { item, values, saved, step, conflict, .. } = wizard;
    let refusal = match conflict {
        Some(conflict) => view! {
            <RefusalPlace>
                <BothTexts conflict saved typed=values />
                <p class="mt-2 note">
                    {t!("conflict-wizard")} " " <a href=paths::LIBRARY class="link" data-forgets="">
                        {t!("conflict-discard")}
                    </a>
                </p>
            </RefusalPlace>
        }
        .into_any(),
        None => view! { <RefusalPlace /> }.into_any(),
    };
    let state = item.state.map(|state| {
        view! { <Notice tone=Tone::Info>{state} " " <ActionButton offered=item.withdraw class="" /></Notice> }
    });
    view! {
        <div id="notices" class="stack *:mt-3" data-live="">
            <Audience
                others=item.others_with_role
                may_share=item.may_share
                is_in_review=item.status.is_in_review()
            />
            <Flash />
            {refusal}
            <EditorsNotes notes=item.notes />
            {(item.task.is_some() && step == Step::Review)
                .then(|| view! { <Notice tone=Tone::Info>{t!("work-not-publishing")}</Notice> })}
            {item.task.map(|task| view! { <AssignmentNote task /> })}
            {state}
        </div>
    }
}

#[component]
fn Audience(others: usize, may_share: bool, is_in_review: bool) -> impl IntoView {
    view! {
        <p class="cluster gap-x-1.5 text-xs text-ink-2">
            <Icon of=if others == 0 { LuLock } else { LuUsersRound } class="size-3.5" />
            {if is_in_review {
                t!("audience-in-review", count = others)
            } else {
                t!("audience-others", count = others)
            }}
            {may_share
                .then(|| {
                    view! {
                        <IntentButton intent="share" class="link min-h-6">
                            {t!("audience-change")}
                        </IntentButton>
                    }
                })}
        </p>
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
            <button name="intent" value="stay" hidden></button>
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
            class=if is_work { "btn max-sm:hidden" } else { "btn btn-primary" }
        >
            {t!("continue")}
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

/// `words` is `None` until the item exists, and until then the steps lead nowhere.
#[component]
fn Stepper(kind: Kind, current: Step, words: Option<usize>) -> impl IntoView {
    let entry = |(index, &step): (usize, &Step)| {
        let is_done = step < current && (step != Step::Write || words > Some(0));
        let face = view! {
            <StepMark index is_done />
            <span class=("max-sm:sr-only", step != current)>{step_name(step)}</span>
        };
        let face = match words {
            Some(_) => view! {
                <IntentButton
                    intent=format!("go:{}", step.name())
                    class="flex min-h-11 items-center gap-2 hover:text-ink"
                >
                    {face}
                </IntentButton>
            }
            .into_any(),
            None => face.into_any(),
        };
        view! {
            <li class="min-h-11" data-done=is_done aria-current=(step == current).then_some("step")>
                {face}
            </li>
        }
    };
    view! {
        <nav
            aria-label=t!("wizard-steps")
            class="distraction px-2 max-lg:order-last max-lg:col-span-2 lg:w-124 max-sm:[form:has(.ProseMirror)_&]:hidden"
        >
            <ol class="stepper">{Step::all_for(kind).iter().enumerate().map_view(entry)}</ol>
        </nav>
    }
}

fn step_name(step: Step) -> String {
    label_of("step", step)
}

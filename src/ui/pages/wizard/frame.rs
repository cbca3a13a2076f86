//! What surrounds each step: the way out, the stepper, and the way on.

use super::step::Step;
use super::{conflict, write};
use crate::domain::Edition;
use crate::ui::islands::SaveState;
use crate::ui::prelude::*;

pub struct Wizard<'a> {
    pub item: &'a ItemView,
    pub step: Step,
    pub form: &'a Form,
    /// What the form would hold had nothing been typed.
    pub saved: &'a Fields,
    /// The form holds text that was posted and not saved.
    pub is_unsaved: bool,
}

/// A button that sends the wizard's form.
pub fn intent_button(intent: impl Into<String>, class: &'static str, face: impl IntoAny) -> AnyView {
    view! { <button name="intent" value=intent.into() class=class>{face.into_any()}</button> }.into_any()
}

impl Wizard<'_> {
    /// A step that is a heading over a column of fields.
    pub fn page(&self, fields: AnyView) -> Page {
        let main = view! {
            <div class="mx-auto w-full max-w-2xl px-4 py-8 sm:py-11">
                {heading(self.item.item_type, self.step)}
                {self.notices()}
                <div class="mt-7">{self.editable(fields)}</div>
            </div>
        };
        self.around(main.into_any(), self.onward(), None)
    }

    /// Refused text always stays in fields that can be copied and sent again.
    pub fn is_editable(&self) -> bool {
        self.item.can(Action::Edit) || (self.is_unsaved && self.form.values.get("revision").is_some())
    }

    pub fn editable(&self, fields: AnyView) -> AnyView {
        view! { <fieldset disabled=!self.is_editable()>{self.form.carry("revision")}{fields}</fieldset> }
            .into_any()
    }

    pub fn notices(&self) -> AnyView {
        let item = self.item;
        let state = if item.trashed().is_some() {
            Some(t!("state-in-trash"))
        } else if item.status.is_in_review() {
            Some(t!("wizard-in-review"))
        } else if item.status.edit_opens_next_version() && item.can(Action::Edit) && self.step != Step::Review
        {
            Some(t!(
                if item.is_public { "wizard-opens-next-public" } else { "wizard-opens-next" },
                next = item.version + 1
            ))
        } else {
            (item.edition == Edition::Override).then(|| t!("edition-override"))
        };
        // In a new tab when following it here would leave typed text behind.
        let withdraw = item.can(Action::Withdraw).then(|| {
            let href =
                Fields::default().and("back", &visit().path).at(&paths::action(&item.id, Action::Withdraw));
            view! { <a href=href target=self.is_unsaved.then_some("_blank")>{t!("action-withdraw")}</a> }
        });
        let problem = match &self.form.error {
            Some(Error::EditConflict { .. }) => Some(conflict::both_texts(self.saved, &self.form.values)),
            _ => self.form.alert(),
        };
        view! {
            <div class="mt-5 grid grid-cols-1 gap-2 empty:hidden">
                {flash("")}
                {problem}
                {editors_notes(item)}
                {state.map(|state| notice(Tone::Info, lu::LuInfo, view! { {state}" "{withdraw} }))}
            </div>
        }
        .into_any()
    }

    pub fn onward(&self) -> AnyView {
        let steps = Step::all_for(self.item.kind());
        let next = steps.iter().find(|&&step| step > self.step).unwrap_or(&self.step);
        view! {
            {self.is_editable().then(|| intent_button("stay", "btn", t!("save-draft")))}
            {intent_button(format!("go:{}", next.name()), "btn btn-primary", view! { {t!("continue")}<Icon of=lu::LuArrowRight /> })}
        }
        .into_any()
    }

    /// `outside` follows the form, and so may hold forms of its own.
    pub fn around(&self, main: AnyView, actions: AnyView, outside: Option<AnyView>) -> Page {
        let item = self.item;
        let previous = Step::all_for(item.kind()).iter().rfind(|&&step| step < self.step).map(|step| {
            let face =
                view! { <Icon of=lu::LuArrowLeft /><span class="max-sm:sr-only">{step_name(*step)}</span> };
            intent_button(format!("go:{}", step.name()), "btn btn-quiet", face)
        });
        let start = view! {
            {intent_button("leave", "btn btn-quiet px-2", to_library())}
            <span class="truncate border-l border-line-strong pl-4 font-serif text-base font-medium">{title_of(item)}</span>
            <span class="max-xl:hidden">{status_badge(item.status)}</span>
        };
        let save_state = match self.form.values.get("base") {
            Some(_) => write::indicator(item, self.is_unsaved),
            None => view! { <SaveState saved=t!("wizard-saved", when = ago(item.updated_at)) unsaved=t!("wizard-unsaved") starts_unsaved=self.is_unsaved /> }.into_any(),
        };
        let end = view! {
            {save_state}
            {intent_button("view", "btn", view! { <Icon of=lu::LuEye /><span class="max-sm:sr-only">{t!("action-view")}</span> })}
        };
        let body = view! {
            {form(header(start.into_any(), stepper(item.kind(), self.step, Some(item)), Some(end.into_any())), main, previous, actions)}
            {outside}
        };
        let title = t!("wizard-title", step = step_name(self.step), item = title_of(item));
        Page::new(title, body.into_any()).refused(self.form.error.as_ref())
    }
}

/// The basics of an item that does not exist yet.
pub fn first_step(item_type: ItemType, typed: &Form, obstacle: Option<Error>, fields: AnyView) -> Page {
    let title = t!(&format!("new-{}", item_type.name()));
    let start = view! {
        <a href=paths::LIBRARY class="btn btn-quiet px-2">{to_library()}</a>
        <span class="truncate border-l border-line-strong pl-4 font-serif text-base font-medium">{title.clone()}</span>
    };
    let warning = typed
        .alert()
        .or(obstacle.as_ref().map(|obstacle| notice(Tone::Warn, lu::LuLock, reason_for(obstacle))));
    let main = view! {
        <div class="mx-auto w-full max-w-2xl px-4 py-8 sm:py-11">
            {heading(item_type, Step::Basics)}
            {warning.map(|warning| view! { <div class="mt-5">{warning}</div> })}
            <div class="mt-7">{fields}</div>
        </div>
    };
    let onward =
        intent_button("go:write", "btn btn-primary", view! { {t!("continue")}<Icon of=lu::LuArrowRight /> });
    let header = header(start.into_any(), stepper(item_type.kind(), Step::Basics, None), None);
    Page::new(title, form(header, main.into_any(), None, onward)).refused(typed.error.as_ref())
}

pub fn step_count(kind: Kind, step: Step) -> AnyView {
    let steps = Step::all_for(kind);
    let number = steps.iter().filter(|&&earlier| earlier <= step).count();
    view! { <p class="eyebrow">{t!("wizard-step-of", number = number, count = steps.len())}</p> }.into_any()
}

fn heading(item_type: ItemType, step: Step) -> AnyView {
    let key = format!("wizard-{}-{}", step.name(), item_type.kind().name());
    view! {
        {step_count(item_type.kind(), step)}
        <h1 class="page-title mt-2">{t!(&key)}</h1>
        <p class="mt-2 font-serif text-base/7 text-ink-2">{t!(&format!("{key}-lede"))}</p>
    }
    .into_any()
}

fn step_name(step: Step) -> String {
    t!(&format!("step-{}", step.name()))
}

fn to_library() -> AnyView {
    view! { <Icon of=lu::LuArrowLeft /><span class="max-sm:sr-only">{t!("nav-library")}</span> }.into_any()
}

fn form(header: AnyView, main: AnyView, previous: Option<AnyView>, actions: AnyView) -> AnyView {
    view! {
        <form method="post" action=visit().path.clone() class="flex min-h-dvh flex-col">
            // Enter in a field presses a form's first button, which must not be the way out.
            <button name="intent" value="stay" hidden></button>
            {skip_link()}
            {header}
            <main id="main" class="flex flex-1 flex-col">{main}</main>
            <footer class="distraction sticky bottom-0 z-10 border-t bg-surface">
                <div class="mx-auto flex min-h-16 max-w-276 items-center gap-2 px-4 py-2.5">
                    {previous}
                    <div class="flex min-w-0 flex-1 flex-wrap items-center justify-end gap-2">{actions}</div>
                </div>
            </footer>
        </form>
    }
    .into_any()
}

fn header(start: AnyView, stepper: AnyView, end: Option<AnyView>) -> AnyView {
    view! {
        <header class="grid min-h-14 grid-cols-[minmax(0,1fr)_auto] items-center gap-x-4 border-b px-2 sm:px-4 lg:grid-cols-[minmax(0,1fr)_auto_minmax(0,1fr)]">
            <div class="flex h-14 min-w-0 items-center gap-2">{start}</div>
            {stepper}
            <div class="flex items-center justify-end gap-3">{end}</div>
        </header>
    }
    .into_any()
}

fn stepper(kind: Kind, current: Step, item: Option<&ItemView>) -> AnyView {
    let is_written = item.is_some_and(|item| item.outline.words() > 0);
    let entry = |(index, &step): (usize, &Step)| {
        let is_done = step < current && (step != Step::Write || is_written);
        let face = view! { {step_mark(index, is_done)}<span class=("max-sm:sr-only", step != current)>{step_name(step)}</span> };
        let face = match item.is_some() {
            true => intent_button(
                format!("go:{}", step.name()),
                "flex min-h-11 items-center gap-2 hover:text-ink",
                face,
            ),
            false => face.into_any(),
        };
        view! { <li class="min-h-11" data-done=is_done aria-current=(step == current).then_some("step")>{face}</li> }
    };
    view! {
        <nav aria-label=t!("wizard-steps") class="distraction px-2 max-lg:order-last max-lg:col-span-2 lg:w-124">
            <ol class="stepper">{Step::all_for(kind).iter().enumerate().map(entry).collect_view()}</ol>
        </nav>
    }
    .into_any()
}

use super::frame::IntentButton;
use super::step::Step;
use crate::ui::prelude::*;

/// `words` is `None` until the item exists, and until then the steps lead nowhere.
#[component]
pub fn Stepper(kind: Kind, current: Step, words: Option<usize>) -> impl IntoView {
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

pub fn step_name(step: Step) -> String {
    label_of("step", step)
}

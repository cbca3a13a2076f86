//! What a step says above its fields: who can see the item, and what an edit would do.

use super::frame::IntentButton;
use super::state::Wizard;
use super::step::Step;
use crate::ui::classes::AssignmentNote;
use crate::ui::prelude::*;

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

//! The reviewer's controls. A step that is not this person's to take is absent; one blocked for now is disabled.

use crate::domain::{Dependency, Format, Step};
use crate::ui::prelude::*;

const WHY_BLOCKED: &str = "why-blocked";

/// From left to right.
const STEPS: [Step; 10] = [
    Step::Reject,
    Step::Release,
    Step::RequestChanges,
    Step::TakeOver,
    Step::Claim,
    Step::ApproveStory,
    Step::DecideFormat,
    Step::FinalApprove,
    Step::Publish,
    Step::Approve,
];

pub fn bar(item: &ItemView, form: &Form) -> AnyView {
    let offered: Vec<_> =
        STEPS.into_iter().filter_map(|step| Some((step, item.verdict(Action::Review(step))?))).collect();
    let may = |step| item.can(Action::Review(step));
    let obstacle = offered.iter().rev().find_map(|(_, verdict)| verdict.as_ref().err());
    let takes_reason = may(Step::RequestChanges) || form.values.filled("reason").is_some();

    let foremost = offered
        .iter()
        .rev()
        .find(|(step, _)| !step.needs_reason() && *step != Step::Release)
        .map(|(step, _)| *step);
    let idle = offered
        .is_empty()
        .then(|| if item.status.is_in_review() { t!("decision-other-desk") } else { t!("decision-made") });
    view! {
        <form id="decision" method="post" action=visit().address() class="grid grid-cols-1 gap-3 border-t bg-surface px-4 py-4 sm:px-8">
            {form.alert()}
            {obstacle.map(|obstacle| blocked_notice(item, obstacle))}
            {idle.map(|text| view! { <p class="text-ui text-ink-3">{text}</p> })}
            {item.submission().map(|submission| hidden("submission_id", &submission.id))}
            {takes_reason.then(|| reason_field(form))}
            {may(Step::DecideFormat).then(|| format_choice(item, form))}
            <div class="flex flex-wrap justify-end gap-2">
                {offered.iter().map(|(step, verdict)| button(*step, verdict, foremost == Some(*step))).collect_view()}
            </div>
        </form>
    }
    .into_any()
}

fn button(step: Step, verdict: &Result<()>, is_foremost: bool) -> AnyView {
    let (class, glyph) = match step {
        Step::Reject => ("btn btn-danger mr-auto", None),
        Step::RequestChanges => ("btn", Some(lu::LuUndo2)),
        _ => (if is_foremost { "btn btn-primary" } else { "btn" }, step.approves().then_some(lu::LuCheck)),
    };
    let face =
        view! { {glyph.map(|glyph| view! { <Icon of=glyph /> })}{t!(&format!("action-{}", step.name()))} };
    match verdict {
        Ok(()) => view! { <button name="action" value=step.name() class=class>{face}</button> }.into_any(),
        Err(obstacle) => blocked_button(class, face, obstacle, Some(WHY_BLOCKED.to_owned())),
    }
}

fn blocked_notice(item: &ItemView, obstacle: &Error) -> AnyView {
    let world = item.blocking_world().filter(|_| matches!(obstacle, Error::WorldNotPublic { .. }));
    let link = world.and_then(|world| {
        let (href, label) = match world.dependency {
            Dependency::Pending | Dependency::Rejected => (paths::submission(world.link()?), t!("decision-review-world")),
            _ => (paths::world(world.link()?), t!("finish-open-world")),
        };
        Some(view! { <a href=href class="flex items-center gap-1">{label}<Icon of=lu::LuArrowRight class="size-3.5" /></a> })
    });
    let body = view! {
        <div class="flex flex-wrap justify-between gap-x-4 gap-y-1">
            <p id=WHY_BLOCKED class="font-medium">{reason_for(obstacle)}</p>
            {link}
        </div>
    };
    notice(Tone::Warn, lu::LuLock, body)
}

fn format_choice(item: &ItemView, form: &Form) -> AnyView {
    let natural = Format::for_chapters(item.outline.chapters.len());
    let form =
        Form::of(form.values.clone().with("format", form.values.get("format").unwrap_or(natural.name())));
    let choice = |format: &Format| {
        form.radio("format", format.name(), t!(&format!("format-{}-explained", format.name())))
    };
    view! { <fieldset><legend class="field-label">{t!("field-format")}</legend>{Format::ALL.iter().map(choice).collect_view()}</fieldset> }.into_any()
}

fn reason_field(form: &Form) -> AnyView {
    visit().load_script("reason");
    form.field("reason").hint(t!("hint-decision-reason")).textarea(2)
}

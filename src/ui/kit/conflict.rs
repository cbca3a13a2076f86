//! What is shown after a stale save: the saved values, beside the form that keeps what was typed.

use super::*;
use crate::ui::visit::visit;

/// These fields hold ids and flags, so a difference is named and not shown.
const UNREADABLE: [&str; 13] = [
    "image",
    "complete",
    "target_id",
    "base",
    "base_title",
    "revision",
    "chapter",
    "world_id",
    "selected_characters",
    "id",
    "secret",
    "container_id",
    "other_world_ids",
];

#[component]
pub fn BothTexts(conflict: Error, saved: Fields, typed: Fields) -> impl IntoView {
    // Fields of one name are rows, and each is compared with the one in its place.
    let mut mine = FormState { values: typed.clone(), ..FormState::default() };
    let other = |(name, value): &(String, String)| {
        let is_readable = !UNREADABLE.contains(&name.rsplit('.').next()?);
        (is_readable && mine.next_value(name).trim() != value.trim()).then_some(())?;
        let key = format!("field-{}", name.replace('.', "-"));
        let label = if locale().has(&key) { t!(&key) } else { t!("field-events") };
        let row = saved.all(name).nth(1).map_or(0, |_| mine.drawn[name]);
        Some(view! {
            <dt class="eyebrow mt-3">{t!("conflict-field", label, row)}</dt>
            <dd
                class="mt-1 max-h-72 overflow-y-auto rounded-control bg-surface p-3 font-serif text-sm/6 whitespace-pre-wrap text-ink"
                tabindex="0"
                dir="auto"
            >
                {if value.is_empty() { t!("conflict-empty") } else { value.clone() }}
            </dd>
        })
    };
    let last_writer =
        deferred(|| FormState::with(|form| Some(t!("conflict-by", name = form.last_writer.as_ref()?))));
    let others: Vec<_> = saved.0.iter().filter_map(other).collect();
    let differs = |name: &str| {
        // A box that is not ticked, and a blank row, choose nothing.
        let chosen = |form| {
            Fields::all(form, name)
                .enumerate()
                .filter(|(_, value)| !["", "false", OPEN_ON_SAVE].contains(value))
        };
        chosen(&saved).ne(chosen(&typed))
    };
    let any_differs = |ending| saved.0.iter().any(|(name, _)| name.ends_with(ending) && differs(name));
    let has = |name| typed.get(name).is_some();
    let has_file = visit().sent.as_ref().is_some_and(|sent| sent.file_digest.is_some());
    let choices = [
        ((has_file || typed.get("intent") == Some("remove")) && differs("image"), "field-map"),
        (has("world_id") && differs("world_id"), "field-world_id"),
        (has("complete") && differs("complete"), "field-complete"),
        (differs("selected_characters"), "field-selected_characters"),
        (has("container_id") && (differs("container_id") || differs("other_world_ids")), "placement"),
        (any_differs(".secret"), if has("events.0.title") { "event-secret" } else { "secret" }),
        (any_differs(".target_id"), "conflict-targets"),
    ];
    let choices: Vec<_> =
        choices.into_iter().filter(|(differs, _)| *differs).map(|(_, label)| t!(label)).collect();
    view! {
        <div role="alert">
            <Notice tone=Tone::Warn icon=LuCircleAlert>
                <p class="font-medium">
                    {if matches!(conflict, Error::Stale { .. }) {
                        reason_for(&conflict)
                    } else {
                        t!("conflict-title")
                    }} {last_writer}
                </p>
                <p class="mt-1">
                    {if others.is_empty() && choices.is_empty() {
                        t!("conflict-elsewhere")
                    } else {
                        t!("conflict-hint")
                    }}
                </p>
                {(!choices.is_empty())
                    .then(|| {
                        view! {
                            <p class="mt-1 font-medium">
                                {t!("conflict-choices", fields = choices.join(", "))}
                            </p>
                        }
                    })}
                {(!others.is_empty()).then(|| view! { <dl>{others}</dl> })}
            </Notice>
        </div>
    }
}

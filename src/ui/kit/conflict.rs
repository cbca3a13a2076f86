//! After a stale save: the form keeps what was typed, and this shows what is saved now.

use super::*;

/// Fields that hold ids and flags. Where they differ, they are named and not shown.
const UNREADABLE: [&str; 11] = [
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
    let differs = |(name, value): &&(String, String)| {
        !UNREADABLE.contains(&name.rsplit('.').next().unwrap_or_default())
            && !value.is_empty()
            && typed.all(name).all(|mine| mine != value)
    };
    let other = |(name, value): &(String, String)| {
        let key = format!("field-{}", name.replace('.', "-"));
        view! {
            <dt class="eyebrow mt-3">{if locale().has(&key) { t!(&key) } else { t!("field-events") }}</dt>
            <dd
                class="mt-1 max-h-72 overflow-y-auto rounded-control bg-surface p-3 font-serif text-sm/6 whitespace-pre-wrap text-ink"
                tabindex="0"
                dir="auto"
            >
                {value.clone()}
            </dd>
        }
    };
    let last_writer =
        deferred(|| FormState::with(|form| Some(t!("conflict-by", name = form.last_writer.as_ref()?))));
    let others: Vec<_> = saved.0.iter().filter(differs).map(other).collect();
    let is_same = |name: &str| saved.all(name).filter(|value| *value != "false").eq(typed.all(name));
    let has_other_secrets = saved.0.iter().any(|(name, _)| name.ends_with(".secret") && !is_same(name));
    let choices = [
        (typed.get("world_id").is_some() && !is_same("world_id"), t!("field-world_id")),
        (!is_same("selected_characters"), t!("field-selected_characters")),
        (
            typed.get("container_id").is_some() && !(is_same("container_id") && is_same("other_world_ids")),
            t!("placement"),
        ),
        (has_other_secrets, t!("event-secret")),
    ];
    let choices: Vec<_> =
        choices.into_iter().filter_map(|(differs, label)| differs.then_some(label)).collect();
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

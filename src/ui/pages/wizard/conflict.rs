//! After a stale save: the form keeps what was typed, and this shows what is saved now.

use crate::ui::prelude::*;

/// Fields that hold ids and flags, which would mean nothing to the writer.
const UNREADABLE: [&str; 6] = ["revision", "chapter", "world_id", "selected_characters", "id", "secret"];

pub fn both_texts(saved: &Fields, typed: &Fields) -> AnyView {
    let locale = visit().locale;
    let differs = |(name, value): &&(String, String)| {
        !UNREADABLE.contains(&name.rsplit('.').next().unwrap_or_default())
            && typed.get(name).unwrap_or_default() != value
    };
    let other = |(name, value): &(String, String)| {
        let key = format!("field-{}", name.replace('.', "-"));
        view! {
            <dt class="eyebrow mt-3">{if locale.has(&key) { t!(&key) } else { t!("field-events") }}</dt>
            <dd class="mt-1 max-h-72 overflow-y-auto rounded-control bg-surface p-3 font-serif text-sm/6 whitespace-pre-wrap text-ink" tabindex="0" dir="auto">
                {value.clone()}
            </dd>
        }
    };
    let others: Vec<_> = saved.0.iter().filter(differs).map(other).collect();
    let body = view! {
        <p class="font-medium">{t!("conflict-title")}</p>
        <p class="mt-1">{if others.is_empty() { t!("conflict-elsewhere") } else { t!("conflict-hint") }}</p>
        {(!others.is_empty()).then(|| view! { <dl>{others}</dl> })}
    };
    view! { <div role="alert">{notice(Tone::Warn, lu::LuCircleAlert, body)}</div> }.into_any()
}

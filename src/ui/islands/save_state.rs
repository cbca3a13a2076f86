use leptos::ev;
use leptos::prelude::*;

/// Says whether the page holds anything unsaved, and has the browser ask before it is left so.
#[island]
pub fn SaveState(saved: String, unsaved: String, starts_unsaved: bool) -> impl IntoView {
    let is_unsaved = RwSignal::new(starts_unsaved);
    let is_submitting = StoredValue::new(false);
    Effect::new(move || {
        window_event_listener(ev::input, move |_| {
            is_unsaved.set(true);
            is_submitting.set_value(false);
        });
        window_event_listener(ev::submit, move |_| is_submitting.set_value(true));
        window_event_listener(ev::beforeunload, move |leaving| {
            if is_unsaved.get_untracked() && !is_submitting.get_value() {
                leaving.prevent_default();
            }
        });
    });
    view! {
        <span role="status" class="text-xs whitespace-nowrap" class=("text-warn", is_unsaved) class=("text-ink-3", move || !is_unsaved.get())>
            {move || if is_unsaved.get() { unsaved.clone() } else { saved.clone() }}
        </span>
    }
}

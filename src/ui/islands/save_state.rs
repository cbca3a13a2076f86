use leptos::ev;
use leptos::prelude::*;
use web_sys::Element;

use super::events::{DRAWN, find, listen, listen_for};

/// Says whether the page holds anything unsaved, and if so has the browser ask before leaving.
#[island]
pub fn SaveState(saved: String, unsaved: String, starts_unsaved: bool) -> impl IntoView {
    let is_unsaved = RwSignal::new(starts_unsaved);
    let is_posting = StoredValue::new(false);
    let look =
        move || is_unsaved.set(starts_unsaved || find::<Element>("[data-typed]:not([data-saved])").is_some());
    Effect::new(look);
    listen_for(&["input", DRAWN], move || {
        is_posting.set_value(false);
        look();
    });
    listen_for(&["submit"], move || is_posting.set_value(true));
    listen(ev::beforeunload, move |leaving| {
        if is_unsaved.get_untracked() && !is_posting.get_value() {
            leaving.prevent_default();
        }
    });
    view! {
        <span
            role="status"
            class="text-xs whitespace-nowrap"
            class=("text-warn", is_unsaved)
            class=("text-ink-3", move || !is_unsaved.get())
        >
            {move || if is_unsaved.get() { unsaved.clone() } else { saved.clone() }}
        </span>
    }
}

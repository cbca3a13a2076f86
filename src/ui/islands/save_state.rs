use leptos::html::Span;
use leptos::prelude::*;
use web_sys::Element;

use super::events::{DRAWN, find, while_shown};

/// Says whether the page holds anything unsaved, and has the browser ask before it is left so.
#[island]
pub fn SaveState(saved: String, unsaved: String, starts_unsaved: bool) -> impl IntoView {
    let (span, is_unsaved, is_posting) =
        (NodeRef::<Span>::new(), RwSignal::new(starts_unsaved), StoredValue::new(false));
    let shown = move || span.get().map(Into::into);
    let look =
        move || is_unsaved.set(starts_unsaved || find::<Element>("[data-typed]:not([data-saved])").is_some());
    Effect::new(look);
    for name in ["input", DRAWN] {
        while_shown(shown, name, move |_| {
            is_posting.set_value(false);
            look();
        });
    }
    while_shown(shown, "submit", move |_| is_posting.set_value(true));
    while_shown(shown, "beforeunload", move |leaving| {
        if is_unsaved.get_untracked() && !is_posting.get_value() {
            leaving.prevent_default();
        }
    });
    view! {
        <span
            node_ref=span
            role="status"
            class="text-xs whitespace-nowrap"
            class=("text-warn", is_unsaved)
            class=("text-ink-3", move || !is_unsaved.get())
        >
            {move || if is_unsaved.get() { unsaved.clone() } else { saved.clone() }}
        </span>
    }
}

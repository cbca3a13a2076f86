use leptos::ev;
use leptos::prelude::*;
use web_sys::HtmlTextAreaElement;

use super::events::find_all;

/// Has the browser ask before leaving text that has been typed and not sent.
#[island]
pub fn TextGuard() -> impl IntoView {
    Effect::new(move || {
        window_event_listener(ev::beforeunload, move |leaving| {
            if find_all::<HtmlTextAreaElement>("textarea[data-typed][required]")
                .iter()
                .any(|field| !field.value().trim().is_empty())
            {
                leaving.prevent_default();
            }
        });
    });
}

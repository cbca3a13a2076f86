use leptos::ev;
use leptos::prelude::*;
use web_sys::HtmlTextAreaElement;

use super::events::{find_all, listen};

#[island]
pub fn TextGuard() -> impl IntoView {
    listen(ev::beforeunload, |leaving| {
        let fields = find_all::<HtmlTextAreaElement>("textarea[data-typed][required]");
        if fields.iter().any(|field| !field.value().trim().is_empty()) {
            leaving.prevent_default();
        }
    });
}

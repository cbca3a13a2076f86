use leptos::ev;
use leptos::prelude::*;
use leptos::wasm_bindgen::JsCast;
use web_sys::{Element, HtmlTextAreaElement};

/// For a page with several forms: has the browser ask before leaving text in one that is not being sent.
#[island]
pub fn TextGuard() -> impl IntoView {
    let typed_in = StoredValue::new_local(Vec::<HtmlTextAreaElement>::new());
    let sent = StoredValue::new_local(None::<Element>);
    Effect::new(move || {
        window_event_listener(ev::input, move |input| {
            let field = input.target().and_then(|target| target.dyn_into().ok());
            let new = field.filter(|field| !typed_in.with_value(|fields| fields.contains(field)));
            typed_in.update_value(|fields| fields.extend(new));
        });
        window_event_listener(ev::submit, move |submit| {
            sent.set_value(submit.target().and_then(|form| form.dyn_into().ok()))
        });
        window_event_listener(ev::beforeunload, move |leaving| {
            let form = sent.try_update_value(Option::take).flatten();
            let is_left_behind = |field: &HtmlTextAreaElement| {
                !field.value().trim().is_empty()
                    && !field.has_attribute("data-kept")
                    && !form.as_ref().is_some_and(|form| form.contains(Some(field)))
            };
            if typed_in.with_value(|fields| fields.iter().any(is_left_behind)) {
                leaving.prevent_default();
            }
        });
    });
}

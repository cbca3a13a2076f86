use leptos::ev::{self, KeyboardEvent};
use leptos::prelude::*;
use leptos::wasm_bindgen::JsCast;
use web_sys::HtmlElement;

/// J and K move through the links marked `data-row`, and A claims the open submission.
/// `children`, the legend, is shown only once the keys work.
#[island]
pub fn QueueKeys(children: Children) -> impl IntoView {
    let is_listening = RwSignal::new(false);
    Effect::new(move || {
        window_event_listener(ev::keydown, on_key);
        is_listening.set(true);
    });
    view! { <div hidden=move || !is_listening.get()>{children()}</div> }
}

fn on_key(press: KeyboardEvent) {
    let is_typing =
        find("textarea:focus, select:focus, input:not([type=checkbox], [type=radio]):focus").is_some();
    if is_typing || press.ctrl_key() || press.meta_key() || press.alt_key() {
        return;
    }
    let current =
        find("li:has(:focus):has(> [data-row])").or_else(|| find("li:has(> [data-row][aria-current])"));
    let neighbour = match (press.key().to_lowercase().as_str(), current) {
        ("a", _) => {
            return find("button[value=claim], button[value=take_over]").map_or((), |button| button.click());
        }
        ("j" | "k", None) => find("li:has(> [data-row])").map(Into::into),
        ("j", Some(row)) => row.next_element_sibling(),
        ("k", Some(row)) => row.previous_element_sibling(),
        _ => return,
    };
    let link =
        neighbour.and_then(|row| row.query_selector("[data-row]").ok()??.dyn_into::<HtmlElement>().ok());
    let _ = link.map(|link| link.focus());
}

fn find(selector: &str) -> Option<HtmlElement> {
    document().query_selector(selector).ok()??.dyn_into().ok()
}

use leptos::ev::{self, KeyboardEvent};
use leptos::prelude::*;
use leptos::wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};

use super::events::{find, listen};

/// J and K move through the links marked `data-row`, and A takes the one that is highlighted.
#[island]
pub fn QueueKeys(children: Children) -> impl IntoView {
    listen(ev::keydown, on_key);
    children()
}

fn on_key(press: KeyboardEvent) {
    let is_busy = find::<Element>(
        "textarea:focus, select:focus, input:not([type=checkbox], [type=radio]):focus, dialog:popover-open, dialog[open]",
    );
    if is_busy.is_some() || press.ctrl_key() || press.meta_key() || press.alt_key() {
        return;
    }
    let highlighted = find::<Element>("li:has(:focus):has(> [data-row])")
        .or_else(|| find("li:has(> [data-row][aria-current])"));
    let part = |row: Option<Element>, selector: &str| {
        row?.query_selector(selector).ok()??.dyn_into::<HtmlElement>().ok()
    };
    let neighbour = match (press.key().to_lowercase().as_str(), highlighted) {
        ("a", row) => return part(row, "[data-take]").map_or((), |button| button.click()),
        ("j" | "k", None) => find("li:has(> [data-row])"),
        ("j", Some(row)) => row.next_element_sibling(),
        ("k", Some(row)) => row.previous_element_sibling(),
        _ => return,
    };
    let _ = part(neighbour, "[data-row]").map(|link| link.focus());
}

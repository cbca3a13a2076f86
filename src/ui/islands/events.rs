//! What the islands and `src/browser/screen.ts` tell each other.

use leptos::prelude::*;
use leptos::wasm_bindgen::JsCast;
use serde::Serialize;
use web_sys::{CustomEvent, CustomEventInit, Element, Event, EventTarget};

/// Something that concerns this person has changed on the server.
pub const CHANGED: &str = "lorehall:changed";
/// The page has been drawn again.
pub const DRAWN: &str = "lorehall:drawn";
/// These two go to the form that called a command, with its answer.
pub const DONE: &str = "lorehall:done";
pub const REFUSED: &str = "lorehall:refused";

pub fn tell(target: &EventTarget, name: &str, detail: &impl Serialize) {
    let options = CustomEventInit::new();
    options.set_bubbles(true);
    options.set_detail(&serde_json::to_string(detail).unwrap_or_default().into());
    let _ = CustomEvent::new_with_event_init_dict(name, &options).map(|event| target.dispatch_event(&event));
}

/// Listens on the window until a redraw takes `island`'s element away, which Leptos is not told of.
pub fn while_shown(
    island: impl Fn() -> Option<Element> + Copy + 'static,
    name: &'static str,
    act: impl Fn(Event) + Clone + 'static,
) {
    Effect::new(move || {
        let (act, listener) = (act.clone(), StoredValue::new_local(None::<WindowListenerHandle>));
        listener.set_value(Some(window_event_listener_untyped(name, move |event| {
            if untrack(island).is_some_and(|element| element.is_connected()) {
                act(event);
            } else if let Some(listener) = listener.try_update_value(Option::take).flatten() {
                // A listener cannot be freed while it runs.
                queue_microtask(move || listener.remove());
            }
        })));
    });
}

pub fn find<Found: JsCast>(selector: &str) -> Option<Found> {
    document().query_selector(selector).ok()??.dyn_into().ok()
}

pub fn find_all<Found: JsCast>(selector: &str) -> Vec<Found> {
    let Ok(found) = document().query_selector_all(selector) else { return Vec::new() };
    (0..found.length()).filter_map(|index| found.item(index)?.dyn_into().ok()).collect()
}

use icondata_lu as lu;
use leptos::prelude::*;
use leptos::wasm_bindgen::JsCast;
use leptos::{ev, web_sys};

use crate::ui::icon::Icon;

const LEAD_CHARS: usize = 60;

/// Offers to comment on whatever is selected inside an element marked `data-quotable`, by filling
/// in the form `form_id`. Without a script, the quote is pasted into that form by hand.
#[island]
pub fn QuotePicker(form_id: String, label: String) -> impl IntoView {
    let selected = RwSignal::new(None::<(String, String)>);
    Effect::new(move || {
        window_event_listener(ev::pointerup, move |_| {
            // A click clears the selection only after this event.
            let _ = request_animation_frame(move || selected.set(selection()));
        });
        window_event_listener(ev::keyup, move |_| selected.set(selection()));
        window_event_listener(ev::contextmenu, move |_| selected.set(selection()));
    });
    let begin_comment = move |_| {
        let field =
            |name: &str| document().query_selector(&format!("#{form_id} [name={name}]")).ok().flatten();
        if let Some((before, quote)) = selection().or(selected.get_untracked()) {
            if let Some(hidden) = field("before") {
                let _ = hidden.set_attribute("value", &before);
            }
            let [quote_field, body] =
                ["quote", "body"].map(|name| field(name)?.dyn_into::<web_sys::HtmlTextAreaElement>().ok());
            quote_field.inspect(|field| field.set_value(&quote));
            let _ = body.map(|body| body.focus());
            selected.set(None);
        }
    };
    view! {
        <div class="pointer-events-none sticky bottom-3 flex h-0 items-end justify-center" hidden=move || selected.with(Option::is_none)>
            <button type="button" class="btn btn-primary pointer-events-auto shadow-pop" on:mousedown=|press| press.prevent_default() on:click=begin_comment>
                <Icon of=lu::LuMessageSquare />
                {label}
            </button>
        </div>
    }
}

/// The text that leads up to the selection, and the selection itself.
fn selection() -> Option<(String, String)> {
    let selection = window().get_selection().ok()??;
    let quote = String::from(selection.to_string());
    let range = selection.get_range_at(0).ok().filter(|_| !quote.trim().is_empty())?;
    let start = range.start_container().ok()?;
    let passage = start.parent_element()?.closest("[data-quotable]").ok()??;
    let lead = document().create_range().ok()?;
    lead.select_node_contents(&passage).ok()?;
    lead.set_end(&start, range.start_offset().ok()?).ok()?;
    let lead: Vec<char> = String::from(lead.to_string()).chars().collect();
    Some((lead[lead.len().saturating_sub(LEAD_CHARS)..].iter().collect(), quote.trim().to_owned()))
}

use icondata_lu as lu;
use leptos::prelude::*;
use leptos::wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement, HtmlTextAreaElement, Range};

use super::events::{DRAWN, find, listen_for};
use crate::ui::icon::Icon;

/// This much of the text before a quote tells it from its repeats.
const LEAD_CHARS: usize = 2_000;
/// The form's size, and its gap from the passage and the window's edge, are in pixels.
const FORM_SIZE: (f64, f64) = (384.0, 380.0);
const GAP: f64 = 8.0;

#[derive(Clone, PartialEq)]
struct Passage {
    part: String,
    before: String,
    quote: String,
    left: f64,
    top: f64,
    bottom: f64,
}

/// Offers to comment on whatever is selected inside an element marked `data-quotable`, whose value is the chapter
/// if it is one, by opening the popover around the form `form_id` beside it. Without a script, a quote is pasted
/// into the form under the text.
#[island]
pub fn QuotePicker(form_id: String, label: String) -> impl IntoView {
    let (selected, form) = (RwSignal::new(None::<Passage>), StoredValue::new(format!("[id^={form_id}]")));
    let look = move || {
        let has_form = form.try_with_value(|form| find::<Element>(form).is_some()) == Some(true);
        selected.try_set(selection().filter(|_| has_form));
    };
    // A click clears the selection only after its `pointerup`.
    let names = ["pointerup", "keyup", "contextmenu", "wheel", "touchmove", DRAWN];
    listen_for(&names, move || drop(request_animation_frame(look)));
    let begin_comment = move |_| {
        if let Some(passage) = selection().or(selected.get_untracked()) {
            open_form(&form.get_value(), &passage);
            selected.set(None);
        }
    };
    let button = move |passage: Passage| {
        let (left, top) = beside(&passage, (220.0, 44.0));
        view! {
            <button
                type="button"
                class="btn btn-primary fixed z-20 shadow-pop"
                style:left=left
                style:top=top
                on:mousedown=|press| press.prevent_default()
                on:click=begin_comment
            >
                <Icon of=lu::LuMessageSquare />
                {label.clone()}
            </button>
        }
    };
    view! { <div>{move || selected.get().map(&button)}</div> }
}

fn open_form(form: &str, passage: &Passage) -> Option<()> {
    let popover: HtmlElement = find::<Element>(form)?.closest("[popover]").ok()??.dyn_into().ok()?;
    let field = |name| find::<HtmlTextAreaElement>(&format!("{form} [name={name}]"));
    let (quote, suggestion) = (field("quote")?, field("suggestion")?);
    // A suggestion that was typed stays, in plain view.
    if [quote.value(), String::new()].contains(&suggestion.value()) {
        suggestion.set_value(&passage.quote);
    } else {
        suggestion.closest("details").ok()??.set_attribute("open", "").ok()?;
    }
    field("before")?.set_value(&passage.before);
    field("part")?.set_value(&passage.part);
    quote.set_value(&passage.quote);
    for field in [field("before")?, field("part")?, quote, suggestion] {
        field.set_attribute("data-typed", "").ok()?;
    }
    let (left, top) = beside(passage, FORM_SIZE);
    let style = HtmlElement::style(&popover);
    style.set_property("left", &left).and(style.set_property("top", &top)).ok()?;
    popover.show_popover().ok()
}

fn beside(passage: &Passage, (width, height): (f64, f64)) -> (String, String) {
    let [across, down] = [window().inner_width(), window().inner_height()]
        .map(|size| size.ok().and_then(|size| size.as_f64()).unwrap_or_default());
    let top =
        if passage.bottom + height + GAP < down { passage.bottom + GAP } else { passage.top - height - GAP };
    let [left, top] =
        [passage.left.min(across - width - GAP), top].map(|place| format!("{}px", place.max(GAP) as i32));
    (left, top)
}

fn selection() -> Option<Passage> {
    let range = window().get_selection().ok()??.get_range_at(0).ok()?;
    let start = range.start_container().ok()?;
    // A comment cannot quote a secret.
    let text = start.parent_element()?.closest("[data-quotable], .secret").ok()??;
    let part = text.get_attribute("data-quotable")?;
    let lead = document().create_range().ok()?;
    lead.select_node_contents(&text).ok()?;
    lead.set_end(&start, range.start_offset().ok()?).ok()?;
    let (lead, quote): (Vec<char>, _) =
        (present_words(&lead)?.chars().collect(), present_words(&range)?.trim().to_owned());
    let (before, spot) =
        (lead[lead.len().saturating_sub(LEAD_CHARS)..].iter().collect(), range.get_bounding_client_rect());
    (!quote.is_empty()).then(|| Passage {
        part,
        before,
        quote,
        left: spot.left(),
        top: spot.top(),
        bottom: spot.bottom(),
    })
}

/// Returns the words as the server has them: without what a comparison adds, comments and secrets, but with pictures'
/// descriptions and a line to each block.
fn present_words(range: &Range) -> Option<String> {
    let copy = range.clone_contents().ok()?;
    while let Some(addition) = copy.query_selector("del, small, article, summary, sup, .secret").ok()? {
        addition.remove();
    }
    let spaced = copy.query_selector_all("img, br, p, li, td, th, pre, h1, h2, h3, h4, h5, h6").ok()?;
    for element in (0..spaced.length()).filter_map(|index| spaced.item(index)?.dyn_into::<Element>().ok()) {
        let words = match element.local_name().as_str() {
            "img" => element.get_attribute("alt").unwrap_or_default(),
            _ => "\n".to_owned(),
        };
        element.after_with_str_1(&words).ok()?;
    }
    copy.text_content()
}

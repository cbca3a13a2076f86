//! The rows that are ticked for the form `bulk`.

use leptos::html::{Input, Span};
use leptos::prelude::*;
use web_sys::{Element, HtmlInputElement};

use super::events::{DRAWN, find_all, while_shown};

const BOXES: &str = "input[form=bulk]";

#[island]
pub fn SelectAll(label: String) -> impl IntoView {
    let input = NodeRef::<Input>::new();
    let tally = tally(move || input.get().map(Into::into));
    let tick_all = move |change| {
        let is_ticked = event_target_checked(&change);
        for row in find_all::<HtmlInputElement>(BOXES) {
            row.set_checked(is_ticked);
            let _ = row.set_attribute("data-typed", "");
        }
    };
    view! {
        <label
            class="meta flex min-h-7 cursor-pointer items-center gap-2 pointer-coarse:min-h-11"
            hidden=move || tally.get().1 == 0
        >
            <input
                node_ref=input
                type="checkbox"
                prop:checked=move || matches!(tally.get(), (ticked, all) if ticked == all && all > 0)
                prop:indeterminate=move || matches!(tally.get(), (ticked, all) if (1..all).contains(&ticked))
                on:change=tick_all
            />
            {label}
        </label>
    }
}

#[island]
pub fn SelectedCount(label: String) -> impl IntoView {
    let span = NodeRef::<Span>::new();
    let tally = tally(move || span.get().map(Into::into));
    view! {
        <span
            node_ref=span
            role="status"
            class="basis-full text-ui font-medium"
            hidden=move || tally.get().0 == 0
        >
            {move || format!("{label} {}", tally.get().0)}
        </span>
    }
}

/// How many rows are ticked, and how many there are.
fn tally(island: impl Fn() -> Option<Element> + Copy + 'static) -> RwSignal<(usize, usize)> {
    let tally = RwSignal::new((0, 0));
    let count = move || {
        let rows = find_all::<HtmlInputElement>(BOXES);
        tally.set((rows.iter().filter(|row| row.checked()).count(), rows.len()));
    };
    Effect::new(count);
    for name in ["change", DRAWN] {
        while_shown(island, name, move |_| count());
    }
    tally
}

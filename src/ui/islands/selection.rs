//! The rows that are ticked for the form `bulk`.

use leptos::prelude::*;
use web_sys::HtmlInputElement;

use super::events::{DRAWN, find_all, listen_for};

const BOXES: &str = "[type=checkbox][form=bulk]";

#[island]
pub fn SelectAll(label: String) -> impl IntoView {
    let tally = tally();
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
    let tally = tally();
    view! {
        <span role="status" class="basis-full text-ui font-medium" hidden=move || tally.get().0 == 0>
            {move || format!("{label} {}", tally.get().0)}
        </span>
    }
}

fn tally() -> RwSignal<(usize, usize)> {
    let tally = RwSignal::new((0, 0));
    let count = move || {
        let rows = find_all::<HtmlInputElement>(BOXES);
        tally.set((rows.iter().filter(|row| row.checked()).count(), rows.len()));
    };
    Effect::new(count);
    listen_for(&["change", DRAWN], count);
    tally
}

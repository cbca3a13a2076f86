use leptos::prelude::*;

use crate::ui::command::Outcome;

/// What became of each of several items.
#[component]
pub fn ResultList(rows: Vec<Outcome>) -> impl IntoView {
    let row = |row: Outcome| {
        view! {
            <li class="flex items-center gap-3 py-3">
                <div class="min-w-0 flex-1">
                    <a href=row.href class="row-title">
                        {row.title}
                    </a>
                    <p class="meta">{row.detail}</p>
                </div>
                <span class=if row.is_done {
                    "badge badge-published"
                } else {
                    "badge badge-rejected"
                }>{row.verdict}</span>
            </li>
        }
    };
    view! { <ul class="divide-y">{rows.into_iter().map(row).collect_view()}</ul> }
}

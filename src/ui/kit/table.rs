use crate::ui::prelude::*;

/// Rows of cells under headings. On a narrow screen it scrolls by itself, not with the page.
pub fn table(label: String, headings: Vec<String>, rows: Vec<Vec<AnyView>>) -> AnyView {
    if rows.is_empty() {
        return view! { <div class="card mt-4">{empty_state(lu::LuInbox, t!("table-empty"), t!("table-empty-hint"), None)}</div> }.into_any();
    }
    let row = |cells: Vec<AnyView>| view! { <tr class="border-t">{cells.into_iter().map(|cell| view! { <td class="px-4 py-2.5">{cell}</td> }).collect_view()}</tr> };
    let heading =
        |text: String| view! { <th scope="col" class="meta px-4 py-2 text-left font-medium">{text}</th> };
    view! {
        <div class="card relative mt-4 overflow-x-auto" role="region" tabindex="0" aria-label=label>
            <table class="w-full min-w-160 text-ui">
                <thead class="bg-paper"><tr>{headings.into_iter().map(heading).collect_view()}</tr></thead>
                <tbody>{rows.into_iter().map(row).collect_view()}</tbody>
            </table>
        </div>
    }
    .into_any()
}

/// A page's title, with its controls to the right.
pub fn page_heading(title: String, controls: impl IntoAny) -> AnyView {
    view! {
        <div class="flex flex-wrap items-center gap-2">
            <h1 class="page-title mr-auto min-w-0">{title}</h1>
            {controls.into_any()}
        </div>
    }
    .into_any()
}

/// A card under a heading.
pub fn panel(title: String, hint: Option<String>, body: impl IntoAny) -> AnyView {
    view! {
        <section class="card mt-5 p-5 sm:p-6">
            <h2 class="card-title">{title}</h2>
            {hint.map(|hint| view! { <p class="mt-1 text-ui text-ink-3">{hint}</p> })}
            <div class="mt-4">{body.into_any()}</div>
        </section>
    }
    .into_any()
}

/// A thumbnail and a title that links to `href`, over a line of detail.
pub fn item_line(item: &ItemView, href: String, detail: impl IntoAny) -> AnyView {
    view! {
        <div class="flex min-w-0 flex-1 items-center gap-3">
            {thumbnail(item)}
            <div class="min-w-0">
                <a href=href class="row-title hover:text-accent">{title_of(item)}</a>
                <p class="meta line-clamp-2">{detail.into_any()}</p>
            </div>
        </div>
    }
    .into_any()
}

/// Ticks a row for the form `bulk`, which shows itself when anything is ticked.
pub fn bulk_checkbox(item: &ItemView, value: String) -> AnyView {
    view! {
        <label class="grid size-6 shrink-0 cursor-pointer place-items-center pointer-coarse:h-11">
            <input type="checkbox" form="bulk" name="items" value=value aria-label=t!("bulk-select", item = title_of(item)) />
        </label>
    }
    .into_any()
}

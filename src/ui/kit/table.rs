use super::*;
use crate::ui::base::*;
use crate::ui::islands::SelectedCount;

/// Rows of cells under headings. On a phone each row is a card, with its headings beside its cells.
#[component]
pub fn Table(label: String, headings: Vec<String>, rows: Vec<Vec<AnyView>>) -> impl IntoView {
    if rows.is_empty() {
        return view! {
            <div class="card mt-4">
                <EmptyState icon=lu::LuInbox heading=t!("table-empty") hint=t!("table-empty-hint") />
            </div>
        }
        .into_any();
    }
    let cell = |(cell, heading): (AnyView, &String)| {
        view! {
            <td data-heading=heading.clone()>
                <div>{cell}</div>
            </td>
        }
    };
    let row =
        |cells: Vec<AnyView>| view! { <tr>{cells.into_iter().zip(&headings).map(cell).collect_view()}</tr> };
    let heading = |text: &String| view! { <th scope="col">{text.clone()}</th> };
    view! {
        <div class="card relative mt-4 overflow-x-auto" role="region" tabindex="0" aria-label=label>
            <table class="data-table">
                <thead>
                    <tr>{headings.iter().map(heading).collect_view()}</tr>
                </thead>
                <tbody>{rows.into_iter().map(row).collect_view()}</tbody>
            </table>
        </div>
    }
    .into_any()
}

/// A page's title, with its controls to the right.
#[component]
pub fn PageHeading(title: String, #[prop(optional)] children: Option<Content>) -> impl IntoView {
    view! {
        <div class="flex flex-wrap items-center gap-2">
            <h1 class="page-title mr-auto min-w-0">{title}</h1>
            {children.map(|controls| controls.0)}
        </div>
    }
}

/// A card under a heading.
#[component]
pub fn Panel(
    title: String,
    #[prop(default = None, into)] hint: Option<String>,
    children: Content,
) -> impl IntoView {
    view! {
        <section class="card mt-5 p-5 sm:p-6">
            <h2 class="card-title">{title}</h2>
            {hint.map(|hint| view! { <p class="mt-1 text-ui text-ink-3">{hint}</p> })}
            <div class="mt-4">{children.0}</div>
        </section>
    }
}

/// A dashboard's titled list, or else `nothing`, which says why it has no rows. `more` is where the rest are.
#[component]
pub fn Worklist(
    title: String,
    rows: Vec<AnyView>,
    #[prop(optional)] nothing: String,
    more: String,
    #[prop(optional)] more_label: Option<String>,
) -> impl IntoView {
    let list = match rows.is_empty() {
        true => view! { <p class="px-5 py-5 text-ui text-ink-3">{nothing}</p> }.into_any(),
        false => view! {
            <ul class="divide-y *:flex *:flex-wrap *:items-center *:gap-x-3 *:gap-y-2 *:px-4 *:py-2.5">
                {rows}
            </ul>
        }
        .into_any(),
    };
    view! {
        <section class="mt-7">
            <div class="mb-2.5 flex items-baseline justify-between gap-3">
                <h2 class="card-title">{title}</h2>
                <a href=more class="py-1 text-ui font-medium text-accent">
                    {more_label.unwrap_or_else(|| t!("dashboard-see-all"))}
                </a>
            </div>
            <div class="card">{list}</div>
        </section>
    }
}

/// What a row needs to name an item.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ItemLabel {
    pub id: ItemId,
    pub title: String,
    pub href: String,
    pub thumbnail: Artwork,
}

impl ItemLabel {
    pub fn of(item: &ItemView, href: String) -> Self {
        Self { id: item.id.clone(), title: title_of(item), href, thumbnail: thumbnail(item) }
    }
}

/// A thumbnail and a linked title, over a line of detail.
#[component]
pub fn ItemLine(item: ItemLabel, children: Content) -> impl IntoView {
    view! {
        <div class="flex min-w-0 flex-1 basis-56 items-center gap-3">
            <Cover of=item.thumbnail />
            <div class="min-w-0">
                <a href=item.href class="row-title hover:text-accent">
                    {item.title}
                </a>
                <p class="meta line-clamp-2">{children.0}</p>
            </div>
        </div>
    }
}

/// Ticks a row for its list's [`BulkBar`]. Its id holds its value, so a tick never passes to a later submission.
#[component]
pub fn BulkCheckbox(title: String, value: String, shown: String) -> impl IntoView {
    view! {
        <label class="grid size-6 shrink-0 cursor-pointer place-items-center pointer-coarse:h-11">
            <input
                id=format!("tick-{value}")
                type="checkbox"
                form="bulk"
                name="items"
                value=value.clone()
                aria-label=t!("bulk-select", item = title)
            />
            <input type="hidden" form="bulk" name="shown" value=shown />
        </label>
    }
}

/// Goes at the foot of a list inside an element of class `group/bulk`, and shows itself when a row is ticked.
#[component]
pub fn BulkBar(action: &'static str, calls: &'static str, children: Content) -> impl IntoView {
    view! {
        <form
            id="bulk"
            method="post"
            action=action
            data-calls=calls
            class="sticky bottom-0 hidden flex-wrap items-end gap-3 border-t bg-surface p-4 group-has-[[form=bulk]:checked]/bulk:flex"
        >
            <SelectedCount label=t!("bulk-selected") />
            <RefusalPlace class="basis-full" />
            {children.0}
        </form>
    }
}

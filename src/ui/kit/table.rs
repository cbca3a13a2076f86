use std::iter::Cycle;
use std::sync::{Arc, Mutex};
use std::vec::IntoIter;

use leptos::prelude::use_context;

use super::*;

/// `children` are `<tr>`s of [`Cell`]s. On a phone each row is a card.
#[component]
pub fn Table(label: String, #[prop(into)] headings: Vec<String>, children: Content) -> impl IntoView {
    deferred(move || {
        let rows = children.html_with(Arc::new(Mutex::new(headings.clone().into_iter().cycle())));
        if !rows.contains("<tr") {
            return view! {
                <div class="card mt-4">
                    <EmptyState icon=LuInbox message="table-empty" />
                </div>
            }
            .into_any();
        }
        view! {
            <div class="card relative mt-4 overflow-x-auto" role="region" tabindex="0" aria-label=label>
                <table class="data-table">
                    <thead>
                        <tr>{headings.map_view(|text| view! { <th scope="col">{text}</th> })}</tr>
                    </thead>
                    <tbody inner_html=rows></tbody>
                </table>
            </div>
        }
        .into_any()
    })
}

#[component]
pub fn Cell(children: Content) -> impl IntoView {
    deferred(move || {
        let headings = use_context::<Arc<Mutex<Cycle<IntoIter<String>>>>>();
        let heading = headings.and_then(|headings| headings.lock().ok()?.next());
        view! {
            <td data-heading=heading>
                <div>{children.0}</div>
            </td>
        }
    })
}

#[component]
pub fn List(icon: Glyph, message: &'static str, children: Content) -> impl IntoView {
    let rows = children.html_with(());
    match rows.contains("<li") {
        true => view! { <ul class="divide-y" inner_html=rows></ul> }.into_any(),
        false => view! { <EmptyState icon message /> }.into_any(),
    }
}

#[component]
pub fn PageHeading(
    #[prop(into)] title: String,
    #[prop(optional)] hint: Option<String>,
    #[prop(optional)] children: Option<Content>,
) -> impl IntoView {
    view! {
        <div class="cluster gap-2">
            <h1 class="page-title mr-auto min-w-0">{title}</h1>
            {children.map(|controls| controls.0)}
        </div>
        {hint.map(|hint| view! { <p class="mt-1 caption">{hint}</p> })}
    }
}

#[component]
pub fn Panel(
    #[prop(into)] title: String,
    #[prop(default = None, into)] hint: Option<String>,
    children: Content,
) -> impl IntoView {
    view! {
        <section class="card mt-5 p-5 sm:p-6">
            <h2 class="card-title">{title}</h2>
            {hint.map(|hint| view! { <p class="mt-1 caption">{hint}</p> })}
            <div class="mt-4">{children.0}</div>
        </section>
    }
}

/// `children` are `<li>`s. Without any, `nothing` says why. `more` links to the rest.
#[component]
pub fn Worklist(
    title: String,
    #[prop(optional)] nothing: String,
    #[prop(into)] more: String,
    #[prop(default = t!("dashboard-see-all"))] more_label: String,
    children: Content,
) -> impl IntoView {
    let rows = children.html_with(());
    let list = match rows.contains("<li") {
        true => view! {
            <ul
                class="divide-y *:flex *:flex-wrap *:items-center *:gap-x-3 *:gap-y-2 *:px-4 *:py-2.5"
                inner_html=rows
            ></ul>
        }
        .into_any(),
        false => view! { <p class="px-5 py-5 caption">{nothing}</p> }.into_any(),
    };
    view! {
        <section class="mt-7">
            <div class="mb-2.5 flex items-baseline justify-between gap-3">
                <h2 class="card-title">{title}</h2>
                <a href=more class="py-1 text-ui font-medium text-accent">
                    {more_label}
                </a>
            </div>
            <div class="card">{list}</div>
        </section>
    }
}

#[serializable]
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

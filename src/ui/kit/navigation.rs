use crate::service::Cursor;
use crate::ui::base::*;

pub struct Tab {
    pub href: String,
    pub label: String,
    pub count: Option<i64>,
    pub is_current: bool,
}

#[component]
pub fn Tabs(label: String, class: &'static str, tabs: Vec<Tab>) -> impl IntoView {
    let tab = |tab: Tab| {
        view! {
            <a href=tab.href class="tab" aria-current=tab.is_current.then_some("page")>
                {tab.label}
                {tab
                    .count
                    .map(|count| {
                        view! {
                            " "
                            <span class="meta font-normal tabular-nums">{t!("number", value = count)}</span>
                        }
                    })}
            </a>
        }
    };
    view! {
        <nav aria-label=label class=format!("tabs {class}")>
            {tabs.into_iter().map(tab).collect_view()}
        </nav>
    }
}

pub fn cursor_text(cursor: Option<&Cursor>) -> Option<String> {
    cursor.map(Cursor::to_string)
}

#[component]
pub fn Pager(next: Option<String>) -> impl IntoView {
    let visit = visit();
    let back = visit.query.filled("cursor").map(|_| {
        view! {
            <a href=visit.refiltered("cursor", "") class="btn">
                <Icon of=lu::LuArrowLeft />
                {t!("pager-first")}
            </a>
        }
    });
    let forward = next.map(|cursor| {
        view! {
            <a href=visit.refiltered("cursor", &cursor) rel="next" class="btn">
                {t!("pager-next")}
                <Icon of=lu::LuArrowRight />
            </a>
        }
    });
    (back.is_some() || forward.is_some()).then(|| {
        view! {
            <nav aria-label=t!("pager") class="my-8 flex justify-center gap-2">
                {back}
                {forward}
            </nav>
        }
    })
}

pub fn section_heading(title: String, aside: Option<String>, more: Option<(String, String)>) -> AnyView {
    let more = more.map(|(href, label)| {
        view! {
            <a href=href class="ml-auto flex items-center gap-1 py-1 text-ui font-medium text-accent">
                {label}
                <Icon of=lu::LuArrowRight class="size-3.5" />
            </a>
        }
    });
    view! {
        <div class="mb-5 flex flex-wrap items-baseline gap-x-3">
            <h2 class="section-title">{title}</h2>
            {aside.map(|aside| view! { <p class="blurb text-ink-3 italic max-sm:hidden">{aside}</p> })}
            {more}
        </div>
    }
    .into_any()
}

/// The mark before a step: a tick once it is done, or else its number.
#[component]
pub fn StepMark(index: usize, is_done: bool) -> impl IntoView {
    let mark = if is_done {
        view! { <Icon of=lu::LuCheck class="size-3 stroke-3" /> }.into_any()
    } else {
        (index + 1).into_any()
    };
    view! {
        <span class="step-mark" aria-hidden="true">
            {mark}
        </span>
    }
}

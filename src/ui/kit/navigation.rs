use super::*;
use crate::ui::visit::visit;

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
            {tabs.map_view(tab)}
        </nav>
    }
}

pub fn cursor_after<T>(page: &service::Page<T>) -> Option<String> {
    page.next.as_ref().map(ToString::to_string)
}

#[component]
pub fn Pager(next: Option<String>, #[prop(optional)] anchor: &'static str) -> impl IntoView {
    let visit = visit();
    let back = visit.query.filled("cursor").map(|_| {
        view! {
            <a href=visit.refiltered("cursor", "") + anchor class="btn">
                <Icon of=LuArrowLeft />
                {t!("pager-first")}
            </a>
        }
    });
    let forward = next.map(|cursor| {
        view! {
            <a href=visit.refiltered("cursor", &cursor) + anchor rel="next" class="btn">
                {t!("pager-next")}
                <Icon of=LuArrowRight />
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

#[component]
pub fn SectionHeading(
    title: String,
    #[prop(default = None, into)] aside: Option<String>,
    #[prop(default = None, into)] more: Option<(String, String)>,
) -> impl IntoView {
    let more = more.map(|(href, label)| {
        view! {
            <a href=href class="ml-auto row gap-1 py-1 text-ui font-medium text-accent">
                {label}
                <Icon of=LuArrowRight class="size-3.5" />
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
}

#[component]
pub fn StepMark(index: usize, is_done: bool) -> impl IntoView {
    let mark = if is_done {
        view! { <Icon of=LuCheck class="size-3 stroke-3" /> }.into_any()
    } else {
        (index + 1).into_any()
    };
    view! {
        <span class="step-mark" aria-hidden="true">
            {mark}
        </span>
    }
}

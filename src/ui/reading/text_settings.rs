//! The size, width and typeface of a reading page. They stay in the reader's browser.

use axum::response::{IntoResponse, Redirect};
use tower_sessions::cookie::time::Duration;

use crate::ui::prelude::*;

const COOKIE: &str = "lorehall_reading";
/// Each with its usual choice, and all of its choices.
const SETTINGS: [(&str, &str, &[&str]); 3] = [
    ("size", "medium", &["small", "medium", "large", "largest"]),
    ("width", "medium", &["narrow", "medium", "wide"]),
    ("face", "serif", &["serif", "sans"]),
];

/// The size, the width and the typeface.
pub fn chosen() -> [&'static str; 3] {
    let visit = visit();
    let stored: Vec<_> = visit.cookie(COOKIE).unwrap_or_default().split('.').collect();
    among_choices(|index, _| stored.get(index).copied())
}

pub async fn choose(visit: Visit, typed: Fields) -> Response {
    let cookie =
        visit.set_cookie(COOKIE, &among_choices(|_, name| typed.get(name)).join("."), Duration::days(365));
    match paths::local(typed.get("back")) {
        Some(back) => (cookie, Redirect::to(back)).into_response(),
        None => (axum::http::StatusCode::NO_CONTENT, cookie, ()).into_response(),
    }
}

fn among_choices<'a>(given: impl Fn(usize, &str) -> Option<&'a str>) -> [&'static str; 3] {
    std::array::from_fn(|index| {
        let (name, usual, choices) = SETTINGS[index];
        choices.iter().copied().find(|&choice| Some(choice) == given(index, name)).unwrap_or(usual)
    })
}

#[component]
pub fn TextSettings() -> impl IntoView {
    let group = |((name, _, choices), current): ((&'static str, _, &'static [&'static str]), &str)| {
        let choice = |&value: &&'static str| {
            view! {
                <label class="flex min-h-8 cursor-pointer items-center gap-2 text-ui pointer-coarse:min-h-11">
                    <input type="radio" name=name value=value checked=value == current />
                    {t!(&format!("text-{value}"))}
                </label>
            }
        };
        view! {
            <fieldset>
                <legend class="eyebrow">{t!(&format!("text-{name}"))}</legend>
                <div class="mt-1 grid grid-cols-2 gap-x-5">{choices.iter().map(choice).collect_view()}</div>
            </fieldset>
        }
    };
    let groups = SETTINGS.into_iter().zip(chosen()).map(group).collect_view();
    view! {
        <Menu
            class="btn btn-quiet btn-icon"
            face=view! { <Icon of=lu::LuALargeSmall /> }.into_any()
            label=t!("text-settings")
        >
            <form id="text-settings" method="post" action="/reading/text" class="grid gap-3 p-3">
                {hidden("back", &visit().here())}
                {groups}
                <button class="btn btn-primary">{t!("text-apply")}</button>
            </form>
        </Menu>
    }
}

//! The size, width and typeface of a reading page. They stay in the reader's browser.

use crate::ui::prelude::*;

const COOKIE: &str = "lorehall_reading";
const SETTINGS: [(&str, &str, &[&str]); 3] = [
    ("size", "medium", &["small", "medium", "large", "largest"]),
    ("width", "medium", &["narrow", "medium", "wide"]),
    ("face", "serif", &["serif", "sans"]),
];

pub fn chosen(visit: &Visit) -> [&'static str; 3] {
    among_choices(visit.cookie(COOKIE).unwrap_or_default().split('.'))
}

#[command]
async fn choose_text_settings(size: String, width: String, face: String) -> Result<Done> {
    let chosen = among_choices([&*size, &width, &face].into_iter());
    Ok(Done::default().with_cookie(COOKIE, &chosen.join("."), Duration::days(365)))
}

fn among_choices<'a>(mut given: impl Iterator<Item = &'a str>) -> [&'static str; 3] {
    SETTINGS.map(|(_, usual, choices)| {
        given
            .next()
            .and_then(|given| choices.iter().copied().find(|&choice| choice == given))
            .unwrap_or(usual)
    })
}

#[component]
pub fn TextSettings(chosen: [&'static str; 3]) -> impl IntoView {
    let [size, width, face] = chosen;
    let groups = SETTINGS.map(|(name, _, choices)| {
        let choice = |&value: &&str| {
            view! {
                <Tick kind="radio" name value>
                    {t!(&format!("text-{value}"))}
                </Tick>
            }
        };
        view! {
            <fieldset>
                <legend class="eyebrow">{t!(&format!("text-{name}"))}</legend>
                <div class="mt-1 grid grid-cols-2 gap-x-5">{choices.iter().map_view(choice)}</div>
            </fieldset>
        }
    });
    view! {
        <Menu
            class="btn btn-quiet btn-icon"
            face=view! { <Icon of=LuALargeSmall /> }
            label=t!("text-settings")
        >
            <CommandForm
                id="text-settings"
                command=ChooseTextSettings::PATH
                values=fields!(size, width, face)
                is_preference=true
                class="grid gap-3 p-3"
            >
                {groups}
                <button class="btn btn-primary">{t!("text-apply")}</button>
            </CommandForm>
        </Menu>
    }
}

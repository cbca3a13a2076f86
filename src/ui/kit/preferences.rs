use super::*;
use crate::i18n::{Locale, say};
use crate::ui::visit::{LANGUAGE_COOKIE, THEME_COOKIE, Theme, visit};

#[command]
async fn choose_theme(theme: Option<Theme>) -> Result<Done> {
    Ok(Done::default().with_cookie(THEME_COOKIE, theme.unwrap_or(Theme::System).name(), Duration::days(365)))
}

#[command]
async fn choose_language(visit: &Visit, language: String) -> Result<Done> {
    let chosen = Locale::named(&language);
    if let Some(actor) = visit.viewer() {
        account::choose_language(&visit.app, actor, chosen).await?;
    }
    Ok(Done::default().with_cookie(LANGUAGE_COOKIE, chosen.map_or("", Locale::tag), Duration::days(365)))
}

#[command]
pub async fn sign_out(visit: &Visit) -> Result<Done> {
    visit.sign_out(Done::saying("done-signed-out").to("/")).await
}

#[component]
pub fn ThemeMenu(#[prop(optional)] icon_only: bool) -> impl IntoView {
    let face = view! {
        <Icon of=LuSunMoon />
        <span class:sr-only=icon_only>{t!("theme")}</span>
    };
    view! {
        <Menu class=if icon_only { "btn btn-quiet btn-icon" } else { "btn btn-quiet" } face>
            <ThemeChoices />
        </Menu>
    }
}

#[component]
pub(super) fn ThemeChoices() -> impl IntoView {
    let choice = |(theme, glyph): (Theme, Glyph)| {
        view! {
            <button
                class="menu-item"
                name="theme"
                value=theme.name()
                aria-current=(theme == visit().theme).then_some("true")
            >
                <Icon of=glyph class="size-4 text-ink-3" />
                {label_of("theme", theme)}
            </button>
        }
    };
    let themes = [(Theme::System, LuSunMoon), (Theme::Light, LuSun), (Theme::Dark, LuMoon)].map(choice);
    view! {
        <CommandForm command=ChooseTheme::PATH is_preference=true is_button=true class="">
            {themes}
        </CommandForm>
    }
}

#[component]
pub(super) fn LanguageChoices() -> impl IntoView {
    let choice = |locale: Option<Locale>| {
        view! {
            <button
                class="menu-item"
                name="language"
                value=locale.map_or("", Locale::tag)
                lang=locale.map(Locale::tag)
                aria-current=(locale == visit().chosen_locale).then_some("true")
            >
                <Icon of=LuLanguages class="size-4 text-ink-3" />
                {locale.map_or_else(|| t!("language-of-browser"), |locale| say!(locale, "own-language"))}
            </button>
        }
    };
    let languages = [None].into_iter().chain(Locale::all().map(Some)).map_view(choice);
    view! {
        <CommandForm command=ChooseLanguage::PATH is_preference=true is_button=true class="">
            {languages}
        </CommandForm>
    }
}

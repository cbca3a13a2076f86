//! What surrounds a public page, and the parts that every frame shares.

use super::*;
use crate::domain::{Actor, SignUp, SiteRole};
use crate::i18n::{Locale, say};
use crate::ui::base::*;
use crate::ui::visit::Theme;

pub fn public_frame(main: impl IntoAny) -> AnyView {
    view! {
        <div class="flex min-h-screen flex-col">
            {skip_link()} {view_as_banner()} {public_header()} {quick_switcher()}
            <main id="main" class="flex-1">
                <Flash class="page-width my-4" />
                {main.into_any()}
            </main> <footer class="mt-16 border-t">
                <div class="page-width flex min-h-16 flex-wrap items-center justify-between gap-x-2 sm:gap-x-6 text-ui text-ink-3">
                    <span class="mr-auto font-serif text-sm italic max-sm:hidden">{t!("footer-motto")}</span>
                    <a href="/reading" class="py-2 hover:text-ink md:hidden">
                        {t!("nav-reading")}
                    </a>
                    <a href="/api-reference" class="py-2 hover:text-ink max-sm:hidden">
                        "API"
                    </a>
                    <a href="/policy" class="py-2 hover:text-ink">
                        {t!("policy-title")}
                    </a>
                    {language_menu()}
                    {theme_menu(false)}
                </div>
            </footer>
        </div>
    }
    .into_any()
}

pub fn logo() -> AnyView {
    view! {
        <a href="/" class="flex min-w-0 items-center gap-2.5 font-serif text-xl font-semibold tracking-tight">
            <svg viewBox="0 0 20 24" class="h-6 w-5 shrink-0 text-accent" aria-hidden="true">
                <path d="M1 23V10a9 9 0 0 1 18 0v13z" fill="currentColor" />
                <path d="M6.5 23V11.5a3.5 3.5 0 0 1 7 0V23z" class="fill-paper" />
                <path d="M8.2 23V11.7a1.8 1.8 0 0 1 3.6 0V23L10 21z" class="fill-warn-fill" />
            </svg>
            <span class="truncate">{visit().site_name()}</span>
        </a>
    }
    .into_any()
}

pub fn skip_link() -> AnyView {
    view! {
        <a href="#main" class="btn fixed top-2 left-2 z-30 not-focus:sr-only">
            {t!("skip-to-content")}
        </a>
    }
    .into_any()
}

/// What the previous request did.
#[component]
pub fn Flash(#[prop(optional)] class: &'static str) -> impl IntoView {
    let message = visit().flash.as_ref().map(|key| t!(key));
    view! {
        <div id="flash" role="status" class=format!("empty:hidden {class}") data-held="">
            {message
                .map(|message| {
                    view! {
                        <Notice tone=Tone::Ok icon=lu::LuCheck>
                            {message}
                        </Notice>
                    }
                })}
        </div>
    }
}

pub fn role_name(role: SiteRole) -> String {
    t!(&format!("role-{}", role.name()))
}

pub fn theme_menu(icon_only: bool) -> AnyView {
    let face = view! {
        <Icon of=lu::LuSunMoon />
        <span class:sr-only=icon_only>{t!("theme")}</span>
    };
    view! {
        <Menu class=if icon_only { "btn btn-quiet btn-icon" } else { "btn btn-quiet" } face=face.into_any()>
            {theme_choices()}
        </Menu>
    }
    .into_any()
}

pub fn account_choices(actor: &Actor) -> AnyView {
    view! {
        <p class="meta px-2.5 py-1.5">{t!("signed-in-as", username = &actor.username)}</p>
        <MenuLink href="/account".to_owned() icon=lu::LuUserRound label=t!("account-menu") />
        <MenuLink href="/notifications".to_owned() icon=lu::LuBell label=t!("nav-notifications") />
        <hr class="menu-rule" />
        {theme_choices()}
        <hr class="menu-rule" />
        {language_choices()}
        <hr class="menu-rule" />
        {post_button(
            "/logout".to_owned(),
            "menu-item",
            view! {
                <Icon of=lu::LuLogOut class="size-4 text-ink-3" />
                {t!("sign-out")}
            },
        )}
    }
    .into_any()
}

fn language_menu() -> AnyView {
    view! {
        <Menu
            class="btn btn-quiet"
            face=view! {
                <Icon of=lu::LuLanguages />
                {t!("own-language")}
            }
                .into_any()
        >
            {language_choices()}
        </Menu>
    }
    .into_any()
}

fn language_choices() -> AnyView {
    let visit = visit();
    let choice = |locale: Option<Locale>| {
        view! {
            <button
                class="menu-item"
                name="language"
                value=locale.map_or("", Locale::tag)
                lang=locale.map(Locale::tag)
                aria-current=(locale == visit.chosen_locale).then_some("true")
            >
                <Icon of=lu::LuLanguages class="size-4 text-ink-3" />
                {locale.map_or_else(|| t!("language-of-browser"), |locale| say!(locale, "own-language"))}
            </button>
        }
    };
    view! {
        <form method="post" action="/language">
            {hidden("back", &visit.here())}
            {[None].into_iter().chain(Locale::all().map(Some)).map(choice).collect_view()}
        </form>
    }
    .into_any()
}

/// `/` opens it, with a script; without one, it is a link to the search page.
pub fn quick_switcher() -> AnyView {
    visit().load_script("switcher");
    view! {
        <dialog
            id="switcher"
            aria-label=t!("switcher")
            class="card mx-auto mt-[12vh] w-[min(36rem,calc(100vw-1.5rem))] p-2 text-ink shadow-pop backdrop:bg-shade-deep"
            closedby="any"
        >
            <form action="/search" role="search" class="field h-11">
                <Icon of=lu::LuSearch class="size-4 text-ink-3" />
                <input
                    name="q"
                    autocomplete="off"
                    role="combobox"
                    aria-expanded="true"
                    aria-controls="switcher-hits"
                    aria-label=t!("switcher")
                    placeholder=t!("search-placeholder")
                />
            </form>
            <div
                id="switcher-hits"
                role="listbox"
                aria-label=t!("search-results")
                class="not-empty:mt-2"
            ></div>
        </dialog>
    }.into_any()
}

fn theme_choices() -> AnyView {
    let visit = visit();
    let choice = |(theme, glyph): (Theme, icondata_core::Icon)| {
        view! {
            <button
                class="menu-item"
                name="theme"
                value=theme.name()
                aria-current=(theme == visit.theme).then_some("true")
            >
                <Icon of=glyph class="size-4 text-ink-3" />
                {t!(&format!("theme-{}", theme.name()))}
            </button>
        }
    };
    let themes = [(Theme::System, lu::LuSunMoon), (Theme::Light, lu::LuSun), (Theme::Dark, lu::LuMoon)];
    view! {
        <form method="post" action="/theme">
            {hidden("back", &visit.here())}
            {themes.map(choice).into_iter().collect_view()}
        </form>
    }
    .into_any()
}

fn public_header() -> AnyView {
    let visit = visit();
    let is_at_the_door = visit.path.starts_with("/login") || visit.path == "/register";
    let next = if is_at_the_door { visit.query.text("next") } else { visit.here() };
    let account = match visit.viewer() {
        Some(actor) => signed_in_links(actor),
        None => view! {
            <a href=paths::login(&next) class="btn btn-quiet max-sm:px-1.5">
                {t!("sign-in")}
            </a>
            {(visit.settings.sign_up == SignUp::Open)
                .then(|| {
                    view! {
                        <a href="/register" class="btn btn-primary max-sm:px-2.5">
                            {t!("start-writing")}
                        </a>
                    }
                })}
        }
        .into_any(),
    };
    view! {
        <header class="border-b">
            <div class="page-width flex h-16 items-center gap-9 max-sm:gap-2">
                {logo()}
                <nav
                    aria-label=t!("nav-main")
                    class="flex flex-1 items-center justify-end gap-2 max-sm:gap-1"
                >
                    <a href="/" class="py-2 font-medium max-sm:hidden">
                        {t!("nav-browse")}
                    </a>
                    <a href="/reading" class="mr-auto ml-5 py-2 text-ink-2 hover:text-ink max-md:hidden">
                        {t!("nav-reading")}
                    </a>
                    <a
                        href="/search"
                        data-switcher=""
                        class="btn font-normal text-ink-3 shadow-none max-lg:border-transparent max-lg:bg-transparent max-lg:px-2 lg:mr-auto lg:w-88 lg:justify-start lg:border-edge"
                    >
                        <Icon of=lu::LuSearch />
                        <span class="max-lg:sr-only">{t!("search-placeholder")}</span>
                        <kbd class="kbd ml-auto max-lg:hidden" aria-hidden="true">
                            "/"
                        </kbd>
                    </a>
                    {visit
                        .viewer()
                        .is_some_and(|actor| actor.role.creates())
                        .then(|| {
                            view! {
                                <a href=paths::LIBRARY class="btn btn-quiet max-sm:hidden">
                                    {t!("nav-library")}
                                </a>
                            }
                        })}
                    {account}
                </nav>
            </div>
        </header>
    }
    .into_any()
}

fn signed_in_links(actor: &Actor) -> AnyView {
    let face = view! {
        <Avatar name=&actor.name class="size-8" />
        <span class="sr-only">{t!("account-menu")}</span>
    }
    .into_any();
    view! {
        <a href=paths::home(actor.role) class="btn">
            {t!("nav-dashboard")}
        </a>
        <Menu class="grid size-11 shrink-0 place-items-center rounded-full" face>
            {account_choices(actor)}
        </Menu>
    }
    .into_any()
}

/// The bar over a story that is being read or played.
pub fn reading_header(
    story: &ItemView,
    (back, label): (String, String),
    place: impl IntoAny,
    contents: Option<AnyView>,
) -> AnyView {
    view! {
        <header class="grid h-14 shrink-0 grid-cols-[1fr_minmax(0,auto)_1fr] items-center gap-2 border-b px-2 print:hidden">
            <a href=back class="btn btn-quiet btn-icon" aria-label=label>
                <Icon of=lu::LuChevronLeft class="size-5" />
            </a>
            <div class="text-center">
                <p class="row-title truncate">{title_of(story)}</p>
                <p class="meta truncate">{place.into_any()}</p>
            </div>
            <div class="flex justify-end">{contents}{theme_menu(true)}</div>
        </header>
    }
    .into_any()
}

pub fn view_as_banner() -> Option<AnyView> {
    let visit = visit();
    let view_as = visit.view_as.as_ref()?;
    let text = match view_as.stand_in.as_ref().and_then(|stand_in| stand_in.guise.as_ref()) {
        Some(crate::domain::Guise { person: Some((_, name)), .. }) => t!("view-as-person", name = name),
        Some(guise) => t!(
            "view-as-role",
            role = item_role_name(guise.role),
            may = t!(&format!("role-may-{}", guise.role.name()))
        ),
        None => t!("view-as-visitor"),
    };
    let bar = view! {
        <form
            method="post"
            action="/view-as/end"
            aria-label=t!("view-as")
            class="toast sticky top-0 z-20 justify-center rounded-none"
        >
            {hidden("back", &paths::share(&view_as.item))}
            <Icon of=lu::LuEye />
            <p>{text}</p>
            <button class="btn btn-sm">{t!("view-as-end")}</button>
        </form>
    };
    Some(bar.into_any())
}

/// A page that is one short form.
pub fn doorway(
    form: &Form,
    title: String,
    lede: String,
    fields: AnyView,
    submit: String,
    footer: Option<AnyView>,
) -> Page {
    let main = view! {
        <div class="page-width max-w-md pt-12 sm:pt-16">
            <h1 class="page-title text-center">{title.clone()}</h1>
            <p class="blurb mt-2 text-center text-balance">{lede}</p>
            <form method="post" action=visit().path.clone() class="card mt-7 grid grid-cols-1 gap-4.5 p-6">
                {form.alert()}
                {form.carry("next")}
                {fields}
                <button class="btn btn-primary mt-1 h-10">{submit}</button>
            </form>
            {footer.map(|footer| view! { <p class="mt-5 text-center text-ui text-ink-3">{footer}</p> })}
        </div>
    };
    Page::new(title, public_frame(main)).refused(form.error.as_ref())
}

//! What surrounds a public page, and the parts that every frame shares.

use super::*;
use crate::ui::visit::{VIEW_AS_COOKIE, visit};

#[component]
pub fn PublicFrame(children: Content) -> impl IntoView {
    view! {
        <div class="flex min-h-screen flex-col">
            <SkipLink />
            <ViewAsBanner />
            <PublicHeader />
            <QuickSwitcher />
            <main id="main" class="flex-1">
                <Flash class="page-width my-4" />
                {children.0}
            </main>
            <footer class="mt-16 border-t">
                <div class="page-width flex min-h-16 flex-wrap items-center justify-between gap-x-2 sm:gap-x-6 caption">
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
                    <Menu
                        class="btn btn-quiet"
                        face=view! {
                            <Icon of=LuLanguages />
                            {t!("own-language")}
                        }
                    >
                        <LanguageChoices />
                    </Menu>
                    <ThemeMenu />
                </div>
            </footer>
        </div>
    }
}

#[component]
pub fn Logo() -> impl IntoView {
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
}

#[component]
pub fn SkipLink() -> impl IntoView {
    view! {
        <a href="#main" class="btn fixed top-2 left-2 z-30 not-focus:sr-only">
            {t!("skip-to-content")}
        </a>
    }
}

/// Shows what the previous request did, or why it failed. With JavaScript a toast does that instead.
#[component]
pub fn Flash(#[prop(optional)] class: &'static str) -> impl IntoView {
    let visit = visit();
    let sent = visit.sent.as_ref().filter(|_| visit.redraws.is_none());
    let message = sent.and_then(|sent| sent.message()).or(visit.flash.as_ref().map(|key| t!(key)));
    let refusal = sent.and_then(|sent| sent.refusal_on_top()).map(reason_for);
    view! {
        <div id="flash" role="status" class=format!("empty:hidden {class}") data-kept="">
            {message.map(|message| view! { <Notice tone=Tone::Ok>{message}</Notice> })}
            {refusal.map(|reason| view! { <Alert reason /> })}
        </div>
    }
}

pub fn role_name(role: SiteRole) -> String {
    label_of("role", role)
}

#[component]
pub fn AccountChoices<'a>(actor: &'a Actor) -> impl IntoView {
    view! {
        <p class="meta px-2.5 py-1.5">{t!("signed-in-as", username = &actor.username)}</p>
        <MenuLink href="/account" icon=LuUserRound label=t!("account-menu") />
        <MenuLink href="/notifications" icon=LuBell label=t!("nav-notifications") />
        <hr class="menu-rule" />
        <ThemeChoices />
        <hr class="menu-rule" />
        <LanguageChoices />
        <hr class="menu-rule" />
        <CommandButton command=SignOut::PATH class="menu-item" loads_page=true>
            <Icon of=LuLogOut class="size-4 text-ink-3" />
            {t!("sign-out")}
        </CommandButton>
    }
}

/// With JavaScript, `/` opens this dialog.
#[component]
pub fn QuickSwitcher() -> impl IntoView {
    load_script("switcher");
    view! {
        <dialog
            id="switcher"
            aria-label=t!("switcher")
            class="card mx-auto mt-[12vh] w-[min(36rem,calc(100vw-1.5rem))] p-2 text-ink shadow-pop backdrop:bg-shade-deep"
            closedby="any"
        >
            <form action="/search" role="search" class="field h-11">
                <Icon of=LuSearch class="size-4 text-ink-3" />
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
    }
}

#[component]
fn PublicHeader() -> impl IntoView {
    let visit = visit();
    let is_signing_in = visit.path.starts_with("/login") || visit.path == "/register";
    let next = if is_signing_in { visit.query.text("next") } else { visit.here() };
    let account = match visit.viewer() {
        Some(actor) => view! { <SignedInLinks actor /> }.into_any(),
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
                <Logo />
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
                        <Icon of=LuSearch />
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
}

#[component]
fn SignedInLinks<'a>(actor: &'a Actor) -> impl IntoView {
    let face = view! {
        <Avatar name=&actor.name class="size-8" />
        <span class="sr-only">{t!("account-menu")}</span>
    };
    view! {
        <a href=paths::home(actor.role) class="btn">
            {t!("nav-dashboard")}
        </a>
        <Menu class="grid size-11 shrink-0 place-items-center rounded-full" face>
            <AccountChoices actor />
        </Menu>
    }
}

#[component]
pub fn ReadingHeader<'a>(
    story: &'a ItemView,
    back: String,
    back_label: String,
    #[prop(into)] place: Content,
    #[prop(optional)] children: Option<Content>,
) -> impl IntoView {
    view! {
        <header class="grid h-14 shrink-0 grid-cols-[1fr_minmax(0,auto)_1fr] items-center gap-2 border-b px-2 print:hidden">
            <a href=back class="btn btn-quiet btn-icon" aria-label=back_label>
                <Icon of=LuChevronLeft class="size-5" />
            </a>
            <div class="text-center">
                <p class="row-title truncate">{title_of(story)}</p>
                <p class="meta truncate">{place.0}</p>
            </div>
            <div class="flex justify-end">
                {children.map(|controls| controls.0)}<ThemeMenu icon_only=true />
            </div>
        </header>
    }
}

#[component]
pub fn ViewAsBanner() -> impl IntoView {
    let visit = visit();
    let view_as = visit.view_as.as_ref()?;
    let text = match view_as.stand_in.as_ref().and_then(|stand_in| stand_in.guise.as_ref()) {
        Some(ViewedRole { person: Some((_, name)), .. }) => t!("view-as-person", name),
        Some(guise) => {
            t!("view-as-role", role = item_role_name(guise.role), may = label_of("role-may", guise.role))
        }
        None => t!("view-as-visitor"),
    };
    let bar = view! {
        <CommandForm
            command=EndViewAs::PATH
            args=fields!(back = paths::share(&view_as.item))
            is_preference=true
            is_button=true
            class="toast sticky top-0 z-20 justify-center rounded-none"
            attr:aria-label=t!("view-as")
        >
            <Icon of=LuEye />
            <p>{text}</p>
            <button class="btn btn-sm">{t!("view-as-end")}</button>
        </CommandForm>
    };
    Some(bar)
}

#[command]
async fn end_view_as() -> Result<Done> {
    Ok(Done::default().with_cookie(VIEW_AS_COOKIE, "", Duration::ZERO))
}

#[component]
pub fn FormPage(
    #[prop(into)] title: String,
    lede: String,
    command: &'static str,
    #[prop(optional)] args: Fields,
    #[prop(optional)] values: Fields,
    #[prop(default = None, into)] page: Option<String>,
    submit: String,
    #[prop(optional, into)] footer: Option<Content>,
    #[prop(optional)] children: Option<Content>,
) -> impl IntoView {
    view! {
        <PublicFrame>
            <div class="page-width max-w-md pt-12 sm:pt-16">
                <h1 class="page-title text-center">{title}</h1>
                <p class="blurb mt-2 text-center text-balance">{lede}</p>
                <CommandForm command args values page class="card mt-7 stack gap-4.5 p-6">
                    {children.map(|fields| fields.0)}
                    <button class="btn btn-primary mt-1 h-10">{submit}</button>
                </CommandForm>
                {footer.map(|footer| view! { <p class="mt-5 text-center caption">{footer.0}</p> })}
            </div>
        </PublicFrame>
    }
}

//! The frame of a signed-in person's working pages: a sidebar, which is a drawer on narrow screens.

use super::*;
use crate::ui::visit::visit;
use notifications::NoticeKind;

const WORLDS_LISTED: i64 = 8;

pub struct Layout {
    visit: Visit,
    counts: Counts,
    worlds: Vec<ItemView>,
    toast: Option<WorldToast>,
    live: Option<Live>,
}

impl Visit {
    pub async fn layout(&self) -> Result<Layout> {
        Ok(Layout {
            visit: self.clone(),
            counts: Counts::load(self).await?,
            worlds: reading::own_worlds(&self.app, self.actor()?, WORLDS_LISTED).await?,
            toast: WorldToast::load(self).await?,
            live: None,
        })
    }
}

#[command]
async fn dismiss_toast(app: &App, actor: &Actor) -> Result<Done> {
    notifications::mark_read(app, actor, Some(NoticeKind::WorldPublic)).await?;
    Ok(Done::default())
}

impl Layout {
    /// The page is redrawn whenever something that concerns its reader changes, and not only after their own commands.
    #[must_use]
    pub fn live(self, scope: &str) -> Self {
        Self { live: Some(Live { scope: scope.to_owned(), ..Live::default() }), ..self }
    }

    #[must_use]
    pub fn beginning_on(self, began_on: String) -> Self {
        Self { live: self.live.map(|live| Live { began_on, ..live }), ..self }
    }

    pub fn page<Main: IntoAny>(
        self,
        title: impl Into<String>,
        main: impl FnOnce() -> Main,
    ) -> Result<Response> {
        self.edge_to_edge(title, || {
            view! {
                <div class="mx-auto w-full max-w-page px-4 pt-6 pb-28 sm:px-10 sm:pt-8">
                    <Flash class="mb-5" />
                    {main().into_any()}
                </div>
            }
        })
    }

    pub fn edge_to_edge<Main: IntoAny>(
        self,
        title: impl Into<String>,
        main: impl FnOnce() -> Main,
    ) -> Result<Response> {
        let Self { visit, counts, worlds, toast, live } = self;
        let actor = visit.actor()?;
        let redrawn = if live.is_some() { "" } else { "after-saving" };
        let waiting = live.is_none() && actor.role.creates();
        let back = visit.here();
        visit.render(|| {
            let main = main().into_any();
            let body = view! {
                <Screen live=live.unwrap_or_default()>
                    <div class="flex min-h-screen max-xl:flex-col">
                        <SkipLink />
                        <TopBar unread=counts.unread />
                        <Sidebar actor counts worlds />
                        <main id="main" class="flex min-w-0 flex-1 flex-col" data-live=redrawn>
                            {main}
                            <WorldNews toast waiting back />
                        </main>
                    </div>
                </Screen>
                <QuickSwitcher />
            };
            Page::new(title, body)
        })
    }
}

#[component]
fn TopBar(unread: i64) -> impl IntoView {
    view! {
        <header
            id="top-bar"
            class="flex h-14 shrink-0 items-center gap-2 border-b bg-sunken px-2 xl:hidden"
            data-live=""
        >
            <button
                type="button"
                class="btn btn-quiet btn-icon"
                popovertarget="sidebar"
                aria-label=t!("open-navigation")
            >
                <Icon of=LuMenu class="size-5" />
            </button>
            <Logo />
            <a href="/notifications" class="btn btn-quiet ml-auto">
                <Icon of=LuBell />
                <span class="sr-only">{t!("nav-notifications")}" "</span>
                <Count of=Counter::Unread at_first=unread />
            </a>
        </header>
    }
}

#[component]
fn Sidebar<'a>(actor: &'a Actor, counts: Counts, worlds: Vec<ItemView>) -> impl IntoView {
    let (visit, role) = (visit(), actor.role);
    let account = view! {
        <Avatar name=&actor.name class="size-8 bg-line-strong" />
        <span class="min-w-0 flex-1">
            <span class="block truncate text-ui/4 font-medium">{actor.name.clone()}</span>
            " "
            <span class="meta block">{role_name(role)}</span>
        </span>
        <Icon of=LuChevronsUpDown class="size-3.5 text-ink-3" />
    };
    let counted = |counter| (counter, counts.of(counter));
    let in_queue = visit.path.starts_with(paths::QUEUE);
    let is_decided = in_queue && visit.query.filled("decided").is_some();
    let is_mine = in_queue && !is_decided && visit.query.get("assignee") == Some("me");
    let review = role.reviews().then(|| {
        view! {
            <NavHeading label=t!("nav-review") />
            <NavLink
                href=paths::QUEUE
                icon=LuInbox
                label=t!("nav-submissions")
                count=counted(Counter::ToReview)
                is_current=in_queue && !is_mine && !is_decided
            />
            <NavLink
                href="/admin/submissions?assignee=me"
                icon=LuUserRoundCheck
                label=t!("nav-assigned")
                count=counted(Counter::Assigned)
                is_current=is_mine
            />
            <NavLink
                href="/admin/submissions?decided=true"
                icon=LuArchive
                label=t!("nav-decided")
                is_current=is_decided
            />
        }
    });
    let moderation = role.moderates().then(|| {
        view! {
            <NavLink
                href="/admin/reports"
                icon=LuFlag
                label=t!("nav-reports")
                count=counted(Counter::Reports)
            />
            <NavLink href="/admin/published" icon=LuGlobe label=t!("nav-published") />
            <NavLink href=paths::PEN_NAMES icon=LuSignature label=t!("nav-pen-names") />
            <NavLink href="/admin/policy" icon=LuShield label=t!("policy-title") />
        }
    });
    let administration = actor.is_admin().then(|| {
        view! {
            <NavHeading label=t!("role-ADMIN") />
            <NavLink href="/admin/people" icon=LuUserRoundCog label=t!("nav-people") />
            <NavLink href="/admin/audit" icon=LuScrollText label=t!("nav-audit") />
            <NavLink href="/admin/telemetry" icon=LuActivity label=t!("nav-telemetry") />
            <NavLink href="/admin/settings" icon=LuSettings2 label=t!("nav-settings") />
        }
    });
    let world = |world: &ItemView| {
        view! {
            <a href=paths::item(world) class="nav-link">
                <Cover of=vista(world, "size-4 rounded-sm") />
                <span class="truncate">{title_of(world)}</span>
            </a>
        }
    };
    view! {
        <aside
            id="sidebar"
            popover="auto"
            aria-label=t!("sidebar")
            class="h-dvh w-64 shrink-0 flex-col overflow-y-auto border-r bg-sunken p-3 text-ink backdrop:bg-shade-deep open:flex xl:sticky xl:top-0 xl:flex xl:w-54"
            data-live=""
        >
            <div class="px-2.5 pt-2.5 pb-5">
                <Logo />
            </div>
            <nav aria-label=t!("nav-main") class="mb-6 stack gap-0.5">
                <NavLink href=paths::home(role) icon=LuLayoutDashboard label=t!("nav-dashboard") />
                <NavLink href="/" icon=LuCompass label=t!("nav-browse") />
                <NavLink href="/search" icon=LuSearch label=t!("search") />
                <NavLink href="/reading" icon=LuBookmark label=t!("nav-reading") />
                {(!role.reviews() || actor.is_admin())
                    .then(|| {
                        view! { <NavLink href=paths::CLASSES icon=LuGraduationCap label=t!("classes") /> }
                    })}
                <NavLink href="/guilds" icon=LuUsersRound label=t!("nav-guilds") />
                <NavLink
                    href="/notifications"
                    icon=LuBell
                    label=t!("nav-notifications")
                    count=counted(Counter::Unread)
                />
                // Staff have a library too: things can be shared with them.
                <NavHeading label=t!("nav-write") />
                <NavLink href=paths::LIBRARY icon=LuLibraryBig label=t!("nav-library") />
                {((role.creates() || role.moderates()) && !visit.settings.responses_off)
                    .then(|| {
                        view! { <NavLink href="/responses" icon=LuMessageSquare label=t!("responses") /> }
                    })}
                {review}
                {moderation}
                {administration}
                {(!worlds.is_empty()).then(|| view! { <NavHeading label=t!("nav-my-worlds") /> })}
                {worlds.iter().map_view(world)}
            </nav>
            <Menu class="mt-auto row gap-2.5 rounded-control p-1.5 text-left hover:bg-ink/6" face=account>
                <AccountChoices actor />
            </Menu>
        </aside>
    }
}

#[component]
fn NavHeading(label: String) -> impl IntoView {
    view! { <p class="eyebrow mt-6 mb-1.5 px-2.5">{label}</p> }
}

#[component]
fn NavLink(
    href: &'static str,
    icon: Glyph,
    label: String,
    #[prop(optional)] count: Option<(Counter, i64)>,
    #[prop(optional)] is_current: Option<bool>,
) -> impl IntoView {
    let path = &visit().path.clone();
    let is_current =
        is_current.unwrap_or(path == href || (!matches!(href, "/" | "/admin") && path.starts_with(href)));
    view! {
        <a href=href class="nav-link" aria-current=is_current.then_some("page")>
            <Icon of=icon />
            {label}
            {count
                .map(|(of, at_first)| {
                    view! {
                        " "
                        <Count of at_first />
                    }
                })}
        </a>
    }
}

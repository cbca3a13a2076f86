//! The frame of a signed-in person's working pages: a sidebar, which is a drawer on narrow screens.

use icondata_core::Icon as Glyph;

use crate::domain::Actor;
use crate::service::reading::{self, QueueFilter};
use crate::service::{moderation, notifications};
use crate::ui::islands::{WorldNews, WorldToast};
use crate::ui::prelude::*;

const WORLDS_LISTED: i64 = 8;

pub struct Desk {
    actor: Actor,
    unread: i64,
    queue_length: Option<i64>,
    open_reports: Option<i64>,
    worlds: Vec<ItemView>,
    toast: Option<WorldToast>,
    waiting: bool,
}

impl Desk {
    pub async fn load(visit: &Visit) -> Result<Self> {
        let (app, actor) = (&visit.app, visit.actor()?);
        let unread = notifications::count_unread(app, actor).await?;
        Ok(Self {
            actor: actor.clone(),
            unread,
            queue_length: match actor.role.reviews() {
                true => Some(reading::queue_length(app, actor, &QueueFilter::default()).await?),
                false => None,
            },
            open_reports: match actor.role.moderates() {
                true => Some(moderation::count_open_reports(app, actor).await?),
                false => None,
            },
            worlds: reading::own_worlds(app, actor, WORLDS_LISTED).await?,
            toast: WorldToast::load(visit).await?,
            waiting: false,
        })
    }

    /// Has the page listen for the news that one of these drafts can now be sent.
    #[must_use]
    pub fn watching(self, items: &[ItemView]) -> Self {
        let waits = |item: &ItemView| {
            matches!(item.obstacle(Action::RequestPublish), Some(Error::WorldNotPublic { .. }))
        };
        Self { waiting: items.iter().any(waits), ..self }
    }

    /// A page with the usual margins.
    pub fn frame(self, main: impl IntoAny) -> AnyView {
        self.edge_to_edge(view! {
            <div class="mx-auto w-full max-w-page px-4 pt-6 pb-28 sm:px-10 sm:pt-8">{flash("mb-5")}{main.into_any()}</div>
        })
    }

    pub fn edge_to_edge(self, main: impl IntoAny) -> AnyView {
        let sidebar = self.sidebar();
        let news = (self.toast.is_some() || self.waiting)
            .then(|| view! { <WorldNews toast=self.toast waiting=self.waiting back=visit().here() /> });
        view! {
            <div class="flex min-h-screen max-xl:flex-col">
                {skip_link()}
                <header class="flex h-14 shrink-0 items-center gap-2 border-b bg-sunken px-2 xl:hidden">
                    <button type="button" class="btn btn-quiet btn-icon" popovertarget="sidebar" aria-label=t!("open-navigation")>
                        <Icon of=lu::LuMenu class="size-5" />
                    </button>
                    {logo()}
                    {(self.unread > 0).then(|| view! { <a href="/notifications" class="btn btn-quiet ml-auto"><Icon of=lu::LuBell /><span class="sr-only">{t!("nav-notifications")}" "</span>{self.unread}</a> })}
                </header>
                {sidebar}
                {quick_switcher()}
                <main id="main" class="flex min-w-0 flex-1 flex-col">{main.into_any()}{news}</main>
            </div>
        }
        .into_any()
    }

    fn sidebar(&self) -> AnyView {
        let actor = &self.actor;
        let account = view! {
            {avatar(&actor.name, "size-8 bg-line-strong")}
            <span class="min-w-0 flex-1">
                <span class="block truncate text-ui/4 font-medium">{actor.name.clone()}</span>
                " "
                <span class="meta block">{role_name(actor.role)}</span>
            </span>
            <Icon of=lu::LuChevronsUpDown class="size-3.5 text-ink-3" />
        };
        view! {
            <aside
                id="sidebar"
                popover="auto"
                aria-label=t!("sidebar")
                class="h-dvh w-64 shrink-0 flex-col overflow-y-auto border-r bg-sunken p-3 text-ink backdrop:bg-shade-deep open:flex xl:sticky xl:top-0 xl:flex xl:w-54"
            >
                <div class="px-2.5 pt-2.5 pb-5">{logo()}</div>
                <nav aria-label=t!("nav-main") class="mb-6 grid grid-cols-1 gap-0.5">{self.links()}</nav>
                {menu("mt-auto flex items-center gap-2.5 rounded-control p-1.5 text-left hover:bg-ink/6", account.into_any(), None, account_choices(actor))}
            </aside>
        }
        .into_any()
    }

    fn links(&self) -> Vec<AnyView> {
        let mut links = vec![
            link(paths::home(self.actor.role), lu::LuLayoutDashboard, t!("nav-dashboard"), 0),
            link("/", lu::LuCompass, t!("nav-browse"), 0),
            link("/search", lu::LuSearch, t!("search"), 0),
            link("/reading", lu::LuBookmark, t!("nav-reading"), 0),
            link("/guilds", lu::LuUsersRound, t!("nav-guilds"), 0),
            link("/notifications", lu::LuBell, t!("nav-notifications"), self.unread),
        ];
        // Staff have a library too: things can be shared with them.
        links.extend([group(t!("nav-write")), link(paths::LIBRARY, lu::LuLibraryBig, t!("nav-library"), 0)]);
        if let Some(waiting) = self.queue_length {
            links.extend([
                group(t!("nav-review")),
                link(paths::QUEUE, lu::LuInbox, t!("nav-submissions"), waiting),
            ]);
        }
        if let Some(open) = self.open_reports {
            links.extend([
                link("/admin/reports", lu::LuFlag, t!("nav-reports"), open),
                link("/admin/published", lu::LuGlobe, t!("nav-published"), 0),
                link("/admin/policy", lu::LuShield, t!("policy-title"), 0),
            ]);
        }
        if self.actor.is_admin() {
            links.extend([
                group(t!("role-ADMIN")),
                link("/admin/people", lu::LuUserRoundCog, t!("nav-people"), 0),
                link("/admin/audit", lu::LuScrollText, t!("nav-audit"), 0),
                link("/admin/telemetry", lu::LuActivity, t!("nav-telemetry"), 0),
                link("/admin/settings", lu::LuSettings2, t!("nav-settings"), 0),
            ]);
        }
        if !self.worlds.is_empty() {
            links.push(group(t!("nav-my-worlds")));
        }
        links.extend(self.worlds.iter().map(|world| {
            let name = view! { <span class="truncate">{title_of(world)}</span> };
            view! { <a href=paths::item(world) class="nav-link">{vista(world, "size-4 rounded-sm")}{name}</a> }.into_any()
        }));
        links
    }
}

fn group(label: String) -> AnyView {
    view! { <p class="eyebrow mt-6 mb-1.5 px-2.5">{label}</p> }.into_any()
}

fn link(href: &'static str, glyph: Glyph, label: String, count: i64) -> AnyView {
    let is_current =
        visit().path == href || (!matches!(href, "/" | "/admin") && visit().path.starts_with(href));
    view! {
        <a href=href class="nav-link" aria-current=is_current.then_some("page")>
            <Icon of=glyph />
            {label}
            {(count > 0).then(|| view! { " " <span class="meta ml-auto font-normal tabular-nums">{t!("number", value = count)}</span> })}
        </a>
    }
    .into_any()
}

use super::queue_address;
use crate::domain::{Dependency, SiteRole, Status, Step};
use crate::service;
use crate::service::reading::{self, Assignee, QueueFilter};
use crate::ui::islands::QueueKeys;
use crate::ui::pages::bulk;
use crate::ui::prelude::*;

const PAGE_SIZE: i64 = 30;

pub struct Queue {
    page: service::Page<ItemView>,
    length: i64,
}

impl Queue {
    pub async fn load(visit: &Visit) -> Result<Self> {
        let (app, actor, query) = (&visit.app, visit.actor()?, &visit.query);
        let filter = QueueFilter {
            types: ItemType::filter(query.get("type"))?,
            dependency: query.choice("dependency")?,
            status: query.choice("status")?,
            desk: query.choice("desk")?,
            assignee: query.filled("assignee").map(|name| Assignee::parse(name, actor)),
            ..QueueFilter::default()
        };
        Ok(Self {
            page: reading::queue(app, actor, &filter, &visit.paging(PAGE_SIZE)?).await?,
            length: reading::queue_length(app, actor, &filter).await?,
        })
    }

    pub fn is_empty(&self) -> bool {
        self.page.items.is_empty()
    }

    pub fn view(&self, open: Option<&ItemId>) -> AnyView {
        let stages: Vec<_> = Status::ALL.iter().copied().filter(|status| status.is_in_review()).collect();
        let desks = [SiteRole::StoryManager, SiteRole::BookManager, SiteRole::ContentAdmin];
        let assignees = vec![("me", t!("assignee-me")), ("none", t!("assignee-none"))];
        view! {
            <div class="border-b px-4 pt-5 pb-3.5">
                <div class="flex items-baseline justify-between gap-2">
                    <h1 class="section-title">{t!("nav-submissions")}</h1>
                    <p class="meta">{t!("queue-length", count = self.length)}</p>
                </div>
                <div class="mt-3.5 flex flex-wrap gap-1">
                    {type_filter()}
                    {filter_menu("dependency", t!("filter-dependency"), t!("filter-any"), choices("ribbon", Dependency::ALL))}
                    {filter_menu("status", t!("filter-stage"), t!("filter-any"), choices("status", &stages))}
                    {filter_menu("assignee", t!("filter-assignee"), t!("filter-any"), assignees)}
                    {filter_menu("desk", t!("filter-desk"), t!("filter-any"), choices("role", &desks))}
                </div>
                {open.is_none().then(|| flash("mt-3.5"))}
            </div>
            <div class="relative min-h-0 flex-1 overflow-y-auto">
                <ul>{self.page.items.iter().map(|item| row(item, open == Some(&item.id))).collect_view()}</ul>
                {self.is_empty().then(nothing_waiting)}
                {pager(self.page.next.as_ref())}
            </div>
            {bulk::decide_bar(&self.page.items)}
            {(!self.is_empty()).then(key_legend)}
        }
        .into_any()
    }
}

fn key_legend() -> AnyView {
    let key = |name: &'static str| view! { <kbd class="kbd">{name}</kbd> };
    let legend = view! {
        <p class="meta flex h-10 items-center gap-1.5 px-5 pointer-coarse:hidden">
            {key("J")}{key("K")}<span class="mr-3">{t!("key-move")}</span>
            {key("Enter")}<span class="mr-3">{t!("key-open")}</span>
            {key("A")}{t!("key-assign")}
        </p>
    }
    .into_any();
    view! { <QueueKeys>{legend}</QueueKeys> }.into_any()
}
fn nothing_waiting() -> AnyView {
    if visit().query.0.is_empty() {
        return empty_state(lu::LuInbox, t!("queue-empty"), t!("queue-empty-hint"), None);
    }
    let clear = view! { <a href=paths::QUEUE class="btn">{t!("filter-clear")}</a> };
    empty_state(lu::LuInbox, t!("filter-no-match"), t!("filter-no-match-hint"), Some(clear.into_any()))
}

fn row(item: &ItemView, is_open: bool) -> AnyView {
    let dependency = match &item.world {
        Some(world) => ribbon(world.dependency),
        None => {
            view! { <span class="meta block pl-2 leading-5.5">{t!("queue-no-dependency")}</span> }.into_any()
        }
    };
    let may_decide = Step::ALL.iter().any(|&step| item.verdict(Action::Review(step)).is_some());
    let tick = item
        .submission()
        .filter(|_| may_decide)
        .map(|sent| bulk_checkbox(item, format!("{}:{}", item.id, sent.id)));
    let assignee = assignee_name(item).map(|name| view! { <span role="img" aria-label=t!("assigned-to", name = &name) title=name.clone()>{avatar(&name, "size-6")}</span> });
    view! {
        <li class="flex items-center border-b pl-2 hover:bg-surface has-aria-[current]:bg-surface has-aria-[current]:shadow-[inset_2px_0_var(--color-accent)]">
            <span class="w-6 shrink-0">{tick}</span>
            <a
                href=queue_address(&visit(), &paths::submission(&item.id))
                data-row=""
                aria-current=is_open.then_some("true")
                class="flex min-h-17 min-w-0 flex-1 items-center gap-2 py-2 pr-3 -outline-offset-2"
            >
                {thumbnail(item)}
                <span class="min-w-0 flex-1">
                    <span class="row-title block truncate">{title_of(item)}</span>
                    <span class="meta mt-1 block truncate">{dotted([type_name(item.item_type), item.owner_name.clone()])}</span>
                </span>
                <span class="w-34 shrink-0 sm:w-41">
                    {dependency}
                    <span class="meta mt-0.5 block truncate pl-2">{dotted([status_name(item.status), ago(item.updated_at)])}</span>
                </span>
                <span class="w-6 shrink-0 max-sm:hidden">{assignee}</span>
            </a>
        </li>
    }
    .into_any()
}

use crate::domain::{Dependency, Status};
use crate::service;
use crate::service::reading::{self, Assignee, QueueFilter};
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
            assignee: query.filled("assignee").map(|name| Assignee::parse(name, actor)),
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
                </div>
                {open.is_none().then(|| flash("mt-3.5"))}
            </div>
            <div class="min-h-0 flex-1 overflow-y-auto">
                <ul>{self.page.items.iter().map(|item| row(item, open == Some(&item.id))).collect_view()}</ul>
                {self.is_empty().then(nothing_waiting)}
                {pager(self.page.next.as_ref())}
            </div>
        }
        .into_any()
    }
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
    view! {
        <li class="border-b">
            <a
                href=visit().query.at(&paths::submission(&item.id))
                aria-current=is_open.then_some("true")
                class="flex min-h-17 items-center gap-3 px-4 py-2 -outline-offset-2 hover:bg-surface aria-[current]:bg-surface aria-[current]:shadow-[inset_2px_0_var(--color-accent)]"
            >
                {thumbnail(item)}
                <span class="min-w-0 flex-1">
                    <span class="row-title block truncate">{title_of(item)}</span>
                    <span class="meta mt-1 block truncate">{dotted([type_name(item.item_type), item.owner_name.clone()])}</span>
                </span>
                <span class="w-36 shrink-0 sm:w-44">
                    {dependency}
                    <span class="meta mt-0.5 block truncate pl-2">{dotted([status_name(item.status), ago(item.updated_at)])}</span>
                </span>
            </a>
        </li>
    }
    .into_any()
}

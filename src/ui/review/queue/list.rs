use super::QueueQuery;
use super::bulk::QueueBulkBar;
use super::decision::Question;
use super::steps::{self, Assign, Target};
use crate::ui::prelude::*;

const PAGE_SIZE: i64 = 30;
const DESKS: [SiteRole; 3] = [SiteRole::StoryManager, SiteRole::BookManager, SiteRole::ContentAdmin];
const OUTCOMES: [Status; 3] = [Status::Published, Status::NeedsRevision, Status::Rejected];

#[serializable]
pub struct QueueView {
    rows: Vec<Row>,
    /// This counts only the open submissions that match.
    length: Option<i64>,
    /// The reviewer can take each of these steps on at least one row.
    steps: Vec<(ReviewStep, String)>,
    next: Option<String>,
}

#[serializable]
struct Row {
    item: ItemLabel,
    byline: [String; 2],
    shown: String,
    is_by_learner: bool,
    dependency: Option<Dependency>,
    status: Status,
    since: Millis,
    assignee: Option<String>,
    /// This is set if the reviewer can take some step on the row.
    target: Option<Target>,
    take: Option<Take>,
    is_theirs: bool,
}

#[serializable]
enum Take {
    ReviewStep(ReviewStep),
    AssignTo(UserId),
}

impl QueueView {
    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }
}

#[loader]
pub async fn load_queue(
    app: &App,
    actor: &Actor,
    query: QueueQuery,
    cursor: Option<String>,
) -> Result<QueueView> {
    let filter = query.filter(actor)?;
    let page =
        reading::queue(app, actor, &filter, &PageRequest::parse(PAGE_SIZE, cursor.as_deref())?).await?;
    let offered = |&step: &ReviewStep| {
        let open_to = page.items.iter().filter(|item| item.verdict(Action::Review(step)).is_some());
        let skips = open_to.map(|item| steps::skips_desks(item, step)).max()?;
        Some((step, steps::label(step, skips)))
    };
    Ok(QueueView {
        length: if filter.is_of_decided() {
            None
        } else {
            Some(reading::queue_length(app, actor, &filter).await?)
        },
        rows: page.items.iter().map(|item| Row::of(item, actor)).collect(),
        steps: ReviewStep::ALL.iter().filter_map(offered).collect(),
        next: cursor_after(&page),
    })
}

impl Row {
    fn of(item: &ItemView, actor: &Actor) -> Self {
        let may_decide = ReviewStep::ALL.iter().any(|&step| item.verdict(Action::Review(step)).is_some());
        let by_step = [ReviewStep::Claim, ReviewStep::TakeOver]
            .into_iter()
            .find(|&step| item.can(Action::Review(step)))
            .map(Take::ReviewStep);
        let is_theirs = item.submission().is_some_and(|sent| sent.assignee.as_ref() == Some(&actor.id));
        Self {
            item: ItemLabel::of(item, paths::submission(&item.id)),
            byline: [item.owner_name.clone(), type_name(item.item_type)],
            shown: item.shown().token(),
            is_by_learner: item.is_by_learner(),
            dependency: item.world.as_ref().map(|world| world.dependency),
            status: item.status,
            since: item.submission().and_then(|sent| sent.closed_at).unwrap_or(item.updated_at),
            assignee: assignee_name(item),
            target: Target::of(item).filter(|_| may_decide),
            take: by_step
                .or((item.can(Action::Assign) && !is_theirs).then(|| Take::AssignTo(actor.id.clone()))),
            is_theirs,
        }
    }
}

#[component]
pub fn QueueList<'a>(
    query: &'a QueueQuery,
    listing: &'a Fields,
    list: QueueView,
    open: Option<ItemId>,
) -> impl IntoView {
    let QueueView { rows, length, steps, next } = list;
    let nothing = rows.is_empty().then(|| view! { <NothingListed query is_decided=length.is_none() /> });
    let row = |row: Row| view! { <QueueRow is_open=open.as_ref() == Some(&row.item.id) row query listing /> };
    view! {
        <div id="queue-head" class="border-b px-4 pt-4 pb-3">
            <div class="flex items-baseline justify-between gap-2">
                <h1 class="section-title">
                    {if length.is_some() { t!("nav-submissions") } else { t!("nav-decided") }}
                </h1>
                <p class="meta">
                    {length.map_or_else(|| t!("queue-newest-first"), |count| t!("queue-length", count))}
                </p>
            </div>
            <Search query />
            <Filters is_decided=length.is_none() />
            {open.is_none().then(|| view! { <Flash class="mt-3" /> })}
        </div>
        <div id="queue-rows" class="relative min-h-0 flex-1 overflow-y-auto" data-scrolls="">
            <ul>{rows.map_view(row)}</ul>
            {nothing}
            <Pager next />
        </div>
        <QueueBulkBar steps />
    }
}

#[component]
fn Search<'a>(query: &'a QueueQuery) -> impl IntoView {
    view! {
        <form id="queue-search" action=paths::QUEUE role="search" class="field mt-2.5 min-h-8">
            <HiddenFields of=query.fields().without("q") />
            <Icon of=LuSearch class="size-4 text-ink-3" />
            <input
                id="queue-words"
                type="search"
                name="q"
                value=query.fields().text("q")
                aria-label=t!("queue-search")
                placeholder=t!("queue-search")
            />
        </form>
    }
}

#[component]
fn Filters(is_decided: bool) -> impl IntoView {
    let stages: Vec<_> = Status::ALL.iter().copied().filter(|status| status.is_in_review()).collect();
    let assignees = vec![("me", t!("assignee-me")), ("none", t!("assignee-none"))];
    let particular = match is_decided {
        true => view! { <FilterMenu name="status" label=t!("filter-outcome") choices=choices("status", &OUTCOMES) /> }.into_any(),
        false => view! {
            <FilterMenu
                name="dependency"
                label=t!("filter-dependency")
                choices=choices("ribbon", Dependency::ALL)
            />
            <FilterMenu name="status" label=t!("filter-stage") choices=choices("status", &stages) />
            <FilterMenu name="assignee" label=t!("filter-assignee") choices=assignees />
            <FilterMenu name="desk" label=t!("filter-desk") choices=choices("role", &DESKS) />
        }
        .into_any(),
    };
    view! {
        <div class="mt-2.5 flex flex-wrap gap-1">
            <TypeFilter />
            {particular}
            <span class="ml-auto">
                <SelectAll label=t!("bulk-select-all") />
            </span>
        </div>
    }
}

#[component]
fn NothingListed<'a>(query: &'a QueueQuery, is_decided: bool) -> impl IntoView {
    match (*query == query.unfiltered(), is_decided) {
        (true, false) => view! { <EmptyState icon=LuInbox message="queue-empty" /> }.into_any(),
        (true, true) => view! { <EmptyState icon=LuArchive message="decided-empty" /> }.into_any(),
        (false, _) => view! {
            <EmptyState icon=LuInbox message="filter-no-match">
                <a href=query.unfiltered().fields().at(paths::QUEUE) class="btn">
                    {t!("filter-clear")}
                </a>
            </EmptyState>
        }
        .into_any(),
    }
}

#[component]
fn QueueRow<'a>(row: Row, query: &'a QueueQuery, listing: &'a Fields, is_open: bool) -> impl IntoView {
    let Row {
        item,
        byline,
        shown,
        is_by_learner,
        dependency,
        status,
        since,
        assignee,
        target,
        take,
        is_theirs,
    } = row;
    let colleague = assignee.clone().filter(|_| !is_theirs);
    let take = target.as_ref().zip(take).map(|(target, take)| view! { <TakeForm args=target.args(query) take title=item.title.clone() colleague /> });
    let tick = target.as_ref().map(|target| {
        view! {
            <BulkCheckbox
                shown
                title=item.title.clone()
                value=format!("{}:{}", target.item, target.submission)
            />
        }
    });
    let standing = match dependency {
        _ if !status.is_in_review() => view! { <StatusBadge status /> }.into_any(),
        Some(_) => view! { <Ribbon dependency /> }.into_any(),
        None => {
            view! { <span class="meta block pl-2 leading-5.5">{t!("queue-no-dependency")}</span> }.into_any()
        }
    };
    let stage = if status.is_in_review() { status_name(status) } else { String::new() };
    view! {
        <li
            id=format!("row-{}", item.id)
            class="row border-b pl-1.5 hover:bg-surface has-aria-[current]:bg-surface has-aria-[current]:shadow-[inset_2px_0_var(--color-accent)]"
        >
            <span class="w-6 shrink-0">{tick}</span>
            <a
                href=listing.at(&item.href)
                data-row=""
                aria-current=is_open.then_some("true")
                class="flex min-h-17 min-w-0 flex-1 items-center gap-2 py-2 pr-3 -outline-offset-2"
            >
                <Cover of=item.thumbnail />
                <span class="grid min-w-0 flex-1 grid-cols-[minmax(0,1fr)_auto] items-center gap-x-2 gap-y-1">
                    <span class="row-title line-clamp-2">{item.title}</span>
                    <span class="justify-self-end">{standing}</span>
                    <span class="meta flex min-w-0 items-center gap-1.5">
                        <LearnerTag is_shown=is_by_learner is_compact=true />
                        <span class="truncate">
                            <Dotted parts=byline />
                        </span>
                    </span>
                    <span class="meta row justify-end gap-1.5">
                        <Dotted parts=[stage, ago(since)] />
                        {assignee.map(|name| view! { <AssigneeMark name /> })}
                    </span>
                </span>
            </a>
            {take}
        </li>
    }
}

#[component]
fn AssigneeMark(name: String) -> impl IntoView {
    view! {
        <span role="img" aria-label=t!("assigned-to", name = &name) title=name.clone()>
            <Avatar name=&name class="size-5" />
        </span>
    }
}

/// The A key sends this form. It asks before taking what a `colleague` has.
#[component]
fn TakeForm(args: Fields, take: Take, title: String, colleague: Option<String>) -> impl IntoView {
    let id = format!("take-from-{}", args.text("item"));
    let (command, args) = match take {
        Take::ReviewStep(step) => (steps::command_for(step), args),
        Take::AssignTo(me) => (Assign::PATH, args.and("assignee_id", me)),
    };
    match colleague {
        None => view! {
            <CommandForm command args is_button=true class="hidden">
                <button data-take=""></button>
            </CommandForm>
        }
        .into_any(),
        Some(name) => view! {
            <button type="button" hidden popovertarget=id.clone() data-take=""></button>
            <Question
                id
                heading=t!("question-take_over", item = title)
                yes=t!("action-take_over")
                command
                args
            >
                <p class="note">{t!("question-take_over-hint", name)}</p>
            </Question>
        }
        .into_any(),
    }
}

use crate::ui::prelude::*;

const COLUMNS: &str = "items-center gap-x-3 pr-3 pl-4 lg:grid-cols-[minmax(0,1fr)_140px_236px_84px_160px]";

#[serializable]
pub struct Row {
    item: ItemLabel,
    item_type: ItemType,
    detail: String,
    world: String,
    standings: Standings,
    updated_at: Millis,
    next_step: Option<NextStep>,
    actions: ItemActions,
    may_share: bool,
    shown: String,
    pub may_request: bool,
}

impl Row {
    pub fn of(item: &ItemView) -> Self {
        Self {
            item: ItemLabel::of(item, paths::item(item)),
            item_type: item.item_type,
            detail: latest_word(item),
            world: world_name(item),
            standings: standings(item),
            updated_at: item.updated_at,
            next_step: NextStep::of(item),
            actions: ItemActions::of(
                item,
                &[Shortcut::View, Shortcut::Edit, Shortcut::Feedback, Shortcut::Publish],
            ),
            may_share: item.can(Action::Grant),
            shown: item.shown().token(),
            may_request: item.verdict(Action::RequestPublish).is_some(),
        }
    }
}

#[serializable]
pub enum NextStep {
    Open { href: String, label: String },
    Act(Offered),
}

impl NextStep {
    pub fn of(item: &ItemView) -> Option<Self> {
        let open = |step: &str, label: String| Some(Self::Open { href: paths::edit(&item.id, step), label });
        let act = |action| Offered::of(item, action).map(Self::Act);
        let is_homeless = item.world.as_ref().is_some_and(|world| world.is_deleted);
        match item.status {
            _ if item.trashed().is_some() => act(ItemAction::Recover),
            _ if !item.is_mine => open("write", t!("action-edit")).filter(|_| item.can(Action::Edit)),
            _ if is_homeless && item.can(Action::ChangeWorld) => open("basics", t!("library-choose-world")),
            Status::Draft => open("write", t!("library-keep-writing")),
            Status::NeedsRevision => open("write", t!("library-read-notes")),
            Status::Rejected => open("review", t!("library-see-reason")),
            Status::Published | Status::Archived => act(ItemAction::Restore),
            _ => act(ItemAction::Withdraw),
        }
    }
}

#[component]
pub fn RowsByType(mut rows: Vec<Row>) -> impl IntoView {
    rows.sort_by_key(|row| (row.item_type != ItemType::Story, row.item_type));
    let mut groups = Vec::new();
    while let Some(item_type) = rows.first().map(|row| row.item_type) {
        let group = rows
            .extract_if(.., |row| row.item_type == item_type)
            .map_view(|row| view! { <LibraryRow row /> });
        let is_first = groups.is_empty();
        groups.push(view! {
            <GroupHeading item_type is_first />
            <ul id=format!("rows-{}", item_type.name())>{group}</ul>
        });
    }
    groups
}

#[component]
fn GroupHeading(item_type: ItemType, is_first: bool) -> impl IntoView {
    let columns = is_first.then(|| {
        view! {
            {[t!("field-world_id"), t!("filter-status"), t!("library-updated")]
                .map(|heading| {
                    view! {
                        <span class="max-lg:hidden" aria-hidden="true">
                            {heading}
                        </span>
                    }
                })}
            <span class="justify-self-end">
                <SelectAll label=t!("bulk-select-all") />
            </span>
        }
    });
    view! {
        <div class=format!(
            "meta grid min-h-8 grid-cols-[minmax(0,1fr)_auto] bg-paper not-first:border-t {COLUMNS}",
        )>
            <h2 class="font-semibold text-ink-2">{label_of("types", item_type)}</h2>
            {columns}
        </div>
    }
}

#[component]
fn LibraryRow(row: Row) -> impl IntoView {
    let id = format!("row-{}", row.item.id);
    let tick = row
        .may_share
        .then(|| view! { <BulkCheckbox title=row.item.title.clone() value=row.item.id.0.clone() shown=row.shown /> });
    view! {
        <li
            id=id
            class=format!("grid min-h-13 grid-cols-[minmax(0,1fr)_auto] gap-y-1.5 border-t py-2 {COLUMNS}")
        >
            <div class="-ml-2 flex min-w-0 items-center max-lg:col-span-2">
                <span class="w-6 shrink-0">{tick}</span>
                <ItemLine item=row.item>{row.detail}</ItemLine>
            </div>
            <span class="truncate note max-lg:hidden">{row.world}</span>
            <span class="max-lg:pl-4">
                <Badges of=row.standings />
            </span>
            <span class="meta max-lg:hidden">
                <TimeAgo at=row.updated_at />
            </span>
            <div class="row justify-end gap-1.5">
                <NextStepButton step=row.next_step />
                <ActionMenu actions=row.actions />
            </div>
        </li>
    }
}

#[component]
pub fn NextStepButton(step: Option<NextStep>) -> impl IntoView {
    step.map(|step| match step {
        NextStep::Open { href, label } => view! {
            <a href=href class="btn btn-sm">
                {label}
            </a>
        }
        .into_any(),
        NextStep::Act(offered) => view! { <ActionButton offered=Some(offered) /> }.into_any(),
    })
}

pub fn latest_word(item: &ItemView) -> String {
    let from_editor = item
        .takedown()
        .or(item.review().filter(|_| matches!(item.status, Status::NeedsRevision | Status::Rejected)));
    if let Some(trashed) = item.trashed() {
        time_in_trash(item, trashed)
    } else if let Some(role) = item.my_role.filter(|_| !item.is_mine) {
        t!("library-shared", name = &item.owner_name, role = item_role_name(role))
    } else if item.status.is_in_review() {
        t!("library-with-editors", stage = status_name(item.status))
    } else if let Some((name, reason)) =
        from_editor.and_then(|signed| Some((&signed.name, signed.mark.reason.as_ref()?)))
    {
        t!("library-reason", name, reason)
    } else if let Some(live) = item.live_version.filter(|&live| item.is_public && live != item.version) {
        t!("library-next-version", version = item.version, live)
    } else if item.is_public {
        length_of(item)
    } else if item.kind() != Kind::World && item.inside.as_ref().is_some_and(|inside| !inside.restricted) {
        format!("{} · {}", t!("library-inherited"), length_of(item))
    } else {
        format!("{} · {}", t!("private"), length_of(item))
    }
}

fn time_in_trash(item: &ItemView, trashed: &Trashing) -> String {
    let days = ((trashed.at + Trashing::KEPT_FOR - now() + DAY - 1) / DAY).max(0);
    match item.live_version {
        _ if trashed.by != item.owner_id => t!("trash-kept"),
        _ if trashed.is_kept && !trashed.purged => t!("trash-left-behind"),
        _ if trashed.purged => t!("trash-purged"),
        Some(_) => t!("trash-drafts-go", days),
        None => t!("trash-goes", days),
    }
}

use super::QueueQuery;
use super::assignee::{AssigneeMenu, Assignment};
use super::decision::{DecisionBar, Decisions};
use super::steps::Target;
use crate::ui::prelude::*;
use crate::ui::review::feedback::{Feedback, FeedbackQuery, FeedbackTabs, version_name};
use reading::Neighbours;

#[serializable]
pub enum Pane {
    NoneChosen {
        has_rows: bool,
    },
    /// The submission was withdrawn, or never sent.
    Gone,
    /// The item has been sent again since the reviewer began to read it.
    Replaced {
        title: String,
    },
    Open(Box<SubmissionView>),
}

#[serializable]
pub struct SubmissionView {
    target: Target,
    head: Head,
    assignment: Option<Assignment>,
    neighbours: Neighbours,
    feedback: Feedback,
    decisions: Decisions,
}

#[serializable]
struct Head {
    title: String,
    emblem: Artwork,
    item_type: ItemType,
    writer: String,
    /// This is the writer's public name, if approval would change it.
    former_name: Option<String>,
    is_by_learner: bool,
    world: Option<WorldLink>,
    sent_at: Millis,
    version: String,
    status: Status,
    dependency: Option<Dependency>,
    actions: ItemActions,
}

impl Pane {
    pub fn submission(&self) -> Option<String> {
        if let Self::Open(open) = self { Some(open.target.submission.clone()) } else { None }
    }

    pub fn title(&self) -> String {
        if let Self::Open(open) = self {
            t!("submission-title", item = &open.head.title)
        } else {
            t!("nav-submissions")
        }
    }
}

/// `seen` is the submission that the reviewer began to read.
#[loader]
pub async fn load_submission(
    visit: &Visit,
    item: ItemId,
    queue: QueueQuery,
    feedback: FeedbackQuery,
    seen: Option<String>,
) -> Result<Pane> {
    let (app, actor) = (&visit.app, visit.actor()?);
    reading::require_staff(actor)?;
    let full = match reading::open(app, Some(actor), &item, Prefer::Submitted).await {
        Err(Error::HIDDEN) => return Ok(Pane::Gone),
        found => found?,
    };
    let item = &full.view;
    let Some(target) = Target::of(item) else { return Ok(Pane::Gone) };
    if seen.is_some_and(|seen| seen != target.submission) {
        return Ok(Pane::Replaced { title: title_of(item) });
    }
    Ok(Pane::Open(Box::new(SubmissionView {
        target,
        assignment: Assignment::load(visit, item).await?,
        neighbours: reading::neighbours(app, actor, &queue.filter(actor)?, item).await?,
        feedback: Feedback::load(visit, &full, &feedback).await?,
        head: Head::of(item),
        decisions: Decisions::of(item),
    })))
}

impl Head {
    fn of(item: &ItemView) -> Self {
        Self {
            title: title_of(item),
            emblem: if item.kind() == Kind::Story { book(item, "w-12 self-start") } else { emblem(item) },
            item_type: item.item_type,
            writer: item.owner_name.clone(),
            former_name: Some(item.owner_public_name.clone()).filter(|name| *name != item.owner_name),
            is_by_learner: item.is_by_learner(),
            world: WorldLink::of(item),
            sent_at: item.updated_at,
            version: version_name(item),
            status: item.status,
            dependency: item.world.as_ref().map(|world| world.dependency),
            actions: ItemActions::of(item, &[Shortcut::View]),
        }
    }
}

#[component]
pub fn SubmissionPane<'a>(
    pane: Pane,
    query: &'a QueueQuery,
    listing: &'a Fields,
    path: &'a str,
) -> impl IntoView {
    match pane {
        Pane::Open(open) => view! { <OpenSubmission open=*open query listing /> }.into_any(),
        Pane::NoneChosen { has_rows } => view! {
            <div class="m-auto">
                {has_rows.then(|| view! { <EmptyState icon=LuBookOpen message="submission-choose" /> })}
            </div>
        }
        .into_any(),
        Pane::Gone => view! {
            <div class="stack gap-4 px-4 py-6 sm:px-8">
                <BackToQueue listing />
                <Flash />
                <div role="alert">
                    <Notice tone=Tone::Warn icon=LuCircleAlert>
                        {t!("submission-gone")}
                    </Notice>
                </div>
            </div>
        }
        .into_any(),
        Pane::Replaced { title } => view! {
            <div role="alert" class="m-auto">
                <EmptyState
                    icon=LuRefreshCw
                    heading=t!("submission-replaced", item = title)
                    hint=t!("submission-replaced-hint")
                >
                    <a href=listing.at(path) class="btn btn-primary">
                        {t!("submission-replaced-open")}
                    </a>
                </EmptyState>
            </div>
        }
        .into_any(),
    }
}

#[component]
fn OpenSubmission<'a>(open: SubmissionView, query: &'a QueueQuery, listing: &'a Fields) -> impl IntoView {
    let SubmissionView { target, head, assignment, neighbours, feedback, decisions } = open;
    let assignee = assignment.map(|assignment| view! { <AssigneeMenu args=target.args(query) assignment /> });
    view! {
        <div
            id=format!("text-{}", target.submission)
            class="relative min-h-0 flex-1 overflow-y-auto px-4 pt-4 pb-6 sm:px-8"
            tabindex="0"
            role="group"
            aria-label=t!("submission-text")
        >
            <BackToQueue listing />
            <Flash class="mb-4" />
            <Heading head neighbours listing>
                {assignee}
            </Heading>
            <FeedbackTabs feedback />
        </div>
        <DecisionBar args=target.args(query) decisions />
    }
}

#[component]
fn BackToQueue<'a>(listing: &'a Fields) -> impl IntoView {
    view! {
        <a href=listing.at(paths::QUEUE) class="btn btn-quiet mb-3 -ml-2 justify-self-start px-2 lg:hidden">
            <Icon of=LuArrowLeft />
            {t!("nav-submissions")}
        </a>
    }
}

#[component]
fn Heading<'a>(head: Head, neighbours: Neighbours, listing: &'a Fields, children: Content) -> impl IntoView {
    let (kind, name) = (type_name(head.item_type), head.writer);
    let new_name = head.former_name.map(|old| t!("submission-new-name", name = &name, old));
    let address = |item: ItemId| listing.at(&paths::submission(&item));
    let origin = match head.world {
        Some(world) => view! {
            <WithSlot message=t!("submission-by-in", kind, name, world = SLOT)>
                <WorldName world class="link" />
            </WithSlot>
        }
        .into_any(),
        None => t!("submission-by", kind, name).into_any(),
    };
    view! {
        <div class="flex gap-4">
            <Cover of=head.emblem />
            <div class="min-w-0 flex-1">
                <div class="flex items-start">
                    <h2 class="section-title mr-auto min-w-0" dir="auto">
                        {head.title}
                    </h2>
                    <Neighbour
                        id="previous"
                        href=neighbours.previous.map(address)
                        icon=LuChevronUp
                        label=t!("submission-previous")
                    />
                    <Neighbour
                        id="next"
                        href=neighbours.next.map(address)
                        icon=LuChevronDown
                        label=t!("submission-next")
                    />
                    <ActionMenu actions=head.actions />
                </div>
                <p class="dotted caption">
                    <span>{origin}</span>
                    <span>{head.version}</span>
                    <TimeAgo at=head.sent_at />
                </p>
                {new_name.map(|note| view! { <p class="text-ui font-medium text-warn">{note}</p> })}
                <div class="mt-1.5 cluster gap-2">
                    <StatusBadge status=head.status />
                    <Ribbon dependency=head.dependency />
                    <LearnerTag is_shown=head.is_by_learner />
                    <span class="ml-auto">{children.0}</span>
                </div>
            </div>
        </div>
    }
}

#[component]
fn Neighbour(id: &'static str, href: Option<String>, icon: Glyph, label: String) -> impl IntoView {
    view! {
        <a
            id=id
            role="link"
            href=href.clone()
            aria-disabled=href.is_none().then_some("true")
            aria-label=label.clone()
            title=label.clone()
            class="btn btn-quiet btn-sm btn-icon px-0 aria-disabled:border-transparent aria-disabled:bg-transparent aria-disabled:opacity-40"
        >
            <Icon of=icon />
        </a>
    }
}

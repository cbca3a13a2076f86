//! The feedback page, as the writer sees it.

use super::{Feedback, FeedbackIslands, FeedbackQuery, FeedbackTabs, version_name};
use crate::ui::classes::MarkingBar;
use crate::ui::prelude::*;
use crate::ui::reading::item_page::note_opening;
use classes::Marking;
use reading::Against;

#[serializable]
pub struct FeedbackPageView {
    title: String,
    emblem: Artwork,
    standings: Standings,
    details: Vec<String>,
    edit_href: Option<String>,
    publish_href: Option<String>,
    actions: ItemActions,
    marking: Option<(ItemId, Marking)>,
    feedback: Feedback,
}

pub async fn show(visit: Visit, Path(id): Path<ItemId>) -> Result<Response> {
    visit.actor()?;
    let view = load_feedback(id, FeedbackQuery::from_address(&visit.query)?).await?;
    let title = t!("feedback-title", item = &view.title);
    visit.layout().await?.live(&visit.path).page(title, || view! { <FeedbackPage view /> })
}

#[loader]
async fn load_feedback(visit: &Visit, item: ItemId, feedback: FeedbackQuery) -> Result<FeedbackPageView> {
    let full = reading::open(&visit.app, Some(visit.actor()?), &item, Prefer::HandedIn).await?;
    let item = &full.view;
    item.inside.as_ref().ok_or(NotAllowed::ItemRole)?;
    note_opening(visit, item).await;
    // Commands act on the text as it is now, which may be later than the one that a teacher marks.
    let present = reading::summary(&visit.app, Some(visit.actor()?), &item.id, Prefer::Addressed).await?;
    let marking = classes::marking(&visit.app, visit.actor()?, &present).await?;
    let is_second_look = marking.as_ref().is_some_and(|marking| {
        marking.task.is_teaching && marking.was_returned_before && marking.task.state.awaits_teacher()
    });
    let feedback = if is_second_look { feedback.or_changes(Against::HandedIn) } else { feedback };
    Ok(FeedbackPageView {
        feedback: Feedback::load(visit, &full, &feedback).await?,
        title: title_of(item),
        emblem: emblem(item),
        standings: standings(item),
        details: [version_name(item)]
            .into_iter()
            .chain(assignee_name(item).map(|name| t!("assigned-to", name)))
            .collect(),
        edit_href: item.can(Action::Edit).then(|| paths::edit(&item.id, "write")),
        publish_href: item
            .verdict(Action::RequestPublish)
            .filter(|_| marking.is_none())
            .map(|_| paths::edit(&item.id, "review")),
        marking: marking.map(|marking| (item.id.clone(), marking)),
        actions: ItemActions::of(&present, &[Shortcut::View]),
    })
}

#[component]
fn FeedbackPage(view: FeedbackPageView) -> impl IntoView {
    view! {
        <div class="max-w-3xl">
            <div class="mb-5 cluster gap-4.5">
                <Cover of=view.emblem />
                <div class="min-w-0 flex-1 basis-48">
                    <h1 class="page-title" dir="auto">
                        {view.title}
                    </h1>
                    <div class="mt-2 cluster gap-2">
                        <Badges of=view.standings />
                        <span class="meta">
                            <Dotted parts=view.details />
                        </span>
                    </div>
                </div>
                <div class="row gap-2">
                    {view
                        .edit_href
                        .map(|href| {
                            view! {
                                <a href=href class="btn">
                                    <Icon of=LuPencil />
                                    {t!("action-edit")}
                                </a>
                            }
                        })}
                    {view
                        .publish_href
                        .map(|href| {
                            view! {
                                <a href=href class="btn btn-primary">
                                    {t!("prepare-to-publish")}
                                </a>
                            }
                        })} <ActionMenu actions=view.actions />
                </div>
            </div>
            {view.marking.map(|(item, marking)| view! { <MarkingBar item marking /> })}
            <FeedbackTabs feedback=view.feedback />
            <FeedbackIslands />
        </div>
    }
}

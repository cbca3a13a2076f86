use crate::domain::{Status, Track};
use crate::ui::prelude::*;

/// Where a submission stands on its track. Nothing for what is not in review.
pub fn stages(item: &ItemView) -> Option<AnyView> {
    let submission = item.submission().filter(|_| item.status.is_in_review())?;
    let (names, current) = match (submission.track, item.status) {
        (Track::Editorial, status) => {
            let reached = [Status::StoryApproved, Status::ContentReview, Status::Approved]
                .iter()
                .filter(|&&first| status >= first)
                .count();
            (
                vec![
                    t!("status-STORY_REVIEW"),
                    t!("status-FORMAT_REVIEW"),
                    t!("status-CONTENT_REVIEW"),
                    t!("action-publish"),
                ],
                reached,
            )
        }
        _ => (vec![t!("stage-sent"), t!("status-CONTENT_REVIEW"), t!("action-publish")], 1),
    };
    let stage = |(index, name): (usize, String)| {
        view! {
            <li data-done={index < current} aria-current=(index == current).then_some("step")>
                {step_mark(index, index < current)}
                <span class=("@max-lg:sr-only", index != current)>{name}</span>
            </li>
        }
    };
    let list = view! { <ol class="stepper" aria-label=t!("stages")>{names.into_iter().enumerate().map(stage).collect_view()}</ol> };
    Some(view! { <div class="@container rounded-control bg-sunken/60 px-3.5 py-3">{list}</div> }.into_any())
}

pub fn assignee_name(item: &ItemView) -> Option<String> {
    item.inside.as_ref()?.assignee_name.clone()
}

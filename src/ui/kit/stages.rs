use super::*;

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Stage {
    track: Track,
    status: Status,
}

impl Stage {
    pub fn of(item: &ItemView) -> Option<Self> {
        item.submission()
            .filter(|_| item.status.is_in_review())
            .map(|sent| Self { track: sent.track, status: item.status })
    }
}

#[component]
pub fn Stages(at: Option<Stage>) -> impl IntoView {
    at.map(|Stage { track, status }| {
        let (names, current) = match track {
            Track::Editorial => (
                vec![
                    t!("status-STORY_REVIEW"),
                    t!("status-FORMAT_REVIEW"),
                    t!("status-CONTENT_REVIEW"),
                    t!("action-publish"),
                ],
                [Status::StoryApproved, Status::ContentReview, Status::Approved]
                    .iter()
                    .filter(|&&first| status >= first)
                    .count(),
            ),
            _ => (vec![t!("stage-sent"), t!("status-CONTENT_REVIEW"), t!("action-publish")], 1),
        };
        let stage = |(index, name): (usize, String)| {
            let is_done = index < current;
            view! {
                <li data-done=is_done aria-current=(index == current).then_some("step")>
                    <StepMark index is_done />
                    <span class=("@max-lg:sr-only", index != current)>{name}</span>
                </li>
            }
        };
        view! {
            <div class="@container rounded-control bg-sunken/60 px-3.5 py-2.5">
                <ol class="stepper" aria-label=t!("stages")>
                    {names.into_iter().enumerate().map_view(stage)}
                </ol>
            </div>
        }
    })
}

pub fn assignee_name(item: &ItemView) -> Option<String> {
    item.inside.as_ref()?.assignee_name.clone()
}

//! Which earlier texts a text can be compared with.

use crate::domain::{Action, Edition, Item, Status, Submission, named_enum};
use crate::service::ItemView;

named_enum! {
    pub enum Against {
        Live = "live",
        Previous = "previous",
        /// Of work for an assignment: as it was last returned, or else as it was handed in.
        HandedIn = "handed_in",
    }
}

#[derive(Clone, Copy, Debug, serde::Serialize, serde::Deserialize)]
pub struct Baseline {
    pub against: Against,
    pub version: i64,
    pub round: Option<i64>,
    #[serde(skip)]
    pub(super) revision: i64,
}

/// The round that was sent back comes first, since a reviewer wants to see what changed after it.
pub(super) fn baselines(
    view: &ItemView,
    item: &Item,
    sees_live: bool,
    submissions: &[Submission],
) -> Vec<Baseline> {
    let live = item.live.as_ref().filter(|live| sees_live && live.number != view.version);
    let sees_replaced_text = match view.edition {
        Edition::Working => view.can(Action::ReadHistory),
        edition => edition != Edition::Live,
    };
    let is_earlier = |sent: &&Submission| {
        let is_this_text = view.edition == Edition::Submitted
            && item.submission.as_ref().is_some_and(|latest| latest.id == sent.id);
        let is_since_live = item.live.as_ref().is_none_or(|live| sent.version > live.number);
        let was_sent_back = matches!(sent.outcome, Some(Status::NeedsRevision | Status::Rejected));
        was_sent_back && is_since_live && !is_this_text && sees_replaced_text
    };
    let previous = submissions.iter().rfind(is_earlier).map(|sent| Baseline {
        against: Against::Previous,
        version: sent.version,
        round: Some(sent.round),
        revision: sent.revision,
    });
    let live = live.map(|live| Baseline {
        against: Against::Live,
        version: live.number,
        round: None,
        revision: live.revision,
    });
    previous.into_iter().chain(live).collect()
}

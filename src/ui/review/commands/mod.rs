mod decisions;
mod feedback;
mod query;

pub use decisions::*;
pub use feedback::*;
use leptos::prelude::*;
#[cfg(feature = "ssr")]
pub use query::QueueQuery;

use crate::ui::islands::calls::{call_from_forms, callable};

#[island]
pub fn ReviewCommands() -> impl IntoView {
    call_from_forms(vec![
        callable::<Claim>(),
        callable::<Release>(),
        callable::<TakeOver>(),
        callable::<Assign>(),
        callable::<ApproveStory>(),
        callable::<DecideFormat>(),
        callable::<FinalApprove>(),
        callable::<Publish>(),
        callable::<Approve>(),
        callable::<RequestChanges>(),
        callable::<Reject>(),
        callable::<DecideMany>(),
        callable::<AddComment>(),
        callable::<EditComment>(),
        callable::<DeleteComment>(),
        callable::<ResolveThread>(),
        callable::<RequestAutomatedReview>(),
        callable::<DeleteAutomatedReview>(),
    ]);
}

/// For a screen that shows threads and nothing else of the review.
#[island]
pub fn CommentCommands() -> impl IntoView {
    call_from_forms(vec![
        callable::<AddComment>(),
        callable::<EditComment>(),
        callable::<DeleteComment>(),
        callable::<ResolveThread>(),
    ]);
}

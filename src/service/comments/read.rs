use super::{Comment, parts_of};
use crate::content::anchor::Place;
use crate::domain::{Actor, Audience, NotAllowed, Result};
use crate::service::{App, FullItem};
use crate::store::comments;

#[derive(Clone, Debug)]
pub struct Thread {
    pub first: Comment,
    pub replies: Vec<Comment>,
    /// This is where the quoted passage is in the text being read.
    pub place: Option<Place>,
}

impl Thread {
    pub fn is_outdated(&self) -> bool {
        self.first.anchor.is_some() && self.place.is_none()
    }

    pub fn is_resolved(&self) -> bool {
        self.first.resolved_at.is_some()
    }
}

/// Returns the threads that this person may read, oldest first, located in the text that they have open.
pub async fn threads(app: &App, actor: &Actor, item: &FullItem) -> Result<Vec<Thread>> {
    let role = item.view.my_role;
    if !Audience::Review.includes(actor, role) {
        return Err(NotAllowed::ItemRole.into());
    }
    let mut all = comments::of_item(&mut app.db.read().await?, &item.view.id).await?;
    // Staff get no comments from a version later than the one that they can see, since it may have been withdrawn.
    all.retain(|comment| comment.audience.includes(actor, role) && comment.version <= item.view.version);
    let (firsts, replies): (Vec<_>, Vec<_>) =
        all.into_iter().partition(|comment| comment.thread_id.is_none());
    let parts = if firsts.iter().any(|first| first.anchor.is_some()) { parts_of(item) } else { Vec::new() };
    let thread = |first: Comment| Thread {
        replies: replies
            .iter()
            .filter(|reply| reply.thread_id.as_ref() == Some(&first.id))
            .cloned()
            .collect(),
        place: first.anchor.as_ref().and_then(|anchor| anchor.follow(&parts)),
        first,
    };
    Ok(firsts.into_iter().map(thread).collect())
}

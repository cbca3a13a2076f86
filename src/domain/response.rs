//! Readers' responses: who approves one, and who sees it until then.

use super::{Actor, Millis, UserId, named_enum};

named_enum! {
    pub enum ResponseState {
        Pending = "pending",
        Approved = "approved",
        /// By the story's owner or a moderator. Its writer keeps the words.
        Removed = "removed",
        /// By its writer. It has no words, and stays only to hold other people's replies.
        Deleted = "deleted",
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Response {
    pub id: String,
    pub story_id: super::ItemId,
    pub story_owner_id: UserId,
    pub chapter_id: Option<String>,
    /// For a reply, this is the first response of its thread.
    pub thread_id: Option<String>,
    pub author_id: UserId,
    /// This is the name that readers see.
    pub author_name: String,
    pub body: String,
    pub state: ResponseState,
    /// The revision counts edits from 1, so that an approval can name the text that was read.
    pub revision: i64,
    pub created_at: Millis,
    /// The story's owner or the response's author is a learner.
    pub involves_learner: bool,
    /// Once this is set, it stays, so that no edit takes the response back to its story's owner for approval.
    pub removed_by_moderator: bool,
}

impl Response {
    pub const MAX_CHARS: usize = 5_000;
    pub const MAX_REPLIES: usize = 200;

    pub(crate) fn needs_moderator(&self) -> bool {
        self.involves_learner || self.removed_by_moderator
    }

    pub fn may_be_approved_by(&self, actor: &Actor) -> bool {
        if self.needs_moderator() { actor.role.moderates() } else { actor.id == self.story_owner_id }
    }

    /// Assumes that the actor can read the story.
    pub fn is_seen_by(&self, actor: Option<&Actor>) -> bool {
        let is_own = actor.is_some_and(|actor| actor.id == self.author_id);
        match self.state {
            ResponseState::Approved => true,
            ResponseState::Pending => is_own || actor.is_some_and(|actor| self.may_be_approved_by(actor)),
            ResponseState::Removed => is_own,
            ResponseState::Deleted => false,
        }
    }

    pub fn is_removed_by(&self, actor: &Actor) -> bool {
        (actor.id == self.story_owner_id || actor.role.moderates()) && self.is_seen_by(Some(actor))
    }
}

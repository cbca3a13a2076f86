//! What an automated review found. This is a stored format.

use serde::{Deserialize, Serialize};

use super::{Actor, Item, SiteRole, named_enum};

named_enum! {
    pub enum FindingKind {
        Spelling = "spelling",
        Grammar = "grammar",
        Readability = "readability",
        Name = "name",
        Plot = "plot",
        Character = "character",
        Consistency = "consistency",
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Finding {
    pub kind: FindingKind,
    pub engine: String,
    pub message: String,
    /// The quote always occurs in the text as a reader sees it.
    pub quote: String,
    pub before: String,
    pub after: String,
    /// The part is a chapter's id, or `summary`.
    pub part: String,
    pub suggestion: Option<String>,
    /// A private finding draws on lore that is not public, so only the owner gets it.
    pub is_private: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Report {
    pub engines: Vec<String>,
    pub findings: Vec<Finding>,
    /// The notes say what was measured, and what could not be checked.
    pub notes: Vec<String>,
}

impl Item {
    /// Assumes that the actor can see the item. `was_submitted` is about the exact text that was reviewed.
    pub fn shows_automated_review_to(&self, actor: &Actor, was_submitted: bool) -> bool {
        let is_assignee =
            self.open_submission().is_some_and(|open| open.assignee.as_ref() == Some(&actor.id));
        let is_concerned = actor.role == SiteRole::ContentAdmin || (actor.role.reviews() && is_assignee);
        actor.id == self.owner.id || actor.is_admin() || (is_concerned && was_submitted)
    }
}

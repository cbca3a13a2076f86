//! Assignments, and where each pupil's work for one stands.

use serde::{Deserialize, Serialize};

use super::{ItemId, Millis, UserId, named_enum};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Assignment {
    pub id: String,
    pub class_id: String,
    pub title: String,
    /// Plain text.
    pub brief: String,
    pub due_at: Option<Millis>,
    /// The time zone that it was set in.
    pub zone: String,
    pub world_id: Option<ItemId>,
    pub created_at: Millis,
}

/// One pupil's work for one assignment. It holds none of their words.
#[derive(Clone, Debug, PartialEq)]
pub struct PupilWork {
    pub assignment_id: String,
    pub pupil_id: UserId,
    pub item_id: ItemId,
    /// Made to hold it, where the assignment has no world.
    pub own_world_id: Option<ItemId>,
    pub first_handed_in_at: Option<Millis>,
    pub handed_in_revision: Option<i64>,
    /// As it was when it was last returned.
    pub returned_revision: Option<i64>,
    pub is_returned: bool,
    /// The teacher's, from its last return.
    pub note: Option<String>,
}

named_enum! {
    pub enum WorkState {
        NotBegun = "not_begun",
        Writing = "writing",
        /// Past its date, and not handed in.
        Overdue = "overdue",
        HandedIn = "handed_in",
        /// First handed in after its date.
        Late = "late",
        Returned = "returned",
    }
}

impl Assignment {
    pub fn state_of(&self, piece: Option<&PupilWork>, now: Millis) -> WorkState {
        let is_past = |at: Millis| self.due_at.is_some_and(|due| at > due);
        match piece.map(|piece| (piece.is_returned, piece.first_handed_in_at)) {
            Some((true, _)) => WorkState::Returned,
            Some((_, Some(at))) if is_past(at) => WorkState::Late,
            Some((_, Some(_))) => WorkState::HandedIn,
            _ if is_past(now) => WorkState::Overdue,
            Some(_) => WorkState::Writing,
            None => WorkState::NotBegun,
        }
    }
}

impl PupilWork {
    pub fn new(assignment: &Assignment, pupil_id: UserId, item_id: ItemId) -> Self {
        Self {
            assignment_id: assignment.id.clone(),
            pupil_id,
            item_id,
            own_world_id: None,
            first_handed_in_at: None,
            handed_in_revision: None,
            returned_revision: None,
            is_returned: false,
            note: None,
        }
    }

    /// What its teacher last had of it.
    pub fn baseline(&self) -> Option<i64> {
        self.returned_revision.or(self.handed_in_revision)
    }
}

impl WorkState {
    pub fn awaits_teacher(self) -> bool {
        matches!(self, Self::HandedIn | Self::Late)
    }
}

//! Assignments, and where each pupil's work for one stands.

use serde::{Deserialize, Serialize};

use super::{ItemId, Millis, UserId, named_enum};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Assignment {
    pub id: String,
    pub class_id: String,
    pub title: String,
    /// The brief is plain text.
    pub brief: String,
    pub due_at: Option<Millis>,
    /// This is the time zone in which the due date was set.
    pub zone: String,
    pub world_id: Option<ItemId>,
    pub created_at: Millis,
}

/// This records one pupil's work for one assignment. It contains none of the pupil's text.
#[derive(Clone, Debug, PartialEq)]
pub struct PupilWork {
    pub assignment_id: String,
    pub pupil_id: UserId,
    pub item_id: ItemId,
    /// This world was created for the work, because the assignment has no world.
    pub own_world_id: Option<ItemId>,
    pub first_handed_in_at: Option<Millis>,
    pub handed_in_revision: Option<i64>,
    /// This is the revision that the work had when it was last returned.
    pub returned_revision: Option<i64>,
    pub is_returned: bool,
    /// The teacher wrote this note when last returning the work.
    pub note: Option<String>,
}

named_enum! {
    pub enum WorkState {
        NotBegun = "not_begun",
        Writing = "writing",
        /// Past its date, and not handed in.
        Overdue = "overdue",
        /// Handed in once, and not now.
        TakenBack = "taken_back",
        /// Handed in, and then moved to the trash.
        Trashed = "trashed",
        /// The pupil has left the class.
        Left = "left",
        HandedIn = "handed_in",
        /// First handed in after its date.
        Late = "late",
        Returned = "returned",
    }
}

impl Assignment {
    pub fn state_of(&self, piece: Option<&PupilWork>, now: Millis) -> WorkState {
        let is_past = |at: Millis| self.due_at.is_some_and(|due| at > due);
        match piece.map(|piece| (piece.is_returned, piece.handed_in_revision.and(piece.first_handed_in_at))) {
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

    /// The next hand-in counts as the first, unless the work has been marked.
    pub fn take_back(&mut self) {
        (self.handed_in_revision, self.is_returned) = (None, false);
        self.first_handed_in_at = self.first_handed_in_at.filter(|_| self.returned_revision.is_some());
    }

    /// Returns the revision that the teacher last returned, or else the one that was handed in.
    pub fn baseline(&self) -> Option<i64> {
        self.returned_revision.or(self.handed_in_revision)
    }
}

impl WorkState {
    pub fn awaits_teacher(self) -> bool {
        matches!(self, Self::HandedIn | Self::Late)
    }
}

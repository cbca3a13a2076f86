//! A class as its teacher sees it: where each pupil stands with each assignment. It holds no word of a draft.

use std::collections::HashMap;

use serde::{Deserialize, Serialize};

use super::{Summary, people_of, taught_by};
use crate::domain::{Actor, Assignment, ItemId, Millis, Result, SiteRole, UserId, WorkState};
use crate::service::{App, now};
use crate::store::guilds::Member;
use crate::store::{assignments, classes, pieces};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Board {
    pub class_id: String,
    pub class_name: String,
    /// The newest comes first.
    pub assignments: Vec<Assignment>,
    pub pupils: Vec<PupilRow>,
    /// The code is paired with its expiry time.
    pub join_code: Option<(String, Millis)>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct PupilRow {
    pub id: UserId,
    pub name: String,
    pub username: String,
    pub consent: Consent,
    /// The pupil's account was made for this class.
    pub is_made_here: bool,
    /// There is one cell for each assignment.
    pub cells: Vec<Cell>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Cell {
    pub state: WorkState,
    /// This is set only once the work has been handed in.
    pub item_id: Option<ItemId>,
}

crate::domain::named_enum! {
    pub enum Consent {
        NotNeeded = "not_needed",
        NoGuardian = "no_guardian",
        Awaited = "awaited",
        Given = "given",
        Withdrawn = "withdrawn",
    }
}

impl Consent {
    fn of(pupil: &Member) -> Self {
        match pupil {
            Member { role, .. } if *role != SiteRole::Learner => Self::NotNeeded,
            Member { has_consent: true, .. } => Self::Given,
            Member { is_consent_withdrawn: true, .. } => Self::Withdrawn,
            Member { has_guardian: true, .. } => Self::Awaited,
            _ => Self::NoGuardian,
        }
    }
}

/// Lists the classes that this person teaches, newest first.
pub async fn taught(app: &App, actor: &Actor) -> Result<Vec<Summary>> {
    match actor.role {
        SiteRole::Learner => Ok(Vec::new()),
        _ => classes::managed_by(&mut app.db.read().await?, &actor.id).await,
    }
}

pub async fn board(app: &App, actor: &Actor, id: &str) -> Result<Board> {
    let (mut conn, now) = (app.db.read().await?, now());
    let class = taught_by(&mut conn, actor, id).await?;
    let (assignments, pieces) =
        (assignments::of_class(&mut conn, id).await?, pieces::of_class(&mut conn, id).await?);
    let pieces: HashMap<_, _> =
        pieces.iter().map(|piece| ((&piece.assignment_id, &piece.pupil_id), piece)).collect();
    let row = |pupil: Member| {
        let cell = |assignment: &Assignment| {
            let piece = pieces.get(&(&assignment.id, &pupil.id)).copied();
            let handed_in = piece.filter(|piece| piece.handed_in_revision.is_some());
            Cell {
                state: assignment.state_of(piece, now),
                item_id: handed_in.map(|piece| piece.item_id.clone()),
            }
        };
        PupilRow {
            cells: assignments.iter().map(cell).collect(),
            consent: Consent::of(&pupil),
            is_made_here: pupil.is_made_here && pupil.role == SiteRole::Learner,
            id: pupil.id,
            name: pupil.name,
            username: pupil.username,
        }
    };
    let pupils = people_of(&mut conn, id).await?.1.into_iter().map(row).collect();
    Ok(Board {
        class_id: class.id,
        class_name: class.name,
        pupils,
        assignments,
        join_code: classes::code_of(&mut conn, id, now).await?,
    })
}

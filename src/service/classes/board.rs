//! A class as its teacher sees it: where each pupil stands with each assignment. It holds no word of a draft.

use std::collections::HashMap;

use serde::{Deserialize, Serialize};

use super::pupils::keeps_guardian;
use super::{Summary, distinct_names, records_of, taught_by};
use crate::domain::{Actor, Assignment, ItemId, Millis, Result, SiteRole, UserId, WorkState};
use crate::service::{App, now};
use crate::store::pupils::PupilRecord;
use crate::store::{assignments, classes, guilds, pieces};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Board {
    pub class_id: String,
    pub class_name: String,
    /// The newest comes first.
    pub assignments: Vec<Assignment>,
    /// This includes those who have left.
    pub pupils: Vec<PupilRow>,
    /// These members could teach the class, and do not. Each comes with their pen name.
    #[serde(default)]
    pub colleagues: Vec<(UserId, String)>,
    /// The code is paired with its expiry time.
    pub join_code: Option<(String, Millis)>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct PupilRow {
    pub id: UserId,
    /// This is the roster name, and also the username if another pupil has the same.
    pub name: String,
    pub roster_name: String,
    pub pen_name: String,
    pub username: String,
    pub has_left: bool,
    pub consent: Consent,
    /// The class may see and change the guardian's address.
    pub keeps_guardian: bool,
    /// This is set only if the class keeps it.
    pub guardian: Option<String>,
    pub is_guardian_asked: bool,
    /// The viewer recorded the consent from paper.
    pub may_undo_consent: bool,
    pub has_unused_card: bool,
    /// The pupil's account was made for this class.
    pub is_made_here: bool,
    /// There is one cell for each assignment.
    pub cells: Vec<Cell>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Cell {
    pub state: WorkState,
    /// This is set only while the work is handed in, and never for an institution.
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
    fn of(pupil: &PupilRecord) -> Self {
        match pupil {
            PupilRecord { role, .. } if *role != SiteRole::Learner => Self::NotNeeded,
            PupilRecord { has_consent: true, .. } => Self::Given,
            PupilRecord { is_consent_withdrawn: true, .. } => Self::Withdrawn,
            PupilRecord { guardian: Some(_), .. } => Self::Awaited,
            _ => Self::NoGuardian,
        }
    }
}

/// Lists the classes that this person teaches, newest first.
pub async fn taught(app: &App, actor: &Actor) -> Result<Vec<Summary>> {
    match actor.role.teaches() {
        true => classes::managed_by(&mut app.db.read().await?, &actor.id).await,
        false => Ok(Vec::new()),
    }
}

pub async fn board(app: &App, actor: &Actor, id: &str) -> Result<Board> {
    let (mut conn, now) = (app.db.read().await?, now());
    let class = taught_by(&mut conn, actor, id).await?;
    let (assignments, pieces) =
        (assignments::of_class(&mut conn, id).await?, pieces::of_class(&mut conn, id).await?);
    let pieces: HashMap<_, _> =
        pieces.iter().map(|piece| ((&piece.assignment_id, &piece.pupil_id), piece)).collect();
    let lapses = pieces::lapses(&mut conn, Some(id), None).await?;
    let row = |(pupil, name): (PupilRecord, String)| {
        let cell = |assignment: &Assignment| {
            let piece = pieces.get(&(&assignment.id, &pupil.id)).copied();
            let lapse = lapses.get(&(assignment.id.clone(), pupil.id.clone())).copied();
            let handed_in = piece.filter(|piece| {
                piece.handed_in_revision.is_some() && !pupil.has_left && actor.role.marks_work()
            });
            Cell {
                state: if pupil.has_left {
                    WorkState::Left
                } else {
                    lapse.unwrap_or(assignment.state_of(piece, now))
                },
                item_id: handed_in.map(|piece| piece.item_id.clone()),
            }
        };
        let keeps_guardian = !pupil.has_left && keeps_guardian(id, &pupil);
        PupilRow {
            cells: assignments.iter().map(cell).collect(),
            // The class learns nothing new about someone who has left it.
            consent: if pupil.has_left { Consent::NotNeeded } else { Consent::of(&pupil) },
            pen_name: if pupil.has_left { String::new() } else { pupil.pen_name },
            is_made_here: pupil.is_made_here && !pupil.has_left,
            keeps_guardian,
            guardian: pupil.guardian.filter(|_| keeps_guardian),
            is_guardian_asked: pupil.guardianship.is_asked && !pupil.has_left,
            may_undo_consent: pupil.guardianship.recorded_by.as_ref() == Some(&actor.id),
            has_unused_card: pupil.has_unused_card && pupil.is_made_here,
            has_left: pupil.has_left,
            id: pupil.id,
            name,
            roster_name: pupil.roster_name,
            username: pupil.username,
        }
    };
    let records = records_of(&mut conn, id).await?;
    let mut members = guilds::members(&mut conn, id).await?;
    members.retain(|member| {
        member.has_joined
            && !member.manages
            && member.role.teaches()
            && records.iter().all(|pupil| pupil.id != member.id)
    });
    let names = distinct_names(&records);
    let pupils = records.into_iter().zip(names).map(row).collect();
    Ok(Board {
        class_id: class.id,
        class_name: class.name,
        pupils,
        colleagues: members.into_iter().map(|member| (member.id, member.name)).collect(),
        assignments,
        join_code: classes::code_of(&mut conn, id, now).await?,
    })
}

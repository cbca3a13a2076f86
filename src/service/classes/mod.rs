//! A class is a guild that a teacher or an institution manages. Its other members are its pupils.

mod assignments;
mod board;
mod enrolment;
mod joining;
mod managers;
mod pupils;
mod work;

pub use assignments::{AssignmentInput, Task, assignments, delete_assignment, set_assignment, task, tasks};
pub use board::{Board, Cell, Consent, PupilRow, board, taught};
pub(crate) use enrolment::MOST_AT_ONCE;
pub use enrolment::{
    Candidate, Class, accounts_left, enrol, enrol_rows, preview, preview_rows, read_roster, read_sheet,
    shorten_pen_names,
};
pub use joining::{Invitation, invitation, join, set_code};
pub use managers::show_all_handed_in_work;
pub(super) use managers::{follow_role, settle, tell_managers};
pub use pupils::{PupilChanges, ask_guardians, reprint_cards, reset_password, update_pupil};
pub use work::{Marking, begin, hand_in, marking, return_work, take_back};
pub(super) use work::{baseline_for, take_back_item};

use super::guilds::{self, Guild};
use super::now;
use crate::domain::{Actor, Assignment, Error, NotAllowed, Result};
pub use crate::store::classes::Summary;
use crate::store::guilds::Member;
use crate::store::pupils::PupilRecord;
use crate::store::{self, Conn, Tx};

pub(super) fn is_teaching(class: &Guild, actor: &Actor) -> bool {
    class.manages && actor.role.teaches()
}

async fn taught_by(conn: &mut Conn, actor: &Actor, id: &str) -> Result<Guild> {
    let class = guilds::known(conn, actor, id).await?;
    if is_teaching(&class, actor) { Ok(class) } else { Err(NotAllowed::Teacher.into()) }
}

/// Works as [`taught_by`], before a change. An `ADMIN`'s guild becomes a class for good once it is used as one.
async fn teach(tx: &mut Tx, actor: &Actor, id: &str) -> Result<Guild> {
    let class = taught_by(tx, actor, id).await?;
    if !store::classes::is_marked(tx, id).await? {
        store::classes::mark(tx, id).await?;
        settle(tx, id).await?;
    }
    Ok(class)
}

async fn joined_by(conn: &mut Conn, actor: &Actor, id: &str) -> Result<Guild> {
    Some(guilds::known(conn, actor, id).await?).filter(|class| class.has_joined).ok_or(Error::HIDDEN)
}

/// Refuses anyone who has not joined the assignment's class.
async fn assignment_in_class(conn: &mut Conn, actor: &Actor, id: &str) -> Result<(Assignment, Guild)> {
    let assignment = store::assignments::find(conn, id).await?.ok_or(Error::NotFound)?;
    let class = joined_by(conn, actor, &assignment.class_id).await?;
    Ok((assignment, class))
}

async fn managers_of(conn: &mut Conn, class: &str) -> Result<Vec<Member>> {
    Ok(store::guilds::members(conn, class).await?.into_iter().filter(|member| member.manages).collect())
}

/// Returns the pupils by name, with those who have left.
async fn records_of(conn: &mut Conn, class: &str) -> Result<Vec<PupilRecord>> {
    let mut pupils = store::pupils::of_class(conn, class, now()).await?;
    pupils.sort_by_cached_key(|pupil| {
        (
            crate::content::search::slug(&pupil.roster_name),
            pupil.roster_name.clone(),
            pupil.username.to_lowercase(),
        )
    });
    Ok(pupils)
}

async fn pupils_of(conn: &mut Conn, class: &str) -> Result<Vec<PupilRecord>> {
    Ok(records_of(conn, class).await?.into_iter().filter(|pupil| !pupil.has_left).collect())
}

/// Returns each pupil's roster name, followed by their username if another has the same. `pupils` must be in order.
fn distinct_names(pupils: &[PupilRecord]) -> Vec<String> {
    let name = |pupil: &PupilRecord, is_shared| match is_shared {
        true => format!("{} ({})", pupil.roster_name, pupil.username),
        false => pupil.roster_name.clone(),
    };
    let namesakes = pupils.chunk_by(|one, other| one.roster_name == other.roster_name);
    namesakes.flat_map(|same| same.iter().map(move |pupil| name(pupil, same.len() > 1))).collect()
}

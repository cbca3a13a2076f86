//! A class is a guild that a teacher or an institution manages. Its other members are its pupils.

mod assignments;
mod board;
mod joining;
mod pupils;
mod work;

pub use assignments::{AssignmentInput, Task, assignments, delete_assignment, set_assignment, task, tasks};
pub use board::{Board, Cell, Consent, PupilRow, board, taught};
pub use joining::{Invitation, invitation, join, set_code};
pub use pupils::{
    Candidate, Class, accounts_left, ask_guardians, enrol, preview, read_roster, reset_password,
};
pub(super) use work::baseline_for;
pub use work::{Marking, begin, hand_in, marking, return_work};

use super::guilds::{self, Guild};
use crate::domain::{Actor, Assignment, Error, NotAllowed, Result, SiteRole};
pub use crate::store::classes::Summary;
use crate::store::guilds::Member;
use crate::store::{self, Conn};

/// A learner has no power over their classmates, even as a manager.
fn is_teaching(class: &Guild, actor: &Actor) -> bool {
    class.is_class && class.manages && actor.role != SiteRole::Learner
}

async fn taught_by(conn: &mut Conn, actor: &Actor, id: &str) -> Result<Guild> {
    let class = guilds::known(conn, actor, id).await?;
    if is_teaching(&class, actor) { Ok(class) } else { Err(NotAllowed::Teacher.into()) }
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

/// Returns the teachers, and the pupils sorted by name. Pupils who share a name have their usernames appended.
async fn people_of(conn: &mut Conn, class: &str) -> Result<(Vec<Member>, Vec<Member>)> {
    let joined = store::guilds::members(conn, class).await?.into_iter().filter(|member| member.has_joined);
    let (mut teachers, mut pupils): (Vec<_>, Vec<_>) = joined.partition(|member| member.manages);
    teachers.retain(|teacher| teacher.role != SiteRole::Learner);
    pupils.sort_by_cached_key(|pupil| (crate::content::search::slug(&pupil.name), pupil.name.clone()));
    for namesakes in pupils.chunk_by_mut(|one, other| one.name == other.name).filter(|same| same.len() > 1) {
        namesakes.iter_mut().for_each(|pupil| pupil.name = format!("{} ({})", pupil.name, pupil.username));
    }
    Ok((teachers, pupils))
}

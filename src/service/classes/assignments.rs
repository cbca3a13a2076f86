use serde::{Deserialize, Serialize};

use super::{assignment_in_class, is_teaching, joined_by, pupils_of, taught_by, teach};
use crate::content::secret;
use crate::domain::{
    Action, Actor, Assignment, Error, ItemId, ItemRole, Kind, Millis, Problem, PupilWork, Result, UserId,
    WorkState, text,
};
use crate::service::change::Change;
use crate::service::sharing::{self, Accessor};
use crate::service::{App, guilds, now};
use crate::store::audit::AuditAction;
use crate::store::notifications::{self, Notice, NoticeKind};
use crate::store::{self, Tx, assignments, classes, last_changes, pieces};

const MOST_IN_A_CLASS: usize = 200;
const MOST_LISTED: i64 = 100;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct AssignmentInput {
    pub title: String,
    pub brief: String,
    pub due_at: Option<Millis>,
    pub zone: String,
    pub world_id: Option<ItemId>,
}

/// A task is an assignment as it stands for one person.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Task {
    pub assignment: Assignment,
    pub class_name: String,
    pub is_teaching: bool,
    /// This field and the next two describe the person's own work.
    pub state: WorkState,
    pub item_id: Option<ItemId>,
    pub note: Option<String>,
}

impl Task {
    /// Says so if the work was handed in once, and is not now.
    pub(super) fn after(self, lapses: &pieces::Lapses, pupil: &UserId) -> Self {
        let lapse = lapses.get(&(self.assignment.id.clone(), pupil.clone()));
        Self { state: lapse.copied().unwrap_or(self.state), ..self }
    }

    pub(super) fn of(assignment: Assignment, class_name: String, piece: Option<&PupilWork>) -> Self {
        Self {
            state: assignment.state_of(piece, now()),
            item_id: piece.map(|piece| piece.item_id.clone()),
            note: piece.and_then(|piece| piece.note.clone()),
            is_teaching: false,
            assignment,
            class_name,
        }
    }
}

/// Creates an assignment, or changes the one with this id. Work that has been begun stays in its world.
pub async fn set_assignment(
    app: &App,
    actor: &Actor,
    class: &str,
    id: Option<&str>,
    input: AssignmentInput,
) -> Result<Assignment> {
    let mut tx = app.db.write_private().await?;
    let class = teach(&mut tx, actor, class).await?;
    let all = assignments::of_class(&mut tx, &class.id).await?;
    let was = id.map(|id| all.iter().find(|other| other.id == id).ok_or(Error::NotFound)).transpose()?;
    text::at_most("assignments", all.len() + usize::from(was.is_none()), MOST_IN_A_CLASS)?;
    let assignment = Assignment {
        id: id.map_or_else(secret::id, str::to_owned),
        class_id: class.id.clone(),
        title: text::required_line("title", &input.title, text::MAX_TITLE)?,
        brief: text::block("brief", input.brief.trim(), text::MAX_NOTE)?,
        due_at: input.due_at,
        zone: input.zone,
        world_id: input.world_id,
        created_at: was.map_or_else(now, |was| was.created_at),
    };
    if let Some(was) = was {
        if *was == assignment {
            return Ok(assignment);
        }
        note_changes(&mut tx, actor, was, Some(&assignment)).await?;
    }
    if let Some(world) = assignment
        .world_id
        .as_ref()
        .filter(|&world| was.is_none_or(|was| was.world_id.as_ref() != Some(world)))
    {
        share_world(&mut tx, actor, world, &class.id).await?;
    }
    assignments::save(&mut tx, &assignment).await?;
    guilds::record(&mut tx, AuditAction::AssignmentSet, actor, &class, None).await?;
    let pupils: Vec<_> = pupils_of(&mut tx, &class.id).await?.into_iter().map(|pupil| pupil.id).collect();
    pupils.iter().for_each(|pupil| tx.concerns.user(pupil));
    if was.is_none_or(|was| was.due_at != assignment.due_at) {
        let (actor_id, reason) = (Some(actor.id.clone()), Some(assignment.title.clone()));
        let notice = Notice { kind: NoticeKind::AssignmentSet, item_id: None, actor_id, reason, at: now() };
        notifications::add_for_chapter(&mut tx, &pupils, &notice, None).await?;
    }
    tx.commit().await.map(|()| assignment)
}

/// Each field is tracked separately, so two teachers may change different ones. Deleting changes them all.
async fn note_changes(tx: &mut Tx, actor: &Actor, was: &Assignment, now: Option<&Assignment>) -> Result<()> {
    let fields = [
        ("title", now.is_none_or(|now| now.title != was.title)),
        ("brief", now.is_none_or(|now| now.brief != was.brief)),
        ("due_at", now.is_none_or(|now| (now.due_at, &now.zone) != (was.due_at, &was.zone))),
        ("world_id", now.is_none_or(|now| now.world_id != was.world_id)),
    ];
    let changed = Vec::from_iter(fields.into_iter().filter_map(|(field, changes)| changes.then_some(field)));
    last_changes::note_all(tx, &[&was.id], &changed, Some(&actor.id)).await
}

/// Grants the class `viewer`, which lets its pupils write in the world and shows nobody their drafts. An open, public
/// world needs no grant.
async fn share_world(tx: &mut Tx, actor: &Actor, world: &ItemId, class: &str) -> Result<()> {
    let mut change = Change::authorized(tx, actor, world, Action::Read).await?;
    if change.item.kind() != Kind::World {
        return Err(Error::invalid("world_id", Problem::NotAWorld));
    }
    if change.item.is_public() && !change.item.closed {
        return Ok(());
    }
    change.situation().authorize(Action::Grant)?;
    sharing::set_role(&mut change, &Accessor::Guild(class.to_owned()), |given| {
        given.max(Some(ItemRole::Viewer))
    })
    .await
}

/// Pupils keep their work, and the teachers can no longer see it.
pub async fn delete_assignment(app: &App, actor: &Actor, id: &str) -> Result<()> {
    let mut tx = app.db.write_private().await?;
    let (assignment, _) = assignment_in_class(&mut tx, actor, id).await?;
    let class = taught_by(&mut tx, actor, &assignment.class_id).await?;
    note_changes(&mut tx, actor, &assignment, None).await?;
    assignments::remove(&mut tx, id).await?;
    classes::revoke_lapsed_grants(&mut tx, &class.id).await?;
    pupils_of(&mut tx, &class.id).await?.iter().for_each(|pupil| tx.concerns.user(&pupil.id));
    guilds::record(&mut tx, AuditAction::AssignmentDelete, actor, &class, None).await?;
    tx.commit().await
}

/// Lists one class's assignments, newest first.
pub async fn assignments(app: &App, actor: &Actor, class: &str) -> Result<Vec<Task>> {
    let mut conn = app.db.read().await?;
    let class = joined_by(&mut conn, actor, class).await?;
    let (all, own) =
        (assignments::of_class(&mut conn, &class.id).await?, pieces::of_pupil(&mut conn, &actor.id).await?);
    let lapses = pieces::lapses(&mut conn, None, Some(&actor.id)).await?;
    let task = |assignment: Assignment| {
        let piece = own.iter().find(|piece| piece.assignment_id == assignment.id);
        Task {
            is_teaching: is_teaching(&class, actor),
            ..Task::of(assignment, class.name.clone(), piece).after(&lapses, &actor.id)
        }
    };
    Ok(all.into_iter().map(task).collect())
}

pub async fn task(app: &App, actor: &Actor, id: &str) -> Result<Task> {
    let (assignment, _) = assignment_in_class(&mut app.db.read().await?, actor, id).await?;
    assignments(app, actor, &assignment.class_id)
        .await?
        .into_iter()
        .find(|task| task.assignment.id == id)
        .ok_or(Error::NotFound)
}

/// Lists a pupil's assignments in all their classes. Those not yet handed in come first, by due date.
pub async fn tasks(app: &App, actor: &Actor) -> Result<Vec<Task>> {
    let mut conn = app.db.read().await?;
    let all = assignments::set_for(&mut conn, &actor.id, MOST_LISTED).await?;
    if all.is_empty() {
        return Ok(Vec::new());
    }
    let own = pieces::of_pupil(&mut conn, &actor.id).await?;
    let names =
        store::guilds::names(&mut conn, &Vec::from_iter(all.iter().map(|assignment| &assignment.class_id)))
            .await?;
    let lapses = pieces::lapses(&mut conn, None, Some(&actor.id)).await?;
    let task = |assignment: Assignment| {
        let name = names.iter().find(|(id, _)| *id == assignment.class_id).map(|(_, name)| name.clone());
        let piece = own.iter().find(|piece| piece.assignment_id == assignment.id);
        Task::of(assignment, name.unwrap_or_default(), piece).after(&lapses, &actor.id)
    };
    let mut tasks: Vec<_> = all.into_iter().map(task).collect();
    tasks.sort_by_key(|task| match task.state < WorkState::HandedIn {
        true => (false, task.assignment.due_at.unwrap_or(Millis::MAX)),
        false => (true, 0),
    });
    Ok(tasks)
}

//! A pupil begins a piece and hands it in, and a teacher returns it. Nothing here is public, so it needs no consent.

use serde::{Deserialize, Serialize};

use super::{
    Task, assignment_in_class, distinct_names, is_teaching, managers_of, pupils_of, taught_by, tell_managers,
};
use crate::domain::{
    Action, Actor, Assignment, Error, ItemId, ItemRole, ItemType, NotAllowed, NotReady, PupilWork, Result,
    UserId, WrongState, text,
};
use crate::i18n::say;
use crate::service::change::Change;
use crate::service::item::{self, ItemChanges};
use crate::service::{App, ItemView};
use crate::store::audit::{self, AuditAction};
use crate::store::notifications::NoticeKind;
use crate::store::{self, Conn, Tx, assignments, classes, items, pieces, pupils, revisions, users};

/// This describes an item as work for an assignment, to its pupil or their teacher.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Marking {
    pub task: Task,
    pub handed_in_revision: Option<i64>,
    pub was_returned_before: bool,
    /// The pupil has written on since handing it in.
    #[serde(default)]
    pub has_changed_since: bool,
    /// For a teacher, this lists the assignment's handed-in work: the item, its pupil's name, and whether it is still
    /// to be returned.
    pub pile: Vec<(ItemId, String, bool)>,
}

/// Returns the pupil's story for the assignment, and creates it if they have none.
pub async fn begin(app: &App, actor: &Actor, id: &str) -> Result<ItemId> {
    let mut tx = app.db.write_private().await?;
    let (assignment, _, own) = as_pupil(&mut tx, actor, id).await?;
    if let Some(piece) = own.iter().find(|piece| piece.assignment_id == id) {
        return Ok(piece.item_id.clone());
    }
    let shared = items::find_many(&mut tx, &Vec::from_iter(&assignment.world_id)).await?.pop();
    let (world, own_world_id) = match shared.filter(|world| world.trashed.is_none()) {
        Some(world) => (world.id, None),
        None => {
            let in_class = assignments::of_class(&mut tx, &assignment.class_id).await?;
            let for_this_class =
                own.iter().filter(|piece| in_class.iter().any(|other| other.id == piece.assignment_id));
            let earlier = items::find_many(
                &mut tx,
                &Vec::from_iter(for_this_class.flat_map(|piece| &piece.own_world_id)),
            )
            .await?;
            let world = match earlier
                .into_iter()
                .find(|world| world.owner.id == actor.id && world.trashed.is_none())
            {
                Some(world) => world.id,
                None => {
                    // The world may be published, so its name must not say which class the pupil is in.
                    let locale =
                        users::find(&mut tx, &actor.id).await?.ok_or(Error::NotAuthenticated)?.locale();
                    let name = say!(locale, "work-own-world", name = &actor.name);
                    item::create_unmetered(&mut tx, actor, ItemType::World, ItemChanges::titled(&name, None))
                        .await?
                }
            };
            (world.clone(), Some(world))
        }
    };
    let story = item::create_unmetered(
        &mut tx,
        actor,
        ItemType::Story,
        ItemChanges::titled(&assignment.title, Some(world)),
    )
    .await?;
    pieces::save(
        &mut tx,
        &PupilWork { own_world_id, ..PupilWork::new(&assignment, actor.id.clone(), story.clone()) },
    )
    .await?;
    classes::revoke_lapsed_grants(&mut tx, &assignment.class_id).await?;
    pupils::enter(&mut tx, &assignment.class_id, Some(&actor.id)).await?;
    managers_of(&mut tx, &assignment.class_id)
        .await?
        .iter()
        .for_each(|teacher| tx.concerns.user(&teacher.id));
    tx.commit().await.map(|()| story)
}

/// Records the current revision as handed in, and gives the class's teachers `member`. Until something has been handed
/// in, `item` may be any item of the pupil's own. It defaults to the one that they began.
pub async fn hand_in(app: &App, actor: &Actor, id: &str, item: Option<ItemId>) -> Result<Task> {
    let begun = |own: Vec<PupilWork>| own.into_iter().find(|piece| piece.assignment_id == id);
    let (.., own) = as_pupil(&mut app.db.read().await?, actor, id).await?;
    let item = item.or(begun(own).map(|piece| piece.item_id)).ok_or(WrongState::NoWorkYet)?;
    item::room::settle_item(app, &item).await?;

    let mut tx = app.db.write_private().await?;
    let (assignment, class_name, own) = as_pupil(&mut tx, actor, id).await?;
    let mut change = Change::authorized(&mut tx, actor, &item, Action::HandIn).await?;
    if own.iter().any(|piece| piece.item_id == item && piece.assignment_id != id) {
        return Err(WrongState::WorkTaken.into());
    }
    let mut piece = match begun(own) {
        Some(piece) if piece.item_id == item => piece,
        Some(piece) if piece.handed_in_revision.is_some() => return Err(WrongState::OtherWorkHandedIn.into()),
        _ => PupilWork::new(&assignment, actor.id.clone(), item.clone()),
    };
    let revision = change.item.working.revision;
    if !revisions::outline(change.tx, &item, revision).await?.has_text(change.item.kind()) {
        return Err(Error::NotReady(NotReady::NothingToHandIn));
    }
    let is_news = piece.is_returned || piece.handed_in_revision != Some(revision);
    piece.first_handed_in_at.get_or_insert(change.now);
    (piece.handed_in_revision, piece.is_returned) = (Some(revision), false);
    pieces::save(change.tx, &piece).await?;
    pupils::enter(change.tx, &assignment.class_id, Some(&actor.id)).await?;
    classes::revoke_lapsed_grants(change.tx, &assignment.class_id).await?;
    for teacher in managers_of(change.tx, &assignment.class_id).await? {
        change.tx.concerns.user(&teacher.id);
        if !teacher.role.marks_work() {
            continue;
        }
        classes::let_teacher_read(change.tx, &assignment.class_id, &teacher.id, Some(&item), change.now)
            .await?;
        if is_news {
            change.tell(&teacher.id, NoticeKind::HandedIn, None).await?;
        }
    }
    if is_news {
        change.audit(AuditAction::ItemHandIn, None).await?;
    }
    tx.concerns.item(&item);
    tx.commit().await.map(|()| Task::of(assignment, class_name, Some(&piece)))
}

/// Ends the teachers' sight of the pupil's work for this assignment. It can be handed in again.
pub async fn take_back(app: &App, actor: &Actor, id: &str) -> Result<()> {
    let mut tx = app.db.write_private().await?;
    let (.., own) = as_pupil(&mut tx, actor, id).await?;
    let piece = own.iter().find(|piece| piece.assignment_id == id && piece.handed_in_revision.is_some());
    take_back_item(&mut tx, &piece.ok_or(WrongState::NothingToTakeBack)?.item_id, &actor.id).await?;
    tx.commit().await
}

/// Does nothing unless the item is handed in.
pub(in crate::service) async fn take_back_item(tx: &mut Tx, item: &ItemId, by: &UserId) -> Result<()> {
    let Some(mut piece) =
        pieces::with_item(tx, item).await?.filter(|piece| piece.handed_in_revision.is_some())
    else {
        return Ok(());
    };
    let assignment = assignments::find(tx, &piece.assignment_id).await?.ok_or(Error::NotFound)?;
    // Saving it as handed in first forgets that it was ever in the trash.
    pieces::save(tx, &piece).await?;
    piece.take_back();
    pieces::save(tx, &piece).await?;
    classes::revoke_lapsed_grants(tx, &assignment.class_id).await?;
    audit::add(tx, audit::Entry::now(AuditAction::ItemTakeBack, Some(by)).on_item(item)).await?;
    tell_managers(
        tx,
        &assignment.class_id,
        NoticeKind::WorkTakenBack,
        Some(&piece.pupil_id),
        &assignment.title,
    )
    .await
}

/// Returns work to its pupil, who can revise it and hand it in again. `revision` is the one that the teacher read.
pub async fn return_work(
    app: &App,
    actor: &Actor,
    item: &ItemId,
    revision: Option<i64>,
    note: Option<&str>,
) -> Result<()> {
    let mut tx = app.db.write_private().await?;
    let mut change = Change::authorized(&mut tx, actor, item, Action::ReturnWork).await?;
    let mut piece = pieces::with_item(change.tx, item).await?.ok_or(WrongState::NotHandedIn)?;
    let assignment = assignments::find(change.tx, &piece.assignment_id).await?.ok_or(Error::NotFound)?;
    taught_by(change.tx, actor, &assignment.class_id).await?;
    let handed_in = piece.handed_in_revision.filter(|_| !piece.is_returned).ok_or(WrongState::NotHandedIn)?;
    if revision.is_some_and(|read| read != handed_in) {
        return Err(WrongState::HandedInAgain.into());
    }
    (piece.is_returned, piece.returned_revision, piece.note) =
        (true, Some(handed_in), text::note("reason", note)?);
    pieces::save(change.tx, &piece).await?;
    change.tx.concerns.item(&piece.item_id);
    change.audit(AuditAction::ItemReturn, None).await?;
    change.tell_owner(NoticeKind::Returned, piece.note).await?;
    tx.commit().await
}

/// Returns `None` unless the item is for an assignment and the actor is its pupil or, after hand-in, their teacher.
pub async fn marking(app: &App, actor: &Actor, item: &ItemView) -> Result<Option<Marking>> {
    let mut conn = app.db.read().await?;
    let Some((piece, assignment, class)) = concerning(&mut conn, actor, item).await? else { return Ok(None) };
    let (mut pile, is_teaching) = (Vec::new(), !item.is_mine);
    if is_teaching {
        let all = pieces::of_class(&mut conn, &class.id).await?;
        let pupils = pupils_of(&mut conn, &class.id).await?;
        for (pupil, name) in pupils.iter().zip(distinct_names(&pupils)) {
            let theirs =
                all.iter().find(|other| other.assignment_id == assignment.id && other.pupil_id == pupil.id);
            let handed_in = theirs.filter(|other| other.handed_in_revision.is_some());
            pile.extend(handed_in.map(|other| (other.item_id.clone(), name, !other.is_returned)));
        }
    }
    let lapses = pieces::lapses(&mut conn, None, Some(&piece.pupil_id)).await?;
    Ok(Some(Marking {
        task: Task {
            is_teaching,
            ..Task::of(assignment, class.name, Some(&piece)).after(&lapses, &piece.pupil_id)
        },
        has_changed_since: piece.handed_in_revision.is_some_and(|revision| revision != item.revision),
        handed_in_revision: piece.handed_in_revision,
        was_returned_before: piece.returned_revision.is_some(),
        pile,
    }))
}

/// Returns the revision that a pupil and their teacher compare the work with.
pub(in crate::service) async fn baseline_for(
    conn: &mut Conn,
    actor: &Actor,
    item: &ItemView,
) -> Result<Option<i64>> {
    Ok(concerning(conn, actor, item).await?.and_then(|(piece, ..)| piece.baseline()))
}

async fn concerning(
    conn: &mut Conn,
    actor: &Actor,
    item: &ItemView,
) -> Result<Option<(PupilWork, Assignment, store::guilds::Guild)>> {
    if item.my_role < Some(ItemRole::Member) {
        return Ok(None);
    }
    let Some(piece) = pieces::with_item(conn, &item.id).await? else { return Ok(None) };
    let assignment = assignments::find(conn, &piece.assignment_id).await?.ok_or(Error::NotFound)?;
    let class = store::guilds::find(conn, &assignment.class_id, &actor.id).await?.filter(|class| {
        if item.is_mine {
            class.has_joined
        } else {
            is_teaching(class, actor) && piece.handed_in_revision.is_some()
        }
    });
    Ok(class.map(|class| (piece, assignment, class)))
}

/// Returns the assignment, the name of its class, and all of this pupil's work.
async fn as_pupil(conn: &mut Conn, actor: &Actor, id: &str) -> Result<(Assignment, String, Vec<PupilWork>)> {
    let (assignment, class) = assignment_in_class(conn, actor, id).await?;
    if class.manages {
        return Err(NotAllowed::Pupil.into());
    }
    Ok((assignment, class.name, pieces::of_pupil(conn, &actor.id).await?))
}

//! Who manages a class, and which of them can read its work.

use std::collections::BTreeSet;

use super::managers_of;
use crate::domain::{Result, SiteRole, UserId};
use crate::service::jobs::{self, Job};
use crate::service::{App, now};
use crate::store::notifications::{self, Notice, NoticeKind};
use crate::store::{Tx, classes, guilds, items, last_changes, pupils, users};

/// Applies the rules of a class after any change to a guild's members or to their site roles. Only teachers,
/// institutions and `ADMIN`s manage a class, and it passes to the `ADMIN`s if none does. Its teachers, and nobody else,
/// can read what is handed in.
pub(in crate::service) async fn settle(tx: &mut Tx, guild: &str) -> Result<()> {
    let Some((_, name)) = guilds::names(tx, &[&guild.to_owned()]).await?.pop() else { return Ok(()) };
    let managers = managers_of(tx, guild).await?;
    if managers.iter().any(|manager| matches!(manager.role, SiteRole::Teacher | SiteRole::Institution)) {
        classes::mark(tx, guild).await?;
    }
    if classes::is_marked(tx, guild).await? {
        for manager in managers.iter().filter(|manager| !manager.role.teaches()) {
            guilds::admit(tx, guild, &manager.id, false, now()).await?;
            last_changes::record(tx, &[guild, &manager.id.0], "membership", None).await?;
            notifications::add(tx, &manager.id, &notice(NoticeKind::NoLongerManager, None, &name)).await?;
        }
        if !managers.iter().any(|manager| manager.role.teaches()) {
            for admin in users::active_admins(tx).await? {
                guilds::invite(tx, guild, &admin).await?;
                guilds::admit(tx, guild, &admin, true, now()).await?;
                notifications::add(tx, &admin, &notice(NoticeKind::ClassPassed, None, &name)).await?;
            }
        }
    } else if !managers.iter().any(|manager| manager.role.teaches()) {
        return Ok(());
    }
    pupils::enter(tx, guild, None).await?;
    classes::revoke_lapsed_grants(tx, guild).await?;
    for manager in managers_of(tx, guild).await? {
        tx.concerns.user(&manager.id);
        if manager.role.marks_work() {
            show_handed_in_work(tx, guild, &name, &manager.id).await?;
        }
    }
    Ok(())
}

/// Each pupil whose work the teacher could not read before gets one notice.
async fn show_handed_in_work(tx: &mut Tx, class: &str, class_name: &str, teacher: &UserId) -> Result<()> {
    let shown = classes::let_teacher_read(tx, class, teacher, None, now()).await?;
    let mut pupils = BTreeSet::new();
    for batch in Vec::from_iter(&shown).chunks(1_000) {
        pupils.extend(items::find_many(tx, batch).await?.into_iter().map(|item| item.owner.id));
    }
    if pupils.is_empty() {
        return Ok(());
    }
    let notice = notice(NoticeKind::WorkSeenBy, Some(teacher), class_name);
    notifications::add_for_chapter(tx, &Vec::from_iter(pupils), &notice, None).await
}

/// Call this once a person's site role has changed. Whoever can no longer teach is out of the classes that they managed.
pub(in crate::service) async fn follow_role(tx: &mut Tx, person: &UserId, role: SiteRole) -> Result<()> {
    for guild in guilds::joined_by(tx, person).await? {
        if guild.manages && !role.teaches() && classes::is_marked(tx, &guild.id).await? {
            guilds::remove_member(tx, &guild.id, person).await?;
            pupils::remove(tx, &guild.id, person).await?;
            notifications::add(tx, person, &notice(NoticeKind::NoLongerManager, None, &guild.name)).await?;
        }
        settle(tx, &guild.id).await?;
    }
    Ok(())
}

/// Lets the `ADMIN`s read the work of classes that an upgrade has passed to them.
pub async fn show_all_handed_in_work(app: &App) -> Result<()> {
    let waiting = classes::with_unseen_work(&mut app.db.read().await?).await?;
    for class in waiting {
        let show = async {
            let mut tx = app.db.write_private().await?;
            settle(&mut tx, &class).await?;
            tx.commit().await
        };
        jobs::attempt(app, Job::Pupils, &class, now(), show).await?;
    }
    Ok(())
}

/// `about` is the name of the class or of the assignment.
pub(in crate::service) async fn tell_managers(
    tx: &mut Tx,
    class: &str,
    kind: NoticeKind,
    pupil: Option<&UserId>,
    about: &str,
) -> Result<()> {
    for manager in managers_of(tx, class).await? {
        notifications::add(tx, &manager.id, &notice(kind, pupil, about)).await?;
    }
    Ok(())
}

fn notice(kind: NoticeKind, actor: Option<&UserId>, about: &str) -> Notice {
    Notice { kind, item_id: None, actor_id: actor.cloned(), reason: Some(about.to_owned()), at: now() }
}

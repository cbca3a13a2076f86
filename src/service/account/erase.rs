use std::collections::BTreeMap;

use super::profile::confirm_password;
use crate::domain::{Actor, Error, ItemType, Mark, Result, UserId, WrongState};
use crate::service::change::Change;
use crate::service::{App, classes, item, now};
use crate::store::audit::{self, AuditAction};
use crate::store::notifications::NoticeKind;
use crate::store::{dependents, guilds, personal, retraction, transfers, users};

/// Permanently erases an account and all that it owns, published or not. Other people's items in its worlds stay and
/// wait for a new home, and its edits to their items stay unsigned. An item with co-writers passes to one of them.
pub async fn erase(app: &App, actor: &Actor, password: &str) -> Result<()> {
    confirm_password(app, actor, password).await?;
    let mut tx = app.db.write().await?;
    let user = users::find(&mut tx, &actor.id).await?.ok_or(Error::NotAuthenticated)?;
    if user.actor().is_admin() && users::count_active_admins(&mut tx).await? == 1 {
        return Err(WrongState::LastAdmin.into());
    }
    let mut inheritances = personal::heirs(&mut tx, &user.id).await?;
    let worlds: Vec<_> = inheritances.extract_if(.., |(_, of_type, _)| *of_type == ItemType::World).collect();
    let mut by_heir = BTreeMap::<_, Vec<_>>::new();
    for (item, _, heir) in inheritances {
        by_heir.entry(heir).or_default().push(item);
    }
    let mark = Mark { at: now(), by: user.id.clone(), reason: None };
    for (heir, items) in by_heir {
        retraction::pass_on(&mut tx, &items, &mark, &heir).await?;
    }
    for (world, _, heir) in worlds {
        pass_on(Change::load(&mut tx, actor, &world).await?, &heir).await?;
    }
    personal::erase_all_but_worlds(&mut tx, &user.id).await?;
    for world in personal::worlds_of(&mut tx, &user.id).await? {
        let mut change = Change::load(&mut tx, actor, &world).await?;
        if change.item.trashed.is_none() {
            dependents::tell_homeless(change.tx, &world, change.now).await?;
            change.item.trash(&actor.id, None, change.now);
            change.save().await?;
        }
        personal::erase_world(&mut tx, &world).await?;
    }
    let joined = guilds::joined_by(&mut tx, &user.id).await?;
    personal::erase_account(&mut tx, &user).await?;
    for class in joined.iter().filter(|guild| guild.is_class) {
        classes::settle(&mut tx, &class.id).await?;
        if !class.manages {
            classes::tell_managers(&mut tx, &class.id, NoticeKind::PupilErased, None, &class.name).await?;
        }
    }
    audit::add(&mut tx, audit::Entry::now(AuditAction::UserDelete, None)).await?;
    tx.commit().await?;
    crate::store::command::go_in_steps().await?;
    item::remove_hidden(app, &user.id, &user.id.0).await
}

/// Hands an item to its heir, whatever their quota. It becomes private, since the heir has not asked to publish it.
async fn pass_on(mut change: Change<'_>, heir: &UserId) -> Result<()> {
    let heir = users::find(change.tx, heir).await?.ok_or(Error::Internal)?.owner();
    if change.item.live.is_some() {
        let mark = change.mark(None);
        change.item.unpublish(mark);
    }
    transfers::remove(change.tx, &change.item.id).await?;
    change.item.hand_to(heir, change.now);
    change.audit(AuditAction::TransferAccept, None).await?;
    change.tell_owner(NoticeKind::Inherited, None).await?;
    change.save().await.map(drop)
}

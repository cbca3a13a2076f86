use super::{Accessor, People, resolve};
use crate::domain::{
    Action, Actor, Error, ItemId, ItemRole, Kind, Named, NotAllowed, Problem, Result, SiteRole, UserId,
    WrongState,
};
use crate::service::change::Change;
use crate::service::publishing::{self, BatchResult};
use crate::service::{App, Changed};
use crate::store::audit::{self, AuditAction};
use crate::store::notifications::{self, Notice, NoticeKind};
use crate::store::{Conn, access, classes, grants, guilds, last_changes, users};

/// The second element is the id of a guild.
type Whom<'a> = (&'a People, Option<&'a str>);

/// Sets the role of each accessor. An entity's first grant makes it restricted, unless `keep_inherited`.
pub async fn grant(
    app: &App,
    actor: &Actor,
    id: &ItemId,
    accessors: &[Accessor],
    role: ItemRole,
    keep_inherited: bool,
) -> Result<Changed> {
    grant_by(app, actor, id, accessors, |_| role, keep_inherited).await
}

/// Works as [`grant`], but whoever has been given a higher role keeps it.
pub(crate) async fn grant_at_least(
    app: &App,
    actor: &Actor,
    id: &ItemId,
    accessors: &[Accessor],
    role: ItemRole,
    keep_inherited: bool,
) -> Result<Changed> {
    grant_by(app, actor, id, accessors, |given| given.unwrap_or(role).max(role), keep_inherited).await
}

async fn grant_by(
    app: &App,
    actor: &Actor,
    id: &ItemId,
    accessors: &[Accessor],
    new_role: impl Fn(Option<ItemRole>) -> ItemRole,
    keep_inherited: bool,
) -> Result<Changed> {
    let mut tx = app.db.write_private().await?;
    let mut change = Change::authorized(&mut tx, actor, id, Action::Grant).await?;
    let is_first = grants::on(change.tx, &[id]).await?.is_empty();
    for accessor in accessors {
        set_role(&mut change, accessor, |given| Some(new_role(given))).await?;
    }
    let restricts =
        is_first && !keep_inherited && change.item.kind() == Kind::Entity && !change.item.restricted;
    let changed = if restricts { switch(change, true).await? } else { change.unchanged() };
    tx.commit().await?;
    Ok(changed)
}

/// Raises these people to a role on several items. It lowers nobody and restricts nothing.
pub async fn grant_many(
    app: &App,
    actor: &Actor,
    ids: Vec<ItemId>,
    people: &People,
    role: ItemRole,
) -> Result<Vec<BatchResult>> {
    grant_many_with_guild(app, actor, ids, (people, None), role).await
}

/// If a guild is given, the list of people may be empty.
pub async fn grant_many_with_guild(
    app: &App,
    actor: &Actor,
    ids: Vec<ItemId>,
    whom: Whom<'_>,
    role: ItemRole,
) -> Result<Vec<BatchResult>> {
    require_known(app, whom).await?;
    let mut outcomes = Vec::new();
    for index in publishing::worlds_first(app, actor, &ids).await? {
        let is_share = role == ItemRole::Viewer;
        outcomes.push((
            index,
            adjust(app, actor, &ids[index], whom, is_share, |given| given.max(Some(role))).await.map(drop),
        ));
    }
    publishing::results(app, actor, &ids, outcomes).await
}

pub(crate) async fn require_known(app: &App, whom: Whom<'_>) -> Result<()> {
    accessors(&mut app.db.read().await?, whom).await.map(drop)
}

/// Revoking the last grant does not make a restricted item inherit again.
pub async fn revoke(app: &App, actor: &Actor, id: &ItemId, accessor: &Accessor) -> Result<Changed> {
    let mut tx = app.db.write_private().await?;
    let mut change = Change::authorized(&mut tx, actor, id, Action::Grant).await?;
    set_role(&mut change, accessor, |_| None).await?;
    let changed = change.unchanged();
    tx.commit().await?;
    Ok(changed)
}

/// Grants `viewer` on a private item. It never lowers a role and never restricts the item.
pub async fn share(app: &App, actor: &Actor, id: &ItemId, people: &People) -> Result<Changed> {
    adjust(app, actor, id, (people, None), true, |given| given.max(Some(ItemRole::Viewer))).await
}

/// Takes back a share, and leaves any higher role.
pub async fn unshare(app: &App, actor: &Actor, id: &ItemId, people: &People) -> Result<Changed> {
    adjust(app, actor, id, (people, None), false, |given| given.filter(|&role| role > ItemRole::Viewer)).await
}

/// Only an `owner` may let in people who would inherit `owner`.
pub async fn set_restricted(app: &App, actor: &Actor, id: &ItemId, restricted: bool) -> Result<Changed> {
    let mut tx = app.db.write_private().await?;
    let change = Change::authorized(&mut tx, actor, id, Action::Grant).await?;
    if change.item.kind() == Kind::World {
        return Err(Error::invalid("restricted", Problem::Unsupported));
    }
    if !restricted && change.situation().role != Some(ItemRole::Owner) {
        let graphs = access::ancestry(change.tx, id).await?.graphs();
        if graphs.values().any(|graph| {
            graph.role(id) < Some(ItemRole::Owner) && graph.role_if(id, false) == Some(ItemRole::Owner)
        }) {
            return Err(NotAllowed::OwnerRole.into());
        }
    }
    let changed = if change.item.restricted == restricted {
        change.unchanged()
    } else {
        switch(change, restricted).await?
    };
    tx.commit().await?;
    Ok(changed)
}

async fn switch(mut change: Change<'_>, restricted: bool) -> Result<Changed> {
    change.item.restricted = restricted;
    change
        .audit(if restricted { AuditAction::AccessRestrict } else { AuditAction::AccessInherit }, None)
        .await?;
    change.save().await
}

async fn adjust(
    app: &App,
    actor: &Actor,
    id: &ItemId,
    whom: Whom<'_>,
    is_share: bool,
    new_role: impl Fn(Option<ItemRole>) -> Option<ItemRole>,
) -> Result<Changed> {
    let mut tx = app.db.write_private().await?;
    let mut change = Change::authorized(&mut tx, actor, id, Action::Grant).await?;
    if is_share && change.item.is_public() {
        return Err(WrongState::AlreadyPublic.into());
    }
    for accessor in accessors(change.tx, whom).await? {
        if accessor != Accessor::User(change.item.owner.id.clone()) {
            set_role(&mut change, &accessor, &new_role).await?;
        }
    }
    let changed = change.unchanged();
    tx.commit().await?;
    Ok(changed)
}

async fn accessors(conn: &mut Conn, (people, guild): Whom<'_>) -> Result<Vec<Accessor>> {
    let is_guild_alone = guild.is_some() && people.ids.is_empty() && people.usernames.is_empty();
    let users = if is_guild_alone { Vec::new() } else { resolve(conn, people).await? };
    Ok(users
        .into_iter()
        .map(|user| Accessor::User(user.id))
        .chain(guild.map(|id| Accessor::Guild(id.to_owned())))
        .collect())
}

/// An `admin` gives and takes any role but `owner`.
pub(in crate::service) async fn set_role(
    change: &mut Change<'_>,
    accessor: &Accessor,
    new_role: impl Fn(Option<ItemRole>) -> Option<ItemRole>,
) -> Result<()> {
    let id = change.item.id.clone();
    let given = grants::on(change.tx, &[&id])
        .await?
        .into_iter()
        .find(|grant| grant.accessor == *accessor)
        .map(|grant| grant.role);
    let role = new_role(given);
    if role == given {
        return Ok(());
    }
    if role.max(given) == Some(ItemRole::Owner) && change.situation().role != Some(ItemRole::Owner) {
        return Err(NotAllowed::OwnerRole.into());
    }
    let (name, affected) = match accessor {
        Accessor::User(user) => {
            let person = users::find(change.tx, user).await?;
            if person.as_ref().is_some_and(|person| person.role == SiteRole::Institution) {
                return Err(NotAllowed::InstitutionText.into());
            }
            if role < Some(ItemRole::Member) && classes::handed_in_to(change.tx, &id, user).await?.is_some() {
                return Err(WrongState::HandedInToThem.into());
            }
            (person.map(|person| person.username), vec![user.clone()])
        }
        Accessor::Guild(guild) => {
            let joined = guilds::members(change.tx, guild)
                .await?
                .into_iter()
                .filter(|member| member.has_joined && member.role != SiteRole::Institution);
            (
                guilds::names(change.tx, &[guild]).await?.pop().map(|(_, name)| name),
                joined.map(|member| member.id).collect(),
            )
        }
    };
    let name = name.ok_or(Error::invalid("accessor_id", Problem::NoAccessor))?;
    let (Accessor::User(UserId(holder)) | Accessor::Guild(holder)) = accessor;
    last_changes::note(change.tx, &[&id.0, holder], "role", Some(&change.actor.id)).await?;
    grants::set(change.tx, &id, accessor, role, change.now).await?;

    let (audit_action, detail) = role.map_or((AuditAction::AccessRevoke, name.clone()), |role| {
        (AuditAction::AccessGrant, format!("{name}: {}", role.name()))
    });
    let [from, to] = [given, role].map(|role| role.map_or("", Named::name).to_owned());
    let changes = vec![audit::Altered { field: "role".to_owned(), from, to }];
    audit::add(
        change.tx,
        audit::Entry {
            changes,
            ..audit::Entry::now(audit_action, Some(&change.actor.id)).on_item(&id).saying(detail)
        },
    )
    .await?;
    // Someone who has lost a role is told so, but not on what.
    let kind = if role.is_some() { NoticeKind::Granted } else { NoticeKind::Revoked };
    let notice = Notice {
        kind,
        item_id: role.map(|_| id),
        actor_id: Some(change.actor.id.clone()),
        reason: None,
        at: change.now,
    };
    for user in affected.iter().filter(|&user| *user != change.actor.id) {
        notifications::add(change.tx, user, &notice).await?;
    }
    Ok(())
}

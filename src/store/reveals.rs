//! To whom each secret has been revealed.

use std::collections::{HashMap, HashSet};

use super::grants::Accessor;
use super::sql::{Sql, columns};
use super::{Conn, Tx};
use crate::domain::{Actor, ItemId, ItemRole, Result, UserId, ViewedRole};

crate::old_name!(type Confidant = Recipient);

#[derive(Clone, Debug, PartialEq)]
pub struct Recipient {
    pub accessor: Accessor,
    /// This is a pen name, or a guild's name.
    pub name: String,
}

/// Returns each recipient with the id of the secret that was revealed to them.
pub async fn on(conn: &mut Conn, item: &ItemId) -> Result<Vec<(String, Recipient)>> {
    Sql::new(
        "SELECT r.secret_id, r.user_id, COALESCE(r.guild_id, ''), COALESCE(u.name, g.name)
         FROM reveals r LEFT JOIN users u ON u.id = r.user_id LEFT JOIN guilds g ON g.id = r.guild_id WHERE r.item_id = ? ORDER BY 4",
    )
    .bind(item)
    .all(conn, |row| {
        let (secret, user, guild): (_, Option<UserId>, _) = (row.take()?, row.take()?, row.take()?);
        Ok((secret, Recipient { accessor: user.map_or(Accessor::Guild(guild), Accessor::User), name: row.take()? }))
    })
    .await
}

/// Returns the ids of the secrets revealed to this person on each item, directly or through a guild.
pub async fn told_to(
    conn: &mut Conn,
    actor: &Actor,
    items: &[&ItemId],
) -> Result<HashMap<ItemId, HashSet<String>>> {
    let Some(ViewedRole { person: Some((person, _)), viewer, .. }) = &actor.guise else {
        return revealed_to(conn, &actor.id, items).await;
    };
    let (mut theirs, own) =
        (revealed_to(conn, person, items).await?, revealed_to(conn, viewer, items).await?);
    let roles = super::access::graph_of(conn, viewer, &Vec::from_iter(theirs.keys())).await?;
    for (item, secrets) in theirs.iter_mut().filter(|(item, _)| roles.role(item) < Some(ItemRole::Editor)) {
        secrets.retain(|secret| own.get(item).is_some_and(|own| own.contains(secret)));
    }
    Ok(theirs)
}

async fn revealed_to(
    conn: &mut Conn,
    person: &UserId,
    items: &[&ItemId],
) -> Result<HashMap<ItemId, HashSet<String>>> {
    let mut told = HashMap::<_, HashSet<_>>::new();
    for batch in items.chunks(10_000) {
        let sql = Sql::new("SELECT g.item_id, g.secret_id FROM reveals g WHERE g.item_id IN")
            .list(batch)
            .push("AND")
            .granted_to(person);
        for (item, secret) in sql.all(conn, |row| Ok((row.take()?, row.take()?))).await? {
            told.entry(item).or_default().insert(secret);
        }
    }
    Ok(told)
}

pub async fn set(tx: &mut Tx, item: &ItemId, secret: &str, accessors: &[Accessor]) -> Result<()> {
    Sql::new("DELETE FROM reveals WHERE item_id = ? AND secret_id = ?")
        .bind(item)
        .bind(secret)
        .run(tx)
        .await?;
    for accessor in accessors {
        let (user, guild) = match accessor {
            Accessor::User(user) => (Some(user), None),
            Accessor::Guild(guild) => (None, Some(guild)),
        };
        let row = columns!["item_id" => item, "secret_id" => secret, "user_id" => user, "guild_id" => guild];
        Sql::insert("reveals", row).push("ON CONFLICT DO NOTHING").run(tx).await?;
    }
    Ok(())
}

//! The two sides of access: a graph for the domain to judge, and the same rule as a filter for lists.

use super::sql::Sql;
use super::{Conn, Tx};
use crate::domain::{AccessGraph, ItemId, ItemRole, Named, Origin, Relation, Result, UserId};

/// One query, however deep the containers go.
pub async fn graph(conn: &mut Conn, user: &UserId, items: &[&ItemId]) -> Result<AccessGraph> {
    let mut graph = AccessGraph::default();
    if items.is_empty() {
        return Ok(graph);
    }
    let rows = Sql::new("WITH RECURSIVE above (id) AS (SELECT id FROM items WHERE id IN")
        .list(items)
        .push(
            "UNION SELECT p.parent_id FROM above JOIN item_parents p ON p.item_id = above.id)
             SELECT i.id, i.owner_id, i.creator_id, i.restricted, i.trashed_at,
                    p.parent_id, p.relation, g.role, g.guild_id
             FROM above JOIN items i ON i.id = above.id
             LEFT JOIN item_parents p ON p.item_id = i.id
             LEFT JOIN grants g ON g.item_id = i.id AND",
        )
        .granted_to(user)
        .all(conn, |row| {
            let item: (ItemId, UserId, UserId) = (row.take()?, row.take()?, row.take()?);
            let state: (bool, Option<i64>) = (row.take()?, row.take()?);
            let parent: (Option<ItemId>, Option<Relation>) = (row.take()?, row.take()?);
            let grant: (Option<ItemRole>, Option<String>) = (row.take()?, row.take()?);
            Ok((item, state, parent, grant))
        })
        .await?;
    for ((id, owner, creator), (restricted, trashed_at), (parent, relation), (role, guild)) in rows {
        let node = graph.0.entry(id).or_default();
        node.restricted = restricted;
        node.trashed = trashed_at.is_some();
        node.parents.extend(parent.zip(relation));
        node.held.extend(role.map(|role| (guild.map_or(Origin::Grant, Origin::Guild), role)));
        if owner == *user {
            node.held.insert((Origin::Owner, ItemRole::Owner));
        } else if creator == *user {
            node.held.insert((Origin::Creator, ItemRole::Owner));
        }
    }
    Ok(graph)
}

/// Opens a query with `reach`: the ids of all items outside the trash on which the person has a role.
pub(super) fn with_reach(user: Option<&UserId>) -> Sql {
    let Some(user) = user else {
        return Sql::new("WITH reach (id) AS (SELECT id FROM items WHERE 1 = 0)");
    };
    Sql::new(
        "WITH RECURSIVE reach (id) AS (
           SELECT id FROM items WHERE (owner_id = ? OR creator_id = ?) AND trashed_at IS NULL
           UNION SELECT i.id FROM grants g JOIN items i ON i.id = g.item_id WHERE i.trashed_at IS NULL AND",
    )
    .bind(user)
    .bind(user)
    .granted_to(user)
    .push(
        "UNION SELECT i.id FROM reach
           JOIN item_parents p ON p.parent_id = reach.id
           JOIN items i ON i.id = p.item_id WHERE i.restricted = 0 AND i.trashed_at IS NULL)",
    )
}

impl Sql {
    fn granted_to(self, user: &UserId) -> Self {
        self.push(
            "(g.user_id = ? OR g.guild_id IN
               (SELECT guild_id FROM guild_members WHERE user_id = ? AND joined_at IS NOT NULL))",
        )
        .bind(user)
        .bind(user)
    }
}

pub async fn set_parents(tx: &mut Tx, item: &ItemId, parents: &[(&ItemId, Relation)]) -> Result<()> {
    Sql::new("DELETE FROM item_parents WHERE item_id = ?").bind(item).run(tx).await?;
    for (parent, relation) in parents {
        Sql::new(
            "INSERT INTO item_parents (item_id, parent_id, relation) SELECT ?, id, ? FROM items WHERE id = ?",
        )
        .bind(item)
        .bind(relation.name())
        .bind(parent)
        .run(tx)
        .await?;
    }
    Ok(())
}

//! The two sides of access: a graph for the domain to judge, and the same rule as a filter for lists.

use std::collections::HashMap;

use super::Conn;
use super::sql::{Row, Sql};
use crate::domain::{AccessGraph, AccessNode, Actor, ItemId, ItemRole, Origin, Result, UserId, ViewedRole};

/// This takes one query, however deeply containers nest.
pub async fn graph(conn: &mut Conn, actor: &Actor, items: &[&ItemId]) -> Result<AccessGraph> {
    let Some(guise) = &actor.guise else { return graph_of(conn, &actor.id, items).await };
    let Some((person, _)) = &guise.person else {
        let mut graph = graph_of(conn, &actor.id, items).await?;
        graph.0.entry(guise.item.clone()).and_modify(|node| node.held.extend([(Origin::Grant, guise.role)]));
        return Ok(graph);
    };
    let (theirs, own) = (graph_of(conn, person, items).await?, graph_of(conn, &guise.viewer, items).await?);
    let lower = |id: &ItemId| {
        let held = theirs.role(id).min(own.role(id)).map(|role| (Origin::Grant, role));
        (id.clone(), AccessNode { held: held.into_iter().collect(), ..AccessNode::default() })
    };
    Ok(AccessGraph(theirs.0.keys().map(lower).collect()))
}

pub(crate) async fn graph_of(conn: &mut Conn, user: &UserId, items: &[&ItemId]) -> Result<AccessGraph> {
    let mut ancestry = Ancestry::default();
    for batch in items.chunks(10_000) {
        let sql = above(batch).push("g.user_id").push(NODES).push("AND").granted_to(user);
        sql.each(conn, |row| ancestry.add(row)).await?;
    }
    Ok(ancestry.graph_with(|holder| holder.is_none_or(|holder| holder == user)))
}

/// Loads an item and its ancestors, with everyone's roles on them.
pub async fn ancestry(conn: &mut Conn, item: &ItemId) -> Result<Ancestry> {
    let members = "LEFT JOIN guild_members m ON m.guild_id = g.guild_id AND m.joined_at IS NOT NULL
        LEFT JOIN users u ON u.id = COALESCE(g.user_id, m.user_id) AND u.role <> 'INSTITUTION'";
    let mut ancestry = Ancestry::load(conn, above(&[item]).push("u.id").push(NODES).push(members)).await?;
    ancestry.holdings.retain(|holding| holding.holder.is_some());
    Ok(ancestry)
}

/// Returns everyone with a role on an item whose `column` is among `ids`, treating trashed items like any other.
pub(super) async fn holders(conn: &mut Conn, column: &'static str, ids: &[&ItemId]) -> Result<Vec<UserId>> {
    let sql = Sql::new("WITH RECURSIVE above (id) AS (SELECT id FROM items WHERE").push(column).push("IN").list(ids).push(
        "UNION SELECT p.parent_id FROM above CROSS JOIN items i CROSS JOIN item_parents p
             WHERE i.id = above.id AND i.restricted = 0 AND p.item_id = i.id)
         SELECT i.owner_id FROM above CROSS JOIN items i WHERE i.id = above.id
         UNION SELECT i.creator_id FROM above CROSS JOIN items i WHERE i.id = above.id
         UNION SELECT u.id FROM above CROSS JOIN grants g
             LEFT JOIN guild_members m ON m.guild_id = g.guild_id AND m.joined_at IS NOT NULL
             LEFT JOIN users u ON u.id = COALESCE(g.user_id, m.user_id) AND u.role <> 'INSTITUTION' WHERE g.item_id = above.id",
    );
    Ok(sql.values::<Option<UserId>>(conn).await?.into_iter().flatten().collect())
}

#[derive(Clone, Debug, Default)]
pub struct Ancestry {
    /// This graph has the items and their parents, but no roles.
    pub shape: AccessGraph,
    holdings: Vec<Holding>,
}

#[derive(Clone, Debug)]
struct Holding {
    /// This is `None` for a guild's grant, if the query did not ask who is in the guild.
    holder: Option<UserId>,
    item: ItemId,
    origin: Origin,
    role: ItemRole,
}

const NODES: &str = "
    FROM above JOIN items i ON i.id = above.id
    LEFT JOIN item_parents p ON p.item_id = i.id
    LEFT JOIN grants g ON g.item_id = i.id";

/// Begins a query. The caller adds the last column of the `SELECT`, which is the grant's holder.
fn above(items: &[&ItemId]) -> Sql {
    Sql::new("WITH RECURSIVE above (id) AS (SELECT id FROM items WHERE id IN").list(items).push(
        "UNION SELECT p.parent_id FROM above JOIN item_parents p ON p.item_id = above.id)
         SELECT i.id, i.owner_id, i.creator_id, i.restricted, i.trashed_at, p.parent_id, p.relation, g.role, g.guild_id,",
    )
}

impl Ancestry {
    /// Returns a graph for each person who has any role here.
    pub fn graphs(&self) -> HashMap<UserId, AccessGraph> {
        let holders = self.holdings.iter().filter_map(|holding| holding.holder.clone());
        let mut graphs: HashMap<_, _> = holders.map(|holder| (holder, AccessGraph::default())).collect();
        for (user, graph) in &mut graphs {
            *graph = self.graph_with(|holder| holder == Some(user));
        }
        graphs
    }

    fn graph_with(&self, is_theirs: impl Fn(Option<&UserId>) -> bool) -> AccessGraph {
        let mut graph = self.shape.clone();
        for Holding { item, origin, role, .. } in
            self.holdings.iter().filter(|holding| is_theirs(holding.holder.as_ref()))
        {
            graph.0.entry(item.clone()).or_default().held.insert((origin.clone(), *role));
        }
        graph
    }

    async fn load(conn: &mut Conn, sql: Sql) -> Result<Self> {
        let mut ancestry = Self::default();
        sql.each(conn, |row| ancestry.add(row)).await?;
        Ok(ancestry)
    }

    fn add(&mut self, row: &mut Row) -> Result<()> {
        let (item, owner, creator): (ItemId, UserId, UserId) = (row.take()?, row.take()?, row.take()?);
        let mut hold =
            |holder, origin, role| self.holdings.push(Holding { holder, item: item.clone(), origin, role });
        if !self.shape.0.contains_key(&item) {
            if creator != owner {
                hold(Some(creator), Origin::Creator, ItemRole::Owner);
            }
            hold(Some(owner), Origin::Owner, ItemRole::Owner);
        }
        let node = self.shape.0.entry(item.clone()).or_default();
        node.restricted = row.take()?;
        node.trashed = row.take::<Option<i64>>()?.is_some();
        node.parents.extend(row.take::<Option<_>>()?.zip(row.take::<Option<_>>()?));
        let (role, guild, holder): (Option<ItemRole>, Option<String>, _) =
            (row.take()?, row.take()?, row.take()?);
        if let Some(role) = role {
            hold(holder, guild.map_or(Origin::Grant, Origin::Guild), role);
        }
        Ok(())
    }
}

/// Opens a query with `reach`: the ids of all items outside the trash on which the person has a role. `CROSS JOIN`
/// makes SQLite join in the order written. Left to itself, it scans every item at each step.
pub(super) fn with_reach(actor: &Actor) -> Sql {
    let sql = Sql::new("WITH RECURSIVE");
    match &actor.guise {
        Some(ViewedRole { person: Some((person, _)), viewer, .. }) => sql
            .reach("theirs", person, None)
            .push(",")
            .reach("own", viewer, None)
            .push(", reach (id) AS (SELECT id FROM theirs INTERSECT SELECT id FROM own)"),
        guise => sql.reach("reach", &actor.id, guise.as_ref().map(|guise| &guise.item)),
    }
}

impl Sql {
    fn reach(self, name: &'static str, user: &UserId, also: Option<&ItemId>) -> Self {
        self.push(name).push(
            "(id) AS (
               SELECT id FROM items WHERE (owner_id = ? OR creator_id = ? OR id = ?) AND trashed_at IS NULL
               UNION SELECT i.id FROM grants g CROSS JOIN items i WHERE i.id = g.item_id AND i.trashed_at IS NULL AND",
).bind(user).bind(user).bind(also).granted_to(user).push("UNION SELECT i.id FROM").push(name).push(
            "reached CROSS JOIN item_parents p CROSS JOIN items i
             WHERE p.parent_id = reached.id AND i.id = p.item_id AND i.restricted = 0 AND i.trashed_at IS NULL)",
)
    }

    /// An institution sees statuses and never text, so no grant reaches one.
    pub(super) fn granted_to(self, user: &UserId) -> Self {
        self.push(
            "(g.user_id = ? OR g.guild_id IN
               (SELECT guild_id FROM guild_members WHERE user_id = ? AND joined_at IS NOT NULL))
             AND NOT EXISTS (SELECT 1 FROM users WHERE id = ? AND role = 'INSTITUTION')",
        )
        .bind(user)
        .bind(user)
        .bind(user)
    }
}

//! The search index: FTS5 on SQLite, and GIN on PostgreSQL.

use super::access::with_reach;
use super::db::Backend;
use super::sql::{Sql, columns};
use super::{Conn, Tx};
use crate::content::search::{Query, Term};
use crate::domain::{Actor, ItemId, Result};

/// A presence says which of an item's two versions contain a part.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Presence {
    pub working: bool,
    pub live: bool,
}

pub struct Part<'a> {
    pub digest: &'a str,
    pub text_hash: Option<&'a str>,
    pub weight: i64,
    pub presence: Presence,
    pub words: String,
}

/// Returns the digest and presence of each of the item's parts.
pub async fn parts(conn: &mut Conn, item: &ItemId) -> Result<Vec<(String, Presence)>> {
    Sql::new("SELECT DISTINCT digest, working, live FROM search_parts WHERE item_id = ?")
        .bind(item)
        .all(conn, |row| Ok((row.take()?, Presence { working: row.take()?, live: row.take()? })))
        .await
}

pub async fn add(tx: &mut Tx, item: &ItemId, part: Part<'_>) -> Result<()> {
    let row = columns![
        "item_id" => item,
        "digest" => part.digest,
        "text_hash" => part.text_hash,
        "weight" => part.weight,
        "working" => part.presence.working,
        "live" => part.presence.live,
        "words" => part.words,
    ];
    Sql::insert("search_parts", row).run(tx).await.map(drop)
}

/// Neither version has a secret's part, so a search finds it only for someone who knows that secret.
pub(crate) async fn add_secret(
    tx: &mut Tx,
    item: &ItemId,
    digest: &str,
    secret: &str,
    words: String,
) -> Result<()> {
    let row = columns![
    "item_id" => item, "digest" => digest, "secret_id" => secret, "weight" => 1_i64, "working" => false, "live" => false, "words" => words,
    ];
    Sql::insert("search_parts", row).run(tx).await.map(drop)
}

pub(crate) struct SecretMatch {
    pub part: i64,
    pub item: ItemId,
    pub secret: String,
}

/// Returns the secrets that match, in the items that this person has a role on. They may not know them.
pub(crate) async fn matching_secrets(
    conn: &mut Conn,
    actor: &Actor,
    query: &Query,
) -> Result<Vec<SecretMatch>> {
    with_reach(actor)
        .push("SELECT id, item_id, secret_id FROM search_parts WHERE secret_id IS NOT NULL AND")
        .matches(query, conn.backend)
        .push("AND item_id || '' IN (SELECT id FROM reach)")
        .all(conn, |row| Ok(SecretMatch { part: row.take()?, item: row.take()?, secret: row.take()? }))
        .await
}

/// Counts the secrets of each item in a world that has any, in the order of the items' names.
pub(crate) async fn secrets_within(conn: &mut Conn, world: &ItemId) -> Result<Vec<(ItemId, i64)>> {
    Sql::new(
        "SELECT i.id, COUNT(DISTINCT s.secret_id) FROM item_parents p CROSS JOIN items i CROSS JOIN search_parts s
         WHERE p.parent_id = ? AND i.id = p.item_id AND i.trashed_at IS NULL AND s.item_id = i.id AND s.secret_id IS NOT NULL
         GROUP BY i.id, i.working_name ORDER BY i.working_name",
).bind(world).all(conn, |row| Ok((row.take()?, row.take()?))).await
}

/// A part that neither version has is removed.
pub async fn set_presence(tx: &mut Tx, item: &ItemId, digest: &str, presence: Presence) -> Result<()> {
    let sql = match presence {
        Presence { working: false, live: false } => Sql::new("DELETE FROM search_parts"),
        Presence { working, live } => {
            Sql::new("UPDATE search_parts SET working = ?, live = ?").bind(working).bind(live)
        }
    };
    sql.push("WHERE item_id = ? AND digest = ?").bind(item).bind(digest).run(tx).await.map(drop)
}

/// Returns the hashes of these items' chapters that match, in either version.
pub async fn matching_texts(
    conn: &mut Conn,
    items: &[&ItemId],
    query: &Query,
) -> Result<Vec<(ItemId, String)>> {
    let sql =
        Sql::new("SELECT item_id, text_hash FROM search_parts WHERE text_hash IS NOT NULL AND item_id IN")
            .list(items);
    sql.push("AND").matches(query, conn.backend).all(conn, |row| Ok((row.take()?, row.take()?))).await
}

impl Sql {
    /// Joins `m`, which ranks each version of the item `i` by the weightiest part that matches, then by how many do.
    /// The rank uses no statistic of other items, so the order reveals nothing about private ones.
    /// The working version also has the parts `known_secrets`.
    pub(super) fn join_matches(self, query: &Query, known_secrets: &[i64], backend: Backend) -> Self {
        self.push(
            "JOIN (SELECT item_id, CAST(MAX(weight * working) * 10000 + SUM(working) AS BIGINT) AS working,
                          CAST(MAX(weight * live) * 10000 + SUM(live) AS BIGINT) AS live
                   FROM (SELECT item_id, weight, live, CASE WHEN id IN",
        )
        .list(known_secrets.iter().copied())
        .push("THEN 1 ELSE working END AS working FROM search_parts WHERE")
        .matches(query, backend)
        .push(") found GROUP BY item_id) m ON m.item_id = i.id")
    }

    fn matches(self, query: &Query, backend: Backend) -> Self {
        let term = |Term { text, is_prefix }: &Term| {
            let (quote, prefix) = backend.pick(('"', "*"), ('\'', ":*"));
            format!("{quote}{text}{quote}{}", if *is_prefix { prefix } else { "" })
        };
        let terms = query.terms.iter().map(term).collect::<Vec<_>>().join(backend.pick(" AND ", " & "));
        self.push(backend.pick(
            "id IN (SELECT rowid FROM search_words WHERE search_words MATCH ?)",
            "array_to_tsvector(string_to_array(words, ' ')) @@ CAST(? AS tsquery)",
        ))
        .bind(terms)
    }
}

//! The search index: FTS5 on SQLite, and GIN on PostgreSQL.

use super::db::Backend;
use super::sql::{Sql, columns};
use super::{Conn, Tx};
use crate::content::search::{Query, Term};
use crate::domain::{ItemId, Result};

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
    pub(super) fn join_matches(self, query: &Query, backend: Backend) -> Self {
        self.push(
            "JOIN (SELECT item_id, CAST(MAX(weight * working) * 10000 + SUM(working) AS BIGINT) AS working,
                          CAST(MAX(weight * live) * 10000 + SUM(live) AS BIGINT) AS live
                   FROM search_parts WHERE",
        )
        .matches(query, backend)
        .push("GROUP BY item_id) m ON m.item_id = i.id")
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

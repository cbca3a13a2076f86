//! An item's words: each save's outline, the texts it names, and the saves that lost a conflict.

use std::collections::{HashMap, HashSet};

use super::page::SortKey;
use super::sql::{Sql, columns, corrupt, json};
use super::subjects::Subjects;
use super::{Conn, Page, PageRequest, Tx};
use crate::domain::{Chapter, ItemId, Millis, Outline, Result, UserId, secrets};

pub struct Revision {
    pub number: i64,
    pub version: i64,
    pub author_id: UserId,
    pub created_at: Millis,
    pub outline: Outline,
}

pub struct Conflict {
    pub id: String,
    pub author_id: UserId,
    pub base_revision: i64,
    pub created_at: Millis,
    pub outline: Outline,
}

pub async fn next_number(conn: &mut Conn, item: &ItemId) -> Result<i64> {
    Sql::new("SELECT COALESCE(MAX(number), 0) + 1 FROM revisions WHERE item_id = ?")
        .bind(item)
        .value(conn)
        .await
}

pub async fn add(tx: &mut Tx, item: &ItemId, revision: &Revision) -> Result<()> {
    let row = columns![
        "item_id" => item,
        "number" => revision.number,
        "version" => revision.version,
        "author_id" => revision.author_id,
        "created_at" => revision.created_at,
        "outline" => json(&revision.outline)?,
        "time_index" => revision.outline.time_index,
        "event_count" => revision.outline.events.len() as i64,
    ];
    Sql::insert("revisions", row).run(tx).await.map(drop)
}

pub async fn add_texts(tx: &mut Tx, item: &ItemId, texts_by_hash: &HashMap<String, String>) -> Result<()> {
    for (hash, body) in texts_by_hash {
        let row = columns!["item_id" => item, "hash" => hash, "body" => body];
        Sql::insert("texts", row).push("ON CONFLICT DO NOTHING").run(tx).await?;
    }
    Ok(())
}

pub async fn outline(conn: &mut Conn, item: &ItemId, revision: i64) -> Result<Outline> {
    let found = outlines(conn, &HashSet::from([(item.clone(), revision)])).await?;
    found.into_values().next().ok_or_else(|| corrupt("a version's revision is missing"))
}

/// Returns the latest outline that had this chapter, or a secret with this id.
pub(crate) async fn last_outline_with(
    conn: &mut Conn,
    item: &ItemId,
    chapter: &str,
) -> Result<Option<Outline>> {
    Sql::new(
        "SELECT outline FROM revisions WHERE item_id = ? AND outline LIKE ? ORDER BY number DESC LIMIT 1",
    )
    .bind(item)
    .bind(format!(r#"%id":"{chapter}"%"#))
    .first(conn, |row| row.json())
    .await
}

/// Of the outlines saved after `revision`, visits the latest thousand with secret passages, newest first, and then
/// those with other secrets.
pub(crate) async fn each_with_secrets_after(
    conn: &mut Conn,
    item: &ItemId,
    revision: i64,
    mut visit: impl FnMut(Outline),
) -> Result<()> {
    for pattern in [r#"%"whole_hash"%"#, r#"%"templates"%:::%"#, r#"%"secret":true%"#] {
        Sql::new("SELECT outline FROM revisions WHERE item_id = ? AND number > ? AND outline LIKE ? ORDER BY number DESC LIMIT 1000")
            .bind(item)
            .bind(revision)
            .bind(pattern)
            .each(conn, |row| row.json().map(&mut visit))
            .await?;
    }
    Ok(())
}

pub async fn outlines(
    conn: &mut Conn,
    wanted: &HashSet<(ItemId, i64)>,
) -> Result<HashMap<(ItemId, i64), Outline>> {
    let mut found = HashMap::new();
    // SQLite limits an expression to a depth of 1000.
    for batch in wanted.iter().collect::<Vec<_>>().chunks(600) {
        let sql = Sql::new("SELECT item_id, number, outline FROM revisions WHERE")
            .about(|| Subjects::items(batch.iter().map(|(id, _)| id)))
            .any_of("(item_id = ? AND number = ?)", batch.iter().map(|(id, number)| (id, number)));
        found.extend(sql.all(conn, |row| Ok(((row.take()?, row.take()?), row.json()?))).await?);
    }
    Ok(found)
}

/// This column is `r.outline`, or only `r.number` if the outline is too large to load with many others.
pub(super) const OUTLINE_IF_SMALL: &str =
    "CASE WHEN OCTET_LENGTH(r.outline) > 100000 THEN CAST(r.number AS TEXT) ELSE r.outline END";

/// Returns the outline that [`OUTLINE_IF_SMALL`] gave, or else its number.
pub(super) fn small_outline(column: &str) -> Result<Result<Outline, i64>> {
    match column.parse() {
        Ok(number) => Ok(Err(number)),
        Err(_) => serde_json::from_str(column).map(Ok).map_err(corrupt),
    }
}

/// Works as [`outlines`], for a list. A large outline is loaded by itself, and keeps only the start of each event's text.
pub(crate) async fn outlines_for_list(
    conn: &mut Conn,
    wanted: &HashSet<(ItemId, i64)>,
) -> Result<HashMap<(ItemId, i64), Outline>> {
    const EVENT_CHARS: usize = 200;
    let mut found = HashMap::new();
    for batch in wanted.iter().collect::<Vec<_>>().chunks(600) {
        let sql = Sql::new("SELECT item_id, number,")
            .push(OUTLINE_IF_SMALL)
            .push("FROM revisions r WHERE")
            .about(|| Subjects::items(batch.iter().map(|(id, _)| id)))
            .any_of("(item_id = ? AND number = ?)", batch.iter().map(|(id, number)| (id, number)));
        let rows = sql
            .all(conn, |row| Ok((row.take()?, row.take()?, small_outline(&row.take::<String>()?)?)))
            .await?;
        for (id, number, small) in rows {
            let outline = match small {
                Ok(outline) => outline,
                Err(_) => {
                    let mut large = outline(conn, &id, number).await?;
                    large
                        .events
                        .iter_mut()
                        .for_each(|event| event.text = event.text.chars().take(EVENT_CHARS).collect());
                    large
                }
            };
            found.insert((id, number), outline);
        }
    }
    Ok(found)
}

/// Returns the text of each chapter, without any secret, in the same order.
pub async fn texts(conn: &mut Conn, item: &ItemId, chapters: &[Chapter]) -> Result<Vec<String>> {
    if chapters.is_empty() {
        return Ok(Vec::new());
    }
    let by_hash: HashMap<String, String> =
        Sql::new("SELECT hash, body FROM texts WHERE item_id = ? AND hash IN")
            .about(|| Subjects::items([item]))
            .bind(item)
            .list(chapters.iter().map(|chapter| &chapter.text_hash))
            .all(conn, |row| Ok((row.take()?, row.take()?)))
            .await?
            .into_iter()
            .collect();
    let text_of = |chapter: &Chapter| by_hash.get(&chapter.text_hash).cloned();
    chapters
        .iter()
        .map(|chapter| text_of(chapter).ok_or_else(|| corrupt("a chapter's text is missing")))
        .collect()
}

/// Works like [`texts`], but includes the secrets that each chapter lists.
pub async fn written_texts(conn: &mut Conn, item: &ItemId, chapters: &[Chapter]) -> Result<Vec<String>> {
    let as_written =
        |chapter: &Chapter| Chapter { text_hash: chapter.written_hash().clone(), ..Chapter::default() };
    let whole = texts(conn, item, &Vec::from_iter(chapters.iter().map(as_written))).await?;
    let listed = |(text, chapter): (String, &Chapter)| match chapter.whole_hash {
        Some(_) => {
            secrets::keeping(&text, |index| chapter.secrets.iter().any(|secret| secret.index == index))
        }
        None => text,
    };
    Ok(whole.into_iter().zip(chapters).map(listed).collect())
}

pub async fn text(conn: &mut Conn, item: &ItemId, hash: &str) -> Result<String> {
    let found = Sql::new("SELECT body FROM texts WHERE item_id = ? AND hash = ?")
        .bind(item)
        .bind(hash)
        .values(conn)
        .await?
        .pop();
    found.ok_or_else(|| corrupt("a text is missing"))
}

/// Loads one text, by hash, from each of several items.
pub async fn text_of_each(conn: &mut Conn, wanted: &[(&ItemId, &String)]) -> Result<HashMap<ItemId, String>> {
    let sql = Sql::new("SELECT item_id, body FROM texts WHERE")
        .about(|| Subjects::items(wanted.iter().map(|(id, _)| *id)))
        .any_of("(item_id = ? AND hash = ?)", wanted.iter().copied());
    Ok(sql.all(conn, |row| Ok((row.take()?, row.take()?))).await?.into_iter().collect())
}

pub async fn history(conn: &mut Conn, item: &ItemId, page: &PageRequest) -> Result<Page<Revision>> {
    let sort = SortKey::newest_first("number");
    Sql::new("")
        .select_sorted(sort)
        .push("number, version, author_id, created_at, outline FROM revisions WHERE item_id = ?")
        .bind(item)
        .page(conn, sort, page, |row| {
            Ok(Revision {
                number: row.get("number")?,
                version: row.get("version")?,
                author_id: row.get("author_id")?,
                created_at: row.get("created_at")?,
                outline: row.get_json("outline")?,
            })
        })
        .await
}

#[derive(Clone, Debug)]
pub struct Save {
    pub revision: i64,
    pub author_id: UserId,
    pub author_name: String,
    pub at: Millis,
}

/// Returns the newest first.
pub async fn saves(conn: &mut Conn, item: &ItemId) -> Result<Vec<Save>> {
    Sql::new(
        "SELECT r.number, r.author_id, u.name AS author_name, r.created_at
         FROM revisions r JOIN users u ON u.id = r.author_id WHERE r.item_id = ? ORDER BY 1 DESC",
    )
    .bind(item)
    .all(conn, |row| {
        Ok(Save {
            revision: row.get("number")?,
            author_id: row.get("author_id")?,
            author_name: row.get("author_name")?,
            at: row.get("created_at")?,
        })
    })
    .await
}

pub async fn authors(conn: &mut Conn, item: &ItemId) -> Result<Vec<UserId>> {
    Sql::new("SELECT DISTINCT author_id FROM revisions WHERE item_id = ?").bind(item).values(conn).await
}

pub async fn edited_by(conn: &mut Conn, user: &UserId, items: &[&ItemId]) -> Result<HashSet<ItemId>> {
    if items.is_empty() {
        return Ok(HashSet::new());
    }
    let sql =
        Sql::new("SELECT DISTINCT item_id FROM revisions WHERE author_id = ? AND item_id IN").bind(user);
    Ok(sql.list(items).values(conn).await?.into_iter().collect())
}

pub async fn add_conflict(tx: &mut Tx, item: &ItemId, conflict: &Conflict) -> Result<()> {
    let row = columns![
        "id" => conflict.id,
        "item_id" => item,
        "author_id" => conflict.author_id,
        "base_revision" => conflict.base_revision,
        "created_at" => conflict.created_at,
        "outline" => json(&conflict.outline)?,
    ];
    Sql::insert("conflicts", row).run(tx).await.map(drop)
}

pub async fn conflicts(conn: &mut Conn, item: &ItemId, page: &PageRequest) -> Result<Page<Conflict>> {
    let sort = SortKey { key: "created_at", id: "id", descending: true };
    Sql::new("")
        .select_sorted(sort)
        .push("id, author_id, base_revision, created_at, outline FROM conflicts WHERE item_id = ?")
        .bind(item)
        .page(conn, sort, page, |row| {
            Ok(Conflict {
                id: row.get("id")?,
                author_id: row.get("author_id")?,
                base_revision: row.get("base_revision")?,
                created_at: row.get("created_at")?,
                outline: row.get_json("outline")?,
            })
        })
        .await
}

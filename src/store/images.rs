use super::sql::{Row, Sql, columns};
use super::{Conn, Tx};
use crate::content::image::Prepared;
use crate::domain::{ItemId, Millis, Result, UserId};

#[derive(Clone, Debug)]
pub struct Image {
    pub id: String,
    pub media_type: String,
    pub width: i64,
    pub height: i64,
    pub size: i64,
}

const COLUMNS: &str = "SELECT id, media_type, width, height, size";

/// Returns false if the item already has the image.
pub async fn add(
    tx: &mut Tx,
    item: &ItemId,
    id: &str,
    image: &Prepared,
    uploader: &UserId,
    at: Millis,
) -> Result<bool> {
    let row = columns![
        "item_id" => item,
        "id" => id,
        "uploader_id" => uploader,
        "media_type" => image.media_type,
        "width" => i64::from(image.width),
        "height" => i64::from(image.height),
        "size" => (image.full.len() + image.small.len()) as i64,
        "created_at" => at,
        "small" => image.small,
        "whole" => image.full,
    ];
    Ok(Sql::insert("images", row).push("ON CONFLICT DO NOTHING").run(tx).await? > 0)
}

pub async fn copy(
    tx: &mut Tx,
    from: &ItemId,
    to: &ItemId,
    ids: &[&String],
    uploader: &UserId,
) -> Result<bool> {
    let sql = Sql::new(
        "INSERT INTO images (item_id, uploader_id, id, media_type, width, height, size, created_at, small, whole)
         SELECT ?, ?, id, media_type, width, height, size, created_at, small, whole FROM images WHERE item_id = ? AND id IN",
    );
    Ok(sql.bind(to).bind(uploader).bind(from).list(ids).run(tx).await? > 0)
}

/// Returns the newest first.
pub async fn of_item(conn: &mut Conn, item: &ItemId) -> Result<Vec<Image>> {
    Sql::new(COLUMNS)
        .push("FROM images WHERE item_id = ? ORDER BY created_at DESC")
        .bind(item)
        .all(conn, read)
        .await
}

pub async fn load(conn: &mut Conn, item: &ItemId, id: &str, small: bool) -> Result<Option<(Image, Vec<u8>)>> {
    Sql::new(COLUMNS)
        .push(if small { ", CASE WHEN LENGTH(small) > 0 THEN small ELSE whole END" } else { ", whole" })
        .push("AS bytes FROM images WHERE item_id = ? AND id = ?")
        .bind(item)
        .bind(id)
        .first(conn, |row| Ok((read(row)?, row.get("bytes")?)))
        .await
}

pub(crate) async fn is_uploaded_by(conn: &mut Conn, item: &ItemId, id: &str, user: &UserId) -> Result<bool> {
    let sql = Sql::new("SELECT COUNT(*) FROM images WHERE item_id = ? AND id = ? AND uploader_id = ?");
    sql.bind(item).bind(id).bind(user).value(conn).await
}

pub async fn bytes_used_by(conn: &mut Conn, uploader: &UserId) -> Result<i64> {
    Sql::new("SELECT CAST(COALESCE(SUM(size), 0) AS BIGINT) FROM images WHERE uploader_id = ?")
        .bind(uploader)
        .value(conn)
        .await
}

/// Returns whether any save names the image, including a save that lost a conflict.
pub async fn is_in_history(conn: &mut Conn, item: &ItemId, id: &str) -> Result<bool> {
    let sql = Sql::new(
        "SELECT COUNT(*) FROM (SELECT outline FROM revisions WHERE item_id = ? UNION ALL SELECT outline FROM conflicts WHERE item_id = ?) saves
         WHERE outline LIKE ?",
    );
    sql.bind(item).bind(item).bind(format!("%\"{id}\"%")).value(conn).await
}

pub async fn remove(tx: &mut Tx, item: &ItemId, id: &str) -> Result<bool> {
    Ok(Sql::new("DELETE FROM images WHERE item_id = ? AND id = ?").bind(item).bind(id).run(tx).await? > 0)
}

fn read(row: &mut Row) -> Result<Image> {
    Ok(Image {
        id: row.get("id")?,
        media_type: row.get("media_type")?,
        width: row.get("width")?,
        height: row.get("height")?,
        size: row.get("size")?,
    })
}

use super::sql::{Row, Sql, columns, json};
use super::{Conn, Tx};
use crate::domain::{Result, Settings};

pub async fn load(conn: &mut Conn) -> Result<Settings> {
    Ok(Sql::new("SELECT value FROM settings WHERE name = 'site'")
        .first(conn, Row::json)
        .await?
        .unwrap_or_default())
}

pub async fn save(tx: &mut Tx, settings: &Settings) -> Result<()> {
    Sql::upsert("settings", 1, columns!["name" => "site", "value" => json(settings)?]).run(tx).await.map(drop)
}

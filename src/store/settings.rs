use super::sql::{Row, Sql, columns, json};
use super::subjects::Subjects;
use super::{Conn, Tx};
use crate::domain::{Result, Settings};

pub async fn load(conn: &mut Conn) -> Result<Settings> {
    Ok(Sql::new("SELECT value FROM settings WHERE name = 'site'")
        .about(|| Subjects::NONE)
        .first(conn, Row::json)
        .await?
        .unwrap_or_default())
}

pub async fn save(tx: &mut Tx, settings: &Settings) -> Result<()> {
    Sql::upsert("settings", 1, columns!["name" => "site", "value" => json(settings)?]).run(tx).await.map(drop)
}

/// The policy is Markdown, and empty until someone writes it. It is stored apart, since few pages need it.
pub async fn policy(conn: &mut Conn) -> Result<String> {
    Ok(Sql::new("SELECT value FROM settings WHERE name = 'policy'")
        .first(conn, Row::take)
        .await?
        .unwrap_or_default())
}

pub async fn save_policy(tx: &mut Tx, policy: &str) -> Result<()> {
    Sql::upsert("settings", 1, columns!["name" => "policy", "value" => policy]).run(tx).await.map(drop)
}

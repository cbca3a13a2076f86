//! How this installation's backups and its test of mail went.

use serde::{Deserialize, Serialize};

use super::sql::{Row, Sql, columns, json};
use super::{Conn, Tx};
use crate::domain::{Millis, Result};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Upkeep {
    pub mail_test: Option<Trial>,
    /// The test went through this server, and says nothing about any other.
    pub mail_server: String,
    pub last_backup: Option<Backup>,
    /// This is the last backup that the server made, or tried to make.
    pub backup_trial: Option<Trial>,
    pub is_backup_wanted: bool,
    /// While a node is making a backup, it keeps this time in the future.
    pub backing_up_until: Millis,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Trial {
    pub at: Millis,
    pub failure: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Backup {
    pub at: Millis,
    pub file: String,
    pub bytes: u64,
    pub is_checked: bool,
}

pub async fn load(conn: &mut Conn) -> Result<Upkeep> {
    Ok(Sql::new("SELECT value FROM upkeep WHERE name = 'site'")
        .first(conn, Row::json)
        .await?
        .unwrap_or_default())
}

pub async fn save(tx: &mut Tx, upkeep: &Upkeep) -> Result<()> {
    Sql::upsert("upkeep", 1, columns!["name" => "site", "value" => json(upkeep)?]).run(tx).await.map(drop)
}

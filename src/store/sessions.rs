//! The store behind tower-sessions. It goes through [`Db`] so that it shares the one way to write.

use async_trait::async_trait;
use tower_sessions::SessionStore;
use tower_sessions::session::{Id, Record};
use tower_sessions::session_store::{Error as StoreError, Result as StoreResult};

use super::Db;
use super::sql::{Row, Sql, columns, json};
use crate::content::secret::digest;
use crate::domain::{Error, Result};

#[derive(Clone)]
pub struct Sessions(pub Db);

impl Sessions {
    async fn write(&self, id: &Id, sql: Sql) -> Result<()> {
        let mut tx = self.0.write_beside(&[&key(id)]).await?;
        sql.run(&mut tx).await?;
        tx.commit().await
    }
}

/// Only a digest of the cookie is stored, so a copy of the database signs nobody in.
fn key(id: &Id) -> String {
    digest(&id.to_string())
}

#[async_trait]
impl SessionStore for Sessions {
    /// Ids are 128 random bits, so there is no collision to look for.
    async fn create(&self, record: &mut Record) -> StoreResult<()> {
        self.save(record).await
    }

    async fn save(&self, record: &Record) -> StoreResult<()> {
        let stored = json(&Record { id: Id(0), ..record.clone() })?;
        let expires_at = record.expiry_date.unix_timestamp() * 1000;
        let row = columns!["id" => key(&record.id), "record" => stored, "expires_at" => expires_at];
        Ok(self.write(&record.id, Sql::upsert("sessions", 1, row)).await?)
    }

    async fn load(&self, id: &Id) -> StoreResult<Option<Record>> {
        let sql = Sql::new("SELECT record FROM sessions WHERE id = ? AND expires_at > ?");
        let sql = sql.bind(key(id)).bind(jiff::Timestamp::now().as_millisecond());
        let record = sql.first(&mut self.0.read().await?, Row::json::<Record>).await?;
        Ok(record.map(|record| Record { id: *id, ..record }))
    }

    async fn delete(&self, id: &Id) -> StoreResult<()> {
        Ok(self.write(id, Sql::new("DELETE FROM sessions WHERE id = ?").bind(key(id))).await?)
    }
}

impl std::fmt::Debug for Sessions {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str("Sessions")
    }
}

impl From<Error> for StoreError {
    fn from(_: Error) -> Self {
        Self::Backend("the database failed".to_owned())
    }
}

//! Mail that is yet to be sent.

use serde::{Deserialize, Serialize};

use super::sql::{Sql, columns};
use super::{Conn, Tx};
use crate::domain::{Millis, Result};

crate::old_name!(type Letter = OutgoingEmail);

#[derive(Clone, Debug)]
pub struct OutgoingEmail {
    pub id: String,
    pub recipient: String,
    pub subject: String,
    pub body: String,
    pub created_at: Millis,
    pub attempts: i64,
    /// The recipient can stop emails of this kind at this link, if there is one.
    pub unsubscribe: Option<String>,
}

pub async fn add(tx: &mut Tx, email: &OutgoingEmail) -> Result<()> {
    let row = columns![
        "id" => email.id,
        "recipient" => email.recipient,
        "subject" => email.subject,
        "body" => email.body,
        "created_at" => email.created_at,
        "due_at" => email.created_at,
        "unsubscribe" => email.unsubscribe,
    ];
    Sql::insert("outbox", row).run(tx).await.map(drop)
}

pub async fn next_due(conn: &mut Conn, now: Millis) -> Result<Option<OutgoingEmail>> {
    next_due_except(conn, now, &[]).await
}

pub(crate) async fn next_due_except(
    conn: &mut Conn,
    now: Millis,
    set_aside: &[String],
) -> Result<Option<OutgoingEmail>> {
    Sql::new("SELECT id, recipient, subject, body, created_at, attempts, unsubscribe FROM outbox WHERE due_at <= ?").bind(now).except("id", set_aside).push("ORDER BY due_at LIMIT 1")
        .first(conn, |row| {
            Ok(OutgoingEmail {
                id: row.get("id")?,
                recipient: row.get("recipient")?,
                subject: row.get("subject")?,
                body: row.get("body")?,
                created_at: row.get("created_at")?,
                attempts: row.get("attempts")?,
                unsubscribe: row.get("unsubscribe")?,
            })
        })
        .await
}

pub async fn count_attempt(tx: &mut Tx, id: &str, next_due_at: Millis) -> Result<()> {
    Sql::new("UPDATE outbox SET attempts = attempts + 1, failure = NULL, due_at = ? WHERE id = ?")
        .bind(next_due_at)
        .bind(id)
        .run(tx)
        .await
        .map(drop)
}

pub async fn remove(tx: &mut Tx, id: &str) -> Result<()> {
    Sql::new("DELETE FROM outbox WHERE id = ?").bind(id).run(tx).await.map(drop)
}

pub async fn count(conn: &mut Conn) -> Result<i64> {
    Sql::new("SELECT COUNT(*) FROM outbox").value(conn).await
}

pub async fn note_failure(tx: &mut Tx, id: &str, cause: &str) -> Result<()> {
    Sql::new("UPDATE outbox SET failure = ? WHERE id = ?").bind(cause).bind(id).run(tx).await.map(drop)
}

/// This summarizes the emails that failed for one cause.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Stuck {
    pub cause: String,
    pub letters: i64,
    pub since: Millis,
    /// This is the recipient of one of the emails.
    pub recipient: String,
}

/// Returns the five commonest causes.
pub async fn stuck(conn: &mut Conn) -> Result<Vec<Stuck>> {
    Sql::new(
        "SELECT failure, COUNT(*) AS emails, MIN(created_at) AS since, MIN(recipient) AS recipient
         FROM outbox WHERE failure IS NOT NULL GROUP BY failure ORDER BY 2 DESC, 1 LIMIT 5",
    )
    .all(conn, |row| {
        Ok(Stuck {
            cause: row.get("failure")?,
            letters: row.get("emails")?,
            since: row.get("since")?,
            recipient: row.get("recipient")?,
        })
    })
    .await
}

/// Resets the attempts of each failed email. One that a node is sending has no failure noted, and is left alone.
pub async fn retry_stuck(tx: &mut Tx, now: Millis) -> Result<()> {
    Sql::new("UPDATE outbox SET attempts = 0, due_at = ? WHERE failure IS NOT NULL")
        .bind(now)
        .run(tx)
        .await
        .map(drop)
}

/// Returns the id and the body of each unsent email to `recipient`.
pub async fn waiting_for(conn: &mut Conn, recipient: &str) -> Result<Vec<(String, String)>> {
    Sql::new("SELECT id, body FROM outbox WHERE recipient = ?")
        .bind(recipient)
        .all(conn, |row| Ok((row.take()?, row.take()?)))
        .await
}

use super::transport::Undelivered;
use crate::domain::{Millis, Result};
use crate::i18n::Locale;
use crate::service::jobs::{self, Job};
use crate::service::{App, MINUTE};
use crate::store::outbox;

/// The wait doubles from one minute, so the last try comes about three days after the first.
const MOST_ATTEMPTS: i64 = 13;

/// Tries the next email that is due, and returns whether there was one. The next attempt is booked before this one is
/// made, so a crash loses nothing and other nodes leave the email alone.
pub async fn deliver_due(app: &App, now: Millis) -> Result<bool> {
    let set_aside = jobs::set_aside(app, Job::Mail, now);
    let Some(email) = outbox::next_due_except(&mut app.db.read().await?, now, &set_aside).await? else {
        return Ok(false);
    };
    Ok(jobs::attempt(app, Job::Mail, &email.id, now, deliver(app, &email.id, now, &set_aside))
        .await?
        .unwrap_or(true))
}

async fn deliver(app: &App, id: &str, now: Millis, set_aside: &[String]) -> Result<bool> {
    let mut tx = app.db.write_private().await?;
    // Another node may have taken it.
    let Some(email) = outbox::next_due_except(&mut tx, now, set_aside).await?.filter(|email| email.id == id)
    else {
        return Ok(false);
    };
    outbox::count_attempt(&mut tx, &email.id, now + (MINUTE << email.attempts.min(MOST_ATTEMPTS))).await?;
    tx.commit().await?;

    match app.mailer.send(&email).await {
        Ok(()) => {}
        Err(Undelivered::ForNow(cause)) if email.attempts + 1 < MOST_ATTEMPTS => {
            tracing::warn!(email = email.id, cause, "mail not sent; it will be tried again");
            let mut tx = app.db.write_private().await?;
            outbox::note_failure(&mut tx, &email.id, &cause).await?;
            tx.concerns.staff();
            return tx.commit().await.map(|()| true);
        }
        Err(Undelivered::ForNow(cause) | Undelivered::ForGood(cause)) => {
            tracing::error!(email = email.id, cause, "mail given up")
        }
    }
    let mut tx = app.db.write_private().await?;
    outbox::remove(&mut tx, &email.id).await?;

    tx.commit().await?;
    Ok(true)
}

/// Sends a test email at once, without retries. Returns the cause if it failed.
pub(in crate::service) async fn send_test(
    app: &App,
    recipient: &str,
    locale: Locale,
) -> Result<Option<String>> {
    let email =
        super::compose(&mut app.db.read().await?, recipient, locale, "test", &[("link", &app.public_url)])
            .await?;
    Ok(app
        .mailer
        .send(&email)
        .await
        .err()
        .map(|(Undelivered::ForNow(cause) | Undelivered::ForGood(cause))| cause))
}

use std::net::IpAddr;

use crate::content::secret::digest;
use crate::domain::{Actor, Error, Millis, Result};
use crate::service::{App, MINUTE, now};
use crate::store::Tx;
use crate::store::attempts::{self, Window};

const WRITES_A_MINUTE: u32 = 3_000;
const READS_A_MINUTE: u32 = 12_000;

/// Allows at most `allowed` attempts on one subject within `window` of the first.
pub struct Limit {
    bucket: String,
    allowed: i64,
    window: Millis,
}

impl Limit {
    /// The subject is hashed, since people sometimes type their password into the name field.
    pub fn new(subject: &str, allowed: i64, window: Millis) -> Self {
        Self { bucket: digest(subject), allowed, window }
    }
}

pub fn subjects(limits: &[Limit]) -> Vec<&str> {
    limits.iter().map(|limit| &*limit.bucket).collect()
}

/// Counts an attempt before it is made, so that simultaneous ones cannot slip past.
pub async fn spend(app: &App, limits: &[Limit]) -> Result<()> {
    if !app.rate_limits {
        return Ok(());
    }
    let mut tx = app.db.write_beside(&subjects(limits)).await?;
    spend_in(app, &mut tx, limits).await?;
    tx.commit_for_good().await
}

/// Counts an attempt only if the transaction commits.
pub async fn spend_in(app: &App, tx: &mut Tx, limits: &[Limit]) -> Result<()> {
    let now = now();
    for limit in limits.iter().filter(|_| app.rate_limits) {
        let fresh = Window { count: 0, resets_at: now + limit.window };
        let window = attempts::current(tx, &limit.bucket, now).await?.unwrap_or(fresh);
        if window.count >= limit.allowed {
            return Err(Error::RateLimited { retry_after_secs: (window.resets_at - now + 999) / 1000 });
        }
        attempts::set(tx, &limit.bucket, Window { count: window.count + 1, ..window }).await?;
    }
    Ok(())
}

pub async fn refund(tx: &mut Tx, limits: &[Limit]) -> Result<()> {
    for limit in limits {
        attempts::refund(tx, &limit.bucket).await?;
    }
    Ok(())
}

/// Limits requests of every kind, by account or else by IP address. Each node counts its own, in memory.
pub fn pace(app: &App, actor: Option<&Actor>, client: IpAddr, writes: bool) -> Result<()> {
    if !app.rate_limits {
        return Ok(());
    }
    let key = format!("{writes} {}", actor.map_or_else(|| client.to_string(), |actor| actor.id.0.clone()));
    let (now, paces) = (now(), &app.memory.paces);
    let count =
        paces.get(&key).filter(|(minute, _)| *minute == now / MINUTE).map_or(1, |(_, count)| count + 1);
    paces.insert(key, (now / MINUTE, count));
    if count > if writes { WRITES_A_MINUTE } else { READS_A_MINUTE } {
        return Err(Error::RateLimited { retry_after_secs: (MINUTE - now % MINUTE) / 1000 + 1 });
    }
    Ok(())
}

//! Keeps one background job, or one of its rows, from stopping another, and knows which are in trouble. Every node runs
//! every job and so meets every bad row, which is why this is kept in memory.

use std::collections::BTreeMap;
use std::panic::AssertUnwindSafe;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use futures_util::FutureExt;
use serde::{Deserialize, Serialize};

use super::{App, DAY, HOUR, MINUTE, now};
use crate::domain::{Error, Millis, Named, Result, named_enum};

/// A job is stuck once this many rounds in a row have failed.
const FAILURES_WHEN_STUCK: u32 = 3;
const PATIENCE_FOR_A_ROW: Millis = 5 * MINUTE;

named_enum! {
    pub(crate) enum Job {
        Releases = "releases",
        Followers = "followers",
        Digests = "digests",
        Mail = "mail",
        Reviews = "reviews",
        Scripts = "scripts",
        Backups = "backups",
        Reads = "reads",
        Rooms = "rooms",
        Trash = "trash",
        Abandoned = "abandoned",
        Indexing = "indexing",
        Pupils = "pupils",
        Expiry = "expiry",
    }
}

impl Job {
    /// A round that takes longer is cancelled.
    fn patience(self) -> Millis {
        match self {
            Self::Backups | Self::Reviews | Self::Trash | Self::Abandoned | Self::Indexing | Self::Pupils => {
                DAY / 4
            }
            _ => 2 * PATIENCE_FOR_A_ROW,
        }
    }
}

/// Without a `row`, the whole job is stuck.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Trouble {
    pub job: Job,
    /// This is the id of an item, an account, a class, an email or an automated review.
    pub row: Option<String>,
    pub since: Millis,
    pub failures: u32,
    retry_at: Millis,
}

#[derive(Default)]
pub(super) struct Board(Mutex<Records>);

#[derive(Default)]
struct Records {
    running_since: BTreeMap<Job, Millis>,
    troubles: BTreeMap<(Job, Option<String>), Trouble>,
}

fn records(app: &App) -> MutexGuard<'_, Records> {
    app.memory.jobs.0.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Records {
    /// The wait doubles from one minute to an hour.
    fn note(&mut self, job: Job, row: Option<&str>, has_failed: bool, at: Millis) {
        let row = row.map(str::to_owned);
        let earlier = self.troubles.remove(&(job, row.clone()));
        if has_failed {
            let (since, failures) = earlier.map_or((at, 0), |earlier| (earlier.since, earlier.failures));
            let retry_at = at.saturating_add(HOUR.min(MINUTE << failures.min(6)));
            let trouble =
                Trouble { job, row: row.clone(), since, failures: failures.saturating_add(1), retry_at };
            self.troubles.insert((job, row), trouble);
        }
    }
}

/// Runs one round of a job. `round` returns whether it found work.
pub(crate) async fn run_round(
    app: &App,
    job: Job,
    round: impl Future<Output = Result<bool>>,
) -> Result<bool> {
    let began = now();
    records(app).running_since.insert(job, began);
    let outcome = guarded(job, job.patience(), round).await;
    let mut records = records(app);
    records.running_since.remove(&job);
    records.note(job, None, outcome.is_err(), now());
    if outcome == Ok(false) {
        // A row that was due to be tried, and was not, is gone.
        records.troubles.retain(|(of, _), trouble| *of != job || trouble.retry_at > began);
    }
    outcome
}

/// Returns the rows that a job must pass over for now.
pub(super) fn set_aside(app: &App, job: Job, at: Millis) -> Vec<String> {
    let records = records(app);
    let waiting = records.troubles.values().filter(|trouble| trouble.job == job && trouble.retry_at >= at);
    waiting.filter_map(|trouble| trouble.row.clone()).collect()
}

/// Does a job's work on one row, and returns `None` if the row is set aside, as it is when the work fails.
pub(super) async fn attempt<T>(
    app: &App,
    job: Job,
    row: &str,
    at: Millis,
    work: impl Future<Output = Result<T>>,
) -> Result<Option<T>> {
    if set_aside(app, job, at).iter().any(|waiting| waiting == row) {
        return Ok(None);
    }
    let outcome = guarded(job, PATIENCE_FOR_A_ROW, work).await;
    match &outcome {
        Err(Error::DatabaseDown) => return Err(Error::DatabaseDown),
        Err(error) => {
            tracing::error!(job = job.name(), row, ?error, "a row was set aside, and will be tried later")
        }
        Ok(_) => {}
    }
    records(app).note(job, Some(row), outcome.is_err(), at);
    Ok(outcome.ok())
}

/// Lists the jobs that are stuck, and the rows that are set aside.
pub(crate) fn troubles(app: &App) -> Vec<Trouble> {
    let records = records(app);
    let overdue = records.running_since.iter().filter(|(job, since)| now() - **since > job.patience());
    let overdue = overdue.map(|(&job, &since)| Trouble { job, row: None, since, failures: 1, retry_at: 0 });
    let is_lasting = |trouble: &&Trouble| trouble.row.is_some() || trouble.failures >= FAILURES_WHEN_STUCK;
    overdue.chain(records.troubles.values().filter(is_lasting).cloned()).collect()
}

/// Turns a panic, or work that never ends, into an error.
async fn guarded<T>(job: Job, patience: Millis, work: impl Future<Output = Result<T>>) -> Result<T> {
    let patience = Duration::from_millis(patience.unsigned_abs());
    let cause = match tokio::time::timeout(patience, AssertUnwindSafe(Box::pin(work)).catch_unwind()).await {
        Ok(Ok(outcome)) => return outcome,
        Ok(Err(_)) => "it panicked",
        Err(_) => "it took too long",
    };
    tracing::error!(job = job.name(), cause, "background work was cut short");
    Err(Error::Internal)
}

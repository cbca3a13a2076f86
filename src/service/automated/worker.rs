use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use super::material::Material;
use super::{AiReview, JobState, built_in, critique};
use crate::domain::{Millis, Report, Result};
use crate::i18n::{Locale, say};
use crate::service::jobs::{self, Job};
use crate::service::{App, now};
use crate::store::ai_reviews;

/// A job whose node has died is taken up again after this long.
const LEASE: Millis = 20_000;
const RENEW_EVERY: Duration = Duration::from_secs(1);
/// A job that keeps killing its node must not be taken up for ever.
const MOST_ATTEMPTS: i64 = 3;

#[derive(Default)]
pub(super) struct Progress {
    done: AtomicUsize,
    total: AtomicUsize,
}

impl Progress {
    pub fn advance(&self) {
        self.done.fetch_add(1, Ordering::Relaxed);
    }

    fn percent(&self) -> i64 {
        (100 * self.done.load(Ordering::Relaxed) / self.total.load(Ordering::Relaxed).max(1)).min(99) as i64
    }
}

/// Runs the oldest review that no node has claimed, and returns whether there was one.
pub async fn run_next(app: &App, at: Millis) -> Result<bool> {
    let Some(job) = claim(app, at).await? else { return Ok(false) };
    let progress = Progress::default();
    let outcome = tokio::select! {
        outcome = review(app, &job, &progress) => outcome,
        () = hold(app, &job, &progress) => return Ok(true),
    };
    let (state, report) = match outcome {
        Ok(report) => (JobState::Done, report),
        Err(error) => {
            tracing::error!(review = job.id, "automated review failed: {error:#}");
            (
                JobState::Failed,
                Report { notes: vec![say!(Locale::default(), "automated-failed")], ..job.report.clone() },
            )
        }
    };
    let mut tx = app.db.write_private().await?;
    ai_reviews::finish(&mut tx, &job, state, &report).await?;
    tx.commit().await?;
    Ok(true)
}

async fn claim(app: &App, at: Millis) -> Result<Option<AiReview>> {
    let set_aside = jobs::set_aside(app, Job::Reviews, at);
    let Some(next) = ai_reviews::next_unclaimed_except(&mut app.db.read().await?, at, &set_aside).await?
    else {
        return Ok(None);
    };
    let claim = async {
        let mut tx = app.db.write_private().await?;
        let Some(job) = ai_reviews::next_unclaimed_except(&mut tx, at, &set_aside).await? else {
            return Ok(None);
        };
        ai_reviews::claim(&mut tx, &job.id, at + LEASE).await?;
        tx.commit().await?;
        Ok(Some(AiReview { attempts: job.attempts + 1, ..job }))
    };
    Ok(jobs::attempt(app, Job::Reviews, &next.id, at, claim).await?.flatten())
}

/// Renews the lease and stores the progress. It returns only if this node has lost the job.
async fn hold(app: &App, job: &AiReview, progress: &Progress) {
    loop {
        tokio::time::sleep(RENEW_EVERY).await;
        let (app, job, percent) = (app.clone(), job.clone(), progress.percent());
        // This is spawned so that the end of the review never cuts a transaction short.
        let renewed = tokio::spawn(async move {
            let mut tx = app.db.write_private().await?;
            let is_held = ai_reviews::renew(&mut tx, &job, percent, now() + LEASE).await?;
            tx.commit().await.map(|()| is_held)
        });
        if matches!(renewed.await, Ok(Ok(false))) {
            return;
        }
    }
}

async fn review(app: &App, job: &AiReview, progress: &Progress) -> anyhow::Result<Report> {
    anyhow::ensure!(job.attempts <= MOST_ATTEMPTS, "it was interrupted {MOST_ATTEMPTS} times");
    let material = Material::gather(app, job).await?;
    let critic = app.critic.as_deref().filter(|_| job.with_model);
    let questions = critic.map(|critic| critique::questions(&material, critic)).unwrap_or_default();
    progress.total.store(material.pieces.len() + questions.len(), Ordering::Relaxed);
    let mut report = built_in::review(&app.program, &material, progress).await?;
    if let Some(critic) = critic {
        critique::add_to(&mut report, critic, &material, &questions, progress).await;
    }
    Ok(report)
}

//! Background work. Every node runs all of it: each job claims its work in the database, so nothing is done twice.
//! Each has a task of its own, and a round that fails, panics or hangs is followed by another.

use std::time::Duration;

use tokio::task::JoinSet;

use crate::domain::{Named, Result};
use crate::service::jobs::{self, Job};
use crate::service::{
    App, account, admin, automated, classes, complete_index, item, mail, now, once, playing, publishing,
    readership, scripts,
};

const HOUSEKEEPING_EVERY: Duration = Duration::from_secs(60 * 60);
const SETTLE_EVERY: Duration = Duration::from_secs(10);
const LOOK_EVERY: Duration = Duration::from_secs(1);

pub async fn run(app: App) {
    JoinSet::from_iter(Job::ALL.iter().map(|&job| repeat(app.clone(), job))).join_all().await;
}

/// Runs the job again at once while it finds work, and rests when it does not.
async fn repeat(app: App, job: Job) {
    let rest = match job {
        Job::Trash | Job::Abandoned | Job::Indexing | Job::Pupils | Job::Expiry => HOUSEKEEPING_EVERY,
        Job::Reads | Job::Rooms => SETTLE_EVERY,
        _ => LOOK_EVERY,
    };
    loop {
        match jobs::run_round(&app, job, round(&app, job)).await {
            Ok(true) => {}
            Ok(false) => tokio::time::sleep(rest).await,
            Err(_) => tokio::time::sleep(rest.min(SETTLE_EVERY)).await,
        }
    }
}

/// Returns whether there was work, and so may be more.
async fn round(app: &App, job: Job) -> Result<bool> {
    match job {
        Job::Releases => publishing::release_due(app, now()).await,
        Job::Followers => publishing::tell_followers(app).await,
        Job::Digests => mail::mail_notifications(app).await,
        Job::Mail => mail::deliver_due(app, now()).await,
        Job::Reviews => automated::run_next(app, now()).await,
        Job::Scripts => scripts::compile_next(app).await,
        Job::Backups => admin::back_up_if_due(app, now()).await,
        Job::Reads => readership::store_reads(app).await.map(|()| false),
        Job::Rooms => item::room::settle_abandoned(app, now()).await.map(|()| false),
        Job::Abandoned => item::remove_abandoned(app, now()).await.map(|()| false),
        Job::Indexing => complete_index(app).await.map(|()| false),
        Job::Pupils => {
            classes::shorten_pen_names(app).await?;
            account::hide_all_without_consent(app).await?;
            classes::show_all_handed_in_work(app).await.map(|()| false)
        }
        Job::Trash => {
            if let purged @ 1.. = item::purge_trash(app, now()).await? {
                tracing::info!(purged, "emptied old trash");
            }
            Ok(false)
        }
        Job::Expiry => {
            item::KeptUpload::drop_old();
            let outcomes = [
                account::forget_expired(app, now()).await,
                once::forget_old_forms(app, now()).await,
                playing::forget_idle(app, now()).await,
                item::room::forget_old(app, now()).await,
            ];
            outcomes.into_iter().collect::<Result<()>>().map(|()| false)
        }
    }
}

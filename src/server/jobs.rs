//! Background work. Every node runs all of it: each job claims its work in the database, so nothing
//! is done twice. A failure has been logged where it arose, and the next round tries again.

use std::time::Duration;

use crate::domain::Result;
use crate::service::{
    App, account, admin, automated, item, mail, now, once, playing, publishing, readership, scripts,
};

const HOUSEKEEPING_EVERY: Duration = Duration::from_secs(60 * 60);
const SETTLE_EVERY: Duration = Duration::from_secs(10);
const LOOK_EVERY: Duration = Duration::from_secs(1);

pub async fn run(app: App) {
    let app = &app;
    tokio::join!(
        repeat(HOUSEKEEPING_EVERY, || keep_house(app)),
        repeat(LOOK_EVERY, || mail::mail_notifications(app)),
        repeat(LOOK_EVERY, || mail::deliver_due(app, now())),
        repeat(LOOK_EVERY, || automated::run_next(app, now())),
        repeat(LOOK_EVERY, || scripts::compile_next(app)),
        repeat(LOOK_EVERY, || publishing::release_due(app, now())),
        repeat(LOOK_EVERY, || publishing::tell_followers(app)),
        repeat(LOOK_EVERY, || admin::back_up_if_due(app, now())),
        repeat(SETTLE_EVERY, || async { readership::store_reads(app).await.map(|()| false) }),
        repeat(SETTLE_EVERY, || async { item::room::settle_abandoned(app, now()).await.map(|()| false) }),
    );
}

/// Runs `job` again at once while it finds work, and rests when it does not.
async fn repeat<F: Future<Output = Result<bool>>>(rest: Duration, job: impl Fn() -> F) {
    loop {
        if job().await != Ok(true) {
            tokio::time::sleep(rest).await;
        }
    }
}

async fn keep_house(app: &App) -> Result<bool> {
    item::KeptUpload::drop_old();
    item::remove_abandoned(app, now()).await?;
    if let purged @ 1.. = item::purge_trash(app, now()).await? {
        tracing::info!(purged, "emptied old trash");
    }
    account::forget_expired(app, now()).await?;
    once::forget_old_forms(app, now()).await?;
    playing::forget_idle(app, now()).await?;
    item::room::forget_old(app, now()).await?;
    Ok(false)
}

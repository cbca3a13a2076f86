use std::time::Duration;

use crate::service::{App, account, item, now};

const EVERY: Duration = Duration::from_secs(60 * 60);

/// Every node runs these. Each takes the write lock and checks afresh, so nothing is done twice.
/// A failure has been logged where it arose, and the next round tries again.
pub async fn run(app: App) {
    let mut rounds = tokio::time::interval(EVERY);
    loop {
        rounds.tick().await;
        if let Ok(purged @ 1..) = item::purge_trash(&app, now()).await {
            tracing::info!(purged, "emptied old trash");
        }
        let _ = account::forget_expired(&app, now()).await;
    }
}

use super::{AuditFilter, AuditRow, Measurement, TelemetryEvent, require_admin};
use crate::domain::{Actor, Millis, Result};
use crate::service::{App, Page, PageRequest};
use crate::store::{self, Cursor};

pub async fn audit_log(
    app: &App,
    actor: &Actor,
    filter: &AuditFilter,
    page: &PageRequest,
) -> Result<Page<AuditRow>> {
    require_admin(actor)?;
    store::audit::page_for_admin(&mut app.db.read().await?, filter, page).await
}

/// Folds the rows that one action wrote for the items of one world into a single row, returned with their count.
pub async fn folded_audit_log(
    app: &App,
    actor: &Actor,
    filter: &AuditFilter,
    page: &PageRequest,
) -> Result<Page<(AuditRow, i64)>> {
    const MOST_ROUNDS: usize = 5;
    require_admin(actor)?;
    let mut conn = app.db.read().await?;
    let (mut items, mut next) = (Vec::<(AuditRow, i64)>::new(), page.after.clone());
    for _ in 0..MOST_ROUNDS {
        let found = store::audit::page_for_admin(
            &mut conn,
            filter,
            &PageRequest { limit: page.limit - items.len() as i64, after: next },
        )
        .await?;
        let last = found.items.last().cloned();
        for row in found.items {
            match items.last_mut() {
                Some((first, count)) if first.is_like(&row) => *count += 1,
                _ => items.push((row, 1)),
            }
        }
        next = found.next;
        // The page may have ended inside a run of like rows. The rest of the run is counted without being read.
        if let (Some(last), Some((_, count)), Some(_), None) =
            (last, items.last_mut(), &next, &filter.item_id)
            && last.can_fold()
            && let (more, Some(key)) = store::audit::run_before(&mut conn, &last).await?
        {
            (*count, next) = (*count + more, Some(Cursor { key, id: String::new() }));
        }
        if next.is_none() || items.len() as i64 >= page.limit {
            break;
        }
    }
    Ok(Page { items, next })
}

/// Counts each event in each `step` of time. The steps are numbered from `since`.
pub async fn telemetry_counts(
    app: &App,
    actor: &Actor,
    since: Millis,
    step: Millis,
) -> Result<Vec<(TelemetryEvent, i64, i64)>> {
    require_admin(actor)?;
    store::telemetry::counts(&mut app.db.read().await?, since, step).await
}

pub async fn telemetry(
    app: &App,
    actor: &Actor,
    event: Option<TelemetryEvent>,
    page: &PageRequest,
) -> Result<Page<Measurement>> {
    require_admin(actor)?;
    store::telemetry::page(&mut app.db.read().await?, event, page).await
}

/// Returns the numbers of unsent emails and of open submissions, for metrics.
pub async fn backlog(app: &App) -> Result<(i64, i64)> {
    let mut conn = app.db.read().await?;
    Ok((store::outbox::count(&mut conn).await?, store::queue::count(&mut conn, &Default::default()).await?))
}

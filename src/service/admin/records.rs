use super::{AuditFilter, AuditRow, Measurement, TelemetryEvent, require_admin};
use crate::domain::{Actor, Result};
use crate::service::{App, Page, PageRequest};
use crate::store;

pub async fn audit_log(
    app: &App,
    actor: &Actor,
    filter: &AuditFilter,
    page: &PageRequest,
) -> Result<Page<AuditRow>> {
    require_admin(actor)?;
    store::audit::page(&mut app.db.read().await?, filter, page).await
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

/// For metrics: the unsent letters, and the open submissions.
pub async fn backlog(app: &App) -> Result<(i64, i64)> {
    let mut conn = app.db.read().await?;
    Ok((store::outbox::count(&mut conn).await?, store::queue::count(&mut conn, &Default::default()).await?))
}

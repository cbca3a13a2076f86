use crate::domain::{Actor, NotAllowed, Prefer, Result};
use crate::service::sight::present_page;
use crate::service::{App, ItemView, Page, PageRequest};
use crate::store::queue::{self, QueueFilter};

/// Open submissions as they were frozen, oldest first. For staff.
pub async fn queue(
    app: &App,
    actor: &Actor,
    filter: &QueueFilter,
    page: &PageRequest,
) -> Result<Page<ItemView>> {
    require_staff(actor)?;
    let mut conn = app.db.read().await?;
    let found = queue::page(&mut conn, filter, page).await?;
    present_page(&mut conn, Some(actor), found, Prefer::Submitted).await
}

pub async fn queue_length(app: &App, actor: &Actor, filter: &QueueFilter) -> Result<i64> {
    require_staff(actor)?;
    queue::count(&mut app.db.read().await?, filter).await
}

pub fn require_staff(actor: &Actor) -> Result<()> {
    if actor.role.reviews() { Ok(()) } else { Err(NotAllowed::SiteRole.into()) }
}

//! What an institution may know and do about those who have joined a guild that it runs.

use super::{Progress, managed};
use crate::domain::{Actor, Error, NotAllowed, Prefer, Result, SiteRole, UserId, WrongState};
use crate::service::perspective::present_ids;
use crate::service::{App, ItemView, Page, PageRequest, account};
use crate::store::{guilds, users};

/// Returns statuses, never drafts. An item is named only if the institution could see it anyway.
pub async fn submissions(
    app: &App,
    actor: &Actor,
    guild: &str,
    page: &PageRequest,
) -> Result<Page<(Progress, Option<ItemView>)>> {
    require_institution(actor)?;
    let mut conn = app.db.read().await?;
    managed(&mut conn, actor, guild).await?;
    let found = guilds::submissions(&mut conn, guild, page).await?;
    let ids: Vec<_> = found.items.iter().map(|progress| &progress.item_id).collect();
    let views = present_ids(&mut conn, Some(actor), &ids, Prefer::Listed).await?;
    Ok(found.map(|progress| {
        let view = views.iter().find(|view| view.id == progress.item_id).cloned();
        (progress, view)
    }))
}

/// Records consent given on paper, or that it was taken back.
pub async fn record_consent(app: &App, actor: &Actor, learner: &UserId, given: bool) -> Result<()> {
    require_institution(actor)?;
    let mut tx = app.db.write_private().await?;
    if !guilds::has_joined_one_managed_by(&mut tx, learner, &actor.id).await? {
        return Err(NotAllowed::NotYourLearner.into());
    }
    let mut learner = users::find(&mut tx, learner).await?.ok_or(Error::NotFound)?;
    if learner.role != SiteRole::Learner {
        return Err(WrongState::NotALearner.into());
    }
    account::set_consent(app, &mut tx, &mut learner, given, Some(actor)).await?;
    tx.commit().await
}

fn require_institution(actor: &Actor) -> Result<()> {
    if matches!(actor.role, SiteRole::Institution | SiteRole::Admin) {
        Ok(())
    } else {
        Err(NotAllowed::SiteRole.into())
    }
}

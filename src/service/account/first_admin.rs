use super::{NewAccount, User, register};
use crate::domain::{Result, SiteRole, WrongState};
use crate::service::{App, DAY, link};
use crate::store::links::{self, Purpose};
use crate::store::{Conn, users};

/// Returns a link that creates the site's first `ADMIN`, or `None` if the site has one. The link lasts a day.
pub async fn first_admin_link(app: &App) -> Result<Option<String>> {
    let mut tx = app.db.write_private().await?;
    if users::count_active_admins(&mut tx).await? > 0 {
        return Ok(None);
    }
    let token = link::issue(&mut tx, Purpose::FirstAdmin, None, None, Some(DAY)).await?;
    tx.commit().await?;
    Ok(Some(format!("{}/setup/{token}", app.public_url)))
}

pub async fn check_first_admin_link(app: &App, token: &str) -> Result<()> {
    require_usable(&mut app.db.read().await?, token).await
}

pub async fn create_first_admin(app: &App, token: &str, account: NewAccount) -> Result<User> {
    check_first_admin_link(app, token).await?;
    let (user, hash) = register::prepare(NewAccount { role: SiteRole::Admin, ..account }).await?;
    let mut tx = app.db.write_private().await?;
    require_usable(&mut tx, token).await?;
    register::insert(&mut tx, &user, &hash).await?;
    links::revoke(&mut tx, Purpose::FirstAdmin, None).await?;
    tx.commit().await?;
    Ok(user)
}

async fn require_usable(conn: &mut Conn, token: &str) -> Result<()> {
    link::peek(conn, Purpose::FirstAdmin, token).await?;
    if users::count_active_admins(conn).await? == 0 { Ok(()) } else { Err(WrongState::LinkExpired.into()) }
}

//! Resetting a forgotten password.

use std::net::IpAddr;

use super::consent::holder_of;
use super::password;
use crate::domain::{Password, Result};
use crate::service::throttle::{self, Limit};
use crate::service::{App, HOUR, link, mail};
use crate::store::links::Purpose;
use crate::store::users;

/// Emails a link that lasts an hour. The result is the same whether or not the account exists.
pub async fn request_password_reset(app: &App, login: &str, client: IpAddr) -> Result<()> {
    let subject = login.trim().to_lowercase();
    let limits = [
        Limit::new(&format!("reset {subject}"), 5, HOUR),
        Limit::new(&format!("reset from {client}"), 60, HOUR),
    ];
    throttle::spend(app, &limits).await?;
    let mut tx = app.db.write_private().await?;
    if let Some(user) = users::find_by_login(&mut tx, login).await?.filter(|user| !user.suspended) {
        let token = link::issue(&mut tx, Purpose::ResetPassword, Some(&user.id), None, Some(HOUR)).await?;
        let address = format!("{}/reset/{token}", app.public_url);
        mail::post(
            &mut tx,
            &user.email,
            user.locale(),
            "reset",
            &[("username", &user.username), ("link", &address)],
        )
        .await?;
    }
    tx.commit().await
}

pub async fn check_reset_link(app: &App, token: &str) -> Result<()> {
    link::peek(&mut app.db.read().await?, Purpose::ResetPassword, token).await.map(drop)
}

pub async fn finish_password_reset(app: &App, token: &str, new_password: &str) -> Result<()> {
    check_reset_link(app, token).await?;
    let hash = password::hash(Password::parse(new_password)?).await?;
    let mut tx = app.db.write_private().await?;
    let found = link::redeem(&mut tx, Purpose::ResetPassword, token).await?;
    let user = holder_of(&mut tx, &found).await?;
    password::replace(&mut tx, &user.id, &hash, Some(&user.id)).await?;
    tx.commit().await
}

use std::net::IpAddr;

use super::{User, password};

use crate::domain::{
    Email, Error, Named, NotAllowed, Password, Problem, Result, SignUp, SiteRole, Username, text,
};
use crate::service::admin::Invitee;
use crate::service::throttle::{self, Limit};
use crate::service::{App, MINUTE, link, now};
use crate::store::audit::AuditAction;
use crate::store::links::Purpose;
use crate::store::{Tx, audit, settings, users};

#[derive(Clone)]
pub struct NewAccount {
    pub username: String,
    /// This is the pen name. If it is blank, the username is used.
    pub name: String,
    pub email: String,
    pub password: String,
    pub role: SiteRole,
}

/// Sign-up gives `WRITER`, or `LEARNER` if chosen. An invitation gives its own role, and is used up.
pub async fn register(
    app: &App,
    account: NewAccount,
    invitation: Option<&str>,
    client: IpAddr,
) -> Result<User> {
    let role = match admission(app, invitation).await? {
        Some(invitee) => invitee.role,
        None if matches!(account.role, SiteRole::Writer | SiteRole::Learner) => account.role,
        None => return Err(Error::invalid("role", Problem::OneOf("WRITER, LEARNER".to_owned()))),
    };
    // The limit is high enough for a school behind one IP address.
    throttle::spend(app, &[Limit::new(&format!("register {client}"), 200, 60 * MINUTE)]).await?;
    let (user, hash) = prepare(NewAccount { role, ..account }).await?;
    let mut tx = app.db.write_private().await?;
    if let Some(token) = invitation {
        link::redeem(&mut tx, Purpose::Invitation, token).await?;
    }
    insert(&mut tx, &user, &hash).await?;
    tx.commit().await?;
    Ok(user)
}

/// Checks that someone may sign up, and returns their invitation's details if they have one.
pub async fn admission(app: &App, invitation: Option<&str>) -> Result<Option<Invitee>> {
    let mut conn = app.db.read().await?;
    match invitation {
        Some(token) => Invitee::of(&link::peek(&mut conn, Purpose::Invitation, token).await?).map(Some),
        None if settings::load(&mut conn).await?.sign_up == SignUp::Open => Ok(None),
        None => Err(NotAllowed::InvitationOnly.into()),
    }
}

/// Adds an account with any role, for the command line.
pub async fn add_user(app: &App, account: NewAccount) -> Result<User> {
    let (user, hash) = prepare(account).await?;
    let mut tx = app.db.write_private().await?;
    insert(&mut tx, &user, &hash).await?;
    tx.commit().await?;
    Ok(user)
}

/// Validates the account and hashes its password. That is slow, so call it before taking the write lock.
pub(super) async fn prepare(account: NewAccount) -> Result<(User, String)> {
    let username = Username::parse(&account.username)?.as_str().to_owned();
    let name = text::line("name", &account.name, text::MAX_LABEL)?;
    let user = User {
        email: Email::parse(&account.email)?.as_str().to_owned(),
        ..User::new(username, name, account.role, now())
    };
    Ok((user, password::hash(Password::parse(&account.password)?).await?))
}

pub(super) async fn insert(tx: &mut Tx, user: &User, password_hash: &str) -> Result<()> {
    for (field, login) in [("username", &user.username), ("email", &user.email)] {
        if users::find_by_login(tx, login).await?.is_some() {
            return Err(Error::invalid(field, Problem::Taken));
        }
    }
    users::add(tx, user, password_hash).await?;
    audit::add(
        tx,
        audit::Entry::now(AuditAction::UserCreate, None).on_user(&user.id).saying(user.role.name()),
    )
    .await
}

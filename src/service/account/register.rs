use std::net::IpAddr;

use super::throttle::{self, Limit, MINUTE};
use super::{User, password};
use crate::content::secret;
use crate::domain::{
    Email, Error, Limits, Named, Password, Problem, Result, SiteRole, UserId, Username, text,
};
use crate::service::{App, now};
use crate::store::{Tx, audit, users};

#[derive(Clone)]
pub struct NewAccount {
    pub username: String,
    /// The pen name. Blank means the username.
    pub name: String,
    pub email: String,
    pub password: String,
    pub role: SiteRole,
}

/// Sign-up gives `WRITER`, or `LEARNER` if chosen.
pub async fn register(app: &App, account: NewAccount, client: IpAddr) -> Result<User> {
    if !matches!(account.role, SiteRole::Writer | SiteRole::Learner) {
        return Err(Error::invalid("role", Problem::OneOf("WRITER, LEARNER".to_owned())));
    }
    // High enough for a school behind one address.
    throttle::spend(app, &[Limit::new(&format!("register {client}"), 200, 60 * MINUTE)]).await?;
    add_user(app, account).await
}

/// With any role: for the command line.
pub async fn add_user(app: &App, account: NewAccount) -> Result<User> {
    let (user, hash) = prepare(account).await?;
    let mut tx = app.db.write().await?;
    insert(&mut tx, &user, &hash).await?;
    tx.commit().await?;
    Ok(user)
}

/// The slow part, done before the write lock is taken.
pub(super) async fn prepare(account: NewAccount) -> Result<(User, String)> {
    let username = Username::parse(&account.username)?.as_str().to_owned();
    let name = text::line("name", &account.name, text::MAX_LABEL)?;
    let user = User {
        id: UserId(secret::id()),
        name: if name.is_empty() { username.clone() } else { name },
        username,
        email: Email::parse(&account.email)?.as_str().to_owned(),
        role: account.role,
        suspended: false,
        consent_at: None,
        limits: Limits::default(),
        created_at: now(),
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
    let entry = audit::Entry {
        at: user.created_at,
        action: "user.create".to_owned(),
        user_id: Some(user.id.clone()),
        detail: Some(user.role.name().to_owned()),
        ..Default::default()
    };
    audit::add(tx, entry).await
}

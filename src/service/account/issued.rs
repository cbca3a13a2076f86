//! Accounts and passwords that one person makes for another. The pages ask for a new password at the first sign-in.

use serde::{Deserialize, Serialize};

use super::{Login, User, password, register};
use crate::content::exchange::roster::first_name;
use crate::content::secret;
use crate::domain::{Actor, Error, NotAllowed, Password, Problem, Result};
use crate::service::{App, now};
use crate::store::notifications::{self, Notice, NoticeKind};
use crate::store::{Conn, Tx, two_step, users};

/// A card holds what someone needs to sign in. The password is shown only once.
#[derive(Clone, Serialize, Deserialize)]
pub struct Card {
    pub name: String,
    pub username: String,
    pub password: String,
}

/// An issued password has 60 random bits, in groups that a child can copy.
pub struct Issued {
    password: String,
    hash: String,
}

impl Issued {
    /// Hashing is slow, so call this before taking the write lock.
    pub async fn new() -> Result<Self> {
        let random = secret::id();
        let password = [&random[..4], &random[4..8], &random[8..12]].join("-");
        Ok(Self { hash: password::hash(Password::parse(&password)?).await?, password })
    }

    pub async fn for_new_account(self, tx: &mut Tx, user: &User) -> Result<Card> {
        register::insert(tx, user, &self.hash).await?;
        self.hand_to(tx, user).await
    }

    /// Replaces the password, ends every login and turns two-step sign-in off. It is audited, and the user is notified.
    pub async fn in_place_of_old(self, tx: &mut Tx, user: &User, by: &Actor) -> Result<Card> {
        password::replace(tx, &user.id, &self.hash, Some(&by.id)).await?;
        two_step::set(tx, &user.id, None, &[]).await?;
        let notice = Notice {
            kind: NoticeKind::PasswordReset,
            item_id: None,
            actor_id: Some(by.id.clone()),
            reason: None,
            at: now(),
        };
        notifications::add(tx, &user.id, &notice).await?;
        self.hand_to(tx, user).await
    }

    async fn hand_to(self, tx: &mut Tx, user: &User) -> Result<Card> {
        users::require_new_password(tx, &user.id).await?;
        Ok(Card { name: user.name.clone(), username: user.username.clone(), password: self.password })
    }
}

/// Ends every login. The issued password is not asked for again, since the user has just signed in with it.
pub async fn replace_issued_password(app: &App, login: &Login, new_password: &str) -> Result<()> {
    if !login.must_change_password {
        return Err(NotAllowed::Hidden.into());
    }
    let (id, parsed) = (&login.actor.id, Password::parse(new_password)?);
    let issued = users::password_hash(&mut app.db.read().await?, id).await?;
    if password::verify(new_password.to_owned(), Some(issued.clone())).await? {
        return Err(Error::invalid("password", Problem::SamePassword));
    }
    let (hash, mut tx) = (password::hash(parsed).await?, app.db.write_private().await?);
    if users::password_hash(&mut tx, id).await? != issued {
        return Err(Error::NotAuthenticated);
    }
    password::replace(&mut tx, id, &hash, Some(id)).await?;
    tx.commit().await
}

/// Makes an unused username. Anyone may see it, so it holds only one word of the name and an initial. `taken` lists
/// further usernames to avoid, in lower case.
pub async fn free_username(conn: &mut Conn, name: &str, taken: &[String]) -> Result<String> {
    free_username_for(conn, name, first_name(name), taken).await
}

/// `first` is the part of `name` that the person is called by.
pub async fn free_username_for(conn: &mut Conn, name: &str, first: &str, taken: &[String]) -> Result<String> {
    let plain = |words: &str| {
        deunicode::deunicode(words).to_lowercase().replace(|letter: char| !letter.is_ascii_alphanumeric(), "")
    };

    let (before, after) = name.split_once(first).unwrap_or_default();
    let family = before
        .split_whitespace()
        .next()
        .or(after.split(',').next().and_then(|rest| rest.split_whitespace().last()))
        .unwrap_or_default();
    let stem = match (plain(first), plain(family)) {
        (first, family) if !first.is_empty() && !family.is_empty() => format!("{first:.20}.{family:.1}"),
        (only, _) if only.len() > 1 => format!("{only:.20}"),
        _ => "user".to_owned(),
    };
    for number in 1.. {
        let candidate = match number {
            1 if stem != "user" => stem.clone(),
            ..10 => format!("{stem}{number}"),
            _ => format!("{stem}{}", rand::random_range(10..10 * number * number)),
        };
        if !taken.contains(&candidate) && users::find_by_login(conn, &candidate).await?.is_none() {
            return Ok(candidate);
        }
    }
    Err(Error::Internal)
}

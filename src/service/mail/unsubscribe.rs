//! The link in a notification email that unsubscribes from its topics, without signing in.

use crate::content::secret;
use crate::domain::{Millis, Named, Result, UserId, WrongState};
use crate::service::{App, DAY, link, now};
use crate::store::links::{self, Link, Purpose};
use crate::store::muted::{self, Channel, Topic};
use crate::store::{Conn, Tx};

pub(super) const PATH: &str = "/unsubscribe/";
const LASTS: Millis = 90 * DAY;

/// Returns the link's path. The links in earlier emails go on working.
pub(super) async fn issue(tx: &mut Tx, user: &UserId, topics: impl Iterator<Item = Topic>) -> Result<String> {
    let (token, names) = (secret::token(), Vec::from_iter(topics.map(Named::name)).join(" "));
    let link = Link {
        purpose: Purpose::Unsubscribe,
        user_id: Some(user.clone()),
        detail: Some(names),
        expires_at: Some(now() + LASTS),
    };
    links::add(tx, &secret::digest(&token), &link).await?;
    Ok(format!("{PATH}{token}"))
}

pub async fn topics_behind(app: &App, token: &str) -> Result<Vec<Topic>> {
    Ok(read(&mut app.db.read().await?, token).await?.1)
}

/// Repeating it succeeds, since a mail provider and then a person may both follow the link.
pub async fn unsubscribe(app: &App, token: &str) -> Result<Vec<Topic>> {
    let mut tx = app.db.write_private().await?;
    let (user, topics) = read(&mut tx, token).await?;
    let mut choices = muted::load(&mut tx, &user).await?;
    choices.0.extend(topics.iter().map(|&topic| (Channel::Mail, topic)));
    muted::save(&mut tx, &user, &choices).await?;
    tx.commit().await.map(|()| topics)
}

async fn read(conn: &mut Conn, token: &str) -> Result<(UserId, Vec<Topic>)> {
    let link = link::peek(conn, Purpose::Unsubscribe, token).await?;
    let topics = link.detail.unwrap_or_default().split(' ').filter_map(Topic::parse).collect();
    Ok((link.user_id.ok_or(WrongState::LinkExpired)?, topics))
}

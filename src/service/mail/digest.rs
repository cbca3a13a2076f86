use std::collections::BTreeSet;

use super::{post, unsubscribe};
use crate::domain::{Result, UserId};
use crate::i18n::{Locale, say};
use crate::service::jobs::{self, Job};
use crate::service::notifications::{Notification, with_items};
use crate::service::{App, now};
use crate::store::muted::{self, Channel};
use crate::store::{notifications, users};

const MOST_LISTED: i64 = 30;

/// Turns one person's new notifications into one email, and returns whether anyone had some. The email says nothing
/// about an item that they can no longer see.
pub async fn mail_notifications(app: &App) -> Result<bool> {
    let set_aside = jobs::set_aside(app, Job::Digests, now());
    let Some(recipient) =
        notifications::someone_to_mail_except(&mut app.db.read().await?, &set_aside).await?
    else {
        return Ok(false);
    };
    jobs::attempt(app, Job::Digests, &recipient.0, now(), mail_to(app, &recipient)).await.map(|_| true)
}

async fn mail_to(app: &App, recipient: &UserId) -> Result<()> {
    let mut tx = app.db.write_private().await?;
    let hidden = muted::load(&mut tx, recipient).await?.kinds(Channel::Mail);
    let taken = notifications::take_for_mail(&mut tx, recipient, &hidden, MOST_LISTED).await?;
    if let Some(user) =
        users::find(&mut tx, recipient).await?.filter(|user| !user.suspended && !user.email.is_empty())
    {
        let mut news = with_items(&mut tx, &user.actor(), taken).await?;
        news.retain(|news| !news.is_out_of_sight);
        let locale = user.locale();
        if let Some(latest) = news.first() {
            let headline =
                say!(locale, "mail-headline", news = latest.message(locale), others = news.len() - 1);
            let list =
                news.iter().map(|news| entry(news, locale, &app.public_url)).collect::<Vec<_>>().join("\n\n");
            let topics: BTreeSet<_> =
                news.iter().filter_map(|news| news.delivered.notice.kind.topic()).collect();
            let (name, stop) = match topics.is_empty() {
                true => ("news", "/account".to_owned()),
                false => ("topical", unsubscribe::issue(&mut tx, &user.id, topics.into_iter()).await?),
            };
            post(
                &mut tx,
                &user.email,
                locale,
                name,
                &[
                    ("headline", &headline),
                    ("list", &list),
                    ("url", &app.public_url),
                    ("settings", &format!("{}/account", app.public_url)),
                    ("stop", &format!("{}{stop}", app.public_url)),
                ],
            )
            .await?;
        }
    }
    tx.commit().await
}

fn entry(news: &Notification, locale: Locale, site: &str) -> String {
    let reason = news
        .delivered
        .notice
        .reason
        .iter()
        .flat_map(|reason| reason.lines())
        .map(|line| format!("\n> {line}"));
    let link = news.path().map(|path| format!("\n{site}{path}"));
    news.message(locale) + &reason.chain(link).collect::<String>()
}

//! Mail is written to the outbox in the transaction that calls for it, and sent from there.

mod deliver;
mod digest;
mod transport;
mod unsubscribe;

pub use deliver::deliver_due;
pub(super) use deliver::send_test;
pub use digest::mail_notifications;
pub use transport::Mailer;
pub use unsubscribe::{topics_behind, unsubscribe};

use super::now;
use crate::content::secret;
use crate::domain::Result;
use crate::i18n::{FluentArgs, Locale, say};
use crate::store::outbox::{self, OutgoingEmail};
use crate::store::{Conn, Tx, settings};

/// Queues an email from the messages `mail-{name}-subject` and `mail-{name}`, which can also use `$site`. An empty
/// `recipient` gets none. A detail named `stop` is the URL for unsubscribing.
pub(super) async fn post(
    tx: &mut Tx,
    recipient: &str,
    locale: Locale,
    name: &str,
    details: &[(&str, &str)],
) -> Result<()> {
    if recipient.is_empty() {
        return Ok(());
    }
    let email = compose(tx, recipient, locale, name, details).await?;
    outbox::add(tx, &email).await
}

async fn compose(
    conn: &mut Conn,
    recipient: &str,
    locale: Locale,
    name: &str,
    details: &[(&str, &str)],
) -> Result<OutgoingEmail> {
    let site = locale.site_name(&settings::load(conn).await?);
    let args: FluentArgs = details.iter().copied().chain([("site", site.as_str())]).collect();
    Ok(OutgoingEmail {
        id: secret::id(),
        recipient: recipient.to_owned(),
        subject: locale.format(&format!("mail-{name}-subject"), Some(&args)),
        body: say!(
            locale,
            "mail-signed",
            text = locale.format(&format!("mail-{name}"), Some(&args)),
            site = &site
        ),
        created_at: now(),
        attempts: 0,
        unsubscribe: details.iter().find(|(key, _)| *key == "stop").map(|(_, address)| (*address).to_owned()),
    })
}

use std::path::PathBuf;
use std::time::{Duration, UNIX_EPOCH};

use anyhow::Context;
use lettre::message::header::{
    ContentTransferEncoding, ContentType, HeaderName, HeaderValue, MIME_VERSION_1_0,
};
use lettre::message::{Body, Mailbox};
use lettre::transport::smtp::extension::ClientId;
use lettre::{AsyncSmtpTransport, AsyncTransport, Message, Tokio1Executor};

use crate::store::outbox::OutgoingEmail;

/// This is shorter than the first wait before a retry, so that no two nodes send one email at once.
const PATIENCE: Duration = Duration::from_secs(45);

pub struct Mailer {
    from: Mailbox,
    route: Route,
    /// This is the SMTP server's host and port, or empty if there is none.
    pub server: String,
}

enum Route {
    Smtp(AsyncSmtpTransport<Tokio1Executor>),
    Folder(PathBuf),
}

#[derive(Debug)]
pub(super) enum Undelivered {
    ForNow(String),
    ForGood(String),
}

impl Mailer {
    /// Without an SMTP server, each email becomes a file in `folder`.
    pub fn new(from: &str, smtp_url: Option<&str>, folder: PathBuf) -> anyhow::Result<Self> {
        let smtp = smtp_url.map(AsyncSmtpTransport::<Tokio1Executor>::from_url).transpose();
        let smtp = smtp.context("LOREHALL_SMTP_URL must look like smtps://user:password@host")?;
        let from: Mailbox = from.parse().context("LOREHALL_MAIL_FROM must be an email address")?;
        // Relays refuse a greeting from `[127.0.0.1]`, so the sender's domain is used unless the URL's path names one.
        let url = smtp_url.and_then(|url| reqwest::Url::parse(url).ok());
        let names_host = url.as_ref().is_some_and(|url| url.path().len() > 1);
        let smtp = smtp.map(|smtp| {
            if names_host { smtp } else { smtp.hello_name(ClientId::Domain(from.email.domain().to_owned())) }
        });
        let server =
            url.and_then(|url| url.authority().rsplit('@').next().map(str::to_owned)).unwrap_or_default();
        Ok(Self { route: smtp.map_or(Route::Folder(folder), |smtp| Route::Smtp(smtp.build())), from, server })
    }

    pub fn has_server(&self) -> bool {
        matches!(self.route, Route::Smtp(_))
    }

    pub(super) async fn send(&self, email: &OutgoingEmail) -> Result<(), Undelivered> {
        let message = self.compose(email).map_err(|error| Undelivered::ForGood(error.to_string()))?;
        match &self.route {
            Route::Smtp(_) if email.recipient.ends_with(".invalid") => Ok(()),
            Route::Smtp(smtp) => match tokio::time::timeout(PATIENCE, smtp.send(message)).await {
                Ok(Ok(_)) => Ok(()),
                // Even a refusal is retried, since it may come from a setting that the operator can fix.
                Ok(Err(error)) => Err(Undelivered::ForNow(format!("{}: {error}", self.server))),
                Err(_) => Err(Undelivered::ForNow(format!("{} did not answer", self.server))),
            },
            Route::Folder(folder) => {
                let written = async {
                    // Emails hold single-use links, so only the site's own account may read them.
                    let mut builder = tokio::fs::DirBuilder::new();
                    #[cfg(unix)]
                    builder.mode(0o700);
                    builder.recursive(true).create(folder).await?;
                    tokio::fs::write(
                        folder.join(format!("{}-{}.eml", email.created_at, email.id)),
                        message.formatted(),
                    )
                    .await
                };
                written.await.map_err(|error| Undelivered::ForNow(error.to_string()))
            }
        }
    }

    /// An email sent twice, after a crash, has the same id and date both times.
    fn compose(&self, email: &OutgoingEmail) -> anyhow::Result<Message> {
        let header = |name, value: String| HeaderValue::new(HeaderName::new_from_ascii_str(name), value);
        // A file is read by a person, who must be able to copy a link from it.
        let unencoded = Body::new_with_encoding(email.body.clone(), ContentTransferEncoding::Binary)
            .ok()
            .filter(|_| !self.has_server());
        let mut message = Message::builder();
        if let Some(address) = &email.unsubscribe {
            message = message.raw_header(header("List-Unsubscribe", format!("<{address}>")));
            if address.contains(super::unsubscribe::PATH) {
                message = message
                    .raw_header(header("List-Unsubscribe-Post", "List-Unsubscribe=One-Click".to_owned()));
            }
        }
        Ok(message
            .header(MIME_VERSION_1_0)
            .raw_header(header("Auto-Submitted", "auto-generated".to_owned()))
            .message_id(Some(format!("<{}@{}>", email.id, self.from.email.domain())))
            .date(UNIX_EPOCH + Duration::from_millis(email.created_at.try_into()?))
            .from(self.from.clone())
            .to(Mailbox::new(None, email.recipient.parse()?))
            .subject(&email.subject)
            .header(ContentType::TEXT_PLAIN)
            .body(unencoded.unwrap_or_else(|| Body::new(email.body.clone())))?)
    }
}

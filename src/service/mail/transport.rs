use std::path::PathBuf;
use std::time::{Duration, UNIX_EPOCH};

use anyhow::Context;
use lettre::message::Mailbox;
use lettre::message::header::ContentType;
use lettre::{AsyncSmtpTransport, AsyncTransport, Message, Tokio1Executor};

use crate::store::outbox::Letter;

/// Shorter than the first wait before a retry, so that no two nodes send one letter at once.
const PATIENCE: Duration = Duration::from_secs(45);

pub struct Mailer {
    from: Mailbox,
    route: Route,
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
    /// Without an SMTP server, each letter becomes a file in `folder`.
    pub fn new(from: &str, smtp_url: Option<&str>, folder: PathBuf) -> anyhow::Result<Self> {
        let smtp = smtp_url.map(AsyncSmtpTransport::<Tokio1Executor>::from_url).transpose();
        let smtp = smtp.context("LOREHALL_SMTP_URL must look like smtps://user:password@host")?;
        Ok(Self {
            from: from.parse().context("LOREHALL_MAIL_FROM must be an email address")?,
            route: smtp.map_or(Route::Folder(folder), |smtp| Route::Smtp(smtp.build())),
        })
    }

    pub fn has_server(&self) -> bool {
        matches!(self.route, Route::Smtp(_))
    }

    pub(super) async fn send(&self, letter: &Letter) -> Result<(), Undelivered> {
        let message = self.compose(letter).map_err(|error| Undelivered::ForGood(error.to_string()))?;
        match &self.route {
            Route::Smtp(_) if letter.recipient.ends_with(".invalid") => Ok(()),
            Route::Smtp(smtp) => match tokio::time::timeout(PATIENCE, smtp.send(message)).await {
                Ok(Ok(_)) => Ok(()),
                // Even a refusal is tried again: it may come from a setting that the operator can mend.
                Ok(Err(error)) => Err(Undelivered::ForNow(error.to_string())),
                Err(_) => Err(Undelivered::ForNow("the mail server did not answer".to_owned())),
            },
            Route::Folder(folder) => {
                let written = async {
                    // Letters hold single-use links, so only the site's own account may read them.
                    let mut builder = tokio::fs::DirBuilder::new();
                    #[cfg(unix)]
                    builder.mode(0o700);
                    builder.recursive(true).create(folder).await?;
                    tokio::fs::write(
                        folder.join(format!("{}-{}.eml", letter.created_at, letter.id)),
                        message.formatted(),
                    )
                    .await
                };
                written.await.map_err(|error| Undelivered::ForNow(error.to_string()))
            }
        }
    }

    /// A letter sent twice, after a crash, has the same id and date both times.
    fn compose(&self, letter: &Letter) -> anyhow::Result<Message> {
        Ok(Message::builder()
            .message_id(Some(format!("<{}@{}>", letter.id, self.from.email.domain())))
            .date(UNIX_EPOCH + Duration::from_millis(letter.created_at.try_into()?))
            .from(self.from.clone())
            .to(Mailbox::new(None, letter.recipient.parse()?))
            .subject(&letter.subject)
            .header(ContentType::TEXT_PLAIN)
            .body(letter.body.clone())?)
    }
}

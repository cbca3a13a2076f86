use super::require_moderator;
use crate::content::secret;
use crate::domain::{Actor, Result, WrongState, text};
use crate::service::App;
use crate::store::audit::{self, AuditAction};
use crate::store::{last_changes, settings};

const MAX_CHARS: usize = 50_000;

/// Returns the policy as Markdown, which anyone may read. It is empty while the site has none.
pub async fn policy(app: &App) -> Result<String> {
    settings::policy(&mut app.db.read().await?).await
}

pub async fn set_policy(app: &App, actor: &Actor, policy: &str) -> Result<()> {
    replace_policy(app, actor, policy, None).await
}

/// `seen` is the digest of the text that the writer began from.
pub async fn replace_policy(app: &App, actor: &Actor, policy: &str, seen: Option<&str>) -> Result<()> {
    require_moderator(actor)?;
    let policy = text::block("content", policy.trim(), MAX_CHARS)?;
    let mut tx = app.db.write().await?;
    let previous = settings::policy(&mut tx).await?;
    if previous != policy {
        last_changes::note(&mut tx, &[], "policy", Some(&actor.id)).await?;
        if seen.is_some_and(|seen| seen != secret::digest(&previous)) {
            return Err(WrongState::PolicyChanged.into());
        }
        settings::save_policy(&mut tx, &policy).await?;
        // The text that is replaced stays in the log.
        audit::add(&mut tx, audit::Entry::now(AuditAction::PolicyUpdate, Some(&actor.id)).saying(previous))
            .await?;
    }
    tx.commit().await
}

//! Who last changed each thing that has no revision of its own, such as a setting or someone's role.

use std::collections::BTreeSet;

use super::sql::{Sql, columns};
use super::{Tx, command};
use crate::content::secret::digest;
use crate::domain::{Error, Millis, Result, UserId};

/// Records that `actor` changes `field` of whatever `owner` names. If the field has changed since the running command's
/// page was drawn, the command is refused. Call this only after authorizing, since the refusal names a person.
pub(crate) async fn note(tx: &mut Tx, owner: &[&str], field: &str, actor: Option<&UserId>) -> Result<()> {
    note_all(tx, owner, &[field], actor).await
}

/// Works like [`note`]. The refusal names every changed field, since sending the form again overwrites them all.
pub(crate) async fn note_all(
    tx: &mut Tx,
    owner: &[&str],
    fields: &[&str],
    actor: Option<&UserId>,
) -> Result<()> {
    require_unchanged(tx, owner, fields).await?;
    for field in fields {
        record(tx, owner, field, actor).await?;
    }
    Ok(())
}

/// Makes the check of [`note_all`] without recording a change.
pub(crate) async fn require_unchanged(tx: &mut Tx, owner: &[&str], fields: &[&str]) -> Result<()> {
    let (mut changed, mut names) = (Vec::new(), BTreeSet::<String>::new());
    for field in fields {
        let subject = digest(&format!("{owner:?} {field}"));
        let Some(drawn_at) = command::page_time_on_first_change_of(&subject) else { continue };
        let sql = Sql::new(
            "SELECT u.name FROM last_changes c LEFT JOIN users u ON u.id = c.actor_id
             WHERE c.subject = ? AND c.changed_at > ?",
        );
        if let Some(by) =
            sql.bind(&subject).bind(drawn_at).first(tx, |row| row.take::<Option<String>>()).await?
        {
            changed.push((*field).to_owned());
            names.extend(by);
        }
    }
    if changed.is_empty() {
        return Ok(());
    }
    let by = (!names.is_empty()).then(|| Vec::from_iter(names).join(", "));
    Err(Error::ChangedSince { fields: changed, by })
}

/// Records a change without the check of [`note`], for a change that overwrites nothing.
pub(crate) async fn record(tx: &mut Tx, owner: &[&str], field: &str, actor: Option<&UserId>) -> Result<()> {
    let subject = digest(&format!("{owner:?} {field}"));
    let now = jiff::Timestamp::now().as_millisecond();
    let row = columns!["subject" => subject, "actor_id" => actor, "changed_at" => now];
    Sql::upsert("last_changes", 1, row).run(tx).await.map(drop)
}

pub(crate) async fn remove_older(tx: &mut Tx, than: Millis) -> Result<()> {
    Sql::new("DELETE FROM last_changes WHERE changed_at < ?").bind(than).run(tx).await.map(drop)
}

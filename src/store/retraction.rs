//! Taking many stories and entities out of review and public view, in a fixed number of statements. For each item this
//! does what `Item`'s own methods and `Change::save` do for one, and tests check that they agree.

use super::Tx;
use super::audit::AuditAction;
use super::catalog_counts::{self, Items};
use super::notifications::{self, NoticeKind};
use super::sql::Sql;
use super::telemetry::TelemetryEvent;
use crate::domain::{ItemId, Mark, Millis, Named, Result, UserId};

const IN_REVIEW: &str =
    "('PENDING', 'STORY_REVIEW', 'STORY_APPROVED', 'FORMAT_REVIEW', 'CONTENT_REVIEW', 'APPROVED')";
/// SQLite takes at most 32,766 parameters.
const BATCH: usize = 10_000;

#[derive(Clone, Copy)]
pub(super) enum Among<'a> {
    Listed(&'a [ItemId]),
    TrashedWith(&'a ItemId),
}

impl Sql {
    /// This must follow the name of a column of item ids.
    pub(super) fn among(self, items: Among<'_>) -> Self {
        match items {
            Among::Listed(ids) => self.push("IN").list(ids),
            Among::TrashedWith(world) => {
                self.push("IN (SELECT id FROM items WHERE trashed_with = ?)").bind(world)
            }
        }
    }
}

/// All the items must be `owner`'s. The audit log names `signer` as the actor.
pub async fn without_consent(
    tx: &mut Tx,
    owner: &UserId,
    ids: &[ItemId],
    mark: &Mark,
    signer: Option<&UserId>,
) -> Result<()> {
    for batch in ids.chunks(BATCH) {
        unpublish(tx, owner, batch, mark).await?;
        end_requests(tx, Among::Listed(batch), &mark.by, mark.at).await?;
        draft_again(tx, Among::Listed(batch), "status = 'NEEDS_REVISION' AND live_version IS NOT NULL")
            .await?;
        audit(tx, batch, AuditAction::ConsentWithdraw, signer, mark.at).await?;
    }
    Ok(())
}

/// Hands over items of an account that is being erased. They arrive private, as the heir has not asked to publish them.
pub async fn pass_on(tx: &mut Tx, ids: &[ItemId], mark: &Mark, heir: &UserId) -> Result<()> {
    let (owner, at) = (&mark.by, mark.at);
    for batch in ids.chunks(BATCH) {
        let items = Among::Listed(batch);
        unpublish(tx, owner, batch, mark).await?;
        end_requests(tx, items, owner, at).await?;
        draft_again(tx, items, "status = 'NEEDS_REVISION'").await?;
        Sql::new("DELETE FROM transfers WHERE item_id").among(items).run(tx).await?;
        let hand_over = Sql::new("UPDATE items SET owner_id = ?, world_title_seen = NULL WHERE id");
        hand_over.bind(heir).among(items).run(tx).await?;
        audit(tx, batch, AuditAction::TransferAccept, Some(owner), at).await?;
        let heirs = notice(NoticeKind::Inherited, Some(owner), at).push("owner_id, id FROM items WHERE id");
        notifications::add_many(tx, heirs.among(items)).await?;
    }
    Ok(())
}

async fn unpublish(tx: &mut Tx, owner: &UserId, ids: &[ItemId], mark: &Mark) -> Result<()> {
    let items = Among::Listed(ids);
    if Sql::new("SELECT COUNT(*) FROM items WHERE is_public = 1 AND id").among(items).value(tx).await? {
        tx.affects_visitors();
    }
    note_cleared(mark.at).push("WHERE i.dependency_invalid = 1 AND i.id").among(items).run(tx).await?;
    catalog_counts::take_out(tx, Items::OwnedBy(owner)).await?;
    Sql::new("UPDATE items SET")
        .unpublishing(&mark.by, mark.at)
        .push("WHERE id")
        .among(items)
        .run(tx)
        .await?;
    catalog_counts::put_back(tx, Items::OwnedBy(owner)).await?;
    ids.iter().for_each(|id| tx.concerns.item(id));
    tx.concerns.institutions_of(owner);
    Ok(())
}

impl Sql {
    /// This must follow `UPDATE items SET`.
    pub(super) fn unpublishing(self, by: &UserId, at: Millis) -> Self {
        self.push(
            "updated_at = ?, is_public = 0, dependency_invalid = 0,
             unpublished_at = COALESCE(unpublished_at, CASE WHEN live_version IS NOT NULL THEN ? END),
             unpublished_by = COALESCE(unpublished_by, CASE WHEN live_version IS NOT NULL THEN ? END)",
        )
        .bind(at)
        .bind(at)
        .bind(by)
    }
}

/// Begins a telemetry insert. The caller adds a `WHERE` that picks the items which stop waiting for their world.
pub(super) fn note_cleared(at: Millis) -> Sql {
    Sql::new(
        "INSERT INTO telemetry (created_at, event, item_type, item_id, world_id)
         SELECT ?, ?, i.type, i.id, i.live_world_id FROM items i",
    )
    .bind(at)
    .bind(TelemetryEvent::for_dependency(false).name())
}

pub(super) async fn end_requests(tx: &mut Tx, items: Among<'_>, actor: &UserId, at: Millis) -> Result<()> {
    let assignees = notice(NoticeKind::Withdrawn, Some(actor), at).push(
        "assignee_id, item_id FROM submissions WHERE closed_at IS NULL AND assignee_id <> ? AND item_id",
    );
    notifications::add_many(tx, assignees.bind(actor).among(items)).await?;
    let close = "UPDATE submissions SET closed_at = ?, outcome = 'DRAFT', stage = NULL WHERE closed_at IS NULL AND item_id";
    Sql::new(close).bind(at).among(items).run(tx).await?;
    Sql::new("UPDATE versions SET status = 'DRAFT', review_at = NULL, review_by = NULL, review_reason = NULL, format = NULL")
        .push("WHERE (item_id, number) IN (SELECT id, working_version FROM items WHERE status IN")
        .push(IN_REVIEW)
        .push("AND id")
        .among(items)
        .push(")")
        .run(tx)
        .await?;
    let withdraw =
        Sql::new("UPDATE items SET status = 'DRAFT' WHERE status IN").push(IN_REVIEW).push("AND id");
    if withdraw.among(items).run(tx).await? > 0 {
        tx.concerns.staff();
    }
    Ok(())
}

async fn draft_again(tx: &mut Tx, items: Among<'_>, which: &'static str) -> Result<()> {
    let versions = "UPDATE versions SET status = 'DRAFT' WHERE (item_id, number) IN (SELECT id, working_version FROM items WHERE";
    Sql::new(versions).push(which).push("AND id").among(items).push(")").run(tx).await?;
    let sent_back =
        Sql::new("UPDATE items SET status = 'DRAFT' WHERE").push(which).push("AND id").among(items);
    if sent_back.run(tx).await? > 0 {
        tx.concerns.staff();
    }
    Ok(())
}

async fn audit(
    tx: &mut Tx,
    ids: &[ItemId],
    audit_action: AuditAction,
    signer: Option<&UserId>,
    at: Millis,
) -> Result<()> {
    let entries =
        "INSERT INTO audit (created_at, action, actor_id, item_id) SELECT ?, ?, ?, id FROM items WHERE id";
    Sql::new(entries)
        .bind(at)
        .bind(audit_action.name())
        .bind(signer)
        .among(Among::Listed(ids))
        .run(tx)
        .await
        .map(drop)
}

/// Begins an insert. The caller adds the last two columns of the `SELECT`, which are the recipient and the item.
pub(super) fn notice(kind: NoticeKind, actor: Option<&UserId>, at: Millis) -> Sql {
    Sql::new("INSERT INTO notifications (created_at, kind, actor_id, user_id, item_id) SELECT ?, ?, ?,")
        .bind(at)
        .bind(kind.name())
        .bind(actor)
}

//! Reading an item from one row, which joins it with its owner, its working and live versions, and its submission.

use super::sql::{Row, corrupt};
use crate::domain::{Credit, Item, Mark, Owner, Result, Submission, Trashing, Version};

/// Each joined table's columns have a prefix, since their names are alike.
pub(super) const COLUMNS: &str = "
    i.id, i.type, i.creator_id, i.forked_from_id, i.forked_from_owner_id, i.created_at, i.updated_at,
    i.world_title_seen, i.restricted, i.allow_forks, i.closed, i.responses_closed, i.releases, i.kudos,
    i.review_required, i.dependency_invalid,
    i.unpublished_at, i.unpublished_by, i.unpublished_reason, i.takedown_at, i.takedown_by, i.takedown_reason,
    i.trashed_at, i.trashed_by, i.trashed_with, i.purged, i.trash_kept,
    COALESCE(u.approved_name, u.username) AS owner_public_name,
    CAST(CASE WHEN i.creator_id = i.owner_id THEN 0 ELSE
      (SELECT COUNT(*) FROM users c WHERE c.id = i.creator_id AND c.role = 'LEARNER' AND c.consent_at IS NULL) END AS BIGINT)
      AS creator_needs_consent,
    u.id AS owner_id, u.name AS owner_name, u.role AS owner_role, u.consent_at AS owner_consent_at,
    u.limits AS owner_limits,
    w.id AS working_id, w.number AS working_number, w.parent_id AS working_parent_id,
    w.status AS working_status, w.revision AS working_revision, w.world_id AS working_world_id,
    w.format AS working_format, w.review_at AS working_review_at, w.review_by AS working_review_by,
    w.review_reason AS working_review_reason, w.published_at AS working_published_at,
    l.id AS live_id, l.number AS live_number, l.parent_id AS live_parent_id, l.status AS live_status,
    l.revision AS live_revision, l.world_id AS live_world_id, l.format AS live_format,
    l.review_at AS live_review_at, l.review_by AS live_review_by, l.review_reason AS live_review_reason,
    l.published_at AS live_published_at,
    s.id AS submission_id, s.version AS submission_version, s.revision AS submission_revision,
    s.world_id AS submission_world_id, s.track AS submission_track, s.round AS submission_round,
    s.note AS submission_note, s.assignee_id AS submission_assignee_id,
    s.submitted_at AS submission_submitted_at, s.closed_at AS submission_closed_at,
    s.outcome AS submission_outcome";

pub(super) fn read(row: &mut Row) -> Result<Item> {
    Ok(Item {
        id: row.get("id")?,
        item_type: row.get("type")?,
        owner: read_owner(row)?,
        creator_id: row.get("creator_id")?,
        creator_needs_consent: row.get("creator_needs_consent")?,
        credit: read_credit(row)?,
        working: read_required_version(row, "working_")?,
        live: read_version(row, "live_")?,
        submission: read_submission(row, "submission_")?,
        world_title_seen: row.get("world_title_seen")?,
        restricted: row.get("restricted")?,
        allow_forks: row.get("allow_forks")?,
        closed: row.get("closed")?,
        responses_closed: row.get("responses_closed")?,
        kudos: row.get("kudos")?,
        review_required: row.get("review_required")?,
        dependency_invalid: row.get("dependency_invalid")?,
        created_at: row.get("created_at")?,
        updated_at: row.get("updated_at")?,
        releases: row.get_json("releases")?,
        unpublished: read_mark(row, "unpublished_")?,
        takedown: read_mark(row, "takedown_")?,
        trashed: read_trashing(row)?,
    })
}

fn read_owner(row: &Row) -> Result<Owner> {
    Ok(Owner {
        id: row.get("owner_id")?,
        name: row.get("owner_name")?,
        public_name: row.get("owner_public_name")?,
        role: row.get("owner_role")?,
        has_consent: row.get::<Option<i64>>("owner_consent_at")?.is_some(),
        limits: row.get_json("owner_limits")?,
    })
}

pub(super) fn read_required_version(row: &Row, prefix: &str) -> Result<Version> {
    read_version(row, prefix)?.ok_or_else(|| corrupt("a version has no id"))
}

fn read_version(row: &Row, prefix: &str) -> Result<Option<Version>> {
    let column = |name| [prefix, name].concat();
    let Some(id) = row.get(&column("id"))? else { return Ok(None) };
    Ok(Some(Version {
        id,
        number: row.get(&column("number"))?,
        parent_id: row.get(&column("parent_id"))?,
        status: row.get(&column("status"))?,
        revision: row.get(&column("revision"))?,
        world_id: row.get(&column("world_id"))?,
        format: row.get(&column("format"))?,
        published_at: row.get(&column("published_at"))?,
        review: read_mark(row, &column("review_"))?,
    }))
}

pub(super) fn read_submission(row: &Row, prefix: &str) -> Result<Option<Submission>> {
    let column = |name| [prefix, name].concat();
    let Some(id) = row.get(&column("id"))? else { return Ok(None) };
    Ok(Some(Submission {
        id,
        version: row.get(&column("version"))?,
        revision: row.get(&column("revision"))?,
        world_id: row.get(&column("world_id"))?,
        track: row.get(&column("track"))?,
        round: row.get(&column("round"))?,
        note: row.get(&column("note"))?,
        assignee: row.get(&column("assignee_id"))?,
        submitted_at: row.get(&column("submitted_at"))?,
        closed_at: row.get(&column("closed_at"))?,
        outcome: row.get(&column("outcome"))?,
    }))
}

fn read_credit(row: &Row) -> Result<Option<Credit>> {
    let Some(owner_id) = row.get("forked_from_owner_id")? else { return Ok(None) };
    Ok(Some(Credit { item_id: row.get("forked_from_id")?, owner_id }))
}

fn read_mark(row: &Row, prefix: &str) -> Result<Option<Mark>> {
    let column = |name| [prefix, name].concat();
    let Some(at) = row.get(&column("at"))? else { return Ok(None) };
    let Some(by) = row.get(&column("by"))? else { return Ok(None) };
    Ok(Some(Mark { at, by, reason: row.get(&column("reason"))? }))
}

fn read_trashing(row: &Row) -> Result<Option<Trashing>> {
    let Some(at) = row.get("trashed_at")? else { return Ok(None) };
    let Some(by) = row.get("trashed_by")? else { return Ok(None) };
    Ok(Some(Trashing {
        at,
        by,
        with: row.get("trashed_with")?,
        purged: row.get("purged")?,
        is_kept: row.get("trash_kept")?,
    }))
}

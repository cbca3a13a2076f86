//! Counts of the publishing process. They stay in the site's own database.

use super::page::SortKey;
use super::sql::{Sql, columns};
use super::{Conn, Page, PageRequest, Tx};
use crate::domain::{ItemId, ItemType, Millis, Named, Result, named_enum};

named_enum! {
    pub enum TelemetryEvent {
        PublishRequested = "publish.requested",
        PublishBlocked = "publish.blocked",
        ReviewApproved = "admin.review.approved",
        ReviewRejected = "admin.review.rejected",
        DependencySet = "dependency.invalid.set",
        DependencyCleared = "dependency.invalid.cleared",
    }
}

impl TelemetryEvent {
    pub fn for_dependency(invalid: bool) -> Self {
        if invalid { Self::DependencySet } else { Self::DependencyCleared }
    }
}

#[derive(Clone, Debug)]
pub struct Measurement {
    pub at: Millis,
    pub event: TelemetryEvent,
    pub item_type: ItemType,
    pub item_id: ItemId,
    pub world_id: Option<ItemId>,
    pub decision_ms: Option<i64>,
}

impl Measurement {
    pub fn of(event: TelemetryEvent, item_type: ItemType, item_id: &ItemId, at: Millis) -> Self {
        Self { at, event, item_type, item_id: item_id.clone(), world_id: None, decision_ms: None }
    }
}

pub async fn add(tx: &mut Tx, measurement: Measurement) -> Result<()> {
    let row = columns![
        "created_at" => measurement.at,
        "event" => measurement.event.name(),
        "item_type" => measurement.item_type.name(),
        "item_id" => measurement.item_id,
        "world_id" => measurement.world_id,
        "decision_ms" => measurement.decision_ms,
    ];
    Sql::insert("telemetry", row).run(tx).await.map(drop)
}

pub async fn page(
    conn: &mut Conn,
    event: Option<TelemetryEvent>,
    page: &PageRequest,
) -> Result<Page<Measurement>> {
    let sort = SortKey::newest_first("id");
    Sql::new("")
        .select_sorted(sort)
        .push("created_at, event, item_type, item_id, world_id, decision_ms FROM telemetry WHERE 1 = 1")
        .when("AND event = ?", event.map(Named::name))
        .page(conn, sort, page, |row| {
            Ok(Measurement {
                at: row.get("created_at")?,
                event: row.get("event")?,
                item_type: row.get("item_type")?,
                item_id: row.get("item_id")?,
                world_id: row.get("world_id")?,
                decision_ms: row.get("decision_ms")?,
            })
        })
        .await
}

/// Counts how often each event happened in each `step` of time. Steps are numbered from `since`.
pub async fn counts(conn: &mut Conn, since: Millis, step: Millis) -> Result<Vec<(TelemetryEvent, i64, i64)>> {
    Sql::new(
        "SELECT event, (created_at - ?) / ?, COUNT(*) FROM telemetry WHERE created_at >= ? GROUP BY 1, 2",
    )
    .bind(since)
    .bind(step)
    .bind(since)
    .all(conn, |row| Ok((row.take()?, row.take()?, row.take()?)))
    .await
}

use super::hand_on::reach_desk;
use super::restore::restore_in;
use crate::content::secret;
use crate::domain::{
    Action, Actor, Edition, Error, Format, GateStep, ItemId, ItemType, Request, Result, Track, text,
};
use crate::service::change::Change;
use crate::service::{App, Changed, now};
use crate::store::audit::AuditAction;
use crate::store::notifications::NoticeKind;
use crate::store::telemetry::{self, Measurement, TelemetryEvent};
use crate::store::{Tx, items, revisions, settings};

/// The owner freezes the working text for review. On the open track it is published at once.
pub async fn request_publish(app: &App, actor: &Actor, id: &ItemId, note: Option<&str>) -> Result<Changed> {
    crate::service::item::room::settle_item(app, id).await?;
    let outcome = async {
        let mut tx = app.db.write_private().await?;
        let changed = request_in(&mut tx, actor, id, note).await?;
        tx.commit().await?;
        Ok(changed)
    };
    noting_gate_refusal(app, id, None, outcome.await).await
}

/// Sets `visibility` to `public`: by a restore if the approved version is unchanged, or else by a request to publish.
pub(in crate::service) async fn make_public(
    tx: &mut Tx,
    actor: &Actor,
    id: &ItemId,
    note: Option<&str>,
) -> Result<Changed> {
    if items::find(tx, id).await?.is_some_and(|item| item.is_unchanged_since_approval()) {
        restore_in(tx, actor, id).await
    } else {
        request_in(tx, actor, id, note).await
    }
}

/// Records `publish.blocked` in a transaction of its own, since the refused request's has been rolled back.
pub(in crate::service) async fn noting_gate_refusal(
    app: &App,
    id: &ItemId,
    unsaved_type: Option<ItemType>,
    outcome: Result<Changed>,
) -> Result<Changed> {
    if let Err(Error::WorldNotPublic { step: GateStep::Request, .. }) = &outcome {
        let mut tx = app.db.write_private().await?;
        if let Some(item_type) = items::find(&mut tx, id).await?.map(|item| item.item_type).or(unsaved_type) {
            telemetry::add(&mut tx, Measurement::of(TelemetryEvent::PublishBlocked, item_type, id, now()))
                .await?;
        }
        tx.commit_for_good().await?;
    }
    outcome
}

async fn request_in(tx: &mut Tx, actor: &Actor, id: &ItemId, note: Option<&str>) -> Result<Changed> {
    let mut change = Change::authorized(tx, actor, id, Action::RequestPublish).await?;

    let site_track = settings::load(change.tx).await?.tracks.of(change.item.kind());
    let track = change.item.track_to_begin(site_track);
    change.item.submit(Request {
        id: secret::id(),
        track,
        note: text::note("reason", note)?,
        at: change.now,
    });
    change.audit(AuditAction::ItemRequestPublish, text::note("reason", note)?).await?;
    let requested = change.measurement(TelemetryEvent::PublishRequested);
    telemetry::add(change.tx, requested).await?;
    if track == Track::Open {
        change.item.working.format = Some(natural_format(&mut change).await?);
        change.item.publish(change.now);
        change.audit(AuditAction::ItemPublish, None).await?;
    }
    reach_desk(&mut change, NoticeKind::Submitted).await?;
    change.save().await
}

pub(super) async fn natural_format(change: &mut Change<'_>) -> Result<Format> {
    let revision = change.item.text_of(Edition::Submitted).1;
    let sent = revisions::outline(change.tx, &change.item.id, revision).await?.as_sent();
    Ok(if sent.ongoing { Format::Book } else { Format::for_chapters(sent.chapters.len()) })
}

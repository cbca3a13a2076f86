use super::require_admin;
use crate::domain::{Actor, Kind, LimitChanges, Named, Result, Settings, Track};
use crate::service::{App, now};
use crate::store::{self, audit};

#[derive(Clone, Debug, Default)]
pub struct SettingsChanges {
    pub tracks: Vec<(Kind, Track)>,
    pub quota: LimitChanges,
}

pub async fn settings(app: &App, actor: &Actor) -> Result<Settings> {
    require_admin(actor)?;
    store::settings::load(&mut app.db.read().await?).await
}

/// Submissions already made keep their track, and a lower limit only blocks additions.
pub async fn update_settings(app: &App, actor: &Actor, changes: SettingsChanges) -> Result<Settings> {
    require_admin(actor)?;
    let mut tx = app.db.write().await?;
    let mut settings = store::settings::load(&mut tx).await?;
    let mut changed = settings.quota.apply(&changes.quota)?;
    for (kind, track) in changes.tracks {
        if std::mem::replace(settings.tracks.of_mut(kind), track) != track {
            changed.push(format!("tracks.{}={}", kind.name(), track.name()));
        }
    }
    if !changed.is_empty() {
        store::settings::save(&mut tx, &settings).await?;
        let entry = audit::Entry {
            at: now(),
            actor_id: Some(actor.id.clone()),
            action: "settings.update".to_owned(),
            detail: Some(changed.join(", ")),
            ..Default::default()
        };
        audit::add(&mut tx, entry).await?;
    }
    tx.commit().await?;
    Ok(settings)
}

//! Running a site.

mod records;
mod settings;
mod update_user;

pub use records::{audit_log, telemetry};
pub use settings::{SettingsChanges, settings, update_settings};
pub use update_user::{UserChanges, has_accounts, update_user};

use crate::domain::{Actor, NotAllowed, Result};
pub use crate::store::audit::{AuditFilter, AuditRow};
pub use crate::store::telemetry::{Measurement, TelemetryEvent};

fn require_admin(actor: &Actor) -> Result<()> {
    if actor.is_admin() { Ok(()) } else { Err(NotAllowed::SiteRole.into()) }
}

//! Running a site.

mod invitations;
mod people;
mod records;
mod settings;

pub use invitations::{Invitation, Invitee, invitations, invite, revoke_invitation};
pub use people::{
    Overview, UserChanges, has_accounts, overview, people, person, reset_password, update_user,
};
pub use records::{audit_log, backlog, telemetry};
pub use settings::{SettingsChanges, settings, site, update_settings};

use crate::domain::{Actor, NotAllowed, Result};
pub use crate::store::audit::{AuditFilter, AuditRow, Deed};
pub use crate::store::telemetry::{Measurement, TelemetryEvent};

fn require_admin(actor: &Actor) -> Result<()> {
    if actor.is_admin() { Ok(()) } else { Err(NotAllowed::SiteRole.into()) }
}

//! Running a site.

mod backups;
mod invitations;
mod people;
mod records;
mod settings;
mod upkeep;

pub use backups::{ask_for_backup, back_up_if_due, back_up_to, restore_from};
pub use invitations::{Invitation, Invitee, invitations, invite, invite_many, revoke_invitation};
pub use people::{UserChanges, has_accounts, people, person, reset_password, set_guardian, update_user};
pub use records::{audit_log, backlog, folded_audit_log, telemetry, telemetry_counts};
pub use settings::{SettingsChanges, settings, site, update_settings};
pub use upkeep::{Overview, overview, test_mail};

use crate::domain::{Actor, Limits, Meter, Named, NotAllowed, Result};
pub use crate::store::audit::{Altered, AuditAction, AuditFilter, AuditRow};
pub use crate::store::telemetry::{Measurement, TelemetryEvent};

crate::old_name!(use Deed = AuditAction);

fn require_admin(actor: &Actor) -> Result<()> {
    if actor.is_admin() { Ok(()) } else { Err(NotAllowed::SiteRole.into()) }
}

/// Returns the limits and then `others`, as the name-value pairs that the audit log compares.
fn facts<const N: usize>(limits: &Limits, others: [(&str, String); N]) -> Vec<(String, String)> {
    let limit = |meter: &Meter| {
        (meter.limit_name(), limits.0.get(meter).map_or("default".to_owned(), i64::to_string))
    };
    Meter::ALL.iter().map(limit).chain(others.map(|(field, value)| (field.to_owned(), value))).collect()
}

//! Keeping what is public within the site's policy.

mod pen_names;
mod policy;
mod published;
mod reports;

pub(super) use pen_names::note_new_pen_name;
pub use pen_names::{NameRuling, PenName, pen_names, rule_on_pen_name};
pub use policy::{policy, replace_policy, set_policy};
pub use published::published;
pub(crate) use reports::reported_words;
pub use reports::{count_open_reports, report, report_response, reports, rule_on};

use crate::domain::{Actor, NotAllowed, Result};
pub use crate::store::reports::{AbuseReport, Ruling};

crate::old_name!(type Complaint = AbuseReport);

pub fn require_moderator(actor: &Actor) -> Result<()> {
    if actor.role.moderates() { Ok(()) } else { Err(NotAllowed::SiteRole.into()) }
}

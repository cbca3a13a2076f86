//! Keeping what is public within the site's policy.

mod policy;
mod published;
mod reports;

pub use policy::{policy, set_policy};
pub use published::published;
pub use reports::{count_open_reports, report, reports, rule_on};

use crate::domain::{Actor, NotAllowed, Result};
pub use crate::store::reports::{Complaint, Ruling};

pub fn require_moderator(actor: &Actor) -> Result<()> {
    if actor.role.moderates() { Ok(()) } else { Err(NotAllowed::SiteRole.into()) }
}

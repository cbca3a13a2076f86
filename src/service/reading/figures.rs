//! How review is going, at one desk or across the site.

use super::queue::require_staff;
use crate::domain::{Actor, Millis, Named, Result, SiteRole, Status};
use crate::service::{App, DAY, PageRequest, now};
use crate::store::decisions::{Tally, Verdicts};
use crate::store::queue::{self, QueueFilter};

pub const FIGURES_DAYS: usize = 30;
/// The median is of this many of the latest decisions.
const MEDIAN_OF: i64 = 200;

#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Figures {
    /// This counts the decisions on each UTC day, with today last.
    pub by_day: [i64; FIGURES_DAYS],
    pub reviewed: i64,
    pub by_me: i64,
    pub approved: i64,
    /// A wait runs from when a submission reaches the desk until it is decided.
    pub median_wait: Option<Millis>,
    pub oldest_submitted_at: Option<Millis>,
    /// These counts cover the whole site, in the order of the stages.
    pub at_each_stage: Vec<(Status, i64)>,
}

pub async fn figures(app: &App, actor: &Actor, desk: Option<SiteRole>) -> Result<Figures> {
    require_staff(actor)?;
    let mut conn = app.db.read().await?;
    let verdicts = Verdicts { desk, first_day: now() / DAY + 1 - FIGURES_DAYS as i64 };
    let tallies = verdicts.tallies(&mut conn, &actor.id).await?;
    let oldest =
        queue::page(&mut conn, &QueueFilter { desk, ..QueueFilter::default() }, &PageRequest::first(1))
            .await?;
    let counts = queue::count_by_status(&mut conn).await?;

    let count = |counts: &dyn Fn(&Tally) -> bool| {
        tallies.iter().filter(|tally| counts(tally)).map(|tally| tally.count).sum()
    };
    let by_day = std::array::from_fn(|day| count(&|tally| tally.day == verdicts.first_day + day as i64));
    let (reviewed, approved): (i64, i64) = (count(&|_| true), count(&|tally| tally.step.approves()));
    let by_me = tallies.iter().map(|tally| tally.own).sum();
    let at_stage = |&status: &Status| {
        (status, counts.iter().find(|(counted, _)| *counted == status).map_or(0, |(_, count)| *count))
    };
    Ok(Figures {
        by_day,
        reviewed,
        by_me,
        approved,
        median_wait: median(verdicts.waits(&mut conn, reviewed.min(MEDIAN_OF)).await?),
        oldest_submitted_at: oldest
            .items
            .first()
            .and_then(|item| Some(item.submission.as_ref()?.submitted_at)),
        at_each_stage: Status::ALL.iter().filter(|status| status.is_in_review()).map(at_stage).collect(),
    })
}

fn median(mut values: Vec<i64>) -> Option<i64> {
    values.sort_unstable();
    let upper = *values.get(values.len() / 2)?;
    Some(upper.midpoint(values[(values.len() - 1) / 2]))
}

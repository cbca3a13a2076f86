//! How review is going, at one desk or across the site.

use super::queue::require_staff;
use crate::domain::{Actor, Millis, Named, Result, SiteRole, Status};
use crate::service::{App, DAY, PageRequest, now};
use crate::store::decisions::{self, Verdict};
use crate::store::queue::{self, QueueFilter};

pub const FIGURES_DAYS: usize = 30;

#[derive(Clone, Debug, PartialEq)]
pub struct Figures {
    /// Decisions in each span of 24 hours, the latest last.
    pub by_day: [i64; FIGURES_DAYS],
    pub reviewed: i64,
    pub by_me: i64,
    pub approved: i64,
    /// From a submission's reaching the desk to the decision on it.
    pub median_wait: Option<Millis>,
    pub oldest_submitted_at: Option<Millis>,
    /// Across the whole site, in the order of the stages.
    pub at_each_stage: Vec<(Status, i64)>,
}

pub async fn figures(app: &App, actor: &Actor, desk: Option<SiteRole>) -> Result<Figures> {
    require_staff(actor)?;
    let (mut conn, now) = (app.db.read().await?, now());
    let mut verdicts = decisions::verdicts_since(&mut conn, now - FIGURES_DAYS as i64 * DAY + 1).await?;
    verdicts.retain(|verdict| desk.is_none() || verdict.from.desk(verdict.track) == desk);
    let oldest =
        queue::page(&mut conn, &QueueFilter { desk, ..QueueFilter::default() }, &PageRequest::first(1))
            .await?;
    let counts = queue::count_by_status(&mut conn).await?;

    let count =
        |counts: &dyn Fn(&Verdict) -> bool| verdicts.iter().filter(|verdict| counts(verdict)).count() as i64;
    let at_stage = |&status: &Status| {
        (status, counts.iter().find(|(counted, _)| *counted == status).map_or(0, |(_, count)| *count))
    };
    Ok(Figures {
        by_day: std::array::from_fn(|day| {
            count(&|verdict| (now - verdict.at) / DAY == (FIGURES_DAYS - 1 - day) as i64)
        }),
        reviewed: verdicts.len() as i64,
        by_me: count(&|verdict| verdict.actor_id == actor.id),
        approved: count(&|verdict| verdict.step.approves()),
        median_wait: median(verdicts.iter().map(|verdict| verdict.waited).collect()),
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

//! Release times for a chapter and for those after it, a fixed number of days apart.

use jiff::Span;
use jiff::civil::DateTime;
use jiff::tz::TimeZone;

use super::{Appointment, Planned};
use crate::domain::{Error, Problem, Result};

const LONGEST_GAP_DAYS: i64 = 365;

/// Returns the ids of the chapters after this one that have not come out.
pub(crate) fn later_than<'a>(chapter: &str, plan: &'a [Planned]) -> Vec<&'a str> {
    let later = plan.iter().skip_while(|planned| planned.chapter.id != chapter).skip(1);
    later
        .filter(|planned| planned.index.is_some() && !planned.is_out)
        .map(|planned| &*planned.chapter.id)
        .collect()
}

/// Later chapters follow at the same time of day, across a change of the clocks too. Without a `gap`, none follows.
pub(crate) fn series_from(
    chapter: &str,
    (first, zone): (DateTime, TimeZone),
    plan: &[Planned],
    gap: Option<i64>,
) -> Result<Vec<Appointment>> {
    let later = later_than(chapter, plan);
    let later = match gap {
        None => Vec::new(),
        Some(_) if later.is_empty() => return Err(Error::invalid("every_days", Problem::Unsupported)),
        Some(1..=LONGEST_GAP_DAYS) => later,
        Some(_) => return Err(Error::invalid("every_days", Problem::OutOfRange(1, LONGEST_GAP_DAYS))),
    };
    let appointment = |(chapter, index): (&str, i64)| {
        let local = first.checked_add(Span::new().days(index * gap.unwrap_or(0)));
        let at = local
            .and_then(|local| zone.to_timestamp(local))
            .map_err(|_| Error::invalid("release_at", Problem::NotATime))?;
        Ok(Appointment { chapter: chapter.to_owned(), at: Some(at.as_millisecond()) })
    };
    [chapter].into_iter().chain(later).zip(0..).map(appointment).collect()
}

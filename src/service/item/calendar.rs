//! Saving a world's calendar.

use std::collections::HashSet;

use super::pairing::Pairing;
use crate::content::secret;
use crate::domain::text::{self, MAX_LABEL};
use crate::domain::{Calendar, Error, Month, Problem, Result, WrongState};

const MOST_FORMER_NAMES: usize = 50;

pub(super) fn cleaned(asked: &Calendar, old: Option<&Calendar>) -> Result<Calendar> {
    text::at_most("calendar.months", asked.months.len(), Calendar::MOST_MONTHS)?;
    text::at_most("calendar.weekdays", asked.weekdays.len(), Calendar::MOST_WEEKDAYS)?;
    let mut calendar = Calendar {
        months: asked.months.iter().map(cleaned_month).collect::<Result<_>>()?,
        weekdays: asked
            .weekdays
            .iter()
            .map(|name| text::required_line("calendar.weekdays", name, MAX_LABEL))
            .collect::<Result<_>>()?,
        leap_rule: text::line("calendar.leap_rule", &asked.leap_rule, MAX_LABEL)?,
        first_weekday: asked.first_weekday,
    };
    require_sound(&calendar)?;
    let Some(old) = old else {
        let mut ids = HashSet::new();
        for month in &mut calendar.months {
            month.id = Some(month.id()).filter(|id| ids.insert(id.clone())).unwrap_or_else(secret::id);
        }
        return Ok(calendar);
    };
    follow_months(&old.months, &mut calendar.months)?;
    // Ids that an earlier release did not store are no change.
    let with_ids = old.months.iter().map(|month| Month { id: month.id(), ..month.clone() }).collect();
    Ok(if calendar == (Calendar { months: with_ids, ..old.clone() }) { old.clone() } else { calendar })
}

/// A month is known by its name, so that retyping the rows to make room moves no date, and else by its id. Without ids,
/// or once rows have been retyped under them, one that takes the very place of another is that month, renamed.
fn follow_months(old: &[Month], new: &mut [Month]) -> Result<()> {
    let by_name = || Pairing::of(old.len(), new.len()).by(|was, is| old[was].name == new[is].name);
    let has_ids = new.iter().any(|month| !month.id.is_empty());
    let has_moved = |(was, is): (&Option<usize>, &Month)| {
        was.map(|was| old[was].id()).is_some_and(|id| id != is.id && new.iter().any(|other| other.id == id))
    };
    let is_retyped = by_name().olds.iter().zip(&*new).any(has_moved);
    let olds = match has_ids && !is_retyped {
        true => by_name().by(|was, is| old[was].id() == new[is].id).olds,
        false => by_name().by_place(true).olds,
    };
    if is_retyped && olds != by_name().by_place(false).olds {
        return Err(WrongState::MonthsUnclear.into());
    }
    for (month, was) in new.iter_mut().zip(olds) {
        let was = was.map(|was| &old[was]);
        let names = was.iter().flat_map(|was| [&was.name].into_iter().chain(&was.former_names));
        month.former_names =
            names.filter(|&name| *name != month.name).take(MOST_FORMER_NAMES).cloned().collect();
        month.id = was.map_or_else(secret::id, Month::id);
    }
    Ok(())
}

fn cleaned_month(month: &Month) -> Result<Month> {
    let name = |name: &String| text::required_line("calendar.months.name", name, MAX_LABEL);
    let most = Calendar::MOST_DAYS;
    // A month may exist in leap years alone.
    if !(1..=most).contains(&month.days.saturating_add(month.leap_days)) {
        return Err(Error::invalid("calendar.months.days", Problem::OutOfRange(1, most.into())));
    }
    Ok(Month {
        // Visitors get the id, and no reviewer reads it.
        id: Some(month.id.clone()).filter(|id| secret::is_id(id)).unwrap_or_default(),
        name: name(&month.name)?,
        former_names: month.former_names.iter().take(MOST_FORMER_NAMES).map(name).collect::<Result<_>>()?,
        ..*month
    })
}

fn require_sound(calendar: &Calendar) -> Result<()> {
    let mut names = HashSet::new();
    let (field, problem) = if calendar.months.iter().all(|month| month.days == 0) {
        ("calendar.months", Problem::Required)
    } else if let Some(month) = calendar.months.iter().find(|month| !names.insert(month.name.to_lowercase()))
    {
        ("calendar.months", Problem::Repeated(month.name.clone()))
    } else if calendar.intervals().is_none() {
        ("calendar.leap_rule", Problem::BadLeapRule)
    } else if calendar.first_weekday >= calendar.weekdays.len().max(1) {
        ("calendar.first_weekday", Problem::OneOf(calendar.weekdays.join(", ")))
    } else {
        return Ok(());
    };
    Err(Error::invalid(field, problem))
}

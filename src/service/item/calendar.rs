//! Saving a world's calendar.

use std::collections::HashSet;

use crate::domain::text::{self, MAX_LABEL};
use crate::domain::{Calendar, Error, Month, Problem, Result};

const MOST_FORMER_NAMES: usize = 50;

/// A month that takes the place of one whose name is gone is treated as that month, renamed.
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
    if let Some(old) = old {
        let is_in =
            |among: &Calendar, month: &Month| among.months.iter().any(|other| other.name == month.name);
        let gone: Vec<_> = old.months.iter().filter(|month| !is_in(&calendar, month)).collect();
        let new_count = calendar.months.iter().filter(|month| !is_in(old, month)).count();
        let mut replaced = gone.iter().filter(|_| gone.len() == new_count);
        for (index, month) in calendar.months.iter_mut().enumerate() {
            let same = old.months.iter().find(|other| other.name == month.name);
            let at_its_place = || old.months.get(index).filter(|other| gone.contains(other));
            let was = same.or_else(|| replaced.next().copied()).or_else(at_its_place);
            month.former_names = was
                .iter()
                .flat_map(|was| [&was.name].into_iter().chain(&was.former_names))
                .filter(|&name| *name != month.name)
                .cloned()
                .collect();
            month.former_names.truncate(MOST_FORMER_NAMES);
        }
    }
    Ok(calendar)
}

fn cleaned_month(month: &Month) -> Result<Month> {
    let name = |name: &String| text::required_line("calendar.months.name", name, MAX_LABEL);
    let most = Calendar::MOST_DAYS;
    // A month may exist in leap years alone.
    if !(1..=most).contains(&month.days.saturating_add(month.leap_days)) {
        return Err(Error::invalid("calendar.months.days", Problem::OutOfRange(1, most.into())));
    }
    Ok(Month {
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

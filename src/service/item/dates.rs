//! The dates of a story and its events, typed in the words of their world's calendar.

use super::TimelineChanges;
use crate::domain::text::{self, MAX_LABEL, MAX_TITLE};
use crate::domain::{Calendar, Error, Outline, Problem, Result, When};

/// A field that is `None` is left unchanged.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct DateInput {
    pub start: Option<String>,
    pub end: Option<String>,
    /// This date comes from a copy or a file, so it is not checked against a calendar.
    pub copied: Option<When>,
}

impl DateInput {
    pub fn typed(start: Option<String>, end: Option<String>) -> Self {
        Self { start, end, copied: None }
    }

    pub(super) fn copying(when: When) -> Self {
        Self { copied: Some(when), ..Self::default() }
    }

    /// Returns the copied date, or else `old`. Typed dates are parsed later.
    pub(super) fn over(&self, old: When) -> Result<When> {
        let mut when = self.copied.clone().unwrap_or(old);
        for day in when.days_mut() {
            day.month = text::required_line("date", &day.month, MAX_LABEL)?;
            day.month_id = text::line("date", &day.month_id, MAX_LABEL)?;
        }
        Ok(when)
    }

    /// `year` is the one that the save gives. A date sent back as it was shown is kept, even if the calendar lacks it.
    fn apply(
        &self,
        calendar: &Calendar,
        old_year: Option<i64>,
        year: &mut Option<i64>,
        when: &mut When,
    ) -> Result<()> {
        let (stored, mut shown) = (when.clone(), when.clone());
        calendar.rename(&mut shown);
        let [shown_start, shown_end] = shown.typed(old_year);
        let read = |field: &str, typed: &str| match &*text::line(field, typed, MAX_TITLE)? {
            "" => Ok(None),
            typed => calendar.read(typed).map(Some).map_err(|problem| Error::invalid(field, problem)),
        };
        match &self.start {
            Some(typed) if *typed == shown_start => *year = year.or(old_year),
            Some(typed) => {
                let start = read("date", typed)?;
                (*year, when.day) = start.map_or((year.filter(|_| *year != old_year), None), |start| {
                    (Some(start.year), start.day)
                });
            }
            None => {}
        }
        if let Some(typed) = self.end.as_ref().filter(|&typed| *typed != shown_end) {
            when.end = read("end_date", typed)?;
        }
        let Some(start) = when.start(*year) else {
            let is_new_end = when.end.is_some() && when.end != stored.end;
            *when = When::default();
            return if is_new_end { Err(Error::invalid("date", Problem::Required)) } else { Ok(()) };
        };
        if self.copied.is_some() || (old_year, &stored) == (*year, when) {
            return Ok(());
        }
        if old_year != *year {
            calendar.check(&start).map_err(|problem| Error::invalid("date", problem))?;
        }
        match &when.end {
            Some(end) if calendar.last_place(end) < calendar.place(&start) => {
                Err(Error::invalid("end_date", Problem::EndsFirst))
            }
            _ => Ok(()),
        }
    }
}

impl TimelineChanges {
    /// `new` must already have the years and events from these changes.
    pub(super) fn apply_dates(&self, calendar: &Calendar, old: &Outline, new: &mut Outline) -> Result<()> {
        self.date.apply(calendar, old.time_index, &mut new.time_index, &mut new.when)?;
        let inputs: Vec<_> = self.events.iter().flatten().chain(&self.new_event).collect();
        for (input, event) in inputs.into_iter().rev().zip(new.events.iter_mut().rev()) {
            let old_year = old.events.iter().find(|was| was.id == event.id).and_then(|was| was.time_index);
            input.date.apply(calendar, old_year, &mut event.time_index, &mut event.when).map_err(
                |error| match error {
                    Error::Invalid { field, problem } if self.new_event.is_none() => {
                        Error::invalid(&format!("“{}”: {field}", event.title), problem)
                    }
                    other => other,
                },
            )?;
        }
        Ok(())
    }
}

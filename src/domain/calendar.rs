//! A world's own months, week and leap years, and dates in them. These types are stored formats, and the API uses the
//! calendar's too.

use std::collections::BTreeSet;
use std::fmt;

use serde::{Deserialize, Serialize};

use super::Problem;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "ssr", derive(schemars::JsonSchema))]
#[serde(default)]
pub struct Calendar {
    #[serde(deserialize_with = "distinct_months")]
    pub months: Vec<Month>,
    pub weekdays: Vec<String>,
    /// Intervals of years, such as `400,!100,4`. The first that divides a year decides: it is a leap year unless that has a `!`.
    pub leap_rule: String,
    /// Of the first day of year 1, counted from 0.
    pub first_weekday: usize,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "ssr", derive(schemars::JsonSchema))]
#[serde(default)]
pub struct Month {
    /// Given by the site. Dates follow their month by it, so send it back when you rename one.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub id: String,
    pub name: String,
    pub days: u32,
    /// How many more it has in a leap year.
    pub leap_days: u32,
    /// A date without a month's id follows a renamed month through these. Only editors see them.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub former_names: Vec<String>,
}

/// `When` is the rest of a story's or an event's date. The year is stored apart, as `time_index`.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct When {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub day: Option<Day>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub end: Option<Date>,
}

/// A day is kept even if the calendar changes or loses its month.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Day {
    pub month: String,
    /// This is 0 for a date that names only its month.
    pub day: u32,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub month_id: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Date {
    pub year: i64,
    pub day: Option<Day>,
}

/// A typed date may contain these words and a weekday's name, which are ignored.
const IDLE_WORDS: [&str; 10] = ["st", "nd", "rd", "th", "the", "of", "day", "year", "ngày", "năm"];

impl fmt::Display for Day {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.day {
            0 => write!(formatter, "{}", self.month),
            day => write!(formatter, "{day} {}", self.month),
        }
    }
}

impl fmt::Display for Date {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.day.iter().try_for_each(|day| write!(formatter, "{day} "))?;
        write!(formatter, "{}", self.year)
    }
}

impl When {
    pub fn is_blank(&self) -> bool {
        *self == Self::default()
    }

    pub fn start(&self, year: Option<i64>) -> Option<Date> {
        year.map(|year| Date { year, day: self.day.clone() })
    }

    /// Returns the start and the end as they would be typed. A missing date is an empty string.
    pub fn typed(&self, year: Option<i64>) -> [String; 2] {
        [self.start(year), self.end.clone()].map(|date| date.map(|date| date.to_string()).unwrap_or_default())
    }

    pub fn days_mut(&mut self) -> impl Iterator<Item = &mut Day> {
        self.day.iter_mut().chain(self.end.iter_mut().flat_map(|end| &mut end.day))
    }
}

/// Before months had ids, a name meant the month that had it, or else the first that once had it. Dropping the former
/// names that meant nothing gives each such month an id of its own.
fn distinct_months<'de, D: serde::Deserializer<'de>>(stored: D) -> Result<Vec<Month>, D::Error> {
    let mut months = Vec::<Month>::deserialize(stored)?;
    if months.iter().all(|month| month.id.is_empty()) {
        let mut taken = BTreeSet::from_iter(months.iter().map(|month| month.name.clone()));
        for month in &mut months {
            month.former_names.retain(|name| taken.insert(name.clone()));
        }
    }
    Ok(months)
}

impl Month {
    /// A month that was stored without an id has one made from its first name, which is the same in every revision.
    pub(crate) fn id(&self) -> String {
        if !self.id.is_empty() {
            return self.id.clone();
        }
        let name = self.former_names.last().unwrap_or(&self.name);
        let fnv = name.bytes().fold(0xcbf2_9ce4_8422_2325_u64, |hash, byte| {
            (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)
        });
        format!("{fnv:020x}")
    }

    pub(crate) fn day(&self, day: u32) -> Day {
        Day { month: self.name.clone(), day, month_id: self.id() }
    }
}

impl Calendar {
    pub const MOST_MONTHS: usize = 60;
    pub const MOST_DAYS: u32 = 400;
    pub const MOST_WEEKDAYS: usize = 20;

    /// This calendar has a year 0, as astronomers' does.
    pub fn gregorian(months: [String; 12], weekdays_from_monday: Vec<String>) -> Self {
        let month = |(name, days)| Month { name, days, leap_days: u32::from(days == 28), ..Month::default() };
        let months =
            months.into_iter().zip([31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]).map(month).collect();
        Self { months, weekdays: weekdays_from_monday, leap_rule: "400,!100,4".to_owned(), first_weekday: 0 }
    }

    /// Returns each interval with whether it makes a leap year, or `None` if the leap rule is invalid.
    pub fn intervals(&self) -> Option<Vec<(i128, bool)>> {
        let interval = |part: &str| {
            Some((
                part.trim_start_matches('!')
                    .trim()
                    .parse()
                    .ok()
                    .filter(|years| (1..=10_000).contains(years))?,
                !part.starts_with('!'),
            ))
        };
        let parts = self.leap_rule.split(',').map(str::trim).filter(|part| !part.is_empty());
        parts.map(interval).collect::<Option<Vec<_>>>().filter(|intervals| intervals.len() <= 6)
    }

    /// Returns the length of the month whose index is `month`.
    pub fn days_in(&self, year: i64, month: usize) -> u32 {
        let deciding =
            self.intervals().into_iter().flatten().find(|(years, _)| i128::from(year) % years == 0);
        let is_leap = deciding.is_some_and(|(_, is_leap)| is_leap);
        self.months.get(month).map_or(0, |month| month.days + month.leap_days * u32::from(is_leap))
    }

    /// Returns the weekday of the month's first day.
    pub fn weekday(&self, year: i64, month: usize) -> usize {
        let years = i128::from(year) - 1;
        let total = |days: fn(&Month) -> u32| i128::from(self.months.iter().map(days).sum::<u32>());
        let before: u32 = (0..month).map(|earlier| self.days_in(year, earlier)).sum();
        let days = years * total(|month| month.days)
            + self.leap_years_in(years) * total(|month| month.leap_days)
            + i128::from(before);
        (days + self.first_weekday as i128).rem_euclid(self.weekdays.len().max(1) as i128) as usize
    }

    /// Counts the leap years from 1 to `last`. Before year 1 the count is negative.
    fn leap_years_in(&self, last: i128) -> i128 {
        /// Counts the multiples of `step`, up to `last`, that none of the `earlier` intervals divides.
        fn undecided(last: i128, step: i128, earlier: &[(i128, bool)]) -> i128 {
            let Some(((years, _), rest)) = earlier.split_first() else { return last.div_euclid(step) };
            let (mut divisor, mut remainder) = (step, *years);
            while remainder != 0 {
                (divisor, remainder) = (remainder, divisor % remainder);
            }
            undecided(last, step, rest) - undecided(last, step / divisor * years, rest)
        }
        let intervals = self.intervals().unwrap_or_default();
        let leaping = intervals.iter().enumerate().filter(|(_, (_, is_leap))| *is_leap);
        leaping.map(|(index, (years, _))| undecided(last, *years, &intervals[..index])).sum()
    }

    pub fn month_named(&self, name: &str) -> Option<usize> {
        let by_former_name =
            || self.months.iter().position(|month| month.former_names.iter().any(|former| former == name));
        self.months.iter().position(|month| month.name == name).or_else(by_former_name)
    }

    /// Returns the index of a date's month. If the calendar has lost it, a month of the same name takes its place.
    pub(crate) fn month_of(&self, day: &Day) -> Option<usize> {
        let months = || self.months.iter();
        let is_meant = |month: &Month| match &*day.month_id {
            "" => !month.id.is_empty() && month.former_names.contains(&day.month),
            id => month.id == id || (month.id.is_empty() && month.id() == id),
        };
        months().position(is_meant).or_else(|| self.month_named(&day.month))
    }

    /// Gives the months in `when` their present names.
    pub fn rename(&self, when: &mut When) {
        for day in when.days_mut() {
            if let Some(month) = self.month_of(day) {
                *day = self.months[month].day(day.day);
            }
        }
    }

    /// Returns a chronological sort key. A bare year sorts before its days, and a removed month after them.
    pub fn place(&self, date: &Date) -> (i64, usize, u32) {
        let (month, day) = date
            .day
            .as_ref()
            .map_or((0, 0), |day| (self.month_of(day).unwrap_or(Self::MOST_MONTHS), day.day));
        (date.year, month, day)
    }

    /// Works as [`Self::place`], for the end of a span. A year or a month alone lasts to its end.
    pub fn last_place(&self, date: &Date) -> (i64, usize, u32) {
        match self.place(date) {
            _ if date.day.is_none() => (date.year, usize::MAX, 0),
            (year, month, 0) => (year, month, u32::MAX),
            place => place,
        }
    }

    /// Checks that the day exists. A date whose month was removed from the calendar is accepted.
    pub fn check(&self, date: &Date) -> Result<(), Problem> {
        let Some((month, day)) = date.day.as_ref().and_then(|day| Some((self.month_of(day)?, day.day)))
        else {
            return Ok(());
        };
        match self.days_in(date.year, month) {
            days if day.max(1) <= days => Ok(()),
            days => Err(Problem::NoSuchDay { month: self.months[month].name.clone(), year: date.year, days }),
        }
    }

    /// Parses a year, a month's name and a year, those with a day (in any usual form), or `year-month-day`.
    pub fn read(&self, typed: &str) -> Result<Date, Problem> {
        let typed = plain(typed);
        let names_a_month = self.months.iter().any(|month| without(&typed, &month.name).is_some());
        if let Some(&[year]) =
            numbers_in(&typed).filter(|_| !names_a_month || typed.parse::<i64>().is_ok()).as_deref()
        {
            return Ok(Date { year, day: None });
        }
        let first = self.months.first().ok_or(Problem::NoCalendar)?;
        let (year, month, day) =
            self.in_figures(&typed).or_else(|| self.in_words(&typed)).ok_or_else(|| Problem::NotADate {
                example: format!("1 {} 412", first.name),
                months: self.months.iter().map(|month| &*month.name).collect::<Vec<_>>().join(", "),
            })?;
        let date = Date { year, day: Some(self.months[month].day(day)) };
        self.check(&date).map(|()| date)
    }

    fn in_figures(&self, typed: &str) -> Option<(i64, usize, u32)> {
        let [day, month, year] = <[_; 3]>::try_from(Vec::from_iter(typed.rsplitn(3, '-'))).ok()?;
        let month = month.parse::<usize>().ok()?.checked_sub(1).filter(|&month| month < self.months.len())?;
        Some((year.parse().ok()?, month, day.parse().ok().filter(|&day| day > 0)?))
    }

    fn in_words(&self, typed: &str) -> Option<(i64, usize, u32)> {
        let named = self
            .months
            .iter()
            .enumerate()
            .filter_map(|(index, month)| Some((index, without(typed, &month.name)?)));
        let (month, rest) = named.min_by_key(|(_, rest)| rest.len())?;
        let rest = self
            .weekdays
            .iter()
            .filter_map(|weekday| without(&rest, weekday))
            .min_by_key(String::len)
            .unwrap_or(rest);
        match numbers_in(&rest)?[..] {
            [day, year] if day > 0 => Some((year, month, day.try_into().ok()?)),
            // A number before the name is a day, and its year is missing.
            [year]
                if !typed
                    .split(&plain(&self.months[month].name))
                    .next()?
                    .contains(|digit: char| digit.is_ascii_digit()) =>
            {
                Some((year, month, u32::from(self.days_in(year, month) == 1)))
            }
            _ => None,
        }
    }
}

/// Keyboards differ in their apostrophes, dashes and spaces.
fn plain(typed: &str) -> String {
    let typed =
        typed.to_lowercase().replace(['’', '‘', 'ʼ', '`', '´'], "'").replace(['−', '–', '‐', '‑'], "-");
    Vec::from_iter(typed.split_whitespace()).join(" ")
}

/// Returns `None` if there are other words than idle ones.
fn numbers_in(typed: &str) -> Option<Vec<i64>> {
    let mut numbers = Vec::new();
    for token in typed.split([' ', ',', '.']) {
        let (figures, word) = token.split_at(token.find(char::is_alphabetic).unwrap_or(token.len()));
        (word.is_empty() || IDLE_WORDS.contains(&word)).then_some(())?;
        if !figures.is_empty() {
            numbers.push(figures.parse().ok()?);
        }
    }
    Some(numbers)
}

/// Returns `typed` without `name`, or `None` if the name does not occur as a whole word.
fn without(typed: &str, name: &str) -> Option<String> {
    let name = plain(name);
    let goes_on = |next: char| next.is_ascii_alphanumeric();
    let mut around = typed.match_indices(&name).map(|(at, _)| (&typed[..at], &typed[at + name.len()..]));
    around
        .find(|(before, after)| !before.ends_with(goes_on) && !after.starts_with(goes_on))
        .map(|(before, after)| format!("{before} {after}"))
}

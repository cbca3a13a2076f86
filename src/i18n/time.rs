use jiff::Timestamp;
use jiff::tz::{Offset, TimeZone};

use super::{Locale, say};
use crate::domain::Millis;

const MINUTE: Millis = 60_000;
const HOUR: Millis = 60 * MINUTE;
const DAY: Millis = 24 * HOUR;

impl Locale {
    /// Says how long ago `at` was, or gives the date once a week has passed.
    pub fn ago(self, at: Millis, now: Millis) -> String {
        match now - at {
            ..MINUTE => say!(self, "time-just-now"),
            elapsed @ MINUTE..HOUR => say!(self, "time-minutes-ago", count = elapsed / MINUTE),
            elapsed @ HOUR..DAY => say!(self, "time-hours-ago", count = elapsed / HOUR),
            elapsed if elapsed < 7 * DAY => say!(self, "time-days-ago", count = elapsed / DAY),
            _ => self.date(at),
        }
    }

    pub fn duration(self, length: Millis) -> String {
        match length {
            ..MINUTE => say!(self, "duration-moments"),
            MINUTE..HOUR => say!(self, "minutes", count = length / MINUTE),
            _ if length < 2 * DAY => say!(self, "duration-hours", count = length / HOUR),
            _ => say!(self, "duration-days", count = length / DAY),
        }
    }
    /// Formats the date in UTC.
    pub fn date(self, at: Millis) -> String {
        let date = Offset::UTC.to_datetime(timestamp(at)).date();
        say!(self, "time-date", day = date.day(), month = date.month(), year = date.year().to_string())
    }

    /// Formats a time to the minute, with the name of the zone. An unknown zone is treated as UTC.
    pub fn moment(self, at: Millis, zone: &str) -> String {
        let (zone, name) = TimeZone::get(zone).map_or((TimeZone::UTC, "UTC"), |known| (known, zone));
        let local = zone.to_datetime(timestamp(at));
        let date = say!(
            self,
            "time-date",
            day = local.day(),
            month = local.month(),
            year = local.year().to_string()
        );
        let time = format!("{:02}:{:02}", local.hour(), local.minute());
        say!(self, "time-moment", date = date, time = time, zone = name.replace('_', " "))
    }
}

pub fn rfc3339(at: Millis) -> String {
    format!("{:.3}", timestamp(at))
}

fn timestamp(at: Millis) -> Timestamp {
    Timestamp::from_millisecond(at).unwrap_or_default()
}

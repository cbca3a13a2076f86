//! A date and time that someone types in their own zone: a `datetime-local` field, beside one named `zone`.

use jiff::Timestamp;
use jiff::civil::DateTime;
use jiff::tz::TimeZone;

use super::*;

/// A zone that is not known is taken for UTC.
pub fn with_moment(values: Fields, name: &str, at: Option<Millis>, zone: &str) -> Fields {
    let (zone, zone_name) = TimeZone::get(zone).map_or((TimeZone::UTC, "UTC"), |known| (known, zone));
    let local = at.and_then(|at| Timestamp::from_millisecond(at).ok()).map(|at| zone.to_datetime(at));
    values
        .and(name, local.map(|local| local.strftime("%Y-%m-%dT%H:%M").to_string()).unwrap_or_default())
        .and("zone", zone_name)
}

pub fn typed_moment(typed: &Fields, name: &str) -> Result<(DateTime, TimeZone)> {
    let local = typed.text(name).trim().parse().map_err(|_| Error::invalid(name, Problem::NotATime))?;
    Ok((local, TimeZone::get(&typed.text("zone")).map_err(|_| Error::invalid("zone", Problem::Required))?))
}

/// If `is_open`, a script chooses the browser's own zone.
#[component]
pub fn ZoneField(is_open: bool) -> impl IntoView {
    load_script("local-time");
    let mut names: Vec<_> = jiff::tz::db().available().map(|name| name.as_str().to_owned()).collect();
    names.retain(|name| name.contains('/') && !name.starts_with("Etc/"));
    names.sort();
    let zones =
        ["UTC".to_owned()].into_iter().chain(names).map(|name| (name.clone(), name.replace('_', " ")));
    view! {
        <div data-guess-zone=is_open>
            <Field name="zone" options=Vec::from_iter(zones) />
        </div>
    }
}

//! Running the site: for an `ADMIN`.

mod home;
mod invitations;
mod people;
mod records;
mod routes;
mod settings;

pub use routes::routes;

use crate::domain::{LimitChanges, Limits, Meter};
use crate::ui::prelude::*;

fn limit_name(meter: Meter) -> String {
    format!("{}_limit", meter.name())
}

fn with_limits(values: Fields, limits: &Limits) -> Fields {
    limits.0.iter().fold(values, |values, (&meter, limit)| values.and(&limit_name(meter), limit))
}

/// A blank field means the limit in `defaults`.
fn limit_fields(form: &Form, defaults: &Limits) -> AnyView {
    let field = |&meter: &Meter| {
        form.labelled(&limit_name(meter), meter_name(meter))
            .hint(t!("hint-limit-default", limit = defaults.or_built_in(meter)))
            .input("number")
    };
    view! { <div class="grid grid-cols-2 gap-4 sm:grid-cols-3">{Meter::ALL.iter().map(field).collect_view()}</div> }.into_any()
}

fn typed_limits(typed: &Fields) -> Result<LimitChanges> {
    Meter::ALL.iter().map(|&meter| Ok((meter, typed.number(&limit_name(meter))?))).collect()
}

/// Carries what a form began from, for [`only_what_changed`].
fn began_from(saved: Fields) -> Fields {
    let encoded = saved.at("");
    saved.and("began_from", encoded.trim_start_matches('?'))
}

/// The form as it would be had it been opened just now, so that a page left open undoes nobody else's change.
fn only_what_changed(typed: &Fields, now: &Fields) -> Fields {
    let Some(began) = typed.get("began_from").map(|encoded| Fields::parse(encoded.as_bytes())) else {
        return typed.clone();
    };
    // A box that is not ticked sends nothing.
    let value = |form: &Fields, name: &str| {
        form.get(name).filter(|&value| value != "false").unwrap_or_default().to_owned()
    };
    let names = typed.0.iter().chain(&now.0).map(|(name, _)| name);
    names
        .filter(|name| value(typed, name) == value(&began, name))
        .fold(typed.clone(), |form, name| form.with(name, value(now, name)))
}

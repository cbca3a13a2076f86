//! Running the site: for an `ADMIN`.

mod audit;
mod home;
mod invitations;
mod people;
mod routes;
mod settings;
mod setup;
mod telemetry;
mod upkeep;

pub use routes::routes;

use crate::domain::{LimitChanges, Limits, Meter};
use crate::ui::prelude::*;

fn with_limits(values: Fields, limits: &Limits) -> Fields {
    limits.0.iter().fold(values, |values, (&meter, limit)| values.and(&meter.limit_name(), limit))
}

/// A blank field means the limit in `defaults`.
fn limit_fields(form: &Form, defaults: &Limits) -> AnyView {
    let field = |&meter: &Meter| {
        form.labelled(&meter.limit_name(), meter_name(meter))
            .hint(t!("hint-limit-default", limit = defaults.or_built_in(meter)))
            .input("number")
    };
    view! {
        <div class="grid grid-cols-2 gap-4 sm:grid-cols-3">{Meter::ALL.iter().map(field).collect_view()}</div>
    }
    .into_any()
}

fn typed_limits(typed: &Fields) -> Result<LimitChanges> {
    Meter::ALL.iter().map(|&meter| Ok((meter, typed.number(&meter.limit_name())?))).collect()
}

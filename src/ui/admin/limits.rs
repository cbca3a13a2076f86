use crate::ui::prelude::*;

pub fn with_limits(values: Fields, limits: &Limits) -> Fields {
    limits.0.iter().fold(values, |values, (&meter, limit)| values.and(&meter.limit_name(), limit))
}

pub fn typed_limits(form: &Fields) -> Result<LimitChanges> {
    Meter::ALL.iter().map(|&meter| Ok((meter, form.number(&meter.limit_name())?))).collect()
}

/// A blank field means the limit in `defaults`.
#[component]
pub fn LimitFields<'a>(defaults: &'a Limits) -> impl IntoView {
    let field = |&meter: &Meter| {
        view! {
            <Field
                name=meter.limit_name()
                kind="number"
                label=meter_name(meter)
                hint=t!("hint-limit-default", limit = defaults.or_built_in(meter))
            />
        }
    };
    view! { <div class="grid grid-cols-2 gap-4 sm:grid-cols-3">{Meter::ALL.iter().map_view(field)}</div> }
}

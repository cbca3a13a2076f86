use super::*;

const MOST_CELLS: i64 = 20;

#[component]
pub fn Meters(quota: Quota) -> impl IntoView {
    view! {
        <section
            aria-label=t!("quotas")
            class="card grid grid-cols-2 gap-px overflow-hidden bg-line sm:grid-cols-3 lg:grid-cols-[repeat(6,auto)]"
        >
            {Meter::ALL.iter().map_view(|&meter| view! { <QuotaMeter meter slots=quota.slots(meter) /> })}
        </section>
    }
}

pub fn meter_name(meter: Meter) -> String {
    label_of("meter", meter)
}

pub fn slots_left(slots: Slots) -> String {
    slots.left().map_or_else(|| t!("slots-unlimited"), |left| t!("slots-left", count = left))
}

#[component]
fn QuotaMeter(meter: Meter, slots: Slots) -> impl IntoView {
    let reserved = (slots.reserved > 0).then(|| t!("slots-reserved", count = slots.reserved));
    let note_class = if slots.pressure() == Pressure::Red {
        "mt-2.5 text-xs font-medium text-danger"
    } else {
        "meta mt-2.5"
    };
    view! {
        <div class="bg-surface p-3 sm:p-4" data-testid=meter.name()>
            <div class="flex items-baseline justify-between gap-1 sm:gap-2">
                <span class="text-ui font-medium text-ink-2">{meter_name(meter)}</span>
                " "
                <span class="font-serif text-lg/6 font-medium">
                    {slots.used}
                    {slots
                        .limit
                        .map(|limit| {
                            view! { <span class="text-sm font-normal text-ink-3">"/"{limit}</span> }
                        })}
                </span>
            </div>
            {slots.limit.map(|limit| view! { <MeterBar meter slots limit /> })}
            <p class=note_class>{slots_left(slots)}</p>
            {reserved.map(|text| view! { <p class="meta">{text}</p> })}
        </div>
    }
}

#[component]
fn MeterBar(meter: Meter, slots: Slots, limit: i64) -> impl IntoView {
    let class = match slots.pressure() {
        Pressure::Green => "meter mt-2.5",
        Pressure::Amber => "meter meter-warn mt-2.5",
        Pressure::Red => "meter meter-danger mt-2.5",
    };
    let share = |count: i64| format!("{:.2}%", 100.0 * count.min(limit) as f64 / limit.max(1) as f64);
    let cuts = (1..if limit <= MOST_CELLS { limit } else { 0 })
        .map_view(|cell| view! { <rect x=share(cell) width="2" height="100%" class="fill-surface" /> });
    view! {
        <svg
            role="meter"
            class=class
            aria-label=meter_name(meter)
            aria-valuemin="0"
            aria-valuenow=slots.used.min(limit)
            aria-valuemax=limit
            aria-valuetext=t!("slots-used", used = slots.used, limit)
        >
            <rect width=share(slots.used) height="100%" fill="currentColor" opacity="0.45" />
            <rect width=share(slots.used - slots.reserved) height="100%" fill="currentColor" />
            {cuts}
        </svg>
    }
}

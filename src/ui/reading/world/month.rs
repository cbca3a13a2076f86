use super::{ANCHOR, EditLink, new_event_address};
use crate::ui::prelude::*;
use reading::{Moment, MonthOfMoments};

/// This applies to a calendar that names no weekdays.
const DAYS_IN_A_ROW: usize = 7;
/// A month's days show about this many entries in all. What begins on a day comes on top of that.
const MOST_ENTRIES: usize = 800;

/// Returns the year and the month's index.
pub fn asked(query: &Fields) -> Result<Option<(i64, usize)>> {
    let month = usize::try_from(query.number("month")?.unwrap_or(1).saturating_sub(1))
        .map_err(|_| Error::NotFound)?;
    Ok(query.number("year")?.map(|year| (year, month)))
}

#[component]
pub fn Month<'a>(visit: &'a Visit, world: &'a ItemView, found: MonthOfMoments) -> impl IntoView {
    let calendar = world.calendar()?;
    let MonthOfMoments { year, month, moments, left_out } = found;
    let week = if calendar.weekdays.is_empty() { DAYS_IN_A_ROW } else { calendar.weekdays.len() };
    let name = &calendar.months[month].name;
    let mut days: Vec<_> = std::iter::repeat_n(None, calendar.weekday(year, month))
        .chain((1..=calendar.days_in(year, month)).map(Some))
        .collect();
    days.resize(days.len().next_multiple_of(week), None);
    let length = calendar.days_in(year, month);
    let (on_days, on_no_day): (Vec<_>, Vec<_>) =
        moments.iter().partition(|(_, first, _)| (1..=length).contains(first));
    let cell = |day: &Option<u32>| {
        let Some(day) = *day else {
            return view! { <td class="bg-sunken/60 max-sm:hidden sm:border"></td> }.into_any();
        };
        let date = Date { year, day: Some(calendar.months[month].day(day)) }.to_string();
        let beginning = on_days.iter().filter(|(_, first, _)| *first == day);
        let mut going_on = on_days.iter().filter(|(_, first, last)| *first < day && day <= *last);
        let shown = going_on.by_ref().take(MOST_ENTRIES / length as usize).chain(beginning);
        let those: Vec<_> = shown.map(|(moment, ..)| view! { <Entry moment /> }).collect();
        let more = Some(going_on.count() + left_out.get(&day).unwrap_or(&0))
            .filter(|&count| count > 0)
            .map(|count| view! { <p class="meta px-1.5">{t!("month-more", count)}</p> });
        let on_a_phone = if those.is_empty() && more.is_none() { "max-sm:hidden" } else { "max-sm:block" };
        let add = new_event_address(visit, world, &date).map(|href| {
            view! {
                <a
                    href=href
                    aria-label=t!("event-new-on", date = &date)
                    class="grid size-6 place-items-center rounded-sm text-ink-3 hover:bg-sunken hover:text-accent"
                >
                    <Icon of=LuPlus class="size-3" />
                </a>
            }
        });
        view! {
            <td class=format!("p-1.5 align-top max-sm:border-t sm:h-24 sm:border {on_a_phone}")>
                <div class="row justify-between pl-1 font-serif text-sm text-ink-2">{day}{add}</div>
                <ul class="stack gap-1 empty:hidden">{those}</ul>
                {more}
            </td>
        }
        .into_any()
    };
    let title = t!("month-of-year", month = name, year = year.to_string());
    let count = calendar.months.len();
    let step = |(year, month): (i64, usize), icon, label: String| {
        let href = visit.query.clone().with("year", year).with("month", month + 1).at(&visit.path) + ANCHOR;
        view! {
            <a href=href class="btn btn-icon" aria-label=label>
                <Icon of=icon />
            </a>
        }
    };
    let options: Vec<_> = (1..).zip(calendar.months.iter().map(|month| month.name.clone())).collect();
    Some(view! {
        <div class="mb-4 flex flex-wrap items-end gap-2">
            <h3 class="section-title mr-auto">{title.clone()}</h3>
            <form action=visit.path.clone() + ANCHOR class="flex items-end gap-2">
                <HiddenFields of=visit.query.clone().without("year").without("month") />
                <Field name="month" value=(month + 1).to_string() options />
                <Field
                    name="year"
                    value=year.to_string()
                    label=t!("field-time_index")
                    kind="number"
                    required=true
                    class="w-24"
                />
                <button class="btn">{t!("month-show")}</button>
            </form>
            {step(
                if month == 0 { (year.saturating_sub(1), count - 1) } else { (year, month - 1) },
                LuChevronLeft,
                t!("month-previous"),
            )}
            {step(
                if month + 1 == count { (year.saturating_add(1), 0) } else { (year, month + 1) },
                LuChevronRight,
                t!("month-next"),
            )}
            <EditLink visit item=world page="calendar" label=t!("calendar-edit") />
        </div>
        <div class="card overflow-x-auto" role="region" tabindex="0" aria-label=title>
            <table class="w-full table-fixed border-hidden max-sm:block">
                <thead class="max-sm:hidden">
                    <tr>
                        {calendar
                            .weekdays
                            .iter()
                            .map_view(|name| {
                                view! {
                                    <th scope="col" class="eyebrow truncate p-2 text-left">
                                        {name.clone()}
                                    </th>
                                }
                            })}
                    </tr>
                </thead>
                <tbody class="max-sm:block">
                    {days
                        .chunks(week)
                        .map_view(|days| {
                            view! { <tr class="max-sm:block">{days.iter().map_view(cell)}</tr> }
                        })}
                </tbody>
            </table>
            {moments.is_empty().then(|| view! { <p class="p-4 caption sm:border-t">{t!("month-empty")}</p> })}
            {(!left_out.is_empty())
                .then(|| {
                    view! {
                        <p class="border-t p-4 caption">
                            {t!("month-crowded", count = left_out.values().sum::<usize>())}
                        </p>
                    }
                })}
            {(!on_no_day.is_empty())
                .then(|| {
                    view! {
                        <div class="border-t p-4">
                            <h4 class="eyebrow mb-2">{t!("month-no-day")}</h4>
                            <ul class="cluster gap-1">
                                {on_no_day
                                    .iter()
                                    .map_view(|(moment, ..)| view! { <Entry moment is_dated=true /> })}
                            </ul>
                        </div>
                    }
                })}
        </div>
    }.into_any())
}

#[component]
fn Entry<'a>(moment: &'a Moment, #[prop(optional)] is_dated: bool) -> impl IntoView {
    let story = &moment.story;
    let (title, fill) = match &moment.event {
        Some(event) if event.secret => {
            (format!("{} · {}", event.title, t!("event-secret")), "bg-sunken text-ink-2")
        }
        Some(event) => (event.title.clone(), "bg-sunken"),
        None => (title_of(story), "bg-accent-soft font-medium text-accent"),
    };
    let title = if is_dated {
        format!("{} · {title}", locale().date_in_world(moment.when(), moment.time_index))
    } else {
        title
    };
    view! {
        <li>
            <a
                href=paths::item(story)
                class=format!("block rounded-sm px-1.5 py-1 text-xs/4 break-words {fill}")
                dir="auto"
            >
                {title}
            </a>
        </li>
    }
}

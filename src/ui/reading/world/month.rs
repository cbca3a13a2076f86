//! One month of a world's calendar, with what happens in it. On a phone it is a list of the days that have something.

use crate::domain::{Calendar, Date, Day};
use crate::service::reading::{Moment, MonthOfMoments};
use crate::ui::prelude::*;

/// Of a calendar that names no weekdays.
const DAYS_IN_A_ROW: usize = 7;

/// The year, and the month's index.
pub fn asked(query: &Fields) -> Result<Option<(i64, usize)>> {
    let month = usize::try_from(query.number("month")?.unwrap_or(1).saturating_sub(1))
        .map_err(|_| Error::NotFound)?;
    Ok(query.number("year")?.map(|year| (year, month)))
}

pub fn view(world: &ItemView, found: &MonthOfMoments) -> AnyView {
    let Some(calendar) = world.calendar() else { return ().into_any() };
    let (MonthOfMoments { year, month, moments }, week) =
        (found, Some(calendar.weekdays.len()).filter(|&days| days > 0).unwrap_or(DAYS_IN_A_ROW));
    let name = &calendar.months[*month].name;
    let mut days: Vec<_> = std::iter::repeat_n(None, calendar.weekday(*year, *month))
        .chain((1..=calendar.days_in(*year, *month)).map(Some))
        .collect();
    days.resize(days.len().next_multiple_of(week), None);
    let cell = |day: &Option<u32>| {
        let Some(day) = *day else {
            return view! { <td class="bg-sunken/60 max-sm:hidden sm:border"></td> }.into_any();
        };
        let date = Date { year: *year, day: Some(Day { month: name.clone(), day }) }.to_string();
        let those: Vec<_> = moments
            .iter()
            .filter(|(_, first, last)| (*first..=*last).contains(&day))
            .map(|(moment, ..)| entry(moment))
            .collect();
        let on_a_phone = if those.is_empty() { "max-sm:hidden" } else { "max-sm:block" };
        let add = super::new_event_address(world, &date).map(|href| {
            view! {
                <a
                    href=href
                    aria-label=t!("event-new-on", date = &date)
                    class="grid size-6 place-items-center rounded-sm text-ink-3 hover:bg-sunken hover:text-accent"
                >
                    <Icon of=lu::LuPlus class="size-3" />
                </a>
            }
        });
        view! {
            <td class=format!("p-1.5 align-top max-sm:border-t sm:h-24 sm:border {on_a_phone}")>
                <div class="flex items-center justify-between pl-1 font-serif text-sm text-ink-2">
                    {day}{add}
                </div>
                <ul class="grid grid-cols-1 gap-1 empty:hidden">{those}</ul>
            </td>
        }
        .into_any()
    };
    let title = t!("month-of-year", month = name, year = year.to_string());
    view! {
        <div class="mb-4 flex flex-wrap items-end gap-2">
            <h3 class="section-title mr-auto">{title.clone()}</h3>
            {navigation(calendar, *year, *month)}
            {super::editors_link(world, "calendar", lu::LuPencil, t!("calendar-edit"))}
        </div>
        <div class="card overflow-x-auto" role="region" tabindex="0" aria-label=title>
            <table class="w-full table-fixed border-hidden max-sm:block">
                <thead class="max-sm:hidden">
                    <tr>
                        {calendar
                            .weekdays
                            .iter()
                            .map(|name| {
                                view! {
                                    <th scope="col" class="eyebrow truncate p-2 text-left">
                                        {name.clone()}
                                    </th>
                                }
                            })
                            .collect_view()}
                    </tr>
                </thead>
                <tbody class="max-sm:block">
                    {days
                        .chunks(week)
                        .map(|days| {
                            view! { <tr class="max-sm:block">{days.iter().map(cell).collect_view()}</tr> }
                        })
                        .collect_view()}
                </tbody>
            </table>
            {moments
                .is_empty()
                .then(|| view! { <p class="p-4 text-ui text-ink-3 sm:border-t">{t!("month-empty")}</p> })}
        </div>
    }
    .into_any()
}

fn entry(Moment { story, event, .. }: &Moment) -> AnyView {
    let (title, fill) = match event {
        Some(event) if event.secret => {
            (format!("{} · {}", event.title, t!("event-secret")), "bg-warn-soft text-warn")
        }
        Some(event) => (event.title.clone(), "bg-sunken"),
        None => (title_of(story), "bg-accent-soft font-medium text-accent"),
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
    .into_any()
}

fn navigation(calendar: &Calendar, year: i64, month: usize) -> AnyView {
    let (visit, count) = (visit(), calendar.months.len());
    let step = |(year, month): (i64, usize), icon, label: String| {
        let href =
            visit.query.clone().with("year", year).with("month", month + 1).at(&visit.path) + "#sections";
        view! {
            <a href=href class="btn btn-icon" aria-label=label>
                <Icon of=icon />
            </a>
        }
    };
    let form = Form::of(Fields::default().and("year", year).and("month", month + 1));
    let months =
        calendar.months.iter().enumerate().map(|(index, month)| (index + 1, month.name.clone())).collect();
    view! {
        <form action=format!("{}#sections", visit.path) class="flex items-end gap-2">
            {["tab", "version"].map(|name| visit.query.filled(name).map(|value| hidden(name, value)))}
            {form.field("month").select(months)}
            <div class="w-24">{form.labelled("year", t!("field-time_index")).required().input("number")}</div>
            <button class="btn">{t!("month-show")}</button>
        </form>
        {step(
            if month == 0 { (year.saturating_sub(1), count - 1) } else { (year, month - 1) },
            lu::LuChevronLeft,
            t!("month-previous"),
        )}
        {step(
            if month + 1 == count { (year.saturating_add(1), 0) } else { (year, month + 1) },
            lu::LuChevronRight,
            t!("month-next"),
        )}
    }
    .into_any()
}

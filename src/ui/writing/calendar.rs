use super::details::with_row;
use super::draft;
use super::form_rows::{RemoveWhole, listed, read_rows, required, row_numbers};
use super::step::Step;
use crate::ui::prelude::*;
use item::AtlasChanges;

const MONTH: [&str; 3] = ["calendar.months.name", "calendar.months.days", "calendar.months.leap_days"];
const BLANK_ROWS: usize = 3;
const MONTH_ID: &str = "calendar.months.id";

pub async fn show(visit: Visit, Path(id): Path<ItemId>) -> Result<Response> {
    let world = draft::open(&visit, &id, Step::Basics).await?.view;
    world.require_kind(Kind::World)?;
    let gregorian = || {
        Calendar::gregorian(
            listed(&t!("gregorian-months")).try_into().unwrap_or_default(),
            listed(&t!("gregorian-weekdays")),
        )
    };
    let calendar = visit
        .query
        .filled("gregorian")
        .filter(|_| visit.refusal().is_none())
        .map(|_| gregorian())
        .or(world.calendar().cloned())
        .unwrap_or_default();
    let values = values(&calendar).and("revision", world.revision);
    let rows =
        row_numbers(&visit, &values, MONTH[0], if calendar.months.is_empty() { 12 } else { BLANK_ROWS });
    let title = title_about(t!("field-calendar"), &world);
    visit.layout().await?.page(title.clone(), || view! { <CalendarPage title world=&world values rows /> })
}

#[command]
async fn save_calendar(
    visit: &Visit,
    item: ItemId,
    revision: Option<i64>,
    calendar: Calendar,
) -> Result<Done> {
    save(visit, &item, revision, Some(calendar)).await
}

#[command]
async fn remove_calendar(visit: &Visit, item: ItemId, revision: Option<i64>) -> Result<Done> {
    save(visit, &item, revision, None).await
}

async fn save(visit: &Visit, id: &ItemId, revision: Option<i64>, calendar: Option<Calendar>) -> Result<Done> {
    let atlas = AtlasChanges { calendar: Some(calendar), ..AtlasChanges::default() };
    item::save_part(&visit.app, visit.actor()?, id, ItemChanges::since(revision, atlas)).await?;
    Ok(Done::saved().show(format!("/items/{id}/calendar")))
}

impl FromForm for Calendar {
    fn read(form: &Fields, _: &str) -> Result<Self> {
        let count = |field, typed: &str| match typed {
            "" => Ok(0),
            _ => typed
                .parse()
                .map_err(|_| Error::invalid(field, Problem::OutOfRange(0, Self::MOST_DAYS.into()))),
        };
        let months = read_rows(form, MONTH, |number, [name, days, leap]| {
            // A month may exist in leap years alone.
            required(MONTH[1], &[days, leap].concat())?;
            Ok(Some(Month {
                name: required(MONTH[0], name)?,
                days: count(MONTH[1], days)?,
                leap_days: count(MONTH[2], leap)?,
                id: form.all(MONTH_ID).nth(number - 1).unwrap_or_default().to_owned(),
                former_names: Vec::new(),
            }))
        })?;
        let weekdays = listed(&form.text("calendar.weekdays"));
        let named = |name: &str| {
            weekdays
                .iter()
                .position(|day| day.to_lowercase() == name.trim().to_lowercase())
                .unwrap_or(usize::MAX)
        };
        Ok(Self {
            months,
            leap_rule: form.text("calendar.leap_rule"),
            first_weekday: form.filled("calendar.first_weekday").map_or(0, named),
            weekdays,
        })
    }
}

fn values(calendar: &Calendar) -> Fields {
    let first = calendar.weekdays.get(calendar.first_weekday).filter(|_| calendar.first_weekday > 0);
    let week = fields!(
        "calendar.weekdays" = calendar.weekdays.join(", "),
        "calendar.leap_rule" = calendar.leap_rule,
        "calendar.first_weekday" = first.map_or("", |name| name),
    );
    calendar.months.iter().fold(week, |values, month| {
        let leap = if month.leap_days > 0 { month.leap_days.to_string() } else { String::new() };
        with_row(values.and(MONTH_ID, &month.id), MONTH, [&month.name, &month.days.to_string(), &leap])
    })
}

#[component]
fn CalendarPage<'a>(title: String, world: &'a ItemView, values: Fields, rows: Vec<usize>) -> impl IntoView {
    let tab = if world.calendar().is_some() { "calendar" } else { "timeline" };
    let month = |_| {
        view! {
            <div class="mb-3 grid grid-cols-[minmax(0,1fr)_5rem_6rem] gap-3">
                <Field name=MONTH[0] />
                <Field name=MONTH[1] kind="number" />
                <Field name=MONTH[2] kind="number" />
                <Hidden name=MONTH_ID />
            </div>
        }
    };
    view! {
        <CommandForm
            id=format!("calendar-{}", world.id)
            command=SaveCalendar::PATH
            args=fields!(item = world.id)
            values
            class="max-w-2xl"
            attr:data-keeps-copy=""
        >
            <PageHeading title>
                <a href=format!("{}?tab={tab}#sections", paths::item(world)) class="btn">
                    <Icon of=LuEye />
                    {t!("action-view")}
                </a>
            </PageHeading>
            <p class="mt-1 caption">
                {t!("calendar-hint")}" "
                <a href=format!("/items/{}/calendar?gregorian=true", world.id) class="link">
                    {t!("calendar-gregorian")}
                </a>
            </p>
            <RefusalPlace />
            <Hidden name="revision" />
            <Panel title=t!("field-calendar-months") hint=t!("calendar-months-hint")>
                {rows.map_view(month)}
            </Panel>
            <Panel title=t!("calendar-week")>
                <div class="stack gap-4">
                    <Field name="calendar.weekdays" hint=t!("hint-commas") />
                    <Field name="calendar.first_weekday" hint=t!("hint-first-weekday") optional=true />
                    <Field name="calendar.leap_rule" hint=t!("hint-leap-rule") optional=true />
                </div>
            </Panel>
            <div class="mt-5 flex justify-between gap-2">
                <button class="btn btn-primary">{t!("save-changes")}</button>
                {world
                    .calendar()
                    .map(|_| view! { <RemoveWhole key="calendar-remove" command=RemoveCalendar::PATH /> })}
            </div>
        </CommandForm>
    }
}

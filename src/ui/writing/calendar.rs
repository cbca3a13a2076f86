//! A world's months, week and leap rule.

use super::details::with_row;
use super::draft;
use super::step::Step;
use crate::domain::{Calendar, Month, Problem};
use crate::service::item::{self, AtlasChanges, Changes};
use crate::ui::errors::rescue;
use crate::ui::prelude::*;

const MONTH: [&str; 3] = ["calendar.months.name", "calendar.months.days", "calendar.months.leap_days"];
const BLANK_ROWS: usize = 3;

pub async fn show(visit: Visit, Path(id): Path<ItemId>) -> Result<Response> {
    page(&visit, &id, None).await
}

pub async fn change(visit: Visit, Path(id): Path<ItemId>, typed: Fields) -> Response {
    let saved = async {
        let calendar = typed.get("remove").is_none().then(|| read(&typed)).transpose()?;
        let atlas = AtlasChanges { calendar: Some(calendar), ..AtlasChanges::default() };
        item::save_part(
            &visit.app,
            visit.actor()?,
            &id,
            Changes { revision: typed.number("revision")?, atlas, ..Changes::default() },
        )
        .await
    };
    match saved.await {
        Ok(_) => visit.done(&visit.path, "done-changes-saved"),
        Err(error) => page(&visit, &id, Some(draft::refused(&typed, &error)))
            .await
            .unwrap_or_else(|_| rescue(&visit, &error, &typed)),
    }
}

pub fn listed(typed: &str) -> Vec<String> {
    typed.split([',', '\n']).map(str::trim).filter(|name| !name.is_empty()).map(str::to_owned).collect()
}

fn read(typed: &Fields) -> Result<Calendar> {
    let count = |field: &str, typed: &str| {
        if typed.trim().is_empty() {
            Ok(0)
        } else {
            typed
                .trim()
                .parse()
                .map_err(|_| Error::invalid(field, Problem::OutOfRange(0, Calendar::MOST_DAYS.into())))
        }
    };
    let month = |[name, days, leap]: [&str; 3]| {
        Ok(Month {
            name: name.to_owned(),
            days: count(MONTH[1], days)?,
            leap_days: count(MONTH[2], leap)?,
            former_names: Vec::new(),
        })
    };
    let weekdays = listed(&typed.text("calendar.weekdays"));
    let named = |name: &str| {
        weekdays
            .iter()
            .position(|weekday| weekday.to_lowercase() == name.trim().to_lowercase())
            .unwrap_or(usize::MAX)
    };
    Ok(Calendar {
        months: typed.rows(MONTH).map(month).collect::<Result<_>>()?,
        leap_rule: typed.text("calendar.leap_rule"),
        first_weekday: typed.filled("calendar.first_weekday").map_or(0, named),
        weekdays,
    })
}

fn values(calendar: &Calendar) -> Fields {
    let week = Fields::default()
        .and("calendar.weekdays", calendar.weekdays.join(", "))
        .and("calendar.leap_rule", &calendar.leap_rule)
        .and(
            "calendar.first_weekday",
            calendar
                .weekdays
                .get(calendar.first_weekday)
                .filter(|_| calendar.first_weekday > 0)
                .map_or("", |name| name),
        );
    let leap = |month: &Month| {
        Some(month.leap_days).filter(|&days| days > 0).map(|days| days.to_string()).unwrap_or_default()
    };
    calendar.months.iter().fold(week, |values, month| {
        with_row(values, MONTH, [&month.name, &month.days.to_string(), &leap(month)])
    })
}

async fn page(visit: &Visit, id: &ItemId, refused: Option<Form>) -> Result<Response> {
    let world = draft::open(visit, id, Step::Basics).await?.view;
    world.require_kind(Kind::World)?;
    let desk = Desk::load(visit).await?;
    Ok(visit.render(|| {
        let gregorian = || {
            Calendar::gregorian(
                listed(&t!("gregorian-months")).try_into().unwrap_or_default(),
                listed(&t!("gregorian-weekdays")),
            )
        };
        let shown = visit.query.filled("gregorian").map(|_| gregorian()).or(world.calendar().cloned());
        let form = &refused
            .unwrap_or_else(|| Form::of(values(&shown.unwrap_or_default()).and("revision", world.revision)));
        let filled: Vec<_> = form.values.rows(MONTH).collect();
        let blanks = std::iter::repeat_n([""; 3], if filled.is_empty() { 12 } else { BLANK_ROWS });
        let month = |values: [&str; 3]| {
            let row = Form::of(with_row(Fields::default(), MONTH, values));
            view! {
                <div class="mb-3 grid grid-cols-[minmax(0,1fr)_5rem_6rem] gap-3">
                    {row.field(MONTH[0]).input("text")}{row.field(MONTH[1]).input("number")}
                    {row.field(MONTH[2]).input("number")}
                </div>
            }
        };
        let remove = world.calendar().map(|_| {
            view! {
                <Menu class="btn btn-danger" face=t!("calendar-remove").into_any()>
                    <p class="max-w-60 p-2.5 text-ui text-ink-2">{t!("calendar-remove-question")}</p>
                    <button name="remove" value="true" class="menu-item font-medium text-danger">
                        {t!("calendar-remove-confirm")}
                    </button>
                </Menu>
            }
        });
        let title = t!("wizard-title", step = t!("field-calendar"), item = title_of(&world));
        let main = view! {
            <form
                id=format!("calendar-{id}")
                method="post"
                action=visit.path.clone()
                data-keeps-copy=""
                class="max-w-2xl"
            >
                <PageHeading title=title.clone()>
                    <a
                        href=format!(
                            "{}?tab={}#sections",
                            paths::item(&world),
                            if world.calendar().is_some() { "calendar" } else { "timeline" },
                        )
                        class="btn"
                    >
                        <Icon of=lu::LuEye />
                        {t!("action-view")}
                    </a>
                </PageHeading>
                <p class="mt-1 text-ui text-ink-3">
                    {t!("calendar-hint")}" "<a href="?gregorian=true" class="link">
                        {t!("calendar-gregorian")}
                    </a>
                </p>
                <div class="mt-5 empty:hidden">{form.alert()}</div>
                {form.carry("revision")}
                <Panel title=t!("field-calendar-months") hint=t!("calendar-months-hint")>
                    {filled.iter().copied().chain(blanks).map(month).collect_view()}
                </Panel>
                <Panel title=t!("calendar-week")>
                    <div class="grid grid-cols-1 gap-4">
                        {form.field("calendar.weekdays").hint(t!("hint-commas")).input("text")}
                        {form
                            .field("calendar.first_weekday")
                            .hint(t!("hint-first-weekday"))
                            .optional()
                            .input("text")}
                        {form.field("calendar.leap_rule").hint(t!("hint-leap-rule")).optional().input("text")}
                    </div>
                </Panel>
                <div class="mt-5 flex justify-between gap-2">
                    <button class="btn btn-primary">{t!("save-changes")}</button>
                    {remove}
                </div>
            </form>
        };
        Page::new(title, desk.frame(main)).refused(form.error.as_ref())
    }))
}

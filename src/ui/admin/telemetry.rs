use super::audit::name_of;
use crate::ui::prelude::*;
use admin::{Measurement, TelemetryEvent};

const PAGE_SIZE: i64 = 50;

pub async fn show(visit: Visit) -> Result<Response> {
    let (app, actor) = (&visit.app, visit.actor()?);
    let (steps, step) = if visit.query.get("period") == Some("year") { (52, 7 * DAY) } else { (30, DAY) };
    let since = (now() / DAY + 1) * DAY - steps * step;
    let counts = admin::telemetry_counts(app, actor, since, step).await?;
    let page = admin::telemetry(app, actor, visit.query.choice("event")?, &visit.paging(PAGE_SIZE)?).await?;
    let ids: Vec<_> =
        page.items.iter().flat_map(|row| [Some(&row.item_id), row.world_id.as_ref()]).flatten().collect();
    let items = &reading::linked(app, Some(actor), &ids).await?;
    visit.layout().await?.page(t!("nav-telemetry"), || {
        let chart = |&event: &TelemetryEvent| {
            let count = |number| {
                counts.iter().find(|found| (found.0, found.1) == (event, number)).map_or(0, |found| found.2)
            };
            let mut columns = Vec::from_iter(
                (0..steps).map(|number| (locale().date(since + number * step), count(number))),
            );
            let total = columns.iter().map(|(_, count)| count).sum();
            columns.retain(|_| total > 0);
            view! {
                <Chart
                    label=event_name(event)
                    total
                    columns
                    summary=t!("telemetry-chart", event = event_name(event))
                />
            }
        };
        let rows = page.items.iter().map_view(|row| view! { <EventRow row items /> });
        let events: Vec<_> =
            TelemetryEvent::ALL.iter().map(|&event| (event.name(), event_name(event))).collect();
        let headings = [
            t!("audit-when"),
            t!("telemetry-event"),
            t!("filter-type"),
            t!("audit-about"),
            t!("audit-detail"),
        ];
        view! {
            <PageHeading title=t!("nav-telemetry") hint=t!("telemetry-hint")>
                <FilterMenu
                    name="period"
                    label=t!("telemetry-period")
                    any=t!("telemetry-month")
                    choices=vec![("year", t!("telemetry-year"))]
                />
            </PageHeading>
            <div class="card mt-5 stack gap-px overflow-hidden bg-line sm:grid-cols-2 xl:grid-cols-3">
                {TelemetryEvent::ALL.iter().map_view(chart)}
            </div>
            <div class="mt-8 cluster gap-2">
                <h2 class="card-title mr-auto">{t!("telemetry-events")}</h2>
                <FilterMenu name="event" label=t!("telemetry-event") choices=events />
            </div>
            <Table label=t!("nav-telemetry") headings>
                {rows}
            </Table>
            <Pager next=cursor_after(&page) />
        }
    })
}

#[component]
fn EventRow<'a>(row: &'a Measurement, items: &'a [ItemView]) -> impl IntoView {
    let detail = match (row.decision_ms, &row.world_id) {
        (Some(length), _) => t!("telemetry-took", length = locale().duration(length)),
        (_, Some(world)) => t!("telemetry-world", world = name_of(world, items)),
        _ => String::new(),
    };
    view! {
        <tr>
            <Cell>
                <TimeAgo at=row.at />
            </Cell>
            <Cell>
                <span title=row.event.name()>{event_name(row.event)}</span>
            </Cell>
            <Cell>{type_name(row.item_type)}</Cell>
            <Cell>{name_of(&row.item_id, items)}</Cell>
            <Cell>{detail}</Cell>
        </tr>
    }
}

fn event_name(event: TelemetryEvent) -> String {
    t!(&format!("measured-{}", event.name().replace('.', "-")))
}

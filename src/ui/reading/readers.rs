//! A story's reads, follows and kudos by chapter, for its writers. Each chart stands above its numbers.

use crate::domain::Chapter;
use crate::service::readership::{self, Counts, Measure};
use crate::service::responses;
use crate::ui::prelude::*;

pub async fn show(visit: Visit, Path(id): Path<ItemId>) -> Result<Response> {
    let found = readership::of(&visit.app, visit.actor()?, &id).await?;
    let desk = Desk::load(&visit).await?;
    Ok(visit.render(|| {
        let (story, name) = (&found.story, |measure: &Measure| t!(&format!("measure-{}", measure.name())));
        let chart = |(index, measure): (usize, &Measure)| {
            let columns = found
                .chapters
                .iter()
                .enumerate()
                .map(|(number, (_, counts))| (chapter_name(number, ""), counts[index]))
                .collect();
            view! {
                <Chart
                    label=name(measure)
                    total=found.totals[index]
                    columns
                    summary=t!("readers-chart", measure = name(measure))
                />
            }
        };
        let row = |(index, (chapter, counts)): (usize, &(Chapter, Counts))| {
            let title = view! {
                <span class="mr-2 font-serif text-gilt">{index + 1}</span>
                " "
                {chapter_name(index, &chapter.title)}
            };
            let numbers = counts.iter().map(|count| t!("number", value = *count).into_any());
            [title.into_any(), story.date_of(&chapter.id).map(local_date).into_any()]
                .into_iter()
                .chain(numbers)
                .collect()
        };
        let headings = [t!("readers-chapter"), t!("readers-out")]
            .into_iter()
            .chain(Measure::ALL.iter().map(name))
            .collect();
        let rows: Vec<_> = found.chapters.iter().enumerate().map(row).collect();
        let title = t!("readers-of", story = title_of(story));
        let main = view! {
            <div class="max-w-4xl">
                <PageHeading title=title.clone()>
                    <a href=paths::item(story) class="btn">
                        <Icon of=lu::LuEye />
                        {t!("action-view")}
                    </a>
                </PageHeading>
                <p class="blurb mt-3">{t!("readers-method")}</p>
                <div class="card mt-6 grid grid-cols-1 gap-px overflow-hidden bg-line md:grid-cols-3">
                    {Measure::ALL.iter().enumerate().map(chart).collect_view()}
                </div>
                {(!rows.is_empty()).then(|| view! { <Table label=t!("field-chapters") headings rows /> })}
                {(story.is_mine && !visit.settings.responses_off)
                    .then(|| view! { <ResponsesSwitch is_closed=story.responses_closed /> })}
            </div>
        };
        Page::new(title, desk.frame(main))
    }))
}

pub async fn close_responses(visit: Visit, Path(id): Path<ItemId>, typed: Fields) -> Result<Response> {
    let is_closed = typed.filled("closed").is_some();
    responses::close(&visit.app, visit.actor()?, &id, is_closed).await?;
    Ok(visit.done(&visit.path, if is_closed { "done-responses-closed" } else { "done-responses-opened" }))
}

#[component]
fn ResponsesSwitch(is_closed: bool) -> impl IntoView {
    view! {
        <Panel
            title=t!("responses")
            hint=if is_closed { t!("state-responses-closed") } else { t!("readers-responses-open") }
        >
            <form method="post" action=visit().path.clone() class="flex flex-wrap gap-2">
                <a href="/responses" class="btn">
                    {t!("readers-waiting")}
                </a>
                <button name="closed" value=if is_closed { "" } else { "true" } class="btn">
                    {if is_closed { t!("readers-reopen") } else { t!("readers-close") }}
                </button>
            </form>
        </Panel>
    }
}

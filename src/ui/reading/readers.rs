use crate::ui::prelude::*;
use readership::{Counts, Measure};

pub async fn show(visit: Visit, Path(id): Path<ItemId>) -> Result<Response> {
    let found = &readership::of(&visit.app, visit.actor()?, &id).await?;
    let story = &found.story;
    let name = |measure: &Measure| label_of("measure", *measure);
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
        view! {
            <tr>
                <Cell>
                    <span class="mr-2 font-serif text-gilt">{index + 1}</span>
                    " "
                    {chapter_name(index, &chapter.title)}
                </Cell>
                <Cell>{story.date_of(&chapter.id).map(|at| view! { <LocalDate at /> })}</Cell>
                {counts.map(|count| view! { <Cell>{t!("number", value = count)}</Cell> })}
            </tr>
        }
    };
    let headings: Vec<_> =
        [t!("readers-chapter"), t!("readers-out")].into_iter().chain(Measure::ALL.iter().map(name)).collect();
    let title = t!("readers-of", story = title_of(story));
    visit.layout().await?.page(title.clone(), || {
        view! {
            <div class="max-w-4xl">
                <PageHeading title>
                    <a href=paths::item(story) class="btn">
                        <Icon of=LuEye />
                        {t!("action-view")}
                    </a>
                </PageHeading>
                <p class="blurb mt-3">{t!("readers-method")}</p>
                <div class="card mt-6 stack gap-px overflow-hidden bg-line md:grid-cols-3">
                    {Measure::ALL.iter().enumerate().map_view(chart)}
                </div>
                {(!found.chapters.is_empty())
                    .then(|| {
                        view! {
                            <Table label=t!("field-chapters") headings>
                                {found.chapters.iter().enumerate().map_view(row)}
                            </Table>
                        }
                    })}
                {(story.can(Action::CloseResponses) && !visit.settings.responses_off)
                    .then(|| view! { <ResponsesSwitch story /> })}
            </div>
        }
    })
}

#[command]
async fn close_responses(app: &App, actor: &Actor, item: ItemId, closed: bool) -> Result<Done> {
    responses::close(app, actor, &item, closed).await?;
    Ok(Done::saying(if closed { "done-responses-closed" } else { "done-responses-opened" }))
}

#[component]
fn ResponsesSwitch<'a>(story: &'a ItemView) -> impl IntoView {
    let is_closed = story.responses_closed;
    view! {
        <Panel
            title=t!("responses")
            hint=if is_closed { t!("state-responses-closed") } else { t!("readers-responses-open") }
        >
            <div class="cluster gap-2">
                <a href="/responses" class="btn">
                    {t!("readers-waiting")}
                </a>
                <CommandButton
                    command=CloseResponses::PATH
                    args=fields!(item = story.id, closed = !is_closed)
                >
                    {if is_closed { t!("readers-reopen") } else { t!("readers-close") }}
                </CommandButton>
            </div>
        </Panel>
    }
}

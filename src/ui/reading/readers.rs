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
            let counts = found.chapters.iter().map(|(_, counts)| counts[index]).collect();
            view! { <Chart label=name(measure) total=found.totals[index] counts /> }
        };
        let row = |(index, (chapter, counts)): (usize, &(Chapter, Counts))| {
            let title = view! { <span class="mr-2 font-serif text-gilt">{index + 1}</span>" "{chapter_name(index, &chapter.title)} };
            let numbers = counts.iter().map(|count| t!("number", value = *count).into_any());
            [title.into_any(), story.date_of(&chapter.id).map(local_date).into_any()].into_iter().chain(numbers).collect()
        };
        let headings = [t!("readers-chapter"), t!("readers-out")].into_iter().chain(Measure::ALL.iter().map(name)).collect();
        let rows: Vec<_> = found.chapters.iter().enumerate().map(row).collect();
        let title = t!("readers-of", story = title_of(story));
        let main = view! {
            <div class="max-w-4xl">
                <PageHeading title=title.clone()><a href=paths::item(story) class="btn"><Icon of=lu::LuEye />{t!("action-view")}</a></PageHeading>
                <p class="blurb mt-3">{t!("readers-method")}</p>
                <div class="card mt-6 grid grid-cols-1 gap-px overflow-hidden bg-line md:grid-cols-3">{Measure::ALL.iter().enumerate().map(chart).collect_view()}</div>
                {(!rows.is_empty()).then(|| view! { <Table label=t!("field-chapters") headings rows /> })}
                {(story.is_mine && !visit.settings.responses_off).then(|| view! { <ResponsesSwitch is_closed=story.responses_closed /> })}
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

/// A column for each chapter.
#[component]
fn Chart(label: String, total: i64, counts: Vec<i64>) -> impl IntoView {
    let (most, chapters) = (counts.iter().copied().max().unwrap_or(0), counts.len());
    let column = |(index, &count): (usize, &i64)| {
        let height = (count * 100 / most.max(1)).max(1);
        let class = if count > 0 { "fill-accent" } else { "fill-line-strong" };
        view! { <rect x={index * 5} y={100 - height} width="4" height=height class=class><title>{format!("{}: {count}", chapter_name(index, ""))}</title></rect> }
    };
    let columns = (chapters > 0).then(|| {
        view! {
            <svg viewBox=format!("0 0 {} 100", chapters * 5 - 1) preserveAspectRatio="none" class="mt-4 h-28 w-full" role="img" aria-label=t!("readers-chart", measure = &label, most = most)>
                {counts.iter().enumerate().map(column).collect_view()}
            </svg>
            <p class="meta mt-1.5 flex justify-between" aria-hidden="true"><span>{chapter_name(0, "")}</span>{(chapters > 1).then(|| view! { <span>{chapter_name(chapters - 1, "")}</span> })}</p>
        }
    });
    view! {
        <div class="bg-surface p-5" role="group" aria-label=label.clone()>
            <p class="text-ui font-medium text-ink-2">{label.clone()}</p>
            <p class="mt-1 font-serif text-3xl font-medium">{t!("number", value = total)}</p>
            {columns}
        </div>
    }
}

#[component]
fn ResponsesSwitch(is_closed: bool) -> impl IntoView {
    view! {
        <Panel title=t!("responses") hint=if is_closed { t!("state-responses-closed") } else { t!("readers-responses-open") }>
            <form method="post" action=visit().path.clone() class="flex flex-wrap gap-2">
                <a href="/responses" class="btn">{t!("readers-waiting")}</a>
                <button name="closed" value=if is_closed { "" } else { "true" } class="btn">{if is_closed { t!("readers-reopen") } else { t!("readers-close") }}</button>
            </form>
        </Panel>
    }
}

pub mod inbox;
mod thread;

use thread::{Composer, ThreadCard};

use super::story::chapter_address;
use crate::ui::prelude::*;

const PAGE_SIZE: i64 = 20;

pub fn address(story: &ItemId, chapter: Option<&str>) -> String {
    fields!(chapter = chapter.unwrap_or_default()).at(&format!("/stories/{story}/responses"))
}

pub async fn show(visit: Visit, Path(segment): Path<String>) -> Result<Response> {
    let visit = &visit;
    let viewer = visit.viewer();
    let story = &readership::public_story(&visit.app, viewer, &paths::id_in(&segment)).await?;
    let chapter = visit.query.filled("chapter").map(str::to_owned);
    let threads =
        &responses::threads(&visit.app, viewer, story, chapter.as_deref(), &visit.paging(PAGE_SIZE)?).await?;
    let state =
        readership::reader_state(&visit.app, viewer, story, chapter.as_ref()).await?.unwrap_or_default();
    visit.render(|| {
        let index = chapter.as_ref().and_then(|id| story.outline.position_of(id));
        let (subject, back) = match index {
            Some(index) => (
                chapter_name(index, &story.outline.chapters[index].title),
                chapter_address(visit, story, index),
            ),
            None => (title_of(story), paths::item(story)),
        };
        let obstacle = match () {
            () if visit.settings.responses_off => Some(t!("responses-off")),
            () if story.responses_closed => Some(t!("state-responses-closed")),
            () => state.is_blocked.then(|| t!("forbidden-blocked")),
        };
        let is_open = obstacle.is_none() && viewer.is_some() && visit.view_as.is_none();
        let composer = match obstacle {
            Some(reason) => view! {
                <Notice tone=Tone::Info icon=LuLock>
                    {reason}
                </Notice>
            }
            .into_any(),
            None if is_open => view! { <Composer story chapter /> }.into_any(),
            None => view! {
                <a href=paths::login(&visit.here()) rel="nofollow" class="btn">
                    {t!("responses-sign-in")}
                </a>
            }
            .into_any(),
        };
        let cards = threads.items.iter().map(|thread| {
            let place = place_name(story, thread.chapter_id.as_deref()).filter(|_| index.is_none());
            view! { <ThreadCard visit thread place is_open /> }
        });
        let title = t!("responses-to", subject = &subject);
        let body = view! {
            <PublicFrame>
                <div id="responses" class="page-width max-w-3xl pt-10" data-live="after-saving">
                    <a href=back class="btn btn-quiet -ml-3 max-w-full">
                        <Icon of=LuArrowLeft />
                        <span class="truncate">{subject}</span>
                    </a>
                    <h1 class="mt-3 font-serif text-display">{t!("responses")}</h1>
                    {index
                        .map(|_| {
                            view! {
                                <p class="mt-2">
                                    <a href=address(&story.id, None) class="link">
                                        {t!("responses-all", story = title_of(story))}
                                    </a>
                                </p>
                            }
                        })}
                    <div class="mt-7">{composer}</div>
                    <div class="mt-8 stack gap-4">{cards.collect_view()}</div>
                    {(threads.items.is_empty() && !visit.settings.responses_off)
                        .then(|| view! { <EmptyState icon=LuMessageSquare message="responses-none" /> })}
                    <Pager next=cursor_after(threads) />
                </div>
            </PublicFrame>
        };
        match viewer {
            Some(_) => Page::new(title, view! { <Screen live=Live::default()>{body}</Screen> }),
            None => Page::new(title, body),
        }
    })
}

pub async fn report_page(visit: Visit, Path(id): Path<String>) -> Result<Response> {
    let response = responses::find(&visit.app, visit.actor()?, &id).await?;
    let title = t!("report-response", name = response.author_name);
    let args = fields!(response = id, revision = response.revision);
    visit.plain_page(title, |title| view! {
        <FormPage title lede=t!("report-lede") command=ReportResponse::PATH args submit=t!("report-submit")>
            <blockquote class="line-clamp-6 border-l border-gilt pl-4 text-ui as-typed text-ink-2" dir="auto">
                {response.body}
            </blockquote>
            <Field name="reason" label=t!("report-what") required=true rows=4 />
        </FormPage>
    })
}

#[command]
async fn report_response(
    app: &App,
    actor: &Actor,
    response: String,
    revision: Option<i64>,
    reason: String,
) -> Result<Done> {
    let shown = responses::as_shown(app, actor, &response, revision).await?;
    moderation::report_response(app, actor, &response, &reason).await?;
    Ok(Done::saying("done-reported").to(address(&shown.story_id, shown.chapter_id.as_deref())))
}

fn place_name(story: &ItemView, chapter: Option<&str>) -> Option<String> {
    story.outline.position_of(chapter?).map(|index| chapter_name(index, &story.outline.chapters[index].title))
}

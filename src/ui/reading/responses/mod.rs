//! The page of a story's responses, and its forms. They are plain forms, and need no script.

pub mod inbox;
mod thread;

use thread::{Composer, ThreadCard};

use super::story::chapter_address;
use crate::domain::{Problem, ResponseState, named_enum};
use crate::service::responses::{self, NewResponse};
use crate::service::{moderation, readership};
use crate::ui::errors::rescue;
use crate::ui::prelude::*;

const PAGE_SIZE: i64 = 20;

named_enum! {
    enum Act { Edit = "edit", Delete = "delete", Approve = "approve", Remove = "remove", Block = "block" }
}

pub fn address(story: &ItemId, chapter: Option<&str>) -> String {
    Fields::default().and("chapter", chapter.unwrap_or_default()).at(&format!("/stories/{story}/responses"))
}

pub async fn show(visit: Visit, Path(segment): Path<String>) -> Result<Response> {
    let (app, viewer) = (&visit.app, visit.viewer());
    let story = readership::public_story(app, viewer, &paths::id_in(&segment)).await?;
    let chapter = visit.query.filled("chapter").map(str::to_owned);
    let threads =
        responses::threads(app, viewer, &story, chapter.as_deref(), &visit.paging(PAGE_SIZE)?).await?;
    let regard = readership::regard(app, viewer, &story, chapter.as_ref()).await?.unwrap_or_default();
    Ok(visit.render(|| {
        let index = chapter.as_ref().and_then(|id| story.outline.position_of(id));
        let (subject, back) = match index {
            Some(index) => {
                (chapter_name(index, &story.outline.chapters[index].title), chapter_address(&story, index))
            }
            None => (title_of(&story), paths::item(&story)),
        };
        let obstacle = match () {
            () if visit.settings.responses_off => Some(t!("responses-off")),
            () if story.responses_closed => Some(t!("state-responses-closed")),
            () => regard.is_blocked.then(|| t!("forbidden-blocked")),
        };
        let is_open = obstacle.is_none() && viewer.is_some() && visit.view_as.is_none();
        let composer = match obstacle {
            Some(reason) => view! {
                <Notice tone=Tone::Info icon=lu::LuLock>
                    {reason}
                </Notice>
            }
            .into_any(),
            None if is_open => {
                view! { <Composer story=story.id.clone() chapter=chapter.clone() is_own=story.is_mine /> }
                    .into_any()
            }
            None => view! {
                <a href=paths::login(&visit.here()) rel="nofollow" class="btn">
                    {t!("responses-sign-in")}
                </a>
            }
            .into_any(),
        };
        let cards = threads.items.iter().map(|thread| {
            let place =
                thread.chapter_id.as_ref().filter(|_| index.is_none()).and_then(|id| place_name(&story, id));
            view! { <ThreadCard thread=thread.clone() story=story.id.clone() place is_open /> }
        });
        let main = view! {
            <div class="page-width max-w-3xl pt-10">
                <a href=back class="btn btn-quiet -ml-3 max-w-full">
                    <Icon of=lu::LuArrowLeft />
                    <span class="truncate">{subject.clone()}</span>
                </a>
                <h1 class="mt-3 font-serif text-display">{t!("responses")}</h1>
                {index
                    .map(|_| {
                        view! {
                            <p class="mt-2">
                                <a href=address(&story.id, None) class="link">
                                    {t!("responses-all", story = title_of(&story))}
                                </a>
                            </p>
                        }
                    })}
                <div class="mt-7">{composer}</div>
                <div class="mt-8 grid grid-cols-1 gap-4">{cards.collect_view()}</div>
                {(threads.items.is_empty() && !visit.settings.responses_off)
                    .then(|| {
                        view! {
                            <EmptyState
                                icon=lu::LuMessageSquare
                                heading=t!("responses-none")
                                hint=t!("responses-none-hint")
                            />
                        }
                    })}
                <Pager next=cursor_text(threads.next.as_ref()) />
            </div>
        };
        Page::new(t!("responses-to", subject = subject), public_frame(main))
    }))
}

pub async fn respond(visit: Visit, Path(id): Path<ItemId>, typed: Fields) -> Response {
    let filled = |name| typed.filled(name).map(str::to_owned);
    let new = NewResponse {
        body: typed.text("body"),
        chapter_id: filled("chapter_id"),
        parent_id: filled("parent_id"),
    };
    let sent = async { responses::respond(&visit.app, visit.actor()?, &id, new).await };
    match sent.await {
        Ok(response) => after_sending(&visit, &typed, &response),
        Err(error) => rescue(&visit, &error, &typed),
    }
}

pub async fn act(visit: Visit, Path(id): Path<String>, typed: Fields) -> Response {
    let acted = async {
        let (app, actor) = (&visit.app, visit.actor()?);
        let response = responses::find(app, actor, &id).await?;
        let done = match typed.choice("act")?.ok_or(Error::invalid("act", Problem::Required))? {
            Act::Edit => {
                return Ok(after_sending(
                    &visit,
                    &typed,
                    &responses::edit(app, actor, &id, &typed.text("body")).await?,
                ));
            }
            Act::Delete => responses::delete(app, actor, &id).await.map(|()| "done-response-deleted"),
            Act::Approve => responses::approve(app, actor, &id, typed.number("revision")?)
                .await
                .map(|_| "done-response-approved"),
            Act::Remove => responses::remove(app, actor, &id).await.map(|()| "done-response-removed"),
            Act::Block => responses::block(app, actor, &response.author_id).await.map(|()| "done-blocked"),
        };
        Ok(visit.done(&back(&typed, &response), done?))
    };
    acted.await.unwrap_or_else(|error| match typed.get("body") {
        Some(_) => rescue(&visit, &error, &typed),
        None => crate::ui::errors::explain(&visit, &error),
    })
}

pub async fn report_page(visit: Visit, Path(id): Path<String>) -> Result<Response> {
    let response = responses::find(&visit.app, visit.actor()?, &id).await?;
    Ok(visit.render(|| {
        let form = Form::default();
        let fields = view! {
            <blockquote
                class="line-clamp-6 border-l border-gilt pl-4 text-ui whitespace-pre-line text-ink-2"
                dir="auto"
            >
                {response.body}
            </blockquote>
            {form.labelled("reason", t!("report-what")).required().textarea(4)}
        };
        let title = t!("report-response", name = response.author_name);
        doorway(&form, title, t!("report-lede"), fields.into_any(), t!("report-submit"), None)
    }))
}

pub async fn report(visit: Visit, Path(id): Path<String>, typed: Fields) -> Response {
    let reported = async {
        moderation::report_response(&visit.app, visit.actor()?, &id, &typed.text("reason")).await?;
        responses::find(&visit.app, visit.actor()?, &id).await
    };
    match reported.await {
        Ok(response) => visit.done(&back(&typed, &response), "done-reported"),
        Err(error) => rescue(&visit, &error, &typed),
    }
}

fn after_sending(visit: &Visit, typed: &Fields, response: &crate::domain::Response) -> Response {
    let done =
        if response.state == ResponseState::Approved { "done-response-public" } else { "done-responded" };
    visit.done(&back(typed, response), done)
}

fn back(typed: &Fields, response: &crate::domain::Response) -> String {
    let own_page = || address(&response.story_id, response.chapter_id.as_deref());
    paths::local(typed.get("back")).map_or_else(own_page, str::to_owned)
}

fn place_name(story: &ItemView, chapter: &str) -> Option<String> {
    story.outline.position_of(chapter).map(|index| chapter_name(index, &story.outline.chapters[index].title))
}

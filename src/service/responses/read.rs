use crate::domain::{Actor, Error, Prefer, Response, Result};
use crate::service::perspective::present_ids;
use crate::service::{App, ItemView, Page, PageRequest, admin};
use crate::store::responses::{self, Among};

#[derive(Clone, Debug)]
pub struct Thread {
    pub id: String,
    pub chapter_id: Option<String>,
    /// This is `None` if the viewer can see only the replies.
    pub first: Option<Response>,
    pub replies: Vec<Response>,
}

/// Lists responses and replies together, oldest first. `story` must come from `readership::public_story`.
pub async fn list(
    app: &App,
    actor: Option<&Actor>,
    story: &ItemView,
    chapter: Option<&str>,
    page: &PageRequest,
) -> Result<Page<Response>> {
    match among(app, actor, story, chapter).await? {
        Some(among) => among.page(&mut app.db.read().await?, page).await,
        None => Ok(Page { items: Vec::new(), next: None }),
    }
}

/// Works as [`list`], but groups by thread, newest first.
pub async fn threads(
    app: &App,
    actor: Option<&Actor>,
    story: &ItemView,
    chapter: Option<&str>,
    page: &PageRequest,
) -> Result<Page<Thread>> {
    let Some(among) = among(app, actor, story, chapter).await? else {
        return Ok(Page { items: Vec::new(), next: None });
    };
    let mut conn = app.db.read().await?;
    let firsts = among.threads(&mut conn, page).await?;
    let ids: Vec<_> = firsts.items.iter().map(|first| &first.id).collect();
    let mut replies = responses::replies_to(&mut conn, &story.id, &ids).await?;
    replies.retain(|reply| reply.is_seen_by(actor));
    Ok(firsts.map(|first| Thread {
        replies: replies.extract_if(.., |reply| reply.thread_id.as_ref() == Some(&first.id)).collect(),
        id: first.id.clone(),
        chapter_id: first.chapter_id.clone(),
        first: first.is_seen_by(actor).then_some(first),
    }))
}

pub async fn find(app: &App, actor: &Actor, id: &str) -> Result<Response> {
    super::find_visible(&mut app.db.read().await?, actor, id).await
}

/// Lists the responses that wait for this person's approval, oldest first, each with its story.
pub async fn waiting(app: &App, actor: &Actor, page: &PageRequest) -> Result<Page<(Response, ItemView)>> {
    if admin::site(app).await?.responses_off {
        return Ok(Page { items: Vec::new(), next: None });
    }
    let mut conn = app.db.read().await?;
    let found = responses::waiting_for(&mut conn, actor, page).await?;
    let ids: Vec<_> = found.items.iter().map(|response| &response.story_id).collect();
    let stories = present_ids(&mut conn, Some(actor), &ids, Prefer::Live).await?;
    let with_story = |response: Response| {
        let story = stories.iter().find(|story| story.id == response.story_id)?;
        Some((response, story.clone()))
    };
    Ok(Page { items: found.items.into_iter().filter_map(with_story).collect(), next: found.next })
}

/// Responses to a chapter leave public view with it. Returns `None` while the site has responses turned off.
async fn among<'a>(
    app: &App,
    viewer: Option<&'a Actor>,
    story: &'a ItemView,
    chapter: Option<&str>,
) -> Result<Option<Among<'a>>> {
    let chapters = match chapter {
        Some(id) => vec![&story.outline.chapter(id).ok_or(Error::NotFound)?.id],
        None => story.outline.chapters.iter().map(|chapter| &chapter.id).collect(),
    };
    let among = Among { story: &story.id, chapters, is_whole: chapter.is_none(), viewer };
    Ok((!admin::site(app).await?.responses_off).then_some(among))
}

//! What the editor asks of the server while its page stays open. Responses are JSON, even refusals.

use axum::Json;
use axum::body::Bytes;
use serde_json::{Value, json};

use crate::content::image::USUAL_SIDE;
use crate::service::comments;
use crate::ui::prelude::*;
use crate::ui::writing::commands::forms::TypedChapter;
use item::room::{self, Answer};
use item::{ChapterSave, Rewritten};

pub async fn autosave(visit: Visit, Path(id): Path<ItemId>, typed: Fields) -> Response {
    let outcome = async {
        let (app, actor) = (&visit.app, visit.actor()?);
        let save = ChapterSave::from(typed.read::<TypedChapter>("")?);
        let as_saved = async || {
            let stored = item::current_chapter(app, actor, &id, &save.chapter).await?;
            Ok::<_, Error>(
                json!({ "base": stored.chapter.written_hash(), "title": stored.chapter.title, "text": stored.text }),
            )
        };
        let saved = match item::save_chapter(app, actor, &id, &save).await {
            Err(conflict @ Error::EditConflict { .. }) => {
                return Ok((conflict.status(), Json(json!({ "theirs": as_saved().await? }))).into_response());
            }
            outcome => outcome?,
        };
        let is_merged = saved.sent != *saved.chapter.written_hash()
            || (saved.chapter.title != save.title && save.title == save.base_title);
        let merged = if is_merged { as_saved().await? } else { Value::Null };
        let words = t!("length-words", words = saved.chapter.words);
        let in_all = t!("words-in-all", count = saved.words_in_all);
        Ok(Json(json!({ "base": saved.sent, "merged": merged, "words": words, "inAll": in_all }))
            .into_response())
    };
    answer(outcome.await)
}

/// An exchange that names no log brings a whole text.
#[derive(serde::Deserialize)]
struct RoomRequest {
    #[serde(flatten)]
    exchange: room::Exchange,
    log: Option<room::LogRequest>,
}

pub async fn room(visit: Visit, Path(id): Path<ItemId>, body: Bytes) -> Response {
    let outcome = async {
        let (app, actor) = (&visit.app, visit.actor()?);
        let RoomRequest { exchange, log } = parsed(&body)?;
        if let Some(log) = log {
            let (shared, log) = room::exchange_steps(app, actor, &id, &exchange, &log).await?;
            return Ok(Json(shared_json(&shared, Some(log), None)));
        }
        let (answer, second_half) = room::exchange_whole(app, actor, &id, &exchange).await?;
        Ok(Json(match answer {
            Answer::Resend => json!({ "status": "resend" }),
            Answer::Clash { passages, key } => json!({ "status": "clash", "passages": passages, "key": key }),
            Answer::Shared(shared) => shared_json(&shared, None, second_half),
        }))
    };
    answer(outcome.await)
}

fn shared_json(shared: &room::Shared, log: Option<room::LogAnswer>, second_half: Option<String>) -> Value {
    json!({
        "status": "shared",
        "id": shared.id,
        "changes": shared.changes,
        "log": log,
        "secondHalf": second_half,
        "isSettled": shared.is_settled,
        "isRemoved": shared.is_removed,
        "others": shared.others,
        "base": shared.chapter.written_hash(),
        "title": shared.chapter.title,
        "revision": shared.revision,
        "words": t!("length-words", words = shared.chapter.words),
        "inAll": t!("words-in-all", count = shared.words_in_all),
        "refusal": shared.refusal.as_ref().map(reason_for),
    })
}

pub async fn book(visit: Visit, Path(id): Path<ItemId>) -> Response {
    answer(async { Ok(Json(item::book(&visit.app, visit.actor()?, &id).await?.0)) }.await)
}

/// The other lists hold each chapter's old and new text and title, in the order of `chapters`. The answer counts the
/// passages that were left, since someone had changed them.
#[command]
async fn replace_in_book(
    visit: &Visit,
    item: ItemId,
    chapters: Vec<String>,
    from: Vec<String>,
    to: Vec<String>,
    #[server(default)] old_titles: Vec<String>,
    #[server(default)] new_titles: Vec<String>,
) -> Result<Done> {
    let titles = chapters.iter().cloned().zip(old_titles).zip(new_titles);
    let titles = Vec::from_iter(titles.map(|((id, from), to)| Rewritten { id, from, to }));
    let texts = Vec::from_iter(chapters.into_iter().zip(from).zip(to).map(|((id, from), to)| Rewritten {
        id,
        from,
        to,
    }));
    let left = item::rewrite_with_titles(&visit.app, visit.actor()?, &item, &texts, &titles).await?;
    Ok(Done::answering(json!({ "left": left })))
}

/// This serves the released address of [`replace_in_book`], which takes JSON.
pub async fn rewrite_book(visit: Visit, Path(id): Path<ItemId>, body: Bytes) -> Response {
    let outcome = async {
        item::rewrite(&visit.app, visit.actor()?, &id, &parsed::<Vec<_>>(&body)?)
            .await
            .map(|()| Json(json!({})))
    };
    answer(outcome.await)
}

/// Returns the suggestions that were still open.
#[command]
async fn decide_suggestions(
    app: &App,
    actor: &Actor,
    item: ItemId,
    ids: String,
    decision: String,
) -> Result<Done> {
    let ids: Vec<_> = ids.split(' ').map(str::to_owned).collect();
    Ok(Done::answering(comments::decide(app, actor, &item, &ids, decision == "accept").await?))
}

pub async fn goals(visit: Visit, Path(id): Path<ItemId>) -> Response {
    answer(progress(&visit, &id).await.map(Json))
}

#[command]
async fn set_word_goals(
    visit: &Visit,
    item: ItemId,
    in_all: Option<i64>,
    daily: Option<i64>,
) -> Result<Done> {
    writing_progress::set_goals(&visit.app, visit.actor()?, &item, in_all.unwrap_or(0), daily.unwrap_or(0))
        .await?;
    progress(visit, &item).await.map(Done::answering)
}

async fn progress(visit: &Visit, id: &ItemId) -> Result<Value> {
    let writing_progress::Progress { in_all, daily, words, written } =
        writing_progress::progress(&visit.app, visit.actor()?, id).await?;
    Ok(json!({ "inAll": in_all, "daily": daily, "words": words, "written": written }))
}

pub async fn suggest(visit: Visit, Path(id): Path<ItemId>) -> Response {
    let outcome = async {
        let item = reading::summary(&visit.app, Some(visit.actor()?), &id, Prefer::Working).await?;
        let found = reading::mentionable(&visit.app, visit.actor()?, &item, &visit.query.text("q")).await?;
        Ok(Json(Vec::from_iter(found.iter().map(|target| mention(&visit, target)))))
    };
    answer(outcome.await)
}

/// Makes a private draft in the same world, to link to.
#[command]
async fn create_mentioned(
    visit: &Visit,
    item: ItemId,
    name: Option<String>,
    #[field("type")] item_type: Option<ItemType>,
) -> Result<Done> {
    let (app, actor) = (&visit.app, visit.actor()?);
    let item = reading::summary(app, Some(actor), &item, Prefer::Working).await?;
    let world_id =
        if item.kind() == Kind::World { Some(item.id) } else { item.world.and_then(|world| world.id) };
    let item_type = item_type.filter(|item_type| item_type.kind() == Kind::Entity).unwrap_or(ItemType::Npc);
    let created =
        item::create(app, actor, item_type, ItemChanges::titled(name.unwrap_or_default(), world_id)).await?;
    Ok(Done::answering(mention(
        visit,
        &reading::summary(app, Some(actor), created.id(), Prefer::Working).await?,
    )))
}

#[command]
async fn upload_image(app: &App, actor: &Actor, item: ItemId, file: Option<File>) -> Result<Done> {
    let file = file.ok_or(Error::invalid("file", Problem::Required))?;
    let image = images::upload(app, actor, &item, file.bytes.into(), USUAL_SIDE).await?;
    Ok(Done::answering(json!({ "id": image.id })))
}

fn mention(visit: &Visit, target: &ItemView) -> Value {
    let row = visit.fragment(|| {
        view! {
            <Cover of=thumbnail(target) />
            <span class="min-w-0 flex-1">
                <span class="block truncate font-medium">{title_of(target)}</span>
                <span class="meta block truncate">{target.outline.summary.clone()}</span>
            </span>
            <span class="meta">{type_name(target.item_type)}</span>
        }
    });
    json!({ "href": format!("/items/{}", target.id), "name": title_of(target), "row": row })
}

fn parsed<T: serde::de::DeserializeOwned>(body: &[u8]) -> Result<T> {
    serde_json::from_slice(body).map_err(|_| Error::invalid("body", Problem::OneOf("JSON".to_owned())))
}

fn answer(outcome: Result<impl IntoResponse>) -> Response {
    outcome.map_err(|error| (error.status(), Json(json!({ "message": reason_for(&error) })))).into_response()
}

//! What the editor asks of the server while its page stays open. Each answers JSON, refusals too.

use axum::Json;
use axum::body::Bytes;
use axum::extract::Request;
use axum::response::IntoResponse;
use serde_json::{Value, json};

use crate::content::image::USUAL_SIDE;
use crate::domain::{Prefer, Problem};
use crate::i18n::say;
use crate::service::item::room::{self, Answer};
use crate::service::item::{self, Changes, ChapterSave};
use crate::service::{comments, habits, images, reading};
use crate::ui::posted::Upload;
use crate::ui::prelude::*;
use crate::ui::writing::commands::forms::TypedChapter;

pub async fn autosave(visit: Visit, Path(id): Path<ItemId>, typed: Fields) -> Response {
    let outcome = async {
        let (app, actor, save) = (&visit.app, visit.actor()?, ChapterSave::from(TypedChapter::read(&typed)));
        let as_saved = async || {
            let stored = item::rival(app, actor, &id, &save.chapter).await?;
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
        let [words, length] = [
            say!(visit.locale, "length-words", words = saved.chapter.words),
            say!(visit.locale, "words-in-all", count = saved.words_in_all),
        ];
        Ok(Json(json!({ "base": saved.sent, "merged": merged, "words": words, "inAll": length }))
            .into_response())
    };
    answer(&visit, outcome.await)
}

pub async fn room(visit: Visit, Path(id): Path<ItemId>, body: Bytes) -> Response {
    let outcome = async {
        Ok(Json(match room::exchange(&visit.app, visit.actor()?, &id, &parsed(&body)?).await? {
            Answer::Resend => json!({ "status": "resend" }),
            Answer::Clash { passages, key } => json!({ "status": "clash", "passages": passages, "key": key }),
            Answer::Shared(shared) => json!({
                "status": "shared",
                "id": shared.id,
                "changes": shared.changes,
                "isSettled": shared.is_settled,
                "isRemoved": shared.is_removed,
                "others": shared.others,
                "base": shared.chapter.written_hash(),
                "title": shared.chapter.title,
                "revision": shared.revision,
                "words": say!(visit.locale, "length-words", words = shared.chapter.words),
                "inAll": say!(visit.locale, "words-in-all", count = shared.words_in_all),
                "refusal": shared.refusal.as_ref().map(|error| visit.locale.error_on_page(error)),
            }),
        }))
    };
    answer(&visit, outcome.await)
}

pub async fn book(visit: Visit, Path(id): Path<ItemId>) -> Response {
    let outcome = async { Ok(Json(item::book(&visit.app, visit.actor()?, &id).await?.0)) };
    answer(&visit, outcome.await)
}

pub async fn rewrite_book(visit: Visit, Path(id): Path<ItemId>, body: Bytes) -> Response {
    let outcome = async {
        item::rewrite(&visit.app, visit.actor()?, &id, &parsed::<Vec<_>>(&body)?).await?;
        Ok(Json(json!({})))
    };
    answer(&visit, outcome.await)
}

pub async fn decide(visit: Visit, Path(id): Path<ItemId>, typed: Fields) -> Response {
    let outcome = async {
        let ids: Vec<_> = typed.text("ids").split(' ').map(str::to_owned).collect();
        let accepts = typed.get("decision") == Some("accept");
        Ok(Json(comments::decide(&visit.app, visit.actor()?, &id, &ids, accepts).await?))
    };
    answer(&visit, outcome.await)
}

pub async fn goals(visit: Visit, Path(id): Path<ItemId>) -> Response {
    answer(&visit, progress(&visit, &id).await)
}

pub async fn set_goals(visit: Visit, Path(id): Path<ItemId>, typed: Fields) -> Response {
    let outcome = async {
        let (in_all, daily) = (typed.number("in_all")?.unwrap_or(0), typed.number("daily")?.unwrap_or(0));
        habits::set_goals(&visit.app, visit.actor()?, &id, in_all, daily).await?;
        progress(&visit, &id).await
    };
    answer(&visit, outcome.await)
}

async fn progress(visit: &Visit, id: &ItemId) -> Result<Json<Value>> {
    let habits::Progress { in_all, daily, words, written } =
        habits::progress(&visit.app, visit.actor()?, id).await?;
    Ok(Json(json!({ "inAll": in_all, "daily": daily, "words": words, "written": written })))
}

fn parsed<T: serde::de::DeserializeOwned>(body: &[u8]) -> Result<T> {
    serde_json::from_slice(body).map_err(|_| Error::invalid("body", Problem::OneOf("JSON".to_owned())))
}

pub async fn suggest(visit: Visit, Path(id): Path<ItemId>) -> Response {
    let outcome = async {
        let item = reading::summary(&visit.app, Some(visit.actor()?), &id, Prefer::Working).await?;
        let found = reading::mentionable(&visit.app, visit.actor()?, &item, &visit.query.text("q")).await?;
        Ok(Json(found.iter().map(|target| mention(&visit, target)).collect::<Vec<_>>()))
    };
    answer(&visit, outcome.await)
}

/// Makes a private draft in the same world, to link to.
pub async fn create_mentioned(visit: Visit, Path(id): Path<ItemId>, typed: Fields) -> Response {
    let outcome = async {
        let (app, actor) = (&visit.app, visit.actor()?);
        let item = reading::summary(app, Some(actor), &id, Prefer::Working).await?;
        let world_id =
            if item.kind() == Kind::World { Some(id) } else { item.world.and_then(|world| world.id) };
        let item_type = typed
            .choice("type")?
            .filter(|item_type: &ItemType| item_type.kind() == Kind::Entity)
            .unwrap_or(ItemType::Npc);
        let created = item::create(
            app,
            actor,
            item_type,
            Changes { title: typed.owned("name"), world_id, ..Changes::default() },
        )
        .await?;
        Ok(Json(mention(&visit, &reading::summary(app, Some(actor), created.id(), Prefer::Working).await?)))
    };
    answer(&visit, outcome.await)
}

pub async fn upload(visit: Visit, Path(id): Path<ItemId>, request: Request) -> Response {
    let outcome = async {
        let upload = Upload::read(&visit, request).await?.required_file()?;
        let file = upload.bytes;
        Ok(Json(json!({ "id": images::upload(&visit.app, visit.actor()?, &id, file, USUAL_SIDE).await?.id })))
    };
    answer(&visit, outcome.await)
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
        .into_any()
    });
    json!({ "href": format!("/items/{}", target.id), "name": target.title(visit.locale), "row": row })
}

fn answer(visit: &Visit, outcome: Result<impl IntoResponse>) -> Response {
    match outcome {
        Ok(answer) => answer.into_response(),
        Err(error) => {
            (error.status(), Json(json!({ "message": visit.locale.error_on_page(&error) }))).into_response()
        }
    }
}

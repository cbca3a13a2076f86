//! A reader's places and reading list.

use axum::extract::Path;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::json::{Answer, ItemJson, List, SUCCESS, Success};
use super::plays::player;
use super::request::{Body, Caller};
use crate::domain::{ItemId, Prefer};
use crate::service::playing::{self, Place};
use crate::service::reading;

#[derive(Serialize, Deserialize, JsonSchema)]
pub struct PlaceJson {
    chapter_id: String,
    paragraph: u32,
}

#[derive(Serialize, JsonSchema)]
pub struct UnderWayJson {
    story: ItemJson,
    /// For prose.
    place: Option<PlaceJson>,
}

pub async fn under_way(caller: Caller) -> Answer<List<UnderWayJson>> {
    caller.actor()?;
    Ok(List::whole(playing::under_way(&caller.app, &player(&caller), Vec::new()).await?, |progress| {
        UnderWayJson {
            story: progress.story.into(),
            place: progress.place.map(|place| PlaceJson {
                chapter_id: place.chapter_id,
                paragraph: place.paragraph.try_into().unwrap_or(0),
            }),
        }
    }))
}

pub async fn keep_place(
    caller: Caller,
    Path(story_id): Path<ItemId>,
    Body(body): Body<PlaceJson>,
) -> Answer<Success> {
    let (app, actor) = (&caller.app, caller.actor()?);
    let story = reading::summary(app, Some(actor), &story_id, Prefer::Latest).await?;
    playing::keep_place(
        app,
        actor,
        &story,
        &Place { story_id, chapter_id: body.chapter_id, paragraph: body.paragraph.into() },
    )
    .await?;
    Ok(SUCCESS)
}

pub async fn reading_list(caller: Caller) -> Answer<List<ItemJson>> {
    Ok(List::whole(playing::reading_list(&caller.app, caller.actor()?, None).await?, Into::into))
}

pub async fn list(caller: Caller, Path(id): Path<ItemId>) -> Answer<Success> {
    playing::set_listed(&caller.app, caller.actor()?, &id, true).await.map(|()| SUCCESS)
}

pub async fn unlist(caller: Caller, Path(id): Path<ItemId>) -> Answer<Success> {
    playing::set_listed(&caller.app, caller.actor()?, &id, false).await.map(|()| SUCCESS)
}

use axum::Json;
use axum::extract::Path;
use schemars::JsonSchema;
use serde::Serialize;

use super::json::{Answer, ItemJson, SUCCESS, Success};
use super::request::Caller;
use crate::domain::UserId;
use crate::service::following;

#[derive(Serialize, JsonSchema)]
pub struct FollowedJson {
    stories: Vec<ItemJson>,
    worlds: Vec<ItemJson>,
    authors: Vec<AuthorJson>,
}

#[derive(Serialize, JsonSchema)]
struct AuthorJson {
    id: UserId,
    name: String,
}

pub async fn list(caller: Caller) -> Answer<FollowedJson> {
    let followed = following::followed(&caller.app, caller.actor()?).await?;
    Ok(Json(FollowedJson {
        stories: followed.stories.into_iter().map(Into::into).collect(),
        worlds: followed.worlds.into_iter().map(Into::into).collect(),
        authors: followed.authors.into_iter().map(|(id, name)| AuthorJson { id, name }).collect(),
    }))
}

pub async fn follow(caller: Caller, Path(target): Path<String>) -> Answer<Success> {
    following::set(&caller.app, caller.actor()?, &target, true).await.map(|()| SUCCESS)
}

pub async fn unfollow(caller: Caller, Path(target): Path<String>) -> Answer<Success> {
    following::set(&caller.app, caller.actor()?, &target, false).await.map(|()| SUCCESS)
}

use axum::extract::Path;
use axum::http::HeaderMap;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::json::{Answer, Created, List, SUCCESS, Success, created};
use super::request::{Caller, Params, Upload};
use crate::content::image::{MAP_SIDE, USUAL_SIDE};
use crate::domain::{ItemId, Prefer, Result};
use crate::http::Download;
use crate::service::images::{self, Image};
use crate::service::reading;

#[derive(Serialize, JsonSchema)]
pub struct ImageJson {
    /// For `cover`, or in Markdown as `![alt](image:ID)`.
    id: String,
    media_type: String,
    width: i64,
    height: i64,
    bytes: i64,
}

impl From<Image> for ImageJson {
    fn from(image: Image) -> Self {
        Self {
            id: image.id,
            media_type: image.media_type,
            width: image.width,
            height: image.height,
            bytes: image.size,
        }
    }
}

#[derive(Deserialize, JsonSchema)]
pub struct UploadQuery {
    /// Keeps 4,096 pixels on the longer side, for a map, and not 1,600.
    #[serde(default)]
    large: bool,
}

#[derive(Deserialize, JsonSchema)]
pub struct SizeQuery {
    #[serde(default)]
    small: bool,
}

pub async fn upload(
    caller: Caller,
    Path(id): Path<ItemId>,
    Params(query): Params<UploadQuery>,
    file: Upload,
) -> Created<ImageJson> {
    created(
        images::upload(
            &caller.app,
            caller.actor()?,
            &id,
            file.bytes.into(),
            if query.large { MAP_SIDE } else { USUAL_SIDE },
        )
        .await?
        .into(),
    )
}

pub async fn list(caller: Caller, Path(id): Path<ItemId>) -> Answer<List<ImageJson>> {
    let item = reading::summary(&caller.app, Some(caller.actor()?), &id, Prefer::Addressed).await?;
    Ok(List::whole(images::list(&caller.app, &item).await?, |(image, _)| image.into()))
}

pub async fn show(
    caller: Caller,
    Path((id, image)): Path<(ItemId, String)>,
    Params(query): Params<SizeQuery>,
    headers: HeaderMap,
) -> Result<Download> {
    Ok(Download::image(
        images::fetch(&caller.app, caller.viewer(), &id, &image, query.small).await?,
        &headers,
    ))
}

pub async fn delete(caller: Caller, Path((id, image)): Path<(ItemId, String)>) -> Answer<Success> {
    images::delete(&caller.app, caller.actor()?, &id, &image).await.map(|()| SUCCESS)
}

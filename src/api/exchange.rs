//! Import, export, and leaving.

use axum::Json;
use axum::extract::Path;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::items::ShowQuery;
use super::json::{Answer, Created, ItemJson, SUCCESS, Success, created};
use super::request::{Body, Caller, Params, Upload};
use crate::domain::{ItemId, ItemType, Result};
use crate::http::Download;
use crate::service::export::{self, FileFormat};
use crate::service::item::{self, Imported};
use crate::service::{account, reading};

#[derive(Deserialize, JsonSchema)]
pub struct ImportQuery {
    /// Its ending says what kind of file it is.
    filename: String,
    /// The home of whatever has none in the file.
    world_id: Option<ItemId>,
    /// Makes such a home, named after the file's story.
    #[serde(default)]
    new_world: bool,
    /// Such as `windows-1252`, for text that is not Unicode. Guessed, with a warning, unless given.
    encoding: Option<String>,
}

#[derive(Serialize, JsonSchema)]
#[schemars(rename = "{T}Import")]
pub struct ImportJson<T> {
    items: Vec<T>,
    /// Whatever could not be carried over.
    warnings: Vec<String>,
}

#[derive(Serialize, JsonSchema)]
pub struct FoundJson {
    #[serde(rename = "type")]
    item_type: ItemType,
    title: String,
    word_count: usize,
    /// Their titles.
    chapters: Vec<String>,
}

pub async fn import(
    caller: Caller,
    Params(query): Params<ImportQuery>,
    file: Upload,
) -> Created<ImportJson<ItemJson>> {
    let (imported, warnings) = run(&caller, query, file, false).await?;
    let mut items = Vec::new();
    for batch in imported.items.chunks(500) {
        let ids: Vec<_> = batch.iter().map(|(id, ..)| id).collect();
        items.extend(
            reading::linked(&caller.app, caller.viewer(), &ids).await?.into_iter().map(ItemJson::from),
        );
    }
    created(ImportJson { items, warnings })
}

pub async fn preview(
    caller: Caller,
    Params(query): Params<ImportQuery>,
    file: Upload,
) -> Answer<ImportJson<FoundJson>> {
    let (imported, warnings) = run(&caller, query, file, true).await?;
    let items = imported.items.into_iter().map(|(_, item_type, outline)| FoundJson {
        item_type,
        word_count: outline.words(),
        title: outline.title,
        chapters: outline.chapters.into_iter().map(|chapter| chapter.title).collect(),
    });
    Ok(Json(ImportJson { items: items.collect(), warnings }))
}

async fn run(
    caller: &Caller,
    query: ImportQuery,
    file: Upload,
    preview: bool,
) -> Result<(Imported, Vec<String>)> {
    let upload = item::Upload {
        name: query.filename,
        bytes: file.bytes.into(),
        encoding: query.encoding.filter(|label| !label.is_empty()),
        world: query.world_id.filter(|id| !id.0.is_empty()),
        new_world: query.new_world,
        preview,
    };
    let imported = item::import(&caller.app, caller.actor()?, upload).await?;
    let warnings = imported.warnings.iter().map(|flaw| caller.locale.flaw(flaw)).collect();
    Ok((imported, warnings))
}

#[derive(Deserialize, JsonSchema)]
pub struct ExportQuery {
    /// `json` unless given.
    format: Option<FileFormat>,
}

pub async fn export(
    caller: Caller,
    Path(id): Path<ItemId>,
    Params(query): Params<ExportQuery>,
    Params(which): Params<ShowQuery>,
) -> Result<Download> {
    let format = query.format.unwrap_or(FileFormat::Json);
    export::item(&caller.app, caller.viewer(), &id, format, which.prefer(), caller.locale)
        .await
        .map(Download::from)
}

pub async fn export_account(caller: Caller) -> Result<Download> {
    export::account(&caller.app, caller.actor()?).await.map(Download::from)
}

#[derive(Deserialize, JsonSchema)]
pub struct LeavingBody {
    password: String,
}

pub async fn delete_account(caller: Caller, Body(body): Body<LeavingBody>) -> Answer<Success> {
    account::erase(&caller.app, caller.actor()?, &body.password).await.map(|()| SUCCESS)
}

//! Import, export, and leaving.

use axum::Json;
use axum::extract::Path;
use futures_util::TryStreamExt;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::items::ShowQuery;
use super::json::{Answer, Created, ItemJson, SUCCESS, Success, created};
use super::request::{Body, Caller, Import, Params};
use crate::domain::{Error, ItemId, ItemType, Problem, Result};
use crate::http::{Download, receive};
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
    /// Keeps a published Twine file as it is, where the site allows that.
    #[serde(default)]
    twine_as_is: bool,
}

#[derive(Serialize, JsonSchema)]
#[schemars(rename = "{T}Import")]
pub struct ImportJson<T> {
    /// How much of each converted Twine story can be reached.
    summary: Vec<String>,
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
    file: Import,
) -> Created<ImportJson<ItemJson>> {
    let (imported, [summary, warnings]) = run(&caller, query, file, false).await?;
    let mut items = Vec::new();
    for batch in imported.items.chunks(500) {
        let ids: Vec<_> = batch.iter().map(|(id, ..)| id).collect();
        items.extend(
            reading::linked(&caller.app, caller.viewer(), &ids).await?.into_iter().map(ItemJson::from),
        );
    }
    created(ImportJson { summary, items, warnings })
}

pub async fn preview(
    caller: Caller,
    Params(query): Params<ImportQuery>,
    file: Import,
) -> Answer<ImportJson<FoundJson>> {
    let (imported, [summary, warnings]) = run(&caller, query, file, true).await?;
    let items = imported.items.into_iter().map(|(_, item_type, outline)| FoundJson {
        item_type,
        word_count: outline.words(),
        title: outline.title,
        chapters: outline.chapters.into_iter().map(|chapter| chapter.title).collect(),
    });
    Ok(Json(ImportJson { summary, items: items.collect(), warnings }))
}

async fn run(
    caller: &Caller,
    query: ImportQuery,
    file: Import,
    preview: bool,
) -> Result<(Imported, [Vec<String>; 2])> {
    let Import { body, slot: _slot } = file;
    let chunks = body
        .into_data_stream()
        .map_err(|error| Error::invalid("body", Problem::Malformed(error.to_string())));
    let (bytes, large) = receive(&query.filename, chunks).await?;
    let upload = item::Upload {
        name: query.filename,
        bytes,
        large,
        encoding: query.encoding.filter(|label| !label.is_empty()),
        world: query.world_id.filter(|id| !id.0.is_empty()),
        new_world: query.new_world,
        twine_as_is: query.twine_as_is,
        preview,
    };
    let imported = item::import(&caller.app, caller.actor()?, upload).await?;
    let warnings = imported.warnings.iter().map(|flaw| caller.locale.flaw(flaw)).collect();
    let summary = imported.reach.iter().map(|reach| caller.locale.reach(reach)).collect();
    Ok((imported, [summary, warnings]))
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
    export::spool_item(&caller.app, caller.viewer(), &id, format, which.prefer(), caller.locale)
        .await
        .map(Download::from)
}

pub async fn export_account(caller: Caller) -> Result<Download> {
    export::spool_account(&caller.app, caller.actor()?).await.map(Download::from)
}

#[derive(Deserialize, JsonSchema)]
pub struct LeavingBody {
    password: String,
}

pub async fn delete_account(caller: Caller, Body(body): Body<LeavingBody>) -> Answer<Success> {
    account::erase(&caller.app, caller.actor()?, &body.password).await.map(|()| SUCCESS)
}

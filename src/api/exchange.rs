//! Import, export, and deleting an account.

use axum::Json;
use axum::extract::Path;
use futures_util::TryStreamExt;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::items::ShowQuery;
use super::json::{Answer, Created, ItemJson, SUCCESS, Success, created};
use super::request::{Body, Caller, Import, Params};
use crate::content::exchange::{Choice, Rule};
use crate::domain::{Error, FileProblem, FileProblemKind, ItemId, ItemType, Named, Problem, Result};
use crate::http::{Download, receive};
use crate::i18n::say;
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
    /// What a manuscript is cut into chapters at. Found from the document unless given.
    chapters_at: Option<Rule>,
    /// A manuscript's language, such as `fr`. Guessed unless it is given here or in the file.
    language: Option<String>,
}

#[derive(Serialize, JsonSchema)]
#[schemars(rename = "{T}Import")]
pub struct ImportJson<T> {
    /// What was decided: how a manuscript was cut, its language, and how much of a Twine story can be reached.
    summary: Vec<String>,
    items: Vec<T>,
    /// Whatever could not be carried over.
    warnings: Vec<String>,
    /// The same, by kind.
    warning_groups: Vec<WarningGroupJson>,
}

#[derive(Serialize, JsonSchema)]
pub struct WarningGroupJson {
    kind: FileProblemKind,
    count: usize,
    /// Of the first.
    place: String,
    message: String,
}

impl<T> ImportJson<T> {
    fn of(caller: &Caller, imported: &Imported, items: Vec<T>) -> Self {
        let locale = caller.locale;
        let group = |problems: Vec<&FileProblem>| WarningGroupJson {
            kind: problems[0].kind,
            count: problems.iter().map(|problem| problem.count()).sum(),
            place: problems[0].place.clone(),
            message: locale.file_problem(problems[0]),
        };
        let cut = imported.division.iter().map(|division| {
            say!(
                locale,
                "import-cut",
                rule = say!(locale, &format!("cut-at-{}", division.rule.name())),
                count = division.chapters.len()
            )
        });
        let language =
            imported.guessed_language.map(|tag| say!(locale, "import-language-guessed", language = tag));
        Self {
            summary: imported
                .reach
                .iter()
                .map(|reach| locale.reach(reach))
                .chain(cut)
                .chain(language)
                .collect(),
            items,
            warnings: imported.warnings.iter().map(|problem| locale.file_problem(problem)).collect(),
            warning_groups: FileProblem::grouped(&imported.warnings).into_iter().map(group).collect(),
        }
    }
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
    let imported = run(&caller, query, file, false).await?;
    let mut items = Vec::new();
    for batch in imported.items.chunks(500) {
        let ids: Vec<_> = batch.iter().map(|(id, ..)| id).collect();
        items.extend(
            reading::linked(&caller.app, caller.viewer(), &ids).await?.into_iter().map(ItemJson::from),
        );
    }
    created(ImportJson::of(&caller, &imported, items))
}

pub async fn preview(
    caller: Caller,
    Params(query): Params<ImportQuery>,
    file: Import,
) -> Answer<ImportJson<FoundJson>> {
    let imported = run(&caller, query, file, true).await?;
    let items = imported.items.iter().map(|(_, item_type, outline)| FoundJson {
        item_type: *item_type,
        word_count: outline.words(),
        title: outline.title.clone(),
        chapters: outline.chapters.iter().map(|chapter| chapter.title.clone()).collect(),
    });
    Ok(Json(ImportJson::of(&caller, &imported, items.collect())))
}

async fn run(caller: &Caller, query: ImportQuery, file: Import, preview: bool) -> Result<Imported> {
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
        progress: None,
        choice: Choice { rule: query.chapters_at, language: query.language, ..Choice::default() },
    };
    item::import(&caller.app, caller.actor()?, upload).await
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

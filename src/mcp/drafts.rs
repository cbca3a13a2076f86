//! Finding, reading and writing.

use axum::Extension;
use axum::extract::Path;
use schemars::JsonSchema;
use serde::Deserialize;
use serde_json::{Value, json};

use super::tool::{Effect, Tool, ToolOutput, field, name_of, rows, standing, to_json};
use crate::api::items::{self, ItemBody, ShowQuery};
use crate::api::json::{ItemJson, List};
use crate::api::request::{Body, Caller, Paging, Params};
use crate::api::{comments, discovery, feedback};
use crate::domain::{Error, ItemId, ItemType, NotAllowed, Prefer, Problem, Result};
use crate::i18n::{Locale, say};
use crate::service::PageRequest;
use crate::service::item::{self, ChapterDetails, ChapterEdit, ChapterInput, ItemChanges};
use crate::service::reading::{self, LibraryFilter, Shelf};

const PAGE_SIZE: i64 = 15;

pub fn tools() -> Vec<Tool> {
    vec![
        Tool::new(
            "list_my_worlds",
            Effect::Reads,
            my_worlds,
            "Lists the worlds that you own, or with `shared` those that others have given you a role on.",
        ),
        Tool::new(
            "list_world_items",
            Effect::Reads,
            in_world,
            "Lists the stories and entities that you can see in a world.",
        ),
        Tool::new(
            "search",
            Effect::Reads,
            search,
            "Searches the titles and full text of everything that you can see.",
        ),
        Tool::new(
            "read_item",
            Effect::Reads,
            read,
            "Reads a world, story or entity, with its text and its `revision`. A long one comes by chapter, or in pieces.",
        ),
        Tool::new(
            "get_feedback",
            Effect::Reads,
            get_feedback,
            "Reads the reviewers' decision and comments on an item, and its latest automated review.",
        ),
        Tool::new(
            "create_draft",
            Effect::Adds,
            create,
            "Creates a private draft. `type` is required, and so is `world_id` for anything but a world.",
        ),
        Tool::new(
            "edit_draft",
            Effect::Replaces,
            edit,
            "Changes the fields given. Editing published work opens its next version; readers keep the old one. Replaced text stays in the history.",
        ),
        Tool::new(
            "write_chapter",
            Effect::Replaces,
            write_chapter,
            "Adds a chapter to a prose story, or with `chapter_id` replaces one. One that is added after a held chapter is held too.",
        ),
    ]
}

#[derive(Deserialize, JsonSchema)]
struct MyWorlds {
    #[serde(default)]
    shared: bool,
    cursor: Option<String>,
}

#[derive(Deserialize, JsonSchema)]
struct InWorld {
    world_id: ItemId,
    #[serde(rename = "type")]
    item_type: Option<ItemType>,
    cursor: Option<String>,
}

#[derive(Deserialize, JsonSchema)]
struct Search {
    #[serde(flatten)]
    query: discovery::SearchQuery,
    #[serde(flatten)]
    filter: discovery::FilterQuery,
    cursor: Option<String>,
}

#[derive(Deserialize, JsonSchema)]
struct One {
    id: ItemId,
}

#[derive(Deserialize, JsonSchema)]
struct Read {
    id: ItemId,
    #[serde(flatten)]
    piece: super::reading::Piece,
}

#[derive(Deserialize, JsonSchema)]
struct Edit {
    id: ItemId,
    #[serde(flatten)]
    fields: ItemBody,
}

#[derive(Deserialize, JsonSchema)]
struct Chapter {
    /// The story's id.
    id: ItemId,
    /// The revision that you read. If someone has saved since, nothing is overwritten.
    revision: Option<i64>,
    chapter_id: Option<String>,
    /// Left as it is, unless given.
    title: Option<String>,
    /// Markdown.
    content: String,
}

async fn my_worlds(caller: Caller, input: MyWorlds) -> Result<ToolOutput> {
    let filter = LibraryFilter {
        shelf: if input.shared { Shelf::Shared } else { Shelf::Mine },
        types: vec![ItemType::World],
        standing: None,
    };
    let found = reading::library(
        &caller.app,
        caller.actor()?,
        &filter,
        &PageRequest::parse(PAGE_SIZE, input.cursor.as_deref())?,
    )
    .await?;
    Ok(listed(caller.locale, to_json(List::of(found, ItemJson::from).0)?))
}

async fn in_world(caller: Caller, input: InWorld) -> Result<ToolOutput> {
    reading::summary(&caller.app, caller.viewer(), &input.world_id, Prefer::Latest).await?;
    let page = PageRequest::parse(PAGE_SIZE, input.cursor.as_deref())?;
    let found = reading::visible(
        &caller.app,
        caller.viewer(),
        input.item_type.into_iter().collect(),
        Some(&input.world_id),
        &page,
    )
    .await?;
    Ok(listed(caller.locale, to_json(List::of(found, ItemJson::from).0)?))
}

async fn search(caller: Caller, input: Search) -> Result<ToolOutput> {
    let (locale, page) = (caller.locale, PageRequest::parse(PAGE_SIZE, input.cursor.as_deref())?);
    Ok(listed(
        locale,
        to_json(discovery::search(caller, Params(input.query), Params(input.filter), Paging(page)).await?.0)?,
    ))
}

async fn read(caller: Caller, Read { id, piece }: Read) -> Result<ToolOutput> {
    let locale = caller.locale;
    let item = to_json(items::show_any(caller, Path(id), Params(ShowQuery { version: None })).await?.0)?;
    super::reading::read(locale, item, &piece)
}

async fn get_feedback(caller: Caller, One { id }: One) -> Result<ToolOutput> {
    let item = to_json(ItemJson::from(
        reading::summary(&caller.app, caller.viewer(), &id, Prefer::Addressed).await?,
    ))?;
    let threads = to_json(
        comments::list(caller.clone(), Path(id.clone()), Paging(PageRequest::first(i64::MAX))).await?.0,
    )?;
    let findings = match feedback::ai_reviews(caller.clone(), Path(id), Paging(PageRequest::first(1))).await {
        Err(Error::NotAuthor) => json!([]),
        reviews => to_json(reviews?.0)?["items"][0].get("findings").cloned().unwrap_or(json!([])),
    };
    let remark = |who: &str, about: &Value, said: &str| match about["quote"].as_str() {
        Some(quote) => format!("- {who}, “{quote}”: {said}"),
        None => format!("- {who}: {said}"),
    };
    let mut lines: Vec<_> = item["review_reason"]
        .as_str()
        .map(|reason| format!("{}: {reason}", field(&item, "status")))
        .into_iter()
        .collect();
    lines.extend(
        rows(&threads)
            .filter(|comment| comment["resolved"] == false)
            .map(|comment| remark(field(comment, "author_name"), comment, field(comment, "body"))),
    );
    lines.extend(
        findings
            .as_array()
            .into_iter()
            .flatten()
            .map(|finding| remark(field(finding, "engine"), finding, field(finding, "message"))),
    );
    let text = if lines.is_empty() { say!(caller.locale, "tool-no-feedback") } else { lines.join("\n") };
    ToolOutput::new(
        text,
        json!({ "status": item["status"], "review_reason": item["review_reason"], "comments": threads["items"], "findings": findings }),
    )
}

async fn create(caller: Caller, fields: ItemBody) -> Result<ToolOutput> {
    let kind = fields.item_type.ok_or(Error::invalid("type", Problem::Required))?.kind();
    saved(caller.locale, items::create(caller, Extension(kind), Body(as_draft(fields)?)).await?.1.0)
}

async fn edit(caller: Caller, Edit { id, fields }: Edit) -> Result<ToolOutput> {
    let kind = match reading::summary(&caller.app, caller.viewer(), &id, Prefer::Addressed).await {
        Err(Error::HIDDEN) => return Err(NotAllowed::Edit.into()),
        found => found?.kind(),
    };
    saved(caller.locale, items::update(caller, Extension(kind), Path(id), Body(as_draft(fields)?)).await?.0)
}

async fn write_chapter(caller: Caller, input: Chapter) -> Result<ToolOutput> {
    let story = items::existing(&caller, &input.id, crate::domain::Kind::Story).await?;
    let old = story.outline.chapters.iter().find(|chapter| Some(&chapter.id) == input.chapter_id.as_ref());
    if story.outline.ink.is_some() {
        return Err(Error::invalid("content", Problem::Contradicts("script")));
    } else if input.chapter_id.is_some() && old.is_none() {
        return Err(Error::NotFound);
    }
    let title = input.title.or(old.map(|chapter| chapter.title.clone())).unwrap_or_default();
    let chapter = ChapterEdit::Put(ChapterInput {
        id: input.chapter_id,
        title,
        text: input.content,
        details: ChapterDetails {
            held: (old.is_none() && story.writes_held_only).then_some(true),
            ..Default::default()
        },
    });
    let changes = ItemChanges::since(input.revision, vec![chapter]);
    let changed = item::save(&caller.app, caller.actor()?, &input.id, changes).await?;
    saved(
        caller.locale,
        reading::summary(&caller.app, caller.viewer(), changed.id(), Prefer::Working).await?.into(),
    )
}

/// What readers see changes only through the tools that say so.
fn as_draft(fields: ItemBody) -> Result<ItemBody> {
    if fields.visibility.is_some() {
        Err(Error::invalid("visibility", Problem::Unsupported))
    } else {
        Ok(fields)
    }
}

fn saved(locale: Locale, item: ItemJson) -> Result<ToolOutput> {
    let data = super::reading::saved(to_json(item)?);
    Ok(ToolOutput {
        text: say!(
            locale,
            "tool-saved",
            name = name_of(&data),
            id = field(&data, "id"),
            revision = data["revision"].to_string()
        ),
        data,
    })
}

fn listed(locale: Locale, data: Value) -> ToolOutput {
    let line = |item: &Value| {
        format!(
            "\n- {} ({}) {}",
            name_of(item),
            standing(item),
            item["snippet"].as_str().unwrap_or(field(item, "description"))
        )
    };
    let mut text = say!(locale, "tool-found", count = rows(&data).count());
    text.extend(rows(&data).map(line));
    text.extend(
        data["next_cursor"]
            .as_str()
            .map(|cursor| format!("\n{}", say!(locale, "tool-more", cursor = cursor))),
    );
    ToolOutput { text, data }
}

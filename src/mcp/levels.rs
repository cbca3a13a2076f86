//! Publishing, by the author. Nothing here decides a review or erases published work.

use axum::extract::Path;
use schemars::JsonSchema;
use serde::Deserialize;
use serde_json::json;

use super::tool::{Effect, Tool, ToolOutput, field, name_of, to_json};
use crate::api::actions::{self, Reason};
use crate::api::levels::{self as api, LevelJson, LevelsQuery};
use crate::api::request::{Body, Caller};
use crate::domain::{ItemId, Named, Result};
use crate::i18n::say;
use crate::service::{PageRequest, levels};

const WARNING: &str = "MCP currently cannot hard-delete published levels.";

pub fn tools() -> Vec<Tool> {
    vec![
        Tool::new(
            "check_publish_readiness",
            Effect::Reads,
            readiness,
            "Checks every condition of a request to publish.",
        )
        .warning(WARNING),
        Tool::new(
            "publish_level",
            Effect::Adds,
            publish,
            "Asks the editors to publish your draft. On a site without review, it is public at once.",
        )
        .warning(WARNING),
        Tool::new(
            "withdraw_submission",
            Effect::Replaces,
            withdraw,
            "Takes your item back from review, so that it can be edited.",
        ),
        Tool::new(
            "list_my_published_levels",
            Effect::Reads,
            list,
            "Lists your items that have been published, whether or not they still are.",
        ),
        Tool::new(
            "unpublish_level",
            Effect::Replaces,
            unpublish,
            "Makes your published item private. Nothing is deleted, and repeating it changes nothing.",
        ),
        Tool::new(
            "restore_published_level",
            Effect::Adds,
            restore,
            "Makes your unpublished item public again, as it was approved.",
        ),
        Tool::new(
            "delete_draft",
            Effect::Replaces,
            delete,
            "Moves your draft to the trash; a world takes along your drafts in it. Refuses anything ever published.",
        ),
    ]
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Level {
    /// The id of a world, a story or an entity.
    level_id: ItemId,
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct LevelAndReason {
    level_id: ItemId,
    reason: Option<String>,
}

#[derive(Deserialize, JsonSchema)]
struct Levels {
    #[serde(flatten)]
    query: LevelsQuery,
    cursor: Option<String>,
}

async fn list(caller: Caller, Levels { query, cursor }: Levels) -> Result<ToolOutput> {
    let page = PageRequest::parse(PageRequest::MAX_LIMIT, cursor.as_deref())?;
    let found =
        levels::list(&caller.app, caller.actor()?, query.filter()?, &page).await?.map(LevelJson::from);
    let (all, next) = (found.items, found.next.map(|cursor| cursor.to_string()));
    let more = next.iter().map(|cursor| format!("\n{}", say!(caller.locale, "tool-more", cursor = cursor)));
    let lines = all
        .iter()
        .map(|level| format!("\n- {} ({}, levelId {})", level.name, level.status.name(), level.level_id));
    ToolOutput::new(
        say!(caller.locale, "tool-levels", count = all.len()) + &lines.chain(more).collect::<String>(),
        json!({ "items": all, "next_cursor": next }),
    )
}

async fn readiness(caller: Caller, Level { level_id }: Level) -> Result<ToolOutput> {
    let locale = caller.locale;
    let data = to_json(actions::readiness(caller, Path(level_id)).await?.0)?;
    let verdict = match data["refusal"]["message"].as_str() {
        Some(reason) => say!(locale, "tool-not-ready", reason = reason),
        None => say!(locale, "tool-ready"),
    };
    let checks = data["checks"].as_array().into_iter().flatten();
    let lines = checks
        .map(|check| format!("\n- {}: {}", field(check, "check"), check["message"].as_str().unwrap_or("ok")));
    Ok(ToolOutput { text: verdict + &lines.collect::<String>(), data })
}

async fn publish(caller: Caller, Level { level_id }: Level) -> Result<ToolOutput> {
    let locale = caller.locale;
    let item = to_json(
        actions::request_publish(caller, Path(level_id), Body(actions::RequestBody::default())).await?.0,
    )?;
    let key = if item["status"] == "PUBLISHED" { "level-ACTIVE" } else { "tool-requested" };
    ToolOutput::new(
        say!(locale, key, name = name_of(&item)),
        json!({ "success": true, "levelId": item["id"], "status": item["status"] }),
    )
}

async fn withdraw(caller: Caller, Level { level_id }: Level) -> Result<ToolOutput> {
    let locale = caller.locale;
    let item = to_json(actions::withdraw(caller, Path(level_id)).await?.0)?;
    ToolOutput::new(
        say!(locale, "tool-withdrawn", name = name_of(&item)),
        json!({ "success": true, "levelId": item["id"], "status": item["status"] }),
    )
}

async fn unpublish(
    caller: Caller,
    LevelAndReason { level_id, reason }: LevelAndReason,
) -> Result<ToolOutput> {
    let change = api::unpublish(caller, Path(level_id), Body(Reason { reason })).await?.0;
    ToolOutput::new(change.message.clone(), change)
}

async fn restore(caller: Caller, Level { level_id }: Level) -> Result<ToolOutput> {
    let change = api::restore(caller, Path(level_id)).await?.0;
    ToolOutput::new(change.message.clone(), change)
}

async fn delete(caller: Caller, Level { level_id }: Level) -> Result<ToolOutput> {
    levels::delete_draft(&caller.app, caller.actor()?, &level_id).await?;
    ToolOutput::new(say!(caller.locale, "tool-deleted"), json!({ "success": true, "levelId": level_id }))
}

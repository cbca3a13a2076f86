//! Published items, as their author's tools see them.

use axum::Json;
use axum::extract::Path;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::actions::Reason;
use super::json::{Answer, List};
use super::request::{Body, Caller, Paging, Params};
use crate::domain::{Error, ItemId, Millis, Named, Problem, Result, named_enum};
use crate::i18n::say;
use crate::service::levels::{self, LevelFilter};
use crate::service::{Changed, ItemView};

named_enum! {
    pub enum LevelStatus { Active = "ACTIVE", Unpublished = "UNPUBLISHED" }
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct LevelsQuery {
    /// `active`, `unpublished` or `all`, in any case. All unless given.
    status_filter: Option<String>,
}

impl LevelsQuery {
    pub fn filter(&self) -> Result<LevelFilter> {
        let parsed = self
            .status_filter
            .as_deref()
            .filter(|name| !name.is_empty())
            .map_or(Some(LevelFilter::All), LevelFilter::parse);
        parsed.ok_or_else(|| Error::invalid("statusFilter", Problem::OneOf(LevelFilter::names())))
    }
}

/// Its times are in milliseconds since 1970.
#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct LevelJson {
    pub level_id: ItemId,
    pub name: String,
    pub status: LevelStatus,
    created_at: Millis,
    unpublished_at: Option<Millis>,
}

impl From<ItemView> for LevelJson {
    fn from(item: ItemView) -> Self {
        let by_owner = item.inside.as_ref().and_then(|inside| inside.unpublished.as_ref());
        Self {
            unpublished_at: by_owner.or(item.takedown().map(|signed| &signed.mark)).map(|mark| mark.at),
            status: if item.is_public { LevelStatus::Active } else { LevelStatus::Unpublished },
            created_at: item.created_at,
            level_id: item.id,
            name: item.outline.title,
        }
    }
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct LevelChangeJson {
    success: bool,
    level_id: ItemId,
    status: LevelStatus,
    pub message: String,
}

pub async fn list(
    caller: Caller,
    Params(query): Params<LevelsQuery>,
    Paging(page): Paging,
) -> Answer<List<LevelJson>> {
    Ok(List::of(levels::list(&caller.app, caller.actor()?, query.filter()?, &page).await?, Into::into))
}

pub async fn unpublish(
    caller: Caller,
    Path(id): Path<ItemId>,
    Body(body): Body<Reason>,
) -> Answer<LevelChangeJson> {
    answer(&caller, levels::unpublish(&caller.app, caller.actor()?, &id, body.reason.as_deref()).await?).await
}

pub async fn restore(caller: Caller, Path(id): Path<ItemId>) -> Answer<LevelChangeJson> {
    answer(&caller, levels::restore(&caller.app, caller.actor()?, &id).await?).await
}

async fn answer(caller: &Caller, changed: Changed) -> Answer<LevelChangeJson> {
    let level = LevelJson::from(levels::level(&caller.app, caller.actor()?, &changed).await?);
    let message = say!(
        caller.locale,
        &format!("level-{}", level.status.name()),
        name = level.name,
        id = &level.level_id.0
    );
    Ok(Json(LevelChangeJson { success: true, level_id: level.level_id, status: level.status, message }))
}

//! A story's release times, kudos and figures.

use axum::Json;
use axum::extract::Path;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::items::answer;
use super::json::{Answer, ItemJson};
use super::request::{Body, Caller, time};
use crate::domain::{ItemId, Prefer, Result};
use crate::service::publishing::{self, Appointment};
use crate::service::{readership, reading};

#[derive(Deserialize, JsonSchema)]
pub struct ReleasesBody {
    /// Other chapters keep their times.
    releases: Vec<ReleaseBody>,
}

#[derive(Deserialize, JsonSchema)]
struct ReleaseBody {
    chapter_id: String,
    /// RFC 3339, with an offset. Null lets the chapter out as soon as it is approved.
    #[serde(deserialize_with = "Option::deserialize")]
    release_at: Option<String>,
}

pub async fn schedule(
    caller: Caller,
    Path(id): Path<ItemId>,
    Body(body): Body<ReleasesBody>,
) -> Answer<ItemJson> {
    let appointment = |given: ReleaseBody| {
        Ok(Appointment { chapter: given.chapter_id, at: time("release_at", given.release_at)? })
    };
    let appointments: Vec<_> = body.releases.into_iter().map(appointment).collect::<Result<_>>()?;
    answer(&caller, publishing::schedule(&caller.app, caller.actor()?, &id, &appointments, None).await?).await
}

pub async fn give_kudos(caller: Caller, Path(id): Path<ItemId>) -> Answer<ItemJson> {
    set_kudos(&caller, &id, true).await
}

pub async fn take_back_kudos(caller: Caller, Path(id): Path<ItemId>) -> Answer<ItemJson> {
    set_kudos(&caller, &id, false).await
}

async fn set_kudos(caller: &Caller, id: &ItemId, is_given: bool) -> Answer<ItemJson> {
    readership::set_kudos(&caller.app, caller.actor()?, id, is_given).await?;
    Ok(Json(reading::open(&caller.app, caller.viewer(), id, Prefer::Listed).await?.into()))
}

#[derive(Serialize, JsonSchema)]
pub struct ReadershipJson {
    #[serde(flatten)]
    totals: CountsJson,
    chapters: Vec<ChapterCountsJson>,
}

#[derive(Serialize, JsonSchema)]
struct ChapterCountsJson {
    id: String,
    title: String,
    #[serde(flatten)]
    counts: CountsJson,
}

#[derive(Serialize, JsonSchema)]
struct CountsJson {
    reads: i64,
    follows: i64,
    kudos: i64,
}

pub async fn readers(caller: Caller, Path(id): Path<ItemId>) -> Answer<ReadershipJson> {
    let found = readership::of(&caller.app, caller.actor()?, &id).await?;
    let named = |[reads, follows, kudos]: readership::Counts| CountsJson { reads, follows, kudos };
    let chapters = found.chapters.into_iter().map(|(chapter, counts)| ChapterCountsJson {
        id: chapter.id,
        title: chapter.title,
        counts: named(counts),
    });
    Ok(Json(ReadershipJson { totals: named(found.totals), chapters: chapters.collect() }))
}

use axum::Json;
use axum::extract::Path;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::json::{Answer, Created, List, SUCCESS, Success, Time, created};
use super::request::{Body, Caller, Paging};
use super::sharing::PeopleBody;
use crate::domain::{ItemId, ItemType, Status, UserId};
use crate::service::guilds::{self, Guild, Member};

#[derive(Serialize, JsonSchema)]
pub struct GuildJson {
    id: String,
    name: String,
    joined: bool,
    manages: bool,
    member_count: i64,
    /// Absent from lists.
    #[serde(skip_serializing_if = "Option::is_none")]
    members: Option<Vec<MemberJson>>,
}

#[derive(Serialize, JsonSchema)]
struct MemberJson {
    id: UserId,
    username: String,
    name: String,
    joined: bool,
    manages: bool,
}

impl From<Guild> for GuildJson {
    fn from(guild: Guild) -> Self {
        Self {
            id: guild.id,
            name: guild.name,
            joined: guild.has_joined,
            manages: guild.manages,
            member_count: guild.members,
            members: None,
        }
    }
}

#[derive(Deserialize, JsonSchema)]
pub struct NameBody {
    name: String,
}

pub async fn list(caller: Caller, Paging(page): Paging) -> Answer<List<GuildJson>> {
    Ok(List::of(guilds::mine(&caller.app, caller.actor()?, &page).await?, Into::into))
}

pub async fn show(caller: Caller, Path(id): Path<String>) -> Answer<GuildJson> {
    let (guild, members) = guilds::guild(&caller.app, caller.actor()?, &id).await?;
    let member = |member: Member| MemberJson {
        id: member.id,
        username: member.username,
        name: member.name,
        joined: member.has_joined,
        manages: member.manages,
    };
    Ok(Json(GuildJson { members: Some(members.into_iter().map(member).collect()), ..guild.into() }))
}

pub async fn create(caller: Caller, Body(body): Body<NameBody>) -> Created<GuildJson> {
    let id = guilds::create(&caller.app, caller.actor()?, &body.name).await?;
    created(show(caller, Path(id)).await?.0)
}

pub async fn rename(caller: Caller, Path(id): Path<String>, Body(body): Body<NameBody>) -> Answer<GuildJson> {
    guilds::rename(&caller.app, caller.actor()?, &id, &body.name).await?;
    show(caller, Path(id)).await
}

pub async fn delete(caller: Caller, Path(id): Path<String>) -> Answer<Success> {
    guilds::delete(&caller.app, caller.actor()?, &id).await?;
    Ok(SUCCESS)
}

pub async fn invite(
    caller: Caller,
    Path(id): Path<String>,
    Body(body): Body<PeopleBody>,
) -> Answer<GuildJson> {
    guilds::invite(&caller.app, caller.actor()?, &id, &body.into()).await?;
    show(caller, Path(id)).await
}

pub async fn join(caller: Caller, Path(id): Path<String>) -> Answer<GuildJson> {
    guilds::join(&caller.app, caller.actor()?, &id).await?;
    show(caller, Path(id)).await
}

pub async fn leave(caller: Caller, Path(id): Path<String>) -> Answer<Success> {
    guilds::leave(&caller.app, caller.actor()?, &id).await?;
    Ok(SUCCESS)
}

#[derive(Deserialize, JsonSchema)]
pub struct MemberBody {
    manages: bool,
}

pub async fn update_member(
    caller: Caller,
    Path((id, user)): Path<(String, UserId)>,
    Body(body): Body<MemberBody>,
) -> Answer<GuildJson> {
    guilds::set_manager(&caller.app, caller.actor()?, &id, &user, body.manages).await?;
    show(caller, Path(id)).await
}

pub async fn remove_member(caller: Caller, Path((id, user)): Path<(String, UserId)>) -> Answer<Success> {
    guilds::remove_member(&caller.app, caller.actor()?, &id, &user).await?;
    Ok(SUCCESS)
}

#[derive(Serialize, JsonSchema)]
pub struct ProgressJson {
    /// These two only for an item that the caller can see anyway.
    id: Option<ItemId>,
    title: Option<String>,
    #[serde(rename = "type")]
    item_type: ItemType,
    owner_name: String,
    status: Status,
    /// A `PUBLISHED` version may have been unpublished since.
    is_public: bool,
    submitted_at: Time,
}

pub async fn submissions(
    caller: Caller,
    Path(id): Path<String>,
    Paging(page): Paging,
) -> Answer<List<ProgressJson>> {
    Ok(List::of(guilds::submissions(&caller.app, caller.actor()?, &id, &page).await?, |(progress, item)| {
        let (id, title) = item.map(|item| (item.id, item.outline.title)).unzip();
        let submitted_at = Time(progress.submitted_at);
        ProgressJson {
            id,
            title,
            item_type: progress.item_type,
            owner_name: progress.owner_name,
            status: progress.status,
            is_public: progress.is_public,
            submitted_at,
        }
    }))
}

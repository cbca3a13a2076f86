//! Shares, grants, invitation links, forks and transfers.

use axum::extract::Path;
use axum::{Extension, Json};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::items::{answer, existing};
use super::json::{Answer, Created, ItemJson, List, SUCCESS, Success, Time, created};
use super::request::{Body, Caller, Params};
use crate::domain::{
    Error, ItemId, ItemRole, ItemType, Kind, Origin, ParentKind, Problem, Result, UserId, named_enum,
};
use crate::service::item;
use crate::service::sharing::{self, Accessor, Grant, People, Person, Reason, ShareLink};

#[derive(Deserialize, JsonSchema)]
pub struct PeopleBody {
    #[serde(default)]
    user_ids: Vec<UserId>,
    #[serde(default)]
    usernames: Vec<String>,
}

impl From<PeopleBody> for People {
    fn from(body: PeopleBody) -> Self {
        Self { ids: body.user_ids, usernames: body.usernames }
    }
}

pub async fn share(
    caller: Caller,
    Extension(kind): Extension<Kind>,
    Path(id): Path<ItemId>,
    Body(body): Body<PeopleBody>,
) -> Answer<ItemJson> {
    existing(&caller, &id, kind).await?;
    answer(&caller, sharing::share(&caller.app, caller.actor()?, &id, &body.into()).await?).await
}

pub async fn unshare(
    caller: Caller,
    Extension(kind): Extension<Kind>,
    Path(id): Path<ItemId>,
    Body(body): Body<PeopleBody>,
) -> Answer<ItemJson> {
    existing(&caller, &id, kind).await?;
    answer(&caller, sharing::unshare(&caller.app, caller.actor()?, &id, &body.into()).await?).await
}

named_enum! {
    pub enum AccessorType {
        User = "user",
        Guild = "guild",
    }
}

#[derive(Serialize, JsonSchema)]
pub struct GrantJson {
    accessor_type: AccessorType,
    accessor_id: String,
    name: String,
    role: ItemRole,
}

pub async fn grants(caller: Caller, Path(id): Path<ItemId>) -> Answer<List<GrantJson>> {
    let grants = sharing::managed(&caller.app, caller.actor()?, &id).await?.grants.unwrap_or_default();
    Ok(List::whole(grants, |Grant { accessor, name, role, .. }| match accessor {
        Accessor::User(user) => {
            GrantJson { accessor_type: AccessorType::User, accessor_id: user.0, name, role }
        }
        Accessor::Guild(guild) => {
            GrantJson { accessor_type: AccessorType::Guild, accessor_id: guild, name, role }
        }
    }))
}

#[derive(Deserialize, JsonSchema)]
pub struct GrantBody {
    accessor_type: Option<AccessorType>,
    accessor_id: Option<String>,
    role: Option<ItemRole>,
    keep_inherited: Option<bool>,
}

impl GrantBody {
    fn accessor(self) -> Result<Accessor> {
        let id = self.accessor_id.ok_or(Error::invalid("accessor_id", Problem::Required))?;
        match self.accessor_type.ok_or(Error::invalid("accessor_type", Problem::Required))? {
            AccessorType::User => Ok(Accessor::User(UserId(id))),
            AccessorType::Guild => Ok(Accessor::Guild(id)),
        }
    }
}

pub async fn grant(caller: Caller, Path(id): Path<ItemId>, Body(body): Body<GrantBody>) -> Answer<ItemJson> {
    let actor = caller.actor()?;
    let (role, keep_inherited) =
        (body.role.ok_or(Error::invalid("role", Problem::Required))?, body.keep_inherited.unwrap_or(false));
    answer(&caller, sharing::grant(&caller.app, actor, &id, &[body.accessor()?], role, keep_inherited).await?)
        .await
}

/// Some clients cannot send a body with `DELETE`, so the query is read too.
pub async fn revoke(
    caller: Caller,
    Path(id): Path<ItemId>,
    Params(query): Params<GrantBody>,
    Body(body): Body<GrantBody>,
) -> Answer<ItemJson> {
    let actor = caller.actor()?;
    let accessor = if query.accessor_id.is_some() { query } else { body }.accessor()?;
    answer(&caller, sharing::revoke(&caller.app, actor, &id, &accessor).await?).await
}

#[derive(Deserialize, JsonSchema)]
pub struct RestrictBody {
    restricted: bool,
}

pub async fn restrict(
    caller: Caller,
    Path(id): Path<ItemId>,
    Body(body): Body<RestrictBody>,
) -> Answer<ItemJson> {
    answer(&caller, sharing::set_restricted(&caller.app, caller.actor()?, &id, body.restricted).await?).await
}

#[derive(Deserialize, JsonSchema)]
pub struct AccessQuery {
    user_id: Option<UserId>,
}

#[derive(Serialize, JsonSchema)]
pub struct AccessJson {
    role: Option<ItemRole>,
    sources: Vec<SourceJson>,
}

#[derive(Serialize, JsonSchema)]
struct SourceJson {
    role: ItemRole,
    via: &'static str,
    guild_id: Option<String>,
    guild_name: Option<String>,
    /// From the item out to where the role is held.
    path: Vec<StepJson>,
    text: String,
}

#[derive(Serialize, JsonSchema)]
struct StepJson {
    relation: ParentKind,
    id: Option<ItemId>,
    name: Option<String>,
}

pub async fn access(
    caller: Caller,
    Path(id): Path<ItemId>,
    Params(query): Params<AccessQuery>,
) -> Answer<AccessJson> {
    let actor = caller.actor()?;
    let access =
        sharing::access_of(&caller.app, actor, &id, query.user_id.as_ref().unwrap_or(&actor.id)).await?;
    let source = |reason: Reason| {
        let text = reason.sentence(caller.locale);
        let (via, guild_id) = match reason.origin {
            Origin::Owner => ("owner", None),
            Origin::Creator => ("creator", None),
            Origin::Grant => ("grant", None),
            Origin::Guild(guild) => ("guild", reason.guild_name.as_ref().map(|_| guild)),
        };
        let path = reason.path.into_iter().map(|(relation, item)| {
            let (id, name) = item.map(|item| (item.id, item.outline.title)).unzip();
            StepJson { relation, id, name }
        });
        SourceJson {
            role: reason.role,
            via,
            guild_id,
            guild_name: reason.guild_name,
            path: path.collect(),
            text,
        }
    };
    Ok(Json(AccessJson { role: access.role, sources: access.reasons.into_iter().map(source).collect() }))
}

#[derive(Serialize, JsonSchema)]
pub struct LinkJson {
    id: String,
    role: ItemRole,
    expires_at: Time,
    #[serde(skip_serializing_if = "Option::is_none")]
    url: Option<String>,
}

fn link_json(link: ShareLink, url: Option<String>) -> LinkJson {
    LinkJson { id: link.id, role: link.role, expires_at: Time(link.expires_at), url }
}

#[derive(Deserialize, JsonSchema)]
pub struct LinkBody {
    role: Option<ItemRole>,
    days: Option<i64>,
}

pub async fn links(caller: Caller, Path(id): Path<ItemId>) -> Answer<List<LinkJson>> {
    Ok(List::whole(sharing::links(&caller.app, caller.actor()?, &id).await?, |link| link_json(link, None)))
}

pub async fn create_link(
    caller: Caller,
    Path(id): Path<ItemId>,
    Body(body): Body<LinkBody>,
) -> Created<LinkJson> {
    let (link, url) = sharing::create_link(
        &caller.app,
        caller.actor()?,
        &id,
        body.role.unwrap_or(ItemRole::Viewer),
        body.days.unwrap_or(7),
    )
    .await?;
    created(link_json(link, Some(url)))
}

pub async fn revoke_link(caller: Caller, Path((id, link)): Path<(ItemId, String)>) -> Answer<Success> {
    sharing::revoke_link(&caller.app, caller.actor()?, &id, &link).await?;
    Ok(SUCCESS)
}

#[derive(Deserialize, JsonSchema)]
pub struct ForkBody {
    world_id: Option<ItemId>,
}

pub async fn fork(caller: Caller, Path(id): Path<ItemId>, Body(body): Body<ForkBody>) -> Created<ItemJson> {
    created(answer(&caller, item::fork(&caller.app, caller.actor()?, &id, body.world_id).await?).await?.0)
}

pub async fn offer_transfer(
    caller: Caller,
    Path(id): Path<ItemId>,
    Body(body): Body<PeopleBody>,
) -> Answer<ItemJson> {
    answer(&caller, sharing::offer_transfer(&caller.app, caller.actor()?, &id, &body.into()).await?).await
}

pub async fn accept_transfer(caller: Caller, Path(id): Path<ItemId>) -> Answer<ItemJson> {
    answer(&caller, sharing::accept_transfer(&caller.app, caller.actor()?, &id).await?).await
}

pub async fn cancel_transfer(caller: Caller, Path(id): Path<ItemId>) -> Answer<Success> {
    sharing::cancel_transfer(&caller.app, caller.actor()?, &id).await?;
    Ok(SUCCESS)
}

#[derive(Serialize, JsonSchema)]
pub struct OfferJson {
    id: ItemId,
    #[serde(rename = "type")]
    item_type: ItemType,
    title: String,
    owner_name: String,
}

pub async fn offers(caller: Caller) -> Answer<List<OfferJson>> {
    let offers = sharing::offers(&caller.app, caller.actor()?).await?;
    Ok(List::whole(offers, |offer| OfferJson {
        id: offer.item_id,
        item_type: offer.item_type,
        title: offer.title,
        owner_name: offer.from,
    }))
}

#[derive(Deserialize, JsonSchema)]
pub struct PeopleQuery {
    q: String,
}

#[derive(Serialize, JsonSchema)]
pub struct PersonJson {
    id: UserId,
    username: String,
    name: String,
}

pub async fn people(caller: Caller, Params(query): Params<PeopleQuery>) -> Answer<List<PersonJson>> {
    let found = sharing::find_people(&caller.app, caller.actor()?, &query.q).await?;
    Ok(List::whole(found, |Person { id, username, name }| PersonJson { id, username, name }))
}

pub async fn follow_link(caller: Caller, Path(token): Path<String>) -> Answer<ItemJson> {
    answer(&caller, sharing::follow_link(&caller.app, caller.actor()?, &token).await?).await
}

use axum::Json;
use axum::extract::Path;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::json::{Answer, List};
use super::request::{Body, Caller};
use crate::domain::{Error, ItemId, UserId};
use crate::service::secrets::{self, Reveals, Secret, SecretKind};
use crate::service::sharing::Accessor;

#[derive(Serialize, JsonSchema)]
pub struct SecretJson {
    id: String,
    kind: SecretKind,
    chapter_id: Option<String>,
    text: String,
    /// To whom it is revealed.
    user_ids: Vec<UserId>,
    guild_ids: Vec<String>,
}

/// Each list that is given replaces the one before.
#[derive(Deserialize, JsonSchema)]
pub struct RevealBody {
    user_ids: Option<Vec<UserId>>,
    guild_ids: Option<Vec<String>>,
}

impl SecretJson {
    fn of(Secret { id, kind, chapter, text }: Secret, known_by: &Reveals) -> Self {
        let (mut user_ids, mut guild_ids) = (Vec::new(), Vec::new());
        for recipient in known_by.who_knows(&id) {
            match recipient.accessor.clone() {
                Accessor::User(user) => user_ids.push(user),
                Accessor::Guild(guild) => guild_ids.push(guild),
            }
        }
        Self { id, kind, chapter_id: chapter, text, user_ids, guild_ids }
    }
}

pub async fn list(caller: Caller, Path(id): Path<ItemId>) -> Answer<List<SecretJson>> {
    let (_, all, known_by) = secrets::list(&caller.app, caller.actor()?, &id).await?;
    Ok(List::whole(all, |secret| SecretJson::of(secret, &known_by)))
}

pub async fn reveal(
    caller: Caller,
    Path((id, secret)): Path<(ItemId, String)>,
    Body(body): Body<RevealBody>,
) -> Answer<SecretJson> {
    let amend = |known_to: &mut Vec<Accessor>| {
        known_to.retain(|accessor| {
            if matches!(accessor, Accessor::User(_)) {
                body.user_ids.is_none()
            } else {
                body.guild_ids.is_none()
            }
        });
        known_to.extend(
            body.user_ids
                .into_iter()
                .flatten()
                .map(Accessor::User)
                .chain(body.guild_ids.into_iter().flatten().map(Accessor::Guild)),
        );
    };
    secrets::reveal(&caller.app, caller.actor()?, &id, &secret, amend).await?;
    let (_, all, known_by) = secrets::list(&caller.app, caller.actor()?, &id).await?;
    Ok(Json(SecretJson::of(
        all.into_iter().find(|listed| listed.id == secret).ok_or(Error::NotFound)?,
        &known_by,
    )))
}

//! Classes: rosters, assignments and their work.

use axum::Json;
use axum::extract::Path;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::json::{Answer, Created, List, SUCCESS, Success, Time, created};
use super::request::{Body, Caller, Params, Upload, time};
use crate::domain::{ItemId, Result, UserId, WorkState};
use crate::http::Download;
use crate::service::account::{self, Card};
use crate::service::classes::{self, AssignmentInput, Class, Consent, PupilRow, Task};
use crate::service::{admin, export};

#[derive(Serialize, JsonSchema)]
pub struct CardJson {
    name: String,
    username: String,
    /// Shown once. The pages ask for another at the first sign-in.
    password: String,
}

impl From<Card> for CardJson {
    fn from(Card { name, username, password }: Card) -> Self {
        Self { name, username, password }
    }
}

#[derive(Deserialize, JsonSchema)]
pub struct RosterQuery {
    /// Such as `windows-1252`, for text that is not Unicode. Guessed unless given.
    encoding: Option<String>,
}

pub async fn enrol(
    caller: Caller,
    Path(id): Path<String>,
    Params(query): Params<RosterQuery>,
    file: Upload,
) -> Created<List<CardJson>> {
    let (app, actor) = (&caller.app, caller.actor()?);
    let sheet =
        classes::read_sheet(app, actor, Class::Existing(&id), &file.bytes, query.encoding.as_deref()).await?;
    let (_, cards) = classes::enrol_rows(app, actor, Class::Existing(&id), &sheet.pupils()?).await?;
    created(List::whole(cards, Into::into).0)
}

pub async fn reset_password(caller: Caller, Path((id, user)): Path<(String, UserId)>) -> Answer<CardJson> {
    Ok(Json(classes::reset_password(&caller.app, caller.actor()?, &id, &user).await?.into()))
}

#[derive(Deserialize, JsonSchema)]
pub struct CardsBody {
    /// Leaves out pupils who have chosen a password of their own.
    #[serde(default)]
    only_unused: bool,
}

pub async fn reprint_cards(
    caller: Caller,
    Path(id): Path<String>,
    Body(body): Body<CardsBody>,
) -> Answer<List<CardJson>> {
    Ok(List::whole(
        classes::reprint_cards(&caller.app, caller.actor()?, &id, body.only_unused).await?,
        Into::into,
    ))
}

#[derive(Deserialize, JsonSchema)]
pub struct PupilBody {
    /// The roster name.
    name: Option<String>,
    /// An empty string removes the guardian.
    guardian_email: Option<String>,
}

pub async fn update_pupil(
    caller: Caller,
    Path((id, user)): Path<(String, UserId)>,
    Body(body): Body<PupilBody>,
) -> Answer<Success> {
    let changes = classes::PupilChanges { name: body.name, guardian: body.guardian_email };
    classes::update_pupil(&caller.app, caller.actor()?, &id, &user, changes).await.map(|()| SUCCESS)
}

pub async fn undo_consent(caller: Caller, Path(user): Path<UserId>) -> Answer<Success> {
    account::undo_consent_record(&caller.app, caller.actor()?, &user).await.map(|()| SUCCESS)
}

pub async fn reset_any_password(caller: Caller, Path(user): Path<UserId>) -> Answer<CardJson> {
    Ok(Json(admin::reset_password(&caller.app, caller.actor()?, &user).await?.into()))
}

#[derive(Serialize, JsonSchema)]
pub struct CodeJson {
    code: String,
    expires_at: Time,
}

pub async fn open_code(caller: Caller, Path(id): Path<String>) -> Created<CodeJson> {
    let (code, expires_at) =
        classes::set_code(&caller.app, caller.actor()?, &id, true).await?.unwrap_or_default();
    created(CodeJson { code, expires_at: Time(expires_at) })
}

pub async fn close_code(caller: Caller, Path(id): Path<String>) -> Answer<Success> {
    classes::set_code(&caller.app, caller.actor()?, &id, false).await.map(|_| SUCCESS)
}

#[derive(Deserialize, JsonSchema)]
pub struct JoiningBody {
    code: String,
}

pub async fn join(caller: Caller, Body(body): Body<JoiningBody>) -> Answer<super::guilds::GuildJson> {
    let id = classes::join(&caller.app, caller.actor()?, &body.code).await?;
    super::guilds::show(caller, Path(id)).await
}

#[derive(Serialize, JsonSchema)]
pub struct AssignmentJson {
    id: String,
    guild_id: String,
    title: String,
    brief: String,
    due_at: Option<Time>,
    world_id: Option<ItemId>,
    /// Of the caller's own work, and `null` for a teacher.
    state: Option<WorkState>,
    item_id: Option<ItemId>,
    /// What the teacher wrote on returning it.
    note: Option<String>,
}

impl From<Task> for AssignmentJson {
    fn from(Task { assignment, is_teaching, state, item_id, note, .. }: Task) -> Self {
        Self {
            id: assignment.id,
            guild_id: assignment.class_id,
            title: assignment.title,
            brief: assignment.brief,
            due_at: assignment.due_at.map(Time),
            world_id: assignment.world_id,
            state: (!is_teaching).then_some(state),
            item_id,
            note,
        }
    }
}

#[derive(Deserialize, JsonSchema)]
pub struct AssignmentBody {
    title: String,
    brief: Option<String>,
    /// As RFC 3339.
    due_at: Option<String>,
    /// The class becomes a `viewer` of it, unless it is public and open.
    world_id: Option<ItemId>,
}

pub async fn assignments(caller: Caller, Path(id): Path<String>) -> Answer<List<AssignmentJson>> {
    Ok(List::whole(classes::assignments(&caller.app, caller.actor()?, &id).await?, Into::into))
}

pub async fn assignment(caller: Caller, Path(id): Path<String>) -> Answer<AssignmentJson> {
    Ok(Json(classes::task(&caller.app, caller.actor()?, &id).await?.into()))
}

pub async fn set(
    caller: Caller,
    Path(id): Path<String>,
    Body(body): Body<AssignmentBody>,
) -> Created<AssignmentJson> {
    let set = classes::set_assignment(&caller.app, caller.actor()?, &id, None, body.input("UTC".to_owned())?)
        .await?;
    created(assignment(caller, Path(set.id)).await?.0)
}

pub async fn replace(
    caller: Caller,
    Path(id): Path<String>,
    Body(body): Body<AssignmentBody>,
) -> Answer<AssignmentJson> {
    let (app, actor) = (&caller.app, caller.actor()?);
    let was = classes::task(app, actor, &id).await?.assignment;
    classes::set_assignment(app, actor, &was.class_id, Some(&id), body.input(was.zone)?).await?;
    assignment(caller, Path(id)).await
}

impl AssignmentBody {
    fn input(self, zone: String) -> Result<AssignmentInput> {
        Ok(AssignmentInput {
            title: self.title,
            brief: self.brief.unwrap_or_default(),
            due_at: time("due_at", self.due_at)?,
            zone,
            world_id: self.world_id,
        })
    }
}

pub async fn delete(caller: Caller, Path(id): Path<String>) -> Answer<Success> {
    classes::delete_assignment(&caller.app, caller.actor()?, &id).await.map(|()| SUCCESS)
}

pub async fn begin(caller: Caller, Path(id): Path<String>) -> Answer<AssignmentJson> {
    classes::begin(&caller.app, caller.actor()?, &id).await?;
    assignment(caller, Path(id)).await
}

#[derive(Deserialize, JsonSchema)]
pub struct HandInBody {
    /// Anything of your own. Unless it is given, what you began from the assignment.
    item_id: Option<ItemId>,
}

pub async fn hand_in(
    caller: Caller,
    Path(id): Path<String>,
    Body(body): Body<HandInBody>,
) -> Answer<AssignmentJson> {
    Ok(Json(classes::hand_in(&caller.app, caller.actor()?, &id, body.item_id).await?.into()))
}

pub async fn take_back(caller: Caller, Path(id): Path<String>) -> Answer<AssignmentJson> {
    classes::take_back(&caller.app, caller.actor()?, &id).await?;
    assignment(caller, Path(id)).await
}

#[derive(Deserialize, JsonSchema)]
pub struct ReturnBody {
    /// The one that was handed in. If another has been since, nothing is returned.
    revision: Option<i64>,
    reason: Option<String>,
}

pub async fn return_work(
    caller: Caller,
    Path(id): Path<ItemId>,
    Body(body): Body<ReturnBody>,
) -> Answer<Success> {
    classes::return_work(&caller.app, caller.actor()?, &id, body.revision, body.reason.as_deref())
        .await
        .map(|()| SUCCESS)
}

#[derive(Serialize, JsonSchema)]
pub struct PupilJson {
    id: UserId,
    /// The roster name, and also the username if another pupil has the same.
    name: String,
    username: String,
    consent: Consent,
    /// `null` unless the class may see it.
    guardian_email: Option<String>,
    left: bool,
    work: Vec<PieceJson>,
}

#[derive(Serialize, JsonSchema)]
struct PieceJson {
    assignment_id: String,
    state: WorkState,
    /// Only while it is handed in, and never for an institution.
    item_id: Option<ItemId>,
}

pub async fn grid(caller: Caller, Path(id): Path<String>) -> Answer<List<PupilJson>> {
    let board = classes::board(&caller.app, caller.actor()?, &id).await?;
    Ok(List::whole(
        board.pupils,
        |PupilRow { id, name, username, consent, guardian, has_left, cells, .. }| {
            let work = cells.into_iter().zip(&board.assignments).map(|(cell, assignment)| PieceJson {
                assignment_id: assignment.id.clone(),
                state: cell.state,
                item_id: cell.item_id,
            });
            PupilJson {
                id,
                name,
                username,
                consent,
                guardian_email: guardian,
                left: has_left,
                work: work.collect(),
            }
        },
    ))
}

pub async fn grid_file(caller: Caller, Path(id): Path<String>) -> Result<Download> {
    export::class_grid(&caller.app, caller.actor()?, &id, caller.locale).await.map(Download::from)
}

pub async fn book(caller: Caller, Path(id): Path<String>) -> Result<Download> {
    export::class_book(&caller.app, caller.actor()?, &id, None, caller.locale).await.map(Download::from)
}

//! Diffs and automated reviews.

use axum::Json;
use axum::extract::Path;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::json::{Answer, Created, List, SUCCESS, Success, Time, created};
use super::request::{Body, Caller, Paging, Params};
use crate::content::diff::{Block, Edit};
use crate::domain::{Finding, FindingKind, ItemId, Prefer};
use crate::service::automated::{self, AiReview, JobState};
use crate::service::reading::{self, Against, FieldDiff};
use crate::service::{Cursor, Page};

#[derive(Deserialize, JsonSchema)]
pub struct DiffQuery {
    against: Option<Against>,
}

#[derive(Serialize, JsonSchema)]
pub struct DiffJson {
    against: Option<Against>,
    from_version: Option<i64>,
    to_version: i64,
    fields: Vec<FieldJson>,
}

#[derive(Serialize, JsonSchema)]
struct FieldJson {
    field: &'static str,
    old_position: Option<usize>,
    new_position: Option<usize>,
    moved: bool,
    /// Each run of changed paragraphs.
    changes: Vec<Vec<PieceJson>>,
}

#[derive(Serialize, JsonSchema)]
struct PieceJson {
    edit: Edit,
    text: String,
}

impl From<FieldDiff> for FieldJson {
    fn from(diff: FieldDiff) -> Self {
        let changed = |block| match block {
            Block::Changed(pieces) => {
                Some(pieces.into_iter().map(|(edit, text)| PieceJson { edit, text }).collect())
            }
            Block::Unchanged(_) => None,
        };
        Self {
            field: diff.field,
            old_position: diff.old_position,
            new_position: diff.new_position,
            moved: diff.is_moved,
            changes: diff.text.0.into_iter().filter_map(changed).collect(),
        }
    }
}

pub async fn diff(
    caller: Caller,
    Path(id): Path<ItemId>,
    Params(query): Params<DiffQuery>,
) -> Answer<DiffJson> {
    let against = query.against.or(Some(Against::Live));
    let found =
        reading::compare(&caller.app, caller.actor()?, &id, Prefer::Addressed, against, caller.locale)
            .await?;
    Ok(Json(DiffJson {
        against: found.baseline.map(|baseline| baseline.against),
        from_version: found.baseline.map(|baseline| baseline.version),
        to_version: found.version,
        fields: found.fields.into_iter().map(Into::into).collect(),
    }))
}

#[derive(Serialize, JsonSchema)]
pub struct AiReviewJson {
    id: String,
    item_id: ItemId,
    version: i64,
    revision: i64,
    state: JobState,
    progress: i64,
    engine: String,
    findings: Vec<FindingJson>,
    notes: Vec<String>,
    created_at: Time,
}

#[derive(Serialize, JsonSchema)]
struct FindingJson {
    kind: FindingKind,
    quote: String,
    message: String,
    suggestion: Option<String>,
    engine: String,
    part: String,
}

impl From<AiReview> for AiReviewJson {
    fn from(review: AiReview) -> Self {
        let finding = |Finding { kind, quote, message, suggestion, engine, part, .. }| FindingJson {
            kind,
            quote,
            message,
            suggestion,
            engine,
            part,
        };
        Self {
            id: review.id,
            item_id: review.item_id,
            version: review.version,
            revision: review.revision,
            state: review.state,
            progress: review.percent,
            engine: review.report.engines.join(", "),
            findings: review.report.findings.into_iter().map(finding).collect(),
            notes: review.report.notes,
            created_at: Time(review.created_at),
        }
    }
}

/// Newest first.
pub async fn ai_reviews(
    caller: Caller,
    Path(id): Path<ItemId>,
    Paging(page): Paging,
) -> Answer<List<AiReviewJson>> {
    let all = automated::reviews(&caller.app, caller.actor()?, &id).await?;
    Ok(List::of(
        Page::cut(all, &page, |review| Cursor { key: -review.created_at, id: review.id.clone() }),
        Into::into,
    ))
}

#[derive(Deserialize, JsonSchema)]
pub struct AiReviewBody {
    /// Keeps the text from the site's model, if it has one.
    #[serde(default)]
    offline: bool,
}

pub async fn request_ai_review(
    caller: Caller,
    Path(id): Path<ItemId>,
    Body(body): Body<AiReviewBody>,
) -> Created<AiReviewJson> {
    created(automated::request(&caller.app, caller.actor()?, &id, !body.offline).await?.into())
}

pub async fn delete_ai_review(caller: Caller, Path(id): Path<String>) -> Answer<Success> {
    automated::delete(&caller.app, caller.actor()?, &id).await?;
    Ok(SUCCESS)
}

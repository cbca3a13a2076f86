//! The shapes of answers that several routes share. Their field names are a promise to users' scripts.

use axum::Json;
use axum::http::StatusCode;
use axum::http::header::WWW_AUTHENTICATE;
use axum::response::{IntoResponse, Response};
use serde::{Serialize, Serializer};

use crate::domain::{
    Action, Code, Dependency, Error, Event, Format, ItemId, ItemRole, ItemType, Kind, Millis, Named, Outline,
    ReviewState, Status, Submission, Track, UserId, named_enum,
};
use crate::i18n::{Locale, rfc3339};
use crate::service::{FullItem, Inside, ItemView, Page};

pub type Answer<T> = crate::domain::Result<Json<T>>;
pub type Created<T> = crate::domain::Result<(StatusCode, Json<T>)>;

pub fn created<T>(value: T) -> Created<T> {
    Ok((StatusCode::CREATED, Json(value)))
}

#[derive(Serialize)]
pub struct Success {
    success: bool,
}

pub const SUCCESS: Json<Success> = Json(Success { success: true });

#[derive(Serialize)]
pub struct ErrorJson {
    code: Code,
    message: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    field: Option<String>,
}

impl ErrorJson {
    pub fn new(locale: Locale, error: &Error) -> Self {
        Self { code: error.code(), message: locale.error(error), field: error.field().map(str::to_owned) }
    }
}

pub fn error_response(locale: Locale, error: &Error) -> Response {
    let body = Json(serde_json::json!({ "error": ErrorJson::new(locale, error) }));
    let challenge = (error.code() == Code::NotAuthenticated).then_some([(WWW_AUTHENTICATE, "Bearer")]);
    (error.status(), error.retry_after(), challenge, body).into_response()
}

#[derive(Serialize)]
pub struct List<T> {
    items: Vec<T>,
    next_cursor: Option<String>,
}

impl<T> List<T> {
    pub fn of<U>(page: Page<U>, convert: impl FnMut(U) -> T) -> Json<Self> {
        let page = page.map(convert);
        Json(Self { items: page.items, next_cursor: page.next.map(|cursor| cursor.to_string()) })
    }

    pub fn whole<U>(items: Vec<U>, convert: impl FnMut(U) -> T) -> Json<Self> {
        Self::of(Page { items, next: None }, convert)
    }
}

/// Written as RFC 3339.
pub struct Time(pub Millis);

impl Serialize for Time {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&rfc3339(self.0))
    }
}

named_enum! {
    pub enum Visibility {
        Private = "private",
        Public = "public",
    }
}

impl Visibility {
    pub fn of(is_public: bool) -> Self {
        if is_public { Self::Public } else { Self::Private }
    }
}

#[derive(Serialize)]
pub struct ItemJson {
    id: ItemId,
    #[serde(rename = "type")]
    item_type: ItemType,
    #[serde(flatten)]
    heading: Heading,
    description: String,
    tags: Vec<String>,
    word_count: usize,
    owner_id: UserId,
    owner_name: String,
    creator_id: UserId,
    visibility: Visibility,
    status: Status,
    review_state: ReviewState,
    version: i64,
    version_id: String,
    parent_id: Option<String>,
    live_version: Option<i64>,
    revision: i64,
    dependency_invalid: bool,
    blocked_reason: Option<&'static str>,
    allow_forks: bool,
    my_role: Option<ItemRole>,
    actions: Vec<&'static str>,
    created_at: Time,
    updated_at: Time,
    published_at: Option<Time>,
    #[serde(flatten)]
    inside: Option<InsideJson>,
    /// Absent from lists, and wherever the launch guard applies.
    #[serde(flatten)]
    text: Option<TextJson>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Heading {
    World {
        name: String,
        world_type: String,
    },
    Story {
        title: String,
        genre: String,
        world_id: Option<ItemId>,
        time_index: Option<i64>,
        format: Option<Format>,
    },
    Entity {
        name: String,
        world_id: Option<ItemId>,
    },
}

#[derive(Serialize)]
struct InsideJson {
    dependency: Option<Dependency>,
    review_reason: Option<String>,
    reviewed_by: Option<UserId>,
    reviewed_at: Option<Time>,
    unpublished_at: Option<Time>,
    unpublished_by: Option<UserId>,
    unpublish_reason: Option<String>,
    taken_down: bool,
    deleted_at: Option<Time>,
    submission_id: Option<String>,
    submitted_at: Option<Time>,
    submission_note: Option<String>,
    track: Option<Track>,
    assignee_id: Option<UserId>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum TextJson {
    Story {
        content: Option<String>,
        chapters: Vec<ChapterJson>,
        selected_characters: Vec<ItemId>,
        events: Vec<EventJson>,
    },
    Other {
        content: String,
    },
}

#[derive(Serialize)]
pub struct ChapterJson {
    id: String,
    title: String,
    content: String,
    word_count: usize,
}

#[derive(Serialize)]
pub struct EventJson {
    id: String,
    title: String,
    description: String,
    time_index: Option<i64>,
    secret: bool,
}

impl From<ItemView> for ItemJson {
    fn from(view: ItemView) -> Self {
        let (kind, actions) = (view.kind(), view.actions().map(Action::name).collect());
        let word_count = view.outline.words();
        let Outline { title, summary, genre, time_index, tags, .. } = view.outline;
        let dependency = view.world.as_ref().map(|world| world.dependency);
        let world_id = view.world.and_then(|world| world.id);
        Self {
            id: view.id,
            item_type: view.item_type,
            heading: match kind {
                Kind::World => Heading::World { name: title, world_type: genre },
                Kind::Story => Heading::Story { title, genre, world_id, time_index, format: view.format },
                Kind::Entity => Heading::Entity { name: title, world_id },
            },
            description: summary,
            tags,
            word_count,
            owner_id: view.owner_id,
            owner_name: view.owner_name,
            creator_id: view.creator_id,
            visibility: Visibility::of(view.is_public),
            status: view.status,
            review_state: view.status.review_state(),
            version: view.version,
            version_id: view.version_id,
            parent_id: view.parent_id,
            live_version: view.live_version,
            revision: view.revision,
            dependency_invalid: view.dependency_invalid,
            blocked_reason: view.dependency_invalid.then_some(Code::WorldNotPublic.name()),
            allow_forks: view.allow_forks,
            my_role: view.my_role,
            actions,
            created_at: Time(view.created_at),
            updated_at: Time(view.updated_at),
            published_at: view.published_at.map(Time),
            inside: view.inside.map(|inside| InsideJson::new(inside, dependency)),
            text: None,
        }
    }
}

impl From<FullItem> for ItemJson {
    fn from(item: FullItem) -> Self {
        let outline = &item.view.outline;
        let text = item.view.can(Action::Read).then(|| match item.view.kind() {
            Kind::Story => TextJson::Story {
                content: (item.texts.len() <= 1).then(|| item.body().to_owned()),
                chapters: ChapterJson::all_of(outline, &item.texts),
                selected_characters: item.cast.iter().map(|member| member.id.clone()).collect(),
                events: outline.events.iter().cloned().map(EventJson::from).collect(),
            },
            _ => TextJson::Other { content: item.body().to_owned() },
        });
        Self { text, ..Self::from(item.view) }
    }
}

impl InsideJson {
    fn new(inside: Inside, dependency: Option<Dependency>) -> Self {
        let review = inside.review.map(|signed| signed.mark);
        let taken_down = inside.takedown.is_some();
        let unpublished = inside.takedown.map(|signed| signed.mark).or(inside.unpublished);
        let submission: Option<&Submission> = inside.submission.as_ref();
        Self {
            dependency,
            reviewed_at: review.as_ref().map(|mark| Time(mark.at)),
            reviewed_by: review.as_ref().map(|mark| mark.by.clone()),
            review_reason: review.and_then(|mark| mark.reason),
            unpublished_at: unpublished.as_ref().map(|mark| Time(mark.at)),
            unpublished_by: unpublished.as_ref().map(|mark| mark.by.clone()),
            unpublish_reason: unpublished.and_then(|mark| mark.reason),
            taken_down,
            deleted_at: inside.trashed.map(|trashed| Time(trashed.at)),
            submission_id: submission.map(|submission| submission.id.clone()),
            submitted_at: submission.map(|submission| Time(submission.submitted_at)),
            submission_note: submission.and_then(|submission| submission.note.clone()),
            track: submission.map(|submission| submission.track),
            assignee_id: submission.and_then(|submission| submission.assignee.clone()),
        }
    }
}

impl ChapterJson {
    pub fn all_of(outline: &Outline, texts: &[String]) -> Vec<Self> {
        let pairs = outline.chapters.iter().cloned().zip(texts.iter().cloned());
        pairs
            .map(|(chapter, content)| Self {
                id: chapter.id,
                title: chapter.title,
                content,
                word_count: chapter.words,
            })
            .collect()
    }
}

impl From<Event> for EventJson {
    fn from(event: Event) -> Self {
        Self {
            id: event.id,
            title: event.title,
            description: event.text,
            time_index: event.time_index,
            secret: event.secret,
        }
    }
}

//! The shapes of answers that several routes share. Their field names are a promise to users' scripts.

use std::borrow::Cow;

use axum::Json;
use axum::http::StatusCode;
use axum::http::header::WWW_AUTHENTICATE;
use axum::response::{IntoResponse, Response};
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::{Serialize, Serializer};

pub use super::item_json::{ChapterJson, EventJson, ItemJson};
use crate::domain::{Code, Error, Millis, named_enum};
use crate::i18n::{Locale, rfc3339};
use crate::service::Page;

pub type Answer<T> = crate::domain::Result<Json<T>>;
pub type Created<T> = crate::domain::Result<(StatusCode, Json<T>)>;

pub fn created<T>(value: T) -> Created<T> {
    Ok((StatusCode::CREATED, Json(value)))
}

#[derive(Serialize, JsonSchema)]
pub struct Success {
    success: bool,
}

pub const SUCCESS: Json<Success> = Json(Success { success: true });

#[derive(Serialize, JsonSchema)]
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

#[derive(Serialize, JsonSchema)]
pub struct Refusal {
    error: ErrorJson,
}

impl Refusal {
    pub fn new(locale: Locale, error: &Error) -> Self {
        Self { error: ErrorJson::new(locale, error) }
    }
}

pub fn error_response(locale: Locale, error: &Error) -> Response {
    let body = Json(Refusal::new(locale, error));
    let challenge = (error.code() == Code::NotAuthenticated).then_some([(WWW_AUTHENTICATE, "Bearer")]);
    (error.status(), error.retry_after(), challenge, body).into_response()
}

#[derive(Serialize, JsonSchema)]
#[schemars(rename = "{T}List")]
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

/// A time is written as RFC 3339.
pub struct Time(pub Millis);

impl Serialize for Time {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&rfc3339(self.0))
    }
}

impl JsonSchema for Time {
    fn inline_schema() -> bool {
        true
    }

    fn schema_name() -> Cow<'static, str> {
        "Time".into()
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        json_schema!({ "type": "string", "format": "date-time" })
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

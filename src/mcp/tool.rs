//! What every tool shares: its listing, its guard, and the form of its answer.

use std::pin::Pin;
use std::sync::Arc;

use rmcp::model::{self, CallToolResult, ContentBlock, JsonObject, ToolAnnotations};
use schemars::JsonSchema;
use schemars::generate::SchemaSettings;
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

use crate::api::json::Refusal;
use crate::api::request::{self, Caller};
use crate::domain::{Error, Named, Result};
use crate::i18n::say;

/// This limits a result's text and its data, each. Clients refuse 25,000 tokens, and few tokens are under two bytes.
pub const MOST_BYTES: usize = 24_000;

#[derive(Clone, Copy, PartialEq)]
pub enum Effect {
    Reads,
    Adds,
    /// The tool replaces or removes something, though that can be brought back.
    Replaces,
}

pub struct ToolOutput {
    pub text: String,
    pub data: Value,
}

impl ToolOutput {
    pub fn new(text: String, data: impl Serialize) -> Result<Self> {
        Ok(Self { text, data: to_json(data)? })
    }
}

pub fn to_json(data: impl Serialize) -> Result<Value> {
    serde_json::to_value(data).map_err(|_| Error::Internal)
}

type Run =
    Box<dyn Fn(Caller, Value) -> Pin<Box<dyn Future<Output = Result<ToolOutput>> + Send>> + Send + Sync>;

pub struct Tool {
    pub listing: model::Tool,
    effect: Effect,
    warning: Option<&'static str>,
    run: Run,
}

impl Tool {
    pub fn new<Input, Work>(
        name: &'static str,
        effect: Effect,
        run: fn(Caller, Input) -> Work,
        description: &'static str,
    ) -> Self
    where
        Input: DeserializeOwned + JsonSchema + Send + 'static,
        Work: Future<Output = Result<ToolOutput>> + Send + 'static,
    {
        // Some clients cannot follow references in a schema.
        let generator = SchemaSettings::draft2020_12()
            .with(|settings| settings.inline_subschemas = true)
            .into_generator();
        let schema = generator.into_root_schema_for::<Input>().as_object().cloned().unwrap_or_default();
        let hints = ToolAnnotations::new()
            .read_only(effect == Effect::Reads)
            .destructive(effect == Effect::Replaces)
            .open_world(false);
        Self {
            listing: model::Tool::new(name, description, Arc::new(schema)).with_annotations(hints),
            effect,
            warning: None,
            run: Box::new(move |caller, arguments| {
                Box::pin(async move {
                    let input = request::parse("arguments", arguments)?;
                    run(caller, input).await
                })
            }),
        }
    }

    /// Appends a warning to the tool's description and to each of its results.
    pub fn warning(mut self, warning: &'static str) -> Self {
        self.listing.description = self.listing.description.map(|text| format!("{text} {warning}").into());
        Self { warning: Some(warning), ..self }
    }

    pub async fn call(&self, caller: &Caller, arguments: JsonObject) -> CallToolResult {
        let outcome = async {
            caller.actor()?;
            if self.effect != Effect::Reads {
                caller.require_write_access()?;
            }
            (self.run)(caller.clone(), arguments.into()).await
        };
        let (build, ToolOutput { mut text, mut data }): (fn(_) -> _, _) = match outcome.await {
            Ok(said) => (CallToolResult::success, said),
            Err(error) => (
                CallToolResult::error,
                ToolOutput {
                    text: sentence(caller, &error),
                    data: to_json(Refusal::new(caller.locale, &error)).unwrap_or_default(),
                },
            ),
        };
        shorten(&mut data);
        if text.len() > MOST_BYTES {
            text = format!(
                "{}\n\n{}",
                &text[..text.floor_char_boundary(MOST_BYTES)],
                say!(caller.locale, "tool-cut-short")
            );
        }
        if let Some(warning) = self.warning {
            text = format!("{text}\n\n{warning}");
            data["warning"] = warning.into();
        }
        let mut result: CallToolResult = build(vec![ContentBlock::text(text)]);
        result.structured_content = Some(data);
        result
    }
}

pub fn sentence(caller: &Caller, error: &Error) -> String {
    format!("{} ({})", caller.locale.error(error), error.code().name())
}

/// Returns the rows of one of the API's lists.
pub fn rows(list: &Value) -> impl Iterator<Item = &Value> {
    list["items"].as_array().into_iter().flatten()
}

pub fn field<'a>(row: &'a Value, name: &str) -> &'a str {
    row[name].as_str().unwrap_or_default()
}

pub fn name_of(item: &Value) -> &str {
    item["title"].as_str().unwrap_or(field(item, "name"))
}

pub fn standing(item: &Value) -> String {
    format!(
        "{}, {}, {}, id {}",
        field(item, "type"),
        field(item, "visibility"),
        field(item, "status"),
        field(item, "id")
    )
}

/// Shrinks a result that no tool has paged, by cutting its longest text or list until it fits.
fn shorten(data: &mut Value) {
    fn halve_largest(value: &mut Value) {
        let size = value.to_string().len();
        match value {
            Value::String(text) => text.truncate(text.floor_char_boundary(text.len() / 2)),
            Value::Array(rows) if rows.iter().all(|row| row.to_string().len() < (size / 4).max(2_000)) => {
                rows.truncate(rows.len() * 3 / 4)
            }
            Value::Array(rows) => {
                rows.iter_mut().max_by_key(|row| row.to_string().len()).map_or((), halve_largest)
            }
            Value::Object(fields) => {
                fields.values_mut().max_by_key(|field| field.to_string().len()).map_or((), halve_largest)
            }
            _ => {}
        }
    }
    for _ in 0..1_000 {
        if data.to_string().len() <= MOST_BYTES {
            break;
        }
        halve_largest(data);
        data["truncated"] = true.into();
    }
}

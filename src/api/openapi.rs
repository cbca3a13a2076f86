//! The OpenAPI document. A route is served and described by the same call, from its handler's own argument and return
//! types, so the two cannot differ.

use axum::extract::Path;
use axum::handler::Handler;
use axum::http::{HeaderMap, StatusCode};
use axum::routing::{MethodFilter, on};
use axum::{Extension, Json};
use schemars::generate::SchemaSettings;
use schemars::{JsonSchema, SchemaGenerator};
use serde_json::{Map, Value, json};

use super::json::Refusal;
use super::request::{Body, Caller, Paging, PagingQuery, Params, Upload};
use crate::domain::{Code, Kind, Named, Result};
use crate::http::{Download, Routes};

pub struct Api {
    pub routes: Routes,
    /// This is passed to the handlers that serve several kinds of item.
    pub kind: Kind,
    groups: Vec<&'static str>,
    paths: Map<String, Value>,
    operation: Value,
    requests: SchemaGenerator,
    answers: SchemaGenerator,
}

macro_rules! methods {
    ($($name:ident: $filter:ident),+) => {$(
        pub fn $name<H: Handler<T, ()> + Signature<A>, T: 'static, A>(&mut self, path: &str, handler: H, summary: &str) -> &mut Self {
            self.routes = std::mem::take(&mut self.routes).add(path, on(MethodFilter::$filter, handler).layer(Extension(self.kind)));
            self.describe(stringify!($name), path, summary, H::describe)
        }
    )+};
}

impl Api {
    methods!(get: GET, post: POST, put: PUT, delete: DELETE);

    pub fn new() -> Self {
        let settings = SchemaSettings::draft2020_12()
            .with(|settings| settings.definitions_path = "/components/schemas".into());
        Self {
            routes: Routes::default(),
            kind: Kind::World,
            groups: Vec::new(),
            paths: Map::new(),
            operation: Value::Null,
            requests: settings.clone().for_deserialize().into_generator(),
            answers: settings.for_serialize().into_generator(),
        }
    }

    /// Sets the heading for the routes that follow.
    pub fn group(&mut self, name: &'static str) -> &mut Self {
        self.groups.push(name);
        self
    }

    pub fn document(mut self) -> Value {
        let refusal = self.answers.subschema_for::<Refusal>();
        let response = |(status, codes): (String, String)| {
            (
                status,
                json!({ "description": codes, "content": { "application/json": { "schema": refusal } } }),
            )
        };
        let responses: Map<_, _> = refusals().map(response).collect();
        let mut schemas = self.requests.take_definitions(true);
        schemas.extend(self.answers.take_definitions(true));
        json!({
            "openapi": "3.1.0",
            "info": { "title": "Lorehall", "version": env!("CARGO_PKG_VERSION") },
            "security": [{ "bearer": [] }, {}],
            "tags": self.groups.iter().map(|name| json!({ "name": name })).collect::<Vec<_>>(),
            "paths": self.paths,
            "components": { "schemas": schemas, "responses": responses, "securitySchemes": { "bearer": { "type": "http", "scheme": "bearer" } } },
        })
    }

    fn describe(&mut self, method: &str, path: &str, summary: &str, signature: fn(&mut Self)) -> &mut Self {
        let in_path = |name: &str| json!({ "name": name, "in": "path", "required": true, "schema": { "type": if name == "number" { "integer" } else { "string" } } });
        let names = path.split('/').filter_map(|part| part.strip_prefix('{')?.strip_suffix('}'));
        let responses: Map<_, _> = refusals()
            .map(|(status, _)| {
                (status.clone(), json!({ "$ref": format!("#/components/responses/{status}") }))
            })
            .collect();
        self.operation = json!({
            "operationId": method.to_owned() + &path.trim_start_matches("/api").replace(['{', '}'], "").replace(['/', '-', '.'], "_"),
            "summary": summary,
            "tags": [self.groups.last()],
            "parameters": names.map(in_path).collect::<Vec<_>>(),
            "responses": responses,
        });
        signature(self);
        self.paths.entry(path).or_insert(Value::Null)[method] = self.operation.take();
        self
    }

    fn answer<T: JsonSchema>(&mut self, status: StatusCode) {
        let content = json!({ "application/json": { "schema": self.answers.subschema_for::<T>() } });
        self.operation["responses"][status.as_str()] =
            json!({ "description": status.canonical_reason(), "content": content });
    }
}

/// Returns each HTTP status that a refusal can have, with its codes.
fn refusals() -> impl Iterator<Item = (String, String)> {
    let statuses: std::collections::BTreeSet<_> = Code::ALL.iter().map(|code| code.status()).collect();
    statuses.into_iter().map(|status| {
        let codes: Vec<_> =
            Code::ALL.iter().filter(|code| code.status() == status).map(|code| code.name()).collect();
        (status.as_str().to_owned(), codes.join(", "))
    })
}

/// Describes what a handler's argument or return type adds to the current operation.
pub trait Describe {
    fn describe(_: &mut Api) {}
}

impl Describe for Caller {}
impl Describe for HeaderMap {}
impl<T> Describe for Path<T> {}
impl<T> Describe for Extension<T> {}

impl<T: JsonSchema> Describe for Params<T> {
    fn describe(api: &mut Api) {
        let query = T::json_schema(&mut api.requests).to_value();
        for (name, schema) in query["properties"].as_object().into_iter().flatten() {
            // A query leaves out what JSON would give as null.
            let mut plain = schema.pointer("/anyOf/0").unwrap_or(schema).clone();
            if let Some(first) = plain.pointer("/type/0").cloned() {
                plain["type"] = first;
            }
            let required =
                query["required"].as_array().is_some_and(|required| required.contains(&json!(name)));
            let parameter = json!({ "name": name, "in": "query", "required": required, "description": schema["description"].as_str().unwrap_or_default(), "schema": plain });
            api.operation["parameters"]
                .as_array_mut()
                .into_iter()
                .for_each(|parameters| parameters.push(parameter.clone()));
        }
    }
}

impl Describe for Paging {
    fn describe(api: &mut Api) {
        Params::<PagingQuery>::describe(api);
    }
}

impl<T: JsonSchema> Describe for Body<T> {
    fn describe(api: &mut Api) {
        let required = T::json_schema(&mut api.requests).get("required").is_some();
        api.operation["requestBody"] = json!({ "required": required, "content": { "application/json": { "schema": api.requests.subschema_for::<T>() } } });
    }
}

impl Describe for Upload {
    fn describe(api: &mut Api) {
        api.operation["requestBody"] = json!({ "required": true, "content": { "application/octet-stream": { "schema": { "type": "string", "format": "binary" } } } });
    }
}

impl Describe for super::request::Import {
    fn describe(api: &mut Api) {
        Upload::describe(api);
    }
}

impl Describe for Download {
    fn describe(api: &mut Api) {
        api.operation["responses"]["200"] = json!({ "description": "The file", "content": { "*/*": {} } });
    }
}

impl<T: Describe> Describe for Result<T> {
    fn describe(api: &mut Api) {
        T::describe(api);
    }
}

impl<T: JsonSchema> Describe for Json<T> {
    fn describe(api: &mut Api) {
        api.answer::<T>(StatusCode::OK);
    }
}

impl<T: JsonSchema> Describe for (StatusCode, Json<T>) {
    fn describe(api: &mut Api) {
        api.answer::<T>(StatusCode::CREATED);
    }
}

/// This is implemented for every handler whose arguments and return type can all be described.
pub trait Signature<Arguments> {
    fn describe(api: &mut Api);
}

macro_rules! signature {
    ($($argument:ident),*) => {
        impl<F, Fut, $($argument: Describe),*> Signature<($($argument,)*)> for F
        where F: Fn($($argument),*) -> Fut, Fut: Future<Output: Describe> {
            fn describe(api: &mut Api) {
                $($argument::describe(api);)*
                <Fut::Output as Describe>::describe(api);
            }
        }
    };
}

signature!();
signature!(A);
signature!(A, B);
signature!(A, B, C);
signature!(A, B, C, D);

//! The addresses that forms posted to in earlier releases. Each area lists its own in `released.txt`, each followed
//! by lines of `CONDITIONS COMMAND [PAGE]`.
//!
//! The first line whose conditions hold is taken. They are `*`, or parts joined by `&`: `name` for a field that is
//! present, `name?` for one that is filled, and `name=value`. The address's parameters and query count as fields, and
//! `{id}` as `item`. `PAGE` is where the form stood, if not at the address itself, or `json` for an editor's request.
//! `empty` is for a beacon. A part `old>new` always holds, and renames a field.

use axum::Json;
use axum::extract::{RawPathParams, Request};
use axum::http::StatusCode;
use axum::response::{IntoResponse, Response};
use axum::routing::post;
use serde_json::json;

use super::{Posting, find};
use crate::domain::{Error, Problem};
use crate::http::Routes;
use crate::ui::fields::Fields;
use crate::ui::visit::Visit;

type Line = Vec<&'static str>;

impl Routes {
    pub(in crate::ui) fn released(self, table: &'static str) -> Self {
        let lines: Vec<Line> = table.lines().map(|line| line.split_whitespace().collect()).collect();
        lines.chunk_by(|_, next| next.len() > 1).fold(self, |routes, lines| {
            let (address, lines) = (lines[0][0], lines[1..].to_vec());
            assert!(lines.iter().all(|line| find(&format!("/fn/{}", line[1])).is_some()), "{address}");
            routes.add(
                address,
                post(move |visit, parameters, request| answer(lines, visit, parameters, request)),
            )
        })
    }
}

async fn answer(lines: Vec<Line>, visit: Visit, parameters: RawPathParams, request: Request) -> Response {
    let mut posting = Posting::read(visit.clone(), request).await;
    posting.fields.0.extend(visit.query.0.clone());
    for (name, value) in &parameters {
        posting.fields = posting.fields.with(if name == "id" { "item" } else { name }, value);
    }
    let line =
        lines.iter().find(|line| line[0].split('&').all(|condition| holds(condition, &posting.fields)));
    let Some((line, command)) = line.and_then(|line| Some((line, find(&format!("/fn/{}", line[1]))?))) else {
        let name = lines[0][0].split(['=', '?', '&']).next().unwrap_or_default();
        let is_in_address = parameters.iter().any(|(parameter, _)| parameter == name);
        return if is_in_address { Error::NotFound } else { Error::invalid(name, Problem::Required) }
            .into_response();
    };
    for (old, new) in line[0].split('&').filter_map(|part| part.split_once('>')) {
        let values = posting.fields.read::<Vec<String>>(old).unwrap_or_default();
        if !values.is_empty() {
            posting.fields = values
                .iter()
                .fold(posting.fields.without(old).without(new), |fields, value| fields.and(new, value));
        }
    }
    let page = match line.get(2) {
        Some(&"empty") => {
            return posting.call(command.path).await.map(|_| StatusCode::NO_CONTENT).into_response();
        }
        Some(&"json") => {
            return match posting.call(command.path).await {
                Ok(done) => Json(done.answer).into_response(),
                Err(error) => {
                    (error.status(), Json(json!({ "message": visit.locale.error_on_page(&error) })))
                        .into_response()
                }
            };
        }
        Some(page) => parameters
            .iter()
            .fold(page.to_string(), |page, (name, value)| page.replace(&format!("{{{name}}}"), value)),
        None => visit.address(),
    };
    posting.answer(command, Some(page)).await
}

fn holds(condition: &str, form: &Fields) -> bool {
    match (condition.split_once('='), condition.strip_suffix('?')) {
        (Some((name, value)), _) => form.get(name).is_some_and(|given| given.eq_ignore_ascii_case(value)),
        (_, Some(name)) => form.filled(name).is_some(),
        _ => condition == "*" || condition.contains('>') || form.get(condition).is_some(),
    }
}

//! The plain addresses of the forms among the tabs.

use crate::ui::errors::rescue;
use crate::ui::prelude::*;
use crate::ui::review::commands::*;

pub async fn add_comment(visit: Visit, Path(id): Path<ItemId>, typed: Fields) -> Response {
    let added = AddComment::post(&typed.clone().with("item", &id)).await;
    added.map_or_else(|error| rescue(&visit, &error, &typed), |done| go_back(done.about(id), &typed))
}

pub async fn edit_comment(visit: Visit, Path(id): Path<String>, typed: Fields) -> Response {
    let edited = EditComment::post(&typed.clone().with("comment", id)).await;
    edited.map_or_else(|error| rescue(&visit, &error, &typed), |done| go_back(done, &typed))
}

pub async fn delete_comment(Path(id): Path<String>, typed: Fields) -> Result<Response> {
    Ok(go_back(DeleteComment::post(&typed.clone().with("comment", id)).await?, &typed))
}

pub async fn resolve_thread(Path(id): Path<String>, typed: Fields) -> Result<Response> {
    Ok(go_back(ResolveThread::post(&typed.clone().with("comment", id)).await?, &typed))
}

pub async fn request_review(Path(id): Path<ItemId>, typed: Fields) -> Result<Response> {
    Ok(RequestAutomatedReview::post(&typed.with("item", &id))
        .await?
        .redirect(&paths::feedback(&id, "automated")))
}

pub async fn delete_review(Path(id): Path<String>, typed: Fields) -> Result<Response> {
    let done = DeleteAutomatedReview::post(&typed.clone().with("review", id)).await?;
    Ok(done.redirect(paths::local(typed.get("back")).unwrap_or(paths::QUEUE)))
}

fn go_back(done: Done, typed: &Fields) -> Response {
    let comments =
        done.item.as_ref().map_or(paths::LIBRARY.to_owned(), |item| paths::feedback(item, "comments"));
    done.redirect(paths::local(typed.get("back")).filter(|back| *back != "/").unwrap_or(&comments))
}

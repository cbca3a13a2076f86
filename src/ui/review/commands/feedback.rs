//! Comments and automated reviews.

use leptos::prelude::*;
use leptos::server_fn::codec::Json;

use crate::domain::ItemId;
use crate::ui::command::{Done, Refusal, reads_form};
#[cfg(feature = "ssr")]
use crate::{
    service::{automated, comments},
    ui::visit::visit,
};

/// `before` is the text that leads up to the quote. A reply names its `thread`. A `suggestion` that
/// repeats the quote is none.
#[server(prefix = "/fn", endpoint = "add_comment", input = Json)]
pub async fn add_comment(
    item: ItemId,
    body: String,
    thread: Option<String>,
    quote: Option<String>,
    before: String,
    staff_only: bool,
    #[server(default)] suggestion: Option<String>,
) -> Result<Done, Refusal> {
    let visit = visit();
    let is_changed = |words: &String| {
        quote.as_ref().is_some_and(|quote| !quote.split_whitespace().eq(words.split_whitespace()))
    };
    let suggestion = suggestion.filter(is_changed);
    let body = match suggestion.is_some() && body.trim().is_empty() {
        true => crate::i18n::say!(visit.locale, "suggestion-without-note"),
        false => body,
    };
    let new = comments::NewComment { body, parent_id: thread, quote, before, staff_only, suggestion };
    let added = comments::comment(&visit.app, visit.actor()?, &item, new).await?;
    Ok(Done::default().at(format!("thread-{}", added.thread_id.unwrap_or(added.id))))
}

#[server(prefix = "/fn", endpoint = "edit_comment", input = Json)]
pub async fn edit_comment(comment: String, body: String) -> Result<Done, Refusal> {
    let visit = visit();
    comments::edit(&visit.app, visit.actor()?, &comment, &body).await?;
    Ok(Done::saying("done-comment-edited"))
}

#[server(prefix = "/fn", endpoint = "delete_comment", input = Json)]
pub async fn delete_comment(comment: String) -> Result<Done, Refusal> {
    let visit = visit();
    comments::delete(&visit.app, visit.actor()?, &comment).await?;
    Ok(Done::saying("done-comment-deleted"))
}

#[server(prefix = "/fn", endpoint = "resolve_thread", input = Json)]
pub async fn resolve_thread(comment: String, is_resolved: bool) -> Result<Done, Refusal> {
    let visit = visit();
    let first = comments::resolve(&visit.app, visit.actor()?, &comment, is_resolved).await?;
    Ok(Done::saying(if is_resolved { "done-resolved" } else { "done-unresolved" }).about(first.item_id))
}

#[server(prefix = "/fn", endpoint = "request_automated_review", input = Json)]
pub async fn request_automated_review(item: ItemId, with_model: bool) -> Result<Done, Refusal> {
    let visit = visit();
    automated::request(&visit.app, visit.actor()?, &item, with_model).await?;
    Ok(Done::default())
}

#[server(prefix = "/fn", endpoint = "delete_automated_review", input = Json)]
pub async fn delete_automated_review(review: String) -> Result<Done, Refusal> {
    let visit = visit();
    automated::delete(&visit.app, visit.actor()?, &review).await?;
    Ok(Done::saying("done-review-deleted"))
}

reads_form!(AddComment; form => {
    item: form.required("item")?,
    body: form.text("body"),
    thread: form.filled("parent_id").map(str::to_owned),
    quote: form.owned("quote"),
    before: form.text("before"),
    suggestion: form.owned("suggestion"),
    staff_only: form.filled("staff_only").is_some(),
});
reads_form!(EditComment; form => { comment: form.required("comment")?, body: form.text("body") });
reads_form!(DeleteComment; form => { comment: form.required("comment")? });
reads_form!(ResolveThread; form => { comment: form.required("comment")?, is_resolved: form.get("resolved") == Some("true") });
reads_form!(RequestAutomatedReview; form => { item: form.required("item")?, with_model: form.filled("with_model").is_some() });
reads_form!(DeleteAutomatedReview; form => { review: form.required("review")? });

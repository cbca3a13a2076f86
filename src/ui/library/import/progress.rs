//! The import page's own address, at which `import.ts` hears how far an import has got.

use std::convert::Infallible;
use std::time::Duration;

use axum::body::Body;
use axum::extract::Request;
use futures_util::{StreamExt, stream};
use tokio::sync::watch;

use super::{ADDRESS, Answer, FORM, ImportFile, ImportPreview, Refused, cuts};
use crate::i18n::say;
use crate::ui::command::{FORM_ID, Posting};
use crate::ui::prelude::*;
use crate::ui::visit::CURRENT;

const TOLD_EVERY: Duration = Duration::from_millis(150);

tokio::task_local! {
    pub static PROGRESS: watch::Sender<(usize, usize)>;
}

/// With `?fragment`, this streams comments that give the share written so far, and then the report.
pub async fn send(visit: Visit, request: Request) -> Response {
    let mut posting = Posting::read(visit.clone(), request).await;
    posting.fields = posting.fields.with(FORM_ID, FORM);
    let command =
        if posting.fields.get("intent") == Some("import") { ImportFile::PATH } else { ImportPreview::PATH };
    if visit.query.filled("fragment").is_none() {
        return posting.reply(command, posting.call(command).await, Some(ADDRESS.to_owned())).await;
    }
    let locale = visit.locale;
    let (progress, written) = watch::channel((0, 0));
    // The import has its own task, so that it finishes even if the client leaves.
    let report = tokio::spawn(CURRENT.scope(visit.clone(), async move {
        match PROGRESS.scope(progress, posting.call(command)).await {
            Ok(done) => Some(Answer::deserialize(done.answer?).ok()?.report),
            Err(error) => Some(visit.fragment(|| {
                view! {
                    <Refused error=&error />
                    <cuts::Carried typed=posting.fields file_digest=None />
                }
            })),
        }
    }));
    let steps = stream::unfold(written, move |mut written| async move {
        written.changed().await.ok()?;
        let (done, count) = *written.borrow_and_update();
        tokio::time::sleep(TOLD_EVERY).await;
        let words = say!(locale, "import-written", done = done, count = count);
        Some((format!("<!--{} {words}-->", done as f64 / count as f64), written))
    });
    let report = stream::once(async { report.await.ok().flatten().unwrap_or_default() });
    // Neither this server nor a proxy holds back a stream of this type.
    let headers = [("content-type", "text/event-stream"), ("x-accel-buffering", "no")];
    (headers, Body::from_stream(steps.chain(report).map(Ok::<_, Infallible>))).into_response()
}

//! The one handler behind every form. It calls the form's command, and then answers as the sender needs: with JSON for
//! a script, with a redirect, or with the form's own page drawn again around what was typed.

use std::net::SocketAddr;
use std::sync::Arc;
use std::sync::atomic::Ordering;

use axum::Json;
use axum::body::{Body, to_bytes};
use axum::extract::{ConnectInfo, Request};
use axum::http::header::{CONTENT_TYPE, REFERER};
use axum::http::{HeaderMap, StatusCode, Uri};
use axum::response::{IntoResponse, Response};
use axum::routing::post;
use serde::Serialize;
use tower_sessions::Session;

use super::done::Next;
use super::{Command, Done, FORM_ID, KEY, PAGE, Refusal, SENDING, Sending, Sent, find, posted};
use crate::content::secret::digest;
use crate::domain::{Error, Result};
use crate::http::Routes;
use crate::service::last_writer;
use crate::service::once::FormKey;
use crate::ui::errors::{explain, has_writing, rescue};
use crate::ui::fields::Fields;
use crate::ui::identify::is_json;
use crate::ui::visit::Visit;
use crate::ui::{paths, routes};

pub struct Posting {
    pub visit: Visit,
    pub fields: Fields,
    file: Result<Option<super::File>>,
    headers: HeaderMap,
    session: Option<Session>,
    peer: Option<ConnectInfo<SocketAddr>>,
}

/// `src/browser/screen/commands.ts` reads this.
#[derive(Serialize)]
struct Reply<T> {
    #[serde(flatten)]
    outcome: T,
    /// The page is included if it shows something that a fresh load would not.
    page: Option<String>,
    is_placed: bool,
    keeps_typed: bool,
}

/// Leptos reads the calls that are in JSON, and those of the islands.
pub fn add_routes(routes: Routes) -> Routes {
    leptos::server_fn::axum::server_fn_paths().fold(routes, |routes, (path, _)| {
        let handler = async move |visit: Visit, request: Request| match find(path)
            .filter(|_| !is_json(request.headers().get(CONTENT_TYPE)))
        {
            Some(command) => Posting::read(visit, request).await.answer(command, None).await,
            None => leptos_axum::handle_server_fns(request).await.into_response(),
        };
        routes.add(path, post(handler))
    })
}

impl Posting {
    pub async fn read(visit: Visit, request: Request) -> Self {
        let headers = request.headers().clone();
        let session = request.extensions().get().cloned();
        let peer = request.extensions().get().copied();
        let mut fields = Fields::default();
        let file = posted::read(&visit, request, &mut fields).await;
        visit.output().sent_from = paths::local(fields.get(PAGE)).map(str::to_owned);
        Self { visit, fields, file, headers, session, peer }
    }

    /// Runs the command for a handler that makes its own response, such as a stream of progress.
    pub async fn call(&self, path: &str) -> Result<Done> {
        let command = find(path).ok_or(Error::NotFound)?;
        let sender = self.sender().await;
        let sending = Sending { file: self.file.clone()?, key: self.key(command, &sender) };
        let done = SENDING.scope(sending, (command.call)(&self.fields)).await?;
        if let (Some(session), Some(key)) = (&self.session, self.fields.get(KEY))
            && session.is_modified()
            && !session.is_empty().await
        {
            session.insert(&digest(key), sender).await.map_err(|_| Error::Internal)?;
        }
        Ok(done)
    }

    /// Returns a digest of the session's cookie. A session that this very page began gives the digest from before it,
    /// since a second press may already carry the new cookie.
    async fn sender(&self) -> String {
        if let (Some(session), Some(key)) = (&self.session, self.fields.get(KEY))
            && let Ok(Some(earlier)) = session.get(&digest(key)).await
        {
            return earlier;
        }
        digest(&format!("sender {:?}", self.visit.session_cookie()))
    }

    /// `page` is used if the form does not name its own page.
    pub(super) async fn answer(self, command: &'static Command, page: Option<String>) -> Response {
        let outcome = self.call(command.path).await;
        self.reply(command.path, outcome, page).await
    }

    pub async fn reply(
        &self,
        command: &'static str,
        outcome: Result<Done>,
        page: Option<String>,
    ) -> Response {
        let sent_from = self.visit.output().sent_from.clone();
        let page = sent_from.or(page).or(self.referrer()).unwrap_or_else(|| "/".to_owned());
        let last_writer = match (&outcome, self.visit.viewer(), self.fields.get("item")) {
            (Err(Error::EditConflict { .. }), Some(actor), Some(item)) => {
                last_writer(&self.visit.app, actor, &item.into()).await.ok().flatten()
            }
            _ => None,
        };
        let sent = Arc::new(Sent {
            command,
            fields: self.fields.clone(),
            file_digest: self.file_digest(),
            last_writer,
            outcome: outcome.clone(),
            is_placed: false.into(),
            is_on_top: false.into(),
        });
        match outcome {
            Ok(done) => self.reply_done(sent, done, &page).await,
            Err(error) => {
                (error.retry_after(), self.reply_refused(sent, &error, &page).await).into_response()
            }
        }
    }

    async fn reply_done(&self, sent: Arc<Sent>, mut done: Done, page: &str) -> Response {
        let visit = &self.visit;
        let back = paths::local(self.fields.get("back")).filter(|_| !done.needs_drawing()).unwrap_or(page);
        let is_drawn = done.needs_drawing() && (!visit.is_call || visit.redraws.is_some());
        let drawn = if is_drawn { Some(self.draw(done.destination(page), &sent).await) } else { None };
        if !visit.is_call {
            return drawn.unwrap_or_else(|| done.redirect(visit, back));
        }
        if matches!(done.next, Next::Stay) && back != page {
            done = done.to(back);
        }
        if matches!(done.next, Next::Leave(_)) {
            done.leave_message(visit);
        }
        let keeps_typed = done.keeps_typed();
        Json(Reply { outcome: done, page: html_of(drawn).await, is_placed: true, keeps_typed })
            .into_response()
    }

    async fn reply_refused(&self, sent: Arc<Sent>, error: &Error, page: &str) -> Response {
        let visit = &self.visit;
        // A page drawn for someone signed out would replace the screen, and lose what was typed.
        let is_drawn = !visit.is_call || (visit.redraws.is_some() && visit.viewer().is_some());
        let drawn = if is_drawn { Some(self.draw(page, &sent).await) } else { None };
        let is_placed = sent.is_placed.load(Ordering::Relaxed);
        let is_shown = drawn.as_ref().is_some_and(|drawn| drawn.status() == StatusCode::OK);
        if visit.is_call {
            let page = html_of(drawn).await;
            let reply = Reply { outcome: Refusal::from(error.clone()), page, is_placed, keeps_typed: true };
            return (error.status(), Json(reply)).into_response();
        }
        let is_button = self.fields.get(KEY).is_some() && self.fields.get(FORM_ID).is_none();
        match drawn {
            Some(drawn) if is_placed => (error.status(), drawn).into_response(),
            _ if !is_button && has_writing(&self.fields) => rescue(visit, error, &self.fields),
            _ if is_shown => {
                sent.is_on_top.store(true, Ordering::Relaxed);
                (error.status(), self.draw(page, &sent).await).into_response()
            }
            _ => explain(visit, error),
        }
    }

    /// Asks for a page as the same browser would, so it passes every check that any request does.
    async fn draw(&self, address: &str, sent: &Arc<Sent>) -> Response {
        let mut request = Request::new(Body::empty());
        *request.uri_mut() = address.parse().unwrap_or_default();
        *request.headers_mut() = self.headers.clone();
        let extensions = request.extensions_mut();
        extensions.insert(self.visit.app.clone());
        extensions.insert(Arc::clone(sent));
        self.session.clone().map(|session| extensions.insert(session));
        self.peer.map(|peer| extensions.insert(peer));
        routes::draw(request).await
    }

    /// An upload may be refused before any field is read, so only the referrer names its page.
    fn referrer(&self) -> Option<String> {
        let address: Uri = self.headers.get(REFERER)?.to_str().ok()?.parse().ok()?;
        paths::local(Some(address.path_and_query()?.as_str())).map(str::to_owned)
    }

    /// The key depends on the session's cookie, so the next person at a shared computer does not get the last one's
    /// answer. Fields that a redraw may change are left out.
    fn key(&self, command: &Command, sender: &str) -> Option<FormKey> {
        let page_time = self.fields.page_time()?;
        let fields = self.fields.clone().without("shown").without(PAGE);
        let parts = (command.path, sender, fields, self.file_digest());
        Some(FormKey { secret: digest(&serde_json::to_vec(&parts).ok()?), page_time })
    }

    fn file_digest(&self) -> Option<String> {
        Some(digest(&*self.file.as_ref().ok()?.as_ref()?.bytes))
    }
}

async fn html_of(page: Option<Response>) -> Option<String> {
    let page = page.filter(|page| page.status() == StatusCode::OK)?;
    String::from_utf8(to_bytes(page.into_body(), usize::MAX).await.ok()?.into()).ok()
}

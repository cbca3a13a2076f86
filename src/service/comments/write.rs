use super::{Comment, parts_of};
use crate::content::anchor::{Anchor, Part};
use crate::content::{markdown, secret};
use crate::domain::{
    Action, Actor, Audience, Chapter, Error, Item, ItemId, NotAllowed, Prefer, Problem, Result, Status,
    UserId, WrongState, text,
};
use crate::service::change::Change;
use crate::service::throttle::{self, Limit};
use crate::service::{App, FullItem, MINUTE, now, reading};
use crate::store::notifications::NoticeKind;
use crate::store::{Conn, Tx, access, classes, comments, desks, items, last_changes, revisions, users};

const MAX_QUOTE: usize = 2_000;

#[derive(Clone, Debug, Default)]
pub struct NewComment {
    pub body: String,
    /// This is the comment being replied to. A reply takes its thread's passage and audience.
    pub parent_id: Option<String>,
    pub quote: Option<String>,
    /// The text just before the quote tells which occurrence of it is meant.
    pub before: String,
    pub staff_only: bool,
    /// These words would replace the quote. An empty string suggests cutting it.
    pub suggestion: Option<String>,
}

/// Members comment at any time. Staff begin a thread while the submission is at their own stage,
/// and answer in existing ones at any stage.
pub async fn comment(app: &App, actor: &Actor, id: &ItemId, new: NewComment) -> Result<Comment> {
    comment_in(app, actor, id, new, None).await
}

/// Works as [`comment`], and looks for the quote only in `part` if that is given.
pub(crate) async fn comment_in(
    app: &App,
    actor: &Actor,
    id: &ItemId,
    new: NewComment,
    part: Option<&str>,
) -> Result<Comment> {
    let body = text::required_note("body", &new.body)?;
    let (anchor, quotes_held) =
        match new.quote.as_deref().filter(|quote| !quote.trim().is_empty() && new.parent_id.is_none()) {
            Some(quote) => Some(find_passage(app, actor, id, quote, &new.before, part).await?),
            None => None,
        }
        .unzip();
    let suggestion =
        new.suggestion.as_deref().map(|words| text::block("suggestion", words, MAX_QUOTE)).transpose()?;
    if suggestion.is_some() && anchor.is_none() {
        return Err(Error::invalid("quote", Problem::Required));
    }
    throttle::spend(app, &[Limit::new(&format!("comment {}", actor.id), 120, 10 * MINUTE)]).await?;

    let mut tx = app.db.write_beside(&[&id.0]).await?;
    let mut change = Change::load(&mut tx, actor, id).await?;
    let (thread_id, audience, version) = match &new.parent_id {
        Some(parent) => {
            let first = readable_thread(change.tx, actor, parent).await?;
            if first.item_id != *id {
                return Err(Error::NotFound);
            }
            (Some(first.id), first.audience, first.version)
        }
        None => {
            change.situation().authorize(Action::Comment)?;
            (
                None,
                Audience::of_new_thread(
                    &change.item,
                    new.staff_only,
                    anchor.is_some(),
                    quotes_held == Some(true),
                ),
                change.item.working.number,
            )
        }
    };
    // A note meant for staff must never land in a thread that the writer reads.
    if !audience.includes(actor, change.situation().role) || (new.staff_only && audience != Audience::Staff) {
        return Err(NotAllowed::SiteRole.into());
    }
    let comment = Comment {
        id: secret::id(),
        item_id: id.clone(),
        thread_id,
        author_id: actor.id.clone(),
        author_name: actor.name.clone(),
        audience,
        body,
        anchor,
        version,
        created_at: change.now,
        resolved_at: None,
        edited_at: None,
        suggestion,
        is_accepted: false,
    };
    comments::add(change.tx, &comment).await?;
    if let Some(thread) = &comment.thread_id {
        last_changes::record(change.tx, &[thread], "replies", Some(&actor.id)).await?;
    }
    note_concerns(change.tx, &comment);
    for recipient in concerned(change.tx, &change.item, &comment).await? {
        change.tell(&recipient, NoticeKind::Commented, None).await?;
    }
    tx.commit().await?;
    Ok(comment)
}

/// Anyone in a thread's audience resolves or reopens it.
pub async fn resolve(app: &App, actor: &Actor, id: &str, resolved: bool) -> Result<Comment> {
    let mut tx = app.db.write_private().await?;
    let mut first = readable_thread(&mut tx, actor, id).await?;
    if resolved {
        last_changes::require_unchanged(&mut tx, &[&first.id], &["replies"]).await?;
    }
    first.resolved_at = resolved.then(|| first.resolved_at.unwrap_or_else(now));
    if !(resolved && first.is_accepted) {
        first.is_accepted = false;
        comments::set_resolved(&mut tx, &first.id, first.resolved_at).await?;
    }
    note_concerns(&mut tx, &first);
    tx.commit().await?;
    Ok(first)
}

/// Closes those of the suggestions that are still open, and returns their ids. It changes no text, so a caller that
/// accepts must apply them itself.
pub async fn decide(
    app: &App,
    actor: &Actor,
    item: &ItemId,
    ids: &[String],
    accepts: bool,
) -> Result<Vec<String>> {
    let mut tx = app.db.write_beside(&[&item.0]).await?;
    let open = open_suggestions(&mut tx, actor, item, ids).await?;
    close(&mut tx, &open, accepts).await?;
    tx.commit().await?;
    Ok(open.into_iter().map(|comment| comment.id).collect())
}

/// Accepts the suggestions in the transaction that applies them. Returns false if any of them is no longer open.
pub(in crate::service) async fn accept_all_or_none(
    tx: &mut Tx,
    actor: &Actor,
    item: &ItemId,
    ids: &[String],
) -> Result<bool> {
    let open = open_suggestions(tx, actor, item, ids).await?;
    if open.len() == ids.len() { close(tx, &open, true).await.map(|()| true) } else { Ok(false) }
}

async fn open_suggestions(tx: &mut Tx, actor: &Actor, item: &ItemId, ids: &[String]) -> Result<Vec<Comment>> {
    let change = Change::for_writing(tx, actor, item).await?;
    let (role, is_in_review) = (change.situation().role, change.item.working.status.is_in_review());
    let outline = revisions::outline(change.tx, item, change.item.working.revision).await?;
    let is_held = |anchor: &Anchor| outline.chapter(&anchor.part).is_some_and(|chapter| chapter.held);
    let mut open = comments::of_item(tx, item).await?;
    open.retain(|comment| {
        ids.contains(&comment.id)
            && comment.suggestion.is_some()
            && comment.resolved_at.is_none()
            && comment.audience.includes(actor, role)
    });
    if is_in_review && !open.iter().all(|comment| comment.anchor.as_ref().is_some_and(is_held)) {
        return Err(WrongState::InReview.into());
    }
    Ok(open)
}

async fn close(tx: &mut Tx, suggestions: &[Comment], accepts: bool) -> Result<()> {
    for comment in suggestions {
        comments::set_resolved(tx, &comment.id, Some(now())).await?;
        if accepts {
            comments::accept(tx, &comment.id).await?;
        }
        note_concerns(tx, comment);
    }
    Ok(())
}

/// Only its writer changes a comment, and only while they can read its thread.
pub async fn edit(app: &App, actor: &Actor, id: &str, body: &str) -> Result<Comment> {
    rewrite(app, actor, id, text::required_note("body", body)?).await
}

/// Other people's replies are kept.
pub async fn delete(app: &App, actor: &Actor, id: &str) -> Result<Comment> {
    rewrite(app, actor, id, String::new()).await
}

async fn rewrite(app: &App, actor: &Actor, id: &str, body: String) -> Result<Comment> {
    let mut tx = app.db.write_private().await?;
    let first = readable_thread(&mut tx, actor, id).await?;
    let comment = comments::find(&mut tx, id)
        .await?
        .filter(|comment| !comment.body.is_empty())
        .ok_or(Error::NotFound)?;
    if comment.author_id != actor.id {
        return Err(NotAllowed::NotYourComment.into());
    }
    if comment.body == body {
        return Ok(comment);
    }
    last_changes::note(&mut tx, &[id], "body", Some(&actor.id)).await?;
    let at = now();
    comments::set_body(&mut tx, id, &body, at).await?;
    comments::sweep(&mut tx, &first.id).await?;
    note_concerns(&mut tx, &first);
    tx.commit().await?;
    Ok(Comment { body, edited_at: Some(at), ..comment })
}

fn note_concerns(tx: &mut Tx, comment: &Comment) {
    if comment.audience != Audience::Staff {
        tx.concerns.item(&comment.item_id);
    }
    if comment.audience != Audience::Members {
        tx.concerns.staff();
    }
}

/// Finds a quote, given as plain text or as Markdown. Also returns whether it is in a held chapter.
async fn find_passage(
    app: &App,
    actor: &Actor,
    id: &ItemId,
    quote: &str,
    before: &str,
    part: Option<&str>,
) -> Result<(Anchor, bool)> {
    let quote = text::block("quote", quote, MAX_QUOTE)?;
    let find_in =
        async |prefer| passage_in(&reading::open(app, Some(actor), id, prefer).await?, &quote, before, part);
    // A teacher quotes the text that was handed in, which the pupil may have changed since.
    let is_marking = actor.role.marks_work()
        && classes::handed_in_to(&mut app.db.read().await?, id, &actor.id).await?.is_some();
    if is_marking && let Ok(found) = find_in(Prefer::HandedIn).await {
        return Ok(found);
    }
    find_in(Prefer::Latest).await
}

fn passage_in(item: &FullItem, quote: &str, before: &str, part: Option<&str>) -> Result<(Anchor, bool)> {
    let parts = parts_of(item);
    let hash_of = |part: &str| item.view.outline.chapter(part).map(|chapter| chapter.text_hash.clone());
    let find = |quote: &str| Anchor::within(quote, before, &parts, part, hash_of);
    // A comparison shows a chapter's title with its text.
    let in_titles =
        || Anchor::within(quote, "", &parts, Some("chapters"), hash_of).filter(|_| part.is_some());
    let found = find(quote).or_else(|| find(&markdown::to_plain(quote))).or_else(in_titles);
    let anchor = found.ok_or(Error::invalid("quote", Problem::NotInText))?;
    let is_source = |chapter: &Chapter| match &*anchor.part {
        "chapters" => Anchor::to(&anchor.quote, "", &[Part::new("chapters", &chapter.title)]).is_some(),
        part => part == chapter.id,
    };
    let is_held = item.view.outline.chapters.iter().any(|chapter| chapter.held && is_source(chapter));
    Ok((anchor, is_held))
}

/// Returns the first comment of the thread that `id` is in, if the actor may read it.
async fn readable_thread(conn: &mut Conn, actor: &Actor, id: &str) -> Result<Comment> {
    let mut first = comments::find(conn, id).await?.ok_or(Error::NotFound)?;
    if let Some(thread) = &first.thread_id {
        first = comments::find(conn, thread).await?.ok_or(Error::NotFound)?;
    }
    let item = items::find(conn, &first.item_id).await?.ok_or(Error::NotFound)?;
    if reads(conn, actor, &item, &first).await? { Ok(first) } else { Err(Error::HIDDEN) }
}

async fn reads(conn: &mut Conn, reader: &Actor, item: &Item, comment: &Comment) -> Result<bool> {
    let role = access::graph(conn, reader, &[&item.id]).await?.role(&item.id);
    let version =
        item.edition_for(Some(reader), role, Prefer::Latest).map(|edition| item.text_of(edition).0.number);
    Ok(version >= Some(comment.version) && comment.audience.includes(reader, role))
}

/// Returns whom to notify: the owner, the assignee, whoever sent the item back and those in the thread, if they can
/// still read it. A new staff thread also goes to past reviewers, and to the desk unless someone else is assigned.
async fn concerned(conn: &mut Conn, item: &Item, comment: &Comment) -> Result<Vec<UserId>> {
    let mut candidates =
        comments::authors_in(conn, comment.thread_id.as_ref().unwrap_or(&comment.id)).await?;
    candidates.push(item.owner.id.clone());
    let assignee = item.open_submission().and_then(|open| open.assignee.clone());
    if comment.audience == Audience::Staff && comment.thread_id.is_none() {
        candidates.extend(desks::judges_of(conn, &item.id).await?.into_iter().map(|(judge, _)| judge));
        if let Some(desk) =
            item.desk().filter(|_| assignee.as_ref().is_none_or(|assignee| *assignee == comment.author_id))
        {
            candidates.extend(desks::on_duty_at(conn, desk).await?);
        }
    }
    let sent_back = item.working.review.as_ref().filter(|_| item.working.status == Status::NeedsRevision);
    candidates.extend(assignee.into_iter().chain(sent_back.map(|mark| mark.by.clone())));
    candidates.sort();
    candidates.dedup();
    let mut readers = Vec::new();
    for id in candidates {
        if let Some(user) = users::find(conn, &id).await?
            && reads(conn, &user.actor(), item, comment).await?
        {
            readers.push(id);
        }
    }
    Ok(readers)
}

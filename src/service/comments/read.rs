use std::collections::BTreeMap;

use super::{Comment, part_of, parts_of};
use crate::content::anchor::{Edits, Part, Place, Pointer};
use crate::domain::{Actor, Audience, NotAllowed, Result};
use crate::service::{App, FullItem};
use crate::store::{comments, revisions};

#[derive(Clone, Debug)]
pub struct Thread {
    pub first: Comment,
    pub replies: Vec<Comment>,
    /// This is where the quoted passage is in the text being read.
    pub place: Option<Place>,
}

impl Thread {
    pub fn is_outdated(&self) -> bool {
        self.first.anchor.is_some() && self.place.is_none()
    }

    pub fn is_resolved(&self) -> bool {
        self.first.resolved_at.is_some()
    }
}

/// Returns the threads that this person may read, oldest first, located in the text that they have open.
pub async fn threads(app: &App, actor: &Actor, item: &FullItem) -> Result<Vec<Thread>> {
    let role = item.view.my_role;
    if !Audience::Review.includes(actor, role) {
        return Err(NotAllowed::ItemRole.into());
    }
    let mut all = comments::of_item(&mut app.db.read().await?, &item.view.id).await?;
    // Staff get no comments from a version later than the one that they can see, since it may have been withdrawn.
    all.retain(|comment| comment.audience.includes(actor, role) && comment.version <= item.view.version);
    let (firsts, replies): (Vec<_>, Vec<_>) =
        all.into_iter().partition(|comment| comment.thread_id.is_none());
    let parts = if firsts.iter().any(|first| first.anchor.is_some()) { parts_of(item) } else { Vec::new() };
    let places = places(app, item, &firsts, &parts).await?;
    let thread = |(first, place): (Comment, _)| Thread {
        replies: replies
            .iter()
            .filter(|reply| reply.thread_id.as_ref() == Some(&first.id))
            .cloned()
            .collect(),
        place,
        first,
    };
    Ok(firsts.into_iter().zip(places).map(thread).collect())
}

/// Returns where each comment's passage is now. Each earlier text is read and compared once, for all made in it.
async fn places(
    app: &App,
    item: &FullItem,
    comments: &[Comment],
    parts: &[Part],
) -> Result<Vec<Option<Place>>> {
    let (id, outline) = (&item.view.id, &item.view.outline);
    let mut by_text = BTreeMap::<_, Vec<_>>::new();
    for (index, comment) in comments.iter().enumerate() {
        if let Some(anchor) = &comment.anchor {
            by_text.entry((anchor.text_hash(), &anchor.part)).or_default().push((index, anchor));
        }
    }
    let mut places = vec![None; comments.len()];
    for ((hash, chapter), anchors) in by_text {
        let now = parts.iter().find(|part| part.id == *chapter).cloned().unwrap_or(Part::new(chapter, ""));
        let then = match hash {
            Some(hash) if outline.chapter(chapter).is_some_and(|chapter| chapter.text_hash == *hash) => {
                Some(now.clone())
            }
            Some(hash) => revisions::text_of_each(&mut app.db.read().await?, &[(id, hash)])
                .await?
                .remove(id)
                .map(|text| part_of(outline, chapter, &text)),
            None => None,
        };
        let edits = then.map(|then| Edits::between(then, &now));
        for (index, anchor) in anchors {
            let place = edits
                .as_ref()
                .map_or_else(|| anchor.follow(parts), |edits| anchor.follow_through(edits, parts));
            // A comment can stay on a passage that was reworded, but a suggestion replaces exactly what it quotes.
            let is_as_quoted =
                |place: &Place| parts.iter().any(|part| part.words_at(place) == Some(&anchor.quote));
            places[index] = place.filter(|place| comments[index].suggestion.is_none() || is_as_quoted(place));
        }
    }
    Ok(places)
}

/// Returns what an editor of this chapter needs to find each thread's passage.
pub(crate) fn pointers(item: &FullItem, chapter: &str, threads: &[&Thread]) -> Vec<Option<Pointer>> {
    let parts = if threads.is_empty() { Vec::new() } else { parts_of(item) };
    let part = parts.iter().find(|part| part.id == chapter);
    threads.iter().map(|thread| part?.pointer_to(thread.place.as_ref()?)).collect()
}

//! A comment loses its quote, or the words around the quote, once they are in a secret and no longer in the open.

use std::collections::HashSet;

use super::chapters::Draft;
use crate::content::anchor::Anchor;
use crate::content::{markdown, word_diff};
use crate::domain::{ItemId, Outline, Result, secrets};
use crate::store::{Conn, Tx, comments, revisions};

pub(super) async fn unquote(tx: &mut Tx, id: &ItemId, old: &Outline, draft: &Draft) -> Result<()> {
    let all = comments::of_item(tx, id).await?;
    let anchors = Vec::from_iter(all.into_iter().filter_map(|comment| Some((comment.id, comment.anchor?))));
    if anchors.is_empty() {
        return Ok(());
    }
    // Words that leave a commented part may have been pasted into any secret, in an earlier save.
    let open_hash =
        |outline: &Outline, part: &str| outline.chapter(part).map(|chapter| chapter.text_hash.clone());
    let may_have_left = anchors
        .iter()
        .any(|(_, anchor)| open_hash(old, &anchor.part) != open_hash(&draft.outline, &anchor.part));
    let fields = draft.outline.fields.iter().filter(|field| field.secrecy.secret);
    let mut passages = Vec::from_iter(fields.map(|field| Passage::of(&field.value)));
    for hash in draft.outline.chapters.iter().filter_map(|chapter| chapter.whole_hash.as_ref()) {
        if may_have_left || old.text_hashes().all(|known| known != hash) {
            for secret in secrets::marked(&text_of(tx, id, draft, hash).await?).0 {
                passages.extend(markdown::to_plain(secret.body).lines().map(Passage::of));
            }
        }
    }
    for (comment, mut anchor) in anchors {
        let quoted = [&anchor.quote, &anchor.before, &anchor.after].map(|words| Passage::of(words));
        let are_alike =
            quoted.each_ref().map(|words| passages.iter().any(|secret| words.is_mostly_in(secret)));
        if !are_alike.contains(&true) {
            continue;
        }
        let open = Passage::of(&open_text(tx, id, draft, &anchor).await?).text;
        let [quote, before, after] =
            [0, 1, 2].map(|index| are_alike[index] && !open.contains(&quoted[index].text));
        for (words, is_secret) in [(&mut anchor.before, before), (&mut anchor.after, after)] {
            words.retain(|_| !is_secret);
        }
        if quote || before || after {
            comments::set_anchor(tx, &comment, &(!quote).then_some(anchor)).await?;
        }
    }
    Ok(())
}

struct Passage {
    text: String,
    words: HashSet<String>,
}

impl Passage {
    fn of(text: &str) -> Self {
        let words = word_diff::words(text).into_iter().filter(|word| word.contains(char::is_alphanumeric));
        Self {
            words: words.map(str::to_lowercase).collect(),
            text: Vec::from_iter(text.split_whitespace()).join(" "),
        }
    }

    /// A quote may be part of a secret's paragraph, or have the whole of it.
    fn is_mostly_in(&self, secret: &Self) -> bool {
        let shared = self.words.iter().filter(|word| secret.words.contains(*word)).count();
        !self.text.is_empty()
            && (secret.text.contains(&self.text)
                || 2 * shared > self.words.len().min(secret.words.len().max(4)))
    }
}

async fn open_text(conn: &mut Conn, id: &ItemId, draft: &Draft, anchor: &Anchor) -> Result<String> {
    let outline = &draft.outline;
    if let Some(chapter) = outline.chapter(&anchor.part) {
        return Ok(markdown::to_plain(&text_of(conn, id, draft, &chapter.text_hash).await?));
    }
    let fields = outline.fields.iter().filter(|field| !field.secrecy.secret).map(|field| &*field.value);
    let events = outline.events.iter().flat_map(|event| [&*event.title, &event.text]);
    let titles = outline.chapters.iter().map(|chapter| &*chapter.title);
    Ok(Vec::from_iter(
        [&*outline.title, &outline.summary].into_iter().chain(fields).chain(events).chain(titles),
    )
    .join(" "))
}

async fn text_of(conn: &mut Conn, id: &ItemId, draft: &Draft, hash: &String) -> Result<String> {
    match draft.texts_by_hash.get(hash) {
        Some(text) => Ok(text.clone()),
        None => revisions::text(conn, id, hash).await,
    }
}

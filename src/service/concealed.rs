//! A link shows nothing of a target that the viewer cannot see.

use super::ItemView;
use super::sight::present_ids;
use crate::content::links;
use crate::domain::{Actor, Chapter, Edition, ItemId, ItemRole, Result};
use crate::store::{Conn, revisions};

/// The text of each of these chapters of `item`. A reader gets a hidden link's words alone; an editor gets the
/// link with a mask for its id, which a save turns back.
pub(super) async fn texts(
    conn: &mut Conn,
    actor: Option<&Actor>,
    item: &ItemView,
    chapters: &[Chapter],
) -> Result<Vec<String>> {
    let mut texts = revisions::texts(conn, &item.id, chapters).await?;
    if item.outline.ink.is_none() {
        conceal(conn, actor, item, &mut texts).await?;
    }
    Ok(texts)
}

pub(super) async fn conceal(
    conn: &mut Conn,
    actor: Option<&Actor>,
    item: &ItemView,
    texts: &mut [String],
) -> Result<()> {
    let targets: std::collections::BTreeSet<ItemId> =
        texts.iter().flat_map(|text| links::items_in(text)).collect();
    let mut seen = std::collections::HashSet::new();
    for batch in Vec::from_iter(&targets).chunks(1_000) {
        seen.extend(
            present_ids(conn, actor, batch, item.names_others_as())
                .await?
                .into_iter()
                .map(|target| target.id.0),
        );
    }
    let may_edit = item.my_role >= Some(ItemRole::Editor) || item.edition == Edition::Override;
    for text in texts.iter_mut().filter(|_| seen.len() < targets.len()) {
        *text = match may_edit {
            true => links::relink(text, |id| {
                (!seen.contains(id) && !links::is_mask(id)).then(|| links::mask(&id.into()))
            }),
            false => links::unlink(text, |id| !seen.contains(id)),
        };
    }
    Ok(())
}

use std::collections::HashSet;

use crate::content::exchange::{Bundle, Section, Work};
use crate::content::links;
use crate::domain::{Actor, ItemId, Outline, Result};
use crate::service::ItemView;
use crate::store::{Conn, images, listing, revisions};

/// These items as this person is shown them, with their images. Nothing names an item that they cannot see.
pub async fn bundle(conn: &mut Conn, actor: Option<&Actor>, views: Vec<ItemView>) -> Result<Bundle> {
    let stored =
        revisions::outlines(conn, &views.iter().map(|view| (view.id.clone(), view.revision)).collect())
            .await?;
    let named = stored.values().flat_map(|outline| outline.mentions().chain(outline.worlds()));
    let mut seen: HashSet<ItemId> = listing::visible_among(conn, actor, &named.cloned().collect()).await?;
    seen.extend(views.iter().map(|view| view.id.clone()));
    let visible = |ids: &[ItemId]| ids.iter().filter(|id| seen.contains(id)).cloned().collect::<Vec<_>>();
    let mut bundle = Bundle::default();
    for view in views {
        let whole = &stored[&(view.id.clone(), view.revision)];
        let texts = revisions::texts(conn, &view.id, &view.outline.chapters).await?;
        let (script, prose) =
            if view.outline.ink.is_some() { (texts.into_iter().next(), Vec::new()) } else { (None, texts) };
        let section = |(chapter, text): (&crate::domain::Chapter, String)| Section {
            title: chapter.title.clone(),
            text: links::unlink(&text, |id| !seen.contains(&id.into())),
        };
        let work = Work {
            sections: view.outline.chapters.iter().zip(prose).map(section).collect(),
            outline: Outline {
                world_id: visible(whole.world_id.as_slice()).pop(),
                cast: visible(&whole.cast),
                other_worlds: visible(&whole.other_worlds),
                ..view.outline
            },
            id: view.id,
            item_type: view.item_type,
            script,
            allow_forks: view.allow_forks,
            closed: view.closed,
        };
        for id in work.images() {
            if !bundle.images.contains_key(&id)
                && let Some((_, bytes)) = images::load(conn, &work.id, &id, false).await?
            {
                bundle.images.insert(id, bytes);
            }
        }
        bundle.works.push(work);
    }
    Ok(bundle)
}

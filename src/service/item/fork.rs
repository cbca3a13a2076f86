use super::create::{blank, check_may_create, insert};
use super::{ChapterDetails, ChapterEdit, ChapterInput, ItemChanges};
use crate::content::secret;
use crate::domain::{Action, Actor, Credit, Error, ItemId, ItemRole, Kind, Prefer, Result};
use crate::service::change::Change;
use crate::service::{App, Changed, FullItem, images, reading, scripts};
use crate::store::revisions;

/// Makes a private, restricted, credited copy of only what the forker can see, in `world` or else the original's home.
/// The copy needs review even on the open track, so that it cannot be used to escape a takedown.
pub async fn fork(app: &App, actor: &Actor, id: &ItemId, world: Option<ItemId>) -> Result<Changed> {
    // Without the right to export, only the published version is copied, whatever else the forker can see.
    let has_export_right =
        reading::summary(app, Some(actor), id, Prefer::Latest).await?.my_role >= Some(ItemRole::Admin);
    let original =
        reading::open(app, Some(actor), id, if has_export_right { Prefer::Listed } else { Prefer::Live })
            .await;

    let twine = match original.as_ref().ok().and_then(|original| original.view.outline.twine.as_ref()) {
        Some(file) => {
            let file = revisions::text(&mut app.db.read().await?, id, &file.text_hash).await?;
            Some(scripts::twine_edit(file).await?)
        }
        None => None,
    };
    let mut tx = app.db.write_private().await?;
    let source = Change::authorized(&mut tx, actor, id, Action::Fork).await?.item;
    let original = original?;
    let is_current = original.view.revision == source.text_of(original.view.edition).1;
    if !is_current {
        return Err(Error::EditConflict { current_revision: original.view.revision });
    }
    let mut changes = copy_of(original.clone(), world, has_export_right);
    // Allowing forks of an interactive story hands out its script.
    if let Some(game) = twine {
        changes.chapters = vec![game];
    } else if let Some(ink) = original.view.outline.ink {
        let chapters = revisions::outline(&mut tx, id, original.view.revision).await?.chapters;
        changes.chapters = vec![ChapterEdit::Script {
            source: revisions::texts(&mut tx, id, &chapters).await?.concat(),
            compiles: ink.compiles,
        }];
    }
    let (mut copy, quota) = blank(&mut tx, actor, ItemId(secret::id()), source.item_type).await?;
    check_may_create(actor, &quota, source.item_type)?;
    copy.review_required = true;
    // People who can see the copy's world may not be allowed to see the original.
    copy.restricted = true;
    copy.credit = Some(Credit { item_id: Some(source.id), owner_id: source.owner.id });
    let created = insert(&mut tx, actor, copy, &changes).await?;
    images::copy(app, &mut tx, actor, &original.view, created.id()).await?;
    tx.commit().await?;
    Ok(created)
}

/// The container and further worlds are not copied, since placing an item in them needs separate rights.
fn copy_of(original: FullItem, world: Option<ItemId>, with_secrets: bool) -> ItemChanges {
    let FullItem { view, texts, cast, .. } = original;
    let has_home = view.kind() != Kind::World;
    let mut outline = view.outline;
    let chapters = outline.chapters.drain(..).zip(texts).map(|(chapter, text)| ChapterInput {
        id: None,
        details: ChapterDetails::of(&chapter),
        text: chapter.for_editing(text),
        title: chapter.title,
    });
    let chapters = vec![ChapterEdit::ReplaceAll(chapters.collect())];
    outline.events.retain(|event| with_secrets || !event.secret);
    let mut changes = ItemChanges { chapters, ..ItemChanges::copying(outline) };
    changes.placement.world_id = world.or(view.world.and_then(|home| home.id)).filter(|_| has_home);
    changes.details.cast = Some(cast.into_iter().map(|member| member.id).collect());
    changes
}

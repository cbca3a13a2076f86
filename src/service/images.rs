//! An item's images. One is served to those with a role on the item, and to whoever can read a version that uses it.

use tokio::sync::Semaphore;

use super::change::Change;
use super::throttle::{self, Limit};
use super::{App, HOUR, ItemView, now, reading};
use crate::content::image::{self, Prepared};
use crate::content::{links, secret};
use crate::domain::{
    Action, Actor, Edition, Error, Item, ItemId, ItemRole, NotAllowed, Outline, Prefer, Problem, Result,
    WrongState,
};
pub use crate::store::images::Image;
use crate::store::{Conn, Tx, images, items, revisions};

/// A decoded picture can take 400 MB.
static DECODER: Semaphore = Semaphore::const_new(1);

/// An upload shows the image to nobody new, until a text uses it.
pub async fn upload(
    app: &App,
    actor: &Actor,
    id: &ItemId,
    bytes: Vec<u8>,
    longest_side: u32,
) -> Result<Image> {
    let mut tx = app.db.write_private().await?;
    Change::for_writing(&mut tx, actor, id).await?;
    throttle::spend_in(app, &mut tx, &[Limit::new(&format!("image {}", actor.id), 300, HOUR)]).await?;
    tx.commit_for_good().await?;
    let prepared = prepare(bytes, longest_side).await?;

    let mut tx = app.db.write_private().await?;
    let item = Change::for_writing(&mut tx, actor, id).await?.item;
    let image = id_of(&prepared);
    require_not_awaited(&mut tx, &item, &image).await?;
    store(app, &mut tx, actor, id, &image, &prepared).await?;
    let stored = images::of_item(&mut tx, id).await?.into_iter().find(|stored| stored.id == image);
    tx.commit().await?;
    stored.ok_or(Error::Internal)
}

/// Reviewed text may name an image that was missing. Uploading that image would change the text without review.
async fn require_not_awaited(conn: &mut Conn, item: &Item, image: &String) -> Result<()> {
    let frozen =
        item.live.iter().map(|live| live.revision).chain(item.submission.iter().map(|sent| sent.revision));
    let outlines =
        revisions::outlines(conn, &frozen.map(|number| (item.id.clone(), number)).collect()).await?;
    let is_named = outlines.values().flat_map(Outline::images).any(|named| named == image);
    if is_named && images::of_item(conn, &item.id).await?.iter().all(|stored| stored.id != *image) {
        return Err(WrongState::ImageAwaited.into());
    }
    Ok(())
}

pub(super) async fn prepare(bytes: Vec<u8>, longest_side: u32) -> Result<Prepared> {
    let _permit = DECODER.acquire().await.map_err(|_| Error::Internal)?;
    let outcome = tokio::task::spawn_blocking(move || image::prepare(&bytes, longest_side)).await;
    outcome.unwrap_or(Err(Problem::NotAnImage)).map_err(|problem| Error::invalid("file", problem))
}

fn id_of(image: &Prepared) -> String {
    secret::digest(&image.full)[..links::IMAGE_ID_LENGTH].to_owned()
}

pub(super) async fn store(
    app: &App,
    tx: &mut Tx,
    actor: &Actor,
    item: &ItemId,
    id: &str,
    image: &Prepared,
) -> Result<()> {
    if images::add(tx, item, id, image, &actor.id, now()).await? {
        require_space(app, tx, actor).await
    } else {
        Ok(())
    }
}

/// Copies to a fork the images of the text that the forker can see. They count against the forker's storage.
pub(super) async fn copy(app: &App, tx: &mut Tx, actor: &Actor, from: &ItemView, to: &ItemId) -> Result<()> {
    let used: Vec<_> = from.outline.images().collect();
    if images::copy(tx, &from.id, to, &used, &actor.id).await? {
        require_space(app, tx, actor).await
    } else {
        Ok(())
    }
}

pub async fn fetch(
    app: &App,
    actor: Option<&Actor>,
    id: &ItemId,
    image: &str,
    small: bool,
) -> Result<(Image, Vec<u8>)> {
    for prefer in [Prefer::Latest, Prefer::Live, Prefer::Working] {
        match reading::summary(app, actor, id, prefer).await {
            Ok(item) if is_shown(app, actor, &item, image).await? => {
                return images::load(&mut app.db.read().await?, id, image, small)
                    .await?
                    .ok_or(Error::NotFound);
            }
            Ok(_) | Err(Error::HIDDEN) => {}
            Err(error) => return Err(error),
        }
    }
    Err(Error::HIDDEN)
}

/// Lists an item's images, newest first, each with whether a version uses it.
pub async fn list(app: &App, item: &ItemView) -> Result<Vec<(Image, bool)>> {
    if item.my_role < Some(ItemRole::Editor) && item.edition != Edition::Override {
        return Err(NotAllowed::ItemRole.into());
    }
    let mut conn = app.db.read().await?;
    let used = in_use(&mut conn, &item.id).await?;
    let is_listed = |image: &Image| {
        item.my_role >= Some(ItemRole::Editor) || item.outline.images().any(|shown| *shown == image.id)
    };
    Ok(images::of_item(&mut conn, &item.id)
        .await?
        .into_iter()
        .filter(is_listed)
        .map(|image| (image.clone(), used.contains(&image.id)))
        .collect())
}

pub async fn delete(app: &App, actor: &Actor, id: &ItemId, image: &str) -> Result<()> {
    let mut tx = app.db.write_private().await?;
    let is_by_owner = Change::authorized(&mut tx, actor, id, Action::Edit).await?.is_by_owner();
    if in_use(&mut tx, id).await?.iter().any(|used| used == image) {
        return Err(WrongState::ImageInUse.into());
    }
    if !is_by_owner && images::is_in_history(&mut tx, id, image).await? {
        return Err(NotAllowed::ImageInHistory.into());
    }
    if images::remove(&mut tx, id, image).await? { tx.commit().await } else { Err(Error::NotFound) }
}

pub(super) async fn require_uploaded(
    conn: &mut Conn,
    id: &ItemId,
    old: &Outline,
    new: &Outline,
) -> Result<()> {
    for (field, was, is) in [("cover", &old.cover, &new.cover), ("map", &old.atlas.map, &new.atlas.map)] {
        if let Some(picture) = is.as_ref().filter(|_| is != was)
            && images::of_item(conn, id).await?.iter().all(|image| image.id != picture.image)
        {
            return Err(Error::invalid(field, Problem::NoSuchImage));
        }
    }
    if new.pictures != old.pictures {
        let stored = images::of_item(conn, id).await?;
        if new.pictures.iter().any(|picture| {
            !old.pictures.contains(picture) && stored.iter().all(|image| image.id != picture.image)
        }) {
            return Err(Error::invalid("pictures", Problem::NoSuchImage));
        }
    }
    Ok(())
}

/// Any image may be a secret's, so all but editors get only those of the text that they can see. An `ADMIN` who edits
/// without a role also gets what they have uploaded.
async fn is_shown(app: &App, actor: Option<&Actor>, item: &ItemView, image: &str) -> Result<bool> {
    if item.my_role >= Some(ItemRole::Editor) || item.outline.images().any(|used| used == image) {
        return Ok(true);
    }
    match actor.filter(|_| item.edition == Edition::Override) {
        Some(admin) => images::is_uploaded_by(&mut app.db.read().await?, &item.id, image, &admin.id).await,
        None => Ok(false),
    }
}

async fn in_use(conn: &mut Conn, id: &ItemId) -> Result<Vec<String>> {
    let versions = items::versions(conn, id).await?.into_iter().map(|(version, _)| version.revision);
    let submitted = items::submissions(conn, id).await?.pop().map(|sent| sent.revision);
    let outlines =
        revisions::outlines(conn, &versions.chain(submitted).map(|number| (id.clone(), number)).collect())
            .await?;
    Ok(outlines.values().flat_map(Outline::images).cloned().collect())
}

async fn require_space(app: &App, conn: &mut Conn, actor: &Actor) -> Result<()> {
    let is_over =
        !actor.is_admin() && images::bytes_used_by(conn, &actor.id).await? > app.image_megabytes << 20;
    if is_over { Err(Error::StorageFull { megabytes: app.image_megabytes }) } else { Ok(()) }
}

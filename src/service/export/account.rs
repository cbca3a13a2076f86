use std::collections::HashSet;

use super::{EXPORTS, File, gather, off_thread};
use crate::content::exchange::{Packer, json};
use crate::content::{image, links};
use crate::domain::{Actor, Error, ItemId, Result};
use crate::service::throttle::{self, Limit};
use crate::service::{App, HOUR, ItemView, PageRequest, reading};
use crate::store::listing::{self, Listing, Order, Scope};
use crate::store::{Conn, images, personal, revisions};

/// A zip: `works.json`, which can be imported; `account.json`; and every save of each item, under `history/`.
pub async fn account(app: &App, actor: &Actor) -> Result<File> {
    throttle::spend(app, &[Limit::new(&format!("export all {}", actor.id), 10, HOUR)]).await?;
    let _turn = EXPORTS.acquire().await.map_err(|_| Error::Internal)?;
    let mut owned = Vec::new();
    for scope in [Scope::OwnedBy(&actor.id), Scope::TrashOf(&actor.id)] {
        owned.extend(
            reading::list_all(app, Some(actor), Listing::of(scope, Order::Created)).await?.into_iter().rev(),
        );
    }
    let mut conn = app.db.read().await?;
    let records = personal::records(&mut conn, &actor.id).await?;
    let works = json::write(&gather::bundle(&mut conn, Some(actor), owned.clone()).await?);
    let mut zip = add(Packer::default(), "account.json".to_owned(), format!("{records:#}\n").into()).await?;
    zip = add(zip, "works.json".to_owned(), works).await?;
    for item in &owned {
        zip = add_history(zip, &mut conn, actor, item).await?;
    }
    let bytes = off_thread(|| Ok(zip.finish()?)).await?;
    Ok(File { name: format!("{}.zip", actor.username), media_type: "application/zip", bytes })
}

/// Each save names its chapters by hash, and each text is written once under that name.
async fn add_history(mut zip: Packer, conn: &mut Conn, actor: &Actor, item: &ItemView) -> Result<Packer> {
    let (folder, everything) = (format!("history/{}", item.id), PageRequest::first(i64::MAX - 1));
    let saves = revisions::history(conn, &item.id, &everything)
        .await?
        .items
        .into_iter()
        .map(|save| (Some(save.number), save.created_at, save.outline));
    let refused = revisions::conflicts(conn, &item.id, &everything)
        .await?
        .items
        .into_iter()
        .map(|save| (None, save.created_at, save.outline));
    let (mut list, mut written) = (Vec::new(), HashSet::new());
    for (revision, at, outline) in saves.chain(refused) {
        for chapter in outline
            .chapters
            .iter()
            .filter(|chapter| written.insert(chapter.text_hash.clone()))
            .cloned()
            .collect::<Vec<_>>()
        {
            let seen: HashSet<ItemId> =
                listing::visible_among(conn, Some(actor), &chapter.links.iter().cloned().collect()).await?;
            let text = revisions::texts(conn, &item.id, std::slice::from_ref(&chapter)).await?.concat();
            zip = add(
                zip,
                format!("{folder}/{}.txt", chapter.text_hash),
                links::unlink(&text, |id| !seen.contains(&id.into())).into(),
            )
            .await?;
        }
        list.push(serde_json::json!({ "revision": revision, "saved_at": at, "outline": outline.without_references() }));
    }
    for stored in images::of_item(conn, &item.id).await? {
        if let Some((_, bytes)) = images::load(conn, &item.id, &stored.id, false).await? {
            zip = add(
                zip,
                format!("{folder}/{}.{}", stored.id, image::media_type(&bytes).trim_start_matches("image/")),
                bytes,
            )
            .await?;
        }
    }
    add(zip, format!("{folder}/saves.json"), format!("{:#}\n", serde_json::json!(list)).into()).await
}

async fn add(mut zip: Packer, path: String, bytes: Vec<u8>) -> Result<Packer> {
    off_thread(move || Ok(zip.add(&path, &bytes).map(|()| zip)?)).await
}

use std::collections::HashMap;
use std::io::{Seek, Write};

use super::stored::Stored;
use super::{EXPORTS, File, Spooled};
use crate::content::exchange::{Packer, Source, json};
use crate::content::image;
use crate::domain::{Actor, Chapter, Error, ItemId, Millis, Outline, Result};
use crate::service::throttle::{self, Limit};
use crate::service::{App, HOUR, Page, PageRequest};
use crate::store::listing::{Listing, Order, Scope};
use crate::store::{images, personal, revisions};

/// The outline of a long book takes some hundreds of kilobytes.
const SAVES_AT_ONCE: i64 = 20;

/// Returns the same as [`spool_account`], but in memory.
pub async fn account(app: &App, actor: &Actor) -> Result<File> {
    spool_account(app, actor).await?.into_memory().await
}

/// Writes a zip of `account.json`, the importable `works.json`, and every save of each item under `history/`.
pub async fn spool_account(app: &App, actor: &Actor) -> Result<Spooled> {
    throttle::spend(app, &[Limit::new(&format!("export all {}", actor.id), 10, HOUR)]).await?;
    crate::service::item::room::settle_rooms(app, None, crate::service::now()).await?;
    let permit = EXPORTS.acquire().await.map_err(|_| Error::Internal)?;
    let mut owned = Stored::new(app, Some(actor));
    for scope in [Scope::OwnedBy(&actor.id), Scope::TrashOf(&actor.id)] {
        owned.include_all(Listing::of(scope, Order::Created), |_| true).await?;
    }
    let records = personal::records(&mut app.db.read().await?, &actor.id).await?;
    Spooled::write(format!("{}.zip", actor.username), "application/zip", permit, move |out| {
        let mut zip = Packer::writing_to(out);
        zip.add("account.json", format!("{records:#}\n").as_bytes())?;
        drop(records);
        json::write_to(&mut owned, &mut zip.begin("works.json")?)?;
        for item in owned.list() {
            add_history(&mut zip, &mut owned, &item.id)?;
        }
        Ok(zip.close()?.flush()?)
    })
    .await
}

/// Each save names its chapters by hash, and each text is written once under that name.
fn add_history(zip: &mut Packer<impl Write + Seek>, owned: &mut Stored, item: &ItemId) -> anyhow::Result<()> {
    let (mut links_by_hash, mut list, mut before) =
        (HashMap::new(), zip.begin(&format!("history/{item}/saves.json"))?, "[");
    for is_refused in [false, true] {
        let mut page = PageRequest::first(SAVES_AT_ONCE);
        loop {
            let found = saves(owned, item, is_refused, &page)?;
            for (revision, at, outline) in found.items {
                for chapter in &outline.chapters {
                    for hash in [&chapter.text_hash, chapter.written_hash()] {
                        if !links_by_hash.contains_key(hash) {
                            links_by_hash.insert(hash.clone(), chapter.all_links().cloned().collect());
                        }
                    }
                }
                links_by_hash.extend(outline.twine.iter().map(|file| (file.text_hash.clone(), Vec::new())));
                writeln!(list, "{}", std::mem::replace(&mut before, ","))?;
                serde_json::to_writer(
                    &mut list,
                    &Save { revision, saved_at: at, outline: outline.without_references() },
                )?;
            }
            page.after = found.next;
            if page.after.is_none() {
                break;
            }
        }
    }
    writeln!(list, "\n]").and_then(|()| list.flush())?;
    drop(list);
    for (text_hash, links) in links_by_hash {
        let path = format!("history/{item}/{text_hash}.txt");
        zip.add(&path, owned.text_of(item, &Chapter { text_hash, links, ..Chapter::default() })?.as_bytes())?;
    }
    for stored in owned.query(async |conn| images::of_item(conn, item).await)? {
        if let Some(bytes) = owned.image(item, &stored.id)? {
            zip.add(
                &format!(
                    "history/{item}/{}.{}",
                    stored.id,
                    image::media_type(&bytes).trim_start_matches("image/")
                ),
                &bytes,
            )?;
        }
    }
    Ok(())
}

#[derive(serde::Serialize)]
struct Save {
    /// This is `None` for a save that was refused.
    revision: Option<i64>,
    saved_at: Millis,
    outline: Outline,
}

fn saves(
    owned: &Stored,
    item: &ItemId,
    is_refused: bool,
    page: &PageRequest,
) -> anyhow::Result<Page<(Option<i64>, Millis, Outline)>> {
    owned.query(async |conn| {
        Ok(match is_refused {
            false => revisions::history(conn, item, page)
                .await?
                .map(|save| (Some(save.number), save.created_at, save.outline)),
            true => revisions::conflicts(conn, item, page)
                .await?
                .map(|save| (None, save.created_at, save.outline)),
        })
    })
}

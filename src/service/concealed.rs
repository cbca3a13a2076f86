//! A link shows nothing of a target that the viewer cannot see.

use std::collections::{BTreeSet, HashMap, HashSet};

use super::ItemView;
use super::perspective::present_ids;
use crate::content::links;
use crate::domain::{Action, Actor, Chapter, Edition, ItemId, ItemRole, Result};
use crate::store::{Conn, items, listing, revisions};

/// Returns the text of each of these chapters. For a link to a hidden item, a reader gets only its words. An editor
/// gets the link with a mask in place of the id, which a save turns back.
pub(super) async fn texts(
    conn: &mut Conn,
    actor: Option<&Actor>,
    item: &ItemView,
    chapters: &[Chapter],
) -> Result<Vec<String>> {
    let chapters: Vec<_> = chapters.iter().map(|chapter| chapter.clone().knowing(&item.known)).collect();
    let mut texts = revisions::written_texts(conn, &item.id, &chapters).await?;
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
    let Targets { all: targets, spelled_out, visible } = Targets::of(conn, actor, item, texts).await?;
    let is_hidden = |id: &str| !visible.contains(id);
    let may_edit =
        item.my_role >= Some(ItemRole::Editor) || item.edition == Edition::Override || item.can(Action::Edit);
    for text in texts.iter_mut().filter(|_| visible.len() < targets.len()) {
        let local = links::shortened(text, |id| spelled_out.contains(&id.into()) && is_hidden(id));
        *text = match item.edition {
            _ if may_edit => links::relink(&local, |id| {
                (is_hidden(id) && !links::is_mask(id)).then(|| links::mask(&id.into()))
            }),
            Edition::Submitted => links::unlink_for_review(&local, is_hidden),
            _ => links::unlink(&local, is_hidden),
        };
    }
    Ok(())
}

/// Masks the ids that an editor may not learn, and keeps every length, since editors' steps name positions.
pub(super) async fn mask_in_place(
    conn: &mut Conn,
    actor: &Actor,
    item: &ItemView,
    texts: &mut [String],
) -> Result<()> {
    if item.outline.ink.is_some() {
        return Ok(());
    }
    let Targets { all, visible, .. } = Targets::of(conn, Some(actor), item, texts).await?;
    let hidden = all.iter().filter(|id| !visible.contains(&id.0));
    let masks: HashMap<_, _> = hidden.map(|id| (id.0.clone(), links::mask(id))).collect();
    for text in texts.iter_mut().filter(|_| !masks.is_empty()) {
        *text = links::swap_ids(text, &masks);
    }
    Ok(())
}

/// These are the items that some texts link to.
struct Targets {
    all: BTreeSet<ItemId>,
    spelled_out: HashSet<ItemId>,
    visible: HashSet<String>,
}

impl Targets {
    async fn of(conn: &mut Conn, actor: Option<&Actor>, item: &ItemView, texts: &[String]) -> Result<Self> {
        let spelled_out = spelled_out(conn, texts).await?;
        let all: BTreeSet<ItemId> =
            texts.iter().flat_map(|text| links::items_in(text)).chain(spelled_out.iter().cloned()).collect();
        let mut visible = HashSet::new();
        for batch in Vec::from_iter(&all).chunks(1_000) {
            let found = present_ids(conn, actor, batch, item.names_others_as()).await?;
            visible.extend(found.into_iter().map(|target| target.id.0));
        }
        Ok(Self { all, spelled_out, visible })
    }
}

/// Removes the links to this site's items that are neither in `visible` nor otherwise visible to the actor.
pub(super) async fn for_export(
    conn: &mut Conn,
    actor: Option<&Actor>,
    text: String,
    visible: &HashSet<ItemId>,
) -> Result<String> {
    let spelled_out = spelled_out(conn, std::slice::from_ref(&text)).await?;
    let open = match spelled_out.is_empty() {
        true => HashSet::new(),
        false => listing::visible_among(conn, actor, &spelled_out.iter().cloned().collect()).await?,
    };
    let is_hidden = |id: &str| !visible.contains(&id.into()) && !open.contains(&id.into());
    Ok(links::unlink(
        &links::shortened(&text, |id| spelled_out.contains(&id.into()) && is_hidden(id)),
        is_hidden,
    ))
}

/// Returns this site's items that the texts name by a full URL. Ids are random, so the host need not be checked.
async fn spelled_out(conn: &mut Conn, texts: &[String]) -> Result<HashSet<ItemId>> {
    let named: BTreeSet<_> = texts.iter().flat_map(|text| links::items_spelled_out(text)).collect();
    let mut ours = HashSet::new();
    for batch in Vec::from_iter(&named).chunks(1_000) {
        ours.extend(items::find_many(conn, batch).await?.into_iter().map(|item| item.id));
    }
    Ok(ours)
}

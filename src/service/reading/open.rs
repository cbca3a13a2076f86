use crate::domain::{Action, Actor, Credit, Edition, Error, Format, Item, ItemId, Outline, Prefer, Result};
use crate::service::change::Change;
use crate::service::item::room::settle_item;
use crate::service::perspective::{Perspective, present_ids};
use crate::service::{App, Changed, ForkedFrom, FullItem, ItemView, concealed, now};
use crate::store::audit::AuditAction;
use crate::store::notifications::NoticeKind;
use crate::store::{Conn, audit, classes, items, parents, users};

const ONE_SITTING: i64 = 60 * 60 * 1000;

/// Loads an item by id, with its text and cast.
pub async fn open(app: &App, actor: Option<&Actor>, id: &ItemId, prefer: Prefer) -> Result<FullItem> {
    let (view, references) = with_typed_words(app, actor, id, prefer).await?;
    let mut conn = app.db.read().await?;
    let texts = concealed::texts(&mut conn, actor, &view, &view.outline.chapters).await?;
    let outward = match view.outline.container_id {
        Some(_) => parents::containers_of(&mut conn, id, true).await?,
        None => Vec::new(),
    };
    let source = references.credit.as_ref().and_then(|credit| credit.item_id.as_ref());
    let mentioned: Vec<_> = references
        .cast
        .iter()
        .chain(&references.other_worlds)
        .chain(&outward)
        .chain(source)
        .chain(view.outline.atlas.targets())
        .collect();

    let visible = present_ids(&mut conn, actor, &mentioned, view.names_others_as()).await?;
    let find = |id: &ItemId| visible.iter().find(|other| other.id == *id).cloned();

    let mut containers: Vec<ItemView> = Vec::new();
    // Versions approved at different times can contain each other, so the walk stops at a repeat.
    while let Some(next) = containers.first().unwrap_or(&view).outline.container_id.as_ref().and_then(find) {
        if containers.iter().any(|known| known.id == next.id) {
            break;
        }
        containers.insert(0, next);
    }
    let forked_from = match &references.credit {
        Some(credit) => users::public_names(&mut conn, &[&credit.owner_id])
            .await?
            .pop()
            .map(|(_, owner_name)| ForkedFrom { owner_name, original: source.and_then(find) }),
        None => None,
    };
    let [cast, other_worlds] =
        [&references.cast, &references.other_worlds].map(|ids| ids.iter().filter_map(find).collect());
    let targets = view.outline.atlas.targets().filter_map(find).collect();
    Ok(FullItem { view, texts, cast, targets, other_worlds, containers, forked_from })
}

/// Loads an item by id, without its text.
pub async fn summary(app: &App, actor: Option<&Actor>, id: &ItemId, prefer: Prefer) -> Result<ItemView> {
    Ok(addressed(app, actor, id, prefer).await?.0)
}

/// Returns those of these items that the viewer can see, for naming them.
pub async fn linked(app: &App, actor: Option<&Actor>, ids: &[&ItemId]) -> Result<Vec<ItemView>> {
    present_ids(&mut app.db.read().await?, actor, ids, Prefer::Latest).await
}
/// Returns the item after a command. If the command hid the item from the actor, they get only its state.
pub async fn outcome(app: &App, actor: &Actor, changed: &Changed, prefer: Prefer) -> Result<FullItem> {
    match open(app, Some(actor), changed.id(), prefer).await {
        Err(Error::HIDDEN) => {
            let mut conn = app.db.read().await?;
            let (item, perspective) = look(&mut conn, Some(actor), changed.id(), Prefer::Addressed).await?;
            let view = ItemView { grants: None, ..perspective.wordless_view(&item, Edition::Live) };
            Ok(FullItem {
                view,
                texts: Vec::new(),
                cast: Vec::new(),
                targets: Vec::new(),
                other_worlds: Vec::new(),
                containers: Vec::new(),
                forked_from: None,
            })
        }
        other => other,
    }
}

#[derive(Clone, Debug)]
pub struct Reading {
    pub story: ItemView,
    /// This is the index in the story of the first chapter in `texts`.
    pub first: usize,
    pub texts: Vec<String>,
    pub format: Format,
}

/// Returns one chapter of a book, or the whole of any other text, if the viewer may read it. Without an `index`, a book
/// is returned whole too.
pub async fn chapter(
    app: &App,
    actor: Option<&Actor>,
    id: &ItemId,
    index: Option<usize>,
    prefer: Prefer,
) -> Result<Reading> {
    let (story, _) = with_typed_words(app, actor, id, prefer).await?;
    if let Some(guard) = story.obstacle(Action::Read) {
        return Err(guard.clone());
    }
    let chapters = &story.outline.chapters;
    let format = index.map_or(Format::Text, |_| {
        story.format.unwrap_or(Format::for_chapters(chapters.len() + usize::from(story.outline.ongoing)))
    });
    let index = index.unwrap_or(0);
    let (first, shown) = match format {
        Format::Book if !chapters.is_empty() => (index, chapters.get(index..=index).ok_or(Error::NotFound)?),
        _ => (0, chapters.as_slice()),
    };
    let texts = concealed::texts(&mut app.db.read().await?, actor, &story, shown).await?;
    Ok(Reading { story, first, texts, format })
}

pub(super) async fn look<'a>(
    conn: &mut Conn,
    actor: Option<&'a Actor>,
    id: &ItemId,
    prefer: Prefer,
) -> Result<(Item, Perspective<'a>)> {
    let mut item = items::find(conn, id).await?.ok_or(Error::NotFound)?;
    if let Some(teacher) = actor.filter(|actor| prefer == Prefer::HandedIn && actor.role.marks_work())
        && let Some(revision) = classes::handed_in_to(conn, id, &teacher.id).await?
    {
        item.working.revision = revision;
    }
    let perspective = Perspective::gather(conn, actor, std::slice::from_ref(&item), prefer).await?;
    Ok((item, perspective))
}

/// These are the other items that a text names, before any check of who may see them.
#[derive(Default)]
struct References {
    cast: Vec<ItemId>,
    other_worlds: Vec<ItemId>,
    credit: Option<Credit>,
}

/// Works as [`addressed`], for reading the text. A working text has every word that its rooms have taken.
async fn with_typed_words(
    app: &App,
    actor: Option<&Actor>,
    id: &ItemId,
    prefer: Prefer,
) -> Result<(ItemView, References)> {
    let found = addressed(app, actor, id, prefer).await?;
    let is_insider = found.0.my_role.is_some() || found.0.edition == Edition::Override;
    if is_insider && prefer != Prefer::Live && settle_item(app, id).await? {
        return addressed(app, actor, id, prefer).await;
    }
    Ok(found)
}

async fn addressed(
    app: &App,
    actor: Option<&Actor>,
    id: &ItemId,
    prefer: Prefer,
) -> Result<(ItemView, References)> {
    let (item, perspective) = look(&mut app.db.read().await?, actor, id, prefer).await?;
    let view = perspective.view(&item).ok_or(Error::HIDDEN)?;
    if let (Edition::Override, Some(admin)) = (view.edition, actor) {
        record_override(app, admin, id).await?;
    }
    let readable = perspective.outline(&item, view.edition).filter(|_| view.can(Action::Read));
    let references = |outline: &Outline| References {
        cast: outline.cast.clone(),
        other_worlds: outline.other_worlds.clone(),
        credit: item.credit.clone(),
    };
    Ok((view, readable.map(references).unwrap_or_default()))
}

pub(in crate::service) async fn record_override(app: &App, admin: &Actor, id: &ItemId) -> Result<()> {
    let mut tx = app.db.write_private().await?;
    if !audit::happened_since(&mut tx, &admin.id, AuditAction::ItemOpenDraft, id, now() - ONE_SITTING).await?
    {
        Change::load(&mut tx, admin, id)
            .await?
            .audit_override(AuditAction::ItemOpenDraft, NoticeKind::OverrideOpened)
            .await?;
    }
    tx.commit().await
}

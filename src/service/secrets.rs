//! Who knows an item's secrets, and revealing them. Both are for its editors.

use std::collections::{BTreeSet, HashMap, HashSet};

use super::change::Change;
use super::item::room::settle_item;
use super::sharing::Accessor;
use super::{App, Cursor, FullItem, ItemView, Page, PageRequest, reading};
use crate::content::markdown;
use crate::domain::secrets::MayBeSecret;
use crate::domain::{
    Action, Actor, Error, ItemId, ItemRole, Kind, Known, NotAllowed, Origin, Outline, Prefer, Problem,
    Result, Secrecy, UserId, WrongState, named_enum, secrets, text,
};
use crate::store::notifications::NoticeKind;
pub use crate::store::reveals::Recipient;
use crate::store::{Conn, Tx, access, guilds, listing, reveals, revisions, search, users};

crate::old_name!(type Confidant = Recipient);
crate::old_name!(type Keeping = Reveals);
crate::old_name!(use keeping = reveals_on);

const MOST_RECIPIENTS: usize = 200;
/// The search for who last changed a secret stops after this many revisions.
const MOST_REVISIONS_SEARCHED: usize = 100;

named_enum! {
    pub enum SecretKind { Passage = "passage", Field = "field", Relation = "relation", Pin = "pin" }
}

#[derive(Clone, Debug)]
pub struct Secret {
    pub id: String,
    pub kind: SecretKind,
    /// For a passage, this is the id of its chapter.
    pub chapter: Option<String>,
    /// This is plain text, without Markdown.
    pub text: String,
}

#[derive(Clone, Debug, Default)]
pub struct Reveals {
    reveals: Vec<(String, Recipient)>,
    /// Players are the guilds and people whose role is too low to know every secret.
    pub players: Vec<Recipient>,
    /// This maps each guild to the players in it.
    members: HashMap<String, BTreeSet<UserId>>,
    /// This maps each secret relation or pin to its target, unless the target is public.
    targets: HashMap<String, ItemId>,
    /// This maps each player to those of `targets` that they can see.
    visible_targets: HashMap<UserId, HashSet<ItemId>>,
}

/// This says whether revealing a secret, or taking it back, affected all of the intended people or only some.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Reach {
    All,
    Part,
    /// There was nothing to change.
    Unchanged,
}

impl Reveals {
    pub fn who_knows(&self, secret: &str) -> impl Iterator<Item = &Recipient> {
        self.reveals.iter().filter(move |(id, _)| id == secret).map(|(_, recipient)| recipient)
    }

    /// Returns why it would be useless to reveal the secret to `accessor` or, if it is revealed, to take it back.
    pub(crate) fn obstacle(&self, secret: &str, accessor: &Accessor) -> Option<Error> {
        let players = self.players_in(accessor);
        if self.was_revealed_to(secret, accessor) {
            let is_futile =
                matches!(accessor, Accessor::User(_)) && self.is_known_otherwise(secret, accessor);
            is_futile.then(|| WrongState::KnownThroughGuild.into())
        } else {
            let is_futile =
                !players.is_empty() && players.iter().all(|player| !self.would_show(secret, player));
            is_futile.then(|| WrongState::TargetUnseen.into())
        }
    }

    /// Loads every field but `players`.
    async fn gather(conn: &mut Conn, holders: &RoleHolders, id: &ItemId, outline: &Outline) -> Result<Self> {
        let mut known_by = Self { reveals: reveals::on(conn, id).await?, ..Self::default() };
        // Whoever has lost their role knows nothing any more.
        known_by.reveals.retain(|(_, recipient)| match &recipient.accessor {
            Accessor::User(user) => holders.players.contains(user) || holders.editors.contains(user),
            Accessor::Guild(_) => true,
        });
        let told = known_by.reveals.iter().filter_map(|(_, recipient)| match &recipient.accessor {
            Accessor::Guild(guild) => Some(guild),
            Accessor::User(_) => None,
        });
        for guild in HashSet::<&String>::from_iter(told.chain(&holders.guilds)) {
            known_by
                .members
                .insert(guild.clone(), holders.among(conn, &[Accessor::Guild(guild.clone())]).await?);
        }
        let relations =
            outline.atlas.relations.iter().map(|relation| (relation.secrecy.id(), Some(&relation.target_id)));
        let pins = outline.atlas.pins.iter().map(|pin| (pin.secrecy.id(), pin.target_id.as_ref()));
        let targets =
            relations.chain(pins).filter_map(|(secret, target)| Some((secret?.to_owned(), target?.clone())));
        known_by.targets = targets.collect();
        let public =
            listing::visible_among(conn, None, &known_by.targets.values().cloned().collect()).await?;
        known_by.targets.retain(|_, target| !public.contains(target));
        let private: HashSet<_> = known_by.targets.values().cloned().collect();
        if private.is_empty() {
            return Ok(known_by);
        }
        for player in holders.players.iter().take(MOST_RECIPIENTS) {
            let player = users::find(conn, player).await?.ok_or(Error::NotFound)?.actor();
            let visible = listing::visible_among(conn, Some(&player), &private).await?;
            known_by.visible_targets.insert(player.id, visible);
        }
        Ok(known_by)
    }

    fn was_revealed_to(&self, secret: &str, accessor: &Accessor) -> bool {
        self.who_knows(secret).any(|recipient| recipient.accessor == *accessor)
    }

    fn players_in<'a>(&'a self, accessor: &'a Accessor) -> BTreeSet<&'a UserId> {
        match accessor {
            Accessor::User(user) => BTreeSet::from([user]),
            Accessor::Guild(guild) => self.members.get(guild).into_iter().flatten().collect(),
        }
    }

    /// Returns whether any player in `accessor` would still know the secret if it were taken back from `accessor`.
    fn is_known_otherwise(&self, secret: &str, accessor: &Accessor) -> bool {
        let players = self.players_in(accessor);
        let mut others = self.who_knows(secret).filter(|other| other.accessor != *accessor);
        others.any(|other| !self.players_in(&other.accessor).is_disjoint(&players))
    }

    /// A relation or a pin is shown only to those who can see what it leads to.
    fn would_show(&self, secret: &str, player: &UserId) -> bool {
        self.targets
            .get(secret)
            .zip(self.visible_targets.get(player))
            .is_none_or(|(target, visible)| visible.contains(target))
    }
}

/// The result is empty unless the item has secrets, and this person knows them all.
pub async fn reveals_on(app: &App, item: &ItemView) -> Result<Reveals> {
    if item.known != Known::All || item.outline.secret_ids().next().is_none() {
        return Ok(Reveals::default());
    }
    let mut conn = app.db.read().await?;
    let holders = RoleHolders::of(&mut conn, &item.id).await?;
    let mut guilds = guilds::names(&mut conn, &Vec::from_iter(&holders.guilds)).await?;
    let mut people = users::names(&mut conn, &Vec::from_iter(&holders.players)).await?;
    guilds.sort_by_key(|(_, name)| name.to_lowercase());
    people.sort_by_key(|(_, name)| name.to_lowercase());
    let guilds = guilds.into_iter().map(|(id, name)| Recipient { accessor: Accessor::Guild(id), name });
    let people = people.into_iter().map(|(id, name)| Recipient { accessor: Accessor::User(id), name });
    Ok(Reveals {
        players: guilds.chain(people).collect(),
        ..Reveals::gather(&mut conn, &holders, &item.id, &item.outline).await?
    })
}

pub async fn list(app: &App, actor: &Actor, id: &ItemId) -> Result<(ItemView, Vec<Secret>, Reveals)> {
    let item = reading::open(app, Some(actor), id, Prefer::Latest).await?;
    if item.view.known != Known::All {
        return Err(NotAllowed::ItemRole.into());
    }
    let (all, known_by) = (secrets_of(&item), reveals_on(app, &item.view).await?);
    Ok((item.view, all, known_by))
}

/// These are some of one item's secrets.
pub(crate) struct Listed {
    pub item: ItemView,
    pub secrets: Vec<Secret>,
    pub known_by: Reveals,
}

/// Lists an item's secrets and, for a world, then those of all in it that this person can edit. A cursor is a count.
pub(crate) async fn page(
    app: &App,
    actor: &Actor,
    item: &ItemView,
    page: &PageRequest,
) -> Result<Page<Listed>> {
    let mut conn = app.db.read().await?;
    let mut counts = if item.kind() == Kind::World {
        search::secrets_within(&mut conn, &item.id).await?
    } else {
        Vec::new()
    };
    let graph = access::graph(&mut conn, actor, &Vec::from_iter(counts.iter().map(|(id, _)| id))).await?;
    drop(conn);
    counts.retain(|(id, _)| graph.role(id) >= Some(ItemRole::Editor));
    counts.insert(0, (item.id.clone(), item.outline.secret_ids().count() as i64));
    let first = page.after.as_ref().map_or(0, |cursor| cursor.key.max(0));
    let (end, mut at, mut items) = (first.saturating_add(page.limit), 0, Vec::new());
    for (id, count) in counts {
        let (from, to) = ((first - at).max(0), (end - at).min(count));
        at += count;
        if from < to {
            let (item, all, known_by) = list(app, actor, &id).await?;
            let secrets = all.into_iter().take(to as usize).skip(from as usize).collect();
            items.push(Listed { item, secrets, known_by });
        }
    }
    Ok(Page { items, next: (at > end).then(|| Cursor { key: end, id: String::new() }) })
}

/// `amend` changes the list of those who know the secret. Whoever learns or loses it as a result is notified.
pub async fn reveal(
    app: &App,
    actor: &Actor,
    id: &ItemId,
    secret: &str,
    amend: impl FnOnce(&mut Vec<Accessor>),
) -> Result<()> {
    let mut tx = app.db.write_private().await?;
    Revealing::begin(&mut tx, actor, id, secret).await?.amend(amend).await?;
    tx.commit().await
}

/// Reveals a secret to one more person or guild, provided that its wording is unchanged since the revision `read_in`.
pub(crate) async fn reveal_as_read(
    app: &App,
    actor: &Actor,
    id: &ItemId,
    secret: &str,
    to: Accessor,
    read_in: Option<i64>,
) -> Result<Reach> {
    // Words that wait in a room would otherwise be revealed a moment later, unread.
    if reading::summary(app, Some(actor), id, Prefer::Latest).await?.known == Known::All {
        settle_item(app, id).await?;
    }
    let mut tx = app.db.write_private().await?;
    let mut revealing = Revealing::begin(&mut tx, actor, id, secret).await?;
    if revealing.known_by.was_revealed_to(secret, &to) {
        return Ok(Reach::Unchanged);
    }
    if let Some(revision) = read_in {
        revealing.require_same_as_in(revision).await?;
    }
    let known_by = &revealing.known_by;
    known_by.obstacle(secret, &to).map_or(Ok(()), Err)?;
    let shows_to_all = known_by.players_in(&to).iter().all(|player| known_by.would_show(secret, player));
    revealing.amend(|known_to| known_to.push(to)).await?;
    tx.commit().await.map(|()| if shows_to_all { Reach::All } else { Reach::Part })
}

/// Takes a secret back from one person or guild, even if it has been edited meanwhile.
pub(crate) async fn take_back(
    app: &App,
    actor: &Actor,
    id: &ItemId,
    secret: &str,
    from: &Accessor,
) -> Result<Reach> {
    let mut tx = app.db.write_private().await?;
    let revealing = Revealing::begin(&mut tx, actor, id, secret).await?;
    let is_still_known = revealing.known_by.is_known_otherwise(secret, from);
    if is_still_known && matches!(from, Accessor::User(_)) {
        return Err(WrongState::KnownThroughGuild.into());
    }
    if !revealing.known_by.was_revealed_to(secret, from) {
        return Ok(Reach::Unchanged);
    }
    revealing.amend(|known_to| known_to.retain(|accessor| accessor != from)).await?;
    tx.commit().await.map(|()| if is_still_known { Reach::Part } else { Reach::All })
}

/// This holds one secret, loaded for an editor who is changing who knows it.
struct Revealing<'a> {
    change: Change<'a>,
    secret: &'a str,
    holders: RoleHolders,
    known_by: Reveals,
}

impl<'a> Revealing<'a> {
    async fn begin(tx: &'a mut Tx, actor: &'a Actor, id: &ItemId, secret: &'a str) -> Result<Self> {
        let change = Change::authorized(tx, actor, id, Action::Reveal).await?;
        let outline = revisions::outline(change.tx, id, change.item.working.revision).await?;
        if outline.secret_ids().all(|other| other != secret) {
            return Err(WrongState::SecretGone.into());
        }
        let holders = RoleHolders::of(change.tx, id).await?;
        let known_by = Reveals::gather(change.tx, &holders, id, &outline).await?;
        Ok(Self { change, secret, holders, known_by })
    }

    async fn amend(self, amend: impl FnOnce(&mut Vec<Accessor>)) -> Result<()> {
        let Self { mut change, secret, holders, known_by } = self;
        let before: Vec<_> = known_by.who_knows(secret).map(|recipient| recipient.accessor.clone()).collect();
        let mut after = before.clone();
        amend(&mut after);
        text::at_most("user_ids", after.len(), MOST_RECIPIENTS)?;
        for accessor in after.iter().filter(|accessor| !before.contains(accessor)) {
            holders.require_seat(change.tx, change.actor, accessor).await?;
        }
        reveals::set(change.tx, &change.item.id, secret, &after).await?;
        let knew = holders.among(change.tx, &before).await?;
        let knows = holders.among(change.tx, &after).await?;
        for player in knew.symmetric_difference(&knows).filter(|player| known_by.would_show(secret, player)) {
            let kind = if knows.contains(player) { NoticeKind::Revealed } else { NoticeKind::Concealed };
            change.tell(player, kind, None).await?;
        }
        Ok(())
    }

    /// The refusal names whoever gave the secret its present wording.
    async fn require_same_as_in(&mut self, revision: i64) -> Result<()> {
        let latest = self.change.item.working.revision;
        let wording = self.wording_in(latest).await?;
        if revision == latest || self.wording_in(revision).await? == wording {
            return Ok(());
        }
        let saves = revisions::saves(self.change.tx, &self.change.item.id).await?;
        let mut by = None;
        for save in saves.into_iter().filter(|save| save.revision <= latest).take(MOST_REVISIONS_SEARCHED) {
            if self.wording_in(save.revision).await? != wording {
                return Err(Error::ChangedSince { fields: vec!["secret_text".to_owned()], by });
            }
            by = Some(save.author_name);
        }
        Err(Error::ChangedSince { fields: vec!["secret_text".to_owned()], by: None })
    }

    /// Returns `None` if the revision is missing or lacks the secret.
    async fn wording_in(&mut self, revision: i64) -> Result<Option<(String, String)>> {
        let id = &self.change.item.id;
        let found = revisions::outlines(self.change.tx, &HashSet::from([(id.clone(), revision)])).await?;
        wording_of(self.change.tx, id, &found.into_values().next().unwrap_or_default(), self.secret).await
    }
}

/// Returns what names an entry, and the rest of it. A passage has only the second, which is its Markdown.
pub(super) async fn wording_of(
    conn: &mut Conn,
    id: &ItemId,
    outline: &Outline,
    secret: &str,
) -> Result<Option<(String, String)>> {
    fn gist_among(entries: &[impl MayBeSecret], secret: &str) -> Option<(String, String)> {
        entries.iter().find(|entry| entry.secrecy().id() == Some(secret)).map(MayBeSecret::gist)
    }
    for chapter in &outline.chapters {
        if let Some(index) = chapter.secrets.iter().position(|passage| passage.id == secret) {
            let text = revisions::written_texts(conn, id, std::slice::from_ref(chapter)).await?.concat();
            return Ok(secrets::marked(&text)
                .0
                .get(index)
                .map(|passage| (String::new(), passage.body.to_owned())));
        }
    }
    Ok(gist_among(&outline.fields, secret)
        .or_else(|| gist_among(&outline.atlas.relations, secret))
        .or_else(|| gist_among(&outline.atlas.pins, secret)))
}

fn secrets_of(item: &FullItem) -> Vec<Secret> {
    let outline = &item.view.outline;
    let passages = outline.chapters.iter().zip(&item.texts).flat_map(|(chapter, text)| {
        chapter.secrets.iter().zip(secrets::marked(text).0).map(|(passage, marked)| Secret {
            id: passage.id.clone(),
            kind: SecretKind::Passage,
            chapter: Some(chapter.id.clone()),
            text: markdown::to_plain(marked.body).trim().to_owned(),
        })
    });
    let entry = |kind, secrecy: &Secrecy, text: String| {
        Some(Secret { id: secrecy.id()?.to_owned(), kind, chapter: None, text: text.trim().to_owned() })
    };
    let name =
        |id: Option<&ItemId>| id.and_then(|id| item.target(id)).map_or("", |target| &target.outline.title);
    let fields = outline.fields.iter().filter_map(|field| {
        entry(SecretKind::Field, &field.secrecy, format!("{}: {}", field.label, field.value))
    });
    let relations = outline.atlas.relations.iter().filter_map(|relation| {
        entry(
            SecretKind::Relation,
            &relation.secrecy,
            format!("{} {}", relation.label, name(Some(&relation.target_id))),
        )
    });
    let pins = outline.atlas.pins.iter().filter_map(|pin| {
        entry(SecretKind::Pin, &pin.secrecy, format!("{} {}", pin.label, name(pin.target_id.as_ref())))
    });
    passages.chain(fields).chain(relations).chain(pins).collect()
}

/// A table, as in a tabletop game, is everyone with a role on an item.
#[derive(Default)]
struct RoleHolders {
    editors: HashSet<UserId>,
    players: HashSet<UserId>,
    guilds: HashSet<String>,
}

impl RoleHolders {
    async fn of(conn: &mut Conn, id: &ItemId) -> Result<Self> {
        let mut holders = Self::default();
        for (user, graph) in access::ancestry(conn, id).await?.graphs() {
            let sources = graph.sources(id);
            match sources.first() {
                Some(best) if best.role >= ItemRole::Editor => holders.editors.insert(user),
                Some(_) => holders.players.insert(user),
                None => continue,
            };
            for source in sources.into_iter().filter(|source| source.role < ItemRole::Editor) {
                if let Origin::Guild(guild) = source.origin {
                    holders.guilds.insert(guild);
                }
            }
        }
        Ok(holders)
    }

    /// Requires `accessor` to have a role, or to be one of the actor's own guilds. Members without a role get nothing.
    async fn require_seat(&self, conn: &mut Conn, actor: &Actor, accessor: &Accessor) -> Result<()> {
        let (field, is_seated) = match accessor {
            Accessor::User(user) => ("user_ids", self.players.contains(user) || self.editors.contains(user)),
            Accessor::Guild(guild) => (
                "guild_ids",
                self.guilds.contains(guild)
                    || guilds::find(conn, guild, &actor.id).await?.is_some_and(|own| own.has_joined),
            ),
        };
        if is_seated { Ok(()) } else { Err(Error::invalid(field, Problem::NoRole)) }
    }

    /// Returns the players whom these accessors stand for.
    async fn among(&self, conn: &mut Conn, accessors: &[Accessor]) -> Result<BTreeSet<UserId>> {
        let mut people = BTreeSet::new();
        for accessor in accessors {
            match accessor {
                Accessor::User(user) => people.extend([user.clone()]),
                Accessor::Guild(guild) => people.extend(
                    guilds::members(conn, guild)
                        .await?
                        .into_iter()
                        .filter(|member| member.has_joined)
                        .map(|member| member.id),
                ),
            }
        }
        people.retain(|person| self.players.contains(person));
        Ok(people)
    }
}

//! Who knows an item's secrets, and revealing them. Both are for its editors.

use std::collections::{BTreeSet, HashSet};

use super::change::Change;
use super::sharing::Accessor;
use super::{App, FullItem, ItemView, reading};
use crate::content::markdown;
use crate::domain::{
    Actor, Error, ItemId, ItemRole, Known, NotAllowed, Origin, Prefer, Problem, Result, Secrecy, UserId,
    WrongState, named_enum, secrets, text,
};
use crate::store::notifications::NoticeKind;
pub use crate::store::reveals::Confidant;
use crate::store::{Conn, access, guilds, reveals, revisions, users};

const MOST_CONFIDANTS: usize = 200;

named_enum! {
    pub enum SecretKind { Passage = "passage", Field = "field", Relation = "relation", Pin = "pin" }
}

#[derive(Clone, Debug)]
pub struct Secret {
    pub id: String,
    pub kind: SecretKind,
    /// The id of a passage's chapter.
    pub chapter: Option<String>,
    /// Plain text.
    pub text: String,
}

#[derive(Clone, Debug, Default)]
pub struct Keeping {
    reveals: Vec<(String, Confidant)>,
    /// The guilds and the people who have a role, but too low a one to know every secret.
    pub players: Vec<Confidant>,
}

impl Keeping {
    pub fn who_knows(&self, secret: &str) -> impl Iterator<Item = &Confidant> {
        self.reveals.iter().filter(move |(id, _)| id == secret).map(|(_, confidant)| confidant)
    }
}

/// Empty unless it has secrets, and this person knows them all.
pub async fn keeping(app: &App, item: &ItemView) -> Result<Keeping> {
    if item.known != Known::All || item.outline.secret_ids().next().is_none() {
        return Ok(Keeping::default());
    }
    let mut conn = app.db.read().await?;
    let table = Table::of(&mut conn, &item.id).await?;
    let mut guilds = guilds::names(&mut conn, &Vec::from_iter(&table.guilds)).await?;
    let mut people = users::names(&mut conn, &Vec::from_iter(&table.players)).await?;
    guilds.sort_by_key(|(_, name)| name.to_lowercase());
    people.sort_by_key(|(_, name)| name.to_lowercase());
    let guilds = guilds.into_iter().map(|(id, name)| Confidant { accessor: Accessor::Guild(id), name });
    let people = people.into_iter().map(|(id, name)| Confidant { accessor: Accessor::User(id), name });
    Ok(Keeping {
        reveals: reveals::on(&mut conn, &item.id).await?,
        players: guilds.chain(people).take(MOST_CONFIDANTS).collect(),
    })
}

pub async fn list(app: &App, actor: &Actor, id: &ItemId) -> Result<(ItemView, Vec<Secret>, Keeping)> {
    let item = reading::open(app, Some(actor), id, Prefer::Latest).await?;
    if item.view.known != Known::All {
        return Err(NotAllowed::ItemRole.into());
    }
    let (all, keeping) = (secrets_of(&item), keeping(app, &item.view).await?);
    Ok((item.view, all, keeping))
}

/// `amend` changes the list of those who know it. Whoever learns or loses it by that is told.
pub async fn reveal(
    app: &App,
    actor: &Actor,
    id: &ItemId,
    secret: &str,
    amend: impl FnOnce(&mut Vec<Accessor>),
) -> Result<()> {
    let mut tx = app.db.write_unseen().await?;
    let mut change = Change::load(&mut tx, actor, id).await?;
    if change.known() != Known::All {
        return Err(if change.situation().role.is_some() {
            NotAllowed::ItemRole.into()
        } else {
            Error::HIDDEN
        });
    }
    if revisions::outline(change.tx, id, change.item.working.revision)
        .await?
        .secret_ids()
        .all(|other| other != secret)
    {
        return Err(WrongState::SecretGone.into());
    }
    let before: Vec<_> = reveals::on(change.tx, id)
        .await?
        .into_iter()
        .filter(|(other, _)| other == secret)
        .map(|(_, who)| who.accessor)
        .collect();
    let mut after = before.clone();
    amend(&mut after);
    text::at_most("user_ids", after.len(), MOST_CONFIDANTS)?;
    let table = Table::of(change.tx, id).await?;
    for accessor in after.iter().filter(|accessor| !before.contains(accessor)) {
        table.require_seat(change.tx, actor, accessor).await?;
    }
    reveals::set(change.tx, id, secret, &after).await?;
    let (knew, knows) = (table.among(change.tx, &before).await?, table.among(change.tx, &after).await?);
    for player in knew.symmetric_difference(&knows) {
        change
            .tell(
                player,
                if knows.contains(player) { NoticeKind::Revealed } else { NoticeKind::Concealed },
                None,
            )
            .await?;
    }
    tx.commit().await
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
    let ties = outline.atlas.relations.iter().filter_map(|tie| {
        entry(SecretKind::Relation, &tie.secrecy, format!("{} {}", tie.label, name(Some(&tie.target_id))))
    });
    let pins = outline.atlas.pins.iter().filter_map(|pin| {
        entry(SecretKind::Pin, &pin.secrecy, format!("{} {}", pin.label, name(pin.target_id.as_ref())))
    });
    passages.chain(fields).chain(ties).chain(pins).collect()
}

/// Those with a role on an item.
#[derive(Default)]
struct Table {
    editors: HashSet<UserId>,
    players: HashSet<UserId>,
    guilds: HashSet<String>,
}

impl Table {
    async fn of(conn: &mut Conn, id: &ItemId) -> Result<Self> {
        let mut table = Self::default();
        for (user, graph) in access::ancestry(conn, id).await?.graphs() {
            let sources = graph.sources(id);
            match sources.first() {
                Some(best) if best.role >= ItemRole::Editor => table.editors.insert(user),
                Some(_) => table.players.insert(user),
                None => continue,
            };
            for source in sources.into_iter().filter(|source| source.role < ItemRole::Editor) {
                if let Origin::Guild(guild) = source.origin {
                    table.guilds.insert(guild);
                }
            }
        }
        Ok(table)
    }

    /// A guild of the actor's own will do too. Those in it who have no role get nothing.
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

    /// The players whom these stand for.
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

//! Explaining who has access to an item, and why.

use super::{Person, managed};
use crate::domain::{
    AccessGraph, AccessSource, Actor, Error, ItemId, ItemRole, Millis, Named, Origin, ParentKind, Prefer,
    Result, UserId,
};
use crate::i18n::{Locale, say};
use crate::service::perspective::present_ids;
use crate::service::{App, ItemView, MINUTE, now, reading};
use crate::store::{Conn, access, guilds, openings, users};

#[derive(Clone, Debug)]
pub struct Holder {
    pub person: Person,
    pub access: Access,
    /// The person would have this role if the item were switched between inheriting and restricted.
    pub role_if_switched: Option<ItemRole>,
    pub opened_at: Option<Millis>,
}

#[derive(Clone, Debug, Default)]
pub struct Access {
    pub role: Option<ItemRole>,
    /// The reason that gives the role comes first.
    pub reasons: Vec<Reason>,
}

/// A reason names only what the person asking can see.
#[derive(Clone, Debug)]
pub struct Reason {
    pub role: ItemRole,
    pub origin: Origin,
    pub guild_name: Option<String>,
    /// The path leads from the item out to the ancestor on which the person has the role.
    pub path: Vec<(ParentKind, Option<ItemView>)>,
}

/// Lists everyone with a role, highest first, and those who would have one if the item inherited roles. Only those who
/// may grant can ask.
pub async fn who_has_access(app: &App, actor: &Actor, id: &ItemId) -> Result<Vec<Holder>> {
    managed(app, actor, id).await?;
    let mut conn = app.db.read().await?;
    let ancestry = access::ancestry(&mut conn, id).await?;
    let is_restricted = ancestry.shape.0.get(id).is_some_and(|node| node.restricted);
    let graphs = ancestry.graphs();
    let names = Names::load(&mut conn, actor, &graphs.values().collect::<Vec<_>>()).await?;
    let opened = openings::of(&mut conn, id, None).await?;
    let holder = |user: users::User| {
        let graph = graphs.get(&user.id)?;
        let holder = Holder {
            opened_at: opened.iter().find(|(by, _)| *by == user.id).map(|(_, at)| *at),
            person: user.into(),
            access: names.access(graph, id),
            role_if_switched: graph.role_if(id, !is_restricted),
        };
        holder.access.role.or(holder.role_if_switched).map(|_| holder)
    };
    let mut holders: Vec<_> = users::find_many(&mut conn, &graphs.keys().collect::<Vec<_>>())
        .await?
        .into_iter()
        .filter_map(holder)
        .collect();
    holders
        .sort_by_key(|holder| (std::cmp::Reverse(holder.access.role), holder.person.username.to_lowercase()));
    Ok(holders)
}

/// Records that someone with a role, other than its owner, has opened an item's page.
pub async fn note_opening(app: &App, actor: &Actor, item: &ItemView) -> Result<()> {
    if item.my_role.is_none() || item.is_mine || actor.guise.is_some() {
        return Ok(());
    }
    let last = openings::of(&mut app.db.read().await?, &item.id, Some(&actor.id)).await?.pop();
    if last.is_some_and(|(_, at)| now() - at < MINUTE) {
        return Ok(());
    }
    let mut tx = app.db.write_beside(&[&actor.id.0]).await?;
    openings::set(&mut tx, &item.id, &actor.id, now()).await?;
    tx.commit().await
}

/// Counts the people besides the viewer who have a role on the item, and so can read its draft as it is saved.
pub async fn count_others_with_role(app: &App, item: &ItemView) -> Result<usize> {
    let graphs = access::ancestry(&mut app.db.read().await?, &item.id).await?.graphs();
    let holders = graphs.values().filter(|graph| graph.role(&item.id).is_some()).count();
    Ok(holders.saturating_sub(usize::from(item.my_role.is_some())))
}

/// Anyone may ask about themselves, but only those who may grant can ask about others.
pub async fn access_of(app: &App, actor: &Actor, id: &ItemId, user: &UserId) -> Result<Access> {
    if *user == actor.id {
        reading::summary(app, Some(actor), id, Prefer::Latest).await?;
    } else {
        managed(app, actor, id).await?;
    }
    let mut conn = app.db.read().await?;
    let subject = users::find(&mut conn, user).await?.ok_or(Error::NotFound)?.actor();
    let graph = access::graph(&mut conn, &subject, &[id]).await?;
    Ok(Names::load(&mut conn, actor, &[&graph]).await?.access(&graph, id))
}

struct Names {
    items: Vec<ItemView>,
    guilds: Vec<(String, String)>,
}

impl Names {
    async fn load(conn: &mut Conn, actor: &Actor, graphs: &[&AccessGraph]) -> Result<Self> {
        let nodes = graphs.iter().flat_map(|graph| graph.0.values());
        let guild_of = |(origin, _): &(Origin, _)| {
            if let Origin::Guild(guild) = origin { Some(guild.clone()) } else { None }
        };
        let guild_ids: std::collections::HashSet<_> =
            nodes.flat_map(|node| node.held.iter().filter_map(guild_of)).collect();
        let item_ids: Vec<_> = graphs.first().map(|graph| graph.0.keys().collect()).unwrap_or_default();
        Ok(Self {
            items: present_ids(conn, Some(actor), &item_ids, Prefer::Listed).await?,
            guilds: guilds::names(conn, &guild_ids.iter().collect::<Vec<_>>()).await?,
        })
    }

    fn access(&self, graph: &AccessGraph, id: &ItemId) -> Access {
        let reason = |AccessSource { role, origin, path }: AccessSource| {
            let path: Vec<_> = path
                .iter()
                .map(|(relation, id)| (*relation, self.items.iter().find(|item| item.id == *id).cloned()))
                .collect();
            // A guild is named only to someone with a role on the item that the guild was granted.
            let may_name_guild = path
                .last()
                .is_none_or(|(_, given_on)| given_on.as_ref().is_some_and(|item| item.my_role.is_some()));
            let guild = self
                .guilds
                .iter()
                .find(|(guild, _)| may_name_guild && origin == Origin::Guild(guild.clone()));
            Reason { role, guild_name: guild.map(|(_, name)| name.clone()), origin, path }
        };
        Access { role: graph.role(id), reasons: graph.sources(id).into_iter().map(reason).collect() }
    }
}

impl Reason {
    /// Returns a sentence such as "editor, through guild Cartographers, on world Brynn, which contains this".
    pub fn sentence(&self, locale: Locale) -> String {
        let name = |(_, item): &(ParentKind, Option<ItemView>)| match item {
            Some(item) => say!(locale, &format!("why-{}", item.item_type.name()), name = item.title(locale)),
            None => say!(locale, "why-unseen"),
        };
        let role = say!(locale, &format!("why-role-{}", self.role.name()));
        let places = self.path.iter().rev().map(name).chain([say!(locale, "why-this")]);
        let place = places
            .reduce(|outer, inner| say!(locale, "why-contains", outer = outer, inner = inner))
            .unwrap_or_default();
        let how = match (&self.origin, &self.guild_name) {
            (Origin::Owner, _) => return say!(locale, "why-owns", role = role, place = place),
            (Origin::Creator, _) => say!(locale, "why-as-creator"),
            (Origin::Grant, _) => say!(locale, "why-granted"),
            (Origin::Guild(_), Some(name)) => say!(locale, "why-guild", guild = name),
            (Origin::Guild(_), None) => say!(locale, "why-unnamed-guild"),
        };
        say!(locale, "why", role = role, how = how, place = place)
    }
}

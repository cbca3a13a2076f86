//! On random sites, the domain's function, the SQL filter and a deliberately naive model must agree.

use std::cell::Cell;
use std::collections::BTreeSet;

use lorehall::content::secret;
use lorehall::domain::{Item, ItemId, ItemRole, ItemType, Limits, Named, Outline, Request, Track, UserId};
use lorehall::store::grants::{self, Accessor};
use lorehall::store::listing::{Listing, Order, Scope};
use lorehall::store::revisions::{self, Revision};
use lorehall::store::users::{self, User};
use lorehall::store::{Db, access, guilds, items, parents};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};

use crate::harness::*;

const USERS: usize = 6;
const GUILDS: usize = 3;
const WORLDS: usize = 3;
const ITEMS: usize = 14;

#[derive(Clone, Debug)]
struct Plan {
    /// Guild, user, and whether they have joined or are only invited.
    memberships: Vec<(usize, usize, bool)>,
    /// The first are worlds.
    items: Vec<PlannedItem>,
}

#[derive(Clone, Debug)]
struct PlannedItem {
    owner: usize,
    creator: usize,
    worlds: BTreeSet<usize>,
    /// How many places earlier its container is.
    container: Option<usize>,
    restricted: bool,
    trashed: bool,
    public: bool,
    /// Below `USERS` a user, and from there a guild.
    grants: std::collections::BTreeMap<usize, ItemRole>,
}

fn plans() -> impl Strategy<Value = Plan> {
    let chance = prop::bool::weighted;
    let grants = prop::collection::btree_map(0..USERS + GUILDS, prop::sample::select(ItemRole::ALL), 0..3);
    let worlds = prop::collection::btree_set(0..WORLDS, 1..3);
    let item = (
        0..2usize,
        0..3usize,
        worlds,
        prop::option::weighted(0.7, 1..3usize),
        chance(0.25),
        chance(0.1),
        chance(0.2),
        grants,
    );
    let item = item.prop_map(|(owner, creator, worlds, container, restricted, trashed, public, grants)| {
        PlannedItem { owner, creator, worlds, container, restricted, trashed, public, grants }
    });
    (vec((0..GUILDS, 0..USERS, chance(0.7)), 0..8), vec(item, ITEMS))
        .prop_map(|(memberships, items)| Plan { memberships, items })
}

impl Plan {
    fn container(&self, item: usize) -> Option<usize> {
        item.checked_sub(self.items[item].container?).filter(|&container| container >= WORLDS)
    }

    /// The rule, as docs/sharing.md words it.
    fn role(&self, user: usize, index: usize) -> Option<ItemRole> {
        let item = &self.items[index];
        if item.trashed {
            return None;
        }
        let is_in = |guild| self.memberships.contains(&(guild, user, true));
        let mut roles = vec![(item.owner == user || item.creator == user).then_some(ItemRole::Owner)];
        roles.extend(
            item.grants
                .iter()
                .map(|(&to, &role)| (to == user || (to >= USERS && is_in(to - USERS))).then_some(role)),
        );
        if index >= WORLDS && !item.restricted {
            roles.extend(
                item.worlds
                    .iter()
                    .copied()
                    .chain(self.container(index))
                    .map(|parent| self.role(user, parent)),
            );
        }
        roles.into_iter().max().flatten()
    }

    async fn build(&self, db: &Db) -> (Vec<User>, Vec<ItemId>) {
        let mut tx = db.write().await.unwrap();
        let people: Vec<_> = (0..USERS).map(|_| person()).collect();
        let guild_ids: Vec<_> = (0..GUILDS).map(|_| secret::id()).collect();
        let ids: Vec<_> = (0..ITEMS).map(|_| ItemId(secret::id())).collect();
        for person in &people {
            users::add(&mut tx, person, "").await.unwrap();
        }
        for guild in &guild_ids {
            guilds::save(&mut tx, guild, "Guild", 0).await.unwrap();
        }
        for &(guild, user, has_joined) in &self.memberships {
            guilds::invite(&mut tx, &guild_ids[guild], &people[user].id).await.unwrap();
            if has_joined {
                guilds::admit(&mut tx, &guild_ids[guild], &people[user].id, false, 0).await.unwrap();
            }
        }
        for (index, planned) in self.items.iter().enumerate() {
            let mut worlds =
                planned.worlds.iter().filter(|_| index >= WORLDS).map(|&world| ids[world].clone());
            let container_id = self.container(index).map(|container| ids[container].clone());
            let outline = Outline {
                world_id: worlds.next(),
                other_worlds: worlds.collect(),
                container_id,
                ..Outline::default()
            };
            let item_type = if index < WORLDS { ItemType::World } else { ItemType::Location };
            let mut item = Item::new(
                ids[index].clone(),
                item_type,
                people[planned.owner].owner(),
                outline.world_id.clone(),
                0,
            );
            (item.creator_id, item.restricted) = (people[planned.creator].id.clone(), planned.restricted);
            if planned.public {
                item.submit(Request { id: secret::id(), track: Track::Open, note: None, at: 0 });
                item.publish(0);
            }
            if planned.trashed {
                item.trash(&people[planned.owner].id, None, 0);
            }
            items::save(&mut tx, &item).await.unwrap();
            parents::set_working(&mut tx, &item.id, &outline).await.unwrap();
            revisions::add(
                &mut tx,
                &item.id,
                &Revision {
                    number: 1,
                    version: 1,
                    author_id: item.creator_id.clone(),
                    created_at: 0,
                    outline,
                },
            )
            .await
            .unwrap();
            for (&to, &role) in &planned.grants {
                let accessor = people.get(to).map_or_else(
                    || Accessor::Guild(guild_ids[to - USERS].clone()),
                    |user| Accessor::User(user.id.clone()),
                );
                grants::set(&mut tx, &item.id, &accessor, Some(role), 0).await.unwrap();
            }
        }
        tx.commit().await.unwrap();
        (people, ids)
    }
}

fn person() -> User {
    let id = secret::id();
    let (username, email) = (id.clone(), format!("{id}@example.org"));
    User {
        id: UserId(id),
        username,
        name: String::new(),
        email,
        role: Writer,
        chosen_language: None,
        browser_language: None,
        suspended: false,
        consent_at: None,
        is_consent_withdrawn: false,
        approved_name: None,
        guardian_email: None,
        limits: Limits::default(),
        created_at: 0,
    }
}

#[test]
fn the_domain_the_sql_filter_and_a_naive_model_agree() {
    let runtime = tokio::runtime::Runtime::new().unwrap();
    let (app, _database) = runtime.block_on(Site::serve());
    let longest_chain = Cell::new(0);
    let config = Config {
        cases: 40,
        max_shrink_iters: 100,
        rng_seed: RngSeed::Fixed(4),
        failure_persistence: None,
        ..Config::default()
    };
    let outcome = TestRunner::new(config).run(&plans(), |plan| {
        runtime.block_on(async {
            let (people, ids) = plan.build(&app.db).await;
            let (mut conn, all) = (app.db.read().await.unwrap(), ids.iter().collect::<Vec<_>>());
            let everyones = access::ancestry(&mut conn, &ids[ITEMS - 1]).await.unwrap().graphs();
            for (user, actor) in people.iter().map(User::actor).enumerate() {
                let graph = access::graph(&mut conn, &actor, &all).await.unwrap();
                let listing = Listing {
                    among: Some(all.clone()),
                    ..Listing::of(Scope::VisibleTo(Some(&actor)), Order::Created)
                };
                let listed = listing.ids(&mut conn).await.unwrap();
                for (index, (id, item)) in ids.iter().zip(&plan.items).enumerate() {
                    let role = plan.role(user, index);
                    // The trash is in no list, but its owner can still open it.
                    let in_own_trash = (item.trashed && item.owner == user).then_some(ItemRole::Owner);
                    prop_assert_eq!(
                        graph.role(id),
                        role.or(in_own_trash),
                        "the domain, for user {} on item {}",
                        user,
                        index
                    );
                    prop_assert_eq!(
                        listed.contains(id),
                        role.is_some() || (item.public && !item.trashed),
                        "the filter, for user {} on item {}",
                        user,
                        index
                    );
                    longest_chain.set(
                        graph
                            .sources(id)
                            .iter()
                            .map(|source| source.path.len())
                            .fold(longest_chain.get(), usize::max),
                    );
                }
                let explained = everyones.get(&actor.id).and_then(|graph| graph.role(&ids[ITEMS - 1]));
                prop_assert_eq!(
                    explained,
                    graph.role(&ids[ITEMS - 1]),
                    "the list of who has access, for user {}",
                    user
                );
            }
            Ok(())
        })
    });
    outcome.unwrap();
    assert!(longest_chain.get() >= 4, "no role came through a long chain");
}

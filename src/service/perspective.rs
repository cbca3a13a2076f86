//! Gathers, in a fixed number of queries, the facts about one person and a batch of items,
//! and turns them into the domain's situations and into views.

use std::collections::{HashMap, HashSet};

use super::view::{Inside, ItemView, SignedMark, WorldRef};
use crate::domain::{
    AccessGraph, Action, Actor, Dependency, Edition, Gate, Item, ItemId, ItemRole, Kind, Known, Mark,
    Outline, Prefer, Quota, Result, SiteRole, Situation, Status, UserId,
};
use crate::store::grants::{self, Grant};
use crate::store::listing;
use crate::store::{Conn, Page, access, items, quota, reveals, revisions, users};

pub(super) struct Perspective<'a> {
    actor: Option<&'a Actor>,
    prefer: Prefer,
    graph: AccessGraph,
    worlds: HashMap<ItemId, Item>,
    outlines: HashMap<(ItemId, i64), Outline>,
    quotas: HashMap<UserId, Quota>,
    unmetered: Quota,
    edited: HashSet<ItemId>,
    names: HashMap<UserId, String>,
    grants: Vec<Grant>,
    /// These are the containers, and the targets of pins and relations, that the actor can see.
    visible_targets: HashSet<ItemId>,
    revealed: HashMap<ItemId, HashSet<String>>,
}

/// Returns views of those of `items` that the person may see, in the same order.
pub(super) async fn present(
    conn: &mut Conn,
    actor: Option<&Actor>,
    items: &[Item],
    prefer: Prefer,
) -> Result<Vec<ItemView>> {
    let perspective = Perspective::gather(conn, actor, items, prefer).await?;
    Ok(items.iter().filter_map(|item| perspective.view(item)).collect())
}

/// In a very large story, the texts of the events are cut short.
pub(super) async fn present_page(
    conn: &mut Conn,
    actor: Option<&Actor>,
    page: Page<Item>,
    prefer: Prefer,
) -> Result<Page<ItemView>> {
    let perspective = Perspective::gather_for(conn, actor, &page.items, prefer, true).await?;
    Ok(Page { items: page.items.iter().filter_map(|item| perspective.view(item)).collect(), next: page.next })
}

pub(super) async fn present_ids(
    conn: &mut Conn,
    actor: Option<&Actor>,
    ids: &[&ItemId],
    prefer: Prefer,
) -> Result<Vec<ItemView>> {
    let mut found = items::find_many(conn, ids).await?;
    found.sort_by_key(|item| ids.iter().position(|id| **id == item.id));
    present(conn, actor, &found, prefer).await
}

impl<'a> Perspective<'a> {
    pub async fn gather(
        conn: &mut Conn,
        actor: Option<&'a Actor>,
        items: &[Item],
        prefer: Prefer,
    ) -> Result<Self> {
        Self::gather_for(conn, actor, items, prefer, false).await
    }

    async fn gather_for(
        conn: &mut Conn,
        actor: Option<&'a Actor>,
        items: &[Item],
        prefer: Prefer,
        is_list: bool,
    ) -> Result<Self> {
        let world_ids: HashSet<_> = items.iter().flat_map(homes).collect();
        let worlds = items::find_many(conn, &world_ids.into_iter().collect::<Vec<_>>()).await?;
        let mut perspective = Self {
            actor,
            prefer,
            graph: AccessGraph::default(),
            worlds: worlds.into_iter().map(|world| (world.id.clone(), world)).collect(),
            outlines: HashMap::new(),
            quotas: HashMap::new(),
            unmetered: Quota::default(),
            edited: HashSet::new(),
            names: HashMap::new(),
            grants: Vec::new(),
            visible_targets: HashSet::new(),
            revealed: HashMap::new(),
        };
        if let Some(actor) = actor {
            perspective.gather_personal(conn, actor, items).await?;
        }
        let wanted = perspective.revisions_shown(items);
        perspective.outlines = match is_list {
            true => revisions::outlines_for_list(conn, &wanted).await?,
            false => revisions::outlines(conn, &wanted).await?,
        };
        let shown = items.iter().filter_map(|item| perspective.outline(item, perspective.edition(item)?));
        let targets: HashSet<_> = shown
            .flat_map(|outline| outline.container_id.iter().chain(outline.atlas.targets()))
            .cloned()
            .collect();
        perspective.visible_targets = listing::visible_among(conn, actor, &targets).await?;
        let may_be_told = |item: &&Item| {
            perspective.role(item).is_some_and(|role| role < ItemRole::Editor)
                && perspective
                    .outline(item, Edition::Working)
                    .is_some_and(|outline| outline.secret_ids().next().is_some())
        };
        if let Some(actor) = actor {
            perspective.revealed = reveals::told_to(
                conn,
                actor,
                &Vec::from_iter(items.iter().filter(may_be_told).map(|item| &item.id)),
            )
            .await?;
        }
        Ok(perspective)
    }

    pub fn role(&self, item: &Item) -> Option<ItemRole> {
        self.graph.role(&item.id)
    }

    pub fn edition(&self, item: &Item) -> Option<Edition> {
        item.edition_for(self.actor, self.role(item), self.prefer)
    }

    /// Secrets belong to the working text alone: what is submitted or published has none, for anyone.
    pub fn known(&self, item: &Item, edition: Edition) -> Known {
        match self.role(item).filter(|_| edition == Edition::Working) {
            None => Known::Nothing,
            Some(role) if role >= ItemRole::Editor => Known::All,
            Some(_) => Known::Revealed(self.revealed.get(&item.id).cloned().unwrap_or_default()),
        }
    }

    /// The outline is not filtered for the viewer.
    pub fn outline(&self, item: &Item, edition: Edition) -> Option<&Outline> {
        self.outlines.get(&(item.id.clone(), item.text_of(edition).1))
    }

    pub fn situation<'s>(&'s self, item: &'s Item) -> Situation<'s> {
        let shown = self.edition(item).and_then(|edition| self.outline(item, edition));
        Situation {
            actor: self.actor,
            role: self.role(item),
            has_edited: self.edited.contains(&item.id),
            item,
            title: shown.map_or("", |outline| &outline.title),
            readiness: self
                .outline(item, Edition::Working)
                .map_or(Ok(()), |outline| outline.readiness(item.kind())),
            owner_quota: self.quotas.get(&item.owner.id).unwrap_or(&self.unmetered),
            working_gate: self.gate(item, Edition::Working),
            submitted_gate: self.gate(item, Edition::Submitted),
            live_gate: self.gate(item, Edition::Live),
        }
    }

    pub fn view(&self, item: &Item) -> Option<ItemView> {
        let edition = self.edition(item)?;
        let mut view = self.wordless_view(item, edition);
        let mut outline = item.as_in(edition, self.outline(item, edition)?.clone()).knowing(&view.known);
        for month in outline.atlas.calendar.iter_mut().flat_map(|calendar| &mut calendar.months) {
            month.id = month.id();
            month.former_names.retain(|_| view.known == Known::All);
        }
        if !self.is_insider(item) {
            outline.events.retain(|event| !event.secret);
            // A script's text is loaded through its chapter, so removing the chapter keeps the script from readers.
            if outline.ink.is_some() {
                outline.chapters.clear();
            }
        }
        if view.can(Action::Read) {
            let container_id = outline.container_id.clone().filter(|id| self.visible_targets.contains(id));
            view.has_unseen_container =
                outline.container_id != container_id && view.my_role >= Some(ItemRole::Editor);
            let atlas = outline.atlas.clone().showing(|id| self.visible_targets.contains(id));
            if self.actor.is_some_and(|actor| actor.role.reviews()) && edition == Edition::Submitted {
                let unseen = outline
                    .atlas
                    .labels()
                    .filter(|(id, label)| !self.visible_targets.contains(id) && !label.is_empty());
                view.unseen_labels = unseen.map(|(_, label)| label.clone()).collect();
            }
            view.outline = Outline { container_id, atlas, ..outline.without_references() };
            view.world = (item.kind() != Kind::World).then(|| self.world_ref(item, edition));
            if let Some(calendar) = view.world.as_ref().and_then(|world| world.calendar.as_ref()) {
                view.outline.whens_mut().for_each(|when| calendar.rename(when));
            }
        } else {
            (view.outline, view.releases) = (outline.title_and_summary(), Default::default());
        }
        view.writes_held_only &= view.outline.ink.is_none();
        view.inside = self.is_insider(item).then(|| self.inside(item, edition));
        Some(view)
    }

    /// Returns a view of the item's state, without any of its text.
    pub fn wordless_view(&self, item: &Item, edition: Edition) -> ItemView {
        let (version, revision, _) = item.text_of(edition);
        let published_at = item.published_at();
        let situation = self.situation(item);
        ItemView {
            id: item.id.clone(),
            item_type: item.item_type,
            owner_id: item.owner.id.clone(),
            owner_name: if edition == Edition::Live { &item.owner.public_name } else { &item.owner.name }
                .clone(),
            owner_public_name: item.owner.public_name.clone(),
            creator_id: item.creator_id.clone(),
            is_mine: self.owns(item),
            is_public: item.is_public(),
            dependency_invalid: item.dependency_invalid,
            allow_forks: item.allow_forks,
            closed: item.closed,
            responses_closed: item.responses_closed,
            kudos: item.kudos,
            releases: match edition {
                Edition::Working | Edition::Override => item.releases.clone(),
                Edition::Submitted | Edition::Live => item.releases.past(),
            },
            writes_held_only: edition == Edition::Working && situation.writes_held_only(),
            welcomes_writers: item.kind() == Kind::World
                && item.trashed.is_none()
                && (!item.closed || situation.role.is_some()),
            grants: (situation.role >= Some(ItemRole::Admin))
                .then(|| self.grants.iter().filter(|grant| grant.item_id == item.id).cloned().collect()),
            has_unseen_container: false,
            unseen_labels: Vec::new(),
            my_role: situation.role,
            known: self.known(item, edition),
            edition,
            status: version.status,
            version: version.number,
            version_id: version.id.clone(),
            parent_id: version.parent_id.clone(),
            live_version: item.live.as_ref().map(|live| live.number),
            revision,
            format: version.format,
            created_at: item.created_at,
            updated_at: match (edition, &item.submission) {
                (Edition::Live, _) => published_at.max(item.releases.latest_at()).unwrap_or(item.created_at),
                (Edition::Submitted, Some(submission)) => submission.submitted_at,
                _ => item.updated_at,
            },
            published_at,
            outline: Outline::default(),
            world: None,
            inside: None,
            verdicts: Action::every()
                .filter(|&action| !situation.is_already_done(action))
                .map(|action| (action, situation.authorize(action)))
                .filter(|(_, verdict)| verdict.as_ref().err().is_none_or(|error| error.is_obstacle()))
                .collect(),
        }
    }

    async fn gather_personal(&mut self, conn: &mut Conn, actor: &Actor, items: &[Item]) -> Result<()> {
        let ids: Vec<_> = items.iter().map(|item| &item.id).chain(self.worlds.keys()).collect();
        self.graph = access::graph(conn, actor, &ids).await?;
        let managed: Vec<_> = items
            .iter()
            .filter(|item| self.role(item) >= Some(ItemRole::Admin))
            .map(|item| &item.id)
            .collect();
        self.grants = grants::on(conn, &managed).await?;

        let may_need_a_slot = |item: &&Item| {
            let for_the_owner = item.takedown.is_some() || item.working.status == Status::NeedsRevision;
            !item.holds_public_slot() && (self.owns(item) || (actor.role.moderates() && for_the_owner))
        };
        let owners: Vec<_> = items.iter().filter(may_need_a_slot).map(|item| &item.owner).collect();
        self.quotas = quota::of_owners(conn, &owners).await?;

        if actor.role.reviews() {
            let in_review: Vec<_> =
                items.iter().filter(|item| item.open_submission().is_some()).map(|item| &item.id).collect();
            self.edited = revisions::edited_by(conn, &actor.id, &in_review).await?;
        }
        let named: HashSet<_> =
            items.iter().filter(|item| self.is_insider(item)).flat_map(staff_named_on).collect();
        self.names = users::names(conn, &named.into_iter().collect::<Vec<_>>()).await?.into_iter().collect();
        Ok(())
    }

    fn revisions_shown(&self, items: &[Item]) -> HashSet<(ItemId, i64)> {
        let of_items = items.iter().flat_map(|item| {
            let for_readiness = self.owns(item).then_some(Edition::Working);
            [self.edition(item), for_readiness].map(|edition| (item, edition))
        });
        let of_worlds = self.worlds.values().map(|world| (world, self.naming_edition(world)));
        let revision =
            |(item, edition): (&Item, Option<Edition>)| Some((item.id.clone(), item.text_of(edition?).1));
        of_items.chain(of_worlds).filter_map(revision).collect()
    }

    fn owns(&self, item: &Item) -> bool {
        self.actor.is_some_and(|actor| actor.id == item.owner.id)
    }

    fn is_insider(&self, item: &Item) -> bool {
        self.role(item).is_some() || self.actor.is_some_and(|actor| actor.role.reviews())
    }

    fn world_edition(&self, world: &Item) -> Option<Edition> {
        let prefer =
            if matches!(self.prefer, Prefer::Live | Prefer::Listed) { self.prefer } else { Prefer::Latest };
        let edition = |prefer| world.edition_for(self.actor, self.role(world), prefer);
        edition(prefer).or_else(|| edition(Prefer::Latest))
    }

    /// A world that has become hidden from someone keeps the name that it last had in public.
    fn naming_edition(&self, world: &Item) -> Option<Edition> {
        self.world_edition(world).or(world.live.as_ref().map(|_| Edition::Live))
    }

    fn world_ref(&self, item: &Item, edition: Edition) -> WorldRef {
        let world = item.text_of(edition).2.and_then(|id| self.worlds.get(id));
        let named = world.and_then(|world| self.outline(world, self.naming_edition(world)?));
        let visible = world.and_then(|world| Some((world, self.world_edition(world)?)));
        let remembered = item.world_title_seen.clone().filter(|_| self.owns(item));
        WorldRef {
            id: world.filter(|_| named.is_some() || self.owns(item)).map(|world| world.id.clone()),
            name: named.map(|outline| outline.title.clone()).or(remembered).filter(|name| !name.is_empty()),
            status: visible.map(|(world, edition)| world.text_of(edition).0.status),
            dependency: visible.map_or(Dependency::Private, |(world, _)| world.as_dependency()),
            calendar: named
                .filter(|_| visible.is_some() && item.kind() == Kind::Story)
                .and_then(|outline| outline.atlas.calendar.clone()),
            is_deleted: world.is_none_or(|world| world.trashed.is_some()),
        }
    }

    fn gate(&self, item: &Item, edition: Edition) -> Gate {
        let world = item.text_of(edition).2.and_then(|id| self.worlds.get(id));
        if item.kind() == Kind::World || world.is_some_and(Item::is_public) {
            Gate::Open
        } else {
            Gate::Shut { world: self.world_ref(item, edition).name }
        }
    }

    fn inside(&self, item: &Item, edition: Edition) -> Inside {
        let version = item.text_of(edition).0;
        let name_of = |id: &UserId| self.names.get(id).cloned();
        let signed =
            |mark: &Mark| SignedMark { mark: mark.clone(), name: name_of(&mark.by).unwrap_or_default() };
        let submission = item.submission.clone().filter(|submission| submission.version == version.number);
        Inside {
            review: version.review.as_ref().map(signed),
            unpublished: item.unpublished.clone(),
            takedown: item.takedown.as_ref().map(signed),
            is_archived: item.is_archived(),
            restricted: item.restricted,
            is_by_learner: item.owner.role == SiteRole::Learner
                && self.actor.is_some_and(|actor| actor.role.reviews()),
            trashed: item.trashed.clone(),
            assignee_name: submission.as_ref().and_then(|submission| name_of(submission.assignee.as_ref()?)),
            submission,
        }
    }
}

fn homes(item: &Item) -> impl Iterator<Item = &ItemId> {
    [Edition::Working, Edition::Submitted, Edition::Live]
        .into_iter()
        .filter_map(|edition| item.text_of(edition).2)
}

fn staff_named_on(item: &Item) -> impl Iterator<Item = &UserId> {
    let live_review = item.live.as_ref().and_then(|live| live.review.as_ref());
    let marks = [item.working.review.as_ref(), live_review, item.takedown.as_ref()];
    let assignee = item.submission.as_ref().and_then(|submission| submission.assignee.as_ref());
    marks.into_iter().flatten().map(|mark| &mark.by).chain(assignee)
}

use crate::domain::{
    Action, Actor, Edition, Error, Gate, GateStep, ItemId, Kind, Meter, NotReady, Prefer, Result, SiteRole,
    Slots, Track, named_enum,
};
use crate::service::perspective::Perspective;
use crate::service::{App, reading};
use crate::store::{items, quota, settings};

named_enum! {
    pub enum CheckKind {
        Title = "title",
        Text = "text",
        Script = "script",
        Quota = "quota",
        Consent = "consent",
        World = "world",
    }
}

#[derive(Clone, Debug)]
pub struct Check {
    pub kind: CheckKind,
    pub outcome: Result<()>,
}

#[derive(Clone, Debug)]
pub struct Readiness {
    pub checks: Vec<Check>,
    /// A request to publish by this person would have this result.
    pub verdict: Result<()>,
    /// Publishing draws on this meter. Only the owner sees it.
    pub slots: Option<(Meter, Slots)>,
    pub track: Track,
}

/// Checks each condition of a request to publish separately, so that a writer sees them all at once.
pub async fn readiness(app: &App, actor: &Actor, id: &ItemId) -> Result<Readiness> {
    if actor.is_admin() {
        // The result names the draft, so the `ADMIN` is audited as having opened it.
        reading::summary(app, Some(actor), id, Prefer::Working).await?;
    }
    let mut conn = app.db.read().await?;
    let item = items::find(&mut conn, id).await?.ok_or(Error::NotFound)?;
    let perspective =
        Perspective::gather(&mut conn, Some(actor), std::slice::from_ref(&item), Prefer::Working).await?;
    let edition =
        perspective.edition(&item).filter(|edition| matches!(edition, Edition::Working | Edition::Override));
    let outline = edition.and_then(|edition| perspective.outline(&item, edition)).ok_or(Error::NotAuthor)?;
    let situation = perspective.situation(&item);
    let quota = quota::of_owner(&mut conn, &item.owner).await?;
    let meter = Meter::public(item.item_type);

    let passes = |holds: bool, otherwise: Error| if holds { Ok(()) } else { Err(otherwise) };
    let mut checks = vec![
        (CheckKind::Title, passes(!outline.title.is_empty(), Error::NotReady(NotReady::NoTitle))),
        (CheckKind::Text, passes(outline.has_text(item.kind()), Error::NotReady(NotReady::NoText))),
    ];
    if let Some(ink) = outline.ink.filter(|_| outline.twine.is_none()) {
        checks.push((CheckKind::Script, passes(ink.compiles, Error::NotReady(NotReady::BadScript))));
    }
    let is_owner = actor.id == item.owner.id;
    if is_owner && meter.is_some() {
        checks.push((CheckKind::Quota, quota.require_slot(meter.filter(|_| !item.holds_public_slot()))));
    }
    if is_owner && item.owner.role == SiteRole::Learner {
        checks.push((CheckKind::Consent, passes(item.owner.has_consent, Error::ConsentRequired)));
    }
    if item.kind() != Kind::World {
        let outcome = match situation.working_gate.clone() {
            Gate::Open => Ok(()),
            Gate::Shut { world } => {
                Err(Error::WorldNotPublic { step: GateStep::Request, item: outline.title.clone(), world })
            }
        };
        checks.push((CheckKind::World, outcome));
    }
    Ok(Readiness {
        checks: checks.into_iter().map(|(kind, outcome)| Check { kind, outcome }).collect(),
        verdict: situation.authorize(Action::RequestPublish),
        slots: meter.filter(|_| is_owner).map(|meter| (meter, quota.slots(meter))),
        track: item.track_to_begin(settings::load(&mut conn).await?.tracks.of(item.kind())),
    })
}

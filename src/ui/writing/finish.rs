use super::checklist::{Checklist, ChecklistRow, WHY_GATED};
use super::commands::{LeaveStep, RequestPublish};
use super::frame::{IntentButton, StepCount, WizardFrame};
use super::notices::Notices;
use super::releases::{RequestSummary, WhatGoes};
use super::state::Wizard;
use super::step::Step;
use crate::content::ink::Exploration;
use crate::service::WorldRef;
use crate::ui::prelude::*;
use crate::ui::review::PlayTestReport;
use publishing::Readiness;

const WHY_BLOCKED: &str = "why-blocked";

#[serializable]
pub struct FinishView {
    heading: (String, String),
    stage: Option<Stage>,
    checks: Vec<ChecklistRow>,
    #[serde(rename = "going")]
    summary: Option<RequestSummary>,
    /// Readers cannot open these linked items.
    unpublished_targets: Vec<String>,
    tested: Option<Result<Exploration, Fault>>,
    automated_href: Option<String>,
    /// These two are for whoever may ask to publish.
    policy: Option<String>,
    takes_note: bool,
    shown: String,
    request: Request,
    discard: Option<Offered>,
    preview: Preview,
}

#[serializable]
enum Request {
    Ready,
    /// `world` is set when the world is the obstacle.
    Blocked {
        reason: String,
        world: Option<WorldLink>,
    },
    OwnerOnly {
        name: String,
    },
    NotNow,
}

#[serializable]
struct Preview {
    picture: Artwork,
    title: String,
    byline: [String; 2],
    summary: String,
    story: Option<(String, Vec<Artwork>)>,
}

impl FinishView {
    pub async fn load(visit: &Visit, full: &FullItem) -> Result<Self> {
        let (app, actor, item) = (&visit.app, visit.actor()?, &full.view);
        let readiness = publishing::readiness(app, actor, &item.id).await?;
        let tested = match full.script().filter(|_| item.outline.twine.is_none()) {
            Some(_) => Some(scripts::play_test(app, actor, full).await?),
            None => None,
        };
        let mut targets = super::cast::linked_from(visit, full).await?;
        targets.retain(|target| !target.is_public);
        let blocking = Vec::from_iter(item.blocking_world().and_then(WorldRef::link));
        let world = reading::linked(app, Some(actor), &blocking).await?.pop();
        let may_request = item.verdict(Action::RequestPublish).is_some();
        Ok(Self {
            heading: heading(item, &readiness),
            stage: Stage::of(item),
            summary: RequestSummary::load(visit, item).await?,
            unpublished_targets: targets.iter().map(title_of).collect(),
            checks: readiness
                .checks
                .iter()
                .map(|check| ChecklistRow::of(item, world.as_ref(), check, &readiness))
                .collect(),
            tested,
            automated_href: item.can(Action::RequestAiReview).then(|| paths::feedback(&item.id, "automated")),
            policy: Some(moderation::policy(app).await?).filter(|policy| may_request && !policy.is_empty()),
            takes_note: may_request && readiness.track != Track::Open,
            request: Request::of(item),
            shown: item.shown().token(),
            discard: Offered::of(item, ItemAction::Discard),
            preview: Preview::of(full),
        })
    }
}

fn heading(item: &ItemView, readiness: &Readiness) -> (String, String) {
    let failing = readiness.checks.iter().filter(|check| check.outcome.is_err()).count();
    let key = match item.status {
        status if status.is_in_review() => "finish-in-review",
        Status::Published if item.is_public => "finish-published",
        Status::Published if item.takedown().is_some() => "finish-taken-down",
        Status::Published => "finish-unpublished",
        Status::Rejected | Status::Archived => "finish-refused",
        _ if failing == 1 && item.blocking_world().is_some() => "finish-world-first",
        _ if failing > 0 => "finish-not-ready",
        _ if readiness.track == Track::Open => "finish-ready-open",
        _ => "finish-ready",
    };
    (t!(key, count = failing), t!(&format!("{key}-lede")))
}

impl Request {
    fn of(item: &ItemView) -> Self {
        match item.verdict(Action::RequestPublish) {
            Some(Ok(())) => Self::Ready,
            Some(Err(obstacle)) => Self::Blocked {
                reason: reason_for(obstacle),
                world: WorldLink::of(item).filter(|_| matches!(obstacle, Error::WorldNotPublic { .. })),
            },
            None if item.status.is_editable() && item.can(Action::Edit) => {
                Self::OwnerOnly { name: item.owner_name.clone() }
            }
            None => Self::NotNow,
        }
    }
}

impl Preview {
    fn of(full: &FullItem) -> Self {
        let item = &full.view;
        let picture = match item.kind() {
            Kind::World => vista(item, "mt-5 aspect-16/9 rounded-control"),
            Kind::Story => book(item, "mx-auto mt-5 w-52"),
            Kind::Entity => medallion(item, "mx-auto mt-5 size-40"),
        };
        let cast = full.cast.iter().take(5).map(|member| small_medallion(member, "size-6")).collect();
        Self {
            picture,
            title: title_of(item),
            byline: [item.owner_name.clone(), world_name(item)],
            summary: item.outline.summary.clone(),
            story: (item.kind() == Kind::Story).then(|| (length_as_sent(item), cast)),
        }
    }
}

#[component]
pub fn FinishStep(wizard: Wizard, view: FinishView) -> impl IntoView {
    let (heading, lede) = view.heading;
    let note = view.takes_note.then(
        || view! { <Field name="reason" label=t!("field-note") hint=t!("hint-note") rows=2 optional=true /> },
    );
    let is_waiting = matches!(view.request, Request::Blocked { world: Some(_), .. });
    let unpublished = view.unpublished_targets;
    let main = view! {
        <div
            id="finish"
            class="mx-auto grid w-full max-w-276 grid-cols-1 items-start gap-x-14 gap-y-8 px-4 py-8 sm:py-11 lg:grid-cols-[minmax(0,1fr)_312px]"
            data-live=""
        >
            <div>
                <StepCount kind=wizard.kind() step=Step::Review />
                <h1 class="page-title mt-2">{heading}</h1>
                <p class="mt-2 font-serif text-base/7 text-ink-2">{lede}</p>
                <Notices wizard=wizard.clone() />
                <div class="mt-4 empty:hidden">
                    <Stages at=view.stage />
                </div>
                <Checklist rows=view.checks />
                {view.summary.map(|summary| view! { <WhatGoes summary /> })}
                {(!unpublished.is_empty())
                    .then(|| {
                        view! {
                            <Notice tone=Tone::Warn icon=LuUnlink class="mb-6">
                                {t!(
                                    "finish-dead-links", count = unpublished.len(), names = unpublished.join(", ")
                                )}
                            </Notice>
                        }
                    })}
                {view
                    .tested
                    .map(|tested| {
                        view! {
                            <div class="mb-6">
                                <Panel title=t!("section-play-test")>
                                    <PlayTestReport tested />
                                </Panel>
                            </div>
                        }
                    })}
                {view
                    .automated_href
                    .map(|href| {
                        view! {
                            <Notice tone=Tone::Info icon=LuScanText class="mb-6">
                                <WithSlot message=t!("finish-automated", link = SLOT)>
                                    <a href=href>{t!("section-automated")}</a>
                                </WithSlot>
                            </Notice>
                        }
                    })}
                {view.policy.map(|policy| view! { <Policy policy /> })}
                <div id="note" data-sent-by="request">
                    {note}
                    <Hidden name="shown" value=view.shown />
                </div>
                <ActionButton offered=view.discard class="btn btn-danger mt-6" />
            </div>
            <ReadersPreview preview=view.preview />
        </div>
    };
    let back = paths::edit(&wizard.item.id, Step::Review.name());
    let outside = view! { <WorldNews toast=None waiting=is_waiting back /> };
    let actions = view! { <RequestButtons request=view.request /> };
    view! {
        <WizardFrame wizard calls=LeaveStep::PATH actions outside>
            {main}
        </WizardFrame>
    }
}

#[component]
fn RequestButtons(request: Request) -> impl IntoView {
    let save = view! {
        <IntentButton intent="finish" class="btn">
            {t!("save-draft")}
        </IntentButton>
    };
    match request {
        Request::Ready => view! {
            {save}
            <button
                id="request"
                name="intent"
                value="request"
                formaction=RequestPublish::PATH
                class="btn btn-primary"
            >
                {t!("action-request_publish")}
            </button>
        }
        .into_any(),
        Request::Blocked { reason, world } => {
            let why = match world {
                Some(world) => view! {
                    <WithSlot message=t!("gate-wizard", world = SLOT)>
                        <WorldName world class="link-inherit" />
                    </WithSlot>
                }
                .into_any(),
                None => reason.clone().into_any(),
            };
            view! {
                <p id=WHY_BLOCKED class="row gap-2 text-ui text-warn max-md:basis-full md:mr-3">
                    <Icon of=LuLock class="size-3.5" />
                    <span>{why}</span>
                </p>
                {save}
                <BlockedButton
                    class="btn btn-primary"
                    reason
                    described_by=format!("{WHY_GATED} {WHY_BLOCKED}")
                >
                    {t!("action-request_publish")}
                </BlockedButton>
            }
            .into_any()
        }
        Request::OwnerOnly { name } => view! {
            <p class="mr-3 caption">{t!("finish-owner-only", name)}</p>
            {save}
        }
        .into_any(),
        Request::NotNow => view! {
            <IntentButton intent="leave" class="btn">
                {t!("finish-done")}
            </IntentButton>
        }
        .into_any(),
    }
}

#[component]
fn Policy(policy: String) -> impl IntoView {
    view! {
        <h2 class="field-label">{t!("policy-title")}</h2>
        <div
            id="policy"
            class="mb-6 max-h-52 overflow-y-auto rounded-control border bg-surface p-4"
            role="region"
            tabindex="0"
            aria-label=t!("policy-title")
        >
            <Prose source=&policy class="text-sm/6 sm:text-sm/6" />
        </div>
    }
}

#[component]
fn ReadersPreview(preview: Preview) -> impl IntoView {
    let story = preview.story.map(|(length, cast)| {
        view! {
            <div class="mt-5 row justify-between border-t border-line-strong pt-4">
                <span class="meta">{length}</span>
                <span class="flex gap-1">{cast.map_view(|of| view! { <Cover of /> })}</span>
            </div>
        }
    });
    view! {
        <section aria-label=t!("finish-preview") class="rounded-card bg-sunken px-8 pt-6 pb-7 text-center">
            <p class="eyebrow">{t!("finish-preview")}</p>
            <Cover of=preview.picture />
            <h2 class="card-title mt-6">{preview.title}</h2>
            <p class="meta mt-1">
                <Dotted parts=preview.byline />
            </p>
            <p class="mt-4 font-serif text-sm/6 text-balance text-ink-2">{preview.summary}</p>
            {story}
        </section>
    }
}

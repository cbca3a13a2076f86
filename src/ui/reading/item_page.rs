use crate::ui::prelude::*;

/// `?version=live` asks for what readers get.
pub fn preference(visit: &Visit) -> Prefer {
    version_named(visit.query.get("version").unwrap_or_default())
}

pub fn version_named(name: &str) -> Prefer {
    match name {
        "live" => Prefer::Live,
        "working" => Prefer::Working,
        "submitted" => Prefer::Submitted,
        _ => Prefer::Addressed,
    }
}

/// Returns an address that stays in the version being read.
pub fn in_same_version(visit: &Visit, path: &str, query: Fields) -> String {
    query.and("version", visit.query.text("version")).at(path)
}

pub fn is_as_published(item: &ItemView) -> bool {
    item.is_public && !item.dependency_invalid && item.live_version == Some(item.version)
}

pub async fn open(visit: &Visit, segment: &str, kind: Kind) -> Result<FullItem> {
    let item = reading::open(&visit.app, visit.viewer(), &paths::id_in(segment), preference(visit)).await?;
    item.view.require_kind(kind)?;
    note_opening(visit, &item.view).await;
    Ok(item)
}

/// The page must stay readable while the database cannot be written.
pub async fn note_opening(visit: &Visit, item: &ItemView) {
    if let Some(actor) = visit.viewer()
        && let Err(error) = sharing::note_opening(&visit.app, actor, item).await
    {
        tracing::warn!(?error, "cannot record an opening");
    }
}

pub fn item_page<Main: IntoAny>(
    visit: &Visit,
    item: &ItemView,
    main: impl FnOnce() -> Main,
) -> Result<Response> {
    let is_own_view = visit.view_as.is_none();
    let addresses = Addresses {
        canonical: Some(paths::item(item)),
        picture: item.outline.cover.as_ref().map(|cover| paths::image(&item.id, &cover.image)),
        feed: (item.kind() != Kind::Entity)
            .then(|| format!("{}/feed.xml", paths::named(item.kind(), &item.id, ""))),
    };
    // A visitor who follows the link is asked to sign in.
    let offers_report = item.can(Action::Report) || (visit.viewer().is_none() && item.is_public);
    visit.render(|| {
        let body = view! {
            <PublicFrame>
                {(is_own_view && item.inside.is_some()).then(|| view! { <StandingBar visit item /> })}
                {main().into_any()}
                {(is_own_view && offers_report)
                    .then(|| {
                        view! {
                            <div class="page-width mt-12 -mb-12 text-right">
                                {(item.inside.is_none() && item.can(Action::Fork))
                                    .then(|| {
                                        view! {
                                            <SmallLink
                                                href=format!("/items/{}/fork", item.id)
                                                icon=LuGitFork
                                                label=t!("fork")
                                                class="btn-quiet"
                                            />
                                        }
                                    })}
                                <SmallLink
                                    href=format!("/items/{}/report", item.id)
                                    icon=LuFlag
                                    label=t!("report-link")
                                    class="btn-quiet"
                                    attr:rel="nofollow"
                                />
                            </div>
                        }
                    })}
            </PublicFrame>
        };
        Page::new(title_of(item), body).public(description(item)).at(addresses)
    })
}

pub fn description(item: &ItemView) -> Option<String> {
    let is_listed = item.edition == Edition::Live && item.is_public && !item.dependency_invalid;
    is_listed.then(|| item.outline.summary.clone())
}

pub fn edition_note(item: &ItemView) -> String {
    match item.live_version {
        _ if item.trashed().is_some() => t!("edition-trashed"),
        _ if item.edition == Edition::Override => t!("edition-override"),
        _ if item.dependency_invalid => t!("edition-blocked"),
        Some(live) if item.is_public && live == item.version => t!("edition-live", version = live),
        Some(live) if item.is_public => t!("edition-ahead", version = item.version, live),
        _ if item.kind() != Kind::World && item.inside.as_ref().is_some_and(|inside| !inside.restricted) => {
            t!("edition-inherited")
        }
        _ => t!("edition-private"),
    }
}

#[component]
fn StandingBar<'a>(visit: &'a Visit, item: &'a ItemView) -> impl IntoView {
    let other_version = match visit.query.get("version") {
        Some("live") => Some(("", t!("edition-see-latest"))),
        _ if item.is_public && item.live_version != Some(item.version) => {
            Some(("?version=live", t!("edition-see-live")))
        }
        _ => None,
    };
    let is_staff = visit.viewer().is_some_and(|actor| actor.role.reviews());
    let notes = EditorsNote::all_on(item);
    view! {
        <section aria-label=t!("insider-bar") class="border-b bg-sunken">
            <div class="page-width cluster gap-x-3 gap-y-2 py-2.5">
                <Badges of=standings(item) />
                <p class="mr-auto note">
                    {edition_note(item)}
                    {(item.my_role.is_some() && !item.is_mine).then(|| format!(" {}", t!("opening-is-seen")))}
                    {other_version
                        .map(|(query, label)| {
                            view! {
                                " "
                                <a href=paths::item(item) + query class="link">
                                    {label}
                                </a>
                            }
                        })}
                </p>
                <div class="cluster gap-1.5">
                    {(is_staff && item.status.is_in_review())
                        .then(|| {
                            view! {
                                <a href=paths::submission(&item.id) class="btn btn-sm">
                                    {t!("open-submission")}
                                </a>
                            }
                        })}
                    {item
                        .verdict(Action::RequestPublish)
                        .map(|_| {
                            view! {
                                <a href=paths::edit(&item.id, "review") class="btn btn-sm">
                                    {t!("prepare-to-publish")}
                                </a>
                            }
                        })}
                    {(item.can(Action::Edit) || item.writes_held_only)
                        .then(|| {
                            view! {
                                <SmallLink
                                    href=paths::edit(&item.id, "write")
                                    icon=LuPencil
                                    label=t!("action-edit")
                                />
                            }
                        })}
                    {(item.known == Known::All
                        && (item.kind() == Kind::World || item.outline.secret_ids().next().is_some()))
                        .then(|| {
                            view! {
                                <SmallLink
                                    href=paths::secrets(&item.id)
                                    icon=LuKeyRound
                                    label=t!("field-secrets")
                                />
                            }
                        })}
                    {item
                        .can(Action::Grant)
                        .then(|| {
                            view! {
                                <SmallLink href=paths::share(&item.id) icon=LuShare2 label=t!("share") />
                            }
                        })} <ActionButton offered=Offered::of(item, ItemAction::Restore) />
                    <ActionMenu actions=ItemActions::of(item, &[Shortcut::Feedback]) />
                </div>
            </div>
            {(!notes.is_empty())
                .then(|| {
                    view! {
                        <div class="page-width grid gap-2 pb-3">
                            <EditorsNotes notes />
                        </div>
                    }
                })}
        </section>
    }
}

#[component]
pub fn SmallLink(
    href: String,
    icon: Glyph,
    label: String,
    #[prop(optional)] class: &'static str,
) -> impl IntoView {
    view! {
        <a href=href class=format!("btn btn-sm {class}")>
            <Icon of=icon class="size-3.5" />
            {label}
        </a>
    }
}

/// Only someone who may edit the item sees this link.
#[component]
pub fn EditLink<'a>(
    visit: &'a Visit,
    item: &'a ItemView,
    page: &'static str,
    #[prop(default = LuPencil)] icon: Glyph,
    label: String,
    #[prop(optional)] class: &'static str,
) -> impl IntoView {
    (item.can(Action::Edit) && visit.view_as.is_none())
        .then(|| view! { <SmallLink href=format!("/items/{}/{page}", item.id) icon label class /> })
}

#[component]
pub fn ItemLink<'a>(item: &'a ItemView, #[prop(default = "link")] class: &'static str) -> impl IntoView {
    view! {
        <a href=paths::item(item) class=class>
            {title_of(item)}
        </a>
    }
}

#[component]
pub fn NotForReadersBadge<'a>(event: &'a Event) -> impl IntoView {
    event.secret.then(|| {
        view! {
            " "
            <Badge kind=BadgeKind::Draft label=t!("event-secret") />
        }
    })
}

#[component]
pub fn SecretBadge(is_shown: bool) -> impl IntoView {
    is_shown.then(|| {
        view! {
            " "
            <Badge kind=BadgeKind::Blocked label=t!("secret") />
        }
    })
}

#[component]
pub fn OwnPicture<'a>(visit: &'a Visit, item: &'a ItemView, of: Artwork) -> impl IntoView {
    let label = if item.kind() == Kind::Entity { t!("portrait-change") } else { t!("cover-change") };
    view! {
        <div class="relative shrink-0 self-start">
            <Cover of />
            <EditLink
                visit
                item
                page="cover"
                icon=LuImage
                label
                class="absolute bottom-3 left-1/2 -translate-x-1/2"
            />
        </div>
    }
}

/// An author has a page while they have something in the catalog.
#[component]
pub fn Byline<'a>(full: &'a FullItem) -> impl IntoView {
    let item = &full.view;
    let name = &item.owner_name;
    let author = match item.is_public && !item.dependency_invalid {
        true => view! {
            <a
                href=paths::author(&item.owner_id, name)
                class="row-title inline-block min-h-6 hover:text-accent"
            >
                {name.clone()}
            </a>
        }
        .into_any(),
        false => view! { <p class="row-title">{name.clone()}</p> }.into_any(),
    };
    let credit = full.forked_from.as_ref().map(|credit| match &credit.original {
        Some(item) => view! {
            <WithSlot message=t!("forked-from", item = SLOT, name = &credit.owner_name)>
                <ItemLink item />
            </WithSlot>
        }
        .into_any(),
        None => t!("forked-from-unseen", name = &credit.owner_name).into_any(),
    });
    view! {
        <div class="row gap-3">
            <Avatar name class="size-9 text-xs" />
            <div class="min-w-0">
                {author} <p class="meta">{t!("last-updated", when = ago(item.updated_at))}</p>
                {credit.map(|credit| view! { <p class="meta">{credit}</p> })}
            </div>
        </div>
    }
}

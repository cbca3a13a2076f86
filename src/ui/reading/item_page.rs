//! What the pages of worlds, stories and entities share.

use crate::domain::{Edition, Known, Prefer};
use crate::service::{FullItem, reading, sharing};
use crate::ui::prelude::*;

/// `?version=live` asks for what readers get.
pub fn preference(visit: &Visit) -> Prefer {
    match visit.query.get("version") {
        Some("live") => Prefer::Live,
        Some("working") => Prefer::Working,
        Some("submitted") => Prefer::Submitted,
        _ => Prefer::Addressed,
    }
}

/// An address about the same item that stays in the version being read.
pub fn in_same_version(path: &str, query: Fields) -> String {
    query.and("version", visit().query.text("version")).at(path)
}

/// As [`in_same_version`], outside a view.
pub fn same_version_of(visit: &Visit, path: &str) -> String {
    Fields::default().and("version", visit.query.text("version")).at(path)
}

pub fn is_as_published(item: &ItemView) -> bool {
    item.is_public && !item.dependency_invalid && item.live_version == Some(item.version)
}

pub async fn open(visit: &Visit, segment: &str, kind: Kind) -> Result<FullItem> {
    let item = reading::open(&visit.app, visit.viewer(), &paths::id_in(segment), preference(visit)).await?;
    item.view.require_kind(kind)?;
    // A page is still worth reading while nothing can be written.
    if let Some(actor) = visit.viewer()
        && let Err(error) = sharing::note_opening(&visit.app, actor, &item.view).await
    {
        tracing::warn!(?error, "cannot record an opening");
    }
    Ok(item)
}

pub fn item_page(item: &ItemView, main: impl IntoAny) -> Page {
    let is_own_view = visit().view_as.is_none();
    let fork = (item.inside.is_none() && item.can(Action::Fork)).then(|| {
        view! {
            <a href=format!("/items/{}/fork", item.id) class="btn btn-quiet btn-sm">
                <Icon of=lu::LuGitFork class="size-3.5" />
                {t!("fork")}
            </a>
        }
    });
    let report = (is_own_view && item.is_public && !item.is_mine).then(|| {
        let link = view! {
            <a href=format!("/items/{}/report", item.id) rel="nofollow" class="btn btn-quiet btn-sm">
                <Icon of=lu::LuFlag class="size-3.5" />
                {t!("report-link")}
            </a>
        };
        view! { <div class="page-width mt-12 -mb-12 text-right">{fork}{link}</div> }
    });
    let body = public_frame(view! {
        {standing_bar(item).filter(|_| is_own_view)}
        {main.into_any()}
        {report}
    });
    let addresses = Addresses {
        canonical: Some(paths::item(item)),
        picture: item.outline.cover.as_ref().map(|cover| paths::image(&item.id, &cover.image)),
        feed: (item.kind() != Kind::Entity)
            .then(|| format!("{}/feed.xml", paths::named(item.kind(), &item.id, ""))),
    };
    Page::new(title_of(item), body).public(description(item)).at(addresses)
}

pub fn description(item: &ItemView) -> Option<String> {
    let is_listed = item.edition == Edition::Live && item.is_public && !item.dependency_invalid;
    is_listed.then(|| item.outline.summary.clone())
}

/// Which text this is, for someone who could be seeing more than readers do.
pub fn edition_note(item: &ItemView) -> String {
    match item.live_version {
        _ if item.trashed().is_some() => t!("edition-trashed"),
        _ if item.edition == Edition::Override => t!("edition-override"),
        _ if item.dependency_invalid => t!("edition-blocked"),
        Some(live) if item.is_public && live == item.version => t!("edition-live", version = live),
        Some(live) if item.is_public => t!("edition-ahead", version = item.version, live = live),
        _ if item.kind() != Kind::World && item.inside.as_ref().is_some_and(|inside| !inside.restricted) => {
            t!("edition-inherited")
        }
        _ => t!("edition-private"),
    }
}

fn standing_bar(item: &ItemView) -> Option<AnyView> {
    item.inside.as_ref()?;
    let other_version = match visit().query.get("version") {
        Some("live") => Some((paths::item(item), t!("edition-see-latest"))),
        _ if item.is_public && item.live_version != Some(item.version) => {
            Some((format!("{}?version=live", paths::item(item)), t!("edition-see-live")))
        }
        _ => None,
    };
    let is_staff = visit().viewer().is_some_and(|actor| actor.role.reviews());
    let notes = EditorsNote::all_on(item);
    let bar = view! {
        <section aria-label=t!("insider-bar") class="border-b bg-sunken">
            <div class="page-width flex flex-wrap items-center gap-x-3 gap-y-2 py-2.5">
                <Badges of=standings(item) />
                <p class="mr-auto text-ui text-ink-2">
                    {edition_note(item)}
                    {(item.my_role.is_some() && !item.is_mine).then(|| format!(" {}", t!("opening-is-seen")))}
                    {other_version
                        .map(|(href, label)| {
                            view! {
                                " "
                                <a href=href class="link">
                                    {label}
                                </a>
                            }
                        })}
                </p>
                <div class="flex flex-wrap items-center gap-1.5">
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
                                <a href=paths::edit(&item.id, "write") class="btn btn-sm">
                                    <Icon of=lu::LuPencil class="size-3.5" />
                                    {t!("action-edit")}
                                </a>
                            }
                        })}
                    {(item.known == Known::All && item.outline.secret_ids().next().is_some())
                        .then(|| {
                            view! {
                                <a href=paths::secrets(&item.id) class="btn btn-sm">
                                    <Icon of=lu::LuKeyRound class="size-3.5" />
                                    {t!("field-secrets")}
                                </a>
                            }
                        })}
                    {item
                        .can(Action::Grant)
                        .then(|| {
                            view! {
                                <a href=paths::share(&item.id) class="btn btn-sm">
                                    <Icon of=lu::LuShare2 class="size-3.5" />
                                    {t!("share")}
                                </a>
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
    };
    Some(bar.into_any())
}

/// With the way to change it, for an editor.
pub fn own_picture(item: &ItemView, picture: Artwork, class: &'static str) -> AnyView {
    let label = if item.kind() == Kind::Entity { t!("portrait-change") } else { t!("cover-change") };
    let change = (item.can(Action::Edit) && visit().view_as.is_none()).then(|| {
        view! {
            <a
                href=format!("/items/{}/cover", item.id)
                class="btn btn-sm absolute bottom-3 left-1/2 -translate-x-1/2 print:hidden"
            >
                <Icon of=lu::LuImage class="size-3.5" />
                {label}
            </a>
        }
    });
    view! {
        <div class=format!("relative shrink-0 {class}")>
            <Cover of=picture />
            {change}
        </div>
    }
    .into_any()
}

pub fn byline(full: &FullItem) -> AnyView {
    let item = &full.view;
    let credit = full.forked_from.as_ref().map(|credit| match &credit.original {
        Some(original) => with_slot(
            &t!("forked-from", item = SLOT, name = &credit.owner_name),
            view! {
                <a href=paths::item(original) class="link">
                    {title_of(original)}
                </a>
            }
            .into_any(),
        ),
        None => t!("forked-from-unseen", name = &credit.owner_name).into_any(),
    });
    view! {
        <div class="flex items-center gap-3">
            <Avatar name=&item.owner_name class="size-9 text-xs" />
            <div class="min-w-0">
                {author_link(item)} <p class="meta">{t!("last-updated", when = ago(item.updated_at))}</p>
                {credit.map(|credit| view! { <p class="meta">{credit}</p> })}
            </div>
        </div>
    }
    .into_any()
}

/// An author has a page while they have something in the catalog.
fn author_link(item: &ItemView) -> AnyView {
    let name = item.owner_name.clone();
    match item.is_public && !item.dependency_invalid {
        true => view! {
            <a
                href=paths::author(&item.owner_id, &name)
                class="row-title inline-block min-h-6 hover:text-accent"
            >
                {name.clone()}
            </a>
        }
        .into_any(),
        false => view! { <p class="row-title">{name}</p> }.into_any(),
    }
}

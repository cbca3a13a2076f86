use super::item_page::{self, Byline, ItemLink, OwnPicture, SecretBadge, item_page};
use super::linking::{self, Backlinks};
use super::world::map::PinnedMap;
use crate::ui::prelude::*;
use secrets::Reveals;

const PAGE_SIZE: i64 = 24;

pub async fn show(visit: Visit, Path(segment): Path<String>) -> Result<Response> {
    let visit = &visit;
    let full = &item_page::open(visit, &segment, Kind::Entity).await?;
    let item = &full.view;
    let inside =
        reading::visible(&visit.app, visit.viewer(), Vec::new(), Some(&item.id), &visit.paging(PAGE_SIZE)?)
            .await?;
    let mentions = linking::backlinks(visit, item).await?;
    let known_by = &secrets::reveals_on(&visit.app, item).await?;
    let incoming = reading::relations_to(&visit.app, visit.viewer(), item).await?;
    item_page(visit, item, || {
        view! {
            <div class="page-width max-w-6xl pt-6">
                <Breadcrumbs full />
                <article class="mt-6 flex gap-x-14 gap-y-6 max-sm:flex-col sm:mt-8">
                    <OwnPicture visit item of=medallion(item, "size-40 sm:size-48") />
                    <div class="max-w-measure min-w-0 flex-1 sm:pt-4">
                        <p class="eyebrow text-gilt">{type_name(item.item_type)}</p>
                        <h1 class="mt-2 font-serif text-display" dir="auto">
                            {title_of(item)}
                        </h1>
                        <p class="lede mt-4 italic" dir="auto">
                            {item.outline.summary.clone()}
                        </p>
                        <Facts full known_by incoming=&incoming />
                        <div class="mt-7 border-t pt-7">
                            {match item.obstacle(Action::Read) {
                                Some(_) => {
                                    view! {
                                        <Notice tone=Tone::Warn icon=LuLock>
                                            {t!("entity-unavailable")}
                                        </Notice>
                                    }
                                        .into_any()
                                }
                                None => {
                                    view! { <ChapterProse item known_by index=0 source=full.body() /> }
                                        .into_any()
                                }
                            }}
                        </div>
                        <Tags item />
                        <div class="mt-8">
                            <Byline full />
                        </div>
                    </div>
                </article>
                {item
                    .outline
                    .atlas
                    .map
                    .is_some()
                    .then(|| {
                        view! {
                            <section class="mt-12">
                                <SectionHeading title=t!("world-map") />
                                <PinnedMap visit full known_by />
                            </section>
                        }
                    })}
                {(!inside.items.is_empty())
                    .then(|| {
                        view! {
                            <section id="inside" class="mt-12">
                                <SectionHeading title=t!("entity-inside") />
                                <CharacterCards characters=&inside.items />
                                <Pager next=cursor_after(&inside) anchor="#inside" />
                            </section>
                        }
                    })}
                <Backlinks visit mentions />
            </div>
        }
    })
}

#[component]
fn Breadcrumbs<'a>(full: &'a FullItem) -> impl IntoView {
    let world = WorldLink::of(&full.view).map(|world| view! { <WorldName world class="link" /> }.into_any());
    let crumbs =
        world.into_iter().chain(full.containers.iter().map(|item| view! { <ItemLink item /> }.into_any()));
    let crumb = |crumb| {
        view! {
            <li class="flex min-h-6 items-center gap-1.5">
                {crumb}<Icon of=LuChevronRight class="size-3.5" />
            </li>
        }
    };
    view! {
        <nav aria-label=t!("breadcrumbs")>
            <ol class="cluster gap-x-1.5 caption">
                {crumbs.map_view(crumb)}<li aria-current="page">{title_of(&full.view)}</li>
            </ol>
        </nav>
    }
}

#[component]
fn Facts<'a>(
    full: &'a FullItem,
    known_by: &'a Reveals,
    incoming: &'a [(ItemView, EntityRelation)],
) -> impl IntoView {
    let item = &full.view;
    let mut rows = Vec::new();
    let mut add = |label: &str, value| {
        rows.push(view! {
            <dt class="text-ink-3">{label.to_owned()}</dt>
            <dd class="as-typed" dir="auto">
                {value}
            </dd>
        })
    };
    for field in &item.outline.fields {
        add(
            &field.label,
            view! {
                <FramedIfSecret item known_by secrecy=&field.secrecy>
                    {field.value.clone()}
                </FramedIfSecret>
            }
            .into_any(),
        );
    }
    for relation in &item.outline.atlas.relations {
        if let Some(target) = full.target(&relation.target_id) {
            add(
                &relation.label,
                view! {
                    <FramedIfSecret item known_by secrecy=&relation.secrecy>
                        <ItemLink item=target />
                    </FramedIfSecret>
                }
                .into_any(),
            );
        }
    }
    if incoming.len() == reading::MOST_INCOMING {
        add(&t!("field-relations"), t!("relations-cut", count = incoming.len()).into_any());
    }
    for (from, relation) in incoming {
        let (label, rest) = match relation.reverse_label.is_empty() {
            true => (&t!("relation-incoming"), Some(format!(" {} {}", relation.label, title_of(item)))),
            false => (&relation.reverse_label, None),
        };
        add(
            label,
            view! {
                <ItemLink item=from />
                {rest}
                <SecretBadge is_shown=relation.secrecy.secret />
            }
            .into_any(),
        );
    }
    if !full.other_worlds.is_empty() {
        let links = full.other_worlds.iter().map_view(|item| view! { <ItemLink item /> });
        add(
            &t!("field-other_world_ids"),
            view! { <span class="flex flex-wrap gap-x-3">{links}</span> }.into_any(),
        );
    }
    (!rows.is_empty()).then(|| view! { <dl class="mt-6 grid grid-cols-[fit-content(40%)_minmax(0,1fr)] gap-x-6 gap-y-2">{rows}</dl> })
}

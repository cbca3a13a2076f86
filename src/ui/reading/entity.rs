use super::item_page::{self, byline, item_page};
use super::linking::Backlinks;
use crate::domain::{CustomField, Tie};
use crate::service::secrets::{self, Keeping};
use crate::service::{FullItem, reading};
use crate::ui::prelude::*;

const PAGE_SIZE: i64 = 24;

pub async fn show(visit: Visit, Path(segment): Path<String>) -> Result<Response> {
    let item = item_page::open(&visit, &segment, Kind::Entity).await?;
    let entity = &item.view;
    let inside =
        reading::visible(&visit.app, visit.viewer(), Vec::new(), Some(&entity.id), &visit.paging(PAGE_SIZE)?)
            .await?;
    let backlinks = Backlinks::load(&visit, entity).await?;
    let (keeping, incoming) = (
        secrets::keeping(&visit.app, entity).await?,
        reading::relations_to(&visit.app, visit.viewer(), entity).await?,
    );
    Ok(visit.render(|| {
        let text = match entity.obstacle(Action::Read) {
            Some(_) => view! {
                <Notice tone=Tone::Warn icon=lu::LuLock>
                    {t!("entity-unavailable")}
                </Notice>
            }
            .into_any(),
            None => chapter_text(entity, &keeping, 0, item.body(), ""),
        };
        let contents = (!inside.items.is_empty()).then(|| {
            view! {
                <section class="mt-12">
                    {section_heading(t!("entity-inside"), None, None)}{character_cards(&inside.items, false)}
                    <Pager next=cursor_text(inside.next.as_ref()) />
                </section>
            }
        });
        let main = view! {
            <div class="page-width max-w-6xl pt-6">
                {breadcrumbs(&item)}
                <article class="mt-6 flex gap-x-14 gap-y-6 max-sm:flex-col sm:mt-8">
                    {item_page::own_picture(entity, medallion(entity, "size-40 sm:size-48"), "self-start")}
                    <div class="max-w-measure min-w-0 flex-1 sm:pt-4">
                        <p class="eyebrow text-gilt">{type_name(entity.item_type)}</p>
                        <h1 class="mt-2 font-serif text-display" dir="auto">
                            {title_of(entity)}
                        </h1>
                        <p class="lede mt-4 italic" dir="auto">
                            {entity.outline.summary.clone()}
                        </p>
                        {facts(&item, &keeping, &incoming)}
                        <div class="mt-7 border-t pt-7">{text}</div>
                        {tags(entity)}
                        <div class="mt-8">{byline(&item)}</div>
                    </div>
                </article>
                {super::world::map::view(&item, &keeping)
                    .map(|map| {
                        view! {
                            <section class="mt-12">
                                {section_heading(t!("world-map"), None, None)}{map}
                            </section>
                        }
                    })} {contents} {backlinks.view()}
            </div>
        };
        item_page(entity, main)
    }))
}

fn link_to(item: &ItemView) -> AnyView {
    view! {
        <a href=paths::item(item) class="link">
            {title_of(item)}
        </a>
    }
    .into_any()
}

fn breadcrumbs(item: &FullItem) -> AnyView {
    let crumbs = world_link(&item.view, "link").into_iter().chain(item.containers.iter().map(link_to));
    let crumb = |crumb| {
        view! {
            <li class="flex min-h-6 items-center gap-1.5">
                {crumb}<Icon of=lu::LuChevronRight class="size-3.5" />
            </li>
        }
    };
    view! {
        <nav aria-label=t!("breadcrumbs")>
            <ol class="flex flex-wrap items-center gap-x-1.5 text-ui text-ink-3">
                {crumbs.map(crumb).collect_view()}<li aria-current="page">{title_of(&item.view)}</li>
            </ol>
        </nav>
    }
    .into_any()
}

fn facts(item: &FullItem, keeping: &Keeping, incoming: &[(ItemView, Tie)]) -> Option<AnyView> {
    let custom = |CustomField { label, value, secrecy }: &CustomField| {
        (label.clone(), framed_if_secret(&item.view, keeping, secrecy, value.clone().into_any()))
    };
    let reversed = |(from, tie): &(ItemView, Tie)| {
        let (label, value) = match tie.reverse_label.is_empty() {
            true => (
                t!("relation-incoming"),
                view! {
                    {link_to(from)}
                    " "
                    {tie.label.clone()}
                    " "
                    {title_of(&item.view)}
                }
                .into_any(),
            ),
            false => (tie.reverse_label.clone(), link_to(from)),
        };
        (
            label,
            view! {
                {value}
                {tie
                    .secrecy
                    .secret
                    .then(|| {
                        view! {
                            " "
                            <Badge kind=BadgeKind::Blocked label=t!("secret") />
                        }
                    })}
            }
            .into_any(),
        )
    };
    let worlds = view! { <span class="flex flex-wrap gap-x-3">{item.other_worlds.iter().map(link_to).collect_view()}</span> };
    let worlds = (!item.other_worlds.is_empty()).then(|| (t!("field-other_world_ids"), worlds.into_any()));
    let ties = item.view.outline.atlas.relations.iter().filter_map(|tie| {
        Some((
            tie.label.clone(),
            framed_if_secret(&item.view, keeping, &tie.secrecy, link_to(item.target(&tie.target_id)?)),
        ))
    });
    let row = |(label, value): (String, AnyView)| {
        view! {
            <dt class="text-ink-3">{label}</dt>
            <dd class="whitespace-pre-line" dir="auto">
                {value}
            </dd>
        }
    };
    let rows: Vec<_> = item
        .view
        .outline
        .fields
        .iter()
        .map(custom)
        .chain(ties)
        .chain(incoming.iter().map(reversed))
        .chain(worlds)
        .map(row)
        .collect();
    (!rows.is_empty()).then(|| view! { <dl class="mt-6 grid grid-cols-[fit-content(40%)_minmax(0,1fr)] gap-x-6 gap-y-2">{rows}</dl> }.into_any())
}
